"""Cells that are alike, as groups. Thickness and elevation count in bands."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

# Each is a multiple of the first, and whole metres are edges of all of them.
STEPS_M = ((0.25, 0.25), (0.5, 0.25), (0.5, 0.5), (1.0, 0.5), (1.0, 1.0))
FINEST_STEP_M = 0.25
MOST_STRATA = 5_000
MOST_STRATA_WITH_ZONES = 20_000
_NO_BAND = -(10**6)
_Columns = Mapping[str, NDArray[Any]]
_Merged = tuple[pd.DataFrame, NDArray[np.intp]]


@dataclass(frozen=True, eq=False)
class Groups:
    """``frame`` has each group's keys, its ``area_ha``, and the mean of each quantity."""

    frame: pd.DataFrame
    of_cells: NDArray[np.intp]
    thickness_step_m: float
    elevation_step_m: float


def band(values_m: NDArray[np.float64]) -> NDArray[np.int32]:
    # The nudge keeps 300 cm, or 3 m as a float32, from falling just below 3 m.
    bands = np.floor(values_m / FINEST_STEP_M + 1e-5)
    return np.nan_to_num(bands, nan=_NO_BAND).astype(np.int32)


def _merged(keys: _Columns, area_ha: NDArray[Any], means: _Columns) -> _Merged:
    """The groups, in the order of their keys, and the group of each row."""
    # On millions of cells, this is much faster than pandas's groupby.
    numbers = np.zeros(len(area_ha), np.intp)
    for values in keys.values():
        if (span := int(values.max()) - int(values.min()) + 1) > 1:
            if int(numbers.max()) * span > 2**60:
                numbers = pd.factorize(numbers, sort=True)[0]
            numbers = numbers * span + (values - values.min())
    numbers = pd.factorize(numbers, sort=True)[0]
    total_ha = np.bincount(numbers, area_ha)
    members = np.empty(len(total_ha), np.intp)
    members[numbers] = np.arange(len(numbers))
    columns = {key: values[members] for key, values in keys.items()}
    for key, values in means.items():
        columns[key] = np.bincount(numbers, values * area_ha) / total_ha
    return pd.DataFrame({**columns, "area_ha": total_ha}), numbers


def group_cells(keys: _Columns, area_ha: NDArray[Any], means: _Columns) -> Groups:
    """``keys`` are whole numbers by cell, with "zone", "thickness_band" and "elevation_band".

    Bands widen until there are few enough groups, and zones count only if there still are.
    A group keeps the mean of each of ``means``, so no peat is gained or lost by rounding.
    """
    fine, of_cells = _merged(keys, area_ha, means)

    def merged(steps_m: tuple[float, float], by_zone: bool) -> _Merged:
        own = {key: fine[key].to_numpy() for key in keys}
        own["zone"] = own["zone"] if by_zone else np.full(len(fine), -1)
        for key, step_m in zip(("thickness_band", "elevation_band"), steps_m, strict=True):
            own[key] = own[key] // round(step_m / FINEST_STEP_M)
        return _merged(own, fine["area_ha"].to_numpy(), {k: fine[k].to_numpy() for k in means})

    few = (steps_m for steps_m in STEPS_M if len(merged(steps_m, False)[0]) <= MOST_STRATA)
    steps_m = next(few, STEPS_M[-1])
    frame, numbers = merged(steps_m, True)
    if len(frame) > MOST_STRATA_WITH_ZONES:
        frame, numbers = merged(steps_m, False)
    return Groups(frame, numbers[of_cells], *steps_m)
