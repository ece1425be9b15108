"""One more centimetre never makes credits or cost jump, and no project gives nothing."""

import numpy as np
import pytest
from hypothesis import given, settings

from peatsim import Scenario, changed
from peatsim.accounts.appraisal import appraise
from peatsim.accounts.books import books_of
from peatsim.accounts.claim import claim_of
from peatsim.accounts.terms import Terms
from peatsim.model.scenario_arrays import arrays_of
from tests.strategies import scenarios

METHODS = ("agus2010", "hooijer2012", "wosten1997", "hooijer2010")
# A step is cut into this many. A smooth result then moves about as many times less in each.
PARTS = 8


def appraised(baselines, projects, terms):
    books = (books_of(arrays_of(side), terms) for side in (baselines, projects))
    return appraise(claim_of(*books, terms), np.full(len(baselines), 0.2), terms)


def drawn(seed):
    """A baseline, what its project changes, and the terms."""
    pick = np.random.default_rng(seed)

    def one_of(*options):
        return options[pick.integers(len(options))]

    baseline = Scenario(
        years=one_of(15, 30, 50),
        method=METHODS[seed % len(METHODS)],
        land_use=one_of("shrub", "oil_palm", "acacia", "drained_forest", "bare_ground"),
        vegetation_age_years=one_of(4, 15),
        drainage_depth_cm=pick.integers(45, 90).item(),
        fire_probability_per_yr=one_of(0, 0.03),
        height_above_drainage_base_m=one_of(None, None, 1.2),
        peat={"thickness_m": one_of(0.9, 1.6, 4, 11), "drained_years_ago": one_of(0, 12)},
    )
    change = {"year": one_of(1, 4), "land_use": one_of(None, "restored_forest")}
    return baseline, change, Terms(rules=one_of("vm0007", "vm0007", "vm0033"))


def assert_smooth(pair_at, ends, terms):
    """Cut the steepest centimetre into parts: a jump stays as large however finely it is cut."""

    def results(values):
        found = appraised(*zip(*map(pair_at, values), strict=True), terms)
        cost_usd = sum(one for key, one in found.present_usd.items() if key != "sales")
        totals = np.array([found.credits_tco2e, cost_usd])
        # The 5% test is a legal threshold.
        same_side = np.diff(found.claim.keeps_enough.astype(int)) == 0
        return np.abs(totals).max(axis=1), np.abs(np.diff(totals)) * same_side

    whole_cm = np.arange(ends[0], ends[1] + 1.0)
    sizes, steps = results(whole_cm)
    for row, whole in enumerate(steps):
        first_cm = whole_cm[whole.argmax()]
        # Twice over, since a claim that only just rises above 0 is steep but has no jump.
        for width_cm in (1, 1 / PARTS):
            parts = results(np.linspace(first_cm, first_cm + width_cm, PARTS + 1))[1][row]
            first_cm, part = first_cm + parts.argmax() * width_cm / PARTS, parts.max()
        # The column steps by whole years, which leaves ripples of under 1% of the result.
        assert part <= max(whole.max() / 2, sizes[row] / 100, 1e-6)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("varied", ["project", "wet project", "baseline", "thickness"])
def test_one_more_centimetre_makes_no_jump(seed, varied):
    baseline, change, terms = drawn(seed)
    today_cm, peat_cm = baseline.drainage_depth_cm, 100 * baseline.peat.depth_m

    def project(depth_cm, site=baseline):
        return changed(site, {"changes": [change | {"drainage_depth_cm": depth_cm}]})

    def eased(depth_cm):
        return changed(baseline, {"changes": [{"year": 1, "drainage_depth_cm": depth_cm}]})

    def thick(thickness_cm):
        site = changed(baseline, {"peat.thickness_m": thickness_cm / 100})
        return site, project(15, site)

    # Each range stays on one side of IPCC's 30 cm, and of the 10 cm at which a crop drowns.
    pair_at, ends = {
        "project": (lambda cm: (baseline, project(cm)), (31, today_cm + 7)),
        "wet project": (lambda cm: (baseline, project(cm)), (11, 29)),
        "baseline": (lambda cm: (eased(cm), project(38)), (31, 60)),
        "thickness": (thick, (peat_cm - 15, peat_cm + 15)),
    }[varied]
    assert_smooth(pair_at, ends, terms)


def test_the_year_of_depletion_earns_in_proportion():
    def pair_at(thickness_cm):
        site = {"land_use": "drained_forest", "peat": {"thickness_m": thickness_cm / 100}}
        rate = {"subsidence_cm_yr": 4, "oxidation_share": 1}
        drained = Scenario(**site, method="measured", measured=rate, years=30)
        return drained, changed(drained, {"drainage_depth_cm": 0})

    assert_smooth(pair_at, (36, 50), Terms())


def test_conserving_land_that_is_hardly_drained_makes_no_jump():
    def pair_at(today_cm):
        site = {"land_use": "drained_forest", "peat": {"drained_years_ago": 8}}
        kept = Scenario(**site, drainage_depth_cm=today_cm, years=20)
        change = {"year": 1, "land_use": "oil_palm", "drainage_depth_cm": 65}
        return changed(kept, {"changes": [change], "fire_probability_per_yr": 0.04}), kept

    assert_smooth(pair_at, (0, 12), Terms())


@given(scenarios(years=12))
@settings(max_examples=40)
def test_a_project_equal_to_its_baseline_gives_zero_of_everything(scenario):
    found = appraised([scenario], [scenario], Terms(project_yield_pct=80, burnt_pct=40))
    for key, values in (found.yearly | found.yearly_usd).items():
        assert not values.any(), key
    assert not any(found.deductions_tco2e.values())
    assert np.isnan(found.price_usd_tco2e).all()


def test_sites_appraised_together_give_what_each_gives_alone():
    sites = [changed(drawn(4 * seed)[0], {"years": 20}) for seed in range(4)]
    wet = {"changes": [{"year": 1, "drainage_depth_cm": 12, "land_use": "restored_forest"}]}
    projects = [changed(one, wet | {"conversion_years": n + 1}) for n, one in enumerate(sites)]
    together = appraised(sites, projects, Terms())
    alone = [appraised([a], [b], Terms()) for a, b in zip(sites, projects, strict=True)]
    assert together.credits_tco2e.any()
    for key, values in (together.yearly | together.present_usd).items():
        joined = np.concatenate([(one.yearly | one.present_usd)[key] for one in alone], axis=-1)
        assert joined == pytest.approx(values, abs=1e-5)
