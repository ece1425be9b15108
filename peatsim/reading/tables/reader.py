"""From a user's file to the columns a caller wants."""

from collections.abc import Iterator, Sequence

import pandas as pd

from peatsim.errors import quoted
from peatsim.i18n import _
from peatsim.reading.decoding import is_guess
from peatsim.reading.tables import scaling
from peatsim.reading.tables.cells import as_text
from peatsim.reading.tables.columns import Column
from peatsim.reading.tables.converting import Converted, convert
from peatsim.reading.tables.idle_options import idle_layout_notices, idle_value_notices
from peatsim.reading.tables.layout import Layout
from peatsim.reading.tables.matching import TAKEN_TO_BE, Cells, Match, match_columns
from peatsim.reading.tables.options import Options, check_choice, listed
from peatsim.reading.tables.rows import A_SUM, Body, body_of, fill_down, filtered, is_summary
from peatsim.reading.tables.table import (
    LeftOut,
    Reading,
    Table,
    first_few,
    left_out_notices,
    no_usable_row,
    row_list,
)

_FEW_VALUES = 200
_FIRST_ROWS = 3


def read_layout(
    layout: Layout, columns: Sequence[Column], options: Options, series: Sequence[Match] = ()
) -> Table:
    """The wanted columns of a table that ``find_layout`` has found.

    ``series`` are columns that the caller has matched itself, such as one for each well. They
    come back in ``Table.others``. Raises ``Question`` where the table can be read in several
    ways, and ``InputError`` where it cannot be read.

    >>> from peatsim.reading.tables.units import AREA_HA
    >>> area = Column("area", "Area", "area, luas", units=AREA_HA, required=True)
    >>> layout = Layout(("Blok", "Luas (km2)"), 1, {2: ["A", "1,5"]})
    >>> read_layout(layout, [area], Options()).frame["area"].to_dict()
    {2: 150.0}
    """
    return read_body(layout, body_of(layout), columns, options, series)


def read_body(
    layout: Layout,
    body: Body,
    columns: Sequence[Column],
    options: Options,
    series: Sequence[Match] = (),
) -> Table:
    """As ``read_layout``, for a caller that has rearranged the layout's body."""
    _check(options, columns)
    taken = {match.headers[0] for match in series}
    free = {header: values for header, values in body.cells.items() if header not in taken}
    matches = match_columns(free, [c for c in columns if not c.several], options, body.notices)
    body.notices += _fill_down(matches, body.rows, body.cells)
    body = filtered(body, options)
    rows, cells, reasons = body.rows, body.cells, body.reasons

    converted = list(convert([*matches, *series], rows, cells, options))
    named = len(converted) - len(series)
    ignored, totals = _sort_faults(converted, rows, cells, reasons)
    index = pd.Index(rows, name="row")
    frame = pd.DataFrame(
        {c.reading.column.key + end: v for c in converted[:named] for end, v in c.values.items()},
        index=index,
    )
    wide = pd.DataFrame({c.reading.headers[0]: c.values[""] for c in converted[named:]}, index)
    bad = index.isin(list(reasons))
    left_out = tuple(LeftOut(row, reasons[row]) for row in sorted(reasons))
    if bad.all():
        raise no_usable_row(left_out)

    readings = [done.reading for done in converted[:named]]
    readings += _merged([done.reading for done in converted[named:]])
    notices = [*_file_notices(layout, options), *body.notices, *_reading_notices(matches, readings)]
    notices += idle_value_notices(readings, columns, cells, options)
    first = (~bad).nonzero()[0][:_FIRST_ROWS].tolist()
    return Table(
        frame=frame[~bad],
        rejected=frame[bad & ~index.isin(totals)],
        others=wide[~bad],
        spare=_spare(cells, readings, index),
        first_rows=pd.DataFrame(
            [[as_text(values[place]) for values in cells.values()] for place in first],
            index[first],
            list(cells),
        ),
        columns=tuple(columns),
        readings=tuple(readings),
        left_out=left_out,
        ignored=ignored,
        notices=(*notices, *left_out_notices(left_out), *first_few([e.reason for e in ignored])),
        headers=tuple(cells),
        header_row=layout.header_row,
        sheet=layout.sheet,
        sheets=layout.sheets,
        encoding=layout.encoding,
    )


