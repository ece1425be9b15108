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
from tests.browser.test_landscape import answer, baseline, save
from tests.reading.geodata.made import block, geotiff, vector

HOSTILE = "![x](http://127.0.0.1:9/x) <b>A</b>"
_COLOUR_AT = """(canvas, {x, y}) => {
  const density = canvas.width / canvas.clientWidth;
  const pixel = canvas.getContext('2d').getImageData(x * density, y * density, 1, 1).data;
  return '#' + [...pixel.slice(0, 3)].map(part => part.toString(16).padStart(2, '0')).join('');
}"""


def canvas(visitor):
    return visitor.page.locator(".land canvas")


def tooltip(visitor):
    return visitor.page.locator(".land [role=tooltip]")


def give(visitor, layer, files):
    parts = [
        {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        for name, data in files.items()
    ]
    box = visitor.page.locator(f".st-key-map_box_{layer}")
    box.locator("input[type=file]").set_input_files(parts)
    expect(box.get_by_role("button", name="Remove", exact=True, include_hidden=True)).to_have_count(
        1
    )
    return visitor.settle()


def show(visitor, topic, title):
    visitor.page.get_by_role("radio", name=topic).click()
    expect(canvas(visitor)).to_have_accessible_name(re.compile(f"^{title}"))
    return visitor.settle()


def test_the_dome_fits_a_projector_and_its_years_pass_in_the_browser(visitor):
    sent = []
    visitor.page.on("websocket", lambda socket: socket.on("framereceived", sent.append))
    visitor.open("landscape").click("Map", "tab")
    assert "An invented peat dome" in visitor.text and "do not share water" in visitor.text
    expect(canvas(visitor)).to_have_accessible_name(re.compile("^Where each measure acts"))
    show(visitor, "Emissions", "Where the land emits")
    expect(canvas(visitor)).to_have_accessible_name(re.compile("Mean of 50 years"))
    for part in (answer(visitor), canvas(visitor)):
        expect(part).to_be_in_viewport(ratio=1)

    show(visitor, "Flooding", "When the land floods")
    # The coast of the left panel, in the east of the dome.
    coast = {"x": 0.405 * canvas(visitor).bounding_box()["width"], "y": 190}
    assert canvas(visitor).evaluate(_COLOUR_AT, coast) in ("#e69f00", "#0b62a4")
    visitor.page.get_by_role("slider", name="Year", exact=True).press("Home")
    assert canvas(visitor).evaluate(_COLOUR_AT, coast) == "#f1e8cf"
    canvas(visitor).hover(position=coast)
    expect(tooltip(visitor)).to_contain_text(re.compile("Oil palm.*No plan: too low to drain"))

    show(visitor, "Subsidence", r"Where the land sinks\. Year 0\. No plan: 0 cm")
    visitor.page.get_by_role("button", name="Play").click()
    expect(canvas(visitor)).to_have_accessible_name(re.compile(r"Year [1-9]"))
    assert struct.unpack(">II", visitor.download("Save as a poster")[16:24]) == (4480, 3168)
    funded = canvas(show(visitor, "Budget", "What the budget")).get_attribute("aria-label")
    visitor.slide("Budget", -2)
    expect(canvas(visitor)).not_to_have_accessible_name(funded)
    assert sum(b'"zoneLabels":' in frame for frame in sent) == 1


def test_own_maps_are_asked_about_given_a_plan_and_taken_away(new_visitor, tmp_path):
    visitor = new_visitor(viewport=PHONE, has_touch=True).open("landscape")
    visitor.click("Open your own maps")
    give(visitor, "cover", geotiff(np.repeat([[7, 9]], 10, 0).repeat(10, 1), "cover.tif"))
    assert "Still needed: Peat map" in visitor.text
    give(visitor, "peat", geotiff(np.full((10, 20), 400), "peat.tif", crs=None))
    visitor.type("Or its EPSG code", "32748").click("Thickness in centimetres", "button")
    visitor.choose(re.compile("^7 "), "Bare ground").choose(re.compile("^9 "), "Leave")
    assert "An invented peat dome" in visitor.text
    visitor.click("Use these answers", "button")
    assert "Left out: 100 ha" in visitor.text

    villages = [block(0, 0, 0.5, 1), block(0.5, 0, 2, 1)]
    give(visitor, "zones", vector("desa.shp", villages, DESA=[HOSTILE, "Hilir"]))
    visitor.click("Looks right", "button")
    assert "No forest is cleared. Nothing burns." in visitor.text
    visitor.click("Set one", "button").type("Bare ground (cm)", 900)
    assert "use a number from 0 to 300 cm" in visitor.text
    # Bare ground under Eq. 12: 0.637 × 40 cm × 100 ha × 25 years. The dome's 50 went with it.
    visitor.type("Bare ground (cm)", 40)
    expect(baseline(visitor)).to_have_text("63,700 t CO₂")
    visitor.choose("Other depths in one zone", "Hilir")
    in_zone = visitor.page.get_by_placeholder("As elsewhere")
    # Half of the bare ground is in Hilir.
    for typed, tonnes in (("60", "79,600"), ("900", "79,600"), ("", "63,700")):
        in_zone.fill(typed)
        in_zone.press("Enter")
        expect(baseline(visitor.settle())).to_have_text(f"{tonnes} t CO₂")
        assert ('is "900"; use' in visitor.text) == (typed == "900")
    visitor.click("Measures", "tab").click("Add", "button").click("An empty plan", "button")
    visitor.click("Add a measure", "button").choose("Zones", "Hilir").page.keyboard.press("Escape")
    visitor.type("Drainage depth (cm)", 30).click("Save the measure", "button").click("Map", "tab")
    show(visitor, "Emissions", "Where the land emits")
    canvas(visitor).tap(position={"x": 50, "y": 150})
    expect(tooltip(visitor)).to_contain_text(HOSTILE)
    expect(tooltip(visitor)).to_contain_text("New plan: 25.5 t")

    # A new reading keeps the depths and plans, and so does a reload.
    give(visitor, "elevation", geotiff(np.full((10, 20), 8.5), "dtm.tif")).reload()
    zones = save(visitor, "Results (xlsx)")
    zones = pd.read_excel(io.BytesIO(zones), "By zone", engine="calamine").set_index("Zone")
    avoided_tco2 = zones["Avoided (t CO₂)"].to_dict()
    assert avoided_tco2 == pytest.approx({HOSTILE: 0, "Hilir": 0.637 * 10 * 50 * 25})
    with rasterio.open(io.BytesIO(save(visitor, "GeoTIFF"))) as raster:
        area_ha = raster.read(1, masked=True).count() * np.prod(raster.res) / 10_000
        assert raster.crs == "EPSG:32748" and area_ha == pytest.approx(100)
    (strata := tmp_path / "strata.gpkg").write_bytes(save(visitor, "GeoPackage"))
    assert pyogrio.read_info(strata, layer=0)["features"] == 2
    (brief := tmp_path / "brief.html").write_bytes(save(visitor, "Brief to print"))
    study = save(visitor, "Save the study")

    assert "An invented peat dome" in visitor.click("Invented dome", "button").text
    assert "names zones that this landscape does not have" in visitor.text
    expect(baseline(visitor.click("Undo", "button"))).to_have_text("63,700 t CO₂")
    visitor.page.goto(brief.as_uri())
    expect(visitor.page.locator("canvas[data-drawn]").first).to_be_attached()

    other = new_visitor().open("landscape").click("From a table").upload("study.toml", study)
    expect(answer(other)).to_have_text("7,960 t CO₂")
    expect(canvas(other.click("Map", "tab"))).to_have_accessible_name(
        re.compile(r"7,960\st\sCO₂ on 50.0\sha")
    )


def test_the_loss_between_two_cover_maps_is_carried_on_from_the_later_one(visitor):
    visitor.open("landscape").click("Open your own maps")
    # National codes: of 200 ha of primary swamp forest, 20 ha become plantation in ten years.
    later = np.full((10, 20), 2005)
    later[:, :2] = 2010
    give(visitor, "later_cover", geotiff(later, "later.tif"))
    give(visitor, "cover", geotiff(np.full((10, 20), 2005), "earlier.tif"))
    visitor.type("Or one thickness for all the peat", "4 m").click("10 years", "button")
    visitor.click("Change it", "button")
    assert "lose 1% of the forest a year, mostly to oil palm" in visitor.text
    visitor.click("Carry this on from the later map", "button")
    assert "1% of the forest (1.80 ha) becomes oil palm each year" in visitor.text
    assert "20.0 ha change as" in visitor.click("Undo", "button").text
    assert "becomes oil palm each year" not in visitor.text
