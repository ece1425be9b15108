"""A group's Hand in button and the facilitator's Remove button, for scenarios and plans alike."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.room.hand_ins import MAX_NAME_LENGTH, HandIns, Work
from peatsim.room.hosting import hosted_room
from peatsim.ui.display import popover
from peatsim.ui.frame import link_to
from peatsim.ui.memory import browser_id
from peatsim.ui.room.parts import led_room, use_style, watch
from peatsim.ui.state import Slot, localized
from peatsim.ui.text import escaped, show_error

_BOX, _NAME, _PROBLEM = "popover:hand_in", "room:group_name", "room:problem"


def _is_unchanged(work: Work, earlier: Work) -> bool:
    return work.model_copy(update={"name": earlier.name}) == earlier


def _attempt(act: Callable[[], object], box: str) -> None:
    """The box closes, or stays open to say what went wrong."""
    try:
        act()
    except InputError as error:
        st.session_state[_PROBLEM] = str(error)
    else:
        st.session_state[box] = False


def show_problem() -> None:
    if message := st.session_state.pop(_PROBLEM, None):
        show_error(message)


def _form(
    hand_ins: HandIns[Work], work: Callable[[], Work], reopen: Callable[[Work], object]
) -> None:
    def hand_in() -> None:
        hand_ins.hand_in(browser_id(), st.session_state.get(_NAME, ""), work())

    earlier = hand_ins.of(browser_id())
    with st.form("room:hand_in", border=False):
        name = earlier.name if earlier else ""
        st.text_input(_("Your group's name"), name, max_chars=MAX_NAME_LENGTH, key=_NAME)
        st.form_submit_button(
            _("Replace our entry") if earlier else _("Send to the board"),
            type="primary",
            on_click=localized(_attempt),
            args=[hand_in, _BOX],
        )
    show_problem()
    # Scanning the code again opens the guidebook's example.
    if earlier and not _is_unchanged(work(), earlier):
        st.button(
            _("Go back to what we handed in"),
            icon=":material/undo:",
            type="tertiary",
            on_click=_attempt,
            args=[lambda: reopen(earlier), _BOX],
        )


def _status(work: Work, earlier: Work) -> str:
    if _is_unchanged(work, earlier):
        icon, words = ":green[:material/check_circle:]", _("On the board as “{name}”.")
    else:
        icon, words = ":material/edit:", _("Changed since “{name}” handed in.")
    return f"{icon} {escaped(words.format(name=earlier.name))}"


def hand_in_box(
    hand_ins: HandIns[Work],
    work: Callable[[], Work],
    reopen: Callable[[Work], object],
    purpose: str,
) -> None:
    """``work`` gives what the group has now, and ``reopen`` puts an earlier one in its place."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="hand_in"):
        form = partial(_form, hand_ins, work, reopen)
        popover(_("Hand in"), "hand_in", form, 320, type="primary", icon=":material/send:")
        earlier = hand_ins.of(browser_id())
        st.caption(_status(work(), earlier) if earlier else escaped(purpose))


def hand_in_button(slot: Slot) -> None:
    """On Explore."""
    if room := hosted_room():
        purpose = _("Puts this scenario on the facilitator's board.")
        hand_in_box(room.hand_ins, lambda: slot.scenario, slot.open, purpose)
        use_style()
        watch(lambda: (room.landscape is None, room.hand_ins.of(browser_id())))
        if room.landscape:
            link_to("room", _("Plan the room's landscape"))


def remove_button(hand_ins: HandIns[Work], ticked: Callable[[], list[str]]) -> None:
    """``ticked`` gives the chosen entries, and may draw their ticks."""
    key = f"room:remove:{hand_ins.kind.prefix}"

    def remove(entries: list[str]) -> None:
        if led_room():
            _attempt(lambda: hand_ins.remove(entries), f"popover:{key}")

    def choices() -> None:
        chosen, act = ticked(), localized(remove)
        st.button(_("Remove the ticked"), disabled=not chosen, on_click=act, args=[chosen])
        st.button(_("Clear the board"), on_click=act, args=[list(hand_ins.entries)])
        st.caption(_("Their files move to a subfolder; none is deleted."))
        show_problem()

    popover(_("Remove"), key, choices, 320)
