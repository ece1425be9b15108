"""Scenarios and comparisons coming in and going out."""

from collections.abc import Callable
from contextlib import suppress

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _, current_language
from peatsim.policy import saving
from peatsim.policy.additions import Addition, added_file, added_link, with_additions
from peatsim.policy.comparison import MAX_ALTERNATIVES, Comparison
from peatsim.scenario import Scenario
from peatsim.scenario.presets import PRESETS, display_name, preset
from peatsim.ui.compare.store import session
from peatsim.ui.display import download, file_stem
from peatsim.ui.state import CURRENT, localized, own_address
from peatsim.ui.take_home import comparison_downloads
from peatsim.ui.text import escaped


def _close() -> None:
    """So that the result, or what went wrong, is in view."""
    session().openings += 1
    for key in ("add", "open"):
        st.session_state[f"popover:compare:{key}"] = False


def _add(scenario: Scenario) -> None:
    session().add(scenario)
    _close()


def _take_in(additions: list[Addition]) -> None:
    now = session()
    comparison, problems = with_additions(now.comparison, additions)
    if problems and now.holds_our_example:
        # Five files need all five places.
        in_its_place, fewer = with_additions(now.comparison.without(1), additions)
        if len(in_its_place.alternatives) == MAX_ALTERNATIVES and len(fewer) < len(problems):
            comparison, problems = in_its_place, fewer
    now.problems += problems
    if comparison != now.comparison:
        now.keep(comparison, select=len(comparison.alternatives))
    _close()


def _add_controls() -> None:
    now = session()
    preset_key, files_key, link_key = (
        f"compare:add:{box}:{now.openings}" for box in ("preset", "files", "link")
    )

    def add_preset() -> None:
        if key := st.session_state.get(preset_key):
            _add(preset(key))

    def add_files() -> None:
        if uploads := st.session_state.get(files_key):
            _take_in([added_file(one.name, one.getvalue()) for one in uploads])

    def add_link() -> None:
        if link := st.session_state.get(link_key):
            _take_in([added_link(link)])

    copy = now.comparison.baseline.model_copy(update={"name": _("Your alternative")})
    with st.container(horizontal=True, gap="xsmall"):
        st.button(_("A copy of the baseline"), on_click=localized(_add), args=[copy])
        st.button(
            _("From Explore"),
            help=escaped(display_name(CURRENT.scenario)),
            on_click=localized(_add),
            args=[CURRENT.scenario],
        )
    labels = {key: _(one.title) for key, one in PRESETS.items()}
    st.selectbox(
        _("A preset"),
        list(labels),
        index=None,
        format_func=labels.__getitem__,
        placeholder=_("Choose one"),
        filter_mode=None,
        key=preset_key,
        on_change=localized(add_preset),
    )
    st.file_uploader(
        _("Scenario files, several at once"),
        accept_multiple_files=True,
        max_upload_size=1,
        key=files_key,
        on_change=localized(add_files),
    )
    st.text_input(_("Or paste a link"), key=link_key, on_change=localized(add_link))


def _open_controls() -> None:
    now = session()
    file_key, link_key = (f"compare:open:{box}:{now.openings}" for box in ("file", "link"))

    def opener(key: str, read: Callable[..., Comparison]) -> Callable[[], None]:
        def open_it() -> None:
            if given := st.session_state.get(key):
                now.attempt(lambda _before: read(given), select=1)
                _close()

        return localized(open_it)

    st.file_uploader(
        _("Open a saved comparison"),
        max_upload_size=1,
        key=file_key,
        on_change=opener(file_key, lambda upload: saving.from_toml(upload.getvalue())),
    )
    st.text_input(_("Or paste a link"), key=link_key, on_change=opener(link_key, saving.from_link))


def _save_controls() -> None:
    comparison = session().comparison
    stem = file_stem(_("Comparison") + " " + display_name(comparison.baseline))
    download(_("Comparison file"), f"{stem}.toml", lambda: saving.to_toml(comparison))
    comparison_downloads(comparison)
    # The page already says so if a link cannot hold it.
    with suppress(InputError):
        link = saving.to_link(comparison, own_address(), current_language())
        st.caption(_("This link holds the whole comparison, and so does the address bar."))
        st.code(link, language=None)


def exchange_buttons() -> None:
    for title, icon, key, draw in (
        (_("Add"), ":material/add:", "add", _add_controls),
        (_("Save"), None, "save", _save_controls),
        (_("Open"), None, "open", _open_controls),
    ):
        box = st.popover(title, icon=icon, key=f"popover:compare:{key}", on_change="rerun")
        if box.open:
            with box, st.container(width=400):
                draw()
