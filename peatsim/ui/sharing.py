"""Save, open and share a scenario."""

import pandas as pd
import streamlit as st

from peatsim.i18n import _, current_language
from peatsim.scenario import files, links
from peatsim.scenario.presets import display_name
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import labelled_ledger
from peatsim.spreadsheets import csv_bytes
from peatsim.ui.display import download, file_stem
from peatsim.ui.editor.fields import field
from peatsim.ui.opening_boxes import file_box, link_box
from peatsim.ui.state import Slot, own_address
from peatsim.ui.take_home import scenario_downloads


def open_controls(slot: Slot) -> None:
    label = _("Open a scenario file")
    file_box(label, f"{slot.name}:file", lambda _name, data: slot.open(files.from_toml(data)))
    link_box(f"{slot.name}:link", lambda link: slot.open(links.from_link(link)))


def save_controls(slot: Slot) -> None:
    scenario = slot.scenario
    stem = file_stem(display_name(scenario))
    field(slot, "name", shown=scenario.name and display_name(scenario))
    with st.container(horizontal=True, gap="xsmall"):
        download(_("Scenario file"), f"{stem}.toml", lambda: files.to_toml(scenario))
        download(
            _("Yearly ledger (CSV)"),
            f"{stem}-ledger.csv",
            lambda: csv_bytes(pd.DataFrame(labelled_ledger(recent_result(scenario)))),
        )
    scenario_downloads(scenario)
    st.caption(_("This link holds the whole scenario, and so does the address bar."))
    st.code(links.to_link(scenario, own_address(), current_language()), language=None)
