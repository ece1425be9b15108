"""Plans of measures, against hand sums. Grown plants store no more, so Eq. 12 is often all."""

import numpy as np
import pandas as pd
import pytest

from peatsim import Scenario, compare
from peatsim.plans import answer_words, hectare_results, plan_credits, result_tables
from peatsim.plans.breakdowns import by_measure, eq10_totals, planned_share
from peatsim.plans.figures import AMOUNTS
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.notices import study_notices
from peatsim.plans.plan_words import baseline_sentence
from peatsim.plans.ready import USUAL_WORK, Lever, lever_shares, with_levers, with_work
from peatsim.plans.settings import LeverWork
from peatsim.plans.study import Study
from tests.plans.district import (
    AGELESS,
    CLEARING,
    DISTRICT,
    ESTATE,
    HOLD,
    IDLE,
    LOGGED,
    PROTECT,
    RAISING_USD_HA,
    RETIRE,
    REWET_FOREST,
    REWET_IDLE,
    VILLAGE,
    WOOD,
    planned,
    under,
)
from tests.plans.small_study import TCO2_HA_YR_CM as PER_CM
from tests.plans.small_study import study_of


def at_share(measure, share_pct):
    return measure.model_copy(update={"share_pct": share_pct})


def cleared_tco2(years_left, area_ha=10):
    """Forest that becomes oil palm at 60 cm, with so many years of the period left."""
    return sum(area_ha * (3.67 * (162 - min(3.2 * n, 40)) + PER_CM * 60 * n) for n in years_left)


def retired_tco2_ha(years_left, from_cm):
    """Palms of 40 t C are felled, and forest then grows 1.6 t C a year, and 1.27 after year 20."""
    grown_tc = 1.6 * min(years_left, 20) + 1.27 * max(years_left - 20, 0)
    return years_left * PER_CM * (from_cm - 10) + 3.67 * (grown_tc - 40)


@pytest.mark.parametrize(
    ("key", "row", "avoided_tco2"),
    [
        ("limit-40cm", ESTATE, 2000 * 25 * PER_CM * 30),
        ("rewet-idle", IDLE, 500 * 25 * PER_CM * 40),
        ("no-clearing", WOOD, cleared_tco2(range(1, 26))),
        # The palms are felled after 10 more years.
        ("retire-deep-peat", ESTATE, 2000 * retired_tco2_ha(15, 70)),
        # A hundredth of the forest is cleared in each year, and is then drained as in the baseline.
        ("rewet-forest", LOGGED, PER_CM * 25 * (400 * 25 - 4 * sum(range(1, 26)))),
        # So is this, and its palms are held at 40 cm in place of 60.
        ("limit-40cm", WOOD, PER_CM * 20 * 10 * sum(range(1, 26))),
    ],
)
def test_the_ready_plans_give_their_hand_worked_values(key, row, avoided_tco2):
    assert under(Lever(key).plan(), [row], **CLEARING).avoided_tco2 == pytest.approx(avoided_tco2)


@pytest.mark.parametrize("measures", [[RETIRE, HOLD], [HOLD, RETIRE]])
def test_palms_are_held_at_40_cm_while_they_wait_to_be_retired(measures):
    totals = under(measures, [ESTATE]).totals
    assert totals["avoided_tco2"] == pytest.approx(
        2000 * (10 * PER_CM * 30 + retired_tco2_ha(15, 70))
    )
    # The land counts once, and its canals are blocked once.
    assert (totals["planned_ha"], totals["restoration_usd"]) == pytest.approx((2000, 2000 * 2050))


def test_protected_forest_is_rewetted_too():
    alone, both = (
        under(plan, [LOGGED], **CLEARING) for plan in ([PROTECT], [PROTECT, REWET_FOREST])
    )
    assert both.avoided_tco2 - alone.avoided_tco2 == pytest.approx(400 * 25 * PER_CM * 25)
    assert by_measure(both)["area_ha"].tolist() == pytest.approx([400, 400])


def test_fighting_fire_does_not_stop_the_clearing():
    outcome = under(
        [Measure(fire_probability_per_yr=0)],
        [LOGGED],
        forest_loss_pct_yr=2,
        fire_probability_per_yr=0.01,
    )
    unburnt = under([], [LOGGED], forest_loss_pct_yr=2).simulation.baseline.net_tco2
    assert eq10_totals(outcome.simulation, outcome.future).net_tco2 == pytest.approx(unburnt)


