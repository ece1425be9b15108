"""Plans, wells and cores through ``peatsim landscape`` and ``peatsim.landscape``."""

import pickle
import re
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

from peatsim import InputError, landscape
from peatsim.spreadsheets import xlsx_bytes
from tests.catalogues import ROOT
from tests.plans.small_study import FILES, MAPS, TCO2_HA_YR_CM, WELLS

SHORT = "--set years=4"
TWO = f"land.csv --plan limit-40cm --plan rewet-idle {SHORT}"
# 100 ha from 60 to 40 cm, and 50 ha from 50 to 10.
EACH_TCO2 = TCO2_HA_YR_CM * 2000 * 4
HOSTILE = "=1+1 <b>[a/b]: a name too long for any sheet"
MERANG = ROOT.parent / "shared/maps/merang"


def names(document):
    return [plan["name"] for plan in document["plans"]]


def keys_in(value):
    """Of every object in some JSON, however deep."""
    if isinstance(value, dict):
        return {*value, *keys_in(list(value.values()))}
    return {key for one in value for key in keys_in(one)} if isinstance(value, list) else set()


def test_each_plan_adds_up_and_the_first_is_at_the_top(document):
    found = document(f"{TWO} --set first_year=2027")
    for plan in found["plans"]:
        assert plan["avoided_tco2"] == approx(EACH_TCO2)
        for part in ("yearly", "measures", "by_zone", "actions"):
            for key in ("avoided_tco2", "credits_tco2e"):
                assert sum(row[key] for row in plan[part]) == approx(plan[key]), (part, key)
        sources = [f"credits_{one}_tco2e" for one in ("peat", "forest", "plants")]
        assert pd.DataFrame(plan["yearly"])[sources].sum().sum() == approx(plan["credits_tco2e"])
    first, second = found["plans"]
    assert (found["yearly"], found["credits_tco2e"]) == (first["yearly"], first["credits_tco2e"])
    assert [row["calendar_year"] for row in first["yearly"]] == [2027, 2028, 2029, 2030]
    assert first["credits_drains_left_tco2e"] is None
    assert 0 < second["credits_drains_left_tco2e"] < second["credits_tco2e"]
    assert second["actions"][0]["label"] == "Rewet 50.0 ha of shrub in Idle"


def test_no_key_comes_and_goes_and_each_is_in_the_manual(document):
    bare, full = document(f"{MAPS} {SHORT}"), document(f"{MAPS} {WELLS} --plan limit-40cm {SHORT}")
    assert list(bare) == list(full) and list(bare["plans"][0]) == list(full["plans"][0])
    for key in ("cores", "baseline", "observed_loss"):
        assert list(bare[key]) == list(full[key])
    manual = " ".join(path.read_text("utf-8") for path in (ROOT / "docs").glob("*.md"))
    new = keys_in([full[key] for key in ("plans", "baseline", "wells", "measured_depths", "cores")])
    assert [key for key in new if not re.search(rf"`{key}\b", manual)] == []


def test_the_text_leads_with_the_baseline_the_plans_and_the_verdict(command):
    text = command(TWO).out
    said = ("Nothing burns", "Rewet idle land ", "avoids most", "1. Raise", "Action ", "Zone ")
    assert sorted(said, key=text.index) == list(said)


def test_what_a_table_or_a_study_brings_follows_the_plans_given(document):
    own = "Projects as given"
    first = document(f"{TWO} --set rewet_to_cm=30 -o s.toml")
    assert names(first) == ["Hold plantations at 40 cm", "Rewet idle land", own]
    assert names(document("s.toml")) == names(first)
    assert names(document("s.toml --plan rewet-idle")) == [names(first)[at] for at in (1, 0, 2)]
    again = document("s.toml --set rewet_to_cm=45")
    assert names(again) == names(first)
    assert again["plans"][2]["avoided_tco2"] == approx(TCO2_HA_YR_CM * (1500 + 250) * 4)
    full = document("s.toml" + " --plan no-clearing" * 6)
    assert len(set(names(full))) == 8 and f'were not run: "{own}"' in " ".join(full["notices"])


def test_a_study_with_only_the_tables_projects_still_follows_rewet_to_cm(document):
    document(f"land.csv {SHORT} --set rewet_to_cm=30 -o s.toml")
    assert document("s.toml --set rewet_to_cm=55")["avoided_tco2"] == approx(EACH_TCO2 / 4)


def test_notices_cover_every_plan_once(document):
    costs = "--set restoration_usd_ha=900"
    notices = document(f"land.csv --plan no-clearing --plan rewet-idle {costs} {SHORT}")["notices"]
    assert len(set(notices)) == len(notices) and not any("no effect" in one for one in notices)
    assert sum("“Stop clearing” reaches no land" in one for one in notices) == 1
    assert any(one.startswith("“Rewet idle land”: ") and "10 cm" in one for one in notices)


def test_python_gives_what_the_command_does(document, folder):
    (folder / "half.toml").write_text("[[measures]]\ndrainage_depth_cm = 40\nshare_pct = 50")
    plans = "--plan limit-40cm --plan half.toml --plan half.toml"
    printed = document(f"{MAPS} {WELLS} --cores cores.csv {plans} {SHORT}")
    half = {"name": "half", "measures": [{"drainage_depth_cm": 40, "share_pct": 50}]}
    result = landscape(
        maps={"cover": "cover.tif", "peat": Path("peat.tif")},
        plans=["limit-40cm", folder / "half.toml", half],
        wells="wells.csv",
        well_places="places.csv",
        cores="cores.csv",
        settings={"years": 4},
        reading={"unit": {"peat": "m"}, "cell_size_m": 1000},
    )
    assert result.to_dict() == printed
    assert list(result.plans["name"]) == list(result.credit_tables) == names(printed)
    credits_tco2e = [table["credits_tco2e"].sum() for table in result.credit_tables.values()]
    assert credits_tco2e == approx(list(result.plans["credits_tco2e"]))
    pickle.loads(pickle.dumps(result)).save("s.toml")
    assert landscape("s.toml").to_dict() == printed
    with pytest.raises(InputError, match="an input itself"):
        result.save("cover.tif")


