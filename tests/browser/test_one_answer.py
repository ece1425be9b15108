"""With a budget and the second plan chosen, every view gives the same answer."""

import html
import io
import json
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.on_landscape import answer, canvas, choose_plan, drop, save, says
from tests.plans.small_study import FILES, MAPS, TCO2_HA_YR_CM

# The budget raises the water on 40 ha, at 2,050 USD each: under the shrub, from 40 to 10 cm.
FLAGS = (
    f"{MAPS} --plan limit-40cm --plan rewet-idle --set years=10"
    " --set budget_usd=82000 --set running_usd_ha_yr=0"
)
AVOIDED_TCO2 = 40 * TCO2_HA_YR_CM * 30 * 10
HEADLINE = "Within the budget, “Rewet idle land” avoids 7,640 t CO₂ on 40.0 ha"
VERDICT = "Within the budget, “Rewet idle land” avoids most: 7,640 t CO₂"


def plain(text):
    return " ".join(text.split())


def test_the_page_the_map_the_brief_the_workbook_and_the_json_agree(
    new_visitor, cli, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    for name, data in FILES.items():
        (tmp_path / name).write_bytes(data)
    assert cli("landscape", *FLAGS.split(), "-o", "first.toml").code == 0
    visitor = new_visitor().open("landscape")
    drop(visitor, {"first.toml": (tmp_path / "first.toml").read_bytes()})
    choose_plan(visitor, "Rewet idle land")

    expect(visitor.page.locator(".st-key-headline")).to_have_text(
        "Within the budget, “Rewet idle land” avoids7,640 t CO₂"
    )
    expect(canvas(visitor)).to_have_accessible_name(re.compile(HEADLINE.replace(" ", r"\s")))
    brief = plain(html.unescape(save(visitor, "Brief to print").decode().partition("</main>")[0]))
    sheets = pd.read_excel(io.BytesIO(save(visitor, "Results (xlsx)")), None, engine="calamine")
    notes = plain(" ".join(sheets["Notes"]["Notes"]))
    (tmp_path / "second.toml").write_bytes(study := save(visitor, "Save the study"))
    document = json.loads(cli("landscape", "second.toml", "--json").out)
    terminal = plain(cli("landscape", "second.toml").out)

    sentence, verdict = plain(document["answer"]["sentence"]), plain(document["verdict"])
    assert sentence.startswith(HEADLINE) and verdict.startswith(VERDICT)
    says(visitor.click("Plans compared", "tab"), verdict)
    for view in (brief, notes, terminal):
        assert sentence in view and verdict in view
    row = sheets["Plans compared"].set_index("Plan").loc["Rewet idle land"]
    for found in (
        [document["answer"]["planned_ha"], document["answer"]["avoided_tco2"]],
        [row["Land changed (ha)"], row["Avoided (t CO₂)"]],
    ):
        assert found == pytest.approx([40, AVOIDED_TCO2])

    other = drop(new_visitor().open("landscape"), {"second.toml": study})
    expect(answer(other)).to_have_text(re.compile(r"7,640\st\sCO₂"))
