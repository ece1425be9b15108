"""Money, law and credits as an auditor would check them, against sums done by hand."""

import io

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from peatsim import Scenario, changed, compare
from peatsim.api.landscape_json import _totals
from peatsim.charts.rests_on import rests_on_chart
from peatsim.plans import answer_words, plan_credits, result_tables
from peatsim.plans.breakdowns import by_plan, by_stratum
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import Lever
from peatsim.plans.study_rests_on import price_rests_on, study_rests_on
from peatsim.plans.study_workbook import workbook
from peatsim.policy.comparison import Comparison
from peatsim.policy.comparison_ends import comparison_price_rests_on
from tests.figures import checked
from tests.plans.as_scenarios import stratum_scenario
from tests.plans.district import (
    ANNUITY,
    ESTATE,
    HOLD,
    IDLE,
    LOGGED,
    RAISING_USD_HA,
    RETIRE,
    REWET_FOREST,
    REWET_IDLE,
    planned,
    under,
)
from tests.plans.small_study import TCO2_HA_YR_CM as PER_CM
from tests.plans.small_study import study_of

SHOWN = {"can_show_dredging": "yes", "can_show_law_unenforced": "yes"}


def sheets_of(study):
    return pd.read_excel(io.BytesIO(workbook(study, [])), sheet_name=None, engine="calamine")


def test_waiting_does_not_make_a_tonne_look_cheap():
    late = Plan(name="Late", measures=[Measure(drainage_depth_cm=10, start_year=11)])
    study = study_of([IDLE], Lever.REWET_IDLE.plan(), late)
    late_annuity = sum(1.1**-year for year in range(11, 26))
    late_usd_ha = 2050 * 1.1**-10 + 10 * ANNUITY
    assert by_plan([result.whole for result in study.results])[
        "levelised_cost_usd_tco2"
    ].tolist() == approx(
        [RAISING_USD_HA / (PER_CM * 40 * ANNUITY), late_usd_ha / (PER_CM * 40 * late_annuity)]
    )
    assert "It is also the cheapest, at 9.26 USD" in answer_words.verdict(study)


def test_a_later_harvest_pays_for_no_dam_and_begins_in_its_thirteenth_year():
    result = planned([Measure(land_use="sago")], [IDLE], budget_usd=50_000).answer
    assert result.outcome.totals["planned_ha"] == approx(50_000 / RAISING_USD_HA)
    harvests = sum(1.1**-year for year in range(13, 26))
    assert result.whole.totals["owners_gain_usd"] == approx(500 * 300 * harvests)
    assert result.whole.totals["needed_usd"] == approx(500 * RAISING_USD_HA)


def test_equal_actions_share_a_budget_and_a_dearer_one_waits():
    rows = [IDLE | {"name": "Dear", "drainage_depth_cm": 30}, IDLE, IDLE | {"name": "Twin"}]
    result = planned([REWET_IDLE], rows, budget_usd=300 * RAISING_USD_HA).answer
    assert by_stratum(result)["funded_share"].tolist() == approx([0, 0.3, 0.3])


def test_each_crop_has_its_own_income():
    rows = [ESTATE, ESTATE | {"name": "Pulp", "land_use": "acacia"}]
    given_up = Measure(land_use="restored_forest")
    outcome = under([given_up], rows, **{"crop_income_usd_ha_yr.acacia": 200})
    table = result_tables.places_table(outcome, "land_use").set_index("land_use")
    assert dict(table["lost_income_usd"]) == approx(
        {"oil_palm": 2000 * 900 * ANNUITY, "acacia": 2000 * 200 * ANNUITY}
    )


def test_a_lower_yield_is_asked_about_and_touches_only_crops_that_are_wetter():
    assert "no yield" in answer_words.caveats(planned([HOLD], [ESTATE]))[0]
    lower = planned([HOLD], [ESTATE], project_yield_pct=90)
    assert answer_words.caveats(lower) == answer_words.caveats(planned([RETIRE], [ESTATE])) == []
    assert lower.answer.whole.totals["lost_income_usd"] == approx(2000 * 90 * ANNUITY)
    waiting = [under([RETIRE], [ESTATE], project_yield_pct=pct).totals for pct in (100, 90)]
    assert waiting[0]["lost_income_usd"] == approx(waiting[1]["lost_income_usd"])


