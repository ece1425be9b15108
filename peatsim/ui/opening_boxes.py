"""Boxes that take files or a link. Each hands over what it was given, and is then empty again.

So the same file can be sent twice, and a refused one never stays in the way of the next.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st
from streamlit.typing import UploadedFile

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.ui.state import localized
from peatsim.ui.text import show_error

MEGABYTE = 2**20
# The type of the empty file that ``drops.js`` sends in place of a drop that is too large.
_TOO_LARGE = "peatsim/too-large"


def _box(
    name: str, draw: Callable[..., object], receive: Callable[[Any], object], key_end: str = ""
) -> None:
    """If ``receive`` raises ``InputError``, it must have changed nothing, and the box says so."""
    uses, problem = f"{name}:uses", f"{name}:problem"
    # Only a new key empties a box.
    count = st.session_state.get(uses, 0)
    key = f"{name}_{count}{key_end}"

    def take() -> None:
        if given := st.session_state.get(key):
            st.session_state[uses] = count + 1
            try:
                receive(given)
            except InputError as error:
                st.session_state[problem] = error.with_traceback(None)

    draw(key=key, on_change=localized(take))
    if refusal := st.session_state.pop(problem, None):
        show_error(_("{problem} Nothing has changed.").format(problem=refusal))


def file_box(
    label: str, name: str, receive: Callable[[str, bytes], object], most_bytes: int = MEGABYTE
) -> None:
    """For one file. ``receive`` takes its name and its content."""
    draw = partial(st.file_uploader, label, max_upload_size=most_bytes // MEGABYTE)
    _box(name, draw, lambda upload: receive(upload.name, upload.getvalue()))


def files_box(
    label: str,
    name: str,
    receive: Callable[[dict[str, bytes]], object],
    most_bytes: int = MEGABYTE,
    **look: Any,
) -> None:
    """For several files at once, by name. Any ending is let through: the content decides."""
    most_mb = most_bytes // MEGABYTE

    def take(uploads: list[UploadedFile]) -> None:
        if uploads[0].type == _TOO_LARGE:
            wording = _("{name} is larger than {limit} MB.")
            raise InputError(wording.format(name=quoted(uploads[0].name), limit=most_mb))
        receive({file.name: file.getvalue() for file in uploads})

    look |= {"accept_multiple_files": True, "max_upload_size": most_mb}
    _box(name, partial(st.file_uploader, label, **look), take, f"_up_to_{most_mb}MB")


def link_box(name: str, receive: Callable[[str], object]) -> None:
    _box(name, partial(st.text_input, _("Or paste a link")), receive)
