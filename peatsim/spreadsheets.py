"""CSV and xlsx files in which a user's text can never run as a formula."""

import csv
import io
import math
import re
from collections.abc import Mapping
from datetime import date
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from peatsim.errors import InputError
from peatsim.formatting import number
from peatsim.i18n import _

_FORMULA_STARTS = ("=", "+", "-", "@")
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?")
# Where Excel expects another separator, it starts a new cell at these.
_OTHER_SEPARATORS = re.compile(r"[;\t]")
# It heeds quotes only at the start of its own cells, so a piece between two could still run.
_INNER_FORMULA = re.compile(r'(?<=[;\t\r\n])(?= *[=+@-][^;\t\r\n"]*[;\t\r\n"])')
_BANNED_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\\x00-\x1f]")
_SHEET_NAME_LENGTH = 31
_SHEET_ROWS = 1_048_575  # below the header
_ROWS_SAMPLED_FOR_WIDTH = 200


def csv_bytes(frame: pd.DataFrame) -> bytes:
    r"""UTF-8 with the mark that Excel needs. The index is left out.

    CSV has no cell types, so text that a spreadsheet would run gets a leading apostrophe. Text is
    quoted if any of it has a semicolon or a tab.

    >>> csv_bytes(pd.DataFrame({"site": ["=1+1"], "cm": [-2.5]})).decode("utf-8-sig")
    "site,cm\r\n'=1+1,-2.5\r\n"
    """
    safe = frame.rename(columns=_defused)
    texts = list(safe.columns)
    for position, dtype in enumerate(frame.dtypes):
        if not pd.api.types.is_numeric_dtype(dtype):
            safe.isetitem(position, frame.iloc[:, position].map(_defused).array)
            texts += list(safe.iloc[:, position].unique())
    splits = any(isinstance(text, str) and _OTHER_SEPARATORS.search(text) for text in texts)
    quoting: Any = csv.QUOTE_NONNUMERIC if splits else csv.QUOTE_MINIMAL
    return safe.to_csv(index=False, lineterminator="\r\n", quoting=quoting).encode("utf-8-sig")


def xlsx_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    """A workbook with a sheet for each frame, its header frozen. Indexes are left out."""
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "remove_timezone": True}) as book:
        heading = book.add_format({"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"})
        day = book.add_format({"num_format": "yyyy-mm-dd"})
        taken: set[str] = set()
        for name, frame in sheets.items():
            if len(frame) > _SHEET_ROWS:
                raise InputError(
                    _("A sheet holds {limit} rows at most. Download this table as CSV.").format(
                        limit=number(_SHEET_ROWS)
                    )
                )
            sheet = book.add_worksheet(_sheet_name(name, taken))
            sheet.freeze_panes(1, 0)
            for column, (label, values) in enumerate(frame.items()):
                sheet.write_string(0, column, str(label), heading)
                sheet.set_column(column, column, _width(str(label), values))
                for row, value in enumerate(values, start=1):
                    _write_cell(sheet, row, column, value, day)
    return file.getvalue()


def _defused(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    runs = value.lstrip().startswith(_FORMULA_STARTS) and not _NEGATIVE_NUMBER.fullmatch(value)
    return "'" * runs + _INNER_FORMULA.sub("'", value)


def _write_cell(sheet: Any, row: int, column: int, value: Any, day_format: Any) -> None:
    if pd.isna(value) is True:
        return
    if isinstance(value, bool | np.bool_):
        sheet.write_boolean(row, column, bool(value))
    elif isinstance(value, Real) and math.isfinite(value):
        sheet.write_number(row, column, float(value))
    elif isinstance(value, date):
        sheet.write_datetime(row, column, value, day_format)
    else:
        sheet.write_string(row, column, str(value))


def _cut(text: str, units: int) -> str:
    """Excel counts in units of UTF-16, of which an emoji takes two."""
    return text.encode("utf-16-le", "replace")[: 2 * units].decode("utf-16-le", "ignore")


def _sheet_name(wanted: str, taken: set[str]) -> str:
    """Excel wants short names, distinct whatever their case, and bans some signs."""
    stem = _cut(_BANNED_IN_SHEET_NAMES.sub(" ", wanted), _SHEET_NAME_LENGTH).strip(" '") or "Data"
    name, copy = stem, 1
    while name.casefold() in taken:
        copy += 1
        name = f"{_cut(stem, _SHEET_NAME_LENGTH - 5)} {copy}"
    taken.add(name.casefold())
    return name


def _width(label: str, values: "pd.Series[Any]") -> int:
    shown = (
        f"{value:.8g}" if isinstance(value, float) else str(value)
        for value in values.head(_ROWS_SAMPLED_FOR_WIDTH)
    )
    return min(max(8, min(len(label), 30), *map(len, shown)) + 2, 70)
