"""The slider of every page."""

from collections.abc import Callable, Iterable
from typing import Any

import streamlit as st

from peatsim.formatting import plain
from peatsim.ui.memory import mirror


def slider(
    label: str,
    stops: Iterable[float],
    name: str,
    value: float,
    apply: Callable[[Any], object],
    *,
    text: Callable[[float], str] = plain,
    help: str | None = None,
) -> None:
    """Show ``value``, also if it is between the stops, and hand a move to ``apply``."""
    options = sorted({value, *stops})
    shown = mirror(f"{name}:{hash(tuple(options))}", value, apply)
    st.select_slider(label, options, format_func=text, help=help, **shown)
