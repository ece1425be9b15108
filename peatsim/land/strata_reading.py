"""Strata from a user's file."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from operator import attrgetter

import pandas as pd

from peatsim.errors import quoted
from peatsim.formatting import number, plain
from peatsim.i18n import _, current_language
from peatsim.land.names import (
    answer_choices,
    cover_notices,
    given_answers,
    maturity_of,
    meaning_of,
)
from peatsim.land.shaping import shaped
from peatsim.land.strata import THICKNESS_ENDS, Strata, check_strata, middle, omitted_kinds
from peatsim.land.strata_columns import COST_IN_ALL, FIELDS, STRATA_COLUMNS
from peatsim.reading.tables import Choice, Column, Options, Question, Questions, Table
from peatsim.reading.tables.cells import is_missing
from peatsim.reading.tables.class_codes import ask_about_class_codes
from peatsim.reading.tables.headers import best_column, parse_header
from peatsim.reading.tables.layout import Layout, find_layout
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.reader import read_layout
from peatsim.reading.tables.table import left_out_notices
from peatsim.reading.tables.units import squash
from peatsim.scenario import LandUse

_MOST_ASKED = 60
_NO_CHANGE = {"same", "nochange", "unchanged", "tetap", "sama", "tidakberubah"}
_DEPTH_KEYS = ("drainage_depth_cm", "project_drainage_depth_cm", "converted_drainage_depth_cm")
# A lone thickness up to this, among classes in centimetres, could as well be in metres.
_DOUBTFUL_CM = 20


@dataclass(frozen=True)
class StrataOptions(Options):
    """``land_use`` says what the file's own names mean: a land use, or "none"."""

    land_use: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class StrataFile:
    """The table's ``left_out`` and ``notices`` cover the checks on strata too."""

    strata: Strata
    table: Table


def _ask_about_names(areas_ha: "pd.Series[float]") -> Questions:
    """The names with the most land first, if there are too many for one round."""
    asked = areas_ha if len(areas_ha) <= _MOST_ASKED else areas_ha.nlargest(_MOST_ASKED)
    choices = answer_choices().items()
    parts = (
        Question(
            f"{quoted(name)} ({plain(round(area_ha, 2))} ha)",
            (Choice(label, "land_use", use, str(name).replace("=", " ")) for label, use in choices),
        )
        for name, area_ha in asked.items()
    )
    wording = _("Names not known ({count}): {names}. Which land use is closest to each?")
    return Questions(wording.format(count=number(len(areas_ha)), names=listed(asked.index)), parts)


def _settle_land_uses(
    frame: pd.DataFrame, answers: Mapping[str, str], kept: "pd.Index[int]"
) -> list[str]:
    """Names become keys, in place. Only those of ``kept`` rows on peat need a meaning."""
    columns = [key for key, one in FIELDS.items() if LandUse.FOREST in one.item.choices]
    names = frame[[key for key in columns if key in frame]].copy()
    keys: dict[str, str | None] = {}
    for name in pd.unique(names.to_numpy().ravel()):
        meaning = meaning_of(name) or (
            "" if is_missing(name) or squash(name) in _NO_CHANGE else None
        )
        keys[name] = answers.get(squash(name), meaning and str(meaning))
    for key in names:
        frame[key] = names[key].map(keys)
    needed = kept.difference(omitted_kinds(frame).index)
    used = names.loc[needed].assign(area_ha=frame["area_ha"]).melt("area_ha")
    unknown = used[used["value"].map(keys).isna()]
    if len(unknown):
        # "Kebun" and "KEBUN" are one question.
        alike = unknown.groupby(unknown["value"].map({n: squash(n) for n in keys}), sort=False)
        raise _ask_about_names(alike["area_ha"].sum().set_axis(list(alike["value"].first())))
    said = cover_notices(name for name in used["value"].unique() if squash(name) not in answers)
    if unmatched := sorted(answers.keys() - map(squash, keys)):
        wording = _("The land use given for {names} has no effect: the table has no such name.")
        said.append(wording.format(names=listed(unmatched)))
    return said


def _maturities(names: "pd.Series[str]") -> "pd.Series[str]":
    """An unknown name is kept, for the check to quote."""
    known = {n: "" if is_missing(n) else str(maturity_of(n) or n) for n in names.unique()}
    return names.map(known)


def _ask_about_lone_thicknesses(table: Table, options: Options) -> None:
    reading = next(one for one in table.readings if one.column.key == "thickness")
    header = reading.headers[0]
    if reading.unit != "cm" or "thickness" in options.units or parse_header(header).unit:
        return
    low_cm, high_cm = 100 * table.frame["thickness"], 100 * table.frame["thickness_to"]
    doubtful_cm = low_cm[(low_cm == high_cm) & low_cm.between(0.01, _DOUBTFUL_CM)]
    if len(doubtful_cm) and (low_cm != high_cm).any():
        raise Question(
            _("Column {header} has values such as {value}. Which unit are they in?").format(
                header=quoted(header), value=plain(doubtful_cm.iloc[0])
            ),
            (Choice(unit, "units", unit, "thickness") for unit in ("m", "cm")),
        )


