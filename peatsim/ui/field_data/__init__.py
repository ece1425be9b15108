"""The Field data page: one view for each thing that a surveyor may have in hand."""

import streamlit as st

from peatsim.i18n import N_, _
from peatsim.ui.choice_boxes import button_row
from peatsim.ui.field_data import cores, dipwells, lab, planner, probes, sinking, surveys

_VIEWS = {
    "cores": (N_("Peat cores"), cores.view),
    "probes": (N_("Probe depths"), probes.view),
    "dipwells": (N_("Dipwell readings"), dipwells.view),
    "surveys": (N_("Two surveys"), surveys.view),
    "sinking": (N_("Measured subsidence"), sinking.view),
    "lab": (N_("One lab sample"), lab.view),
    "planner": (N_("A survey to plan"), planner.view),
}


def field_data() -> None:
    question = _("What do you have?")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{question}**", width="content")
        labels = {key: _(label) for key, (label, _view) in _VIEWS.items()}
        chosen = button_row(st.pills, question, "view", labels, wrap=True)
    _VIEWS[chosen][1]()
