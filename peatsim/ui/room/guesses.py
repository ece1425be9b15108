"""A lesson's tally. Only the facilitator's screen shows it, and their own click is no vote."""

from collections.abc import Callable, Sequence
from html import escape

import streamlit as st

from peatsim.charts.base import WATER_COLOUR
from peatsim.i18n import _, ngettext
from peatsim.room.hosting import hosted_room
from peatsim.ui.memory import browser_id
from peatsim.ui.room.parts import REFRESH_S, bar_html, led_room, use_style
from peatsim.ui.state import localized
from peatsim.ui.text import escaped


def vote(lesson: int, choice: int) -> None:
    if (room := hosted_room()) and not led_room():
        room.tally.vote(lesson, browser_id(), choice)


def _counts(lesson: int, choices: Sequence[str]) -> list[int]:
    room = led_room()
    counts = room.tally.counts(lesson) if room else {}
    return [counts.get(position, 0) for position in range(len(choices))]


def _keep_drawing(draw: Callable[[], None]) -> None:
    st.fragment(localized(draw), run_every=REFRESH_S)()


def tally_bars(lesson: int, choices: Sequence[str]) -> None:
    """Under the question, while the room guesses."""
    room = led_room()
    if room is None:
        return

    def draw() -> None:
        counts = _counts(lesson, choices)
        so_far = ngettext(
            "{count} guess from the room", "{count} guesses from the room", sum(counts)
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"**{escaped(so_far.format(count=sum(counts)))}**")
            if any(counts):
                st.button(_("Clear"), type="tertiary", on_click=room.tally.clear, args=(lesson,))
        rows = (
            f"<div>{escape(choice)}</div>{bar_html(str(count), count, counts, WATER_COLOUR)}"
            for choice, count in zip(choices, counts, strict=True)
        )
        st.html(f'<div class="room-tally">{"".join(rows)}</div>')

    use_style()
    with st.container(key="tally", gap="xsmall"):
        _keep_drawing(draw)


def tally_line(lesson: int, choices: Sequence[str]) -> str:
    """For the steps that follow, where the chart needs the space. Empty if there is no tally."""
    counts = zip(choices, _counts(lesson, choices), strict=True)
    parts = [f"{choice} ({count})" for choice, count in counts if count]
    return _("The room guessed: {guesses}").format(guesses=" · ".join(parts)) if parts else ""
