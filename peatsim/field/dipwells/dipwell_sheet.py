"""Read a dipwell sheet, having settled which columns hold its dates, names and levels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from peatsim.errors import InputError, quoted
from peatsim.field.dipwells import loggers
from peatsim.field.dipwells.channels import Channel, find_channels, sample_of
from peatsim.field.dipwells.columns import DATE, DIPWELL_COLUMNS, LEVEL, SITE, WELL
from peatsim.field.dipwells.dating import date_headers, names_a_visit
from peatsim.field.dipwells.evidence import pick_levels
from peatsim.field.dipwells.headings import Says, is_unit, read_heading
from peatsim.field.dipwells.layout import UNNAMED, find_sheet
from peatsim.field.dipwells.remarks import Remarks, find_remarks
from peatsim.field.dipwells.well_names import label_columns, well_header
from peatsim.i18n import _
from peatsim.reading.tables import Choice, Options, Question, RowFilter, Table
from peatsim.reading.tables.cells import as_text
from peatsim.reading.tables.layout import Layout
from peatsim.reading.tables.matching import Match, column_question, find_header
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.reader import data_cells, read_layout

_MOST_QUANTITIES = 20
_CLOCK_TIME = re.compile(r"\d:\d\d")
_LEVELS = {Says.WATER_LEVEL, Says.SOME_LEVEL}


@dataclass(frozen=True, eq=False)
class LevelSheet:
    """``table.others`` holds the ``levels``; they are visits, and not wells, if ``across``."""

    table: Table
    levels: list[Channel]
    channels: list[Channel]
    remarks: Remarks
    across: bool


class _Roles:
    """What each column of a table is for, as far as that can be told with no question."""

    def __init__(self, layout: Layout, options: Options) -> None:
        self.options = options
        rows, self.cells = data_cells(layout, options)
        self.chosen = {
            key: tuple(find_header(header, layout.headers) for header in headers)
            for key, headers in options.columns.items()
        }
        spoken_for = {header for headers in self.chosen.values() for header in headers}
        self.chosen_levels = self.chosen.pop(LEVEL.key, None)
        self.channels = find_channels(layout, self.cells, options.decimal)
        if DATE.key not in self.chosen:
            unclaimed = {h: column for h, column in self.cells.items() if h not in spoken_for}
            self.chosen[DATE.key] = date_headers(unclaimed)
        self.dates = self.chosen[DATE.key]
        self.labels = label_columns(self.cells, self.channels, spoken_for)
        taken = {h for headers in (*self.chosen.values(), *self.labels.values()) for h in headers}
        taken.update(filter(UNNAMED.fullmatch, layout.headers))
        self.free = [one for one in self.channels if one.header not in taken]
        numeric = {one.header for one in self.free}
        self.spare = [header for header in self.cells if header not in taken | numeric]
        self.remarks = find_remarks(layout, rows, self.cells, numeric)
        visits = [one for one in self.free if not self.dates and names_a_visit(one.header)]
        self.visits = visits if len(visits) > 1 else []

    def levels(self) -> list[Channel]:
        options, wells = self.options, self.chosen.get(WELL.key, self.labels.get(WELL.key, ()))
        if self.chosen_levels is not None:
            return [one for one in self.channels if one.header in self.chosen_levels]
        if self.visits and self.remarks.name_another_quantity and not self.remarks.about_water:
            headers = tuple(one.header for one in self.visits)
            raise Question(
                _("This sheet seems to hold subsidence. Are its numbers water levels?"),
                [Choice(_("They are water levels"), "columns", headers, LEVEL.key)],
            )
        return self.visits or pick_levels(
            self.free,
            self.remarks,
            rows_name_wells=any(len(sample_of(self.cells[header])) > 1 for header in wells),
            user_says_levels=bool(options.positive or options.sensor_depth_cm),
        )


def holds_levels(layout: Layout) -> bool:
    """Whether a table could be a record of wells, unlike one of rain, or of the wells' places."""
    try:
        roles = _Roles(layout, Options())
    except InputError:
        return False
    try:
        levels = roles.levels()
    except Question:
        return bool(roles.dates)
    return bool(levels and (roles.dates or roles.visits or _are_surely_levels(levels, roles)))


