"""Tables of strata with their own projects."""

import io
import re
from dataclasses import asdict, replace

import numpy as np
import pandas as pd
import pytest

from peatsim import Scenario, simulate
from peatsim.accounts.standards import Rules
from peatsim.charts.plans import plans_chart
from peatsim.plans import answer_words, kinds, options
from peatsim.plans.breakdowns import (
    by_measure,
    by_stratum,
    eq10_totals,
)
from peatsim.plans.measures import Plan
from peatsim.plans.notices import study_notices
from peatsim.plans.outcome import interval
from peatsim.plans.ranges import is_sampled
from peatsim.plans.ready import Lever, with_levers
from peatsim.plans.study_workbook import workbook
from peatsim.policy.outcome import assess
from peatsim.scenario import LandUse, Maturity, Method
from tests.figures import checked
from tests.plans.as_scenarios import stratum_scenario
from tests.plans.small_study import baseline_totals, study_of

# Eq. 12 gives 0.7 × 0.91 t CO2/ha/yr for each cm, and grown shrub stores no more.
PER_CM = 0.637
SHRUB = {
    "area_ha": 100,
    "thickness_m": "8",
    "land_use": "shrub",
    "drainage_depth_cm": 60,
    "drained_years_ago": 30,
    "vegetation_age_years": 30,
}
ONLY_RESTORATION = {"years": 10, "running_usd_ha_yr": 0, "restoration_usd_ha": 1000}


def planned_totals(study):
    return eq10_totals(study.simulation, study.answer.whole.future)


def random_rows(count):
    random = np.random.default_rng(3)

    def sometimes(values):
        return pd.Series(values).where(random.random(count) < 0.6)

    uses = [use.value for use in LandUse]
    year = sometimes(random.choice([1, 2, 9, 31, 50], count))
    return {
        "area_ha": random.lognormal(4, 2, count) + 1,
        "thickness_m": random.uniform(0.05, 6, count),
        "land_use": random.choice(uses, count),
        "drainage_depth_cm": random.choice([0, 20, 60, 95.5, 150], count),
        "drained_years_ago": sometimes(random.integers(0, 9, count)),
        "project_land_use": sometimes(random.choice(uses, count)),
        "project_drainage_depth_cm": sometimes(random.choice([0, 10, 40, 120], count)),
        "project_year": year,
        "converted_land_use": sometimes(random.choice(uses, count)).where(
            random.random(count) < 0.4
        ),
        "conversion_years": sometimes(random.choice([1, 1, 3, 40], count)),
        # No single scenario spreads a later change over years.
        "project_years": sometimes(random.choice([1, 1, 4], count)).mask(year > 1),
        "vegetation_age_years": sometimes(random.integers(0, 30, count)),
        "maturity": sometimes(random.choice([one.value for one in Maturity], count)),
        "fire_probability_per_yr": sometimes(random.uniform(0, 0.2, count)),
        "vegetation_cleared_tc_ha": sometimes(random.uniform(0, 150, count)),
        "height_above_drainage_base_m": sometimes(random.uniform(0, 2, count)),
    }


@pytest.mark.parametrize("method", Method)
def test_the_baseline_is_the_sum_of_its_strata_as_they_open_in_explore(method, monkeypatch):
    monkeypatch.setattr(options, "COHORTS_PER_PASS", 16)
    shared = {"sea_level_rise_mm_yr": 4, "fire_probability_per_yr": 0.02, "accumulation_mm_yr": 1}
    study = study_of(random_rows(24), Plan(), method=method, years=35, **shared)
    singles = [
        simulate(stratum_scenario(study.answer.whole, at, planned=False)) for at in range(24)
    ]
    totals = pd.DataFrame([asdict(single.totals) for single in singles])
    assert by_stratum(study.answer)["net_tco2"].tolist() == pytest.approx(
        totals["net_tco2"], abs=1e-6
    )
    summed = totals.drop(columns="net_tco2_ha_yr").sum()
    assert pd.Series(asdict(baseline_totals(study)))[summed.index].tolist() == pytest.approx(
        summed.tolist(), rel=1e-9
    )
    yearly = sum(single.ledger.net_tco2_ha[1:, 0] * single.scenario.area_ha for single in singles)
    assert study.simulation.baseline.yearly_tco2 == pytest.approx(yearly, rel=1e-9)


