"""Read one cell as a date, with or without a time."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from functools import cache

from babel.dates import get_month_names

from peatsim.reading.tables.cells import Cell, as_text
from peatsim.reading.tables.units import squash

# The languages of tropical peat. Peru spells September its own way.
_LOCALES = ("en", "id", "ms", "es", "es_PE", "fr", "pt")
# Indonesian spellings that are in use, but not in Babel.
_OTHER_SPELLINGS = {"pebruari": 2, "ags": 8, "agt": 8, "nopember": 11}
_WORD = re.compile(r"[^\W\d_]+")
_TIME = re.compile(
    r"(?:^|[ t,]+)(\d{1,2})(?:[:h]|(?<=[ t,]\d)\.|(?<=[ t,]\d\d)\.)(\d\d)"
    r"(?:[:.](\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\.?)?"
    r" ?(?:z|utc|gmt|wib|wita?)? ?(?:[+-]\d\d?(?::?\d\d)?)?(?=$| [^\W\d]| \d{4}$| \d\d?[-/.]\d)"
)
_DAY_AND_MONTH = re.compile(r"(\d{1,2})[-/. ](\d{1,2})[-/. ](\d{4}|\d\d)(?!\d)")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/. ]|(?=\d{3}))(\d\d?)(?:[-/. ]?(\d\d?))?")
_MONTH_AND_YEAR = re.compile(r"(\d{1,2})[-/](\d{4})")
# How a spreadsheet shows a month: Jan-21. A day would come first, as 21-Jan.
_MONTH_AND_SHORT_YEAR = re.compile(r"[^\W\d_]+\.?-\d\d")
_UNBROKEN = re.compile(r"(\d{8})t?(\d\d)(\d\d)(\d\d)?z?")
_SPREADSHEET_DAY_ZERO = datetime(1899, 12, 30)
_SPREADSHEET_DAY = re.compile(r"[2-7]\d{4}([.,]\d+)?")
_LONGEST_DATE = 64
_YEARS = range(1900, 2201)


class EitherOrder(Exception):
    """A date such as 1/2/21, where nothing says whether the day or the month is first."""


def date_orders(cells: Iterable[Cell]) -> set[str]:
    """The orders that these dates prove.

    >>> date_orders(["1/2/21", "1/13/21"])
    {'mdy'}
    """
    orders = set()
    for cell in cells:
        if isinstance(cell, str) and (parts := _DAY_AND_MONTH.match(cell.strip())):
            first, second = int(parts[1]), int(parts[2])
            if (first > 12) != (second > 12):
                orders.add("dmy" if first > 12 else "mdy")
    return orders


def read_date(cell: Cell, order: str | None) -> datetime:
    """Clock time as written; a time zone is ignored. Raises ``ValueError`` for anything else.

    >>> read_date("17 Agustus 2021 06:30", None), read_date("1er août 2021", None).month
    (datetime.datetime(2021, 8, 17, 6, 30), 8)
    """
    if isinstance(cell, date):
        moment = cell if isinstance(cell, datetime) else datetime(cell.year, cell.month, cell.day)
    elif len(text := as_text(cell)) <= _LONGEST_DATE:
        moment = _from_text(" ".join(text.lower().split()), order)
    else:
        raise ValueError(cell)
    if moment.year not in _YEARS:
        raise ValueError(cell)
    return moment


def is_date(cell: Cell) -> bool:
    try:
        read_date(cell, None)
    except EitherOrder:
        return True
    except ValueError:
        return False
    return True


def month_named(word: str) -> int | None:
    """The month whose name starts so, in any of the languages.

    >>> [month_named(word) for word in ("Mac", "févr.", "out", "jui", "Marsh")]
    [3, 2, 10, None, None]
    """
    return _months().get(squash(word))


@cache
def _months() -> dict[str, int]:
    names = [*_OTHER_SPELLINGS.items()]
    for locale in _LOCALES:
        wide, short = get_month_names(locale=locale), get_month_names("abbreviated", locale=locale)
        names += [(squash(name), month) for month, name in (*wide.items(), *short.items())]
    starts = {(name[:end], month) for name, month in names for end in range(3, len(name) + 1)}
    counts = Counter(start for start, _month in starts)
    return {start: month for start, month in starts if counts[start] == 1}


def _from_text(text: str, order: str | None) -> datetime:
    if _SPREADSHEET_DAY.fullmatch(text):
        return _SPREADSHEET_DAY_ZERO + timedelta(days=float(text.replace(",", ".")))
    if parts := _UNBROKEN.fullmatch(text):
        text = f"{parts[1]} {parts[2]}:{parts[3]}:{parts[4] or '00'}"
    clock = timedelta()
    if time := _TIME.search(text):
        hour, minute, second = (int(part or 0) for part in time.groups()[:3])
        if (hour, minute, second) > (24, 0, 0) or minute > 59 or second > 60:
            raise ValueError(text)
        hour = hour % 12 + 12 * (time[4] == "p") if time[4] else hour
        clock = timedelta(hours=hour, minutes=minute, seconds=second)
        text = (text[: time.start()] + text[time.end() :]).strip()
    year, month, day = _year_month_day(text, order)
    if year < 100:
        year += 2000 if year < 70 else 1900
    if year not in _YEARS:
        raise ValueError(text)
    return datetime(year, month, day) + clock


def _year_month_day(text: str, order: str | None) -> tuple[int, int, int]:
    """A month with no day stands for its first."""
    if parts := _MONTH_AND_YEAR.fullmatch(text):
        return int(parts[2]), int(parts[1]), 1
    if parts := _YEAR_FIRST.fullmatch(text):
        return int(parts[1]), int(parts[2]), int(parts[3] or 1)
    if parts := _DAY_AND_MONTH.fullmatch(text):
        first, second, year = map(int, parts.groups())
        if order is None and first != second:
            raise EitherOrder(text)
        return (year, first, second) if order == "mdy" else (year, second, first)
    return _with_month_name(text)


def _with_month_name(text: str) -> tuple[int, int, int]:
    """Unpacking raises ``ValueError`` where there are too many or too few parts."""
    # The first three letters forgive a misspelt name, but they also start "mardi" and "martes".
    months = [
        n for word in _WORD.findall(text) if (n := month_named(word) or month_named(word[:3]))
    ]
    (month,) = months[1:] if len(months) == 2 and text.startswith("mar") else months
    numbers = [int(digits) for digits in re.findall(r"\d{1,4}", text)]
    if len(numbers) == 1 and (numbers[0] > 1900 or _MONTH_AND_SHORT_YEAR.fullmatch(text)):
        return numbers[0], month, 1
    day, year = numbers
    return (day, month, year) if day > 31 else (year, month, day)
