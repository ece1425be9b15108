"""Mines, bare ground that may be a plantation, lettered squares, and the region that is shipped."""

import numpy as np
import pytest
from pytest import approx

import peatsim
from peatsim.evidence.real_region import oxidation_mtc
from peatsim.land.maps.squares import MOST_SQUARES, lettered_squares
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import Lever
from peatsim.plans.study_rests_on import study_rests_on
from peatsim.scenario import Method
from tests.plans.small_study import MAPS, TCO2_HA_YR_CM, study_of
from tests.reading.geodata.made import geotiff

LAND = {"area_ha": 100, "thickness_m": "6"}
BARE, SHRUB = LAND | {"land_use": "bare_ground"}, LAND | {"land_use": "shrub"}
PER_CM = TCO2_HA_YR_CM * 100
BARE_MAP = "--cover bare.tif --thickness 6m --cell-size-m 1000 --set years=1"


def with_bare_maps(folder):
    maps = geotiff([[2014, 20141, 2006]], "bare.tif", cell=1000)
    for name, data in (maps | geotiff([[2006, 20141, 2014]], "next.tif", cell=1000)).items():
        (folder / name).write_bytes(data)


@pytest.mark.parametrize("lever", Lever)
def test_no_lever_touches_a_mine(lever):
    study = study_of([LAND | {"land_use": "mine"}], lever.plan(), forest_loss_pct_yr=1)
    assert not study.answer.outcome.changes_land


def test_bare_ground_is_idle_with_a_notice_until_the_user_says(folder, document):
    with_bare_maps(folder)
    unsaid, idle, acacia = (
        document(f"{BARE_MAP} --plan rewet-idle --plan limit-40cm --set bare_ground_is={answer}")
        for answer in ("none", "idle", "acacia")
    )
    for found, avoided_cm in ((unsaid, [40, 30]), (idle, [40, 30]), (acacia, [0, 60])):
        assert [plan["avoided_tco2"] / PER_CM for plan in found["plans"]] == approx(avoided_cm)
        assert any("Bare ground is 33%" in said for said in found["notices"]) == (found is unsaid)


def test_a_brief_warns_of_bare_ground_and_leaves_the_settings_key_to_the_command(folder, document):
    with_bare_maps(folder)
    notices = document(f"{BARE_MAP} --plan rewet-idle -o brief.html")["notices"]
    assert any("set bare_ground_is=" in said for said in notices)
    brief = (folder / "brief.html").read_text("utf-8")
    assert "Bare ground is 33%" in brief and "bare_ground_is" not in brief


def test_the_answer_is_saved_and_can_be_taken_back(folder, document):
    with_bare_maps(folder)
    document(f"{BARE_MAP} --plan rewet-idle --set bare_ground_is=acacia -o study.toml")
    assert document("study.toml")["avoided_tco2"] == 0
    assert document("study.toml --set bare_ground_is=idle")["avoided_tco2"] == approx(40 * PER_CM)


def test_felling_and_replanting_between_two_maps_is_no_conversion(folder, document):
    with_bare_maps(folder)
    found = document(
        f"{BARE_MAP} --later-cover next.tif --years-between 1 --set bare_ground_is=acacia"
    )
    assert found["totals"]["net_tco2"] == approx((70 + 50 + 70) * PER_CM)


@pytest.mark.parametrize(("answer", "origin"), [(None, "assumed"), ("oil_palm", "own")])
def test_it_is_a_doubt_whose_ends_are_the_two_answers(answer, origin):
    study = study_of([BARE, SHRUB], Lever.REWET_IDLE.plan(), years=1, bare_ground_is=answer)
    (row,) = (row for row in study_rests_on(study).applying if row.doubt == "bare_ground")
    assert (row.low / PER_CM, row.high / PER_CM) == approx((30, 70), rel=1e-3)
    assert (row.low_end, row.origin) == ("between harvests", origin)


def test_a_little_bare_ground_is_no_doubt_and_none_is_told(document):
    study = study_of([BARE | {"area_ha": 5}, SHRUB], Lever.REWET_IDLE.plan())
    assert "bare_ground" not in [row.doubt for row in study_rests_on(study).applying]
    notices = document("land.csv --set bare_ground_is=acacia")["notices"]
    assert any("No stratum is bare ground" in said for said in notices)


@pytest.mark.parametrize("shape", [(1, 1), (3, 900), (900, 3), (300, 400)])
def test_squares_hold_all_the_land_and_do_not_move_with_the_maps_margin(shape):
    land = np.random.default_rng(1).random(shape) < 0.7
    squares, padded = lettered_squares(land), lettered_squares(np.pad(land, (7, 300)))
    assert set(squares.index[land]) == set(range(len(squares.names)))
    assert min(land.sum(), 20) <= len(squares.names) <= MOST_SQUARES
    assert squares.names == padded.names
    assert (padded.index[7:-300, 7:-300] == squares.index).all()


def test_a_plan_can_name_a_square_and_a_saved_study_keeps_it(folder, document):
    (folder / "plan.toml").write_text('[[measures]]\nzones = ["b1"]\ndrainage_depth_cm = 40')
    first = document(f"{MAPS} --plan plan.toml --set years=1 -o study.toml")
    for found in (first, document("study.toml")):
        by_zone = {row["zone"]: row["avoided_tco2"] for row in found["by_zone"]}
        assert by_zone == approx(dict.fromkeys(["A1", "C1", "D1", "E1", "F1"], 0) | {"B1": 1274})


def test_a_zone_is_found_however_its_accent_is_encoded():
    plan = Plan(measures=(Measure(zones=("Ri\u0301o",), drainage_depth_cm=10),))
    assert study_of([SHRUB | {"name": "R\u00edo"}], plan).answer.outcome.changes_land


def test_southeast_asia_opens_by_its_name_in_calendar_years_with_its_sources(folder, document):
    found = document("southeast-asia -o region.toml")
    assert found["area_ha"] == approx(15.7e6)
    assert "first_year = 2026" in (folder / "region.toml").read_text("utf-8")
    assert "Miettinen" in found["notices"][0]
    assert document("region.toml")["totals"] == found["totals"]
    assert peatsim.landscape("southeast-asia").strata["area_ha"].sum() == approx(15.7e6)


def test_the_regions_oxidation_is_its_areas_times_their_factors():
    million_ha = np.array([4.14, 3.1, 1.1, 0.1, 3.5, 3.3])
    tier_1_tc_ha, usual_cm = [5.3, 11, 20, 15, 14, 5.3], [35, 60, 70, 40, 50, 40]
    assert oxidation_mtc(Method("ipcc2013")) == approx(million_ha @ tier_1_tc_ha)
    assert oxidation_mtc(Method("agus2010")) == approx(million_ha @ usual_cm * 0.637 / 3.67)
