"""This session's place on the shelf.

Streamlit starts a session for each new tab and for each reload, and the cookies cannot tell the two
apart. So a session starts with a copy of the work that the cookies name. Its script then reports
which tab it is: a reloaded tab takes its old place again, and a new one gets a new place.
"""

import re
import secrets
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from peatsim.ui.base_path import base_path
from peatsim.ui.keeping.shelf import Limits, Shelf, Ticket
from peatsim.ui.streamlit_internals import is_connected, session_id

SHELF = Shelf(Limits(), is_connected)
_SECRET = re.compile("[0-9a-f]{32}")
# Each tab's secret begins with this, so that one from before a restart is known as such.
_THIS_START = secrets.token_hex(4)


class Loss(Enum):
    """Why a tab's earlier work has not all come back, or will not."""

    TOO_LARGE = auto()
    NO_ROOM = auto()
    RESTART = auto()
    NO_COOKIES = auto()


def cookie_names(address: str) -> Ticket:
    """Browsers send a cookie to every port and path, and one computer may run peatsim twice."""
    place = str(urlsplit(address).port or "") + re.sub(r"[^A-Za-z0-9]", "-", base_path())
    return Ticket(f"peatsim-browser{place}", f"peatsim-tab{place}")


@dataclass
class Tab:
    cookies: Ticket
    # What the cookies held, and what they are to hold. The tab's part is empty until it reports.
    shown: Ticket
    ticket: Ticket
    values: dict[str, Any]
    # The user is told of it until they leave the page that they came back to.
    loss: Loss | None
    first_page: str = ""
    page: str = ""
    # Tells this session's report from an earlier one that the browser sends again.
    visit: str = field(default_factory=lambda: secrets.token_hex(8))
    uploads: list[bytes] = field(default_factory=list)
    # The names of values that are not on the shelf, each with the page that it came from.
    too_large: dict[str, str] = field(default_factory=dict)
    # Set by starting afresh: the browser's next secret.
    next_browser: str = ""

    def take_place(self, earlier: str, sets_cookies: bool) -> None:
        """``earlier`` is the secret that the tab had before it was reloaded, or empty."""
        is_back = bool(earlier) and earlier == self.shown.tab
        # After a restart all open tabs connect at once, so the cookie may name any of them.
        if earlier and self.shown.tab and not earlier.startswith(_THIS_START):
            self.loss, is_back = Loss.RESTART, False
        elif not sets_cookies or (earlier and not is_back):
            self.loss = Loss.NO_COOKIES
        # A duplicated tab has the secret of one that is still open.
        if not is_back or SHELF.is_open(self.shown):
            earlier = _THIS_START + secrets.token_hex(12)
        self.ticket = self.ticket._replace(tab=earlier)
        self.shelve()

    def shelve(self) -> None:
        if self.ticket.tab and not self.next_browser:
            names = SHELF.put(self.ticket, session_id(), self.values, self.uploads)
            self.too_large = {name: self.too_large.get(name, self.page) for name in names}

    def start_afresh(self) -> None:
        self.next_browser = secrets.token_hex(16)
        SHELF.clear(self.ticket.browser)


def _opening_tab() -> Tab:
    cookies = cookie_names(st.context.url or "")
    sent = (str(st.context.cookies.get(name, "")) for name in cookies)
    shown = Ticket(*(secret if _SECRET.fullmatch(secret) else "" for secret in sent))
    ticket = Ticket(shown.browser or secrets.token_hex(16), "")
    if resumed := SHELF.resume(shown):
        loss = Loss.TOO_LARGE if resumed.is_incomplete else None
        return Tab(cookies, shown, ticket, resumed.values, loss)
    was_dropped = shown.tab.startswith(_THIS_START)
    return Tab(cookies, shown, ticket, {}, Loss.NO_ROOM if was_dropped else None)


def this_tab() -> Tab:
    if "tab" not in st.session_state:
        st.session_state["tab"] = _opening_tab()
    tab: Tab = st.session_state["tab"]
    return tab
