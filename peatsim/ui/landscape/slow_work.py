"""For what takes long: keeping the last result, and showing progress."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

import streamlit as st

from peatsim.formatting import percent
from peatsim.i18n import current_language

Made = TypeVar("Made")


def last_made(name: str, depends_on: object, make: Callable[[], Made]) -> Made:
    """The last value under this name, made again if ``depends_on`` or the language changed.

    It stays with the session: results are large, and a reload computes them again.
    """
    results, basis = st.session_state.setdefault("last_made", {}), (depends_on, current_language())
    if name not in results or results[name][0] != basis:
        results[name] = basis, make()
    value: Made = results[name][1]
    return value


@contextmanager
def progress_bar(wording: str) -> Iterator[Callable[[float], object]]:
    """Gives what to tell the share that is done. ``wording`` has a place for that ``share``."""
    # Made when first needed: an unused place would move what follows it.
    bar = cache(st.empty)
    try:
        yield (
            lambda share: share < 1 and bar().progress(share, wording.format(share=percent(share)))
        )
    finally:
        if bar.cache_info().currsize:
            bar().empty()
