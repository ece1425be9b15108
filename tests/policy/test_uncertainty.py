import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from peatsim import Scenario, changed, load_scenario, simulate
from peatsim.accounts.terms import Sampling
from peatsim.definitions.coefficient import Driver
from peatsim.model.column import CARBON, MASS, THICKNESS
from peatsim.model.engine import run
from peatsim.model.schedule import first_block_of
from peatsim.policy.draws import Draws, drawn_members
from peatsim.policy.ensemble import ensemble
from peatsim.policy.uncertainty import (
    Spread,
    avoided_uncertainty,
    by_method_tco2,
    net_uncertainty,
)
from peatsim.scenario import Method
from tests.strategies import scenarios

GUIDEBOOK, DEGRADED = load_scenario("guidebook"), load_scenario("degraded")
# Nothing grows or burns, so the net emission is Eq. 12 alone: 0.7 × 0.91 × 60 × 25 = 955.5 t/ha.
EQ_12 = Scenario(land_use="drained_forest", peat={"thickness_m": 10})
REWETTING = {"year": 1, "land_use": "restored_forest", "drainage_depth_cm": 10}
Z_95 = 1.6449


def spread(scenario, *varied, **sampling):
    found = ensemble(scenario, Sampling(**sampling), varied=frozenset(varied))
    return Spread(found.running_net_tco2_ha[-1], found.inputs)


def members(scenario, count=1000, **sampling):
    draws = Draws(Sampling(**sampling), count, frozenset(Driver))
    return drawn_members(first_block_of(scenario), scenario.peat.maturity, draws)


def test_eq_12_with_one_uncertain_factor_has_its_closed_form():
    found = spread(EQ_12, Driver.RATE)
    # The factor is log-normal, with a mean of 0.91 and a standard deviation of 20%.
    sigma = math.sqrt(math.log(1 + 0.2**2))
    ends = [955.5 * math.exp(z * sigma - sigma**2 / 2) for z in (-Z_95, Z_95)]
    assert found.interval_t == pytest.approx(ends, rel=0.002)
    assert found.draws_t.mean() == pytest.approx(955.5, rel=0.001)
    assert found.draws_t.std() == pytest.approx(0.2 * 955.5, rel=0.005)
    assert found.drivers == pytest.approx({Driver.RATE: 1}, abs=0.005)


def test_independent_inputs_share_the_variance_by_their_squares():
    cleared = changed(EQ_12, {"land_use": "bare_ground", "vegetation_cleared_tc_ha": 100})
    rate = 955.5**2 / (955.5**2 + 367**2)
    drivers = spread(cleared, Driver.RATE, Driver.CLEARED, Driver.GASES).drivers
    assert drivers == pytest.approx({Driver.RATE: rate, Driver.CLEARED: 1 - rate}, abs=0.02)


def test_ipcc_factors_meet_their_published_interval():
    palm = members(Scenario(method="ipcc2013")).parameters["ipcc_oil_palm_tc_ha_yr"]
    assert np.percentile(palm, [2.5, 50, 97.5]) == pytest.approx([5.6, 11, 17], abs=0.03)


def test_intercept_and_slope_are_drawn_together():
    given = members(load_scenario("hooijer-acacia")).parameters
    intercept, slope = given["plantation_intercept_cm_yr"], given["plantation_slope_cm_yr_m"]
    assert [intercept.std(), slope.std()] == pytest.approx([0.63, 0.86], rel=0.03)
    # At the mean depth a line's error is the residual's over √n. Hooijer et al. 2012 give
    # 5 ± 2.2 cm/yr, R² = 0.21 and 125 poles. Drawn apart, the error would be 0.87.
    expected = 2.2 * math.sqrt(1 - 0.21) / math.sqrt(125)
    assert (intercept + 0.7 * slope).std() == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize("samples", [10, 100])
def test_the_spread_across_samples_is_not_the_error_of_their_mean(samples):
    column = members(EQ_12, peat_samples=samples).column[:, 0]
    # The guidebook's Table 2, hemic: 0.117 ± 0.073 t/m³, holding 0.057 ± 0.026 t C/m³.
    density = column[MASS] / column[THICKNESS] / 100
    assert density.mean() == pytest.approx(0.117, rel=0.005)
    assert density.std() == pytest.approx(0.073 / math.sqrt(samples), rel=0.02)
    relative = column[CARBON].std() / column[CARBON].mean()
    assert relative == pytest.approx(0.026 / 0.057 / math.sqrt(samples), rel=0.1)


