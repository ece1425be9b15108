"""Plans against the baseline over time."""

import math
from typing import NamedTuple

import numpy as np

from peatsim.charts.base import (
    HEIGHT_PX,
    SCENARIO_COLOURS,
    Chart,
    Json,
    axis,
    band,
    figure,
    line,
    plotly_text,
    steady_range,
    year_axis,
)
from peatsim.formatting import tonnes_scale
from peatsim.i18n import _
from peatsim.plans.notices import fells_plants
from peatsim.plans.result_tables import yearly_table
from peatsim.plans.study import Study

_COLOURS = (*SCENARIO_COLOURS, "#E69F00", "#56B4E9", "#8A6240")
_DASHES = (
    "9px,5px",
    "6px,3px",
    "2px,3px",
    "8px,3px,2px,3px",
    "14px,5px",
    "4px,6px",
    "11px,2px",
    "2px,7px",
)


class Look(NamedTuple):
    """``dash`` is "solid", or the lengths of the strokes and gaps."""

    name: str
    colour: str
    dash: str


def line_looks(study: Study) -> list[Look]:
    """The baseline's, then each plan's. Dashes tell them apart without colour."""
    dashes = ["solid" if place == study.chosen else dash for place, dash in enumerate(_DASHES)]
    return list(map(Look, [_("No plan"), *study.names], _COLOURS, ["solid", *dashes]))


def _close_range(low: float, high: float) -> list[float]:
    """Round ends near the lines, so that they stand apart and a small change leaves the axis still.

    >>> _close_range(21, 55), _close_range(-3, 58)
    ([20.0, 60.0], [-10.0, 60.0])
    """
    step = steady_range(0, max(abs(low), abs(high)) / 6, 1)[1]
    return [step * math.floor(low / step - 1e-9), step * math.ceil(high / step + 1e-9)]


def _meaning(study: Study) -> str:
    meaning = _("The lower a plan's line, the less the land emits.")
    if any(fells_plants(result.outcome).any() for result in study.results):
        meaning += " " + _("A peak is a year in which a plan fells what grows there.")
    return meaning


def plans_chart(study: Study, *, added_up: bool = False, height_px: int = HEIGHT_PX) -> Chart:
    """Net emission in each year, or ``added_up`` since the start, as far as the budget goes.

    The gap between the baseline and the chosen plan is shaded.
    """
    table, looks = yearly_table(study), line_looks(study)
    years, courses_tco2 = table.iloc[:, 0].tolist(), table.iloc[:, 1:].to_numpy().T
    if added_up:
        courses_tco2 = courses_tco2.cumsum(axis=1)
        table.iloc[:, 1:] = courses_tco2.T
    divisor, unit = tonnes_scale(np.abs(courses_tco2).max())
    courses = courses_tco2 / divisor
    mode = "lines" if years[1:] else "markers"
    traces: list[Json] = [
        line(years, course, plotly_text(name), colour, dash, mode=mode, marker={"color": colour})
        for course, (name, colour, dash) in zip(courses, looks, strict=True)
    ]
    traces[study.chosen + 1]["line"]["width"] = 4
    gap = band(years, courses[study.chosen + 1], courses[0], _("Avoided"))
    traces.insert(0, gap | {"showlegend": False})
    title = _("Emitted so far ({unit} CO₂)") if added_up else _("Emitted a year ({unit} CO₂)")
    return Chart(
        "plans-compared",
        _("Plans compared"),
        _meaning(study),
        figure(
            traces,
            height=height_px,
            hovermode="x unified",
            xaxis=year_axis(len(years), tickformat="d", hoverformat="d"),
            yaxis=axis(
                title.format(unit=unit),
                range=_close_range(courses.min(), courses.max()),
                hoverformat=",.3r",
            ),
        ),
        {str(header): values for header, values in table.items()},
    )
