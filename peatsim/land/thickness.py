"""Peat thickness as agencies and map legends print it."""

import math
import re
from contextlib import suppress

from peatsim.i18n import N_
from peatsim.land.names import is_mineral
from peatsim.reading.tables.cells import is_numeric, read_interval
from peatsim.reading.tables.units import LENGTH_M, Unit, squash

# With no unit, which would be taken for that of the whole column.
NO_PEAT = "0"
NO_THICKNESS = N_("Peat thickness is {value}; write metres, or a class such as 100-200 cm.")
# The national peat map's classes (Anda et al. 2021). The words follow its first three; maps differ
# on how very deep peat is divided, so that word stands for all the rest.
_NAMED_CLASSES = {
    "50-100 cm": "d1 dangkal shallow",
    "100-200 cm": "d2 sedang medium moderate",
    "200-300 cm": "d3 dalam deep",
    "300-500 cm": "d4",
    "500-700 cm": "d5",
    ">700 cm": "d6",
    ">300 cm": "sangatdalam verydeep",
}
_CLASS_BY_NAME = {name: span for span, names in _NAMED_CLASSES.items() for name in names.split()}
_PEAT = re.compile("gambut|peat|kelas|class")
_BRACKETED = re.compile(r"\(([^()]*)\)")
# A legend's "3." or "D2:" or "Gambut sedang," before the figures, and words after their unit.
_LABEL_BEFORE = re.compile(r"^(?:\w[.)] +)?(?:d\d\b|[^\d<>≤≥]+)*", re.IGNORECASE)
_LABEL_AFTER = re.compile(r"(?<=m)[ ,:;/=-]+[a-z][a-z ]*\d?$", re.IGNORECASE)
_CLASS_WORD = re.compile(
    r"d\d|gambut|peat|kelas|class|kedalaman|ketebalan|tebal|depth|thickness|dangkal|sedang|dalam"
    r"|sangat|agak|sekali|tipis|shallow|medium|moderate(?:ly)?|deep|very|extremely|thin|thick"
    r"|\w[.)] |[\W_]",
    re.IGNORECASE,
)
_LONGEST = 80


def plain_class(text: str) -> str:
    """The figures that a label stands for. Text that is no such label comes back as it is.

    >>> [plain_class(text) for text in ("D2", "Gambut sedang (1-2 m)", "Non gambut", "3.5")]
    ['100-200 cm', '1-2 m', '0', '3.5']
    """
    if len(text) > _LONGEST or is_numeric(text):
        return text
    if is_mineral(_BRACKETED.sub("", text)):
        return NO_PEAT
    # What the file itself says about a class comes before what its name usually means.
    outside = _BRACKETED.sub("", text).strip()
    before = _LABEL_BEFORE.sub("", outside)
    for part in (outside, *_BRACKETED.findall(text), before, _LABEL_AFTER.sub("", before)):
        if is_numeric(part) and not _CLASS_WORD.sub("", text.replace(part, " ", 1)):
            return part
    names = (_PEAT.sub("", part) for part in map(squash, (text, outside)))
    named = (_CLASS_BY_NAME[name] for name in names if name in _CLASS_BY_NAME)
    return text if re.search(r"(?<![dD])\d", text) else next(named, text)


def read_class(text: str, decimal: str | None = None) -> tuple[float, float, Unit | None]:
    """Both ends as written, and their unit of ``LENGTH_M`` if the text has one.

    Mineral soil runs from 0 to 0. Raises ``ValueError`` for anything that is no thickness.

    >>> low, high, unit = read_class("D4 (300-<500 cm)")
    >>> low, high, unit.name
    (300.0, 500.0, 'cm')
    """
    # No peat is thousands of metres thick, so a lone mark is a decimal one unless told otherwise.
    mark = decimal or ("," if "," in text else ".")
    low, high, unit = read_interval(plain_class(text.strip()), mark, LENGTH_M)
    if not 0 <= low <= high:
        raise ValueError(text)
    return low, high, unit


def ends_m(text: str, decimal: str | None = None) -> tuple[float, float]:
    """Both ends of a thickness as a user types it: in metres unless it has a unit. NaN if bad."""
    with suppress(ValueError):
        low, high, unit = read_class(text, decimal)
        factor = unit.factor if unit else 1
        return round(low * factor, 10), round(high * factor, 10)
    return math.nan, math.nan
