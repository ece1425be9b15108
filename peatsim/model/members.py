"""The engine's input: what happens to each column in each year, as arrays."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from peatsim.definitions.arrays import Flags, Floats, Integers, picked
from peatsim.methods import Method


class Blocks(NamedTuple):
    """A scenario that converts its land over several years has a member for each year's block."""

    # (scenario,): its first block. The others follow it.
    first: Integers
    # (member,): of the scenario's area.
    share: Floats


@dataclass(frozen=True)
class Members:
    """Columns that share a method and a period, and may differ in all else.

    The last axis of every array is the member; where its length is 1, all members share the
    value. So an ensemble is ``dataclasses.replace`` on a single scenario.
    """

    method: Method
    # (3, layer, member): see ``column``.
    column: Floats
    # (year, member), from year 1. Land uses are ``LAND_USE_CODES``.
    land_use: Integers
    drainage_depth_cm: Floats
    # Where they are not, the water stays at its height, and ``drainage_depth_cm`` is only the most.
    drains_maintained: Flags
    rotation_years: Floats
    fire_probability_per_yr: Floats
    vegetation_cleared_tc_ha: Floats
    # Whether the plants are cleared, or give way to those of another land use.
    clears: Flags
    # While a block waits under plants that have no name, ``land_use`` only stands in for them.
    stands_in: Flags
    # (fire within the year, year, member)
    set_fire_depth_cm: Floats
    set_fire_area_share: Floats
    # (member,): the site before year 1. With no drainage base, the height above it is infinite.
    land_use_before: Integers
    rotation_before_years: Floats
    # From which a shallower depth in year 1 is a rewetting.
    depth_before_cm: Floats
    drained_years_ago: Floats
    past_drainage_depth_cm: Floats
    height_above_base_cm: Floats
    vegetation_age_years: Floats
    previous_fires: Floats
    # (member,)
    sea_level_rise_cm_yr: Floats
    accumulation_cm_yr: Floats
    replanting_burn_cm: Floats
    waiting_years: Floats
    # What is typed for the first clearing, and what follows it, even if that is after the period.
    first_cleared_tc_ha: Floats
    land_use_after: Integers
    growing_years_until_cleared: Floats
    # By the keys of ``COEFFICIENTS``.
    parameters: Mapping[str, Floats]
    # None if every member is a whole scenario.
    blocks: Blocks | None
    # (year, member), uniform on 0-1. Without draws, wildfire takes its expected value.
    fire_draws: Floats | None = None

    @property
    def years(self) -> int:
        return len(self.land_use)

    @cached_property
    def count(self) -> int:
        arrays = [*self._arrays().values(), *self.parameters.values()]
        return int(max(array.shape[-1] for array in arrays))

    def _arrays(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if isinstance(value, np.ndarray)}

    def take(self, members: slice | Integers) -> Self:
        """Each then stands for itself, whatever scenario it was a block of."""
        parameters, arrays = picked(self.parameters, members), picked(self._arrays(), members)
        return replace(self, parameters=parameters, blocks=None, **arrays)

    def by_scenario(self, values: Any) -> Floats:
        """The mean over each scenario's blocks, weighted by their area."""
        if self.blocks is None:
            return np.asarray(values, dtype=float)
        return np.add.reduceat(values * self.blocks.share, self.blocks.first, axis=-1)

    def of_first_block(self, values: Any) -> Any:
        return values if self.blocks is None else values[..., self.blocks.first]

    def in_any_block(self, flags: Any) -> Any:
        return self.by_scenario(flags) > 0
