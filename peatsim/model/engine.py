"""The yearly loop. A single run, an ensemble and a landscape are all this code."""

from collections.abc import Iterator

import numpy as np

from peatsim.definitions.arrays import from_year_0
from peatsim.model.column import CARBON, THICKNESS, WORKED_LAYERS
from peatsim.model.ledger import Ledger
from peatsim.model.members import Members
from peatsim.model.plants import Stand
from peatsim.model.step import PeatFlows, PlantFlows, Stepper

_FLOWS = (*PeatFlows._fields, *PlantFlows._fields)


def run(
    members: Members, *, keep_columns: bool = False, worked_layers: int = WORKED_LAYERS
) -> Ledger:
    """Step every member through its years.

    The ledger takes about 200 bytes a column-year, so callers give a few thousand members at once.
    """
    stepper = Stepper(members, worked_layers)
    shape = (members.years + 1, members.count)
    state = stepper.start
    flows = np.zeros((shape[0], len(_FLOWS), shape[1]))
    stocks = np.empty((shape[0], len(state.totals) + len(Stand._fields), shape[1]))
    stocks[0] = (*state.totals, *state.stand)
    columns = [state.column]
    for year in range(members.years):
        state, of_peat, of_plants = stepper.step(year, state)
        flows[year + 1] = (*of_peat, *of_plants)
        stocks[year + 1, :3], stocks[year + 1, 3:] = state.totals, state.stand
        if keep_columns:
            columns.append(state.column)

    stand = Stand(*stocks[:, 3:].swapaxes(0, 1))
    return Ledger(
        **dict(zip(_FLOWS, flows.swapaxes(0, 1), strict=True)),
        land_use=np.broadcast_to(from_year_0(members.land_use_before, members.land_use), shape),
        wanted_depth_cm=np.broadcast_to(from_year_0(0, members.drainage_depth_cm), shape),
        standing_tc_ha=stand.standing_tc_ha,
        counted_tc_ha=stand.counted_tc_ha,
        vegetation_age_years=stand.age_years,
        peat_thickness_cm=stocks[:, THICKNESS],
        peat_carbon_tc_ha=stocks[:, CARBON],
        height_above_base_cm=stocks[:, THICKNESS] - stepper.base_level_cm,
        columns=np.array(columns) if keep_columns else None,
    )


def flows_by_year(members: Members) -> Iterator[PeatFlows]:
    """From year 1, for a question that may be answered long before the last year."""
    stepper = Stepper(members, WORKED_LAYERS)
    state = stepper.start
    for year in range(members.years):
        state, flows, _plants = stepper.step(year, state)
        yield flows
