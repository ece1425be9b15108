"""The yardstick of ``redraw``: one slider, one number, and figures that were made beforehand."""

import json
import sys
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st


@st.cache_resource
def figures_of(case: int) -> list[go.Figure]:
    saved = json.loads((Path(sys.argv[1]) / f"{case}.json").read_text("utf-8"))
    return [go.Figure(one, _validate=False) for one in saved]


st.set_page_config(layout="wide")
figures = figures_of(int(st.query_params["case"]))
lever, answer = st.columns([1, 2.1])
step = lever.slider("Step", 0, len(figures) - 1)
answer.metric("Answer", step)
answer.plotly_chart(figures[step], key="chart")
