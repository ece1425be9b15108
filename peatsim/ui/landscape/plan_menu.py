"""Choosing a plan, and naming, adding, saving and removing one."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.plans import plan_files
from peatsim.plans.measures import Plan
from peatsim.plans.ready import Lever
from peatsim.reading.decoding import encoding_notices
from peatsim.scenario.model import MAX_NAME_LENGTH
from peatsim.ui.display import download, file_stem
from peatsim.ui.landscape.plan_book import PlanBook
from peatsim.ui.memory import keep, kept, mirror, remembered
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error, show_notices

_ADDING, _OPTIONS, _UPLOADS = "plans:adding", "plans:options", "plans:uploads"
_NOTICES = "plans:notices"


def _choice(label: str, icon: str, act: Callable[[], object], menu: str, **look: bool) -> None:
    def chosen() -> None:
        act()
        keep(menu, False)

    st.button(label, icon=icon, type="tertiary", on_click=localized(chosen), **look)  # type: ignore[arg-type]


def _plan_file(book: PlanBook) -> None:
    # A new key empties the box, so that the same file can be sent again.
    key = f"plan_file_{kept(_UPLOADS, 0)}"

    def receive() -> None:
        if upload := st.session_state.get(key):
            keep(_UPLOADS, kept(_UPLOADS, 0) + 1)
            keep(_ADDING, False)
            try:
                book.add(plan_files.from_toml(upload.getvalue(), upload.name))
                keep(_NOTICES, encoding_notices(upload.getvalue()))
            except InputError as problem:
                book.problem = str(problem)

    st.file_uploader(_("A plan file"), key=key, on_change=localized(receive), max_upload_size=1)


def _new_plans(book: PlanBook) -> None:
    name = _("Copy of {name}").format(name=book.plan.label)[:MAX_NAME_LENGTH]
    ready = (lever.plan(book.work) for lever in Lever)
    offers = [
        (_("An empty plan"), ":material/add:", Plan(name=_("New plan"))),
        (
            _("A copy of this plan"),
            ":material/content_copy:",
            book.plan.model_copy(update={"name": name}),
        ),
        *((plan.name, ":material/bookmark:", plan) for plan in ready if plan not in book.plans),
    ]
    for label, icon, plan in offers:
        _choice(label, icon, partial(book.add, plan), _ADDING)
    _plan_file(book)


def _options(book: PlanBook) -> None:
    plan = book.plan
    shown = mirror(f"plans:name:{book.chosen}", plan.name, book.rename)
    st.text_input(_("Name"), max_chars=MAX_NAME_LENGTH, **shown)
    download(
        _("Save this plan as a file"),
        f"{file_stem(plan.label)}.plan.toml",
        lambda: plan_files.to_toml(plan),
        type="tertiary",
        help=_("A small file that works on any landscape."),
    )
    is_last = len(book.entries) == 1
    _choice(_("Remove this plan"), ":material/delete:", book.remove, _OPTIONS, disabled=is_last)


def plan_menu(book: PlanBook, names: Sequence[str]) -> None:
    """``names`` are those of the book's plans, made distinct."""
    # Streamlit knows options by their labels, so a new name must make a new widget.
    labels = {(number, *names): name for number, name in zip(book.numbers, names, strict=True)}
    with st.container(horizontal=True, wrap=False, gap="xxsmall", key="plan_menu"):
        st.selectbox(
            _("Plan"),
            list(labels),
            format_func=labels.__getitem__,
            label_visibility="collapsed",
            **mirror("plans:chosen", (book.chosen, *names), lambda chosen: book.choose(chosen[0])),
        )
        for label, key, draw in ((_("Add"), _ADDING, _new_plans), (_("More"), _OPTIONS, _options)):
            menu = st.popover(label, **remembered(key, False))
            if menu.open:
                with menu, st.container(gap="xxsmall"):
                    draw(book)
    if problem := book.problem:
        book.problem = ""
        show_error(problem)
    if notices := kept(_NOTICES, []):
        keep(_NOTICES, [])
        show_notices(notices)
    if undo := book.undo:
        with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
            st.caption(escaped(_(undo.wording).format(name=undo.name)), width="stretch")
            act = localized(book.take_back)
            st.button(
                _("Undo"), "plans:undo", on_click=act, icon=":material/undo:", type="tertiary"
            )
