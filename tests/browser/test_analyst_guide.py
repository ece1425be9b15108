"""Both analyst's guides, followed in a browser. What they quote is read from their own text."""

import re
from collections import defaultdict

import pytest

from peatsim.formatting import number, tonnes
from peatsim.i18n import _, use_language
from peatsim.land.dome import dome_layers
from peatsim.scenario import LandUse
from tests.browser.analyst_steps import follow_the_guide
from tests.catalogues import ROOT

GUIDES = {"en": "analyst.md", "id": "analyst.id.md"}
# Agus et al. 2011, Eq. 12.
TCO2_HA_YR_CM = 0.7 * 0.91
_FIGURE = r"\d+(?:[.,]\d+)*"


def steps_of(language):
    """Each numbered section on one line, without its pictures and the numbers of its lists."""
    text = (ROOT / "docs" / GUIDES[language]).read_text("utf-8")
    text = re.sub(r"^(\d\. |!\[.*)", "", text, flags=re.MULTILINE)
    sections = re.findall(r"^## (\d)\.(.*?)(?=^## )", text, re.MULTILINE | re.DOTALL)
    return {int(step): " ".join(words.split()) for step, words in sections}


def shrub_ha():
    """By counting the cells of the cover map, which are 50 m wide."""
    land = dome_layers()
    is_shrub = land.cover.index == land.cover.names.index(LandUse.SHRUB.label)
    return (is_shrub & (land.thickness_m > 0)).sum() * 0.25


@pytest.mark.parametrize("language", GUIDES)
def test_the_page_shows_what_the_guide_says(visitor, language):
    seen = defaultdict(str)

    def look(step, picture=None):
        # A table is drawn on a canvas, and has its cells as hidden text.
        cells = visitor.page.locator("canvas td").all_text_contents()
        seen[step] += " ".join(["", *visitor.text.split(), *cells])

    area_ha = shrub_ha()
    yearly_tco2 = area_ha * TCO2_HA_YR_CM * (60 - 10)
    with use_language(language):
        brief, study = follow_the_guide(visitor, look)
        avoided = " ".join(f"{tonnes(yearly_tco2 * 25)} CO₂".split())
        plan_name = _("Best plan")
        # What the guide quotes from elsewhere than the page.
        worked_out = {
            3: ["2026"],
            4: [number(area_ha), number(TCO2_HA_YR_CM, 3), "60", "25"],
            5: ["30000000"],
        }

    steps = steps_of(language)
    assert list(steps) == list(seen)
    missing = []
    for step, text in steps.items():
        missing += [
            (step, one) for one in re.findall(r"\*\*(.+?)\*\*", text) if one not in seen[step]
        ]
        known = {*re.findall(_FIGURE, seen[step]), *worked_out.get(step, ())}
        missing += [(step, one) for one in re.findall(_FIGURE, text) if one not in known]
    assert not missing, str(missing)
    assert f"= {avoided}" in steps[4] and f"**{avoided}**" in steps[4]
    assert plan_name in brief.decode() and b"W18" in study