def test_a_row_means_the_scenario_that_a_user_would_write():
    row = {"area_ha": 70, "thickness_m": "100-200 cm", "land_use": "acacia"}
    row |= {"drainage_depth_cm": 80, "drained_years_ago": 2, "maturity": "sapric"}
    row |= {"project_land_use": "rubber", "project_drainage_depth_cm": 40, "project_year": 4}
    study = study_of([row], method="hooijer2012", years=40)
    site = {"area_ha": 70, "land_use": "acacia", "drainage_depth_cm": 80, "rotation_years": 5}
    site |= {"method": "hooijer2012", "years": 40, "vegetation_age_years": 3}
    site["peat"] = {"thickness_m": 1.5, "drained_years_ago": 2, "maturity": "sapric"}
    change = {"year": 4, "land_use": "rubber", "drainage_depth_cm": 40}
    before, after = (simulate(Scenario(**site, changes=c)).totals for c in ([], [change]))
    assert asdict(baseline_totals(study)) == pytest.approx(asdict(before))
    assert asdict(planned_totals(study)) == pytest.approx(asdict(after))


def test_keeping_the_guidebooks_forest_avoids_its_terms_and_needs_no_restoration():
    plan = {"area_ha": 6000, "thickness_m": "4.7", "land_use": "oil_palm", "drainage_depth_cm": 60}
    plan |= {"drained_years_ago": 0, "vegetation_cleared_tc_ha": 100}
    study = study_of([plan | {"project_land_use": "forest", "project_drainage_depth_cm": 0}])
    # Agus et al. 2011, chapter 4: Ea + Ebo - Sa. There is no clearing fire here.
    assert study.answer.whole.avoided_tco2 == pytest.approx(2_202_000 + 5_733_000 - 880_800)
    assert planned_totals(study).net_tco2 == 0
    assert by_stratum(study.answer).loc[1, "restoration_usd"] == 0
    # 900 USD a year for 25 years at 10 %, by the annuity formula.
    lost_usd = 6000 * 900 * (1 - 1.1**-25) / 0.1
    assert by_stratum(study.answer).loc[1, "opportunity_usd"] == pytest.approx(lost_usd)


def comparison_of(study, stratum):
    pair = (stratum_scenario(study.answer.whole, stratum, planned=side) for side in (False, True))
    return assess(*pair, study.settings.terms)


@pytest.mark.parametrize("method", Method)
def test_one_site_gives_the_same_tonnes_and_money_as_a_stratum_and_as_a_comparison(method):
    seed = list(Method).index(method)
    # Land that changes all at once is a single scenario on each side.
    at_once = pd.DataFrame(random_rows(60) | {"conversion_years": 1, "project_years": 1})
    rows = at_once.sample(3, random_state=seed).to_dict("records")
    rows.append(SHRUB | {"thickness_m": 3, "project_drainage_depth_cm": 15})
    shared = {"project_yield_pct": 80, "sea_level_rise_mm_yr": 8, "fire_probability_per_yr": 0.03}
    for row in rows:
        study = study_of([row], method=method, years=12, rules=list(Rules)[seed % 2], **shared)
        if not study.answer.whole.changes_land:
            continue
        outcome, stratum = comparison_of(study, 0), by_stratum(study.answer).iloc[0]
        price = outcome.break_even_usd_tco2e
        expected = {
            "avoided_tco2": outcome.avoided_tco2,
            "avoided_tco2e": outcome.avoided_tco2e,
            "credits_tco2e": outcome.credits_tco2e,
            "npv_usd": outcome.npv_usd,
            "break_even_usd_tco2e": np.nan if price is None else price,
        }
        assert dict(stratum[list(expected)]) == pytest.approx(expected, 1e-9, 1e-5, nan_ok=True)


def test_a_coefficients_error_does_not_average_away():
    project = {"project_drainage_depth_cm": 30}
    one = study_of([SHRUB | project], years=10)
    assert interval(one.answer.whole.avoided_draws_t[0]) == pytest.approx(
        comparison_of(one, 0).uncertainty.co2.interval_t
    )
    # Eq. 12 is linear, so 200 depths have the relative range of one. Independent errors would
    # give a fourteenth of it. The margin is for 250 draws against 1,000.
    many = study_of(
        [SHRUB | project | {"drainage_depth_cm": 40 + cm / 4} for cm in range(200)], years=10
    )
    assert is_sampled(many.simulation.options)
    relative = [
        np.divide(interval(whole.avoided_draws_t[0]), whole.avoided_tco2)
        for whole in (one.answer.whole, many.answer.whole)
    ]
    assert relative[1] == pytest.approx(relative[0], abs=0.05)


