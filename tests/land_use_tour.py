"""Take land uses through the pages and reports: ``python -m tests.land_use_tour KEY``."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from unittest.mock import patch

import pandas as pd
from streamlit.testing.v1 import AppTest

import peatsim
from peatsim import Scenario, changed, simulate
from peatsim.charts.cross_section import Panel, animation, rewetted
from peatsim.report import brief_html, simulator, simulator_html, workbook_xlsx
from peatsim.scenario import Method
from peatsim.scenario.links import to_token
from peatsim.ui.frame import PAGES

CHECKOUT = Path(peatsim.__file__).parents[1]


def scenario_of(key):
    return Scenario(land_use=key, years=4, vegetation_age_years=3, peat={"drained_years_ago": 9})


def through_one_sites_reports(key):
    scenario = scenario_of(key)
    label, project = scenario.land_use.label, rewetted(scenario, 1, 10, reforest=False)
    for method in Method:
        assert simulate(changed(scenario, {"method": method})).yearly.notna().all(axis=None)
    picture = animation(Panel("One", scenario), Panel("Two", project)).picture
    assert label in picture["panels"][0]["frames"][-1]["cover"]
    assert label in brief_html(scenario).decode()
    assert workbook_xlsx(scenario).startswith(b"PK")
    assert peatsim.compare(scenario, project).avoided_tco2 != 0
    # Only at the scenario's own stops, since the full sliders take many seconds.
    with patch.dict(simulator._STOPS, dict.fromkeys(simulator._STOPS, ())):
        assert label in simulator_html(scenario).decode()


def through_pages(key, pages):
    """Each page opens on the scenario, as from a link."""
    app = AppTest.from_file(CHECKOUT / "app.py", default_timeout=120)
    for page in pages:
        app.query_params["s"] = to_token(scenario_of(key))
        app.switch_page(PAGES[page].script).run()
        assert not (app.exception or app.error), (page, app.exception, app.error)


def through_a_map(keys, folder):
    """A strip of land for each, on the Landscape page and in its brief and workbook."""

    def strip(west, east, **properties):
        ring = [[west, -2], [east, -2], [east, -1.99], [west, -1.99], [west, -2]]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": properties, "geometry": geometry}

    edges = [111 + step / 100 for step in range(len(keys) + 1)]
    layers = {
        "cover": [strip(*edges[place : place + 2], cover=key) for place, key in enumerate(keys)],
        "peat": [strip(edges[0], edges[-1], thickness_m=4)],
    }
    command = [sys.executable, "-m", "peatsim", "landscape", "--set", "years=4"]
    for name, features in layers.items():
        path = folder / f"{name}.geojson"
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
        command += [f"--{name}", path]
    brief, workbook = folder / "brief.html", folder / "workbook.xlsx"
    subprocess.run([*command, "-o", brief, "-o", workbook], cwd=CHECKOUT, check=True)
    assert "<canvas" in brief.read_text("utf-8")
    for land_use in (scenario_of(key).land_use for key in keys):
        assert land_use.label in pd.read_excel(workbook, "Strata", engine="calamine").to_string()

    app = AppTest.from_file(CHECKOUT / "app.py", default_timeout=120)
    app.switch_page(PAGES["landscape"].script).run()
    next(button for button in app.button if button.label == "Change the land").click().run()
    for name in layers:
        path = folder / f"{name}.geojson"
        box = next(box for box in app.file_uploader if box.key.startswith("all_files"))
        box.upload(path.name, path.read_bytes())
    app.run()
    next(button for button in app.button if button.label == "Use this land").click().run()
    assert not (app.exception or app.error), (app.exception, app.error)
    # A strip is a hundredth of a degree each way, or 123 ha.
    shown = str([one.proto for one in app.main if hasattr(one, "proto")])
    assert f"{123 * len(keys):,} ha" in shown.replace("\\", ""), re.findall(r"[\d,.]+ ha", shown)


if __name__ == "__main__":
    through_one_sites_reports(sys.argv[1])
    through_pages(sys.argv[1], PAGES)
    with tempfile.TemporaryDirectory() as empty:
        through_a_map(sys.argv[1:], Path(empty))
