import json
import re

import pandas as pd
import pytest

from peatsim.i18n import LANGUAGES, use_language
from peatsim.lessons.course import LESSONS
from peatsim.lessons.glossary import TERMS
from peatsim.scenario import links
from tests.catalogues import ROOT
from tests.figures import checked

EQUATION, EARLY_YEARS, WATER_LIMIT, FIRE, FLOODING, LOST_FIRST = LESSONS


def numbers(text):
    return [float(found.replace(",", "")) for found in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def at_goal(lesson):
    return lesson.explanation(lesson.lever.goal)


def right_choice(lesson):
    question = lesson.question()
    return question.choices[question.right]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.title)
def test_every_slider_position_gives_a_chart_on_still_axes(lesson, language):
    lever, ranges = lesson.lever, set()
    positions = range(lever.low, lever.high + 1, lever.step)
    assert {lever.start, lever.goal} <= set(positions) and set(lesson.terms) <= set(TERMS)
    assert lever.reached(lever.goal) and not lever.reached(lever.start)
    with use_language(language):
        assert "{" not in repr((lesson.question(), at_goal(lesson)))
        for position in positions:
            view = lesson.view(position)
            assert links.from_token(links.to_token(view.scenario)) == view.scenario
            if lesson is LOST_FIRST:
                ranges.add(repr(view.chart.data["classes"]))
                continue
            assert pd.DataFrame(view.chart.table).notna().all(axis=None)
            figure = checked(view.chart)
            assert "null" not in json.dumps(json.loads(figure.to_json())["data"])
            ranges.add(figure.layout.yaxis.range)
    assert len(ranges) == 1


def test_eq_10_is_worked_as_in_the_guidebook():
    assert EQUATION.view(5).working == [
        "Ea = 100 t C/ha × 3.67 × 6,000 ha = 2,202,000 t CO₂",
        "Ebb = (0.2 m × 0.0668 + 0.1 m × 0.0563) t C/m³ × 3.67 × 60,000,000 m² ≈ 4,181,756 t CO₂",
        "Ebo = 0.7 × 0.91 × 60 cm × 25 years × 6,000 ha = 5,733,000 t CO₂",
        "Sa = 40 t C/ha × 3.67 × 6,000 ha = 880,800 t CO₂",
    ]
    assert "74.9" in EQUATION.view(5).chart.meaning
    assert right_choice(EQUATION) == "The drained peat"


def test_later_terms_stay_hidden_until_their_step():
    view = EQUATION.view(2)
    assert checked(view.chart).data[0].y == pytest.approx((2.202, 4.181756))
    assert len(view.working) == len(view.chart.table["t CO₂"]) == 2


def test_the_first_years_are_hooijers():
    # Hooijer et al. 2012, §3.1: 75 cm in one year and 142 in five, then 5 cm a year.
    lowered = [EARLY_YEARS.view(year).readings["Surface lowered"] for year in (1, 5, 25)]
    assert lowered == ["75 cm", "142 cm", "242 cm"]
    assert numbers(at_goal(EARLY_YEARS).answer) == [142, 242, 59]
    assert right_choice(EARLY_YEARS) == "60%"


def test_40_cm_takes_a_third_off_oxidation_and_leaves_the_clearing():
    # Eq. 12: 0.637 × 60 and × 40. The difference, on 6,000 ha for 25 years, is 1,911,000 t.
    explanation = at_goal(WATER_LIMIT)
    assert numbers(explanation.answer) == [40, 33, 38.2, 25.5]
    assert numbers(WATER_LIMIT.explanation(75).answer) == [75, 25, 38.2, 47.8]
    assert "1.91 Mt" in explanation.reasons[0]
    assert right_choice(WATER_LIMIT) == "It falls by a third"
    # Ea alone, as the palms drown.
    assert WATER_LIMIT.view(0).readings["Net emission"] == "2.20 Mt CO₂"
    assert "neither grows nor earns" in WATER_LIMIT.view(0).chart.meaning
    assert "extrapolated" in WATER_LIMIT.view(20).chart.meaning


def test_the_guidebooks_fire_is_18_years_of_oxidation():
    # 4,181,756 t / 6,000 ha = 697, and 697 / 38.22 = 18.2.
    assert numbers(at_goal(FIRE).answer) == [30, 697, 18]
    assert numbers(FIRE.explanation(50).answer) == [50, 1110, 29]
    assert right_choice(FIRE) == "18 years"
    colours = checked(FIRE.view(FIRE.lever.high).chart).data[0].marker.color
    # 20 cm at 0.0668 and 30 at 0.0563 t C/m³ make 1,110 t CO₂/ha.
    assert colours.count(colours[0]) == 29 < len(colours)


def test_sinking_and_sea_together_close_the_gap_to_the_flood():
    # Of 250 cm, all but 10 must go: 2,400 mm / 3.7 is 649 years for the sea alone.
    assert "650 years" in FLOODING.question().story
    explanation = at_goal(FLOODING)
    _depth_cm, year, limit_year = numbers(explanation.answer)
    risen_cm, sunk_cm = numbers(explanation.reasons[0])
    assert risen_cm == round(0.37 * year) and 240 <= risen_cm + sunk_cm < 243
    assert limit_year < year < numbers(explanation.reasons[1])[2]
    assert right_choice(FLOODING) == f"{year:.0f} years"
    assert FLOODING.view(0).readings["Flooded"] == "Not by year 120"


@pytest.mark.parametrize("depth_cm", range(0, 101, 10))
def test_the_answer_on_flooding_has_the_years_that_the_chart_marks(depth_cm):
    marks = checked(FLOODING.view(depth_cm).chart).layout.annotations
    said = numbers(FLOODING.explanation(depth_cm).answer)
    is_flooded = any("Flooded" in mark.text for mark in marks)
    assert said == [depth_cm, *([mark.x for mark in marks[::-1]] if is_flooded else [120])]


def test_the_low_coast_is_lost_first_and_the_slider_shows_it():
    def lost_pct(year):
        return {use: numbers(text)[0] for use, text in LOST_FIRST.view(year).readings.items()}

    explanation = at_goal(LOST_FIRST)
    year = int(numbers(explanation.answer)[0])
    assert right_choice(LOST_FIRST) == "The oil palm, by the coast"
    assert max(lost_pct(0).values()) == 0 and max(lost_pct(year - 1).values()) <= 50
    assert [use for use, pct in lost_pct(year).items() if pct >= 50] == ["Oil palm lost"]
    assert year <= LOST_FIRST.lever.goal
    # The reasons hold only if the land that is lost lies lower, and yet sinks less.
    low_m, sunk_cm = numbers(explanation.reasons[0])
    most_sunk_cm, high_m, _lost = numbers(explanation.reasons[1])
    assert "acacia" in explanation.reasons[1] and low_m < high_m and sunk_cm < most_sunk_cm


@pytest.mark.parametrize(("guide", "decimal_mark"), [("workshop.md", "."), ("workshop.id.md", ",")])
def test_the_facilitators_guide_quotes_the_lessons_own_figures(guide, decimal_mark):
    text = (ROOT / "docs" / guide).read_text("utf-8").replace(decimal_mark, ".")
    rows = re.findall(r"\| (?:Lesson|Pelajaran) (\d) \|.*\|(.*)\|", text)
    assert len(rows) == len(LESSONS)
    for position, to_remember in rows:
        lesson = LESSONS[int(position) - 1]
        said = numbers(f"{lesson.question().story} {at_goal(lesson).answer}")
        assert set(numbers(to_remember)) <= set(said)
