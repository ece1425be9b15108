"""A project is its baseline plus what it changes. Eq. 12 gives 0.637 t CO2/ha/yr for each cm."""

import pytest
from hypothesis import given, settings
from pytest import approx

from peatsim import Scenario, changed, compare, load_scenario
from peatsim.accounts.eligibility import Verdict
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison, starting_comparison
from peatsim.policy.comparison_ends import comparison_rests_on
from peatsim.policy.comparison_words import caveats
from peatsim.policy.project import act_of
from peatsim.policy.project_words import difference_text
from peatsim.policy.site import on_site_of
from peatsim.scenario import LandUse
from tests.strategies import scenarios

PER_CM_YR = 0.637 * 100
DRAINED = {"thickness_m": 7, "drained_years_ago": 12}
BARE = Scenario(area_ha=100, years=20, land_use="bare_ground", drainage_depth_cm=70, peat=DRAINED)
CLEARING = Scenario(
    area_ha=100, years=10, land_use_before="drained_forest", conversion_pct_yr=5, peat=DRAINED
)
GUIDEBOOK = load_scenario("guidebook")


def project(baseline, **decisions):
    return Comparison(baseline, (baseline,)).with_decisions(1, decisions)


def avoided_cm_yr(comparison):
    """The oxidation avoided, in years times centimetres of drainage."""
    return comparison.outcomes[1].avoided_lines_tco2e["e_bo"].sum() / PER_CM_YR


BLOCKED = project(BARE, year=6, drainage_depth_cm=30)


@pytest.mark.parametrize(
    "values",
    [
        {"drainage_depth_cm": 45},
        {"fire_probability_per_yr": 0.05},
        {"drains_maintained": False},
        {"land_use": "oil_palm", "vegetation_age_years": 24, "replanting_burn_cm": 5},
        {"land_use": "acacia", "land_use_before": "shrub", "conversion_years": 3},
        {"fires": [{"year": 2, "depth_cm": 10}]},
        {"changes": [{"year": 3, "drainage_depth_cm": 90}]},
        {"method": "measured", "measured.subsidence_cm_yr": 4},
    ],
    ids=str,
)
def test_until_it_acts_a_project_s_land_is_the_baseline_s(values):
    for comparison in (BLOCKED, saving.from_token(saving.to_token(BLOCKED))):
        baseline, alternative = (one.yearly for one in comparison.edited(0, values).results)
        assert alternative[:6].equals(baseline[:6])
        assert alternative.drainage_depth_cm[6:].max() <= 30


def test_a_shallower_baseline_leaves_the_project_eligible():
    shallower = BLOCKED.edited(0, {"drainage_depth_cm": 45})
    assert avoided_cm_yr(shallower) == approx(15 * 15)
    assert Verdict.FAILS not in shallower.outcomes[1].eligibility.values()


def test_a_project_never_digs_to_reach_its_target_and_does_not_forget_it():
    wetter = BLOCKED.edited(0, {"drainage_depth_cm": 20})
    assert avoided_cm_yr(wetter) == 0
    assert avoided_cm_yr(wetter.edited(0, {"drainage_depth_cm": 50})) == approx(20 * 15)
    later = BLOCKED.edited(0, {"changes": [{"year": 11, "drainage_depth_cm": 5}]})
    assert avoided_cm_yr(later) == approx(40 * 5)


def test_each_decision_leaves_the_others_as_they_are():
    deeper = BLOCKED.with_decisions(1, {"drainage_depth_cm": 50})
    assert avoided_cm_yr(deeper) == approx(20 * 15)
    sooner = deeper.with_decisions(1, {"year": 1}).with_decisions(1, {"land_use": LandUse.SAGO})
    assert avoided_cm_yr(sooner) == approx(20 * 20)
    act = act_of(*sooner.with_decisions(1, {"year": 9}).scenarios)
    assert act == (9, {"land_use": "sago", "drainage_depth_cm": 50})


def test_kept_forest_is_never_cleared_burnt_or_drained_whatever_the_baseline_does():
    kept = starting_comparison(load_scenario("hooijer-acacia"))
    done = {"vegetation_cleared_tc_ha": 90, "fires": [{"year": 1, "depth_cm": 20}]}
    done |= {"drainage_depth_cm": 90, "changes": [{"year": 8, "land_use": "oil_palm"}]}
    assert kept.edited(0, done | {"conversion_years": 4}).results[1].totals.net_tco2 == 0


