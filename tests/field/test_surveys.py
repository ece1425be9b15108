import io

import openpyxl
import pytest
from pytest import approx

from peatsim.errors import InputError
from peatsim.field import read_cores, read_dipwells, read_probes, record_sheet_html, template_xlsx
from peatsim.field.examples import EXAMPLES
from peatsim.i18n import LANGUAGES, use_language

# At the equator of WGS 84, 0.01 degrees are 1,113.2 m to the east and 1,105.7 m to the north.
SQUARE_HA = 1113.2 * 1105.7 / 1e4


def probes(text):
    return read_probes(text.encode(), "probes.csv")


def test_a_wedge_of_peat_has_the_areas_and_carbon_of_its_geometry():
    survey = probes("x,y,Peat depth (m)\n0,0,0\n0,500,0\n400,0,4\n400,500,4")
    assert survey.classes["area_ha"].tolist() == approx([2.5, 2.5, 5, 5, 5])
    assert survey.classes["thickness_m"].tolist() == approx([0.25, 0.75, 1.5, 2.5, 3.5])
    assert survey.carbon_tc(0.06).sum() == approx(200_000 * 2 * 0.06)


@pytest.mark.parametrize(("south", "north"), [("-0.01", "0"), ("0°0'36 LS", "0°0'0 LU")])
def test_degrees_become_metres(south, north):
    rows = [f"{lat},{lon},150" for lat in (south, north) for lon in (113, 113.01)]
    survey = probes("\n".join(["Lintang,Bujur,Ketebalan gambut", *rows]))
    assert survey.map.area_ha == approx(SQUARE_HA, rel=1e-3)
    assert survey.mean_thickness_m == 1.5


@pytest.mark.parametrize(
    "text", ["Depth (m)\n1\n2\n>3", "x,y,Depth (m)\n0,0,1\n50,50,2\n100,100,3"]
)
def test_points_that_enclose_nothing_still_have_a_mean(text):
    survey = probes(text)
    assert (survey.mean_thickness_m, survey.map, len(survey.classes)) == (2, None, 0)


@pytest.mark.parametrize("header", ["X,Y", "Longitude,Latitude", "Lat,Lon"])
def test_degrees_are_known_under_any_heading_and_zeros_are_no_place(header):
    rows = [f"{lat},{lon},150" for lat in (-0.01, 0) for lon in (113, 113.01)]
    survey = probes("\n".join([header + ",Depth (cm)", *rows, "0,0,150"]))
    assert survey.map.area_ha == approx(SQUARE_HA, rel=1e-3)


def test_another_depth_is_not_taken_for_the_peats():
    assert probes("Canal depth (cm),Peat (cm)\n80,100\n90,300").mean_thickness_m == 2


def test_a_sheet_of_layers_is_not_taken_for_probes():
    with pytest.raises(InputError, match="layers of cores"):
        probes("Core,Depth (cm)\nA,0-20\nA,20-50\nA,50-100")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_template_is_read_once_filled_in(language):
    with use_language(language):
        book = openpyxl.load_workbook(io.BytesIO(template_xlsx()))
    book.worksheets[0].append(["N", "A", 0, 20, 0.1, 50, 4, "hemic", 20, -2.5, 113.5])
    book.save(file := io.BytesIO())
    survey = read_cores(file.getvalue(), "template.xlsx")
    assert len(survey.table.readings) == len(survey.table.headers)
    assert survey.cores["carbon_tc_ha"].tolist() == approx([100])


def test_the_record_sheet_keeps_a_project_name_as_text():
    page = record_sheet_html("<img src=x>", layers=3)
    assert "&lt;img src=x&gt;" in page
    assert page.count("<tr>") == 4


@pytest.mark.parametrize("key", EXAMPLES)
def test_examples_say_they_are_invented_and_read_cleanly(key):
    read = {"probes": read_probes, "dipwells": read_dipwells}.get(key, read_cores)
    data = EXAMPLES[key].data()
    assert b"Invented" in data.splitlines()[0]
    assert read(data, EXAMPLES[key].file_name).problems.empty


@pytest.mark.parametrize("thick_corner", range(4))
def test_a_rectangle_of_probes_has_the_mean_of_its_corners_whichever_is_thickest(thick_corner):
    corners = ((0, 0), (400, 0), (400, 200), (0, 200))
    rows = [f"{x},{y},{5 if at == thick_corner else 1}" for at, (x, y) in enumerate(corners)]
    survey = read_probes("\n".join(["x (m),y (m),Peat depth (m)", *rows]).encode(), "probes.csv")
    classes = survey.classes
    assert classes["thickness_m"] @ classes["area_ha"] == approx(2 * 8, abs=0.01)
