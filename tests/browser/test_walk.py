"""Every page, language and preset. The fixtures catch crashes and stray requests."""

import re

import pytest
from playwright.sync_api import expect

from peatsim import changed, load_scenario
from peatsim.i18n import LANGUAGES, _, use_language
from peatsim.scenario import links
from peatsim.scenario.presets import PRESETS
from peatsim.ui.frame import PAGES
from tests.browser.harness import PHONE
from tests.catalogues import catalogue_entries

HOSTILE_NAME = "=1+1 <b>x</b> ![p](/trap.png) <img src=/trap.png> $a$ :red[r]"
# A raw key, an unfilled placeholder, or a number that is none.
LEAKS = re.compile(
    r"\b[a-z]+_(?:cm|ha|m|yr|tco2e?|pct|years?)\b|\{\w+\}|\b(?:nan|NaN|inf|undefined)\b"
)
ENGLISH_SENTENCES = [
    entry.id
    for _file, entry in catalogue_entries()
    if isinstance(entry.id, str) and len(entry.id) > 20 and entry.id not in entry.string
]


def pages_of(visitor):
    for key in PAGES:
        visitor.go(key)
        yield key


def views_of(visitor):
    tabs = visitor.page.get_by_role("tablist").first.get_by_role("tab")
    closed = [tab for tab in tabs.all() if tab.get_attribute("aria-selected") != "true"]
    yield
    for tab in closed:
        tab.click()
        visitor.settle()
        yield


def assert_reads_well(visitor, language, place):
    text = visitor.text
    assert not visitor.crashed, place
    assert LEAKS.findall(text) == [], place
    if language != "en":
        assert [one for one in ENGLISH_SENTENCES if one in text] == [], place


@pytest.mark.short
@pytest.mark.parametrize("language", LANGUAGES)
def test_every_page_opens_and_keeps_the_scenario(visitor, language):
    scenario = load_scenario("degraded")
    visitor.open("evidence", scenario, lang=language)
    for key in pages_of(visitor):
        with use_language(language):
            expect(visitor.page).to_have_title(f"{_(PAGES[key].title)} · peatsim")
        assert_reads_well(visitor, language, key)
        assert links.from_link(visitor.page.url) == scenario


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_preset_on_the_pages_that_show_the_scenario(visitor, language):
    for preset in PRESETS:
        visitor.open("subsidence", load_scenario(preset), lang=language)
        assert_reads_well(visitor, language, preset)
        visitor.go("explore")
        for _view in views_of(visitor):
            assert_reads_well(visitor, language, preset)


def test_every_view_in_indonesian_fits_a_phone(new_visitor):
    visitor = new_visitor(viewport=PHONE).open("evidence", lang="id")
    for key in pages_of(visitor):
        for _view in views_of(visitor):
            assert_reads_well(visitor, "id", key)
            main = visitor.page.get_by_test_id("stMain")
            assert main.evaluate("main => main.scrollWidth - main.clientWidth") <= 0, key


def test_a_name_stays_text_on_every_page(visitor):
    asked = []
    visitor.page.on("request", lambda request: asked.append(request.url))
    visitor.open(scenario=changed(load_scenario("degraded"), {"name": HOSTILE_NAME}))
    visitor.click("Compare", "button").click("As the baseline")
    assert HOSTILE_NAME in visitor.text
    for key in pages_of(visitor):
        for _view in views_of(visitor) if key in ("explore", "compare") else [None]:
            assert visitor.page.locator("b, strong").get_by_text("x", exact=True).count() == 0
            assert visitor.page.locator(".katex, img[src*=trap]").count() == 0
    assert [url for url in asked if "trap" in url] == []
