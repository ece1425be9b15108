import pytest

from peatsim import changed, load_scenario
from peatsim.accounts.terms import Terms
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison
from peatsim.scenario import files, links
from tests.report.reading import Brief, sheets

GUIDEBOOK, FOREST = load_scenario("guidebook"), load_scenario("keep-forest")
PRICED = Comparison(GUIDEBOOK, (FOREST,), Terms(carbon_price_usd_tco2e=25))


@pytest.fixture
def brief(cli, tmp_path):
    def write(*arguments):
        done = cli("report", *arguments, "-o", tmp_path / "out.html")
        assert (done.code, done.err) == (0, "") and "out.html" in done.out
        return Brief((tmp_path / "out.html").read_bytes())

    return write


def test_a_preset_in_indonesian(brief):
    assert "11,2 juta t CO₂" in brief("guidebook", "--lang", "id").text


def test_a_scenario_file_or_link_with_a_setting(brief, tmp_path):
    (tmp_path / "site.toml").write_text(files.to_toml(GUIDEBOOK), "utf-16")
    for source in (tmp_path / "site.toml", links.to_link(GUIDEBOOK)):
        link = brief(source, "--set", "area_ha=1").links[0]
        assert links.from_link(link) == changed(GUIDEBOOK, {"area_ha": 1})


def test_a_comparison_file_or_link_keeps_its_terms(brief, tmp_path):
    (tmp_path / "both.toml").write_text(saving.to_toml(PRICED), "utf-8")
    for source in (tmp_path / "both.toml", saving.to_link(PRICED)):
        assert saving.from_link(brief(source).links[0]) == PRICED


def test_a_baseline_and_alternatives_as_a_workbook(cli, tmp_path):
    done = cli("report", "guidebook", "keep-forest", "degraded", "-o", tmp_path / "OUT.XLSX")
    (avoided,) = sheets((tmp_path / "OUT.XLSX").read_bytes())["Avoided CO₂"]
    assert avoided["Avoided CO₂ (t CO₂)"] == pytest.approx(11_235_956, abs=0.5)
    assert done.code == 0 and "“Degraded, fire-prone land” is on another site" in done.out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("guidebook -o out.pdf", '"out.pdf"; end it in .html'),
        ("guidebook -o missing/out.html", 'Cannot write "missing/out.html"'),
        ("guidbook -o out.html", "neither a file nor a preset"),
        ("guidebook broken.toml -o out.html", '"broken.toml": Area (area_ha) is "-5"'),
        ("guidebook --set years=0 -o out.html", "Period (years) is"),
        ("guidebook " * 7 + "-o out.html", "at most 5 alternatives"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(
    cli, tmp_path, monkeypatch, arguments, words
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "broken.toml").write_text("area_ha = -5")
    done = cli("report", *arguments.split())
    assert done.code == 2 and words in done.err and done.err.count("\n") == 1
    assert [path.name for path in tmp_path.iterdir()] == ["broken.toml"]


def test_a_simulator_is_one_scenario_in_one_html_file(brief, cli, tmp_path):
    page = brief("guidebook", "--simulator", "--set", "area_ha=1")
    assert "1,870 t CO₂" in page.text and [tag for tag, _ in page.tags].count("input") == 3
    assert (tmp_path / "out.html").stat().st_size <= 8_000_000
    for arguments, problem in (
        (("guidebook", "-o", tmp_path / "a.xlsx"), "end it in .html for a simulator"),
        (("guidebook", "keep-forest", "-o", tmp_path / "a.html"), "these are 2"),
    ):
        done = cli("report", "--simulator", *arguments)
        assert done.code == 2 and problem in done.err
    assert [path.name for path in tmp_path.iterdir()] == ["out.html"]
