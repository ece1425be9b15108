"""Plans on the dome, which has zones: each zone's own share, and parts that add up to the whole."""

import pytest

from peatsim.land.dome import dome
from peatsim.plans import answer_words, plan_credits
from peatsim.plans.breakdowns import by_measure, by_stratum, by_zone, eq10_totals, planned_share
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.plan_words import action_labels
from peatsim.plans.ready import USUAL_WORK, Lever, lever_shares, with_levers
from peatsim.plans.study import Study
from tests.plans.district import (
    CLEARING,
    REWET_IDLE,
    planned,
)
from tests.plans.small_study import study_of


@pytest.fixture(scope="module")
def on_the_dome():
    land = dome()
    plan = with_levers(
        with_levers(Plan(), dict.fromkeys(Lever, 60)), {Lever.REWET_IDLE: 100}, "Nipah"
    )
    plan = Plan(measures=(*plan.measures, Measure(drainage_depth_cm=20, share_pct=90)))
    return study_of(land.strata, plan, land=land, years=12, budget_usd=1e7, **CLEARING)


@pytest.mark.parametrize("zone_first", [True, False])
@pytest.mark.parametrize("own_pct", [0, 20, 100])
def test_a_zones_own_share_replaces_that_of_the_whole_land(on_the_dome, own_pct, zone_first):
    def avoided_tco2(plan):
        whole = Study(on_the_dome.simulation, (plan,), on_the_dome.settings).answer.whole
        return by_zone(whole, whole).set_index("zone")["avoided_tco2"].to_dict()

    lever, plan = Lever.REWET_IDLE, Plan()
    for share_pct, zone in [(own_pct, "Nipah"), (50, None)][:: 1 if zone_first else -1]:
        plan = with_levers(plan, {lever: share_pct}, zone)
    full = avoided_tco2(lever.plan())
    expected = {zone: tonnes / 2 for zone, tonnes in full.items()}
    assert avoided_tco2(plan) == pytest.approx(expected | {"Nipah": full["Nipah"] * own_pct / 100})
    assert [lever_shares(plan, USUAL_WORK, zone)[lever] for zone in ("Nipah", "Pulai")] == [
        own_pct,
        50,
    ]
    assert with_levers(plan, dict.fromkeys(Lever), "Nipah") == with_levers(Plan(), {lever: 50})


@pytest.mark.parametrize("part", ["whole", "funded"])
def test_measures_zones_actions_strata_and_years_add_up_to_the_total(on_the_dome, part):
    result, simulation = on_the_dome.answer, on_the_dome.simulation
    outcome = getattr(result, part)
    tables = [by_measure(outcome), by_zone(outcome, outcome)]
    tables += [result.actions, by_stratum(result)] if part == "whole" else []
    for key in ("avoided_tco2", "credits_tco2e", "cost_usd", "npv_usd"):
        assert [table[key].sum() for table in tables] == pytest.approx(
            [outcome.totals[key]] * len(tables)
        )
    years = plan_credits.yearly_credits(outcome).sum()
    assert years["credits_tco2e"] == pytest.approx(outcome.totals["credits_tco2e"])
    assert years.filter(regex="credits_.*_tco2e").sum() == pytest.approx(years["credits_tco2e"])
    net_tco2 = eq10_totals(simulation, outcome.future).net_tco2
    assert simulation.baseline.net_tco2 - net_tco2 == pytest.approx(years["avoided_tco2"])
    assert (outcome.future.net_tco2_ha @ simulation.area_ha).sum() == pytest.approx(net_tco2)
    assert outcome.future.land_use_share.sum(axis=0) == pytest.approx(1)
    assert planned_share(outcome).min() >= 0 and planned_share(outcome).max() <= 1
    assert result.actions["spent_usd"].sum() == pytest.approx(1e7)
    assert by_stratum(result)["spent_usd"].sum() == pytest.approx(1e7)


def test_a_lever_gives_the_same_credits_whatever_was_simulated_before(on_the_dome):
    plan, settings = Lever.LIMIT_40CM.plan(), on_the_dome.settings
    later = Study(on_the_dome.simulation, (plan,), settings).answer.whole
    first = study_of(dome().strata, plan, land=dome(), years=12, **CLEARING).answer.whole
    assert later.totals == pytest.approx(first.totals)


def test_advice_goes_by_what_someone_can_act_on(on_the_dome):
    labels = action_labels(on_the_dome.answer, on_the_dome.answer.actions)
    assert len(set(labels)) == len(labels) < len(on_the_dome.simulation.area_ha)
    assert not any("height" in label or "…" in label for label in labels)
    advice = answer_words.budget_answer(planned([REWET_IDLE]).answer)
    assert "First: Rewet 500 ha of bare ground in Idle." in advice
