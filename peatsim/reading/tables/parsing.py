"""Read a whole column as numbers, intervals or dates."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from peatsim.errors import quoted
from peatsim.i18n import N_, _
from peatsim.reading.tables import cells
from peatsim.reading.tables.cells import Cell, EitherMark, as_text, is_missing
from peatsim.reading.tables.columns import Column, ColumnKind
from peatsim.reading.tables.dates import EitherOrder, date_orders, read_date
from peatsim.reading.tables.options import Choice, Question

Value = TypeVar("Value")
# The question, the option that answers it, and a label for each of that option's values.
_DOUBTS = {
    EitherMark: (
        N_("Row {row}: {value} could have decimals or thousands. Which is the decimal mark?"),
        "decimal",
        {".": N_("A point: 1.5 is one and a half"), ",": N_("A comma: 1,5 is one and a half")},
    ),
    EitherOrder: (
        N_("Row {row}: does the date {value} begin with the day or the month?"),
        "date_order",
        {"dmy": N_("The day: 31/12/2021"), "mdy": N_("The month: 12/31/2021")},
    ),
}


@dataclass(frozen=True)
class Numbers:
    """A column as written. ``factor`` is NaN except where a cell names its own unit."""

    low: NDArray[np.float64]
    high: NDArray[np.float64]
    factor: NDArray[np.float64]
    unreadable: NDArray[np.bool_]


def _parsed(
    values: list[Cell], rows: list[int], read: Callable[[Cell], Value], empty: Value
) -> tuple[list[Value], NDArray[np.bool_]]:
    """What ``read`` makes of each cell, and which cells it refused. Asks about one in doubt."""
    found = {}
    for cell in dict.fromkeys(values):
        try:
            found[cell] = empty if is_missing(cell) else read(cell)
        except ValueError:
            continue
        except (EitherMark, EitherOrder) as doubt:
            wording, option, labels = _DOUBTS[type(doubt)]
            raise Question(
                _(wording).format(row=rows[values.index(cell)], value=quoted(as_text(cell))),
                (Choice(_(label), option, value) for value, label in labels.items()),
            ) from None
    return [found.get(c, empty) for c in values], np.array([c not in found for c in values])


def _only(candidates: set[str]) -> str | None:
    return next(iter(candidates)) if len(candidates) == 1 else None


def parse_numbers(
    values: list[Cell],
    rows: list[int],
    column: Column,
    decimal: str | None,
    marks_elsewhere: Callable[[], set[str]],
) -> Numbers:
    """The column's own cells settle the decimal mark; failing that, the rest of the file."""
    decimal = decimal or _only(cells.decimal_marks(set(values)) or marks_elsewhere())
    if decimal is None and not column.units and column.typical and column.typical[1] < 1000:
        # Degrees, such as -1.810, have no thousands.
        decimal = "," if any("," in as_text(cell) for cell in values) else "."
    reader = cells.read_interval if column.kind is ColumnKind.INTERVAL else cells.read_number

    def read(cell: Cell) -> tuple[float, float, float]:
        *ends, unit = reader(cell, decimal, column.units)
        return ends[0], ends[-1], unit.factor if unit else math.nan

    parsed, unreadable = _parsed(values, rows, read, (math.nan, math.nan, math.nan))
    low, high, factor = np.array(parsed).T
    return Numbers(low, high, factor, unreadable)


def parse_dates(
    values: list[Cell], rows: list[int], header: str, order: str | None
) -> tuple[list[datetime | None], NDArray[np.bool_]]:
    """The dates, and which cells were unreadable."""
    hint = header.lower().replace("-", "/").replace(".", "/")
    hinted = {name for name, form in (("dmy", "d/mm/y"), ("mdy", "m/dd/y")) if form in hint}
    order = order or _only(date_orders(set(values)) or hinted)
    return _parsed(values, rows, lambda cell: read_date(cell, order), None)
