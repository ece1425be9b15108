import json
from functools import partial

import pandas as pd
import pytest

from tests.reading.geodata.made import geotiff

TABLE = """\
Name,Area (ha),Peat thickness,Land use,Drainage depth (cm),Project drainage (cm),Plant age
=Estate,6000,400-500 cm,Oil palm,60,40,0
Forest,1000,>300 cm,Hutan,0,
"""
# Agus et al. 2011, chapter 4: Ebo - Sa.
NET_TCO2 = 5_733_000 - 880_800


@pytest.fixture
def table(tmp_path):
    (path := tmp_path / "strata.csv").write_text(TABLE)
    return path


def test_json_has_totals_strata_and_what_the_budget_buys(cli, table):
    free = ["--set", "running_usd_ha_yr=0"]
    document = json.loads(cli("landscape", table, "--json", "--set", "budget_usd=2050", *free).out)
    assert document["totals"]["net_tco2"] == pytest.approx(NET_TCO2)
    assert document["avoided_tco2"] == pytest.approx(5_733_000 / 3)
    # Enough to restore one hectare.
    assert document["funded"]["avoided_tco2"] == pytest.approx(0.637 * 20 * 25)
    estate, forest = document["strata"]
    assert (estate["row"], estate["rank"], estate["order"], forest["order"]) == (2, 1, 1, None)
    keys = (
        "method years area_ha totals project_totals avoided_tco2 avoided_tco2e credits_tco2e rules"
        " interval_90 budget_usd funded yearly strata columns problems notices left_out"
        " baseline verdict plans rests_on wells measured_depths cores answer best"
    )
    assert set(document) == set(keys.split())


def test_the_total_is_that_of_peatsim_run(cli, table, tmp_path):
    shared = ["--set", "method=hooijer2012", "--set", "years=60", "--json"]
    (one := tmp_path / "one.toml").write_text("format_version = 1\n[peat]\nthickness_m = 4.5")
    single = json.loads(cli("run", one, *shared).out)["totals"]
    total = json.loads(cli("landscape", table, *shared, "--set", "usual_drained_years=0").out)
    assert total["totals"]["net_tco2"] == pytest.approx(single["net_tco2"], rel=1e-9)


def test_text_in_both_languages(cli, table):
    assert "emits 4.85 Mt of CO₂ over 25 years" in cli("landscape", table).out
    assert "4.852.200" in cli("landscape", table, "--lang", "id").out


def test_a_row_that_the_totals_lack_is_named_beside_them(cli, table):
    table.write_text(TABLE + "Typo,-5,2 m,Shrub,50,\n")
    warning = cli("landscape", table).out.splitlines()[2]
    assert "Row 4" in warning and '"-5"' in warning
    assert [p["row"] for p in json.loads(cli("landscape", table, "--json").out)["problems"]] == [4]


def test_a_question_lists_flags_that_answer_it(cli, table):
    table.write_text(TABLE.replace("Oil palm", "Kebun rakyat"))
    asked = cli("landscape", table)
    assert asked.code == 2 and '--land-use "Kebun rakyat=ANSWER"' in asked.err
    assert "4,852,200" in cli("landscape", table, "--land-use", "Kebun rakyat=oil_palm").out


@pytest.mark.parametrize(
    ("name", "read"),
    [("a.csv", pd.read_csv), ("a.xlsx", partial(pd.read_excel, engine="calamine"))],
)
def test_results_are_saved(cli, table, name, read):
    assert cli("landscape", table, "-o", table.with_name(name)).code == 0
    saved = read(table.with_name(name))
    assert saved["No project (t CO₂)"].tolist() == pytest.approx([NET_TCO2, 0])
    assert saved["Stratum"][0].endswith("=Estate")


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["--set", "years=500"], "1 to 200"),
        (["--set", "budget=5"], "did you mean budget_usd"),
        (["--set", "budget_usd=-1"], '"-1"'),
        (["--set", "area_ha=5"], "Unknown key"),
        (["--land-use", "Hutan=jungle"], "oil_palm"),
        (["-o", "results.pdf"], ".csv or .xlsx"),
        (["-o", "strata.csv"], "itself"),
        (["-o", "nowhere/results.csv"], "Cannot write"),
    ],
)
def test_bad_flags_are_refused(cli, table, monkeypatch, flags, said):
    monkeypatch.chdir(table.parent)
    refused = cli("landscape", table, *flags)
    assert refused.code == 2 and said in refused.err
    assert table.read_text() == TABLE


def test_maps_give_a_brief_that_names_them(cli, tmp_path):
    maps = {"cover": geotiff([[2010, 2010]], "pl.tif"), "peat": geotiff([[2.5, 3.5]], "gambut.tif")}
    flags = []
    for flag, files in maps.items():
        for name, data in files.items():
            (tmp_path / name).write_bytes(data)
            flags += [f"--{flag}", tmp_path / name]
    cli("landscape", *flags, "-o", tmp_path / "brief.html", "--lang", "id")
    page = (tmp_path / "brief.html").read_text("utf-8")
    assert "gambut.tif" in page and "<h3>Di mana lahan melepas emisi</h3>" in page
