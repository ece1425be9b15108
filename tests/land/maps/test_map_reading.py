"""From map files to strata. The land is 4 km by 2 km, so each figure can be checked by hand."""

import numpy as np
import pytest
import rasterio
import shapely
from rasterio.warp import reproject, transform_bounds

from peatsim.errors import InputError
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.map_reading import read_maps
from peatsim.reading.geodata import limits
from peatsim.reading.tables import Question, Questions
from tests.reading.geodata import made
from tests.reading.geodata.made import DEGREES, NORTH, UTM, WEST, block, geotiff, vector, zipped

ACACIA, ESTATE, WATER, SWAMP_FOREST = 2006, 2010, 5001, 20051
# From west to east: 1 km of acacia, 2.5 km of estate crop and 0.5 km of water.
COVER = np.tile(np.repeat([ACACIA, ESTATE, WATER], [10, 25, 5]), (20, 1))
COVER_SHAPES = [block(0, 0, 1, 2), block(1, 0, 3.5, 2), block(3.5, 0, 4, 2)]
# From north to south: 1.5 km of peat and 0.5 km of mineral soil.
PEAT_M = np.repeat([2.5, 0], [15, 5])[:, None] * np.ones(40)
PEAT_SHAPES = [block(0, 0, 4, 1.5), block(0, 1.5, 4, 2)]
RIGHT_HA = {"acacia": 150, "oil_palm": 375}


def read(options=None, **files):
    usual = {"cover": geotiff(COVER, "cover.tif"), "peat": geotiff(PEAT_M, "peat.tif")}
    return read_maps(usual | files, options and MapOptions(**options))


def asked(options=None, **files):
    with pytest.raises(Question) as question:
        read(options, **files)
    return question.value


def areas_ha(found, key="land_use"):
    return found.strata.frame.groupby(key)["area_ha"].sum().to_dict()


def left_out_ha(found):
    return {one.kind: one.area_ha for one in found.left_out}


def legend(text):
    return {"legend.csv": text.encode()}


def warped(values, crs, side=1000):
    west, south, east, north = transform_bounds(UTM, crs, *block(0, 0, 4, 2).bounds)
    transform = rasterio.Affine((east - west) / side, 0, west, 0, (south - north) / side, north)
    out = np.full((side, side), -1.0)
    own = rasterio.Affine(100, 0, WEST, 0, -100, NORTH)
    reproject(values * 1.0, out, own, None, None, UTM, None, transform, crs, -1)
    return geotiff(out, crs=crs, transform=transform, nodata=-1)


def national_shapefile(crs=DEGREES):
    return zipped(
        vector(
            "PL2019.shp",
            made.in_crs(COVER_SHAPES, crs),
            crs,
            OBJECTID=[1, 2, 3],
            PROVINSI=["Riau"] * 3,
            PL2019_ID=[float(ACACIA), ESTATE, WATER],
            Legenda=["Hutan Tanaman", "Perkebunan", "Tubuh Air"],
            Luas_ha=[9.0, 2006.0, 9.0],
        )
    )


def peat_polygons(crs=UTM, **attributes):
    attributes = attributes or {"JENIS": ["Hemists", ""], "KETEBALAN": ["200-<300 cm", "Mineral"]}
    return vector("gambut.gpkg", made.in_crs(PEAT_SHAPES, crs), crs, **attributes)


FORMS = {
    "rasters": dict,
    "polygons": lambda: {"cover": national_shapefile(UTM), "peat": peat_polygons()},
    "polygons in degrees": lambda: {"cover": national_shapefile(), "peat": peat_polygons(DEGREES)},
    "rasters in degrees": lambda: {
        "cover": warped(COVER, DEGREES),
        "peat": warped(PEAT_M, DEGREES),
    },
    "Web Mercator": lambda: {"cover": warped(COVER, "EPSG:3857")},
    "next zone": lambda: {"cover": warped(COVER, "EPSG:32647"), "peat": peat_polygons(DEGREES)},
    "coarse peat": lambda: {"peat": geotiff(PEAT_M[::5, ::5], cell=500)},
    "mixed": lambda: {"cover": national_shapefile()},
}


