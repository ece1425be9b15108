"""What the frame draws for keeping work: the cookies' script, the messages, and a way out."""

import streamlit as st

from peatsim.formatting import number
from peatsim.i18n import N_, _, current_language
from peatsim.room.hosting import hosted_room
from peatsim.scenario.links import LANGUAGE_PARAMETER
from peatsim.ui.base_path import from_a_page
from peatsim.ui.browser import mount
from peatsim.ui.keeping.shelf import MB
from peatsim.ui.keeping.tab import SHELF, Loss, Tab
from peatsim.ui.state import localized
from peatsim.ui.text import show_notices

_LOSSES = {
    Loss.TOO_LARGE: N_(
        "There was no room to keep all of your earlier work. Open what is missing again."
    ),
    Loss.NO_ROOM: N_(
        "Your earlier work is no longer kept: it lay unused for a day, or there was no room for"
        " it. Open your files again."
    ),
    Loss.RESTART: N_(
        "peatsim was restarted, so this tab's earlier tables, files and lesson progress are gone."
    ),
    Loss.NO_COOKIES: N_(
        "Cookies do not reach peatsim, so it cannot keep your work. Save your files before you"
        " reload or close this tab."
    ),
}


def _cookies(tab: Tab) -> None:
    """A fragment, so that the script's report does not run the whole page again.

    A whole run that follows the first so closely can leave a widget without its value.
    """
    report = st.session_state.get("cookies", {}).get("report")
    if not tab.ticket.tab and report and report["visit"] == tab.visit:
        tab.take_place(str(report["earlier"]), bool(report["setsCookies"]))
    data = {
        "names": tab.cookies._asdict(),
        "visit": tab.visit,
        "shownTab": tab.shown.tab,
        **tab.ticket._asdict(),
        "nextBrowser": tab.next_browser,
        "home": from_a_page(f"?{LANGUAGE_PARAMETER}={current_language()}"),
        "lifetimeS": SHELF.limits.idle_s,
    }
    mount("cookies", data=data, key="cookies", on_report_change=lambda: None)
    show_notices(_not_kept(tab))


def cookies_and_notices(tab: Tab) -> None:
    """The scripts, which show nothing, and a notice of any work that is not kept."""
    mount("wake", key="wake", on_woke_change=lambda: None)
    st.fragment(localized(_cookies))(tab)


def _not_kept(tab: Tab) -> list[str]:
    tab.first_page = tab.first_page or tab.page
    messages = [_(_LOSSES[tab.loss])] if tab.loss and tab.page == tab.first_page else []
    if tab.loss and tab.loss is not Loss.NO_COOKIES and not messages:
        tab.loss = None
    if messages and tab.loss is Loss.RESTART and hosted_room():
        # The Room page itself says what is kept, and how to get back to it.
        kept = _("The room and its hand-ins are kept: see Room.")
        messages = [] if tab.page == "room" else [f"{messages[0]} {kept}"]
    if tab.page in tab.too_large.values():
        messages.append(
            _(
                "Your work on this page is too large to keep (over {limit} MB). You can go"
                " on, but download your results before you reload or close this tab."
            ).format(limit=number(SHELF.limits.browser_bytes // MB))
        )
    return messages


def _what_is_kept(tab: Tab) -> str:
    """A promise only if the cookie has come back: a browser or a host may block it unseen."""
    if tab.loss is Loss.NO_COOKIES:
        return _(_LOSSES[tab.loss])
    if tab.shown.browser:
        return _(
            "peatsim keeps this browser's tables, files and lesson progress for a day, or until"
            " it is stopped. Clear them, in every tab, before someone else takes your place."
        )
    return _(
        "peatsim cannot tell yet whether your work will outlast a reload, as that needs cookies."
        " Save what matters as a file. Clear your work before someone else takes your place."
    )


def start_afresh_button(tab: Tab) -> None:
    box = st.popover(_("Start afresh"), icon=":material/restart_alt:", type="tertiary")
    with box, st.container(width=320):
        st.text(_what_is_kept(tab))
        st.button(_("Clear my work"), type="primary", on_click=tab.start_afresh)
