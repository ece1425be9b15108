"""The parts of an answer: figures, sentences and a chart, which all change at the same moment."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count
from typing import Any

from markupsafe import Markup

from peatsim.charts.base import Json
from peatsim.charts.snapshots import SUMMARY
from peatsim.i18n import _
from peatsim.ui.browser import mount

_turns = count(1)
# Outside ``together``, a part has no turn to wait for.
_turn = ContextVar("turn", default=0)
_MARKDOWN = re.compile(r"\\(.)|\*\*|\u200b")


@contextmanager
def together(**about: object) -> Iterator[None]:
    """The browser holds back the parts that are drawn in here until it has them all. Once a page.

    Streamlit itself shows each element as it comes, so a slow one would lag behind the others.
    ``about`` may hold a ``Live.position``, and a ``source`` for the page's charts when saved.
    """
    before = _turn.set(turn := next(_turns))
    try:
        yield
    finally:
        _turn.reset(before)
    mount("turn", data={"turn": turn, **about}, key="turn")


def show_part(kind: str, key: str, data: Json, **look: Any) -> None:
    mount(kind, data={**data, "turn": _turn.get()}, key=key, **look)


def help_data(label: str, markdown: str | None) -> Json | None:
    r"""Help is written for Streamlit's widgets. Ours show it as plain text.

    >>> help_data("Depth", r"**Peat**: 1\.5 m")["text"]
    'Peat: 1.5 m'
    """
    if not markdown:
        return None
    return {"label": _("Help: {name}").format(name=label), "text": _MARKDOWN.sub(r"\1", markdown)}


def show_readings(
    values: Mapping[str, str], helps: Mapping[str, str] | None = None, *, leads: bool = True
) -> None:
    """Figures by label, in plain text. If it ``leads``, the first is the page's large answer."""
    data = {
        "readings": list(values.items()),
        "helps": {label: help_data(label, text) for label, text in (helps or {}).items()},
        "leads": leads,
    }
    show_part("readings", "readings", data)


def show_sentence(text: str, aside: str = "", name: str = SUMMARY) -> None:
    """Plain text, with a grey line under it."""
    show_part("sentence", f"sentence:{name}", {"name": name, "text": text, "aside": aside})


def show_markup(name: str, html: Markup) -> None:
    """For a table or emphasis that changes with the chart."""
    show_part("markup", f"markup:{name}", {"html": str(html)})
