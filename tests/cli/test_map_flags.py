"""No flag for maps is accepted and then ignored."""

import inspect
import json
from dataclasses import fields

import pytest
import shapely

from peatsim.cli.map_options import MapFlags
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.map_reading import read_maps
from peatsim.reading.tables import Options
from tests.reading.geodata.made import DEGREES, block, geotiff, in_crs, vector

FILES = {
    **geotiff([[2005, 2005]], "cover.tif"),
    **geotiff([[7, 2010, 0]], "coded.tif"),
    **geotiff([[2.5, 3.5, 3.5]], "peat.tif"),
    **geotiff([[2005]], "far.tif", corner=(200_000, 9_000_000)),
    **vector("classes.gpkg", [block(0, 0, 0.2, 0.1)], Tebal=["200-300 cm"]),
    "legend.csv": b"Code,Name\n7,Kebun warga\n",
    "peat_legend.csv": b"Code,Thickness (m)\n7,2\n",
}
NO_EFFECT = "has no effect"
NO_TABLE = "no legend or table of probes has a use for it"
# By flag or field of MapOptions: commands in which it cannot apply, and what the user is told.
IDLE = {
    "cover": [("--cover far.tif", "do not overlap")],
    "peat": [("--peat far.tif", "do not overlap")],
    "boundary": [("--boundary far.tif", "do not overlap")],
    "zones": [("--zones far.tif", "do not overlap")],
    "elevation": [("--elevation far.tif", "do not overlap")],
    "later_cover": [("--later-cover far.tif", "do not overlap")],
    "cover_legend": [("--cover-legend legend.csv", "none of its codes is on a map")],
    "peat_legend": [("--peat-legend peat_legend.csv", "none of its codes is on a map")],
    "known_legend": [("--cover-legend worldcover", "none of its codes is on a map")],
    "all_land_use": [("--cover shrubs", "neither a file nor one of")],
    "all_thickness": [("--thickness 2m --thickness 3m", "given twice")],
    "extend_probes": [("--extend-probes", NO_EFFECT)],
    "drainage_base_m": [("--drainage-base-m 0", "no elevation map")],
    "years_between": [("--years-between 5", "no later cover map")],
    "cell_size_m": [("--cell-size-m 0", "Cell size")],
    "drained_years_ago": [("--drained-years-ago 0", "none of the land is drained")],
    "vegetation_age_years": [("--vegetation-age-years 3", "full-grown forest")],
    "depth_cm": [
        ("--depth-cm acacia=70", NO_EFFECT),
        ("--depth-cm 2010=70", NO_EFFECT),
        ("--depth-cm 77=70", "no land use or cover"),
    ],
    "thickness": [("--thickness 9=2m", "no peat map has that code")],
    "land_use": [("--land-use 9=shrub", "no such class")],
    "attribute": [
        ("--attribute zones=Desa", "not given"),
        ("--attribute cover=Kelas", NO_EFFECT),
        ("--boundary classes.gpkg --attribute boundary=Tebal", NO_EFFECT),
    ],
    "layer": [("--layer zones=desa", "not given"), ("--layer cover=desa", "was not found")],
    "crs": [("--crs zones=32748", "not given")],
    "no_data": [
        ("--no-data zones=0", "not given"),
        ("--no-data cover=0", "empties no more cells"),
        ("--no-data cover=1e20", "empties no more cells"),
        ("--peat classes.gpkg --no-data peat=0", "only a raster"),
    ],
    "polygons": [
        ("--polygons cover=Kelas=A", "no polygons"),
        ("--polygons zones=A=B", "not given"),
    ],
    "filters": [("--where Status=Estate", "names no attribute")],
    "units": [
        ("--unit elevation=cm", "not given"),
        ("--unit drainage=m", NO_TABLE),
        ("--peat classes.gpkg --unit peat=m", "has its unit already"),
        ("--thickness 3m --unit peat=cm", "has its unit already"),
    ],
    "columns": [("--column cover_code=Kode", NO_TABLE)],
    "sheet": [("--sheet Legenda", NO_TABLE)],
    "header_row": [("--header-row 2", NO_TABLE)],
    "encoding": [("--encoding utf-8", NO_TABLE)],
    "separator": [("--separator ;", NO_TABLE)],
    "decimal": [("--decimal comma", NO_TABLE)],
    "date_order": [("--date-order dmy", NO_TABLE)],
}
# The table reader's options for records of water levels, which have no flag here.
NOT_FLAGS = {one.name: 1 for one in fields(Options) if one.name not in IDLE}


@pytest.fixture
def landscape(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in FILES.items():
        (tmp_path / name).write_bytes(data)
    return lambda flags: cli("landscape", *flags.split(), "--set", "years=1", "--json")


def test_every_flag_and_field_is_tried():
    names = {*inspect.signature(MapFlags).parameters, *(one.name for one in fields(MapOptions))}
    assert names - {*IDLE, *NOT_FLAGS} == set()


@pytest.mark.parametrize(("flags", "said"), [case for cases in IDLE.values() for case in cases])
def test_a_flag_that_cannot_apply_is_refused_or_gets_a_notice(landscape, flags, said):
    ran = landscape(f"--cover cover.tif --peat peat.tif {flags}")
    assert said in (ran.err if ran.code == 2 else " ".join(json.loads(ran.out)["notices"]))


def test_a_field_with_no_flag_gets_a_notice_too():
    files = {key: {f"{key}.tif": FILES[f"{key}.tif"]} for key in ("cover", "peat")}
    for name, value in {**NOT_FLAGS, "all_land_use": "shrub"}.items():
        assert NO_EFFECT in read_maps(files, MapOptions(**{name: value})).notices[0]


def test_flags_that_apply_get_no_such_notice(landscape):
    ran = landscape(
        "--cover coded.tif --cover-legend legend.csv --separator , --column cover_code=Code "
        "--land-use 7=rubber --depth-cm rubber=50 --depth-cm 2010=40 --peat peat.tif --unit peat=m "
        "--no-data cover=0 --crs peat=32748 --drained-years-ago 3 --vegetation-age-years 3"
    )
    assert NO_EFFECT not in " ".join(json.loads(ran.out)["notices"])


def test_words_stand_in_for_maps(landscape):
    document = json.loads(landscape("--cover oil_palm --thickness 3m --boundary classes.gpkg").out)
    assert document["area_ha"] == pytest.approx(2)
    assert [one["name"] for one in document["strata"]] == ["Oil palm, peat 3 m"]


def test_a_question_about_codes_names_them(landscape):
    asked = landscape("--cover coded.tif --cover-legend legend.csv --peat peat.tif")
    assert "7 Kebun warga" in asked.err and "--land-use 7=ANSWER" in asked.err


@pytest.mark.parametrize("name", ["probes.csv", "probes.geojson"])
def test_a_file_is_read_alone_beside_a_shapefile_of_its_name(landscape, tmp_path, name):
    corners = in_crs(shapely.points(block(0, 0, 0.2, 0.1).exterior.coords[:4]), DEGREES)
    rows = "".join(f"{one.x},{one.y},3\n" for one in corners)
    files = {
        **vector("probes.shp", corners, DEGREES, Tebal_m=[1.0] * 4),
        **vector("probes.geojson", corners, DEGREES, Tebal_m=[3.0] * 4),
        "probes.csv": f"Lon,Lat,Peat depth (m)\n{rows}".encode(),
    }
    for own, data in files.items():
        (tmp_path / own).write_bytes(data)
    document = json.loads(landscape(f"--cover oil_palm --peat {name}").out)
    assert [one["name"] for one in document["strata"]] == ["Oil palm, peat 3 m"]
