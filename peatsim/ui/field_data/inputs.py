"""The Field data page's small inputs, which keep their values."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.memory import keep, kept, remembered
from peatsim.ui.number_box import number_box


def pick(name: str, label: str, choices: Mapping[str, str], **look: Any) -> str:
    """The first choice is the default, and stands in for one that is no longer offered."""
    if kept(name) not in choices:
        keep(name, next(iter(choices)))
    select_box(label, name, choices, kept(name), partial(keep, name), **look)
    return str(kept(name))


def switch(name: str, label: str, **look: Any) -> bool:
    st.toggle(label, **remembered(name, False), **look)
    return bool(kept(name, False))


def amount(name: str, label: str, default: float | None = None, **look: Any) -> float | None:
    """It has no limits: the calculation's own check answers in the user's language."""
    number_box(label, name, kept(name, default), partial(keep, name), **look)
    value: float | None = kept(name, default)
    return value


class Unfilled(InputError):
    """An empty box, which is no fault yet."""


def filled(value: float | None, label: str) -> float:
    if value is None:
        raise Unfilled(_("Fill in {label}.").format(label=quoted(label)))
    return value
