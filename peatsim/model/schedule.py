"""The rules that turn a scenario into yearly arrays, for one scenario and for a landscape alike."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from peatsim.definitions.arrays import (
    LAND_USE_CODES,
    LAND_USES,
    Columns,
    Flags,
    Floats,
    Integers,
    among,
    by_land_use,
    from_year_0,
    or_else,
)
from peatsim.definitions.land_uses import STANDING_FORESTS, USUAL_ROTATION_YEARS, WOODED, LandUse
from peatsim.model.members import Blocks, Members
from peatsim.model.scenario_arrays import ScenarioArrays, arrays_of
from peatsim.scenario import Scenario

_HELD = (
    "land_use",
    "drainage_depth_cm",
    "drains_maintained",
    "rotation_years",
    "fire_probability_per_yr",
)


def _rotation_years(land_use: Floats, is_new: Flags, otherwise: Floats) -> Floats:
    """A new land use brings its usual rotation."""
    codes = np.where(is_new, land_use, 0).astype(int)[None]
    usual_years = by_land_use(codes, lambda use: USUAL_ROTATION_YEARS.get(use, np.nan))[0]
    return or_else(np.where(is_new, usual_years, np.nan), otherwise)


def _after_changes(given: ScenarioArrays, years: Floats, turn: Floats) -> Columns:
    """Later changes keep their calendar year, but nothing is cleared before a block's turn."""
    now = {key: given.start[key] for key in _HELD}
    yearly = {key: np.broadcast_to(value, (len(years), len(value))) for key, value in now.items()}
    cleared_tc_ha = given.start["vegetation_cleared_tc_ha"] * (years == turn)
    for row, year in enumerate(given.changes["year"]):
        change = {key: values[row] for key, values in given.changes.items()}
        is_new = or_else(change["land_use"], now["land_use"]) != now["land_use"]
        now["rotation_years"] = _rotation_years(change["land_use"], is_new, now["rotation_years"])
        now = {key: or_else(change[key], now[key]) for key in _HELD}
        yearly = {key: np.where(years >= year, now[key], yearly[key]) for key in _HELD}
        typed_tc_ha = or_else(change["vegetation_cleared_tc_ha"], 0)
        cleared_tc_ha = cleared_tc_ha + typed_tc_ha * (years == np.maximum(year, turn))
    return {**yearly, "vegetation_cleared_tc_ha": cleared_tc_ha}


def has_unnamed_cover(start: Columns) -> Flags:
    """Whether the plants that wait have no name: the land use is only what replaces them."""
    land_use = start["land_use"].astype(int)
    grows_wild = among(land_use, WOODED) & (start["vegetation_age_years"] > 0)
    is_new = (start["peat.drained_years_ago"] == 0) & ~grows_wild
    unnamed = np.isnan(start["land_use_before"]) & ~among(land_use, STANDING_FORESTS)
    found: Flags = unnamed & (is_new | (start["vegetation_cleared_tc_ha"] > 0))
    return found


def _set_fires(fires: Columns, years: Floats, turn: Floats) -> dict[str, Any]:
    """A fire in year 1 goes with the clearing, and so waits for each block's turn."""
    burning = np.where(fires["year"] == 1, turn, fires["year"])[:, None] == years
    slots = np.cumsum(burning, axis=0) * burning
    rows, year, member = np.nonzero(burning)
    arrays = {}
    for key in ("depth_cm", "area_share"):
        placed = np.zeros((slots.max(initial=0), *burning.shape[1:]))
        values = np.broadcast_to(fires[key], (len(burning), burning.shape[-1]))
        placed[slots[rows, year, member] - 1, year, member] = values[rows, member]
        arrays[f"set_fire_{key}"] = placed
    return arrays


def _before(given: ScenarioArrays) -> Columns:
    """The site as it is before year 1, and as a block stays until its turn."""
    start, changes = given.start, given.changes
    was_drained, today_cm = start["peat.drained_years_ago"] > 0, start["drainage_depth_cm"]
    # Where a change in year 1 sets the depth, the scenario's own depth is that of today.
    sets_depth = ((changes["year"] == 1) & ~np.isnan(changes["drainage_depth_cm"])).any(axis=0)
    cover = or_else(start["land_use_before"], start["land_use"])
    forests = (LAND_USE_CODES[use] for use in (LandUse.DRAINED_FOREST, LandUse.FOREST))
    is_new = cover != start["land_use"]
    # Then the land waits as it stands today, even if its years drained are not given.
    stands = sets_depth & (today_cm > 0) & (is_new | (start["vegetation_cleared_tc_ha"] == 0))
    stands_in = has_unnamed_cover(start) & ~stands
    land_use = np.where(stands_in, np.where(was_drained, *forests), cover)
    # A cover that is to go has its own depth, and never that of what replaces it.
    usual_cm = by_land_use(land_use.astype(int)[None], lambda use: use.row.usual_depth_cm)[0]
    has_own_depth = is_new & ~sets_depth
    today_cm = np.where(has_own_depth, usual_cm, today_cm)
    past_cm = or_else(start["peat.past_drainage_depth_cm"], today_cm) * was_drained
    waiting_cm = np.where((stands | has_own_depth) & ~was_drained, today_cm, past_cm)
    waiting_cm = np.where(sets_depth, np.minimum(waiting_cm, today_cm), waiting_cm)
    today_cm = np.where(sets_depth, today_cm, np.minimum(past_cm, today_cm))
    return {
        "cover": cover.astype(int),
        "stands_in": stands_in,
        "past_cm": past_cm,
        "today_cm": np.where(has_own_depth, waiting_cm, today_cm),
        "land_use": land_use,
        "drainage_depth_cm": np.where(stands_in, np.minimum(waiting_cm, usual_cm), waiting_cm),
        "drains_maintained": start["drains_maintained"],
        "rotation_years": _rotation_years(cover, is_new, start["rotation_years"]),
        "fire_probability_per_yr": start["fire_probability_per_yr"],
    }


