"""What a landscape's plans rest on. Grown plants store no more, so Eq. 12 is all."""

import numpy as np
import pytest

from peatsim.plans import land_at_ends
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import Lever
from peatsim.plans.study_rests_on import study_rests_on
from tests.plans import small_study

PER_CM = 0.7 * 0.91 * 100 * 20
LAND = {"area_ha": 100, "thickness_m": "6", "drained_years_ago": 10, "vegetation_age_years": 15}
BARE = LAND | {"land_use": "bare_ground"}
PALM = LAND | {"land_use": "oil_palm"}
WOOD = LAND | {"land_use": "forest", "drained_years_ago": None}
REWET = Lever.REWET_IDLE.plan()


def study_of(rows, *plans, **values):
    return small_study.study_of(rows, *plans, years=20, **values)


def rows_of(rows, *plans, **values):
    return {r.doubt.value: r for r in study_rests_on(study_of(rows, *plans, **values)).applying}


def ends_cm(row):
    return pytest.approx((row.low / PER_CM, row.high / PER_CM), abs=1e-6)


@pytest.mark.parametrize(
    ("rows", "expected_cm", "origin", "end"),
    [
        ([BARE, WOOD], (20, 60), "assumed", "20 cm deeper"),
        ([BARE | {"drainage_depth_cm": 15}], (0, 25), "own", "20 cm deeper"),
        (
            [BARE | {"drainage_depth_cm": 30, "depth_error_cm": 3}, PALM],
            (17, 23),
            "own",
            "3 cm deeper",
        ),
        (
            [BARE | {"drainage_depth_cm": 30, "depth_error_cm": 3}, BARE],
            (37, 83),
            "partly_assumed",
            "20 cm or 1 standard error deeper",
        ),
    ],
)
def test_a_depth_moves_by_20_cm_or_by_its_error(rows, expected_cm, origin, end):
    row = rows_of(rows, REWET)["drainage_depth"]
    assert expected_cm == ends_cm(row) and (row.origin, row.high_end) == (origin, end)


def test_a_table_s_target_stays_and_is_never_dug_down_to():
    rows = rows_of([BARE | {"drainage_depth_cm": 50, "project_drainage_depth_cm": 40}])
    assert ends_cm(rows["drainage_depth"]) == (0, 30)
    assert ends_cm(rows["rewetting_reached"]) == (5, 10)


def test_half_the_rise_is_half_of_each_stratum_s_own():
    rows = [BARE | {"drainage_depth_cm": depth_cm} for depth_cm in (90, 30, 5)]
    assert ends_cm(rows_of(rows, REWET)["rewetting_reached"]) == (40 + 10, 80 + 20)


def test_cleared_forest_is_drained_20_cm_more_or_less_and_kept_forest_not_at_all():
    rows = rows_of([WOOD], Lever.NO_CLEARING.plan(), forest_loss_pct_yr=2)
    # 2% more of the land is drained in each of 20 years: 21% of it on average.
    depth = rows["drainage_depth"]
    assert depth.high - depth.low == pytest.approx(40 * PER_CM * 0.21)
    pace, estimate = rows["clearing_rate"], (depth.low + depth.high) / 2
    assert (pace.low, pace.high) == pytest.approx((estimate / 2, estimate * 2))
    assert "rewetting_reached" not in rows


def test_a_new_land_use_keeps_its_usual_depth_as_its_target():
    plan = Plan(measures=[Measure(land_uses="bare_ground", land_use="shrub")])
    rows = [BARE | {"drainage_depth_cm": 80}]
    depth = rows_of(rows, plan, forest_loss_to="shrub")["drainage_depth"]
    assert depth.high - depth.low == pytest.approx(40 * PER_CM)


