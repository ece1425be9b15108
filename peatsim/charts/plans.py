"""The chosen plan against the baseline, year by year."""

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
    wrapped,
    year_axis,
)
from peatsim.formatting import tonnes, tonnes_scale
from peatsim.i18n import _
from peatsim.plans.plan_words import period_text
from peatsim.plans.study import Study

# As a share of the axis: the room that a line's name needs under it.
_NAME_ROOM = 0.15


def _name(text: str, colour: str, height: float, is_above: bool) -> Json:
    return {
        "text": wrapped(text, 36),
        "xref": "paper",
        "x": 1,
        "xanchor": "right",
        "align": "right",
        "y": float(height),
        "yanchor": "bottom" if is_above else "top",
        "showarrow": False,
        "font": {"color": colour, "weight": 700},
    }


def plans_chart(study: Study, height_px: int = HEIGHT_PX) -> Chart:
    """Net emission in each year, as far as the budget goes. Each line bears its name and total."""
    unplanned_tco2 = study.simulation.baseline.yearly_tco2
    avoided_tco2 = study.answer.outcome.yearly_avoided_tco2
    courses_tco2 = np.array([unplanned_tco2, unplanned_tco2 - avoided_tco2])
    years = [study.settings.calendar_year(year + 1) for year in range(len(avoided_tco2))]
    divisor, unit = tonnes_scale(np.abs(courses_tco2).max())
    courses, names = courses_tco2 / divisor, (_("No plan"), study.name)
    low, high = steady_range(courses.min(), courses.max())
    traces, labels = [band(years, courses[1], courses[0], _("Avoided"))], []
    # The names stand at the right end, clear of both lines where there is room.
    ends = courses[:, len(years) // 3 :]
    for place, (name, colour) in enumerate(zip(names, SCENARIO_COLOURS, strict=False)):
        look: Json = {"mode": "lines" if years[1:] else "markers", "marker": {"color": colour}}
        traces.append(line(years, courses[place], plotly_text(name), colour, **look))
        is_cramped = ends[place].min() < low + _NAME_ROOM * (high - low) < ends[1 - place].min()
        is_above = bool(is_cramped or place == ends.mean(axis=1).argmax())
        total = tonnes(courses_tco2[place].sum())
        text = _("{name}: {amount} in all").format(name=name, amount=total)
        labels.append(_name(text, colour, (max if is_above else min)(ends[place]), is_above))
    meaning = _("Over {period}, the grey gap between the lines comes to {amount} of CO₂.")
    return Chart(
        "plans-compared",
        _("What the land emits, with and without the plan"),
        meaning.format(period=period_text(study.settings), amount=tonnes(abs(avoided_tco2.sum()))),
        figure(
            traces,
            height=height_px,
            hovermode="x unified",
            showlegend=False,
            annotations=labels,
            xaxis=year_axis(len(years), tickformat="d", hoverformat="d"),
            yaxis=axis(
                _("Emitted a year ({unit} CO₂)").format(unit=unit),
                range=[low, high],
                hoverformat=",.3r",
            ),
        ),
        {
            _("Year"): years,
            f"{_('Baseline')} (t CO₂)": unplanned_tco2,
            f"{_('With the plan')} (t CO₂)": courses_tco2[1],
            f"{_('Avoided so far')} (t CO₂)": avoided_tco2.cumsum(),
        },
    )
