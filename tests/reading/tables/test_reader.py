import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from peatsim.errors import InputError
from peatsim.reading.tables import (
    MAX_FILE_BYTES,
    MAX_ROWS,
    Options,
    Question,
    RowFilter,
)
from tests.reading.tables.strata import read

EXPECTED = {"name": ["007", "B"], "area": [1200.5, 30], "depth": [50, 100], "depth_to": [100, 200]}
SPELLINGS = {
    "plain": "Stratum,Area (ha),Depth (cm)\n007,1200.5,50-100\nB,30,100-200\n",
    "indonesian": "BLOK;Luas [Ha];Kedalaman gambut\n007;1.200,5;50 s/d 100\nB;30;100 – 200 cm\n",
    "tabs": "stratum\tarea_ha\tdepth_m\n007\t1,200.5\t0.5-1\nB\t30\t1-2\n",
    "quoted commas": 'Stratum,AreaHa,Depth\n007,"1200,5","0,5-1 m"\nB,30,1-2 m\n',
    "bars and padding": " Stratum | Area | Depth \n 007 | 1 200.5 | 50-100\n B | 30 | 100-200\n",
    "spaces": "stratum  area  depth\n007  1200.5  50-100\n  B  30  100-200\n",
    "title": "Survey, 2024\nArea, north\n\n# a\nStratum,Area,Depth\n007,1200.5,50-100\n\n,,\n"
    "B,30,100-200\nTotal,1230.5,\n",
    "units row": "Stratum,Area,Depth\n-,km2,(m)\n007,12.005,0.5-1\nB,0.3,1-2\n",
    "declared separator": "sep=;\nStratum;Area;Depth\n007;1200.5;50-100\nB;30;100-200\n",
    "description block": "/* About:\nArea\tDepth\tStratum\tAsh\n*/\nStratum\tArea\tDepth\n"
    "007\t1200.5\t50-100\nB\t30\t100-200\n",
    "stray quote": 'Stratum,Area,Depth,Remark\n007,1200.5,50-100,"wood\nB,30,100-200,\n',
    "header again": "Stratum,Area,Depth\n007,1200.5,50-100\nStratum,Area,Depth\nB,30,100-200\n",
    "same column twice": "Stratum,Area,Depth,Area\n007,1200.5,50-100,1200.5\nB,30,100-200,30\n",
    "lookalikes": "Stratum,Area SD,Area,Depth method,Depth,Ash (t/ha)\n"
    "007,1,1200.5,2,50-100,5\nB,1,30,2,100-200,5\n",
}


@pytest.mark.parametrize("text", SPELLINGS.values(), ids=SPELLINGS)
def test_one_table_however_it_is_written(text):
    assert read(text).frame.to_dict("list") == EXPECTED


def test_rows_keep_the_files_numbers_and_none_goes_unexplained():
    table = read("Title\n\nStratum,Area\nA,1\n\nB,many\nC,-4\nD,NA\nE,1,5\n# end\nF,2\n")
    assert list(table.frame.index) == [4, 11]
    assert [entry.row for entry in table.left_out] == [6, 7, 8, 9, 10]
    assert 'Row 6 was left out: "Area" is "many"; write a number.' in table.notices
    assert "between 0 and 100,000,000 ha" in table.left_out[1].reason
    assert list(table.rejected["name"]) == ["B", "C", "D"]


@pytest.mark.parametrize("word", ["", "NA", "n/a", "#N/A", "-", "n.d.", "-9999", "tidak ada"])
def test_spellings_of_missing(word):
    table = read(f"Area (ha),Ash (%)\n1,{word}\n2,5\n")
    assert math.isnan(table.frame["ash"][2])
    assert table.notices == ()


def test_a_bad_minor_cell_is_named_and_its_row_kept():
    table = read("Area (ha),Ash (%)\n1,trace\n2,5\n")
    assert list(table.frame["area"]) == [1, 2]
    assert table.notices == ('Row 2, ignored: "Ash (%)" is "trace"; write a number.',)


def test_empty_rows_below_the_data_do_not_count_toward_the_limit():
    assert len(read("Stratum,Area\nA,1\n" + ",\n" * (2 * MAX_ROWS)).frame) == 1


def test_open_classes():
    frame = read("Area,Depth (cm)\n1,<50\n1,>300\n1,300+\n1,75\n").frame
    assert list(frame["depth"]) == [0, 300, 300, 75]
    assert list(frame["depth_to"]) == [50, math.inf, math.inf, 75]


@pytest.mark.parametrize(
    ("text", "key", "readings"),
    [
        ("Blok;Luas\nA;6.000\n", "area", [6, 6000]),
        ("Area,Depth\n1,12\n1,15\n", "depth", [12, 1200]),
        ("Area,Ash (%)\n1,0.04\n1,0.06\n", "ash", [0.04, 4]),
        ("Area (ha),Area (ha)\n1,2\n", "area", [1, 2]),
        ("Stratum,Extent\nA,7\n", "area", [None, 7]),
    ],
)
def test_an_ambiguous_file_gets_a_question_whose_answers_work(text, key, readings):
    with pytest.raises(Question) as asked:
        read(text)
    for choice, expected in zip(asked.value.choices, readings, strict=True):
        if expected is not None:
            table = read(text, **vars(Options().answer(choice)))
            assert table.frame[key].iloc[0] == expected


