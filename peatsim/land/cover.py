"""Indonesia's 23 national cover classes, and the kinds of land that are not simulated."""

from typing import NamedTuple, TypeAlias

from peatsim.definitions.choices import Choice
from peatsim.definitions.land_uses import LandUse
from peatsim.i18n import N_, _


class Omitted(Choice):
    WATER = "water", N_("open water")
    SWAMP = "open_swamp", N_("open swamp")
    POND = "fish_pond", N_("a fish pond")
    AIRPORT = "airport", N_("an airport or a harbour")
    CLOUD = "cloud", N_("land hidden by cloud")
    MINERAL = "mineral", N_("mineral soil, with no peat")
    CHOSEN = "none", N_("land that you chose to leave out")

    @property
    def reason(self) -> str:
        return _("it is {kind}.").format(kind=self.label)


Meaning: TypeAlias = LandUse | Omitted


class CoverClass(NamedTuple):
    """``is_our_reading`` where the class is wider than the land use, or says nothing of it."""

    code: int
    name_id: str
    name_en: str
    meaning: Meaning
    other_names: str = ""
    is_our_reading: bool = False


# The forestry ministry's classes. Each goes to a land use that has the class's own peat factor in
# the national reference level of 2022.
COVER_CLASSES = (
    CoverClass(
        2001, "Hutan lahan kering primer", "Primary dryland forest", LandUse.FOREST,
        is_our_reading=True,
    ),
    CoverClass(
        2002, "Hutan lahan kering sekunder", "Secondary dryland forest", LandUse.DRAINED_FOREST,
        is_our_reading=True,
    ),
    CoverClass(
        2004, "Hutan mangrove primer", "Primary mangrove forest", LandUse.FOREST,
        "hmp, mangrove primer, primary mangrove", is_our_reading=True,
    ),
    CoverClass(
        20041, "Hutan mangrove sekunder", "Secondary mangrove forest", LandUse.DRAINED_FOREST,
        "hms, mangrove sekunder, secondary mangrove", is_our_reading=True,
    ),
    CoverClass(2005, "Hutan rawa primer", "Primary swamp forest", LandUse.FOREST, "hrp"),
    CoverClass(
        20051, "Hutan rawa sekunder", "Secondary swamp forest", LandUse.DRAINED_FOREST,
        "hrs", is_our_reading=True,
    ),
    CoverClass(
        2006, "Hutan tanaman", "Plantation forest", LandUse.ACACIA,
        "ht, planted forest, industrial plantation forest", is_our_reading=True,
    ),
    CoverClass(2007, "Semak belukar", "Dry shrub", LandUse.SHRUB, "bush"),
    CoverClass(
        20071, "Semak belukar rawa", "Swamp shrub", LandUse.SHRUB,
        "br, semak rawa, wet shrub, swamp bush, swamp scrub",
    ),
    CoverClass(
        2010, "Perkebunan", "Estate crop", LandUse.OIL_PALM,
        "pk, perkebunan/kebun, estate crop plantation", is_our_reading=True,
    ),
    CoverClass(2012, "Permukiman", "Settlement", LandUse.SETTLEMENT, "pm"),
    CoverClass(
        20121, "Bandara / pelabuhan", "Airport / harbour", Omitted.AIRPORT,
        "bdr, plb, bandara, bandar udara, pelabuhan, pelabuhan udara/laut, airport, harbour, "
        "harbor, port, port and harbour, port and harbor",
    ),
    CoverClass(
        20122, "Transmigrasi", "Transmigration area", LandUse.MIXED_FARMING,
        "tr, permukiman transmigrasi, pemukiman transmigrasi", is_our_reading=True,
    ),
    CoverClass(2014, "Lahan terbuka", "Bare ground", LandUse.BARE_GROUND),
    CoverClass(20141, "Pertambangan", "Mining", LandUse.MINE, "tb"),
    CoverClass(
        3000, "Savana / padang rumput", "Savanna / grass", LandUse.GRASSLAND,
        "sabana, savanah, savannah",
    ),
    CoverClass(
        20091, "Pertanian lahan kering", "Dryland agriculture", LandUse.CROPLAND,
        "pt, plk, pure dry agriculture, dryland farming, dry cultivation",
    ),
    CoverClass(
        20092, "Pertanian lahan kering campur semak", "Mixed dryland agriculture",
        LandUse.MIXED_FARMING,
        "pc, plk campur semak, dryland agriculture mixed with shrub, mixed dryland farming, "
        "shrub-mixed dryland farm",
    ),
    CoverClass(20093, "Sawah", "Paddy", LandUse.PADDY, "sw, persawahan"),
    CoverClass(20094, "Tambak", "Fish pond", Omitted.POND, "tm, pond, aquaculture, shrimp pond"),
    CoverClass(
        5001, "Tubuh air", "Open water", Omitted.WATER,
        "air, badan air, perairan, sungai, danau, waduk, laut, water, water body, water "
        "bodies, river, lake, reservoir, sea",
    ),
    CoverClass(50011, "Rawa", "Open swamp", Omitted.SWAMP, "rw, rawa terbuka, swamp"),
    CoverClass(
        2500, "Awan", "Cloud", Omitted.CLOUD,
        "aw, tertutup awan, cloud cover, clouds and no data",
    ),
)  # fmt: skip
