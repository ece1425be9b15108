"""A square of 200 m, which is 4 ha, however its corners are given."""

import pytest
import shapely
from pyproj import Transformer
from pytest import approx

from peatsim.api.tables import read_survey_file
from peatsim.errors import InputError
from peatsim.field import read_cores, read_probes
from peatsim.field.opening import as_one_file
from peatsim.reading.tables import Options, Question
from tests.reading.geodata import made

CORNERS = [(made.WEST + east, made.NORTH + north) for east in (0, 200) for north in (0, 200)]
POINTS = [shapely.Point(corner) for corner in CORNERS]
IN_DEGREES = made.in_crs(POINTS, made.DEGREES)
DEPTHS_CM = [100, 200, 200, 300]


def area_ha(header, rows):
    lines = [f"{header},Peat depth (cm)", *(",".join(map(str, [*row, 150])) for row in rows)]
    return read_probes("\n".join(lines).encode(), "probes.csv").map.area_ha


@pytest.mark.parametrize(
    "header",
    [
        "UTM_E_ZONE48N,UTM_N_ZONE48N",
        "Easting (UTM 48 N),Northing (UTM 48 N)",
        "X_UTM48S,Y_UTM48S",
        "utm48n_x,utm48n_y",
        "WGS84_UTM48_E,WGS84_UTM48_N",
        "Koordinat Timur (m),Koordinat Utara (m)",
        "Coordenada Este,Coordenada Norte",
    ],
)
def test_a_zone_or_a_datum_in_the_heading(header):
    assert area_ha(header, CORNERS) == approx(4)


def test_a_survey_across_the_equator():
    rows = [(east, north) for east in (400_000, 400_200) for north in (100, 9_999_900)]
    assert area_ha("Easting,Northing", rows) == approx(4)


def test_a_survey_across_the_edge_of_a_zone():
    to_49 = Transformer.from_crs("EPSG:32749", "EPSG:32750", always_xy=True).transform
    rows = [(833_700, north, "49M") for north in (9_750_000, 9_750_200)]
    rows += [(*to_49(833_900, north), "50M") for north in (9_750_000, 9_750_200)]
    assert area_ha("Easting,Northing,Zona", rows) == approx(4)


def gpx():
    waypoints = "".join(
        f'<wpt lat="{point.y}" lon="{point.x}"><ele>9</ele><cmt>Tebal: {depth_cm}</cmt></wpt>'
        for point, depth_cm in zip(IN_DEGREES, DEPTHS_CM, strict=True)
    )
    return {"probes.gpx": f'<?xml version="1.0"?><gpx version="1.1">{waypoints}</gpx>'.encode()}


def kml():
    return made.kml(
        *(
            f"<Placemark><description>Peat depth: {depth_cm} cm</description><Point>"
            f"<coordinates>{point.x},{point.y}</coordinates></Point></Placemark>"
            for point, depth_cm in zip(IN_DEGREES, DEPTHS_CM, strict=True)
        )
    )


FILES = {
    "GeoJSON": lambda: made.geojson(IN_DEGREES, depth_cm=DEPTHS_CM),
    "GeoPackage": lambda: made.vector("probes.gpkg", POINTS, depth_cm=DEPTHS_CM),
    "shapefile": lambda: made.vector("probes.shp", POINTS, Ketebalan_=DEPTHS_CM),
    "zip": lambda: made.zipped(made.vector("probes.shp", POINTS, peat_thick=DEPTHS_CM)),
    "KML": kml,
    "KMZ": lambda: made.zipped(kml(), "probes.kmz"),
    "GPX": gpx,
}


@pytest.mark.parametrize("make", FILES.values(), ids=FILES)
def test_probes_from_a_file_of_points(make, tmp_path):
    for name, data in (files := make()).items():
        (tmp_path / name).write_bytes(data)
    main = tmp_path / ("probes.shp" if len(files) > 1 else next(iter(files)))
    survey = read_probes(*read_survey_file(main))
    assert survey.mean_thickness_m == approx(2)
    # Degrees are projected on a sphere, whose meridian at the equator is 0.6 % too long.
    assert survey.map.area_ha == approx(4, rel=0.01)


def test_cores_from_a_point_for_each_layer():
    layers = {"core": ["A", "A", "B"], "depth_cm": ["0-20", "20-50", "0-30"]}
    places = [IN_DEGREES[0], IN_DEGREES[0], IN_DEGREES[3]]
    name, data = as_one_file(made.geojson(places, **layers, BD=[0.1] * 3, C_pct=[50] * 3))
    cores = read_cores(data, name).cores
    assert cores["carbon_tc_ha"].tolist() == approx([250, 150])
    assert cores["latitude"].tolist() == approx([IN_DEGREES[0].y, IN_DEGREES[3].y])


def answered(files, word):
    name, data = as_one_file(files)
    with pytest.raises(Question) as asked:
        read_probes(data, name)
    choice = next(one for one in asked.value.choices if word in one.label)
    return read_probes(data, name, Options().answer(choice))


def test_the_layer_and_a_missing_projection_are_asked_for():
    later = {"later": (POINTS, {"depth_cm": [50] * 4})}
    layered = made.vector("probes.gpkg", POINTS, more_layers=later, depth_cm=DEPTHS_CM)
    assert answered(layered, "later").mean_thickness_m == approx(0.5)
    bare = FILES["shapefile"]()
    del bare["probes.prj"]
    assert answered(bare, "32748").map.area_ha == approx(4, rel=0.01)


def test_several_files_that_are_no_shapefile_are_refused():
    with pytest.raises(InputError, match="one file at a time"):
        as_one_file({"a.csv": b"", "b.csv": b""})


def test_points_written_as_text_by_a_gis_give_their_area_on_the_ellipsoid():
    # Near its middle, a UTM zone shrinks lengths by 0.9996.
    rows = [[""], *([point.wkt] for point in IN_DEGREES)]
    assert area_ha("WKT", rows) == approx(4 / 0.9996**2, rel=1e-3)


def test_degrees_with_three_decimals_have_no_thousands():
    text = "Lat,Lon,Peat depth (cm)\n-2.120,113.000,200\n-2.120,113.010,200\n-2.130,113.000,200"
    frame = read_probes(text.encode(), "probes.csv").table.frame
    assert frame["latitude"].tolist() == [-2.12, -2.12, -2.13]
