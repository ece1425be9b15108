import base64
import gzip
import json
import re

import pytest

from peatsim import __version__, changed, load_scenario
from peatsim.i18n import use_language
from peatsim.report import simulator, simulator_html
from tests.report.reading import ODD_NAMES, Brief

GUIDEBOOK = load_scenario("guidebook")


def depths(data):
    packed = re.findall(rb'class="depth">(.*?)<', data)
    return [json.loads(gzip.decompress(base64.b64decode(one))) for one in packed]


def stops(page):
    return {one["name"]: json.loads(one["data-texts"]) for tag, one in page.tags if tag == "input"}


@pytest.fixture
def few_stops(monkeypatch):
    few = {"area_ha": [1, 100], "drainage_depth_cm": [0, 20, 40, 100], "rotation_years": [10]}
    monkeypatch.setattr(simulator, "_STOPS", few)
    simulator._within_the_limit.cache_clear()
    yield
    simulator._within_the_limit.cache_clear()


def test_it_is_the_users_own_scenario_in_their_language(few_stops):
    own = {"name": ODD_NAMES[2], "area_ha": 12.5, "drainage_depth_cm": 62.5, "years": 1}
    with use_language("id"):
        data = simulator_html(changed(load_scenario("keep-forest"), own))
    page = Brief(data)
    assert stops(page)["area_ha"] == ["1", "12,5", "100"]
    assert stops(page)["drainage_depth_cm"] == ["0", "20", "40", "62,5", "100"]
    assert ODD_NAMES[2] in page.texts and "i" not in [tag for tag, _attributes in page.tags]
    assert f"peatsim {__version__}" in page.text and "Metode: Agus 2010" in page.text
    fetched = {one.get("src") or one.get("href") for tag, one in page.tags if tag != "a"}
    assert fetched == {None, "data:,"}
    # Eq. 12 at 100 cm, on 100 ha for one year: 0.7 × 0.91 × 100 × 100.
    assert depths(data)[-1]["byArea"][-1][0]["readings"][0][1] == "6.370 t CO₂"


def test_a_file_past_the_limit_gives_up_depths_but_not_the_users_own(few_stops, monkeypatch):
    monkeypatch.setattr(simulator, "MAX_BYTES", len(simulator_html(GUIDEBOOK)) - 1)
    simulator._within_the_limit.cache_clear()
    data = simulator_html(GUIDEBOOK)
    assert len(data) <= simulator.MAX_BYTES
    assert stops(Brief(data))["drainage_depth_cm"] == ["0", "40", "60"] and len(depths(data)) == 3
