"""Wells and cores on Landscape. The wells stand under oil palm, and average 70 ± 5.8 cm."""

import re

import pytest
from playwright.sync_api import expect

from peatsim import landscape
from tests.plans.small_study import FILES, TCO2_HA_YR_CM


@pytest.fixture
def study(tmp_path):
    """300 ha of oil palm are held at 40 cm for 10 years."""
    for name, data in FILES.items():
        (tmp_path / name).write_bytes(data)
    maps = {key: tmp_path / f"{key}.tif" for key in ("cover", "peat")}
    reading = {"unit": {"peat": "m"}, "cell_size_m": 1000}
    found = landscape(maps=maps, reading=reading, settings={"years": 10}, plans=["limit-40cm"])
    found.save(tmp_path / "study.toml")
    return (tmp_path / "study.toml").read_bytes()


def give(visitor, box, name, data=None):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data or FILES[name]}
    with visitor.page.expect_response(lambda response: "upload_file" in response.url):
        visitor.page.locator(f".st-key-{box} input[type=file]").set_input_files(file)
    return visitor.settle()


def expect_rise(visitor, rise_cm):
    tonnes = round(TCO2_HA_YR_CM * rise_cm * 300 * 10, -2)
    expect(visitor.page.locator(".st-key-answer_row")).to_contain_text(f"{tonnes:,.0f} t CO₂")


def test_wells_and_cores_are_used_saved_and_removed(visitor, study):
    visitor.open("field_data").click("Dipwell readings").upload("wells.csv", FILES["wells.csv"])
    visitor.go("landscape").click("Open a saved study")
    give(visitor, "saved_study", "study.toml", study)
    expect_rise(visitor, 20)

    visitor.go("field_data").click("Use in Landscape", "button")
    expect(visitor.page.get_by_text("has no coordinates")).to_be_visible()
    give(visitor, "well_places", "places.csv")
    expect_rise(visitor, 30)
    the_map = visitor.page.locator(".land canvas")
    expect(the_map).to_have_accessible_name(re.compile("Measured on 300 ha"))
    visitor.click("See and edit the strata")
    expect(visitor.page.locator("th", has_text="By wells (cm)")).to_be_attached()
    give(visitor, "landscape_cores", "cores.csv").reload()
    assert "0.100 t/m³ and 50.0% carbon" in visitor.text
    visitor.click("What it rests on", "tab")
    expect(visitor.page.get_by_text("5.8 cm deeper")).to_be_visible()

    saved = visitor.click("Save", "button").download("Save the study")
    assert b"Depths that the wells measure" in visitor.download("Brief to print")
    visitor.page.keyboard.press("Escape")
    visitor.settle().click("Open a saved study")
    give(visitor, "saved_study", "again.toml", saved)
    expect_rise(visitor, 30)
    assert "Saved with the study: sets the depth of 300 ha" in visitor.text
    visitor.page.locator(".st-key-well_readings").get_by_role("button", name="Remove").click()
    expect_rise(visitor.settle(), 20)
    assert "With your cores." in visitor.text
