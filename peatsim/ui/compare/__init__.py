"""The Compare page is in ``page``. Only the button that other pages draw is here."""

import streamlit as st

from peatsim.i18n import _
from peatsim.ui.frame import go_to
from peatsim.ui.state import Slot


def compare_button(slot: Slot) -> None:
    """It asks for the scenario's role: either is plausible, and the answer's sign turns on it."""
    roles = [_("As the baseline"), _("As an alternative")]
    key = f"{slot.name}:compare"
    if role := st.menu_button(_("Compare"), roles, icon=":material/balance:", key=key):
        # Imported late, so that Explore opens without the accounts.
        from peatsim.ui.compare.store import session

        (session().set_baseline if role == roles[0] else session().receive)(slot.scenario)
        go_to("compare")
