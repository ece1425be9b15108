"""The land uses: one row each, which holds all that any part of peatsim knows of it."""

from typing import Self

from peatsim.definitions import plants
from peatsim.definitions.choices import Choice
from peatsim.definitions.coefficient import (
    Coefficient,
    Driver,
    Relative,
    assumed,
    published,
)
from peatsim.definitions.factors import GUIDEBOOK
from peatsim.definitions.land_use_row import (
    Cover,
    Drawing,
    National,
    Occupancy,
    Row,
    Tier1,
    UseKind,
)
from peatsim.definitions.plants import AGUS_2013, assumed_rate, assumed_stock
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import TC_HA, TC_HA_YR, YEARS
from peatsim.i18n import N_


def _rotation(label: str, years: int, status: Status, source: str = "peatsim") -> Figure:
    return Figure(label, years, YEARS, source, status)


_SLIGHT_COVER = N_("Near the biomass in Indonesia's 2022 reference level")
_NO_PLANTS = plants.within_a_year(
    assumed_stock("bare_ground_tc_ha", 0.0, N_("Stock of bare ground"), N_("No plants"))
)


class LandUse(Choice):
    row: Row

    def __new__(cls, key: str, row: Row | None = None) -> Self:
        if row is None:
            raise TypeError(f"The land use {key} has no row.")
        if row.drawn_as[0] not in tuple(Drawing):
            raise ValueError(f"The cross-section cannot draw {key} as {row.drawn_as[0]}.")
        member = str.__new__(cls, key)
        member._value_, member._label, member.row = key, row.label, row
        return member

    FOREST = "forest", Row(
        label=N_("Intact forest"),
        other_names="primary forest, natural forest, undrained forest, pristine forest, "
        "peat swamp forest, swamp forest, peat forest, primary swamp forest, hutan, hutan alam, "
        "hutan utuh, hutan primer, hutan rawa, hutan gambut, hutan rawa gambut, hutan rawa primer",
        kind=UseKind.STANDING_FOREST,
        occupancy=Occupancy.KEPT,
        plants=plants.regrowing(plants.FOREST_STOCK, plants.FOREST_BURNT),
        usual_rotation_years=None,
        usual_depth_cm=0,
        cover=Cover.FOREST,
        tier_1=Tier1.FOREST,
        national=National.PRIMARY_FOREST,
        drawn_as=(Drawing.FOREST, 120),
        map_colours=("#117733",),
    )  # fmt: skip
    DRAINED_FOREST = "drained_forest", Row(
        label=N_("Drained forest"),
        other_names="degraded forest, secondary forest, logged forest, disturbed forest, "
        "secondary swamp forest, hutan sekunder, hutan rawa sekunder, hutan terdegradasi, "
        "hutan terdrainase, hutan bekas tebangan",
        kind=UseKind.STANDING_FOREST,
        occupancy=Occupancy.KEPT,
        plants=plants.regrowing(
            Coefficient(
                "drained_forest_tc_ha",
                84.0,
                published(N_("Stock of disturbed swamp forest"), TC_HA, 0, 500, AGUS_2013),
                plants.FOREST_STOCK_SPREAD,
            ),
            plants.DRAINED_FOREST_BURNT,
        ),
        usual_rotation_years=None,
        usual_depth_cm=35,
        cover=Cover.FOREST,
        tier_1=Tier1.FOREST,
        national=National.SECONDARY_FOREST,
        drawn_as=(Drawing.FOREST, 120),
        map_colours=("#44AA99",),
    )  # fmt: skip
    OIL_PALM = "oil_palm", Row(
        label=N_("Oil palm"),
        other_names="palm oil, oil palm plantation, smallholder oil palm, sawit, kelapa sawit, "
        "kebun sawit, kebun kelapa sawit, perkebunan sawit, perkebunan kelapa sawit, sawit rakyat",
        kind=UseKind.DRAINED_CROP,
        occupancy=Occupancy.KEPT,
        plants=plants.planted(
            Coefficient(
                "oil_palm_growth_tc_ha_yr",
                3.2,
                assumed(
                    N_("Growth of oil palm"),
                    TC_HA_YR,
                    0,
                    30,
                    N_("Steady growth that averages the guidebook's 40 t C/ha over 25 years"),
                ),
                Relative(Driver.GROWTH, "oil_palm_growth_tc_ha_yr", plants.PALM_SPREAD.value),
            )
        ),
        usual_rotation_years=_rotation(
            N_("Usual rotation of oil palm"), 25, Status.PUBLISHED, GUIDEBOOK
        ),
        usual_depth_cm=60,
        cover=Cover.PLANTATION,
        tier_1=Tier1.OIL_PALM,
        national=National.ESTATE_CROP,
        drawn_as=(Drawing.PALM, 80),
        map_colours=("#CC6677",),
    )  # fmt: skip
    ACACIA = "acacia", Row(
        label=N_("Acacia"),
        other_names="acacia plantation, pulpwood, pulpwood plantation, timber plantation, akasia, "
        "hti, hti akasia, hutan tanaman, hutan tanaman industri",
        kind=UseKind.DRAINED_CROP,
        occupancy=Occupancy.KEPT,
        plants=plants.planted(
            assumed_rate(
                "acacia_growth_tc_ha_yr",
                11.0,
                N_("Growth of acacia"),
                N_(
                    "Steady growth that averages the middle of an unchecked 20-35 t C/ha over 5"
                    " years"
                ),
            ),
            assumed_stock(
                "acacia_mature_tc_ha",
                88.0,
                N_("Largest stock of acacia"),
                N_("Twice the timber plantation average of Agus et al. 2013"),
                "acacia_growth_tc_ha_yr",
            ),
        ),
        usual_rotation_years=_rotation(N_("Usual rotation of acacia"), 5, Status.UNCHECKED),
        usual_depth_cm=70,
        cover=Cover.PLANTATION,
        tier_1=Tier1.ACACIA,
        national=National.PLANTATION_FOREST,
        drawn_as=(Drawing.ACACIA, 55),
        map_colours=("#332288",),
    )  # fmt: skip
    RUBBER = "rubber", Row(
        label=N_("Rubber"),
        other_names="rubber plantation, karet, kebun karet, perkebunan karet",
        kind=UseKind.DRAINED_CROP,
        occupancy=Occupancy.KEPT,
        plants=plants.planted(
            assumed_rate(
                "rubber_growth_tc_ha_yr",
                3.73,
                N_("Growth of rubber"),
                N_("Steady growth that averages the 56 t C/ha of Agus et al. 2013 over 30 years"),
            )
        ),
        usual_rotation_years=_rotation(N_("Usual rotation of rubber"), 30, Status.ASSUMPTION),
        usual_depth_cm=40,
        cover=Cover.PLANTATION,
        tier_1=Tier1.RUBBER,
        national=National.ESTATE_CROP,
        drawn_as=(Drawing.RUBBER, 110),
        map_colours=("#882255",),
    )  # fmt: skip
    SAGO = "sago", Row(
        label=N_("Sago"),
        other_names="sago palm, sago plantation, sagu, kebun sagu, perkebunan sagu",
        kind=UseKind.WET_CROP,
        occupancy=Occupancy.KEPT,
        plants=plants.planted(
            assumed_rate(
                "sago_growth_tc_ha_yr", 3.2, N_("Growth of sago"), N_("Oil palm stands in")
            ),
            assumed_stock(
                "sago_mature_tc_ha",
                54.0,
                N_("Stock of mature sago"),
                N_("The agroforest average of Agus et al. 2013 stands in"),
                "sago_growth_tc_ha_yr",
            ),
        ),
        usual_rotation_years=None,
        usual_depth_cm=20,
        cover=Cover.OTHER,
        tier_1=Tier1.SAGO,
        national=National.ESTATE_CROP,
        drawn_as=(Drawing.SAGO, 54),
        map_colours=("#999933",),
    )  # fmt: skip
    CROPLAND = "cropland", Row(
        label=N_("Cropland"),
        other_names="crops, annual crops, agriculture, farmland, dryland agriculture, ladang, "
        "tegalan, pertanian, lahan pertanian, pertanian lahan kering, tanaman semusim",
        kind=UseKind.DRAINED_CROP,
        occupancy=Occupancy.KEPT,
        plants=plants.within_a_year(plants.CROP_STOCK),
        usual_rotation_years=None,
        usual_depth_cm=50,
        cover=Cover.OTHER,
        tier_1=Tier1.CROPLAND,
        national=National.DRYLAND_FARMING,
        drawn_as=(Drawing.MAIZE, 11),
        map_colours=("#AA4499", "#F1E8CF"),
    )  # fmt: skip
    PADDY = "paddy", Row(
        label=N_("Paddy"),
        other_names="rice, paddy rice, rice paddy, paddy field, rice field, sawah, padi, "
        "padi sawah",
        kind=UseKind.WET_CROP,
        occupancy=Occupancy.LIVED_ON,
        plants=plants.within_a_year(plants.CROP_STOCK),
        usual_rotation_years=None,
        usual_depth_cm=10,
        cover=Cover.OTHER,
        tier_1=Tier1.PADDY,
        national=National.PADDY,
        drawn_as=(Drawing.RICE, 11),
        map_colours=("#88CCEE",),
    )  # fmt: skip
    SHRUB = "shrub", Row(
        label=N_("Shrub"),
        other_names="shrubs, shrubland, scrub, swamp shrub, semak, belukar, semak belukar, "
        "belukar rawa, semak belukar rawa",
        kind=UseKind.REGROWTH,
        occupancy=Occupancy.IDLE,
        plants=plants.regrowing(
            plants.growth(
                "shrub_tc_ha",
                28.0,
                published(N_("Stock of swamp shrub"), TC_HA, 0, 200, AGUS_2013),
                plants.YOUNG_REGROWTH.key,
            )
        ),
        usual_rotation_years=None,
        usual_depth_cm=40,
        cover=Cover.OTHER,
        tier_1=Tier1.FOREST,
        national=National.SHRUB,
        drawn_as=(Drawing.SHRUB, 28),
        map_colours=("#DDCC77",),
    )  # fmt: skip
    RESTORED_FOREST = "restored_forest", Row(
        label=N_("Restored forest"),
        other_names="restoration, reforestation, restored, hutan restorasi, restorasi, reboisasi, "
        "revegetasi",
        kind=UseKind.REGROWTH,
        occupancy=Occupancy.KEPT,
        plants=plants.regrowing(plants.FOREST_STOCK, plants.DRAINED_FOREST_BURNT),
        usual_rotation_years=None,
        usual_depth_cm=10,
        cover=Cover.FOREST,
        tier_1=Tier1.FOREST,
        national=National.SECONDARY_FOREST,
        drawn_as=(Drawing.FOREST, 100),
        map_colours=("#117733", "#44AA99"),
    )  # fmt: skip
    MIXED_FARMING = "mixed_farming", Row(
        label=N_("Mixed farming"),
        other_names="mixed agriculture, mixed dryland agriculture, mixed garden, agroforest, "
        "agroforestry, kebun campur, kebun campuran, pertanian campuran, "
        "pertanian lahan kering campur, wanatani",
        kind=UseKind.DRAINED_CROP,
        occupancy=Occupancy.KEPT,
        plants=plants.regrowing(
            assumed_stock(
                "mixed_farming_tc_ha",
                32.5,
                N_("Stock of mixed farming"),
                N_("Mid-way between the crops and the agroforest of Agus et al. 2013"),
            )
        ),
        usual_rotation_years=None,
        usual_depth_cm=50,
        cover=Cover.OTHER,
        tier_1=Tier1.CROPLAND,
        national=National.MIXED_FARMING,
        drawn_as=(Drawing.RUBBER, 110),
        map_colours=("#999933", "#F1E8CF"),
    )  # fmt: skip
    GRASSLAND = "grassland", Row(
        label=N_("Grassland"),
        other_names="grass, savanna, pasture, ferns, padang rumput, savana, rumput, alang-alang, "
        "pakis",
        kind=UseKind.OPEN,
        occupancy=Occupancy.IDLE,
        plants=plants.within_a_year(
            assumed_stock("grassland_tc_ha", 5.0, N_("Stock of grassland"), _SLIGHT_COVER)
        ),
        usual_rotation_years=None,
        usual_depth_cm=40,
        cover=Cover.OTHER,
        tier_1=Tier1.GRASSLAND,
        national=National.SHRUB,
        drawn_as=(Drawing.GRASS, 5),
        map_colours=("#DDCC77", "#117733"),
    )  # fmt: skip
    BARE_GROUND = "bare_ground", Row(
        label=N_("Bare ground"),
        other_names="bare land, bare soil, open land, cleared land, barren, lahan terbuka, "
        "tanah terbuka, lahan kosong, tanah kosong",
        kind=UseKind.OPEN,
        occupancy=Occupancy.IDLE,
        plants=_NO_PLANTS,
        usual_rotation_years=None,
        usual_depth_cm=50,
        cover=Cover.OTHER,
        tier_1=Tier1.CROPLAND,
        national=National.BARE_GROUND,
        drawn_as=(Drawing.GRASS, 5),
        map_colours=("#F1E8CF", "#8A6240"),
    )  # fmt: skip
    SETTLEMENT = "settlement", Row(
        label=N_("Settlement"),
        other_names="settlements, built-up, built-up area, urban, housing, permukiman, pemukiman, "
        "lahan terbangun, perumahan",
        kind=UseKind.OPEN,
        occupancy=Occupancy.LIVED_ON,
        plants=plants.within_a_year(
            assumed_stock("settlement_tc_ha", 3.0, N_("Stock of settlements"), _SLIGHT_COVER)
        ),
        usual_rotation_years=None,
        usual_depth_cm=50,
        cover=Cover.OTHER,
        tier_1=Tier1.GRASSLAND,
        national=National.SHRUB,
        drawn_as=(Drawing.HOUSE, 3),
        map_colours=("#22262B",),
    )  # fmt: skip
    MINE = "mine", Row(
        label=N_("Mine"),
        other_names="mines, mining, mining pit, quarry, tambang, pertambangan",
        kind=UseKind.OPEN,
        occupancy=Occupancy.LIVED_ON,
        plants=_NO_PLANTS,
        usual_rotation_years=None,
        usual_depth_cm=50,
        cover=Cover.OTHER,
        tier_1=Tier1.CROPLAND,
        national=National.BARE_GROUND,
        drawn_as=(Drawing.GRASS, 5),
        map_colours=("#8A6240", "#22262B"),
    )  # fmt: skip


def of_kind(*kinds: UseKind) -> frozenset[LandUse]:
    return frozenset(use for use in LandUse if use.row.kind in kinds)


STANDING_FORESTS = of_kind(UseKind.STANDING_FOREST)
# Among these, nothing is felled that may stay.
WOODED = of_kind(UseKind.STANDING_FOREST, UseKind.REGROWTH)
DRAINED_CROPS = of_kind(UseKind.DRAINED_CROP)
WET_CROPS = of_kind(UseKind.WET_CROP)
CROPS = DRAINED_CROPS | WET_CROPS
IDLE = frozenset(use for use in LandUse if use.row.occupancy is Occupancy.IDLE)
# A measure touches these only if it names them.
NAMED_ONLY = frozenset(use for use in LandUse if use.row.occupancy is Occupancy.LIVED_ON)
FORESTS = frozenset(use for use in LandUse if use.row.cover is Cover.FOREST)
USUAL_ROTATION_YEARS = {
    use: int(figure.value) for use in LandUse if (figure := use.row.usual_rotation_years)
}
COEFFICIENTS = tuple(dict.fromkeys(one for use in LandUse for one in use.row.plants))
FIGURES = tuple(filter(None, (use.row.usual_rotation_years for use in LandUse)))
