"""What the crops yield, and what that earns. Arrays are by year from year 1, then by scenario."""

import numpy as np
from numpy.typing import ArrayLike

from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import LAND_USE_CODES, Floats
from peatsim.definitions.land_uses import CROPS, DRAINED_CROPS, LandUse
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import YEARS
from peatsim.i18n import N_
from peatsim.model.ledger import Ledger
from peatsim.model.members import Members

# The other crops' incomes are means over a rotation, which hold the years before a harvest already.
FIRST_HARVEST = {
    LandUse.SAGO: Figure(
        N_("First harvest of sago"),
        13,
        YEARS,
        N_("Within the 12-15 years that it takes on deep peat (Jong & Flach 1995)"),
        Status.ASSUMPTION,
    ),
}
HARVESTED = tuple(use for use in LandUse if use in CROPS)
IS_DRAINED = np.array([crop in DRAINED_CROPS for crop in HARVESTED])


def _years_since_planting(members: Members) -> Floats:
    """(year, member), at the end of each year."""
    grown_years = np.cumsum(~members.stands_in, axis=0)
    planted = np.where(members.clears, grown_years - 1, -members.vegetation_age_years)
    years: Floats = grown_years - np.maximum.accumulate(planted, axis=0)
    return years


def harvests_of(members: Members, ledger: Ledger) -> Floats:
    """For each of ``HARVESTED``, the share of the area that gives a full harvest of it."""
    age_years, vigour = _years_since_planting(members), ledger.vigour[1:]
    harvests = np.zeros((len(HARVESTED), *members.by_scenario(vigour).shape))
    for harvest, crop in zip(harvests, HARVESTED, strict=True):
        if (stands := members.land_use == LAND_USE_CODES[crop]).any():
            first_year = FIRST_HARVEST[crop].value if crop in FIRST_HARVEST else 1
            harvest += members.by_scenario(vigour * (stands & (age_years >= first_year)))
    return harvests


def crop_income_usd_ha(harvests: ArrayLike, terms: Terms) -> Floats:
    """Each year's income from such harvests, not discounted."""
    incomes_usd_ha = list(map(terms.income_usd_ha_yr, HARVESTED))
    income: Floats = np.einsum("c,cys->ys", np.array(incomes_usd_ha), np.asarray(harvests))
    return income
