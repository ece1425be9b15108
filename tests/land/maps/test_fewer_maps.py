"""Starting from less than a national cover map and a thickness map, on 4 km by 2 km of land."""

import json
from dataclasses import asdict

import numpy as np
import pytest
import shapely

from peatsim.errors import InputError
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.map_reading import read_maps
from peatsim.land.strata import THICKNESS_ENDS
from peatsim.plans.saved_map import pack_map, unpack_map
from peatsim.scenario import LandUse
from tests.land.maps.test_map_reading import (
    ACACIA,
    CODES,
    COVER,
    COVER_SHAPES,
    ESTATE,
    PEAT_M,
    PEAT_SHAPES,
    RIGHT_HA,
    SWAMP_FOREST,
    areas_ha,
    asked,
    left_out_ha,
    legend,
    peat_polygons,
    read,
)
from tests.reading.geodata import made
from tests.reading.geodata.made import DEGREES, NORTH, UTM, WEST, block, geotiff, vector


@pytest.mark.parametrize(
    "files",
    [
        dict,
        lambda: {"peat": vector("khg.gpkg", PEAT_SHAPES[:1])},
        lambda: {"peat": peat_polygons(Tanah=["Gambut", "Mineral"], Luas=[600.0, 200.0])},
        lambda: {"peat": peat_polygons(Gambut=["Ya", "Tidak"])},
        lambda: {"peat": geotiff(np.where(PEAT_M > 0, 1, 0))},
        lambda: {"peat": geotiff(np.where(PEAT_M > 0, 0.8, 0.2), "peat_probability.tif")},
        lambda: {
            "peat": geotiff(np.where(PEAT_M > 0, 2, 4)),
            "peat_legend": legend("Kode,Tebal (cm)\n2,100-200\n4,0"),
        },
    ],
)
def test_one_thickness_holds_wherever_a_map_shows_peat(files):
    found = read({"all_thickness": "3m"}, **files())
    assert areas_ha(found, "thickness_m") == {3: pytest.approx(525)}


def test_an_extent_asks_for_one_thickness():
    peat = vector("khg.gpkg", PEAT_SHAPES[:1])
    options = MapOptions().answer(asked(peat=peat).choices[1])
    assert json.loads(json.dumps(asdict(options)))["all_thickness"] == "2m"
    assert areas_ha(read(vars(options), peat=peat), "thickness_m") == {2: pytest.approx(525)}


def test_with_no_peat_map_all_the_land_is_peat():
    options = MapOptions(all_thickness="200-400 cm")
    found = read_maps({"cover": geotiff(COVER)}, options)
    assert areas_ha(found) == {"acacia": 200, "oil_palm": 500}
    assert found.strata.frame[list(THICKNESS_ENDS)].to_numpy().tolist() == [[2, 4]] * 2
    boundary = vector("b.gpkg", [block(-1, 0, 1, 1)])
    found = read_maps({"cover": geotiff(COVER), "boundary": boundary}, options)
    assert areas_ha(found) == pytest.approx({"acacia": 100})
    assert left_out_ha(found) == pytest.approx({"outside_boundary": 700, "no_cover_data": 100})


def test_one_land_use_holds_on_a_peat_map_or_within_a_boundary():
    found = read_maps({"peat": geotiff(PEAT_M)}, MapOptions(all_land_use="shrub"))
    assert (areas_ha(found), left_out_ha(found)) == ({"shrub": 600}, {"not_peat": 200})
    options = MapOptions(all_land_use="shrub", all_thickness=3)
    triangle = shapely.Polygon(block(0, 0, 2, 1).exterior.coords[:3])
    found = read_maps({"boundary": vector("b.gpkg", [triangle])}, options)
    assert areas_ha(found) == pytest.approx({"shrub": 100}, rel=0.005) and not found.left_out
    with pytest.raises(InputError, match="Give a boundary"):
        read_maps({}, options)


@pytest.mark.parametrize("thickness", ["lots", "0", "45 m", -1])
def test_an_impossible_thickness_is_refused(thickness):
    with pytest.raises(InputError, match=f'"{thickness}"'):
        read({"all_thickness": thickness})


# The corners of the western 2 km by 2 km. The peat rises evenly from 1 m in the west to 5 m.
PROBES = shapely.points([(WEST + x, NORTH - y) for x in (0, 2000) for y in (0, 2000)])
DEPTHS_CM = [100, 100, 500, 500]


def probe_table(header, points):
    rows = (f"{one.x};{one.y};{cm}" for one, cm in zip(points, DEPTHS_CM, strict=True))
    return {"bor.csv": "\n".join([f"{header};Tebal gambut (cm)", *rows]).encode()}


