import base64
import io
import re

import segno
from playwright.sync_api import expect

from peatsim import changed, load_scenario
from peatsim.lessons.course import LESSONS
from peatsim.policy import saving
from peatsim.room.hand_ins import SCENARIOS, HandIns
from peatsim.scenario import links
from tests.browser.harness import PHONE
from tests.browser.hosting import hosting

GUIDEBOOK = load_scenario("guidebook")
MARKUP = "../<b>x</b> ![a](/b) :smile:"


def rows(facilitator):
    return facilitator.page.locator(".st-key-board").get_by_test_id("stCheckbox")


def ranked(*names):
    """Escaped text holds zero-width spaces."""
    return [re.compile("\u200b?".join(map(re.escape, name))) for name in names]


def hand_in(group, name):
    group.click("Hand in", "button").type("Your group's name", name)
    expect(group.page.get_by_text("On the board as")).to_be_visible()


def test_groups_hand_in_and_only_the_facilitator_sees_ranks_and_clears(new_visitor, tmp_path):
    earlier = HandIns(tmp_path, SCENARIOS)
    for number in range(10):
        plan = changed(GUIDEBOOK, {"drainage_depth_cm": 70 + number})
        earlier.hand_in(str(number), f"Group {number}", plan)
    ten = [f"Group {number}" for number in range(10)]

    with hosting(tmp_path) as server:
        facilitator, addresses = new_visitor(server.url), []
        facilitator.page.on("framenavigated", lambda frame: addresses.append(frame.url))
        # What the facilitator has shown on Explore is not the board's baseline.
        facilitator.open("room", changed(GUIDEBOOK, {"drainage_depth_cm": 120}))
        code = facilitator.page.locator(".st-key-join img").get_attribute("src")
        expected = io.BytesIO()
        segno.make_qr(server.url, error="m").save(expected, kind="png", scale=28, border=4)
        assert base64.b64decode(code.partition(",")[2]) == expected.getvalue()
        assert "not the secret" in facilitator.type("Facilitator's secret", "a guess").text
        assert "Group 1" not in facilitator.text
        facilitator.type("Facilitator's secret", server.secret)
        rows(facilitator).filter(has_text="Group 3").click()

        village = new_visitor(server.url, viewport=PHONE).open()
        hand_in(village, "Village")
        forest = new_visitor(server.url).open(scenario=load_scenario("keep-forest"))
        assert "Another device" in (
            forest.click("Hand in", "button").type("Your group's name", "village").text
        )
        forest.type("Your group's name", MARKUP)
        expect(rows(facilitator)).to_have_text(ranked(MARKUP, "Village", *ten))
        expect(rows(facilitator).last).to_be_in_viewport(ratio=1)
        assert "Village" not in forest.open("room").text

        facilitator.click("Crop income", "radio")
        expect(rows(facilitator)).to_have_text(ranked("Village", *ten, MARKUP))
        rows(facilitator).last.click()
        facilitator.settle().click("Compare", "button")
        expect(facilitator.page).to_have_url(re.compile("/compare.*c="))
        sent = saving.from_link(facilitator.page.url)
        assert (sent.baseline, sent.names[1:]) == (GUIDEBOOK, ["Group 3", MARKUP])
        facilitator.click("Room", "link").click("Cross-section", "button")
        expect(facilitator.page.get_by_text("Village").first).to_be_visible()
        assert "/subsidence" in facilitator.page.url
        assert server.secret not in " ".join([*addresses, facilitator.page.content()])
        assert "Traceback" not in server.log()

    with hosting(tmp_path, port=server.port) as server:
        deeper = changed(GUIDEBOOK, {"drainage_depth_cm": 100, "rotation_years": 30})
        assert "Changed since “Village”" in village.open(scenario=deeper).text
        hand_in(village, "Mill")
        village.open().click("Hand in", "button").click("Go back to what we handed in")
        assert links.from_link(village.page.url) == changed(deeper, {"name": "Mill"})
        assert "Mill" not in facilitator.open("room").text
        facilitator.type("Facilitator's secret", server.secret).page.reload()
        expect(rows(facilitator)).to_have_text(ranked(MARKUP, *ten, "Mill"))
        assert "30, against the baseline's 25" in facilitator.settle().text
        assert "against the baseline" not in facilitator.click("Same site, period").text

        facilitator.click("Remove", "button").click("Clear the board", "button")
        expect(facilitator.page.get_by_text("The board is open")).to_be_visible()
        # Twelve were cleared, and one had been replaced.
        assert (len(list(tmp_path.glob("*.toml"))), len(list(tmp_path.glob("*/*")))) == (0, 13)
        # An open board would go on asking the stopped server for news.
        assert "Facilitator's secret" in facilitator.click("Lock the board", "button").text
        assert "Traceback" not in server.log()


