"""With a budget and the second plan chosen, every view gives the same answer."""

import html
import io
import json
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from tests.browser.test_landscape import answer, save
from tests.browser.test_maps import canvas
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
    visitor = new_visitor().open("landscape").click("From a table")
    visitor.upload("first.toml", (tmp_path / "first.toml").read_bytes())
    visitor.choose("Plan", "Rewet idle land").click("Map", "tab")

    readings = visitor.page.locator(".peatsim-readings").get_by_test_id("stMetricValue")
    amount, _baseline, area = map(plain, readings.all_inner_texts())
    assert HEADLINE.endswith(f"{amount} on {area}")
    assert HEADLINE in plain(canvas(visitor).get_attribute("aria-label"))
    brief = plain(html.unescape(save(visitor, "Brief to print").decode().partition("</main>")[0]))
    sheets = pd.read_excel(io.BytesIO(save(visitor, "Results (xlsx)")), None, engine="calamine")
    notes = plain(" ".join(sheets["Notes"]["Notes"]))
    (tmp_path / "second.toml").write_bytes(study := save(visitor, "Save the study"))
    document = json.loads(cli("landscape", "second.toml", "--json").out)
    terminal = plain(cli("landscape", "second.toml").out)

    sentence, verdict = plain(document["answer"]["sentence"]), plain(document["verdict"])
    assert sentence.startswith(HEADLINE) and verdict.startswith(VERDICT)
    assert verdict in plain(visitor.text)
    for view in (brief, notes, terminal):
        assert sentence in view and verdict in view
    row = sheets["Plans compared"].set_index("Plan").loc["Rewet idle land"]
    for found in (
        [document["answer"]["planned_ha"], document["answer"]["avoided_tco2"]],
        [row["Land changed (ha)"], row["Avoided (t CO₂)"]],
    ):
        assert found == pytest.approx([40, AVOIDED_TCO2])

    other = new_visitor().open("landscape").click("From a table").upload("second.toml", study)
    expect(answer(other)).to_have_text(re.compile(r"7,640\st\sCO₂"))
