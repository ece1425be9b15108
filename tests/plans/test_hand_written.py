"""Seeded random plans on one stratum, against scenarios that are written out here by hand.

Each piece of land that has one future is a scenario of its own, and the plan is their sum.
"""

import random
from itertools import permutations, product

import pytest

from peatsim import Scenario, simulate
from peatsim.plans.breakdowns import eq10_totals
from peatsim.plans.measures import Measure, Plan
from tests.plans.small_study import study_of

YEARS = 8
METHODS = ["agus2010", "hooijer2012", "wosten1997", "ipcc2013", "frl2022"]


def any_land(draw, land_use, depth_cm, age_years):
    """As a row of a table with its settings, and as the fields of a scenario of one hectare."""
    thickness_m, height_m = draw.choice([0.7, 3, 6]), draw.choice([None, 0.9, 12])
    shared = {"method": draw.choice(METHODS), "years": YEARS, "sea_level_rise_mm_yr": 6}
    own = {"area_ha": 1, "land_use": land_use, "drainage_depth_cm": depth_cm}
    own |= {"fire_probability_per_yr": 0.03, "height_above_drainage_base_m": height_m}
    peat = {"thickness_m": thickness_m, "drained_years_ago": 15}
    site = shared | own | {"vegetation_age_years": age_years, "peat": peat}
    return own | {"thickness_m": str(thickness_m)}, shared, site


def offers(*measures):
    """Each way in which the shares can fall: whether each measure has the land, and its chance."""
    for gets in product([True, False], repeat=len(measures)):
        chance = 1
        for has_it, measure in zip(gets, measures, strict=True):
            chance *= measure.share_pct / 100 if has_it else 1 - measure.share_pct / 100
        if chance:
            yield gets, chance


def net_tco2(site, changes):
    """``changes`` are by year. Within a year, a later one overrides."""
    by_year = {}
    for year, change in changes:
        by_year[year] = by_year.get(year, {}) | change
    listed = [{"year": year, **change} for year, change in sorted(by_year.items())]
    return simulate(Scenario(**site, changes=listed)).totals.net_tco2


def planned_tco2(row, settings, measures):
    study = study_of([row], Plan(measures=measures), **settings)
    return eq10_totals(study.simulation, study.answer.outcome.future).net_tco2


@pytest.mark.parametrize("seed", range(8))
def test_acacia_of_all_ages_that_is_held_guarded_and_retired(seed):
    draw = random.Random(seed)
    row, settings, site = any_land(draw, "acacia", 80, age_years=3)
    site["rotation_years"] = 5
    hold, guard, retire = (
        Measure(share_pct=draw.choice([30, 100]), start_year=draw.choice([1, 3]), **what)
        for what in (
            {"drainage_depth_cm": 45, "spread_years": 2},
            {"fire_probability_per_yr": 0.01},
            {"land_use": "restored_forest", "drainage_depth_cm": 15, "at_rotation_end": True},
        )
    )
    by_hand_tco2 = 0
    for (held, guarded, retired), chance in offers(hold, guard, retire):
        # A fifth is harvested in each year, and half of that is held from each of two years.
        for harvest, turn in product(range(retire.start_year, retire.start_year + 5), range(2)):
            changes = [(guard.start_year, {"fire_probability_per_yr": 0.01})] * guarded
            if held and not (retired and harvest <= hold.start_year + turn):
                changes.append((hold.start_year + turn, {"drainage_depth_cm": 45}))
            changes += [
                (harvest, {"land_use": "restored_forest", "drainage_depth_cm": 15})
            ] * retired
            by_hand_tco2 += chance / 10 * net_tco2(site, changes)
    measures = draw.sample([hold, guard, retire], 3)
    assert planned_tco2(row, settings, measures) == pytest.approx(by_hand_tco2)


@pytest.mark.parametrize("seed", range(8))
def test_forest_that_is_protected_rewetted_or_cleared_for_palms_that_are_held(seed):
    draw = random.Random(seed)
    row, settings, site = any_land(draw, "drained_forest", 45, age_years=30)
    protect, rewet, hold = (
        Measure(share_pct=draw.choice([40, 100]), start_year=draw.choice([1, 3]), **what)
        for what in (
            {"keep": True, "threatened": True},
            {"land_uses": "drained_forest", "drainage_depth_cm": 20},
            {"land_uses": "oil_palm", "drainage_depth_cm": 40},
        )
    )
    by_hand_tco2 = 0
    for (protected, rewetted, held), chance in offers(protect, rewet, hold):
        for clearing in range(1, 6):
            is_cleared = not (protected and protect.start_year <= clearing)
            changes = []
            if rewetted and not (is_cleared and clearing <= rewet.start_year):
                changes.append((rewet.start_year, {"drainage_depth_cm": 20}))
            if is_cleared:
                changes.append((clearing, {"land_use": "oil_palm", "drainage_depth_cm": 60}))
                changes += [(max(clearing, hold.start_year), {"drainage_depth_cm": 40})] * held
            by_hand_tco2 += chance / 5 * net_tco2(site, changes)
    measures = draw.sample([protect, rewet, hold], 3)
    settings["forest_loss_pct_yr"] = 20
    assert planned_tco2(row, settings, measures) == pytest.approx(by_hand_tco2)


@pytest.mark.parametrize("seed", range(6))
def test_measures_that_change_different_things_give_the_same_in_any_order(seed):
    draw = random.Random(seed)
    rows = [any_land(draw, use, 55, 0)[0] for use in ("drained_forest", "shrub", "oil_palm")]
    # No land is that deeply drained, so the new land use leaves the water alone.
    use = {"land_use": draw.choice(["shrub", "restored_forest", "rubber"]), "drainage_depth_cm": 90}
    whats = [draw.choice([use, {"keep": True, "threatened": True}])]
    whats += [{"drainage_depth_cm": 25}, {"fire_probability_per_yr": 0.005}]
    measures = [
        Measure(
            share_pct=draw.choice([35, 100]),
            start_year=draw.choice([1, 2, 5]),
            spread_years=draw.choice([1, 3]),
            **what,
        )
        for what in whats
    ]
    plans = [Plan(measures=order) for order in permutations(measures)][::5]
    study = study_of(rows, *plans, years=YEARS, forest_loss_pct_yr=draw.choice([30, 100]))
    first, last = (result.outcome.totals for result in study.results)
    assert first["avoided_tco2"] and first == pytest.approx(last)
