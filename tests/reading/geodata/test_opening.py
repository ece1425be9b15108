"""Map files as people save them."""

import sqlite3
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest
import rasterio
import shapely
from pyproj import CRS
from shapely.ops import substring

from peatsim.api.map_files import read_map_files
from peatsim.errors import InputError
from peatsim.reading.geodata.grid import Grid
from peatsim.reading.geodata.opening import open_layer
from peatsim.reading.geodata.projections import cell_areas_ha
from peatsim.reading.tables import Question
from tests.reading.geodata import made
from tests.reading.geodata.made import DEGREES, NORTH, UTM, WEST, block, geotiff, vector, zipped

GRID = Grid.in_metres(UTM, WEST, NORTH, 100, (10, 30))
SMALL = Grid.in_metres(UTM, WEST, NORTH, 100, (2, 2))
BLOCKS = [block(0, 0, 1, 1), block(1, 0, 3, 1)]
NAMES = ["Rawa Médang", "Sawit"]


def cells_by(files, attribute, **answers):
    layer = open_layer(files, "cover", **answers)
    rows = layer.draw(GRID)[0]
    return layer.attributes[attribute].iloc[rows[rows >= 0]].value_counts().to_dict()


def asked(files, **answers):
    with pytest.raises(Question) as question:
        open_layer(files, "cover", **answers)
    return question.value


def shapefile(**how):
    return vector("pl.shp", BLOCKS, Nama=NAMES, **how)


def without(files, ending):
    return {name: data for name, data in files.items() if not name.endswith(ending)}


def described(name):
    inner = f"<table><tr><td>FID</td><td>0</td></tr><tr><td>Nama</td><td>{name}</td></tr></table>"
    table = f"<table><tr><td>Title</td></tr><tr><td>{inner}</td></tr></table>"
    return f"<description><![CDATA[{table}]]></description>"


def extended(name):
    return f'<ExtendedData><Data name="Nama"><value>{name}</value></Data></ExtendedData>'


