"""Every view in which a slider moves a chart, and every kind of slider. A benchmark times them."""

from typing import NamedTuple

from peatsim.lessons.course import LESSONS

_DEPTH = "Drainage depth"


class Case(NamedTuple):
    page: str
    slider: str
    # The role and name of each thing to click first.
    clicks: tuple[tuple[str | None, str], ...] = ()


def _tabs(page: str, slider: str, names: str, *first: tuple[str | None, str]) -> dict[str, Case]:
    return {name: Case(page, slider, (*first, ("tab", name))) for name in names.split("|")}


_ON_THE_RANGE, _ON_THE_BASELINE = (None, "90% range"), (None, "Guidebook: forest to oil palm")
_GROUPS = {
    "Explore": _tabs("", _DEPTH, "Eq. 10|Over time|Subsidence|All methods|How sure?"),
    "Explore, area": _tabs("", "Area", "Eq. 10"),
    "Explore, rotation": _tabs("", "Rotation", "Plants"),
    "Explore, with the range": _tabs("", _DEPTH, "Eq. 10|Over time|Subsidence", _ON_THE_RANGE),
    "Cross-section": {
        "drainage": Case("subsidence", _DEPTH),
        "rewetting": Case("subsidence", "Rewetted in year"),
    },
    "Compare": _tabs(
        "compare", _DEPTH, "Side by side|Avoided|Other gases|Subsidence|How sure?|Credits"
    ),
    "Compare, baseline": _tabs("compare", _DEPTH, "Credits|Money|Find a depth", _ON_THE_BASELINE),
    "Compare, target": _tabs("compare", "Cut in net", "Find a depth"),
    "Landscape": _tabs("landscape", "Period", "Where to rewet first|Ranking|Totals"),
    "Landscape, budget": _tabs("landscape", "Budget", "Where to rewet first"),
    "Lesson": {
        lesson.title: Case(
            "lessons",
            lesson.lever.label,
            ((None, lesson.title), ("button", lesson.question().choices[0])),
        )
        for lesson in LESSONS
    },
    "Evidence": _tabs("evidence", "Years since drainage", "Field results"),
}
CASES = {f"{group}: {name}": one for group, some in _GROUPS.items() for name, one in some.items()}
