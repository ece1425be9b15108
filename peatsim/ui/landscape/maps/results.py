"""The map of the chosen plan."""

from functools import partial

import streamlit as st

from peatsim.charts.maps import TOPICS, map_picture, topics_for
from peatsim.i18n import N_, _, current_language
from peatsim.land.measured_depths import MeasuredDepths
from peatsim.ui.landscape.on_show import OnShow
from peatsim.ui.landscape.strata_views import titled_table
from peatsim.ui.map_viewer import show_map
from peatsim.ui.memory import kept, remembered
from peatsim.ui.text import show_notices

# The menu, the headline, the tabs and the topics.
_AROUND_PX = 398
_WHAT_IT_NEEDS = {
    "flooding": N_("To see when the land floods, add an elevation map under “Open your own maps”."),
    "budget": N_("The plan avoids no emission, so there is nothing to fund."),
    "measures": N_("This plan changes no land yet. Move a lever, or add a measure."),
}


def map_view(shown: OnShow) -> None:
    state, atlas, study = shown.state, shown.atlas, shown.study
    assert atlas
    with st.container(gap="xsmall"):
        st.pills(
            _("The map shows"),
            list(TOPICS),
            format_func={key: _(topic.label) for key, topic in TOPICS.items()}.__getitem__,
            required=True,
            wrap=True,
            label_visibility="collapsed",
            **remembered("maps:topic", "measures"),
        )
        topic = kept("maps:topic", "measures")
        if topic not in topics_for(study):
            st.info(_(_WHAT_IT_NEEDS[topic]))
            return
        wells = state.draft.measurements.depths
        make = partial(map_picture, atlas, study, topic, wells=wells)
        show_map(state.kept("map", (topic, study, current_language()), make), _AROUND_PX)
        if topic == "depth":
            _wells(wells)


def _wells(wells: MeasuredDepths | None) -> None:
    if wells is None:
        st.caption(_("To replace the usual depths, open “Use your wells and cores”."))
        return
    if len(wells.groups):
        titled_table(_("Depths that the wells measure"), wells.labelled_groups())
    show_notices(wells.notices)
