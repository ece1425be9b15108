"""Present values, worked by hand."""

from dataclasses import replace

import numpy as np
import pytest

from peatsim import Scenario, changed, load_scenario
from peatsim.accounts.cash_flow import CashFlow
from peatsim.accounts.terms import Terms
from peatsim.policy.comparison_words import price_answer
from peatsim.policy.money_words import Worth, bankable
from peatsim.policy.outcome import assess

GUIDEBOOK, FOREST = load_scenario("guidebook"), load_scenario("keep-forest")
PALM = Scenario(area_ha=10, years=2, peat={"drained_years_ago": 10})
REWETTED = changed(PALM, {"land_use": "restored_forest", "drainage_depth_cm": 10})
TERMS = Terms(
    leakage_pct=0,
    buffer_pct=0,
    carbon_price_usd_tco2e=20,
    discount_rate_pct=25,
    crop_income_usd_ha_yr=100,
    restoration_usd_ha=500,
    transaction_usd_tco2e=2,
    running_usd_ha_yr=5,
)


def money(baseline, project, credits_tco2e, **terms):
    """With credits of the test's own."""
    outcome = replace(assess(baseline, project, TERMS.changed(terms)))
    yearly = np.broadcast_to(np.array(credits_tco2e, dtype=float), baseline.period_years)
    running = yearly.cumsum()[:, None] / baseline.area_ha
    vars(outcome)["claim"] = replace(outcome.claim, running_tco2e=running)
    vars(outcome)["uncertainty_share"] = 0.0
    return outcome


def test_npv_and_break_even():
    found = money(PALM, REWETTED, [500, 250])
    # Years 1 and 2 are worth 0.8 and 0.64, so 560 credits count, and 14.4 hectare-years.
    assert found.present_usd == pytest.approx(
        {"sales": 11_200, "opportunity": -1440, "restoration": -5000, "transaction": -1120 - 72}
    )
    assert found.npv_usd == pytest.approx(3568)
    assert found.break_even_usd_tco2e == pytest.approx(7632 / 560)


def test_later_rewetting_is_paid_at_the_start_of_its_year():
    later = changed(PALM, {"changes": [{"year": 2, "drainage_depth_cm": 10}]})
    assert money(PALM, later, 0).present_usd["restoration"] == pytest.approx(-5000 * 0.8)
    assert money(later, later, 0).present_usd["restoration"] == 0


def test_lower_yield_and_wet_crops():
    wetter = changed(PALM, {"drainage_depth_cm": 40})
    lost = money(PALM, wetter, 0, project_yield_pct=90).present_usd["opportunity"]
    assert lost == pytest.approx(-10 * 14.4)
    paddy = changed(REWETTED, {"land_use": "paddy"})
    lost = money(PALM, paddy, 0, wet_crop_income_usd_ha_yr=30).present_usd["opportunity"]
    assert lost == pytest.approx(-70 * 14.4)


def test_crop_income_fades_as_the_land_sinks_to_the_drainage_base():
    # 50 cm above the base and sinking 4 cm a year, the water is 50, 46, 42, 38, 34 and 30 cm down.
    site = {"years": 6, "height_above_drainage_base_m": 0.5, "method": "measured"}
    site["measured.subsidence_cm_yr"] = 4
    found = money(changed(PALM, site), changed(REWETTED, site), 0, discount_rate_pct=0)
    harvests = 3 + (28 + 24 + 20) / 30
    assert found.present_usd["opportunity"] == pytest.approx(-100 * 10 * harvests)


@pytest.mark.parametrize(("depth_cm", "lost_share"), [(40, 0), (25, 0.5), (10, 1), (0, 1)])
def test_a_drained_crop_earns_less_as_the_water_rises(depth_cm, lost_share):
    found = money(PALM, changed(PALM, {"drainage_depth_cm": depth_cm}), 0)
    assert found.present_usd["opportunity"] == pytest.approx(-1440 * lost_share)


def test_thin_peat_does_not_drown_a_crop():
    thin = {"peat.thickness_m": 0.08}
    found = money(changed(PALM, thin), changed(REWETTED, thin), 0)
    assert found.present_usd["opportunity"] == pytest.approx(-1440)


def test_rewetting_is_paid_although_the_drains_were_once_deeper():
    once = {"peat.past_drainage_depth_cm": 120}
    found = money(changed(PALM, once), changed(REWETTED, once), 0)
    assert found.present_usd["restoration"] == pytest.approx(-5000)


def test_income_and_costs_follow_the_blocks():
    estate = changed(PALM, {"vegetation_age_years": 9})
    halves = changed(REWETTED, {"conversion_years": 2})
    # Half the land changes in year 1 and half in year 2: 5 × 0.8 + 10 × 0.64 hectare-years.
    assert money(estate, halves, 0).present_usd == pytest.approx(
        {"sales": 0, "opportunity": -1040, "restoration": -2500 - 2500 * 0.8, "transaction": -52}
    )


def test_the_guidebook_case_pays_from_its_break_even_price():
    outcome = assess(GUIDEBOOK, FOREST)
    annuity = (1 - 1.1**-25) / 0.1
    assert outcome.present_usd["opportunity"] == pytest.approx(-900 * 6000 * annuity)
    assert outcome.present_usd["restoration"] == 0
    price = outcome.break_even_usd_tco2e
    below, even, above = (
        assess(GUIDEBOOK, FOREST, Terms(carbon_price_usd_tco2e=price + more))
        for more in (-0.01, 0, 0.01)
    )
    assert even.npv_usd == pytest.approx(0, abs=1e-3)
    assert price_answer(below).startswith("No.") and price_answer(above).startswith("Yes.")


def test_with_no_credits_no_price_will_do():
    outcome = assess(PALM, changed(PALM, {"drainage_depth_cm": 40}))
    assert outcome.break_even_usd_tco2e is None
    assert "at any price" in price_answer(outcome)


def test_a_project_that_is_bankable_only_through_interest_says_so():
    # 100 comes in, and 60 goes out in each of the next two years: 100 - 48 - 38.4 at 25%.
    flow = CashFlow(np.array([0.0, 60, 60]), np.array([100.0, 0, 0]), np.zeros(3))
    said = bankable(Worth(13.6, 17.28, is_lawful=True), flow, TERMS)
    assert said.startswith("Yes.")
    assert said.endswith("25% interest on its early income, or else it falls 20.0 USD short.")