def test_the_legal_depth_can_fall_on_the_owners_and_outside_the_budget():
    study = planned([HOLD, REWET_IDLE], [ESTATE, IDLE], owners_pay_for_law=True, budget_usd=0)
    funded, whole = study.answer.outcome, study.answer.whole
    assert funded.avoided_tco2 == approx(PER_CM * 30 * 25 * 2000)
    assert (whole.totals["owners_pay_usd"], whole.totals["needed_usd"]) == approx(
        (2000 * RAISING_USD_HA, 500 * RAISING_USD_HA)
    )
    assert plan_credits.cash_flow(funded).spending_usd == approx([0] * 25, abs=1e-6)


def test_the_cash_flow_says_when_the_money_is_back_and_how_much_is_needed():
    terms = {"allowed_uncertainty_pct": 100, "leakage_pct": 0, "buffer_pct": 0, **SHOWN}
    row = IDLE | {"drainage_depth_cm": 70}
    study = planned([Measure(drainage_depth_cm=40)], [row], carbon_price_usd_tco2e=21, **terms)
    flow, credits_tco2e = plan_credits.cash_flow(study.answer.whole), 500 * PER_CM * 30
    assert flow.sales_usd == approx([21 * credits_tco2e] * 25)
    first_usd = 500 * (2050 + 10) + credits_tco2e
    assert flow.spending_usd == approx([first_usd] + [5000 + credits_tco2e] * 24)
    # Each year leaves 20 × 19.11 - 10 = 372.2 USD a hectare, of the 2,050 to be paid back.
    assert (flow.payback_year, flow.most_needed_usd) == (6, approx(first_usd))
    # 2,140.77 USD for 19.11 t × 9.077, and 1 USD to sell each.
    assert answer_words.bankable(study.answer.whole) == (
        "Yes. It breaks even at 13.3 USD a credit, and the price is 21.0 USD. It needs up to 1.04"
        " million USD at one time, and pays back in year 6."
    )
    assert sheets_of(study)["Cash flow"]["Spending (USD)"].tolist() == approx(flow.spending_usd)


@pytest.mark.parametrize("rules", ["vm0007", "vm0033"])
@pytest.mark.parametrize(
    ("row", "measure", "rule"),
    [
        (IDLE, Measure(land_use="rubber", drainage_depth_cm=30), "no_new_drained_crop"),
        (ESTATE, Measure(land_use="acacia", drainage_depth_cm=40), "no_new_drained_crop"),
        (LOGGED, Measure(drainage_depth_cm=45, may_deepen=True), "water_table_40_cm"),
    ],
)
def test_a_measure_that_breaks_a_rule_is_never_advised_funded_or_credited(
    row, measure, rule, rules
):
    study = planned([measure], [row], rules=rules, **SHOWN)
    totals = _totals(study.answer.whole)
    assert [(found["rule"], found["area_ha"]) for found in totals["breaks"]] == [
        (rule, row["area_ha"])
    ]
    assert totals["avoided_tco2"] and not totals["credits_tco2e"]
    assert not study.answer.funded.changes_land and answer_words.best_and_cheapest(study) is None
    assert "breaks a rule" in answer_words.caveats(study)[0]


def test_the_baselines_own_clearing_breaks_no_rule_of_the_plans():
    for measure in (HOLD, REWET_FOREST, Measure(drainage_depth_cm=50)):
        assert under([measure], [LOGGED], forest_loss_pct_yr=3).is_lawful


