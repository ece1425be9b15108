"""Tables of strata as agencies print them and GIS programs export them. All are invented."""

import pytest

from peatsim.i18n import use_language
from peatsim.land.cover import COVER_CLASSES, Omitted
from peatsim.land.names import meaning_of
from peatsim.land.strata_reading import StrataOptions, read_strata
from peatsim.land.strata_sheet import to_sheet
from peatsim.plans.breakdowns import by_stratum, eq10_totals
from peatsim.plans.notices import study_notices
from peatsim.plans.settings import Settings
from peatsim.reading.tables import Question, Questions
from tests.plans.small_study import study_of

HEADER = "Land cover,Peat depth (cm),Area (ha)"
NATIONAL = {
    "forest": (2001, 2004, 2005),
    "drained_forest": (2002, 20041, 20051),
    "acacia": (2006,),
    "oil_palm": (2010,),
    "shrub": (2007, 20071),
    "settlement": (2012,),
    "mixed_farming": (20122, 20092),
    "bare_ground": (2014,),
    "mine": (20141,),
    "grassland": (3000,),
    "cropland": (20091,),
    "paddy": (20093,),
    "water": (5001,),
    "open_swamp": (50011,),
    "fish_pond": (20094,),
    "airport": (20121,),
    "cloud": (2500,),
}


def read(*lines, **options):
    return read_strata("\n".join(lines).encode(), "strata.csv", StrataOptions(**options))


def rows(file):
    return file.strata.frame[["land_use", "thickness_m", "area_ha"]].to_numpy().tolist()


def said(file):
    return " ".join(file.table.notices)


def test_every_national_class_is_known_by_code_and_by_both_names():
    wanted = {code: meaning for meaning, codes in NATIONAL.items() for code in codes}
    assert len(COVER_CLASSES) == len(wanted) == 23
    for code, name_id, name_en, *_rest in COVER_CLASSES:
        names = f"{code}", f"{code}.0", name_id.upper(), name_en, f"{code} - {name_id}"
        assert {meaning_of(name) for name in names} == {wanted[code]}, names


@pytest.mark.parametrize(
    ("meaning", "names"),
    [
        ("drained_forest", "Hutan Rawa Sekunder / Bekas Tebangan|Secondary peat swamp forest|Hrs"),
        ("acacia", "Forest plantation|7. Hutan Tanaman*|Hutan tanaman (Ht)|Timber plantations"),
        ("mixed_farming", "Pertanian Lahan Kering Campuran|Pertanian LK bercampur semak"),
        ("bare_ground", "Bareland|Tanah Terbuka (T)"),
        ("cropland", "Dry agriculture land|Dry land agriculture"),
        ("grassland", "Savanna and grasses"),
        ("water", "Waterbody|Water bodies|Sungai/Danau"),
        (None, "Plantation|Kebun|Perkebunan (kelapa)|Sawit/Karet|Non-forest|3|20.10|Peatland|A"),
    ],
)
def test_other_spellings_of_a_cover(meaning, names):
    assert {name: meaning_of(name) for name in names.split("|")} == dict.fromkeys(
        names.split("|"), meaning
    )


def test_our_reading_of_a_class_is_stated_and_can_be_overruled():
    lines = HEADER, "Perkebunan,150,10", "Sawah,150,10"
    assert '"Perkebunan" as oil palm.' in said(read(*lines))
    answered = read(*lines, land_use={"perkebunan": "rubber"})
    assert rows(answered)[0][0] == "rubber" and "our reading" not in said(answered)


def test_with_no_drainage_column_each_land_use_has_its_usual_depth():
    strata = read(HEADER + ",Project land use", "Rubber,800,10,", "Shrub,800,20,Sago").strata
    depths = {"rubber": 30, "shrub": 50, "sago": 20}
    settings = Settings().changed({f"usual_depth_cm.{use}": cm for use, cm in depths.items()})
    study = study_of(strata, settings=settings)
    # Eq. 12 gives 0.637 t CO2 a year for each hectare and cm.
    for future, ha_cm in (
        (study.simulation.baseline.future, 300 + 1000),
        (study.answer.whole.future, 300 + 400),
    ):
        assert eq10_totals(study.simulation, future).e_bo_tco2 == pytest.approx(0.637 * ha_cm * 25)
    wanted = "rubber 30 cm; sago 20 cm; shrub 50 cm. These are our assumptions"
    assert any(wanted in notice for notice in study_notices(study))
    assert to_sheet(study.simulation.strata)["drainage_depth_cm"].isna().all()


