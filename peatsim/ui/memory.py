"""Widgets whose values outlast a change of view, page or language."""

from functools import partial
from typing import Any

import streamlit as st

from peatsim.ui.editor.fields import mirror


def kept(name: str, default: Any = None) -> Any:
    return st.session_state.get(f"kept:{name}", default)


def keep(name: str, value: object) -> None:
    st.session_state[f"kept:{name}"] = value


def remembered(name: str, default: object = None) -> dict[str, Any]:
    """Arguments for a widget, whose value ``kept`` then gives."""
    return mirror(name, kept(name, default), partial(keep, name))
