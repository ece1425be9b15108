import tomllib

from playwright.sync_api import expect

from tests.browser.on_landscape import answer, open_files, rows, says

# Grown shrub under Eq. 12: 0.637 t CO2 a year for each hectare and cm, over 25 years.
SHRUB = b"""Blok;Luas (ha);Tebal gambut (cm);Tutupan lahan;TMAT (cm);Umur tanaman
Hulu;100;500;Semak;60;30
Hilir;300;500;Semak;60;30
"""
HOSTILE = "![x](http://127.0.0.1:9/x) <b>A</b>"
PICKER = "Change or add a measure"


def on_shrub(visitor):
    return open_files(visitor.open("landscape"), {"blok.csv": SHRUB})


def test_a_lever_and_a_measure_change_the_answer_and_a_bad_entry_loses_nothing(visitor):
    # 50 cm on 200 ha, and then on 220 ha.
    expect(answer(on_shrub(visitor))).to_have_text("159,000 t CO₂")
    says(visitor, "The baseline clears no forest").slide("Rewet idle land", 1)
    lever = visitor.page.get_by_role("slider", name="Rewet idle")
    expect(lever).to_have_attribute("aria-valuetext", "55% · 220 ha")
    expect(answer(visitor)).to_have_text("175,000 t CO₂")

    visitor.click("Where and who", "tab").choose(PICKER, "A new measure").choose("Zones", "Hulu")
    visitor.page.keyboard.press("Escape")
    visitor.type("Drainage depth (cm)", 900).click("Save the measure", "button")
    says(visitor, "use a number from 0 to 300 cm")
    visitor.reload().type("Drainage depth (cm)", 40).click("Save and move up", "button")
    # And 20 cm on the 45 ha that are left in Hulu.
    expect(answer(visitor)).to_have_text("190,000 t CO₂")
    expect(rows(visitor).nth(4)).to_contain_text("in Hulu")
    visitor.choose(PICKER, "Measure 5").click("Remove", "button")
    expect(answer(visitor)).to_have_text("175,000 t CO₂")
    expect(answer(visitor.click("Undo", "button"))).to_have_text("190,000 t CO₂")

    says(visitor.click("Money and credits", "tab"), "Is it bankable? ")
    expect(rows(visitor).last).to_have_text("Credits")


def test_a_plan_is_named_saved_removed_and_opened_again(visitor):
    on_shrub(visitor).click("Plans compared", "tab").type("Name", HOSTILE)
    saved = visitor.download("Save this plan")
    assert tomllib.loads(saved.decode())["name"] == HOSTILE
    visitor.click("Remove this plan", "button")
    expect(rows(visitor)).to_have_count(6)
    expect(rows(visitor.click("Undo", "button")).nth(1)).to_contain_text(HOSTILE)

    visitor.click("Add a plan")
    says(visitor.upload("a.toml", b"[[measures]]\nshare_pct = 500"), "Measure 1 of the plan")
    expect(rows(visitor.upload("a.toml", saved)).last).to_contain_text(f"{HOSTILE} (2)")
    expect(rows(visitor)).to_have_count(8)
    visitor.upload("a.toml", 'name = "恢复泥炭地的水位"'.encode("gbk"))
    says(visitor, "If names look wrong, save it as UTF-8")


def test_the_best_plan_is_found_in_one_press_and_is_then_a_plan_like_any_other(visitor):
    open_files(visitor.open("landscape"), {"blok.csv": SHRUB.replace(b"Semak;60", b"Semak;80", 1)})
    # At 2,140.77 USD a hectare, this pays for Hulu's 70 cm on 100 ha and Hilir's 50 cm on 150 ha.
    visitor.click("Plans compared", "tab").type("Budget (USD)", 535_192)
    expect(answer(visitor.click("Find the best plan", "button"))).to_have_text("231,000 t CO₂")
    lever = visitor.page.get_by_role("slider", name="Rewet idle")
    expect(lever).to_have_attribute("aria-valuetext", "62.5% · 250 ha")
    says(visitor, "The next tonne would cost").choose("Zones that the best plan", "Hulu")
    says(visitor, "find the best plan again").page.keyboard.press("Escape")
    expect(answer(visitor.click("Find the best plan", "button"))).to_have_text("199,000 t CO₂")
    says(visitor.click("What to do whatever is true"), "Do these whatever is true")

    # The lever spreads its share over all its land: a twentieth of both rows.
    lever.press("Home")
    expect(answer(visitor.settle().slide("Rewet idle", 1))).to_have_text("17,500 t CO₂")
    expect(rows(visitor).last).to_have_text("Best plan, edited")
