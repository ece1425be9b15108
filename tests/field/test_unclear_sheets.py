"""Invented sheets that could pass for something they are not."""

import io

import openpyxl
import pytest
from pytest import approx

from peatsim.errors import InputError
from peatsim.field import read_cores, read_dipwells, read_probes
from peatsim.field.dipwells.below_ground import ZeroQuestion
from peatsim.land.strata_reading import read_strata
from peatsim.reading.tables import Options, Question
from tests.field.sheets import dipwells, says, stocks, survey


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.split("\n"):
            sheet.append(line.split(","))
    book.save(file)
    return file.getvalue()


def asked(read, *arguments):
    with pytest.raises(Question) as raised:
        read(*arguments)
    return raised.value


def depths(record):
    return dict(zip(record.wells["id"], record.wells["mean_depth_cm"], strict=True))


def dated(header, first=-70, second=-80):
    return f"Date,{header}\n2022-05-13,{first}\n2022-05-14,{second}"


OTHER_ZEROS = [
    *map(
        dated,
        [
            "Water level above site benchmark (cm)",
            "Water table relative to TBM (cm)",
            "WL rel. to steel marker (cm)",
            "Groundwater level (cm below top of casing)",
            "Water table below boardwalk (cm)",
            "Water level from marker (cm)",
            "Muka air dari titik tetap (cm)",
            "GWL (cm AHD)",
            "Groundwater elevation (cm)",
            "DTW btoc (cm)",
            "TMA terhadap patok BM (cm)",
            "Tinggi muka air dari bibir pipa (cm)",
            "Muka air di bawah lantai jembatan (cm)",
            "Elevasi muka air (cm dpl)",
            "TMA peilschaal (cm)",
        ],
    ),
    "Water levels relative to the local datum\n" + dated("P1"),
    "Acuan,bibir pipa\n" + dated("TMA (cm)"),
    dated("Water level (cm),Datum", "-70,MSL", "-80,MSL"),
    dated("Water level (cm),Well", "-70,A", "-80,A") + "\nNote: measured from the top of the pipe",
]


@pytest.mark.parametrize("text", OTHER_ZEROS)
def test_a_level_from_another_zero_is_asked_about(text):
    for answers in ({}, {"positive": "up"}):
        with pytest.raises(ZeroQuestion):
            dipwells(text, **answers)
    # 75 cm below a point that is 30 cm above the ground.
    assert dipwells(text, zero_height_cm=30).mean_depth_cm == approx(45)


@pytest.mark.parametrize(
    "text",
    [
        dated("Water level above ground (cm)"),
        dated("WT relative to the peat surface (cm)"),
        dated("TMA terhadap permukaan tanah (cm)"),
        dated("TMAT di bawah permukaan (cm)"),
        dated("Water table (cm; negative below)"),
        dated("WTD 50 m from canal (cm)"),
        "Water table below oil palm from May on\n" + dated("P1"),
        dated("Well,Value", "A,-70", "A,-80"),
        dated("Method,WTD (cm)", "Manual reading,-70", "Logger,-80"),
        "Datum,WGS 84\nElevation,7 m asl\n" + dated("WTD (cm)"),
        dated("WTD (cm),Water level (m asl)", "-70,5.3", "-80,5.2"),
        dated("TMAT (cm),Tinggi pipa (cm)", "-70,50", "-80,50"),
        dated("Water table (cm),Subsidence (cm)", "-70,0", "-80,-0.2"),
        dated("Water table (cm),Observer", "-70,Sari", "-80,Budi"),
    ],
)
def test_a_level_from_the_ground_is_not(text):
    assert list(depths(dipwells(text)).values()) == approx([75])


@pytest.mark.parametrize("unit", ["(dm)", "(x10 cm)", "(cm) x 100", "dm"])
def test_a_level_in_a_unit_that_is_not_understood_is_asked_about(unit):
    assert "is not understood" in asked(dipwells, dated(f"Water table {unit}")).text


def test_a_wells_code_is_no_datum():
    text = dated("SL-LK-1,BM.2,MP 3,RL4", "-70,-70,-70,-70", "-80,-80,-80,-80")
    assert list(depths(dipwells(text)).values()) == approx([75] * 4)


def test_each_pipes_height_is_taken_off_once_the_user_says_so():
    text = "Date,Well,Depth to water (cm),Stick-up (cm)\n"
    text += "2022-05-13,A,90,50\n2022-05-14,A,100,\n2022-05-13,B,40,30"
    options = Options().answer(asked(dipwells, text).choices[0])
    assert depths(dipwells(text, columns=options.columns)) == approx({"A": 45, "B": 10})


