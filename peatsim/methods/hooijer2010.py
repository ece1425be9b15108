"""Hooijer et al. 2010, as the guidebook gives it: CO2 in proportion to drainage depth."""

import numpy as np

from peatsim.definitions.coefficient import Coefficient, Driver, Relative, published
from peatsim.i18n import N_
from peatsim.methods.assumptions import OXIDATION_SHARE, from_co2
from peatsim.methods.record import (
    ANY_DENSITY_T_M3,
    Demands,
    Depth,
    Number,
    Record,
    Site,
    ValidRange,
    none_by_land_use,
)

PER_CM = Coefficient(
    "co2_per_depth_tco2_ha_yr_cm",
    0.91,
    published(
        N_("CO₂ per cm of drainage"),
        N_("t CO₂/ha/yr per cm"),
        0,
        5,
        N_("Agus et al. 2011, Eq. 11, after Hooijer et al. 2010"),
    ),
    Relative(Driver.RATE, "co2_per_depth_tco2_ha_yr_cm"),
)


def oxidation_tco2_ha_yr(depth_cm: Number, per_cm: Number | float = PER_CM.default) -> Number:
    """Agus et al. 2011, Eq. 11: Ebo = 0.91 × DD.

    >>> round(oxidation_tco2_ha_yr(60), 1)
    54.6
    """
    return per_cm * depth_cm


def _demands(site: Site) -> Demands:
    per_cm = site.value(PER_CM)
    return from_co2(site, lambda now: oxidation_tco2_ha_yr(now.depth_cm, per_cm))


METHOD = Record(
    label=N_("Hooijer 2010"),
    summary=N_("Guidebook Eq. 11: CO₂ rises with drainage depth. Root respiration is included."),
    position=2,
    is_published=True,
    valid=ValidRange((30, 120), np.inf, 0, ANY_DENSITY_T_M3),
    holds_dissolved_carbon=False,
    answers_to_depth=Depth.FULLY,
    answers_to_years_drained=False,
    coefficients=(PER_CM, OXIDATION_SHARE),
    coefficients_by_land_use=none_by_land_use,
    figures=(),
    demands=_demands,
)
