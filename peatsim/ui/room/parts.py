"""What the board and the tally share."""

from collections.abc import Callable, Sequence
from html import escape
from operator import is_not
from pathlib import Path

import streamlit as st

from peatsim.room.hosting import Room, hosted_room
from peatsim.ui.memory import browser_id
from peatsim.ui.streamlit_internals import spare_downloads

# How often a screen looks for news: the facilitator's, and each of the groups'.
REFRESH_S, GROUP_REFRESH_S = 0.75, 3

_STYLE = Path(__file__).with_name("style.css").read_text("utf-8")


def use_style() -> None:
    st.html(f"<style>{_STYLE}</style>")


def led_room() -> Room | None:
    """The room, if this browser has given its secret."""
    room = hosted_room()
    return room if room and room.is_led_by(browser_id()) else None


def watch(news: Callable[[], Sequence[object]]) -> None:
    """Draw the page anew once any object that ``news`` gives has been replaced.

    Nothing is drawn for the look itself, so a page is only sent when it has changed.
    """
    on_show = news()

    def look() -> None:
        if any(map(is_not, news(), on_show)):
            st.rerun()
        spare_downloads()

    with st.container(key="room_watch"):
        st.fragment(look, run_every=REFRESH_S if led_room() else GROUP_REFRESH_S)()


def bar_html(
    text: str, value: float, among: Sequence[float], colour: str, *, best: bool = False
) -> str:
    """A figure and its bar, on a scale that holds zero and all of ``among``."""
    low, high = min(0.0, *among), max(0.0, *among)
    start, length = (part / (high - low or 1) for part in (min(value, 0) - low, abs(value)))
    return (
        f'<div class="room-bar{" best" * best}"><b>{escape(text)}</b><span><i style="'
        f'margin-left: {start:.1%}; width: {length:.1%}; background: {colour}"></i></span></div>'
    )
