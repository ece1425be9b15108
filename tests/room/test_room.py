import pytest
from hypothesis import given, settings

from peatsim import Scenario, changed, load_scenario
from peatsim.accounts.terms import Terms
from peatsim.errors import InputError
from peatsim.policy.site import levelled
from peatsim.room import ranking
from peatsim.room.hand_ins import SCENARIOS, HandIns
from peatsim.room.hosting import Room
from peatsim.room.tally import MAX_VOTERS, Tally
from tests.strategies import scenarios

GUIDEBOOK = load_scenario("guidebook")


def test_only_the_secret_makes_a_facilitator(tmp_path):
    room = Room("127.0.0.1", 8501, HandIns(tmp_path, SCENARIOS))
    for wrong in ("", "---", room.secret[:-1], room.secret + "a", "rahasia é"):
        with pytest.raises(InputError, match="not the secret"):
            room.unlock("a phone", wrong)
    room.unlock("the laptop", f" {room.secret.upper().replace('-', ' ')}\n")
    assert room.is_led_by("the laptop") and not room.is_led_by("a phone")
    room.lock("the laptop")
    assert not room.is_led_by("the laptop") and room.secret not in repr(room)


def test_a_browsers_first_guess_counts_once_in_each_lesson():
    tally = Tally()
    for lesson, browser, choice in [
        (0, "a", 2),
        (0, "b", 2),
        (0, "c", 1),
        (0, "c", 2),
        (5, "a", 0),
    ]:
        tally.vote(lesson, browser, choice)
    assert (tally.counts(0), tally.counts(5), tally.counts(1)) == ({2: 2, 1: 1}, {0: 1}, {})
    tally.clear(0)
    for browser in range(MAX_VOTERS + 9):
        tally.vote(0, str(browser), 3)
    assert (tally.counts(0), tally.counts(5)) == ({3: MAX_VOTERS}, {0: 1})


def test_the_measures_are_yearly_means_per_hectare():
    # Guidebook example: 11.24 Mt on 6,000 ha in 25 years.
    assert ranking.measured(GUIDEBOOK, Terms())["net_tco2_ha_yr"] == pytest.approx(74.9, abs=0.05)
    farm = Scenario(area_ha=3, years=10, method="measured", measured={"subsidence_cm_yr": 3})
    farm = changed(farm, {"changes": [{"year": 5, "land_use": "forest"}]})
    values = ranking.measured(farm, Terms(crop_income_usd_ha_yr=1000))
    assert values["lowering_cm_yr"] == pytest.approx(3)
    # Four years of palms in ten.
    assert values["income_usd_ha_yr"] == pytest.approx(400)


def test_less_emission_and_sinking_rank_first_and_more_income_and_ties_share_a_place():
    plans = {
        "deep": changed(GUIDEBOOK, {"drainage_depth_cm": 90}),
        "same": GUIDEBOOK,
        "small": changed(GUIDEBOOK, {"area_ha": 1, "name": "Small"}),
        "forest": load_scenario("keep-forest"),
    }

    def places(by):
        return [
            (one.entry, one.places[by]) for one in ranking.standings(plans, GUIDEBOOK, Terms(), by)
        ]

    in_order = [("forest", 1), ("same", 2), ("small", 2), ("deep", 4)]
    assert places("net_tco2_ha_yr") == places("lowering_cm_yr") == in_order
    assert places("income_usd_ha_yr")[-1] == ("forest", 4)


def test_another_period_or_method_is_pointed_out_but_not_another_area():
    assert ranking.differences(GUIDEBOOK, changed(GUIDEBOOK, {"area_ha": 1})) == []
    other = changed(GUIDEBOOK, {"rotation_years": 30, "method": "measured"})
    period, method = ranking.differences(GUIDEBOOK, other)
    assert "30, against the baseline's 25" in period and method.startswith("Method")


@settings(max_examples=15)
@given(scenarios(), scenarios())
def test_any_plan_can_be_levelled_with_any_baseline(baseline, plan):
    level = levelled(baseline, plan)
    (standing,) = ranking.standings({"a": level}, baseline, Terms(), "net_tco2_ha_yr")
    assert standing.differences == []
    assert (level.name, level.drainage_depth_cm) == (plan.name, plan.drainage_depth_cm)
