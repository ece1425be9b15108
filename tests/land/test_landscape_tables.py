import io

import openpyxl
import pandas as pd
import pytest

from peatsim import Scenario
from peatsim.errors import InputError
from peatsim.field import read_probes
from peatsim.i18n import LANGUAGES, use_language
from peatsim.land.examples import probe_sheet, template_xlsx
from peatsim.land.names import maturity_of, meaning_of
from peatsim.land.strata_columns import FIELDS
from peatsim.land.strata_reading import StrataOptions, read_strata
from peatsim.land.strata_sheet import from_sheet, labelled_sheet, sheet_of, to_sheet
from peatsim.plans.study_workbook import workbook
from peatsim.reading.tables import Question
from peatsim.scenario import LandUse, Maturity
from peatsim.spreadsheets import csv_bytes, xlsx_bytes
from tests.land.varied_table import example_sheet
from tests.plans.small_study import study_of

HEADER = "Name,Area (ha),Peat thickness (m),Land use,Drainage depth (cm)"
FINE = {"area_ha": 5, "thickness_m": "2", "land_use": "shrub", "drainage_depth_cm": 50}
# The headings of the first release, which saved tables and filled templates carry.
RELEASED_HEADERS = {
    "en": "Name;Area (ha);Peat thickness (m);Land use;Drainage depth (cm);Years drained;"
    "Project land use;Project drainage (cm);Project year;Age of plants (years);Maturity;"
    "Yearly chance of wildfire (0-1);Vegetation cleared (t C/ha);"
    "Height above the drainage base (m);Restoration cost (USD/ha)",
    "id": "Nama;Luas (ha);Ketebalan gambut (m);Penggunaan lahan;Kedalaman drainase (cm);"
    "Lama drainase (tahun);Penggunaan lahan proyek;Drainase proyek (cm);Tahun proyek;"
    "Umur tanaman (tahun);Kematangan;Peluang kebakaran per tahun (0-1);Vegetasi dibuka (t C/ha);"
    "Tinggi di atas batas drainase (m);Biaya restorasi (USD/ha)",
    "keys": ";".join(list(FIELDS)[:15]),
}
FULL_ROW = ["A", 12.5, 2.5, "oil_palm", 60, 8, "sago", 20, 3, 7, "sapric", 0.03, 15, 1.5, 900]


def read(*lines, **options):
    return read_strata("\n".join(lines).encode(), "strata.csv", StrataOptions(**options))


def typed(**cells):
    return from_sheet(sheet_of(pd.DataFrame([FINE, FINE | cells])))


@pytest.mark.parametrize("header", RELEASED_HEADERS.values(), ids=RELEASED_HEADERS)
def test_every_column_is_found(header):
    strata = read(header, ";".join(map(str, FULL_ROW))).strata
    assert strata.frame.loc[2, list(FIELDS)[:15]].tolist() == FULL_ROW


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_heading_of_the_template_is_found(language):
    row = [*FULL_ROW, "acacia", 80, 6, 2, 2.5, 0.12, 52]
    with use_language(language):
        header = ";".join(field.title for field in FIELDS.values())
    assert read(header, ";".join(map(str, row))).strata.frame.loc[2, list(FIELDS)].tolist() == row


@pytest.mark.parametrize(
    "header",
    [
        "Stratum,Hectares,Peat depth,Current land cover,Water table,Target water table",
        "Block,Size (ha),Thickness class,Crop,Baseline drainage depth,Drainage depth after",
        "Blok,Luas,Kedalaman gambut,Tutupan lahan,Tinggi muka air tanah,TMAT rencana",
    ],
)
def test_other_words_for_the_same_columns(header):
    row = read(header, "A,30,100-200 cm,Kelapa sawit,70,40").strata.frame.loc[2]
    keys = ["name", "area_ha", "thickness_m", "land_use", "drainage_depth_cm"]
    assert row[[*keys, "project_drainage_depth_cm"]].tolist() == ["A", 30, 1.5, "oil_palm", 70, 40]


