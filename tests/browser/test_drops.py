"""A drop of files is accepted whole or changes nothing, and no field wipes another's value.

300 ha of oil palm, 200 of them in Nipah, are held at 40 cm for 25 years. Their wells average 70 cm.
"""

import pytest
from playwright.sync_api import expect

from tests.browser.on_landscape import (
    change_the_land,
    choose_plan,
    drop,
    open_files,
    save,
    says,
    use,
)
from tests.plans.small_study import FILES, TCO2_HA_YR_CM
from tests.reading.geodata.made import geotiff

MAPS = {
    "cover.tif": FILES["cover.tif"],
    "peat_thickness_m.tif": geotiff([[4.2] * 7], "peat.tif", cell=1000)["peat.tif"],
    "zones.gpkg": FILES["zones.gpkg"],
}
WELLS = {"wells.csv": FILES["wells.csv"], "well_places.csv": FILES["places.csv"]}
WELLS_ELSEWHERE = {
    "wells.csv": b"Well,Date,Depth to water (cm)\nP,2021-01-15,30\nQ,2021-01-15,20\n",
    "well_places.csv": b"Well,Latitude,Longitude\nP,-3.5,138.1\nQ,-3.6,138.2\n",
}


@pytest.fixture
def analyst(visitor):
    open_files(visitor.open("landscape"), MAPS | WELLS)
    expect_rise(choose_plan(visitor, "Hold plantations"), 30)
    return visitor


def expect_rise(visitor, mean_rise_cm):
    tonnes = float(f"{TCO2_HA_YR_CM * mean_rise_cm * 300 * 25:.3g}")
    expect(visitor.page.locator(".st-key-answer_row")).to_contain_text(f"{tonnes:,.0f} t CO₂")
    visitor.settle()


def go_back(visitor):
    return change_the_land(visitor).click("The land you had before", "button")


def test_a_drop_that_is_cancelled_changes_nothing_and_one_that_is_used_can_be_undone(analyst):
    deeper = {"wells.csv": FILES["wells.csv"].replace(b",65\n", b",95\n")}
    for files in (
        {"peat.tif": b"II*\0cut short", **deeper},
        {"well_places.csv": b"Well,Colour\nA,red\n"},
        {"unknown.csv": b"a,b\n1,2\n", **deeper},
    ):
        says(drop(analyst, files), "Nothing has changed yet")
        expect_rise(analyst.click("Cancel", "button"), 30)

    # Two of the six readings are 30 cm deeper.
    expect_rise(use(drop(analyst, files).click("Leave out these files", "button")), 40)
    # Wells that lie off the map measure nothing, so the palms have their usual 60 cm.
    expect_rise(open_files(analyst, WELLS_ELSEWHERE), 20)
    expect_rise(go_back(analyst), 40)


def test_a_zones_depth_and_the_wells_outlast_a_new_reading_but_not_another_place(analyst):
    analyst.click("Change it", "button").type("Forest lost each year (%)", 2)
    analyst.click("Drainage depth today").choose("Other depths in one zone", "Nipah")
    analyst.page.get_by_placeholder("As elsewhere").first.fill("100")
    analyst.page.keyboard.press("Enter")
    with_nipah_cm = (200 * 60 + 100 * 30) / 300
    expect_rise(analyst.settle().type("Forest lost each year (%)", 0), with_nipah_cm)
    open_files(analyst, geotiff([[20.5] * 7], "elevation_m.tif", cell=1000))
    expect_rise(analyst, with_nipah_cm)

    analyst.type("Forest lost each year (%)", 2)
    says(drop(analyst, {"peat_m.tif": MAPS["peat_thickness_m.tif"]}), "Give a land cover map")
    assert "wells.csv" not in analyst.text and "zones.gpkg" not in analyst.text
    use(analyst.choose("One land use for all the land", "Drained forest"))
    says(says(analyst, "No forest is cleared"), "“My plan” avoids")


def test_wells_from_field_data_and_cores_are_used_saved_and_removed(visitor):
    choose_plan(open_files(visitor.open("landscape"), MAPS), "Hold plantations")
    visitor.go("field_data").click("Dipwell readings").upload("wells.csv", FILES["wells.csv"])
    says(visitor.click("Use in Landscape", "button"), "has no coordinates")
    drop(visitor, {"well_places.csv": FILES["places.csv"], "cores.csv": FILES["cores.csv"]})
    expect_rise(use(says(visitor, "0.100 t/m³ and 50.0% carbon")).reload(), 30)

    drop(visitor, {"again.toml": save(visitor, "Save the study")})
    expect_rise(visitor, 30)
    wells = change_the_land(visitor).page.locator(".st-key-file_wells")
    wells.get_by_role("button", name="Remove").click()
    expect(wells).to_have_count(0)
    expect_rise(use(visitor), 20)


def test_field_datas_box_takes_one_file_after_it_refused_others(visitor):
    def give(**sheets):
        box = visitor.page.locator("input[type=file]").first.element_handle()
        box.set_input_files(
            [
                {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": sheet.encode()}
                for name, sheet in sheets.items()
            ]
        )
        visitor.page.wait_for_function("box => !box.isConnected", arg=box)
        return visitor.settle().text

    # A metre at 0.1 t/m³ and 50% carbon holds 500 t C/ha.
    one_metre, two_metres = (f"Core,Depth (cm),BD,Carbon (%)\nA,0-{cm},0.1,50" for cm in (100, 200))
    visitor.open("field_data")
    assert "500.0 t C/ha" in give(first=one_metre)
    refused = give(second=two_metres, third=two_metres)
    assert "Give one file at a time" in refused and "500.0 t C/ha" in refused
    refused = give(second=two_metres, huge=" " * 21_000_000)
    assert '"huge.csv" is larger than 20 MB. Nothing has' in refused and "500.0 t C/ha" in refused
    assert "1,000 t C/ha" in give(second=two_metres)
