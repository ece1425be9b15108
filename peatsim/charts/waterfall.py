"""Steps that add up to a total."""

import textwrap
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from peatsim.charts.base import MUTED_COLOUR, Figure, Json, axis, figure, steady_range
from peatsim.formatting import significant, tonnes_scale
from peatsim.i18n import _

# With less room than this, figures.js lays the chart on its side.
_AXIS_PX, _LABEL_PX = 60, 88


class Step(NamedTuple):
    label: str
    value_t: float
    colour: str


@lru_cache(maxsize=256)
def wrapped(label: str, width: int = 14) -> str:
    return "<br>".join(textwrap.wrap(label, width, break_long_words=False))


def waterfall(
    steps: Sequence[Step],
    total: Step,
    gas: str = "CO₂",
    *,
    reference: Step | None = None,
    interval_t: tuple[float, float] | None = None,
) -> Figure:
    """Floating bars, then the total, its interval, and a total to set it against."""
    levels_t = [0.0, *accumulate(step.value_t for step in steps)]
    bars = [*steps, total, *filter(None, [reference])]
    extents_t = [*levels_t, bars[-1].value_t, *(interval_t or ())]
    divisor, unit = tonnes_scale(max(map(abs, extents_t)))
    texts = [significant(bar.value_t / divisor) for bar in bars]
    texts[1 : len(steps)] = [
        "+" + text if step.value_t > 0 else text
        for step, text in zip(steps[1:], texts[1:], strict=False)
    ]
    bases_t = [*levels_t[:-1], 0.0, 0.0][: len(bars)]
    tops_t = [max(base, base + bar.value_t) for base, bar in zip(bases_t, bars, strict=True)]
    positions = list(range(len(bars)))
    traces: list[Json] = [
        {
            "type": "bar",
            "x": positions,
            "y": [bar.value_t / divisor for bar in bars],
            "base": [base / divisor for base in bases_t],
            "marker": {"color": [bar.colour for bar in bars]},
            "width": 0.7,
            "hoverinfo": "skip",
        }
    ]
    if interval_t:
        tops_t[len(steps)] = max(tops_t[len(steps)], interval_t[1])
        traces.append(
            {
                "type": "scatter",
                "name": _("90% range"),
                "mode": "lines+markers",
                "x": [len(steps)] * 2,
                "y": [end_t / divisor for end_t in interval_t],
                "line": {"color": MUTED_COLOUR, "width": 3},
                "marker": {"symbol": "line-ew-open", "size": 22, "line": {"width": 3}},
                "hoverinfo": "skip",
            }
        )
    traces.append(
        {
            "type": "scatter",
            "mode": "text",
            "x": positions,
            "y": [top / divisor for top in tops_t],
            "text": texts,
            "textposition": "top center",
            "textfont": {"size": 17},
            "cliponaxis": False,
            "hoverinfo": "skip",
        }
    )
    connectors = [
        {
            "type": "line",
            "x0": position + 0.35,
            "x1": position + 0.65,
            "y0": level_t / divisor,
            "y1": level_t / divisor,
            "line": {"color": MUTED_COLOUR, "width": 1},
        }
        for position, level_t in enumerate(levels_t[1:])
    ]
    return figure(
        traces,
        showlegend=False,
        meta={"uprightFromPx": _AXIS_PX + _LABEL_PX * len(bars)},
        shapes=connectors,
        xaxis=axis(
            tickvals=positions,
            ticktext=[wrapped(bar.label) for bar in bars],
            range=[-0.5, len(bars) - 0.5],
            zeroline=False,
            showgrid=False,
        ),
        yaxis=axis(
            f"{unit} {gas}", range=steady_range(min(extents_t) / divisor, max(extents_t) / divisor)
        ),
    )
