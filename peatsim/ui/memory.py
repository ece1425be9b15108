"""Widgets whose values outlast a change of view, page or language.

A widget never owns its value. It mirrors one that is held elsewhere, as in a scenario, or one that
is kept here by name.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from peatsim.i18n import current_language
from peatsim.ui.state import localized


@dataclass
class _Widget:
    key: str
    known_value: object
    generation: int = 0

    def hand_over(self, apply: Callable[[Any], object]) -> bool:
        """Pass on what the user entered. Streamlit also reports widgets that nobody touched."""
        entered = st.session_state.get(self.key, self.known_value)
        if entered == self.known_value:
            return False
        apply(entered)
        self.known_value = entered
        return True


def mirror(name: str, value: object, apply: Callable[[Any], object]) -> dict[str, Any]:
    """Widget arguments that show ``value``, and hand what the user enters to ``apply``.

    A value that changed elsewhere gets a new widget. Were it written into the old one, a browser
    that lags behind would send the earlier value back, and that would pass for the user's wish.
    """
    # Streamlit knows options by their labels, and resets a widget that changes page.
    name = f"{name}:{current_language()}:{st.session_state.get('page_on_show')}"
    widget: _Widget = st.session_state.setdefault(f"mirror:{name}", _Widget(f"{name}:0", value))
    if widget.known_value != value:
        generation = widget.generation + 1
        widget = _Widget(f"{name}:{generation}", value, generation)
        st.session_state[f"mirror:{name}"] = widget
    elif widget.hand_over(apply):
        # The user's next click had cut the callback short.
        st.rerun()
    if widget.key not in st.session_state:
        st.session_state[widget.key] = value
    return {"key": widget.key, "on_change": localized(partial(widget.hand_over, apply))}


def kept(name: str, default: Any = None) -> Any:
    return st.session_state.get(f"kept:{name}", default)


def keep(name: str, value: object) -> None:
    st.session_state[f"kept:{name}"] = value


def remembered(name: str, default: object = None) -> dict[str, Any]:
    """Arguments for a widget, whose value ``kept`` then gives."""
    return mirror(name, kept(name, default), partial(keep, name))