def test_the_last_lessons_guesses_are_tallied_before_its_answer(new_visitor, tmp_path):
    title, choices = f"{len(LESSONS)}. ", LESSONS[-1].question().choices
    with hosting(tmp_path) as server:
        facilitator = new_visitor(server.url).open("room")
        facilitator.type("Facilitator's secret", server.secret).click("Lessons", "link")
        counts = facilitator.click(title).page.locator(".room-tally b")
        for language in ("en", "id"):
            guest = new_visitor(server.url).open("lessons", lang=language).click(title)
            expect(guest.page.locator(".room-tally")).to_have_count(0)
            guest.page.locator(".st-key-question button").nth(1).click()
        expect(counts).to_have_text(["0", "2", *"0" * (len(choices) - 2)])
        expect(counts.last).to_be_in_viewport(ratio=1)
        facilitator.click(choices[0], "button")
        assert f"The room guessed: {choices[1]} (2)\n" in facilitator.text
        assert "Traceback" not in server.log()


def test_without_host_there_is_no_room(visitor):
    visitor.open("room")
    expect(visitor.page).to_have_title("Explore · peatsim")
    assert not re.search("Room|Hand in|secret", visitor.settle().text)


def test_a_room_plans_the_landscape_that_the_facilitator_shares(new_visitor, tmp_path):
    with hosting(tmp_path) as server:
        facilitator = new_visitor(server.url).open("room")
        facilitator.type("Facilitator's secret", server.secret).click("Share a landscape", "button")
        assert "Everyone on this network will see the map" in facilitator.click("My study on").text
        assert "budget above 0" in facilitator.click("Share with the room", "button").text
        facilitator.type("Budget (million USD)", 10).click("Share with the room", "button")
        expect(facilitator.page.get_by_text(f"{server.url}/room")).to_be_visible()

        group = new_visitor(server.url, viewport={"width": 360, "height": 640}).open()
        expect(group.page.locator(".st-key-hand_in")).to_be_in_viewport(ratio=1)
        assert "Stop sharing" not in group.click("Plan the room's landscape", "link").text
        rewet = group.page.get_by_role("slider", name="Rewet idle land")
        rewet.press("End")
        # The guide's figures: 10.1 Mt for 12.7 million USD, of which Nipah has 1.04 Mt and 1.50.
        expect(group.page.get_by_text("2.69 million USD over the budget")).to_be_visible()
        group.choose("Set the levers for", "Nipah")
        rewet.press("Home")
        figures = group.page.locator(".room-figures dd")
        expect(figures).to_have_text(["9.02 Mt", "11.2 million USD", "0 USD"])
        for part in (
            group.page.locator(".lever-maps canvas"),
            group.page.locator(".st-key-hand_in"),
        ):
            expect(part).to_be_in_viewport(ratio=1)
        hand_in(group, MARKUP)

        card = facilitator.page.locator(".lever-maps figure")
        expect(card).to_have_text(f"1. {MARKUP}9.02 Mt · 11.2 million USDOver budget")
        facilitator.click("Budget and sharing", "button")
        facilitator.page.get_by_role("textbox", name="Budget (million USD)").fill("12,0")
        facilitator.click("Change the budget", "button")
        expect(group.page.get_by_text("left of 12.0 million USD")).to_be_visible()
        expect(facilitator.page.get_by_role("heading", name="avoids most")).to_be_in_viewport()
        expect(card).to_have_text(f"★ 1. {MARKUP}9.02 Mt · 11.2 million USD")
        facilitator.click("Reveal the best plan")
        expect(card).to_have_text([re.compile("^Best plan"), re.compile(r"\d% of the best$")])
        facilitator.click("Who pays", "tab")
        expect(facilitator.page.locator("td", has_text="Jelutung")).to_be_attached()
        brief = tmp_path / "brief.html"
        brief.write_bytes(facilitator.download("The day's brief"))
        printed = facilitator.new_tab().page
        printed.goto(brief.as_uri())
        expect(printed.locator("canvas[data-drawn]")).to_have_count(1)
        printed.close()
        sending = facilitator.click("To Landscape", "button").page.get_by_test_id("stPopoverBody")
        sending.get_by_test_id("stCheckbox").click()
        facilitator.settle().click("Open them", "button")
        expect(facilitator.page.get_by_text("9.02 Mt CO₂").first).to_be_visible()
        assert "/landscape" in facilitator.page.url and "Traceback" not in server.log()

    with hosting(tmp_path, port=server.port) as server:
        expect(group.open("room").page.get_by_text("806,000 USD left")).to_be_visible()
        facilitator.open("room")
        expect(facilitator.page.get_by_text("The room is kept")).to_be_in_viewport(ratio=1)
        assert "are gone" not in facilitator.text
        facilitator.type("Facilitator's secret", server.secret)
        expect(card).to_have_count(1)
        facilitator.click("Budget and sharing", "button").click("Stop sharing", "button")
        assert "Rewet idle land" in group.reload().text
        facilitator.click("Yes, stop sharing", "button").click("Undo: share it again", "button")
        expect(card).to_have_text(f"★ 1. {MARKUP}9.02 Mt · 11.2 million USD")
        expect(group.page.get_by_text("On the board as")).to_be_visible()
        facilitator.click("Budget and sharing", "button").click("Stop sharing", "button")
        facilitator.click("Yes, stop sharing", "button")
        facilitator.click("Lock the board", "button")
        expect(group.page.get_by_text("Scan to join")).to_be_visible()
        assert "Traceback" not in server.log()
