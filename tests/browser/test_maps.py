import io
import re
import struct

import numpy as np
import pandas as pd
import pyogrio
import pytest
import rasterio
from playwright.sync_api import expect

from tests.browser.harness import PHONE
from tests.browser.on_landscape import (
    answer,
    canvas,
    change_the_land,
    drop,
    expect_baseline,
    open_files,
    save,
    says,
    use,
)
from tests.reading.geodata.made import block, geotiff, vector

HOSTILE = "![x](http://127.0.0.1:9/x) <b>A</b>"
_COLOUR_AT = """(canvas, {x, y}) => {
  const density = canvas.width / canvas.clientWidth;
  const pixel = canvas.getContext('2d').getImageData(x * density, y * density, 1, 1).data;
  return '#' + [...pixel.slice(0, 3)].map(part => part.toString(16).padStart(2, '0')).join('');
}"""


def tooltip(visitor):
    return visitor.page.locator(".land [role=tooltip]")


def show(visitor, topic, title):
    visitor.choose("The map shows", topic)
    expect(canvas(visitor)).to_have_accessible_name(re.compile(f"^{title}"))
    return visitor.settle()


def test_the_domes_years_pass_in_the_browser(visitor):
    sent = []
    visitor.page.on("websocket", lambda socket: socket.on("framereceived", sent.append))
    show(visitor.open("landscape"), "Emissions", r"Where the land emits\. Mean of 50 years")
    expect(canvas(visitor)).to_be_in_viewport(ratio=1)

    show(visitor, "Flooding", "When the land floods")
    # The coast of the left panel, in the east of the dome.
    coast = {"x": 0.44 * canvas(visitor).bounding_box()["width"], "y": 235}
    assert canvas(visitor).evaluate(_COLOUR_AT, coast) in ("#e69f00", "#0b62a4")
    visitor.page.get_by_role("slider", name="Year", exact=True).press("Home")
    assert canvas(visitor).evaluate(_COLOUR_AT, coast) == "#f1e8cf"
    canvas(visitor).hover(position=coast)
    expect(tooltip(visitor)).to_contain_text(re.compile("Oil palm.*No plan: High enough"))
    visitor.page.get_by_role("button", name="Play").click()
    expect(canvas(visitor)).to_have_accessible_name(re.compile(r"Year [1-9]"))
    assert struct.unpack(">II", visitor.download("Save as a poster")[16:24]) == (4480, 3168)

    show(visitor, "Where it acts", "Where each measure acts").slide("Budget", -9)
    expect(canvas(visitor)).to_have_accessible_name(re.compile("Within the budget"))
    assert sum(b'"zoneLabels":' in frame for frame in sent) == 1


def test_own_maps_are_asked_about_given_a_plan_and_taken_away(new_visitor, tmp_path):
    visitor = new_visitor(viewport=PHONE, has_touch=True).open("landscape")
    drop(visitor, geotiff(np.repeat([[7, 9]], 10, 0).repeat(10, 1), "cover.tif"))
    says(visitor, "Give a peat map")
    drop(visitor, geotiff(np.full((10, 20), 400), "peat.tif", crs=None))
    visitor.type("Or its EPSG code", "32748").click("Thickness in centimetres", "button")
    visitor.choose(re.compile("^7 "), "Bare ground").choose(re.compile("^9 "), "Leave")
    says(visitor.click("Use these answers", "button"), "Left out: 100 ha")
    villages = [block(0, 0, 0.5, 1), block(0.5, 0, 2, 1)]
    open_files(visitor, vector("desa.shp", villages, DESA=[HOSTILE, "Hilir"]))
    says(says(visitor, "No forest is cleared. Nothing burns."), "is bare ground. What is it?")

    visitor.click("Change it", "button").click("Drainage depth today")
    says(visitor.type("Bare ground (cm)", 900), "use a number from 0 to 300 cm")
    # Bare ground under Eq. 12: 0.637 × 40 cm × 100 ha × 25 years. The dome's 50 went with it.
    expect_baseline(visitor.type("Bare ground (cm)", 40), "63,700 t")
    in_zone = visitor.choose("Other depths in one zone", "Hilir").page.get_by_placeholder("As else")
    # Half of the bare ground is in Hilir.
    for typed, tonnes in (("60", "79,600"), ("900", "79,600"), ("", "63,700"), ("50", "71,700")):
        in_zone.fill(typed)
        in_zone.press("Enter")
        expect_baseline(visitor.settle(), f"{tonnes} t")
        assert ('is "900"; use' in visitor.text) == (typed == "900")
    show(visitor.click("Back to the levers", "button"), "Emissions", "Where the land emits")
    canvas(visitor).tap(position={"x": 50, "y": 150})
    # Half of it is rewetted, from 40 to 10 cm.
    expect(tooltip(visitor)).to_contain_text(re.compile(f"{re.escape(HOSTILE)}.*My plan: 15.9 t"))

    # A new reading keeps the depths and plans, and so does a reload.
    open_files(visitor, geotiff(np.full((10, 20), 8.5), "dtm.tif")).reload()
    zones = save(visitor, "Results (xlsx)")
    zones = pd.read_excel(io.BytesIO(zones), "By zone", engine="calamine").set_index("Zone")
    avoided_tco2 = {HOSTILE: 0.637 * 30 * 25 * 25, "Hilir": 0.637 * 40 * 25 * 25}
    assert zones["Avoided (t CO₂)"].to_dict() == pytest.approx(avoided_tco2)
    with rasterio.open(io.BytesIO(save(visitor, "GeoTIFF"))) as raster:
        area_ha = raster.read(1, masked=True).count() * np.prod(raster.res) / 10_000
        assert raster.crs == "EPSG:32748" and area_ha == pytest.approx(100)
    (strata := tmp_path / "strata.gpkg").write_bytes(save(visitor, "GeoPackage"))
    assert pyogrio.read_info(strata, layer=0)["features"] == 2
    (brief := tmp_path / "brief.html").write_bytes(save(visitor, "Brief to print"))

    says(use(change_the_land(visitor).click("Invented dome", "button")), "An invented peat dome")
    change_the_land(visitor).click("The land you had before", "button")
    expect(answer(visitor)).to_have_text("27,900 t CO₂")
    visitor.page.goto(brief.as_uri())
    expect(visitor.page.locator("canvas[data-drawn]").first).to_be_attached()