@pytest.mark.parametrize("form", FORMS)
def test_the_same_land_agrees_in_every_form(form):
    found = read(**FORMS[form]())
    assert areas_ha(found) == pytest.approx(RIGHT_HA, rel=0.005)
    assert set(found.strata.frame["thickness_m"]) == {2.5}
    left_out = left_out_ha(found)
    assert (left_out["not_peat"], left_out["cover"]) == pytest.approx((200, 75), rel=0.005)
    assert found.grid.area_ha(found.stratum >= 0) == pytest.approx(sum(areas_ha(found).values()))


def test_round_polygons_keep_the_area_of_their_geometry():
    dome = block(0, 0, 1, 1).centroid.buffer(400, 64)
    far = shapely.affinity.translate(dome, 20_000, -10_000)
    files = vector("both.gpkg", [dome, far], Tutupan=["Sawit", "Karet"], Tebal_m=[3, 4])
    right_ha = np.pi * 400**2 / 10_000
    found = read(cover=files, peat=files)
    assert areas_ha(found) == pytest.approx({"oil_palm": right_ha, "rubber": right_ha}, rel=0.005)


def test_land_on_one_map_alone_is_counted_as_left_out():
    found = read(peat=geotiff(PEAT_M, corner=(WEST - 1000, NORTH)))
    assert areas_ha(found) == {"acacia": 150, "oil_palm": 300}
    assert left_out_ha(found) == {"no_peat_data": 200, "not_peat": 150, "no_cover_data": 200}


def test_a_boundary_cuts_through_cells():
    found = read(boundary=made.kml(made.placemark(block(-1, 0, 1.25, 1))))
    assert areas_ha(found) == pytest.approx({"acacia": 100, "oil_palm": 25}, rel=0.005)
    right_ha = {"outside_boundary": 675, "no_peat_data": 100}
    assert left_out_ha(found) == pytest.approx(right_ha, rel=0.01)


def test_a_map_of_the_world_is_read_only_where_the_peat_lies():
    world = geotiff(np.full((180, 360), ACACIA), crs=DEGREES, cell=1, corner=(-180, 90))
    found = read(cover=world)
    assert areas_ha(found) == pytest.approx({"acacia": 600})
    assert "reaches far beyond" in " ".join(found.notices)


def test_maps_of_different_places_say_where_they_lie():
    with pytest.raises(InputError, match=r'not overlap.*"peat.tif" lies around .*longitude 110.8'):
        read(peat=geotiff(PEAT_M, "peat.tif", "EPSG:32749"))
    with pytest.raises(InputError, match=r'not overlap.*"dem.tif"'):
        read(elevation=geotiff(PEAT_M, "dem.tif", "EPSG:32749"))
    with pytest.raises(InputError, match=r"no peat that can be simulated. Not peat \(800 ha\)"):
        read({"units": {"peat": "m"}}, peat=geotiff(0 * PEAT_M))


def test_overlapping_polygons_count_once_and_are_reported():
    shapes = [block(0, 0, 4, 2), block(0, 0, 1, 2)]
    found = read(cover=vector("c.gpkg", shapes, cover=["Sawit", "Akasia"]))
    assert areas_ha(found) == pytest.approx({"acacia": 150, "oil_palm": 450})
    assert any("add up to 1,000 ha, and their cells to 800 ha" in text for text in found.notices)


def test_whole_numbers_on_a_peat_map_are_asked_about():
    peat = geotiff(np.where(PEAT_M > 0, 3, 0))
    assert [choice.value for choice in asked(peat=peat).choices] == ["classes", "m", "cm"]
    for unit, right_m in (("m", 3), ("cm", 0.03)):
        assert areas_ha(read({"units": {"peat": unit}}, peat=peat), "thickness_m") == {right_m: 525}
    options = MapOptions(units={"peat": "classes"})
    deep, none = asked(vars(options), peat=peat).parts
    assert (deep.text, none.text) == ("3 (600 ha)", "0 (200 ha)")
    options = options.answer(deep.choices[-2]).answer(none.choices[0])
    found = read(vars(options), peat=peat)
    assert found.strata.frame.loc[1, ["thickness_m", "thickness_to_m"]].tolist() == [3, np.inf]