@pytest.mark.parametrize("method", Method)
def test_with_nothing_drawn_every_member_is_the_single_run(method):
    scenario = changed(DEGRADED, {"method": method, "area_ha": 1})
    fixed = ensemble(scenario, Sampling(), 3, frozenset()).running_net_tco2_ha[-1]
    assert fixed == pytest.approx([simulate(scenario).totals.net_tco2] * 3)


def test_random_fires_come_as_often_as_their_chance():
    risky = changed(EQ_12, {"fire_probability_per_yr": 0.04})
    fires = (run(members(risky)).burn_cm > 0).sum(axis=0)
    assert fires.mean() == pytest.approx(25 * 0.04, abs=0.1)
    assert (fires == 0).mean() == pytest.approx(0.96**25, abs=0.05)


def test_baseline_and_project_share_their_draws():
    renamed = changed(DEGRADED, {"name": "The same"})
    assert avoided_uncertainty(DEGRADED, renamed, Sampling()).co2.interval_t == (0, 0)
    # Eq. 12 is linear, so halving the depth avoids just half, in every member.
    halved = changed(EQ_12, {"drainage_depth_cm": 30})
    avoided = avoided_uncertainty(EQ_12, halved, Sampling()).co2
    assert avoided.draws_t == pytest.approx(net_uncertainty(EQ_12, Sampling()).co2.draws_t / 2)


@pytest.mark.parametrize(
    "scenario",
    [
        changed(GUIDEBOOK, {"conversion_years": 9, "method": "hooijer2012"}),
        changed(DEGRADED, {"years": 20, "conversion_years": 9, "changes": [REWETTING]}),
    ],
)
def test_drawing_two_blocks_gives_the_range_of_drawing_them_all(scenario):
    few, every = (
        np.percentile(
            ensemble(scenario, Sampling(), 300, drawn_blocks=n).running_net_tco2_ha[-1], [5, 95]
        )
        for n in (2, 9)
    )
    # Wildfire is the hard case, as blocks that wait longer burn more.
    assert few == pytest.approx(every, abs=0.05 * np.ptp(every))


def test_the_same_seed_gives_the_same_result():
    first, again, other = (spread(DEGRADED, *Driver, seed=seed).draws_t for seed in (7, 7, 8))
    assert np.array_equal(first, again) and not np.allclose(first, other)


def test_bands_start_at_zero_hold_the_estimate_and_end_at_the_interval():
    found = net_uncertainty(GUIDEBOOK, Sampling())
    (low, high), ledger = found.running_band_tco2, simulate(GUIDEBOOK).ledger
    running_tco2 = 6000 * ledger.net_tco2_ha[:, 0].cumsum()
    assert low[0] == high[0] == 0 and (low <= running_tco2).all() and (running_tco2 <= high).all()
    assert (low[-1], high[-1]) == pytest.approx(found.co2.interval_t)


def test_the_spread_between_methods_is_no_part_of_the_ensemble():
    between = by_method_tco2(EQ_12)
    assert Method.MEASURED not in between
    assert between[Method.HOOIJER_2010] == pytest.approx(0.91 * 60 * 25 * 6000)
    avoided = by_method_tco2(EQ_12, changed(EQ_12, {"drainage_depth_cm": 40}))
    assert avoided[Method.HOOIJER_2010] == pytest.approx(0.91 * 20 * 25 * 6000)
    assert avoided[Method.IPCC_2013] == pytest.approx(0, abs=1e-3)
    assert net_uncertainty(EQ_12, Sampling()).co2.interval_t[1] < between[Method.WOSTEN_1997]


@settings(max_examples=40)
@given(scenarios(years=12), st.integers(0, 1000))
def test_draws_stay_physical_at_the_widest_spreads(scenario, seed):
    drawn = members(scenario, 60, seed=seed, peat_samples=1, assumed_spread_pct=50)
    assert (drawn.column > 0).all() and (drawn.column[CARBON] <= 0.7001 * drawn.column[MASS]).all()
    for key, values in drawn.parameters.items():
        assert "intercept" in key or not (values < 0).any()
        assert not key.endswith("_share") or (values <= 1 + 1e-12).all()
    ledger = run(drawn)
    for flow in ("oxidised_tc_ha", "burnt_tc_ha", "oxidation_cm", "compaction_cm", "burn_cm"):
        assert getattr(ledger, flow).min() >= -1e-9
    lost_tc_ha = (ledger.oxidised_tc_ha + ledger.burnt_tc_ha - ledger.accumulated_tc_ha).sum(axis=0)
    assert ledger.peat_carbon_tc_ha[-1] + lost_tc_ha == pytest.approx(ledger.peat_carbon_tc_ha[0])
