"""Files that point elsewhere, are too large, or are no map. Each pointer is to a local file."""

import random
import sqlite3
import subprocess
import sys
from contextlib import closing

import numpy as np
import pytest
import rasterio

from peatsim.errors import InputError
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.grid import Grid
from peatsim.reading.geodata.opening import open_layer
from tests.reading.geodata import made
from tests.reading.geodata.made import NORTH, UTM, WEST, block, geotiff, vector, zipped

SHAPES = [block(0, 0, 1, 1), block(1, 0, 2, 1)]


def refusal(files):
    with pytest.raises(InputError) as error:
        open_layer(files, "cover")
    return str(error.value)


def raster_vrt(path):
    source = f"<SimpleSource><SourceFilename>{path}</SourceFilename></SimpleSource>"
    band = f'<VRTRasterBand dataType="Int32" band="1">{source}</VRTRasterBand>'
    return f'<VRTDataset rasterXSize="1" rasterYSize="1">{band}</VRTDataset>'.encode()


def vector_vrt(path):
    layer = f"<OGRVRTLayer name='map'><SrcDataSource>{path}</SrcDataSource></OGRVRTLayer>"
    return f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"


def geopackage_with(path, script):
    path = path.with_suffix(".gpkg")
    path.write_bytes(vector("map.gpkg", SHAPES, code=[1, 2])["map.gpkg"])
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)
    return {"map.gpkg": path.read_bytes()}


def with_notes(inner):
    return geotiff([[1]]) | {"map.tif.aux.xml": f"<PAMDataset>{inner}</PAMDataset>".encode()}


POINTERS = {
    "mask that is a VRT": lambda path: geotiff([[1]]) | {"map.tif.msk": raster_vrt(path)},
    "overview in the notes": lambda path: with_notes(
        f'<Metadata domain="OVERVIEWS"><MDI key="OVERVIEW_FILE">{path}</MDI></Metadata>'
    ),
    "geolocation in the notes": lambda path: with_notes(
        f'<Metadata domain="GEOLOCATION"><MDI key="X_DATASET">{path}</MDI></Metadata>'
    ),
    "projection in the notes": lambda path: with_notes(f"<SRS>{path}</SRS>"),
    "VRT": lambda path: {"map.vrt": raster_vrt(path)},
    "VRT named tif": lambda path: {"map.tif": raster_vrt(path)},
    "zipped VRT": lambda path: zipped({"map.shp": vector_vrt(path).encode()}),
    "overview": lambda path: geotiff(
        [[1]], edit=lambda file: file.update_tags(ns="OVERVIEWS", OVERVIEW_FILE=str(path))
    ),
    "linked projection": lambda path: made.geojson(
        SHAPES, {"type": "link", "properties": {"href": str(path)}}
    ),
    "network link": lambda path: made.kml(
        f"<NetworkLink><Link><href>{path}</href></Link></NetworkLink>"
    ),
    "entity": lambda path: {
        "map.kml": f'<!DOCTYPE kml [<!ENTITY x SYSTEM "{path}">]><kml>&x;</kml>'.encode()
    },
    "virtual table": lambda path: geopackage_with(
        path,
        "PRAGMA writable_schema=ON; INSERT INTO sqlite_master VALUES ('table', 'v', 'v', 0, "
        f"'CREATE VIRTUAL TABLE v USING VirtualOGR(''{path}'')')",
    ),
}


@pytest.mark.parametrize("form", POINTERS)
def test_a_file_that_points_elsewhere_is_refused(form, tmp_path):
    other = tmp_path / "other.tif"
    other.write_bytes(geotiff([[7]])["map.tif"])
    assert "points to another file" in refusal(POINTERS[form](other))


def test_no_other_driver_reads_a_file_that_looks_like_two_formats(tmp_path):
    other = tmp_path / "map.geojson"
    other.write_bytes(made.geojson(made.in_crs(SHAPES, made.DEGREES), code=["a", "b"])[other.name])
    files = made.geojson(made.in_crs(SHAPES[:1], made.DEGREES), note=[vector_vrt(other)])
    assert list(open_layer(files, "cover").attributes) == ["note"]