def waiting_land(scenario: Scenario) -> tuple[LandUse, float]:
    """The land use and the drainage depth (cm) of land whose turn to be converted has not come."""
    before = _before(arrays_of([scenario]))
    return LAND_USES[int(before["land_use"][0])], float(before["drainage_depth_cm"][0])


def _acts_in_year_1(given: ScenarioArrays) -> Flags:
    before, first = _before(given), _after_changes(given, np.ones((1, 1)), np.ones(1))
    acts = before["stands_in"] | (given.fires["year"] == 1).any(axis=0)
    for key in _HELD:
        acts = acts | (first[key][0] != before[key])
    found: Flags = acts | (first["vegetation_cleared_tc_ha"][0] > 0)
    return found


def _in_blocks(given: ScenarioArrays) -> tuple[ScenarioArrays, Floats, Blocks | None]:
    """Each block as a scenario, and the year of its turn. With nothing to spread, it is whole."""
    shares = given.shares
    if len(shares) > 1:
        shares = np.where(_acts_in_year_1(given), shares, np.arange(len(shares))[:, None] == 0)
    if not shares[1:].any():
        return given, np.ones(1), None
    shares = np.broadcast_to(shares, (len(shares), given.count))
    scenario, row = np.nonzero(shares.T)
    first: Integers = np.flatnonzero(np.diff(scenario, prepend=-1))
    return given.take(scenario), (row + 1).astype(float), Blocks(first, shares[row, scenario])


def _telling_years(given: ScenarioArrays, turn: Floats) -> Floats:
    """Each year of the period, and the later ones in which something happens.

    The first clearing says what stood at the start, whenever it comes.
    """
    events = np.concatenate([given.changes["year"].ravel(), turn])
    return np.concatenate(
        [np.arange(1.0, given.years + 1), np.unique(events[events > given.years])]
    )


def scheduled(given: ScenarioArrays) -> Members:
    """A member for each block of each scenario. Until its turn, a block stays as it was."""
    given, turn, blocks = _in_blocks(given)
    start, before, years = given.start, _before(given), _telling_years(given, turn)[:, None]
    yearly: dict[str, Any] = _after_changes(given, years, turn)
    if blocks:
        yearly |= {key: np.where(years < turn, before[key], yearly[key]) for key in _HELD}
    yearly["land_use"] = yearly["land_use"].astype(int)
    yearly["drains_maintained"] = yearly["drains_maintained"] > 0
    yearly["stands_in"] = before["stands_in"] & (years < turn)
    covers = np.where(yearly["stands_in"], before["cover"], yearly["land_use"])
    covers = from_year_0(before["cover"], covers)
    yearly["clears"] = (covers[1:] != covers[:-1]) | (yearly["vegetation_cleared_tc_ha"] > 0)
    first = yearly["clears"] & (np.cumsum(yearly["clears"], axis=0) == 1)
    grows = ~(np.logical_or.accumulate(yearly["clears"]) | yearly["stands_in"])
    return Members(
        method=given.method,
        column=given.column,
        **{key: values[: given.years] for key, values in yearly.items()},
        **_set_fires(given.fires, years[: given.years], turn),
        land_use_before=before["cover"],
        rotation_before_years=before["rotation_years"],
        depth_before_cm=before["today_cm"],
        drained_years_ago=start["peat.drained_years_ago"],
        past_drainage_depth_cm=before["past_cm"],
        height_above_base_cm=or_else(100 * start["height_above_drainage_base_m"], np.inf),
        vegetation_age_years=start["vegetation_age_years"],
        previous_fires=start["previous_fires"],
        sea_level_rise_cm_yr=start["sea_level_rise_mm_yr"] / 10,
        accumulation_cm_yr=start["accumulation_mm_yr"] / 10,
        replanting_burn_cm=start["replanting_burn_cm"],
        waiting_years=turn - 1,
        first_cleared_tc_ha=(yearly["vegetation_cleared_tc_ha"] * first).sum(axis=0),
        land_use_after=(covers[1:] * first).sum(axis=0),
        growing_years_until_cleared=(grows * np.diff(years, axis=0, append=years[-1:] + 1)).sum(
            axis=0
        ),
        parameters=given.coefficients,
        blocks=blocks,
    )


def members_of(scenarios: Sequence[Scenario], years: int | None = None) -> Members:
    """``years`` replaces the scenarios' period."""
    return scheduled(arrays_of(scenarios, years))


def first_block_of(scenario: Scenario, years: int | None = None) -> Members:
    """The land that is converted first. Every later block goes through the same states."""
    return members_of([scenario], years).take(slice(1))
