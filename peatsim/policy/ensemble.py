"""One scenario under many draws, per hectare."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from peatsim.accounts.gases import LINE_GASES, gases_t_ha
from peatsim.accounts.presumptions import as_presumed
from peatsim.accounts.terms import Sampling
from peatsim.definitions.arrays import Columns, Floats, Integers, from_year_0
from peatsim.definitions.coefficient import Driver
from peatsim.definitions.provenance import Figure
from peatsim.model.engine import run
from peatsim.model.ledger import net
from peatsim.model.members import Members
from peatsim.model.schedule import members_of
from peatsim.policy.draws import Draws, drawn_members
from peatsim.scenario import Maturity, Scenario

MEMBERS = 1000
PERCENTILES = (5, 95)
DRAWN_BLOCKS = 2
_EVERY_DRIVER = frozenset(Driver)
_NOTHING = 1e-9
_MEMBERS_TOGETHER = 1750


def band(values: Floats) -> tuple[Floats, Floats]:
    """The middle 90% along the last axis."""
    low, high = np.percentile(values, PERCENTILES, axis=-1)
    return low, high


@dataclass(frozen=True, eq=False)
class Ensemble:
    """The last axis is the member."""

    running_net_tco2_ha: Floats
    # Over the whole period, each line in tonnes of its own gas.
    gases_t_ha: Mapping[str, Floats]
    lowering_band_cm: tuple[Floats, Floats]
    inputs: Mapping[tuple[Driver, str], Floats]


def _so_far(
    members: Members, value: Callable[[Figure], Floats | float] = attrgetter("value")
) -> Columns:
    """From year 0: each term of Eq. 10, each other gas, and the lowering."""
    ledger = run(members)
    gases = gases_t_ha(members, ledger, value)
    return {
        **{term: values.cumsum(axis=0) for term, values in ledger.terms_tco2_ha.items()},
        **{line: from_year_0(0, values.cumsum(axis=0)) for line, values in gases.items()},
        "lowering": ledger.lowering_cm,
    }


def _groups(
    members: Members, share: Floats, blocks: Integers, most: int
) -> list[tuple[int, Integers]]:
    """A scenario's blocks in groups, each with the middle one of those converted in the period."""
    waiting_years = np.broadcast_to(members.waiting_years, len(share))[blocks]
    converted = max(int(np.count_nonzero(waiting_years < members.years)), 1)
    groups = np.array_split(blocks[:converted], min(most, converted))
    middles = [
        group[np.searchsorted(share[group].cumsum(), share[group].sum() / 2)] for group in groups
    ]
    groups[-1] = blocks[blocks >= groups[-1][0]]
    return list(zip(middles, groups, strict=True))


def _under_draws(
    members: Members, blocks: list[int], maturity: Maturity | None, draws: Draws
) -> Iterator[Columns]:
    """Each of these blocks under all the draws. Small ensembles run together, which is quicker."""
    together = max(_MEMBERS_TOGETHER // draws.count, 1)
    for some in (blocks[first : first + together] for first in range(0, len(blocks), together)):
        draws.repeats = len(some)
        repeated = members.take(np.repeat(some, draws.count if some[1:] else 1))
        found = _so_far(drawn_members(repeated, maturity, draws), draws.gas_factor)
        for place in range(len(some)):
            yield {line: np.hsplit(values, len(some))[place] for line, values in found.items()}


def drawn_so_far(
    members: Members, maturity: Maturity | None, draws: Draws, drawn_blocks: int = DRAWN_BLOCKS
) -> list[Columns]:
    """For each of the members' scenarios: each line by (year, draw). All share the same draws.

    Of a scenario in blocks, every block runs at the given values, but only the middle one of a
    group under the draws. What the others add to it takes that block's relative error in each line.
    """
    if members.blocks is None:
        return list(_under_draws(members, list(range(members.count)), maturity, draws))
    (firsts, share), given = members.blocks, _so_far(members)
    scenarios = np.split(np.arange(len(share)), firsts[1:])
    groups = [_groups(members, share, blocks, drawn_blocks) for blocks in scenarios]
    drawn = _under_draws(
        members, [middle for own in groups for middle, _all in own], maturity, draws
    )
    totals = [dict.fromkeys(given, np.zeros(1)) for _own in groups]
    for total, own_groups in zip(totals, groups, strict=True):
        for middle, group in own_groups:
            weight = share[group].sum()
            for line, values in next(drawn).items():
                own = given[line][:, middle]
                error = values[-1] / own[-1] if abs(own[-1]) > _NOTHING else 1.0
                others = given[line][:, group] @ share[group] - weight * own
                total[line] = total[line] + weight * values + others[:, None] * error
    return totals


def varied_drivers(*, draws_fires: bool) -> frozenset[Driver]:
    """Unless they are drawn, wildfires take their expected value."""
    return _EVERY_DRIVER if draws_fires else _EVERY_DRIVER - {Driver.FIRES}


def ensemble(
    scenario: Scenario,
    sampling: Sampling,
    count: int = MEMBERS,
    varied: frozenset[Driver] = _EVERY_DRIVER,
    drawn_blocks: int = DRAWN_BLOCKS,
    presumed: tuple[str, ...] = (),
) -> Ensemble:
    """``presumed`` are the keys of Verra's presumptions under which the scenario is to run."""
    members = as_presumed(members_of([scenario]), presumed)
    draws = Draws(sampling, count, varied)
    (found,) = drawn_so_far(members, scenario.peat.maturity, draws, drawn_blocks)
    gases = {line: found[line][-1].copy() for line in LINE_GASES}
    return Ensemble(net(found), gases, band(found["lowering"]), draws.used)
