"""Buttons for what a user takes home. Nothing is made until one is pressed."""

from functools import partial

import streamlit as st

from peatsim.i18n import _
from peatsim.policy.comparison import Comparison
from peatsim.scenario import Scenario
from peatsim.scenario.presets import display_name
from peatsim.ui.display import download, file_stem
from peatsim.ui.state import own_address


def _simulator(scenario: Scenario, address: str) -> bytes:
    from peatsim.report import simulator_html

    return simulator_html(scenario, address)


def _buttons(subject: Scenario | Comparison, name: str, shown: int = 0) -> None:
    stem, address = file_stem(name), own_address()

    def brief() -> bytes:
        from peatsim.report import brief_html

        return brief_html(subject, address, shown=shown)

    def workbook() -> bytes:
        from peatsim.report import workbook_xlsx

        return workbook_xlsx(subject, address)

    kind = type(subject).__name__
    with st.container(horizontal=True, gap="xsmall"):
        download(
            _("Brief to print"),
            f"{stem}-brief.html",
            brief,
            icon=":material/description:",
            key=f"download:brief:{kind}",
            help=_("One HTML file for A4. It opens in any browser, with no internet."),
        )
        download(
            _("Excel workbook"),
            f"{stem}.xlsx",
            workbook,
            icon=":material/table:",
            key=f"download:workbook:{kind}",
        )
        if isinstance(subject, Scenario):
            download(
                _("Simulator to take home"),
                f"{stem}-simulator.html",
                partial(_simulator, subject, address),
                icon=":material/tune:",
                key="download:simulator",
                help=_("One file with the three sliders, for any phone. It needs no internet."),
            )


def scenario_downloads(scenario: Scenario) -> None:
    """Once a page."""
    _buttons(scenario, display_name(scenario))


def comparison_downloads(comparison: Comparison, shown: int) -> None:
    """Once a page. The brief is about the alternative at position ``shown``."""
    _buttons(comparison, _("Comparison") + " " + display_name(comparison.baseline), shown)
