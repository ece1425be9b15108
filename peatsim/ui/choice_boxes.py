"""Choose one of several things. ``labels`` gives each thing's label, in the order offered."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

from peatsim.ui.memory import kept, mirror, remembered

Thing = TypeVar("Thing")
# Streamlit reads None as "nothing chosen", so a choice of None goes by this.
_NONE = "\0"


def select_box(
    label: str,
    name: str,
    labels: Mapping[Any, str],
    value: object,
    apply: Callable[[Any], object],
    **look: Any,
) -> None:
    """A list that shows ``value``, and hands a new choice to ``apply``. None may be among them."""
    options = {_NONE if thing is None else thing: text for thing, text in labels.items()}
    now = _NONE if value is None else value
    shown = mirror(name, now, lambda chosen: apply(None if chosen == _NONE else chosen))
    st.selectbox(label, list(options), format_func=options.__getitem__, **shown, **look)


def button_row(
    widget: Callable[..., object], label: str, name: str, labels: Mapping[Thing, str], **look: Any
) -> Thing:
    """``st.pills`` or ``st.segmented_control``, with its label hidden. Returns what is chosen.

    That is kept under ``name``, and is the first thing to begin with.
    """
    first = next(iter(labels))
    look |= {"required": True, "label_visibility": "collapsed", **remembered(name, first)}
    widget(label, list(labels), format_func=labels.__getitem__, **look)
    chosen: Thing = kept(name, first)
    return chosen
