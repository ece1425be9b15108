"""The table of strata: where it comes from, and the editor."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st

from peatsim.errors import InputError, quoted
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.land.adding_up import TABLE_COLUMNS
from peatsim.land.examples import column_help, template_xlsx
from peatsim.land.strata_columns import FIELDS, MAIN_KEYS
from peatsim.land.strata_reading import StrataFile, StrataOptions, read_strata
from peatsim.land.strata_sheet import NUMBER_KEYS, TYPED_KEYS, as_typed, labelled_sheet, to_sheet
from peatsim.plans import saving
from peatsim.reading.tables.table import left_out_notices
from peatsim.spreadsheets import xlsx_bytes
from peatsim.ui.display import download
from peatsim.ui.glossary import term_help
from peatsim.ui.landscape.saved_studies import show_study
from peatsim.ui.landscape.state import Draft, LandscapeState, empty_draft, example_draft
from peatsim.ui.memory import mirror, showing
from peatsim.ui.number_box import cell_number
from peatsim.ui.state import localized
from peatsim.ui.table_reader import TableReader, upload_box
from peatsim.ui.text import escaped, show_notices

ANCHOR = "strata"
_PX_PER_LETTER = 6.4
_MEASURED = "measured_depth_cm"


@dataclass(frozen=True)
class _DatedOptions(StrataOptions):
    first_year: int | None = None


def _read(data: bytes, name: str, options: _DatedOptions) -> StrataFile:
    if saving.is_own_file(data):
        # A sound one never gets this far, so this says what is wrong with it.
        saving.from_toml(data)
    return read_strata(data, name, options, options.first_year)


def strata_reader(state: LandscapeState) -> TableReader[StrataFile]:
    """A file that was newly read, or corrected, takes the table's place."""
    first = _DatedOptions(first_year=state.settings.programme.first_year)
    reader = TableReader("strata", TABLE_COLUMNS, _read, first_options=first)
    if (new := reader.unread) and saving.is_own_file(new.data):
        with suppress(InputError):
            saved = saving.from_toml(new.data)
            reader.discard_draft()
            show_study(saved, new.name)
            if saved.land:
                st.rerun()
    last = reader.latest
    if last and getattr(last.options, "first_year", None) != first.first_year:
        is_unedited = last is state.draft.file and not state.draft.touched
        if last.problem or (is_unedited and last.result.about_calendar_years):
            reader.set_options(first_year=first.first_year)
    if (file := reader.accepted) and file is not state.last_file:
        state.show(Draft(to_sheet(file.result.strata), file=file))
        state.last_file = file
    return reader


def thickness_box(reader: TableReader[StrataFile]) -> None:
    """For a file that has no thickness, or was given one."""
    last = reader.latest
    given = last and getattr(last.options, "all_thickness", None)
    if given or getattr(last and last.problem, "example", None):
        shown = mirror(
            "strata:thickness",
            given or "",
            lambda text: reader.set_options(all_thickness=text.strip() or None),
        )
        label = _("One thickness for all the peat")
        st.text_input(label, placeholder=_("Such as 3 m"), width=260, **shown)


def sources(state: LandscapeState, reader: TableReader[StrataFile]) -> None:
    def replace_with(draft: Draft) -> None:
        reader.discard_draft()
        state.show(draft)

    def button(label: str, icon: str, make: Callable[[], Draft]) -> None:
        act = localized(lambda: replace_with(make()))
        st.button(label, icon=icon, type="tertiary", key=f"landscape:{icon}", on_click=act)

    hint = _(
        "CSV, TSV, xlsx, xls or ods, with English or Indonesian headers; or a .toml file saved"
        " here."
    )
    upload_box(reader, _("Your table, or a saved study"), help=hint)
    if state.draft.file and state.draft.file is reader.latest:
        thickness_box(reader)
    with st.container(horizontal=True, gap="small", vertical_alignment="center"):
        st.markdown(f"[{_('See and edit the strata')}](#{ANCHOR})", width="content")
        download(_("Template"), "strata-template.xlsx", template_xlsx, type="tertiary")
        button(_("Type a new table"), ":material/edit:", empty_draft)
        if state.draft.touched or not state.is_example:
            button(_("Example"), ":material/map:", example_draft)
        if previous := state.previous:
            button(_("Bring back the last table"), ":material/undo:", lambda: previous)


