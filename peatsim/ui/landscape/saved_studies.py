"""Putting a saved study or some plans on the page, and the page's study as a saved one."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from peatsim.charts.maps import Atlas
from peatsim.i18n import _
from peatsim.land.strata import Strata
from peatsim.land.strata_sheet import to_sheet
from peatsim.plans import saving
from peatsim.plans.measures import Plan
from peatsim.plans.saving import SavedLandscape
from peatsim.reading.tables import MAX_FILE_BYTES
from peatsim.ui.frame import go_to
from peatsim.ui.landscape.field_files import cores_reader
from peatsim.ui.landscape.maps.source import MapSource
from peatsim.ui.landscape.maps.state import MapDraft, map_state
from peatsim.ui.landscape.plan_book import plan_book
from peatsim.ui.landscape.state import ROUTE, Draft, LandscapeState, landscape_state
from peatsim.ui.memory import keep, kept
from peatsim.ui.opening_boxes import file_box

_MEASURED_KEYS = ("drainage_depth_cm", "depth_error_cm", "bulk_density_t_m3", "carbon_pct")


def _measured_as(sheet: pd.DataFrame, strata: Strata) -> pd.DataFrame:
    """The sheet, with what wells and cores can set as it is in the strata of its finished rows."""
    sheet, rows = sheet.copy(), strata.frame.index
    written = to_sheet(strata)
    for key in _MEASURED_KEYS:
        sheet.loc[rows, key] = written[key].to_numpy()
    return sheet


def show_study(saved: SavedLandscape, file_name: str = "") -> None:
    """It takes the place of the maps or the table. A study with no plans leaves the page's own."""
    given: dict[str, Any] = {
        "saved_as": file_name,
        "saved_notes": [one for one in saved.notes if one not in saved.measurements.notices],
        "settings": saved.settings,
        "measurements": saved.measurements,
    }
    sheet = _measured_as(saved.sheet, saved.measurements.removed(saved.strata))
    if saved.land is None:
        # It has cores of its own, or none.
        cores_reader().clear()
        landscape_state().show(Draft(sheet, **given))
    else:
        atlas = Atlas(saved.land, saved.origin, saved.invented)
        map_state().show(MapDraft(sheet, source=MapSource(), saved=atlas, **given))
    keep(ROUTE, "table" if saved.land is None else "maps")
    if saved.plans:
        plan_book().open(saved.plans, saved.settings.work, saved.chosen)


def open_plans(plans: Sequence[Plan], saved_study: SavedLandscape | None = None) -> None:
    """Go to the Landscape page with these plans, on that study. Not for a callback."""
    if saved_study:
        show_study(replace(saved_study, plans=plans or saved_study.plans, chosen=0))
    elif plans:
        plan_book().open(plans, plan_book().work)
    for name in ("maps", "landscape"):
        keep(f"view:{name}", 0)
    go_to("landscape")


def present_study() -> SavedLandscape:
    """The page's strata, settings, plans and map, from any page. Nothing is simulated."""
    atlas = map_state().atlas() if kept(ROUTE, "maps") == "maps" else None
    state: LandscapeState = map_state() if atlas else landscape_state()
    draft, book = state.draft, plan_book()
    book.set_work(state.settings.work)
    book.follow(state.table_plan(), draft.identity, leads=not state.is_invented)
    notes = [*filter(None, [_(draft.origin)]), *draft.notes, *draft.measurements.notices]
    sheet = _measured_as(draft.sheet, state.strata)
    saved = SavedLandscape(
        sheet, state.settings, notes, book.plans, measurements=draft.measurements, chosen=book.place
    )
    if atlas is None:
        return saved
    return replace(saved, land=atlas.land, origin=atlas.origin, invented=atlas.invented)


def study_box() -> None:
    def receive(name: str, data: bytes) -> None:
        show_study(saving.from_toml(data), name)

    with st.expander(_("Open a saved study"), icon=":material/folder_open:", key="saved_study"):
        file_box(_("A .toml file saved here"), "study_file", receive, MAX_FILE_BYTES)
