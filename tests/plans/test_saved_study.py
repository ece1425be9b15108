"""A study with its plans and its map, saved and opened again."""

import base64
import json
import re
import tomllib
import tracemalloc
import zlib
from dataclasses import fields, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from peatsim.errors import InputError
from peatsim.land.dome import dome
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.strata_sheet import to_sheet
from peatsim.plans import saving
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import Lever
from peatsim.plans.saving import SavedLandscape, from_toml, to_toml
from peatsim.plans.settings import Settings
from tests.plans.small_study import MAPS, TCO2_HA_YR_CM, WELLS

RELEASED = Path(__file__).parent / "released"
STUDY = RELEASED / "version-2.toml"


def assert_same(one, other):
    if isinstance(one, pd.DataFrame):
        pd.testing.assert_frame_equal(one, other, check_exact=True)
    elif isinstance(one, np.ndarray):
        np.testing.assert_array_equal(one, other, strict=True)
    elif hasattr(one, "__dataclass_fields__"):
        for field in fields(one):
            assert_same(getattr(one, field.name), getattr(other, field.name))
    else:
        assert one == other


def test_the_dome_opens_again_with_every_field_of_its_map_and_its_plans():
    land, plans = dome(), tuple(lever.plan() for lever in Lever)
    settings = Settings().changed({"years": 30})
    saved = SavedLandscape(to_sheet(land.strata), settings, (), plans, land, "Ours", True)
    opened = from_toml(to_toml(saved))
    assert_same(opened, saved)
    assert_same(opened.strata, land.strata)


def packed(data):
    return base64.b64encode(zlib.compress(data)).decode()


def part(name):
    document = tomllib.loads(STUDY.read_text("utf-8"))
    return zlib.decompress(base64.b64decode((document["map"] | document["measurements"])[name]))


def with_part(name, text):
    pattern = rf"(?m)^{name} = '''[^']*'''"
    return re.sub(pattern, f"{name} = '{text}'", STUDY.read_text("utf-8")).encode()


def with_about(**changes):
    about = json.loads(part("about"))
    about["grid"] |= changes.pop("grid", {})
    return with_part("about", packed(json.dumps(about | changes).encode()))


def test_every_field_of_a_map_is_saved():
    data = to_toml(from_toml(STUDY.read_bytes())).decode()
    parts = tomllib.loads(data)["map"]
    about = json.loads(zlib.decompress(base64.b64decode(parts["about"])))
    assert {one.name for one in fields(StrataMap)} <= {*parts, *about}


def test_the_second_format_opens_whole():
    opened, written = from_toml(STUDY.read_bytes()), tomllib.loads(STUDY.read_text("utf-8"))
    again = tomllib.loads(to_toml(opened).decode())
    for key in ("notes", "plans", "strata"):
        assert again[key] == written[key]
    before, after = (pd.json_normalize(one["settings"]).iloc[0] for one in (written, again))
    assert after[before.index].to_dict() == before.to_dict()
    assert_same(from_toml(to_toml(opened)), opened)
    land, wells = opened.land, opened.measurements.depths.wells
    uses = np.append(land.strata.frame["land_use"], "")[land.stratum]
    assert uses.tolist() == [["oil_palm"] * 3 + ["shrub", "forest", "forest", ""]]
    assert [land.zones.names[at] for at in land.zones.index[0, 1:3]] == ["Nipah", "Ramin"]
    assert (land.grid.crs, land.grid.west, land.grid.north) == ("EPSG:32748", 480e3, 9800e3)
    assert [one.area_ha for one in land.left_out] == approx([100], rel=1e-3)
    assert list(wells["column"]) == approx([0.5, 1.5, 2.5]) and "cover.tif" in opened.origin


def test_the_second_format_gives_the_hand_worked_figures(document):
    opened = document(f"'{STUDY}'")
    # The wells put 300 ha of palms at 70 cm, and the plan holds those in Nipah at 40 for 10 years.
    assert opened["plans"][0]["avoided_tco2"] == approx(TCO2_HA_YR_CM * 30 * 200 * 10, rel=1e-3)
    assert opened["cores"] == approx({"count": 12, "bulk_density_t_m3": 0.1, "carbon_pct": 50})
    # One of two cells of forest was lost in five years.
    loss = {"forest_loss_pct_yr": approx(10), "forest_loss_to": "oil_palm"}
    assert opened["observed_loss"] == loss
    assert "forest_loss_pct_yr=10, forest_loss_to=oil_palm" in " ".join(opened["notices"])


def test_the_third_format_opens_whole_on_its_chosen_plan(document):
    path = RELEASED / "version-3.toml"
    written = tomllib.loads(path.read_text("utf-8"))
    again = tomllib.loads(to_toml(from_toml(path.read_bytes())).decode())
    for key in ("chosen_plan", "notes", "plans", "strata"):
        assert again[key] == written[key]
    before, after = (pd.json_normalize(one["settings"]).iloc[0] for one in (written, again))
    assert after[before.index].to_dict() == before.to_dict()
    # 100 ha of shrub go from 40 to 30 cm: half for ten years, and half for nine.
    answer = document(f"'{path}'")["answer"]
    assert answer["name"] == "Rewet idle land"
    assert answer["avoided_tco2"] == approx(TCO2_HA_YR_CM * 10 * 100 * 9.5, rel=1e-3)