@pytest.mark.parametrize(
    "header", ["Subsidence (cm)", "Penurunan (cm)", "Surface lowering (mm)", "Tinggi patok (cm)"]
)
def test_subsidence_is_named_and_never_offered(header):
    with pytest.raises(InputError, match="is subsidence") as refused:
        dipwells(dated(f"Site,{header}", "A,0", "A,-4"), positive="up")
    assert not isinstance(refused.value, Question)


@pytest.mark.parametrize(
    "text",
    [
        dated("Pole,Reading (cm)", "P1,-2", "P1,-4"),
        dated("Patok,Bacaan (cm)", "T1,-2", "T1,-4"),
        dated("Pole,Height (cm)", "P1,102", "P1,104"),
        dated("Plot,Depth (cm)", "A,12", "B,18"),
        dated("Displacement (cm)"),
        dated("Tebal serasah (cm)", 4, 6),
        dated("Pole 1,Pole 2", "-1,-2", "-3,-4"),
        "Subsidence monitoring\n" + dated("P1,P2", "-1,-2", "-3,-4"),
        "Pole,13/1/2021,14/1/2022\nP1,0,-4\nP2,0,-5",
    ],
)
def test_other_things_on_poles_do_not_pass_for_water(text):
    with pytest.raises(InputError, match=r"water (table|level)") as stopped:
        dipwells(text)
    assert "positive" not in str(stopped.value)


EXPORTS = {
    "words in every row": "uuid,value,created_at,type,measure,device\n"
    "f3a,-80,2022-03-01 03:00,piezometer,water level,North\n"
    "f3b,-20,2022-03-01 03:05,piezometer,water level,South\n"
    "f3c,-80,2022-03-02 03:00,piezometer,water level,North",
    "an id for each row": "id,kode_sensor,waktu,parameter,nilai,satuan\n"
    "101,North,2022-03-01 03:00,TMAT,-0.8,m\n102,South,2022-03-01 03:05,TMAT,-0.2,m\n\n"
    "103,North,2022-03-02 03:00,TMAT,-0.8,m",
    "a form's answers": "_id,start,Kebun,TMAT (cm)\nk1x,2022-03-01,North,-80\n"
    "k2x,2022-03-01,South,-20\nk3x,2022-03-02,North,-80",
    "several quantities": "time,station,metric,value\n2022-03-01,North,water_table,-80\n"
    "2022-03-01,North,rainfall,12\n2022-03-01,South,water_table,-20\n2022-03-02,North,battery,3.6",
}


@pytest.mark.parametrize("text", EXPORTS.values(), ids=EXPORTS)
def test_a_databases_export_is_read_or_asked_about(text):
    options = Options()
    try:
        dipwells(text)
    except Question as question:
        options = options.answer(question.choices[0])
    record = read_dipwells(text.encode(), "export.csv", options)
    assert record.table.header_row == 1
    assert depths(record) == approx({"North": 80, "South": 20})


def test_dates_across_the_top_are_a_header_under_any_words():
    text = "Estate,Hulu,Observer,Sari\nWell,13/1/2021,14/1/2021\nA,-30,-60\nB,-10,-10"
    assert depths(dipwells(text)) == approx({"A": 45, "B": 10})


def test_the_ids_of_one_loggers_rows_are_no_wells():
    assert len(dipwells(dated("ID,WTD (cm)", "7,-70", "8,-80")).wells) == 1
    assert len(dipwells("ID,Date,WTD (cm)\nP1,2022-05-13,-70\nP2,2022-05-13,-80").wells) == 2


WELLS = dated("N.1,S.1", "-60,-50", "-62,-50")
CORES = "Core,Top,Bottom,BD,Carbon (%)\nA,0,50,0.1,50\nA,50,90,0.1,50"
STRATA = "Name,Area (ha),Peat thickness (m),Land use,Drainage depth (cm)\nA,10,3,Sawit,60"
PROBES = "Point,X,Y,Peat depth (m)\n1,0,0,2\n2,100,0,3"
RIVALS = [
    (read_dipwells, WELLS, "Sumur,Tanggal,Bacaan\nPos kanal,2022-05-13,-11"),
    (read_dipwells, WELLS, "Well,Site,Mean water table (cm)\nN.1,North,-61"),
    (read_cores, CORES, "Kedalaman,Bobot isi\n0-50,0.2"),
    (read_strata, STRATA, "Luas (ha),Tebal gambut (m),Tutupan lahan\n99,2,Belukar"),
    (read_probes, PROBES, "Blok,Kedalaman gambut (cm)\nA,250"),
]


@pytest.mark.parametrize(("read", "main", "side"), RIVALS)
def test_rival_sheets_and_header_rows_are_shown_with_their_values(read, main, side):
    first_values = [text.split("\n")[1].split(",")[0] for text in (side, main)]
    for data, answers in (
        (workbook(Rekap=side, Data=main), ["Rekap", "Data"]),
        (f"{side}\n\n{main}".encode(), [1, 4]),
    ):
        choices = asked(read, data, "file").choices
        assert [one.value for one in choices] == answers
        assert all(value in one.sample for value, one in zip(first_values, choices, strict=True))
        above, below = (read(data, "file", Options().answer(c)) for c in choices)
        assert len(above.table.frame) == 1 and len(below.table.frame) == main.count("\n")


