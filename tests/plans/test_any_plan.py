"""What must hold for any measure on any table, tried on seeded random ones."""

import random

import numpy as np
import pytest

from peatsim import compare
from peatsim.plans.breakdowns import by_stratum
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.notices import study_notices
from peatsim.plans.plan_credits import yearly_credits
from peatsim.plans.plan_words import action_labels, baseline_sentence
from peatsim.plans.ready import Lever
from peatsim.scenario import LandUse
from tests.plans.as_scenarios import stratum_scenario
from tests.plans.district import ESTATE, IDLE, RETIRE, WOOD, planned, under
from tests.plans.small_study import TCO2_HA_YR_CM as PER_CM
from tests.plans.small_study import study_of

USES = [use.value for use in LandUse]


def some_of(draw, **choices):
    return {key: draw.choice(values) for key, values in choices.items() if draw.random() < 0.5}


def any_row(draw, *, converts):
    row = {"area_ha": 1000, "thickness_m": draw.choice(["0.6", "3", "8"])}
    row |= {"land_use": draw.choice(USES), "drainage_depth_cm": draw.choice([35, 60, 80])}
    row |= some_of(
        draw,
        drained_years_ago=[0, 20],
        vegetation_age_years=[0, 3, 27],
        height_above_drainage_base_m=[1.2, 3],
        conversion_years=[1, 7, 40],
    )
    return row | (some_of(draw, converted_land_use=USES) if converts else {})


def any_settings(draw):
    return {"years": 12} | some_of(
        draw,
        forest_loss_to=["shrub", "acacia"],
        idle_fire_probability_per_yr=[0.05],
        drains_maintained=[False],
        conversion_years=[5],
        sea_level_rise_mm_yr=[8],
    )


@pytest.mark.parametrize("seed", range(12))
def test_years_and_actions_add_up_and_nothing_is_avoided_before_the_start(seed):
    draw = random.Random(seed)
    what = draw.choice([{"keep": True}, {"drainage_depth_cm": 10}, {"land_use": draw.choice(USES)}])
    when = {"start_year": draw.choice([2, 6])} | some_of(draw, spread_years=[2])
    rows = [any_row(draw, converts=True) for _row in range(3)]
    result = planned(
        [Measure(**what, **when)], rows, forest_loss_pct_yr=20, **any_settings(draw)
    ).answer
    table = yearly_credits(result.whole)
    for key in ("avoided_tco2", "credits_tco2e"):
        sums = [table[key].sum(), result.actions[key].sum(), by_stratum(result)[key].sum()]
        assert sums == pytest.approx([result.whole.totals[key]] * 3, abs=1e-3)
        assert table[key][: when["start_year"] - 1].abs().max() < 1e-3


@pytest.mark.parametrize("seed", range(3))
def test_a_slight_measure_avoids_next_to_nothing_however_it_is_timed(seed):
    draw = random.Random(seed)
    rows = [any_row(draw, converts=False) | {"drainage_depth_cm": 60} for _row in range(24)]
    plans = [
        Plan(measures=[Measure(land_uses=["oil_palm", "acacia", "drained_forest"], **what, **when)])
        for what in ({"drainage_depth_cm": 59.999}, {"fire_probability_per_yr": 0.009999})
        for when in ({}, {"spread_years": 4}, {"start_year": 3})
    ]
    study = study_of(rows, *plans, fire_probability_per_yr=0.01, **any_settings(draw))
    avoided_tco2 = [result.whole.avoided_tco2 for result in study.results]
    # 0.001 cm on all 20,000 ha, for all 12 years.
    assert np.abs(avoided_tco2).max() <= 20_000 * 12 * PER_CM * 0.001


