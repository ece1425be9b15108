"""This session's place on the shelf. Streamlit starts a session for each tab and each reload."""

import re
import secrets
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from peatsim.ui.keeping.shelf import Limits, Shelf, Ticket
from peatsim.ui.keeping.values import Scales

SHELF = Shelf(Limits())
_SECRET = re.compile("[0-9a-f]{32}")


def new_secret() -> str:
    return secrets.token_hex(16)


def cookie_names(address: str) -> Ticket:
    """Browsers send a cookie to every port, and one computer may run peatsim twice."""
    port = urlsplit(address).port or ""
    return Ticket(f"peatsim-browser{port}", f"peatsim-tab{port}")


@dataclass
class Tab:
    cookies: Ticket
    # What the cookies held, and what they are to hold from now on.
    shown: Ticket
    ticket: Ticket
    values: dict[str, Any]
    # The user is told so until they leave the page that they came back to.
    lost_some: bool
    first_page: str = ""
    scales: Scales = field(default_factory=Scales)
    # The names of values that are not on the shelf, each with the page that it came from.
    too_large: dict[str, str] = field(default_factory=dict)
    # Set by starting afresh: the browser's next secret.
    next_browser: str = ""

    def shelve(self, page: str) -> None:
        if not self.next_browser:
            names = SHELF.put(self.ticket, self.values, self.scales.weigh(self.values))
            self.too_large = {name: self.too_large.get(name, page) for name in names}

    def start_afresh(self) -> None:
        self.next_browser = new_secret()
        SHELF.clear(self.ticket.browser)


def _opening_tab() -> Tab:
    cookies = cookie_names(st.context.url or "")
    sent = (str(st.context.cookies.get(name, "")) for name in cookies)
    shown = Ticket(*(secret if _SECRET.fullmatch(secret) else "" for secret in sent))
    ticket = Ticket(shown.browser or new_secret(), new_secret())
    return Tab(cookies, shown, ticket, *SHELF.resume(shown))


def this_tab() -> Tab:
    if "tab" not in st.session_state:
        st.session_state["tab"] = _opening_tab()
    tab: Tab = st.session_state["tab"]
    return tab
