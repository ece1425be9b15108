"""A widget for any declared input. The slot holds the value; the widget mirrors it."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.scenario.validation import SCENARIO_INPUTS, Input, value_of
from peatsim.simulation.relevance import idle_reason
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.memory import mirror
from peatsim.ui.number_box import number_box
from peatsim.ui.state import Slot
from peatsim.ui.text import escaped, show_error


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
    if item.choices or (item.is_yes_or_no and item.is_optional):
        empty = look.pop("placeholder", "")
        labels: dict[object, str] = {None: empty} if item.is_optional else {}
        labels.update((option, option.label) for option in item.choices)
        labels.update({} if item.choices else {True: _("Yes"), False: _("No")})
        select_box(item.label, name, labels, value, apply, **look)
    elif item.is_yes_or_no:
        st.toggle(item.label, help=_(item.field.description or ""), **mirror(name, value, apply))
    elif spec := item.spec:
        number_box(spec.title, name, value, apply, highest=spec.high, help=help_text(item), **look)
    elif item.is_list:
        about = _("One for each year, adding up to 1 or 100%, as in 50%; 30%; 20%.")
        shares = "; ".join(map(plain, value))
        st.text_input(item.label, help=about, **mirror(name, shares, apply), **look)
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
