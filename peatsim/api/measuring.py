"""Wells and cores for a landscape, and which corrections go to which file.

The plain corrections go to the wells where there are any, as in ``peatsim dipwells``. Another table
takes its own under a prefix, as in ``cores.sheet``.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any, TypeVar

from peatsim.api.tables import as_correction, options_of, read_survey_file
from peatsim.errors import InputError, quoted
from peatsim.field import read_cores
from peatsim.field.dipwells.columns import DIPWELL_COLUMNS
from peatsim.field.dipwells.dipwell_sheet import holds_levels
from peatsim.field.dipwells.layout import find_sheet
from peatsim.field.opening import PROJECTION
from peatsim.field.probes.coordinates import PLACE_COLUMNS
from peatsim.i18n import N_, _
from peatsim.land.core_peat import CorePeat, peat_of_cores
from peatsim.land.maps.legends import own_filters
from peatsim.land.maps.matching import no_effect
from peatsim.land.strata_reading import StrataOptions
from peatsim.land.wells import PLACE_ID, WellOptions, Wells, read_wells
from peatsim.reading.tables import Choice, Options, Question, Questions

_LAYOUT = ("sheet", "header_row", "decimal", "separator", "encoding")
_TABLES = ("cores", "places", "maps")
_PLAIN = frozenset(one.name for one in fields(Options))
_WELL_KEYS = {PROJECTION} | {
    key
    for column in (*DIPWELL_COLUMNS, *PLACE_COLUMNS, PLACE_ID)
    for key in filter(None, (column.key, column.unit_group))
}
AnyOptions = TypeVar("AnyOptions", bound=Options)


@dataclass(frozen=True)
class FieldFiles:
    """``read`` has corrections by keys such as ``cores.sheet`` or ``cores.unit.depth``."""

    wells: Path | None = None
    well_places: Path | None = None
    cores: Path | None = None
    read: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.well_places and not self.wells:
            raise InputError(_("The wells' places need their readings too. Add --wells."))
        for key in self.read:
            table, name, inner = (*key.replace("-", "_").split(".", 2), "", "")[:3]
            keyed = name in ("column", "unit") and inner
            fits = name in _LAYOUT and not inner
            fits |= table != "places" and bool(keyed or (name == "where" and not inner))
            if table not in _TABLES or not fits:
                wording = _(
                    "--read has the key {key}. Write cores, places or maps, a dot, and one of:"
                    " {names}. Cores and maps also take where, column.KEY and unit.KEY."
                )
                raise InputError(wording.format(key=quoted(key), names=", ".join(_LAYOUT)))

    def own(self, table: str) -> dict[str, str]:
        parts = ((*key.replace("-", "_").partition("."), text) for key, text in self.read.items())
        return {name: text for prefix, _dot, name, text in parts if prefix == table}

    def idle_notices(self, *, reads_maps: bool) -> Iterator[str]:
        is_read = {"cores": self.cores, "places": self.wells, "maps": reads_maps}
        for key in self.read:
            if not is_read[key.partition(".")[0]]:
                subject = _("The table setting {value}").format(value=quoted(key))
                yield no_effect(subject, N_("that file was not given"))


def corrected(options: AnyOptions, own: Mapping[str, str]) -> AnyOptions:
    """``options`` with the corrections that ``FieldFiles.own`` gives."""

    def under(prefix: str) -> dict[str, str]:
        return {key.removeprefix(prefix): own[key] for key in own if key.startswith(prefix)}

    layout: dict[str, Any] = {"decimal": None} | {key: own[key] for key in _LAYOUT if key in own}
    if (row := own.get("header_row")) is not None:
        if not row.isdecimal():
            wording = _("Row {row} is not a header with data below it.")
            raise InputError(wording.format(row=quoted(row)))
        layout["header_row"] = int(row[:10])
    where = [own["where"]] if "where" in own else []
    new = options_of(under("column."), under("unit."), where, **layout)
    return replace(
        options,
        **{key: getattr(new, key) for key in _LAYOUT if key in own},
        columns={**options.columns, **new.columns},
        units={**options.units, **new.units},
        filters=(*options.filters, *new.filters),
    )


def _prefixed(table: str, choice: Choice) -> Choice:
    name, value = as_correction(choice)
    key = ".".join(filter(None, [table, name, choice.key]))
    return replace(choice, option="read", key=key, value=value)


@contextmanager
def _asking(answered: Callable[[Choice], Choice], subject: str = "") -> Iterator[None]:
    """An error says which file it is about, and a question how to answer for that file."""
    try:
        yield
    except Questions:
        raise
    except Question as question:
        asked = Question(f"{subject} {question.text}".strip(), map(answered, question.choices))
        asked.takes_cm = question.takes_cm
        raise asked from None
    except InputError as error:
        raise InputError(f"{subject} {error}".strip()) from None


def asking_about_maps(files: FieldFiles) -> AbstractContextManager[None]:
    """For reading maps beside wells, which would take the plain answers."""

    def answered(choice: Choice) -> Choice:
        is_taken = choice.option in _PLAIN and choice.key in (None, *_WELL_KEYS)
        return _prefixed("maps", choice) if files.wells and is_taken else choice

    return _asking(answered)


def asking_about_wells() -> AbstractContextManager[None]:
    def answered(choice: Choice) -> Choice:
        is_places = choice.option == "places"
        return replace(choice, option="read", key=f"places.{choice.key}") if is_places else choice

    return _asking(answered, _("In the wells:"))


def wells_of(files: FieldFiles, options: StrataOptions) -> tuple[Wells | None, StrataOptions]:
    """The wells, and the options that they leave for the maps."""
    if files.wells is None:
        return None, options
    (data, name), places = read_survey_file(files.wells), None
    if files.well_places:
        points, points_name = read_survey_file(files.well_places)
        places = {points_name: points}
    taken = {key: getattr(options, key) for key in _PLAIN}
    left: dict[str, Any] = {}
    for kind in ("columns", "units"):
        given = getattr(options, kind)
        taken[kind] = {key: value for key, value in given.items() if key in _WELL_KEYS}
        left[kind] = {key: value for key, value in given.items() if key not in _WELL_KEYS}
    own = WellOptions(**taken, places=files.own("places"))
    with asking_about_wells():
        if own.filters:
            headers = find_sheet(data, name, replace(own, filters=()), holds_levels)[0].headers
            own = replace(own, filters=own_filters(own.filters, headers))
        wells = read_wells((name, data), places, own)
    wording = _("The filter {value} picks readings of wells. To pick polygons, use --polygons.")
    said = (wording.format(value=quoted(rule)) for rule in own.filters)
    filters = tuple(rule for rule in options.filters if rule not in own.filters)
    rest = replace(options, **vars(Options(**left, filters=filters)))
    return replace(wells, notices=(*wells.notices, *said)), rest


def cores_of(files: FieldFiles) -> CorePeat | None:
    if files.cores is None:
        return None
    given = *read_survey_file(files.cores), corrected(Options(), files.own("cores"))
    with _asking(lambda choice: _prefixed("cores", choice), _("In the cores:")):
        survey = read_cores(*given)
    return peat_of_cores(survey)