def test_forest_that_is_kept_too_late_is_cleared_and_burnt_first():
    example = starting_comparison(GUIDEBOOK)
    late = example.with_decisions(1, {"year": 6})
    totals = late.results[1].totals
    assert (totals.e_bb_tco2, totals.e_bo_tco2) == approx((4_181_756, 38.22 * 6000 * 5))
    assert late.with_decisions(1, {"year": 1}).outcomes[1].avoided_tco2 == approx(11_235_956)


def test_a_project_that_is_put_off_no_longer_sets_the_pace_of_the_baseline_s_clearing():
    own_pace = project(CLEARING, drainage_depth_cm=40).edited(1, {"conversion_years": 2})
    baseline, late = (one.yearly for one in own_pace.with_decisions(1, {"year": 4}).results)
    assert late[:4].equals(baseline[:4])


def test_raising_the_water_under_a_new_plantation_spares_neither_forest_nor_fire():
    held = project(GUIDEBOOK, drainage_depth_cm=25).edited(0, {"conversion_years": 5})
    assert held.outcomes[1].avoided_tco2 == approx(0.637 * 35 * 1200 * (25 + 24 + 23 + 22 + 21))


def test_a_project_stops_a_slow_clearing_in_the_year_that_it_starts():
    slow = changed(GUIDEBOOK, {"conversion_years": 10})
    stops = project(slow, year=4, land_use=LandUse.RESTORED_FOREST, drainage_depth_cm=0)
    assert stops.results[1].totals.e_bb_tco2 == approx(0.3 * 4_181_756)
    faster = stops.edited(0, {"conversion_years": 5})
    assert faster.results[1].totals.e_bb_tco2 == approx(0.6 * 4_181_756)


def test_a_later_start_rewets_the_forest_that_is_left_and_an_earlier_one_all_of_it():
    late = starting_comparison(CLEARING).with_decisions(1, {"year": 5, "drainage_depth_cm": 15})
    # From year 5 all the land is at 15 cm, and the baseline has cleared 5 to 10 twentieths.
    assert avoided_cm_yr(late) == approx(20 * 6 + 25 * 45 / 20)
    assert avoided_cm_yr(late.with_decisions(1, {"year": 1})) == approx(20 * 10 + 25 * 55 / 20)


def test_a_project_on_land_that_the_baseline_comes_to_convert_leaves_the_waiting_forest_alone():
    estate = changed(CLEARING, {"land_use_before": None, "vegetation_age_years": 9})
    held = project(estate, drainage_depth_cm=40).with_baseline(CLEARING)
    assert avoided_cm_yr(held) == approx(20 * 55 / 20)


@pytest.mark.parametrize(
    ("comparison", "said"),
    [
        (BLOCKED, "From year 6: water at 30 cm"),
        (Comparison(BARE, (BARE,)), "The same as the baseline"),
        (starting_comparison(GUIDEBOOK), "From year 1: intact forest, water at 0 cm"),
        (
            Comparison(GUIDEBOOK, (load_scenario("limit-40cm"),)),
            "From year 1: water at 40 cm · fewer set fires",
        ),
        (
            Comparison(BARE, (changed(BLOCKED.alternatives[0], {"drains_maintained": False}),)),
            "From year 1: no dredging · From year 6: water at 30 cm",
        ),
    ],
)
def test_a_project_says_how_it_differs(comparison, said):
    assert difference_text(*comparison.scenarios) == said


@pytest.mark.parametrize(
    ("values", "forest_cm"),
    [
        ({}, 35),
        ({"peat.drained_years_ago": 0}, 35),
        ({"peat.past_drainage_depth_cm": 45}, 45),
        ({"land_use_before": None, "vegetation_cleared_tc_ha": 84}, 35),
    ],
)
def test_forest_that_waits_to_be_cleared_keeps_its_own_depth(values, forest_cm):
    # A twentieth of the land goes to 60 cm in each of 10 years.
    comparison = starting_comparison(changed(CLEARING, values))
    assert comparison.alternatives[0].drainage_depth_cm == forest_cm
    assert avoided_cm_yr(comparison) == approx((60 - forest_cm) * 55 / 20)
    deeper = comparison.edited(0, {"drainage_depth_cm": 80})
    assert avoided_cm_yr(deeper) == approx((80 - forest_cm) * 55 / 20)


