"""The best plan, against a sum by hand, a linear programme, brute force and random plans."""

import random
from itertools import product

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.optimize import linprog

from peatsim import InputError, landscape
from peatsim.charts.best_curve import best_curve_chart
from peatsim.plans import best_words, places, plan_files
from peatsim.plans.best import BestPlan
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.outcome import outcome_of
from peatsim.plans.plan_words import measure_sentence
from peatsim.plans.ready import Lever
from peatsim.plans.study import Study
from tests.figures import checked
from tests.plans.district import (
    ESTATE,
    HOLD,
    IDLE,
    LOGGED,
    RAISING_USD_HA,
    RETIRE,
    VILLAGE,
    under,
)
from tests.plans.small_study import MAPS, study_of
from tests.plans.small_study import TCO2_HA_YR_CM as PER_CM

# Rewetting raises the water by 70, 40, 30 and 25 cm, at the same cost a hectare.
DEEP = IDLE | {
    "name": "Deep",
    "land_use": "shrub",
    "drainage_depth_cm": 80,
    "vegetation_age_years": 40,
}
ROWS = [LOGGED, ESTATE | {"thickness_m": "2"}, VILLAGE, IDLE, DEEP]
ALL_CM_HA = 70 * 500 + 40 * 500 + 30 * 2000 + 25 * 400
USES = ["shrub", "oil_palm", "acacia", "drained_forest", "forest", "settlement"]


def best_of(rows, **settings):
    study = study_of(rows, Plan(), **settings)
    return BestPlan(study.simulation, study.settings)


def under_settings(best, **values):
    return BestPlan(best.simulation, best.settings.changed(values))


def totals_of(best, plan=None):
    return outcome_of(best.simulation, best.plan if plan is None else plan, best.settings).totals


def sentences(best, plan=None):
    return [measure_sentence(measure, best.settings) for measure in (plan or best.plan).measures]


@pytest.fixture(scope="module")
def district():
    return best_of(ROWS)


def test_a_budget_goes_to_the_deepest_drains_first(district):
    best = under_settings(district, budget_usd=700 * RAISING_USD_HA)
    assert totals_of(best)["avoided_tco2"] == approx(PER_CM * 25 * (70 * 500 + 40 * 200))
    assert sentences(best) == [
        "Raise the water to 10 cm below ground on idle land in Deep.",
        "Raise the water to 10 cm below ground on 40% of idle land in Idle.",
    ]
    # 2,140.77 USD for 25.48 t × 9.077.
    assert best_words.next_tonne(best) == "The next tonne would cost 9.26 USD."
    assert not Study(best.simulation, (best.plan,), best.settings).exceeds_budget


def test_with_no_limit_it_does_all_that_helps_and_leaves_settlements_alone(district):
    totals = totals_of(district)
    assert (totals["avoided_tco2"], totals["planned_ha"]) == approx((PER_CM * 25 * ALL_CM_HA, 3400))
    levers = Lever.LIMIT_40CM, Lever.REWET_IDLE, Lever.REWET_FOREST
    assert district.plan.measures == tuple(lever.measure() for lever in levers)


@pytest.mark.parametrize("year", [None, 2030])
def test_a_target_is_met_at_least_cost(district, year):
    # The deepest drains give 35,000 cm × ha, and the next 40 cm a hectare.
    best = under_settings(district, target_pct=20, first_year=2027, target_year=year)
    deep_cm_ha = sum(row["area_ha"] * row["drainage_depth_cm"] for row in ROWS)
    assert totals_of(best)["planned_ha"] == approx(500 + (deep_cm_ha / 5 - 35_000) / 40)
    assert best_words.best_sentences(best) == []


def test_a_target_in_one_year_passes_over_what_pays_only_later():
    rows = [ESTATE | {"drainage_depth_cm": 40, "vegetation_age_years": 20}]
    best = best_of(rows, years=40, target_pct=10)
    assert best.plan.measures and not under_settings(best, target_year=3).plan.measures


def test_a_target_out_of_reach_says_how_far_the_levers_can_go(district):
    # 125,000 of the 224,000 cm × ha.
    best = under_settings(district, target_pct=90)
    assert "out of reach. The levers can cut 56%" in best_words.best_sentences(best)[0]
    assert best.plan == district.plan
    short = under_settings(district, target_pct=10, budget_usd=1000)
    assert "would need a budget of 685,000 USD" in best_words.best_sentences(short)[0]


