"""Strata as people type them: a thickness is text, so that it can be a class."""

import math
import re
from typing import Any, cast

import pandas as pd

from peatsim.errors import quoted
from peatsim.formatting import plain, separators
from peatsim.i18n import _
from peatsim.land.strata import THICKNESS_ENDS, Strata, check_strata
from peatsim.land.strata_columns import FIELDS, TEXT_KEYS
from peatsim.land.thickness import NO_THICKNESS, ends_m
from peatsim.land.usual_depths import filled
from peatsim.reading.tables.cells import read_number

# An editor holds these as text, so that they are read in the page's language and not the browser's.
TYPED_KEYS = tuple(key for key in FIELDS if key not in TEXT_KEYS)
NUMBER_KEYS = tuple(key for key in TYPED_KEYS if key != "thickness_m")


def thickness_text(from_m: float, to_m: float) -> str:
    """
    >>> thickness_text(2.5, 2.5), thickness_text(1, 2), thickness_text(3, math.inf)
    ('2.5', '100-200 cm', '>300 cm')
    """
    if from_m == to_m:
        return f"{from_m:.12g}"
    low = f"{100 * from_m:.12g}"
    return f">{low} cm" if math.isinf(to_m) else f"{low}-{100 * to_m:.12g} cm"


def _numbers(cells: "pd.Series[Any]") -> "pd.Series[float]":
    """NaN where a cell holds text."""
    if cells.dtype == float:
        return cells
    return (
        cells.astype(object)
        .map(lambda c: None if isinstance(c, str) or pd.isna(c) else c)
        .astype(float)
    )


def sheet_of(rows: pd.DataFrame) -> pd.DataFrame:
    """Every key of ``FIELDS``, in rows numbered from 1. An empty cell is NaN.

    Text that was typed where a number belongs is kept, to be named and corrected.
    """
    sheet = rows.reindex(columns=list(FIELDS)).set_axis(pd.RangeIndex(1, len(rows) + 1))
    for key, cells in sheet.items():
        if key in NUMBER_KEYS:
            numbers = _numbers(cells)
            is_text = cells.notna() & numbers.isna()
            sheet[key] = numbers.astype(object).mask(is_text, cells) if is_text.any() else numbers
        else:
            # Before pandas 3, an empty cell becomes the word "nan".
            sheet[key] = cells.astype("str").mask(cells.isna() | (cells == ""))
    return sheet


def to_sheet(strata: Strata) -> pd.DataFrame:
    ends = (strata.frame[end] for end in THICKNESS_ENDS)
    return sheet_of(filled(strata.frame, None).assign(thickness_m=list(map(thickness_text, *ends))))


def typed_cell(key: str, cell: object) -> object:
    """What a sheet holds for a cell that was typed in the current language.

    >>> typed_cell("area_ha", "1,200"), typed_cell("area_ha", "2 km2"), typed_cell("area_ha", "a")
    (1200.0, 200.0, 'a')
    """
    if key not in TYPED_KEYS or not isinstance(cell, str):
        return cell
    if key == "thickness_m":
        # No peat is thousands of metres thick: only a length in smaller units has a group mark.
        from_m, to_m = ends_m(cell, separators()[0] if re.search("[cm]m", cell.lower()) else None)
        return cell.strip() if math.isnan(from_m) else thickness_text(from_m, to_m)
    try:
        value, unit = read_number(cell, separators()[0], FIELDS[key].column.units)
    except ValueError:
        return cell.strip() or None
    return value * unit.factor if unit else value


def as_typed(sheet: pd.DataFrame) -> pd.DataFrame:
    """Its numbers as text in the current language, for an editor."""

    def shown(key: str, cell: object) -> str:
        if not isinstance(cell, str):
            return plain(cast(float, cell))
        is_read = key == "thickness_m" and not math.isnan(ends_m(cell)[0])
        return cell.replace(".", separators()[0]) if is_read else cell

    typed = {}
    for key in TYPED_KEYS:
        texts = {cell: shown(key, cell) for cell in sheet[key].dropna().unique()}
        typed[key] = sheet[key].map(texts).astype("string")
    return sheet.assign(**typed)


def from_sheet(sheet: pd.DataFrame) -> Strata:
    """Rows with nothing in them are passed over."""
    rows = sheet.dropna(how="all")
    texts = rows["thickness_m"].astype(object).map(str.strip, na_action="ignore")
    by_text = {text: ends_m(text) for text in texts.dropna().unique()}
    ends = [by_text.get(text, (math.nan, math.nan)) for text in texts]
    parsed = pd.DataFrame(ends, rows.index, list(THICKNESS_ENDS))
    unreadable = texts[texts.notna() & parsed[THICKNESS_ENDS[0]].isna()]
    faults = {row: _(NO_THICKNESS).format(value=quoted(text)) for row, text in unreadable.items()}
    numbers = {key: _numbers(rows[key]) for key in NUMBER_KEYS}
    for key, values in numbers.items():
        for row, text in rows[key][rows[key].notna() & values.isna()].items():
            faults.setdefault(row, FIELDS[key].complaint(text))
    return check_strata(rows.drop(columns="thickness_m").assign(**numbers).join(parsed), faults)


def labelled_sheet(sheet: pd.DataFrame) -> pd.DataFrame:
    """For a file that reads back the same, in the current language."""
    labelled = sheet.copy()
    for key, field in FIELDS.items():
        if field.item.choices:
            labelled[key] = sheet[key].map({one.value: one.label for one in field.item.choices})
    return labelled.rename(columns={key: field.title for key, field in FIELDS.items()})