def test_land_that_is_cleared_in_spite_of_its_dams_does_not_cost_the_rest_its_credits():
    kept, losing = (under([REWET_FOREST], [LOGGED], forest_loss_pct_yr=rate) for rate in (0, 0.001))
    assert losing.totals["credits_tco2e"] == pytest.approx(kept.totals["credits_tco2e"], rel=0.01)


def test_the_levers_reach_the_chosen_depth_over_the_chosen_years():
    work = {"lever_depth_cm": 30, "lever_years": 4}
    study = planned(Lever.REWET_IDLE.plan(LeverWork(**work)), [IDLE], **work)
    assert study.answer.outcome.avoided_tco2 == pytest.approx(
        125 * PER_CM * 20 * (25 + 24 + 23 + 22)
    )
    assert "reaches 30 cm, and the work takes 4 years" in answer_words.answer_sentence(study)
    own = Measure(drainage_depth_cm=10, zones="Idle")
    plan = with_work(Plan(measures=[at_share(HOLD, 20), own]), USUAL_WORK, LeverWork(**work))
    assert plan.measures == (at_share(HOLD, 20).model_copy(update={"spread_years": 4}), own)


def test_a_plantation_with_no_age_has_all_ages():
    outcome = under([RETIRE], [AGELESS])
    assert outcome.simulation.baseline.yearly_tco2 == pytest.approx([500 * PER_CM * 60] * 25)
    # 20 ha are harvested in each year.
    assert outcome.avoided_tco2 == pytest.approx(
        sum(20 * retired_tco2_ha(n, 60) for n in range(1, 26))
    )
    assert under([RETIRE], [AGELESS], years=5).totals["planned_ha"] == pytest.approx(100)


def test_land_with_no_years_drained_is_past_its_first_fast_sinking():
    usual, given, new = (
        under([HOLD], [AGELESS | row], method="hooijer2012").avoided_tco2
        for row in ({}, {"drained_years_ago": 15}, {"drained_years_ago": 0})
    )
    assert usual == given < new
    assert under(
        [HOLD], [AGELESS], method="hooijer2012", usual_drained_years=0
    ).avoided_tco2 == pytest.approx(new)


def test_an_empty_plan_changes_nothing():
    study = planned([], **CLEARING)
    outcome = study.answer.outcome
    assert list(outcome.totals.values()) == [0] * len(AMOUNTS) and study.answer.actions.empty
    assert (outcome.future.lines_tco2e_ha == study.simulation.baseline.future.lines_tco2e_ha).all()
    assert not plan_credits.yearly_credits(outcome)["credits_tco2e"].any()


@pytest.mark.parametrize("lever", Lever)
def test_half_the_share_gives_half_of_everything_with_no_new_run(lever, monkeypatch):
    study = planned(lever.plan(), **CLEARING)
    whole = study.answer.outcome.totals
    monkeypatch.setattr(hectare_results, "run_for_books", None)
    half = Study(study.simulation, (with_levers(lever.plan(), {lever: 50}),), study.settings)
    assert whole["avoided_tco2"] > 0
    assert {key: 2 * value for key, value in half.answer.outcome.totals.items()} == pytest.approx(
        whole
    )


def test_measures_that_change_the_same_thing_take_their_share_of_what_is_left():
    study = planned(
        [Measure(share_pct=50, drainage_depth_cm=cm, zones="idle") for cm in (10, 20, 60, 30)]
    )
    outcome = study.answer.outcome
    # The third would change nothing, so its land passes on.
    assert by_measure(outcome)["area_ha"].tolist() == [250, 125, 0, 62.5]
    assert outcome.avoided_tco2 == pytest.approx(25 * PER_CM * (250 * 40 + 125 * 30 + 62.5 * 20))
    assert "already as the measure would make it" in " ".join(study_notices(study))


def test_a_later_measure_has_the_land_until_an_earlier_one_starts():
    stages = [Measure(drainage_depth_cm=10, start_year=11), Measure(drainage_depth_cm=30)]
    assert under(stages, [IDLE]).avoided_tco2 == pytest.approx(500 * PER_CM * (10 * 20 + 15 * 40))
    assert "have taken all such land" in " ".join(study_notices(planned(stages[::-1], [IDLE])))