def read_levels(data: bytes, name: str, options: Options) -> LevelSheet:
    loggers.refuse_native_file(data, name)
    layout, options = find_sheet(data, name, options, holds_levels)
    roles = _Roles(layout, options)
    _ask_which_quantity(roles)
    if not (levels := roles.levels()):
        raise _no_levels(roles)
    # A time of day is a sign of a logger.
    is_timed = any(_CLOCK_TIME.search(as_text(cells[0])) for cells in roles.cells.values())
    logged = is_timed or loggers.is_logged(roles.channels)
    loggers.refuse_pressure(levels, layout.headers, options, logged=logged)
    undated = not (roles.dates or roles.visits)
    if undated and DATE.key not in options.columns and not _are_surely_levels(levels, roles):
        raise column_question(DATE, roles.cells)
    chosen = dict(roles.chosen)
    if WELL.key not in chosen:
        spare = roles.spare if len(levels) == 1 else []
        chosen[WELL.key] = well_header(roles.cells, roles.labels, roles.dates, spare)
    if SITE.key not in roles.labels:
        chosen.setdefault(SITE.key, ())

    date = replace(DATE, required=bool(roles.dates))
    columns = [date if column is DATE else column for column in DIPWELL_COLUMNS]
    # SIPALAGA's exports are in metres, and a failing sensor's thousands would hide that.
    sipalaga = all(one.heading.words == "gwater mean" and not one.heading.unit for one in levels)
    series = [Match(LEVEL, (one.header,), "m" if sipalaga else one.heading.unit) for one in levels]
    table = read_layout(layout, columns, replace(options, columns=chosen), series)
    if sipalaga and not options.units.get(LEVEL.key):
        level = replace(table.readings[-1], unit_source=_("as in SIPALAGA's exports"))
        table = replace(table, readings=(*table.readings[:-1], level))
    return LevelSheet(table, levels, roles.channels, roles.remarks, across=bool(roles.visits))


def _no_levels(roles: _Roles) -> InputError:
    """A column that is named as something else is not offered as the water table."""
    by_kind = {says: [one for one in roles.free if one.says is says] for says in Says}
    if roles.chosen_levels is None:
        if by_kind[Says.PRESSURE]:
            return loggers.pressure_error(by_kind[Says.PRESSURE][0])
        if by_kind[Says.SUBSIDENCE]:
            wording = _(
                "{header} is subsidence, not a water level. To use a rate of subsidence, choose "
                "Measured subsidence on the Field data page."
            )
            return InputError(wording.format(header=quoted(by_kind[Says.SUBSIDENCE][0].header)))
        if roles.free and by_kind[Says.OTHER_QUANTITY] == roles.free:
            wording = _(
                "No column holds a water level. By their headings these are something else: "
                "{headers}. If one is the water table, choose it as the column {key}."
            )
            headers = listed(one.header for one in roles.free)
            return InputError(wording.format(headers=headers, key=quoted(LEVEL.key)))
    return column_question(LEVEL, {one.header: one.cells for one in roles.free} or roles.cells)


def _are_surely_levels(levels: Sequence[Channel], roles: _Roles) -> bool:
    """With no dates to vouch for it, a column of depths may as well be the peat's or the pipe's."""
    return bool(roles.remarks.about_water) or all(
        one.says is Says.WATER_LEVEL or (WELL.key in roles.labels and one.is_negative)
        for one in levels
    )


def _ask_which_quantity(roles: _Roles) -> None:
    """A database may keep water levels and rain in one column, and name them in another."""
    cells, is_named = roles.cells, any(one.says is Says.WATER_LEVEL for one in roles.free)
    for header in roles.spare:
        kinds = [as_text(cell) for cell in sample_of(cells[header])]
        if not 1 < len(kinds) <= _MOST_QUANTITIES or "" in cells[header]:
            continue
        says = {read_heading(kind).says for kind in kinds}
        if all(map(is_unit, kinds)) or (not is_named and says & _LEVELS and says - _LEVELS):
            wording = _(
                "The rows hold different things: {header} is {values}. Which are the levels?"
            )
            kept = (RowFilter(header, "=", kind) for kind in kinds)
            raise Question(
                wording.format(header=quoted(header), values=listed(kinds)),
                (Choice(one.value, "filters", (*roles.options.filters, one)) for one in kept),
            )
