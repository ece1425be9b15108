"""Python's objects, turned into what the command line would have been given."""

import os
from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from numbers import Real
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import BaseModel, ConfigDict, ValidationError

from peatsim.api.measuring import FieldFiles
from peatsim.api.tables import as_correction, options_of
from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.land.maps.inputs import LAYERS, LEGENDS
from peatsim.land.strata_reading import StrataOptions
from peatsim.plans import plan_files
from peatsim.plans.ready import BEST, Lever, NamedPlan
from peatsim.reading.tables import Choice
from peatsim.reading.tables.cells import Cell, as_text
from peatsim.reading.tables.layout import Layout, distinct
from peatsim.reading.tables.limits import check_extent
from peatsim.scenario import Scenario, load_scenario
from peatsim.scenario.validation import unknown_key


def _wrong(name: str, value: object, accepted: str) -> InputError:
    wording = _("{name} is {value}; use {accepted}.")
    return InputError(wording.format(name=name, value=quoted(value), accepted=accepted))


def path_of(name: str, given: object) -> Path:
    if not isinstance(given, str | os.PathLike):
        raise _wrong(name, given, _("the path of a file"))
    # In Python's text, a Windows folder that starts with 0 turns into this character.
    if "\0" in os.fspath(given):
        raise _wrong(name, given, _("a path with / in place of each backslash"))
    # Unlike Path's, this leaves Excel's "~$strata.xlsx" as it is.
    return Path(os.path.expanduser(given))  # noqa: PTH111


def scenario_of(name: str, given: object) -> Scenario:
    if isinstance(given, Scenario):
        return given
    if isinstance(given, os.PathLike) or (isinstance(given, str) and given.startswith("~")):
        return load_scenario(path_of(name, given))
    if isinstance(given, str):
        return load_scenario(given)
    raise _wrong(name, given, _("a Scenario, a preset's key, a path or a link"))


def values_of(name: str, given: object) -> dict[str, Any]:
    """NumPy's numbers and arrays become Python's."""
    if not isinstance(given, Mapping | None):
        raise _wrong(name, given, _("a dict of keys and values"))
    return {
        str(key): value.tolist() if hasattr(value, "tolist") else value
        for key, value in (given or {}).items()
    }


def _cell(value: Any) -> Cell:
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return float(value)
    return value if isinstance(value, date) else str(value)


def table_of(name: str, given: object) -> Path | Layout:
    """A DataFrame is read as a workbook's cells are. A named index counts as a column."""
    if isinstance(given, str | os.PathLike):
        return path_of(name, given)
    if not isinstance(given, pd.DataFrame):
        raise _wrong(name, given, _("a DataFrame, or the path of a file"))
    named = [name for name in given.index.names if name is not None and name not in given.columns]
    frame = given.reset_index(named) if named else given
    check_extent(*frame.shape, spare_rows=0)
    cells = (list(map(_cell, row)) for row in frame.itertuples(index=False, name=None))
    rows = {number: row for number, row in enumerate(cells, start=1) if any(map(as_text, row))}
    if not rows:
        raise InputError(_("The DataFrame has no rows."))
    # Columns of several levels have a tuple for a name.
    names = [" ".join(map(str, one if isinstance(one, tuple) else [one])) for one in frame]
    return Layout(distinct([" ".join(name.split()) for name in names]), 0, rows)


def maps_of(given: object) -> dict[str, Path]:
    paths, keys = values_of("maps", given), [*LAYERS, *LEGENDS]
    if unknown := [key for key in paths if key not in keys]:
        raise InputError(unknown_key(unknown[0], keys))
    return {key: path_of(f"maps[{key!r}]", one) for key, one in paths.items() if one is not None}


def _plan_of(given: object) -> NamedPlan:
    if isinstance(given, Mapping):
        return plan_files.from_document(values_of("plans", given))
    if isinstance(given, str | os.PathLike):
        is_key = isinstance(given, str) and given in [*Lever, BEST]
        return plan_files.load_plan(str(given) if is_key else path_of("plans", given))
    raise _wrong("plans", given, _("a ready plan's key, a path or a dict"))


def plans_of(given: object) -> list[NamedPlan]:
    """One plan needs no list around it."""
    if given is None:
        return []
    return [_plan_of(one) for one in (given if isinstance(given, list | tuple) else [given])]


def plan_paths_of(given: object) -> list[Path]:
    """Those of the plans that may be files."""
    plans = given if isinstance(given, list | tuple) else [given]
    return [Path(plan) for plan in plans if isinstance(plan, str | os.PathLike)]


def field_files_of(read: Mapping[str, str], **given: object) -> FieldFiles:
    paths = {key: path_of(key, one) for key, one in given.items() if one is not None}
    return FieldFiles(**paths, read=read)


class _MapAnswers(BaseModel):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    thickness: str | dict[str, str] = {}
    depth_cm: dict[str, str] = {}
    drained_years_ago: int | None = None
    vegetation_age_years: int | None = None
    drainage_base_m: float | None = None
    years_between: int | None = None
    cell_size_m: float | None = None
    extend_probes: bool = False
    attribute: dict[str, str] = {}
    layer: dict[str, str] = {}
    crs: dict[str, str] = {}
    no_data: dict[str, str] = {}
    polygons: dict[str, str] = {}


class _Reading(_MapAnswers):
    sheet: str | None = None
    header_row: int | None = None
    column: dict[str, str] = {}
    unit: dict[str, str] = {}
    where: list[str] = []
    decimal: str | None = None
    date_order: str | None = None
    separator: str | None = None
    encoding: str | None = None
    positive: str | None = None
    sensor_depth_cm: float | None = None
    zero_height_cm: float | None = None
    land_use: dict[str, str] = {}
    read: dict[str, str] = {}


def _accepted(key: str) -> str:
    kinds: dict[object, str] = {
        dict[str, str]: _("a dict of texts"),
        list[str]: _("a list of texts"),
        int | None: _("a whole number"),
        float | None: _("a number"),
        bool: _("True or False"),
    }
    return kinds.get(_Reading.model_fields[key].annotation, _("a text"))


def options_from(reading: object) -> tuple[StrataOptions, dict[str, Any], dict[str, str]]:
    """The plain corrections, those for maps by field of ``MapOptions``, and those of ``read``."""
    given = values_of("reading", reading)
    if unknown := [key for key in given if key not in _Reading.model_fields]:
        raise InputError(unknown_key(unknown[0], _Reading.model_fields))
    try:
        answers = dict(_Reading.model_validate(given))
    except ValidationError as failure:
        key = str(failure.errors()[0]["loc"][0])
        raise _wrong(f"reading[{key!r}]", given[key], _accepted(key)) from None
    # One thickness is for a table as well as for maps.
    thickness = answers["thickness"] if isinstance(answers["thickness"], str) else None
    answers["thickness"] = {} if thickness else answers["thickness"]
    for_maps = {key: one for key, usual in _MapAnswers() if (one := answers.pop(key)) != usual}
    land_use, read = answers.pop("land_use"), answers.pop("read")
    plain = vars(options_of(**answers))
    return StrataOptions(**plain, land_use=land_use, all_thickness=thickness), for_maps, read


def as_reading(choice: Choice) -> str:
    """
    >>> as_reading(Choice("metres", "units", "m", key="thickness"))
    "reading={'unit': {'thickness': 'm'}}"
    """
    name, value = as_correction(choice)
    value = [value] if name == "where" else value
    return f"reading={ {name: value if choice.key is None else {choice.key: value}} }"
