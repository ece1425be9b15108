"""Array types and the small operations that the engine repeats."""

from collections.abc import Callable, Collection, Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from peatsim.definitions.land_uses import LandUse

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
# Arrays by key, whose last axes match or have a length of 1.
Columns: TypeAlias = dict[str, NDArray[Any]]

LAND_USES = tuple(LandUse)
LAND_USE_CODES = {land_use: code for code, land_use in enumerate(LAND_USES)}

# Arrays, because NumPy converts a Python float on every call, and a single run is all calls.
ZERO = np.array(0.0)
ONE = np.array(1.0)
_TINY = np.array(1e-200)


def ratio(part: Floats, whole: Floats) -> Floats:
    """part / whole, with nothing out of nothing."""
    share: Floats = part / np.maximum(whole, _TINY)
    return share


def or_else(values: Floats, if_empty: ArrayLike) -> Floats:
    return np.where(np.isnan(values), if_empty, values)


def picked(arrays: Mapping[str, NDArray[Any]], which: slice | Integers) -> dict[str, Any]:
    """Along the last axis, except where all share one value."""
    return {key: one if one.shape[-1] == 1 else one[..., which] for key, one in arrays.items()}


def by_land_use(codes: Integers, value: Callable[[LandUse], Floats | float]) -> Floats:
    """Look up each (year, member) land use. Its value may differ by member."""
    used = np.flatnonzero(np.bincount(codes.ravel()))
    rows = [value(LAND_USES[code]) for code in used]
    table = np.zeros((len(LAND_USES), max(map(np.size, rows))))
    for code, row in zip(used, rows, strict=True):
        table[code] = row
    if table.shape[1] == 1 or codes.shape[1] == 1:
        return table[:, 0][codes] if table.shape[1] == 1 else table[codes[:, 0]]
    return np.take_along_axis(table, codes, axis=0)


def among(codes: Integers, land_uses: Collection[LandUse]) -> Flags:
    found: Flags = np.array([land_use in land_uses for land_use in LAND_USES])[codes]
    return found


def from_year_0(before: ArrayLike, yearly: NDArray[Any]) -> NDArray[Any]:
    first, rest = np.broadcast_arrays(before, yearly)
    return np.concatenate([first[:1], rest])


def years_with_any(values: Floats | Flags) -> list[bool]:
    """For each year, whether any member has a value. A list is quicker to look up than an array."""
    return [bool(found) for found in np.count_nonzero(values.reshape(len(values), -1), axis=1)]


def first_year(reached: Flags) -> Integers:
    """Each member's first row that is true, or -1."""
    return np.where(reached.any(axis=0), reached.argmax(axis=0), -1)
