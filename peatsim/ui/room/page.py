"""The Room page: the way in for everyone, and the board for the facilitator."""

from collections.abc import Mapping

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.room.hosting import Room, hosted_room
from peatsim.scenario import Scenario
from peatsim.ui.frame import go_to
from peatsim.ui.memory import browser_id
from peatsim.ui.room.board import board_settings, show_board
from peatsim.ui.room.joining import join_code
from peatsim.ui.room.parts import REFRESH_S, led_room, use_style
from peatsim.ui.text import show_error


def _invitation() -> None:
    st.title(_("Scan to join"), anchor=False)
    steps = (
        _("Connect to the same Wi-Fi as the facilitator."),
        _("Point your phone's camera at the code, or type the address."),
        _("On **Lessons**, make your guess. On **Explore**, make a plan and press **Hand in**."),
    )
    st.markdown("\n".join(f"1. {step}" for step in steps))


def _unlock_form(room: Room) -> None:
    with st.form("room:unlock", clear_on_submit=True, width=420):
        typed = st.text_input(
            _("Facilitator's secret"),
            type="password",
            autocomplete="off",
            key="room:secret",
            placeholder=_("Printed where peatsim was started"),
        )
        if st.form_submit_button(_("Open the board")):
            try:
                room.unlock(browser_id(), typed)
            except InputError as error:
                show_error(str(error))
            else:
                st.rerun()


def _lock_button(room: Room) -> None:
    st.button(
        _("Lock the board"),
        icon=":material/lock:",
        type="tertiary",
        on_click=room.lock,
        args=[browser_id()],
    )


@st.fragment(run_every=REFRESH_S)
def _watch(on_show: Mapping[str, Scenario]) -> None:
    """Draws nothing, so that the board is only sent when it has changed."""
    room = led_room()
    if room is None or room.hand_ins.scenarios is not on_show:
        st.rerun()


def _waiting(room: Room, *, leading: bool) -> None:
    code, words = st.columns([1, 1.4], gap="large", vertical_alignment="center")
    with code:
        join_code(room)
    with words:
        _invitation()
        if leading:
            st.info(_("The board is open. Groups appear here as they hand in."))
            _lock_button(room)
        else:
            _unlock_form(room)


def _board(room: Room, scenarios: Mapping[str, Scenario]) -> None:
    board, side = st.columns([3.6, 1], gap="medium")
    with board, st.container(gap="xsmall"):
        show_board(room.hand_ins, scenarios)
    with side, st.container(gap="xsmall"):
        join_code(room)
        board_settings()
        _lock_button(room)


def room_page() -> None:
    room = hosted_room()
    if room is None:
        go_to("explore")
        return
    use_style()
    leading, scenarios = led_room() is not None, room.hand_ins.scenarios
    if leading:
        with st.container(key="room_watch"):
            _watch(scenarios)
    if leading and scenarios:
        _board(room, scenarios)
    else:
        _waiting(room, leading=leading)
