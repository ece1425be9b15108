"""A real project's baseline, and a real region's oxidation, beside ours."""

import streamlit as st

from peatsim.charts.evidence_project import (
    drainage_chart,
    fire_chart,
    region_chart,
    thickness_chart,
)
from peatsim.evidence import real_project
from peatsim.i18n import N_, _
from peatsim.land import southeast_asia
from peatsim.ui.display import show_chart
from peatsim.ui.evidence.parameters import show_figures
from peatsim.ui.memory import remembered
from peatsim.ui.text import escaped

_TOPICS = {
    "drainage": (N_("Other methods"), drainage_chart, real_project.drainage_finding),
    "fire": (N_("Its fire factor"), fire_chart, real_project.fire_finding),
    "thickness": (N_("Thinner peat"), thickness_chart, real_project.thickness_finding),
}


def a_real_project() -> None:
    chart, words = st.columns([3, 2], gap="medium")
    with chart:
        topic = st.segmented_control(
            _("Quantity"),
            list(_TOPICS),
            format_func={key: _(one[0]) for key, one in _TOPICS.items()}.__getitem__,
            required=True,
            wrap=True,
            label_visibility="collapsed",
            **remembered("evidence:project", "drainage"),
        )
        show_chart(_TOPICS[topic][1]())
    with words, st.container(gap="xsmall"):
        st.caption(escaped(_(real_project.CASE)))
        for key, (_label, _chart, finding) in _TOPICS.items():
            title, text = map(escaped, finding())
            st.markdown(f"**{title}** " + (text if key == topic else f":small[:gray[{text}]]"))
    st.markdown("**" + escaped(_("What we ran, and what we had to assume")) + "**")
    show_figures((figure, "") for figure in real_project.inputs())


def a_real_region() -> None:
    """Southeast Asia under each method, with the sources of its table."""
    chart, words = st.columns([3, 2], gap="medium")
    with chart:
        show_chart(region_chart())
    for note in southeast_asia.NOTES:
        words.caption(escaped(_(note)))
