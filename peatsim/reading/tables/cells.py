"""Read one cell as a number or an interval."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime

from peatsim.formatting import separators
from peatsim.reading.tables.units import KNOWN, Unit, by_spelling, squash

Cell = str | float | date
"""Text, or what a workbook stores as a number or a date."""

_MISSING = {
    *("", "na", "nan", "nat", "null", "nil", "none", "nd", "nm", "nr", "ns", "x", "missing"),
    *("nodata", "notmeasured", "notavailable", "notdetermined", "unknown", "blank", "empty"),
    *("td", "tad", "ta", "tidakada", "tidakadadata", "tidakdiukur", "kosong"),
    *("div0", "value", "ref", "num", "name"),
}
_MISSING_CODE = re.compile(r"-9{3,}([.,][09]+)?")
_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒", "-") | {"≥": ">", "≤": "<", "’": "'"})
_NUMBER = r"(?:\d[\d.,']*(?: \d{3}(?!\d)[\d.,]*)*|[.,]\d+)(?:e[+-]?\d+)?"
_UNIT = r"(?:[a-z%‰][a-z%/\d]*)?"
_SINGLE = re.compile(rf"([+-]? ?{_NUMBER}) ?({_UNIT})")
# A footnote's mark, or a spread such as "± 0.02", after the value.
_REMARK = re.compile(r"(?<=[\d%]) ?(?:\*+\)?|(?:±|\+/-) ?[\d.,]+)$")
_LENGTH = r"(?:[cm]?m|(?:[cs]enti)?met(?:er|re)s?)?"
# Classes that must not overlap are printed as "100-<200", ">100-200" or "100 <= d < 200".
_TO = (
    r"(?:(?:--?|to|s/d|s\.?d\.?|sampai(?: dengan)?|hingga|~|_|\.\.)(?: ?<=?)?|<=?(?: ?[a-z] ?<=?)?)"
)
_RANGE = re.compile(rf"(?:>=? ?)?(-?{_NUMBER}) ?({_LENGTH}) ?{_TO} ?(-?{_NUMBER}) ?({_UNIT})")
_OVER = r"(?:>=?|=>|over|above|(?:more|greater|deeper) than|lebih(?: dari)?|di ?atas)"
_BEYOND = re.compile(rf"{_OVER} ?({_NUMBER}) ?({_UNIT})")
_AND_ON = r"(?:\+|-|- ?end|- ?base|- ?dasar|(?:or|and) (?:more|over|above)|atau lebih|ke ?atas)"
_ONWARD = re.compile(rf"({_NUMBER}) ?({_UNIT}) ?{_AND_ON} ?({_UNIT})")
_UNDER = r"(?:<=?|=<|under|below|up to|less than|kurang(?: dari)?|di ?bawah)"
_UP_TO = re.compile(rf"{_UNDER} ?({_NUMBER}) ?({_UNIT})")
# Hemispheres in English and Indonesian: LS is south, BB is west.
_HEMISPHERE = r"(?:[nsew]|l[us]|b[tb])?"
_DEGREES = re.compile(
    rf"(-?){_HEMISPHERE} ?(\d+(?:[.,]\d+)?) ?[°o] ?(?:(\d+(?:[.,]\d+)?) ?['′] ?)?"
    rf"(?:(\d+(?:[.,]\d+)?) ?[\"”'′]{{0,2}} ?)?{_HEMISPHERE}"
)
_DECIMAL_DEGREES = re.compile(r"^(\d{1,3}[.,]\d+) ?([nsew]|l[us]|b[tb])$")
_EITHER_MARK = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_DIGIT = re.compile(r"\d")
_DIGIT_RUN = re.compile(r"\d[\d.,]*\d")
_WELL_FORMED = {
    mark: re.compile(
        rf"[+-]?([1-9]\d{{0,2}}([{group}' ]\d{{3}})+|\d*)([{mark}]\d*)?(e[+-]?\d+)?", re.ASCII
    )
    for mark, group in (".,", ",.")
}
_LONGEST_NUMBER = 48


class EitherMark(Exception):
    """A number such as 1.234, where nothing says which mark is the decimal one."""


def as_text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    return cell.isoformat() if isinstance(cell, date) else f"{cell:.15g}"


def is_missing(cell: Cell) -> bool:
    text = as_text(cell)
    if text[:1].isdigit():
        return False
    return bool(_MISSING_CODE.fullmatch(text.translate(_SIGNS))) or squash(text) in _MISSING


def is_numeric(cell: Cell) -> bool:
    """Whether it is a number or an interval, in any known unit."""
    if isinstance(cell, str) and not _DIGIT.search(cell):
        return False
    try:
        read_interval(cell, ".", KNOWN)
    except ValueError:
        return False
    return True


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The marks that these cells can only be using as decimal marks.

    >>> decimal_marks(["1,234", "20"]), decimal_marks(["0,125"]), decimal_marks(["1,234,567"])
    (set(), {','}, {'.'})
    """
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and ("." in cell or "," in cell):
            for run in _DIGIT_RUN.findall(cell[:_LONGEST_NUMBER]):
                fits = [mark for mark, form in _WELL_FORMED.items() if form.fullmatch(run)]
                if len(fits) == 1:
                    marks.add(fits[0])
    return marks


