"""What we add around the published equations, where several methods need the same."""

from collections.abc import Callable

import numpy as np

from peatsim.definitions.arrays import ONE, Floats, ratio
from peatsim.definitions.coefficient import FIXED, Coefficient, Driver, Share, assumed, second_hand
from peatsim.definitions.factors import CO2_PER_C
from peatsim.definitions.spec import CM, SHARE
from peatsim.i18n import N_
from peatsim.methods.record import Conditions, Demand, Demands, Site

OXIDATION_SPREAD = Share(Driver.SHARES, "oxidation")
OXIDATION_SHARE = Coefficient(
    "oxidation_share",
    0.6,
    second_hand(
        N_("Share of subsidence that is oxidation"),
        SHARE,
        0.05,
        1,
        N_("Wösten et al. 1997; Couwenberg et al. 2010 give 0.4"),
    ),
    OXIDATION_SPREAD,
)
WET_DEPTH = Coefficient(
    "wet_depth_cm",
    30.0,
    assumed(
        N_("Depth from which loss fades to zero"),
        CM,
        1,
        100,
        N_("Peat that is wet to the surface is taken to lose nothing"),
    ),
    FIXED,
)


def shared_out(
    now: Conditions, subsidence_cm: Floats, oxidation_share: Floats, carbon: Floats | None = None
) -> Demand:
    """What is not oxidation is consolidation until that is used up, and then compaction."""
    oxidation_cm = subsidence_cm * oxidation_share
    settling_cm = subsidence_cm - oxidation_cm
    consolidation_cm = np.minimum(settling_cm, now.consolidation_left_cm)
    return Demand(oxidation_cm, settling_cm - consolidation_cm, consolidation_cm, carbon)


def from_co2(site: Site, loss_tco2_ha: Callable[[Conditions], Floats]) -> Demands:
    """A method that gives CO2 gets its subsidence from the oxidation share."""
    share = site.value(OXIDATION_SHARE)

    def demand(now: Conditions) -> Demand:
        carbon_tc_ha = loss_tco2_ha(now) / CO2_PER_C
        subsidence_cm = ratio(carbon_tc_ha, now.carbon_tc_ha_cm) / share
        return shared_out(now, subsidence_cm, share, carbon_tc_ha)

    return demand


def still_drained(site: Site) -> Callable[[Conditions], Floats]:
    """From 1 to 0 as the peat runs out or floods, for methods that ignore the depth itself."""
    enough_cm = np.minimum(site.wanted_depth_cm, site.value(WET_DEPTH))
    return lambda now: np.minimum(ratio(now.depth_cm, enough_cm[now.year]), ONE)
