"""The results of one allocation: sums of its hectares times the results per hectare."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Flags, Floats, Integers
from peatsim.plans import amounts
from peatsim.plans.allocation import Allocation
from peatsim.plans.figures import AMOUNTS
from peatsim.plans.futures import Future
from peatsim.plans.hectare_results import HectareResults
from peatsim.plans.measures import Plan
from peatsim.plans.rows import summed
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.policy.ensemble import band

_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Outcome:
    """A plan at some shares. The ``physical`` part of ``settings`` is the simulation's."""

    simulation: Simulation
    plan: Plan
    settings: Settings
    allocation: Allocation

    @cached_property
    def _results(self) -> list[HectareResults]:
        return self.simulation.results(self.allocation.transfers.after)

    def _holdings(self) -> Iterator[tuple[HectareResults, Integers, Integers]]:
        """Each set of results, the transfers that end under its options, and those options."""
        for results in self._results:
            places = results.keys.get_indexer(pd.Index(self.allocation.transfers.after))
            transfers = np.flatnonzero((places >= 0) & (self.allocation.held_ha > 0))
            yield results, transfers, places[transfers]

    @cached_property
    def option_areas(self) -> list[tuple[HectareResults, Floats]]:
        """Each set of results, with the hectares under each of its options."""
        return [
            (results, summed(options, self.allocation.held_ha[transfers], len(results.keys)))
            for results, transfers, options in self._holdings()
        ]

    def option_areas_of(self, moved_ha: Floats) -> Iterator[tuple[HectareResults, Floats]]:
        """As ``option_areas``, for these hectares of each transfer. What they leave is negative."""
        transfers = self.allocation.transfers
        keys, area_ha = np.append(transfers.after, transfers.before), np.append(moved_ha, -moved_ha)
        for results in self._results:
            # An option that these results lack is counted in a place before the first.
            places = results.keys.get_indexer(pd.Index(keys)) + 1
            yield results, summed(places, area_ha, len(results.keys) + 1)[1:]

    @cached_property
    def on_owners(self) -> Flags:
        """Whether the cost of each transfer falls on the land's owners, and not on the budget."""
        kinds = self.simulation.options.kinds
        return amounts.falls_on_owners(self.allocation.transfers, kinds, self.plan, self.settings)

    @cached_property
    def _alone_per_ha(self) -> pd.DataFrame:
        transfers = self.allocation.transfers
        return amounts.added_per_ha(self._results, transfers, self.on_owners, self.settings)

    @cached_property
    def credited_share(self) -> float:
        """The share of the claim that is left by what the plan adds on other land."""
        return amounts.credited_share(self._alone_per_ha, self.allocation.moved_ha)

    @cached_property
    def added_per_ha(self) -> pd.DataFrame:
        """For each transfer, the ``AMOUNTS`` that its measure adds on one hectare."""
        return amounts.as_one_project(self._alone_per_ha, self.credited_share)

    def sums(self, groups: Integers, count: int) -> pd.DataFrame:
        """The ``AMOUNTS`` of each of ``count`` groups. ``groups`` has one for each transfer."""
        added = self.added_per_ha.to_numpy().T * self.allocation.moved_ha
        return pd.DataFrame(summed(groups, added, count).T, columns=list(AMOUNTS))

    @cached_property
    def totals(self) -> dict[str, float]:
        """Each of ``AMOUNTS``, for all the land."""
        totals = self.allocation.moved_ha @ self.added_per_ha.to_numpy()
        return dict(zip(AMOUNTS, (totals + 0.0).tolist(), strict=True))

    @property
    def avoided_tco2(self) -> float:
        """The baseline's emission less the plan's, over the period and by Eq. 10."""
        return self.totals["avoided_tco2"]

    @property
    def changes_land(self) -> bool:
        """Whether the plan changes any hectare within the period."""
        return self.totals["planned_ha"] > 0

    @property
    def is_lawful(self) -> bool:
        """Whether the plan's own measures break no law, so that it may be advised."""
        return self.totals["unlawful_ha"] <= _ROUNDING * self.totals["planned_ha"]

    @property
    def stratum(self) -> Integers:
        """The place of each transfer's stratum."""
        return self.simulation.parcels.stratum[self.allocation.transfers.parcel]

    @property
    def changed_ha(self) -> Floats:
        """The hectares that each transfer's own measure changes, whatever others do there too."""
        return self.allocation.moved_ha * self.allocation.transfers.reach.changed_share

    @property
    def taken_ha(self) -> Floats:
        """As ``changed_ha``, with the land that a measure only keeps as it is."""
        return self.allocation.moved_ha * self.allocation.transfers.reach.taken_share

    @cached_property
    def future(self) -> Future:
        """A mean hectare of each stratum under the plan."""
        future, area_ha = self.simulation.baseline.future, self.simulation.area_ha
        for results, transfers, options in self._holdings():
            stratum = self.stratum[transfers]
            share = self.allocation.held_ha[transfers] / area_ha[stratum]
            future = Future.combined(
                lambda so_far, change, at=stratum, of=options, share=share: (
                    so_far + summed(at, change[..., of] * share, len(area_ha))
                ),
                future,
                results.change,
            )
        return future

    @cached_property
    def yearly_avoided_tco2(self) -> Floats:
        """From year 1."""
        of_results = (
            area_ha @ results.yearly_avoided_tco2.to_numpy()
            for results, area_ha in self.option_areas
        )
        return sum(of_results, np.zeros(self.settings.years))

    @cached_property
    def avoided_draws_t(self) -> Floats:
        """(Eq. 10 or all gases, draw): what the plan avoids under each draw of the ensembles."""
        errors_t = (results.errors.of_sum_t(area_ha) for results, area_ha in self.option_areas)
        estimates_t = np.array([[self.avoided_tco2], [self.totals["avoided_tco2e"]]])
        return np.asarray(estimates_t - sum(errors_t, np.zeros(1)))

    def at_shares(self, shares: Floats) -> "Outcome":
        """The same plan with lower shares, as in ``Allocation``."""
        return replace(self, allocation=replace(self.allocation, shares=shares))


def interval(draws: Floats) -> tuple[float, float]:
    """The middle 90% of the draws of a total."""
    low, high = band(draws)
    return float(low), float(high)


def outcome_of(simulation: Simulation, plan: Plan, settings: Settings) -> Outcome:
    """The whole plan, whatever the budget. It is simulated when a figure is first asked for."""
    return Outcome(simulation, plan, settings, simulation.allocation(plan))
