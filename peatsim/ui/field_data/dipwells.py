"""Dipwell readings: the drainage depth, and how often it is past 40 cm."""

from collections.abc import Callable

import streamlit as st

from peatsim.charts.field_surveys import water_chart
from peatsim.field import DipwellRecord, read_dipwells
from peatsim.field.dipwells.sheet import DIPWELL_COLUMNS
from peatsim.field.labelled import labelled_wells
from peatsim.formatting import number, percent
from peatsim.i18n import _
from peatsim.scenario import changed
from peatsim.simulation.relevance import idle_reason
from peatsim.ui.display import show_chart, show_views
from peatsim.ui.field_data import parts
from peatsim.ui.memory import mirror
from peatsim.ui.state import CURRENT
from peatsim.ui.table_reader import TableReader, show_reading
from peatsim.ui.workbench import workbench


def view() -> None:
    layout, reader = workbench(), TableReader("dipwells", DIPWELL_COLUMNS, read_dipwells)
    record = parts.open_sheet(layout, reader, _("Your sheet of water levels"), _introduce)
    if record is None:
        return
    with layout.answer:
        _headline(record, invented=parts.is_example(reader))
        parts.show_source(record.table, record.problems)
        views: dict[str, Callable[[], object]] = {
            _("Water levels"): lambda: show_chart(water_chart(record)),
            _("Each well"): lambda: parts.show_rows("wells", labelled_wells(record)),
        }
        if len(record.problems):
            views[_("Rows to check")] = lambda: parts.show_problems("wells", record.problems)
        show_views("field_dipwells", views)
        show_reading(reader)
        parts.show_notes(record.notices)
    with layout.settings:
        _simulate(record)
        if reader.latest is reader.accepted:
            ways = {"up": _("Above the ground"), "down": _("Below the ground")}
            st.radio(
                _("Positive levels in the sheet are"),
                list(ways),
                format_func=ways.__getitem__,
                **mirror("positive", record.positive, lambda way: reader.set_options(positive=way)),
            )


def _introduce() -> None:
    parts.introduce(
        _("From dipwells to a drainage depth"),
        _(
            "Upload water levels with their dates: a column for each well, a column for each "
            "date, or a row for each reading."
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
    sentence = _("Wells: {count}, read from {first} to {last}. Each well weighs the same.").format(
        count=number(len(wells)),
        first=wells["first"].min().date().isoformat(),
        last=wells["last"].max().date().isoformat(),
    )
    figures = {
        label: f"{number(abs(depth_cm))} cm",
        _("Time deeper than 40 cm"): percent(record.share_deeper_than_40_cm),
    }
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