def test_a_given_depth_is_kept_beside_an_empty_one():
    strata = read(HEADER + ",TMAT (cm)", "Sawit,300,1,-85", "Sawit,300,1,").strata
    settings = Settings().changed({"usual_depth_cm.oil_palm": "55"})
    assert by_stratum(study_of(strata, settings=settings).answer)["drainage_depth_cm"].tolist() == [
        85,
        55,
    ]


def test_water_and_mineral_soil_are_left_out_and_counted():
    file = read(
        HEADER,
        *("Sawit,100-<200,10", "Tubuh air,,4", "Sungai,100-<200,3", "Awan,>300,2"),
        *("Kelapa,Tanah mineral,20", "Sawah,0,30", "Sawit,,9"),
    )
    assert rows(file) == [["oil_palm", 1.5, 10]]
    assert file.strata.omitted_ha == {Omitted.WATER: 7, Omitted.CLOUD: 2, Omitted.MINERAL: 50}
    assert [entry.row for entry in file.table.left_out] == [3, 4, 5, 6, 7, 8]
    assert "open water (7 ha)" in said(file) and "Rows 3–4 were left out" in said(file)
    assert "Row 8 was left out: Peat thickness is missing" in said(file)


def test_unknown_names_are_asked_together(cli, tmp_path):
    lines = HEADER + ",Project land use", "Nanas,90,5,", "Kelapa,90,7,Jelutung", "NANAS,90,1,"
    with pytest.raises(Questions) as asked:
        read(*lines)
    texts = [part.text for part in asked.value.parts]
    assert texts == ['"Nanas" (6 ha)', '"Kelapa" (7 ha)', '"Jelutung" (7 ha)']
    (file := tmp_path / "strata.csv").write_text("\n".join(lines))
    flags = [line.split() for line in cli("landscape", file).err.splitlines()[1:-1]]
    answered = [word.replace("ANSWER", "sago") for flag in flags for word in flag]
    assert "this land (13.0 ha)" in cli("landscape", file, *answered).out


@pytest.mark.parametrize(
    "lines",
    [
        ("LandUse_ID,Cover2,Peat depth (cm),Area (ha)", "4,Sawah,150,5", "9,HTI,400,6"),
        (
            "FID,Legenda,KELAS_GBT,KETEBALAN,LUAS_HA",
            "0,Sawah,100-<200 cm,Sedang,5",
            "1,HTI,300-<500 cm,Sangat dalam,6",
        ),
        ("PL2020_ID,Kelas,Luas_Ha,Shape_Area", "20093,D2,5,50000", "2006,D4,6,60000"),
        (
            "Luas penutupan lahan (Ribu Ha)",
            "No;Penutupan Lahan;Kedalaman;Luas",
            "1;Sawah;1 - 2 m;0,005",
            "2;Hutan tanaman;3 - 5 m;0,006",
            ";Jumlah;;0,011",
        ),
        ("Land cover,100-200 cm,300-500 cm,Total", "Paddy,5,-,5", "Acacia,0,6,6", "Total,5,6,11"),
        (
            "No;Tutupan lahan;Kedalaman gambut (cm);;Jumlah",
            ";;100-200;300-500;",
            "1;Sawah;5;;5",
            "2;HTI;;6;6",
        ),
        ("Cover,Depth min (cm),Depth max (cm),Area_ha", "Paddy,100,200,5", "Acacia,400,,6"),
        ("Cover,Peat depth,Area (ha)", "Sago,Non peat,9", "Paddy,1.5,5", "Acacia,4,6"),
        ("Kelas,Luas D2 (ha),Luas D4 (ha)", "Sawah,5,", "HTI,,6"),
        ("Kelas,D2 (ribu ha),D4 (ribu ha)", "Sawah,0.005,", "HTI,,0.006"),
        ("Land in thousands of hectares", "Cover,Depth (m),Area", "Rice,1.5,.005", "HTI,4,.006"),
        ("Cover,Depth (m),Unit,Area", "Paddy,1.5,1000 ha,0.005", "HTI,4,1000 ha,0.006"),
        ("Kelas,Subkelas,Tebal (m),Luas", "Pertanian,Sawah,1.5,5", "Pertanian,HTI,4,6"),
        ("Level_2,Level_1,Tebal (m),Luas", "3.1 Sawah,3 Pertanian,1.5,5", "1.2 HTI,1 Hutan,4,6"),
        ("Category,Class,Depth (m),Area", "Cropland,Paddy,1.5,5", "Cropland,Acacia,4,6"),
        ("Cover,Depth (m),Area,Perimeter,Kode", "Paddy,1.5,5,1950,2010", "Acacia,4,6,2300,2006"),
        ("Land use,Crop,Depth (m),Area", "Cropland,Paddy,1.5,5", "Cropland,Acacia,4,6"),
        ("Cover,Depth (m),Area", "3. Cropland,2,11", "3.1.Paddy,1.5,5", "3.2 - Acacia,4,6"),
        ("Kab,Tutupan,Tebal (m),Luas", "Siak,Sawah,1.5,5", "Siak,HTI,4,6", "Siak,Jumlah,3,11"),
        ("Cover,Depth (m),Area (ha),Area (km2)", "Paddy,1.5,5,0.05", "Acacia,4,6,0.06"),
        ("Year,Soil,Cover,Depth (m),Area", "2020,Hemic,Paddy,1.5,5", "2020,Peat,Acacia,4,6"),
    ],
)
def test_other_layouts_give_the_same_strata(lines):
    assert rows(read(*lines)) == [["paddy", 1.5, 5], ["acacia", 4, 6]]


