"""What Verra's rules for peat leave of the avoided emissions: depletion, N2O, fire and the cap.

Arrays are (year, site) from year 1, or (site,), in t CO2e per hectare.
"""

from typing import NamedTuple

import numpy as np

from peatsim.accounts.books import Pools
from peatsim.accounts.standards import (
    FIRE_RECORD,
    LARGEST_PREMIUM,
    NEGLIGIBLE_T_HA,
    PREMIUM_FROM,
    PREMIUM_RATE,
)
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Flags, Floats, ratio


class Side(NamedTuple):
    """The baseline or the project."""

    pools: Pools
    peat_at_start_tco2: Floats
    peat_in_year_100_tco2: Floats


class Allowed(NamedTuple):
    """What is left after the rules for peat."""

    # What each rule takes over the period, in the order taken. Only ``fire`` can be negative.
    taken: dict[str, Floats]
    # Running totals.
    soil: Floats
    plants: Floats
    # (site,): the parts of the soil's total that are carbon kept in the peat, and fire premium.
    soil_stock: Floats
    premium: Floats

    @property
    def total(self) -> Floats:
        """(site,), over the period."""
        total: Floats = self.soil[-1] + self.plants[-1]
        return total

    def at_most(self, other: "Allowed") -> "Allowed":
        """With no amount above the other's, and with its own ``taken``."""
        return Allowed(self.taken, *map(np.minimum, self[1:], other[1:]))


def burnt_share(fire_probability_per_yr: Floats, terms: Terms) -> Floats:
    """In the years before the project: as given, or else as the baseline's wildfires imply.

    Land that burns twice counts twice, so the yearly chances add up.
    """
    implied = (fire_probability_per_yr * FIRE_RECORD.value).round(12)
    return implied if terms.burnt_pct is None else np.full(implied.shape, terms.burnt_pct / 100)


def fire_premium(burnt: Floats) -> Floats:
    """VMD0046, §5.5: the share of the avoided oxidation that stands for avoided fire.

    >>> fire_premium(np.array([0.09, 0.2, 0.6]))
    array([0.  , 0.16, 0.2 ])
    """
    premium = np.minimum(PREMIUM_RATE.value * burnt, LARGEST_PREMIUM.value)
    return np.where(burnt < PREMIUM_FROM.value, 0.0, premium)


def keeps_enough(baseline: Side, project: Side, terms: Terms) -> Flags:
    """VMD0016, §5.4: either the stocks in year 100 (Eq. 9) or the losses by then (Eq. 17) differ.

    A project that keeps nothing more passes only where there is no test.
    """
    least = terms.rules.standard.least_kept_share
    kept = project.peat_in_year_100_tco2 - baseline.peat_in_year_100_tco2
    project_loss = project.peat_at_start_tco2 - project.peat_in_year_100_tco2
    enough = kept >= least * np.minimum(baseline.peat_in_year_100_tco2, project_loss)
    passes: Flags = enough & (kept > NEGLIGIBLE_T_HA) | (least == 0)
    return passes


def _soil_avoided(baseline: Pools, project: Pools, undepleted: Floats, terms: Terms) -> Pools:
    """Once the baseline's peat is gone its savings end, but a project's extra emissions do not."""
    plants, *soil = (first - second for first, second in zip(baseline, project, strict=True))
    if terms.rules.standard.zeroes_depleted_baseline:
        pairs = zip(baseline[1:], project[1:], strict=True)
        return Pools(plants, *(first * undepleted - second for first, second in pairs))
    counted = np.where(soil[0] + soil[1] > 0, undepleted, 1)
    return Pools(plants, *(part * counted for part in soil))


def allowed(
    baseline: Side, project: Side, undepleted_share: Floats, burnt: Floats, terms: Terms
) -> Allowed:
    """N2O and wildfire earn nothing as modelled, but what a project adds of them still counts."""
    standard = terms.rules.standard
    avoided = _soil_avoided(baseline.pools, project.pools, undepleted_share, terms)
    whole = sum(baseline.pools[1:3]) - sum(project.pools[1:3])
    n2o = np.maximum(avoided.n2o, 0) * (not standard.credits_n2o)
    fire_carbon, fire_gases, premium = (
        np.maximum(one, 0) * standard.has_fire_premium
        for one in (avoided.fire_carbon, avoided.fire_gases, avoided.oxidation)
    )
    premium = premium * fire_premium(burnt)
    carbon = np.cumsum(avoided.soil_carbon - fire_carbon + premium, axis=0)
    gases = np.cumsum(avoided.soil_gases - n2o - fire_gases, axis=0)

    passes = keeps_enough(baseline, project, terms)
    cap = np.maximum(project.peat_in_year_100_tco2 - baseline.peat_in_year_100_tco2, 0) * passes
    capped = np.minimum(carbon, cap)
    soil = capped + np.minimum(gases, np.where(passes, np.inf, 0))
    taken = {
        "depletion": (whole - avoided.soil_carbon - avoided.soil_gases).sum(axis=0),
        "n2o": n2o.sum(axis=0),
        "fire": (fire_carbon + fire_gases - premium).sum(axis=0),
        "stock_cap": carbon[-1] + gases[-1] - soil[-1],
    }
    # The cap takes from the premium as from the rest of the carbon.
    uncapped = np.where(carbon[-1] > cap, ratio(cap, carbon[-1]), 1.0)
    plants = np.cumsum(avoided.plants, axis=0)
    return Allowed(taken, soil, plants, capped[-1].copy(), premium.sum(axis=0) * uncapped)