def test_stand_ins_give_about_the_credits_of_a_comparison_where_silting_also_ends_the_fires():
    rewetted = SHRUB | {"project_drainage_depth_cm": 15, "fire_probability_per_yr": 0.04}
    many = study_of([rewetted | {"drainage_depth_cm": cm} for cm in range(40, 100, 2)], years=100)
    assert is_sampled(many.simulation.options)
    credits_t = by_stratum(many.answer)["credits_tco2e"]
    for stratum in (3, 14, 26):
        alone = comparison_of(many, stratum).credits_tco2e
        assert credits_t.iloc[stratum] == pytest.approx(alone, rel=0.15)


def test_protection_ranks_beside_rewetting():
    forest = {"name": "Forest", "area_ha": 100, "thickness_m": "8", "land_use": "forest"}
    forest |= {"converted_land_use": "oil_palm", "conversion_years": 5}
    study = study_of([SHRUB | {"project_drainage_depth_cm": 40}, forest], years=25)
    kept = by_stratum(study.answer).loc[2]
    # The trees less the palms, and Eq. 12 at the usual 60 cm for a mean of 23 years.
    assert kept["avoided_tco2"] == pytest.approx(100 * ((162 - 40) * 3.67 + 38.22 * 23))
    assert kept["project_net_tco2"] == kept["restoration_usd"] == 0
    assert study.answer.queue["zone"].tolist() == ["Forest", "Row 1"]
    assert study.answer.queue["break_even_usd_tco2e"].is_monotonic_increasing
    assert not any("too wet" in notice for notice in study_notices(study))


def test_a_later_project_is_spread_over_its_years():
    late = {"project_drainage_depth_cm": 30, "project_year": 3, "project_years": 10}
    # A tenth of the land is raised by 30 cm for three years, a tenth for two, and a tenth for one.
    assert study_of([SHRUB | late], years=5).answer.whole.avoided_tco2 == pytest.approx(
        PER_CM * 30 * 10 * 6
    )


def test_a_project_that_fells_forest_is_never_funded():
    felled = SHRUB | {"land_use": "drained_forest", "project_land_use": "oil_palm"}
    study = study_of([felled], years=25)
    assert study.answer.whole.avoided_tco2 == pytest.approx(-(84 - 40) * 3.67 * 100)
    assert study.answer.queue.empty and study.answer.whole.totals["credits_tco2e"] == 0


@pytest.fixture(scope="module")
def three_projects():
    """They raise the water by 10, 40 and 20 cm, for 100,000 USD each."""
    depths_cm = {"A": 50, "B": 20, "C": 40, "D": None}
    rows = [SHRUB | {"name": n, "project_drainage_depth_cm": cm} for n, cm in depths_cm.items()]
    return study_of(rows, **ONLY_RESTORATION)


def with_budget(study, budget_usd):
    return replace(study, settings=study.settings.changed({"budget_usd": budget_usd}))


@pytest.mark.parametrize(
    ("budget_usd", "raised_cm", "shares"),
    [(0, 0, [0, 0, 0]), (1e5, 40, [1, 0, 0]), (1.5e5, 50, [1, 0.5, 0]), (None, 70, [1, 1, 1])],
)
def test_a_budget_buys_the_cheapest_tonnes_first(three_projects, budget_usd, raised_cm, shares):
    study = with_budget(three_projects, budget_usd)
    assert study.answer.queue["zone"].tolist() == ["B", "C", "A"]
    assert study.answer.queue["cost_usd_tco2"].iloc[0] == pytest.approx(1000 / (PER_CM * 40 * 10))
    assert study.answer.queue["funded_share"].tolist() == shares
    assert study.answer.outcome.avoided_tco2 == pytest.approx(PER_CM * raised_cm * 10 * 100)
    assert study.answer.actions["spent_usd"].sum() == pytest.approx(1e5 * sum(shares))
    assert "B" in answer_words.budget_answer(study.answer)


def test_rewetting_the_rest_leaves_own_projects_and_wetter_land_alone():
    rows = [SHRUB, SHRUB | {"project_drainage_depth_cm": 50}, SHRUB | {"drainage_depth_cm": 5}]
    study = study_of(rows, years=10, rewet_to_cm=30)
    raised_cm = by_stratum(study.answer)["avoided_tco2"] / (PER_CM * 10 * 100)
    assert raised_cm.tolist() == pytest.approx([30, 10, 0])
    assert by_stratum(study.answer).loc[3, "cost_usd"] == 0
    assert by_measure(study.answer.whole)["area_ha"].tolist() == [100, 100]