@pytest.mark.parametrize("depth_cm", [59, 60, 61, 80])
@pytest.mark.parametrize("years_drained", [None, 0, 20])
@pytest.mark.parametrize("conversion_years", [1, 10])
def test_drained_forest_emits_while_it_waits_to_be_cleared(
    depth_cm, years_drained, conversion_years
):
    row = WOOD | {"land_use": "drained_forest", "drainage_depth_cm": depth_cm}
    settings = {"forest_loss_pct_yr": 1e-6, "conversion_years": conversion_years}
    outcome = under(
        Lever.NO_CLEARING.plan(), [row | {"drained_years_ago": years_drained}], **settings
    )
    oxidised_tco2_ha = outcome.simulation.baseline.future.line_tco2e_ha("e_bo")
    assert oxidised_tco2_ha == pytest.approx([25 * PER_CM * depth_cm])
    assert outcome.avoided_tco2 == pytest.approx(0, abs=1)


def test_such_forest_opens_in_explore_as_scenarios_that_give_the_same():
    row = WOOD | {"land_use": "drained_forest", "drainage_depth_cm": 80, "drained_years_ago": None}
    outcome = under(Lever.NO_CLEARING.plan(), [row], forest_loss_pct_yr=2)
    single = compare(*(stratum_scenario(outcome, 0, planned=side) for side in (False, True)))
    assert outcome.avoided_tco2 > 0
    for key in ("avoided_tco2", "credits_tco2e", "npv_usd"):
        assert outcome.totals[key] == pytest.approx(getattr(single, key))


@pytest.mark.parametrize(
    ("row", "measure", "changed_ha"),
    [
        (WOOD, Measure(keep=True, threatened=True, start_year=11), 800),
        (IDLE, Measure(drainage_depth_cm=10, start_year=21, spread_years=10), 250),
        (IDLE, Measure(drainage_depth_cm=10, spread_years=50), 250),
    ],
)
def test_land_that_is_lost_first_or_never_reached_is_not_counted_as_changed(
    row, measure, changed_ha
):
    outcome = under([measure], [row], forest_loss_pct_yr=2)
    assert outcome.totals["planned_ha"] == pytest.approx(changed_ha)
    assert outcome.yearly_avoided_tco2.sum() == pytest.approx(outcome.avoided_tco2)


@pytest.mark.parametrize(
    ("names", "ends"),
    [([""], [""]), (["", "Bare ground", "Nipah"], [" (Row 1)", "", " in Nipah"])],
)
def test_an_action_names_its_stratum_only_where_that_tells_something(names, ends):
    rows = [IDLE | {"name": name, "project_drainage_depth_cm": 10} for name in names]
    result = planned([Measure(from_table=True)], rows).answer
    labels = action_labels(result, result.actions)
    assert labels == [f"Rewet 500 ha of bare ground{end}" for end in ends]


def test_an_action_names_the_land_as_the_measure_finds_it():
    result = planned(
        [Measure(drainage_depth_cm=40, start_year=5)], [WOOD], forest_loss_pct_yr=2
    ).answer
    assert action_labels(result, result.actions) == [
        "Hold 500 ha of future oil palm in Wood at 40 cm"
    ]


@pytest.mark.parametrize(
    ("row", "measure", "said"),
    [
        (WOOD, Measure(keep=True, threatened=True, start_year=20), "has cleared all of it"),
        (WOOD, Measure(keep=True, threatened=True, start_year=30), "after the period ends"),
        (WOOD, Measure(land_use="acacia"), "planted on undrained land"),
        (ESTATE | {"vegetation_age_years": 0}, RETIRE, "after the period ends"),
    ],
)
def test_a_measure_that_misses_its_aim_says_why(row, measure, said):
    assert any(
        said in text for text in study_notices(planned([measure], [row], forest_loss_pct_yr=8))
    )


def test_the_baseline_tells_of_idle_land_that_it_makes_and_of_frequent_fire():
    settings = {"forest_loss_pct_yr": 1, "forest_loss_to": "shrub"}
    said = baseline_sentence(
        study_of([WOOD], idle_fire_probability_per_yr=0.7, **settings).simulation
    )
    assert "70.0% a year" in said and "dredged" in said
