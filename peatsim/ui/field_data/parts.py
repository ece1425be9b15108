"""What the views share: their layout, the sheet in use, the answer, and the way to Explore."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import pandas as pd
import streamlit as st

from peatsim.errors import InputError
from peatsim.field.examples import EXAMPLES
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.reading.tables import Table
from peatsim.scenario import Scenario
from peatsim.spreadsheets import csv_bytes
from peatsim.ui.display import download, show_table
from peatsim.ui.field_data.inputs import Unfilled
from peatsim.ui.frame import go_to
from peatsim.ui.landscape import open_with
from peatsim.ui.state import CURRENT, localized
from peatsim.ui.table_reader import TableReader, show_first_rows, show_problem, upload_box
from peatsim.ui.table_reader.state import Read
from peatsim.ui.text import escaped, show_error, show_notices
from peatsim.ui.workbench import Layout

_MOST_NOTICES = 4
_MOST_ROWS = 500


@contextmanager
def explained() -> Iterator[None]:
    """Show why there is no answer, in its place."""
    try:
        yield
    except Unfilled as missing:
        st.info(escaped(str(missing)), icon=":material/edit:")
    except InputError as error:
        show_error(str(error))


def open_example(reader: TableReader[Any], key: str) -> None:
    reader.open(EXAMPLES[key].file_name, EXAMPLES[key].data())


def is_example(reader: TableReader[Any]) -> bool:
    names = {example.file_name for example in EXAMPLES.values()}
    return reader.accepted is not None and reader.accepted.name in names


def example_button(name: str, load: Callable[[], None]) -> None:
    label = _("Try an invented example")
    st.button(label, icon=":material/science:", key=f"{name}:example", on_click=localized(load))


def sheet_box(reader: TableReader[Any], label: str, example: str | None = None) -> None:
    if any(column.key == "latitude" for column in reader.columns):
        hint = _(
            "CSV, xlsx, xls or ods; or points as GeoJSON, GeoPackage, KML, KMZ, GPX or a shapefile "
            "(a zip, or all its parts at once)."
        )
        upload_box(reader, label, help=hint)
    else:
        upload_box(reader, label)
    if attempt := reader.accepted:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(f":material/description: {escaped(attempt.name)}", width="stretch")
            st.button(
                _("Remove"), type="tertiary", key=f"{reader.name}:clear", on_click=reader.clear
            )
    elif example:
        example_button(reader.name, lambda: open_example(reader, example))


def open_sheet(
    at: Layout,
    reader: TableReader[Read],
    label: str,
    introduction: Callable[[], None],
    more_answers: Callable[[], None] | None = None,
) -> Read | None:
    """The upload box; and in the answer's place a question or, until there is a file, a welcome."""
    with at.controls:
        sheet_box(reader, label, example=reader.name)
    with at.answer:
        show_problem(reader, more_answers)
        if reader.latest is None:
            introduction()
    return reader.result


def introduce(title: str, text: str, sample: Mapping[str, Sequence[Any]] | None = None) -> None:
    """What a view does and what it needs, until it has a sheet."""
    st.subheader(title, anchor=False)
    st.markdown(escaped(text))
    if sample:
        st.caption(_("For example. Your own headings, units and extra columns can stay."))
        show_table(sample, 2, height="content", width="content")


def headline(figures: Mapping[str, str], sentence: str, *, invented: bool = False) -> None:
    """The first figure is the answer."""
    (label, value), *others = figures.items()
    with st.container(horizontal=True, gap="medium", vertical_alignment="bottom"):
        with st.container(key="headline", width="content"):
            st.metric(label, value, width="content")
        for label, value in others:
            st.metric(label, value, width="content")
    badge = ":orange-badge[{}] ".format(_("Invented data")) if invented else ""
    st.markdown(badge + escaped(sentence))


def show_source(table: Table, problems: pd.DataFrame) -> None:
    """Right under the answer, so that a wrong column is seen without looking for it."""
    sentences = [_("Rows read: {count}.").format(count=number(len(table.frame)))]
    if len(problems):
        to_check = _("To check: {count}.").format(count=number(problems["row"].nunique()))
        sentences.append(to_check)
    show_first_rows(table, " ".join(sentences))


def show_notes(notices: Iterable[str]) -> None:
    notes = list(dict.fromkeys(notices))
    # One more line takes no more room than the box that would hide it.
    shown = len(notes) if len(notes) <= _MOST_NOTICES + 1 else _MOST_NOTICES
    show_notices(notes[:shown])
    if notes[shown:]:
        with st.expander(_("More notes ({count})").format(count=number(len(notes) - shown))):
            st.markdown("\n".join(f"- {escaped(note)}" for note in notes[shown:]))


def show_rows(name: str, frame: pd.DataFrame, decimals: int | Mapping[str, int] = 1) -> None:
    show_table(frame.head(_MOST_ROWS), decimals, height=min(38 + 35 * len(frame), 320))
    with st.container(horizontal=True, vertical_alignment="center"):
        download(_("This table"), f"{name}.csv", lambda: csv_bytes(frame), type="tertiary")
        if len(frame) > _MOST_ROWS:
            cut = _("The first {shown} rows are shown. The download has all {total}.")
            st.caption(cut.format(shown=number(_MOST_ROWS), total=number(len(frame))))


def show_problems(name: str, problems: pd.DataFrame) -> None:
    show_rows(f"{name}-rows-to-check", problems[["problem"]].set_axis([_("Rows to check")], axis=1))


def landscape_button(measurement: str, hint: str) -> None:
    """Send the sheet in use to Landscape. ``measurement`` is a field of ``SiteMeasurements``."""
    with st.container(gap="xxsmall"):
        if st.button(_("Use in Landscape"), icon=":material/map:"):
            open_with(measurement)
        st.caption(escaped(hint))


def simulate_button(label: str, change: Callable[[Scenario], Scenario], hint: str) -> None:
    """Change the scenario of the Explore page and go there, or say why that cannot be done."""
    try:
        scenario = change(CURRENT.scenario)
    except InputError as error:
        scenario, hint = None, str(error)
    pressed = st.button(
        label, type="primary", icon=":material/play_arrow:", disabled=scenario is None
    )
    st.caption(escaped(hint))
    if pressed and scenario:
        CURRENT.open(scenario)
        go_to("explore")
