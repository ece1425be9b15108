"""What is typed counts at its meaning, in either language, with or without Enter."""

import re

import pytest
from playwright.sync_api import expect

from peatsim import Scenario
from peatsim.i18n import _, use_language
from peatsim.plans import saving
from peatsim.room.hand_ins import STUDY_FILE
from peatsim.scenario import files, links
from tests.browser.harness import PHONE
from tests.browser.hosting import hosting


@pytest.fixture(params=["en", "id"])
def language(request):
    with use_language(request.param):
        yield request.param


def scenario_of(visitor):
    return links.from_link(visitor.page.url)


def box(visitor, label):
    return visitor.page.get_by_role("textbox", name=label).first


def test_a_number_is_read_as_the_page_writes_it_or_asked_about(visitor, language):
    decimal, thousands = {"en": ".,", "id": ",."}[language]
    area = _("or type it (ha)")
    visitor.open(lang=language)
    for typed, area_ha in {
        "7,5": 7.5,
        "8.25": 8.25,
        f"7{thousands}000": 7000,
        f"1{thousands}234{decimal}5": 1234.5,
        "1 300 ha": 1300,
    }.items():
        assert scenario_of(visitor.type(area, typed)).area_ha == area_ha, typed

    visitor.type(area, f"4{decimal}000")
    question = visitor.page.locator('[class*="st-key-unread-"]')
    expect(question.get_by_role("button")).to_have_text(["4", "4000"])
    assert scenario_of(visitor).area_ha == 1300
    assert scenario_of(visitor.click("4000", "button")).area_ha == 4000

    assert scenario_of(visitor.type(area, "4.0.0")).area_ha == 4000
    expect(question).to_contain_text("4.0.0")
    expect(box(visitor, area)).to_have_value("4000")
    box(visitor, area).focus()
    expect(box(visitor, area)).to_have_attribute("inputmode", "decimal")


def test_field_data_takes_a_decimal_comma(visitor, language):
    visitor.open("field_data", lang=language).click(_("Measured subsidence"))
    visitor.type(_("Subsidence between the surveys (cm)"), "37,5")
    visitor.type(_("Years between the surveys"), "12,5")
    assert re.search(r"3[.,]0 " + _("cm/yr"), visitor.text)
    assert visitor.page.locator('input[type="number"]').count() == 0


def test_the_guides_budget_reaches_the_room(new_visitor, language, tmp_path):
    with hosting(tmp_path) as server:
        visitor = new_visitor(server.url).open("room", lang=language)
        visitor.type(_("Facilitator's secret"), server.secret).click(
            _("Share a landscape"), "button"
        )
        visitor.click(_("Share with the room"), "button").click(_("Budget and sharing"), "button")
        visitor.type(_("Budget (million USD)"), {"en": "25.0", "id": "25,0"}[language])
        expect(visitor.page.get_by_role("tab", name=_("Who pays"))).to_be_visible()
        shared = saving.from_toml((tmp_path / STUDY_FILE).read_bytes())
        assert shared.settings.programme.budget_usd == 25e6
        visitor.click(_("Lock the board"), "button")


def test_a_layer_takes_a_decimal_comma(visitor, language):
    layer = {"thickness_cm": 300, "bulk_density_t_m3": 0.1, "carbon_pct": 50}
    page = visitor.open(scenario=Scenario(peat={"layers": [layer]}), lang=language).page
    visitor.click(_("The peat"))
    page.get_by_test_id("stPopoverButton").filter(has_text="table").click()
    visitor.settle()
    page.get_by_test_id("stDataFrame").dblclick(position={"x": 80, "y": 52})
    page.locator("textarea").fill("212,5")
    visitor.click(_("Use these layers"), "button")
    expect(box(visitor, _("Peat thickness"))).to_have_value(re.compile(r"^2[.,]125$"))


@pytest.mark.parametrize("touch", [False, True], ids=["mouse", "touch"])
def test_a_name_that_was_typed_without_enter_is_in_the_file(new_visitor, touch):
    phone = {"viewport": PHONE, "has_touch": True, "is_mobile": True}
    visitor = new_visitor(**phone if touch else {}).open().click("Save and share", "button")
    box(visitor, "Name").fill("Sungai Tohor")
    save = visitor.page.get_by_role("button", name="Scenario file")
    with visitor.page.expect_download() as started:
        save.tap() if touch else save.click()
    assert started.value.suggested_filename == "sungai-tohor.toml"
    assert files.from_toml(started.value.path().read_bytes()).name == "Sungai Tohor"

    box(visitor.settle(), "Name").fill("Sungai Apit")
    visitor.page.keyboard.press("Escape")
    assert scenario_of(visitor.settle()).name == "Sungai Apit"


@pytest.mark.parametrize(("typed", "reply"), [("2.000", "in two ways"), ("-3", "use a number")])
def test_a_press_does_nothing_if_the_text_before_it_is_not_taken(visitor, typed, reply):
    visitor.open().click("Later changes")
    box(visitor, "or type it (ha)").fill(typed)
    visitor.click("Block the canals", "button")
    expect(visitor.page.get_by_text(reply)).to_be_visible()
    assert scenario_of(visitor.settle()).changes == ()


def test_a_double_click_removes_one_row_and_undo_brings_it_back(visitor, language):
    rows = [{"year": year, "drainage_depth_cm": 30} for year in (4, 8, 12)]
    scenario = Scenario(changes=rows)
    visitor.open(scenario=scenario, lang=language)
    expect(visitor.page.get_by_role("button", name=_("Undo"))).to_be_disabled()
    visitor.click(_("Later changes"))
    visitor.page.get_by_role("button", name=_("Remove")).first.dblclick(delay=100)
    assert [row.year for row in scenario_of(visitor.settle()).changes] == [8, 12]
    assert scenario_of(visitor.reload().click(_("Undo"), "button")) == scenario


def test_a_new_land_use_leaves_a_rotation_that_the_user_set(visitor):
    visitor.open(scenario=Scenario(land_use="oil_palm", rotation_years=17))
    visitor.click("Land use and clearing").choose(re.compile("Land use$"), "Acacia")
    assert (scenario_of(visitor).land_use, scenario_of(visitor).rotation_years) == ("acacia", 17)
