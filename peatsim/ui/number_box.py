"""The box for a number, on every page.

A browser's own drops a typed comma, so that 2,5 becomes 25, and takes 5.000 for 5 in any language.
This one holds text, and reads it as the page's language writes numbers.
"""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import streamlit as st

from peatsim.errors import InputError, quoted
from peatsim.formatting import plain, separators
from peatsim.i18n import _
from peatsim.land.strata_columns import FIELDS
from peatsim.land.strata_sheet import NUMBER_KEYS, typed_cell
from peatsim.reading.tables.cells import read_number
from peatsim.ui.memory import mirror
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error

# NumPy cannot hold a much larger ``int``.
_LARGEST_WHOLE = 1e15


def meanings(typed: str, highest: float = math.inf) -> list[float]:
    """The numbers that a text may stand for, in a box whose values go up to ``highest``.

    A text that only one language can have written has one meaning, and so have thousands as the
    page's language writes them. A whole number is given as an ``int``.

    >>> meanings("2,5"), meanings("5,000"), meanings("many")
    ([2.5], [5000], [])

    There are two if the other language's meaning suits the box, and is either a thousand times
    larger or the only one that does.

    >>> meanings("5.000"), meanings("5.000", highest=100), meanings("1,125", highest=100)
    ([5, 5000], [5], [1125, 1.125])
    """
    found = []
    for decimal_mark in separators():
        with suppress(ValueError):
            value = read_number(typed, decimal_mark)[0]
            found.append(
                int(value) if value.is_integer() and abs(value) < _LARGEST_WHOLE else value
            )
    sizes = [abs(value) for value in found]
    is_doubtful = sizes and sizes[-1] <= highest and not sizes[-1] <= sizes[0] <= highest
    return found if is_doubtful else found[:1]


def box_text(value: float | None) -> str:
    """With no mark for thousands: deleting a zero from 6,000 would leave six.

    >>> box_text(6000.5), box_text(None)
    ('6000.5', '')
    """
    return "" if value is None else plain(value).replace(separators()[1], "")


def cell_text(value: float) -> str:
    """For a table's cell, which ``cell_number`` then reads back without a question.

    >>> cell_text(2.125), cell_text(0.125)
    ('2.1250', '0.125')
    """
    return box_text(value) + "0" * (len(meanings(box_text(value))) - 1)


def cell_number(typed: str, highest: float) -> float | str | None:
    """A table has no room for a question, so two meanings are refused. Other text is kept."""
    found = meanings(typed, highest)
    if len(found) > 1:
        wording = _("{text} can be read in two ways. Write {first} or {second}.")
        first, second = map(cell_text, sorted(found))
        raise InputError(wording.format(text=quoted(typed), first=first, second=second))
    return found[0] if found else typed.strip() or None


def table_cell(key: str, typed: object) -> object:
    """What a sheet of strata holds for a typed cell. Two meanings raise ``InputError``."""
    if key in NUMBER_KEYS and isinstance(typed, str):
        cell_number(typed, spec.high if (spec := FIELDS[key].item.spec) else 0)
    return typed_cell(key, typed)


def number_box(
    label: str,
    name: str,
    value: float | None,
    apply: Callable[[Any], object],
    *,
    highest: float = math.inf,
    **look: Any,
) -> None:
    """Show ``value``, and hand a typed number to ``apply``, or None if the box was emptied.

    Text with no meaning, or with two, changes nothing and is asked about under the box. The range
    is for ``apply`` to check. The unit that the label gives in brackets may be typed too.
    """
    unread = f"unread:{name}"

    def take(typed: str) -> None:
        found = meanings(typed.strip().removesuffix(label.rpartition("(")[2].rstrip(")")), highest)
        if len(found) == 1 or not typed.strip():
            apply(found[0] if found else None)
        else:
            st.session_state[f"{unread}:text"] = quoted(typed), found

    shown = mirror(f"number:{name}", box_text(value), take)
    st.text_input(label, autocomplete="off", **shown, **look)
    if doubt := st.session_state.pop(f"{unread}:text", None):
        with st.container(key=unread, gap="xsmall"):
            typed, choices = doubt
            _ask(name, typed, choices, localized(apply))


def _ask(name: str, typed: str, choices: list[float], apply: Callable[..., Any]) -> None:
    if not choices:
        wording = _("{text} is not a number, so nothing has changed. Write it like 1200.5.")
        show_error(wording.format(text=typed))
        return
    wording = _("{text} can be read in two ways. Which do you mean?")
    st.info(escaped(wording.format(text=typed)), icon=":material/help:")
    with st.container(horizontal=True, gap="xsmall"):
        for choice in sorted(choices):
            st.button(box_text(choice), f"meaning:{name}:{choice}", on_click=apply, args=[choice])
