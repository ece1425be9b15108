"""Work outlasts a reload, and stays with its browser and its tab."""

import re
import sys

import pytest
from playwright.sync_api import expect

from peatsim import Scenario, load_scenario
from peatsim.policy import saving
from peatsim.policy.comparison import starting_comparison
from peatsim.scenario import files, links
from tests.browser.harness import PHONE, serving
from tests.browser.on_landscape import answer, expect_baseline, open_files, type_area, use

FARM = Scenario(name="Farm by the river", area_ha=1, drainage_depth_cm=95)
EXAMPLE = "An invented peat dome"


def strata(area_ha):
    """Grown shrub under Eq. 12: 0.637 × 60 cm × 25 years = 955.5 t CO2 for each hectare."""
    header = "Blok;Luas (ha);Tebal gambut (cm);Tutupan lahan;TMAT (cm);Umur tanaman"
    return f"{header}\nA;{area_ha};500;Semak;60;30\n".encode()


def answers(visitor, text):
    expect_baseline(visitor, f"{text} t")


@pytest.mark.short
def test_a_reload_keeps_the_work_and_a_link_does_not_give_it_away(new_visitor):
    visitor = new_visitor().open("lessons")
    visitor.click("3. The 40 cm limit").click("It stops", "button").slide("Drainage depth", -5)
    visitor.go("subsidence").choose("Beside it", "From a file or link")
    visitor.page.locator(".st-key-popover-beside button").first.click()
    visitor.settle().upload("farm.toml", files.to_toml(FARM).encode())
    visitor.page.keyboard.press("Escape")
    open_files(visitor.settle().go("landscape"), {"blok.csv": strata(100)})
    use(type_area(visitor, 1, "200"))
    answers(visitor, "191,000")

    answers(visitor.reload(), "191,000")
    assert "blok.csv" in visitor.text
    use(type_area(visitor, 1, "400"))
    answers(visitor, "382,000")
    address = visitor.page.url
    expect(visitor.go("subsidence").page.locator(".player")).to_contain_text(FARM.name)
    assert "The best answer is" in visitor.go("lessons").text

    assert [one for one in visitor.context.cookies() if one["value"] in address] == []
    stranger = new_visitor()
    stranger.page.goto(address)
    assert EXAMPLE in stranger.settle().text and "blok.csv" not in stranger.text


def test_each_tab_has_its_own_work_until_one_starts_afresh(visitor):
    first = open_files(visitor.open("landscape"), {"first.csv": strata(200)})
    second = first.new_tab().open("landscape")
    answers(second, "191,000")
    answers(open_files(second, {"second.csv": strata(400)}), "382,000")
    answers(first.reload(), "191,000")

    # A browser may drop a tab from memory, and load it again after the other has been used.
    address = second.page.url
    second.page.goto("about:blank")
    first.click("Change it", "button")
    second.page.goto(address)
    answers(second, "382,000")

    first.click("Start afresh", "button")
    with second.page.expect_navigation(), first.page.expect_navigation():
        first.page.get_by_role("button", name="Clear my work").click()
    for tab in (first, second):
        expect(answer(tab)).to_have_text("11.2 Mt CO₂")
        assert EXAMPLE in tab.settle().go("landscape").text


def test_a_pasted_link_opens_what_it_holds_beside_the_kept_work(visitor):
    open_files(visitor.open("landscape"), {"blok.csv": strata(200)})
    for name in ("First estate", "Second estate"):
        comparison = starting_comparison(Scenario(name=name))
        assert name in visitor.open("compare", FARM, c=saving.to_token(comparison)).text
    assert links.from_link(visitor.page.url) == FARM
    answers(visitor.open("landscape"), "191,000")
    assert links.from_link(visitor.page.url) == load_scenario("guidebook")
    assert "Second estate" in visitor.go("compare").text


def test_back_goes_to_the_last_page_and_not_through_a_sliders_moves(visitor):
    visitor.open("subsidence", load_scenario("limit-40cm")).go("explore")
    for _move in range(2):
        visitor.slide("Drainage depth", 1)
    visitor.page.go_back()
    expect(visitor.page.locator(".player")).to_contain_text("Oil palm at the 40 cm limit (changed)")


def test_a_menu_link_works_with_a_popover_open_and_resets_nothing(visitor):
    visitor.open("", FARM).click("Save and share", "button")
    visitor.go("evidence").go("explore").click("Save and share", "button")
    assert links.from_link(visitor.page.url) == FARM


# Streamlit forgets a session as soon as it is cut off, and a browser may keep 1 MB.
FORGETFUL = """
from peatsim.cli.serve import dashboard_script
from peatsim.ui.keeping import shelf, tab
from streamlit.web import cli

tab.SHELF.limits = shelf.Limits(browser_bytes=shelf.MB)
flags = "--server.port={port} --server.headless=true --server.disconnectedSessionTTL=0"
cli.main(["run", str(dashboard_script()), "--server.address=127.0.0.1", *flags.split()])
"""


def test_a_phone_wakes_to_its_work_and_hears_what_is_too_large_to_keep(new_visitor):
    with serving([sys.executable, "-c", FORGETFUL]) as server:
        phone = new_visitor(server.url, viewport=PHONE).open("lessons")
        menu = phone.page.locator(".st-key-menu")
        assert menu.bounding_box()["height"] < 60
        phone.click("3. The 40 cm limit").click("It stops", "button").slide("Drainage depth", -5)
        open_files(phone.go("landscape"), {"blok.csv": strata(100)})
        assert menu.bounding_box()["height"] < 60
        use(type_area(phone, 1, "200"))

        phone.page.evaluate("(window.before = window.socket).close()")
        phone.page.wait_for_function("window.socket !== window.before")
        answers(phone.settle(), "191,000")
        use(type_area(phone, 1, "400"))
        answers(phone, "382,000")

        open_files(phone, {"large.csv": strata(200) + (b" " * 1023 + b"\n") * 1024})
        answers(phone, "191,000")
        expect(phone.page.get_by_text(re.compile("too large to keep.* 1 MB"))).to_be_visible()
        assert "no room to keep all" in phone.reload().text
        assert EXAMPLE in phone.text
        assert "The best answer is" in phone.go("lessons").text and "no room" not in phone.text
        assert "Traceback" not in server.log()
