"""Every tab's work, held within limits until the tab comes back for it."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from peatsim.ui.keeping.values import Blocks, condensed, own_copy, total_bytes

MB = 1 << 20


class Limits(NamedTuple):
    browser_bytes: int = 256 * MB
    total_bytes: int = 1024 * MB
    browser_tabs: int = 12
    total_tabs: int = 1200
    idle_s: int = 24 * 3600


class Ticket(NamedTuple):
    """Two secrets that a browser holds in cookies. It takes both to get a tab's work."""

    browser: str
    tab: str


class Resumed(NamedTuple):
    values: dict[str, Any]
    is_incomplete: bool


@dataclass(eq=False)
class _Work:
    values: dict[str, Any]
    used_at_s: float
    is_incomplete: bool
    blocks: Blocks = field(default_factory=dict)
    # A reload leaves the earlier copy behind, and nobody is likely to ask for that again.
    was_resumed: bool = False


class Shelf:
    def __init__(self, limits: Limits, clock: Callable[[], float] = time.time) -> None:
        self.limits, self._clock = limits, clock
        self._works: dict[Ticket, _Work] = {}
        self._lock = threading.Lock()

    def resume(self, ticket: Ticket) -> Resumed:
        """A copy, since the ticket's own tab may still be open."""
        with self._lock:
            self._expire()
            work = self._works.get(ticket)
            if work is None:
                return Resumed({}, False)
            work.was_resumed = True
            return Resumed(own_copy(work.values), work.is_incomplete)

    def put(self, ticket: Ticket, values: dict[str, Any], weights: dict[str, Blocks]) -> set[str]:
        """Hold a tab's values, and give the names of those that are too large to hold."""
        fitting = dict(weights)
        while total_bytes(fitting.values()) > self.limits.browser_bytes:
            del fitting[max(fitting, key=lambda name: sum(fitting[name].values()))]
        too_large = weights.keys() - fitting.keys()
        # If it can be, the tab's own dict, so that what a fragment changes is held too.
        held = {name: values[name] for name in fitting} if too_large else values
        work = _Work(held, self._clock(), bool(too_large))
        work.blocks = condensed(fitting.values(), work)
        with self._lock:
            self._works[ticket] = work
            self._expire()
            own = [one for one in self._works if one.browser == ticket.browser]
            self._make_room(ticket, own, self.limits.browser_tabs, self.limits.browser_bytes)
            everyone = list(self._works)
            self._make_room(ticket, everyone, self.limits.total_tabs, self.limits.total_bytes)
        return too_large

    def clear(self, browser: str) -> None:
        with self._lock:
            self._works = {one: work for one, work in self._works.items() if one.browser != browser}

    def _expire(self) -> None:
        oldest_s = self._clock() - self.limits.idle_s
        self._works = {one: work for one, work in self._works.items() if work.used_at_s > oldest_s}

    def _make_room(self, newest: Ticket, among: list[Ticket], tabs: int, size_bytes: int) -> None:
        works, now_s = self._works, self._clock()
        others = [one for one in among if one != newest]
        others.sort(key=lambda one: (works[one].was_resumed, -works[one].used_at_s))
        while len(others) >= tabs:
            del works[others.pop()]

        def burden(one: Ticket) -> tuple[bool, float]:
            """Large and idle goes first: one forgotten map must not cost a class its lessons."""
            work = works[one]
            return work.was_resumed, sum(work.blocks.values()) * (1 + now_s - work.used_at_s)

        while others and total_bytes(works[one].blocks for one in [newest, *others]) > size_bytes:
            others.remove(going := max(others, key=burden))
            works[going] = _Work({}, works[going].used_at_s, is_incomplete=True)
