"""What a dipwell sheet says about its levels, outside their own headings."""

import re
from dataclasses import dataclass

from peatsim.field.dipwells.headings import (
    Says,
    names_a_well,
    names_poles,
    names_the_water_table,
    read_heading,
    words_of,
)
from peatsim.reading.tables.cells import as_text
from peatsim.reading.tables.datums import SAID_NOT_FROM_THE_GROUND
from peatsim.reading.tables.layout import Layout
from peatsim.reading.tables.matching import Cells

_MOST_LINES, _MOST_SPELLINGS = 20, 5
_ABOUT_THE_ZERO = re.compile(
    r"^(?:vertical )?datum|^ref\w*|^(?:units?|satuan)|"
    r"\b(?:acuan|measured|diukur|relative|levels|values|readings|nilai|angka)\b"
)
_ABOUT_THE_PLACE = re.compile(r"\b(?:wgs|dgn|utm|etrs|nad|ground elev\w*|surface elev\w*)\b")


@dataclass(frozen=True)
class Remarks:
    """What titles, footnotes, the sheet's name and columns that say one thing throughout tell.

    Attributes:
        about_water: The words of those that name the water table.
        name_wells: They, or the headings of the columns that hold no readings, speak of wells.
        name_another_quantity: Likewise, as "Subsidence poles" does.
        another_zero: The line that says the levels are not measured from the ground, or "".
    """

    about_water: str
    name_wells: bool
    name_another_quantity: bool
    another_zero: str


def _tells_another_zero(line: str) -> bool:
    words = words_of(line)
    if not re.search(SAID_NOT_FROM_THE_GROUND, words) or _ABOUT_THE_PLACE.search(words):
        return False
    return bool(_ABOUT_THE_ZERO.search(words)) or read_heading(line).says is Says.WATER_LEVEL


def find_remarks(layout: Layout, rows: list[int], cells: Cells, numeric: set[str]) -> Remarks:
    """``rows`` are those of data, and ``numeric`` the headers that may hold readings."""
    footnotes = [row for number, row in layout.rows.items() if number > rows[-1]]
    lone = [row for row in footnotes[:_MOST_LINES] if sum(bool(as_text(c)) for c in row) == 1]
    around = (*layout.preamble[:_MOST_LINES], *lone)
    lines = [layout.sheet or "", *(" ".join(map(as_text, row[:10])).strip() for row in around)]
    labels = [header for header in cells if header not in numeric]
    for header in labels:
        if len(values := set(cells[header])) > _MOST_SPELLINGS:
            continue
        texts = sorted(filter(None, map(as_text, values)))
        if len(set(map(words_of, texts))) == 1:
            lines.append(f"{header} {texts[0]}")
    return Remarks(
        " ".join(map(words_of, filter(names_the_water_table, lines))),
        any(map(names_a_well, lines + labels)),
        any(map(names_poles, lines + labels)),
        next(filter(_tells_another_zero, lines), ""),
    )
