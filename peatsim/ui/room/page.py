"""The Room page: the way in, the groups' levers on a shared landscape, and the boards.

What a landscape needs is imported only once it is asked for, so that the page opens quickly.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.room.hosting import Room, hosted_room
from peatsim.scenario import Scenario
from peatsim.ui.display import show_views
from peatsim.ui.frame import go_to
from peatsim.ui.memory import browser_id, keep, kept
from peatsim.ui.room.board import board_settings, show_board
from peatsim.ui.room.handing_in import show_problem
from peatsim.ui.room.joining import join_code
from peatsim.ui.room.parts import led_room, use_style, watch
from peatsim.ui.text import show_error, show_notices

if TYPE_CHECKING:
    from peatsim.room.shared_landscape import SharedLandscape

_SHARING = "room:is_sharing"


def _invitation(room: Room) -> None:
    st.title(_("Scan to join"), anchor=False)
    task = _("On **Lessons**, make your guess. On **Explore**, make a plan and press **Hand in**.")
    if room.landscape:
        task = _("Set the levers, keep to the budget, and press **Hand in**.")
    steps = (
        _("Connect to the same Wi-Fi as the facilitator."),
        _("Point your phone's camera at the code, or type the address."),
        task,
    )
    st.markdown("\n".join(f"1. {step}" for step in steps))


def _unlock_form(room: Room, name: str = "room:unlock") -> None:
    with st.form(name, clear_on_submit=True, width=420):
        typed = st.text_input(
            _("Facilitator's secret"),
            type="password",
            autocomplete="off",
            key=f"{name}:secret",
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


def _sharing_button(room: Room) -> None:
    label = _("Budget and sharing") if room.landscape else _("Share a landscape")
    st.button(label, "room:sharing", icon=":material/share:", on_click=keep, args=[_SHARING, True])
    if room.stopped:
        from peatsim.ui.room.sharing import share_again_button

        share_again_button(room)


def _sharing(room: Room) -> None:
    from peatsim.ui.room.sharing import share_form, shared_form

    close = partial(keep, _SHARING, False)
    with st.container(horizontal_alignment="center"), st.container(width=620):
        if shared := room.landscape:
            shared_form(room, shared, close)
        else:
            share_form(room, close)
        st.button(_("Back to the board"), icon=":material/arrow_back:", on_click=close)


def _news(room: Room) -> tuple[object, ...]:
    """The facilitator hears of every hand-in, and a group only of its own."""
    shared, browser = room.landscape, browser_id()
    if is_leading := room.is_led_by(browser):
        return is_leading, shared, room.hand_ins.entries, shared and shared.hand_ins.entries
    return is_leading, shared, room.has_been_led, shared and shared.hand_ins.of(browser)


def _way_in(room: Room, under_it: Callable[[], object]) -> None:
    code, words = st.columns([1, 1.4], gap="large", vertical_alignment="center")
    with code:
        join_code(room)
    with words:
        _invitation(room)
        under_it()


def _waiting() -> None:
    st.info(_("The board is open. Groups appear here as they hand in."))


def _column_board(room: Room, scenarios: Mapping[str, Scenario], *, alone: bool) -> None:
    board, side = st.columns([3.6, 1], gap="medium")
    with board, st.container(gap="xsmall"):
        show_board(room.hand_ins, scenarios)
    with side, st.container(gap="xsmall"):
        if alone:
            join_code(room)
        board_settings()
        if alone:
            _sharing_button(room)
            _lock_button(room)


def _plan_board(room: Room, shared: "SharedLandscape") -> None:
    from peatsim.room.plan_scores import placed
    from peatsim.ui.room import plan_board
    from peatsim.ui.room.planning import show_planning

    board = placed(shared.hand_ins.entries, shared.score, shared.budget_usd)
    way_in = partial(_way_in, room, _waiting)
    views: dict[str, Callable[[], object]] = {
        _("Maps and costs"): partial(plan_board.maps_and_costs, shared, board) if board else way_in,
        _("Who pays"): partial(plan_board.who_pays, shared, board) if board else way_in,
        _("QR code"): partial(_way_in, room, lambda: None),
        _("Levers"): partial(show_planning, shared),
    }
    if scenarios := room.hand_ins.entries:
        views[_("From Explore")] = partial(_column_board, room, scenarios, alone=False)
    with st.container(gap="xxsmall"):
        with st.container(
            horizontal=True, horizontal_alignment="right", vertical_alignment="center", gap="xsmall"
        ):
            if board:
                plan_board.board_buttons(shared, board)
            _sharing_button(room)
            _lock_button(room)
        show_views("room", views)
    show_notices(shared.hand_ins.problems)


def _leading(room: Room) -> None:
    def while_empty() -> None:
        _waiting()
        with st.container(horizontal=True):
            _sharing_button(room)
            _lock_button(room)

    if kept(_SHARING):
        _sharing(room)
    elif shared := room.landscape:
        _plan_board(room, shared)
    elif scenarios := room.hand_ins.entries:
        _column_board(room, scenarios, alone=True)
    else:
        _way_in(room, while_empty)


def _way_back(room: Room) -> None:
    """After a restart, until the facilitator is back."""
    wording = _(
        "The room is kept, with all that was handed in ({count}). Facilitator: enter the new"
        " secret to open the board."
    )
    with st.container(key="way_back", horizontal=True, vertical_alignment="center"):
        st.success(wording.format(count=room.handed_in), icon=":material/history:")
        _unlock_form(room, "room:way_back")


def _planning(room: Room, shared: "SharedLandscape") -> None:
    from peatsim.ui.room.planning import show_planning

    # The style hides this on a phone, which is a group's.
    with st.container(key="room_top"):
        if not room.has_been_led:
            _way_back(room)
    show_planning(shared)
    label = _("I am the facilitator")
    box = st.expander(label, type="compact", key="room:facilitator", on_change="rerun")
    if box.open:
        with box:
            _unlock_form(room)


def room_page() -> None:
    room = hosted_room()
    if room is None:
        go_to("explore")
        return
    use_style()
    watch(partial(_news, room))
    if led_room():
        _leading(room)
    elif shared := room.landscape:
        _planning(room, shared)
    else:
        # A plan may have been handed in just as sharing stopped.
        show_problem()
        is_kept = room.handed_in and not room.has_been_led
        _way_in(room, partial(_way_back if is_kept else _unlock_form, room))