@pytest.mark.parametrize(
    "files",
    [
        lambda: {"peat": geotiff(100.2 * PEAT_M, "depth_30m.tif")},
        lambda: {"peat": geotiff(np.where(PEAT_M > 0, PEAT_M, -9999))},
        lambda: {"peat": peat_polygons(LERENG=["0-1", "1-3"], Tebal_cm=[250, 0])},
        lambda: {"peat": peat_polygons(Tebal_m=["2.5", "Mineral"])},
        lambda: {"peat": peat_polygons(KELAS=["D3", "Bukan gambut"], ID=[2, 1])},
        lambda: {"peat": peat_polygons(Ket=["200 - 300 cm", "0"], Nama=["Kampar", "Siak"])},
        lambda: {"peat": peat_polygons(KETEBALAN=["Sedang", "Mineral"], KLS=["2-3 m", "Mineral"])},
        lambda: {"peat": peat_polygons(KELAS=["2-4 m", ""], Tebal_m=[2.5, 0], TMAT_cm=[40, 0])},
        lambda: {"peat": geotiff(100 * PEAT_M, "peat_depth_cm.tif")},
        lambda: {"peat": peat_polygons(Kedalaman=["2,5", ""], Luas=[1.0, 2.0])},
        lambda: {
            "peat": peat_polygons(Id=[2, 1], gridcode=[1, 2]),
            "peat_legend": legend("Kode;Warna;Tebal (m)\n01;merah;2-3\n02;putih;0"),
        },
    ],
)
def test_thickness_as_real_maps_give_it(files):
    frame = read(**files()).strata.frame
    assert frame["area_ha"].sum() == pytest.approx(525)
    assert frame["thickness_m"].tolist() == pytest.approx([2.5, 2.5], abs=0.01)


def test_a_full_byte_with_no_declared_no_data_is_asked_about():
    peat = geotiff(np.where(PEAT_M > 0, 150, 255).astype("uint8"))
    empty, real = asked(peat=peat).choices
    options = MapOptions(units={"peat": "cm"})
    assert areas_ha(read(vars(options.answer(empty)), peat=peat), "thickness_m") == {1.5: 525}
    assert areas_ha(read(vars(options.answer(real)), peat=peat), "thickness_m")[2.55] == 175


def test_an_impossible_thickness_is_left_out_with_its_area():
    thickness_m = PEAT_M.copy()
    thickness_m[0, :3] = 45, 99, 0.001
    found = read(peat=geotiff(thickness_m))
    assert left_out_ha(found)["impossible"] == 3
    assert (found.stratum[0, :4] >= 0).tolist() == [False, False, False, True]


CODES = np.searchsorted([ACACIA, ESTATE, WATER], COVER) + 1


def test_unknown_codes_are_asked_all_at_once_but_only_on_peat():
    cover = geotiff(np.where(PEAT_M > 0, CODES, 9))
    question = asked(cover=cover)
    assert isinstance(question, Questions)
    assert [part.text for part in question.parts] == ["2 (375 ha)", "1 (150 ha)", "3 (75.0 ha)"]
    found = read({"land_use": {"1": "acacia", "2": "Kelapa sawit", "3": "none"}}, cover=cover)
    assert areas_ha(found) == RIGHT_HA


def test_a_map_of_numbers_is_no_cover_map():
    with pytest.raises(InputError, match="600 values have no known meaning"):
        read(cover=geotiff(np.arange(800).reshape(20, 40) + 0.5))


QML = "".join(
    f'<paletteEntry value="{code}" label="{label}" color="#000"/>'
    for code, label in enumerate(["Akasia", "Sawit", "Air"], 1)
)
CATEGORIES = "".join(f"<Category>{name}</Category>" for name in ("", "Akasia", "Sawit", "Air"))


