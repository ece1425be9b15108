"""Choosing a plan, and naming, adding, saving and removing one."""

import streamlit as st

from peatsim.i18n import _
from peatsim.plans import plan_files
from peatsim.plans.ready import Lever
from peatsim.plans.study import Study
from peatsim.reading.decoding import encoding_notices
from peatsim.scenario.model import MAX_NAME_LENGTH
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.display import download, file_stem
from peatsim.ui.landscape.plan_book import Entry, PlanBook
from peatsim.ui.memory import mirror
from peatsim.ui.opening_boxes import file_box
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error, show_notices

_NOTICES = "plan_file_notices"


def _new_plans(book: PlanBook, study: Study) -> None:
    def receive(name: str, data: bytes) -> None:
        # A plan whose measures overlap in too many ways is refused here.
        study.simulation.allocation(plan := plan_files.from_toml(data, name))
        book.add(Entry.of(plan, book.work))
        st.session_state[_NOTICES] = encoding_notices(data)

    copy = _("Copy of {name}").format(name=book.plan.label)[:MAX_NAME_LENGTH]
    ready = (lever.plan(book.work) for lever in Lever)
    offers = {
        _("An empty plan"): Entry((), _("New plan")),
        _("A copy of this plan"): Entry(book.plan.measures, copy),
        **{plan.name: Entry.of(plan, book.work) for plan in ready if plan not in book.plans},
    }
    with st.expander(_("Add a plan"), icon=":material/add:", key="add_plan"):
        with st.container(horizontal=True, gap="xsmall"):
            for label, entry in offers.items():
                st.button(label, on_click=localized(book.add), args=[entry])
        file_box(_("A plan file"), "plan_file", receive)
    show_notices(st.session_state.pop(_NOTICES, ()))


def plan_menu(book: PlanBook, study: Study) -> None:
    """``study`` has the book's plans."""
    plan, names = book.plan, study.names
    with st.container(horizontal=True, vertical_alignment="bottom"):
        # Streamlit knows options by their labels, so a new name must make a new widget.
        labels = {(place, *names): name for place, name in enumerate(names)}
        chosen = book.chosen, *names
        select_box(_("Plan"), "plans:chosen", labels, chosen, lambda key: book.choose(key[0]))
        shown = mirror(f"plans:name:{book.chosen}", plan.name, book.rename)
        st.text_input(_("Name"), max_chars=MAX_NAME_LENGTH, **shown)
        file_name = f"{file_stem(plan.label)}.plan.toml"
        download(_("Save this plan as a file"), file_name, lambda: plan_files.to_toml(plan))
        st.button(_("Remove this plan"), on_click=localized(book.remove), disabled=not names[1:])
    _new_plans(book, study)


def show_last_action(book: PlanBook) -> None:
    """Why it failed, or the way to undo it."""
    if problem := book.problem:
        book.problem = ""
        show_error(problem)
    if book.undo:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(escaped(book.undo.said), width="content")
            st.button(_("Undo"), on_click=book.take_back, icon=":material/undo:", type="tertiary")
