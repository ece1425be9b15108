"""The legends of three public cover maps, and the legend that a raster carries in its tags."""

import re
from collections.abc import Collection, Mapping
from functools import cache
from typing import NamedTuple

from peatsim.definitions.land_uses import LandUse
from peatsim.land.cover import Meaning, Omitted
from peatsim.land.maps.matching import FILLS
from peatsim.reading.tables.units import squash


class KnownLegend(NamedTuple):
    """The publisher's codes and names, second-hand. The land use of each is our reading.

    Attributes:
        classes: By code, a name and its meaning. None is for a class that holds several land
            uses, such as trees, which may be intact, drained or planted: the user is asked.
        marks: A pattern that the tags within such a file match.
        telling_codes: Codes that a user's own numbering is unlikely to have.
    """

    name: str
    source: str
    classes: Mapping[str, tuple[str, Meaning | None]]
    marks: str
    telling_codes: tuple[str, ...] = ()


# The national map tells primary from secondary mangrove, and shrub from open swamp, and they are
# simulated differently. MapBiomas puts the first two in its class 5, and the others in its 13.
# Snow in the tropics is cloud.
KNOWN_LEGENDS = {
    "worldcover": KnownLegend(
        "ESA WorldCover",
        "Zanaga et al. 2021",
        {
            "10": ("Tree cover", None),
            "20": ("Shrubland", LandUse.SHRUB),
            "30": ("Grassland", LandUse.GRASSLAND),
            "40": ("Cropland", LandUse.CROPLAND),
            "50": ("Built-up", LandUse.SETTLEMENT),
            "60": ("Bare / sparse vegetation", LandUse.BARE_GROUND),
            "70": ("Snow and ice", Omitted.CLOUD),
            "80": ("Permanent water bodies", Omitted.WATER),
            "90": ("Herbaceous wetland", Omitted.SWAMP),
            "95": ("Mangroves", None),
            "100": ("Moss and lichen", LandUse.GRASSLAND),
        },
        r"world.?cover",
        ("95",),
    ),
    "mapbiomas": KnownLegend(
        "MapBiomas Indonesia",
        "MapBiomas, Collections 4.1 and 5",
        {
            "3": ("Forest formation", None),
            "5": ("Mangrove", None),
            "76": ("Peat swamp forest", None),
            "13": ("Other natural vegetation", None),
            "40": ("Rice paddy", LandUse.PADDY),
            "35": ("Oil palm", LandUse.OIL_PALM),
            "9": ("Pulpwood plantation", LandUse.ACACIA),
            "80": ("Timber plantation", LandUse.ACACIA),
            "49": ("Rubber", LandUse.RUBBER),
            "64": ("Sago", LandUse.SAGO),
            "46": ("Coffee", LandUse.MIXED_FARMING),
            "48": ("Perennial crops", LandUse.MIXED_FARMING),
            "11": ("Wetland (not forest)", Omitted.SWAMP),
            "12": ("Savannah", LandUse.GRASSLAND),
            "92": ("Rocky surface", LandUse.BARE_GROUND),
            "21": ("Other agriculture", LandUse.MIXED_FARMING),
            "30": ("Mining pit", LandUse.MINE),
            "24": ("Urban area", LandUse.SETTLEMENT),
            "25": ("Other non-vegetation", LandUse.BARE_GROUND),
            "31": ("Aquaculture", Omitted.POND),
            "33": ("River, lake, ocean", Omitted.WATER),
            "27": ("Not observed", Omitted.CLOUD),
        },
        r"map.?biomas",
        ("76", "35"),
    ),
    "dynamic_world": KnownLegend(
        "Dynamic World",
        "Brown et al. 2022",
        {
            "0": ("Water", Omitted.WATER),
            "1": ("Trees", None),
            "2": ("Grass", LandUse.GRASSLAND),
            "3": ("Flooded vegetation", Omitted.SWAMP),
            "4": ("Crops", LandUse.CROPLAND),
            "5": ("Shrub and scrub", LandUse.SHRUB),
            "6": ("Built", LandUse.SETTLEMENT),
            "7": ("Bare", LandUse.BARE_GROUND),
            "8": ("Snow and ice", Omitted.CLOUD),
        },
        r"dynamic.?world",
    ),
}
_TAGGED_LINE = re.compile(r"(\d+)(?: *[,\t=:-] *| +)([^\W\d].*)")
_TAGGED_CODE = re.compile(r"(?:(?:class|kelas|value|code|kode)[ _]?)?(\d+)", re.IGNORECASE)


@cache
def meanings_by_name() -> dict[str, Meaning | None]:
    """The classes of all these legends, by squashed name."""
    legends = KNOWN_LEGENDS.values()
    return {squash(name): meaning for one in legends for name, meaning in one.classes.values()}


def tagged_names(tags: Mapping[str, str]) -> dict[str, str]:
    r"""The names of classes by code, from one tag that lists them or from a tag for each.

    >>> tagged_names({"legend": "10 Tree cover\n80 Water"}), tagged_names({"CLASS_7": "Sago"})
    ({'10': 'Tree cover', '80': 'Water'}, {'7': 'Sago'})
    """
    for key, text in tags.items():
        lines = filter(None, map(str.strip, re.split(r"\n|[;,](?= *\d+\D)", text)))
        found = [_TAGGED_LINE.fullmatch(line) for line in lines]
        if found and all(found) and re.search("legend|class|kelas|categor", key, re.IGNORECASE):
            return {entry[1]: entry[2] for entry in found if entry}
    entries = ((_TAGGED_CODE.fullmatch(key), text.strip()) for key, text in tags.items())
    return {code[1]: text for code, text in entries if code and text}


def fitting_legends(codes: Collection[str]) -> list[str]:
    """The keys of the legends that have every one of the codes, but for any that fill gaps."""
    own = set(codes) - FILLS
    return [key for key, legend in KNOWN_LEGENDS.items() if own and own <= set(legend.classes)]


def recognised_legend(tags: str, codes: Collection[str]) -> str | None:
    """The key of the legend that a map's own tags or codes leave no doubt of.

    A file's name is no evidence: people name their own maps after the one that they began with.
    """
    for key in fitting_legends(codes):
        is_telling = len(codes) > 1 and set(KNOWN_LEGENDS[key].telling_codes) & set(codes)
        if is_telling or re.search(KNOWN_LEGENDS[key].marks, tags, re.IGNORECASE):
            return key
    return None
