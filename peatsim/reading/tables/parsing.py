"""Read a whole column as numbers, intervals or dates."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from peatsim.errors import quoted
from peatsim.i18n import _
from peatsim.reading.tables.cells import (
    Cell,
    EitherMark,
    as_text,
    decimal_marks,
    is_missing,
    read_interval,
    read_number,
)
from peatsim.reading.tables.columns import Column, ColumnKind
from peatsim.reading.tables.dates import EitherOrder, date_orders, read_date
from peatsim.reading.tables.options import Choice, Question

_EMPTY = (math.nan, math.nan, math.nan, 0.0)
_UNREADABLE = (math.nan, math.nan, math.nan, 1.0)


@dataclass(frozen=True)
class Numbers:
    """A column as written. ``factor`` is NaN except where a cell names its own unit."""

    low: NDArray[np.float64]
    high: NDArray[np.float64]
    factor: NDArray[np.float64]
    unreadable: NDArray[np.bool_]


def parse_numbers(
    values: list[Cell],
    rows: list[int],
    column: Column,
    decimal: str | None,
    marks_elsewhere: Callable[[], set[str]],
) -> Numbers:
    """The column's own cells settle the decimal mark; failing that, the rest of the file."""
    distinct = dict.fromkeys(values)
    if decimal is None:
        marks = decimal_marks(distinct) or marks_elsewhere()
        decimal = next(iter(marks)) if len(marks) == 1 else None
    if decimal is None and not column.units and column.typical and column.typical[1] < 1000:
        # Degrees, such as -1.810, have no thousands.
        decimal = "," if any("," in as_text(cell) for cell in distinct) else "."

    def parse(cell: Cell) -> tuple[float, float, float, float]:
        if is_missing(cell):
            return _EMPTY
        try:
            if column.kind is ColumnKind.INTERVAL:
                low, high, unit = read_interval(cell, decimal, column.units)
            else:
                low, unit = read_number(cell, decimal, column.units)
                high = low
        except ValueError:
            return _UNREADABLE
        except EitherMark:
            raise Question(
                _(
                    "Row {row}: {value} could have decimals or thousands. "
                    "Which is the decimal mark?"
                ).format(row=rows[values.index(cell)], value=quoted(cell)),
                [
                    Choice(_("A point: 1.5 is one and a half"), "decimal", "."),
                    Choice(_("A comma: 1,5 is one and a half"), "decimal", ","),
                ],
            ) from None
        return low, high, unit.factor if unit else math.nan, 0.0

    places = {cell: place for place, cell in enumerate(distinct)}
    parsed = np.array([parse(cell) for cell in distinct])[[places[cell] for cell in values]]
    return Numbers(parsed[:, 0], parsed[:, 1], parsed[:, 2], parsed[:, 3] > 0)


def parse_dates(
    values: list[Cell], rows: list[int], header: str, order: str | None
) -> tuple[list[datetime | None], NDArray[np.bool_]]:
    """The dates, and which cells were unreadable."""
    distinct = dict.fromkeys(values)
    if order is None:
        hint = header.lower().replace("-", "/").replace(".", "/")
        hinted = {name for name, form in (("dmy", "d/mm/y"), ("mdy", "m/dd/y")) if form in hint}
        orders = date_orders(distinct) or hinted
        order = next(iter(orders)) if len(orders) == 1 else None
    dates: dict[Cell, datetime | None] = {}
    for cell in distinct:
        try:
            dates[cell] = None if is_missing(cell) else read_date(cell, order)
        except ValueError:
            continue
        except EitherOrder:
            raise Question(
                _("Row {row}: does the date {value} begin with the day or the month?").format(
                    row=rows[values.index(cell)], value=quoted(as_text(cell))
                ),
                [
                    Choice(_("The day: 31/12/2021"), "date_order", "dmy"),
                    Choice(_("The month: 12/31/2021"), "date_order", "mdy"),
                ],
            ) from None
    return [dates.get(cell) for cell in values], np.array([cell not in dates for cell in values])