def test_names_in_a_zip_are_never_paths(tmp_path):
    files = zipped(geotiff([[1]]), folder=f"../../..{tmp_path}/")
    assert open_layer(files, "cover").cell_count == 1
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("limit", "value", "files", "said"),
    [
        ("MAX_UNPACKED_BYTES", 2**20, lambda: zipped({"a.tif": bytes(2**21)}), "more than 1 MB"),
        ("MAX_ZIPPED_FILES", 3, lambda: zipped(vector("a.shp", SHAPES)), "more than 3 files"),
        ("MAX_FEATURES", 1, lambda: vector("a.shp", SHAPES), "more than 1 features"),
        ("MAX_FEATURES", 1, lambda: made.geojson(SHAPES), "more than 1 features"),
        ("MAX_FEATURES", 1, lambda: made.kml(*map(made.placemark, SHAPES)), "than 1 features"),
        ("MAX_VERTICES", 9, lambda: vector("a.gpkg", SHAPES), "more than 9 corner points"),
    ],
)
def test_limits(monkeypatch, limit, value, files, said):
    monkeypatch.setattr(limits, limit, value)
    assert said in refusal(files())


def test_a_huge_raster_is_read_only_in_part():
    def sparse(side):
        transform = rasterio.Affine(1, 0, WEST, 0, -1, NORTH)
        how = {"tiled": True, "sparse_ok": True, "bigtiff": True}
        with rasterio.MemoryFile() as memory:
            memory.open("GTiff", side, side, 1, UTM, transform, "uint8", **how).close()
            return {"huge.tif": memory.read()}

    assert "2,000,000,000 cells" in refusal(sparse(50_000))
    raster = open_layer(sparse(30_000), "cover")
    assert raster.values(Grid.in_metres(UTM, WEST, NORTH, 10, (5, 5))).sum() == 0
    with pytest.raises(InputError, match="250,000,000 cells"):
        raster.values(Grid.in_metres(UTM, WEST, NORTH, 6000, (5, 5)))


@pytest.mark.parametrize(
    ("files", "said"),
    [
        (lambda: {"a.png": b"\x89PNG\r\n"}, "is an image, which cannot be read as a map"),
        (lambda: {"a.geojson": b""}, "holds no map"),
        (lambda: {"a.shp": vector("a.shp", SHAPES)["a.shp"]}, "only a part of a shapefile"),
        (lambda: {"a.dbf": vector("a.shp", SHAPES)["a.dbf"]}, "only a part of a shapefile"),
        (lambda: made.geojson([SHAPES[0].centroid]), "no polygons"),
        (lambda: made.geojson([]), "no polygons"),
        (
            lambda: {"a": made.geojson(SHAPES)["map.geojson"].replace(b'"Feature"', b"null", 1)},
            "damaged",
        ),
        (lambda: made.kml(), "no polygons"),
        (lambda: zipped(made.kml("<GroundOverlay/>"), "a.kmz"), "picture of a map"),
    ],
)
def test_what_is_no_map_is_named(files, said):
    assert said in refusal(files())


@pytest.mark.parametrize(
    "files",
    [
        lambda: geotiff(np.arange(400).reshape(20, 20), compress="lzw"),
        lambda: vector("a.shp", SHAPES, code=[1, 2]),
        lambda: vector("a.gpkg", SHAPES, code=[1, 2]),
        lambda: vector("a.geojson", SHAPES, code=[1, 2]),
        lambda: zipped(made.kml(*map(made.placemark, SHAPES))),
    ],
)
def test_damage_gives_a_message_or_a_map(files):
    whole, chance, refused = files(), random.Random(1), 0
    for _ in range(25):
        name = chance.choice(sorted(whole))
        cut = chance.randrange(len(whole[name]))
        rest = chance.choice([b"", chance.randbytes(8) + whole[name][cut + 8 :]])
        try:
            layer = open_layer(whole | {name: whole[name][:cut] + rest}, "cover")
            read = getattr(layer, "values", None) or layer.draw
            read(Grid.in_metres(UTM, WEST, NORTH, 100, (20, 20)))
        except InputError:
            refused += 1
    assert refused


def test_the_map_libraries_load_only_when_a_map_is_opened():
    modules = "peatsim.cli, peatsim.reading.geodata.points, peatsim.reading.geodata.files"
    heavy = {"rasterio", "pyogrio", "shapely", "pyproj"}
    code = f"import sys, {modules}; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
