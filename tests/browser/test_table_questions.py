from playwright.sync_api import expect

from tests.browser.test_landscape import baseline

# Grown shrub under Eq. 12: 0.637 t CO2 a year for each hectare and cm, over 25 years.
BY_COVER = b"""Tahun;Tutupan lahan;Luas (ha);TMAT (cm);Tahun tanam;Biaya restorasi (Rp/ha)
2016;Semak;100;60;1980;30000000
2021;Semak;200;60;1980;30000000
"""
THICKNESS = "One thickness for all the peat"


def test_a_governments_table_is_opened_by_answering_its_questions(visitor):
    visitor.open("landscape").click("From a table").upload("tutupan.csv", BY_COVER)
    visitor.click("Do not use this column", "button")
    assert 'thickness is "soggy"' in visitor.type(THICKNESS, "soggy").text
    visitor.type(THICKNESS, "4 m")
    visitor.click("2021", "button")
    assert "calendar years cannot be used" in visitor.text
    visitor.click("Baseline", "tab").page.get_by_text("Calendar years", exact=True).click()
    expect(baseline(visitor.settle())).to_have_text("191,000 t CO₂")
    assert "calendar years cannot be used" not in visitor.text
    visitor.click("Indonesia").upload("tutupan.csv", BY_COVER).click("Jangan pakai", "button")
    visitor.type("Satu ketebalan untuk semua gambut", "4,5")
    expect(baseline(visitor.click("Semuanya", "button"))).to_have_text("287.000 t CO₂")
