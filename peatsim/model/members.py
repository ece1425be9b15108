"""The engine's input: scenarios as arrays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from operator import attrgetter
from typing import Any, Self

import numpy as np

from peatsim.definitions.arrays import LAND_USE_CODES, Floats, Integers
from peatsim.definitions.land_uses import USUAL_ROTATION_YEARS
from peatsim.model.column import new_column
from peatsim.scenario import Method, Scenario


@dataclass(frozen=True)
class Members:
    """Columns that share a method and a period, and may differ in all else.

    The last axis of every array is the member; where its length is 1, all members share the
    value. So an ensemble or a landscape is ``dataclasses.replace`` on a single scenario.
    """

    method: Method
    # (3, layer, member): see ``column``.
    column: Floats
    # (year, member), from year 1. Land uses are ``LAND_USE_CODES``.
    land_use: Integers
    drainage_depth_cm: Floats
    rotation_years: Floats
    fire_probability_per_yr: Floats
    vegetation_cleared_tc_ha: Floats
    # (fire within the year, year, member)
    set_fire_depth_cm: Floats
    set_fire_area_share: Floats
    # (member,). With no drainage base, the height above it is infinite.
    drained_years_ago: Floats
    past_drainage_depth_cm: Floats
    height_above_base_cm: Floats
    sea_level_rise_cm_yr: Floats
    accumulation_cm_yr: Floats
    vegetation_age_years: Floats
    previous_fires: Floats
    replanting_burn_cm: Floats
    # By the keys of ``COEFFICIENTS``.
    parameters: Mapping[str, Floats]
    # (year, member), uniform on 0-1. Without draws, wildfire takes its expected value.
    fire_draws: Floats | None = None

    @property
    def years(self) -> int:
        return len(self.land_use)

    @property
    def count(self) -> int:
        arrays = [*self._arrays().values(), *self.parameters.values()]
        return int(max(array.shape[-1] for array in arrays))

    def _arrays(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: value for name, value in values.items() if isinstance(value, np.ndarray)}

    def take(self, members: slice) -> Self:
        def cut(arrays: Mapping[str, Any]) -> dict[str, Any]:
            return {
                name: array if array.shape[-1] == 1 else array[..., members]
                for name, array in arrays.items()
            }

        return replace(self, parameters=cut(self.parameters), **cut(self._arrays()))


def _schedules(scenarios: Sequence[Scenario], years: int) -> dict[str, Any]:
    def steady(values: Sequence[float], dtype: type = float) -> Any:
        return np.tile(np.array(values, dtype=dtype), (years, 1))

    held = ("drainage_depth_cm", "rotation_years", "fire_probability_per_yr")
    schedules = {key: steady([getattr(one, key) for one in scenarios]) for key in held}
    land_use = steady([LAND_USE_CODES[one.land_use] for one in scenarios], np.int64)
    cleared = np.zeros((years, len(scenarios)))
    cleared[0] = [one.vegetation_cleared_tc_ha for one in scenarios]
    for member, scenario in enumerate(scenarios):
        # Within a year the land use goes first, so that a typed rotation beats the usual one.
        for change in sorted(scenario.changes, key=lambda one: (one.year, one.land_use is None)):
            row = change.year - 1
            if row >= years:
                break
            if change.land_use and land_use[row, member] != LAND_USE_CODES[change.land_use]:
                land_use[row:, member] = LAND_USE_CODES[change.land_use]
                if usual_years := USUAL_ROTATION_YEARS.get(change.land_use):
                    schedules["rotation_years"][row:, member] = usual_years
            for key in held:
                if (value := getattr(change, key)) is not None:
                    schedules[key][row:, member] = value
            cleared[row, member] += change.vegetation_cleared_tc_ha or 0.0
    return {**schedules, "land_use": land_use, "vegetation_cleared_tc_ha": cleared}


def _set_fires(scenarios: Sequence[Scenario], years: int) -> dict[str, Any]:
    placed = [
        (sum(other.year == fire.year for other in one.fires[:position]), member, fire)
        for member, one in enumerate(scenarios)
        for position, fire in enumerate(one.fires)
        if fire.year <= years
    ]
    most_in_a_year = max((slot + 1 for slot, _, _ in placed), default=0)
    depth_cm, area_share = np.zeros((2, most_in_a_year, years, len(scenarios)))
    for slot, member, fire in placed:
        depth_cm[slot, fire.year - 1, member] = fire.depth_cm
        area_share[slot, fire.year - 1, member] = fire.area_share
    return {"set_fire_depth_cm": depth_cm, "set_fire_area_share": area_share}


def _column(scenarios: Sequence[Scenario]) -> Floats:
    profiles = [one.peat.profile() for one in scenarios]
    deepest = max(map(len, profiles))
    padded = [profile + [(0.0, 0.0, 0.0)] * (deepest - len(profile)) for profile in profiles]
    thickness_cm, bulk_density_t_m3, carbon_pct = np.array(padded).T
    return new_column(thickness_cm, bulk_density_t_m3, carbon_pct)


def _parameters(scenarios: Sequence[Scenario]) -> dict[str, Floats]:
    sets = [one.coefficients for one in scenarios]
    if all(one == sets[0] for one in sets):
        sets = sets[:1]
    values = np.array([list(one.values()) for one in sets], dtype=float)
    return dict(zip(sets[0], values.T, strict=True))


def _past_depth_cm(scenario: Scenario) -> float:
    if not scenario.peat.drained_years_ago:
        return 0.0
    past_cm = scenario.peat.past_drainage_depth_cm
    return scenario.drainage_depth_cm if past_cm is None else past_cm


def members_of(scenarios: Sequence[Scenario], years: int | None = None) -> Members:
    """One member a scenario. ``years`` replaces their period."""
    periods = {years or one.period_years for one in scenarios}
    if len(periods) != 1 or len({one.method for one in scenarios}) != 1:
        raise ValueError("The members of a batch share one method and one period.")
    (years,) = periods

    def each(key: str) -> Floats:
        return np.array(list(map(attrgetter(key), scenarios)), dtype=float)

    height_m = each("height_above_drainage_base_m")
    return Members(
        method=scenarios[0].method,
        column=_column(scenarios),
        **_schedules(scenarios, years),
        **_set_fires(scenarios, years),
        drained_years_ago=each("peat.drained_years_ago"),
        past_drainage_depth_cm=np.array([_past_depth_cm(one) for one in scenarios]),
        height_above_base_cm=np.where(np.isnan(height_m), np.inf, 100 * height_m),
        sea_level_rise_cm_yr=each("sea_level_rise_mm_yr") / 10,
        accumulation_cm_yr=each("accumulation_mm_yr") / 10,
        vegetation_age_years=each("vegetation_age_years"),
        previous_fires=each("previous_fires"),
        replanting_burn_cm=each("replanting_burn_cm"),
        parameters=_parameters(scenarios),
    )
