"""What the reader understood."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import pandas as pd

from peatsim.errors import InputError, quoted
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.reading.tables.columns import Column
from peatsim.reading.tables.matching import column_question
from peatsim.reading.tables.options import Question, listed

_MOST_NAMED = 10


@dataclass(frozen=True)
class Reading:
    """Where a wanted column was found. ``unit_source`` says, translated, how the unit is known."""

    column: Column
    headers: tuple[str, ...]
    unit: str = ""
    unit_source: str = ""

    def __str__(self) -> str:
        unit = f" ({_(self.unit)}, {self.unit_source})" if self.unit else ""
        return f"{_(self.column.label)}: {listed(self.headers, 4)}{unit}"


@dataclass(frozen=True, slots=True)
class LeftOut:
    row: int
    reason: str


@dataclass(frozen=True, eq=False)
class Table:
    """A table, read.

    Attributes:
        frame: The columns that were found, by key, in their first unit. The index is the file's
            own row number. An empty cell is NaN, or "" in text.
        rejected: Rows left out for a bad cell, as far as they could be read.
        others: The caller's ``series``, by header.
        spare: Unclaimed columns whose values repeat, as categories: one may name groups of rows.
        first_rows: The first rows that were kept, by header, as the file has them.
        columns: Every column that was wanted, found or not.
        notices: What was assumed or left out, in short; ``left_out`` has every row, and
            ``ignored`` every bad cell in a row that was kept.
    """

    frame: pd.DataFrame
    rejected: pd.DataFrame
    others: pd.DataFrame
    spare: pd.DataFrame
    first_rows: pd.DataFrame
    columns: tuple[Column, ...]
    readings: tuple[Reading, ...]
    left_out: tuple[LeftOut, ...]
    ignored: tuple[LeftOut, ...]
    notices: tuple[str, ...]
    headers: tuple[str, ...]
    header_row: int
    sheet: str | None
    sheets: tuple[str, ...]
    encoding: str | None

    @property
    def unused_headers(self) -> list[str]:
        used = {header for reading in self.readings for header in reading.headers}
        return [header for header in self.headers if header not in used]

    def ask_for(self, key: str) -> Question:
        """The question to raise when a column that was not required turns out to be needed."""
        return column_question(
            next(column for column in self.columns if column.key == key),
            {header: self.first_rows[header] for header in self.headers},
        )

    def summary(self) -> list[str]:
        """The reading in words, a line for the file and one for each column."""
        place = self.encoding if self.sheet is None else quoted(self.sheet)
        opening = _("Rows read: {count}, below the header in row {row} ({place}).").format(
            count=number(len(self.frame)), row=self.header_row, place=place
        )
        return [opening, *map(str, self.readings)]


def row_list(rows: Iterable[int]) -> str:
    """Row numbers for a message.

    >>> row_list([2, 3, 4, 9])
    '2–4, 9'
    """
    runs: list[list[int]] = []
    for row in sorted(set(rows)):
        if runs and runs[-1][1] == row - 1:
            runs[-1][1] = row
        elif len(runs) == _MOST_NAMED:
            return row_list(n for first, last in runs for n in range(first, last + 1)) + ", …"
        else:
            runs.append([row, row])
    return ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in runs)


def first_few(notices: Sequence[str]) -> list[str]:
    """The first notices of a kind, and a count of the rest."""
    if len(notices) <= _MOST_NAMED:
        return list(notices)
    rest = _("… and {count} more of the same kind.").format(
        count=number(len(notices) - _MOST_NAMED)
    )
    return [*notices[:_MOST_NAMED], rest]


def no_usable_row(left_out: Iterable[LeftOut]) -> InputError:
    first = left_out_notices(left_out)[:3]
    return InputError(" ".join([_("No row of the table can be used."), *first]))


def left_out_notices(left_out: Iterable[LeftOut]) -> list[str]:
    rows_by_reason = defaultdict(list)
    for entry in left_out:
        rows_by_reason[entry.reason].append(entry.row)
    one, many = _("Row {row} was left out: {reason}"), _("Rows {rows} were left out: {reason}")
    return first_few(
        [
            (one if len(rows) == 1 else many).format(
                row=rows[0], rows=row_list(rows), reason=reason
            )
            for reason, rows in rows_by_reason.items()
        ]
    )
