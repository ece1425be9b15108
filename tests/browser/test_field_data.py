import io

import pandas as pd
import pytest
import shapely
from playwright.sync_api import expect

from peatsim.scenario import Method, links
from tests.browser.harness import PHONE
from tests.field.sheets import TABLE_3, public_file
from tests.reading.geodata import made

# North: 100 and 300 t C/ha. South: 800, and a core with a gap from 20 to 60 cm.
SITES = b"""Site,Core,Depth (cm),BD,C (%)
North,![x](http://127.0.0.1:9/x),0-20,0.1,50
North,=1+1,0-60,0.1,50
South,C,0-160,0.1,50
South,D,0-20,0.1,50
South,D,60-80,0.1,50
"""


def headline(visitor):
    return expect(visitor.page.locator(".st-key-headline").get_by_test_id("stMetricValue"))


def have(visitor, what):
    visitor.page.get_by_test_id("stButtonGroup").get_by_text(what, exact=True).click()
    return visitor.settle()


def simulated(visitor, button):
    visitor.click(button, "button")
    expect(visitor.page.get_by_role("slider", name="Drainage depth").first).to_be_visible()
    return links.from_link(visitor.settle().page.url)


def test_a_sheet_gives_its_stock_and_one_click_simulates_that_profile(visitor):
    visitor.open("field_data").upload("table3.csv", TABLE_3.encode())
    headline(visitor).to_have_text("1,093 t C/ha")
    first_rows = visitor.page.get_by_test_id("stDataFrame").first
    expect(first_rows).to_be_in_viewport(ratio=1)
    for text in ("Bulk density (g/cm³)", "BD (t/m3)", "0.12"):
        expect(first_rows).to_contain_text(text)
    expect(visitor.page.locator(".main-svg").first).to_be_in_viewport(ratio=1)
    peat = simulated(visitor, "Simulate this core").peat
    assert [layer.bulk_density_t_m3 for layer in peat.layers] == [0.12, 0.1, 0.09, 0.11, 0.15]
    assert peat.depth_m == 1.8

    # 1,092.7 ÷ 1.136; then its 1,883.9 t of organic matter × 0.5; then the top 20 + 30 cm alone.
    visitor.click("Field data", "link").click("How carbon is worked out")
    headline(visitor.click("Correct for compaction")).to_have_text("961.9 t C/ha")
    headline(visitor.choose("From LOI or ash", "WWF")).to_have_text("829.2 t C/ha")
    headline(visitor.choose("Count down to", "50 cm")).to_have_text("229.5 t C/ha")
    headline(have(visitor, "Indonesia")).to_have_text("229,5 t C/ha")


def test_gaps_are_filled_only_on_request_and_sites_are_weighted_by_area(visitor):
    visitor.open("field_data").upload("sites.csv", SITES)
    headline(visitor).to_have_text("400.0 t C/ha")
    visitor.choose("Core to draw", "D")
    expect(visitor.page.get_by_role("button", name="Simulate this core")).to_be_disabled()
    headline(visitor.click("Fill gaps between layers")).to_have_text("400.0 t C/ha")
    expect(visitor.page.get_by_role("button", name="Simulate this core")).to_be_enabled()

    visitor.click("Areas, for the total")
    for box, area_ha in zip(visitor.page.get_by_label("Area of site").all(), (30, 10), strict=True):
        box.fill(str(area_ha))
        box.press("Enter")
        visitor.settle()
    # 30 ha at 200 t C/ha, and 10 ha at 600.
    headline(visitor).to_have_text("300.0 t C/ha")
    assert "12,000 t ±" in visitor.text
    table = pd.read_csv(io.BytesIO(visitor.click("Each layer", "tab").download("This table")))
    assert table["Core"][1] == "'=1+1"
    assert table["Carbon comes from"][4] == "Gap filled from its neighbours"


def test_two_surveys_and_measured_subsidence(visitor):
    have(visitor.open("field_data"), "Two surveys").click("guidebook's Table 5", "button")
    headline(visitor).to_have_text("75.1 t CO₂")
    have(visitor, "Two sheets of cores")
    for depth_cm, box in ((200, 0), (180, 1)):
        sheet = f"Depth (cm),BD,C\n0-{depth_cm},0.1,50".encode()
        file = {"name": f"{box}.csv", "mimeType": "text/csv", "buffer": sheet}
        visitor.page.locator('input[type="file"]').nth(box).set_input_files(file)
        expect(visitor.page.get_by_text(f"{box}.csv")).to_be_visible()
        visitor.settle()
    visitor.type("Years between the surveys", 10).type("Study area (ha)", 1)
    # 100 t C/ha in ten years, and none of the guidebook's clearing or fire.
    headline(visitor).to_have_text("36.7 t CO₂")

    have(visitor, "Measured subsidence").type("Its bulk density after (g/cm³)", 0.05)
    assert "it can only be from 0.0850" in visitor.text
    # A fifth denser: 20 cm of the 60 is compaction.
    headline(visitor.type("Its bulk density after (g/cm³)", 0.102)).to_have_text("67%")
    scenario = simulated(visitor, "Simulate with these figures")
    assert (scenario.method, scenario.measured.subsidence_cm_yr) == (Method.MEASURED, 4)
    assert scenario.measured.oxidation_share == pytest.approx(2 / 3)


