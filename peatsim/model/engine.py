"""The yearly loop. A single run, an ensemble and a landscape are all this code."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

import numpy as np

from peatsim.model.biomass import grow
from peatsim.model.column import CARBON, THICKNESS, WORKED_LAYERS
from peatsim.model.ledger import Ledger
from peatsim.model.members import Members
from peatsim.model.step import Flows, Stepper

# Enough members to hide NumPy's cost per call, few enough to stay in the processor's cache.
_MEMBERS_PER_PASS = 2000


def _run_together(members: Members, keep_columns: bool, worked_layers: int) -> Ledger:
    growth = grow(members)
    stepper = Stepper(members, growth.replanted, worked_layers)
    shape = (members.years + 1, members.count)
    state = stepper.start
    flows = np.zeros((shape[0], len(Flows._fields), shape[1]))
    totals = np.empty((shape[0], *state.totals.shape))
    totals[0] = state.totals
    columns = [state.column]
    for year in range(members.years):
        state, flows[year + 1] = stepper.step(year, state)
        totals[year + 1] = state.totals
        if keep_columns:
            columns.append(state.column)

    def from_year_0(values: Any, start: Any = 0) -> Any:
        first = np.broadcast_to(start, values[:1].shape)
        return np.broadcast_to(np.concatenate([first, values]), shape)

    return Ledger(
        **dict(zip(Flows._fields, flows.swapaxes(0, 1), strict=True)),
        land_use=from_year_0(members.land_use, members.land_use[0]),
        wanted_depth_cm=from_year_0(members.drainage_depth_cm),
        cleared_tc_ha=from_year_0(growth.cleared_tc_ha),
        credited_tc_ha=from_year_0(growth.credited_tc_ha),
        standing_tc_ha=from_year_0(growth.standing_tc_ha, growth.starting_tc_ha),
        vegetation_age_years=from_year_0(growth.age_years, growth.age_years[0] - 1),
        peat_thickness_cm=totals[:, THICKNESS],
        peat_carbon_tc_ha=totals[:, CARBON],
        height_above_base_cm=totals[:, THICKNESS] - stepper.base_level_cm,
        columns=np.array(columns) if keep_columns else None,
    )


def flows_by_year(members: Members) -> Iterator[Flows]:
    """From year 1, for a question that may be answered long before the last year."""
    stepper = Stepper(members, grow(members).replanted, WORKED_LAYERS)
    state = stepper.start
    for year in range(members.years):
        state, flows = stepper.step(year, state)
        yield flows


def run(
    members: Members, *, keep_columns: bool = False, worked_layers: int = WORKED_LAYERS
) -> Ledger:
    """Step every member through its years. The ledger takes about 160 bytes a column-year."""
    if members.count <= _MEMBERS_PER_PASS:
        return _run_together(members, keep_columns, worked_layers)
    parts = [
        _run_together(
            members.take(slice(first, first + _MEMBERS_PER_PASS)), keep_columns, worked_layers
        )
        for first in range(0, members.count, _MEMBERS_PER_PASS)
    ]
    joined: dict[str, Any] = {}
    for field in fields(Ledger):
        arrays = [getattr(part, field.name) for part in parts]
        joined[field.name] = None if arrays[0] is None else np.concatenate(arrays, axis=-1)
    return Ledger(**joined)