@pytest.mark.parametrize(
    ("text", "thickness_m"),
    [("100-200 cm", 1.5), (">300 cm", 3), ("<50 cm", 0.25), ("1 – 2 m", 1.5), ("2,5", 2.5)],
)
def test_a_thickness_means_the_same_typed_or_uploaded(text, thickness_m):
    uploaded = read(HEADER, f'A,5,"{text}",shrub,50').strata
    assert uploaded.frame["thickness_m"].tolist() == [thickness_m]
    assert from_sheet(to_sheet(uploaded)).frame["thickness_m"].tolist() == [thickness_m]
    assert typed(thickness_m=text).frame.loc[2, "thickness_m"] == thickness_m


def test_lone_numbers_among_classes_in_centimetres_get_a_question():
    lines = "Area,Thickness,Land use,Drainage depth", "5,100-200 cm,shrub,50", "5,4.5,shrub,50"
    with pytest.raises(Question, match=r"4\.5"):
        read(*lines)
    assert read(*lines, units={"thickness": "m"}).strata.frame["thickness_m"].tolist() == [1.5, 4.5]


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_label_on_the_page_is_a_known_name(language):
    with use_language(language):
        assert [meaning_of(use.label) for use in LandUse] == list(LandUse)
        assert [maturity_of(one.label) for one in Maturity] == list(Maturity)


def test_an_unknown_land_use_gets_a_question():
    lines = HEADER, "A,5,2,Sawit,50", "B,5,2,Kebun,50", "C,5,2,KEBUN ,50"
    with pytest.raises(Question, match=r'\(1\): "Kebun"') as asked:
        read(*lines)
    answers = {c.label: StrataOptions().answer(c).land_use for c in asked.value.choices}
    rubber = read(*lines, land_use=answers["Rubber"])
    assert rubber.strata.frame["land_use"].tolist() == ["oil_palm", "rubber", "rubber"]
    without = read(*lines, land_use=answers["Leave it out"])
    assert [entry.row for entry in without.table.left_out] == [3, 4]


def test_depths_below_the_surface_may_be_negative_but_not_mixed():
    below = read(HEADER, "A,5,2,shrub,-50", "B,5,2,forest,")
    assert below.strata.frame["drainage_depth_cm"].tolist() == [50, 0]
    mixed = read(HEADER, "A,5,2,shrub,-50", "B,5,2,shrub,40")
    assert [entry.row for entry in mixed.table.left_out] == [2]


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        ({"area_ha": 0}, 'Area is "0"; use a number from 0.01 to 50,000,000 ha.'),
        ({"area_ha": None}, "Area is missing"),
        ({"thickness_m": "soggy"}, 'Peat thickness is "soggy"; write metres'),
        ({"thickness_m": "200-100 cm"}, 'Peat thickness is "200-100 cm"'),
        ({"thickness_m": "250"}, 'Peat thickness is "250"; use a number from 0.01 to 30 m.'),
        ({"land_use": None}, "Land use is missing; use one of: Intact forest"),
        ({"project_drainage_depth_cm": float("inf")}, "Project drainage is"),
        ({"drained_years_ago": 2.5}, 'Years drained is "2.5"; use a whole number'),
        ({"project_year": 2030}, "Project year is"),
        ({"maturity": "ripe"}, 'Maturity is "ripe"'),
    ],
)
def test_a_bad_value_is_named_by_row(cells, reason):
    strata = typed(**cells)
    (entry,) = strata.left_out
    assert entry.row == 2 and entry.reason.startswith(reason)
    assert strata.frame.index.tolist() == [1]