def test_sheets_of_other_things_are_no_rivals():
    data = workbook(
        Notes="About\nRead by hand every day",
        Places="Well,Site,Latitude,Longitude\nN.1,North,1.2,102.1",
        Hujan=dated("Curah hujan (mm)", 0, 12),
        Levels=WELLS,
    )
    assert read_dipwells(data, "wells.xlsx").mean_depth_cm == approx(55.5)
    data = workbook(Places="Core,Latitude,Longitude\nA,1.2,102.1", Lab=CORES)
    assert read_cores(data, "cores.xlsx").table.sheet == "Lab"


@pytest.mark.parametrize(
    "header", ["Clay thickness (m)", "Tebal abu (m)", "Peat depth class", "Depth (m asl)", "Z"]
)
def test_a_thickness_is_one_only_by_its_name(header):
    asked(read_probes, f"X,Y,{header}\n0,0,2\n9,0,3".encode(), "probes.csv")
    asked(read_strata, f"Area (ha),Land use,{header}\n10,Sawit,2".encode(), "strata.csv")


def test_a_stratums_water_level_from_the_sea_is_no_drainage_depth():
    text = STRATA.replace("Drainage depth (cm)", "Water level above benchmark (cm)")
    found = read_strata(text.encode(), "strata.csv")
    assert found.strata.frame["depth_is_usual"].all() and says(found.table, "not used")


LAB = "Core,Depth (cm),BD,Carbon (%)\n"


@pytest.mark.parametrize(
    "rows",
    [
        "A,0-50,0.45,10\nA,50-100,0.5,",
        "A,0-50,0.2,15\nA,50-100,0.22,",
        "A,0-50,0.1,55\nA,50-100,0.5,",
        "A,0-50,0.2,\nB,0-50,0.21,16",
    ],
)
def test_warren_fills_no_gap_in_mineral_soil(rows):
    result = survey(LAB + rows)
    assert "warren" not in result.layers["evidence"].tolist() and says(result, "mineral soil")


@pytest.mark.parametrize(
    ("rows", "density"),
    [("A,10-20,0.11,55", 0.1), ("A,10-20,1.2,2", 0.1), ("A,10-20,0.28,50\nB,0-9,0.3,9", 0.3)],
)
def test_warren_fills_a_gap_in_peat(rows, density):
    top = survey(f"{LAB}A,0-10,{density},\n{rows}").layers.iloc[0]
    # Warren et al. 2012, Eq. 2, over 0.1 m.
    assert top["carbon_tc_ha"] == approx(468.76 * density + 5.82)


@pytest.mark.parametrize(
    ("header", "above", "below", "is_filled"),
    [
        ("Material", "peat", "grey clay", False),
        ("Kematangan", "Hemik", "Liat", False),
        ("Material", "peat", "clayey peat", True),
        ("Substratum", "clay", "clay", True),
    ],
)
def test_warren_fills_no_layer_that_the_sheet_calls_mineral(header, above, below, is_filled):
    result = survey(f"{LAB.strip()},{header}\nA,0-50,0.1,50,{above}\nA,50-100,0.2,,{below}")
    assert ("warren" in result.layers["evidence"].tolist()) == is_filled


def with_peat_depth(header, depth):
    rows = f"A,0-50,0.1,50,{depth}\nA,50-100,0.1,50,\nA,100-150,0.9,4,"
    return f"Core,Depth (cm),BD,Carbon (%),{header}\n{rows}"


@pytest.mark.parametrize(
    ("header", "depth", "stock_tc_ha"),
    [("Peat depth (cm)", 70, 350), ("Tebal gambut (m)", 1, 500), ("Peat depth (cm)", ">60", 680)],
)
def test_a_core_stops_at_its_stated_peat_depth(header, depth, stock_tc_ha):
    core = survey(with_peat_depth(header, depth)).cores.iloc[0]
    assert core["carbon_tc_ha"] == approx(stock_tc_ha) and core["complete"]


def test_a_peat_depth_that_may_be_in_metres_is_asked_about():
    text = with_peat_depth("Peat depth", 0.7)
    in_metres = Options().answer(asked(survey, text).choices[0])
    assert stocks(text, in_metres) == approx({"A": 350})


def test_a_mean_level_does_not_win_over_another_record_of_the_well():
    text = "Date,Mean WTD (cm),Manual WTD (cm)\n2021-01-13,30,50\n2021-02-13,40,60"
    with pytest.raises(Question, match="Which columns hold the water table"):
        read_dipwells(text.encode(), "wells.csv")
