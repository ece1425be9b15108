"""The inputs that an answer rests on, ranked by how far each moves it."""

import numpy as np

from peatsim.charts.base import (
    BAND_COLOUR,
    INK_COLOUR,
    SCENARIO_COLOURS,
    TERM_COLOURS,
    Chart,
    Json,
    axis,
    figure,
    plotly_text,
    steady_range,
)
from peatsim.i18n import _
from peatsim.policy.doubts import Origin
from peatsim.policy.rests_on import RestsOn, Row

_LOOKS: dict[Origin, Json] = {
    Origin.ASSUMED: {"color": TERM_COLOURS["e_a"]},
    Origin.PARTLY_ASSUMED: {
        "color": TERM_COLOURS["e_a"],
        "pattern": {"shape": "/", "fillmode": "overlay", "fgcolor": SCENARIO_COLOURS[1]},
    },
    Origin.OWN: {"color": SCENARIO_COLOURS[1]},
}
# An input's words stand over its bar, so that the bars have the whole width, even on a phone.
_ROW_PX, _NARROW_ROW_PX, _AXIS_PX = 42, 86, 104
# Many rows close up, so that the axis stays on a projector's screen.
_ROWS_PX, _LEAST_ROW_PX = 238, 32
_ONE_LINE_FROM_PX = 640
_BAR_SHARE = 0.27


def _words(found: RestsOn, row: Row) -> list[str]:
    """Its name, and its two ends from left to right."""
    low, high = (
        f"{found.text(value)}: {plotly_text(end)}"
        for value, end in ((row.low, row.low_end), (row.high, row.high_end))
    )
    return [f"<b>{row.doubt.label}</b> ({row.origin.label})", low, high]


def _rows_layout(found: RestsOn, row_px: int, *, one_line: bool) -> Json:
    rows = found.applying
    texts = (
        "{}\u2003{}\u2002→\u2002{}".format(*words) if one_line else "<br>".join(words)
        for words in (_words(found, row) for row in rows)
    )
    label = {"xref": "paper", "x": 0, "xanchor": "left", "yanchor": "bottom", "align": "left"}
    label |= {"showarrow": False, "borderpad": 0, "font": {"size": 14 if one_line else 12}}
    return {
        "height": _AXIS_PX + row_px * len(rows),
        "annotations": [
            {**label, "y": at - _BAR_SHARE / 2, "text": one} for at, one in enumerate(texts)
        ],
    }


def _track(place: int) -> Json:
    """It runs under a row's words, and so ties them to their bar."""
    box = {"x0": 0, "x1": 1, "y0": place - _BAR_SHARE / 2, "y1": place + _BAR_SHARE / 2}
    look = {"fillcolor": BAND_COLOUR, "opacity": 0.5, "line": {"width": 0}, "layer": "below"}
    return {"type": "rect", "xref": "paper", **box, **look}


def _meaning(found: RestsOn) -> str:
    first = found.applying[0]
    return f"{_(found.claim)} {_('“{input}” moves that most: {low} to {high}.')}".format(
        name=found.names[found.shown],
        amount=found.text(found.estimate),
        input=first.doubt.label,
        low=found.text(first.low),
        high=found.text(first.high),
    )


def rests_on_chart(found: RestsOn) -> Chart:
    """A bar for each input that applies, of which there must be one, and a mark at the estimate."""
    rows = found.applying
    spans = np.array(list(map(found.span, rows)))
    # A price with no credits to sell is infinite, and its bar runs to the end of the axis.
    largest = np.abs(spans[np.isfinite(spans)]).max()
    divisor, unit = found.scale(largest)
    span = steady_range(spans.min() / divisor, spans[np.isfinite(spans)].max() / divisor, 1.01)
    lows, highs = np.minimum(spans / divisor, span[1]).T
    traces: list[Json] = []
    for origin, look in _LOOKS.items():
        if places := [at for at, row in enumerate(rows) if row.origin is origin]:
            traces.append(
                {
                    "type": "bar",
                    "orientation": "h",
                    "y": places,
                    "base": lows[places].tolist(),
                    "x": (highs - lows)[places].tolist(),
                    "width": _BAR_SHARE,
                    "name": origin.label[0].upper() + origin.label[1:],
                    "marker": look,
                    "hoverinfo": "skip",
                }
            )
    traces.append(
        {
            "type": "scatter",
            "mode": "markers",
            "x": [found.estimate / divisor] * len(rows),
            "y": list(range(len(rows))),
            "name": _("Estimate"),
            "cliponaxis": False,
            "marker": {"symbol": "diamond", "size": 13, "color": INK_COLOUR},
            "hoverinfo": "skip",
        }
    )
    row_px = min(_ROW_PX, max(_ROWS_PX // len(rows), _LEAST_ROW_PX))
    narrow = _rows_layout(found, _NARROW_ROW_PX, one_line=False)
    return Chart(
        "rests-on",
        _(found.chart_title),
        _meaning(found),
        figure(
            traces,
            **_rows_layout(found, row_px, one_line=True),
            barmode="overlay",
            shapes=list(map(_track, range(len(rows)))),
            xaxis=axis(
                f"{_(found.quantity)} ({unit})", range=span, zeroline=span[0] < 0, showgrid=False
            ),
            yaxis=axis(range=[len(rows) - 0.75, -0.8], visible=False),
            meta={"narrowUnderPx": _ONE_LINE_FROM_PX, "narrow": narrow},
        ),
        {
            _("Input"): [row.doubt.label for row in rows],
            _("Whose value"): [row.origin.label for row in rows],
            _("Low end"): [row.low_end for row in rows],
            f"{_('At the low end')} ({found.unit})": [row.low for row in rows],
            _("High end"): [row.high_end for row in rows],
            f"{_('At the high end')} ({found.unit})": [row.high for row in rows],
            f"{_('Estimate')} ({found.unit})": [found.estimate] * len(rows),
        },
    )
