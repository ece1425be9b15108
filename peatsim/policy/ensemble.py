"""One scenario under many draws, per hectare."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from peatsim.accounts.gases import LINE_GASES, gases_t_ha
from peatsim.accounts.terms import Sampling
from peatsim.definitions.arrays import Columns, Floats, Integers, from_year_0
from peatsim.definitions.coefficient import Driver
from peatsim.definitions.provenance import Figure
from peatsim.model.engine import run
from peatsim.model.ledger import net
from peatsim.model.members import Members
from peatsim.model.schedule import members_of
from peatsim.policy.draws import Draws, drawn_members
from peatsim.policy.site import highest
from peatsim.scenario import Scenario

MEMBERS = 1000
PERCENTILES = (5, 95)
DRAWN_BLOCKS = 2
_EVERY_DRIVER = frozenset(Driver)
_NOTHING = 1e-9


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


def _groups(members: Members, share: Floats, most: int) -> list[tuple[int, Integers]]:
    """Neighbouring blocks, each group with its middle one among those converted in the period."""
    converted = max(int(np.count_nonzero(members.waiting_years < members.years)), 1)
    groups = np.array_split(np.arange(converted), min(most, converted))
    middles = [one[np.searchsorted(share[one].cumsum(), share[one].sum() / 2)] for one in groups]
    groups[-1] = np.arange(groups[-1][0], len(share))
    return list(zip(middles, groups, strict=True))


def _phased(members: Members, draw: Callable[[Members], Columns], most: int) -> Columns:
    """Every block runs at the given values, but only the middle one of a group under the draws.

    What the others add to it takes that block's relative error, line by line.
    """
    assert members.blocks is not None
    share, given = members.blocks.share, _so_far(members)
    found = dict.fromkeys(given, np.zeros(1))
    for middle, group in _groups(members, share, most):
        weight = share[group].sum()
        for line, drawn in draw(members.take(slice(middle, middle + 1))).items():
            own = given[line][:, middle]
            error = drawn[-1] / own[-1] if abs(own[-1]) > _NOTHING else 1.0
            others = given[line][:, group] @ share[group] - weight * own
            found[line] = found[line] + weight * drawn + others[:, None] * error
    return found


def drawn_so_far(scenario: Scenario, draws: Draws, drawn_blocks: int = DRAWN_BLOCKS) -> Columns:
    """(year, member) for each line. Scenarios with one ``Sampling`` share their draws."""
    members = members_of([scenario])

    def draw(one: Members) -> Columns:
        return _so_far(drawn_members(one, scenario.peat.maturity, draws), draws.gas_factor)

    return _phased(members, draw, drawn_blocks) if members.blocks else draw(members)


def varied_in(scenario: Scenario, *, draws_fires: bool) -> frozenset[Driver]:
    """Unless they are drawn, wildfires take their expected value."""
    may_burn = highest(scenario, "fire_probability_per_yr") > 0
    return _EVERY_DRIVER if draws_fires and may_burn else _EVERY_DRIVER - {Driver.FIRES}


def ensemble(
    scenario: Scenario,
    sampling: Sampling,
    count: int = MEMBERS,
    varied: frozenset[Driver] = _EVERY_DRIVER,
    drawn_blocks: int = DRAWN_BLOCKS,
) -> Ensemble:
    draws = Draws(sampling, count, varied)
    found = drawn_so_far(scenario, draws, drawn_blocks)
    gases = {line: found[line][-1].copy() for line in LINE_GASES}
    return Ensemble(net(found), gases, band(found["lowering"]), draws.used)
