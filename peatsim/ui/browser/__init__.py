"""Our own components. Their scripts only draw: every number and word comes from Python."""

from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from peatsim.charts.base import figure_script


@cache
def _read(name: str) -> str:
    path = Path(__file__).with_name(name)
    return path.read_text("utf-8") if path.exists() else ""


def mount(
    name: str,
    *,
    draws: bool = False,
    helps: bool = False,
    library: str = "",
    library_style: str = "",
    **arguments: Any,
) -> None:
    """Run ``name``.js, with ``name``.css. A component cannot import files, so they are joined.

    One that brings a ``library_style`` is kept apart from the page's styles.
    """
    files = ["stage", *["help"] * helps, name]
    script = figure_script() * draws + library + "".join(_read(f"{one}.js") for one in files)
    style = library_style + "".join(_read(f"{one}.css") for one in files)
    apart = bool(library_style)
    st.components.v2.component(name, js=script, css=style or None, isolate_styles=apart)(
        **arguments
    )