def _read_numbers(
    layout: Layout, columns: list[Column], options: Options, notices: list[str]
) -> Table:
    """In Indonesian 1.200 is 1,200. Commas between cells hint at a GIS, so there it is asked."""
    try:
        return read_layout(layout, columns, options)
    except Question as question:
        in_indonesian = current_language() == "id" and layout.separator != ","
        headed_so = any("luas" in header.lower() for header in layout.headers)
        in_indonesian |= headed_so and layout.separator == ";"
        if not (in_indonesian and question.choices[0].option == "decimal"):
            raise
    notices.append(_("Numbers were read as in Indonesian: 1.200 is twelve hundred."))
    return read_layout(layout, columns, replace(options, decimal=","))


def _settle_depths(frame: pd.DataFrame, found: pd.DataFrame) -> Iterator[str]:
    for key in (key for key in _DEPTH_KEYS if key in frame):
        low_cm, high_cm = frame[key], found[FIELDS[key].column.key + "_to"]
        frame[key] = depth_cm = middle(low_cm, high_cm)
        if (high_cm > low_cm).any():
            yield _("A range of drainage depth counts at its middle.")
        on_land_cm = depth_cm.drop(omitted_kinds(frame).index)
        if (on_land_cm < 0).any() and not (on_land_cm > 0).any():
            frame[key] = depth_cm.abs()
            yield _("Negative depths were read as depths below the surface.")


def _unused_headers(table: Table) -> list[str]:
    """Less the template's columns that were left empty."""
    absent = set(STRATA_COLUMNS) - {reading.column for reading in table.readings}
    fits = {header: best_column(header, STRATA_COLUMNS) for header in table.unused_headers}
    return [h for h, fit in fits.items() if not fit or fit[0] not in absent or fit[1].strange]


def read_strata(data: bytes, name: str, options: Options | None = None) -> StrataFile:
    r"""Read a table with English or Indonesian headers. Raises ``Question`` where it must ask.

    >>> sheet = b"Luas (ha);Tebal gambut;Tutupan lahan;TMAT (cm)\n1200;100-200 cm;Sawit;-60\n"
    >>> frame = read_strata(sheet, "blok.csv").strata.frame
    >>> frame.loc[2, ["thickness_m", "land_use", "drainage_depth_cm"]].tolist()
    [np.float64(1.5), 'oil_palm', np.float64(60.0)]
    """
    options = options or Options()
    return strata_in(find_layout(data, name, STRATA_COLUMNS, options), options)


def strata_in(layout: Layout, options: Options) -> StrataFile:
    answers = given_answers(options)
    layout, columns, options, notices = shaped(layout, options)
    table = _read_numbers(layout, columns, options, notices)
    ask_about_class_codes(table, options)
    _ask_about_lone_thicknesses(table, options)
    # Water has no thickness, so the reader rejects it; it is still to be counted.
    found = pd.concat([table.frame, table.rejected]) if len(table.rejected) else table.frame
    frame = found.rename(columns={field.column.key: key for key, field in FIELDS.items()})
    frame[list(THICKNESS_ENDS)] = found[["thickness", "thickness_to"]]
    notices += _settle_land_uses(frame, answers, table.frame.index)
    frame = frame.loc[table.frame.index.union(omitted_kinds(frame).index)]
    notices += dict.fromkeys(_settle_depths(frame, found.loc[frame.index]))
    if any(reading.unit == COST_IN_ALL.name for reading in table.readings):
        frame["restoration_usd_ha"] /= frame["area_ha"]
    if "maturity" in frame:
        frame["maturity"] = _maturities(frame["maturity"])
    strata = check_strata(frame)
    faulty = [entry for entry in table.left_out if entry.row not in frame.index]
    left_out = tuple(sorted((*faulty, *strata.left_out), key=attrgetter("row")))
    strata.check_any_left(left_out)
    if unused := _unused_headers(table):
        notices.append(_("Columns not used: {headers}.").format(headers=listed(unused)))
    outdated = set(left_out_notices(table.left_out))
    return StrataFile(
        strata,
        replace(
            table,
            frame=found.loc[strata.frame.index],
            left_out=left_out,
            notices=(
                *(notice for notice in table.notices if notice not in outdated),
                *strata.omitted_notices,
                *left_out_notices(left_out),
                *notices,
            ),
        ),
    )
