import ast
import json
import pickle
import pkgutil
import re
import subprocess
import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import peatsim
from peatsim import InputError, compare, landscape, load_scenario
from peatsim.scenario import files, links
from tests.catalogues import ROOT

PALM = {"area_ha": 100, "thickness_m": 5, "land_use": "oil_palm", "drainage_depth_cm": 60}
PALM_TCO2_HA_YR = 0.7 * 0.91 * 60


def palms(count=1, **columns):
    return pd.DataFrame([PALM] * count).assign(**columns)


def oxidised_tco2(result):
    return result.totals.loc["baseline", "e_bo_tco2"]


def advice(error, name):
    """What the message says to add, as Python would read it."""
    return [ast.literal_eval(one) for one in re.findall(rf"{name}=(.*)", str(error.value))]


def test_no_package_shares_a_name_with_a_public_function():
    modules = {one.name for one in pkgutil.iter_modules(peatsim.__path__)}
    assert modules & set(peatsim.__all__) == set()


def test_importing_peatsim_loads_no_heavy_library():
    heavy = {"pandas", "scipy", "streamlit", "plotly", "rasterio", "shapely", "pyogrio", "typer"}
    code = f"import sys, peatsim; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"set()"


def test_a_comparison_is_the_command_lines(cli):
    flags = ("--set", "area_ha=50", "--set", "years=12", "--rules", "vm0033", "--price", "7.5")
    printed = json.loads(cli("compare", "degraded", "rewetting", *flags, "--json").out)
    result = compare(
        "degraded",
        "rewetting",
        settings={"area_ha": np.float32(50), "years": np.int64(12)},
        terms={"rules": "vm0033", "carbon_price_usd_tco2e": 7.5},
    )
    assert pickle.loads(pickle.dumps(result)).to_dict() == printed
    assert (result.npv_usd, result.notices) == (printed["npv_usd"], printed["notices"])


def test_a_scenario_may_be_a_file_or_a_link(tmp_path, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    path = tmp_path / "baseline.toml"
    path.write_text(files.to_toml(load_scenario("guidebook")), "utf-8")
    link = links.to_link(load_scenario("keep-forest"))
    for baseline in (path, str(path), "~/baseline.toml"):
        assert compare(baseline, link).avoided_tco2 == approx(11_235_956, abs=1)


def test_the_settings_that_an_error_advises_put_both_on_one_site():
    with pytest.raises(InputError, match="differ in site") as error:
        compare("rimba-raya", "keep-forest")
    (settings,) = advice(error, "settings")
    sources = compare("rimba-raya", "keep-forest", settings=settings).by_source
    assert sources.set_index("source").loc["e_bo", "avoided_tco2e"] == approx(136_469_842)


def test_a_setting_that_changes_the_project_too_is_named():
    shares = {"conversion_shares": np.array([0.5, 0.5]), "drainage_depth_cm": 50}
    notices = compare("guidebook", "limit-40cm", settings=shares).notices
    assert notices[0].startswith("settings['drainage_depth_cm'] changes the project")


def test_a_file_and_a_saved_landscape_are_the_command_lines(cli, tmp_path):
    table, saved = tmp_path / "strata.csv", tmp_path / "saved.toml"
    palms(3, area_ha=[100, -5, 300]).to_csv(table, index=False)
    flags = ("--set", "years=10", "--set", "rewet_to_cm=45", "-o", saved, "--json")
    printed = json.loads(cli("landscape", table, *flags).out)
    result = landscape(str(table), settings={"years": 10, "rewet_to_cm": 45})
    assert result.to_dict() == printed
    assert list(result.strata) == list(printed["strata"][0])
    assert (list(result.strata["row"]), list(result.problems["row"])) == ([2, 4], [3])
    assert landscape(saved).avoided_tco2 == approx(0.7 * 0.91 * 15 * 400 * 10)
    assert landscape(saved, settings={"years": 5}).avoided_tco2 == approx(0.7 * 0.91 * 15 * 400 * 5)


def test_a_dataframe_is_read_as_a_sheet_is_and_left_as_it_was():
    frame = pd.DataFrame(
        {
            "Luas (ha)": pd.array([1.125, None, 2.25, 7], "Float64"),
            "Tebal gambut": ["300-500 cm", "300-500 cm", ">700 cm", None],
            "Tutupan lahan": pd.Categorical(["Sawit", "Sawit", "Sawit", "Tubuh air"]),
            "TMAT (cm)": np.array([-60, -60, -60, 0], np.int16),
        },
        pd.Index(["=A", "B", "C", "D"], name="Blok"),
    )
    before = frame.copy()
    result = landscape(frame, settings={"years": 2})
    assert result.strata[["row", "name", "thickness_m"]].values.tolist() == [
        [1, "=A", 4],
        [3, "C", 7],
    ]
    assert oxidised_tco2(result) == approx(PALM_TCO2_HA_YR * 3.375 * 2)
    assert list(result.problems["row"]) == [2, 4] and "Row 2" in " ".join(result.notices)
    pd.testing.assert_frame_equal(frame, before)


@pytest.mark.parametrize(
    ("frame", "answer", "area_ha"),
    [
        (palms(area_ha="1.200"), {"decimal": "comma"}, 1200),
        (palms(land_use="Kebun Pak Budi"), {"land_use": {"Kebun Pak Budi": "ANSWER"}}, 100),
    ],
)
def test_a_doubt_is_an_error_that_lists_its_answers(frame, answer, area_ha):
    with pytest.raises(InputError) as error:
        landscape(frame)
    assert answer in advice(error, "reading")
    reading = ast.literal_eval(str(answer).replace("ANSWER", "oil_palm"))
    result = landscape(frame, reading=reading, settings={"years": 1})
    assert oxidised_tco2(result) == approx(PALM_TCO2_HA_YR * area_ha)


def test_a_databases_decimals_are_numbers():
    assert landscape(palms(area_ha=Decimal("1.125"))).area_ha == 1.125


def test_columns_units_and_rows_can_be_chosen():
    frame = palms(2, side=["left", "right"]).rename(columns={"area_ha": "X"})
    reading = {"column": {"area": "X"}, "unit": {"area": "km2"}, "where": ["side=left"]}
    assert landscape(frame, reading=reading).area_ha == 10_000


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: compare("guidebok", "keep-forest"), "neither a file nor a preset"),
        (lambda: compare("guidebook", None), 'project is "None"; use a Scenario'),
        (lambda: compare("guidebook", "keep-forest", settings=["years=5"]), "use a dict"),
        (lambda: compare("guidebook", "keep-forest", settings={"area_ha": np.nan}), "area_ha"),
        (lambda: compare("guidebook", "keep-forest", terms={"bufer_pct": 5}), "mean buffer_pct"),
        (lambda: compare("guidebook", "keep-forest", terms={7: 5}), 'Unknown key "7"'),
        (lambda: landscape([PALM]), "use a DataFrame"),
        (lambda: landscape("no-such.csv"), "cannot be opened"),
        (lambda: landscape("C:\0.csv"), "each backslash"),
        (lambda: landscape(pd.DataFrame()), "no rows"),
        (lambda: landscape(palms(area_ha=np.inf)), "No row"),
        (lambda: landscape(palms().drop(columns="thickness_m")), "Peat thickness"),
        (lambda: landscape(palms(), settings={"years": 0}), "from 1 to 200"),
        (lambda: landscape(palms(), reading={"units": {}}), "did you mean unit"),
        (lambda: landscape(palms(), reading={"where": "a=b"}), "use a list of texts"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InputError, match=re.escape(words)):
        call()
