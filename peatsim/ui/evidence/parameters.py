"""Every parameter, to search and to download."""

from collections.abc import Iterable

import pandas as pd
import streamlit as st

from peatsim.charts.evidence import STATUS_COLOURS
from peatsim.definitions.provenance import Figure, Status
from peatsim.evidence import checks, field_results, parameters
from peatsim.evidence.published import publications
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.spreadsheets import xlsx_bytes
from peatsim.ui.display import download
from peatsim.ui.evidence.parts import show_rows, show_shares, tag, with_aside
from peatsim.ui.memory import remembered
from peatsim.ui.text import escaped


def _value(figure: Figure) -> str:
    text = parameters.value_text(figure)
    if figure.interval_95 is None:
        return text
    low, high = map(plain, figure.interval_95)
    return with_aside(text, "95%: " + _("{low} to {high}").format(low=low, high=high))


def show_figures(figures: Iterable[tuple[Figure, str]]) -> None:
    """Each comes with its topic, which may be empty."""
    rows = (
        [
            with_aside(_(figure.label), _(topic)),
            _value(figure),
            _(figure.source),
            tag(figure.status.label, STATUS_COLOURS[figure.status]),
        ]
        for figure, topic in figures
    )
    show_rows([_("Parameter"), _("Value"), _("Source"), _("Status")], rows, "parameters")


def _workbook() -> bytes:
    sheets = {
        _("Parameters"): parameters.table(parameters.entries()),
        _("Published values"): checks.table(publications()),
        _("Field results"): field_results.table(),
    }
    return xlsx_bytes({name: pd.DataFrame(table) for name, table in sheets.items()})


def every_parameter() -> None:
    counts = parameters.status_counts()
    show_shares((status.label, count, STATUS_COLOURS[status]) for status, count in counts.items())
    with st.container(horizontal=True, vertical_alignment="center"):
        query = st.text_input(
            _("Search the parameters"),
            type="search",
            max_chars=80,
            live=True,
            placeholder=_("Search, such as: oil palm"),
            label_visibility="collapsed",
            width=260,
            **remembered("evidence:query", ""),
        )
        wanted = st.pills(
            _("Status"),
            [status.name for status in Status],
            selection_mode="multi",
            wrap=True,
            format_func={one.name: one.label for one in Status}.__getitem__,
            label_visibility="collapsed",
            **remembered("evidence:statuses", []),
        )
    statuses = [Status[name] for name in wanted]
    found = [one for one in parameters.search(query) if one.figure.status in (statuses or Status)]
    with st.container(horizontal=True, vertical_alignment="center"):
        meanings = [_(parameters.STATUS_MEANINGS[status]) for status in statuses]
        shown = _("{count} of {total} parameters.").format(
            count=len(found), total=sum(counts.values())
        )
        st.caption(escaped(" ".join([shown, *meanings])), width="stretch")
        download(_("All evidence (Excel)"), "evidence.xlsx", _workbook, type="tertiary")
    if not found:
        st.text(_("No parameter matches. Try a shorter word, or another status."))
        return
    show_figures((one.figure, one.topic) for one in found)
