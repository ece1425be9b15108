"""Expected values are worked by hand from the factors of IPCC 2013, chapters 2 and 3."""

import pytest

from peatsim import Scenario, changed, load_scenario
from peatsim.accounts.gases import LINE_GASES
from peatsim.accounts.terms import Gwp, Terms
from peatsim.policy.outcome import assess

GUIDEBOOK, FOREST = load_scenario("guidebook"), load_scenario("keep-forest")
HECTARE_YEAR = Scenario(area_ha=1, years=1)


def gases(scenario, gwp=Gwp.AR5, **values):
    scenario = changed(scenario, values)
    lines = assess(scenario, scenario, Terms(gwp=gwp)).baseline_lines_tco2e
    return {line: lines[line].sum() for line in LINE_GASES if lines[line].any()}


@pytest.mark.parametrize(
    ("gwp", "ch4", "n2o"), [("ar4", 25, 298), ("ar5", 28, 265), ("ar6", 27, 273)]
)
def test_the_guidebook_case(gwp, ch4, n2o):
    hectare_years = 6000 * 25
    # The fire takes 20 cm at 0.12 t/m³ and 10 cm at 0.10: 340 t/ha, each giving 21 kg of CH4.
    fire_ch4_t = 6000 * 340 * 0.021
    expected = {
        "ch4_ditches": hectare_years * 0.02 * 2.259 * ch4,
        "ch4_fire": fire_ch4_t * ch4,
        "n2o": hectare_years * 0.0012 * 44 / 28 * n2o,
        "doc": hectare_years * 0.82 * 3.67,
        "fire_carbon": -fire_ch4_t * 12 / 16 * 3.67,
    }
    assert gases(GUIDEBOOK, Gwp(gwp)) == pytest.approx(expected)
    outcome = assess(GUIDEBOOK, FOREST, Terms(gwp=gwp))
    assert outcome.avoided_tco2 == pytest.approx(11_235_956, abs=1)
    assert outcome.avoided_tco2e == pytest.approx(11_235_956 + sum(expected.values()), abs=1)


@pytest.mark.parametrize(
    ("land_use", "ch4_kg", "n2o_n_kg"),
    [
        ("drained_forest", 4.9, 2.4),
        ("shrub", 4.9, 2.4),
        ("acacia", 2.7, 2.4),
        ("sago", 26.2, 3.3),
        ("cropland", 7.0, 5.0),
        ("paddy", 143.5, 0.4),
    ],
)
def test_each_land_use_has_its_factors_and_ditches_are_not_also_land(land_use, ch4_kg, n2o_n_kg):
    found = gases(HECTARE_YEAR, land_use=land_use)
    assert found["ch4_land"] == pytest.approx(0.98 * ch4_kg / 1000 * 28)
    assert found["n2o"] == pytest.approx(n2o_n_kg / 1000 * 44 / 28 * 265)


def test_rewetting_raises_methane_and_ends_the_rest():
    rewetted = {"ch4_rewetted": 0.041 * 16 / 12 * 28, "doc": 0.51 * 3.67}
    drained = gases(HECTARE_YEAR, land_use="shrub")
    blocked = [{"year": 2, "drainage_depth_cm": 10}]
    both = gases(HECTARE_YEAR, land_use="shrub", years=2, changes=blocked)
    assert both == pytest.approx(drained | rewetted | {"doc": (0.82 + 0.51) * 3.67})
    drained_before = {"drainage_depth_cm": 0, "peat.drained_years_ago": 10}
    assert gases(HECTARE_YEAR, land_use="shrub", **drained_before) == pytest.approx(rewetted)


def test_undrained_land_has_no_factors():
    assert gases(FOREST) == {}


@pytest.mark.parametrize("method", ["hooijer2012", "wosten1997", "measured"])
def test_subsidence_already_holds_the_dissolved_carbon(method):
    assert "doc" not in gases(HECTARE_YEAR, method=method)


def test_the_gases_end_with_the_peat():
    burnt_away = {"peat.thickness_m": 0.5, "fires": [{"year": 1, "depth_cm": 50}]}
    assert gases(HECTARE_YEAR, years=30, **burnt_away) == pytest.approx(
        gases(HECTARE_YEAR, **burnt_away)
    )
