from dataclasses import fields, replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from peatsim import Scenario, changed, load_scenario, simulate
from peatsim.model.column import MASS, THICKNESS, WORKED_LAYERS
from peatsim.model.engine import run
from peatsim.model.ledger import Ledger
from peatsim.model.schedule import members_of
from peatsim.scenario import Method
from peatsim.scenario.presets import PRESETS
from tests.strategies import scenarios

ARRAYS = [field.name for field in fields(Ledger) if field.name != "columns"]
# A fixed factor uses up all of a thin aerated zone, year after year.
EMPTIED_LAYERS = Scenario(
    land_use="forest",
    method="ipcc2013",
    years=30,
    drainage_depth_cm=12,
    changes=[{"year": 2, "drainage_depth_cm": 1}],
)


@st.composite
def with_neglect_or_a_rate(draw):
    scenario = draw(scenarios(drains_maintained=draw(st.booleans())))
    switch = {"year": draw(st.integers(1, 30)), "drains_maintained": draw(st.booleans())}
    rate = draw(st.sampled_from([None, None, 0, 1.5, 30]))
    return changed(scenario, {"changes": [*scenario.changes, switch], "conversion_pct_yr": rate})


@settings(max_examples=200)
@given(scenarios() | with_neglect_or_a_rate())
@example(EMPTIED_LAYERS)
def test_the_books_balance_every_year(scenario):
    ledger = run(members_of([scenario]), keep_columns=True)
    plants = ledger.counted_tc_ha
    grown = (ledger.credited_tc_ha - ledger.cleared_tc_ha).cumsum(axis=0)
    np.testing.assert_allclose(plants[0] + grown, plants, rtol=0, atol=1e-9)
    carbon, thickness = ledger.peat_carbon_tc_ha, ledger.peat_thickness_cm
    gained = (ledger.accumulated_tc_ha - ledger.oxidised_tc_ha - ledger.burnt_tc_ha).cumsum(axis=0)
    np.testing.assert_allclose(carbon[0] + gained, carbon, rtol=0, atol=1e-9 * carbon.max())
    lost = (ledger.subsidence_cm + ledger.burn_cm - ledger.accumulation_cm).cumsum(axis=0)
    np.testing.assert_allclose(thickness[0] - lost, thickness, rtol=0, atol=1e-9 * thickness.max())

    for name in {*ARRAYS, "columns"} - {"height_above_base_cm"}:
        values = getattr(ledger, name)
        assert np.isfinite(values).all() and (values >= 0).all(), name

    assert (ledger.drainage_depth_cm <= ledger.wanted_depth_cm).all()
    room = np.minimum(thickness, np.maximum(ledger.height_above_base_cm, 0))
    assert (ledger.drainage_depth_cm[1:] <= room[:-1] + 1e-9).all()

    given_densities = [density for _, density, _ in scenario.peat.profile()]
    densest = 100 * max(scenario.parameters.densest_peat_t_m3, *given_densities)
    assert (ledger.columns[:, MASS] <= densest * ledger.columns[:, THICKNESS] + 1e-6).all()


@given(scenarios(area_ha=3.0))
def test_totals_scale_with_area(scenario):
    small, large = simulate(scenario).totals, simulate(changed(scenario, {"area_ha": 3000})).totals
    for key, value in vars(small).items():
        factor = 1 if key == "net_tco2_ha_yr" else 1000
        assert getattr(large, key) == pytest.approx(factor * value, rel=1e-9, abs=1e-6)


def assert_same_member(batch, member, single):
    for name in ARRAYS:
        np.testing.assert_allclose(
            getattr(batch, name)[:, member], getattr(single, name)[:, 0], 1e-9, 1e-8, err_msg=name
        )


@pytest.mark.parametrize("method", Method)
@settings(max_examples=15)
@given(data=st.data())
def test_a_member_of_a_batch_equals_its_single_run(method, data):
    group = data.draw(
        st.lists(scenarios(method=method, years=40, conversion_years=1), min_size=2, max_size=4)
    )
    batch = run(members_of(group))
    for member, scenario in enumerate(group):
        assert_same_member(batch, member, run(members_of([scenario])))


@pytest.mark.parametrize("method", Method)
def test_any_one_array_may_carry_the_member_axis(method):
    busy = {"method": method, "fires": [{"year": 4, "depth_cm": 9}], "accumulation_mm_yr": 1}
    one = members_of([changed(load_scenario("rewetting"), busy)], years=6)
    single = run(one)
    for name, array in vars(one).items():
        if isinstance(array, np.ndarray):
            assert_same_member(run(replace(one, **{name: array.repeat(3, -1)})), 2, single)
    for name, array in one.parameters.items():
        wide = replace(one, parameters={**one.parameters, name: array.repeat(3)})
        assert_same_member(run(wide), 2, single)


def test_a_few_members_that_are_newly_drained_in_a_large_batch_are_as_they_are_alone():
    steady, deepened = (
        changed(load_scenario("degraded"), {"changes": [{"year": 4, "drainage_depth_cm": cm}]})
        for cm in (60, 200)
    )
    batch = run(members_of([steady, deepened]).take(np.repeat([0, 1], [300, 5])))
    for member, scenario in ((0, steady), (304, deepened)):
        assert_same_member(batch, member, run(members_of([scenario])))


# Late fires and rewetting are what depend on the worked zone's detail.
NEARLY_REWETTED = {"changes": [{"year": 10, "drainage_depth_cm": 5}]}
LAYER_SENSITIVE = {
    "fire_probability_per_yr": 0.05,
    "fires": [{"year": 7, "depth_cm": 15}, {"year": 30, "depth_cm": 5}],
    "changes": [{"year": 40, "drainage_depth_cm": 20}],
}


@pytest.mark.parametrize("key", PRESETS)
@pytest.mark.parametrize("extra", [{}, LAYER_SENSITIVE, NEARLY_REWETTED])
def test_halving_the_layer_size_moves_results_by_under_one_per_cent(key, extra):
    members = members_of([changed(load_scenario(key), extra)], years=100)
    usual, fine = run(members), run(members, worked_layers=2 * WORKED_LAYERS)
    for name in ("net_tco2_ha", "e_bo_tco2_ha", "e_bb_tco2_ha", "subsidence_cm", "burn_cm"):
        assert getattr(usual, name).sum() == pytest.approx(getattr(fine, name).sum(), rel=0.01)


def test_splitting_a_typed_layer_changes_nothing():
    whole = load_scenario("hooijer-acacia")
    halves = [{"thickness_cm": 42, "bulk_density_t_m3": 0.07, "carbon_pct": 55}] * 20
    split = run(members_of([changed(whole, {"peat.layers": halves})]))
    assert_same_member(split, 0, run(members_of([whole])))


def test_a_batch_refuses_mixed_methods():
    with pytest.raises(ValueError, match="one method"):
        members_of([load_scenario("guidebook"), load_scenario("hooijer-acacia")])