def test_levers_and_zones_can_be_left_out(district):
    best = under_settings(
        district, leave_out_levers="limit-40cm, no-clearing", leave_out_zones=["deep"]
    )
    assert totals_of(best)["avoided_tco2"] == approx(PER_CM * 25 * (40 * 500 + 25 * 400))
    assert not under_settings(district, leave_out_levers=list(Lever)).plan.measures
    for key, said in (("leave_out_levers", "no lever"), ("leave_out_zones", "does not have")):
        with pytest.raises(InputError, match=said):
            assert under_settings(district, **{key: "Nipah"}).plan


def test_among_equal_places_whole_ones_are_filled_first_and_the_others_are_named():
    rows = [IDLE | {"name": name} for name in "DCBA"]
    best = best_of(rows, budget_usd=750 * RAISING_USD_HA)
    assert [(m.zones, m.share_pct) for m in best.plan.measures] == [
        (("A",), 100),
        (("B",), approx(50)),
    ]
    assert best_words.best_sentences(best) == ["Other places would do as well: C and D."]


def test_what_owners_pay_for_is_done_with_no_money(district):
    best = under_settings(district, budget_usd=0, owners_pay_for_law=True)
    assert best.plan.measures == (HOLD,)


def any_land(seed):
    """Three zones of two rows each, with settings under which the levers share land."""
    draw = random.Random(seed)
    rows = [
        {"name": zone, "land_use": use, "area_ha": draw.choice([100, 350, 900])}
        | {"thickness_m": draw.choice(["1", "4", "7"])}
        | {"drainage_depth_cm": draw.choice([35, 45, 80]) * (use != "forest")}
        for zone in "ABC"
        for use in draw.sample(USES, 2)
    ]
    settings = {"years": 30, "forest_loss_pct_yr": 20, "usual_age_years": draw.choice([4, 24])}
    settings["crop_income_usd_ha_yr"] = draw.choice([20, 150, 900])
    return rows, settings | {"method": draw.choice(["agus2010", "hooijer2012", "ipcc2013"])}


