"""A real region: the peat of Sumatra, Borneo and Peninsular Malaysia, as a table of strata."""

import pandas as pd

from peatsim.definitions.land_uses import LandUse
from peatsim.i18n import N_
from peatsim.land.strata_sheet import sheet_of

KEY = "southeast-asia"
TITLE = N_("Southeast Asia")
# So that the usual 25 years end in 2050.
SETTINGS = {"first_year": 2026}
NOTES = (
    N_(
        "Published (Miettinen, Shi & Liew 2016): in 2015 the peat of Sumatra, Borneo and Peninsular"
        " Malaysia had 4.6 million ha of forest, 3.1 of industrial oil palm, 1.1 of pulpwood, 0.1"
        " of other estates and 3.5 of smallholdings. Its shares imply 15.7 in all."
    ),
    N_(
        "Our assumptions: nine tenths of the forest is drained (after Miettinen & Liew 2010), the"
        " other estates are rubber, smallholdings are mixed farming, and the rest is shrub. The"
        " cover of 2015 stands in for today's. No forest is cleared until you set a rate; from 2007"
        " to 2015 the yearly loss was about 5% of what is left."
    ),
    N_(
        "Our assumption: 40% of each land use has 5 m of peat, and the rest has 2 m. Published"
        " shares of peat over 3 m run from 20% (Warren et al. 2017) to 60% (Vernimmen et al. 2020)."
    ),
)
_AREAS_HA = {
    LandUse.FOREST: 460_000,
    LandUse.DRAINED_FOREST: 4_140_000,
    LandUse.OIL_PALM: 3_100_000,
    LandUse.ACACIA: 1_100_000,
    LandUse.RUBBER: 100_000,
    LandUse.MIXED_FARMING: 3_500_000,
    LandUse.SHRUB: 3_300_000,
}
_SHARES_BY_THICKNESS_M = {"5": 0.4, "2": 0.6}


def sheet() -> pd.DataFrame:
    """A row for each land use and thickness. ``NOTES`` say whose each figure is."""
    rows = [
        (f"{use.label} ({thickness_m} m)", round(share * area_ha), thickness_m, use.value)
        for use, area_ha in _AREAS_HA.items()
        for thickness_m, share in _SHARES_BY_THICKNESS_M.items()
    ]
    return sheet_of(pd.DataFrame(rows, columns=["name", "area_ha", "thickness_m", "land_use"]))
