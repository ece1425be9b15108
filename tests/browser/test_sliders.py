"""The answer follows the hand, and no move is lost."""

from itertools import pairwise

import pytest
from playwright.sync_api import expect

from peatsim import changed, load_scenario
from peatsim.scenario import links
from tests.browser.hand import Hand
from tests.browser.harness import PHONE

GUIDEBOOK = load_scenario("guidebook")
# Every word of the answer and its chart, and every number that the chart draws.
_ON_SHOW = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const { data, layout } = document.querySelector('.js-plotly-plot');
  const numbers = [];
  const drawn = JSON.stringify([data, layout.shapes, layout.annotations, layout.yaxis.range],
    (key, value) => typeof value === 'number' ? numbers.push(value) && 0 : value);
  const texts = all('.peatsim-readings, .peatsim-sentence > :first-child, .main-svg text');
  return { words: [drawn, ...texts.map(one => one.textContent)], numbers };
}"""
# Keeps what the page sends to the server until `deliver` is called, as a stalled machine would.
_STALL = """() => {
  const send = WebSocket.prototype.send, waiting = [];
  WebSocket.prototype.send = function (data) { waiting.push(() => send.call(this, data)); };
  window.deliver = (count) => {
    waiting.splice(0, count ?? Infinity).forEach(go => go());
    if (!count) WebSocket.prototype.send = send;
  };
}"""
# Each pair of figures and picture that any frame shows.
_WATCH_FRAMES = """(figures) => {
  window.seen = new Set();
  const look = () => {
    const player = [...document.querySelectorAll('.st-key-animation *')].find(e => e.shadowRoot);
    const picture = player?.shadowRoot.querySelector('.picture').ariaLabel
      ?? document.querySelector('.js-plotly-plot').data.map(trace => trace.y);
    seen.add(JSON.stringify([document.querySelector(figures).textContent, picture]));
  };
  const everyFrame = () => { setTimeout(look); requestAnimationFrame(everyFrame); };
  look();
  everyFrame();
}"""
_HEADLINE = '.st-key-headline [data-testid="stMetricValue"]'


def headline(visitor):
    return visitor.page.locator(_HEADLINE)


def expect_answer(page, state):
    expect(page.locator("body")).to_have_attribute("data-answer", state)


def assert_release_changes_nothing(visitor, let_go):
    page = visitor.page
    expect_answer(page, "ahead")
    during, address = page.evaluate(_ON_SHOW), page.url
    let_go()
    expect_answer(page, "settled")
    expect(page).not_to_have_url(address)
    after = visitor.settle().page.evaluate(_ON_SHOW)
    assert during["words"] == after["words"]
    # Snapshots keep five digits.
    assert during["numbers"] == pytest.approx(after["numbers"], rel=1e-4)


def test_what_shows_during_a_drag_is_the_page_after_it(visitor):
    own = {"area_ha": 777, "drainage_depth_cm": 62.5, "conversion_years": 4}
    site = changed(load_scenario("degraded"), own)
    page = visitor.open(scenario=site).page
    for view, slider, share in (
        ("Eq. 10", "Area", 0.8),
        ("Over time", "Drainage depth", 0.7),
        ("Subsidence", "Drainage depth", 0.2),
        ("Plants", "Rotation", 0.15),
        ("All methods", "Drainage depth", 0.9),
    ):
        visitor.click(view, "tab")
        hand = Hand(page, slider).grab().move(share)
        assert_release_changes_nothing(visitor, hand.let_go)


def test_keys_move_the_answer_with_no_server_and_the_range_looks_stale(visitor):
    page = visitor.open().click("90% range").page
    page.evaluate(_STALL)
    page.get_by_role("slider", name="Drainage depth").focus()
    for _ in range(10):
        page.keyboard.down("ArrowRight")
    # Ten more centimetres add 0.637 × 10 × 25 × 6,000 = 955,500 t.
    expect(headline(visitor)).to_have_text("12.2 Mt CO₂")
    expect(page.get_by_text("Its 90% range is")).to_have_css("opacity", "0.35")
    opacities = "plot => plot.data.filter(one => one.name == '90% range').map(one => one.opacity)"
    assert page.locator(".js-plotly-plot").evaluate(opacities) == [0.3]
    page.keyboard.up("ArrowRight")

    # No snapshot is for a new depth and a new area, and the old figures must not pass for it.
    page.get_by_role("slider", name="Area").press("ArrowLeft")
    expect_answer(page, "behind")
    page.evaluate("deliver()")
    # 12,191,456 t on 5,000 of the 6,000 ha.
    expect(headline(visitor)).to_have_text("10.2 Mt CO₂")
    expect(page.get_by_text("Its 90% range is")).to_have_css("opacity", "1")


def test_no_move_is_lost_or_undone_when_the_server_lags(visitor):
    page = visitor.open().page
    area, depth = page.get_by_role("slider").all()[:2]
    address = page.url
    page.evaluate(_STALL)
    for _ in range(8):
        depth.press("ArrowRight", delay=30)
    # The answer to the first press arrives in the middle of the next eight.
    page.evaluate("deliver(1)")
    expect(page).not_to_have_url(address)
    for _ in range(8):
        depth.press("ArrowRight", delay=30)
    page.evaluate("deliver()")
    for slider in (area, depth) * 4:
        slider.press("ArrowLeft")
    visitor.settle()
    expected = changed(GUIDEBOOK, {"area_ha": 2000, "drainage_depth_cm": 72})
    assert links.from_link(page.url) == expected
    expect(depth).to_have_attribute("aria-valuetext", "72")

    for pause_ms in (0, 40):
        depth.press("ArrowRight")
        page.wait_for_timeout(pause_ms)
        page.get_by_role("link", name="Evidence").click()
        expect(page.get_by_text("How far can you trust")).to_be_visible()
        visitor.settle().click("Explore", "link")
    assert links.from_link(page.url).drainage_depth_cm == 74


@pytest.mark.parametrize(
    ("path", "clicks", "slider", "figures"),
    [
        ("subsidence", [], "Drainage depth", ".peatsim-sentence"),
        ("evidence", [("Field results", "tab")], "Years since drainage", "table.evidence"),
    ],
    ids=["subsidence", "evidence"],
)
def test_elsewhere_chart_and_answer_change_in_the_same_frame(
    visitor, path, clicks, slider, figures
):
    page = visitor.open(path).page
    for text, role in clicks:
        visitor.click(text, role)
    # Until the slider is there, the figures may still be those of the tab that was left.
    page.get_by_role("slider", name=slider).first.wait_for()
    before = visitor.settle().page.locator(figures).first.text_content()
    page.evaluate(_WATCH_FRAMES, figures)
    Hand(page, slider).grab().move(0.2).let_go()
    expect(page.locator(figures).first).not_to_have_text(before)
    assert visitor.settle().page.evaluate("seen.size") == 2


def test_on_a_phone_the_answer_stays_in_view_under_a_finger(new_visitor):
    visitor = new_visitor(viewport=PHONE, has_touch=True, is_mobile=True).open(lang="id")
    page = visitor.page
    hand = Hand(page, "Kedalaman drainase", touch=True).grab().move(0.6).move(0.8)
    expect(headline(visitor)).to_be_in_viewport(ratio=1)
    expect(page.locator(".js-plotly-plot")).to_be_in_viewport(ratio=0.3)
    assert_release_changes_nothing(visitor, hand.let_go)
    labels = [label.bounding_box() for label in page.locator(".ytick text").all()]
    assert len(labels) == 6 and min(label["x"] for label in labels) >= 0
    assert all(one["y"] + one["height"] <= below["y"] for one, below in pairwise(labels))

    hand = Hand(visitor.open("compare").page, "Raise the water", touch=True)
    hand.slider.evaluate("input => input.scrollIntoView({block: 'start'})")
    expect(headline(visitor)).not_to_be_in_viewport()
    hand.grab().move(0.5).move(0.6).let_go()
    expect(headline(visitor.settle())).to_be_in_viewport(ratio=1)


def test_a_chart_says_that_it_loads_and_that_it_could_not(visitor):
    page, library, asked = visitor.page, f"{visitor.url}/static/plotly-*", []
    page.route(library, lambda route: asked.append(route))
    with page.expect_request(library):
        page.goto(visitor.url, wait_until="commit")
    expect(page.get_by_text("Loading the chart")).to_be_visible()
    expect(headline(visitor)).to_have_text("11.2 Mt CO₂")
    asked.pop().abort()
    expect(page.get_by_text("could not be loaded")).to_be_visible()
    assert "Failed to load resource" in visitor.script_errors.pop()
    page.unroute(library)
    visitor.slide("Drainage depth", 10)
    expect(page.locator(".js-plotly-plot")).to_contain_text("+6.69")
    expect(page.get_by_text("could not be loaded")).to_have_count(0)