def test_older_studies_keep_the_ages_that_they_were_saved_with():
    for version in (1, 2):
        settings = from_toml((RELEASED / f"version-{version}.toml").read_bytes()).settings
        assert [settings.value(key) for key in ("usual_drained_years", "usual_age_years")] == [0, 0]


def test_the_ready_plans_and_two_more_save_and_reopen():
    own = [Plan(name=name, measures=[Measure(drainage_depth_cm=30)]) for name in ("Ours", "Theirs")]
    plans = (*(lever.plan() for lever in Lever), *own)
    saved = replace(from_toml(STUDY.read_bytes()), plans=plans, chosen=6)
    opened = from_toml(to_toml(saved))
    assert (tuple(opened.plans), opened.chosen) == (plans, 6) and len(plans) == 7


def test_the_first_format_runs_its_own_projects(document):
    opened = document(f"'{RELEASED / 'version-1.toml'}'")
    (plan,) = opened["plans"]
    assert plan["measures"][0]["measure"]["from_table"] and plan["avoided_tco2"] > 0


def test_a_study_gives_what_its_maps_gave_once_they_are_gone(document, folder):
    more = "--zones zones.gpkg --later-cover later.tif --years-between 5 --cores cores.csv"
    plans = "--plan limit-40cm --plan no-clearing --set years=6"
    first = document(f"{MAPS} {WELLS} {more} {plans} -o s.toml -o first.tif")
    for name in ("cover.tif", "peat.tif", "wells.csv"):
        (folder / name).unlink()
    assert document("s.toml -o again.tif -o s.gpkg -o s.html") == first
    assert (folder / "again.tif").read_bytes() == (folder / "first.tif").read_bytes()
    assert "cover.tif" in (folder / "s.html").read_text("utf-8")


def test_a_stratum_that_was_edited_or_added_keeps_its_own_values(document, folder):
    saved = from_toml(STUDY.read_bytes())
    sheet = saved.sheet.iloc[1:].assign(thickness_m="2.5")
    sheet = pd.concat([sheet, sheet.head(1).set_axis([99])])
    (folder / "s.toml").write_bytes(to_toml(replace(saved, sheet=sheet)))
    strata = document("s.toml -o s.gpkg")["strata"]
    assert {one["thickness_m"] for one in strata} == {2.5}
    assert [one["row"] for one in strata if one["cover"] is None] == [99]


DAMAGED_MAP, DAMAGED_WELLS = "The map in this file is damaged", "wells or cores in this file"


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: STUDY.read_bytes()[:-30], "cut short"),
        (lambda: with_part("stratum", "not base 64!"), DAMAGED_MAP),
        (lambda: with_part("stratum", packed(part("stratum"))[:-8]), DAMAGED_MAP),
        (lambda: with_part("stratum", packed(bytes(10**7))), DAMAGED_MAP),
        (lambda: with_part("stratum", packed(b"\x07" * 28)), DAMAGED_MAP),
        (lambda: with_part("zone", packed(b"\x07" * 28)), DAMAGED_MAP),
        (lambda: with_part("cell_area_ha", packed(bytes(len(part("cell_area_ha"))))), DAMAGED_MAP),
        (lambda: with_part("about", packed(b"[" * 10**5)), DAMAGED_MAP),
        (lambda: with_about(covers=["One"]), DAMAGED_MAP),
        (lambda: with_about(strata={"area_ha": [[1]]}), DAMAGED_MAP),
        (lambda: with_about(zones=[]), DAMAGED_MAP),
        (lambda: with_about(grid={"crs": "peat.prj"}), DAMAGED_MAP),
        (lambda: with_about(grid={"cell_width": 0}), DAMAGED_MAP),
        (lambda: with_about(grid={"west": 1e300}), DAMAGED_MAP),
        (lambda: with_about(grid={"shape": [10**6, 10**6]}), "more than 12,000,000 cells"),
        (lambda: b"landscape_version = 2\nmap = 5", DAMAGED_MAP),
        (lambda: with_part("wells", packed(b"{}")), DAMAGED_WELLS),
        (lambda: with_part("cores", packed(b"[1]")), DAMAGED_WELLS),
        (lambda: with_part("cores", packed(part("cores").replace(b"50", b"-5"))), DAMAGED_WELLS),
        (lambda: b"landscape_version = 2\nmeasurements = 5", DAMAGED_WELLS),
        (lambda: b"landscape_version = 2\n" + b"[[plans]]\n" * 99, "plans is a list of up to"),
        (lambda: b"landscape_version = 2\n[[plans]]\n[[plans.measures]]", "Plan 1: Measure 1"),
        (lambda: STUDY.read_bytes() + b"#" * 21 * 2**20, "at most 20 MB"),
    ],
)
def test_a_damaged_or_oversized_file_gets_one_message(make, said):
    with pytest.raises(InputError, match=said):
        from_toml(make())


