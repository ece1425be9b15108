"""Pick the rows that are data, and turn them into columns of cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress
from typing import Self

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.reading.tables.cells import Cell, as_text, is_numeric
from peatsim.reading.tables.filters import passes
from peatsim.reading.tables.layout import Layout
from peatsim.reading.tables.matching import Cells, find_header
from peatsim.reading.tables.options import Options, listed
from peatsim.reading.tables.table import LeftOut, no_usable_row
from peatsim.reading.tables.units import squash

_SUMMARY = re.compile(
    r"(sum|grand ?total|standard? devia\w+|simpangan baku|std\.? ?dev)\W*"
    r"|(total|jumlah|mean|average|sub.?total|rata.?rata|rerata)\b.{0,40}",
    re.IGNORECASE,
)
A_SUM = N_("it is a total or an average.")
_DITTO = {"", '"', "''", '-"-', "”", "〃", "ditto", "idem", "sda", "s.d.a", "s.d.a."}


def is_summary(cell: Cell) -> bool:
    return bool(_SUMMARY.fullmatch(as_text(cell)))


@dataclass
class Body:
    """A table's rows of data: their numbers in the file, and their cells by header.

    ``reasons`` says why each other row is not among them.
    """

    rows: list[int]
    cells: Cells
    reasons: dict[int, str] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not self.rows:
            raise no_usable_row(LeftOut(*entry) for entry in sorted(self.reasons.items()))

    def without(self, dropped: Sequence[bool], reason: str) -> Self:
        """``dropped`` has a flag for each row."""
        kept = [not flag for flag in dropped]
        return replace(
            self,
            rows=list(compress(self.rows, kept)),
            cells={header: list(compress(cells, kept)) for header, cells in self.cells.items()},
            reasons=self.reasons | dict.fromkeys(compress(self.rows, dropped), reason),
        )


def body_of(layout: Layout) -> Body:
    """Without comments, totals, repeated headers and other tables."""
    width = len(layout.headers)
    kept, reasons = {}, dict.fromkeys(_footnotes(layout), _("it is a comment."))
    other_table, another = "", _("another table, with other columns, starts in row {row}.")
    for place, (number, row) in enumerate(layout.rows.items()):
        if _is_header(row, layout):
            reasons[number] = _("it repeats the header.")
            other_table = "" if _repeats_header(row, layout) else another.format(row=number)
        elif number in layout.other_tables:
            other_table = another.format(row=number)
        elif place == 0 and _counts_columns(row):
            reasons[number] = _("it numbers the columns.")
        if reason := other_table or reasons.get(number) or _not_data(row, layout):
            reasons[number] = reason
        else:
            kept[number] = row if len(row) == width else (row + [""] * width)[:width]
    columns = zip(*kept.values(), strict=True)
    return Body(list(kept), dict(zip(layout.headers, map(list, columns), strict=False)), reasons)


def _footnotes(layout: Layout) -> Iterator[int]:
    """Lone cells of text below the last row of a table with several columns."""
    for number, row in reversed(layout.rows.items()):
        filled = [cell for cell in row if as_text(cell)]
        if (
            len(layout.headers) < 3
            or len(filled) > 1
            or any(map(str.isdigit, as_text(filled[0])[:2]))
        ):
            return
        yield number


def _is_header(row: list[Cell], layout: Layout) -> bool:
    return as_text(row[0]) == layout.headers[0] and not any(map(is_numeric, row))


def _repeats_header(header: list[Cell], layout: Layout) -> bool:
    pairs = zip(header, layout.headers, strict=False)
    return all(squash(as_text(cell)) in squash(name) for cell, name in pairs)


def _counts_columns(row: list[Cell]) -> bool:
    """Official forms put 1, 2, 3… below their headings."""
    marks = [as_text(cell).strip("()[]-") for cell in row if as_text(cell)]
    return len(marks) > 3 and marks == [str(count + 1) for count in range(len(marks))]


def _not_data(row: list[Cell], layout: Layout) -> str:
    first, width = next(filter(None, map(as_text, row))), len(layout.headers)
    if first.startswith(("# ", "//")) or (first[:1] == "#" and not any(map(as_text, row[1:]))):
        return _("it is a comment.")
    if any(map(as_text, row[width:])):
        return _("it has more cells than the header. Put text or decimal commas in quotes.")
    if _SUMMARY.fullmatch(first):
        return _(A_SUM)
    return ""


def fill_down(values: list[Cell]) -> list[int]:
    """Repeat the cell above in each empty one or ditto, in place. Returns the places filled."""
    filled = []
    for place in range(1, len(values)):
        if as_text(values[place]).lower() in _DITTO and as_text(values[place - 1]):
            values[place] = values[place - 1]
            filled.append(place)
    return filled


def filtered(body: Body, options: Options) -> Body:
    """The rows that pass all of the user's filters."""
    for rule in options.filters:
        values = body.cells[find_header(rule.header, list(body.cells))]
        failing = [not passed for passed in passes(values, rule, options.decimal)]
        names = {"rule": quoted(rule), "values": listed(dict.fromkeys(map(as_text, values)))}
        if all(failing):
            wording = _("No row passes the filter {rule}. That column holds: {values}.")
            raise InputError(wording.format(**names))
        if not any(failing):
            wording = _("The filter {rule} leaves no row out. That column holds: {values}.")
            body.notices.append(wording.format(**names))
        body = body.without(failing, _("the filter {rule} is not met.").format(**names))
    return body
