"""The examples of docs/python.md, against hand calculations from the guidebook's Eq. 12."""

import re
from dataclasses import fields

from pytest import approx

from tests.catalogues import ROOT

PAGE = (ROOT / "docs/python.md").read_text("utf-8")
REFERENCE = (ROOT / "docs/reference.md").read_text("utf-8")
SCENARIO, COMPARISON, LANDSCAPE = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)
TCO2_HA_YR_CM = 0.7 * 0.91


def result_of(example, capsys):
    names = {}
    exec(example, names)
    printed = capsys.readouterr().out.splitlines()
    assert all(figure in printed for figure in re.findall(r"# (\d+)$", example, re.MULTILINE))
    return names["result"]


def undocumented(result, *frames):
    names = [one.name for one in fields(result) if not one.name.startswith("_")]
    columns = [column for frame in frames for column in frame]
    return [name for name in names if f"`{name}`" not in PAGE] + [
        column for column in columns if f"`{column}`" not in REFERENCE
    ]


def test_one_scenario(capsys):
    assert result_of(SCENARIO, capsys).totals.e_bo_tco2 == approx(TCO2_HA_YR_CM * 60 * 25 * 500)


def test_a_comparison(capsys):
    result = result_of(COMPARISON, capsys)
    e_bo_tco2 = TCO2_HA_YR_CM * 60 * 1200 * (25 + 24 + 23 + 22 + 21)
    assert result.avoided_tco2 == approx(2_202_000 + 4_181_756 + e_bo_tco2 - 880_800, abs=1)
    sources = result.by_source.set_index("source")
    assert list(sources.loc["e_bo"]) == approx([e_bo_tco2, 0, e_bo_tco2])
    assert sources["avoided_tco2e"].sum() == approx(result.avoided_tco2e)

    yearly = result.yearly
    taken = ["project", "leakage", "deductions", "buffer", "carried"]
    left_tco2e = yearly["baseline_tco2e"] - sum(yearly[f"{one}_tco2e"] for one in taken)
    assert list(yearly["credits_tco2e"]) == approx(list(left_tco2e))
    assert yearly["credits_tco2e"].sum() == approx(result.credits_tco2e)
    n2o_tco2e = result.to_dict()["avoided_by_source_tco2e"]["n2o"]
    # A third of the oxidation is past the legal 40 cm.
    claimed_tco2e = result.avoided_tco2e - n2o_tco2e - e_bo_tco2 / 3
    assert yearly["leakage_tco2e"].sum() == approx(0.1 * claimed_tco2e)
    assert undocumented(result, yearly, result.by_source) == []


def test_a_landscape(capsys):
    result = result_of(LANDSCAPE, capsys)
    before, after = (TCO2_HA_YR_CM * ha_cm for ha_cm in (1000 * 60 + 500 * 80, 1500 * 40))
    assert dict(result.totals["e_bo_tco2"]) == approx(
        {"baseline": 20 * before, "project": 20 * after}
    )
    assert list(result.yearly["avoided_tco2"]) == approx([before - after] * 20)
    assert result.yearly["net_tco2"].sum() == approx(result.totals.loc["baseline", "net_tco2"])
    assert list(result.strata["avoided_tco2"]) == approx([TCO2_HA_YR_CM * 20_000 * 20] * 2)
    assert undocumented(result, result.yearly, result.problems) == []
