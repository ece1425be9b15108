"""A Plotly figure that is updated in place.

``st.plotly_chart`` throws a changed chart away and builds another, which flickers and takes as
long as all the rest of a slider's move.
"""

from pathlib import Path

import plotly
import streamlit as st
from streamlit.components.v1 import declare_component

from peatsim.charts.base import INK_COLOUR, Chart, plotly_config

_SCRIPT = Path(__file__).with_name("plot.js").read_text("utf-8")


@st.cache_resource(show_spinner=False)
def _library_address() -> str:
    """Streamlit serves a component's folder, so the browser gets the installed plotly.js."""
    folder = declare_component("library", Path(plotly.__file__).with_name("package_data"))
    return f"component/{folder.name}/plotly.min.js?v={plotly.__version__}"


def plot(chart: Chart) -> None:
    component = st.components.v2.component("plot", js=_SCRIPT, isolate_styles=False)
    data = {
        "figure": chart.figure.to_json(),
        "config": plotly_config(chart.key),
        "title": chart.title,
        "inkColour": INK_COLOUR,
        "library": _library_address(),
    }
    component(data=data, key=f"chart:{chart.key}", height=chart.figure.layout["height"])
