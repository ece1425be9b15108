import base64
import json
import zlib
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from peatsim.charts.maps import TOPICS, Atlas, dome_atlas, map_picture, topics_for
from peatsim.charts.maps.ground import zone_labels
from peatsim.charts.maps.shading import HEAT
from peatsim.i18n import LANGUAGES, use_language
from peatsim.land.dome import DOME_SETTINGS
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.stratify import map_from_arrays
from peatsim.land.strata_sheet import from_sheet, to_sheet
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import Lever
from peatsim.reading.geodata.grid import Classes, Grid
from peatsim.report.study_brief import study_brief_html
from tests.plans.small_study import study_of

HOSTILE = "</script><b>East"
METRES = Grid.in_metres("EPSG:32748", 500_000, 9_900_000, 100, (2, 3))


def unpacked(packed):
    data = zlib.decompress(base64.b64decode(packed["deflated"]))
    return json.loads(data) if packed["type"] == "json" else np.frombuffer(data, packed["type"])


def shrub(grid=METRES):
    """Four hectares of peat: a high pair in the west and a low pair in the east."""
    land = map_from_arrays(
        grid,
        Classes(np.array([[0, 0, 0], [0, 0, -1]], np.int32), ("Shrub",)),
        np.array([[4, 4, 0], [4, 4, np.nan]]),
        np.array([[9, 0.75, 1], [9, 0.75, 1]]),
        Classes(np.array([[0, 1, 1], [0, 1, 1]], np.int32), ("West", HOSTILE)),
        options=MapOptions(depth_cm={"shrub": 60}, vegetation_age_years=40),
    )
    return Atlas(land, "Made for a test.")


def simulated(atlas, *measures, sheet=None, **settings):
    strata = atlas.land.strata if sheet is None else from_sheet(sheet)
    return study_of(strata, Plan(measures=measures), land=atlas.land, **{"years": 25, **settings})


def cells(picture, key, panel=0, step=-1):
    """What the browser finds in each cell; -1 where there is no stratum."""
    data, ground = picture.data, picture.ground
    values = unpacked(data["panels"][panel][key]).reshape(len(data["steps"]), -1)[step]
    found = np.append([-1, -1], values)[unpacked(ground["cells"])]
    return found.reshape(ground["rows"], ground["columns"])


REWET_WEST = Measure(drainage_depth_cm=30, zones="West")


def test_each_cell_shows_its_stratum_and_a_project_changes_only_its_zone():
    atlas = shrub()
    picture = map_picture(atlas, simulated(atlas, REWET_WEST), "emissions")
    # Eq. 12 in tenths of a tonne: 0.637 × 60 cm and × 30 cm.
    assert cells(picture, "values", 0, 0).tolist() == [[382, 382, -1]] * 2
    assert cells(picture, "values", 1, 0).tolist() == [[191, 382, -1]] * 2
    assert picture.data["panels"][0]["readings"][0] == "Emits 153 t of CO₂ in this year"
    assert unpacked(picture.ground["cells"]).reshape(2, 3)[:, 2].tolist() == [1, 0]
    ticks = [float(tick) for tick in picture.data["ticks"]]
    kinds = cells(picture, "classes", 1, 0)[0, :2]
    assert [sum(value >= tick for tick in ticks) for value in (19.1, 38.2)] == kinds.tolist()


def test_the_map_shows_where_each_measure_acts_and_pales_with_its_share():
    atlas = shrub()
    half = Measure(drainage_depth_cm=10, share_pct=50)
    picture = map_picture(atlas, simulated(atlas, REWET_WEST, half), "measures")
    first, second = picture.data["classes"][:2]
    west, east = (picture.data["classes"][kind] for kind in cells(picture, "classes")[0, :2])
    assert west["colour"] == first["colour"] and east["colour"] > second["colour"]
    assert unpacked(picture.data["panels"][0]["remarks"]) == ["Measure 1 (100%)", "Measure 2 (50%)"]


def test_a_plan_for_one_lettered_square_colours_only_that_part_of_a_stratum():
    grid = Grid.in_metres("EPSG:32748", 500_000, 9_900_000, 1000, (12, 12))
    land = map_from_arrays(
        grid, Classes(np.zeros((12, 12), np.int32), ("Shrub",)), np.full((12, 12), 4)
    )
    atlas, square = Atlas(land, ""), land.zones.names[3]
    picture = map_picture(
        atlas, simulated(atlas, Measure(drainage_depth_cm=10, zones=square)), "measures"
    )
    colours = np.array([shade["colour"] for shade in picture.data["classes"]])
    is_coloured = colours[cells(picture, "classes")] == colours[0]
    assert len(land.strata.frame) == 1 and (is_coloured == (land.zones.index == 3)).all()


def test_calendar_years_label_the_maps_steps():
    atlas = shrub()
    picture = map_picture(atlas, simulated(atlas, first_year=2026), "emissions")
    labels = [step["label"] for step in picture.data["steps"]]
    assert (labels[0], *labels[-2:]) == ("2026", "2050", "Mean of 2026–2050")