@pytest.mark.parametrize("budget_usd", [None, 100 * RAISING_USD_HA])
def test_kept_land_is_out_of_later_measures_reach(budget_usd):
    outcome = under(
        [Measure(keep=True, zones=["Estate"]), Measure(drainage_depth_cm=40)], budget_usd=budget_usd
    )
    assert by_measure(outcome)["area_ha"].tolist() == pytest.approx(
        [2000, 100 if budget_usd else 500]
    )
    assert by_measure(outcome)["cost_usd"][0] == 0


def test_settlements_are_touched_only_by_name_and_drains_deepened_only_by_leave():
    assert under([Measure(drainage_depth_cm=10)], [VILLAGE]).avoided_tco2 == 0
    assert under([Measure(drainage_depth_cm=80)], [IDLE]).avoided_tco2 == 0
    named = under([Measure(drainage_depth_cm=10, land_uses="settlement")], [VILLAGE])
    assert named.avoided_tco2 == pytest.approx(100 * 25 * PER_CM * 40)
    deeper = under([Measure(drainage_depth_cm=80, may_deepen=True)], [IDLE])
    assert deeper.avoided_tco2 == pytest.approx(-500 * 25 * PER_CM * 30)


def test_a_baseline_that_is_wetter_already_gets_no_project():
    regrowing = IDLE | {"land_use": "shrub", "drainage_depth_cm": 40}
    regrowing |= {"converted_land_use": "drained_forest", "converted_drainage_depth_cm": 35}
    assert not under([Measure(drainage_depth_cm=40)], [regrowing]).changes_land
    # Regrowth goes on under a higher water table, and does not take the dams away.
    assert under([REWET_IDLE], [regrowing]).avoided_tco2 == pytest.approx(500 * 25 * PER_CM * 25)


@pytest.mark.parametrize(
    ("when", "years_left"),
    [({"start_year": 6}, range(1, 21)), ({"spread_years": 2}, [*range(1, 25), 25])],
)
def test_forest_that_is_protected_later_keeps_only_what_still_stands(when, years_left):
    outcome = under([Measure(keep=True, threatened=True, **when)], [WOOD], **CLEARING)
    lost_tco2 = cleared_tco2([25], 5) if "spread_years" in when else 0
    assert outcome.avoided_tco2 == pytest.approx(cleared_tco2(years_left) - lost_tco2)


@pytest.mark.parametrize("start_year", [1, 4])
def test_a_measure_may_take_several_years(start_year):
    outcome = under([Measure(drainage_depth_cm=10, start_year=start_year, spread_years=5)], [IDLE])
    assert outcome.avoided_tco2 == pytest.approx(500 * PER_CM * 40 * (24 - start_year))


def test_land_is_picked_by_thickness_and_by_when_it_cannot_be_drained():
    sites = ("2", 1), ("3", 9)
    rows = [ESTATE | {"thickness_m": m, "height_above_drainage_base_m": h} for m, h in sites]

    def shares(**where):
        return planned_share(under([Measure(drainage_depth_cm=40, **where)], rows)).tolist()

    assert (shares(min_thickness_m=3), shares(max_thickness_m=3)) == ([0, 1], [1, 0])
    # 30 cm above its drains, and sinking 3 to 4 cm a year.
    assert shares(undrainable_within_years=5) == [0, 0]
    assert shares(undrainable_within_years=40) == [1, 0]


def test_idle_land_burns_and_silts_up_as_the_trend_says():
    trend = {"idle_fire_probability_per_yr": 0.036, "drains_maintained": False}
    before, after = under([]).simulation, under([], **trend).simulation
    only_idle = [row is IDLE for row in DISTRICT]
    assert (after.baseline.future.line_tco2e_ha("e_bb") > 0).tolist() == only_idle
    oxidised = [side.baseline.future.line_tco2e_ha("e_bo") for side in (after, before)]
    assert np.less(*oxidised).tolist() == [row in (IDLE, LOGGED) for row in DISTRICT]
    assert "No forest is cleared. Nothing burns." in baseline_sentence(before)
    assert "once in 28 years. Nobody dredges" in baseline_sentence(after)


def test_credits_are_also_given_with_idle_drains_left_alone():
    kept = under([HOLD, REWET_IDLE], can_show_dredging="yes")
    left = under([HOLD, REWET_IDLE], drains_maintained=False)
    assert plan_credits.credits_drains_left_tco2e(kept) == pytest.approx(
        left.totals["credits_tco2e"]
    )
    assert plan_credits.credits_drains_left_tco2e(left) is None
    assert left.totals["credits_tco2e"] < kept.totals["credits_tco2e"]


