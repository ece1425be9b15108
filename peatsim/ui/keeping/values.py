"""Copy and weigh kept values.

Dicts, lists, sets, deques and dataclasses that are not frozen may change in place, so each tab has
its own. All else is taken to be fixed, and tabs share it.
"""

import copy
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import is_dataclass
from typing import Any, TypeVar

import numpy as np
import pandas as pd

# Bytes by the id of the file, table or array, so that what tabs share counts once.
Sizes = dict[int, int]
Value = TypeVar("Value")

_COLLECTIONS = (dict, list, set, deque)
_CELL_BYTES = 8
# A longer tuple holds a table's rows or notices, and no files.
_LONGEST_RECORD = 100


def _is_changeable(value: object) -> bool:
    declared = getattr(type(value), "__dataclass_params__", None)
    return not declared.frozen if declared else isinstance(value, _COLLECTIONS)


def _may_hold_files(value: object) -> bool:
    if isinstance(value, tuple):
        return len(value) <= _LONGEST_RECORD
    return isinstance(value, _COLLECTIONS) or is_dataclass(type(value))


def _parts(root: object, opens: Callable[[object], bool]) -> dict[int, Any]:
    """By id: the root, and all that lies within the parts that ``opens`` picks."""
    found: dict[int, Any] = {}
    waiting: list[Any] = [root]
    while waiting:
        value = waiting.pop()
        if id(value) not in found:
            found[id(value)] = value
            if opens(value):
                held = getattr(value, "__dict__", ()) if is_dataclass(value) else value
                waiting += [*held, *held.values()] if isinstance(held, dict) else held
    return found


def own_copy(values: Value) -> Value:
    """A deep copy that shares the fixed parts."""

    def attempt() -> Value:
        parts = _parts(values, _is_changeable)
        fixed = {key: part for key, part in parts.items() if not _is_changeable(part)}
        return copy.deepcopy(values, fixed)

    # The tab that owns them may be adding to a dict at this very moment.
    with suppress(RuntimeError):
        return attempt()
    return attempt()


def sizes(value: object) -> Sizes:
    """The files, tables and arrays in a value. Beside those, the rest is too small to count."""
    found = {}
    for part in _parts(value, _may_hold_files).values():
        if isinstance(part, bytes):
            found[id(part)] = len(part)
        elif isinstance(part, pd.DataFrame):
            found[id(part)] = part.size * _CELL_BYTES
        elif isinstance(part, np.ndarray):
            whole = part.base if isinstance(part.base, np.ndarray) else part
            found[id(whole)] = whole.nbytes
    return found


def merged(several: Iterable[Sizes]) -> Sizes:
    return {key: size for one in several for key, size in one.items()}


def total_bytes(several: Iterable[Sizes]) -> int:
    return sum(merged(several).values())
