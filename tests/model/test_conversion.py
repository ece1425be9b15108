"""Conversion in blocks, against hand calculations. Eq. 12 gives 0.637 t CO2/ha/yr for each cm."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from peatsim import InputError, Scenario, changed, load_scenario, simulate
from peatsim.scenario import files, links
from peatsim.simulation.result import simulate_many
from tests.strategies import scenarios

GUIDEBOOK = load_scenario("guidebook")
ESTATE = Scenario(
    area_ha=100, years=10, vegetation_age_years=15, peat={"thickness_m": 6, "drained_years_ago": 15}
)
REWETTING = {"year": 1, "land_use": "restored_forest", "drainage_depth_cm": 10}


def test_the_guidebook_over_five_years():
    result = simulate(changed(GUIDEBOOK, {"conversion_years": 5}))
    totals = result.totals
    assert totals.e_bo_tco2 == approx(38.22 * 1200 * (25 + 24 + 23 + 22 + 21))
    assert (totals.e_a_tco2, totals.e_bb_tco2, totals.s_a_tco2) == approx(
        (2_202_000, 4_181_756, 880_800)
    )
    assert round(totals.net_tco2) == 10_777_316
    assert list(result.yearly.e_a_tco2_ha[:7]) == approx([0, *[367 / 5] * 5, 0])


def test_a_share_for_each_year():
    yearly = simulate(changed(GUIDEBOOK, {"conversion_shares": [0.5, 0, 0.2, 0.3]})).yearly
    assert list(yearly.e_bo_tco2_ha[1:6] / 38.22) == approx([0.5, 0.5, 0.7, 1, 1])
    assert list(yearly.burn_cm[1:6]) == approx([15, 0, 6, 9, 0])


def test_a_block_waits_for_rewetting_at_its_depth_and_under_its_crop():
    yearly = simulate(changed(ESTATE, {"changes": [REWETTING], "conversion_years": 2})).yearly
    assert list(yearly.e_bo_tco2_ha[1:4] / 0.637) == approx([35, 10, 10])
    assert list(yearly.e_a_tco2_ha[1:4] / 3.67) == approx([20, 20, 0])


def test_land_drained_earlier_waits_under_the_cover_that_the_user_names():
    planted = {"land_use": "acacia", "rotation_years": 5, "land_use_before": "shrub"}
    planted |= {"method": "ipcc2013", "conversion_years": 2, "vegetation_age_years": 30}
    yearly = simulate(changed(ESTATE, planted)).yearly
    assert list(yearly.e_bo_tco2_ha[1:3] / 3.67) == approx([(5.3 + 20) / 2, 20])
    assert list(yearly.e_a_tco2_ha[1:4] / 3.67) == approx([14, 14, 0])


def test_later_changes_and_fires_keep_their_calendar_year():
    later = {"changes": [{"year": 3, "drainage_depth_cm": 40}], "conversion_years": 4}
    later["fires"] = [{"year": 2, "depth_cm": 8}]
    yearly = simulate(changed(GUIDEBOOK, later)).yearly
    assert list(yearly.e_bo_tco2_ha[1:6] / 0.637) == approx([15, 30, 30, 40, 40])
    assert list(yearly.burn_cm[:4]) == approx([0, 0, 8, 0])


def test_each_block_has_its_own_early_drop():
    whole = load_scenario("hooijer-acacia")
    at_once, halves = (simulate(changed(whole, {"conversion_years": n})).yearly for n in (1, 2))
    expected_cm = (at_once.subsidence_cm + at_once.subsidence_cm.shift(fill_value=0)) / 2
    assert list(halves.subsidence_cm) == approx(list(expected_cm))


def test_with_nothing_in_year_1_there_is_nothing_to_spread():
    later = changed(ESTATE, {"changes": [REWETTING | {"year": 3}]})
    phased = simulate(changed(later, {"conversion_years": 8}))
    assert phased.totals == simulate(later).totals
    assert any(notice.startswith("No effect") for notice in phased.notices)


@pytest.mark.parametrize(
    "typed", ["0,5; 0,3; 0,2", "50% 30% 20%", "[0.5,0.3,0.2]", "0.5, 0.3, 0.2"]
)
def test_shares_as_people_type_them_survive_a_file_and_a_link(typed):
    scenario = changed(GUIDEBOOK, {"conversion_shares": typed, "land_use_before": "forest"})
    assert scenario.yearly_shares == approx((0.5, 0.3, 0.2))
    assert files.from_toml(files.to_toml(scenario).encode()) == scenario
    assert links.from_link(links.to_link(scenario)) == scenario


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"conversion_shares": [0.5, 0.3]}, "add up to 0.8"),
        ({"conversion_shares": [50, 50]}, "shares from 0 to 1"),
        ({"conversion_years": 51}, "1 to 50"),
    ],
)
def test_a_conversion_that_is_not_whole_is_refused(values, named):
    with pytest.raises(InputError, match=named):
        changed(GUIDEBOOK, values)


@settings(max_examples=15)
@given(st.lists(scenarios(method="hooijer2012", years=None), min_size=2, max_size=3))
def test_scenarios_run_together_give_what_each_gives_alone(group):
    for together, alone in zip(simulate_many(group), map(simulate, group), strict=True):
        assert vars(together.totals) == approx(vars(alone.totals), rel=1e-9, abs=1e-3)
        assert together.thresholds == alone.thresholds
