"""A widget for any declared input. The slot holds the value; the widget mirrors it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from peatsim.formatting import plain
from peatsim.i18n import _, current_language
from peatsim.scenario.validation import SCENARIO_INPUTS, Input, value_of
from peatsim.simulation.relevance import idle_reason
from peatsim.ui.state import Slot, localized
from peatsim.ui.text import escaped, show_error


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
    # Streamlit knows options by their labels, so each language needs its own widget.
    name = f"{name}:{current_language()}"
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


def explain(slot: Slot, key: str) -> None:
    """Below a control: why its last value was refused, or why it does nothing."""
    if message := slot.take_error(key):
        show_error(message)
    elif reason := idle_reason(slot.scenario, key):
        st.caption(escaped(reason))


def help_text(item: Input) -> str | None:
    if item.spec is None:
        return None
    allowed = _("Allowed: {span}.").format(span=item.spec.span)
    return escaped(" ".join([_(item.spec.help), allowed, item.spec.origin]))


def input_widget(
    item: Input, name: str, value: Any, apply: Callable[[Any], object], **look: Any
) -> None:
    if item.choices:
        options = [None, *item.choices] if item.is_optional else item.choices
        labels = {option: option.label for option in item.choices}
        empty = look.pop("placeholder", "")
        # Streamlit reads None as "nothing chosen", so the empty choice goes by an empty key.
        st.selectbox(
            item.label,
            [option or "" for option in options],
            format_func=lambda option: labels.get(option, empty),
            **mirror(name, value or "", lambda chosen: apply(chosen or None)),
            **look,
        )
    elif item.spec:
        # No limits on the widget: the scenario's own check answers in the user's language.
        step = 1 if item.is_whole else 0.01 if item.spec.high <= 3 else 1.0
        st.number_input(
            item.spec.title,
            value=None,
            step=step,
            format="%d" if item.is_whole else "%.10g",
            help=help_text(item),
            **mirror(name, value, apply),
            **look,
        )
    else:
        st.text_input(item.label, **mirror(name, value, apply), **look)


def field(
    slot: Slot, key: str, *, if_empty: float | str | None = None, shown: object = None, **look: Any
) -> None:
    """The widget for a dotted key.

    An optional input that is empty hints at ``if_empty``, or is filled with ``shown``.
    """
    if if_empty is not None:
        look["placeholder"] = if_empty if isinstance(if_empty, str) else plain(if_empty)
    input_widget(
        SCENARIO_INPUTS[key],
        f"{slot.name}:{key}",
        shown or value_of(slot.scenario, key),
        lambda value: slot.change({key: value}, key),
        **look,
    )
    explain(slot, key)
