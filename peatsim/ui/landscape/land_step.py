"""The step "Change the land": one box for all files, their questions, and what was read."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import pandas as pd
import streamlit as st

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.land import southeast_asia
from peatsim.land.examples import template_xlsx
from peatsim.land.file_roles import Parts
from peatsim.land.practice_files import practice_zip
from peatsim.land.strata_sheet import sheet_of
from peatsim.plans.answer_words import left_out_sentence
from peatsim.plans.plan_words import peat_extent
from peatsim.plans.settings import Settings
from peatsim.reading.geodata.files import MAX_MAP_BYTES
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.table import left_out_notices
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.display import download
from peatsim.ui.landscape.land_change import CHANGE, FILE_ROLES, PREVIOUS, LandChange, go_back
from peatsim.ui.landscape.maps.questions import check_maps, map_answers
from peatsim.ui.landscape.measurements import check_measurements
from peatsim.ui.landscape.place import Place
from peatsim.ui.landscape.table import check_table
from peatsim.ui.memory import forget, keep, kept, mirror
from peatsim.ui.opening_boxes import files_box
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error, show_notices

_ROLE, _PROBLEM = "landscape:role", "file_role_problem"
_MOST_ASKED, _EMPTY_ROWS = 8, 3


def _role_labels() -> dict[str | None, str]:
    return {key: _(label) for key, label in FILE_ROLES.items()}


def _box(change: LandChange) -> None:
    def receive(files: Parts) -> None:
        role = kept(_ROLE)
        forget(_ROLE)
        (partial(change.give, role) if role else change.receive)(files)

    label = _("Your maps, legends and wells, a table of hectares, or a saved study")
    hint = _(
        "Loose or in a zip. Maps may be GeoTIFF, shapefile, GeoPackage, GeoJSON, KML or KMZ, and"
        " tables CSV, TSV, xlsx, xls or ods."
    )
    with st.container(key="all_files"):
        files_box(f"**{label}**", "all_files", receive, MAX_MAP_BYTES, help=hint)
    roles = {None: _("What its name says")} | _role_labels()
    select_box(_("Take the next file as"), _ROLE, roles, kept(_ROLE), partial(keep, _ROLE))
    if change.notes:
        wording = _("Passed over, as notes or pictures: {names}.")
        st.caption(escaped(wording.format(names=listed(change.notes))))


def _file_lines(place: Place) -> None:
    """Each file with its role, and a way to remove it."""

    def line(role: str, names: str, remove: Callable[[], None]) -> None:
        with st.container(
            horizontal=True, wrap=False, vertical_alignment="center", key=f"file_{role}"
        ):
            st.caption(escaped(f"{_(FILE_ROLES[role])}: {names}"), width="stretch")
            st.button(_("Remove"), f"remove:{role}", on_click=remove, type="tertiary")

    def remove_map(role: str) -> None:
        place.source = place.source.with_files(role, {})

    def remove_measured(key: str) -> None:
        place.readers[key].clear()
        if saved := place.saved:
            place.saved = replace(saved, measurements=replace(saved.measurements, **{key: None}))

    for role, files in place.source.files.items():
        line(role, ", ".join(files), partial(remove_map, role))
    own = place.field_files
    for key, role, held in (("depths", "wells", own.wells), ("peat", "cores", own.cores)):
        if attempt := held.draft or held.accepted:
            line(role, attempt.name, partial(remove_measured, key))
        elif place.saved and getattr(place.saved.measurements, key):
            line(role, _("Saved with the study"), partial(remove_measured, key))
    if own.places:
        line("well_places", ", ".join(own.places), partial(setattr, own, "places", {}))


def _southeast_asia() -> Place:
    settings, sheet = Settings().changed(southeast_asia.SETTINGS), southeast_asia.sheet()
    return Place(settings, sheet=sheet, title=southeast_asia.TITLE, notes=southeast_asia.NOTES)


def _other_places(change: LandChange) -> None:
    def button(label: str, make: Callable[[], Place]) -> None:
        st.button(label, on_click=localized(lambda: change.start(make())))

    empty = sheet_of(pd.DataFrame(index=range(_EMPTY_ROWS)))
    st.markdown(f"**{_('Or start from')}**")
    with st.container(horizontal=True, gap="xsmall"):
        button(_(southeast_asia.TITLE), _southeast_asia)
        button(_("Invented dome"), Place.dome)
        button(_("An empty table"), lambda: Place(sheet=empty))
        if kept(PREVIOUS):
            st.button(_("The land you had before"), icon=":material/undo:", on_click=go_back)
    with st.container(horizontal=True):
        download(_("Practice files"), _("invented-dome") + ".zip", practice_zip, type="tertiary")
        download(_("Template"), "strata-template.xlsx", template_xlsx, type="tertiary")


def _ask_about_files(change: LandChange) -> None:
    def answer(path: str, role: str | None) -> None:
        try:
            change.answer(path, role)
        except InputError as problem:
            st.session_state[_PROBLEM] = str(problem)

    def leave_out() -> None:
        change.unplaced.clear()
        answer("", None)

    labels = _role_labels()
    st.info(_("Their names do not settle what these files are."), icon=":material/help:")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for path in list(change.unplaced)[:_MOST_ASKED]:
            st.selectbox(
                escaped(_("What is {name}?").format(name=quoted(path))),
                list(labels),
                index=None,
                format_func=labels.__getitem__,
                placeholder=_("Not chosen"),
                width=260,
                **mirror(f"maps:role:{path}", None, partial(answer, path)),
            )
    label = _("Leave out these files ({count})").format(count=len(change.unplaced))
    st.button(label, on_click=localized(leave_out))


def _check(change: LandChange) -> str:
    """Ask and show what there is to. Returns the land in words, or "" if it cannot be used yet."""
    place = change.place
    if problem := st.session_state.pop(_PROBLEM, None):
        show_error(problem)
    if change.unplaced:
        _ask_about_files(change)
        return ""
    questions = st.container()
    if not (place.is_dome or place.file_name or place.sheet is not None):
        is_read = check_maps(place)
    else:
        is_read = bool(place.atlas) or check_table(change)
    if not is_read:
        return ""
    with questions:
        if not check_measurements(place):
            return ""
        strata = place.read_strata()
        show_notices(left_out_notices(strata.left_out))
        if strata.frame.empty:
            st.info(_("Give each row an area, a peat thickness and a land use."))
            return ""
    extent = peat_extent(strata.frame["area_ha"].sum())
    return f"{extent}. {left_out_sentence(place.real_land()) or place.origin}"


def land_step(change: LandChange) -> None:
    """It takes the whole page, until the user accepts the new land or cancels."""
    with st.container(key="land_step"):
        heading = st.container(horizontal=True, vertical_alignment="center")
        files, reading = st.columns([1, 2.2], gap="medium")
    with reading:
        extent = _check(change)
    with files, st.container(gap="xsmall"):
        _box(change)
        with st.container(gap=None):
            _file_lines(change.place)
        if change.place.source.files:
            map_answers(change.place)
        _other_places(change)
    with heading:
        st.subheader(_("Change the land"), anchor=False, width="content")
        clean = _("It starts with the usual settings and plans.") * change.is_another
        said = f"{extent} {clean}" if extent else _("Nothing has changed yet.")
        st.container(key="land_read").markdown(escaped(said))
        # No callback, since that would run before a last edit of the table is taken.
        if st.button(_("Use this land"), type="primary", disabled=not extent) and extent:
            change.accept()
            st.rerun()
        st.button(_("Cancel"), "land:cancel", on_click=forget, args=[CHANGE])
