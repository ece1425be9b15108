"""The upload box, the reader's question or complaint, and what it understood."""

from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any, TypeAlias

import pandas as pd
import streamlit as st

from peatsim.errors import quoted
from peatsim.field.opening import as_one_file
from peatsim.formatting import number
from peatsim.i18n import _, current_language
from peatsim.reading.tables import MAX_FILE_BYTES, Choice, Options, Question, Questions, Table
from peatsim.reading.tables.options import listed
from peatsim.spreadsheets import csv_bytes
from peatsim.ui.display import download, show_table
from peatsim.ui.opening_boxes import files_box
from peatsim.ui.table_reader.corrections import corrections
from peatsim.ui.table_reader.state import TableReader
from peatsim.ui.text import escaped, show_error

# Takes a change to the options, and has the file read again.
Correct: TypeAlias = Callable[[Callable[[Options], Options]], None]
_MOST_BUTTONS = 12
_ANSWER_PX = 230
_MOST_ROWS_SHOWN = 200
_MOST_COLUMNS_SHOWN = 30
# Few and low, so that a projector still shows the chart below them.
_FIRST_ROWS_SHOWN, _FIRST_ROW_PX = 2, 19


def upload_box(reader: TableReader[Any], label: str, **look: Any) -> None:
    """It takes one file, or the parts of a shapefile."""

    def receive(files: dict[str, bytes]) -> None:
        reader.open(*as_one_file(files))

    look.setdefault("help", _("CSV, TSV, xlsx, xls or ods, with English or Indonesian headers."))
    files_box(label, f"table:{reader.name}:upload", receive, MAX_FILE_BYTES, **look)


def _answers(question: Question, name: str, correct: Correct) -> None:
    choices: Sequence[Choice] = question.choices
    key = f"{name}:answer:{hash(question.text)}:{current_language()}"

    def answer(place: int | None) -> None:
        if place is not None:
            correct(lambda options: options.answer(choices[place]))

    if len(choices) > _MOST_BUTTONS:
        st.selectbox(
            _("Your answer"),
            range(len(choices)),
            index=None,
            format_func=lambda place: _with_sample(choices[place]),
            placeholder=_("Choose one"),
            key=key,
            on_change=lambda: answer(st.session_state[key]),
        )
        return
    with st.container(horizontal=not any(one.sample for one in choices), gap="xsmall"):
        for place, choice in enumerate(choices):
            with st.container(horizontal=True, vertical_alignment="center", width="content"):
                press = partial(answer, place)
                st.button(escaped(choice.label), key=f"{key}:{place}", on_click=press)
                if choice.sample:
                    st.caption(escaped(choice.sample), width="content")


def _with_sample(choice: Choice) -> str:
    return f"{choice.label} ({choice.sample})" if choice.sample else choice.label


def _all_answers(questions: Questions, name: str, correct: Correct) -> None:
    """A form, so that the file is read once for all the answers."""
    form = f"{name}:answers:{current_language()}"
    parts = {f"{form}:{part.choices[0].key}": part for part in questions.parts}

    def answer() -> None:
        places = {key: st.session_state.get(key) for key in parts}
        given = [parts[key].choices[place] for key, place in places.items() if place is not None]
        correct(lambda options: reduce(Options.answer, given, options))

    with st.form(form, border=False):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for key, part in parts.items():
                labels = [choice.label for choice in part.choices]
                st.selectbox(
                    escaped(part.text),
                    range(len(labels)),
                    index=None,
                    format_func=labels.__getitem__,
                    placeholder=_("Choose one"),
                    key=key,
                    width=_ANSWER_PX,
                )
        st.form_submit_button(_("Use these answers"), type="primary", on_click=answer)


def show_question(question: Question, name: str, correct: Correct) -> None:
    """``name`` changes with the file that is asked about."""
    st.info(escaped(question.text), icon=":material/help:")
    if isinstance(question, Questions):
        _all_answers(question, name, correct)
    else:
        _answers(question, name, correct)


def show_problem(
    reader: TableReader[Any],
    more_answers: Callable[[], None] | None = None,
    *,
    can_cancel: bool = True,
) -> None:
    """The question to answer, or why the file was refused. Otherwise nothing.

    ``more_answers`` draws the page's own ways out of it. A file that waits together with
    others has no Cancel of its own. A correction that fails is answered where it was made.
    """
    if not _is_being_corrected(reader):
        _problem(reader, more_answers, can_cancel)