# With the last two, some steps add two levers at once, or swap one for another.
@pytest.mark.parametrize("seed", [0, 1, 9, 10])
def test_no_plan_within_the_budget_beats_it_and_brute_force_agrees(seed):
    rows, settings = any_land(seed)
    land, draw = best_of(rows, **settings), random.Random(seed)
    land.simulation.prepare([land.every_lever.plan])
    # Every bundle on every row, each as a plan of its own.
    bundles = list(product([False, True], repeat=len(Lever)))
    sums = []
    for bundle in bundles:
        measures = [lever.measure() for lever, is_in in zip(Lever, bundle, strict=True) if is_in]
        outcome = outcome_of(land.simulation, Plan(measures=measures), land.settings)
        sums.append(outcome.sums(outcome.stratum, len(rows))[["needed_usd", "avoided_tco2"]])
    cost_usd, gain_tco2 = np.transpose(sums, (2, 1, 0)).reshape(2, -1)
    whole_rows = np.kron(np.eye(len(rows)), np.ones(len(bundles)))
    so_far_tco2 = 0
    part_way_usd = land.steps.cost_usd.cumsum() - 0.6 * land.steps.cost_usd
    for budget_usd in [*part_way_usd, 1e12]:
        best = under_settings(land, budget_usd=budget_usd)
        totals = totals_of(best, plan_files.from_toml(plan_files.to_toml(best.plan).encode()))
        most = linprog(-gain_tco2, [cost_usd], [budget_usd], whole_rows, np.ones(len(rows)))
        assert totals["avoided_tco2"] == approx(-most.fun) and not totals["unlawful_ha"]
        assert totals["needed_usd"] <= budget_usd * (1 + 1e-9)
        assert totals["avoided_tco2"] >= so_far_tco2 * (1 - 1e-12)
        so_far_tco2 = totals["avoided_tco2"]
    for _plan in range(15):
        measures = [
            lever.measure().model_copy(
                update={"zones": (zone,), "share_pct": draw.choice([0, 40, 100])}
            )
            for lever in Lever
            for zone in "ABC"
        ]
        totals = totals_of(land, Plan(measures=measures))
        assert totals["avoided_tco2"] <= np.interp(totals["needed_usd"], *land.curve) * (1 + 1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_rows_changes_nothing(seed):
    rows, settings = any_land(seed)
    rows += [row | {"name": "Twin of " + row["name"]} for row in rows]
    plans = [best_of(order, budget_usd=2e6, **settings).plan for order in (rows, rows[::-1])]
    first, second = (
        [m.model_copy(update={"share_pct": round(m.share_pct, 6)}) for m in plan.measures]
        for plan in plans
    )
    assert [
        (m.without_place, m.zones, m.except_zones, m.land_uses_today, m.share_pct) for m in first
    ] == [
        (m.without_place, m.zones, m.except_zones, m.land_uses_today, m.share_pct) for m in second
    ]


def test_measures_that_name_the_same_part_take_the_same_land():
    def on(measure, *part_pct):
        return measure.model_copy(update={"part_pct": part_pct})

    held, retired, both = (
        under(some, [ESTATE]).avoided_tco2 for some in ([HOLD], [RETIRE], [HOLD, RETIRE])
    )
    assert under([on(HOLD, 0, 30), on(RETIRE, 0, 30)], [ESTATE]).avoided_tco2 == approx(0.3 * both)
    apart = under([on(HOLD, 0, 30), on(RETIRE, 30, 100)], [ESTATE])
    assert apart.avoided_tco2 == approx(0.3 * held + 0.7 * retired)
    with pytest.raises(InputError, match="two rising numbers"):
        plan_files.from_document({"measures": [{"keep": True, "part_pct": [40, 10]}]})


def test_a_measure_can_be_kept_to_what_the_land_is_today():
    future_palms = Measure(
        land_uses="oil_palm", land_uses_today="drained_forest", drainage_depth_cm=40
    )
    outcome = under([future_palms], [ESTATE, LOGGED], forest_loss_pct_yr=2)
    assert outcome.totals["planned_ha"] == approx(200)
    assert "oil palm still to come on drained forest" in measure_sentence(
        future_palms, outcome.settings
    )


def test_very_many_zones_go_by_land_use(monkeypatch):
    monkeypatch.setattr(places, "MOST_ZONES", 2)
    rows = [IDLE | {"name": name} for name in "ABCD"]
    best = best_of(rows, budget_usd=750 * RAISING_USD_HA, leave_out_zones="B")
    assert [(m.except_zones, m.share_pct) for m in best.plan.measures] == [(("B",), approx(50))]


def test_only_what_stays_best_at_every_end_is_to_be_done_whatever_is_true():
    # Twice the area of the deep drains is paid for, even if restoration costs 2,810 USD/ha. With
    # the drains 20 cm shallower, the land at 30 cm has no water left to raise.
    rows = [DEEP, IDLE | {"drainage_depth_cm": 30}]
    best = best_of(rows, budget_usd=1000 * RAISING_USD_HA)
    assert totals_of(best)["planned_ha"] == approx(1000)
    assert best_words.no_regret_sentences(best)[1:] == [
        "Raise the water to 10 cm below ground on idle land in Deep."
    ]


def test_the_chart_has_the_curve_and_the_plans_beneath_it(district):
    study = Study(district.simulation, (Lever.LIMIT_40CM.plan(), Plan()), district.settings)
    curve, point = checked(best_curve_chart(district, study)).data
    assert np.array(curve["x"]) == approx(
        np.cumsum([0, 500, 500, 2000, 400]) * RAISING_USD_HA / 1e6
    )
    assert point["y"][0] == approx(PER_CM * 25 * 30 * 2000 / 1e6)


def test_it_is_found_by_the_command_and_in_python_and_saved_as_a_plain_plan(document, folder):
    found = document(f"{MAPS} --plan best --plan limit-40cm --set budget_usd=300000 -o s.toml")
    again = document("s.toml")
    assert found["best"]["curve"] and again["best"] is None
    assert found["plans"][0]["needed_usd"] == approx(300_000)
    for key in ("avoided_tco2", "credits_tco2e", "needed_usd"):
        assert again["answer"][key] == approx(found["answer"][key], rel=1e-12)
    assert all(action["zone"] for action in found["plans"][0]["actions"])
    result = landscape(pd.DataFrame(ROWS), plans="best", settings={"leave_out_zones": ["Estate"]})
    assert result.avoided_tco2 == approx(PER_CM * 25 * (ALL_CM_HA - 30 * 2000))
