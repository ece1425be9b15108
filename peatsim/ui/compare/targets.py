"""Ask it backwards: which drainage depth meets a target?"""

from collections.abc import Callable
from functools import partial

import streamlit as st

from peatsim.charts.comparison import search_chart
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.policy import targets
from peatsim.scenario import Scenario
from peatsim.ui.compare.controls import base_height_field
from peatsim.ui.compare.store import session
from peatsim.ui.display import show_chart
from peatsim.ui.memory import keep, kept
from peatsim.ui.slider import slider
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_notices
from peatsim.ui.uncertainty import show_parts

_SPECS = targets.Targets.specs()
_FIRST_TARGETS = {"cut_pct": 25, "drainable_years": 40}


def _target(key: str) -> int:
    return int(kept(f"target:{key}", _FIRST_TARGETS[key]))


def _target_slider(key: str) -> None:
    spec, name = _SPECS[key], f"target:{key}"
    stops = range(int(spec.low), int(spec.high) + 1)
    with st.container(width=300):
        slider(spec.title, stops, name, _target(key), partial(keep, name))


def _show_search(
    key: str,
    find: Callable[[Scenario, int], targets.Search],
    answer: Callable[[targets.Search], str],
) -> None:
    baseline = session().comparison.baseline
    search = find(baseline, _target(key))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{escaped(answer(search))}**")
        if search.depth_cm is not None:
            name = _("Held at {depth} cm").format(depth=plain(search.depth_cm))
            found = targets.at_depth(baseline, search.depth_cm).model_copy(update={"name": name})
            add = localized(session().add)
            st.button(_("Try it"), icon=":material/add:", on_click=add, args=[found])
    if chart := search_chart(search, _SPECS[key].title):
        show_chart(chart)
    show_notices(targets.search_notices(baseline, search))


def _cut() -> None:
    _target_slider("cut_pct")
    _show_search("cut_pct", targets.depth_for_cut, targets.cut_answer)


def _drainable() -> None:
    with st.container(horizontal=True, gap="medium"):
        _target_slider("drainable_years")
        base_height_field()
    _show_search("drainable_years", targets.depth_for_drainable_years, targets.drainable_answer)


def show_targets() -> None:
    show_parts(
        "targets", {_("To cut emissions"): _cut, _("To keep the land drainable"): _drainable}
    )