def test_dipwells_set_the_drainage_depth_and_probes_become_strata(visitor):
    have(visitor.open("field_data"), "Dipwell readings")
    visitor.upload("wells.csv", b"Date,A\n2021-01-01,30\n2021-01-02,60")
    headline(visitor.click("they are depths", "button")).to_have_text("45 cm")
    assert simulated(visitor, "Simulate this depth").drainage_depth_cm == 45

    have(visitor.click("Field data", "link"), "Probe depths")
    visitor.upload("probes.csv", b"x,y,Depth (m)\n0,0,0\n0,500,0\n400,0,4\n400,500,4")
    headline(visitor).to_have_text("2.00 m")
    # 20 ha × 2 m × 0.057 t C/m³, the hemic peat of Table 2.
    assert "22,800 t" in visitor.text
    visitor.click("Open in Landscape", "button")
    expect(visitor.page.get_by_text("300-500 cm").first).to_be_attached()
    assert "/landscape" in visitor.page.url


def test_a_logger_an_undated_sheet_and_the_parts_of_a_shapefile(visitor):
    have(visitor.open("field_data"), "Dipwell readings")
    visitor.upload("raw.csv", b"Date,Pressure (kPa)\n2021-01-01,112")
    assert "compensate for air pressure" in visitor.text
    visitor.upload("diver.csv", b"Date,Water head[cm]\n2021-01-01,120\n2021-01-02,100")
    headline(visitor.type("Depth of the sensor below the ground (cm)", 150)).to_have_text("40 cm")
    headline(visitor.type("Depth of the sensor below the ground (cm)", 170)).to_have_text("60 cm")
    headline(visitor.upload("wells.csv", b"Well,WTD (cm)\nA,20\nB,50")).to_have_text("35 cm")

    corners = shapely.points([(480_000 + x, 9_800_000 + y) for x in (0, 90) for y in (0, 90)])
    parts = made.vector("probes.shp", corners, depth_cm=[100, 200, 300, 400])
    files = [{"name": name, "mimeType": "text/plain", "buffer": parts[name]} for name in parts]
    have(visitor, "Probe depths").page.locator('input[type="file"]').set_input_files(files)
    headline(visitor).to_have_text("2.50 m")


def test_the_examples_the_lab_and_the_planner_on_a_phone_in_indonesian(new_visitor):
    visitor = new_visitor(viewport=PHONE).open("field_data", lang="id")
    for view in (
        "Sampel bor gambut",
        "Ketebalan gambut per titik",
        "Bacaan sumur pantau",
        "Dua survei",
    ):
        have(visitor, view).click("contoh rekaan", "button")
        expect(visitor.page.get_by_text("Data rekaan")).to_be_visible()
    headline(have(visitor, "Satu sampel lab")).to_have_text("668 t C/ha")
    headline(have(visitor, "Rencana survei")).to_have_text("240")
    assert b'lang="id"' in visitor.download("Lembar catatan")
    assert visitor.download("Buku kerja").startswith(b"PK")


def test_the_public_files_give_their_results(visitor):
    def send(name):
        return visitor.upload(name, public_file(name).read_bytes())

    visitor.open("field_data")
    headline(send("core_katingan_swamp.csv")).to_have_text("1,618 t C/ha")
    headline(send("core_norway_semicolon.csv")).to_have_text("No full stock")
    have(visitor, "Probe depths")
    headline(send("depth_norway_tydal.csv")).to_have_text("2.03 m")


STUCK_WELL = "Date,P1,P2\n" + "".join(f"2023-05-{day},-{day},-95\n" for day in range(14, 27))
FAR_PROBE = "x,y,Depth (m)\n500,700,2\n500,800,2\n600,700,2\n600,800,2\n6000,750,2"
NO_CARBON = "Core,Depth (cm),BD,C (%)\nA,0-40,0.1,50\nB,0-40,0.1,0"


@pytest.mark.parametrize(
    ("kind", "sheet", "answer", "words"),
    [
        ("Dipwell readings", STUCK_WELL, "20 cm", 'Values of "P2" were left out'),
        ("Probe depths", FAR_PROBE, "2.00 m", "Row 6 was left out"),
        ("Peat cores", NO_CARBON, "200.0 t C/ha", 'Values of "B" were left out'),
    ],
    ids=["wells", "probes", "cores"],
)
def test_a_value_that_cannot_be_is_named_beside_the_answer(visitor, kind, sheet, answer, words):
    have(visitor.open("field_data"), kind).upload("mine.csv", sheet.encode())
    headline(visitor).to_have_text(answer)
    expect(visitor.page.get_by_text(words)).to_be_in_viewport(ratio=1)


def test_a_filter_that_matches_no_row_is_answered_where_it_was_added(visitor):
    visitor.open("field_data").click("Try an invented example").click("How the file was read")
    visitor.click("Filter rows").type("Value", "nowhere").click("Add the filter", "button")
    refusal = visitor.page.get_by_text("No row passes the filter")
    expect(refusal).to_be_in_viewport()
    visitor.click("Undo my corrections", "button")
    expect(refusal).to_have_count(0)
    expect(visitor.page.get_by_role("button", name="Add the filter")).to_be_in_viewport()