def data_cells(layout: Layout, options: Options) -> tuple[list[int], Cells]:
    """Row numbers, and cells by header, for a caller that looks at them before they are read."""
    body = filtered(body_of(layout), options)
    return body.rows, body.cells


def _sort_faults(
    converted: Sequence[Converted], rows: list[int], cells: Cells, reasons: dict[int, str]
) -> tuple[tuple[LeftOut, ...], list[int]]:
    """Adds the rows to leave out to ``reasons``. Gives the ignored cells and the totals' rows."""
    ignored, totals, wording = [], [], _("Row {row}, ignored: {fault}")
    for done in converted:
        for place, fault in done.faults.items():
            row = rows[place]
            if done.is_minor(place):
                ignored.append(LeftOut(row, wording.format(row=row, fault=fault)))
            elif is_summary(cells[done.reading.headers[0]][place]):
                reasons[row] = _(A_SUM)
                totals.append(row)
            else:
                reasons.setdefault(row, fault)
    return tuple(entry for entry in ignored if entry.row not in reasons), totals


def _spare(cells: Cells, readings: Sequence[Reading], index: "pd.Index[int]") -> pd.DataFrame:
    used = {header for reading in readings for header in reading.headers}
    spare = {}
    for header, values in cells.items():
        if header not in used and 1 < len(distinct := set(values)) <= len(index) / 2 + _FEW_VALUES:
            texts = {cell: as_text(cell) for cell in distinct}
            spare[header] = pd.Categorical([texts[cell] for cell in values])
    return pd.DataFrame(spare, index)


def _check(options: Options, columns: Sequence[Column]) -> None:
    with_units = [key for c in columns if c.units for key in (c.unit_group, c.key) if key]
    check_choice(options.decimal, [".", ","])
    check_choice(options.date_order, ["dmy", "mdy"])
    check_choice(options.positive, ["up", "down"])
    for key in options.units:
        check_choice(key, with_units)


def _file_notices(layout: Layout, options: Options) -> Iterator[str]:
    yield from (*layout.notices, *idle_layout_notices(layout, options))
    if len(layout.sheets) > 1 and options.sheet is None:
        others = listed(name for name in layout.sheets if name != layout.sheet)
        wording = _("Sheet {sheet} was read. The others were not: {others}.")
        yield wording.format(sheet=quoted(layout.sheet), others=others)
    if layout.encoding and is_guess(layout.encoding) and options.encoding is None:
        wording = _("The file was read as {encoding}. If names look wrong, set its encoding.")
        yield wording.format(encoding=layout.encoding)


def _fill_down(matches: Sequence[Match], rows: list[int], cells: Cells) -> Iterator[str]:
    for header in (h for match in matches if match.column.fill_down for h in match.headers):
        if filled := fill_down(cells[header]):
            yield _("Empty cells of {header} repeat the one above (rows: {rows}).").format(
                header=quoted(header), rows=row_list(rows[place] for place in filled)
            )


def _merged(readings: Sequence[Reading]) -> list[Reading]:
    """One reading for all the columns of a wide table that share a unit."""
    headers: dict[tuple[Column, str, str], list[str]] = {}
    for r in readings:
        headers.setdefault((r.column, r.unit, r.unit_source), []).extend(r.headers)
    return [Reading(column, tuple(names), *unit) for (column, *unit), names in headers.items()]


def _reading_notices(matches: Sequence[Match], readings: Sequence[Reading]) -> Iterator[str]:
    for match in matches:
        names = {"label": _(match.column.label), "header": quoted(match.headers[0])}
        if match.rivals and not match.column.minor:
            wording = _("{label} was read from {header}, not from {rivals}.")
            yield wording.format(**names, rivals=listed(match.rivals))
        elif match.loose and not match.column.minor:
            yield _(TAKEN_TO_BE).format(**names | {"label": quoted(names["label"])})
    unstated: dict[tuple[str, str], list[str]] = {}
    for reading in readings:
        is_stated = reading.unit_source not in (_(scaling.INFERRED), _(scaling.ASSUMED))
        if not is_stated and len(reading.column.units) > 1:
            unstated.setdefault((reading.unit, reading.unit_source), []).extend(reading.headers)
    for (unit, source), headers in unstated.items():
        yield _("No unit is given for {headers}: read as {unit} ({source}).").format(
            headers=listed(headers, 4), unit=_(unit), source=source
        )
