"""Find the rows of a sheet that head a table."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from peatsim.reading.tables.cells import Cell, as_text, is_missing, is_numeric
from peatsim.reading.tables.dates import is_date
from peatsim.reading.tables.headers import is_of_a_unit, parse_header, words_in
from peatsim.reading.tables.limits import HEADER_SEARCH_CELLS, HEADER_SEARCH_ROWS, MAX_COLUMNS

Merit = Callable[[Sequence[str]], float]
# Rows that are not empty, as text, each with its number.
_Top = list[tuple[int, list[str]]]
_RANGE = re.compile(r"\d ?[-–] ?[<\d]|[<>]")


@dataclass(frozen=True)
class HeaderRow:
    """It may take up several rows. It ``stands_out`` if it plainly starts a table of numbers."""

    merit: float
    row: int
    last_row: int
    names: list[str]
    over_numbers: bool
    stands_out: bool = False


def header_rows(rows: list[list[Cell]], merit: Merit, chosen: int | None) -> list[HeaderRow]:
    """The chosen or the likeliest header, and then those of other tables above or below it."""
    filled = ((n, row) for n, row in enumerate(rows, start=1) if any(map(as_text, row)))
    top = _as_names(islice(((n, r) for n, r in filled if n >= (chosen or 1)), HEADER_SEARCH_ROWS))
    found = [_header_at(place, top, merit) for place in _places_not_of_data(top)]
    widths = Counter(_width(names) for _number, names in top)
    usual_width = max(widths, key=lambda width: (widths[width], width), default=0)

    def rank(header: HeaderRow) -> tuple[float, bool, bool]:
        # A line such as "Site, Block A" above the table names a column too, but is narrow.
        wide = _width(header.names) > usual_width / 2
        return header.merit * (1 if wide else 0.5), wide, header.over_numbers

    best = max((one for one in found if chosen in (None, one.row)), key=rank, default=None)
    if best is None:
        return []
    tables = [best]
    for one in found:
        if one.stands_out and all(_are_apart(one, other) for other in tables):
            tables.append(one)
    return tables


def _are_apart(one: HeaderRow, other: HeaderRow) -> bool:
    adjoin = one.row <= other.last_row + 1 and other.row <= one.last_row + 1
    return not adjoin and _letters(one.names) != _letters(other.names)


def _letters(names: list[str]) -> str:
    return "".join("".join(names).casefold().split())


def _width(names: list[str]) -> int:
    return sum(map(bool, names))


def _kind(text: str) -> str:
    """Empty for a cell that says nothing."""
    if not text or (len(text) < 5 and is_missing(text)):
        return ""
    if is_numeric(text):
        return "range" if _RANGE.search(text) else "number"
    return "date" if text[:1].isdigit() and is_date(text) else "words"


def _are_alike(kinds: list[str], others: list[str]) -> bool:
    return all(a == b for a, b in zip(kinds, others, strict=False) if a and b)


def _places_not_of_data(top: _Top) -> Iterator[int]:
    """Like rows of figures under a row of words as wide are data, whatever words they hold."""
    kinds = [list(map(_kind, names)) for _number, names in top]
    words_width, in_data = 0, False
    for place, (number, names) in enumerate(top[:-1]):
        number_above, above = top[place - 1]
        goes_on = number == number_above + 1 or _are_alike(kinds[place], kinds[place - 1])
        in_run = in_data and goes_on
        if in_data and not in_run:
            words_width = 0
        if set(kinds[place]) - {"", "words"}:
            starts = _width(names) <= words_width and _are_alike(kinds[place], kinds[place + 1])
            in_data = in_run or starts
        else:
            # A row whose numbers are missing still repeats the words above it.
            in_data = in_run and any(a and a == b for a, b in zip(names, above, strict=False))
            words_width = max(words_width, _width(names))
        if not in_data:
            yield place


def _header_at(place: int, top: _Top, merit: Merit) -> HeaderRow:
    (number, names), (next_number, below) = top[place : place + 2]
    has_numbers = any(map(is_numeric, below))
    header = HeaderRow(merit(names), number, number, names, has_numbers)
    if not has_numbers and place + 2 < len(top) and _width(names) > 1:
        both = joined(names, below)
        gain = merit(both) > max(header.merit, merit(below))
        if gain or (any(map(_is_unit, below)) and merit(both) >= header.merit):
            header = HeaderRow(merit(both), number, next_number, both, True)
            header = _with_units_row(header, top[place + 2 : place + 4])
    first = next(row for later, row in top[place + 1 :] if later > header.last_row)
    over = [name for name, text in zip_longest(header.names, first) if text and is_numeric(text)]
    number_above, above = top[place - 1]
    set_off = (number > number_above + 1 or _width(above) == 1) and len({*names} - {""}) > 2
    named = header.merit >= 2 or (header.merit > 0 and (place == 0 or set_off))
    return replace(header, stands_out=named and bool(over) and all(over))


def _with_units_row(header: HeaderRow, below: _Top) -> HeaderRow:
    """A header of two rows may have its units in a third."""
    number, names = below[0]
    if len(below) < 2 or any(map(is_numeric, names)) or not any(map(_is_unit, names)):
        return header
    return replace(header, last_row=number, names=joined(header.names, names))


def _as_names(rows: Iterable[tuple[int, list[Cell]]]) -> _Top:
    """The first rows as text, as many as can be weighed quickly."""
    top, texts = [], 0
    for number, row in rows:
        names = [" ".join(as_text(cell).split()) for cell in row[:MAX_COLUMNS]]
        top.append((number, names))
        texts += sum(map(bool, names))
        if texts > HEADER_SEARCH_CELLS and len(top) >= 5:
            break
    return top


def _is_unit(text: str) -> bool:
    # "Depth (m)" is a header, though it ends in a unit.
    inside = parse_header(f"x ({text.strip('()[]')})")
    starts_as_unit = inside.unit != "?" or any(map(is_of_a_unit, words_in(text)[:1]))
    return bool(inside.unit) and inside.words == ("x",) and starts_as_unit


def joined(upper: list[str], lower: list[str]) -> list[str]:
    """One header from two rows: names over units, or a merged title over its parts."""
    names, title = [], ""
    for above, below in zip_longest(upper, lower, fillvalue=""):
        title = above or (title if below else "")
        if _is_unit(below):
            below = "" if parse_header(title).unit else f"({below.strip('()[]')})"
        names.append(f"{title} {below.strip('-')}".strip())
    return names