def origin_text(state: LandscapeState) -> str:
    draft = state.draft
    name = draft.file.name if draft.file else draft.saved_as
    return _("From {name}.").format(name=quoted(name)) if name else _(draft.origin)


def _column(key: str, on_map: bool) -> Any:
    field = FIELDS[key]
    least_px = 130 if field.item.choices or key == "name" else 80
    if on_map and key == "name":
        least_px = 340
    look: dict[str, Any] = {
        "label": field.title,
        "help": escaped(column_help(key)),
        "width": max(round(_PX_PER_LETTER * len(field.title)) + 46, least_px),
    }
    if field.item.choices:
        labels = {one.value: one.label for one in field.item.choices}
        return st.column_config.SelectboxColumn(
            options=list(labels), format_func=lambda value: labels[str(value)], **look
        )
    return st.column_config.TextColumn(alignment="right" if key in TYPED_KEYS else "left", **look)


def _cells(draft: Draft) -> pd.DataFrame:
    """What wells measured stands beside the depth: in its cell it would pass for a typed one."""
    cells = as_typed(draft.opened)
    if not (depths := draft.measurements.depths):
        return cells
    found_cm = depths.by_stratum["depth_cm"][depths.by_stratum["is_measured"]]
    return cells.assign(**{_MEASURED: found_cm.round(1).map(plain).astype("string")})


def _doubts(draft: Draft) -> Iterator[str]:
    """About numbers with two meanings. Until they are typed again, the page's language decides."""
    for cells in (*draft.edits.get("edited_rows", {}).values(), *draft.edits.get("added_rows", ())):
        for key in cells.keys() & set(NUMBER_KEYS):
            try:
                cell_number(cells[key] or "", spec.high if (spec := FIELDS[key].item.spec) else 0)
            except InputError as doubt:
                yield str(doubt)


def settle_editor(state: LandscapeState) -> None:
    """Before anything reads the table. Streamlit forgets an editor that was not drawn last time."""
    state.take_edits()
    is_forgotten = state.editor_was_drawn and state.editor_key not in st.session_state
    if is_forgotten or state.editor_showing != showing():
        state.reopen_editor()


def editor(state: LandscapeState, answer: str) -> None:
    st.subheader(_("Strata"), anchor=ANCHOR, help=term_help("stratum"))
    st.caption(
        _(
            "Double-click a cell to change it, and type numbers as in 1,200.5. An empty drainage"
            " depth is the usual one for the land use. Click below the last row to add one. Scroll"
            " right for more columns."
        )
    )
    editable_rows(state, answer)


def editable_rows(state: LandscapeState, answer: str, on_map: bool = False) -> None:
    """``answer`` repeats the result, which has scrolled out of view by now.

    A map decides which rows there are, and their names and areas.
    """
    draft = state.draft
    # Streamlit drops an editor's edits if any argument changes, so all derive from ``opened``.
    filled = draft.opened.notna().any()
    state.editor_was_drawn = True
    order = [key for key in FIELDS if state.all_columns or key in MAIN_KEYS or filled[key]]
    if draft.measurements.depths:
        order.insert(order.index("drainage_depth_cm") + 1, _MEASURED)
    if "project_year" in order and (first_year := state.settings.programme.first_year):
        st.caption(_("In this table, year 1 is {year}.").format(year=first_year))
    measured = st.column_config.TextColumn(
        _("By wells (cm)"),
        help=_("It counts where the drainage depth is empty."),
        alignment="right",
    )
    st.data_editor(
        state.kept("typed", state.editor_key, lambda: _cells(draft)),
        key=state.editor_key,
        on_change=state.take_edits,
        num_rows="fixed" if on_map else "dynamic",
        hide_index=False,
        disabled=["_index", "name", "area_ha", _MEASURED] if on_map else ["_index"],
        placeholder="",
        column_config={key: _column(key, on_map) for key in FIELDS} | {_MEASURED: measured},
        column_order=order,
        alt=_("Strata"),
    )
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        st.text(answer, width="stretch")
        st.toggle(_("All columns"), **mirror("landscape:columns", state.all_columns, state.widen))
        sheet = draft.sheet
        download(
            _("Save the table"),
            "strata.xlsx",
            lambda: xlsx_bytes({_("Strata"): labelled_sheet(sheet)}),
        )
    show_notices([*_doubts(draft), *left_out_notices(state.strata.left_out)])
