import tomllib

from playwright.sync_api import expect

from tests.browser.test_landscape import answer, rows

# Grown shrub under Eq. 12: 0.637 t CO2 a year for each hectare and cm, over 25 years.
SHRUB = b"""Blok;Luas (ha);Tebal gambut (cm);Tutupan lahan;TMAT (cm);Umur tanaman
Hulu;100;500;Semak;60;30
Hilir;300;500;Semak;60;30
"""
HOSTILE = "![x](http://127.0.0.1:9/x) <b>A</b>"


def lever(visitor, name):
    return visitor.page.get_by_role("slider", name=name)


def on_shrub(visitor):
    return visitor.open("landscape").click("From a table").upload("blok.csv", SHRUB)


def test_the_dome_opens_on_six_plans_that_fit_a_projector(visitor):
    visitor.open("landscape")
    levers = visitor.page.get_by_role("slider")
    expect(rows(visitor)).to_have_count(7)
    for part in (*levers.all(), answer(visitor), rows(visitor).last):
        expect(part).to_be_in_viewport(ratio=1)
    assert "· 0 ha" not in visitor.text and "becomes oil palm each year" in visitor.text
    expect(visitor.page.locator(".figures mark")).to_have_text(["avoids most", "cheapest"])

    visitor.slide("Budget", -4)
    assert "Within the budget, “My plan” avoids" in visitor.text
    visitor.click("Change it", "button").click("Calendar years").type("First calendar year", 2031)
    expect(visitor.page.locator(".xtick text").last).to_have_text("2080")
    visitor.click("Measures and zones", "tab").click("Who gains and who pays")
    expect(rows(visitor).filter(has_text="Nipah")).to_have_count(1)
    visitor.click("Credits", "tab").click("Eligibility")
    assert "Verra assumes that nobody does" in visitor.text and "Passes" in visitor.text


def test_a_lever_and_a_measure_change_the_answer_and_a_bad_entry_loses_nothing(visitor):
    on_shrub(visitor)
    # 50 cm on 200 ha, and then on 220 ha.
    expect(answer(visitor)).to_have_text("159,000 t CO₂")
    assert "The baseline clears no forest" in visitor.text
    visitor.slide("Rewet idle land", 1)
    expect(lever(visitor, "Rewet idle")).to_have_attribute("aria-valuetext", "55% · 220 ha")
    expect(answer(visitor)).to_have_text("175,000 t CO₂")

    visitor.click("Measures", "tab").click("Add a measure", "button").choose("Zones", "Hulu")
    visitor.page.keyboard.press("Escape")
    visitor.type("Drainage depth (cm)", 900).click("Save the measure", "button")
    assert "use a number from 0 to 300 cm" in visitor.text
    visitor.reload().type("Drainage depth (cm)", 40).click("Save the measure", "button")
    # And 20 cm on the 45 ha that are left in Hulu.
    expect(answer(visitor)).to_have_text("190,000 t CO₂")
    for place in (5, 4, 3):
        visitor.page.locator(f".st-key-measure_{place}").get_by_role("button", name="Up").click()
        visitor.settle()
    # 20 cm on all 100 ha of Hulu, and 50 cm on 165 ha of Hilir.
    expect(answer(visitor.settle())).to_have_text("163,000 t CO₂")
    visitor.page.locator(".st-key-measure_2").get_by_role("button", name="Remove").click()
    expect(answer(visitor.settle())).to_have_text("175,000 t CO₂")
    expect(answer(visitor.click("Undo", "button"))).to_have_text("163,000 t CO₂")


def test_a_plan_is_named_saved_removed_and_opened_again(visitor):
    on_shrub(visitor).click("More", "button").type("Name", HOSTILE)
    saved = visitor.download("Save this plan")
    assert tomllib.loads(saved.decode())["name"] == HOSTILE
    visitor.click("Remove this plan", "button")
    expect(rows(visitor)).to_have_count(6)
    expect(rows(visitor.click("Undo", "button")).nth(1)).to_contain_text(HOSTILE)

    def send(content):
        visitor.click("Add", "button")
        box = visitor.page.locator('[class*="st-key-plan_file"] input')
        box.set_input_files({"name": "a.toml", "mimeType": "text/plain", "buffer": content})

    send(b"[[measures]]\nshare_pct = 500")
    expect(visitor.page.get_by_role("alert")).to_contain_text("Measure 1 of the plan")
    send(saved)
    expect(rows(visitor).last).to_contain_text(f"{HOSTILE} (2)")
    expect(rows(visitor)).to_have_count(8)
    send('name = "恢复泥炭地的水位"'.encode("gbk"))
    expect(visitor.page.get_by_text("If names look wrong, save it as UTF-8")).to_be_visible()
