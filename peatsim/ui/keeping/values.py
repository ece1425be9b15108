"""Copy and weigh kept values.

Dicts, lists, sets, deques and dataclasses that are not frozen may change in place, so each tab has
its own. All else is taken to be fixed: tabs share it, and it is weighed once.
"""

import copy
import gc
import sys
from collections import deque
from collections.abc import Iterable, Iterator
from types import FrameType, FunctionType, ModuleType
from typing import Any, TypeVar

import numpy as np
import pandas as pd

Value = TypeVar("Value")
# Bytes by the id of what holds them, so that what is shared counts once.
Blocks = dict[int, int]

_LARGE_BYTES = 1 << 16
_PROGRAM = (type, ModuleType, FunctionType, FrameType)


def _is_changeable(value: object) -> bool:
    declared = getattr(type(value), "__dataclass_params__", None)
    return not declared.frozen if declared else isinstance(value, dict | list | set | deque)


def _places(value: Any) -> list[tuple[Any, Any]]:
    """As a list, since another tab's thread may be changing the value."""
    if isinstance(value, list | deque):
        return list(enumerate(list(value)))
    if isinstance(value, set):
        return []
    return list((value if isinstance(value, dict) else vars(value)).items())


def own_copy(value: Value, copies: dict[int, Any] | None = None) -> Value:
    """What the value holds twice, the copy holds twice too."""
    if not _is_changeable(value):
        return value
    copies = {} if copies is None else copies
    if id(value) not in copies:
        twin: Any = copy.copy(value)
        copies[id(value)] = twin
        parts = twin if isinstance(twin, dict | list | set | deque) else vars(twin)
        for place, part in _places(twin):
            parts[place] = own_copy(part, copies)  # type: ignore[index]
    found: Value = copies[id(value)]
    return found


def _own_bytes_and_parts(value: object) -> tuple[int, Iterable[object]]:
    if isinstance(value, pd.DataFrame | pd.Series | pd.Index):
        return sys.getsizeof(value), ()
    if isinstance(value, np.ndarray):
        return sys.getsizeof(value), [value.base, *(value.flat if value.dtype == object else ())]
    return sys.getsizeof(value), gc.get_referents(value)


def _weigh_fixed(root: object) -> Blocks:
    blocks, seen, waiting = {id(root): 0}, set(), [root]
    while waiting:
        value = waiting.pop()
        if id(value) not in seen and not isinstance(value, _PROGRAM):
            seen.add(id(value))
            size_bytes, parts = _own_bytes_and_parts(value)
            holder = id(value if size_bytes >= _LARGE_BYTES else root)
            blocks[holder] = blocks.get(holder, 0) + size_bytes
            waiting.extend(parts)
    return blocks


def _parts(root: object) -> Iterator[object]:
    """Each changeable part, and the fixed ones directly in those."""
    seen, waiting = set(), [root]
    while waiting:
        value = waiting.pop()
        if id(value) not in seen:
            seen.add(id(value))
            yield value
            if _is_changeable(value):
                waiting.extend(part for _place, part in _places(value))


class Scales:
    """Weighs a tab's values after every run, but looks only into the fixed parts that are new."""

    def __init__(self) -> None:
        # Holding a part keeps its id from passing to another.
        self._known: dict[int, tuple[object, Blocks]] = {}

    def weigh(self, values: dict[str, Any]) -> dict[str, Blocks]:
        earlier, self._known = self._known, {}
        weights: dict[str, Blocks] = {}
        for name, value in values.items():
            blocks = weights[name] = {}
            for part in _parts(value):
                if _is_changeable(part):
                    blocks[id(part)] = sys.getsizeof(part)
                else:
                    known = earlier.get(id(part)) or self._known.get(id(part))
                    known = self._known[id(part)] = known or (part, _weigh_fixed(part))
                    blocks |= known[1]
        return weights


def merged(several: Iterable[Blocks]) -> Blocks:
    return {holder: size for blocks in several for holder, size in blocks.items()}


def total_bytes(several: Iterable[Blocks]) -> int:
    return sum(merged(several).values())


def condensed(several: Iterable[Blocks], holder: object) -> Blocks:
    """The large blocks, and the rest as one block of ``holder``."""
    blocks = merged(several)
    large = {key: size for key, size in blocks.items() if size >= _LARGE_BYTES}
    return {**large, id(holder): sum(blocks.values()) - sum(large.values())}
