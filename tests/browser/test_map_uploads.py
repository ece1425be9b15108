import re

import numpy as np
import shapely
from playwright.sync_api import expect

from tests.browser.on_landscape import drop, says, use
from tests.reading.geodata.made import NORTH, WEST, block, geotiff, vector


def test_a_boundary_with_one_land_use_and_one_thickness_is_enough(visitor):
    visitor.open("landscape")
    shapes = [block(0, 0, 1, 1), block(1, 0, 4, 1)]
    drop(visitor, vector("izin.gpkg", shapes, Status=["Estate", "Outside"]))
    visitor.choose("What is", "Boundary").choose("One land use for all the land", "Oil palm")
    says(visitor.type("One thickness for all the peat", "3 m"), "400 ha of peat")
    picking = "Use only some polygons, such as Status=Estate"
    says(visitor.click("Correct the reading").type(picking, "Estate"), "Nothing has changed yet")
    says(visitor.type(picking, "Status=Estate"), "100 ha of peat")
    says(use(visitor), 'From "izin.gpkg"')


def test_a_public_cover_map_and_probes_are_shown_and_asked_about(visitor):
    visitor.open("landscape")
    drop(visitor, geotiff(np.tile(np.repeat([10, 40], 10), (10, 1)), "cover.tif"))
    probes = shapely.points([(WEST + x, NORTH - y) for x in (0, 1500) for y in (0, 1000)])
    drop(visitor, vector("bor.gpkg", probes, Tebal_cm=[150, 200, 300, 350]), "Peat map")
    visitor.click("This map is ESA WorldCover", "button")
    visitor.choose(re.compile("^10 Tree cover"), "Drained forest")
    visitor.click("Use these answers", "button")
    assert re.search(r"Beyond the outermost probes: 50 ha", visitor.text)
    expect(visitor.page.locator(".st-key-map_reading td", has_text="Drained forest")).to_have_count(
        1
    )
    visitor.click("Extend beyond the outermost probes")
    expect(visitor.page.locator("body")).to_contain_text("200 ha of peat")


def test_a_soil_map_and_tiles_of_elevation_are_asked_about(visitor):
    visitor.open("landscape")
    shapes = [block(0, 0, 0.4, 1), block(0.4, 0, 1, 1)]
    drop(visitor, vector("tanah.gpkg", shapes, Satuan=["Aluvial", "Rawa dalam"]), "Peat map")
    visitor.choose("One land use for all the land", "Shrub")
    visitor.click("3 m everywhere", "button").click("Satuan", "button")
    visitor.choose(re.compile("^Aluvial"), "Not peat").choose(re.compile("^Rawa dalam"), "3 m")
    visitor.click("Use these answers", "button")
    expect(visitor.page.locator("body")).to_contain_text("Not peat: 40 ha")
    east = geotiff(np.zeros((10, 2)), "east.tif", corner=(WEST + 800, NORTH))
    drop(visitor, geotiff(np.full((10, 8), 650), "west.tif") | east, "Elevation map")
    visitor.click("Yes, they are empty", "button")
    assert "holds elevations up to 650" in visitor.text
    visitor.page.get_by_role("button", name="cm", exact=True).click()
    expect(visitor.page.locator(".st-key-map_reading")).to_contain_text("Check what was read")