def test_projects_that_do_no_good_are_named_and_never_funded():
    deeper = SHRUB | {"name": "Deeper", "project_drainage_depth_cm": 90}
    late = SHRUB | {"name": "Late", "project_drainage_depth_cm": 30, "project_year": 11}
    study = study_of([deeper, late], years=10)
    assert study.answer.whole.avoided_tco2 == pytest.approx(-PER_CM * 30 * 10 * 100)
    assert study.answer.queue.empty and study.answer.actions["spent_usd"].sum() == 0
    after_the_period, avoids_nothing = (
        next(text for text in study_notices(study) if words in text)
        for words in ("after the period", "avoids nothing")
    )
    assert all(text.endswith("concerns 100 ha.") for text in (after_the_period, avoids_nothing))


def test_progress_is_reported_and_alike_strata_run_once(monkeypatch):
    monkeypatch.setattr(options, "COHORTS_PER_PASS", 2)
    shares = []
    rows = [SHRUB | {"drainage_depth_cm": 30 + row % 8, "area_ha": row + 1} for row in range(80)]
    study = study_of(rows, years=1)
    study.simulation.prepare([], shares.append)
    # Four passes of two kinds, and the end.
    assert len(shares) == 4 + 1 and shares == sorted(shares) and shares[-1] == 1
    by_hand_tco2 = sum(PER_CM * row["drainage_depth_cm"] * row["area_ha"] for row in rows)
    assert baseline_totals(study).net_tco2 == pytest.approx(by_hand_tco2)


def test_the_chart_of_many_strata_stays_small():
    rows = random_rows(3000) | {"conversion_years": 1} | {"name": "<b>Same</b>"}
    study = study_of(rows, years=5, budget_usd=2e7)
    drawn = checked(plans_chart(study))
    assert len(drawn.to_json()) < 30_000 and "Same" not in str(drawn.to_dict())


@pytest.mark.parametrize("seed", range(12))
def test_any_small_table_can_be_told_drawn_and_saved(seed):
    rows = pd.DataFrame(random_rows(40)).sample(1 + seed % 3, random_state=seed)
    method, budget_usd = list(Method)[seed % len(Method)], (None, 0, 5e4, 1e12)[seed % 4]
    study = study_of(rows, method=method, years=(1, 60)[seed % 2], budget_usd=budget_usd)
    said = [
        answer_words.answer_sentence(study),
        answer_words.verdict(study),
        answer_words.budget_answer(study.answer),
        *study_notices(study),
    ]
    said.append(plans_chart(study).meaning)
    assert not {"nan", "inf", "None"} & set(re.findall(r"\w+", " ".join(said)))
    book = pd.read_excel(io.BytesIO(workbook(study, said)), None, engine="calamine")
    total_tco2 = book["Totals"].set_index("Source").loc["CO₂ by Eq. 10", "Avoided (t CO₂e)"]
    assert total_tco2 == pytest.approx(study.answer.outcome.avoided_tco2, abs=1e-6)
    whole_tco2 = study.answer.whole.avoided_tco2
    assert book["Ranking"]["Avoided (t CO₂)"].sum() == pytest.approx(whole_tco2, abs=1e-6)


def test_a_rows_own_project_replaces_its_baseline_and_other_threatened_land_is_protected():
    cleared = SHRUB | {"converted_land_use": "oil_palm"}
    for row, settings, count in (
        (cleared | {"project_drainage_depth_cm": 9}, {}, 1),
        (cleared, {"rewet_to_cm": 9}, 2),
    ):
        study = study_of([row], years=2, **settings)
        assert len(study.plans[0].measures) == count
        assert planned_totals(study).net_tco2 == pytest.approx(100 * 2 * PER_CM * 9)


def test_very_many_strata_are_pooled_with_little_change_and_a_notice(monkeypatch):
    random = np.random.default_rng(5)
    rows = {"area_ha": random.uniform(1, 99, 40), "land_use": "oil_palm"}
    rows |= {"thickness_m": random.uniform(1, 6, 40), "height_above_drainage_base_m": 2.5}
    plan = with_levers(Plan(), {Lever.LIMIT_40CM: 100, Lever.RETIRE_DEEP_PEAT: 100})
    exact = study_of(rows, plan)
    monkeypatch.setattr(kinds, "MOST_COHORTS", 100)
    rough = study_of(rows, plan)
    assert len(rough.simulation.options.kinds) < len(exact.simulation.options.kinds) / 2
    retired_ha = [by_measure(study.answer.whole)["area_ha"][1] for study in (rough, exact)]
    assert retired_ha == pytest.approx([rows["area_ha"][rows["thickness_m"] >= 3].sum()] * 2)
    assert rough.answer.whole.avoided_tco2 == pytest.approx(
        exact.answer.whole.avoided_tco2, rel=0.005
    )
    assert any("simulated at its mean" in notice for notice in study_notices(rough))