def _is_being_corrected(reader: TableReader[Any]) -> bool:
    """Whether the reading of the file in use is open, and no other file waits."""
    latest, accepted = reader.latest, reader.accepted
    is_same = latest and accepted and latest.data is accepted.data and not accepted.problem
    return bool(is_same and st.session_state.get(f"{reader.name}:reading"))


def _problem(
    reader: TableReader[Any], more_answers: Callable[[], None] | None, can_cancel: bool
) -> None:
    attempt = reader.latest
    if attempt is None or attempt.problem is None:
        return
    with st.container(border=True, key=f"problem_{reader.name}"):
        if isinstance(attempt.problem, Question):
            show_question(attempt.problem, reader.file_key, reader.correct)
        else:
            show_error(str(attempt.problem))
        if more_answers:
            more_answers()
        corrections(reader, attempt)
        if can_cancel and attempt is not reader.accepted:
            with st.container(horizontal=True, vertical_alignment="center"):
                waiting = _("{name} is not in use yet: nothing else has changed.")
                st.caption(escaped(waiting.format(name=quoted(attempt.name))), width="stretch")
                st.button(_("Cancel"), key=f"{reader.name}:cancel", on_click=reader.discard_draft)


def _left_out(reader: TableReader[Any], table: Table) -> None:
    entries = [(entry.row, entry.reason) for entry in table.left_out]
    rows = pd.DataFrame(entries, columns=[_("Row"), _("Why it was left out")])
    show_table(rows.head(_MOST_ROWS_SHOWN), height=min(38 + 35 * len(rows), 220))
    label = _("All rows left out ({count})").format(count=number(len(rows)))
    download(label, f"{reader.name}-left-out.csv", lambda: csv_bytes(rows), type="tertiary")


def show_first_rows(table: Table, opening: str = "") -> None:
    """The file's first rows as they stand, each column under what it was read as."""
    roles: dict[str, list[str]] = {header: [] for header in table.headers}
    for one in table.readings:
        for header in one.headers:
            roles[header].append(_(one.column.label) + (f" ({_(one.unit)})" if one.unit else ""))
    headers = sorted(roles, key=lambda header: not roles[header])[:_MOST_COLUMNS_SHOWN]
    first = table.first_rows[headers].head(_FIRST_ROWS_SHOWN)
    cells = [[*headers], *first.to_numpy().tolist()]
    rows = pd.DataFrame(cells, [table.header_row, *first.index], range(len(headers)))
    titles = (", ".join(roles[header]) or _("Not used") for header in headers)
    about = _("These are the file's first rows, under what each column was read as.")
    box = st.container(gap="xxsmall")
    box.caption(escaped(f"{opening} {about}".strip()))
    box.dataframe(
        rows.rename(columns=str),
        height="content",
        row_height=_FIRST_ROW_PX,
        column_config={"_index": _("Row"), **dict(zip(map(str, rows), titles, strict=True))},
    )


def show_reading(reader: TableReader[Any], label: str = "") -> None:
    """Which column was read as what, the rows left out and why, and a way to correct it.

    The result's notices are the page's to show, beside its answer.
    """
    attempt = reader.accepted
    if attempt is None:
        return
    table: Table = attempt.result.table
    box = st.expander(
        label or _("How the file was read"),
        icon=":material/rule:",
        key=f"{reader.name}:reading",
        on_change="rerun",
    )
    if not box.open:
        return
    with box:
        st.text(f"{quoted(attempt.name)}. {table.summary()[0]}")
        readings = table.readings
        show_table(
            {
                _("What"): [_(one.column.label) for one in readings],
                _("Column in the file"): [" + ".join(one.headers) for one in readings],
                _("Unit"): [one.unit and f"{_(one.unit)} ({one.unit_source})" for one in readings],
            },
            height="content",
        )
        if unused := table.unused_headers:
            st.caption(escaped(_("Columns not used: {headers}.").format(headers=listed(unused))))
        if table.left_out:
            _left_out(reader, table)
        if reader.latest is attempt and attempt.problem is None:
            corrections(reader, attempt)
        elif _is_being_corrected(reader):
            _problem(reader, None, can_cancel=True)
