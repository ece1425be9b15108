"""The question about bare ground, on any page that runs a landscape."""

from collections.abc import Callable

import streamlit as st

from peatsim.formatting import percent
from peatsim.i18n import _
from peatsim.land.bare_ground import BareGround, doubtful_share
from peatsim.plans.simulation import Simulation
from peatsim.ui.memory import mirror


def ask_about_bare_ground(simulation: Simulation, change: Callable[[str, object], object]) -> None:
    """Where much land is bare, or an answer was given. ``change`` sets a setting by its key."""
    answer, share = simulation.settings.trend.bare_ground_is, doubtful_share(simulation.given.frame)
    if share or answer:
        asked = _("{share} of the land is bare ground. What is it?").format(share=percent(share))
        st.selectbox(
            asked if share else _("Bare ground is"),
            list(BareGround),
            index=None,
            format_func={use: use.label for use in BareGround}.__getitem__,
            placeholder=_("Idle land, until you say"),
            **mirror("landscape:bare_ground", answer, lambda use: change("bare_ground_is", use)),
        )
