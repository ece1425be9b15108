"""Send the answer for every stop of a page's sliders ahead, so that it can follow a drag.

A page draws its answer inside ``together(**live.position)``, and ends with ``live.send``.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import lru_cache
from threading import Lock, get_ident
from typing import NamedTuple

import streamlit as st

from peatsim.charts.base import Json
from peatsim.charts.snapshots import zipped
from peatsim.i18n import current_language
from peatsim.ui.browser import mount
from peatsim.ui.slider import stop_id

# In a busy room, answers go first. Without its snapshots, a slider answers when it is let go.
_ONE_AT_A_TIME = Lock()
_ANSWERING: set[int] = set()
_LONGEST_WAIT_S = 0.3


@contextmanager
def answering() -> Iterator[None]:
    """Around all that a user waits for."""
    _ANSWERING.add(get_ident())
    try:
        yield
    finally:
        _ANSWERING.discard(get_ident())


def _gets_a_turn(waits: bool) -> bool:
    if waits:
        return _ONE_AT_A_TIME.acquire(timeout=_LONGEST_WAIT_S)
    return not _ANSWERING and _ONE_AT_A_TIME.acquire(blocking=False)


@lru_cache(maxsize=128)
def _shelf(basis: Hashable) -> list[bytes]:
    """A place for one slider's snapshots, of 5 to 500 kB, which all sessions share."""
    return []


class Live(NamedTuple):
    """The sliders that an answer follows.

    Attributes:
        context: All else that the answer depends on, apart from the language. It is kept for a
            while, so it should hold nothing large.
        values: By the name of each slider: where it stands.
        stops: By the same names.
        snapshots: Given a name, it makes a ``charts.snapshots.snapshot_of`` for each of that
            slider's stops, with the other sliders where they stand.
    """

    context: Hashable
    values: Mapping[str, float]
    stops: Mapping[str, tuple[float, ...]]
    snapshots: Callable[[str], Iterable[Json]]

    @property
    def position(self) -> Json:
        """What the page's own answer is for."""
        stops = {name: stop_id(value) for name, value in self.values.items()}
        return {"context": str(hash((self.context, current_language()))), "stops": stops}

    def _made(self, name: str, others: Mapping[str, str]) -> bytes:
        made = {}
        for stop, snapshot in zip(self.stops[name], self.snapshots(name), strict=True):
            made[stop_id(stop)] = snapshot
            # A look at the session lets Streamlit end this run, if the user has moved on.
            st.session_state.get("turn")
        context = self.position["context"]
        return zipped({"slider": name, "context": context, "others": others, "snapshots": made})

    def send(self, waiting: Collection[str]) -> None:
        """Last on the page, since nobody waits for it.

        The sliders in ``waiting`` wait for their turn. The others only take an idle moment.
        """
        with st.container(key="ahead"):
            for name in sorted(self.values, key=lambda name: name not in waiting):
                # A slider's own move leaves its snapshots as they are.
                others = {key: stop for key, stop in self.position["stops"].items() if key != name}
                basis = self.context, current_language(), name, self.stops[name], *others.items()
                if not (made := _shelf(basis)) and _gets_a_turn(name in waiting):
                    try:
                        # A room that joins all at once waits for the same snapshots.
                        made[:] = made or [self._made(name, others)]
                    finally:
                        _ONE_AT_A_TIME.release()
                if made:
                    mount("ahead", data=made[0], key=f"ahead:{name}")
