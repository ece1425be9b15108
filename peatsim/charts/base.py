"""What every chart shares: colours, layout, and its data for download."""

import html
import math
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from plotly.io.json import to_json_plotly

from peatsim import __version__
from peatsim.formatting import separators
from peatsim.i18n import _

Json: TypeAlias = dict[str, Any]

# Okabe and Ito's colours, with a darker purple: apart for colour-blind readers, on light and dark.
TERM_COLOURS = {"e_a": "#E69F00", "e_bb": "#D55E00", "e_bo": "#A4509F", "s_a": "#009E73"}
PROCESS_COLOURS = {
    "consolidation": "#0072B2",
    "compaction": "#56B4E9",
    "oxidation": TERM_COLOURS["e_bo"],
    "burn": TERM_COLOURS["e_bb"],
}
NET_COLOUR = "#687585"
# The pages swap this for the text colour of the viewer's theme; on paper it is near black.
INK_COLOUR = "#000037"
MUTED_COLOUR = "#9AA3AE"
PEAT_COLOUR = "#8A6240"
WATER_COLOUR = "#2F8FD0"
BAND_COLOUR = "rgba(104, 117, 133, 0.22)"
# A baseline, then five alternatives. Give their lines different dashes as well.
SCENARIO_COLOURS = (NET_COLOUR, "#0072B2", "#CC79A7", "#44AA99", "#999933", "#8877DD")
# The measures of one plan, on its map and in its chart. They repeat in a longer plan.
MEASURE_COLOURS = ("#009E73", "#A4509F", "#E69F00", "#0072B2", "#D55E00", "#56B4E9", "#8A6240")

HEIGHT_PX = 340


@dataclass
class Figure:
    """Plotly's traces and layout. Its own class takes five times as long as making a chart."""

    data: list[Json]
    layout: Json

    def to_dict(self) -> Json:
        return {"data": self.data, "layout": self.layout}

    def to_json(self) -> str:
        text: str = to_json_plotly(self.to_dict())
        return text


@dataclass(frozen=True)
class Chart:
    """``title`` and ``meaning`` are plain text; ``table`` has units in its headers."""

    key: str
    title: str
    meaning: str
    figure: Figure
    table: Mapping[str, Any]


def plotly_text(text: str) -> str:
    """A user's words, safe from Plotly's HTML, its %{templates} and its $maths$.

    >>> plotly_text("<b>50%{x}</b>")
    '&lt;b&gt;50&#37;{x}&lt;/b&gt;'
    """
    return html.escape(text, quote=False).replace("%", "&#37;").replace("$", "&#36;")


def wrapped(text: str, letters: int) -> str:
    """A label that stays whole, in lines of at most so many letters.

    >>> wrapped("Rewet <all> of Nipah", 12)
    'Rewet &lt;all&gt;<br>of Nipah'
    """
    return "<br>".join(map(plotly_text, textwrap.wrap(text, letters)))


def plotly_config(file_name: str) -> Json:
    """``withSaving`` in figures.js makes the chart's one button of ``picture``."""
    source = f"peatsim {__version__}. {_('Screening estimates, after Agus et al. 2011.')}"
    picture = {"label": _("Save as a picture"), "fileName": file_name, "source": source}
    return {"displaylogo": False, "showSendToCloud": False, "picture": picture}


def axis(title: str = "", **settings: Any) -> Json:
    return {
        "title": {"text": title, "font": {"size": 14}},
        "tickfont": {"size": 14},
        "fixedrange": True,
        "automargin": True,
        "exponentformat": "none",
        "separatethousands": True,
        **settings,
    }


def year_axis(years: int, **settings: Any) -> Json:
    whole_years = {"dtick": 1} if years <= 10 else {}
    return axis(_("Year"), **whole_years, **settings)


def steady_range(low: float, high: float, headroom: float = 1.12) -> list[float]:
    """A range through zero, rounded outwards so that a small change leaves the axis still.

    With room for labels, this one must reach from -1.04 to 13.6:

    >>> steady_range(-0.3, 12.1)
    [-1.5, 15.0]
    """

    def outwards(size: float) -> float:
        if size <= 1e-9:
            return 0.0
        decade = 10.0 ** math.floor(math.log10(size))
        return next(
            step * decade for step in (1, 1.5, 2, 3, 4, 5, 6, 8, 10) if step * decade >= size
        )

    span = max(high, 0) - min(low, 0)
    if span <= 1e-9:
        return [0.0, 1.0]
    margin = span * (headroom - 1)
    return [-outwards(margin / 2 - low) if low < 0 else 0.0, outwards(max(high, 0) + margin)]


def figure(traces: Sequence[Json], **layout: Any) -> Figure:
    """Validation is left to the tests."""
    shared = {
        # Pages and briefs each bring their own.
        "template": {},
        "height": HEIGHT_PX,
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "separators": separators(),
        "font": {"size": 14},
        "dragmode": False,
        "legend": {
            "orientation": "h",
            "traceorder": "normal",
            "x": 0,
            "y": 1.01,
            "yanchor": "bottom",
            "font": {"size": 14},
        },
    }
    return Figure(list(traces), {**shared, **layout})


def band(x: Sequence[float], low: Any, high: Any, name: str, colour: str = BAND_COLOUR) -> Json:
    """A shaded range between two lines."""
    return {
        "type": "scatter",
        "x": [*x, *reversed(x)],
        "y": [*map(float, high), *map(float, low[::-1])],
        "name": name,
        "mode": "lines",
        "fill": "toself",
        "fillcolor": colour,
        "line": {"width": 0},
        "hoverinfo": "skip",
    }


def area(x: Any, y: Any, name: str, colour: str, stack: str) -> Json:
    """One band of a stack, a little see-through so that lines over it stand out."""
    red, green, blue = bytes.fromhex(colour.removeprefix("#"))
    return {
        **line(x, y, name, colour),
        "line": {"width": 0, "color": colour},
        "stackgroup": stack,
        "fillcolor": f"rgba({red}, {green}, {blue}, 0.8)",
    }


def line(x: Any, y: Any, name: str, colour: str, dash: str = "solid", **settings: Any) -> Json:
    return {
        "type": "scatter",
        "mode": "lines",
        "x": list(x),
        "y": list(map(float, y)),
        "name": name,
        "line": {"color": colour, "dash": dash, "width": 3 if dash == "solid" else 2},
        **settings,
    }
