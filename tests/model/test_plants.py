"""The plants' books, against hand calculations in t C/ha."""

import pytest
from pytest import approx

from peatsim import Scenario, changed, simulate

SITE = Scenario(area_ha=1, years=30, peat={"thickness_m": 8, "drained_years_ago": 12})


def books(**values):
    """Ea by year, Sa in all, and the stock at the start and at the end."""
    yearly = simulate(changed(SITE, values)).yearly
    lost = yearly.e_a_tco2_ha[yearly.e_a_tco2_ha > 0] / 3.67
    stock = yearly.vegetation_counted_tc_ha
    return dict(lost), yearly.s_a_tco2_ha.sum() / 3.67, stock.iloc[0], stock.iloc[-1]


def assert_books(found, lost, *rest):
    assert found[0] == approx(lost) and found[1:] == approx(rest)


def to(land_use, year=1, **more):
    return [{"year": year, "land_use": land_use, **more}]


@pytest.mark.parametrize("year", [1, 2, 9])
def test_what_stands_is_released_when_it_is_cleared(year):
    assert_books(books(land_use="forest", changes=to("oil_palm", year)), {year: 162}, 40, 162, 40)


def test_a_crop_stands_up_to_its_time_average_and_new_plants_start_at_age_0():
    found = books(vegetation_age_years=18, changes=to("sago"), years=10)
    assert_books(found, {1: 40}, 32, 40, 32)


def test_a_typed_stock_replaces_the_one_that_stood():
    typed = to("rubber", 6, vegetation_cleared_tc_ha=120, rotation_years=20)
    assert_books(books(land_use="forest", changes=typed), {6: 120}, 37.3, 120, 37.3)


@pytest.mark.parametrize(("typed", "start"), [(40, 0), (55, 15), (25, 0)])
def test_what_has_grown_is_part_of_a_typed_stock_and_not_added_to_it(typed, start):
    felled = to("bare_ground", 26, vegetation_cleared_tc_ha=typed)
    assert_books(books(changes=felled), {26: max(typed, 40)}, 40, start, 0)


def test_a_stock_typed_for_a_year_after_the_period_stands_until_then():
    typed = to("rubber", 40, vegetation_cleared_tc_ha=120)
    assert_books(books(land_use="forest", changes=typed), {}, 0, 120, 120)


def test_what_is_taken_from_a_forest_that_stays_grows_back():
    found = books(land_use="forest", vegetation_cleared_tc_ha=20, years=10)
    assert_books(found, {1: 20}, 12.7, 162, 154.7)


def test_among_forests_nothing_is_felled_that_may_stay():
    assert_books(books(land_use="forest", changes=to("drained_forest", 3)), {3: 78}, 0, 162, 84)
    # It has the stock of forest over 20 years old, and so its slower growth.
    found = books(land_use="drained_forest", changes=to("forest"))
    assert_books(found, {}, 30 * 1.27, 84, 84 + 30 * 1.27)


def test_no_stock_appears_without_growing():
    found = books(vegetation_age_years=5, changes=to("forest"), years=10)
    assert_books(found, {1: 16}, 16, 16, 16)


def test_a_named_cover_is_cleared_in_year_1():
    found = books(land_use_before="shrub", vegetation_age_years=10)
    assert_books(found, {1: 16}, 40, 16, 40)


def test_a_shorter_rotation_releases_the_fall_in_the_average():
    found = books(vegetation_age_years=15, changes=[{"year": 2, "rotation_years": 20}])
    assert_books(found, {2: 8}, 0, 40, 32)


@pytest.mark.parametrize(
    ("land_use", "stock", "share"),
    [("forest", 162, 0.36), ("drained_forest", 84, 0.55), ("shrub", 28, 0.72), ("sago", 54, 0.72)],
)
def test_fire_burns_a_share_of_the_plants_and_they_grow_back(land_use, stock, share):
    fires = [{"year": 2, "depth_cm": 5, "area_share": 0.5}]
    found = books(land_use=land_use, vegetation_age_years=30, fires=fires)
    assert_books(found, {2: stock * share / 2}, stock * share / 2, stock, stock)


def test_wildfire_burns_its_expected_share():
    found = books(land_use="drained_forest", fire_probability_per_yr=0.1, years=1)
    assert found[0] == approx({1: 84 * 0.55 * 0.1})


def test_cleared_land_has_no_plants_to_burn():
    fires = [{"year": year, "depth_cm": 10} for year in (1, 26)]
    assert_books(books(vegetation_cleared_tc_ha=90, fires=fires), {1: 90}, 40, 90, 40)


@pytest.mark.parametrize(("depth_cm", "grown"), [(11, 40), (10, 0), (0, 0)])
def test_a_drowned_crop_does_not_grow(depth_cm, grown):
    assert books(drainage_depth_cm=depth_cm)[1] == approx(grown)


def test_a_drowned_crop_is_not_replanted_or_burnt_for_it():
    wet = [{"year": 8, "drainage_depth_cm": 5}]
    site = changed(SITE, {"rotation_years": 10, "replanting_burn_cm": 5, "changes": wet})
    yearly = simulate(site).yearly
    assert not yearly.burn_cm.any() and list(yearly.vegetation_tc_ha[7:]) == approx([22.4] * 24)


@pytest.mark.parametrize(("land_use", "tc_ha_yr"), [("sago", 3.2), ("restored_forest", 1.6)])
def test_wet_crops_and_forest_grow_until_the_land_floods(land_use, tc_ha_yr):
    # The sea takes 1 cm a year off 15.5 cm, and 10 cm is a flood.
    coast = {"height_above_drainage_base_m": 0.155, "sea_level_rise_mm_yr": 10}
    assert books(land_use=land_use, drainage_depth_cm=0, **coast)[1] == approx(5 * tc_ha_yr)
