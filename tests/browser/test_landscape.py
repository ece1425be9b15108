import io

import pandas as pd
import pytest
from playwright.sync_api import expect

# Grown shrub under Eq. 12: 0.637 t CO2 a year for each hectare and cm, over 25 years.
STRATA = b"""Blok;Luas (ha);Tebal gambut (cm);Tutupan lahan;TMAT (cm);Umur tanaman
![x](http://127.0.0.1:9/x) <b>A</b>;100;300-500;Semak;60;30
B;100;>500;Lahan tidur;40;30
C;-3;200;Semak;40;30
"""
_ROW_PX, _AREA_COLUMN_PX = 35, 260


def headline(visitor):
    return visitor.page.locator(".st-key-headline").get_by_test_id("stMetricValue")


def type_area(visitor, row, text):
    """The grid is a canvas, so its cells are found by position."""
    grid = visitor.page.locator('[class*="st-key-landscape_editor"] .dvn-scroller')
    grid.scroll_into_view_if_needed()
    box = visitor.page.locator("#portal textarea")
    # One click focuses the grid, one selects the cell, and one opens it.
    for _ in range(4):
        visitor.settle()
        if not box.count():
            grid.click(position={"x": _AREA_COLUMN_PX, "y": _ROW_PX * (row + 0.5)}, delay=50)
    box.fill(text)
    visitor.settle()
    box.press("Enter")
    visitor.settle()


def test_the_example_says_it_is_invented_and_fits_a_projector(visitor):
    visitor.open("landscape").click("From a table")
    assert "An invented landscape" in visitor.text and "Start with Burnt shrub" in visitor.text
    for part in (headline(visitor), visitor.page.locator(".main-svg").first):
        expect(part).to_be_in_viewport(ratio=1)
    visitor.slide("Budget", -1)
    assert "30.0 million USD covers" in visitor.text
    for tab in ("Totals", "All methods", "Ranking"):
        assert not visitor.click(tab, "tab").crashed
    saved = pd.read_csv(io.BytesIO(visitor.download("Results (CSV)"))).set_index("Stratum")
    assert saved.loc["Palm estate", "Avoided (t CO₂)"] == pytest.approx(0.637 * 35 * 25 * 8000)
    visitor.choose("Open one stratum", "2. Palm estate").click("With project", "button")
    expect(headline(visitor)).to_have_text("5.10 Mt CO₂")


def test_an_upload_is_asked_about_and_edits_outlast_pages_and_languages(visitor):
    visitor.open("landscape").click("From a table").upload("blok.csv", STRATA)
    assert "Lahan tidur" in visitor.text and "An invented landscape" in visitor.text
    visitor.choose("Lahan tidur", "Shrub").click("Use these answers", "button")
    expect(headline(visitor)).to_have_text("159,000 t CO₂")
    assert "Row 4 was left out" in visitor.text
    visitor.click("Rewet every stratum", "button")
    assert "Start with ![x](http://127.0.0.1:9/x) <b>A</b>." in visitor.text

    type_area(visitor, 1, "200")
    expect(headline(visitor)).to_have_text("255,000 t CO₂")
    type_area(visitor, 2, "0")
    expect(headline(visitor)).to_have_text("191,000 t CO₂")
    assert 'Row 2 was left out: Area is "0"' in visitor.text
    visitor.click("Indonesia")
    expect(headline(visitor)).to_have_text("191.000 t CO₂")
    type_area(visitor, 2, "300")
    visitor.click("Jelajah", "link").click("English").click("Landscape", "link")
    expect(headline(visitor)).to_have_text("382,000 t CO₂")
    visitor.click("All columns").click("Type a new table", "button")
    assert "Give each stratum an area" in visitor.text
    visitor.click("Bring back the last table", "button")
    saved = pd.read_excel(io.BytesIO(visitor.download("Save the table")), engine="calamine")
    assert saved["Area (ha)"].tolist() == [200, 300]