def test_obeying_the_law_earns_nothing_until_it_is_shown_to_be_unenforced():
    stated, shown = (under([HOLD], [ESTATE], **terms) for terms in ({}, SHOWN))
    assert stated.avoided_tco2 == shown.avoided_tco2 == approx(PER_CM * 30 * 25 * 2000)
    assert stated.totals["credits_tco2e"] == 0 < shown.totals["credits_tco2e"]
    step, amount_tco2e, evidence = result_tables.deductions_table(stated).iloc[1]
    assert amount_tco2e == approx(-stated.avoided_tco2) and "law" in step and "30%" in evidence


@pytest.mark.parametrize(
    ("row", "measure", "as_verra_takes_it"),
    [
        (IDLE, REWET_IDLE, {"drains_maintained": False}),
        (LOGGED, REWET_FOREST, {"drains_maintained": False}),
        (ESTATE, Measure(drainage_depth_cm=20), {"row": {"drainage_depth_cm": 40}}),
    ],
)
def test_credits_are_those_of_the_land_as_verra_takes_it(row, measure, as_verra_takes_it):
    settings = dict(as_verra_takes_it)
    taken = under([measure], [row | settings.pop("row", {})], **settings)
    stated = under([measure], [row])
    assert stated.avoided_tco2 > taken.avoided_tco2
    assert 0 < stated.totals["credits_tco2e"] == approx(taken.totals["credits_tco2e"], rel=1e-3)


def test_an_answer_on_fertiliser_touches_only_land_under_a_crop():
    result = planned([HOLD, REWET_IDLE], [ESTATE, IDLE], uses_no_nitrogen="no", **SHOWN).answer
    alone = under([REWET_IDLE], [IDLE], **SHOWN).totals["credits_tco2e"]
    assert by_stratum(result)["credits_tco2e"].tolist() == approx([0, alone]) and alone


def test_what_a_plan_adds_on_some_land_comes_off_its_credits():
    terms = {"allowed_uncertainty_pct": 100, "leakage_pct": 10, "buffer_pct": 0, **SHOWN}
    rows = [IDLE | {"drainage_depth_cm": 70}, LOGGED]
    helps = Measure(zones="Idle", drainage_depth_cm=40)
    harms = Measure(zones="Logged", drainage_depth_cm=40, may_deepen=True)
    outcome = under([helps, harms], rows, **terms)
    credits_tco2e = 0.9 * PER_CM * 25 * (30 * 500 - 5 * 400)
    assert outcome.totals["credits_tco2e"] == approx(credits_tco2e)
    yearly, lines = plan_credits.yearly_credits(outcome), result_tables.deductions_table(outcome)
    assert [yearly["credits_tco2e"].sum(), lines["t CO₂e"][:-1].sum()] == approx(
        [credits_tco2e] * 2
    )
    assert yearly["carried_tco2e"].sum() == approx(0, abs=1e-3)


@pytest.mark.parametrize("rules", ["vm0007", "vm0033"])
@pytest.mark.parametrize("method", ["frl2022", "agus2010"])
@pytest.mark.parametrize("years_drained", [0, 12])
def test_restored_forest_that_is_raised_to_the_surface_equals_its_comparison(
    method, rules, years_drained
):
    row = IDLE | {"land_use": "restored_forest", "drainage_depth_cm": 10}
    row["drained_years_ago"] = years_drained
    outcome = under([Measure(drainage_depth_cm=0)], [row], method=method, rules=rules)
    pair = (stratum_scenario(outcome, 0, planned=side) for side in (False, True))
    single = compare(*pair, terms={"rules": rules})
    for key in ("avoided_tco2", "credits_tco2e", "npv_usd"):
        assert outcome.totals[key] == approx(getattr(single, key), abs=1e-3)


def test_a_comparison_has_the_same_cost_of_a_tonne_and_the_same_verdict():
    idle = Scenario(area_ha=500, land_use="bare_ground", drainage_depth_cm=50, years=25)
    idle = changed(idle, {"peat.thickness_m": 5, "peat.drained_years_ago": 15})
    wet = changed(idle, {"changes": [{"year": 1, "drainage_depth_cm": 10}]})
    single, plan = compare(idle, wet).to_dict(), _totals(under([REWET_IDLE], [IDLE]))
    assert single["levelised_cost_usd_tco2"] == approx(RAISING_USD_HA / (PER_CM * 40 * ANNUITY))
    assert (single["bankable"], single["payback_year"]) == (plan["bankable"], plan["payback_year"])