def volume_ha_m(found):
    return found.strata.frame["area_ha"] @ found.strata.frame["thickness_m"]


@pytest.mark.parametrize(
    "files",
    [
        lambda: vector("bor.shp", PROBES, Tebal_cm=DEPTHS_CM),
        lambda: made.geojson(made.in_crs(PROBES, DEGREES), peat_depth_cm=DEPTHS_CM),
        lambda: probe_table("Bujur;Lintang", made.in_crs(PROBES, DEGREES)),
    ],
)
def test_probes_are_a_peat_map_within_the_outermost_ones(files):
    found = read(peat=files())
    assert areas_ha(found) == pytest.approx({"acacia": 200, "oil_palm": 200}, rel=0.005)
    assert volume_ha_m(found) == pytest.approx(400 * 3, rel=0.005)
    assert left_out_ha(found) == pytest.approx({"beyond_probes": 400}, rel=0.005)
    assert found.grid.area_ha(found.mapped) == pytest.approx(800)


def test_probes_in_metres_need_their_projection_and_can_be_extended():
    peat = probe_table("X;Y", PROBES)
    assert UTM in [choice.value for choice in asked(peat=peat).choices]
    found = read({"crs": {"peat": UTM}, "extend_probes": True}, peat=peat)
    # Another 300 ha of palms take the 5 m of the eastern probes.
    assert volume_ha_m(found) == pytest.approx(400 * 3 + 300 * 5, rel=0.005)
    frame = found.strata.frame
    beyond = frame[frame["name"].str.contains("beyond the probes")]
    assert beyond["area_ha"].sum() == pytest.approx(300, rel=0.005)


def test_probes_of_another_place_are_not_extended():
    peat = vector("bor.gpkg", PROBES, "EPSG:32749", Tebal_cm=DEPTHS_CM)
    with pytest.raises(InputError, match="do not overlap"):
        read({"extend_probes": True}, peat=peat)


def test_probes_alone_make_a_landscape_unless_they_lie_in_a_line():
    options = MapOptions(all_land_use="shrub")
    found = read_maps({"peat": vector("bor.gpkg", PROBES, Tebal_cm=DEPTHS_CM)}, options)
    assert areas_ha(found) == pytest.approx({"shrub": 400}, rel=0.005)
    with pytest.raises(InputError, match="three or more points"):
        read_maps({"peat": vector("bor.gpkg", PROBES[:2], Tebal_cm=[100, 200])}, options)


def coded(*codes, name="cover.tif", **tags):
    """In place of the acacia, the estate crop and the water."""
    return geotiff(np.array([0, *codes])[CODES], name, edit=lambda file: file.update_tags(**tags))


@pytest.mark.parametrize(
    ("cover", "options", "trees", "use"),
    [
        (lambda: coded(10, 40, 80, title="ESA WorldCover"), {}, "10 Tree cover", "cropland"),
        (lambda: coded(76, 35, 33), {}, "76 Peat swamp forest", "oil_palm"),
        (lambda: coded(1, 5, 0, source="Dynamic World"), {}, "1 Trees", "shrub"),
        (lambda: coded(1, 2, 0), {"known_legend": "dynamic_world"}, "1 Trees", "grassland"),
        (
            lambda: vector("c.gpkg", COVER_SHAPES, Kelas=["Hutan rawa gambut", "Sawit", "Air"]),
            {},
            "Hutan rawa gambut",
            "oil_palm",
        ),
    ],
)
def test_a_public_map_is_asked_only_about_its_trees(cover, options, trees, use):
    question = asked(options, cover=cover())
    (part,) = question.parts
    assert "intact, drained or planted" in question.text and part.text == f"{trees} (150 ha)"
    found = read(vars(MapOptions(**options).answer(part.choices[1])), cover=cover())
    assert areas_ha(found) == pytest.approx({"drained_forest": 150, use: 375})


@pytest.mark.parametrize(
    ("name", "codes", "key"),
    [
        ("mapbiomas_classification_2019.tif", (9, 21, 33), "mapbiomas"),
        ("ESA_WorldCover_edited.tif", (20, 40, 80), "worldcover"),
        ("dynamic_world.tif", (2, 4, 6), "dynamic_world"),
    ],
)
def test_a_files_name_never_picks_a_legend(name, codes, key):
    question = asked(cover=coded(*codes, name=name))
    assert len(question.parts) == 3 and question.legends == (key,)


def test_classes_that_the_national_map_would_divide_are_asked_about():
    question = asked({"known_legend": "mapbiomas"}, cover=coded(5, 13, 33))
    subjects = [part.text for part in question.parts]
    assert subjects == ["13 Other natural vegetation (375 ha)", "5 Mangrove (150 ha)"]


