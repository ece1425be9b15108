"""Limits count tabs and uploads, and whoever loses work is told so."""

import re
import sys
import urllib.request

import pytest
from playwright.sync_api import expect

from peatsim import Scenario
from peatsim.scenario import files
from tests.browser.harness import serving

TWO_TABS = """
from peatsim.cli import main
from peatsim.ui.keeping import shelf, tab

tab.SHELF.limits = shelf.Limits(browser_tabs=2)
main()
"""
PROMISE = "peatsim keeps this browser's"
ANSWERED = "The best answer is"
NO_COOKIES = "Cookies do not reach peatsim"
BLOCKED = """
Object.defineProperty(document, "cookie", { get: () => "", set() {} });
Object.defineProperty(window, "sessionStorage", { get() { throw new DOMException("Denied"); } });
"""
# As under a host that does not pass them on.
NOT_PASSED_ON = """
let jar = "";
Object.defineProperty(document, "cookie", { get: () => jar, set(one) { jar += one; } });
"""


def answer_a_lesson(visitor):
    visitor.open("lessons").click("3. The 40 cm limit").click("It stops", "button")
    assert ANSWERED in visitor.slide("Drainage depth", -5).text
    return visitor


def says(visitor, text):
    expect(visitor.page.get_by_text(text).first).to_be_visible()
    return visitor.settle()


def promises(visitor):
    text = says(visitor.click("Start afresh", "button"), "Clear my work").text
    visitor.page.keyboard.press("Escape")
    return PROMISE in text


def test_reloads_push_no_tab_out_and_a_tab_that_loses_its_work_is_told(new_visitor):
    command = [sys.executable, "-c", TWO_TABS, "--no-browser", "--port", "{port}"]
    with serving(command) as server:
        first = answer_a_lesson(new_visitor(server.url))
        second = first.new_tab().open("lessons").click("Next lesson", "button")
        for _reload in range(3):
            assert ANSWERED not in second.reload().text
        assert ANSWERED in first.reload().text and "no longer kept" not in first.text

        address = first.page.url
        first.page.goto("about:blank")
        second.new_tab().open("lessons")
        first.page.goto(address)
        assert ANSWERED not in says(first, "no longer kept").text
        assert "no longer kept" not in first.go("evidence").text
        second.page.close()
    with serving(command, port=server.port):
        says(first, "peatsim was restarted")
        assert "restarted" not in first.new_tab().open("lessons").text


def test_a_duplicated_tab_gets_a_place_of_its_own(visitor):
    first = answer_a_lesson(visitor)
    second = first.new_tab()
    stored = first.page.evaluate("JSON.stringify(sessionStorage)")
    second.page.add_init_script(f"Object.assign(sessionStorage, {stored})")
    assert ANSWERED in second.open("lessons").text
    assert ANSWERED not in second.click("Next lesson", "button").text
    assert ANSWERED in first.reload().text


def test_work_is_promised_only_once_the_cookie_has_come_back(visitor):
    assert not promises(visitor.open("lessons"))
    assert promises(visitor.reload()) and NO_COOKIES not in visitor.text


@pytest.mark.parametrize("script", [BLOCKED, NOT_PASSED_ON], ids=["browser", "host"])
def test_without_cookies_the_page_says_so_and_promises_nothing(visitor, script):
    visitor.context.add_init_script(script)
    assert not promises(visitor.open("lessons"))
    visitor.page.reload()
    assert not promises(says(visitor, NO_COOKIES))
    says(visitor.open(lang="id"), "Kuki tidak sampai")
    expect(visitor.page.get_by_role("textbox").first).to_have_value("6000")
    assert visitor.slide("Kedalaman drainase", 1).text.count("Kuki tidak sampai") == 1


def uploaded_bytes(server):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(f"{server.url}/_stcore/metrics?families=cache_memory_bytes") as answer:
        return sum(map(int, re.findall(r'"UploadedFileManager".*} (\d+)', answer.read().decode())))


def test_an_upload_is_freed_once_no_box_holds_it(visitor, server):
    before = uploaded_bytes(server)
    visitor.open().page.get_by_test_id("stPopoverButton").filter(has_text="Open").click()
    for name in ("First farm", "Second farm"):
        file = (files.to_toml(Scenario(name=name)) + "\n" * 20_000).encode()
        visitor.settle().upload("farm.toml", file)
        expect(visitor.page.get_by_role("combobox").first).to_have_value(re.compile(name))
        visitor.settle()
        assert uploaded_bytes(server) <= before
