"""Dipwells with their mean depths and their places, from one file or two."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from peatsim.errors import InputError, quoted
from peatsim.field.dipwells.columns import SITE, WELL
from peatsim.field.dipwells.record import DipwellRecord, read_dipwells
from peatsim.field.findings import Findings
from peatsim.field.opening import PROJECTION, as_one_file, open_survey
from peatsim.field.probes.coordinates import PLACE_COLUMNS, place_m
from peatsim.i18n import N_, _
from peatsim.land.well_ids import match_ids
from peatsim.reading.geodata.points import is_point_file
from peatsim.reading.geodata.projections import DEGREES, transformer
from peatsim.reading.tables import Choice, Column, ColumnKind, Options, Question, Reading, Table
from peatsim.reading.tables.cells import as_text
from peatsim.reading.tables.headers import best_column
from peatsim.reading.tables.layout import Layout
from peatsim.reading.tables.matching import Cells, column_choice, find_header
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.reader import data_cells, read_layout

PLACE_ID = Column("place_id", N_("Dipwell"), "", ColumnKind.TEXT)
ONE_PLACE_M = 200
_PLACE_KEYS = frozenset(column.key for column in (PLACE_ID, *PLACE_COLUMNS))
_LAYOUT_KEYS = ("sheet", "header_row", "decimal", "separator", "encoding")
_M_PER_DEGREE = 111_000
_MOST_ID_COLUMNS = 60


@dataclass(frozen=True)
class WellOptions(Options):
    """The options of ``read_dipwells``, and those for the wells' places.

    For the places, ``columns`` takes ``place_id``, ``latitude``, ``longitude``, ``x`` and ``y``,
    and ``units`` takes a projection as ``coordinates``.

    Attributes:
        places: The ``sheet`` (or layer), ``header_row``, ``decimal``, ``separator`` and
            ``encoding`` of the table of places, as text.
    """

    places: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Wells:
    """Every well that either file names.

    Attributes:
        frame: ``id``, ``depth_cm`` (the mean below the ground; NaN with no readings), and ``x`` and
            ``y`` (NaN with no place).
        crs: The projection of x and y. None for metres in a projection that nobody has named.
        places: The table of places, as it was read.
    """

    frame: pd.DataFrame
    crs: str | None
    record: DipwellRecord
    places: Table
    notices: tuple[str, ...]

    @property
    def table(self) -> Table:
        return self.record.table


def read_wells(
    readings: tuple[str, bytes],
    places: Mapping[str, bytes] | None = None,
    options: WellOptions | None = None,
) -> Wells:
    r"""``readings`` is a file's name and bytes. ``places`` holds one file, or a shapefile's parts.

    With no ``places``, they are beside the readings or on another sheet of that workbook.
    Raises ``Question`` where it must ask.

    >>> sheet = b"Well,Date,WTD (cm),Lat,Lon\nA,2021-01-13,30,1.1,102.2\n"
    >>> read_wells(("wells.csv", sheet)).frame.round(1).to_dict("records")
    [{'id': 'A', 'depth_cm': 30.0, 'x': 102.2, 'y': 1.1}]
    """
    options = options or WellOptions()
    name, data = readings
    record = read_dipwells(data, name, _for_readings(options, is_point_file(name)))
    if places:
        name, data = as_one_file(places)
    try:
        own = _for_places(options, is_point_file(name))
        if not places and not {"sheet", "header_row"} & options.places.keys():
            own = _beside_the_readings(data, name, options, own, record.table)
        table, ids = _read_places(data, name, own, options.columns.get(PLACE_ID.key), record)
    except Question as question:
        text = _("The wells' places, in {name}:").format(name=quoted(name))
        raise Question(
            f"{text} {question.text}", map(_as_places_choice, question.choices)
        ) from None
    findings = Findings(table)
    x, y, crs = place_m(table, findings)
    if crs:
        x, y, crs = *transformer(crs, DEGREES).transform(x.tolist(), y.tolist()), DEGREES
    points = pd.DataFrame({"id": ids, "x": x, "y": y}).replace([np.inf, -np.inf], np.nan)
    frame = _joined(record, points, ONE_PLACE_M / (_M_PER_DEGREE if crs else 1), findings)
    if (named := options.units.get(PROJECTION)) and not is_point_file(name):
        if crs:
            findings.note(
                _("The projection that you gave was not used: the places are in degrees.")
            )
        crs = crs or named
    about_places = (n for n in findings.notices() if n not in record.notices)
    notices = (*record.notices, *(f"{quoted(name)}: {notice}" for notice in about_places))
    return Wells(frame, crs, record, table, notices)


def _for_readings(options: WellOptions, is_layer: bool) -> Options:
    return replace(
        options,
        columns={key: value for key, value in options.columns.items() if key not in _PLACE_KEYS},
        units={key: unit for key, unit in options.units.items() if key != PROJECTION or is_layer},
    )


def _for_places(options: WellOptions, is_layer: bool) -> Options:
    given: dict[str, Any] = dict(options.places)
    if (row := given.get("header_row")) is not None:
        if not row.isdecimal():
            raise InputError(
                _("Row {row} is not a header with data below it.").format(row=quoted(row))
            )
        given["header_row"] = int(row)
    if mark := given.get("decimal"):
        given["decimal"] = {"point": ".", "comma": ","}.get(mark, mark)
    keys = _PLACE_KEYS - {PLACE_ID.key}
    return Options(
        columns={key: value for key, value in options.columns.items() if key in keys},
        units={key: unit for key, unit in options.units.items() if key == PROJECTION and is_layer},
        **given,
    )


def _as_places_choice(choice: Choice) -> Choice:
    if choice.option in _LAYOUT_KEYS:
        return replace(choice, option="places", key=choice.option, value=str(choice.value))
    return choice


def _has_coordinates(layout: Layout, options: Options | None = None) -> bool:
    fits = (best_column(header, PLACE_COLUMNS) for header in layout.headers)
    keys = {fit[0].key for fit in fits if fit} | {*(options.columns if options else ())}
    return keys >= {"x", "y"} or keys >= {"latitude", "longitude"}


def _beside_the_readings(
    data: bytes, name: str, options: Options, own: Options, readings: Table
) -> Options:
    """The options that read the readings' own table, or else the workbook's other sheets."""
    own = replace(
        own, **{key: getattr(own, key) or getattr(options, key) for key in _LAYOUT_KEYS[2:]}
    )
    if is_point_file(name):
        return replace(own, sheet=options.sheet, filters=options.filters)
    same = replace(own, sheet=readings.sheet, header_row=readings.header_row)
    if _has_coordinates(*open_survey(data, name, PLACE_COLUMNS, same)):
        return replace(same, filters=options.filters)
    if len(readings.sheets) < 2:
        wording = _(
            "{name} has no coordinates. Add them to it, or give a file of the wells' places."
        )
        raise InputError(wording.format(name=quoted(name)))
    return own


def _read_places(
    data: bytes, name: str, options: Options, chosen: Sequence[str] | None, record: DipwellRecord
) -> tuple[Table, list[str]]:
    """The table of coordinates, and the id in each of its rows."""
    layout, options = open_survey(data, name, PLACE_COLUMNS, options, _has_coordinates)
    table = read_layout(layout, PLACE_COLUMNS, options)
    pairs = (("longitude", "latitude"), ("x", "y"))
    if missing := min(([key for key in pair if key not in table.frame] for pair in pairs), key=len):
        raise table.ask_for(missing[0])
    rows, cells = data_cells(layout, options)
    if chosen:
        headers = tuple(find_header(header, layout.headers) for header in chosen)
    else:
        headers = _id_headers(cells, table.unused_headers, record)
    ids = pd.Series(_ids(cells, headers), rows).loc[table.frame.index].tolist()
    if not match_ids(record.wells["id"], ids):
        wording = _(
            "No well has both readings and a place. The readings name {wells}; {name} names {ids}."
        )
        wells, others = listed(record.wells["id"], 4), listed(dict.fromkeys(ids), 4)
        raise InputError(wording.format(wells=wells, name=quoted(name), ids=others))
    return replace(table, readings=(Reading(PLACE_ID, headers), *table.readings)), ids


def _ids(cells: Cells, headers: Sequence[str]) -> list[str]:
    rows = zip(*(cells[header] for header in headers), strict=True)
    return [" ".join(" ".join(map(as_text, row)).split()) for row in rows]


def _id_candidates(unused: Sequence[str]) -> list[tuple[str, ...]]:
    """Those that are named as a well come first. A well's name may start with that of its site."""
    roles = {header: fit[0] for header in unused if (fit := best_column(header, (SITE, WELL)))}
    headers = sorted(unused, key=lambda header: roles.get(header) is not WELL)[:_MOST_ID_COLUMNS]
    sites, wells = ([h for h in headers if roles.get(h) is role][:3] for role in (SITE, WELL))
    return [*((header,) for header in headers), *product(sites, wells)]


