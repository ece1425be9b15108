"""Find the table in a file: its sheet, its header and the rows below."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.decoding import decode
from peatsim.reading.formats import file_format, not_a_table
from peatsim.reading.tables import delimited, limits
from peatsim.reading.tables.cells import Cell, as_text, is_numeric
from peatsim.reading.tables.columns import Column
from peatsim.reading.tables.header_rows import HeaderRow, header_rows, joined
from peatsim.reading.tables.headers import best_column
from peatsim.reading.tables.limits import HEADER_SEARCH_CELLS, HEADER_SEARCH_ROWS, Allowance
from peatsim.reading.tables.options import Choice, Options, Question, listed, sample_text
from peatsim.reading.tables.workbooks import WORKBOOKS, Workbook, damage_explained
from peatsim.reading.tables.workbooks.sheets import Rows, Top

_CELLS_IN_ALL_TOPS = 10_000
_COLUMNS_WEIGHED = 300
_TEXTS_WEIGHED = 12_000
_FORMAT_SEARCHED = 4096
# With this many more known columns, as a filled template has, a table has no rival.
_CLEAR_LEAD = 8


@dataclass(frozen=True)
class Layout:
    """``rows`` holds the rows below the header that are not empty, by the file's own number.

    ``preamble`` holds those above it, as text. ``other_tables`` are rows where one starts.
    """

    headers: tuple[str, ...]
    header_row: int
    rows: dict[int, list[Cell]]
    sheet: str | None = None
    sheets: tuple[str, ...] = ()
    encoding: str | None = None
    separator: str | None = None
    preamble: tuple[tuple[str, ...], ...] = ()
    other_tables: frozenset[int] = frozenset()
    notices: tuple[str, ...] = ()

    @property
    def sample(self) -> str:
        """The start of the header and of the first two rows, for a question."""
        rows = [self.headers, *islice(self.rows.values(), 2)]
        return " / ".join(sample_text(map(as_text, row), 5) for row in rows)


Holds = Callable[[Layout], bool]


class _Judge:
    """Weighs the tables of a file against the wanted columns."""

    def __init__(self, columns: Sequence[Column], holds: Holds | None) -> None:
        self._fit = cache(lambda text: best_column(text, columns))
        self._holds = holds

    def _named(self, names: Sequence[str]) -> dict[Column, float]:
        fits = filter(None, map(self._fit, names[:_COLUMNS_WEIGHED]))
        best_last = sorted(fits, key=lambda pair: -pair[1].strange)
        return {column: 0.5 if fit.strange else 1 for column, fit in best_last}

    def merit(self, names: Sequence[str]) -> float:
        """How many wanted columns a row names, loose fits counting half."""
        return sum(self._named(names).values())

    def _measures(self, table: Layout) -> int:
        return sum(bool(one.units) and not one.minor for one in self._named(table.headers))

    def contenders(self, tables: Sequence[Layout]) -> list[Layout]:
        """Those that could be the one meant. The first of ``tables`` has the best header."""
        if len(tables) < 2:
            return list(tables)
        if self._holds and (holding := list(filter(self._holds, tables))):
            return holding
        best = tables[0]
        merit, size = self.merit(best.headers), _numbers_in(best)
        enough_measures = min(2, self._measures(best))

        def is_rival(table: Layout) -> bool:
            own_merit, own_size = self.merit(table.headers), _numbers_in(table)
            measures_alike = own_size and 0 < enough_measures <= self._measures(table)
            # A small summary may have better headings than the data.
            may_be_data = measures_alike or (own_merit and own_size > size)
            return own_merit >= merit or bool(may_be_data and own_merit > merit - _CLEAR_LEAD)

        return list(filter(is_rival, tables))


def _numbers_in(table: Layout) -> int:
    return sum(sum(map(is_numeric, row)) for row in table.rows.values())


def find_layout(
    data: bytes, name: str, columns: Sequence[Column], options: Options, holds: Holds | None = None
) -> Layout:
    """Asks where several sheets or header rows could be the table.

    ``holds`` tells from its first rows whether a table has what the caller needs, for a caller
    that cannot go by headers alone.
    """
    found = file_format(data)
    if found and found not in WORKBOOKS:
        raise not_a_table(name, found)
    limits.check_file_size(len(data))
    judge, allowance = _Judge(columns, holds), Allowance(len(data))
    if found:
        with damage_explained():
            book = WORKBOOKS[found](data, allowance)
            sheet = _choose_sheet(book, judge, options)
            rows = next(book.read([sheet]))
        return replace(_cut(rows, name, judge, options, allowance), sheet=sheet, sheets=book.names)

    def trial(rows: Rows) -> float:
        found = header_rows(rows, judge.merit, options.header_row)
        return found[0].merit if found else 0

    text, encoding = decode(data, options.encoding)
    if found := file_format(text[:_FORMAT_SEARCHED].encode(errors="replace")):
        raise not_a_table(name, found)
    rows, separator = delimited.read_rows(text, options.separator, trial)
    layout = _cut(rows, name, judge, options, allowance)
    return replace(layout, encoding=encoding, separator=separator)


def _choose_sheet(book: Workbook, judge: _Judge, options: Options) -> str:
    sheets = book.names
    if len(sheets) > limits.MAX_SHEETS:
        wording = _("The workbook has more than {limit} sheets. Save the one you need as CSV.")
        raise InputError(wording.format(limit=limits.MAX_SHEETS))
    if options.sheet is not None:
        for name in sheets:
            if name.strip().casefold() == options.sheet.strip().casefold():
                return name
        wording = _("There is no sheet {name}. The sheets are: {sheets}.")
        raise InputError(wording.format(name=quoted(options.sheet), sheets=listed(sheets)))
    if len(sheets) < 2:
        return sheets[0]
    top = Top(options.header_row or 1, min(HEADER_SEARCH_CELLS, _CELLS_IN_ALL_TOPS // len(sheets)))
    tops = dict(zip(sheets, book.read(sheets, top), strict=True))
    samples = dict.fromkeys(sheets, "")
    texts = {c for rows in tops.values() for row in rows for c in row if isinstance(c, str)}
    # With more than these to weigh, the user is quicker to say.
    if len(texts) <= _TEXTS_WEIGHED:
        tables = [
            replace(_under(header, rows), sheet=name)
            for name, rows in tops.items()
            for header in header_rows(rows, judge.merit, options.header_row)[:1]
        ]
        tables.sort(key=lambda table: -judge.merit(table.headers))
        samples = {str(table.sheet): table.sample for table in judge.contenders(tables)}
    if len(samples) > 1:
        choices = (Choice(n, "sheet", n, sample=samples[n]) for n in sheets if n in samples)
        raise Question(_("Several sheets could hold the table. Which one should be read?"), choices)
    return next(iter(samples), sheets[0])


def _under(header: HeaderRow, rows: Rows, end: int | None = None) -> Layout:
    """The table under a header, down to the row numbered ``end``."""
    below = enumerate(rows[header.last_row : end], start=header.last_row + 1)
    body = {number: row for number, row in below if any(map(as_text, row))}
    above = (tuple(map(as_text, row)) for row in rows[: header.row - 1][-HEADER_SEARCH_ROWS:])
    return Layout(distinct(header.names), header.row, body, preamble=tuple(filter(any, above)))


def _cut(rows: Rows, name: str, judge: _Judge, options: Options, allowance: Allowance) -> Layout:
    headers = header_rows(rows, judge.merit, options.header_row)
    if not headers:
        wording = _("{name} holds no table. It needs a header row with data below it.")
        if options.header_row is not None:
            wording = _("Row {row} is not a header with data below it.")
        raise InputError(wording.format(name=quoted(name), row=options.header_row))
    header = _choose_header(headers if options.header_row is None else headers[:1], rows, judge)
    layout = _under(header, rows)
    allowance.check_extent(len(layout.rows), len(header.names), spare_rows=0)
    return replace(layout, other_tables=frozenset(h.row for h in headers if h.row > header.row))


def _choose_header(headers: list[HeaderRow], rows: Rows, judge: _Judge) -> HeaderRow:
    def first_rows(header: HeaderRow) -> Layout:
        ends = [other.row - 1 for other in headers if other.row > header.row]
        most = header.last_row + 2 + HEADER_SEARCH_CELLS // len(header.names)
        return _under(header, rows, min([*ends, most]))

    tables = judge.contenders(list(map(first_rows, headers)))
    samples = dict(sorted((table.header_row, table.sample) for table in tables))
    if len(samples) > 1:
        label = _("Row {row}")
        raise Question(
            _("Several rows could be the header of the table. Which one is it?"),
            (Choice(label.format(row=n), "header_row", n, sample=samples[n]) for n in samples),
        )
    return next(header for header in headers if header.row in samples)


def with_first_row_as_header(layout: Layout) -> Layout:
    """For a caller that can tell that the first row holds the parts of merged titles."""
    (_number, parts), *rows = layout.rows.items()
    titles = [re.sub(r" ?#\d+$", "", header) for header in layout.headers]
    names = joined(titles, [" ".join(as_text(cell).split()) for cell in parts])
    return replace(layout, headers=distinct(names), rows=dict(rows))


def distinct(names: list[str]) -> tuple[str, ...]:
    """Every column needs a name of its own, so that a user can point at it."""
    seen: set[str] = set()
    headers = []
    for position, name in enumerate(names, start=1):
        headers.append(f"{name} #{position}".strip() if not name or name in seen else name)
        seen.add(name)
    return tuple(headers)
