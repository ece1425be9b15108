"""Excel 97's workbooks. Calamine fills out every sheet on opening one; xlrd loads one, unfilled."""

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from peatsim.reading.tables.cells import Cell
from peatsim.reading.tables.limits import Allowance
from peatsim.reading.tables.workbooks.sheets import Extent, Rows, Top

# xlrd's kinds of cell.
_TEXT, _NUMBER, _DATE, _TRUTH = 1, 2, 3, 4


class _Chain(dict[int, int]):
    """Each sector can be followed once: xlrd would go round a damaged file's loop for ever."""

    def __getitem__(self, sector: int) -> int:
        return self.pop(sector)


class Xls:
    def __init__(self, data: bytes, allowance: Allowance) -> None:
        import xlrd

        log = io.StringIO()
        container: Any = xlrd.compdoc.CompDoc(data, log, ignore_workbook_corruption=True)
        container.SSAT = _Chain(enumerate(container.SSAT))
        streams = map(container.locate_named_stream, ("Workbook", "Book"))
        stream = next(mem[start : start + size] for mem, start, size in streams if size)
        self._book = xlrd.book.open_workbook_xls(
            file_contents=stream, logfile=log, on_demand=True, ragged_rows=True
        )
        self._allowance = allowance
        self.names = tuple(self._book.sheet_names())

    def _cell(self, kind: int, value: Any) -> Cell:
        from xlrd.xldate import xldate_as_datetime

        if kind == _DATE:
            with suppress(OverflowError, ValueError):
                moment: Any = xldate_as_datetime(value, self._book.datemode)
                return moment if value >= 1 else str(moment.time())
        if kind == _TRUTH:
            return str(bool(value))
        cell: Cell = value if kind in (_TEXT, _NUMBER, _DATE) else ""
        return cell

    def _rows(self, name: str, top: Top | None) -> Iterator[list[Cell]]:
        sheet, extent = self._book.sheet_by_name(name), Extent(self._allowance, top)
        self._book.unload_sheet(name)
        self._allowance.spend(sheet.nrows // 2)
        if top is None:
            extent.add_row(0, sheet.nrows, sheet.ncols, 0)
        for row in range(sheet.nrows):
            cells = list(map(self._cell, sheet.row_types(row), sheet.row_values(row)))
            if cells:
                extent.add_row(row, row + 1, len(cells), len(cells) - cells.count(""))
            if extent.top_end is not None:
                return
            self._allowance.spend(characters=sum(len(c) for c in cells if isinstance(c, str)))
            yield cells

    def read(self, names: Sequence[str], top: Top | None = None) -> Iterator[Rows]:
        return (list(self._rows(name, top)) for name in names)
