"""Which attributes of a map are likely to hold its class, its thickness or its name."""

import re
from collections.abc import Callable, Iterable, Sequence

import pandas as pd

from peatsim.land.maps import thickness_evidence as evidence
from peatsim.reading.tables import Choice
from peatsim.reading.tables.options import sample_text
from peatsim.reading.tables.units import squash

# What a GIS adds by itself: row numbers, areas and lengths.
_BOOKKEEPING = re.compile(
    r"(ogc)?[fo]?id\d*|fid.+|objectid\d*|no|shape.*|(luas|area|ha$|hect|hekt|perim|count).*"
    r"|fcode|srsid|metadata"
)
# Indonesia's official maps use PL2019_ID for the cover, and NAMOBJ or WADMKD for a village.
_COVER = r"pl\d*(id|r)?|legend.*|.*(cover|tutupan|landuse|lulc).*|(class|kelas).*|gridcode|dn"
_PEAT_CLASS = r"(class|kelas|legend|kode|code).*|.*(peat|gambut|gbt).*|gridcode|dn"
_ELEVATION = r".*(elev|tinggi|height|alt).*|z|dem|dtm"
PLACE_NAME = r"nam[ae].*|.*name|label|(nm)?(desa|village|kelurahan).*|namobj|wadmkd|adm4.*"
# The units that a village lies in, from the smallest up. World maps number them from the largest.
REGIONS = (
    r".*(kec|subdistrict).*|wadmkc|name3|adm3.*",
    r".*(kab|district|regency|county).*|wadmkk|name2|adm2.*",
    r".*(prov|region).*|wadmpr|name1|adm1.*",
)
_ZONE = rf"{PLACE_NAME}|(nm)?(zon[ae]|konsesi|concession).*"
# Peat domes are named after their rivers, so a river counts only as a whole name.
_NO_SOIL = re.compile(r"(?i)\b(lakes?|danau|mineral|water|tubuh air)\b|^(air|sungai|river)$")
_MOST_VALUES_TRIED = 200


def own_attributes(table: pd.DataFrame) -> list[str]:
    """Without row numbers, areas and lengths."""
    return [header for header in table.columns if not _BOOKKEEPING.fullmatch(squash(header))]


def attribute_choices(table: pd.DataFrame, key: str, likely: Sequence[str] = ()) -> list[Choice]:
    """An answer for each attribute, the likely ones first, with a few of its values."""
    headers = dict.fromkeys([*likely, *own_attributes(table), *table.columns])
    return [Choice(h, "attribute", h, key, sample_text(table[h].unique())) for h in headers]


def hinted(headers: Iterable[str], hint: str) -> list[str]:
    """The headers that a pattern matches whole, without their case and punctuation."""
    return [header for header in headers if re.fullmatch(hint, squash(header))]


def _understood(
    table: pd.DataFrame, headers: Sequence[str], meaning: Callable[[str], object]
) -> list[str]:
    """Those with most values understood, less any that only repeats an earlier one's meaning."""
    meanings = {}
    for header in headers:
        values = table[header].unique()
        if len(values) <= _MOST_VALUES_TRIED:
            known = {value: meaning(value) if value else None for value in values}
            count = sum(found is not None for found in known.values())
            if count and 2 * count >= sum(map(bool, values)):
                meanings[header] = table[header].map(known)
    kept: list[str] = []
    for header in sorted(meanings, key=lambda header: -meanings[header].count()):
        own = meanings[header].dropna()
        if not any(own.equals(meanings[other][own.index]) for other in kept):
            kept.append(header)
    return kept


def cover_attributes(table: pd.DataFrame, meaning: Callable[[str], object]) -> list[str]:
    """The likely ones: by their values, where ``meaning`` understands them, or else by name."""
    own = own_attributes(table)
    understood = _understood(table, own, meaning)
    return hinted(understood, _COVER) or understood or hinted(own, _COVER) or own


def elevation_attributes(table: pd.DataFrame) -> list[str]:
    return hinted(own_attributes(table), _ELEVATION)


def varied_attributes(table: pd.DataFrame) -> list[str]:
    """Those of the user's own in which the features differ."""
    return [header for header in own_attributes(table) if table[header].nunique() > 1]


def zone_attributes(table: pd.DataFrame) -> list[str]:
    """The likely ones. One value for all polygons names none of them. Words go before numbers."""
    own = varied_attributes(table) or own_attributes(table)
    worded = [header for header in own if any(map(str.isalpha, "".join(table[header])))]
    likely = hinted(worded, _ZONE) or [*hinted(own, _ZONE), *worded] or own
    return list(table[likely].map(str.casefold).T.drop_duplicates().index)


def class_attributes(table: pd.DataFrame) -> list[str]:
    """Those in which the features differ by more than their names and where they are."""
    places = hinted(table.columns, "|".join([_ZONE, *REGIONS]))
    return [header for header in varied_attributes(table) if header not in places]


def _tells_soil(text: str) -> bool:
    """A letter or two may be any code, and a yes or no may answer anything."""
    if len(text) <= 2 or text.casefold() in (*evidence.YES, *evidence.NO):
        return False
    return evidence.says_peat(text) is not None or bool(_NO_SOIL.search(text))


def soil_attributes(table: pd.DataFrame) -> list[str]:
    """Those that tell peat from other land: by one of their values, or else by their name."""
    own = own_attributes(table)
    telling = [h for h in own if any(map(_tells_soil, table[h].unique()[:_MOST_VALUES_TRIED]))]
    return telling or hinted(varied_attributes(table), _PEAT_CLASS)


def _figures(text: str, is_named: bool) -> object:
    """A thickness in figures, with a unit unless its attribute ``is_named`` as one; or None.

    The digit of "D4" is a code.
    """
    found = evidence.thickness_in(text)
    return found if found and (found[2] or is_named) and re.search(r"(?<![dD])\d", text) else None


def peat_attributes(table: pd.DataFrame, code_meaning: Callable[[str], object]) -> list[str]:
    """Those that a legend, a unit or their name shows to be a thickness. Figures go before words.

    ``code_meaning`` is None for a value that neither the legend nor the user explains.
    """
    own = [h for h in own_attributes(table) if not evidence.suggests_another_quantity(h)]
    named = list(filter(evidence.names_thickness, own))
    coded = _understood(table, named, code_meaning) or _understood(table, own, code_meaning)
    numbered = _understood(table, named, lambda text: _figures(text, is_named=True))
    measured = _understood(table, own, lambda text: _figures(text, is_named=False))
    # "Sedang" or "D2" may as well grade a fire risk or name a block.
    graded = [header for header in own if header in named or hinted([header], _PEAT_CLASS)]
    worded = _understood(table, graded, evidence.class_in)
    return hinted(coded, _PEAT_CLASS) or coded or numbered or measured or worded or named