def read_number(
    cell: Cell, decimal: str | None, units: tuple[Unit, ...] = ()
) -> tuple[float, Unit | None]:
    """The value, and the unit if the cell names one. Raises ``ValueError`` for anything else.

    >>> read_number("1.234,5", None)[0], read_number("1.234", ",")[0]
    (1234.5, 1234.0)
    >>> read_number("2°15'00.0 LS", None)[0]
    -2.25
    """
    if isinstance(cell, float) and math.isfinite(cell):
        return cell, None
    text = _REMARK.sub("", _tidy(cell))
    # Accountants' formats for a negative number.
    if parts := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text):
        text = "-" + (parts[1] or parts[2])
    if parts := _DEGREES.fullmatch(_DECIMAL_DEGREES.sub(r"\1°\2", text)):
        sixtieths = (float((part or "0").replace(",", ".")) for part in parts.groups()[1:])
        degrees = sum(part / 60**place for place, part in enumerate(sixtieths))
        return (-degrees if re.search("[-sw]|bb", text) else degrees), None
    if parts := _SINGLE.fullmatch(text):
        return _value(parts[1], decimal), _unit(parts[2], units)
    raise ValueError(cell)


def has_thousands_point(largest: float) -> bool:
    """Whether a user of the current language may type a point for thousands, in such a value."""
    return separators()[1] == "." and largest >= 1000


def read_typed(text: str) -> float | str | None:
    """A number as the current language writes it. Other text is left for a check to name.

    >>> read_typed("1,200.5"), read_typed("many"), read_typed(" ")
    (1200.5, 'many', None)
    """
    try:
        return read_number(text, separators()[0])[0]
    except ValueError:
        return text.strip() or None


def read_interval(
    cell: Cell, decimal: str | None, units: tuple[Unit, ...] = ()
) -> tuple[float, float, Unit | None]:
    """
    >>> [read_interval(text, ".")[:2] for text in ("0–20", "20 s/d 50", ">400", "35")]
    [(0.0, 20.0), (20.0, 50.0), (400.0, inf), (35.0, 35.0)]
    """
    if isinstance(cell, str):
        text = _tidy(cell).strip("()[] ")
        if parts := _RANGE.fullmatch(text):
            low, high = _value(parts[1], decimal), _value(parts[3], decimal)
            unit = _unit(parts[4], units)
            if unit and (first := _unit(parts[2], units)):
                low *= first.factor / unit.factor
            return low, high, unit
        if parts := _BEYOND.fullmatch(text) or _ONWARD.fullmatch(text):
            return _value(parts[1], decimal), math.inf, _unit("".join(parts.groups()[1:]), units)
        if parts := _UP_TO.fullmatch(text):
            return 0.0, _value(parts[1], decimal), _unit(parts[2], units)
    value, unit = read_number(cell, decimal, units)
    return value, value, unit


def _tidy(cell: Cell) -> str:
    if not isinstance(cell, str) or len(cell := cell.strip()) > _LONGEST_NUMBER:
        raise ValueError(cell)
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).translate(_SIGNS).replace("\u200b", "")
    # Spreadsheets force a cell to be text with '12 or ="12".
    return " ".join(cell.lower().lstrip("'=").strip('"').split())


def _value(text: str, decimal: str | None) -> float:
    text = text.replace("- ", "-")
    if decimal is None and _EITHER_MARK.fullmatch(text):
        raise EitherMark(text)
    for mark, group in (",.", ".,") if decimal == "," else (".,", ",."):
        if _WELL_FORMED[mark].fullmatch(text):
            bare = text.replace(group, "").replace("'", "").replace(" ", "")
            if math.isfinite(value := float(bare.replace(mark, "."))):
                return value
    raise ValueError(text)


def _unit(text: str, units: tuple[Unit, ...]) -> Unit | None:
    if not text:
        return None
    if unit := by_spelling(units).get(squash(text)):
        return unit
    raise ValueError(text)
