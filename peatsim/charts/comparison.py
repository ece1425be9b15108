"""Scenarios side by side."""

from collections.abc import Mapping, Sequence

import numpy as np

from peatsim.charts.base import (
    SCENARIO_COLOURS,
    Chart,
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
from peatsim.simulation import Result

_DASHES = ("solid", "dash", "dashdot", "longdash", "dot", "longdashdot")
_LONGEST_LEGEND_NAME = 36


def scenarios_chart(results: Mapping[int, Result], names: Sequence[str], shaded: int = 0) -> Chart:
    """The running net emission of each scenario, by its position. The baseline is at 0.

    The gap between the baseline and the alternative at position ``shaded`` is filled.
    """
    years = range(results[0].scenario.period_years + 1)
    running_tco2 = {
        position: result.ledger.net_tco2_ha[:, 0].cumsum() * result.scenario.area_ha
        for position, result in results.items()
    }
    extents = np.concatenate(list(running_tco2.values()))
    divisor, unit = tonnes_scale(np.abs(extents).max())
    gap = band(years, running_tco2[shaded] / divisor, running_tco2[0] / divisor, "")
    gap.update(fillcolor=SCENARIO_COLOURS[shaded], opacity=0.15, showlegend=False)
    traces = [gap]
    for position, values in running_tco2.items():
        name, look = names[position], (SCENARIO_COLOURS[position], _DASHES[position])
        if len(name) > _LONGEST_LEGEND_NAME:
            name = f"{name[: _LONGEST_LEGEND_NAME - 9]}…{name[-8:]}"
        traces.append(line(years, values / divisor, plotly_text(name), *look))
        traces[-1]["line"]["width"] = 3
    lowest = min(1.1 * extents.min(), -0.03 * extents.max()) / divisor
    return Chart(
        "scenarios",
        _("Net emission of each scenario"),
        _("The gap below the baseline is what is avoided."),
        figure(
            traces,
            height=430,
            showlegend=True,
            hovermode="x unified",
            xaxis=year_axis(years[-1]),
            yaxis=axis(
                _("{unit} CO₂ so far").format(unit=unit),
                range=[lowest, steady_range(0, extents.max() / divisor, 1.02)[1]],
                hoverformat=",.3~r",
            ),
        ),
        {_("Year"): list(years)}
        | {
            _("{name}, so far (t CO₂)").format(name=names[position]): values
            for position, values in running_tco2.items()
        },
    )