def test_codes_that_anyone_might_use_are_not_taken_for_a_public_map():
    question = asked(cover=coded(10, 20, 30))
    assert len(question.parts) == 3 and question.legends == ("worldcover",)
    answers = {"land_use": {"3": "acacia", "35": "oil_palm", "9": "none"}}
    found = read(answers, cover=coded(3, 35, 9))
    assert areas_ha(found) == RIGHT_HA and "MapBiomas" not in " ".join(found.notices)


def test_two_cover_maps_give_the_rate_of_forest_loss():
    assert read().observed_loss is None
    # Of 450 ha of forest on peat, 15 become acacia, 30 estate crop and 150 drained forest.
    first = np.tile(np.repeat([2005, ESTATE], [30, 10]), (20, 1))
    later = np.tile(np.repeat([ACACIA, ESTATE, SWAMP_FOREST, 2005], [1, 2, 10, 27]), (20, 1))
    found = read({"years_between": 5}, cover=geotiff(first), later_cover=geotiff(later))
    assert found.observed_loss == (pytest.approx(100 * 45 / 450 / 5), LandUse.OIL_PALM)
    found = read({"years_between": 5}, cover=geotiff(first), later_cover=geotiff(first))
    assert found.observed_loss == (0, None)


@pytest.mark.parametrize("hidden", [2500, 0])
def test_forest_that_the_later_map_does_not_show_is_neither_kept_nor_lost(hidden):
    # Of 600 ha of forest on peat, the later map shows 150, and 45 of those are cleared.
    first = geotiff(np.full((20, 40), 2005))
    later = geotiff(np.tile(np.repeat([ESTATE, 2005, hidden], [3, 7, 30]), (20, 1)), nodata=0)
    found = read({"years_between": 6}, cover=first, later_cover=later)
    assert found.observed_loss.pct_yr == pytest.approx(100 * 45 / 150 / 6)
    assert unpack_map(pack_map(found)).observed_loss == found.observed_loss
    clouded = read({"years_between": 6}, cover=first, later_cover=geotiff(np.full((20, 40), 2500)))
    assert clouded.observed_loss is None


def answered(options, question, *values):
    """The options with an answer to each part of a question."""
    for part, value in zip(getattr(question, "parts", [question]), values, strict=True):
        options = options.answer(next(one for one in part.choices if one.value == value))
    return options


SOIL_CODES = np.where(PEAT_M > 0, 7, 4)


@pytest.mark.parametrize(
    ("files", "answers"),
    [
        (lambda: {"peat": geotiff(SOIL_CODES)}, ["2m", "0"]),
        (
            lambda: {
                "peat": geotiff(SOIL_CODES),
                "peat_legend": legend("Kode,Nama\n4,Danau\n7,Rawa gambut"),
            },
            ["0"],
        ),
        (
            lambda: {
                "peat": geotiff(SOIL_CODES),
                "peat_legend": legend("Kode,Nama\n4,Peat lake\n7,100-200 cm"),
            },
            ["0"],
        ),
        (lambda: {"peat": peat_polygons(ORDO=["Histosols", "Ultisols"])}, ["0"]),
        (lambda: {"peat": peat_polygons(Name=["Tropohemists", "Latosol"])}, ["0"]),
        (lambda: {"peat": peat_polygons(Nama=["Kubah A", "Danau Besar"])}, ["2m", "0"]),
        (lambda: {"peat": peat_polygons(Kelas=["A", "B"])}, ["2m", "0"]),
        (lambda: {"peat": peat_polygons(Tebal=["1-2 m", ""])}, ["0"]),
    ],
)
def test_one_thickness_is_not_spread_over_classes_that_differ(files, answers):
    options = MapOptions(all_thickness="2m")
    options = answered(options, asked(vars(options), **files()), *answers)
    found = read(vars(options), **files())
    assert areas_ha(found, "thickness_m") == {2: pytest.approx(525)}
    assert left_out_ha(found)["not_peat"] == pytest.approx(200)


def test_an_outline_whose_polygons_differ_can_be_said_to_be_all_peat():
    options, peat = MapOptions(all_thickness="2m"), peat_polygons(SPT=[12, 31])
    question = asked(vars(options), peat=peat)
    assert [choice.value for choice in question.choices] == ["none", "SPT"]
    found = read(vars(answered(options, question, "none")), peat=peat)
    assert areas_ha(found, "thickness_m") == {2: pytest.approx(700)}
    assert "no effect" not in " ".join(found.notices)
    for plain in ({"Nama": ["Kampar", "Siak"], "Provinsi": ["Riau", "Jambi"]}, {"Tebal": [1, 4]}):
        found = read(vars(options), peat=peat_polygons(**plain))
        assert areas_ha(found, "thickness_m") == {2: pytest.approx(700)}