@pytest.mark.parametrize(
    ("key", "row", "values", "ends"),
    [
        (
            "thickness_class",
            {"thickness_m": "0.3-1"},
            {},
            [{"thickness_m": m} for m in ("0.3", "1")],
        ),
        (
            "thickness_class",
            {"thickness_m": ">0.3"},
            {},
            [{"thickness_m": m} for m in ("0.3", "0.6")],
        ),
        ("fire", {}, {}, [{"fire_probability_per_yr": one} for one in (0, 0.036)]),
        (
            "fire",
            {},
            {"idle_fire_probability_per_yr": 0.1},
            [{"fire_probability_per_yr": one} for one in (0.05, 0.2)],
        ),
        (
            "years_drained",
            {},
            {"method": "wosten1997"},
            [{"drained_years_ago": n} for n in (5, 20)],
        ),
        (
            "years_drained",
            {"drained_years_ago": None},
            {"method": "wosten1997"},
            [{"drained_years_ago": n} for n in (1, 30)],
        ),
    ],
)
def test_each_end_is_what_typing_it_would_give(key, row, values, ends):
    found = rows_of([BARE | row], REWET, **values)[key]
    totals = [study_of([BARE | end], REWET, **values).answer.outcome.avoided_tco2 for end in ends]
    assert (found.low, found.high) == pytest.approx(sorted(totals), rel=1e-5)


def test_the_top_of_a_class_below_3_m_is_not_deep_peat():
    rows = [PALM | {"thickness_m": "2-3"}]
    assert "thickness_class" not in rows_of(rows, Lever.RETIRE_DEEP_PEAT.plan())


def test_the_verdict_names_the_end_at_which_another_plan_leads():
    # Palms gain 30 cm on 190 ha, and bare ground 40 cm on 100 ha. With 20 cm less, it leads.
    rows = [PALM | {"area_ha": 190, "drainage_depth_cm": 70}, BARE]
    verdict = study_rests_on(study_of(rows, Lever.LIMIT_40CM.plan(), REWET)).verdict
    assert verdict.startswith("“Hold plantations at 40 cm” does not stay the best")
    assert "drainage depth: 20 cm shallower" in verdict and "20 cm deeper" not in verdict


def test_with_no_plan_no_input_applies():
    found = study_rests_on(study_of([BARE]))
    assert not found.applying and len(found.document) == 9


def test_a_sample_of_many_strata_gives_their_ends_and_says_so(monkeypatch):
    monkeypatch.setattr(land_at_ends, "MOST_KINDS", 60)
    random = np.random.default_rng(1)
    areas_ha, depths_cm = random.lognormal(3, 1, 600), random.uniform(15, 90, 600)
    rows = [
        BARE | {"area_ha": a, "drainage_depth_cm": d}
        for a, d in zip(areas_ha, depths_cm, strict=True)
    ]
    found = study_rests_on(study_of(rows, REWET))
    depth = next(row for row in found.rows if row.doubt == "drainage_depth")
    by_hand = [PER_CM / 100 * areas_ha @ (depths_cm + step - 10).clip(0) for step in (-20, 20)]
    assert [depth.low, depth.high] == pytest.approx(by_hand, rel=0.02)
    assert "on a sample" in found.small_print


def test_much_forest_that_is_lost_at_a_rate_is_tried_in_steps_of_five_years():
    rows = [WOOD | {"thickness_m": str(5 + row / 10)} for row in range(20)]
    found = study_rests_on(study_of(rows, Lever.NO_CLEARING.plan(), forest_loss_pct_yr=1))
    depth = next(row for row in found.rows if row.doubt == "drainage_depth")
    # 20 ha are cleared a year, and drained 40 cm deeper at one end than at the other.
    assert depth.high - depth.low == pytest.approx(0.637 * 40 * 20 * sum(range(21)))
    assert "in steps of five years" in found.small_print


def test_with_a_budget_the_ends_are_those_of_the_land_that_it_pays_for():
    # It raises the water on 40 ha, at 2,050 USD and 10 USD a year for 20 years at 10%.
    budget_usd = 40 * (2050 + 10 * (1 - 1.1**-20) / 0.1)
    assert ends_cm(rows_of([BARE], REWET, budget_usd=budget_usd)["drainage_depth"]) == (
        0.4 * 20,
        0.4 * 60,
    )