FORMS = {
    "parts": shapefile,
    "capitals": lambda: {name.upper(): data for name, data in shapefile().items()},
    "zipped on a Mac": lambda: zipped(
        shapefile() | {"__MACOSX/._pl.shp": b"\0\5\26\7", "pl.shp.xml": b"<metadata/>"},
        folder="Peta 2019/shp/",
    ),
    "zip in a zip": lambda: zipped(zipped(shapefile(), "inner.zip")),
    "UTF-8 with no cpg": lambda: without(shapefile(), ".cpg"),
    "code page": lambda: shapefile(options={"encoding": "cp1252"}),
    "wrong cpg": lambda: shapefile(options={"encoding": "cp1252"}) | {"pl.cpg": b"UTF-8"},
    "heights": lambda: vector("pl.shp", shapely.force_3d(BLOCKS, 4), Nama=NAMES),
    "GeoPackage": lambda: vector(
        "pl.gpkg", made.in_crs(BLOCKS, "EPSG:3857"), "EPSG:3857", Nama=NAMES
    ),
    "closed lines in a GeoPackage": lambda: vector(
        "pl.gpkg", [shapely.LineString(one.exterior) for one in BLOCKS], Nama=NAMES
    ),
    "a walk that ends 5 m short, around a polygon": lambda: made.geojson(
        made.in_crs([BLOCKS[0], substring(block(0, 0, 3, 1).boundary, 0, 7995)], DEGREES),
        Nama=NAMES,
    ),
    "GeoJSON": lambda: made.geojson(made.in_crs(BLOCKS, DEGREES), Nama=NAMES),
    "GeoJSON in UTM": lambda: vector("pl.geojson", BLOCKS, Nama=NAMES),
    "KML": lambda: made.kml(*map(made.placemark, BLOCKS, map(extended, NAMES))),
    "KMZ from ArcGIS": lambda: zipped(
        made.kml(*map(made.placemark, BLOCKS, map(described, NAMES))), "pl.kmz"
    ),
    "closed lines": lambda: vector(
        "pl.shp", [shapely.LineString(one.exterior) for one in BLOCKS], Nama=NAMES
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_polygons_read_alike_in_every_form(form):
    assert cells_by(FORMS[form](), "Nama") == {"Rawa Médang": 100, "Sawit": 200}


def test_kml_folders_are_an_attribute():
    folders = [
        f"<Folder><name>{name}</name>{made.placemark(shape)}</Folder>"
        for name, shape in zip(NAMES, BLOCKS, strict=True)
    ]
    assert cells_by(made.kml(*folders), "Folder") == {"Rawa Médang": 100, "Sawit": 200}


def test_holes_crossed_edges_and_missing_shapes():
    ring = block(0, 0, 1, 1).difference(block(0.2, 0.2, 0.7, 0.7))
    a, b, c, d = block(1, 0, 3, 1).exterior.coords[:4]
    shapes = [ring, shapely.Polygon([a, c, b, d]), None]
    files = made.geojson(shapes, Nama=["ring", "bow tie", "lost"])
    assert cells_by(files, "Nama", crs="32748") == {"ring": 75, "bow tie": 100}
    layer = open_layer(files, "cover", crs=UTM)
    mended, passed_over = layer.notices
    assert "were mended (1)" in mended and "were passed over (1)" in passed_over
    assert layer.draw(GRID)[1] == pytest.approx(175)


def test_several_layers_are_asked_about_but_not_points():
    more = {"pl2022": (BLOCKS[:1], {"Nama": ["Baru"]}), "wells": ([shapely.Point(1, 2)], {})}
    files = vector("pl.gpkg", BLOCKS, more_layers=more, Nama=NAMES)
    assert [choice.value for choice in asked(files).choices] == ["pl", "pl2022"]
    assert cells_by(files, "Nama", layer="PL2022") == {"Baru": 100}
    assert '"roads" was not found' in asked(files, layer="roads").text


@pytest.mark.parametrize(
    "files",
    [
        lambda: without(shapefile(), ".prj"),
        lambda: made.geojson(BLOCKS, Nama=NAMES),
        lambda: geotiff([[1]], crs=None),
        lambda: geotiff([[1]], crs=DEGREES),
    ],
)
def test_a_missing_or_impossible_projection_is_asked_for(files):
    choices = asked(files()).choices
    assert (UTM, "crs", "cover") in [(c.value, c.option, c.key) for c in choices]
    assert open_layer(files(), "cover", crs=UTM).crs == UTM
    assert "not a projection that fits" in asked(files(), crs="4326").text


def test_a_world_file_places_a_plain_tiff():
    files = geotiff([[1, 2], [3, 4]], crs=None, transform=None)
    with pytest.raises(InputError, match="does not say where it lies"):
        open_layer(files, "cover")
    files["map.tfw"] = f"100\r\n0\r\n0\r\n-100\r\n{WEST + 50}\r\n{NORTH - 50}\r\n".encode()
    files["map.prj"] = CRS(UTM).to_wkt("WKT1_ESRI").encode()
    assert open_layer(files, "cover").values(SMALL).tolist() == [[1, 2], [3, 4]]


def _scaled(file):
    file.scales, file.offsets = [0.5], [1]


def _masked(file):
    with rasterio.Env(GDAL_TIFF_INTERNAL_MASK=True):
        file.write_mask(np.array([[1, 1], [1, 0]], bool))


RASTERS = {
    "no-data": lambda: geotiff([[1, 2], [3, -9]], nodata=-9),
    "undeclared": lambda: geotiff(np.array([[1, 2], [3, -3.4e38]], "float32"), nodata=-9999),
    "scaled": lambda: geotiff([[0, 2], [4, 9]], nodata=9, edit=_scaled),
    "mask": lambda: geotiff(np.array([[1, 2], [3, 7]], "uint8"), edit=_masked),
    "mask and no-data": lambda: geotiff([[1, 2], [3, 7]], nodata=0, edit=_masked),
    "tiles": lambda: geotiff([[1], [3]], "west.tif") | geotiff([[2]], corner=(WEST + 100, NORTH)),
    "colour table": lambda: geotiff(
        np.array([[1, 2], [3, 0]], "uint8"),
        nodata=0,
        edit=lambda file: file.write_colormap(1, {1: (9, 9, 9, 255)}),
    ),
    "south up": lambda: geotiff(
        [[3, 0], [1, 2]], nodata=0, transform=rasterio.Affine(100, 0, WEST, 0, 100, NORTH - 200)
    ),
}


@pytest.mark.parametrize("form", RASTERS)
def test_rasters_read_alike_in_every_form(form):
    values = open_layer(RASTERS[form](), "cover").values(SMALL)
    np.testing.assert_array_equal(values, [[1, 2], [3, np.nan]])


def test_a_wrong_no_data_value_can_be_corrected():
    files = geotiff([[0, 2], [3, 9]], nodata=0)
    assert open_layer(files, "c", no_data="none").values(SMALL).tolist() == [[0, 2], [3, 9]]
    values = open_layer(files, "c", no_data="9").values(SMALL)
    np.testing.assert_array_equal(values, [[0, 2], [3, np.nan]])


def test_bands_are_asked_about_and_pictures_refused():
    files = geotiff([[[1]], [[2]]])
    assert [choice.value for choice in asked(files).choices] == ["1", "2"]
    assert open_layer(files, "cover", layer="2").values(SMALL)[0, 0] == 2
    with pytest.raises(InputError, match="picture of a map"):
        open_layer(geotiff(np.zeros((3, 2, 2), "uint8"), photometric="RGB"), "cover")


def test_cell_areas_are_true_in_any_projection():
    # A degree at the equator is 111.320 km wide and 110.574 km high; at 60°, 55.800 and 111.412.
    areas_ha = cell_areas_ha(DEGREES, 100, 60.005, 0.01, 0.01, (6001, 2))
    assert areas_ha[-1, 0] == pytest.approx(111.320 * 1.10574, rel=1e-4)
    assert areas_ha[0, 1] == pytest.approx(55.800 * 1.11412, rel=1e-4)
    # Web Mercator treats the earth as a sphere, so its square kilometre is 0.67 % short there.
    assert cell_areas_ha("EPSG:3857", 0, 0, 1000, 1000, (1, 1)) == pytest.approx(99.33, abs=0.01)
    assert cell_areas_ha(UTM, WEST, NORTH, 100, 100, (9, 9)) == 1


def notes(band="", dataset=""):
    inner = f'{dataset}<PAMRasterBand band="1">{band}</PAMRasterBand>'
    return {"map.tif.aux.xml": f"<PAMDataset>{inner}</PAMDataset>".encode()}


def mask(flags):
    def mark(file):
        file.update_tags(INTERNAL_MASK_FLAGS_1=flags)

    kept = np.array([[255, 255], [255, 0]], "uint8")
    return geotiff(kept, "map.tif.msk", crs=None, transform=None, edit=mark)


PLACED = f"<SRS>{CRS(UTM).to_wkt()}</SRS><GeoTransform>{WEST},100,0,{NORTH},0,-100</GeoTransform>"
SIDE_FILES = {
    "mask": lambda: geotiff([[1, 2], [3, 7]]) | mask(2),
    "mask beside no-data": lambda: geotiff([[1, 2], [3, 7]], nodata=-9) | mask(2),
    "a band's own mask": lambda: geotiff([[1, 2], [3, 7]]) | mask(0),
    "scale and no-data": lambda: (
        geotiff([[0, 2], [4, 9]])
        | notes("<NoDataValue>9</NoDataValue><Scale>0.5</Scale><Offset>1</Offset>")
    ),
    "a corrected place": lambda: (
        geotiff([[1, 2], [3, 9]], crs="EPSG:32749", corner=(3e5, 9e6), nodata=9)
        | notes(dataset=PLACED)
    ),
}


@pytest.mark.parametrize("form", SIDE_FILES)
def test_side_files_mean_what_they_mean_to_gdal(form):
    values = open_layer(SIDE_FILES[form](), "cover").values(SMALL)
    np.testing.assert_array_equal(values, [[1, 2], [3, np.nan]])


@pytest.mark.parametrize("form", ["parts", "GeoPackage", "GeoJSON"])
def test_any_temporary_folder_will_do(form, tmp_path, monkeypatch):
    files = FORMS[form]()
    (folder := tmp_path / "Ayo! 100% #1;").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    assert cells_by(files, "Nama") == {"Rawa Médang": 100, "Sawit": 200}


def test_reading_in_threads_leaves_the_warnings_as_they_were():
    maps, before = [shapefile(), geotiff([[1]])] * 12, list(warnings.filters)
    with ThreadPoolExecutor(3) as pool:
        layers = list(pool.map(lambda files: open_layer(files, "cover"), maps))
    assert {layer.crs for layer in layers} == {UTM} and warnings.filters == before


@pytest.mark.parametrize("count", [3, 4])
def test_years_that_were_saved_as_colours_can_be_chosen(count):
    # GDAL marks three or four bands of bytes as red, green, blue and alpha unless told otherwise.
    files = geotiff(np.array([[[7]], [[8]], [[9]], [[0]]][:count], "uint8"))
    assert len(asked(files).choices) == count
    assert open_layer(files, "cover", layer="2").values(SMALL)[0, 0] == 8


def test_tiles_are_joined_across_projections_and_margins_but_two_years_are_not():
    (x, y), *_rest = shapely.get_coordinates(
        made.in_crs([shapely.Point(WEST + 900, NORTH + 50)], DEGREES)
    )
    west = geotiff([[1] * 10 + [0]] * 10, "west.tif", nodata=0)
    east = geotiff(np.full((12, 22), 2), "east.tif", DEGREES, 0.001, (x, y))
    values = open_layer(zipped(west | east), "cover").values(GRID)
    assert (values == np.repeat([1, 2], [10, 20])).all()
    assert open_layer(west | east, "cover", layer="east.tif").crs == DEGREES
    years = west | geotiff([[2] * 10] * 9, "later.tif")
    assert [choice.value for choice in asked(years).choices] == ["west.tif", "later.tif"]


def test_a_geopackage_that_is_still_open_is_read_with_its_last_edits(tmp_path):
    no_index = {"layer_options": {"SPATIAL_INDEX": "NO"}}
    path = tmp_path / "pl.gpkg"
    path.write_bytes(vector(path.name, BLOCKS, options=no_index, Nama=NAMES)[path.name])
    with closing(sqlite3.connect(path)) as gis:
        gis.executescript("PRAGMA journal_mode=WAL; UPDATE pl SET Nama = 'Karet' WHERE fid = 1")
        files = read_map_files(path)
    assert cells_by(files, "Nama") == {"Karet": 100, "Sawit": 200}
    assert not open_layer(files, "cover").notices
    assert "last edits are missing" in open_layer(without(files, "-wal"), "cover").notices[0]


def test_a_spatial_index_may_quote_its_columns(tmp_path):
    (path := tmp_path / "pl.gpkg").write_bytes(vector(path.name, BLOCKS, Nama=NAMES)[path.name])
    with closing(sqlite3.connect(path)) as gis:
        gis.execute('CREATE VIRTUAL TABLE [rtree_b]\n USING rtree ("id",\n `minx`, [maxx])')
    assert cells_by(read_map_files(path), "Nama") == {"Rawa Médang": 100, "Sawit": 200}
