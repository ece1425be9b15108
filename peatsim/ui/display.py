"""Charts, tables and downloads, the same on every page."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from peatsim.charts.base import Chart
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.spreadsheets import csv_bytes
from peatsim.ui.answer import show_sentence
from peatsim.ui.memory import keep, kept, mirror
from peatsim.ui.plot import plot
from peatsim.ui.state import localized

_MIME_TYPES = {
    "csv": "text/csv",
    "gpkg": "application/geopackage+sqlite3",
    "html": "text/html",
    "tif": "image/tiff",
    "toml": "application/toml",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "zip": "application/zip",
}


def file_stem(name: str) -> str:
    """
    >>> file_stem("Group 3: ../rewet!")
    'group-3-rewet'
    """
    return "-".join(re.findall(r"[^\W_]+", name.lower()))[:60] or "scenario"


def popover(label: str, key: str, draw: Callable[[], object], width_px: int, **look: Any) -> None:
    """Its content is drawn only while it is open. Setting ``popover:KEY`` to False closes it."""
    box = st.popover(label, key=f"popover:{key}", on_change="rerun", **look)
    if box.open:
        with box, st.container(width=width_px):
            draw()


def download(label: str, file_name: str, make: Callable[[], bytes | str], **look: Any) -> None:
    """A download that is only made when asked for. ``make`` cannot read the session's state."""
    st.download_button(
        label,
        localized(make),
        file_name,
        _MIME_TYPES[file_name.rpartition(".")[2]],
        on_click="ignore",
        **{"icon": ":material/download:", "key": f"download:{file_name}", **look},
    )


def chart_data_download(name: str, table: Mapping[str, Any]) -> None:
    """The button under a chart, a map or the cross-section. It gives ``name``.csv."""
    download(
        _("Chart data"), f"{name}.csv", lambda: csv_bytes(pd.DataFrame(table)), type="tertiary"
    )


def show_chart(chart: Chart) -> None:
    """The figure, the sentence that says what it means, and its data."""
    plot(chart)
    with st.container(horizontal=True, wrap=False):
        show_sentence(chart.meaning, name=chart.key)
        chart_data_download(chart.key, chart.table)


def open_view(name: str, labels: Sequence[str]) -> str:
    """The label of the tab that ``show_views`` will draw."""
    return labels[min(int(kept(f"view:{name}", 0)), len(labels) - 1)]


def show_views(name: str, views: Mapping[str, Callable[[], object]]) -> None:
    """Tabs, of which only the open one is drawn. It stays open across languages and pages."""
    labels, key = list(views), f"view:{name}"
    shown = mirror(key, open_view(name, labels), lambda chosen: keep(key, labels.index(chosen)))
    for tab, draw in zip(st.tabs(labels, **shown), views.values(), strict=True):
        if tab.open:
            with tab:
                draw()


def show_table(
    table: Mapping[str, Any] | pd.DataFrame, decimals: int | Mapping[str, int] = 1, **look: Any
) -> None:
    """A scrolling table of plain text, with numbers in the session's language."""
    frame = pd.DataFrame(table)
    places = decimals if isinstance(decimals, Mapping) else dict.fromkeys(frame, decimals)
    formats: dict[Any, Any] = {
        name: partial(number, decimals=places.get(str(name), 1))
        for name in frame.select_dtypes("float")
    }
    st.dataframe(frame.style.format(formats, na_rep=""), hide_index=True, **look)
