"""A table of hectares while the land is being changed: its questions, and its editor."""

from collections.abc import Mapping
from functools import partial
from itertools import count
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.land.examples import column_help
from peatsim.land.strata_columns import FIELDS, MAIN_KEYS
from peatsim.land.strata_reading import StrataFile
from peatsim.land.strata_sheet import TYPED_KEYS, as_typed, sheet_of
from peatsim.reading.tables.table import left_out_notices
from peatsim.ui.landscape.land_change import LandChange
from peatsim.ui.landscape.place import Place
from peatsim.ui.landscape.settings_fields import setting
from peatsim.ui.memory import kept, mirror, remembered, showing
from peatsim.ui.number_box import table_cell
from peatsim.ui.table_reader import TableReader, show_first_rows, show_problem, show_reading
from peatsim.ui.text import escaped, show_error, show_notices

_PX_PER_LETTER, _LEAST_PX = 6.4, 130
_ALL_COLUMNS, _YEAR, _REFUSAL = "landscape:columns", "project_year", "table_refusal"
_editors = count()


class _Editor(NamedTuple):
    """Streamlit drops an editor's edits if its rows change, so it always gets those of ``opened``.

    Each has a new key: one that is reused would apply its old edits again.
    """

    basis: object
    key: str
    opened: pd.DataFrame
    cells: pd.DataFrame


def _thickness_box(reader: TableReader[StrataFile]) -> None:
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


def _column(key: str) -> Any:
    field = FIELDS[key]
    look: dict[str, Any] = {"label": field.title, "help": escaped(column_help(key))}
    look["width"] = max(round(_PX_PER_LETTER * len(field.title)) + 46, _LEAST_PX)
    if field.item.choices:
        labels = {choice.value: choice.label for choice in field.item.choices}
        return st.column_config.SelectboxColumn(
            options=list(labels), format_func=lambda value: labels[str(value)], **look
        )
    return st.column_config.TextColumn(alignment="right" if key in TYPED_KEYS else "left", **look)


def _editor(place: Place) -> _Editor:
    """A new one opens on the rows as they are, if Streamlit has forgotten the last."""
    basis = showing(), place.version, kept(_ALL_COLUMNS), place.settings.programme.first_year
    editor: _Editor | None = st.session_state.get("table_editor")
    if editor is None or editor.basis != basis or editor.key not in st.session_state:
        opened = sheet_of(place.rows())
        cells, years = as_typed(opened), pd.to_numeric(opened[_YEAR], errors="coerce").dropna()
        years = years[(years % 1 == 0) & (years <= place.settings.years)].astype(int)
        cells.loc[years.index, _YEAR] = years.map(place.settings.calendar_year).astype(str)
        editor = _Editor(basis, f"landscape_editor_{next(_editors)}", opened, cells)
        st.session_state["table_editor"] = editor
    return editor


def edited(opened: pd.DataFrame, edits: Mapping[str, Any], first_year: int | None) -> pd.DataFrame:
    """The sheet after an editor's ``edits``. A calendar year becomes a year of the period.

    A number with two meanings raises ``InputError``.
    """

    def held(cells: Mapping[str, Any]) -> dict[str, Any]:
        values = {key: table_cell(key, cell) for key, cell in cells.items()}
        if first_year and isinstance(year := values.get(_YEAR), float) and year >= first_year:
            values[_YEAR] = year - first_year + 1
        return values

    rows = opened.astype(object)
    for place, cells in edits["edited_rows"].items():
        for key, value in held(cells).items():
            rows.loc[rows.index[int(place)], key] = value
    added = pd.DataFrame(list(map(held, edits["added_rows"])), columns=rows.columns, dtype=object)
    # Rows keep the numbers that the editor shows, since messages name them so.
    added.index += len(opened) + 1
    rows = pd.concat([rows.drop(rows.index[edits["deleted_rows"]]), added])
    return sheet_of(rows).set_axis(rows.index)


def _edit(place: Place) -> None:
    editor = _editor(place)
    filled = editor.opened.notna().any()
    st.caption(
        _(
            "Double-click a cell to change it, and type numbers as in 1,200.5. An empty drainage"
            " depth is the usual one for the land use. Click below the last row to add one. Scroll"
            " right for more columns."
        )
    )
    st.data_editor(
        editor.cells,
        key=editor.key,
        num_rows="dynamic",
        hide_index=False,
        disabled=["_index"],
        placeholder="",
        column_config={key: _column(key) for key in FIELDS},
        column_order=[
            key for key in FIELDS if kept(_ALL_COLUMNS) or key in MAIN_KEYS or filled[key]
        ],
        alt=_("A table of hectares"),
    )
    if refusal := st.session_state.pop(_REFUSAL, None):
        show_error(_("{problem} Nothing has changed.").format(problem=refusal))
    if any((edits := st.session_state[editor.key]).values()):
        try:
            place.sheet = edited(editor.opened, edits, place.settings.programme.first_year)
        except InputError as doubt:
            # A new editor shows the cell as it was.
            st.session_state[_REFUSAL], place.version = str(doubt), object()
            st.rerun()
    elif place.sheet is not None:
        place.sheet = editor.opened
    st.toggle(_("All columns"), **remembered(_ALL_COLUMNS, False))


def check_table(change: LandChange) -> bool:
    """Ask about the file, or show its rows to edit. Returns whether it could be read."""
    place, reader = change.place, change.place.table
    show_problem(reader, partial(_thickness_box, reader), can_cancel=False)
    if not reader.problem:
        if reader.accepted is not change.table:
            change.table, place.sheet, place.version = reader.accepted, None, object()
        if read := reader.result:
            show_first_rows(read.table)
            show_notices(left_out_notices(read.table.left_out))
            _thickness_box(reader)
        _edit(place)
        for note in place.notes:
            st.caption(escaped(_(note)))
        show_reading(reader)
    setting(place, "first_year", width=260)
    return not reader.problem
