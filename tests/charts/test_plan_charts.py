import re

import pandas as pd
import pytest

from peatsim.charts.figure_table import figure_table
from peatsim.charts.plans import plans_chart
from peatsim.land.strata_sheet import from_sheet, sheet_of
from peatsim.plans.answer_words import verdict
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import USUAL_WORK, Lever
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.ui.landscape.levers import _lever_land

# Grown shrub under Eq. 12: t CO2 a year for each hectare and cm.
PER_CM = 0.637
HALF = Measure(drainage_depth_cm=10, share_pct=50)
PLANS = (
    Plan(name="<b>Both", measures=(HALF, Measure(drainage_depth_cm=40))),
    Lever.REWET_IDLE.plan(),
)


@pytest.fixture(scope="module")
def study():
    rows = pd.DataFrame({"name": ["Hulu"], "area_ha": 100.0, "thickness_m": "5"}).assign(
        land_use="shrub", drainage_depth_cm=60, drained_years_ago=20, vegetation_age_years=30
    )
    settings = Settings().changed({"years": 10, "first_year": 2026})
    return Study(Simulation(from_sheet(sheet_of(rows)), settings), PLANS, settings)


def test_the_chart_starts_at_zero_and_names_the_baselines_line_and_the_plans(study):
    chart = plans_chart(study)
    for trace, depth_cm in zip(chart.figure.data[1:], (60, 25), strict=True):
        assert trace["x"] == list(range(2026, 2036))
        assert trace["y"] == pytest.approx([PER_CM * depth_cm * 100] * 10)
    assert [" ".join(name["text"].split()) for name in chart.figure.layout["annotations"]] == [
        "No plan: 38,200 t in all",
        "&lt;b&gt;Both: 15,900 t in all",
    ]
    assert chart.figure.layout["yaxis"]["range"][0] == 0
    assert chart.table["Avoided so far (t CO₂)"][4] == pytest.approx(PER_CM * 35 * 100 * 5)


def test_a_budget_for_half_a_plan_draws_a_line_halfway(study):
    budget_usd = study.results[1].needed_usd / 2
    short = Study(study.simulation, PLANS, study.settings.changed({"budget_usd": budget_usd}), 1)
    assert plans_chart(short).figure.data[-1]["y"] == pytest.approx([PER_CM * 35 * 100] * 10)
    assert (
        "15,900 t CO₂" in verdict(short)
        and "budget" in verdict(short)
        and "budget" not in verdict(study)
    )


def test_a_lever_counts_only_the_land_that_earlier_measures_leave(study):
    assert _lever_land(
        study.simulation, USUAL_WORK, Plan(measures=(HALF,)), Lever.REWET_IDLE, None
    ) == (50, "")
    area_ha, reason = _lever_land(study.simulation, USUAL_WORK, Plan(), Lever.NO_CLEARING, "Hulu")
    assert area_ha == 0 and "rate of forest loss" in reason


def test_a_table_of_figures_scales_each_column_and_keeps_text_as_text():
    rows = pd.DataFrame({"avoided_tco2": [17_240_000, 830_000], "needed_usd": [52_840, None]})
    html = figure_table(pd.DataFrame({"plan": ["<b>A", "B"]}).join(rows))
    assert re.findall(r">([^<]+)<", html) == [
        *("Plan", "Avoided", "Mt CO₂", "Cost", "USD"),
        *("&lt;b&gt;A", "17.2", "52,800", "B", "0.8", "–"),
    ]