def test_a_named_class_is_spelt_out():
    assert '"D4" 300-500 cm; "Dangkal" 50-100 cm' in said(read(HEADER, "HTI,D4,5", "HTI,Dangkal,5"))


def test_a_merged_cover_holds_for_all_its_classes():
    file = read(HEADER, "Sawah,50-100,1", ",100-200,2", ",Jumlah,3", "HTI,50-100,4", ",>300,5")
    assert [row[0] for row in rows(file)] == ["paddy", "paddy", "acacia", "acacia"]


@pytest.mark.parametrize(
    ("lines", "question"),
    [
        (("PL2015,PL2020,Tebal (m),Luas", "Hutan,Sawit,2,5"), "Several columns"),
        (("Land cover,Peat depth (m),Shape_Area", "Sawit,2,51234.5"), "Which unit"),
        (("Land cover,Depth class,Area", "Sawit,2,5", "Sagu,3,5"), "class codes"),
        (("Tutupan lahan,Tebal (m),Luas", "Sawit,2,1.200"), "decimal mark"),
    ],
)
def test_what_a_gis_leaves_open_is_asked(lines, question):
    with pytest.raises(Question, match=question):
        read(*lines)


def test_a_column_for_the_soil_says_which_rows_are_mineral():
    file = read(HEADER + ",Soil,Water table (m)", "Sago,-,3,Mineral,0.2", "Sago,150,5,Peat,-0.3")
    assert file.strata.omitted_ha == {Omitted.MINERAL: 3}
    assert file.strata.frame["drainage_depth_cm"].tolist() == [30]


def test_a_point_marks_thousands_in_indonesian():
    file = read("Tutupan lahan;Tebal (m);Luas", "Sawit;2;1.200")
    assert rows(file) == [["oil_palm", 2, 1200]] and "twelve hundred" in said(file)
    lines = "Land use\tThickness (m)\tArea", "Sawit\t2\t1.200"
    with use_language("id"):
        assert rows(read(*lines)) == [["oil_palm", 2, 1200]]
    with pytest.raises(Question, match="decimal mark"):
        read(*lines)


def test_every_class_emits_its_national_factor():
    # t CO2 a hectare and year, from Indonesia's 2022 reference level.
    factors = {2001: 0, 2004: 0, 2005: 0, 2002: 32.42, 20041: 32.42, 20051: 32.42, 2006: 72.95}
    factors |= {2007: 45.04, 20071: 45.04, 2010: 36.63, 2012: 45.04, 20122: 54.66, 2014: 63.79}
    factors |= {20141: 63.79, 3000: 45.04, 20091: 45.42, 20092: 54.66, 20093: 33.71}
    strata = read(HEADER, *(f"{code},500,1" for code in factors)).strata
    baseline = study_of(strata, method="frl2022", years=1).simulation.baseline
    assert baseline.future.line_tco2e_ha("e_bo") == pytest.approx(list(factors.values()))
