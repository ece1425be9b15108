"""Blocks as one HTML file, which asks nothing of any network."""

import json
from collections.abc import Sequence

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from peatsim import __version__
from peatsim.charts.base import Chart, Json, plotly_config
from peatsim.charts.bundles import bundle
from peatsim.i18n import _, current_language
from peatsim.policy.comparison_words import SCREENING
from peatsim.report.about import Reproduction
from peatsim.report.blocks import Block

_FONT_PX = 12
_AXIS = {
    "gridcolor": "#E6E9EC",
    "zerolinecolor": "#9AA3AE",
    "title": {"standoff": 8},
    "ticklabelstandoff": 3,
    # On a phone, the last bar's slanted label would be dropped.
    "ticklabeloverflow": "allow",
    "autotickangles": [0, -60],
}
PAPER = {
    "font": {"family": "Arial, Helvetica, sans-serif", "color": "#22262B"},
    "xaxis": _AXIS,
    "yaxis": _AXIS,
}


_TEMPLATES = Environment(
    loader=PackageLoader("peatsim.report", "."),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def _print_sized(part: Json) -> Json:
    """The charts' lettering is sized for a projector."""
    for key, value in part.items():
        if key in ("font", "tickfont") and "size" in value:
            value["size"] = min(value["size"], _FONT_PX)
    return part


def _figure(chart: Chart) -> Json:
    drawn: Json = json.loads(chart.figure.to_json(), object_hook=_print_sized)
    drawn["layout"]["template"] = {"layout": PAPER}
    config = {**plotly_config(chart.key), "displayModeBar": False}
    return {**drawn, "config": config}


def page_html(
    title: str,
    first_page: Sequence[Block],
    rest: Sequence[Block],
    reproduction: Reproduction | None = None,
    drawing_script: str = "",
    *,
    template: str = "brief",
    **more: object,
) -> bytes:
    """``drawing_script`` is a path for ``bundle``. ``more`` is for another ``template``."""
    page = _TEMPLATES.get_template(f"{template}.html.j2").render(
        _=_,
        language=current_language(),
        version=__version__,
        screening=_(SCREENING),
        title=title,
        first_page=first_page,
        rest=rest,
        reproduction=reproduction,
        kind=lambda block: type(block).__name__,
        figure=_figure,
        drawing_script=drawing_script,
        script=lambda entry: Markup(bundle(entry).script),
        plotly_js=lambda: Markup(get_plotlyjs()),
        **more,
    )
    return page.encode()