@pytest.mark.parametrize(
    ("header", "key", "value"),
    [
        ("Restoration cost (thousand USD/ha)", "restoration_usd_ha", 11_000),
        ("Restoration cost (US$ per hectare)", "restoration_usd_ha", 11),
        ("Biaya restorasi (ribu USD/ha)", "restoration_usd_ha", 11_000),
        ("rewetting_cost_usd_per_ha", "restoration_usd_ha", 11),
        ("Vegetation cleared (t CO2/ha)", "vegetation_cleared_tc_ha", 3),
        ("Vegetation cleared (t C ha-1)", "vegetation_cleared_tc_ha", 11),
        ("Fire probability (% per year)", "fire_probability_per_yr", 0.11),
        ("Restoration cost per ha", "restoration_usd_ha", 11),
        ("Fire probability (%/yr)", "fire_probability_per_yr", 0.11),
        ("Plant age (yr)", "vegetation_age_years", 11),
    ],
)
def test_every_word_of_a_unit_counts(header, key, value):
    frame = read(f"{HEADER},{header}", "A,5,2,shrub,50,11").strata.frame
    assert frame.loc[2, key] == pytest.approx(value)


@pytest.mark.parametrize(
    "header",
    [
        "Biaya restorasi (juta Rp/ha)",
        "Biaya restorasi Rp/ha",
        "Restoration cost (€/ha)",
        "Restoration cost (USD/ha/yr)",
        "Restoration cost (USD/acre)",
        "Restoration cost (USD)",
        "Restoration cost USD",
        "Restoration cost (thousands)",
        "Vegetation cleared (t dry matter/ha)",
        "Years drained (months)",
    ],
)
def test_a_unit_that_is_not_understood_is_asked_about_and_can_be_left_out(header):
    lines = f"{HEADER},{header}", "A,5,2,shrub,50,30"
    with pytest.raises(Question, match="is not understood") as asked:
        read(*lines)
    without = read(*lines, columns=StrataOptions().answer(asked.value.choices[-1]).columns)
    pd.testing.assert_frame_equal(without.strata.frame, read(HEADER, "A,5,2,shrub,50").strata.frame)


def test_a_cost_for_the_whole_stratum_is_shared_among_its_hectares():
    lines = HEADER + ",Restoration cost (USD)", "A,400,2,shrub,50,600000"
    strata = read(*lines, units={"restoration_cost": "USD for the whole stratum"}).strata
    assert strata.frame["restoration_usd_ha"].tolist() == [1500]


def test_a_table_with_no_usable_row_is_refused():
    with pytest.raises(InputError, match='Row 2 was left out: "Drainage depth'):
        read(HEADER, "A,5,2,shrub,deep", "B,0,2,shrub,50")


@pytest.mark.parametrize("language", LANGUAGES)
def test_what_is_saved_reads_back_the_same(language):
    with use_language(language):
        sheet = example_sheet()
        results = workbook(study_of(from_sheet(sheet)), [])
        saved = [
            csv_bytes(labelled_sheet(sheet)),
            xlsx_bytes({"S": labelled_sheet(sheet)}),
            results,
        ]
    for data in saved:
        pd.testing.assert_frame_equal(to_sheet(read_strata(data, "saved").strata), sheet)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_filled_template_is_read(language):
    with use_language(language):
        book = openpyxl.load_workbook(io.BytesIO(template_xlsx()))
    assert ";".join(cell.value for cell in book.active[1]).startswith(RELEASED_HEADERS[language])
    book.active.append(FULL_ROW[:5])
    book.save(filled := io.BytesIO())
    read_back = read_strata(filled.getvalue(), "filled.xlsx")
    assert read_back.strata.frame.iloc[0, :5].tolist() == FULL_ROW[:5]
    assert not any("not used" in notice for notice in read_back.table.notices)


def test_a_probe_survey_keeps_its_area_and_volume():
    # A wedge on 10 ha, from 1 m to 3 m thick.
    survey = read_probes(b"x,y,Peat depth (m)\n0,0,1\n0,200,1\n500,0,3\n500,200,3\n", "probes")
    strata = from_sheet(probe_sheet(survey, Scenario(land_use="acacia"))).frame
    assert strata[["name", "area_ha", "thickness_m", "land_use"]].to_numpy().tolist() == [
        ["100-200 cm", 5, 1.5, "acacia"],
        ["200-300 cm", 5, 2.5, "acacia"],
    ]
