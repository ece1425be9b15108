"""The Landscape page: levers beside the answer, and the table of strata below both."""

import streamlit as st

from peatsim.i18n import _
from peatsim.landscape import words
from peatsim.landscape.notices import notices
from peatsim.landscape.reading import StrataFile
from peatsim.landscape.result import Landscape
from peatsim.tables.table import left_out_notices
from peatsim.tables.write import csv_bytes
from peatsim.ui.display import download, show_views
from peatsim.ui.landscape import table
from peatsim.ui.landscape.levers import assumptions, levers
from peatsim.ui.landscape.state import LandscapeState, landscape_state
from peatsim.ui.landscape.views import views
from peatsim.ui.table_reader import TableReader, show_problem, show_reading
from peatsim.ui.text import escaped, show_notices
from peatsim.ui.workbench import workbench


def _headline(landscape: Landscape) -> None:
    answer, *others = words.headline(landscape).items()
    with st.container(horizontal=True, gap="medium", vertical_alignment="bottom"):
        with st.container(key="headline", width="content"):
            st.metric(*answer, width="content")
        for label, value in others:
            st.metric(label, value, width="content")


def _downloads(landscape: Landscape, notes: list[str]) -> None:
    with st.container(horizontal=True):
        download(
            _("Results (CSV)"),
            "landscape.csv",
            lambda: csv_bytes(words.labelled(landscape.ranking)),
        )
        download(_("Results (xlsx)"), "landscape.xlsx", lambda: words.workbook(landscape, notes))


def _answer(state: LandscapeState, reader: TableReader[StrataFile]) -> Landscape | None:
    with st.container():
        show_problem(reader)
        file = state.draft.file
        if left_out := [*state.strata.left_out, *(file.result.table.left_out if file else ())]:
            show_notices([words.left_out_warning(left_out)])
        landscape = None if state.strata.frame.empty else state.landscape()
    if landscape is None:
        prompt = _("Give each stratum an area, a peat thickness, a land use and a drainage depth.")
        st.info(f"{prompt} [{_('Go to the table')}](#{table.ANCHOR})", icon=":material/edit:")
        return None
    _headline(landscape)
    link = f"[{_('See and edit the strata')}](#{table.ANCHOR})"
    source = table.origin_text(state)
    st.markdown(
        f"{escaped(words.summary(landscape))}  \n"
        + (f":gray[{escaped(source)}] " if source else "")
        + link
    )
    show_views("landscape", views(state, landscape))
    notes = [*(file.result.table.notices if file else ()), *notices(landscape)]
    show_notices(notes)
    st.caption(escaped(_(words.SCOPE)))
    origin = filter(None, [source])
    _downloads(landscape, [*origin, *left_out_notices(state.strata.left_out), *notes])
    if file and file is reader.accepted:
        show_reading(reader)
    return landscape


def landscape_page() -> None:
    state = landscape_state()
    table.settle_editor(state)
    reader = table.strata_reader(state)
    controls, answer, settings = workbench()
    with answer:
        landscape = _answer(state, reader)
    with controls:
        table.sources(state, reader)
        levers(state, landscape.curve["cost_usd"].clip(lower=0).sum() if landscape else 0)
    with settings:
        assumptions(state)
    table.editor(state, words.summary(landscape) if landscape else "")
