import re
from pathlib import Path

import pytest

from peatsim.formatting import tonnes, usd
from peatsim.i18n import _, use_language
from peatsim.plans import saving
from peatsim.plans.breakdowns import by_zone
from peatsim.plans.measures import Plan
from peatsim.plans.outcome import outcome_of
from peatsim.plans.plan_words import hectares, period_text
from peatsim.plans.ready import Lever, with_levers
from peatsim.room.shared_landscape import SharedLandscape, dome_study

FIGURE = r"\d[\d.,]* (?:Mt|juta t|million USD|juta USD|USD|ha|years|tahun)\b"
CLEARING, LIMIT, REWET, FOREST, RETIRE = Lever
SECOND_BUDGET_USD = 25e6


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    return SharedLandscape.prepared(saving.to_toml(dome_study()), tmp_path_factory.mktemp("room"))


@pytest.mark.parametrize(
    ("guide", "language", "title"),
    [
        ("workshop.md", "en", "A half-day planning workshop"),
        ("workshop.id.md", "id", "Lokakarya perencanaan setengah hari"),
    ],
)
def test_every_figure_of_the_planning_workshop_is_the_products(shared, guide, language, title):
    text = (Path(__file__).parents[2] / "docs" / guide).read_text("utf-8")
    text = " ".join(text.split(f"\n## {title}\n")[1].split("\n## ")[0].split())

    def result(plan):
        return outcome_of(shared.simulation, plan, shared.saved.settings)

    alone, unplanned = {lever: result(lever.plan()) for lever in Lever}, result(Plan())
    in_full = result(with_levers(Plan(), dict.fromkeys(Lever, 100)))
    answer = result(with_levers(Plan(), {CLEARING: 100, REWET: 100, FOREST: 70}))
    baseline_tco2 = shared.simulation.baseline.net_tco2

    def both(outcome):
        return tonnes(outcome.avoided_tco2), usd(outcome.totals["needed_usd"])

    def in_zones(outcome, key, *zones):
        return by_zone(outcome, outcome).set_index("zone").loc[list(zones), key].sum()

    def a_tonne(lever):
        return usd(alone[lever].totals["needed_usd"] / alone[lever].totals["avoided_present_tco2"])

    with use_language(language):
        assert re.findall(FIGURE, text) == [
            *(hectares(shared.simulation.area_ha.sum()), usd(shared.budget_usd)),
            *(tonnes(baseline_tco2), period_text(unplanned.settings)),
            usd(SECOND_BUDGET_USD),
            *(figure for one in (*alone.values(), in_full, answer) for figure in both(one)),
            usd(alone[RETIRE].totals["lost_income_usd"]),
            usd(in_zones(alone[RETIRE], "needed_usd", "Ramin")),
            hectares(in_zones(unplanned, "flooded_ha", "Nipah", "Nibung")),
            hectares(in_zones(alone[LIMIT], "flooded_ha", "Nipah", "Nibung")),
            hectares(in_zones(alone[CLEARING], "planned_ha", "Meranti")),
            usd(in_zones(alone[CLEARING], "lost_income_usd", "Meranti")),
            hectares(in_zones(alone[REWET], "planned_ha", "Jelutung")),
            tonnes(baseline_tco2 / 3),
            *(a_tonne(REWET), a_tonne(RETIRE)),
        ]
        buttons = ("Share a landscape", "Share with the room", "Who pays", "The day's brief")
        assert all(
            f"**{label}**" in text for label in (*map(_, buttons), *(o.label for o in Lever))
        )
    # The one answer keeps to the budget and meets the ministry's aim, but not the second budget.
    assert SECOND_BUDGET_USD < answer.totals["needed_usd"] < shared.budget_usd
    assert answer.avoided_tco2 > baseline_tco2 / 3
    assert alone[REWET].totals["lost_income_usd"] == 0
    # No lever meets that aim alone. All of them give less than their sum, but two give more.
    alone_tco2 = {lever: outcome.avoided_tco2 for lever, outcome in alone.items()}
    assert max(alone_tco2.values()) < baseline_tco2 / 3
    assert in_full.avoided_tco2 < sum(alone_tco2.values())
    kept_and_wet = result(with_levers(Plan(), {CLEARING: 100, FOREST: 100}))
    assert kept_and_wet.avoided_tco2 > alone_tco2[CLEARING] + alone_tco2[FOREST]