def test_only_the_low_land_becomes_too_low_and_then_floods():
    atlas = shrub()
    picture = map_picture(atlas, simulated(atlas, sea_level_rise_mm_yr=20, years=40), "flooding")
    course = [cells(picture, "classes", step=year)[0, :2].tolist() for year in range(41)]
    west, east = zip(*course, strict=True)
    # The sea alone takes the 15 spare centimetres in 8 years, and all but 10 cm in 33.
    assert set(west) == {0} and list(east) == sorted(east)
    assert east[0] == 0 and east[8] == 1 and east[33] == 2


def test_a_stratum_that_the_table_refuses_leaves_a_gap_and_the_others_in_place():
    atlas = shrub()
    too_deep = to_sheet(atlas.land.strata).assign(drainage_depth_cm=[9000, 60])
    picture = map_picture(atlas, simulated(atlas, sheet=too_deep), "emissions", [1])
    assert cells(picture, "classes")[0, 0] == 255 and cells(picture, "values")[0, 1] == 382
    assert unpacked(picture.data["strata"])[0] is None


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_domes_cells_add_up_to_the_headline(language):
    with use_language(language):
        atlas = dome_atlas()
        study = simulated(atlas, *(lever.measure() for lever in Lever), **DOME_SETTINGS)
        pictures = {topic: map_picture(atlas, study, topic) for topic in topics_for(study)}
    assert list(pictures) == list(TOPICS) and not study.simulation.strata.left_out
    emissions = pictures["emissions"]
    peat = cells(emissions, "classes") >= 0
    for panel, future in enumerate((study.simulation.baseline.future, study.answer.outcome.future)):
        # Cells of a quarter hectare, each rounded to 0.1 t a year.
        shown_tco2 = cells(emissions, "values", panel)[peat].sum() / 10 * 0.25 * 25
        rounding_tco2 = 0.05 * study.simulation.area_ha.sum() * 25
        assert shown_tco2 == pytest.approx(
            future.total_tco2_ha @ study.simulation.area_ha, abs=rounding_tco2
        )


def test_a_grid_in_degrees_has_its_true_scale():
    grid = replace(METRES, crs="EPSG:4326", west=10, north=60.01, cell_width=0.01, cell_height=0.01)
    ground = shrub(grid).ground
    # On WGS 84 at 60°N, a degree of longitude is 55.80 km and one of latitude 111.41 km.
    assert (ground["cellWidthM"], ground["cellHeightM"]) == pytest.approx((558.0, 1114.1), abs=0.1)


def test_north_leans_towards_the_central_meridian():
    # 3° east of it at 45°N, the convergence is 3° × sin 45°.
    ground = shrub(replace(METRES, crs="EPSG:32633", west=736_300, north=4_987_400)).ground
    assert ground["northDegrees"] == pytest.approx(-2.12, abs=0.01)


def test_a_name_lies_within_its_zone_also_if_that_is_a_ring_or_a_speck():
    zones = np.ones((600, 600), np.uint8)
    zones[100:500, 100:500], zones[301, 401] = 2, 3
    labels = zone_labels(zones, ("ring", "core", "speck"))
    found = [(one["name"], zones[int(one["row"]), int(one["column"])]) for one in labels]
    assert found == [("ring", 1), ("core", 2), ("speck", 3)]


def test_the_ramp_can_be_read_by_lightness_alone():
    def luminance(colour):
        linear = ((np.array(list(bytes.fromhex(colour[1:]))) / 255 + 0.055) / 1.055) ** 2.4
        return linear @ [0.2126, 0.7152, 0.0722]

    lightness = [116 * luminance(colour) ** (1 / 3) - 16 for colour in HEAT]
    assert min(lighter - darker for lighter, darker in pairwise(lightness)) > 8


def test_the_brief_has_its_maps_the_plain_statements_and_names_as_text():
    atlas = shrub()
    everywhere = Measure(drainage_depth_cm=10)
    page = study_brief_html(simulated(atlas, everywhere), ["A note."], atlas).decode()
    assert page.count("<canvas role") == 3 and page.count('"zoneLabels"') == 1
    assert HOSTILE not in page and "&lt;/script&gt;&lt;b&gt;East" in page
    for words in ("the water of its neighbours", "Not peat: 1", "A note."):
        assert words in page


@pytest.mark.parametrize("share_pct", [45, 50])
def test_the_map_of_land_use_counts_a_share_of_a_stratum_as_that_share(share_pct):
    atlas = shrub()
    planted = Measure(land_use="restored_forest", share_pct=share_pct)
    picture = map_picture(atlas, simulated(atlas, planted), "land_use")
    said = " ".join(picture.data["panels"][1]["readings"][0].split())
    assert said == f"Restored forest: {4 * share_pct / 100:.2f} ha more"
    assert picture.data["classes"][cells(picture, "classes", panel=1)[0, 0]]["stripe"]
