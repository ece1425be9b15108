"""Turn the cells of each matched column into values, and say which are bad."""

import math
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.errors import quoted
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.reading.tables import scaling
from peatsim.reading.tables.cells import Cell, as_text, decimal_marks, is_numeric
from peatsim.reading.tables.columns import Column, ColumnKind
from peatsim.reading.tables.matching import Cells, Match
from peatsim.reading.tables.options import Options, Question
from peatsim.reading.tables.parsing import Numbers, parse_dates, parse_numbers
from peatsim.reading.tables.table import Reading

_ROWS_SEARCHED_FOR_DECIMALS = 200


@dataclass
class Converted:
    """One column's values, by suffix to its key, and what is wrong with them, by place."""

    values: dict[str, Any]
    reading: Reading
    faults: dict[int, str] = field(default_factory=dict)
    backed: NDArray[np.bool_] | None = None

    def is_minor(self, place: int) -> bool:
        return self.reading.column.minor or (self.backed is not None and bool(self.backed[place]))


def convert(
    matches: Sequence[Match], rows: list[int], cells: Cells, options: Options
) -> Iterator[Converted]:
    @cache
    def marks_in_file() -> set[str]:
        sample = (c for values in cells.values() for c in values[:_ROWS_SEARCHED_FOR_DECIMALS])
        wanted = (c for m in numeric for c in set(cells[m.headers[0]]))
        return decimal_marks(wanted) or decimal_marks(filter(is_numeric, set(sample)))

    numeric = [m for m in matches if m.column.kind in (ColumnKind.NUMBER, ColumnKind.INTERVAL)]
    numbers = {
        m: parse_numbers(cells[m.headers[0]], rows, m.column, options.decimal, marks_in_file)
        for m in numeric
    }
    groups: dict[str, list[tuple[Match, Numbers]]] = {}
    for match, parsed in numbers.items():
        groups.setdefault(match.column.unit_group or match.column.key, []).append((match, parsed))
    settled = {}
    earlier: dict[str, Any] = {}
    for match in matches:
        column, values = match.column, _cells_of(match, cells)
        reading = Reading(column, match.headers)
        if column.kind is ColumnKind.TEXT:
            texts = [unicodedata.normalize("NFC", " ".join(as_text(c).split())) for c in values]
            done, empty = Converted({"": texts}, reading), np.array([not t for t in texts])
        elif column.kind is ColumnKind.DATE:
            dates, unreadable = parse_dates(values, rows, match.headers[0], options.date_order)
            stamps = pd.DatetimeIndex(dates)
            done, empty = Converted({"": stamps}, reading), np.asarray(stamps.isna())
            _blame(done, values, unreadable, _("write a date such as 2021-12-31."))
        else:
            factor = 1.0
            if column.units:
                # Many columns of one kind, as with wells, are weighed together once.
                if (kind := (column.key, match.unit)) not in settled:
                    group = groups[column.unit_group or column.key]
                    parsed = numbers[match]
                    try:
                        settled[kind] = scaling.settle_unit(match, parsed, group, options, earlier)
                    except Question:
                        # No use asking about a column that no row needs.
                        idle = _backed(column, earlier, len(rows)) | np.isnan(parsed.low)
                        if idle.all() and not column.required:
                            continue
                        raise
                unit, source = settled[kind]
                factor, reading = unit.factor, Reading(column, match.headers, unit.name, _(source))
            done = _scaled(numbers[match], factor, reading, values)
            earlier[column.key] = done.values[""]
            empty = np.isnan(done.values[""])
            done.backed = _backed(column, earlier, len(rows))
        if column.required:
            blank = _("{header} is empty.").format(header=quoted(match.headers[0]))
            done.faults = dict.fromkeys(np.flatnonzero(empty).tolist(), blank) | done.faults
        yield done


def _backed(column: Column, earlier: dict[str, Any], count: int) -> NDArray[np.bool_]:
    known = [~np.isnan(earlier[key]) for key in column.backed_by if key in earlier]
    return np.asarray(np.any([np.zeros(count, dtype=bool), *known], axis=0))


def _cells_of(match: Match, cells: Cells) -> list[Cell]:
    if len(match.headers) == 1:
        return cells[match.headers[0]]
    parts = zip(*(cells[header] for header in match.headers), strict=True)
    return [" ".join(map(as_text, row)) for row in parts]


def _scaled(numbers: Numbers, factor: float, reading: Reading, values: list[Cell]) -> Converted:
    column = reading.column
    factors = np.where(np.isnan(numbers.factor), factor, numbers.factor)
    with np.errstate(over="ignore", invalid="ignore"):
        # Rounding makes 0.07 m the same depth as 7 cm.
        low, high = (np.round(end * factors, 10) for end in (numbers.low, numbers.high))
    least, most = column.possible
    beyond = (np.minimum(low, high) < least) | np.isinf(low)
    beyond |= np.maximum(low, np.where(np.isinf(numbers.high), low, high)) > most
    low[beyond] = high[beyond] = math.nan
    interval = column.kind is ColumnKind.INTERVAL
    done = Converted({"": low, "_to": high} if interval else {"": low}, reading)
    wanted = _("write a number, or a range such as 20-50.") if interval else _("write a number.")
    _blame(done, values, numbers.unreadable, wanted)
    if beyond.any():
        limits = _("it must lie between {least} and {most}.").format(
            least=plain(least / factor), most=f"{plain(most / factor)} {_(reading.unit)}".strip()
        )
        _blame(done, values, beyond, limits)
    return done


def _blame(done: Converted, values: list[Cell], where: NDArray[np.bool_], advice: str) -> None:
    wording, header = _("{header} is {value}; {advice}"), quoted(done.reading.headers[0])
    for place in np.flatnonzero(where).tolist():
        value = quoted(as_text(values[place]))
        done.faults[place] = wording.format(header=header, value=value, advice=advice)