def test_a_damaged_map_can_be_deleted_as_the_message_says():
    text = to_toml(from_toml(STUDY.read_bytes()))
    opened = from_toml(text[: text.index(b"[map]")] + text[text.index(b"[end]") :])
    assert opened.land is None and opened.plans and len(opened.strata.frame)


def test_a_new_study_is_refused_wherever_it_is_cut():
    data = to_toml(from_toml(STUDY.read_bytes())).rstrip()
    line_ends = [found.end() for found in re.finditer(b"\n", data)]
    for length in [*line_ends, *range(len(data) - 50, len(data))]:
        with pytest.raises(InputError, match="cut short"):
            from_toml(data[:length])


def test_a_stratum_may_be_added_by_hand_but_one_that_is_missing_is_noticed():
    saved = from_toml(STUDY.read_bytes())
    data = to_toml(saved)
    assert len(from_toml(data + b"[[strata]]\narea_ha = 5").sheet) == len(saved.sheet) + 1
    with pytest.raises(InputError, match="cut short"):
        from_toml(re.sub(rb"\[\[strata\]\][^\[]*", b"", data, count=1))


def swollen(name, key, value):
    """The study, with the JSON ``value`` under that key of a packed part."""
    text = json.dumps(json.loads(part(name)) | {key: "HERE"}).replace('"HERE"', value)
    return with_part(name, packed(text.encode()))


HEAD, TOO_LONG = b"landscape_version = 2\n", "too long for a landscape file"


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: swollen("about", "readings", f"[{'{},' * 5_000_000}1]"), TOO_LONG),
        (lambda: swollen("about", "left_out", f"[{'1,' * 1_000_000}1]"), DAMAGED_MAP),
        (lambda: swollen("about", "peat_unit", f'"{"m" * 50_001}"'), DAMAGED_MAP),
        (lambda: swollen("about", "strata", f'{{"name": ["{"m" * 50_001}"]}}'), DAMAGED_MAP),
        (lambda: swollen("wells", "notices", f"[{'1,' * 1_000_000}1]"), DAMAGED_WELLS),
        (lambda: swollen("cores", "notices", f"[{'1,' * 1_000_000}1]"), DAMAGED_WELLS),
        (lambda: HEAD + b"notes = [" + b"[]," * 5_000_000 + b"]", TOO_LONG),
        (lambda: HEAD + b"notes = [" + b"'a'," * 61 + b"]", "up to 60"),
        (lambda: HEAD + b"notes = ['" + b"a" * 2_001 + b"']", TOO_LONG),
        (lambda: HEAD + b"[[strata]]\nname = '" + b"a" * 50_001 + b"'", TOO_LONG),
        (lambda: HEAD + b"[[plans]]\n" + b"[[plans.measures]]\n" * 100_000, TOO_LONG),
        (lambda: HEAD + b"[[strata]]\n" * 50_001, "50,000 strata"),
        (lambda: HEAD + b"\n" * 1_000_000, TOO_LONG),
    ],
)
def test_a_list_or_text_past_its_bound_is_refused_in_little_memory(make, said):
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=said):
            from_toml(data)
        _now, peak_bytes = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak_bytes < 100e6


def test_a_study_whose_plans_name_the_most_zones_opens():
    zones = tuple(f'Desa "{number}"' for number in range(500))
    measure = Measure(zones=zones, except_zones=zones, keep=True)
    saved = replace(from_toml(STUDY.read_bytes()), plans=(Plan(measures=(measure,) * 110),))
    assert from_toml(to_toml(saved)).plans == saved.plans


@pytest.mark.parametrize(
    ("fault", "said"),
    [
        ("area_ha = 1.2.3", "Line 100003 .*1.2.3"),
        ("area = 1", "did you mean area_ha"),
        (f"name = '{'a' * 50_001}'", TOO_LONG),
        ("[settings]\nyears = 999", "999"),
        ("[[plans]]\n[[plans.measures]]\nkeep = true\nzones = [\n" + ' "a",\n' * 501 + "]", "500"),
    ],
    ids=range(5),
)
def test_a_fault_in_a_large_study_is_found_without_parsing_its_strata(fault, said, monkeypatch):
    stratum = '[[strata]]\nname = "Blok \\"A\\""\narea_ha = 1e-05\nland_use = "shrub"\n\n'
    parsed, loads = [], tomllib.loads
    monkeypatch.setattr(tomllib, "loads", lambda text: parsed.append(text) or loads(text))
    with pytest.raises(InputError, match=said):
        from_toml(HEAD + f"{stratum * 20_000}[[strata]]\n{fault}\n".encode())
    assert not any("Blok" in text for text in parsed)


def test_a_map_that_would_not_open_again_is_not_saved(monkeypatch):
    saved = from_toml(STUDY.read_bytes())
    monkeypatch.setattr(saving, "MAX_FILE_BYTES", len(to_toml(saved)) - 1)
    with pytest.raises(InputError, match="larger cells"):
        to_toml(saved)
