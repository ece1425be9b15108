"""OpenDocument spreadsheets: one member holds every sheet, and a row or a cell may repeat."""

import io
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from peatsim.reading.tables.limits import Allowance
from peatsim.reading.tables.workbooks.sheets import Extent, Rows, Scan, Top, read_members

_CELLS = ("table:table-cell", "table:covered-table-cell")
_OPENING = b"<office:document-content><office:body><office:spreadsheet>"
_CLOSING = b"</table:table></office:spreadsheet></office:body></office:document-content>"
_OTHER_MEMBERS = {
    "mimetype": b"application/vnd.oasis.opendocument.spreadsheet",
    "META-INF/manifest.xml": b"<manifest/>",
}


@dataclass
class _Table:
    """Bytes of the XML. Each of ``rows`` has values, and is as ``Extent.add_row`` takes it."""

    start: int
    end: int = 0
    rows: list[tuple[int, int, int, int]] = field(default_factory=list)


def _count(attributes: dict[str, str], key: str) -> int:
    return max(int(attributes.get(key, 1)), 1)


class _Content(Scan):
    def __init__(self, allowance: Allowance) -> None:
        super().__init__(allowance)
        self.tables: dict[str, _Table] = {}
        self._table = _Table(0)
        self._depth = self._offset = self._row = self._column = self._last_column = 0
        self._filled = self._copies = self._row_copies = 0
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.text

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            count = _count(attributes, "table:number-columns-repeated")
            self._column += count
            self._copies = 0
            if any(key.startswith(("office:", "table:formula")) for key in attributes):
                self._last_column, self._filled = self._column, self._filled + count
                self._copies = count * self._row_copies - 1
                if self._copies:
                    self.allowance.spend(2 * self._copies)
                    self.text("".join(attributes.values()))
        elif tag == "table:table-row":
            self._row_copies = _count(attributes, "table:number-rows-repeated")
            self._row += self._row_copies
            self._offset, self._column = self.parser.CurrentByteIndex, 0
        elif tag == "text:s":
            self.allowance.spend(characters=_count(attributes, "text:c") * (self._copies + 1))
        elif tag == "table:table":
            self._depth += 1
            if self._depth == 1:
                self._table, self._row = _Table(self.parser.CurrentByteIndex), 0
                if "table:name" in attributes:
                    self.tables[attributes["table:name"]] = self._table

    def end(self, tag: str) -> None:
        if tag == "table:table-row" and self._filled:
            self._table.rows.append((self._offset, self._row, self._last_column, self._filled))
            self._filled = 0
        elif tag == "table:table":
            self._depth -= 1
            self._table.end = self.parser.CurrentByteIndex

    def text(self, text: str) -> None:
        if self._copies:
            self.allowance.spend(characters=len(text) * self._copies)


class Ods:
    def __init__(self, data: bytes, allowance: Allowance) -> None:
        scan = _Content(allowance)
        self._xml = scan.read(zipfile.ZipFile(io.BytesIO(data)), "content.xml")
        self._tables, self._allowance = scan.tables, allowance
        self.names = tuple(self._tables)

    def read(self, names: Sequence[str], top: Top | None = None) -> Iterator[Rows]:
        for name in names:
            table, extent = self._tables[name], Extent(self._allowance, top)
            for row in table.rows:
                extent.add_row(*row)
            xml = _OPENING + self._xml[table.start : extent.top_end or table.end] + _CLOSING
            sheets = read_members({**_OTHER_MEMBERS, "content.xml": xml}, [name])
            yield next(sheets) if table.rows else []
