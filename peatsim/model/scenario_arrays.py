"""Many scenarios at once, as columns of numbers. A landscape builds these without scenarios."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, Self

import numpy as np

from peatsim.definitions.arrays import LAND_USE_CODES, Columns, Floats, Integers, picked
from peatsim.definitions.land_uses import LandUse
from peatsim.model.column import new_column
from peatsim.scenario import Change, Fire, Method, Scenario

START_KEYS = (
    "land_use",
    "land_use_before",
    "drainage_depth_cm",
    "drains_maintained",
    "rotation_years",
    "fire_probability_per_yr",
    "vegetation_cleared_tc_ha",
    "vegetation_age_years",
    "previous_fires",
    "replanting_burn_cm",
    "height_above_drainage_base_m",
    "sea_level_rise_mm_yr",
    "accumulation_mm_yr",
    "peat.drained_years_ago",
    "peat.past_drainage_depth_cm",
)
_start_of = attrgetter(*START_KEYS)


@dataclass(frozen=True)
class ScenarioArrays:
    """Values under a scenario's own keys, as numbers: a land use's code, 1 for yes, NaN if empty.

    The last axis of every array is the scenario; where its length is 1, all share the value.
    """

    method: Method
    years: int
    coefficients: Columns
    # (3, layer, scenario): see ``column``.
    column: Floats
    # (scenario,)
    start: Columns
    # (row, scenario). Changes are in the order in which they take effect.
    changes: Columns
    fires: Columns
    # (year, scenario): the share of the area that is converted in each year, from year 1. What is
    # never converted stands in ``NEVER_YEAR``.
    shares: Floats

    def _own_arrays(self) -> list[Floats]:
        parts = (self.start, self.changes, self.fires)
        return [self.column, self.shares, *(one for part in parts for one in part.values())]

    @property
    def count(self) -> int:
        return int(max(array.shape[-1] for array in self._own_arrays()))

    def take(self, scenarios: slice | Integers) -> Self:
        parts = ("coefficients", "start", "changes", "fires")
        taken: dict[str, Any] = {part: picked(getattr(self, part), scenarios) for part in parts}
        return replace(
            self, **taken, **picked({"column": self.column, "shares": self.shares}, scenarios)
        )


def _numbers(values: Sequence[Any]) -> list[Any]:
    return [LAND_USE_CODES[one] if isinstance(one, LandUse) else one for one in values]


def _padded(lists: Sequence[Sequence[Any]], width: int, blank: float) -> Floats:
    """(value, row, scenario), from each scenario's rows."""
    table = np.full((len(lists), max(map(len, lists)), width), blank)
    for scenario, rows in enumerate(lists):
        if rows:
            table[scenario, : len(rows)] = rows
    return table.T


def _events(lists: Sequence[Sequence[Change | Fire]], keys: Sequence[str]) -> Columns:
    rows = [[_numbers([getattr(one, key) for key in keys]) for one in each] for each in lists]
    return dict(zip(keys, _padded(rows, len(keys), np.nan), strict=True))


def _coefficients(scenarios: Sequence[Scenario]) -> Columns:
    sets = [one.coefficients for one in scenarios]
    if all(one == sets[0] for one in sets):
        sets = sets[:1]
    values = np.array([list(one.values()) for one in sets], dtype=float)
    return dict(zip(sets[0], values.T, strict=True))


def _in_order(changes: Sequence[Change]) -> list[Change]:
    """Within a year the land use goes first, so that a typed rotation beats the usual one."""
    return sorted(changes, key=lambda one: (one.year, one.land_use is None))


def arrays_of(scenarios: Sequence[Scenario], years: int | None = None) -> ScenarioArrays:
    """``years`` replaces their period."""
    periods = {years or one.period_years for one in scenarios}
    if len(periods) != 1 or len({one.method for one in scenarios}) != 1:
        raise ValueError("The members of a batch share one method and one period.")
    starts = np.array([_numbers(_start_of(one)) for one in scenarios], dtype=float)
    return ScenarioArrays(
        method=scenarios[0].method,
        years=periods.pop(),
        coefficients=_coefficients(scenarios),
        column=new_column(*_padded([one.peat.profile() for one in scenarios], 3, 0.0)),
        start=dict(zip(START_KEYS, starts.T, strict=True)),
        changes=_events([_in_order(one.changes) for one in scenarios], list(Change.model_fields)),
        fires=_events([one.fires for one in scenarios], list(Fire.model_fields)),
        shares=_padded([[[part] for part in one.yearly_shares] for one in scenarios], 1, 0.0)[0],
    )
