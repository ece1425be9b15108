import numpy as np
import pytest
from hypothesis import given, settings

from peatsim import Scenario, changed, load_scenario
from peatsim.charts import comparison as charts
from peatsim.charts.credits import credits_chart
from peatsim.charts.uncertainty import between_methods_chart, drivers_chart
from peatsim.errors import InputError
from peatsim.policy import comparison_words
from peatsim.policy.comparison import Comparison, starting_comparison
from peatsim.policy.outcome import assess
from peatsim.policy.site import on_site_of, site_differences
from peatsim.policy.uncertainty import by_method_tco2
from peatsim.scenario.presets import PRESETS
from tests.figures import checked
from tests.strategies import scenarios

GUIDEBOOK, FOREST, DEGRADED = map(load_scenario, ("guidebook", "keep-forest", "degraded"))
EXAMPLE = Comparison(GUIDEBOOK, (FOREST,))


def test_keeping_the_guidebooks_forest_avoids_each_of_its_terms():
    lines = assess(GUIDEBOOK, FOREST).avoided_lines_tco2e
    totals = [lines[term].sum() for term in ("e_a", "e_bb", "e_bo", "s_a")]
    assert totals == pytest.approx([2_202_000, 4_181_756, 5_733_000, -880_800], abs=1)
    assert lines["e_bo"] == pytest.approx([38.22 * 6000] * 25)


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"area_ha": 5000}, "Area"),
        ({"years": 30}, "Period"),
        ({"rotation_years": 20}, "Period"),
        ({"peat.thickness_m": 4}, "Peat thickness"),
        ({"peat.maturity": "sapric"}, "bulk density"),
        ({"peat.drained_years_ago": 5}, "Already drained"),
        ({"height_above_drainage_base_m": 2}, "drainage base"),
    ],
)
def test_another_site_or_period_is_never_subtracted(values, named):
    elsewhere = changed(FOREST, values)
    with pytest.raises(InputError, match=named):
        assess(GUIDEBOOK, elsewhere)
    comparison = EXAMPLE.with_added(elsewhere)
    assert list(comparison.outcomes) == [1] and list(comparison.mismatches) == [2]
    assert comparison_words.side_by_side(comparison)["Avoided CO₂"] == ["–", "11.2 Mt", "–"]
    assert comparison.levelled().outcomes[2].avoided_tco2 == pytest.approx(11_235_956)


def test_the_same_peat_in_other_layers_is_the_same_site():
    layer = {"thickness_cm": 100, "bulk_density_t_m3": 0.117, "carbon_pct": 52.27}
    assert site_differences(Scenario(), Scenario(peat={"layers": [layer] * 3})) == []


def test_another_method_is_subtracted_with_a_warning():
    comparison = EXAMPLE.with_added(changed(GUIDEBOOK, {"method": "hooijer2010"}))
    assert "Hooijer 2010" in comparison_words.method_notice(GUIDEBOOK, comparison.alternatives[1])
    assert comparison.outcomes[2].avoided_tco2 == pytest.approx(-0.3 * 0.91 * 60 * 25 * 6000)
    assert comparison.levelled().outcomes[2].avoided_tco2 == 0


def test_alternatives_follow_the_baselines_site_unless_they_had_their_own():
    comparison = EXAMPLE.with_added(DEGRADED).edited(0, {"area_ha": 60, "method": "ipcc2013"})
    follower, own = comparison.alternatives
    assert (follower.area_ha, follower.method, own) == (60, "ipcc2013", DEGRADED)


def test_an_alternatives_levers_never_move_it_off_the_site():
    twins = Comparison(DEGRADED, (DEGRADED,))
    assert twins.edited(1, {"drainage_depth_cm": 90}).mismatches == {}
    assert EXAMPLE.edited(1, {"rotation_years": 10}).mismatches == {}
    assert list(EXAMPLE.edited(1, {"area_ha": 10}).mismatches) == [1]


def test_swapping_turns_the_sign():
    swapped = EXAMPLE.with_baseline_swapped(1)
    assert swapped.outcomes[1].avoided_tco2 == pytest.approx(-11_235_956)


def test_five_alternatives_at_most_and_no_two_names_alike():
    full = Comparison(FOREST, (FOREST,) * 5)
    assert len(set(full.names)) == 6
    with pytest.raises(InputError, match="at most 5"):
        full.with_added(GUIDEBOOK)


def every_chart(comparison):
    outcome = comparison.outcomes[1]
    baseline, spread = comparison.baseline, outcome.uncertainty.co2
    by_method = by_method_tco2(*comparison.scenarios)
    yield charts.scenarios_chart(comparison.comparable, comparison.names, 1)
    yield from (credits_chart(outcome), drivers_chart(spread))
    yield between_methods_chart(by_method, baseline.method, outcome.avoided_tco2, spread)


@pytest.mark.parametrize("key", PRESETS)
def test_every_preset_starts_a_comparison_whose_charts_are_valid(key):
    comparison = starting_comparison(load_scenario(key))
    assert comparison.outcomes[1].avoided_tco2 != 0
    for chart in every_chart(comparison):
        assert checked(chart).data
        assert len({len(column) for column in chart.table.values()}) == 1


def test_names_stay_text_in_charts():
    comparison = EXAMPLE.edited(1, {"name": "<b>%{x}</b>"})
    chart = charts.scenarios_chart(comparison.comparable, comparison.names)
    assert checked(chart).data[-1].name == "&lt;b&gt;&#37;{x}&lt;/b&gt;"


@settings(max_examples=12)
@given(scenarios(years=8), scenarios())
def test_any_two_scenarios_on_one_site_balance(baseline, other):
    outcome = assess(baseline, on_site_of(baseline, other))
    avoided_tco2e = outcome.avoided_tco2e
    close = {"rel": 1e-6, "abs": 1e-6 * baseline.area_ha}
    assert np.sum([*outcome.avoided_lines_tco2e.values()]) == pytest.approx(avoided_tco2e, **close)
    assert min(outcome.yearly["credits_tco2e"].min(), *outcome.deductions_tco2e.values()) >= 0
    assert outcome.yearly["credits_tco2e"].sum() == pytest.approx(outcome.credits_tco2e, **close)
    kept_tco2e = max(avoided_tco2e, 0) - sum(outcome.deductions_tco2e.values())
    assert outcome.credits_tco2e == pytest.approx(kept_tco2e, **close)
    assert np.isfinite(outcome.npv_usd)


def test_a_caveat_that_changes_the_answer_stands_beside_it_and_nowhere_else():
    shallow = Comparison(GUIDEBOOK, (changed(GUIDEBOOK, {"drainage_depth_cm": 20}),)).outcomes[1]
    beside, folded = (
        " ".join(comparison_words.caveats(shallow)),
        comparison_words.lesser_notices(shallow),
    )
    for said in ("at 20 cm it is extrapolated", "Published methods give", "burns peat"):
        assert beside.count(said) == 1 and said not in " ".join(folded)
