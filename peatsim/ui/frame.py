"""What surrounds every page: the restored session, the menu and the footer."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from peatsim import __version__
from peatsim.i18n import LANGUAGES, N_, _, current_language
from peatsim.room.hosting import hosted_room
from peatsim.ui import state
from peatsim.ui.glossary import glossary_button
from peatsim.ui.memory import mirror
from peatsim.ui.text import show_error


class Page(NamedTuple):
    script: str
    title: str
    icon: str


# In the order of what users come to do. A script's name is its address, and must not change.
PAGES = {
    "explore": Page("app.py", N_("Explore"), ":material/tune:"),
    "subsidence": Page("pages/subsidence.py", N_("Subsidence"), ":material/layers:"),
    "compare": Page("pages/compare.py", N_("Compare"), ":material/balance:"),
    "landscape": Page("pages/landscape.py", N_("Landscape"), ":material/map:"),
    "field_data": Page("pages/field_data.py", N_("Field data"), ":material/straighten:"),
    "lessons": Page("pages/lessons.py", N_("Lessons"), ":material/school:"),
    "evidence": Page("pages/evidence.py", N_("Evidence"), ":material/fact_check:"),
}
_WITH_ROOM = {**PAGES, "room": Page("pages/room.py", N_("Room"), ":material/qr_code:")}
_STYLE = Path(__file__).with_name("style.css").read_text("utf-8")
_ICON = Path(__file__).with_name("icon.svg").read_text("utf-8")


def _menu() -> None:
    st.markdown("**peatsim**", width=76)
    parameters = state.address_parameters()
    for page in (_WITH_ROOM if hosted_room() else PAGES).values():
        st.page_link(page.script, label=_(page.title), icon=page.icon, query_params=parameters)
    st.space("stretch")
    glossary_button()
    st.segmented_control(
        _("Language"),
        list(LANGUAGES),
        format_func=lambda code: LANGUAGES[code].split()[-1],
        required=True,
        label_visibility="collapsed",
        **mirror("language", current_language(), state.choose_language),
    )


def _footer() -> None:
    about = _("Screening estimates, after Agus et al. 2011.")
    translated = _("The Indonesian text is model-translated.")
    st.caption(f"peatsim {__version__} · {about} {translated}")


@contextmanager
def frame(page: str) -> Iterator[None]:
    """Draw a page inside this, with its key in ``PAGES``."""
    state.restore()
    st.set_page_config(f"{_(_WITH_ROOM[page].title)} · peatsim", _ICON, layout="wide")
    choose, drop = _("Choose a file"), _("or drop it here")
    words = f':root {{ --choose-file: "{choose}"; --drop-file: "{drop}"; }}'
    st.html(f"<style>{_STYLE}{words}</style>")
    menu = st.container(horizontal=True, vertical_alignment="center", gap="xxsmall", key="menu")
    footer = st.container(key="footer")
    # Always there, so that the page below keeps its place when a message comes and goes.
    with st.container(key="link_error"):
        if message := st.session_state.pop("link_problem", None):
            show_error(message)

    def surroundings() -> None:
        state.write_address()
        with menu:
            _menu()
        with footer:
            _footer()

    # Once the browser shows the menu, the page's answer goes first.
    on_show = st.session_state.get("page_on_show") == page
    st.session_state["page_on_show"] = page
    if not on_show:
        surroundings()
    try:
        yield
    except Exception:
        if on_show:
            surroundings()
        raise
    if on_show:
        surroundings()
    else:
        state.write_address()


def go_to(page: str) -> None:
    st.switch_page(_WITH_ROOM[page].script)
