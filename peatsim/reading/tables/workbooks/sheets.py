"""What the formats share: the top of a sheet, and measuring XML before calamine gets it.

Calamine fills the whole rectangle out to a sheet's farthest cell, and ends the process if memory
runs out. So it is handed a new archive that holds only what has been measured.
"""

import io
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeAlias
from xml.parsers import expat

from peatsim.reading.tables.cells import Cell
from peatsim.reading.tables.limits import HEADER_SEARCH_ROWS, Allowance

Rows: TypeAlias = list[list[Cell]]
_CHUNK_BYTES = 2**15
_LONGEST_TAG_BYTES = 2**20
_FEWEST_ROWS = 5
_EMPTY_CELLS_IN_TOP = 20_000


@dataclass(frozen=True)
class Top:
    """The first rows of a sheet: from ``first_row``, until about ``cells`` are filled."""

    first_row: int
    cells: int


class Extent:
    """How far a sheet's filled cells reach, and at which byte of its XML the top ends.

    With no ``top``, the whole sheet is wanted, and is refused if it reaches too far.
    """

    def __init__(self, allowance: Allowance, top: Top | None) -> None:
        self.rows = self.columns = 0
        self.top_end: int | None = None
        self._allowance, self._top = allowance, top
        self._top_rows = self._top_cells = 0

    def add_row(self, offset: int, last_row: int, last_column: int, cells: int) -> None:
        """A row with values, which starts at that byte."""
        self.rows, self.columns = max(self.rows, last_row), max(self.columns, last_column)
        if (top := self._top) is None:
            self._allowance.check_extent(self.rows, self.columns)
        if top is None or self.top_end is not None:
            return
        room = _EMPTY_CELLS_IN_TOP + 10 * (self._top_cells + cells + top.first_row)
        enough_rows = _FEWEST_ROWS if self._top_cells > top.cells else HEADER_SEARCH_ROWS
        if self._top_rows >= enough_rows or self.rows * self.columns > room:
            self.top_end = offset
        elif last_row >= top.first_row:
            self._top_rows += 1
            self._top_cells += cells


class Scan:
    """One pass over an XML member of an archive. A subclass measures what it needs."""

    def __init__(self, allowance: Allowance) -> None:
        self.allowance = allowance
        self.parser = expat.ParserCreate()
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        # No workbook has one, and its entities could multiply the text.
        self.parser.StartDoctypeDeclHandler = _refuse

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        pass

    def read(
        self, archive: zipfile.ZipFile, member: str, is_enough: Callable[[], bool] = bool
    ) -> bytes:
        """The XML, as far as it was read."""
        xml = bytearray()
        with archive.open(member) as file:
            while not is_enough():
                chunk = file.read(_CHUNK_BYTES)
                self.allowance.spend(chunk.count(b"<") - chunk.count(b"</"), len(chunk))
                self.parser.Parse(chunk, not chunk)
                xml += chunk
                if not chunk:
                    break
                if len(xml) - self.parser.CurrentByteIndex > _LONGEST_TAG_BYTES:
                    _refuse()
        return bytes(xml)


def _refuse(*_declaration: object) -> None:
    raise ValueError("not a workbook's XML")


def read_members(members: Mapping[str, bytes], names: Sequence[str]) -> Iterator[Rows]:
    """The named sheets of the workbook that these members make up."""
    from python_calamine import CalamineWorkbook

    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for member, content in members.items():
            archive.writestr(member, content)
    file.seek(0)
    book = CalamineWorkbook.from_filelike(file)
    for name in names:
        rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        yield [[] if row.count("") == len(row) else list(map(_cell, row)) for row in rows]


def _cell(value: object) -> Cell:
    if isinstance(value, (str, float, date)):
        return value
    return float(value) if type(value) is int else str(value)
