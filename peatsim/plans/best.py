"""The best plan: the most CO2 for a budget, or the least cost for a target.

It chooses among the bundles of levers on each land use in each zone. No lever breaks a rule or
touches a settlement, so neither can it.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Flags, Floats, Integers
from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.methods.record import Depth
from peatsim.plans.allocation import Allocation
from peatsim.plans.breakdowns import target_tco2
from peatsim.plans.frontier import Steps, steps_of
from peatsim.plans.land_at_ends import LandAtEnds
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.outcome import Outcome, outcome_of
from peatsim.plans.places import Places, measures_on, places_of
from peatsim.plans.ready import Lever
from peatsim.plans.rows import summed
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.policy.ends import money_ends

_VALUES = ["needed_usd", "towards_target_tco2", "avoided_present_tco2"]


@dataclass(frozen=True, eq=False)
class BestPlan:
    """For the budget, the target, and the levers and zones left out, which are all in ``settings``.

    With both a budget and a target it stops at whichever comes first, and with neither it avoids
    all that it can.
    """

    simulation: Simulation
    settings: Settings

    @cached_property
    def levers(self) -> list[Lever]:
        """Those that are not left out."""
        left_out = self.settings.programme.left_out("leave_out_levers")
        for key in (key for key in left_out if key not in list(Lever)):
            wording = _("{key} is no lever to leave out; use some of: {keys}.")
            raise InputError(wording.format(key=quoted(key), keys=", ".join(Lever)))
        return [lever for lever in Lever if lever not in left_out]

    @cached_property
    def every_lever(self) -> Outcome:
        """All those levers on all the land. Once this is simulated, so is every bundle of them."""
        measures = tuple(lever.measure(self.settings.work) for lever in self.levers)
        return outcome_of(self.simulation, Plan(measures=measures), self.settings)

    @cached_property
    def _places(self) -> Places:
        return places_of(self.simulation, self.settings.programme.left_out("leave_out_zones"))

    @cached_property
    def _bundles(self) -> Flags:
        """(bundle, lever), from the fewest levers up."""
        return np.array(sorted(product([False, True], repeat=len(self.levers)), key=sum), bool)

    def _sums(
        self, allocation: Allocation, added: pd.DataFrame, groups: Integers, count: int
    ) -> Floats:
        """(each of ``_VALUES``, group, bundle). ``groups`` has one for each transfer."""
        per_ha = added[_VALUES].to_numpy().T
        shares = (allocation.shares * bundle[:, None] for bundle in self._bundles)
        moved_ha = (replace(allocation, shares=own).moved_ha for own in shares)
        return np.stack([summed(groups, per_ha * own_ha, count) for own_ha in moved_ha], axis=-1)

    @cached_property
    def _values(self) -> Floats:
        """(each of ``_VALUES``, place, bundle)."""
        outcome, places = self.every_lever, self._places
        place = places.of_parcel[outcome.allocation.transfers.parcel]
        sums = self._sums(outcome.allocation, outcome.added_per_ha, place, len(places.zone))
        return sums * places.is_open[:, None]

    @cached_property
    def steps(self) -> Steps:
        """All that the levers can gain, from the cheapest tonne up."""
        return steps_of(self._values[0], self._values[1])

    @cached_property
    def target_tco2(self) -> float:
        """What the target asks for. It is infinite if there is none."""
        return target_tco2(self.every_lever)

    @cached_property
    def taken(self) -> Floats:
        """The share of each of the ``steps`` that the best plan takes."""
        return self.steps.taken(self.settings.programme.spending_limit_usd, self.target_tco2)

    def _lever_shares(self, steps: Steps, taken: Floats) -> Floats:
        """(place, lever): the share of the place that is under the lever."""
        added = self._bundles[steps.after] * 1.0 - self._bundles[steps.before]
        shares = np.zeros((len(self._places.zone), len(self.levers)))
        np.add.at(shares, steps.place, added * taken[:, None])
        return shares

    def _plan(self, shares: Floats, parts: dict[int, tuple[float, float]]) -> Plan:
        """``parts`` has, by its place among the levers, the part of the land that one takes."""
        transfers, measures = self.every_lever.allocation.transfers, list[Measure]()
        for at, measure in enumerate(self.every_lever.plan.measures):
            reached = np.unique(self._places.of_parcel[transfers.parcel[transfers.measure == at]])
            own = shares[reached, at]
            for share in np.unique(own[own > 0])[::-1].tolist():
                some = (
                    {"part_pct": parts[at]}
                    if share < 1 and at in parts
                    else {"share_pct": 100 * share}
                )
                measures += measures_on(
                    measure.model_copy(update=some), self._places, reached, own == share
                )
        return Plan(name=_("Best plan"), measures=tuple(measures))

    @cached_property
    def plan(self) -> Plan:
        """An ordinary plan. At most one of its places is split between two bundles."""
        parts: dict[int, tuple[float, float]] = {}
        for step in np.flatnonzero(self.taken % 1):
            before, after = self._bundles[[self.steps.before[step], self.steps.after[step]]]
            # Shares are taken independently, so two levers that must go together name their part.
            if len(differing := np.flatnonzero(before != after).tolist()) > 1:
                edge_pct = 100 * float(self.taken[step])
                parts = {at: (0, edge_pct) if after[at] else (edge_pct, 100) for at in differing}
        return self._plan(self._lever_shares(self.steps, self.taken), parts)

    @property
    def curve(self) -> tuple[Floats, Floats]:
        """From 0: each budget at which the cost of a tonne rises, and the most that it can gain."""
        is_corner = np.diff(self.steps.price, append=np.inf) > 0
        budgets_usd, gains_tco2 = self.steps.cost_usd.cumsum(), self.steps.gain_tco2.cumsum()
        return np.append(0, budgets_usd[is_corner]), np.append(0, gains_tco2[is_corner])

    @property
    def next_tonne_usd(self) -> float | None:
        """The levelised cost of the first tonne that is left, or None if there is no such cost."""
        for step in np.flatnonzero(self.taken < 1)[:1]:
            bundles = [self.steps.before[step], self.steps.after[step]]
            if (
                present_tco2 := np.diff(self._values[2, self.steps.place[step], bundles]).item()
            ) > 0:
                return float(self.steps.cost_usd[step] / present_tco2)
        return None

    @property
    def equal_zones(self) -> list[str]:
        """Zones with land that is left, and would do as well as some that is taken in another."""
        is_equal = self.steps.price == self.steps.price[self.taken > 0].max(initial=-1)
        zones = self._places.zone[self.steps.place]
        left = zones[
            is_equal & (self.taken == 0) & ~np.isin(zones, zones[is_equal & (self.taken > 0)])
        ]
        return sorted(filter(None, set(left)))

    def _values_at_ends(self) -> list[Floats]:
        """As ``_values``, under each method that answers to the water and at each doubt's ends."""
        outcome, places = self.every_lever, self._places
        land = LandAtEnds([outcome], outcome)
        # A sample has too few strata for every place, so each then moves as its land use does.
        pool = places.land_use if land.is_sampled else np.arange(len(places.zone))
        spread, count = land.spread(outcome, pool[places.of_parcel]), pool.max() + 1
        groups = spread.end * count + pool[places.of_parcel[spread.parcel]]
        added = land.added_per_ha(spread, outcome)
        sums = self._sums(spread.allocation, added, groups, len(land.ends) * count)
        by_end = sums.reshape(len(_VALUES), len(land.ends), count, -1).swapaxes(0, 1)
        at_ends = land.scaled(self._values, by_end[:, :, pool])
        is_idle = land.is_sampled & (self._values == 0) | ~places.is_open[:, None]
        return [
            values * ~is_idle
            for end, values in zip(land.ends, at_ends, strict=True)
            if not end.method or end.method.record.answers_to_depth is Depth.FULLY
        ] + [
            BestPlan(self.simulation, replace(self.settings, terms=end.terms))._values
            for end in money_ends(self.settings.terms)
        ]

    @cached_property
    def whatever_is_true(self) -> Plan:
        """What stays in the best plan for the same money at every end. It needs many new runs."""
        shares = self._lever_shares(self.steps, self.taken)
        limit_usd = self.settings.programme.spending_limit_usd
        spent_usd = limit_usd if self.taken.all() else float(self.taken @ self.steps.cost_usd)
        for cost_usd, gain_tco2, _present_tco2 in self._values_at_ends():
            steps = steps_of(cost_usd, gain_tco2)
            shares = np.minimum(shares, self._lever_shares(steps, steps.taken(spent_usd, np.inf)))
        return self._plan(shares, {})
