"""Who pays for restoration, and who is eligible."""

import pytest
from pytest import approx

from peatsim import Scenario, changed, compare, load_scenario
from peatsim.accounts.eligibility import Verdict
from peatsim.accounts.terms import Terms
from peatsim.definitions.coefficient import Driver
from peatsim.policy.comparison_words import pair_notices
from peatsim.policy.credit_words import credit_reasons, restoration_reason
from peatsim.policy.eligibility_words import answer_notices
from peatsim.policy.outcome import assess

TERMS = Terms(restoration_usd_ha=1000, discount_rate_pct=25)
SHRUB = Scenario(
    area_ha=1, years=10, land_use="shrub", vegetation_age_years=9, drainage_depth_cm=50
)
OLD_SHRUB = changed(SHRUB, {"peat.drained_years_ago": 12})
PALM = changed(OLD_SHRUB, {"land_use": "oil_palm", "vegetation_age_years": 20})
UNPLANTED = Scenario(area_ha=1, years=10, drainage_depth_cm=50)
FOREST = changed(UNPLANTED, {"land_use": "forest", "drainage_depth_cm": 0})


def at(scenario, depth_cm, **values):
    return changed(scenario, {"drainage_depth_cm": depth_cm, **values})


def then(scenario, depth_cm, year=1, **values):
    change = {"year": year, "drainage_depth_cm": depth_cm, **values}
    return changed(scenario, {"changes": [*scenario.changes, change]})


@pytest.mark.parametrize(
    ("baseline", "project", "paid_usd"),
    [
        (SHRUB, at(SHRUB, 15), 1000),
        (SHRUB, at(SHRUB, 0), 1000),
        (UNPLANTED, then(UNPLANTED, 15), 1000),
        (UNPLANTED, then(UNPLANTED, 15, year=3), 1000 * 0.8**2),
        # Nothing that the baseline does earns a refund.
        (then(OLD_SHRUB, 49), then(OLD_SHRUB, 15), 1000),
        (then(OLD_SHRUB, 15, year=4), then(OLD_SHRUB, 15), 1000),
        # A small rise pays in proportion, and the rest when the water rises further.
        (OLD_SHRUB, at(OLD_SHRUB, 48), 400),
        (OLD_SHRUB, then(at(OLD_SHRUB, 48), 10, year=2), 400 + 600 * 0.8),
    ],
)
def test_whoever_raises_the_water_pays(baseline, project, paid_usd):
    assert assess(baseline, project, TERMS).present_usd["restoration"] == approx(-paid_usd)


@pytest.mark.parametrize(
    ("baseline", "project", "why"),
    [
        (then(FOREST, 60, land_use="acacia"), FOREST, "no canals"),
        (UNPLANTED, at(UNPLANTED, 40), "no canals"),
        (then(OLD_SHRUB, 15), OLD_SHRUB, "does not raise"),
        (then(OLD_SHRUB, 80), OLD_SHRUB, "does not raise"),
        (then(OLD_SHRUB, 15), then(OLD_SHRUB, 15), "the same as the baseline"),
    ],
)
def test_where_nothing_is_paid_the_answer_says_why(baseline, project, why):
    outcome = assess(baseline, project, TERMS)
    assert outcome.present_usd["restoration"] == 0 and why in restoration_reason(outcome)


def test_land_rewetted_to_the_surface_gives_off_methane_without_its_years_drained():
    # 41 kg CH4-C for 10 years.
    lines = assess(SHRUB, at(SHRUB, 0)).project_lines_tco2e
    assert lines["ch4_rewetted"].sum() == approx(0.041 * 16 / 12 * 28 * 10)


@pytest.mark.parametrize(
    ("baseline", "project", "failed"),
    [
        (then(PALM, 90), then(PALM, 60), "keeps_water_table"),
        (PALM, then(then(PALM, 20), 40, year=6), "keeps_water_table"),
        (PALM, at(PALM, 35, replanting_burn_cm=1), "burns_no_peat"),
        (PALM, at(PALM, 20, fires=[{"year": 4, "depth_cm": 1}]), "burns_no_peat"),
        (OLD_SHRUB, then(OLD_SHRUB, 50, land_use="restored_forest"), "plants_only_if_rewetted"),
        (then(OLD_SHRUB, 90), then(OLD_SHRUB, 50, land_use="sago"), "plants_only_if_rewetted"),
    ],
)
def test_a_failed_condition_takes_the_credits_and_says_why(baseline, project, failed):
    outcome = assess(baseline, project)
    assert [key for key, one in outcome.eligibility.items() if one is Verdict.FAILS] == [failed]
    assert outcome.credits_tco2e == 0 and not outcome.yearly["credits_tco2e"].any()
    assert outcome.deductions_tco2e["eligibility"] == approx(outcome.avoided_tco2e)
    assert outcome.yearly["deductions_tco2e"] == approx(outcome.yearly["avoided_tco2e"])
    assert pair_notices(outcome)[0].startswith("Not eligible under VM0007 §4.3")
    assert (
        assess(
            baseline, project, Terms(rules="vm0033", can_show_law_unenforced="yes")
        ).credits_tco2e
        > 0
    )


