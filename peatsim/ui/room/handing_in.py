"""A group's Hand in button."""

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.room.hand_ins import MAX_NAME_LENGTH, HandIns
from peatsim.room.hosting import hosted_room
from peatsim.scenario import Scenario
from peatsim.ui.memory import browser_id
from peatsim.ui.state import Slot, localized
from peatsim.ui.text import escaped, show_error

_BOX, _NAME, _PLACE = "popover:hand_in", "room:group_name", "hand_in"


def _is_unchanged(slot: Slot, earlier: Scenario) -> bool:
    return slot.scenario.model_copy(update={"name": earlier.name}) == earlier


def _form(hand_ins: HandIns, slot: Slot) -> None:
    def hand_in() -> None:
        try:
            hand_ins.hand_in(browser_id(), st.session_state.get(_NAME, ""), slot.scenario)
        except InputError as error:
            slot.refuse(error, _PLACE)
        else:
            st.session_state[_BOX] = False

    def go_back(scenario: Scenario) -> None:
        slot.open(scenario)
        st.session_state[_BOX] = False

    earlier = hand_ins.of(browser_id())
    with st.form("room:hand_in", border=False):
        name = earlier.name if earlier else ""
        st.text_input(_("Your group's name"), name, max_chars=MAX_NAME_LENGTH, key=_NAME)
        st.form_submit_button(
            _("Replace our entry") if earlier else _("Send to the board"),
            type="primary",
            on_click=localized(hand_in),
        )
    if message := slot.take_error(_PLACE):
        show_error(message)
    # Scanning the code again opens the guidebook's example.
    if earlier and not _is_unchanged(slot, earlier):
        label = _("Go back to what we handed in")
        st.button(label, icon=":material/undo:", type="tertiary", on_click=go_back, args=[earlier])


def _status(hand_ins: HandIns, slot: Slot) -> str:
    earlier = hand_ins.of(browser_id())
    if earlier is None:
        return escaped(_("Puts this scenario on the facilitator's board."))
    if _is_unchanged(slot, earlier):
        icon, words = ":green[:material/check_circle:]", _("On the board as “{name}”.")
    else:
        icon, words = ":material/edit:", _("Changed since “{name}” handed in.")
    return f"{icon} {escaped(words.format(name=earlier.name))}"


def hand_in_button(slot: Slot) -> None:
    room = hosted_room()
    if room is None:
        return
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="hand_in"):
        box = st.popover(
            _("Hand in"), type="primary", icon=":material/send:", key=_BOX, on_change="rerun"
        )
        if box.open:
            with box, st.container(width=320):
                _form(room.hand_ins, slot)
        st.caption(_status(room.hand_ins, slot))
