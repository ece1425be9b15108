"""A slider moves on a tap or a sideways drag, and never on a scroll or on half a double tap."""

import time

import pytest
from playwright.sync_api import expect

from peatsim.i18n import _, use_language
from peatsim.scenario import files, links
from tests.browser.hand import Hand
from tests.browser.harness import PHONE
from tests.browser.hosting import hosting

TOUCH = {"viewport": {**PHONE, "height": 640}, "has_touch": True, "is_mobile": True}


@pytest.mark.parametrize("language", ["en", "id"])
def test_a_lever_stays_under_a_scroll_and_follows_a_tap_or_a_drag(new_visitor, language):
    visitor = new_visitor(**TOUCH).open(lang=language)
    with use_language(language):
        hand = Hand(visitor.page, _("Drainage depth"), touch=True)

    def depth_cm():
        return links.from_link(visitor.settle().page.url).drainage_depth_cm

    top = hand.slider.bounding_box()["y"]
    hand.scroll_from(0.9)
    assert depth_cm() == 60 and hand.slider.bounding_box()["y"] < top - 50
    expect(hand.slider).to_have_value("60")
    # The slider spans 150 cm.
    hand.tap(0.8)
    assert depth_cm() == pytest.approx(120, abs=1)
    hand.grab().move(0.6).move(0.2).let_go()
    assert depth_cm() == pytest.approx(30, abs=1)


def test_the_year_of_a_picture_stays_under_a_scroll(new_visitor):
    visitor = new_visitor(**TOUCH).open("subsidence")
    hand = Hand(visitor.page, "Year", touch=True, exact=True)
    hand.tap(0)
    expect(hand.slider).to_have_value("0")
    hand.scroll_from(0.5)
    visitor.settle()
    expect(hand.slider).to_have_value("0")
    hand.tap(1)
    expect(hand.slider).to_have_value("25")


def test_a_double_tap_hands_in_once_and_moves_nothing_beneath(new_visitor, tmp_path):
    with hosting(tmp_path) as server:
        visitor = new_visitor(server.url, **TOUCH).open().click("Hand in", "button")
        page, address = visitor.page, visitor.page.url
        page.get_by_role("textbox", name="Your group's name").fill("Teluk Meranti")
        send = page.get_by_role("button", name="Send to the board")
        send.scroll_into_view_if_needed()
        place = send.bounding_box()
        x, y = place["x"] + 30, place["y"] + 15
        screen, began_s = page.context.new_cdp_session(page), time.time()

        def tap(after_s):
            """The touches carry their own time, so a busy machine cannot part them."""
            for kind, points in (("touchStart", [{"x": x, "y": y}]), ("touchEnd", [])):
                touch = {"type": kind, "touchPoints": points, "timestamp": began_s + after_s}
                screen.send("Input.dispatchTouchEvent", touch)

        tap(0)
        # Wherever the popover opened, a lever now lies under the finger.
        page.get_by_role("slider", name="Drainage depth").evaluate(
            "(input, y) => input.style.cssText += `position: fixed; z-index: 9999999; left: 0;"
            " top: ${y - 14}px`",
            y,
        )
        tap(0.3)
        expect(page.get_by_text("On the board as")).to_be_visible()
        assert visitor.settle().page.url == address
        (handed_in,) = tmp_path.rglob("*.toml")
        assert files.from_toml(handed_in.read_bytes()).name == "Teluk Meranti"