def _id_headers(cells: Cells, unused: Sequence[str], record: DipwellRecord) -> tuple[str, ...]:
    """The columns that name most of the wells. Asks if others would place them otherwise."""
    named_by = (one.headers for one in record.table.readings if one.column is WELL)
    own = [headers for headers in named_by if cells.keys() >= set(headers)]
    rows_of: dict[tuple[str, ...], dict[str, int]] = {}
    for headers in _id_candidates(unused) + own:
        ids = _ids(cells, headers)
        first_rows = dict(zip(reversed(ids), reversed(range(len(ids))), strict=True))
        matched = match_ids(record.wells["id"], first_rows)
        rows_of[headers] = {well: first_rows[names[0]] for well, names in matched.items()}
    if not rows_of:
        raise InputError(_("The places have no names. Add a column that names each well."))
    best = max(rows_of, key=lambda headers: len(rows_of[headers]))
    placed = rows_of[best]
    rivals = [
        headers
        for headers, rows in rows_of.items()
        if 2 * len(rows) > len(placed) and any(placed.get(w, row) != row for w, row in rows.items())
    ]
    if rivals:
        raise Question(
            _("Several columns could name the wells. Which one has the names in the readings?"),
            (
                replace(column_choice(PLACE_ID, " + ".join(one), _ids(cells, one)), value=one)
                for one in (best, *rivals)
            ),
        )
    return best


def _joined(
    record: DipwellRecord, points: pd.DataFrame, one_place: float, findings: Findings
) -> pd.DataFrame:
    """``one_place`` is how far apart a well's rows may lie, in the unit of the points."""
    depths_cm = record.wells.set_index("id")["mean_depth_cm"].rename("depth_cm")
    points = points[points["id"] != ""]
    matched = match_ids(depths_cm.index, points["id"].unique())
    well_of = {other: well for well, others in matched.items() for other in others}
    wells = points["id"].map(lambda other: well_of.get(other, other))
    by_well = points[["x", "y"]].dropna().groupby(wells, sort=False)
    extent = by_well.max() - by_well.min()
    scattered = extent.index[np.hypot(extent["x"], extent["y"]) > one_place]
    wording = _("These wells have several places, far apart, so none was used: {wells}.")
    findings.doubt(wording, wells=scattered)
    frame = pd.concat([depths_cm, by_well.median().drop(scattered)], axis=1)
    return frame.rename_axis("id").reset_index()
