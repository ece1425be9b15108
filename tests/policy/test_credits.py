"""Verra's rules, worked by hand."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from peatsim import Scenario, changed, load_scenario
from peatsim.accounts.appraisal import appraise
from peatsim.accounts.books import Pools
from peatsim.accounts.peat_rules import Side, allowed, burnt_share
from peatsim.accounts.standards import Rules
from peatsim.accounts.terms import Terms
from peatsim.policy import credit_words
from peatsim.policy.outcome import assess
from peatsim.policy.outlook import depletion

GUIDEBOOK, FOREST = load_scenario("guidebook"), load_scenario("keep-forest")
# These tests are about the other deductions, so the baseline counts as it is stated.
SHOWN = Terms(can_show_dredging="yes", can_show_law_unenforced="yes")
TIDAL = SHOWN.changed({"rules": "vm0033"})
NO_DEDUCTIONS = {"leakage_pct": 0, "buffer_pct": 0}
START_T = 1e6
# All oxidation, so the rate holds for ever: compaction would end once the peat is dense.
RATE = {"subsidence_cm_yr": 4, "oxidation_share": 1}
MEASURED = Scenario(method="measured", measured=RATE, peat={"thickness_m": 2})


def pools(plants=0, carbon=0, gases=0, oxidation=0, fire_carbon=0, fire_gases=0, n2o=0):
    parts = np.broadcast_arrays([0], plants, carbon, gases, oxidation, fire_carbon, fire_gases, n2o)
    return Pools(*np.array(parts[1:], dtype=float)[..., None])


def earned(baseline, terms, *, project=None, last_year=99, kept=(0, 1e6), unsure=0.0, chance=0.0):
    """Each deduction and each year's credits. ``kept`` is either side's peat in year 100."""
    years = np.arange(1, len(baseline.plants) + 1)[:, None]
    project = project or Pools(*np.zeros_like(baseline))
    sides = (
        Side(one, np.array([START_T]), np.array([t]))
        for one, t in zip((baseline, project), kept, strict=True)
    )
    left = allowed(*sides, years <= last_year, burnt_share(np.array([chance]), terms), terms)
    plants = {"forest": left.plants, "plants": 0 * left.plants}
    claim = replace(
        assess(GUIDEBOOK, FOREST).claim,
        avoided_tco2e=sum(baseline[:3]) - sum(project[:3]),
        running_tco2e=left.soil + left.plants,
        taken_tco2e=left.taken,
        sources_tco2e={key: one[-1] for key, one in {"peat": left.soil, **plants}.items()},
        timing_tco2e=plants,
        peat_stock_tco2e=left.soil_stock,
        fire_premium_tco2e=left.premium,
    )
    found = appraise(claim, np.array([unsure]), terms)
    taken = {step: one.item() for step, one in found.deductions_tco2e.items() if one}
    return taken, found.yearly["credits_tco2e"][:, 0]


def test_every_deduction_in_turn():
    avoided = pools(plants=[200, 0, 0, 0], carbon=100, gases=10)
    taken, yearly = earned(avoided, TIDAL, last_year=3, kept=(0, 220), unsure=0.3)
    # 640 t. The last year's 110 earn nothing. Of 300 t of soil carbon the cap allows 220.
    # That leaves 450, of which 420 are stocks. Uncertainty of 30% is 10 points over.
    assert taken == approx(
        {"depletion": 110, "stock_cap": 80, "leakage": 45, "uncertainty": 40.5, "buffer": 50.4}
    )
    assert yearly == approx(np.array([310, 110, 30, 0]) * 314.1 / 450)


@pytest.mark.parametrize(("terms", "credits"), [(TIDAL, 90), (Terms(), 90 * 0.95 - 0.12 * 90)])
def test_each_set_of_rules_has_its_allowance_and_only_inland_gases_have_a_buffer(terms, credits):
    assert earned(pools(gases=100), terms, unsure=0.2)[1] == approx([credits])


def test_the_inland_buffer_is_net_of_leakage_for_peat_and_before_it_for_forest():
    taken, _yearly = earned(pools(plants=200, carbon=90, gases=10), Terms())
    assert taken["buffer"] == approx(0.12 * 90 + 0.12 * 200)
    # Plants that are lost release none of the peat's buffer.
    assert earned(pools(plants=-20, carbon=100), Terms())[0]["buffer"] == approx(0.12 * 90)


@pytest.mark.parametrize(
    ("rules", "n2o", "credits"), [("vm0007", 8, 102), ("vm0033", 8, 110), ("vm0007", -8, 110)]
)
def test_inland_n2o_earns_nothing_but_more_of_it_counts(rules, n2o, credits):
    avoided = pools(carbon=100, gases=10, n2o=n2o)
    assert earned(avoided, Terms(rules=rules, **NO_DEDUCTIONS))[1] == approx([credits])


def test_new_rules_bring_their_allowance_unless_it_was_set():
    assert Terms().changed({"rules": "vm0033"}).allowed_uncertainty_pct == 20
    assert TIDAL.changed({"leakage_pct": 3}).allowed_uncertainty_pct == 20
    own = Terms(allowed_uncertainty_pct=30)
    assert own.changed({"rules": "vm0033"}).allowed_uncertainty_pct == 30


def test_a_project_that_emits_more_earns_nothing():
    outcome = assess(FOREST, GUIDEBOOK)
    assert outcome.credits_tco2e == 0 and not any(outcome.deductions_tco2e.values())


def test_nothing_is_issued_that_a_later_year_takes_back():
    assert earned(pools(plants=[100, -60, 10]), Terms(**NO_DEDUCTIONS))[1] == approx([40, 0, 10])


def test_extra_emissions_still_count_after_depletion():
    avoided = pools(carbon=[100, 0], gases=[0, -30])
    assert earned(avoided, TIDAL.changed(NO_DEDUCTIONS), last_year=1)[1].sum() == approx(70)


@pytest.mark.parametrize(("rules", "credits"), [("vm0033", 80), ("vm0007", 80 - 20)])
def test_after_depletion_an_inland_baseline_emits_nothing(rules, credits):
    baseline, project = pools(carbon=[100, 100]), pools(carbon=[20, 20])
    terms = Terms(rules=rules, **NO_DEDUCTIONS)
    assert earned(baseline, terms, project=project, last_year=1)[1].sum() == approx(credits)


@pytest.mark.parametrize(
    ("kept", "credits"),
    [
        ((10_000, 10_490), 7),
        ((10_000, 10_510), 117),
        # Deep peat: the project loses 10,000 t, and the baseline 4.9% or 5.1% more.
        ((989_510, 990_000), 7),
        ((989_490, 990_000), 117),
    ],
)
def test_the_soil_earns_only_if_it_passes_either_five_per_cent_test(kept, credits):
    avoided = pools(plants=7, carbon=100, gases=10)
    assert earned(avoided, Terms(**NO_DEDUCTIONS), kept=kept)[1] == approx([credits])


@pytest.mark.parametrize(
    ("given", "chance", "credits"),
    [
        ({"burnt_pct": 9}, 0.05, 100),
        ({"burnt_pct": 20}, 0, 116),
        ({"burnt_pct": 70}, 0, 120),
        # Ten times the yearly chance has burnt.
        ({}, 0.01, 108),
        ({}, 0.02, 116),
        ({"burnt_pct": 70, "rules": "vm0033"}, 0, 145),
    ],
)
def test_a_fire_premium_takes_the_place_of_the_modelled_fire(given, chance, credits):
    avoided = pools(carbon=140, gases=5, oxidation=100, fire_carbon=40, fire_gases=5)
    assert earned(avoided, Terms(**NO_DEDUCTIONS, **given), chance=chance)[1] == approx([credits])


def test_no_uncertainty_is_deducted_from_the_fire_premium():
    terms = Terms(burnt_pct=50, **NO_DEDUCTIONS)
    assert earned(pools(carbon=100, oxidation=100), terms, unsure=0.65)[1] == approx([50 + 20])


def test_conservation_earns_the_fire_premium_too():
    kept = Scenario(area_ha=10, years=20, land_use="forest", drainage_depth_cm=0)
    cleared = changed(
        kept, {"changes": [{"year": 1, "land_use": "rubber", "drainage_depth_cm": 50}]}
    )
    outcome = assess(cleared, kept, SHOWN.changed({"burnt_pct": 15}))
    assert outcome.fire_premium_tco2e == approx(0.8 * 0.15 * (0.7 * 0.91 * 50 * 20 * 10))


def test_a_clearing_fire_counts_as_modelled_even_where_the_project_rewets():
    logged = Scenario(land_use="drained_forest", peat={"thickness_m": 8, "drained_years_ago": 9})
    cleared = {
        "changes": [{"year": 1, "land_use": "oil_palm"}],
        "fires": [{"year": 1, "depth_cm": 20}],
    }
    rewetted = changed(logged, {"changes": [{"year": 1, "drainage_depth_cm": 5}]})
    assert assess(changed(logged, cleared), rewetted).deductions_tco2e["fire"] == 0


@pytest.mark.parametrize(
    ("values", "tidal_years", "inland_years"),
    [
        ({}, 200 / 4, 200 / 4),
        ({"height_above_drainage_base_m": 1.3}, 130 / 4, 200 / 4),
        ({"height_above_drainage_base_m": 5}, 200 / 4, 200 / 4),
        ({"fires": [{"year": 1, "depth_cm": 40}]}, 160 / 4, 160 / 4),
        ({"peat.thickness_m": 12}, 1200 / 4, 1200 / 4),
        ({"drainage_depth_cm": 0}, np.inf, np.inf),
    ],
)
def test_depletion_time_is_a_depth_over_the_loss_rate(values, tidal_years, inland_years):
    found = [
        depletion(changed(MEASURED, values), one).years for one in (Rules.VM0033, Rules.VM0007)
    ]
    assert found == approx([tidal_years, inland_years])


def test_inland_a_flood_ends_the_depletion_time_too():
    # Of 130 cm, 30 are left after 25 years. Then 4/30 of the rest goes each year, and under 10 cm
    # are left after 8 more: 30 × (26/30) ** 8 = 9.5.
    coast = changed(MEASURED, {"height_above_drainage_base_m": 1.3})
    assert depletion(coast, Rules.VM0007).year == 33


@pytest.mark.parametrize("terms", [TIDAL, SHOWN])
def test_the_soil_earns_nothing_after_depletion(terms):
    baseline = changed(MEASURED, {"land_use": "drained_forest", "years": 80})
    outcome = assess(baseline, changed(baseline, {"drainage_depth_cm": 0}), terms)
    assert outcome.peat_depletion_year == 50
    assert (
        outcome.yearly["credits_tco2e"][:40].all()
        and not outcome.yearly["credits_tco2e"][50:].any()
    )


@pytest.mark.parametrize("terms", [TIDAL, Terms()])
@pytest.mark.parametrize("pair", [("guidebook", "keep-forest"), ("degraded", "rewetting")])
def test_the_yearly_table_adds_up_across_and_down(pair, terms):
    outcome = assess(*map(load_scenario, pair), terms)
    columns, taken = credit_words.yearly_credits(outcome), outcome.deductions_tco2e
    baseline, *others, peat, forest, plants = columns.values()
    assert peat + forest + plants == approx(columns["credits_tco2e"])
    assert min(peat.min(), forest.min(), plants.min()) >= 0
    assert baseline == approx(sum(others), abs=1e-5)
    totals = {key.removesuffix("_tco2e"): values.sum() for key, values in columns.items()}
    assert totals["baseline"] - totals["project"] == approx(outcome.avoided_tco2e)
    assert totals["credits"] == approx(outcome.avoided_tco2e - sum(taken.values()))
    assert (totals["leakage"], totals["buffer"]) == approx((taken["leakage"], taken["buffer"]))
    assert totals["carried"] == approx(0, abs=1e-3)
    assert min(columns["leakage_tco2e"].min(), columns["buffer_tco2e"].min()) >= 0
    # Where every year avoids something, nothing has to wait.
    assert pair[0] == "degraded" or not columns["carried_tco2e"].any()


def test_the_luck_of_wildfires_widens_the_range_but_not_the_inland_deduction():
    outcome = assess(
        *(changed(load_scenario(key), {"years": 10}) for key in ("degraded", "rewetting")), SHOWN
    )
    half_t = np.ptp(outcome.all_gas_spread.interval_t) / 2
    assert 0 < outcome.uncertainty_share < 0.8 * half_t / outcome.avoided_tco2e
    tidal = assess(outcome.baseline.scenario, outcome.project.scenario, TIDAL)
    assert tidal.uncertainty_share == approx(half_t / outcome.avoided_tco2e)


def test_credit_that_rests_on_a_one_year_baseline_is_pointed_out():
    assert "59% of the credits" in credit_words.one_year_notice(assess(GUIDEBOOK, FOREST, SHOWN))
    phased = changed(GUIDEBOOK, {"conversion_years": 5})
    assert credit_words.one_year_notice(assess(phased, FOREST)) is None
    assert (
        credit_words.one_year_notice(assess(*map(load_scenario, ("degraded", "rewetting")))) is None
    )


def test_the_cap_is_the_stock_difference_in_year_100():
    # The fire, and 100 years of Eq. 12.
    assert assess(GUIDEBOOK, FOREST).stock_cap_tco2 == pytest.approx(4_181_756 + 38.22 * 100 * 6000)
    # It is at most the whole stock: 1 m at 0.1 t/m³ and 50% holds 500 t C/ha.
    thin = {"peat": {"thickness_m": 1, "bulk_density_t_m3": 0.1, "carbon_pct": 50}}
    burnt = changed(GUIDEBOOK, thin | {"fires": [{"year": 60, "depth_cm": 100}]})
    outcome = assess(burnt, changed(FOREST, thin))
    assert outcome.stock_cap_tco2 == pytest.approx(500 * 3.67 * 6000)


def test_the_guidebook_case_with_no_uncertainty_deduction():
    outcome = assess(GUIDEBOOK, FOREST, SHOWN.changed({"allowed_uncertainty_pct": 100}))
    # From test_gases: DOC, the carbon that leaves as CH4, and CH4. N2O earns nothing.
    forest_tco2 = 2_202_000 - 880_800
    peat_tco2e = 4_181_756 + 5_733_000 + 451_410 - 117_917 + 189_756 + 1_199_520
    assert outcome.credits_by_source_tco2e == approx(
        {"peat": peat_tco2e * 0.9 * 0.88, "forest": forest_tco2 * (0.9 - 0.12), "plants": 0}
    )
    for source, total in outcome.credits_by_source_tco2e.items():
        assert outcome.yearly[f"credits_{source}_tco2e"].sum() == approx(total)
