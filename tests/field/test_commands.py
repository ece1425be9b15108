import json
import shlex

import pytest
import typer
from pytest import approx
from typer.testing import CliRunner

from peatsim.cli import surveys
from tests.field.sheets import TABLE_3, public_file


@pytest.fixture
def sheet(tmp_path):
    def write(text):
        path = tmp_path / "cores.csv"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def stock(cli):
    def run(*arguments):
        result = cli("stock", *arguments, "--json")
        assert result.code == 0, result.err
        document = json.loads(result.out)
        return {core["id"]: core["carbon_tc_ha"] for core in document["cores"]}, document

    return run


def run_alone(command, *arguments):
    app = typer.Typer()
    app.command()(command)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout


def test_json_has_the_fixed_keys(stock, sheet):
    found, document = stock(sheet(TABLE_3), "--area", "10")
    assert found == approx({"A": 1092.7}, abs=0.05)
    assert document["cores"][0]["depth_cm"] == 180
    assert document["study_area"]["total_tc"] == approx(10_927, abs=0.5)
    assert any("ash" in notice for notice in document["notices"])


def test_text_shows_the_stock_and_the_reading(cli, sheet):
    out = cli("stock", sheet(TABLE_3 + "B,20-50,0.1,3\n")).out
    assert "1,092.7" in out and "incomplete: 30 cm sampled" in out
    assert '[bulk_density] Bulk density: "BD (t/m3)"' in out
    assert "1.092,7" in cli("stock", sheet(TABLE_3), "--lang", "id").out


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Depth,BD,C\n0-15,0.1,50", [75, 7500]),
        ("Depth (cm),BD 1,BD 2,C\n0-20,0.1,0.2,50", [100, 200]),
        ("Depth (cm);BD (kg/m3);C (%)\n0-20;1.100;50", [1.1, 1100]),
    ],
)
def test_a_question_names_flags_that_answer_it(cli, stock, sheet, text, expected):
    asked = cli("stock", sheet(text))
    assert asked.code == 2
    flags = asked.err.splitlines()[1:]
    for flag, stock_tc_ha in zip(flags, expected, strict=False):
        units = ["--unit", "bulk_density=kg/m3"] if "decimal" in flag else []
        assert stock(sheet(text), *shlex.split(flag), *units)[0] == approx({"1": stock_tc_ha})
    assert len(flags) >= len(expected)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--depth-cm", "-1"], "−1"),
        (["--carbon-factor", "2"], "wwf"),
        (["--column", "core"], "NAME=VALUE"),
        (["--area", "6.000"], "thousands"),
        (["--where", "Core"], "comparison"),
    ],
)
def test_bad_flags_exit_2(cli, sheet, arguments, words):
    result = cli("stock", sheet(TABLE_3), *arguments)
    assert result.code == 2 and words in result.err


def test_a_missing_file_exits_2(cli, tmp_path):
    result = cli("stock", tmp_path / "absent.csv")
    assert result.code == 2 and "cannot be opened" in result.err


def test_probes_and_dipwells_as_text(sheet):
    square = sheet("x,y,Depth (m)\n0,0,2\n0,100,2\n100,0,2\n100,100,2")
    assert run_alone(surveys.probes, square).splitlines()[2].split()[2:] == ["1.00", "2.00"]
    wells = sheet("Date,A\n2021-01-01,30\n2021-01-02,60")
    out = run_alone(surveys.dipwells, wells, "--positive", "down")
    assert out.splitlines()[1].split() == ["A", "45.0", "50%"]


def test_katingan_matches_its_authors_with_no_options(stock):
    found, document = stock(public_file("core_katingan_swamp.csv"))
    assert len(found) == 10
    # The authors worked from unrounded bulk densities.
    for core, stock_tc_ha in {"North 1": 2457.6, "North 5": 1666.4, "South 1": 1165.8}.items():
        assert found[core] == approx(stock_tc_ha, rel=0.003)
    assert document["study_area"]["mean_tc_ha"] == approx(1618.3, rel=0.003)


def test_canada_matches_its_authors_with_their_filter(stock):
    found, _ = stock(public_file("core_canada_profiles_cut.csv"), "--where", "SAMP_OM_CSUM=*-IN")
    assert len(found) == 122
    assert [found[core] for core in ("1", "11", "21")] == approx([1968.1, 2388, 1019.9], abs=0.05)


def test_norway_gives_the_sampled_slices_and_reports_gaps(stock):
    found, document = stock(public_file("core_norway_semicolon.csv"))
    assert (found["0029"], found["0031"]) == approx((141.90, 227.21), abs=0.005)
    assert not any(core["complete"] for core in document["cores"])
    assert any("gap from 50 to 100 cm" in notice for notice in document["notices"])


def test_krauss_from_points_and_loss_on_ignition(stock):
    found, _ = stock(public_file("core_krauss_loi.csv"), "--carbon-factor", "wwf")
    assert (found["11-11-3-1"], found["11-11-2-3"]) == approx((418.81, 541.17), abs=0.005)


def test_tydal_probes():
    survey = json.loads(run_alone(surveys.probes, public_file("depth_norway_tydal.csv"), "--json"))
    assert (survey["points"], survey["mean_thickness_m"]) == approx((104, 2.030), abs=0.0005)
    assert survey["volume_m3"] == approx(71_000, rel=0.01)


def test_sumatra_dipwells():
    out = run_alone(surveys.dipwells, public_file("wt_sumatra_dipwells_wide.csv"), "--json")
    depths_cm = [well["mean_depth_cm"] for well in json.loads(out)["wells"]]
    assert depths_cm[:2] == approx([23.86, 11.12], abs=0.005)


def test_a_logger_is_told_which_flag_it_needs(cli, sheet):
    path = sheet("Date,Water head[cm]\n2021-01-01,120\n2021-01-02,100")
    asked = cli("dipwells", path)
    assert asked.code == 2 and "--sensor-depth-cm CM" in asked.err
    document = json.loads(cli("dipwells", path, "--sensor-depth-cm", 150, "--json").out)
    assert document["mean_depth_cm"] == approx(40)


def test_wells_are_chosen_by_flag_and_may_have_no_dates(cli, sheet):
    path = sheet("WTD A,WTD B,WTD C\n20,40,90")
    document = json.loads(cli("dipwells", path, "--column", "level=WTD A+WTD B", "--json").out)
    assert document["mean_depth_cm"] == approx(30)
    assert [well["first"] for well in document["wells"]] == [None, None]
