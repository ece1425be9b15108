"""Excel's workbooks since 2007: an archive with a member for each sheet."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache

from peatsim.reading.tables.limits import Allowance
from peatsim.reading.tables.workbooks.sheets import Extent, Rows, Scan, Top, read_members

_BOOK, _LINKS, _STRINGS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml"
_OTHER_MEMBERS = ("xl/styles.xml", "_rels/.rels")
# Calamine copies a shared text into each of its cells, which only matters for long ones.
_LONG_TEXT = 64
_CLAIM = re.compile(rb"uniqueCount(?=\s*=)")


def _local(name: str) -> str:
    return name.rpartition(":")[2]


class _Listing(Scan):
    """The attributes of every element of one kind."""

    def __init__(self, allowance: Allowance, tag: str) -> None:
        super().__init__(allowance)
        self.tag = tag
        self.found: list[dict[str, str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) == self.tag:
            self.found.append({_local(key): value for key, value in attributes.items()})


class _Strings(Scan):
    def __init__(self, allowance: Allowance) -> None:
        super().__init__(allowance)
        self.lengths: list[int] = []
        self.parser.CharacterDataHandler = self.text

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if _local(tag) == "si":
            self.lengths.append(0)

    def text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)


@lru_cache(maxsize=4096)
def _column_number(letters: str) -> int:
    """
    >>> _column_number("A"), _column_number("XFD")
    (1, 16384)
    """
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 6):
        raise ValueError(letters)
    return sum((ord(c) - 64) * 26**place for place, c in enumerate(reversed(letters.upper())))


class _Sheet(Scan):
    """A row or a cell may leave out its place, and then follows the one before."""

    def __init__(self, allowance: Allowance, long_texts: dict[str, int], top: Top | None) -> None:
        super().__init__(allowance)
        self.extent = Extent(allowance, top)
        self.prefix = ""
        self._long_texts = long_texts
        self._offset = self._row = self._last_row = self._last_column = self._filled = 0
        self._reference, self._cells_since, self._is_shared = "", 0, False
        if long_texts:
            self.parser.CharacterDataHandler = self.text

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = _local(tag) if ":" in tag else tag
        if name == "c":
            self._is_shared = attributes.get("t") == "s"
            if "r" in attributes:
                self._reference, self._cells_since = attributes["r"], 0
            else:
                self._cells_since += 1
        elif name in ("v", "is"):
            # A cell with no value holds formatting only, and takes no room.
            row, column = self._row, self._cells_since
            if reference := self._reference:
                letters = reference.rstrip("0123456789")
                row, column = int(reference[len(letters) :]), column + _column_number(letters)
            self._filled += 1
            if row > self._last_row:
                self._last_row = row
            if column > self._last_column:
                self._last_column = column
        elif name == "row":
            self.end_row()
            self._offset, self.prefix = self.parser.CurrentByteIndex, tag[:-3]
            self._row = int(attributes.get("r", self._row + 1))
            self._reference, self._cells_since = "", 0

    def end_row(self) -> None:
        if self._filled:
            self.extent.add_row(self._offset, self._last_row, self._last_column, self._filled)
            self._filled = 0

    def text(self, text: str) -> None:
        if self._is_shared and text in self._long_texts:
            self.allowance.spend(characters=self._long_texts[text])


class Xlsx:
    def __init__(self, data: bytes, allowance: Allowance) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._allowance = allowance
        self._stored = {
            name.lower().replace("\\", "/").lstrip("/"): name for name in self._archive.namelist()
        }
        sheets, links = _Listing(allowance, "sheet"), _Listing(allowance, "Relationship")
        strings = _Strings(allowance)
        scans = {_BOOK: sheets, _LINKS: links, _STRINGS: strings}
        scans |= {member: Scan(allowance) for member in _OTHER_MEMBERS}
        self._shared = {
            member: scan.read(self._archive, self._stored[member.lower()])
            for member, scan in scans.items()
            if member.lower() in self._stored
        }
        if _STRINGS in self._shared:
            # Calamine would set aside room for as many texts as the file claims to have.
            self._shared[_STRINGS] = _CLAIM.sub(b"unused", self._shared[_STRINGS])
        self._long_texts = {str(n): k for n, k in enumerate(strings.lengths) if k > _LONG_TEXT}
        targets = {link["Id"]: link["Target"] for link in links.found}
        members = {one["name"]: _member(targets[one["id"]]) for one in sheets.found if one["id"]}
        self._members = {name: m for name, m in members.items() if "chartsheets/" not in m}
        self.names = tuple(self._members)

    def _measured(self, member: str, top: Top | None) -> bytes:
        """A sheet's XML, closed again if it is cut below its top."""
        scan = _Sheet(self._allowance, self._long_texts, top)
        extent = scan.extent
        xml = scan.read(self._archive, self._stored[member.lower()], lambda: bool(extent.top_end))
        scan.end_row()
        closing = f"</{scan.prefix}sheetData></{scan.prefix}worksheet>".encode()
        return xml[: extent.top_end] + closing if extent.top_end else xml

    def read(self, names: Sequence[str], top: Top | None = None) -> Iterator[Rows]:
        members = {m: self._measured(m, top) for m in map(self._members.__getitem__, names)}
        return read_members(self._shared | members, names)


def _member(target: str) -> str:
    """
    >>> {_member(target) for target in ("sheets/1.xml", "/xl/sheets/1.xml", "xl/sheets/1.xml")}
    {'xl/sheets/1.xml'}
    """
    return posixpath.join("" if target.startswith("xl/") else "xl", target).lstrip("/")
