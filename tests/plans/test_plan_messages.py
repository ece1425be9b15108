"""What the user is told of a plan: its sentences, its notices, and why it is refused."""

import pytest

from peatsim import InputError
from peatsim.plans import result_tables
from peatsim.plans.answer_words import answer_sentence
from peatsim.plans.breakdowns import by_measure
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.notices import study_notices
from peatsim.plans.plan_words import measure_sentence
from peatsim.plans.settings import Settings
from tests.plans.district import (
    HOLD,
    IDLE,
    RETIRE,
    REWET_IDLE,
    planned,
)


def test_a_zone_that_is_not_there_is_named():
    said = " ".join(
        study_notices(planned([Measure(drainage_depth_cm=10, zones=["Nipah", " IDLE"])]))
    )
    assert 'does not have: "Nipah". Its zones are "Wood"' in said


def test_a_depth_that_looks_like_metres_is_questioned():
    said = " ".join(study_notices(planned([Measure(drainage_depth_cm=0.3)])))
    assert "0.3 cm. If you meant metres, write 30." in said


@pytest.mark.parametrize(
    "setting",
    [
        {"sea_level_rise_mm_yr": 5},
        {"conversion_years": 50},
        {"forest_loss_to": "acacia"},
        {"budget_usd": 5},
        {"lever_depth_cm": 30},
        {"measured.oxidation_share": 0.5},
        {"parameters.acacia_growth_tc_ha_yr": 5},
        {"usual_depth_cm.oil_palm": 50},
    ],
    ids=str,
)
def test_a_setting_with_nothing_to_act_on_says_so(setting):
    usual, changed = planned([]), planned([], **setting)
    assert changed.simulation.baseline.net_tco2 == usual.simulation.baseline.net_tco2
    (notice,) = set(study_notices(changed)) - set(study_notices(usual))
    assert "has no effect here" in notice


def test_the_answer_names_the_depth_of_rewetting_only_if_the_plan_rewets():
    held, both = (answer_sentence(planned(levers)) for levers in ([HOLD], [HOLD, REWET_IDLE]))
    assert held.endswith("USD. The work takes 1 year.")
    assert both.endswith("USD. Rewetting reaches 10 cm, and the work takes 1 year.")


def test_a_measure_reads_as_a_sentence_in_calendar_years():
    late = RETIRE.model_copy(update={"start_year": 5, "zones": ("Nipah",)})
    assert measure_sentence(late, Settings().changed({"first_year": 2026})) == (
        "Turn drained crops in Nipah on peat of 3 m or more into restored forest, with the water"
        " at 10 cm, from 2030, when the rotation ends."
    )


def test_planting_without_rewetting_keeps_its_tonnes_but_is_not_eligible():
    study = planned([Measure(land_use="restored_forest", drainage_depth_cm=50, zones="Idle"), HOLD])
    planted = by_measure(study.answer.outcome).iloc[0]
    assert planted["avoided_tco2"] > 0 == planted["credits_tco2e"]
    assert "500 ha of the plan's 2,500 ha are not eligible" in " ".join(study_notices(study))
    results = result_tables.eligibility_table(study.answer.outcome)["Result"].tolist()
    assert "Passes: 2,000 ha; Fails: 500 ha" in results


def test_forest_is_not_lost_to_forest():
    with pytest.raises(InputError, match="cannot be lost to restored forest"):
        Settings().changed({"forest_loss_to": "restored_forest"})


@pytest.mark.parametrize(
    ("measures", "said"),
    [
        (
            [
                Measure(drainage_depth_cm=year, start_year=25 - year, share_pct=50)
                for year in range(1, 15)
            ],
            "more than 400 ways",
        ),
        (
            [
                Measure(drainage_depth_cm=10, spread_years=years, start_year=years - 40)
                for years in (50, 49, 48)
            ],
            "more than 20,000 parts",
        ),
    ],
)
def test_a_plan_too_tangled_to_run_is_refused(measures, said):
    with pytest.raises(InputError, match=said):
        planned(measures, [IDLE]).simulation.prepare([Plan(measures=measures)])