def test_land_is_too_low_to_drain_long_before_it_floods():
    # It sinks 3 cm a year, so 1 m above the base cannot be drained to 70 cm after ten years.
    settings = {"method": "measured", "measured.subsidence_cm_yr": 3, "years": 15}
    low = under([], [ESTATE | {"height_above_drainage_base_m": 1}], **settings)
    assert (_totals(low)["undrainable_ha"], _totals(low)["flooded_ha"]) == (2000, 0)
    assert "2,000 ha are too low" in answer_words.low_land(low)
    unknown = under([], [ESTATE], **settings)
    assert _totals(unknown)["undrainable_ha"] is None
    assert "not known" in answer_words.low_land(unknown)


def test_the_national_method_gives_a_table_of_area_times_factor():
    study = planned([RETIRE], [ESTATE, IDLE], method="frl2022")
    table = sheets_of(study)["Area times factor"]
    assert table["Today (t CO₂/yr)"].sum() == approx(2000 * 36.63 + 500 * 63.79)
    assert table["At the end, with the plan (t CO₂/yr)"].sum() == approx(2000 * 32.42 + 500 * 63.79)
    assert "Fire and plants are our own" in answer_words.caveats(study)[0]


def test_a_plan_says_what_it_avoids_by_2030_and_2050_and_in_the_target_year():
    outcome = under([REWET_IDLE], [IDLE], first_year=2028, years=20, target_year=2035)
    totals, yearly_tco2 = _totals(outcome), 500 * PER_CM
    assert totals["avoided_by_2030_tco2"] == approx(3 * 40 * yearly_tco2)
    assert totals["avoided_by_2050_tco2"] is None
    assert totals["in_target_year"] == approx(
        {"year": 8, "net_tco2": 50 * yearly_tco2, "project_net_tco2": 10 * yearly_tco2}
    )


def test_the_cost_of_restoration_can_turn_the_verdict_on_both_pages():
    # 19.11 credits a year sell for 12 USD, less 1: that pays 1,908 USD of the 2,140.77 a hectare.
    terms = {"allowed_uncertainty_pct": 100, "leakage_pct": 0, "buffer_pct": 0, **SHOWN}
    terms["carbon_price_usd_tco2e"] = 12
    study = planned([Measure(drainage_depth_cm=40)], [IDLE | {"drainage_depth_cm": 70}], **terms)
    pair = [stratum_scenario(study.answer.whole, 0, planned=side) for side in (False, True)]
    comparison = Comparison(pair[0], (pair[1],), study.settings.terms)

    def price(restoration_usd_ha=2050, raised_cm=30):
        return (restoration_usd_ha + 10 * ANNUITY) / (PER_CM * raised_cm * ANNUITY) + 1

    for found in (price_rests_on(study), comparison_price_rests_on(comparison)):
        rows = {row.doubt.value: (row.low, row.high) for row in found.applying}
        assert rows["restoration_cost"] == approx((price(1290), price(2810)))
        assert rows["drainage_depth"] == approx((price(raised_cm=50), price(raised_cm=10)))
        assert "crop_income" not in rows and np.isinf(rows["method"][1])
        assert "does not pay, but would with" in found.verdict and "1,290 USD/ha" in found.verdict
        assert np.isfinite(checked(rests_on_chart(found)).data[0]["x"]).all()


def test_a_plan_that_breaks_a_rule_is_not_the_best_at_any_end():
    palms = Plan(name="Palms", measures=[Measure(land_use="oil_palm", drainage_depth_cm=20)])
    study = study_of([IDLE], palms, Plan(name="Dams", measures=[Measure(drainage_depth_cm=35)]))
    assert study.results[0].whole.avoided_tco2 > study.results[1].whole.avoided_tco2
    assert "Palms" not in study_rests_on(study).verdict + answer_words.verdict(study)
