import io
from xml.etree import ElementTree

import pandas as pd
import pytest
from playwright.sync_api import expect

from peatsim import changed, load_scenario, simulate
from peatsim.scenario import files, links
from tests.browser.harness import PHONE

GUIDEBOOK = load_scenario("guidebook")


def part(visitor, selector, panel=0):
    return visitor.page.locator(".player .panel").nth(panel).locator(selector)


def year(visitor):
    return visitor.page.locator(".player input")


def top_px(locator):
    return locator.first.bounding_box()["y"]


def test_it_plays_pauses_and_scrubs_without_the_server(visitor):
    sent = []
    visitor.page.on("websocket", lambda line: line.on("framesent", lambda _: sent.append(1)))
    visitor.open("subsidence")
    expect(visitor.page.locator(".player")).to_be_in_viewport(ratio=1)
    expect(part(visitor, ".part.oxidation")).to_contain_text("956 t CO₂/ha")
    for process in ("consolidation", "compaction"):
        expect(part(visitor, f".part.{process}")).to_contain_text("no CO₂")
    messages = len(sent)

    year(visitor).fill("0")
    expect(part(visitor, ".plants.forest")).to_be_visible()
    year(visitor).press("ArrowRight")
    expect(part(visitor, ".flames")).to_be_visible()
    visitor.page.get_by_role("button", name="Play").click()
    expect(part(visitor, ".block", 1)).to_be_visible()
    visitor.page.get_by_role("button", name="Pause").click()
    paused = year(visitor).input_value()
    visitor.page.wait_for_timeout(700)
    assert year(visitor).input_value() == paused and len(sent) == messages > 0

    # A lever keeps the year on show: 0.637 × 61 cm × 10 years.
    year(visitor).fill("10")
    visitor.slide("Drainage depth", 1)
    expect(part(visitor, ".part.oxidation")).to_contain_text("389 t CO₂/ha")


def test_both_panels_share_one_scale(visitor):
    visitor.open("subsidence").choose("Beside it", "Acacia in Riau")
    expect(part(visitor, ".lowered", 1)).to_contain_text("242 cm")
    assert "differ in their peat or their method" in visitor.text
    assert top_px(part(visitor, ".start")) == top_px(part(visitor, ".start", 1))
    for panel, depth_cm in enumerate((60, 70)):
        person_px = part(visitor, ".person", panel).evaluate("one => one.getBBox().height")
        surface_px = part(visitor, ".layer", panel).first.evaluate("one => one.getBBox().y")
        water_px = part(visitor, ".water", panel).evaluate("one => one.getBBox().y")
        assert (water_px - surface_px) / person_px == pytest.approx(depth_cm / 165, abs=0.005)


def test_names_stay_text_in_the_picture_and_in_every_download(visitor):
    name, other = "</script><b>x</b> &\x0b", "=1+1 ![x](y.png)"
    visitor.open("subsidence", changed(GUIDEBOOK, {"name": name}))
    visitor.choose("Beside it", "From a file").click("folder_open")
    visitor.upload("other.toml", files.to_toml(changed(GUIDEBOOK, {"name": other})).encode())
    visitor.page.keyboard.press("Escape")
    expect(part(visitor, "text", 1).first).to_have_text(other)
    expect(part(visitor, "text").first).to_have_text("</script><b>x</b> &")

    words = list(ElementTree.fromstring(visitor.download("Save as SVG")).itertext())
    assert other in words and any(word.startswith("Three processes") for word in words)
    assert visitor.download("Save as a picture").startswith(b"\x89PNG")
    table = pd.read_csv(io.BytesIO(visitor.download("Chart data")))
    assert table["Oxidation, so far (t CO₂/ha)"].iloc[-1] == pytest.approx(38.22 * 25)
    assert table["Scenario"].iloc[-1] == "'" + other
    assert links.from_link(visitor.page.url).name == name


def test_a_coastal_site_floods_on_a_phone_in_indonesian(new_visitor):
    visitor = new_visitor(viewport=PHONE).open("subsidence", lang="id")
    expect(part(visitor, ".pole")).to_be_in_viewport(ratio=1)
    expect(part(visitor, ".river")).to_have_count(0)
    visitor.click("Rendah, di tepi sungai")
    expect(part(visitor, ".flood")).to_be_attached()
    expect(part(visitor, ".river")).to_be_attached()
    flooded = simulate(links.from_link(visitor.page.url)).thresholds.flooded_year
    expect(part(visitor, ".tag").filter(has_text=f"thn {flooded}")).to_be_attached()
    expect(visitor.page.get_by_text(f"pertama tergenang pada tahun {flooded}")).to_be_visible()
    expect(part(visitor, ".flood", 1)).to_have_count(0)
    # The longer period stretches this slider, and must not reset it.
    expect(visitor.page.get_by_role("slider", name="Dibasahi tahun")).to_have_attribute(
        "aria-valuetext", "6"
    )
    assert links.from_link(visitor.click("Rendah, di tepi sungai").page.url) == GUIDEBOOK


def test_undrained_land_is_set_beside_the_same_site_drained(visitor):
    visitor.open("subsidence", load_scenario("keep-forest"))
    expect(part(visitor, ".total", 1)).to_contain_text("956 t/ha")
    expect(part(visitor, ".canal, .plume")).to_have_count(0)
    visitor.page.emulate_media(color_scheme="dark")
    expect(part(visitor, "text").first).to_have_attribute("fill", "#FAFAFA")
