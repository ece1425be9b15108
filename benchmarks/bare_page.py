"""The yardstick of ``redraw``: one slider, and figures that were computed beforehand."""

import json
import sys
from collections.abc import Callable
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

from peatsim.charts.cross_section import player_script, player_style


@st.cache_resource
def figures_by_step() -> list[list[go.Figure | dict[str, object]]]:
    """A cross-section is no Plotly figure, and stays as its player's data."""
    steps = json.loads(Path(sys.argv[1]).read_text("utf-8"))
    return [
        [one if "panels" in one else go.Figure(one, _validate=False) for one in figures]
        for figures in steps
    ]


@st.cache_resource
def player() -> Callable[..., object]:
    return st.components.v2.component("cross_section", js=player_script(), css=player_style())


st.set_page_config(layout="wide")
is_film = isinstance(figures_by_step()[0][0], dict)
lever, answer = (st.container(), st.container()) if is_film else st.columns([1, 2.1])
step = lever.slider("Step", 0, len(figures_by_step()) - 1)
with answer:
    for position, figure in enumerate(figures_by_step()[step]):
        if is_film:
            player()(data=figure, key="film")
        else:
            st.plotly_chart(figure, key=f"chart:{position}")
