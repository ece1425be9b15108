"""Scenarios and comparisons coming in and going out."""

from contextlib import suppress

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _, current_language
from peatsim.policy import saving
from peatsim.policy.additions import Addition, added_file, added_link, with_additions
from peatsim.policy.comparison import MAX_ALTERNATIVES, Comparison
from peatsim.scenario.presets import display_name
from peatsim.ui.compare.store import session
from peatsim.ui.display import download, file_stem, popover
from peatsim.ui.opening_boxes import file_box, files_box, link_box
from peatsim.ui.state import localized, own_address
from peatsim.ui.take_home import comparison_downloads


def _close() -> None:
    """So that the result, or what went wrong, is in view."""
    for key in ("add", "open"):
        st.session_state[f"popover:compare:{key}"] = False


def _add_project() -> None:
    session().add(session().comparison.baseline.model_copy(update={"name": _("Your project")}))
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
    def add_files(files: dict[str, bytes]) -> None:
        _take_in([added_file(name, data) for name, data in files.items()])

    st.button(_("A new project"), type="primary", on_click=localized(_add_project))
    files_box(_("Scenario files, several at once"), "compare:add:files", add_files)
    link_box("compare:add:link", lambda link: _take_in([added_link(link)]))


def _open(comparison: Comparison) -> None:
    session().keep(comparison, select=1)
    _close()


def _open_controls() -> None:
    label = _("Open a saved comparison")
    file_box(label, "compare:open:file", lambda _name, data: _open(saving.from_toml(data)))
    link_box("compare:open:link", lambda link: _open(saving.from_link(link)))


def _save_controls() -> None:
    comparison = session().comparison
    stem = file_stem(_("Comparison") + " " + display_name(comparison.baseline))
    download(_("Comparison file"), f"{stem}.toml", lambda: saving.to_toml(comparison))
    comparison_downloads(comparison, session().shown)
    # The page already says so if a link cannot hold it.
    with suppress(InputError):
        link = saving.to_link(comparison, own_address(), current_language())
        st.caption(_("This link holds the whole comparison, and so does the address bar."))
        st.code(link, language=None)


def exchange_buttons() -> None:
    popover(_("Add"), "compare:add", _add_controls, 400, icon=":material/add:")
    popover(_("Save"), "compare:save", _save_controls, 400)
    popover(_("Open"), "compare:open", _open_controls, 400)
