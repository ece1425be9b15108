"""One HTML file whose three sliders work offline. It holds a snapshot for every mix of stops."""

import base64
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache
from threading import Lock

from plotly.offline import get_plotlyjs

from peatsim.charts.base import Json, plotly_config
from peatsim.charts.emissions import emissions_chart, equation_chart
from peatsim.charts.snapshots import before_changes, readings, snapshot, zipped
from peatsim.charts.subsidence import subsidence_chart
from peatsim.charts.vegetation import vegetation_chart
from peatsim.formatting import plain
from peatsim.i18n import _, current_language
from peatsim.report import about
from peatsim.report.blocks import Headline, Paragraph
from peatsim.report.brief import PAPER, page_html
from peatsim.scenario import Scenario, changed, links
from peatsim.simulation import Result, result_words
from peatsim.simulation.cache import recent_result
from peatsim.simulation.relevance import idle_reason
from peatsim.simulation.result import on_area, simulate_many

MAX_BYTES = 8_000_000
# Fewer stops than on Explore, since here every mix of the three is made beforehand.
_STOPS: dict[str, Sequence[float]] = {
    "area_ha": [*(step * 10**power for power in range(6) for step in (1, 2, 5)), 10**6],
    "drainage_depth_cm": range(0, 151, 5),
    "rotation_years": [1, 3, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50],
}
# A room that asks all at once must leave the server time for its pages.
_ONE_AT_A_TIME = Lock()


def _packed(content: object) -> str:
    return base64.b64encode(zipped(content)).decode()


@cache
def _library() -> str:
    return _packed(get_plotlyjs())


def _per_hectare(result: Result, start: Result) -> Json:
    """The charts over time differ between areas in scale at most, so each is held once."""
    hectare = on_area(result, 1.0)
    before = before_changes(hectare, start)
    emissions = emissions_chart(hectare, before)
    emissions.figure.layout["yaxis"]["title"]["text"] += " (1 ha)"
    emissions = replace(emissions, meaning=_("For one hectare.") + " " + emissions.meaning)
    shown = snapshot(
        hectare, emissions, subsidence_chart(hectare, before), vegetation_chart(hectare)
    )
    idle = filter(None, (idle_reason(result.scenario, key) for key in _STOPS))
    return {**shown, "notices": list(dict.fromkeys([*idle, *result.notices]))}


def _at_one_depth(start: Result, depth_cm: float, stops: dict[str, list[float]]) -> Json:
    results = simulate_many(
        [
            changed(start.scenario, {"drainage_depth_cm": depth_cm, "rotation_years": years})
            for years in stops["rotation_years"]
        ]
    )

    def on(area_ha: float) -> list[Json]:
        site = on_area(start, area_ha)
        scaled = (on_area(result, area_ha) for result in results)
        return [snapshot(one, equation_chart(one, before_changes(one, site))) for one in scaled]

    return {
        "perHectare": [_per_hectare(result, start) for result in results],
        "byArea": [on(area_ha) for area_ha in stops["area_ha"]],
    }


def _page(scenario: Scenario, address: str, stops: dict[str, list[float]]) -> bytes:
    start, comparison = recent_result(scenario), about.as_comparison(scenario)
    views = {
        _("Eq. 10"): equation_chart(start),
        _("Over time"): emissions_chart(start),
        _("Subsidence"): subsidence_chart(start),
        _("Plants"): vegetation_chart(start),
    }
    sliders = [
        {
            "key": key,
            "label": Scenario.specs()[key].title,
            "texts": list(map(plain, values)),
            "position": values.index(getattr(scenario, key)),
        }
        for key, values in stops.items()
    ]
    note = _("The sliders start at the values below. All other inputs stay as they are.")
    return page_html(
        about.title(comparison),
        [],
        [Paragraph(note, quiet=True), *about.back_matter(comparison)],
        about.reproduction(scenario, address),
        template="simulator",
        headline=Headline(readings(start)),
        summary=result_words.summary(start),
        method=scenario.method.label,
        sliders=sliders,
        views=views,
        look={"template": {"layout": PAPER}, "config": plotly_config("peatsim")},
        library=_library(),
        depths=[_packed(_at_one_depth(start, cm, stops)) for cm in stops["drainage_depth_cm"]],
    )


@lru_cache(maxsize=4)
def _within_the_limit(scenario: Scenario, address: str, _language: str) -> bytes:
    """Centuries of yearly values can outgrow it. Then every other depth goes."""
    usual = dict(_STOPS)
    while True:
        stops = {key: sorted({getattr(scenario, key), *values}) for key, values in usual.items()}
        page = _page(scenario, address, stops)
        if len(page) <= MAX_BYTES or len(usual["drainage_depth_cm"]) == 1:
            return page
        usual["drainage_depth_cm"] = usual["drainage_depth_cm"][::2]


def simulator_html(scenario: Scenario, address: str = links.DEFAULT_ADDRESS) -> bytes:
    """``address`` is the dashboard to which the file's link leads."""
    with _ONE_AT_A_TIME:
        return _within_the_limit(scenario, address, current_language())
