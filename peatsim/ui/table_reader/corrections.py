"""Correct a reading: one column, one filter or the file's layout at a time."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from peatsim.i18n import _, current_language
from peatsim.reading.tables import Choice, ColumnKind, RowFilter
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.memory import keep, kept, mirror
from peatsim.ui.number_box import number_box
from peatsim.ui.state import localized
from peatsim.ui.table_reader.state import Attempt, TableReader
from peatsim.ui.text import escaped

_ENCODINGS = ("utf-8", "utf-16", "cp1252", "cp1250", "cp1251", "cp850", "mac_roman", "gb18030")
_BOX_PX = 210
_select = partial(select_box, width=_BOX_PX)


def _key(reader: TableReader[Any], part: str) -> str:
    return f"{reader.file_key}:{part}"


def _columns(reader: TableReader[Any], attempt: Attempt) -> None:
    wanted = {column.key: column for column in reader.columns}
    labels = {key: _(column.label) for key, column in wanted.items()}
    what = _key(reader, "what")
    key = kept(what, next(iter(labels)))
    _select(_("What"), what, labels, key, partial(keep, what))
    column, options, headers = wanted[key], attempt.options, attempt.outline.headers
    readings = attempt.result.table.readings if attempt.result else ()
    found = next((one for one in readings if one.column.key == key), None)
    chosen = options.columns.get(key, found.headers if found else ())
    chosen = tuple(header for header in chosen if header in headers)

    def answer(option: str, value: object) -> None:
        reader.correct(lambda old: old.answer(Choice("", option, value, key)))

    label = _("Column in the file")
    nothing = _("None") if attempt.result or key in options.columns else _("Automatic")
    name = _key(reader, f"column:{key}")
    if column.several or column.kind in (ColumnKind.TEXT, ColumnKind.DATE):
        st.multiselect(
            label,
            headers,
            placeholder=nothing,
            help=None if column.several else _("Several columns are joined."),
            width=_BOX_PX + 60,
            **mirror(name, list(chosen), lambda new: answer("columns", tuple(new))),
        )
    else:
        choices = {"": nothing, **{header: header for header in headers}}
        header = "".join(chosen[:1])
        _select(label, name, choices, header, lambda new: answer("columns", (new,) * bool(new)))
    if column.units:
        names = {"": _("Automatic"), **{unit.name: _(unit.name) for unit in column.units}}
        unit = options.units.get(key) or (found.unit if found else "")
        _select(_("Unit"), _key(reader, f"unit:{key}"), names, unit, partial(answer, "units"))


def _rows(reader: TableReader[Any], attempt: Attempt) -> None:
    filters = attempt.options.filters
    operators = {"=": _("is"), "!=": _("is not"), "<": "<", "<=": "≤", ">": ">", ">=": "≥"}
    header, operator, value = (
        _key(reader, f"filter:{part}:{len(filters)}:{current_language()}") for part in range(3)
    )

    def add() -> None:
        state = st.session_state
        rule = RowFilter(state[header], state[operator], state[value].strip())
        reader.set_options(filters=tuple(dict.fromkeys((*filters, rule))))

    st.selectbox(_("Keep rows where"), attempt.outline.headers, key=header, width=_BOX_PX)
    st.selectbox(
        _("Comparison"), operators, format_func=operators.__getitem__, key=operator, width=120
    )
    hint = _("In text, * stands for anything and | for “or”.")
    st.text_input(_("Value"), key=value, help=escaped(hint), width=160)
    st.button(_("Add the filter"), key=_key(reader, "add"), on_click=localized(add))
    for place, rule in enumerate(filters):
        st.button(
            escaped(str(rule)),
            icon=":material/close:",
            key=_key(reader, f"remove:{place}"),
            on_click=partial(reader.set_options, filters=filters[:place] + filters[place + 1 :]),
        )


def _file(reader: TableReader[Any], attempt: Attempt) -> None:
    options, outline = attempt.options, attempt.outline

    def move(option: str, value: object) -> None:
        """Corrections that name columns do not hold for another sheet or header."""
        reader.set_options(**{"header_row": None, option: value}, columns={}, filters=())

    def optional(option: str, label: str, choices: Mapping[str, str]) -> None:
        def apply(new: str | None) -> None:
            reader.set_options(**{option: new})

        labels = {None: _("Automatic")} | dict(choices)
        _select(label, _key(reader, option), labels, getattr(options, option), apply)

    if outline.sheets:
        sheet, names = options.sheet or outline.sheet, {name: name for name in outline.sheets}
        _select(_("Sheet"), _key(reader, "sheet"), names, sheet, partial(move, "sheet"))
    row = options.header_row or outline.header_row
    label, name = _("Header row"), _key(reader, "header_row")
    number_box(label, name, row, lambda new: move("header_row", new and round(new)), width=_BOX_PX)
    optional("decimal", _("Decimal mark"), {".": _("Point"), ",": _("Comma")})
    if any(column.kind is ColumnKind.DATE for column in reader.columns):
        optional("date_order", _("Dates"), {"dmy": "31/12/2021", "mdy": "12/31/2021"})
    if not outline.sheets:
        marks = {",": _("Comma"), ";": _("Semicolon"), "tab": _("Tab"), "space": _("Space")}
        optional("separator", _("Separator"), marks)
        optional("encoding", _("Encoding"), {name: name for name in _ENCODINGS})


def corrections(reader: TableReader[Any], attempt: Attempt) -> None:
    """Nothing but three buttons, until one of them is pressed."""
    labels = {"columns": _("Columns and units"), "rows": _("Filter rows"), "file": _("File layout")}
    if not attempt.outline.headers:
        labels = {"file": labels["file"]}
    name = _key(reader, "part")
    part = kept(name) if kept(name) in labels else None
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.segmented_control(
            _("Correct the reading"),
            list(labels),
            format_func=labels.__getitem__,
            **mirror(name, part, partial(keep, name)),
        )
        if attempt.options != reader.first_options:
            st.button(
                _("Undo my corrections"),
                icon=":material/undo:",
                type="tertiary",
                key=_key(reader, "undo"),
                on_click=lambda: reader.correct(lambda _old: reader.first_options),
            )
    if part:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            {"columns": _columns, "rows": _rows, "file": _file}[part](reader, attempt)