def test_keeping_drained_forest_as_it_is_pays_for_no_restoration():
    kept = Scenario(
        area_ha=100, years=10, land_use="drained_forest", drainage_depth_cm=35, peat=DRAINED
    )
    assert compare(CLEARING, kept).to_dict()["present_usd"]["restoration"] == 0


@pytest.mark.parametrize(("depth_cm", "paid_share"), [(35, 0), (10, 1)])
def test_forest_that_is_only_typed_as_cleared_is_rewetted_from_its_own_depth(depth_cm, paid_share):
    comparison = starting_comparison(changed(GUIDEBOOK, {"peat.drained_years_ago": 15}))
    outcome = comparison.with_decisions(1, {"drainage_depth_cm": depth_cm}).outcomes[1]
    assert outcome.claim.restored_share.max() == paid_share
    assert outcome.claim.meets["keeps_water_table"] == 1


def test_a_project_that_is_put_off_starts_from_the_cover_that_the_baseline_names():
    regrowing = starting_comparison(load_scenario("keep-forest")).edited(
        0, {"land_use_before": "shrub"}
    )
    planted = regrowing.with_decisions(1, {"land_use": LandUse.RESTORED_FOREST})
    baseline, late = (one.yearly for one in planted.with_decisions(1, {"year": 8}).results)
    assert late[:8].equals(baseline[:8])


_WOSTEN = {"method": "wosten1997", "fire_probability_per_yr": 0.1}


@pytest.mark.parametrize(
    ("comparison", "key", "typed", "ends"),
    [
        (BLOCKED, "drainage_depth", "drainage_depth_cm", (50, 90)),
        (
            BLOCKED.edited(0, {"drainage_depth_cm": 20}),
            "drainage_depth",
            "drainage_depth_cm",
            (0, 40),
        ),
        (BLOCKED, "fire", "fire_probability_per_yr", (0, 0.036)),
        (BLOCKED, "drains_maintained", "drains_maintained", (False, True)),
        (BLOCKED.edited(0, _WOSTEN), "fire", "fire_probability_per_yr", (0.05, 0.2)),
        (BLOCKED.edited(0, _WOSTEN), "years_drained", "peat.drained_years_ago", (6, 24)),
        (starting_comparison(CLEARING), "clearing_rate", "conversion_pct_yr", (2.5, 10)),
        (project(GUIDEBOOK, drainage_depth_cm=40), "clearing_rate", "conversion_years", (1, 10)),
    ],
)
def test_setting_an_input_to_an_end_gives_what_was_promised(comparison, key, typed, ends):
    (row,) = (row for row in comparison_rests_on(comparison).applying if row.doubt == key)
    found = sorted(comparison.edited(0, {typed: end}).outcomes[1].avoided_tco2 for end in ends)
    assert found == approx([row.low, row.high])


@settings(max_examples=25)
@given(scenarios(years=8), scenarios())
def test_a_baseline_that_is_changed_and_changed_back_leaves_any_project_as_it_was(baseline, other):
    before = Comparison(baseline, (on_site_of(baseline, other),))
    after = before.with_baseline(other).with_baseline(baseline)
    assert after.results[1].yearly.equals(before.results[1].yearly)


@settings(max_examples=25)
@given(scenarios(), scenarios())
def test_a_project_that_changes_nothing_avoids_nothing_on_any_baseline(old, new):
    avoided_tco2 = Comparison(old, (old,)).with_baseline(new).outcomes[1].avoided_tco2
    assert avoided_tco2 == approx(0, abs=1e-6 * new.area_ha)


def test_forest_that_a_late_project_cannot_rewet_is_pointed_out():
    burnt = changed(CLEARING, {"fires": [{"year": 1, "depth_cm": 10}]})
    act = {"land_use": LandUse.DRAINED_FOREST, "drainage_depth_cm": 10}
    told = [
        any(
            "keeps its own depth" in text
            for text in caveats(project(baseline, year=year, **act).outcomes[1])
        )
        for baseline, year in ((burnt, 4), (burnt, 1), (CLEARING, 4))
    ]
    assert told == [True, False, False]
