"""What shows that a name or a value on a map is peat, a thickness or a length."""

import math
import re
from collections.abc import Mapping

from peatsim.land.names import is_peat
from peatsim.land.thickness import read_class
from peatsim.reading.tables.headers import parse_header, words_in
from peatsim.reading.tables.units import LENGTH_M, Unit, by_spelling, squash

_THICKNESS = re.compile(r"tebal|dalam|kdlm|thick|depth|profund|profond|espes|epaiss|dybde|tiefe")
_PEAT = re.compile(r"peat|gambut|gbt")
# Such soil has too little peat to count as peat.
_PEATY = {"peaty", "bergambut"}
_BESIDE_PEAT = {"swamp", "rawa", "forest", "hutan", "soil", "soils", "tanah", "land", "lahan"}
YES, NO = ("yes", "y", "true", "ya"), ("0", "no", "n", "false", "tidak", "bukan")
LENGTHS = (*LENGTH_M, Unit("dm", 0.1, "decimeter decimeters decimetre decimetres desimeter"))
_ABOVE_THE_SEA = re.compile(r"(a?m?sl|dpl|above(mean)?sealevel)$")
# The "30m" in a file's name is the size of its cells, not the unit of its values.
_CELL_SIZE = re.compile(r"(?<!\d)\d{1,4}(?:k?m|cm)(?![a-z])|(?<!\d)\d{1,3}[ _-]k?m(?![a-z])", re.I)
# Words that name another quantity, even beside "depth".
_OTHER_QUANTITY = re.compile(
    r"prob\w*|peluang|likel\w*|confid\w*|frac\w*|fraksi|perc\w*|persen\w*|pct|%|index|indeks|score"
    r"|uncert\w*|error|rmse|sd|std\w*|variance|elev\w*|dem|demnas|dtm|dsm|srtm|alt|altitude|tinggi"
    r"|height|slope|lereng|carbon|karbon|soc|stock|stok|density|biomass|agb|ndvi|ph|volume"
    r"|water|air|wt[dl]?|gwl|tmat?|drain\w*|canal|kanal|burn\w*|subsid\w*|width|lebar|length"
    r"|bedrock|root\w*|flood\w*|banjir|genangan"
)
# Words that name another quantity, unless "depth" or "thickness" stands beside them.
_OTHER_UNLESS_THICKNESS = re.compile(
    r"age|umur|usia|years?|yr|tahun|\w*(dem|dtm|dsm)|astgtm\w*|aster|aw|alos|topo\w*|terrain|asl"
    r"|m?dpl|ketinggian|kontur|contour|canopy|chm|\w*cover|tutupan|extent|share|proportion|ratio"
    r"|\w*stocks?|cadangan|ocs|tc|mgc?|kg|ha|co|emis\w*|flux|bd|bulk|moist\w*|rain\w*|precip\w*"
    r"|hujan|temp|temperature|suhu|dist|distance|jarak|buffer|radius|risk|risiko"
    r"|hazard|suitab\w*"
)
_TELLING_TAG = re.compile(
    r"(long|standard|var|band|layer|document)name|variable|description|title|quantity"
)


def number_in(text: str) -> float:
    """NaN for anything but a plain number."""
    return float(text.replace(",", ".")) if re.fullmatch(r"-?\d+([.,]\d+)?", text) else math.nan


def thickness_in(text: str) -> tuple[float, float, Unit | None] | None:
    """Both ends and the unit of a thickness or a class, or None for any other text."""
    try:
        return read_class(text)
    except ValueError:
        return None


def class_in(text: str) -> tuple[float, float, Unit | None] | None:
    """None for a plain number too, which may be a code."""
    return thickness_in(text) if math.isnan(number_in(text)) else None


def says_peat(text: str) -> bool | None:
    """Whether a class is peat by its name, or None if any word of it leaves room for doubt.

    >>> [says_peat(text) for text in ("Rawa gambut", "Organosol", "Tanah mineral", "Peat lake")]
    [True, True, False, None]
    """
    if text.casefold() in NO or ((found := class_in(text)) and found[1] == 0):
        return False
    words = set(words_in(text)) - _BESIDE_PEAT
    is_said = words and all(map(is_peat, words)) and not words & _PEATY
    return True if is_said or text.casefold() in YES else None


def whole_unit(text: str) -> Unit | None:
    """The length that all of a text spells, but for a closing "above sea level".

    >>> whole_unit("m a.s.l.").name, whole_unit("0.1 m")
    ('m', None)
    """
    known, plain = by_spelling(LENGTHS), squash(text)
    return known.get(plain) or known.get(plain[:1] + _ABOVE_THE_SEA.sub("", plain[1:]))


def length_unit(*texts: str) -> Unit | None:
    """From the first of these units' names or headers that has one."""
    found = (whole_unit(text) or whole_unit(parse_header(text).unit) for text in texts)
    return next(filter(None, found), None)


def units_named(name: str) -> list[Unit]:
    """The lengths among the words of a file's or a band's name.

    >>> [unit.name for unit in units_named("DTM_in_cm_2020_30m")]
    ['cm']
    """
    words = (word for word in words_in(_CELL_SIZE.sub("", name)) if word != "in")
    return list(dict.fromkeys(filter(None, map(whole_unit, words))))


def names_another_quantity(name: str) -> bool:
    """
    >>> names_another_quantity("peat_probability"), names_another_quantity("Water depth (cm)")
    (True, True)
    """
    return any(map(_OTHER_QUANTITY.fullmatch, words_in(name)))


def names_thickness(name: str) -> bool:
    """
    >>> [names_thickness(name) for name in ("KDLMN_GBT", "peat_m", "peat", "Area_km2")]
    [True, True, False, False]
    """
    plain = squash(name)
    is_named = _THICKNESS.search(plain) or (_PEAT.search(plain) and units_named(name))
    return bool(is_named) and not names_another_quantity(name)


def suggests_another_quantity(name: str, tags: Mapping[str, str] | None = None) -> bool:
    """Whether a name, or a raster's tag that says what it holds, speaks of something else.

    >>> suggests_another_quantity("peat_age"), suggests_another_quantity("peat_depth_age")
    (True, False)
    >>> suggests_another_quantity("band1", {"long_name": "Elevation"})
    True
    """
    said = [text[:300] for key, text in (tags or {}).items() if _TELLING_TAG.search(squash(key))]
    return names_another_quantity(name) or any(
        names_another_quantity(text) or any(map(_OTHER_UNLESS_THICKNESS.fullmatch, words_in(text)))
        for text in (name, *said)
        if not names_thickness(text)
    )