def test_what_both_did_before_the_project_began_is_not_held_against_it():
    estate = changed(load_scenario("guidebook"), {"years": 15})
    outcome = assess(estate, then(estate, 20, year=5))
    assert Verdict.FAILS not in outcome.eligibility.values() and outcome.credits_tco2e > 0


def test_planting_on_land_that_is_rewetted_is_shown_apart():
    outcome = assess(OLD_SHRUB, then(OLD_SHRUB, 10, land_use="restored_forest"))
    assert outcome.credits_by_source_tco2e["plants"] > 0 and "VM0047" in credit_reasons(outcome)[0]
    slight = assess(OLD_SHRUB, then(OLD_SHRUB, 49, land_use="restored_forest"))
    assert slight.eligibility["plants_only_if_rewetted"] is Verdict.PASSES_IN_PART
    assert slight.deductions_tco2e["eligibility"] == approx(0.8 * slight.avoided_tco2e)


def test_growth_on_drained_peat_earns_nothing():
    # Palms aged 20 have reached their average of 40 t C/ha. Over 35 years it is 56.
    outcome = assess(PALM, then(PALM, 50, rotation_years=35))
    assert outcome.deductions_tco2e["dry_growth"] == approx(16 * 3.67)
    assert outcome.credits_tco2e == 0


def test_clearing_that_a_project_only_slows_is_not_its_own_act():
    def cleared(pct_yr):
        return changed(then(FOREST, 60, land_use="acacia"), {"conversion_pct_yr": pct_yr})

    slowed, stopped = assess(cleared(3), cleared(1)), assess(cleared(2), FOREST)
    assert slowed.credits_tco2e == approx(stopped.credits_tco2e, rel=0.02) and slowed.npv_usd
    assert assess(cleared(1), cleared(3)).eligibility["keeps_water_table"] is Verdict.FAILS


@pytest.mark.parametrize("land_use", ["shrub", "oil_palm"])
@pytest.mark.parametrize("rewetted", [at, then])
def test_land_that_waits_to_be_rewetted_stays_drained(land_use, rewetted):
    baseline = changed(SHRUB, {"land_use": land_use, "vegetation_age_years": 14})
    outcome = assess(baseline, changed(rewetted(baseline, 40), {"conversion_years": 2}))
    # Eq. 12 for 10 cm: on half the land for 10 years, and on half for 9.
    assert outcome.avoided_tco2 == approx(0.637 * 10 * 9.5)
    assert outcome.present_usd["opportunity"] == 0


def test_only_a_no_to_a_question_that_applies_takes_the_credits():
    def answered(**answers):
        return assess(SHRUB, at(SHRUB, 15), Terms().changed(answers))

    credits_tco2e = answered().credits_tco2e
    assert answered().eligibility["harms_no_neighbour"] is Verdict.UNANSWERED
    assert answered(harms_no_neighbour="Ya").credits_tco2e == credits_tco2e > 0
    assert answered(displaces_no_use=False).credits_tco2e == 0
    idle = answered(conversion_is_legal="no")
    assert idle.credits_tco2e == credits_tco2e
    assert "has no effect" in answer_notices(idle.eligibility, idle.terms)[-1]


def test_idle_land_is_credited_with_its_drains_left_alone_until_dredging_is_shown():
    pair = OLD_SHRUB, at(OLD_SHRUB, 15)
    stated, left = compare(*pair), compare(*pair, settings={"drains_maintained": False})
    shown = compare(*pair, terms={"can_show_dredging": "yes"})
    assert stated.avoided_tco2 == shown.avoided_tco2 > left.avoided_tco2
    assert stated.credits_tco2e == approx(left.credits_tco2e)
    assert 0 < shown.credits_drains_left_tco2e == stated.credits_tco2e < shown.credits_tco2e
    assert any("VMD0042" in notice for notice in stated.notices)
    assert left.credits_drains_left_tco2e is None
    assert compare(PALM, at(PALM, 40)).credits_drains_left_tco2e is None


def test_no_json_key_comes_and_goes():
    def keys(value):
        if isinstance(value, dict):
            return {key: keys(one) for key, one in value.items()}
        return keys(value[0]) if isinstance(value, list) and value else None

    first, *others = (
        compare(*pair, terms={"rules": rules}).to_dict()
        for pair in ((PALM, at(PALM, 40)), (FOREST, FOREST), (SHRUB, at(SHRUB, 70)))
        for rules in ("vm0007", "vm0033")
    )
    assert all(keys(one) == keys(first) for one in others)
    assert set(first["uncertainty"]["variance_shares"]) == set(Driver)