@pytest.mark.parametrize(
    ("header", "area_ha"),
    [
        ("Area (in thousands of hectares)", 2000),
        ("Area ('000 ha)", 2000),
        ("Area (ha) x 1000", 2000),
        ("Area (×10³ ha)", 2000),
        ("Luas ribu (ha)", 2000),
        ("area_km2_2020", 200),
        ("Area (ha, 2020)", 2),
        ("Area (2020)", 2),
        ("Area\nribu ha", 2000),
    ],
)
def test_a_unit_is_read_wherever_its_words_stand(header, area_ha):
    name, _row, unit = header.partition("\n")
    text = f"Stratum;{name}\n" + (f"-;{unit}\n" if unit else "") + "A;2\n"
    assert read(text).frame["area"].tolist() == [area_ha]


@pytest.mark.parametrize(
    "header",
    [
        *("Area (ha/yr)", "Area (ha per year)", "Area (100 ha)", "Area (ha) x100", "Area (ribu)"),
        *("Area (thousand km2)", "Area (bahu)", "Area_sq_mi", "area_ha_yr"),
        *("Area;Depth (dm)", "Area;Depth (cm/yr)", "Area;Depth (x10 cm)", "Area;depth_dm"),
        *("Area;Ash (% by volume)", "Area;Ash (g/kg wet soil)", "Area;Depth\nha;cm/yr"),
        "Stratum;Area\n-;ha/yr",
    ],
)
def test_no_word_of_a_unit_is_skipped(header):
    with pytest.raises(Question, match="is not understood"):
        read(header + "\n" + ";".join(["20"] * (header.split("\n")[0].count(";") + 1)))


@pytest.mark.parametrize(
    "unit", ["cm below the surface", "cm bgs", "in cm", "dalam cm", "cm; negative is down"]
)
def test_words_that_leave_a_unit_as_it_is(unit):
    assert read(f"Area,Depth ({unit})\n1,12\n").frame["depth"].tolist() == [12]


@pytest.mark.parametrize(
    "dates",
    [
        ("2021-02-01", "2021-02-13"),
        ("1/2/21", "13/2/21"),
        ("2/1/2021", "2/13/2021"),
        ("01.02.2021 00:00", "13.02.2021 00:00"),
        ("1 Februari 2021", "13-Feb-21"),
        ("44228", "20210213"),
    ],
)
def test_dates(dates):
    frame = read("Area;Date\n" + "".join(f"1;{day}\n" for day in dates)).frame
    assert [str(day.date()) for day in frame["date"]] == ["2021-02-01", "2021-02-13"]


def test_day_or_month_first_is_asked():
    with pytest.raises(Question, match="day or the month"):
        read("Area,Date\n1,1/2/21\n")
    assert read("Area,Date\n1,1/2/21\n", date_order="mdy").frame["date"][2].month == 1


@pytest.mark.parametrize(
    ("rule", "rows"), [("use=*-in", [2, 3]), ("Use!=org*", [3, 4]), ("Area>=2", [3, 4])]
)
def test_filters(rule, rows):
    table = read("Area,Use\n1,ORG-IN\n2,MIN-IN\n3,MIN-EX\n", filters=(RowFilter.parse(rule),))
    assert list(table.frame.index) == rows
    assert len(table.left_out) == 1


def test_merged_cells_repeat_downward_and_columns_can_be_joined():
    table = read("Plot,Sub,Area\nN,1,5\n,2,6\n", columns={"name": ("plot", "sub")})
    assert list(table.frame["name"]) == ["N 1", "N 2"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"area": ("Size",)}}, 'no column "Size"'),
        ({"columns": {"size": ("Area",)}}, "name, area, depth"),
        ({"units": {"area": "cm"}}, "ha, km²"),
        ({"units": {"size": "ha"}}, '"size" is not a choice'),
        ({"header_row": 9}, "Row 9"),
        ({"separator": "ab"}, "one character"),
        ({"filters": (RowFilter("Area", "=", "9"),)}, 'holds: "1"'),
    ],
)
def test_wrong_options_say_what_would_do(options, message):
    with pytest.raises(InputError, match=message):
        read("Stratum,Area\nA,1\n", **options)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "holds no table"),
        (b"Stratum,Area\n", "holds no table"),
        (b"Stratum,Area\nA,none at all\n", "Row 2"),
        (b"<html><table><tr><td>Area", "web page"),
        (b"x" * (MAX_FILE_BYTES + 1), "larger than 20 MB"),
        (b"Area\n" + b"1\n" * (2 * MAX_ROWS), "200,000 rows"),
    ],
    ids=["empty", "header alone", "no good row", "html", "bytes", "rows"],
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        read(data)


@given(st.lists(st.text('0123456789,.;-e"\t >%/m', max_size=12), max_size=6))
def test_any_cells_give_a_table_or_a_message(lines):
    with suppress(InputError):
        table = read("\n".join(["Area,Depth,Ash,Date", *lines]))
        assert table.frame["area"].between(0, 1e8).all()
