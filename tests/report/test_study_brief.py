"""The first page of a study's brief stands alone, whatever the study."""

from datetime import date

import pytest

from peatsim import landscape
from peatsim.report import shared_parts
from tests.plans.small_study import FILES, MAPS, WELLS
from tests.report.reading import Brief, sheets

TABLE = (
    "Name,Area (ha),Peat thickness (m),Land use,Drainage depth (cm),Years drained\n"
    "Hulu,100,4,Shrub,50,10\nHilir,300,4,Shrub,50,10\nEstate,200,4,Oil palm,60,10\n"
)
# Raising the water then costs 1,000 USD a hectare.
COSTS = {"restoration_usd_ha": 1000, "running_usd_ha_yr": 0}


@pytest.fixture
def brief(tmp_path, monkeypatch):
    class In2026(date):
        @classmethod
        def today(cls):
            return date(2026, 3, 1)

    monkeypatch.setattr(shared_parts, "date", In2026)

    def made(*plans, table=TABLE, **settings):
        (tmp_path / "land.csv").write_text(table)
        result = landscape(tmp_path / "land.csv", plans=plans, settings=COSTS | settings)
        result.save(tmp_path / "brief.html")
        return Brief((tmp_path / "brief.html").read_bytes())

    return made


def assert_says(text, *phrases):
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_it_says_what_to_do_and_where_what_that_avoids_and_who_pays(brief):
    made = brief("rewet-idle", "limit-40cm")
    # 0.637 × 40 cm × 400 ha is 10,192 t a year.
    assert_says(
        made.first_page,
        'What can be done on 600 ha of peat? From "land.csv".',
        "255,000 t CO₂ By 2030 51,000 t By 2050 255,000 t Cost 400,000 USD",
        "Year 1 is taken to be 2026.",
        "What to do",
        "on idle land. Hilir and Hulu 400 255,000 400,000",
        "Who pays? Whoever funds it pays 400,000 USD.",
        "Is it bankable?",
        "The largest doubt",
    )
    assert "strata" not in made.text.lower() and "stratum" not in made.text.lower()
    assert made.text.count("is extrapolated") == made.first_page.count("is extrapolated") == 1
    # That deduction is the other plan's.
    assert "What the law demands" not in made.text


def test_plantations_that_are_still_forest_have_a_row_of_their_own(brief):
    table = f"{TABLE}Rimba,100,4,Drained forest,35,10\n"
    page = brief("limit-40cm", table=table, forest_loss_pct_yr=2).first_page
    # 2 ha are cleared in each of 25 years.
    assert_says(page, "crops. Estate 200 ", "crops. This land is still to be converted. Rimba 50")


def test_a_study_with_calendar_years_keeps_them(brief):
    page = brief("rewet-idle", first_year=2029).first_page
    assert "By 2030 20,400 t By 2050 224,000 t" in page and "taken to be 2026" not in page


def test_a_budget_is_the_question_and_the_table_shows_what_it_buys(brief):
    page = brief("rewet-idle", budget_usd=100_000).first_page
    assert_says(page, "What can 100,000 USD do", "Hulu 100 63,700 100,000", "budget enough?")


def test_owners_who_must_keep_the_law_are_named_as_payers(brief):
    page = brief("limit-40cm", owners_pay_for_law=True).first_page
    assert "Who pays? Owners pay 200,000 USD themselves" in page


def test_the_best_plan_says_that_a_target_is_out_of_reach(brief):
    made = brief("best", target_pct=99)
    assert_says(made.first_page, "be cut by 99%?", "out of reach", "The cut of 99% is missed.")
    assert made.text.count("out of reach") == 1 and "most that a budget can avoid" in made.text


def test_a_plan_that_breaks_a_rule_is_not_advised(brief):
    palms = {"land_uses": ["shrub"], "land_use": "oil_palm", "drainage_depth_cm": 40}
    plan = {"name": "Palms", "measures": [palms]}
    assert_says(brief(plan).first_page, "breaks a rule on 400 ha", "(not advised)")
    page = brief(plan, budget_usd=1e6).first_page
    assert "nothing to fund" in page and "What to do" not in page


def test_with_no_plan_it_says_which_land_emits_and_what_the_totals_lack(brief):
    made = brief(table=f"{TABLE}Lost,many,4,Shrub,50,10\n")
    # 0.637 × 50 cm × 25 years × 400 ha.
    assert_says(made.first_page, "600 ha of peat emit?", "Shrub 400 318,000", "totals lack: 1.")
    assert "Who pays?" not in made.text and "Plans compared" not in made.text


def test_maps_name_their_zones_and_the_workbook_has_the_wells(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in FILES.items():
        (tmp_path / name).write_bytes(data)
    flags = f"{MAPS} {WELLS} --zones zones.gpkg --plan limit-40cm --set years=4 -o s.html -o s.xlsx"
    assert cli("landscape", *flags.split()).code == 0
    made = Brief((tmp_path / "s.html").read_bytes())
    assert_says(made.first_page, "Nipah and Ramin 300", "Where each measure acts")
    wells = sheets((tmp_path / "s.xlsx").read_bytes())["Depths that the wells measure"]
    assert sum(row["Wells"] for row in wells) >= 3
