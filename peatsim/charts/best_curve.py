"""The most that any budget can avoid, with a study's plans as points beneath it."""

import numpy as np

from peatsim.charts.base import (
    INK_COLOUR,
    SCENARIO_COLOURS,
    Chart,
    Json,
    axis,
    figure,
    line,
    plotly_text,
    steady_range,
    wrapped,
)
from peatsim.formatting import tonnes_scale
from peatsim.i18n import _
from peatsim.plans.best import BestPlan
from peatsim.plans.best_words import next_tonne
from peatsim.plans.plan_words import year_text
from peatsim.plans.study import Study

_NAME_LETTERS, _HEIGHT_PX = 22, 440


def best_curve_chart(best: BestPlan, study: Study) -> Chart:
    """Plans count as far as the budget goes. One that breaks a rule or changes nothing is left out.

    With a target for one year, the tonnes are that year's.
    """
    curve_usd, curve_tco2 = best.curve
    points = [
        (name, result.outcome.totals["needed_usd"], result.outcome.totals["towards_target_tco2"])
        for name, result in zip(study.names, study.results, strict=True)
        if result.outcome.changes_land and result.outcome.is_lawful
    ]
    names = [
        *[_("The most that a budget can avoid")] * len(curve_usd),
        *(name for name, *_values in points),
    ]
    costs_usd = np.append(curve_usd, [cost_usd for _name, cost_usd, _gain in points])
    gains_tco2 = np.append(curve_tco2, [gain_tco2 for _name, _cost, gain_tco2 in points])
    per_usd, money = (1e6, _("million USD")) if costs_usd.max() >= 1e6 else (1.0, "USD")
    per_t, unit = tonnes_scale(np.abs(gains_tco2).max())
    x_range = steady_range(0, costs_usd.max() / per_usd, 1.02)
    traces: list[Json] = [
        line((curve_usd / per_usd).tolist(), curve_tco2 / per_t, names[0], INK_COLOUR)
    ]
    for name, cost_usd, gain_tco2 in points:
        is_chosen, is_left = name == study.name, cost_usd / per_usd < x_range[1] / 2
        traces.append(
            line(
                [cost_usd / per_usd],
                [gain_tco2 / per_t],
                plotly_text(name),
                SCENARIO_COLOURS[1],
                mode="markers+text" if is_chosen else "markers",
                marker={"size": 15 if is_chosen else 11, "symbol": len(traces) - 1},
                text=[wrapped(name, _NAME_LETTERS)],
                textposition="bottom right" if is_left else "bottom left",
                cliponaxis=False,
            )
        )
    settings, avoided = best.settings, _("Avoided")
    if settings.target_years != slice(None):
        avoided = _("Avoided in {year}").format(year=year_text(settings.target_year, settings))
    return Chart(
        "best-for-any-budget",
        names[0],
        f"{_('No plan of the levers can lie above the line.')} {next_tonne(best)}",
        figure(
            traces,
            height=_HEIGHT_PX,
            xaxis=axis(f"{_('Cost')} ({money})", range=x_range, hoverformat=",.3r"),
            yaxis=axis(f"{avoided} ({unit} CO₂)", rangemode="tozero", hoverformat=",.3r"),
        ),
        {_("Plan"): names, f"{_('Cost')} (USD)": costs_usd, f"{avoided} (t CO₂)": gains_tco2},
    )
