"""How fast plants grow, how much they hold, and how much of it a fire takes."""

from typing import NamedTuple

from peatsim.definitions.coefficient import (
    Coefficient,
    Driver,
    Relative,
    Share,
    assumed,
    published,
    second_hand,
)
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import SHARE, TC_HA, TC_HA_YR, Spec
from peatsim.i18n import N_

YOUNG_YEARS = 20
AGUS_2013 = "Agus et al. 2013"
# Whether typed or taken from the land use, a forest's stock has one error.
FOREST_STOCK_SPREAD = Relative(Driver.CLEARED, "cleared")
PALM_SPREAD = Figure(
    N_("Relative spread of oil palm growth"),
    round(1.12 / 6.39, 3),
    SHARE,
    "Lewis et al. 2020",
    Status.PUBLISHED,
)


class Plants(NamedTuple):
    """Steady growth, which may slow after ``YOUNG_YEARS``, up to a mature stock."""

    young_tc_ha_yr: Coefficient
    old_tc_ha_yr: Coefficient
    mature_tc_ha: Coefficient
    burnt_share: Coefficient


def growth(key: str, default: float, spec: Spec, moves_with: str = "") -> Coefficient:
    return Coefficient(key, default, spec, Relative(Driver.GROWTH, moves_with or key))


def _burnt(key: str, default: float, label: str) -> Coefficient:
    spec = second_hand(label, SHARE, 0, 1, N_("WRI's and FAO's tools, after IPCC 2006"))
    return Coefficient(key, default, spec, Share(Driver.BURN, "plants burnt"))


FOREST_BURNT = _burnt("forest_burnt_share", 0.36, N_("Share of intact forest that a fire burns"))
DRAINED_FOREST_BURNT = _burnt(
    "drained_forest_burnt_share", 0.55, N_("Share of disturbed forest that a fire burns")
)
SHRUB_BURNT = _burnt(
    "shrub_burnt_share", 0.72, N_("Share of shrub that a fire burns; assumed for crops too")
)

_IPCC_2019 = N_("IPCC 2019 dry matter at 47% carbon; not specific to peat")
YOUNG_REGROWTH = growth(
    "young_regrowth_tc_ha_yr",
    1.6,
    second_hand(N_("Regrowth to year 20"), TC_HA_YR, 0, 30, _IPCC_2019),
)
OLD_REGROWTH = growth(
    "old_regrowth_tc_ha_yr",
    1.27,
    second_hand(N_("Regrowth after year 20"), TC_HA_YR, 0, 30, _IPCC_2019),
    YOUNG_REGROWTH.key,
)
FOREST_STOCK = Coefficient(
    "forest_tc_ha",
    162.0,
    published(N_("Stock of intact swamp forest"), TC_HA, 0, 500, AGUS_2013),
    FOREST_STOCK_SPREAD,
)
CROP_STOCK = growth(
    "crop_tc_ha", 11.0, published(N_("Stock of annual crops, paddy too"), TC_HA, 0, 100, AGUS_2013)
)


def assumed_rate(key: str, default: float, label: str, reason: str) -> Coefficient:
    return growth(key, default, assumed(label, TC_HA_YR, 0, 30, reason))


def assumed_stock(
    key: str, default: float, label: str, reason: str, moves_with: str = ""
) -> Coefficient:
    return growth(key, default, assumed(label, TC_HA, 0, 500, reason), moves_with)


def regrowing(mature: Coefficient, burnt: Coefficient = SHRUB_BURNT) -> Plants:
    return Plants(YOUNG_REGROWTH, OLD_REGROWTH, mature, burnt)


def planted(rate: Coefficient, mature: Coefficient = FOREST_STOCK) -> Plants:
    return Plants(rate, rate, mature, SHRUB_BURNT)


def within_a_year(stock: Coefficient) -> Plants:
    return planted(stock, stock)