@pytest.mark.parametrize(
    "text",
    [
        "Value,Land cover\n1,Acacia\n2,Oil palm\n3,Water",
        "Legenda 2020\n\nKelas;Kode\nAkasia;1\nSawit;2\nAir;3\n",
        "px,what\n1,2006\n2,2010\n3,5001",
        "No,Kode,Penutupan lahan,Luas\n7,1,Hutan Tanaman,5\n8,2,Perkebunan,6\n9,3,Tubuh Air,7",
        "1 = Akasia\n2 = Sawit\n3 = Air\n",
        "# QGIS\nINTERPOLATION:EXACT\n1,0,9,0,255,Akasia\n2,9,9,0,255,Sawit\n3,0,0,9,255,Air",
        f"<!DOCTYPE qgis PUBLIC 'qgis.dtd' 'SYSTEM'>\n<qgis>{QML}</qgis>",
    ],
)
def test_legends_as_people_keep_them(text):
    assert areas_ha(read(cover=geotiff(CODES), cover_legend=legend(text))) == RIGHT_HA


def test_a_raster_brings_its_own_table_of_classes():
    band = f'<PAMRasterBand band="1"><CategoryNames>{CATEGORIES}</CategoryNames></PAMRasterBand>'
    table = vector(
        "t.shp", COVER_SHAPES, VALUE=[3, 1, 2], COUNT=[1, 2, 3], K=["Air", "HTI", "Sawit"]
    )
    for sidecar in (
        {"map.tif.aux.xml": f"<PAMDataset>{band}</PAMDataset>".encode()},
        {"map.tif.vat.dbf": table["t.dbf"]},
    ):
        assert areas_ha(read(cover=geotiff(CODES) | sidecar)) == RIGHT_HA


def test_a_legend_that_contradicts_itself_is_refused():
    with pytest.raises(InputError, match='the code "1" two meanings'):
        read(cover=geotiff(CODES), cover_legend=legend("Value,Cover\n1,Sawit\n1,Karet"))


def test_an_undeclared_no_data_value_is_named():
    found = read(cover=geotiff(np.where(COVER == WATER, 0, COVER)))
    assert left_out_ha(found)["no_cover_data"] == 75
    assert any('no data: "0"' in text for text in found.notices)


def test_drainage_depth_comes_from_the_cover_unless_given():
    def depths_cm(options=None, **files):
        frame = read(options, **files).strata.frame
        return dict(zip(frame["land_use"], frame["drainage_depth_cm"], strict=True))

    assert depths_cm()["oil_palm"] == 60
    assert depths_cm({"depth_cm": {"2006": 91, "Oil palm": 41}}) == {"acacia": 91, "oil_palm": 41}
    text = "Kode,Tutupan lahan,TMAT (cm)\n1,Akasia,-55\n2,Sawit,\n3,Air,"
    given = depths_cm(cover=geotiff(CODES), cover_legend=legend(text))
    assert given == {"acacia": 55, "oil_palm": 60}
    with pytest.raises(InputError, match='"sawitt"'):
        read({"depth_cm": {"sawitt": 40}})


def test_a_map_leaves_the_ages_to_the_usual_ones_unless_they_are_given():
    def years(options=None):
        frame = read(options, cover=geotiff(np.where(COVER == WATER, 2005, COVER))).strata.frame
        return frame.set_index("land_use")[["drained_years_ago", "vegetation_age_years"]]

    assert years().isna().all(axis=None)
    given = years({"drained_years_ago": 0, "vegetation_age_years": 0})
    assert given.loc["oil_palm"].tolist() == [0, 0]


def test_height_is_elevation_less_the_base():
    elevation_m = np.tile(np.repeat([-32768, 1, 5, 90], [2, 3, 25, 10]), (20, 1)).astype("int16")
    found = read({"drainage_base_m": 1.5}, elevation=geotiff(elevation_m))
    assert areas_ha(found, "height_above_drainage_base_m") == {0: 45, 3.5: 375, 50: 75}
    assert "30.0 ha have no elevation" in " ".join(found.notices)


