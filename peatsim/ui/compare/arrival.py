"""Take a scenario from another page to Compare."""

from typing import NamedTuple

import streamlit as st

from peatsim.i18n import _
from peatsim.scenario import Scenario
from peatsim.ui.frame import go_to
from peatsim.ui.state import Slot

_WAITING = "compare:arrival"


class Arrival(NamedTuple):
    scenario: Scenario
    is_baseline: bool


def compare_button(slot: Slot) -> None:
    """It asks for the scenario's role: either is plausible, and the answer's sign turns on it."""
    roles = {"baseline": _("As the baseline"), "alternative": _("As an alternative")}
    role = st.menu_button(
        _("Compare"),
        list(roles),
        format_func=roles.__getitem__,
        icon=":material/balance:",
        key=f"{slot.name}:compare",
    )
    if role:
        st.session_state[_WAITING] = Arrival(slot.scenario, role == "baseline")
        go_to("compare")


def take_arrival() -> Arrival | None:
    arrival: Arrival | None = st.session_state.pop(_WAITING, None)
    return arrival
