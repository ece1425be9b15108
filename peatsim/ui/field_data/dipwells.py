"""Dipwell readings: the drainage depth, and how often it is past 40 cm."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from peatsim.charts.field_surveys import water_chart
from peatsim.field import DipwellRecord, read_dipwells
from peatsim.field.dipwells.columns import DIPWELL_COLUMNS
from peatsim.field.labelled import labelled_wells
from peatsim.formatting import number, percent
from peatsim.i18n import _
from peatsim.reading.tables import Question
from peatsim.scenario import changed
from peatsim.simulation.relevance import idle_reason
from peatsim.ui.display import show_chart, show_views
from peatsim.ui.field_data import parts
from peatsim.ui.memory import mirror
from peatsim.ui.number_box import number_box
from peatsim.ui.state import CURRENT
from peatsim.ui.table_reader import TableReader, show_reading
from peatsim.ui.text import show_notices
from peatsim.ui.workbench import workbench


def well_reader() -> TableReader[DipwellRecord]:
    return TableReader("dipwells", DIPWELL_COLUMNS, read_dipwells)


def view() -> None:
    layout, reader = workbench(), well_reader()
    record = parts.open_sheet(
        layout, reader, _("Your sheet of water levels"), _introduce, lambda: length_boxes(reader)
    )
    if record is None:
        return
    with layout.answer:
        _headline(record, invented=parts.is_example(reader))
        show_notices(record.doubts)
        parts.show_source(record.table, record.problems)
        views: dict[str, Callable[[], object]] = {
            _("Water levels"): lambda: show_chart(water_chart(record)),
            _("Each well"): lambda: parts.show_rows("wells", labelled_wells(record)),
        }
        if len(record.problems):
            views[_("Rows to check")] = lambda: parts.show_problems("wells", record.problems)
        show_views("field_dipwells", views)
        show_reading(reader)
        parts.show_notes(record.notices[len(record.doubts) :])
    with layout.settings:
        _simulate(record)
        hint = _("With their places, the wells set the drainage depth of each land use on a map.")
        parts.landscape_button("depths", hint)
        level_settings(reader, record)


def level_settings(reader: TableReader[Any], record: DipwellRecord) -> None:
    """What the levels of a sheet that was read are measured from, and which way they point."""
    if (attempt := reader.latest) is None or attempt.problem:
        return
    length_boxes(reader)
    if attempt.options.sensor_depth_cm is None:
        ways = {"up": _("Above the ground"), "down": _("Below the ground")}
        name = f"{reader.name}:positive"
        st.radio(
            _("Positive levels in the sheet are"),
            list(ways),
            format_func=ways.__getitem__,
            **mirror(name, record.positive, lambda way: reader.set_options(positive=way)),
        )


def length_boxes(reader: TableReader[Any]) -> None:
    """The sensor's depth or the zero's height: while it is asked for, and once it is given."""
    if (attempt := reader.latest) is None:
        return
    asked = attempt.problem.takes_cm if isinstance(attempt.problem, Question) else ""
    for option, name, label in (
        ("sensor_depth_cm", "sensor_depth", _("Depth of the sensor below the ground (cm)")),
        ("zero_height_cm", "zero_height", _("Height of the levels' zero above the ground (cm)")),
    ):
        if (cm := getattr(attempt.options, option)) is not None or option == asked:
            apply = partial(_set_length, reader, option)
            number_box(label, f"{reader.name}:{name}", cm, apply, width=340)


def _set_length(reader: TableReader[Any], option: str, cm: float | None) -> None:
    """A sensor's depth settles the way that levels point."""
    settled = {"positive": None} if option == "sensor_depth_cm" else {}
    reader.set_options(**{option: cm}, **settled)


def _introduce() -> None:
    parts.introduce(
        _("From dipwells to a drainage depth"),
        _(
            "Upload water levels with their dates: a column for each well, a column for each "
            "date, or a row for each reading. Exports of SIPALAGA and of loggers can stay as they "
            "are."
        ),
        {
            _("Date of the reading"): ["2024-01-07", "2024-01-14", "2024-01-21"],
            "A (cm)": [-35, -42, -51],
            "B (cm)": [-12, -20, -26],
        },
    )


def _headline(record: DipwellRecord, *, invented: bool) -> None:
    wells, depth_cm = record.wells, record.mean_depth_cm
    label = _("Mean drainage depth") if depth_cm >= 0 else _("Mean water level above the ground")
    if record.is_dated:
        wording = _("Wells: {count}, read from {first} to {last}. Each well weighs the same.")
        first, last = wells["first"].min().date(), wells["last"].max().date()
        sentence = wording.format(count=number(len(wells)), first=first, last=last)
    else:
        wording = _("Wells: {count}, with no dates. Each well weighs the same.")
        sentence = wording.format(count=number(len(wells)))
    deep = _("Time deeper than 40 cm") if record.is_dated else _("Readings deeper than 40 cm")
    figures = {label: f"{number(abs(depth_cm))} cm", deep: percent(record.share_deeper_than_40_cm)}
    parts.headline(figures, sentence, invented=invented)


def _simulate(record: DipwellRecord) -> None:
    # Flooded land is not drained at all.
    values = {"drainage_depth_cm": max(round(record.mean_depth_cm, 1), 0)}
    hint = _("Opens Explore with this drainage depth. The other settings there stay.")
    with st.container(gap="xxsmall"):
        parts.simulate_button(
            _("Simulate this depth"),
            lambda scenario: changed(scenario, values, name_keys=False),
            " ".join(filter(None, [hint, idle_reason(CURRENT.scenario, "drainage_depth_cm")])),
        )
