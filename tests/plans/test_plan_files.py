import json
import tomllib
from pathlib import Path

import pytest

from peatsim.errors import InputError
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.plan_files import from_toml, load_plan, to_toml
from peatsim.plans.ready import Lever

RELEASED = Path(__file__).parent / "released/plan-version-1.toml"
WET = "plan_version = 1\n[[measures]]\ndrainage_depth_cm = 10\n"
TABLE = "Area (ha),Peat thickness (m),Land use\n10,2,Shrub\n"


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "land.csv").write_text(TABLE)
    return tmp_path


def test_the_first_format_opens_whole():
    written = tomllib.loads(RELEASED.read_text("utf-8"))
    assert tomllib.loads(to_toml(load_plan(RELEASED))) == written


@pytest.mark.parametrize("name", ['Río "A" \\ \n[x]', "", "=1+1"])
def test_a_plan_opens_again_the_same(name):
    own = Measure(zones=["007", "Désa 'B'"], drainage_depth_cm=0, share_pct=100 / 3)
    plan = Plan(name=name, measures=(own, *(lever.measure() for lever in Lever)))
    assert from_toml(to_toml(plan).encode(), "other.toml") == plan


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_plan_typed_by_hand_takes_the_name_of_its_file(encoding):
    text = "[[measures]]\r\nzones = “Désa”\r\nland_uses = 'shrub'\r\ndrainage_depth_cm = 10\r\n"
    expected = Measure(zones=["Désa"], land_uses=["shrub"], drainage_depth_cm=10)
    assert from_toml(text.encode(encoding), "wet.toml") == Plan(name="wet", measures=(expected,))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "empty"),
        ("# nothing\n", "empty"),
        (b"PK\x03\x04" + bytes(200), "zip archive"),
        (b"\x89PNG\r\n\x1a\n" + bytes(200), "an image"),
        (TABLE, "Line 1 of the plan file"),
        (WET + "share_pct = 50%\n", "Line 4 of the plan file"),
        (WET + "drainage_depth_cm = 20\n", "Line 4 of the plan file"),
        (WET + "#" * 1_000_000, "at most 1000 kB"),
        (WET.replace("= 1\n", "= 2\n"), "reads version 1"),
        ("format_version = 1", "not a plan"),
        ("comparison_version = 2", "not a plan"),
        ("landscape_version = 2\n" + "#" * 200_000, "not a plan"),
        ("area_ha = 5", "area_ha"),
        ("name = 5\n" + WET, "name"),
        (f"name = '{'x' * 999}'\n" + WET, "name"),
        ("measures = 5", "[[measures]]"),
        ("measures = [[]]", "[[measures]]"),
        ("[[measure]]\nkeep = true", "did you mean measures"),
        ("[[measures]]\nkeep = true\n" * 256, "at most 255 measures"),
        ("[[measures]]\nshare_pct = 5", "does nothing"),
        (WET + "share = 5", "did you mean share_pct"),
        (WET + "share_pct = 150", "0 to 100"),
        (WET + "share_pct = nan", "0 to 100"),
        (WET + "start_year = 2030", "2030"),
        (WET + "start_year = 2030-01-01", "2030"),
        (WET + "land_uses = ['palm']", "oil_palm"),
        (WET + "land_uses = 5", "land_uses"),
        (WET + "zones = [[1]]", "list of up to"),
        (WET + "keep = true", "both keep"),
        (WET + "threatened = 'perhaps'", "perhaps"),
        (WET + "min_thickness_m = 3\nmax_thickness_m = 2", "that thick and that thin"),
    ],
    ids=lambda value: repr(value[-30:]),
)
def test_a_bad_plan_file_gets_one_plain_message(cli, files, content, said):
    (files / "bad.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
    refused = cli("landscape", "land.csv", "--plan", "rewet-idle", "--plan", "bad.toml")
    assert (refused.code, refused.out, refused.err.count("\n")) == (2, "", 1)
    assert said in refused.err and '"bad.toml"' in refused.err and "plan" in refused.err
    assert "scenario file" not in refused.err


@pytest.mark.parametrize("source", ["rewet", "missing.toml", "."])
def test_a_plan_that_is_not_there_lists_the_ready_ones(files, source):
    with pytest.raises(InputError, match="no-clearing, limit-40cm"):
        load_plan(source)


@pytest.mark.parametrize("text", [WET, WET.partition("\n")[2]])
@pytest.mark.parametrize(
    "command",
    ["run {}", "compare guidebook {}", "report {} -o a.html", "landscape {}"],
)
def test_a_plan_in_another_files_place_is_named_for_what_it_is(cli, files, command, text):
    (files / "wet.toml").write_text(text)
    refused = cli(*command.format("wet.toml").split())
    assert refused.code == 2 and "This is a plan" in refused.err


@pytest.mark.parametrize(("encoding", "is_noted"), [("gbk", True), ("utf-8", False)])
def test_a_guessed_encoding_gets_a_notice(cli, files, encoding, is_noted):
    (files / "wet.toml").write_bytes(f'name = "恢复泥炭地的水位"\n{WET}'.encode(encoding))
    notices = json.loads(cli("landscape", "land.csv", "--plan", "wet.toml", "--json").out)[
        "notices"
    ]
    assert any(one.startswith('"wet.toml": The file was read as') for one in notices) == is_noted
