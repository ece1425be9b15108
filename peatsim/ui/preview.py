"""A slider's move reaches its chart first, and the whole page a moment later.

Running the whole page costs the browser more than drawing the chart, and so does starting a second
fragment. So a slider is a fragment with an unseen courier, which hands the chart its new data in
the browser. Each such run ends by asking for the whole page: nothing is left stale.
"""

import time
from collections.abc import Callable
from itertools import count

import streamlit as st

from peatsim.charts.base import Json
from peatsim.ui.state import localized

_MAKE, _MOVES = "preview:make", "preview:moves"
_COURIER = """export default ({ data }) => {
  dispatchEvent(new CustomEvent("peatsim:preview", { detail: data }));
};"""
# Whatever reaches the browser while it draws holds the chart up, so the rest waits.
_HEAD_START_S = 0.15


def forget_chart() -> None:
    """At the start of a page, which may have none."""
    st.session_state[_MAKE] = lambda: None


def follow_sliders(data: Json, after_a_move: Callable[[], Json | None]) -> Json:
    """The data for the one component on a page that takes previews.

    It takes those with a higher ``move`` than its own. The count also makes the page's data new
    after a move and its undoing, which would otherwise leave the preview on show.
    """
    st.session_state[_MAKE] = after_a_move
    return {**data, "move": st.session_state.get(_MOVES, 0)}


def slider(name: str, draw: Callable[[], object]) -> None:
    """The slider's callback must store its value where the chart reads it."""
    runs = count()

    def send(data: Json) -> None:
        st.components.v2.component("courier", js=_COURIER)(data=data, key=f"courier:{name}")

    def run() -> None:
        if next(runs) == 0:
            send({"move": 0})
            draw()
            return
        if data := st.session_state[_MAKE]():
            st.session_state[_MOVES] = st.session_state.get(_MOVES, 0) + 1
            send({**data, "move": st.session_state[_MOVES]})
            time.sleep(_HEAD_START_S)
        st.rerun()

    st.fragment(localized(run))()
