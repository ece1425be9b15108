import io
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

from peatsim import Scenario, changed, load_scenario
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison, starting_comparison
from peatsim.scenario import files, links
from tests.browser.hand import Hand

GUIDEBOOK, FOREST = load_scenario("guidebook"), load_scenario("keep-forest")
# Eq. 12 gives 0.637 t CO2 a hectare and year for each cm.
ESTATE = Scenario(
    name="Estate",
    area_ha=100,
    years=20,
    drainage_depth_cm=70,
    vegetation_age_years=14,
    peat={"thickness_m": 7, "drained_years_ago": 14},
)
ODD_NAME = "<b>x</b> ![a](/a.png) =1+1"


def headline(visitor):
    return visitor.page.locator(".st-key-headline").get_by_test_id("stMetricValue")


def shows(visitor, text):
    expect(visitor.page.locator("body")).to_contain_text(text, use_inner_text=True)


def in_address(visitor):
    return saving.from_link(visitor.page.url)


def press(visitor, label):
    """A button's name begins with that of its icon."""
    return visitor.click(re.compile(f"{label}$"), "button")


def test_the_example_fits_a_projector_and_every_view_answers(visitor):
    visitor.open("compare")
    expect(headline(visitor)).to_have_text("11.2 Mt CO₂")
    for part in (headline(visitor), visitor.page.locator(".main-svg").first):
        expect(part).to_be_in_viewport(ratio=1)
    table = pd.read_csv(io.BytesIO(visitor.download("Chart data")))
    assert table.iloc[-1].tolist() == pytest.approx([25, 11_235_956, 0], abs=1)

    shows(visitor.click("What it rests on", "tab"), "Its 90% range is")
    visitor.click("Credits", "tab").click("The deductions").choose("Warming potentials", "AR4")
    shows(visitor.type("Leakage (%)", 150), "0 to 100 %")
    shows(visitor.click("Money", "tab").type("Carbon price (USD/t CO₂e)", 1), "bankable? No.")
    shows(visitor.type("Oil palm (USD/ha/yr)", 0).type("Carbon price (USD/t CO₂e)", 3), "? Yes.")

    visitor.click("Credits", "tab").click("Eligibility and evidence")
    shows(visitor.choose("is legally permitted", "No"), "Not eligible under VM0007 §4.3.3")
    expect(headline(visitor)).to_have_text("11.2 Mt CO₂")
    terms = in_address(visitor).terms
    assert (terms.gwp, terms.leakage_pct, terms.conversion_is_legal) == ("ar4", 10, "no")


def test_a_project_follows_its_baseline_and_both_answer_during_a_drag(visitor):
    visitor.open("compare", c=saving.to_token(starting_comparison(ESTATE)))
    visitor.choose("Land use", "As in the baseline").slide("Raise the water", 30)
    shows(visitor.slide("From year", 8), "From year 11: water at 40 cm")
    expect(headline(visitor)).to_have_text("19,100 t CO₂")
    shows(visitor, "is taken to cost the crops no yield")
    visitor.type("Crop income that the project achieves (%)", 90)
    assert in_address(visitor).terms.project_yield_pct == 90

    hand = Hand(visitor.page, "From year").grab().move(0)
    expect(headline(visitor)).to_have_text("38,200 t CO₂")
    expect(visitor.page.locator("body")).to_have_attribute("data-answer", "ahead")
    hand.let_go()
    shows(visitor.settle(), "From year 1: water at 40 cm")

    visitor.click("Estate")
    hand = Hand(visitor.page, "Drainage depth").grab().move(0.1)
    expect(headline(visitor)).to_have_text("0 t CO₂")
    hand.let_go()
    hand = Hand(visitor.settle().page, "Drainage depth").grab().move(1.05)
    expect(headline(visitor)).to_have_text("140,000 t CO₂")
    hand.let_go()
    expect(visitor.page.locator("body")).to_have_attribute("data-answer", "settled")
    expect(headline(visitor)).to_have_text("140,000 t CO₂")


def test_editing_undoing_and_coming_back(visitor):
    press(press(visitor.open("compare"), "Add"), "A new project")
    # Each centimetre less avoids 0.637 × 25 × 6,000 = 95,550 t.
    expect(headline(visitor.slide("Raise the water", -2))).to_have_text("191,000 t CO₂")
    visitor.click("Rename or remove").type("Name", ODD_NAME).click("Guidebook: forest to oil palm")
    expect(headline(visitor.type("or type it (ha)", 60))).to_have_text("1,910 t CO₂")
    visitor.click("Keep the forest").click("Rename or remove")
    expect(press(visitor, "Remove it").page.get_by_text("Keep the forest")).to_have_count(0)
    press(visitor, "Undo")

    visitor.click("Explore", "link").page.reload()
    visitor.settle().click("Compare", "link").click("Indonesia", "radio")
    expect(headline(visitor)).to_have_text("112.000 t CO₂")
    shows(visitor, ODD_NAME)
    saved = press(visitor, "Simpan").download("Berkas perbandingan")
    assert saving.from_toml(saved) == in_address(visitor)

    visitor.open("compare", c=saving.to_token(Comparison(FOREST))[:-9])
    shows(visitor, "damaged or cut short")
    press(visitor, "Open").upload("saved.toml", saved)
    expect(headline(visitor)).to_have_text("112,000 t CO₂")


def test_five_files_and_a_link_are_set_side_by_side(visitor):
    plans = [{"drainage_depth_cm": cm} for cm in (10, 20, 30, 40)] + [{"rotation_years": 20}]
    handed = [files.to_toml(changed(GUIDEBOOK, plan)).encode() for plan in plans]
    press(visitor.open("compare"), "Add").page.locator('input[type="file"]').set_input_files(
        [
            {"name": f"Group {number}.toml", "mimeType": "text/plain", "buffer": content}
            for number, content in enumerate([*handed, b"area_ha = many"], start=1)
        ]
    )
    shows(visitor, "“Group 5” is on another site or period")
    shows(visitor.settle(), '"Group 6.toml" was left out')
    assert in_address(visitor).names[1:] == [f"Group {number}" for number in range(1, 6)]
    expect(headline(visitor)).to_have_count(0)
    # Over the same 25 years, a 20-year rotation stores 8 t C/ha less.
    visitor.click("Use the baseline's site", "button")
    expect(headline(visitor)).to_have_text("−176,000 t CO₂")

    press(press(visitor.click("Rename or remove"), "Remove it"), "Add")
    visitor.type("Or paste a link", links.to_link(changed(FOREST, {"name": "Late"})))
    expect(headline(visitor)).to_have_text("11.2 Mt CO₂")
    assert in_address(visitor).names[-1] == "Late"
    shows(press(press(visitor, "Add"), "A new project"), "at most 5 alternatives")


def test_explore_hands_its_scenario_over_in_either_role(visitor):
    press(visitor.open().slide("Drainage depth", -20), "Compare.*").click("As an alternative")
    expect(headline(visitor)).to_have_text("1.91 Mt CO₂")
    press(visitor.click("Explore", "link"), "Compare.*").click("As the baseline")
    expect(headline(visitor.click("Keep the forest"))).to_have_text("9.32 Mt CO₂")
