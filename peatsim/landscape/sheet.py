"""Strata as people type them: a thickness is text, so that it can be a class."""

import math
from contextlib import suppress

import pandas as pd

from peatsim.errors import quoted
from peatsim.formatting import separators
from peatsim.i18n import _
from peatsim.landscape.columns import FIELDS, TEXT_KEYS
from peatsim.landscape.strata import THICKNESS_ENDS, Strata, check_strata
from peatsim.landscape.usual_depths import filled
from peatsim.tables.cells import read_interval
from peatsim.tables.units import LENGTH_M


def thickness_text(from_m: float, to_m: float) -> str:
    """
    >>> thickness_text(2.5, 2.5), thickness_text(1, 2), thickness_text(3, math.inf)
    ('2.5', '100-200 cm', '>300 cm')
    """
    if from_m == to_m:
        return f"{from_m:.12g}"
    low = f"{100 * from_m:.12g}"
    return f">{low} cm" if math.isinf(to_m) else f"{low}-{100 * to_m:.12g} cm"


def sheet_of(rows: pd.DataFrame) -> pd.DataFrame:
    """Every key of ``FIELDS``, in rows numbered from 1. An empty cell is NaN."""
    sheet = rows.reindex(columns=list(FIELDS)).set_axis(pd.RangeIndex(1, len(rows) + 1))
    texts = [*TEXT_KEYS, "thickness_m"]
    empty = sheet[texts].isna() | (sheet[texts] == "")
    sheet = sheet.astype({key: "str" if key in texts else "float" for key in FIELDS})
    # Before pandas 3, an empty cell has just become the word "nan".
    sheet[texts] = sheet[texts].mask(empty)
    return sheet


def to_sheet(strata: Strata) -> pd.DataFrame:
    ends_m = (strata.frame[end] for end in THICKNESS_ENDS)
    return sheet_of(
        filled(strata.frame, None).assign(thickness_m=list(map(thickness_text, *ends_m)))
    )


def _ends_m(text: str) -> tuple[float, float]:
    # No peat is thousands of metres thick: only a length in smaller units has a group mark.
    mark = "," if "," in text else "."
    if text.lower().endswith(("cm", "mm")):
        mark = separators()[0]
    with suppress(ValueError):
        low, high, unit = read_interval(text, mark, LENGTH_M)
        factor = unit.factor if unit else 1
        if 0 <= low <= high:
            return round(low * factor, 10), round(high * factor, 10)
    return math.nan, math.nan


def from_sheet(sheet: pd.DataFrame) -> Strata:
    """Rows with nothing in them are passed over."""
    rows = sheet.dropna(how="all")
    texts = rows["thickness_m"].fillna("").str.strip()
    ends_m = {text: _ends_m(text) for text in texts.unique()}
    parsed = pd.DataFrame([ends_m[text] for text in texts], rows.index, list(THICKNESS_ENDS))
    wording = _("Peat thickness is {value}; write metres, or a class such as 100-200 cm.")
    unreadable = texts[(texts != "") & parsed[THICKNESS_ENDS[0]].isna()]
    faults = unreadable.map(lambda text: wording.format(value=quoted(text))).to_dict()
    return check_strata(rows.drop(columns="thickness_m").join(parsed), faults)


def labelled_sheet(sheet: pd.DataFrame) -> pd.DataFrame:
    """For a file that reads back the same, in the current language."""
    labelled = sheet.copy()
    for key, field in FIELDS.items():
        if field.item.choices:
            labelled[key] = sheet[key].map({one.value: one.label for one in field.item.choices})
    return labelled.rename(columns={key: field.title for key, field in FIELDS.items()})