def test_bands_keep_the_volume_of_peat_and_the_area_below_a_level():
    chance = np.random.default_rng(1)
    thickness_m, elevation_m = chance.uniform(0.5, 15, (2, 300, 300))
    cover = chance.choice([ACACIA, ESTATE, SWAMP_FOREST], (300, 300))
    found = read(cover=geotiff(cover), peat=geotiff(thickness_m), elevation=geotiff(elevation_m))
    frame = found.strata.frame
    assert len(frame) <= 5000 and "steps of 0.5 m" in " ".join(found.notices)
    volume = frame["area_ha"] @ frame["thickness_m"]
    assert volume == pytest.approx(thickness_m.sum(), rel=1e-6)
    low = frame["height_above_drainage_base_m"] < 3
    assert frame["area_ha"][low].sum() == (elevation_m < 3).sum()
    assert np.abs(found.paint(frame["thickness_m"]) - thickness_m).max() < 0.5


def test_two_years_in_one_file_are_asked_about_and_give_the_changes():
    files = vector(
        "pl.gpkg",
        COVER_SHAPES,
        PL2015_ID=[SWAMP_FOREST, ESTATE, ESTATE],
        PL2021_ID=[ACACIA, ESTATE, 2500],
    )
    assert [choice.value for choice in asked(cover=files).choices] == ["PL2015_ID", "PL2021_ID"]
    attribute = {"cover": "PL2015_ID", "later_cover": "pl2021_id"}
    found = read({"attribute": attribute}, cover=files, later_cover=files)
    changes_ha = found.changes_ha.stack()
    assert changes_ha[changes_ha > 0].to_dict() == pytest.approx(
        {
            ("Secondary swamp forest", "Plantation forest"): 150,
            ("Estate crop", "Estate crop"): 375,
            ("Estate crop", "Cloud"): 75,
        }
    )
    converted = found.strata.frame.query("converted_land_use != ''")
    keys = ["area_ha", "land_use", "converted_land_use", "conversion_years"]
    assert converted[keys].to_numpy().tolist() == [
        [pytest.approx(150), "drained_forest", "acacia", 6]
    ]


def test_the_years_between_are_asked_for_unless_the_names_tell():
    assert asked(later_cover=geotiff(COVER)).choices[0].option == "years_between"
    with pytest.raises(InputError, match="Swap them"):
        read(cover=geotiff(COVER, "pl2020.tif"), later_cover=geotiff(COVER, "pl2015.tif"))


def test_too_many_cells_get_the_offer_of_a_coarser_grid(monkeypatch):
    monkeypatch.setattr(limits, "MAX_GRID_CELLS", 300)
    question = asked()
    assert "make 800 cells" in question.text
    assert [choice.value for choice in question.choices] == [200, 250, 500]
    found = read(vars(MapOptions().answer(question.choices[-1])))
    assert found.grid.shape == (4, 8) and areas_ha(found) == RIGHT_HA


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"cell_size_m": 0}, "Cell size"),
        ({"drainage_base_m": float("nan")}, "Drainage base"),
        ({"years_between": 0}, "Years between"),
        ({"depth_cm": {"acacia": "deep"}}, "deep"),
        ({"crs": {"gambut": "4326"}}, "gambut"),
        ({"units": {"peat": "feet"}}, "feet"),
        ({"thickness": {"2.5": "lots"}}, "lots"),
        ({"land_use": {"2006": "mars"}}, "mars"),
        ({"no_data": {"cover": "x"}}, "no-data"),
    ],
)
def test_bad_answers_are_named(options, said):
    with pytest.raises(InputError, match=said):
        read(options)


def test_a_negative_filler_is_not_the_class_of_the_same_digits():
    found = read(
        {"land_use": {"1": "acacia", "2": "oil_palm"}},
        cover=geotiff(np.where(CODES == 3, -1, CODES)),
    )
    assert areas_ha(found) == RIGHT_HA
    assert found.covers == ("Acacia (1)", "Oil palm (2)")
