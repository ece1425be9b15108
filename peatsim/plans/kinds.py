"""Which sites count as one kind, and so are simulated once."""

from dataclasses import replace
from typing import Any

import numpy as np

from peatsim.accounts.standards import STOCK_YEAR
from peatsim.definitions.arrays import Floats
from peatsim.plans.cohorts import Period, cohort_counts
from peatsim.plans.rows import distinct, summed
from peatsim.plans.settings import Settings
from peatsim.plans.sites import ROTATION_YEARS, Sites
from peatsim.policy.rules import DEEP_PEAT

# With more cohorts than this in its kinds of site, a landscape is pooled.
MOST_COHORTS = 8000
POOLED_WITHIN_PCT = 20


def _with_ground(sites: Sites, **columns: Any) -> Sites:
    return replace(sites, ground=replace(sites.ground, **columns))


def without_idle_heights(sites: Sites, settings: Settings) -> Sites:
    """The sites, with no height where even the bottom of the peat can always be drained.

    Height changes nothing there, and without it many strata are of one kind.
    """
    given, ground = settings.scenario.parameters, sites.ground
    depths_cm = [sites.today.depth_cm, sites.later.depth_cm, sites.project.depth_cm]
    needed_cm = np.max(depths_cm, axis=0, initial=given.crop_full_yield_depth_cm)
    rise_cm = settings.scenario.sea_level_rise_mm_yr / 10 * max(settings.years, STOCK_YEAR)
    room_cm = 100 * (ground.height_m - ground.thickness_m) - max(rise_cm, 0)
    is_high = room_cm > np.maximum(needed_cm, given.flooded_height_cm)
    return _with_ground(sites, height_m=np.where(is_high, np.inf, ground.height_m))


def pooled(sites: Sites, area_ha: Floats, settings: Settings) -> Sites:
    """The sites as they are, unless they would take too long to simulate.

    Forest that is cleared year by year, and a plantation of all ages, have dozens of cohorts each.
    Among very many, those that differ only in thickness and height, by ``POOLED_WITHIN_PCT`` at
    most, take their mean of both.
    """
    counts = cohort_counts(sites, (), Period(settings.years))
    counts = counts * np.where(sites.has_all_ages, ROTATION_YEARS[sites.today.land_use], 1)
    plain = without_idle_heights(sites, settings)
    if counts[distinct(*plain.arrays())[0]].sum() <= MOST_COHORTS:
        return sites
    measured_m = np.array([sites.ground.thickness_m, sites.ground.height_m])
    # The bands have an edge where deep peat begins, since a lever goes by that.
    sizes = np.maximum([plain.ground.thickness_m, plain.ground.height_m], 0.01) / DEEP_PEAT.value
    bands = np.where(
        counts > 1, np.floor(np.log(sizes) / np.log1p(POOLED_WITHIN_PCT / 100)), measured_m
    )
    firsts, pool = distinct(*_with_ground(sites, thickness_m=bands[0], height_m=bands[1]).arrays())
    sums = summed(pool, np.vstack([measured_m * area_ha, area_ha]), len(firsts))
    thickness_m, height_m = np.where(
        np.bincount(pool) > 1, sums[:2] / sums[2], measured_m[:, firsts]
    )[:, pool]
    return _with_ground(sites, thickness_m=thickness_m, height_m=height_m)
