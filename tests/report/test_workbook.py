import pytest
from pytest import approx

from peatsim import changed, load_scenario
from peatsim.i18n import use_language
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison
from peatsim.report import workbook_xlsx
from peatsim.scenario import links
from tests.report.reading import ODD_NAMES, sheets

GUIDEBOOK, FOREST = load_scenario("guidebook"), load_scenario("keep-forest")
PAIR = Comparison(GUIDEBOOK, (FOREST,))


def total(rows, header):
    return sum(row[header] for row in rows)


def test_the_guidebooks_workbook_adds_up():
    book = sheets(workbook_xlsx(GUIDEBOOK))
    (totals,) = book["Totals"]
    assert totals["Net emission (t CO₂)"] == approx(11_235_956, abs=0.5)
    assert totals["Plant growth, Sa (t CO₂)"] == approx(880_800)
    assert 6000 * total(book["Yearly ledger"], "Net emission (t CO₂/ha)") == approx(11_235_956)
    oxidised = {row["Method"]: row["Peat oxidised, Ebo (t CO₂)"] for row in book["All methods"]}
    assert oxidised["Hooijer 2010"] == approx(0.91 * 60 * 25 * 6000)
    assert [row["Bottom (cm)"] for row in book["The peat"]] == [20, 50, 100, 470]
    assert links.from_link(book["About this workbook"][-1]["Remark"]) == GUIDEBOOK


def test_a_comparisons_steps_add_up_to_its_credits():
    book = sheets(workbook_xlsx(PAIR))
    (avoided,) = book["Avoided CO₂"]
    assert avoided["Avoided CO₂ (t CO₂)"] == approx(11_235_956, abs=0.5)
    *steps, credits = [value for key, value in avoided.items() if key.endswith("(t CO₂e)")]
    assert sum(steps) == approx(credits) == total(book["Money"], "Credits (t CO₂e)")
    assert saving.from_link(book["About this workbook"][-1]["Remark"]) == PAIR
    assert book["Avoided by year"][-1]["Avoided CO₂, so far (t CO₂)"] == approx(11_235_956)
    # Each centimetre less avoids 0.637 × 25 × 6,000 = 95,550 t.
    assert book["By drainage depth"][40]["Cut in net CO₂ (%)"] == approx(20 * 95_550 / 112_359.56)


@pytest.mark.parametrize(("language", "unitless"), [("en", "Year Value"), ("id", "Tahun Nilai")])
def test_every_column_of_numbers_has_a_unit(language, unitless):
    """Inputs have theirs in each row's label, and a value has a column of units beside it."""
    with use_language(language):
        book, names = sheets(workbook_xlsx(PAIR)), PAIR.names
    cells = [cell for rows in book.values() for row in rows for cell in row.items()]
    headers = {header for header, value in cells if isinstance(value, int | float)}
    assert {one for one in headers if not one.endswith(")")} == {*unitless.split(), *names}


def test_names_stay_text():
    names = [*ODD_NAMES[:3], "Inputs", "Scenario"]
    comparison = Comparison(GUIDEBOOK, tuple(changed(FOREST, {"name": name}) for name in names))
    book = sheets(workbook_xlsx(comparison))
    assert [row["Scenario"] for row in book["Avoided CO₂"]] == names
    assert book["Inputs"][0]["=1+1"] == 6000


def test_another_site_has_totals_but_avoids_nothing():
    book = sheets(workbook_xlsx(Comparison(GUIDEBOOK, (load_scenario("degraded"),))))
    assert len(book["Totals"]) == 2 and "Avoided CO₂" not in book
    assert any("not subtracted" in row["Remark"] for row in book["About this workbook"])


def test_it_holds_the_coefficients_and_the_reasons_that_the_brief_leaves_out():
    own = changed(GUIDEBOOK, {"parameters.root_respiration_share": 0.2})
    book = sheets(workbook_xlsx(Comparison(own, (FOREST,))))
    rows = {row["Parameter"]: (row["Value"], row["Status"]) for row in book["Assumptions"]}
    assert (0.2, "set by the user") in rows.values() and "Growth of acacia" not in rows
    assert rows["Growth of oil palm"][0] == 3.2
    remarks = " ".join(row["Remark"] for row in book["About this workbook"])
    assert "keep the commitment for 25 years" in remarks and "In year 100" in remarks
