"""Conversion at a share of the area each year, which need not finish."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from peatsim import InputError, Scenario, changed, load_scenario, simulate
from peatsim.model.engine import run
from peatsim.model.scenario_arrays import arrays_of
from peatsim.model.schedule import members_of, scheduled
from peatsim.policy.outlook import HORIZON_YEARS
from peatsim.scenario import files, links
from peatsim.scenario.conversion import NEVER_YEAR, shares_at_rate
from tests.plans.as_scenarios import settings_of
from tests.strategies import scenarios

GUIDEBOOK = load_scenario("guidebook")


def at_rate(pct_yr, scenario=GUIDEBOOK, **values):
    return changed(scenario, {"conversion_pct_yr": pct_yr, **values})


def test_the_guidebook_at_one_per_cent_a_year():
    result = simulate(at_rate(1))
    assert result.totals.e_bo_tco2 == approx(38.22 * 60 * sum(range(26)))
    assert result.totals.e_a_tco2 == approx(2_202_000 / 4)
    assert any("75% of the area still" in notice for notice in result.notices)


@given(st.floats(0, 100), st.integers(1, 200))
def test_the_period_is_exact_and_few_blocks_follow_it(pct_yr, years):
    shares = np.array(shares_at_rate(pct_yr, years))
    assert shares.sum() == approx(1, abs=1e-9) and (shares >= 0).all()
    so_far = np.minimum(np.arange(1, years + 1) * pct_yr / 100, 1)
    assert list(shares[:years].cumsum()) == approx(so_far[: len(shares)], abs=1e-9)
    assert np.count_nonzero(shares[years : NEVER_YEAR - 1]) <= 4


@settings(max_examples=20)
@given(scenarios(years=12, area_ha=1.0), st.integers(1, 30))
def test_a_rate_equals_the_number_of_years_that_it_takes(scenario, years):
    # A clearing after the period looks at blocks that a rate has lumped together.
    within = tuple(one for one in scenario.changes if one.year <= scenario.period_years)
    scenario = changed(scenario, {"changes": within})
    by_rate = simulate(at_rate(100 / years, scenario)).totals
    by_years = simulate(changed(scenario, {"conversion_years": years})).totals
    assert vars(by_rate) == approx(vars(by_years), rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("method", ["agus2010", "hooijer2012"])
@pytest.mark.parametrize("pct_yr", [0.3, 1, 1.7])
def test_the_lumped_years_lose_nearly_the_same_by_year_100(method, pct_yr):
    exact = simulate(at_rate(pct_yr, method=method, years=100)).yearly.peat_carbon_tc_ha
    members = members_of([at_rate(pct_yr, method=method)], 100)
    lumped_tc_ha = members.by_scenario(run(members).peat_carbon_tc_ha[100]).item()
    assert exact[0] - lumped_tc_ha == approx(exact[0] - exact[100], rel=0.01)


def test_land_that_is_never_converted_stays_as_it_was():
    shrub = Scenario(
        land_use="shrub", vegetation_age_years=4, peat={"thickness_m": 5, "drained_years_ago": 9}
    )
    crop = {"year": 1, "land_use": "acacia", "drainage_depth_cm": 80}
    never = at_rate(0, shrub, changes=[crop], fires=[{"year": 1, "depth_cm": 20}])
    waiting, as_it_was = (run(members_of([one], HORIZON_YEARS)) for one in (never, shrub))
    assert not waiting.cleared_tc_ha.any()
    assert list(waiting.net_tco2_ha[:, 0]) == approx(as_it_was.net_tco2_ha[:, 0])


@pytest.mark.parametrize(
    "shares", [{1: 0.02, 2: 0.02, NEVER_YEAR: 0.96}, {4: 1}, dict.fromkeys(range(1, 81), 1 / 80)]
)
def test_any_column_of_shares_makes_a_scenario_with_the_same_figures(shares):
    column = np.array([[shares.get(year, 0.0)] for year in range(1, NEVER_YEAR + 1)])
    given = replace(arrays_of([at_rate(3)]), shares=column)
    scenario = changed(at_rate(3), settings_of(given, 0))
    members = scheduled(given)
    net_tco2_ha = members.by_scenario(run(members).net_tco2_ha).sum()
    assert simulate(scenario).totals.net_tco2 == approx(6000 * net_tco2_ha)
    assert links.from_token(links.to_token(scenario)) == scenario


@pytest.mark.parametrize("other", [{"conversion_years": 5}, {"conversion_shares": [0.5, 0.5]}])
def test_a_rate_replaces_the_other_ways_and_is_refused_beside_them(other):
    assert at_rate(2, changed(GUIDEBOOK, other)) == at_rate(2)
    assert changed(at_rate(2), other) == changed(GUIDEBOOK, other)
    with pytest.raises(InputError, match="keep one"):
        at_rate(2, **other)
    assert files.from_toml(files.to_toml(at_rate(2)).encode()) == at_rate(2)