TO_PALM = {
    "conversion_pct_yr": 1,
    "changes": [{"year": 1, "land_use": "oil_palm", "drainage_depth_cm": 60}],
}
RETIRED = {"year": 11, "land_use": "restored_forest", "drainage_depth_cm": 10}


@pytest.mark.parametrize(
    ("row", "measures", "own", "project"),
    [
        (IDLE, [REWET_IDLE], {}, {"drainage_depth_cm": 10}),
        (
            IDLE,
            [Lever.REWET_IDLE.measure(LeverWork(lever_years=5))],
            {},
            {"conversion_years": 5, "changes": [{"year": 1, "drainage_depth_cm": 10}]},
        ),
        (WOOD, [PROTECT], TO_PALM, {}),
        (LOGGED, [PROTECT, REWET_FOREST], TO_PALM, {"drainage_depth_cm": 10}),
        (ESTATE, [HOLD, RETIRE], {}, {"changes": [{"year": 1, "drainage_depth_cm": 40}, RETIRED]}),
    ],
)
def test_a_plan_on_one_stratum_equals_its_comparison(row, measures, own, project):
    site = {key: row[key] for key in ("area_ha", "land_use", "drainage_depth_cm")}
    site |= {"years": 25, "vegetation_age_years": 15}
    site["peat"] = {"thickness_m": 5, "drained_years_ago": row["drained_years_ago"]}
    single = compare(Scenario(**site, **own), Scenario(**site | project))
    outcome = under(measures, [row], **CLEARING)
    for key in ("avoided_tco2", "avoided_tco2e", "credits_tco2e", "npv_usd"):
        assert outcome.totals[key] == pytest.approx(getattr(single, key))
    table = plan_credits.yearly_credits(outcome)
    pd.testing.assert_frame_equal(table, single.yearly[table.columns], check_dtype=False, atol=1e-6)


@pytest.mark.parametrize("measures", [[RETIRE, HOLD], [HOLD, RETIRE]])
def test_a_budget_pays_the_whole_cost_of_an_action_whose_companion_it_cannot_afford(measures):
    totals = under(measures, [ESTATE], budget_usd=500 * RAISING_USD_HA).totals
    assert totals["cost_usd"] == pytest.approx(500 * RAISING_USD_HA)
    if measures[0] is HOLD:
        assert totals["avoided_tco2"] == pytest.approx(500 * 25 * PER_CM * 30)


def test_levers_keep_a_plans_other_measures_and_their_order():
    own = Measure(keep=True, zones=["Nipah"])
    plan = with_levers(Plan(measures=[own]), {Lever.REWET_IDLE: 30, Lever.NO_CLEARING: 100})
    assert plan.measures[:2] == (own, PROTECT)
    assert list(lever_shares(plan, USUAL_WORK).values()) == [100, 0, 30, 0, 0]
    assert with_levers(plan, dict.fromkeys(Lever, 0)).measures == (own,)


def test_the_verdict_names_the_plan_that_avoids_most_and_the_cheapest():
    study = study_of([WOOD, ESTATE, IDLE], *(lever.plan() for lever in list(Lever)[:3]), **CLEARING)
    # 955,500 t on today's palms, and 41,405 t on those to come.
    assert answer_words.verdict(study).startswith(
        "“Hold plantations at 40 cm” avoids most: 997,000 t"
    )
    # 9,000 USD × Σ n/1.1ⁿ of income and 10,000 USD a year of guarding, for each year's tonnes.
    cost_usd = sum((9000 * year + 10_000) / 1.1**year for year in range(1, 26))
    yearly_tco2 = np.diff([cleared_tco2(range(1, year + 1)) for year in range(26)])
    price = cost_usd / (yearly_tco2 / 1.1 ** np.arange(1, 26)).sum()
    assert result_tables.plans_table(study)["levelised_cost_usd_tco2"][1] == pytest.approx(price)
    # 2,140.77 USD for 25.48 t × 9.077.
    assert "“Rewet idle land” is the cheapest, at 9.26 USD" in answer_words.verdict(study)
    assert result_tables.plans_table(study)["avoided_tco2"][0] == 0
    assert Study(study.simulation, (Plan(name="A"),) * 2, study.settings).names == ["A", "A (2)"]
