"""What the board and the tally share."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

import streamlit as st

from peatsim.room.hosting import Room, hosted_room
from peatsim.ui.memory import browser_id

# How often the facilitator's screen looks for news. Groups' screens never do.
REFRESH_S = 0.75

_STYLE = Path(__file__).with_name("style.css").read_text("utf-8")


def use_style() -> None:
    st.html(f"<style>{_STYLE}</style>")


def led_room() -> Room | None:
    """The room, if this browser has given its secret."""
    room = hosted_room()
    return room if room and room.is_led_by(browser_id()) else None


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
