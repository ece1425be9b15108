from playwright.sync_api import expect

from tests.browser.test_landscape import baseline, save, type_area

# Grown plants under Eq. 12: 0.637 t CO2 a year for each hectare and cm, over 25 years.
AGENCY = b"""Blok;Luas (ha);Kedalaman gambut;Penutupan lahan;Umur tanaman
A;100;D5;Semak Belukar Rawa;30
B;100;500-<700 cm;Lahan tidur;30
C;50;D5;Bekas terbakar;30
D;40;;Tubuh Air;
"""


def test_an_agency_table_is_answered_edited_saved_and_opened_again(new_visitor):
    visitor = new_visitor().open("landscape").click("From a table").upload("blok.csv", AGENCY)
    visitor.choose("Lahan tidur", "Shrub")
    visitor.choose("Bekas terbakar", "Shrub").click("Use these answers", "button")
    visitor.click("Assumptions and warnings")
    assert "open water (40 ha)" in visitor.text and "These are our assumptions" in visitor.text
    visitor.click("Change it", "button").type("Shrub (cm)", 50)
    expect(baseline(visitor)).to_have_text("199,000 t CO₂")

    visitor.click("Indonesia")
    type_area(visitor, 1, "1.200")
    expect(baseline(visitor)).to_have_text("1,07 juta t CO₂")
    visitor.click("Anggaran dan biaya").type("Anggaran (USD)", "2.500")
    saved = save(visitor, "Simpan kajian", "Simpan")
    assert b"budget_usd = 2500.0" in saved

    other = new_visitor().open("landscape").click("From a table").upload("mine.toml", saved)
    expect(baseline(other)).to_have_text("1.07 Mt CO₂")
    assert 'From "mine.toml"' in other.text
    other.upload("newer.toml", b"landscape_version = 4")
    assert "this peatsim reads versions up to 3" in other.text
    expect(baseline(other)).to_have_text("1.07 Mt CO₂")
