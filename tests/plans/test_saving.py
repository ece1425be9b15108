import json
import tomllib
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest

from peatsim.errors import InputError
from peatsim.i18n import use_language
from peatsim.land.strata_columns import FIELDS
from peatsim.land.strata_sheet import as_typed, from_sheet, sheet_of, typed_cell
from peatsim.plans.breakdowns import by_stratum
from peatsim.plans.saving import SavedLandscape, from_toml, is_own_file, to_toml
from peatsim.plans.settings import INPUTS, Settings
from peatsim.ui.number_box import table_cell
from tests.land.varied_table import example_sheet
from tests.plans.small_study import study_of

TABLE = """Blok;Luas (ha);Tebal gambut (cm);Tutupan lahan;TMAT (cm);Penggunaan lahan proyek
Río "A";1.200,5;300-<500;Perkebunan;;Sagu
;80;125;Semak;45;
Danau;9;;Tubuh air;;
"""


def another_value(key, settings):
    item, now = INPUTS[key], settings.value(key)
    if item.spec:
        return item.spec.high if now != item.spec.high else item.spec.low
    return next((one for one in item.choices if one != now), now)


def test_every_setting_and_every_column_opens_again_the_same():
    settings = Settings().changed({"years": 25})
    for key in INPUTS:
        with suppress(InputError):  # Some extremes rule each other out.
            settings = settings.changed({key: another_value(key, settings)})
    full = {
        key: one.item.spec.high / 3 if one.item.spec else str((one.item.choices or ["'''\n"])[-1])
        for key, one in FIELDS.items()
    }
    unfinished = {"name": "007", "area_ha": "12 or 13"}
    sheet = sheet_of(pd.concat([example_sheet(), pd.DataFrame([full, unfinished])]))
    with use_language("id"):
        data = to_toml(SavedLandscape(sheet, settings, ["A note"]))
    opened = from_toml(data)
    assert (opened.settings, opened.notes) == (settings, ("A note",))
    pd.testing.assert_frame_equal(opened.sheet, sheet)


def test_no_setting_is_left_to_a_default():
    document = tomllib.loads(to_toml(SavedLandscape(example_sheet(), Settings())).decode())
    assert set(pd.json_normalize(document["settings"])) == set(INPUTS)
    assert (document["settings"]["years"], document["settings"]["budget_usd"]) == (25, "none")


def test_the_command_saves_a_landscape_and_gives_the_same_from_it(cli, tmp_path):
    table, saved = tmp_path / "blok.csv", tmp_path / "blok.toml"
    table.write_text(TABLE, "utf-8")
    settings = "years=40", "usual_depth_cm.oil_palm=72", "budget_usd=9e5", "method=hooijer2010"
    first = cli("landscape", table, "--json", "-o", saved, *(f"--set={one}" for one in settings))
    again = cli("landscape", saved, "--json")
    before, after = json.loads(first.out), json.loads(again.out)
    assert [row["drainage_depth_cm"] for row in after["strata"]] == [72, 45]
    assert before["left_out"] == [{"kind": "water", "reason": "it is open water.", "area_ha": 9}]
    for key in before.keys() - {"columns", "problems", "left_out"}:
        assert after[key] == before[key], key
    saved.write_bytes(saved.read_text("utf-8").replace("\n", "\r\n").encode("utf-16"))
    assert "over 10 years" in cli("landscape", saved, "--set", "years=10").out
    assert "Open it on Landscape" in cli("run", saved).err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("landscape_version = 4", "reads versions up to 3"),
        ("format_version = 1", "a scenario or a comparison"),
        ("landscape_version = 1\nstrata = 5", "strata is a list of up to 50,000"),
        ("landscape_version = 1\n[settings]\nyaers = 5", "did you mean years"),
        ("landscape_version = 1\n[settings]\nusual_depth_cm.sago = -1", "Sago.* from 0 to"),
        ("landscape_version = 1\n[[strata]]\narea = 5", "did you mean area_ha"),
    ],
)
def test_a_bad_file_is_explained(text, message):
    assert is_own_file(text.encode())
    with pytest.raises(InputError, match=message):
        from_toml(text.encode())


@pytest.mark.parametrize(
    ("language", "key", "typed", "held", "shown"),
    [
        ("id", "area_ha", "1.200", 1200, "1.200"),
        ("id", "area_ha", "1,200", 1.2, "1,2"),
        ("id", "area_ha", "1.200,5", 1200.5, "1.200,5"),
        ("id", "area_ha", "1.5", 1.5, "1,5"),
        ("id", "fire_probability_per_yr", "0.025", 0.025, "0,025"),
        ("id", "thickness_m", "1.250", "1.25", "1,25"),
        ("id", "thickness_m", "1.250 cm", "12.5", "12,5"),
        ("id", "thickness_m", "D2", "100-200 cm", "100-200 cm"),
        ("en", "area_ha", "1.200", 1.2, "1.2"),
        ("en", "area_ha", "1,200", 1200, "1,200"),
        ("en", "drainage_depth_cm", "0.6 m", 60, "60"),
        ("en", "area_ha", "1.2.3", "1.2.3", "1.2.3"),
    ],
)
def test_a_cell_is_typed_in_the_pages_language(language, key, typed, held, shown):
    with use_language(language):
        assert typed_cell(key, typed) == held
        assert as_typed(sheet_of(pd.DataFrame({key: [held]})))[key].tolist() == [shown]


@pytest.mark.parametrize(("language", "typed"), [("en", "5.000"), ("id", "5,000")])
def test_a_cell_with_two_meanings_is_refused(language, typed):
    with use_language(language):
        assert table_cell("area_ha", "5000") == 5000 and table_cell("carbon_pct", typed) == 5
        with pytest.raises(InputError, match=r" 5 .* 5000\."):
            table_cell("area_ha", typed)


def test_text_in_place_of_a_depth_is_named_and_not_taken_for_an_empty_cell():
    row = {"area_ha": 5, "thickness_m": "2", "land_use": "shrub", "drainage_depth_cm": "deep"}
    (entry,) = from_sheet(sheet_of(pd.DataFrame([row]))).left_out
    assert entry.reason.startswith('Drainage depth is "deep"; use a number')


def test_a_setting_is_typed_in_the_commands_language(cli, tmp_path):
    (table := tmp_path / "blok.csv").write_text(TABLE, "utf-8")
    for language, budget_usd in (("en", 1.2), ("id", 1200)):
        done = cli("landscape", table, "--json", "--lang", language, "--set", "budget_usd=1.200")
        assert json.loads(done.out)["budget_usd"] == budget_usd


def test_the_first_format_opens_whole():
    data = (Path(__file__).parent / "released/version-1.toml").read_bytes()
    written, opened = tomllib.loads(data.decode()), from_toml(data)
    again = tomllib.loads(to_toml(opened).decode())
    assert (again["strata"], again["notes"]) == (written["strata"], written["notes"])
    before, after = (pd.json_normalize(one["settings"]).iloc[0] for one in (written, again))
    assert after[before.index].to_dict() == before.to_dict()
    strata = from_sheet(opened.sheet)
    assert [entry.row for entry in strata.left_out] == [5]
    # Grown shrub at the file's own usual depth, by Eq. 12.
    net_tco2 = by_stratum(study_of(strata, settings=opened.settings).answer)["net_tco2"][2]
    assert net_tco2 == pytest.approx(0.637 * 55 * 1200.5 * 30)
