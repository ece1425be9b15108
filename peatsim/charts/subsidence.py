"""The surface over time, by what lowered it."""

import numpy as np

from peatsim.charts.base import (
    INK_COLOUR,
    NET_COLOUR,
    PEAT_COLOUR,
    PROCESS_COLOURS,
    WATER_COLOUR,
    Chart,
    Json,
    area,
    axis,
    band,
    figure,
    line,
    year_axis,
)
from peatsim.definitions.arrays import Floats
from peatsim.formatting import number, percent
from peatsim.i18n import _
from peatsim.simulation import Result, result_words


def threshold_marks(result: Result) -> Json:
    """For a chart by year: a labelled line where the land floods or its peat runs out."""
    reached, period = result.thresholds, result.scenario.period_years
    events = (
        (reached.drainage_limit_year, _("Too low to drain: year {year}")),
        (reached.flooded_year, _("Flooded: year {year}")),
        (reached.not_peat_soil_year, _("Under 50 cm: year {year}")),
        (reached.peat_gone_year, _("Peat gone: year {year}")),
    )
    marks = sorted((year, text) for year, text in events if year is not None)
    rule = {"type": "line", "yref": "paper", "y0": 0, "y1": 1}
    shapes = [
        {**rule, "x0": year, "x1": year, "line": {"color": NET_COLOUR, "dash": "dot", "width": 2}}
        for year, _text in marks
    ]
    labels = [
        {
            "x": year,
            "xanchor": "right" if year > period / 2 else "left",
            "yref": "paper",
            "y": 0.97 - 0.11 * row,
            "yanchor": "top",
            "text": text.format(year=year),
            "showarrow": False,
            "bgcolor": NET_COLOUR,
            "font": {"color": "white", "size": 13},
        }
        for row, (year, text) in enumerate(marks)
    ]
    return {"shapes": shapes, "annotations": labels}


def _meaning(result: Result, parts_cm: dict[str, Floats]) -> str:
    lowered_cm = float(sum(part[-1] for part in parts_cm.values()))
    left = number(result.ledger.peat_thickness_cm[-1, 0] / 100, 1)
    if lowered_cm < 0.5:
        return _("The surface does not sink, and {left} m of peat remain.").format(left=left)
    return _(
        "The surface sinks {lowered} cm, and {left} m of peat remain. Oxidation and fire, which"
        " emit carbon, cause {share} of it; the rest only squeezes the peat."
    ).format(
        lowered=number(lowered_cm),
        left=left,
        share=percent((parts_cm["oxidation"][-1] + parts_cm["burn"][-1]) / lowered_cm),
    )


def subsidence_chart(
    result: Result, reference: Result | None = None, band_cm: tuple[Floats, Floats] | None = None
) -> Chart:
    """Depth runs down from the original surface. ``band_cm`` is a range of the lowering."""
    ledger, period = result.ledger, result.scenario.period_years
    years = list(range(period + 1))
    parts_cm = {key: getattr(ledger, f"{key}_cm")[:, 0].cumsum() for key in PROCESS_COLOURS}
    lowering_cm, bottom_cm = ledger.lowering_cm[:, 0], float(ledger.peat_thickness_cm[0, 0])
    traces: list[Json] = [
        area(years, values, _(result_words.PROCESS_NAMES[key]), PROCESS_COLOURS[key], "lowering")
        for key, values in parts_cm.items()
    ]
    bottoms_cm = np.full(len(years), bottom_cm)
    traces.append(band(years, lowering_cm, bottoms_cm, _("Peat left"), "rgba(138, 98, 64, 0.25)"))
    table = {_(result_words.PROCESS_NAMES[key]): values for key, values in parts_cm.items()}
    if band_cm:
        traces.append(band(years, *band_cm, _("90% range"), "rgba(104, 117, 133, 0.4)"))
        table |= {_("Low end of the 90% range"): band_cm[0]}
        table |= {_("High end of the 90% range"): band_cm[1]}
    lines = [
        (_("Surface"), lowering_cm, INK_COLOUR, "solid"),
        (_("Peat base"), bottoms_cm, PEAT_COLOUR, "solid"),
    ]
    if result.scenario.height_above_drainage_base_m is not None:
        base_cm = lowering_cm + ledger.height_above_base_cm[:, 0]
        lines.append((_("Drainage base"), base_cm, WATER_COLOUR, "dash"))
    table |= {name: values for name, values, _colour, _dash in lines}
    if reference:
        before_cm = reference.ledger.lowering_cm[: period + 1, 0]
        lines.append((_("Before your changes"), before_cm, INK_COLOUR, "dot"))
    traces += [line(years, values, name, colour, dash) for name, values, colour, dash in lines]
    deepest_cm = max(bottom_cm, band_cm[1].max() if band_cm else 0)
    return Chart(
        "subsidence",
        _("How the surface sinks"),
        f"{_meaning(result, parts_cm)} {result_words.blocks_text(result)}".strip(),
        figure(
            traces,
            hovermode="x unified",
            **threshold_marks(result),
            xaxis=year_axis(period, range=[0, period]),
            yaxis=axis(
                _("cm below the first surface"),
                range=[1.05 * deepest_cm, min(1.2 * lowering_cm.min(), 0)],
                hoverformat=",.0f",
            ),
        ),
        {_("Year"): years} | {f"{name} (cm)": values for name, values in table.items()},
    )
