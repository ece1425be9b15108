"""From avoided emissions to credits: a screening estimate after Verra's rules.

Arrays are (year, site) from year 1, or (site,), in t CO2e per hectare.
"""

from typing import NamedTuple

import numpy as np

from peatsim.accounts.books import Pools
from peatsim.accounts.standards import FIRE_RECORD, LARGEST_PREMIUM, PREMIUM_FROM, PREMIUM_RATE
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Flags, Floats, ratio

# Less than this is rounding, and would give an absurd cost per tonne.
NEGLIGIBLE_T_HA = 1e-6


class Side(NamedTuple):
    """The baseline or the project."""

    pools: Pools
    peat_in_year_100_tco2: Floats


class Site(NamedTuple):
    """What else the rules ask."""

    undepleted_share: Floats
    # The share of the area that the project rewets in each year.
    rewetted_share: Floats
    # The baseline's, at the start.
    is_drained: Flags
    fire_probability_per_yr: Floats


class Claim(NamedTuple):
    """What is left after the rules for peat."""

    # In each year, and in the order taken. Only ``fire`` can be negative in all.
    taken: dict[str, Floats]
    running: Floats
    # The part of that which is carbon kept in plants and peat.
    running_stocks: Floats


class Credits(NamedTuple):
    # Of the claim, in the order taken.
    deductions: dict[str, Floats]
    # The claim, in the years from which no later one takes it back.
    lasting: Floats
    yearly: Floats


def burnt_share(fire_probability_per_yr: Floats, terms: Terms) -> Floats:
    """In the years before the project: as given, or else as the baseline's wildfires imply."""
    implied = 1 - (1 - fire_probability_per_yr) ** FIRE_RECORD.value
    return implied if terms.burnt_pct is None else np.full_like(implied, terms.burnt_pct / 100)


def fire_premium(burnt: Floats) -> Floats:
    """VMD0046, §5.5: the share of the avoided oxidation that stands for avoided fire.

    >>> fire_premium(np.array([0.09, 0.2, 0.6]))
    array([0.  , 0.16, 0.2 ])
    """
    premium = np.minimum(PREMIUM_RATE.value * burnt, LARGEST_PREMIUM.value)
    return np.where(burnt < PREMIUM_FROM.value, 0.0, premium)


def keeps_enough(baseline: Side, project: Side, terms: Terms) -> Flags:
    """VMD0016, §5.4. A project that keeps nothing more passes only where there is no test."""
    least = terms.rules.standard.least_kept_share
    kept = project.peat_in_year_100_tco2 - baseline.peat_in_year_100_tco2
    passes: Flags = (kept >= least * baseline.peat_in_year_100_tco2) & (kept > 0) | (least == 0)
    return passes


def _soil_avoided(baseline: Pools, project: Pools, site: Site, terms: Terms) -> Pools:
    """Once the baseline's peat is gone its savings end, but a project's extra emissions do not."""
    plants, *soil = (first - second for first, second in zip(baseline, project, strict=True))
    if terms.rules.standard.zeroes_depleted_baseline:
        pairs = zip(baseline[1:], project[1:], strict=True)
        return Pools(plants, *(first * site.undepleted_share - second for first, second in pairs))
    counted = np.where(soil[0] + soil[1] > 0, site.undepleted_share, 1)
    return Pools(plants, *(part * counted for part in soil))


def _with_fire_premium(avoided: Pools, site: Site, terms: Terms) -> tuple[Floats, Floats]:
    """Soil carbon and gases, with the premium in place of the fire avoided on drained land.

    Only rewetting earns it: fire that is kept out in other ways earns nothing.
    """
    rewetted = np.cumsum(site.rewetted_share, axis=0) > 0
    replaced = (rewetted | site.is_drained) & (avoided.fire_carbon > NEGLIGIBLE_T_HA)
    is_due = rewetted & (replaced.any(axis=0) | (terms.burnt_pct is not None))
    share = fire_premium(burnt_share(site.fire_probability_per_yr, terms))
    premium = is_due * share * np.maximum(avoided.oxidation, 0)
    return (
        avoided.soil_carbon - avoided.fire_carbon * replaced + premium,
        avoided.soil_gases - avoided.fire_gases * replaced,
    )


def claim_of(baseline: Side, project: Side, site: Site, terms: Terms) -> Claim:
    avoided = _soil_avoided(baseline.pools, project.pools, site, terms)
    carbon, gases = avoided.soil_carbon, avoided.soil_gases
    whole = sum(baseline.pools[1:3]) - sum(project.pools[1:3])
    taken = {"depletion": whole - carbon - gases}
    if terms.rules.standard.has_fire_premium:
        carbon, gases = _with_fire_premium(avoided, site, terms)
        taken["fire"] = avoided.soil_carbon + avoided.soil_gases - carbon - gases

    passes = keeps_enough(baseline, project, terms)
    cap = np.maximum(project.peat_in_year_100_tco2 - baseline.peat_in_year_100_tco2, 0) * passes
    capped = np.minimum(np.cumsum(carbon, axis=0), cap)
    other = np.minimum(np.cumsum(gases, axis=0), np.where(passes, np.inf, 0))
    taken["stock_cap"] = carbon + gases - np.diff(capped + other, axis=0, prepend=0)
    stocks = np.cumsum(avoided.plants, axis=0) + capped
    return Claim(taken, stocks + other, stocks)


def uncertainty_share(interval_t: tuple[Floats, Floats], avoided_t: Floats) -> Floats:
    """Half the 90% range of all gases, over the estimate; 0 if nothing is avoided."""
    half_t = (interval_t[1] - interval_t[0]) / 2
    return np.where(avoided_t > 0, ratio(half_t, avoided_t), 0.0)


def credits_of(claim: Claim, uncertain: Floats, terms: Terms) -> Credits:
    """Take each deduction in turn, and never more than is left.

    100 t of peat CO2, known to ±25%, lose 10 to leakage, 9 to uncertainty and 12 to the buffer:

    >>> tonnes = np.array([[100.0]])
    >>> credits_of(Claim({}, tonnes, tonnes), np.array([0.25]), Terms()).yearly.round(6)
    array([[69.]])
    """
    claimed = claim.running[-1] * (claim.running[-1] > NEGLIGIBLE_T_HA)
    leakage = claimed * terms.leakage_pct / 100
    excess = np.clip(uncertain - terms.allowed_uncertainty_pct / 100, 0, 1)
    uncertainty = (claimed - leakage) * excess
    left = claimed - leakage - uncertainty
    buffer = np.clip(claim.running_stocks[-1] * terms.buffer_pct / 100, 0, left)
    # Nothing is issued that a later year takes back.
    lasting = np.maximum(np.minimum.accumulate(claim.running[::-1], axis=0)[::-1], 0)
    lasting = np.diff(lasting, axis=0, prepend=0)
    deductions = {"leakage": leakage, "uncertainty": uncertainty, "buffer": buffer}
    return Credits(deductions, lasting, lasting * ratio(left - buffer, claimed))
