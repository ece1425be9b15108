"""What a comparison rests on. Eq. 12 gives 0.637 t CO2 a hectare and year for each cm."""

import numpy as np
import pytest

from peatsim import Scenario, changed, compare, load_scenario
from peatsim.charts.rests_on import rests_on_chart
from peatsim.methods import PUBLISHED_METHODS
from peatsim.policy.comparison import Comparison
from peatsim.policy.comparison_ends import comparison_rests_on
from peatsim.policy.doubts import Doubt, Origin
from peatsim.policy.ends import _depth_ends
from peatsim.policy.rests_on import RestsOn, Trial, Tried
from peatsim.report import brief_html
from tests.figures import checked

PER_CM = 0.7 * 0.91 * 100 * 20
BARE = changed(
    Scenario(name="Bare", area_ha=100, years=20, land_use="bare_ground", drainage_depth_cm=50),
    {"peat.thickness_m": 6, "peat.drained_years_ago": 10},
)


def rows_of(baseline, *alternatives):
    found = comparison_rests_on(Comparison(baseline, alternatives))
    return {row.doubt.value: row for row in found.applying}


def ends_cm(row):
    return pytest.approx((row.low / PER_CM, row.high / PER_CM), abs=1e-6)


@pytest.mark.parametrize(
    ("target_cm", "depth_ends_cm", "rise_ends_cm"),
    [(10, (20, 60), (20, 40)), (40, (0, 30), (5, 10)), (0, (30, 70), (25, 50))],
)
def test_the_baseline_s_depth_moves_and_the_target_stays(target_cm, depth_ends_cm, rise_ends_cm):
    rows = rows_of(BARE, changed(BARE, {"drainage_depth_cm": target_cm}))
    assert depth_ends_cm == ends_cm(rows["drainage_depth"])
    assert rise_ends_cm == ends_cm(rows["rewetting_reached"])
    assert rows["drainage_depth"].origin is Origin.OWN
    assert rows["drainage_depth"].low_end == "20 cm shallower"


def test_until_a_project_starts_its_depth_moves_with_the_baseline_s():
    later = changed(BARE, {"changes": [{"year": 11, "drainage_depth_cm": 10}]})
    assert ends_cm(rows_of(BARE, later)["drainage_depth"]) == (10, 30)


def test_forest_that_is_kept_stays_undrained_and_has_no_water_to_raise():
    rows = rows_of(load_scenario("guidebook"), load_scenario("keep-forest"))
    depth = rows["drainage_depth"]
    assert depth.high - depth.low == pytest.approx(0.637 * 40 * 6000 * 25)
    assert depth.origin is Origin.ASSUMED
    assert set(rows) == {"drainage_depth", "method", "fire", "clearing_rate"}


WET = changed(BARE, {"drainage_depth_cm": 10})
CLEARED = {"vegetation_cleared_tc_ha": 80, "land_use": "oil_palm"}


@pytest.mark.parametrize(
    ("key", "given", "ends", "origin"),
    [
        ("method", {}, [{"method": one} for one in PUBLISHED_METHODS], "assumed"),
        ("fire", {}, [{"fire_probability_per_yr": one} for one in (0, 0.036)], "assumed"),
        (
            "fire",
            {"fire_probability_per_yr": 0.1},
            [{"fire_probability_per_yr": one} for one in (0.05, 0.2)],
            "own",
        ),
        ("drains_maintained", {}, [{}, {"drains_maintained": False}], "assumed"),
        (
            "years_drained",
            {"method": "wosten1997"},
            [{"peat.drained_years_ago": n} for n in (5, 20)],
            "own",
        ),
        (
            "clearing_rate",
            CLEARED | {"conversion_years": 8},
            [{"conversion_years": one} for one in (4, 16)],
            "own",
        ),
        (
            "clearing_rate",
            CLEARED | {"conversion_shares": [0.6, 0.4]},
            [{"conversion_shares": one} for one in ([1], [0.3, 0.3, 0.2, 0.2])],
            "own",
        ),
    ],
)
def test_each_end_is_what_typing_it_would_give(key, given, ends, origin):
    pair = [changed(one, given) for one in (BARE, WET)]
    totals = [
        comparison.outcomes[1].avoided_tco2
        for end in ends
        for comparison in [Comparison(changed(pair[0], end), (changed(pair[1], end),))]
    ]
    row = rows_of(*pair)[key]
    assert (row.low, row.high) == pytest.approx((min(totals), max(totals)))
    assert row.origin == origin


def tried(**ends):
    return Tried(Origin.ASSUMED, [Trial(end, totals) for end, totals in ends.items()])


def test_the_verdict_names_what_overturns_the_best():
    fire, depth = tried(never=[9, 8], often=[11, 11]), tried(wet=[2, 8], dry=[18, 8])
    assert RestsOn("AB", [10, 8], {Doubt.FIRE: fire}).verdict.startswith("“A” stays the best")
    upset = RestsOn("AB", [10, 8], {Doubt.FIRE: fire, Doubt.DRAINAGE_DEPTH: depth}, shown=1)
    assert upset.verdict.endswith("the best: “B” avoids more (drainage depth: wet).")
    alone = RestsOn("A", [10], {Doubt.DRAINAGE_DEPTH: tried(wet=[0], dry=[20])})
    assert "nothing is avoided (drainage depth: wet)" in alone.verdict


def test_the_advice_is_on_the_largest_assumption_and_leads_to_field_data():
    found = RestsOn(
        "A",
        [10],
        {
            Doubt.DRAINAGE_DEPTH: tried(wet=[0], dry=[20])._replace(origin=Origin.OWN),
            Doubt.FIRE: tried(never=[10], often=[15]),
            Doubt.THICKNESS_CLASS: tried(thin=[8], thick=[10]),
        },
    )
    (first, no_view), (_second, view) = found.to_measure
    assert "“Chance of wildfire”" in first and (no_view, view) == (None, "probes")
    chart = rests_on_chart(found)
    own, assumed = sorted(checked(chart).data[:2], key=lambda bars: len(bars.y))
    assert (own.y, own.base, own.x) == ((0,), (0,), (20,)) and assumed.x == (5, 2)
    assert chart.table["Whose value"] == ["your own", "assumed", "assumed"]


def test_a_measured_depth_says_its_error():
    _shallower, deeper = _depth_ends(np.array([2.31, 2.31]))
    assert deeper.text == "2.3 cm deeper"
    shallower, _deeper = _depth_ends(np.array([2.3, np.nan]))
    assert shallower.text == "20 cm or 1 standard error shallower"


def test_python_and_the_brief_hold_every_input_in_order():
    rows = compare("degraded", "rewetting").rests_on
    assert (
        set(rows["input"]) == set(RestsOn.doubts) and (rows["low_tco2"] <= rows["high_tco2"]).all()
    )
    assert (rows["high_tco2"] - rows["low_tco2"]).is_monotonic_decreasing
    brief = brief_html(Comparison(BARE, (WET,))).decode()
    assert "<h2>What it rests on</h2>" in brief and "The 90% range leaves out" in brief
