"""Files of up to 1 MB that ask for as much work as they can, for ``benchmarks.tables``."""

import io
import random
import struct
import zipfile
from collections.abc import Callable
from functools import partial

SMALL_BYTES = 1_000_000
HEADER = ["Area (ha)", "Peat thickness (m)", "Land use", "Drainage depth (cm)"]
ROW = ["1200", "3", "Shrub", "60"]
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(members: dict[str, str | bytes], padding_bytes: int = 0) -> bytes:
    """Padding makes the file larger, and so earns it more work."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
        archive.writestr("padding", random.Random(1).randbytes(padding_bytes))
    return file.getvalue()


def xlsx_row(cells: list[str], place: str = "") -> str:
    texts = (f'<c t="inlineStr"><is><t>{cell}</t></is></c>' for cell in cells)
    return f"<row {place}>{''.join(texts)}</row>"


def xlsx(*sheets: str, strings: str = "<sst/>", padding_bytes: int = 0) -> bytes:
    """Each sheet is the XML of its rows."""
    numbers = range(len(sheets))
    listed = "".join(f'<sheet name="S{n}" sheetId="{n + 1}" r:id="r{n}"/>' for n in numbers)
    links = "".join(
        f'<Relationship Id="r{n}" Type="{_RELATIONS}/worksheet" Target="worksheets/{n}.xml"/>'
        for n in numbers
    )
    root = f'<Relationship Id="r" Type="{_RELATIONS}/officeDocument" Target="xl/workbook.xml"/>'
    members: dict[str, str | bytes] = {
        "_rels/.rels": f"<Relationships>{root}</Relationships>",
        "xl/workbook.xml": f'<workbook xmlns:r="{_RELATIONS}"><sheets>{listed}</sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{links}</Relationships>",
        "xl/sharedStrings.xml": strings,
    }
    for number, rows in enumerate(sheets):
        xml = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
        members[f"xl/worksheets/{number}.xml"] = xml
    return zipped(members, padding_bytes)


def ods_row(cells: list[str], repeat: int = 1, skip_columns: int = 0) -> str:
    gap = f'<table:table-cell table:number-columns-repeated="{skip_columns}"/>' * bool(skip_columns)
    texts = "".join(
        f'<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>'
        for cell in cells
    )
    return f"<table:table-row table:number-rows-repeated='{repeat}'>{gap}{texts}</table:table-row>"


def ods(*sheets: str, padding_bytes: int = 0) -> bytes:
    tables = (f'<table:table table:name="S{n}">{x}</table:table>' for n, x in enumerate(sheets))
    body = f"<office:body><office:spreadsheet>{''.join(tables)}</office:spreadsheet></office:body>"
    xml = f"<office:document-content>{body}</office:document-content>"
    return zipped({"content.xml": xml}, padding_bytes)


def xls(*sheets: dict[tuple[int, int], str]) -> bytes:
    """Text cells by row and column, counted from 0: the least that makes an Excel 97 workbook."""

    def record(kind: int, body: bytes = b"") -> bytes:
        return struct.pack("<HH", kind, len(body)) + body

    def part(kind: int, body: bytes) -> bytes:
        return record(0x809, struct.pack("<HH12x", 0x600, kind)) + body + record(0xA)

    def label(place: tuple[int, int], text: str) -> bytes:
        return record(0x204, struct.pack("<HH2xHx", *place, len(text)) + text.encode())

    parts = [part(0x10, b"".join(map(label, cells, cells.values()))) for cells in sheets]
    listing, start = b"", len(part(5, b"")) + 16 * len(parts)
    for number, sheet in enumerate(parts):
        listing += record(0x85, struct.pack("<I2xBx", start, 4) + b"S%03d" % number)
        start += len(sheet)
    return _compound_file(part(5, listing) + b"".join(parts))


def _compound_file(stream: bytes) -> bytes:
    """Sectors of 512 bytes: the stream, the directory, then the table that chains them."""
    count, last = max(len(stream) // 512 + 1, 8), -2
    tables = count // 126 + 1

    def entry(name: str, kind: int, child: int, start: int, size: int) -> bytes:
        fields = (2 * len(name) + 2, kind, -1, -1, child, start, size)
        return struct.pack("<64sHBx3i36xiq", name.encode("utf-16-le"), *fields)

    def numbers(values: list[int], size: int) -> bytes:
        return struct.pack(f"<{len(values)}i", *values).ljust(size, b"\xff")

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H10x2i4x5i", 0x3E, 3, 0xFFFE, 9, 6, tables, count, 4096, last, 0, last, 0
    )
    directory = entry("Root Entry", 5, 1, last, 0) + entry("Workbook", 2, -1, 0, 512 * count)
    return (
        header
        + numbers([count + 1 + table for table in range(tables)], 436)
        + stream.ljust(512 * count, b"\0")
        + directory.ljust(512, b"\0")
        + numbers([*range(1, count), last, last, *[-3] * tables], 512 * tables)
    )


def _words(count: int, seed: int = 0) -> list[str]:
    """Distinct headers, each near enough to a wanted one to be weighed."""
    return [f"depth area {seed}x{number}" for number in range(count)]


def _text(start: str, repeated: str, size_bytes: int = SMALL_BYTES) -> bytes:
    return (start + repeated * ((size_bytes - len(start)) // len(repeated))).encode()


XLSX_TABLE = xlsx_row(HEADER) + xlsx_row(ROW)
ODS_TABLE = ods_row(HEADER) + ods_row(ROW)
XLS_TABLE = {(r, c): text for r, row in enumerate((HEADER, ROW)) for c, text in enumerate(row)}
_CSV_TABLE = ",".join(HEADER) + "\n" + ",".join(ROW) + "\n"
_FAR_XLSX = xlsx_row(["a"]) + "<row r='199001'><c r='AX199001'><v>1</v></c></row>"
_FAR_ODS = ods_row(["a"]) + ods_row([], 199_000) + ods_row(["b"], skip_columns=49)
_FULL = {"padding_bytes": 900_000}
_NUMBERS = "<row><c><v>5</v></c><c><v>3</v></c><c><v>2006</v></c><c><v>60</v></c></row>"

TABLES: dict[str, Callable[[], bytes]] = {
    "xlsx: far cells on 200 other sheets": lambda: xlsx(XLSX_TABLE, *[_FAR_XLSX] * 200),
    "xlsx: a far cell below the table": lambda: xlsx(XLSX_TABLE + _FAR_XLSX),
    "xlsx: the largest empty rectangle": lambda: xlsx(
        XLSX_TABLE + "<row r='190000'><c r='O190000'><v>1</v></c></row>", **_FULL
    ),
    "xlsx: the most rows": lambda: xlsx(XLSX_TABLE + _NUMBERS * 130_000, **_FULL),
    "xlsx: 5 million empty cells": lambda: xlsx(XLSX_TABLE + "<c/>" * 5_000_000, **_FULL),
    "xlsx: a long text in every cell": lambda: xlsx(
        XLSX_TABLE + ("<row>" + '<c t="s"><v>0</v></c>' * 4 + "</row>") * 30_000,
        strings=f"<sst><si><t>{'a b ' * 8000}</t></si></sst>",
    ),
    "xlsx: claims a trillion texts": lambda: xlsx(
        XLSX_TABLE, strings='<sst\nuniqueCount="1000000000000"></sst>'
    ),
    "xlsx: one endless tag": lambda: xlsx(f"<row a='{'a' * 30_000_000}'/>"),
    "xlsx: 400 sheets of headers": lambda: xlsx(
        *("".join(xlsx_row(_words(50, 6 * s + r)) for r in range(6)) for s in range(400))
    ),
    "ods: far cells on 200 other sheets": lambda: ods(ODS_TABLE, *[_FAR_ODS] * 200),
    "ods: a row a billion times": lambda: ods(ODS_TABLE + ods_row(ROW, 10**9)),
    "ods: the most rows": lambda: ods(ODS_TABLE + ods_row(ROW, 140_000), **_FULL),
    "ods: a billion spaces": lambda: ods(ODS_TABLE + ods_row(['<text:s text:c="1000000000"/>'])),
    "ods: a long text in every row": lambda: ods(ODS_TABLE + ods_row(["a" * 10**5], 10**5)),
    "xls: far cells on 200 other sheets": lambda: xls(XLS_TABLE, *[{(65535, 255): "a"}] * 200),
    "xls: a far cell in every row": lambda: xls({(row, 255): "a" for row in range(65536)}),
    "csv: the most rows": lambda: _text(_CSV_TABLE, "5,3,hti,6\n"),
    "csv: every row at fault": lambda: _text(_CSV_TABLE, "x,,,\n"),
    "csv: a wide header over short rows": lambda: _text(
        ",".join(HEADER + _words(1990)) + "\n", ",".join(ROW) + "\n", 60_000
    ),
    "csv: rows of headers": lambda: "\n".join(
        ",".join(_words(1990, r)) for r in range(25)
    ).encode(),
    "csv: every name unknown": lambda: (
        _CSV_TABLE + "".join(f"5,3,a/b {number},6\n" for number in range(55_000))
    ).encode(),
    "csv: separators": partial(_text, _CSV_TABLE, ",;\t|" * 400 + "a\n"),
    "csv: quotation marks": partial(_text, _CSV_TABLE, '"",",'),
}
TOML: dict[str, Callable[[], bytes]] = {
    "toml: a key of quoted parts": lambda: b'"a=".' * 39_000 + b"a=1",
    "toml: a key in curly quotes": lambda: "“#=”.".encode() * 22_000 + b"a=1",
    "toml: nested lists": partial(_text, "a=", "[", 200_000),
    "toml: open strings": partial(_text, "a=", '"""\\', 200_000),
    "toml: an endless number": partial(_text, "area_ha=0x", "f", 200_000),
    "toml: many layers": lambda: _text("peat.layers=[", "{},", 199_000) + b"]",
    "toml: many keys": lambda: "".join(f"k{n}.a.a.a.a=1\n" for n in range(11_000)).encode(),
}
_LANDSCAPE = "landscape_version=1\n"
LANDSCAPES: dict[str, Callable[[], bytes]] = {
    "landscape: the most strata": lambda: (
        _text(_LANDSCAPE + "strata=[", "{area_ha='x',row=1},", 999_000) + b"]"
    ),
    "landscape: many tables": lambda: (
        _LANDSCAPE + "".join(f"[{n}{'.a' * (n < 19_000)}]\n" for n in range(120_000))
    ).encode(),
    "landscape: many shares": lambda: (
        _text(_LANDSCAPE + "settings.conversion_shares=[", "[],", 999_000) + b"]"
    ),
}
