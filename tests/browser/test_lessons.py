import re

from playwright.sync_api import expect

from peatsim import Scenario
from peatsim.lessons.course import LESSONS
from peatsim.scenario import links
from tests.browser.harness import PHONE

FARM = Scenario(name="Farm", area_ha=1, drainage_depth_cm=95)


def why(visitor):
    return visitor.page.locator(".st-key-why")


def test_all_lessons_fit_a_projector_and_leave_the_scenario_alone(visitor):
    visitor.open("lessons", FARM)
    for lesson in LESSONS:
        question, lever = lesson.question(), lesson.lever
        expect(visitor.page.get_by_role("heading", name=question.text)).to_be_visible()
        expect(visitor.page.get_by_role("slider")).to_have_count(0)
        visitor.click(question.choices[question.right], "button")
        expect(why(visitor)).to_have_count(0)
        visitor.slide(lever.label, (lever.goal - lever.start) // lever.step)
        answer = lesson.explanation(lever.goal).answer
        expect(why(visitor)).to_contain_text(f"You guessed right. {answer}")
        expect(why(visitor)).to_be_in_viewport(ratio=1)
        if lesson is not LESSONS[-1]:
            visitor.click("Next lesson", "button")

    with visitor.context.expect_page() as opened:
        visitor.click("Explore this case", "link")
    expect(opened.value).to_have_url(re.compile(r"\?s="))
    assert links.from_link(opened.value.url) == LESSONS[-1].view(0).scenario
    visitor.click(re.compile("Explore$"), "link")
    assert links.from_link(visitor.page.url) == FARM


def test_progress_outlasts_a_change_of_page_and_language_and_can_be_reset(new_visitor):
    visitor = new_visitor(viewport=PHONE).open("lessons")
    visitor.click("3. The 40 cm limit").click("Words in this lesson", "button")
    expect(visitor.page.get_by_test_id("stPopoverBody")).to_contain_text("Water table: The level")
    visitor.page.keyboard.press("Escape")
    visitor.click("It stops", "button").slide("Drainage depth", -5)
    expect(why(visitor)).to_contain_text("The best answer is “It falls by a third”.")

    visitor.click("Subsidence", "link").click("Indonesia", "radio").click("Pelajaran", "link")
    expect(why(visitor)).to_contain_text("dari 38,2 menjadi 22,3")
    expect(visitor.page.get_by_role("slider")).to_have_attribute("aria-valuetext", "35")
    visitor.click("Ulangi", "button").click("Turun sepertiga", "button")
    expect(visitor.page.get_by_role("slider")).to_have_attribute("aria-valuetext", "60")
    expect(why(visitor)).to_have_count(0)
