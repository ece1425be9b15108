"""The first screen, and land from a table.

Grown shrub under Eq. 12 emits 0.637 t CO2 a year for each hectare and cm, here over 25 years.
"""

import io
import struct
from datetime import date

import pandas as pd
import pytest
from playwright.sync_api import expect

from peatsim.i18n import use_language
from tests.browser.hand import Hand
from tests.browser.on_landscape import (
    answer,
    canvas,
    change_the_land,
    drop,
    expect_baseline,
    open_files,
    save,
    says,
    type_area,
    use,
)

STRATA = b"""Blok;Luas (ha);Tebal gambut (cm);Tutupan lahan;TMAT (cm);Umur tanaman
![x](http://127.0.0.1:9/x) <b>A</b>;100;300-500;Semak;60;30
B;100;>500;Lahan tidur;40;30
C;-3;200;Semak;40;30
"""
BY_COVER = b"""Tahun;Tutupan lahan;Luas (ha);Tahun tanam;Biaya restorasi (Rp/ha)
2016;Semak;100;1980;30000000
2021;Semak;200;1980;30000000
"""
THICKNESS = "One thickness for all the peat"


def test_the_levers_the_answer_the_map_and_the_chart_fit_a_projector_and_follow_a_drag(visitor):
    page = visitor.open("landscape").page
    chart = page.locator(".js-plotly-plot")
    says(visitor, "Published methods give")
    for part in (*page.get_by_role("slider").all(), answer(visitor), canvas(visitor), chart):
        expect(part).to_be_in_viewport(ratio=1)
    assert chart.evaluate("chart => chart.layout.yaxis.range[0]") == 0
    assert "strat" not in visitor.text.lower()

    for slider, share in (("Rewet idle land", 0.9), ("Budget", 0.6)):
        before = answer(visitor).inner_text()
        page.wait_for_function("Object.keys(peatsimStage.ahead).length === 6")
        hand = Hand(page, slider).grab().move(share)
        expect(page.locator("body")).to_have_attribute("data-answer", "ahead")
        expect(answer(visitor)).not_to_have_text(before)
        during = [part.text_content() for part in page.locator("[role=status], .annotation").all()]
        hand.let_go()
        expect(page.locator("body")).to_have_attribute("data-answer", "settled")
        expect(visitor.settle().page.locator("[role=status], .annotation")).to_have_text(during)

    chart.hover()
    assert struct.unpack(">II", visitor.download("Save as a picture")[16:24]) == (2560, 1440)


def test_the_map_is_painted_on_release_as_the_server_then_paints_it(visitor):
    page = visitor.open("landscape").page
    page.wait_for_function("Object.keys(peatsimStage.ahead).length === 6")
    before = canvas(visitor).get_attribute("aria-label")
    hand = Hand(page, "Rewet idle land").grab().move(0.1)
    expect(page.locator("body")).to_have_attribute("data-answer", "ahead")
    expect(canvas(visitor)).to_have_attribute("aria-label", before)
    # The server does not hear of the release until the map has changed.
    page.evaluate("() => { socket.send = (data) => (window.unheard = data); }")
    hand.let_go()
    expect(canvas(visitor)).not_to_have_attribute("aria-label", before)
    expect(page.locator(".st-key-on_release_map_measures")).to_have_css("opacity", "1")
    look = "canvas => [canvas.ariaLabel, canvas.toDataURL()]"
    on_release = canvas(visitor).evaluate(look)
    page.wait_for_function("window.unheard")
    page.evaluate("() => { delete socket.send; socket.send(unheard); }")
    expect(page.locator("body")).to_have_attribute("data-answer", "settled")
    assert canvas(visitor.settle()).evaluate(look) == on_release


def test_an_upload_is_asked_about_and_edits_outlast_pages_and_languages(visitor):
    drop(visitor.open("landscape"), {"blok.csv": STRATA})
    expect(visitor.page.get_by_role("button", name="Use this land")).to_be_disabled()
    visitor.choose("Lahan tidur", "Shrub").click("Use these answers", "button")
    says(expect_baseline(use(visitor), "159,000 t"), "Row 4 was left out")
    says(
        visitor.click("Where and who", "tab").click("By zone"),
        "![x](http://127.0.0.1:9/x) <b>A</b>",
    )

    type_area(visitor.click("Chart", "tab"), 1, "200")
    says(type_area(visitor, 2, "0"), 'Row 2 was left out: Area is "0"')
    with use_language("id"):
        says(type_area(visitor.click("Indonesia"), 2, "1,200"), "dapat dibaca dengan dua cara")
        type_area(visitor, 2, "300")
    visitor.click("Jelajah", "link").click("English").click("Landscape", "link")
    expect_baseline(use(visitor), "382,000 t")

    says(change_the_land(visitor).click("An empty table", "button"), "Give each row an area")
    workbook = save(visitor.click("Cancel", "button"), "Results (xlsx)")
    saved = pd.read_excel(io.BytesIO(workbook), "Strata", engine="calamine")
    assert saved["Area (ha)"].tolist() == [200, 300]


def test_a_governments_table_is_answered_counted_in_calendar_years_and_saved(new_visitor):
    visitor = drop(new_visitor().open("landscape"), {"tutupan.csv": BY_COVER})
    visitor.click("Do not use this column", "button")
    says(visitor.type(THICKNESS, "soggy"), 'thickness is "soggy"')
    use(visitor.type(THICKNESS, "4 m").click("2021", "button"))
    expect(visitor.page.locator(".xtick text").last).to_contain_text(str(date.today().year // 100))
    visitor.click("Change it", "button").type("First calendar year", 2026)
    expect_baseline(visitor.click("Drainage depth today").type("Shrub (cm)", 60), "191,000 t")
    # Half of it is rewetted by 50 cm.
    says(visitor, "By 203015,900 t")
    data = pd.read_csv(io.BytesIO(save(visitor, "Chart data")), index_col="Year")
    assert data.loc[2030, "Avoided so far (t CO₂)"] == pytest.approx(0.637 * 50 * 100 * 5)

    visitor.click("How sure?", "tab").choose("Change another setting", "Leakage")
    saved = save(visitor.type("Leakage (%)", 12), "Save the study")
    other = drop(new_visitor().open("landscape"), {"mine.toml": saved})
    says(says(expect_baseline(other, "191,000 t"), 'From "mine.toml"'), "Also set")
    says(drop(other, {"newer.toml": b"landscape_version = 4"}), "reads versions up to 3")
    expect_baseline(other.click("Cancel", "button"), "191,000 t")

    use(change_the_land(other).click("Southeast Asia", "button"))
    assert "Also set" not in says(other, "15,700,000 ha").text
    expect_baseline(open_files(other, {"one.csv": STRATA.partition(b"\nB")[0]}), "95,600 t")
