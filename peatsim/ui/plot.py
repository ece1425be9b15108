"""A Plotly figure that is updated in place.

``st.plotly_chart`` throws a changed chart away and builds another, which flickers and takes as
long as all the rest of a slider's move.
"""

from collections.abc import Callable
from pathlib import Path

import plotly
import streamlit as st
from streamlit.components.v1 import declare_component

from peatsim.charts.base import INK_COLOUR, Chart, Json, plotly_config
from peatsim.ui import preview

_SCRIPT = Path(__file__).with_name("plot.js").read_text("utf-8")


@st.cache_resource(show_spinner=False)
def _library_address() -> str:
    """Streamlit serves a component's folder, so the browser gets the installed plotly.js."""
    folder = declare_component("library", Path(plotly.__file__).with_name("package_data"))
    return f"component/{folder.name}/plotly.min.js?v={plotly.__version__}"


def _changing_part(chart: Chart | None) -> Json | None:
    return {"figure": chart.figure.to_json()} if chart else None


def plot(chart: Chart, after_a_move: Callable[[], Chart | None] | None = None) -> None:
    component = st.components.v2.component("plot", js=_SCRIPT, isolate_styles=False)
    data = {
        "figure": chart.figure.to_json(),
        "config": plotly_config(chart.key),
        "title": chart.title,
        "inkColour": INK_COLOUR,
        "library": _library_address(),
    }
    if after_a_move:
        data = preview.follow_sliders(data, lambda: _changing_part(after_a_move()))
    component(data=data, key=f"chart:{chart.key}", height=chart.figure.layout.height)
