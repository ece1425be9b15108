"""Which rows of a table are added up, its one thickness, and its calendar years."""

import json
import shlex

import pandas as pd
import pytest

import peatsim
from peatsim.errors import InputError
from peatsim.land.cover import Omitted
from peatsim.land.names import meaning_of
from peatsim.land.strata_reading import StrataOptions, read_strata
from peatsim.reading.tables import Question

HEAD = "Land cover,Peat depth (m),Area (ha)"


def read(text, first_year=None, **options):
    return read_strata(text.encode(), "land.csv", StrataOptions(**options), first_year)


def two_blocks(header, first, second):
    rows = f"{first},Sago,2,10", f"{first},Shrub,2,20", f"{second},Sago,2,25", f"{second},Shrub,2,7"
    return "\n".join([f"{header},{HEAD}", *rows])


@pytest.mark.parametrize(
    ("text", "areas_ha"),
    [
        (two_blocks("Tahun", 2016, 2021), [62, 30, 32]),
        (two_blocks("Year of the map", 2010, 2020), [62, 30, 32]),
        (two_blocks("Period", "before", "after"), [62, 30, 32]),
        (two_blocks("Skenario", "A", "B"), [62, 30, 32]),
        (two_blocks("Run", "BAU", "Moratorium"), [62, 30, 32]),
        (two_blocks("Jenis tanah", "Organosol", "Podsolik"), [62, 30, 32]),
        (two_blocks("Peat?", "yes", "no"), [62, 30, 32]),
        (two_blocks("Ket", "Gambut", "Non gambut"), [62, 30, 32]),
        (f"Year,{HEAD}\n2016,Sago,2,10\n,Shrub,2,20\n2021,Sago,2,25\n,Shrub,2,7", [62, 30, 32]),
        (f"In 2016\n{HEAD}\nSago,2,10\nShrub,2,20\nIn 2021\n{HEAD}\nSago,2,32", [62, 30, 32]),
        (f"{HEAD},Peatland area (ha)\nSago,2,10,4\nShrub,2,20,5", [30, 9]),
        (f"{HEAD},Gambut (ha)\nSago,2,10,4\nShrub,2,20,5", [30, 9]),
        ("Cover,Depth (m),Area 2016,Area 2021\nSago,2,10,25\nShrub,2,20,7", [30, 32]),
        (f"{HEAD},Peat (%)\nSago,2,10,40\nShrub,2,20,25", [9, 30]),
    ],
)
def test_land_that_may_not_belong_together_is_asked_about(text, areas_ha):
    with pytest.raises(Question) as asked:
        read(text)
    answered = (vars(StrataOptions().answer(choice)) for choice in asked.value.choices)
    totals_ha = [read(text, **options).strata.frame["area_ha"].sum() for options in answered]
    assert totals_ha == pytest.approx(areas_ha)


def test_the_answers_work_on_the_command_line_and_in_python(cli, tmp_path):
    (file := tmp_path / "land.csv").write_text(two_blocks("Year", 2016, 2021))
    flags = map(shlex.split, cli("landscape", file).err.splitlines()[1:])
    found = [json.loads(cli("landscape", file, "--json", *flag).out)["area_ha"] for flag in flags]
    assert found == [62, 30, 32]
    with pytest.raises(InputError, match=r"reading=\{'where': \['Year=2021'\]\}"):
        peatsim.landscape(file)
    assert peatsim.landscape(file, reading={"where": ["Year=2021"]}).area_ha == 32


@pytest.mark.parametrize("number", ["4.1.2. ", "4.1 ", "41 - ", "411_", "c) ", "IV.2 ", "2006 "])
def test_a_leading_number_is_no_part_of_a_name(number):
    assert meaning_of(number + "Sagu") == "sago"
    answered = read(f"{HEAD}\n{number}Nanas,2,5", land_use={"Nanas": "cropland"})
    assert answered.strata.frame["land_use"].tolist() == ["cropland"]


BY_COVER = "Tutupan lahan,Tanah,Luas (ha)\nSawit,Gambut,70\nBelukar,Gambut,20\nSawit,Mineral,5"


def test_hectares_by_cover_take_one_thickness(cli, tmp_path):
    (file := tmp_path / "land.csv").write_text(BY_COVER)
    assert "  --thickness 3m" in cli("landscape", file).err.splitlines()
    assert "this land (90.0 ha)" in cli("landscape", file, "--thickness", "250cm").out
    strata = peatsim.landscape(pd.read_csv(file), reading={"thickness": 2.5}).strata
    assert strata[["area_ha", "thickness_m"]].to_numpy().tolist() == [[70, 2.5], [20, 2.5]]
    assert read(BY_COVER, all_thickness="1-2 m").strata.omitted_ha == {Omitted.MINERAL: 5}


def test_one_thickness_replaces_those_of_the_peat_only():
    file = read(f"{HEAD}\nSago,2,10\nShrub,,20\nPaddy,0,5", all_thickness="4")
    assert file.strata.frame["thickness_m"].tolist() == [4, 4]
    assert 'thickness that you gave: "4"' in " ".join(file.table.notices)


@pytest.mark.parametrize("thickness", ["soggy", "0", "300"])
def test_a_thickness_that_cannot_be_is_refused(thickness):
    with pytest.raises(InputError, match=r"thickness is|no peat"):
        read(BY_COVER, all_thickness=thickness)


DATED = f"{HEAD},Drained since,Tahun tanam,Project year\nSawit,3,9,1998,2011,2031\nSawit,3,9,4,3,2"
YEARS = ["drained_years_ago", "vegetation_age_years", "project_year"]


def test_calendar_years_count_from_the_first_year(cli, tmp_path):
    assert read(DATED, 2028).strata.frame[YEARS].to_numpy().tolist() == [[30, 17, 4], [4, 3, 2]]
    (dated := tmp_path / "dated.csv").write_text(DATED)
    (counted := tmp_path / "counted.csv").write_text(DATED.replace("1998,2011,2031", "30,17,4"))
    flags = "--json", "--set", "first_year=2028", "--set", "method=hooijer2012"
    totals = [json.loads(cli("landscape", file, *flags).out)["totals"] for file in (dated, counted)]
    assert totals[0] == totals[1]


def test_calendar_years_with_no_first_year_are_named():
    file = read(f"{HEAD},Planting year\nSawit,3,9,2011")
    assert file.strata.frame["vegetation_age_years"].isna().all()
    assert "first_year" in file.table.notices[0]
    with pytest.raises(InputError, match="first_year"):
        read(f"{HEAD},Project year\nSawit,3,9,2031")