def test_python_takes_words_in_place_of_maps(folder):
    maps, reading = {"cover": "oil_palm", "boundary": "zones.gpkg"}, {"thickness": "3m"}
    result = landscape(maps=maps, reading=reading, settings={"years": 1})
    assert result.area_ha == approx(700, rel=0.01) and set(result.strata["thickness_m"]) == {3}


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({}, "Give either"),
        ({"strata": "land.csv", "maps": {"peat": "peat.tif"}}, "Give either"),
        ({"maps": {"covers": "cover.tif"}}, "did you mean cover"),
        ({"maps": {"cover": 5}}, "the path of a file"),
        ({"strata": "land.csv", "plans": [5]}, "a ready plan's key"),
        ({"strata": "land.csv", "plans": [{"measures": [{}]}]}, "does nothing"),
        ({"strata": "land.csv", "reading": {"cell_size_m": "fine"}}, "use a number"),
    ],
)
def test_bad_arguments_are_refused(folder, arguments, said):
    with pytest.raises(InputError, match=said):
        landscape(**arguments)


def test_the_workbook_and_the_brief_have_each_plan_and_names_stay_text(folder):
    plans = [{"name": HOSTILE, "measures": [{"drainage_depth_cm": cm}]} for cm in (40, 50)]
    result = landscape("land.csv", plans=plans, settings={"years": 4})
    result.save("s.xlsx")
    book = pd.read_excel("s.xlsx", None, engine="calamine")
    assert list(book["Plans compared"]["Plan"]) == ["No plan", HOSTILE, f"{HOSTILE} (2)"]
    assert list(book["Measures"]["Avoided (t CO₂)"]) == approx([EACH_TCO2 * 1.25, EACH_TCO2 / 2])
    tables = [table for name, table in book.items() if name.startswith("Credits ")]
    assert [one["Credits"].sum() for one in tables] == approx(list(result.plans["credits_tco2e"]))
    result.save("s.html")
    page = (folder / "s.html").read_text("utf-8").partition("</main>")[0]
    assert HOSTILE not in page and "<canvas" not in page
    said = ("What to do", "Nothing burns", "Plans compared", "avoids most", "rests on")
    assert sorted(said, key=page.index) == list(said)


def test_wells_set_the_depth_and_new_ones_replace_those_of_a_study(document, folder):
    def palms_cm(found):
        return {one["drainage_depth_cm"] for one in found["strata"] if "Estate" in one["cover"]}

    document(f"{MAPS} {SHORT} -o bare.toml")
    measured = document(f"bare.toml {WELLS} -o s.toml")
    (group,) = measured["measured_depths"]
    assert (group["places"], group["mean_cm"], group["error_cm"]) == approx((3, 70, 10 / 3**0.5))
    assert palms_cm(measured) == {70}
    (folder / "wells.csv").write_bytes(FILES["wells.csv"].partition(b"\nC")[0])
    too_few = document(f"s.toml {WELLS}")
    assert palms_cm(too_few) == {60} and "70.0" not in " ".join(too_few["notices"])


def test_cores_set_the_peat_and_its_samples_unless_those_were_set(document, folder):
    def saved(flags):
        document(f"{flags} -o out.toml")
        text = (folder / "out.toml").rename("s.toml").read_text("utf-8")
        return [float(re.search(rf"{key} = (.*)", text)[1]) for key in ("samples", "carbon_pct")]

    assert saved(f"land.csv {SHORT} --cores cores.csv") == approx([12, 50])
    (folder / "one.csv").write_text("Core,Depth (cm),BD,Carbon (%)\nA,0-400,0.1,45\n")
    assert saved("s.toml --cores one.csv") == approx([10, 45])
    assert saved("s.toml --cores cores.csv --set peat_samples=3") == approx([3, 50])
    assert saved("s.toml --cores cores.csv") == approx([3, 50])


def test_each_file_gets_its_own_corrections(command, document, folder):
    for name, changed in (
        ("cores", "Carbon (%)"),
        ("places", "X"),
        ("wells", "Depth to water (cm)"),
    ):
        table = pd.read_csv(f"{name}.csv")
        other = table.assign(**{changed: table[changed] - 9})
        (folder / f"{name}.xlsx").write_bytes(xlsx_bytes({"Old": other, "New": table}))
    flags = f"{MAPS} {SHORT} --wells wells.xlsx --well-places places.xlsx --cores cores.xlsx"
    for answer in ("--sheet New", "--read places.sheet=New", "--read cores.sheet=New"):
        assert answer in command(flags).err
        flags += f" {answer}"
    found = document(f"{flags} --where Well!=Z")
    assert (found["cores"]["carbon_pct"], found["measured_depths"][0]["mean_cm"]) == approx(
        (50, 70)
    )
    assert "picks readings of wells" in " ".join(found["notices"])


@pytest.mark.skipif(not MERANG.exists(), reason="The files of Merang are not beside the project")
def test_merang():
    result = landscape(
        maps={"cover": "drained_forest", "peat": MERANG / "depth_extended.tif"},
        wells=MERANG / "WTL_Other_2020.csv",
        well_places=MERANG / "dipwells.gpkg",
        settings={"years": 1},
    )
    assert result.to_dict()["measured_depths"][0]["places"] == 38
    assert set(result.strata["drainage_depth_cm"].round(1)) == {9.3}
