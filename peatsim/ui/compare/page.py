"""The Compare page: what a project avoids, how sure that is, and whether it pays."""

import streamlit as st

from peatsim.i18n import _
from peatsim.policy import comparison_words
from peatsim.policy.comparison import Comparison
from peatsim.policy.project import DEPTH
from peatsim.simulation.result_words import method_text
from peatsim.ui.ahead import answering
from peatsim.ui.answer import together
from peatsim.ui.compare import controls
from peatsim.ui.compare.answer import live_sliders, show_answer
from peatsim.ui.compare.store import Place, session
from peatsim.ui.compare.views import show_comparison, show_plain_table
from peatsim.ui.editor.levers import slider_name
from peatsim.ui.state import localized
from peatsim.ui.text import show_error, show_notices
from peatsim.ui.workbench import workbench


def _messages() -> None:
    now = session()
    while now.problems:
        show_error(now.problems.pop(0))
    cautions = comparison_words.cautions(now.comparison)
    show_notices(filter(None, [now.write_address(), *cautions]))
    if cautions:
        level = localized(lambda: session().attempt(Comparison.levelled))
        st.button(_("Use the baseline's site, period and method"), type="primary", on_click=level)


def compare() -> None:
    now, live = session(), None
    # Undo may have taken the chosen scenario away.
    now.select(now.edited)
    comparison, place = now.comparison, Place(f"compare:{now.edited}", now.edited)
    layout = workbench(gap="xsmall")
    with answering():
        with layout.answer:
            # Always there, so that the tabs keep their place when a message comes and goes.
            with st.container(gap="xsmall", key="compare_messages"):
                _messages()
            if outcome := comparison.outcomes.get(now.shown):
                live = live_sliders(comparison, place, now.shown)
                with together(**live.position, source=method_text(comparison.baseline)):
                    show_answer(outcome, comparison.names[now.shown])
                    show_comparison(comparison, now.shown)
            elif comparison.alternatives:
                show_plain_table(comparison_words.side_by_side(comparison))
            else:
                st.info(_("Add a project to see what it avoids."))
        with layout.controls:
            controls.scenario_list()
        with layout.settings:
            (controls.project_editor if place.position else controls.baseline_editor)(place)
    if live:
        live.send(waiting=[slider_name(place, DEPTH)])
