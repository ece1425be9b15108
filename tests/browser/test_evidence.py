from playwright.sync_api import expect

from tests.browser.harness import PHONE
from tests.report.reading import sheets


def test_the_gap_and_the_disagreements_are_in_view(visitor):
    visitor.open("evidence")
    expect(visitor.page.locator(".main-svg").first).to_be_in_viewport(ratio=1)
    expect(visitor.page.get_by_role("alert").filter(has_text="119")).to_be_in_viewport(ratio=1)
    visitor.click("Agus et al. 2011 (the guidebook)")
    expect(visitor.page.get_by_role("row", name="Peat burnt")).to_contain_text("4,183,8004,181,756")

    visitor.click("Field results", "tab").click("CO₂ from plantations", "radio")
    assert "35.2 ± 4.7 t CO₂/ha/yr at 65 cm. Every method gives more." in visitor.text
    visitor.slide("Years since drainage", 1)
    assert "read in year 21" in visitor.text
    expect(visitor.page.get_by_role("columnheader", name="FRL")).to_contain_text("second-hand")

    visitor.click("A real project", "tab").click("Thinner peat", "radio")
    expect(visitor.page.locator(".main-svg").first).to_be_in_viewport(ratio=1)
    assert "136,469,842 t in all, as it does. That is arithmetic" in visitor.text
    assumed = visitor.page.get_by_role("row", name="Peat thickness")
    expect(assumed).to_contain_text("our assumption")
    visitor.click("Southeast Asia", "tab")
    expect(visitor.page.get_by_text("155 ± 30 Mt C")).to_be_visible()
    visitor.click("Slips in the sources", "tab")
    assert "11,263,230" in visitor.text


def test_a_search_on_a_phone_survives_a_change_of_language_and_downloads(new_visitor):
    visitor = new_visitor(viewport=PHONE).open("evidence").click("Parameters", "tab")
    visitor.type("Search the parameters", "oil palm").click("our assumption", "button")
    rows = visitor.page.locator("table.evidence tbody tr")
    expect(rows.first).to_contain_text("Growth of oil palm")
    expect(rows.filter(has_not_text="our assumption")).to_have_count(0)
    count = rows.count()

    visitor.click("Indonesia", "radio")
    expect(rows).to_have_count(count)
    expect(rows.first).to_contain_text("3,2 t C/ha/thn")
    assert rows.first.bounding_box()["width"] < PHONE["width"]
    book = sheets(visitor.download("Semua bukti"))
    assert list(book) == ["Parameter", "Nilai terbitan", "Hasil lapangan"]
