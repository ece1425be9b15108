"""Values that outlast a change of view, page or language, and a reload.

A widget never owns its value. It mirrors one that is held elsewhere, as in a scenario, or one that
is kept here by name. Keep what the user gave; results that can be computed again belong in
``st.session_state``. ``keeping.values`` says which kept values may be changed in place.
"""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from peatsim.i18n import current_language
from peatsim.ui.keeping.tab import this_tab
from peatsim.ui.state import localized

Value = TypeVar("Value")


@dataclass
class _Widget:
    stem: str
    known_value: object
    generation: int = 0

    @property
    def key(self) -> str:
        return f"{self.stem}:{self.generation}"

    def hand_over(self, apply: Callable[[Any], object]) -> bool:
        """Pass on what the user entered. Streamlit also reports widgets that nobody touched."""
        entered = st.session_state.get(self.key, self.known_value)
        if entered == self.known_value:
            return False
        apply(entered)
        self.known_value = entered
        return True


def showing() -> str:
    """Widgets must be made anew when this changes.

    Streamlit knows options by their labels. And a browser that starts for another page forgets the
    values of its widgets, even if it turns back with them still on show.
    """
    return f"{current_language()}:{st.session_state.get('page_on_show')}"


def mirror(name: str, value: object, apply: Callable[[Any], object]) -> dict[str, Any]:
    """Widget arguments that show ``value``, and hand what the user enters to ``apply``.

    A value that changed elsewhere gets a new widget. Were it written into the old one, a browser
    that lags behind would send the earlier value back, and that would pass for the user's wish.
    """
    stem = f"{name}:{showing()}"
    widget: _Widget = st.session_state.setdefault(f"mirror:{name}", _Widget(stem, value))
    if widget.stem != stem or widget.known_value != value:
        widget = _Widget(stem, value, widget.generation + 1)
        st.session_state[f"mirror:{name}"] = widget
    elif widget.hand_over(apply):
        # The user's next click had cut the callback short.
        st.rerun()
    if widget.key not in st.session_state:
        st.session_state[widget.key] = value
    return {"key": widget.key, "on_change": localized(partial(widget.hand_over, apply))}


def kept(name: str, default: Any = None) -> Any:
    return this_tab().values.get(name, default)


def keep(name: str, value: object) -> None:
    this_tab().values[name] = value


def kept_or_made(name: str, make: Callable[[], Value]) -> Value:
    if name not in this_tab().values:
        keep(name, make())
    value: Value = kept(name)
    return value


def forget(name: str) -> None:
    this_tab().values.pop(name, None)


def browser_id() -> str:
    """The same in all of a browser's tabs, and after a restart. It hides the cookie."""
    return hashlib.sha256(this_tab().ticket.browser.encode()).hexdigest()[:32]


def remembered(name: str, default: object = None) -> dict[str, Any]:
    """Arguments for a widget, whose value ``kept`` then gives."""
    return mirror(name, kept(name, default), partial(keep, name))
