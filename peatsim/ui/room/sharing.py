"""The facilitator shares a landscape, changes its budget, or stops sharing it."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from peatsim.errors import InputError
from peatsim.formatting import percent
from peatsim.i18n import _
from peatsim.plans.plan_words import baseline_sentence, hectares, period_text
from peatsim.plans.saving import SavedLandscape
from peatsim.plans.simulation import Simulation
from peatsim.room.hosting import Room
from peatsim.room.shared_landscape import (
    SharedLandscape,
    check_can_be_shared,
    dome_study,
    with_budget,
)
from peatsim.ui.display import popover
from peatsim.ui.landscape import present_study
from peatsim.ui.memory import browser_id, keep, kept, remembered
from peatsim.ui.number_box import number_box
from peatsim.ui.text import escaped, show_error

_SOURCE, _TYPED, _MILLION = "room:source", "room:typed_budget", 1e6


def _budget_box(name: str, usd: float | None, apply: Callable[[float | None], object]) -> None:
    label = _("Budget (million USD)")
    number_box(label, name, usd and usd / _MILLION, lambda typed: apply(typed and typed * _MILLION))


def _attempt(act: Callable[[], object], close: Callable[[], object]) -> None:
    try:
        act()
    except InputError as error:
        show_error(str(error))
    else:
        close()
        st.rerun()


def _describe(saved: SavedLandscape) -> None:
    simulation = Simulation(saved.strata, saved.settings, saved.land)
    extent = f"{hectares(simulation.area_ha.sum())}, {period_text(saved.settings)}."
    baseline = _("Baseline: {trend}").format(trend=baseline_sentence(simulation))
    st.caption(escaped(f"{saved.origin} {extent} {baseline}"))


def share_form(room: Room, close: Callable[[], object]) -> None:
    st.subheader(_("Share a landscape"), anchor=False)
    labels = {"dome": _("The invented dome"), "own": _("My study on Landscape")}
    st.radio(
        _("What to share"),
        list(labels),
        format_func=labels.__getitem__,
        horizontal=True,
        **remembered(_SOURCE, "dome"),
    )
    try:
        saved = present_study() if kept(_SOURCE) == "own" else dome_study()
        check_can_be_shared(saved)
    except InputError as error:
        show_error(str(error))
        return
    _describe(saved)
    name = f"room:new_budget:{saved.settings.programme.budget_usd}"
    budget_usd = kept(name, saved.settings.programme.budget_usd)
    _budget_box(name, budget_usd, partial(keep, name))
    st.warning(
        _("Everyone on this network will see the map and its zones, with no login."),
        icon=":material/visibility:",
    )

    def progress(share: float) -> None:
        place.progress(share, _("Simulating: {share}").format(share=percent(share)))

    pressed = st.button(_("Share with the room"), "room:share_now", type="primary")
    place = st.empty()
    if pressed:
        _attempt(lambda: room.share(browser_id(), with_budget(saved, budget_usd), progress), close)


def shared_form(room: Room, shared: SharedLandscape, close: Callable[[], object]) -> None:
    st.subheader(_("Budget and sharing"), anchor=False)
    _budget_box(_TYPED, shared.budget_usd, partial(st.session_state.__setitem__, _TYPED))
    # The button is for those who do not press Enter: leaving the box is what sends its text.
    if st.button(_("Change the budget")) or _TYPED in st.session_state:
        budget_usd = st.session_state.pop(_TYPED, shared.budget_usd)
        _attempt(lambda: room.change_budget(browser_id(), budget_usd), close)
    st.caption(_("The plans stay on the board, and the phones follow."))
    st.divider()

    def confirm() -> None:
        st.text(
            _(
                "The board will be empty, and the phones will lose the map. Save the brief first."
                " The landscape and its plans move to a subfolder."
            )
        )
        if st.button(_("Yes, stop sharing"), "room:stop", type="primary"):
            _attempt(lambda: room.stop_sharing(browser_id()), close)

    popover(_("Stop sharing"), "room:stop", confirm, 320, icon=":material/visibility_off:")


def share_again_button(room: Room) -> None:
    """Undoes Stop sharing."""
    if room.stopped and st.button(_("Undo: share it again"), icon=":material/undo:"):
        saved, plans = room.stopped
        _attempt(lambda: room.share(browser_id(), saved, plans=plans), lambda: None)
