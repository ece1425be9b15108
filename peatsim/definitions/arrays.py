"""Array types and the small operations that the engine repeats."""

from collections.abc import Callable, Collection
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from peatsim.definitions.land_uses import LandUse

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]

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


def by_land_use(codes: Integers, value: Callable[[LandUse], Floats | float]) -> Floats:
    """Look up each (year, member) land use. Its value may differ by member."""
    rows = (np.atleast_1d(value(land_use)) for land_use in LAND_USES)
    table = np.array(np.broadcast_arrays(*rows), dtype=float)
    if table.shape[1] == 1 or codes.shape[1] == 1:
        return table[:, 0][codes] if table.shape[1] == 1 else table[codes[:, 0]]
    return np.take_along_axis(table, codes, axis=0)


def among(codes: Integers, land_uses: Collection[LandUse]) -> Flags:
    found: Flags = np.array([land_use in land_uses for land_use in LAND_USES])[codes]
    return found


def last_marked(marks: Flags) -> Integers:
    """For each (year, member), the latest marked year so far, or 0."""
    return np.maximum.accumulate(np.arange(len(marks))[:, None] * marks, axis=0)


def years_with_any(values: Floats | Flags) -> list[bool]:
    """For each year, whether any member has a value. A list is quicker to look up than an array."""
    return [bool(found) for found in np.count_nonzero(values.reshape(len(values), -1), axis=1)]


def first_year(reached: Flags) -> Integers:
    """Each member's first row that is true, or -1."""
    return np.where(reached.any(axis=0), reached.argmax(axis=0), -1)
