"""One box for all of a study's files, with the question about those that it cannot place."""

from functools import partial
from pathlib import PurePosixPath

import streamlit as st

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.land.file_roles import FIELD_ROLES, ROLES, Parts, sort_files
from peatsim.land.practice_files import practice_zip
from peatsim.reading.geodata.files import MAX_MAP_BYTES
from peatsim.reading.tables.options import listed
from peatsim.ui.display import download
from peatsim.ui.landscape import measurements
from peatsim.ui.landscape.field_files import FieldFiles
from peatsim.ui.landscape.maps.source import MapSource
from peatsim.ui.landscape.maps.state import MapState
from peatsim.ui.memory import keep, kept, mirror
from peatsim.ui.opening_boxes import files_box
from peatsim.ui.text import escaped, show_error

_PROBLEM, _NOTES = "all_files_problem", "maps:notes"
_MOST_ASKED = 8


def _give(state: MapState, role: str, parts: Parts) -> None:
    if role in FIELD_ROLES:
        measurements.receive(state, role, parts)
    else:
        state.receive(role, parts)


def _receive(state: MapState, files: Parts) -> None:
    found = sort_files(files)
    # Another place's legends, zones and wells would not fit the new maps.
    if {"cover", "peat"} <= found.placed.keys() & state.wanted.files.keys():
        state.wanted, state.dropped = MapSource(), FieldFiles()
    state.unplaced = found.unplaced
    keep(_NOTES, found.notes)
    for role, parts in found.placed.items():
        _give(state, role, parts)


def all_files_box(state: MapState) -> None:
    label = f"**{_('All your files at once')}**"
    hint = _(
        "Maps, legends and wells, loose or in a zip. They are sorted by their names, and"
        " you are asked about any that could be several things."
    )
    with st.container(gap="xxsmall", key="all_files"):
        files_box(label, "all_files", partial(_receive, state), MAX_MAP_BYTES, help=hint)
        # On a phone, the question is out of sight from here.
        if state.unplaced or state.dropped:
            st.caption(_("Some files are not in use yet. See the question above the answer."))
        if notes := kept(_NOTES):
            st.caption(
                escaped(
                    _("Passed over, as notes or pictures: {names}.").format(names=listed(notes))
                )
            )
        download(
            _("Practice files"),
            _("invented-dome") + ".zip",
            practice_zip,
            type="tertiary",
            help=_("The invented dome as ordinary maps, with invented wells."),
        )


def _place(state: MapState, path: str, role: str) -> None:
    try:
        if path in state.unplaced:
            _give(state, role, state.unplaced[path])
            del state.unplaced[path]
    except InputError as problem:
        st.session_state[_PROBLEM] = str(problem)


def ask_about_files(state: MapState) -> None:
    """What each file is that its name did not tell, and why the last answer would not do."""
    if problem := st.session_state.pop(_PROBLEM, None):
        show_error(problem)
    if not (unplaced := state.unplaced):
        return
    labels = {key: _(label) for key, label in ROLES.items()}
    names = [PurePosixPath(path).name for path in unplaced]
    with st.container(border=True, key="unplaced_files"):
        st.info(_("Their names do not settle what these files are."), icon=":material/help:")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for path, name in zip(list(unplaced)[:_MOST_ASKED], names, strict=False):
                shown = name if names.count(name) == 1 else path
                st.selectbox(
                    escaped(_("What is {name}?").format(name=quoted(shown))),
                    list(labels),
                    index=None,
                    format_func=labels.__getitem__,
                    placeholder=_("Not chosen"),
                    width=260,
                    **mirror(f"maps:role:{path}", None, partial(_place, state, path)),
                )
        label = _("Leave out these files ({count})").format(count=len(unplaced))
        st.button(label, on_click=unplaced.clear)
