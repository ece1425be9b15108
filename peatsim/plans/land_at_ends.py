"""A landscape with each doubtful input at its ends.

The sites at all the ends are put side by side as one landscape, so that they run together, and
what an end leaves unchanged runs only once.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Floats, Integers, ratio
from peatsim.i18n import _
from peatsim.model.engine import run
from peatsim.model.schedule import scheduled
from peatsim.plans import amounts
from peatsim.plans.allocation import Allocation, allocate
from peatsim.plans.batch import unreported
from peatsim.plans.blocks import each_once
from peatsim.plans.cohorts import cohort_counts
from peatsim.plans.hectare_results import HectareResults, run_options
from peatsim.plans.options import Options
from peatsim.plans.outcome import Outcome
from peatsim.plans.rows import distinct, summed
from peatsim.plans.simulation import Simulation
from peatsim.plans.sites import Sites
from peatsim.plans.sites_at_ends import DOUBTED_COLUMNS, given_of, sites_at
from peatsim.policy.doubts import Origin
from peatsim.policy.ends import End, ends_of
from peatsim.scenario import Method

# With more kinds of site than this, a sample of at most about so many stands for them.
MOST_KINDS = 150
# With more cohorts than this, those of so many years count as one.
MOST_COHORTS, _STEP_YEARS = 150, 5
_COHORTS_PER_PASS = 6000


@dataclass
class _Runs:
    """Some strata at every end, and what their options avoid. With it, a new share costs no run."""

    strata: Integers
    years_origin: Origin | None
    options: Options
    avoided_tco2_ha: dict[Method, dict[int, float]] = field(default_factory=dict)
    results: dict[Method, list[HectareResults]] = field(default_factory=dict)

    def run(self, keys: Integers, methods: Sequence[Method]) -> None:
        """Run those of the options that are not yet known under these methods."""
        known = [self.avoided_tco2_ha.setdefault(method, {}) for method in methods]
        keys = self.options.with_effect(keys)
        scenario, new = self.options.settings.scenario, keys[~np.isin(keys, list(known[0]))]
        for sides in map(self.options.sides, self.options.passes(new, _COHORTS_PER_PASS)):
            for method, found in zip(methods, known, strict=True):
                under = scenario.model_copy(update={"method": method})
                arrays, columns = each_once(sides, under)
                net_tco2_ha = run(scheduled(arrays)).net_tco2_ha.sum(axis=0)
                before, after = (
                    pd.Series(net_tco2_ha[own] * side.share).groupby(side.option).sum()
                    for side, own in zip(sides, columns, strict=True)
                )
                found.update(zip(before.index, before - after, strict=True))

    def in_full(self, keys: Integers, method: Method) -> list[HectareResults]:
        """Results with credits and money that hold these options. New ones are run."""
        known, keys = self.results.setdefault(method, []), self.options.with_effect(keys)
        for results in known:
            keys = keys[~np.isin(keys, results.keys)]
        if len(keys):
            settings = self.options.settings
            under = replace(
                settings, scenario=settings.scenario.model_copy(update={"method": method})
            )
            known.append(run_options(self.options, under, keys, unreported, for_map=False))
        return known


_RUNS: WeakKeyDictionary[Simulation, _Runs] = WeakKeyDictionary()


def _sample_weights(outcomes: Sequence[Outcome]) -> Floats:
    """For each kind of site, how many times it counts: 0 if it is not in the sample.

    Its chance grows with its part of the land, or of the land that some plan can reach.
    """
    simulation, kinds = outcomes[0].simulation, outcomes[0].simulation.options.kinds
    if len(kinds) <= MOST_KINDS:
        return np.ones(len(kinds))
    parcels = simulation.parcels
    reached = [
        np.isin(np.arange(len(parcels.area_ha)), outcome.allocation.transfers.parcel)
        for outcome in outcomes
    ]
    areas_ha = summed(
        simulation.options.kind[parcels.stratum],
        np.array([parcels.area_ha > 0, *reached]) * parcels.area_ha,
        len(kinds),
    )
    parts = ratio(areas_ha, areas_ha.sum(axis=1, keepdims=True)).max(axis=0)
    chances = np.minimum(MOST_KINDS * parts / parts.sum(), 1)
    # Evenly spaced among the sorted kinds.
    today = kinds.today
    order = np.lexsort(
        [kinds.ground.thickness_m, today.depth_cm, kinds.later.land_use, today.land_use]
    )
    is_picked = np.diff(np.floor(np.append(0, chances[order].cumsum()) + 0.5))[order.argsort()]
    return ratio(is_picked, chances)


class Spread(NamedTuple):
    """A plan's shares, once for each end. Each transfer has its ``end``, and a ``parcel`` that it
    stands for.
    """

    allocation: Allocation
    end: Integers
    parcel: Integers


class LandAtEnds:
    """For some ``outcomes`` on one landscape. The land of ``shown`` decides whose each input is.

    Attributes:
        ends: The first moves nothing.
        is_sampled: Whether some of the strata stand for all.
        note: What to know about how the ends are worked out, or "".
    """

    def __init__(self, outcomes: Sequence[Outcome], shown: Outcome) -> None:
        simulation, options = shown.simulation, shown.simulation.options
        frame, settings = simulation.given.frame, simulation.settings
        is_planned = summed(shown.stratum, shown.changed_ha, len(frame)) > 0
        self.given = given_of(simulation.sites, frame, settings, is_planned)
        self.ends = [End(""), *ends_of(self.given)]
        self._methods = [end.method or self.given.method for end in self.ends]
        self._weights = _sample_weights(outcomes)[options.kind]
        self.is_sampled = not self._weights.all()
        is_rough = (
            self.is_sampled or cohort_counts(options.kinds, (), options.period).sum() > MOST_COHORTS
        )
        note = _(
            "On land this varied, the ends are worked out on a sample, in steps of five years."
        )
        self.note = note if is_rough else ""

        firsts, groups = distinct(
            options.kind, *(pd.factorize(frame[key])[0] for key in DOUBTED_COLUMNS)
        )
        is_picked = self._weights[firsts] > 0
        # Each stratum's place among those that are run.
        strata, self._site = firsts[is_picked], (is_picked.cumsum() - 1)[groups]
        runs = _RUNS.get(simulation)
        if not (
            runs
            and np.array_equal(runs.strata, strata)
            and runs.years_origin == self.given.years_origin
        ):
            at_ends = [
                sites_at(end, simulation.sites[strata], frame.iloc[strata], settings, self.given)
                for end in self.ends
            ]
            side_by_side = Options(Sites.joined(at_ends), settings, _STEP_YEARS if is_rough else 1)
            runs = _RUNS[simulation] = _Runs(strata, self.given.years_origin, side_by_side)
        self._runs: _Runs = runs

    def spread(self, outcome: Outcome, *apart: Integers) -> Spread:
        """Alike parcels count as one, unless they differ in one of ``apart``."""
        parcels, options, count = outcome.simulation.parcels, self._runs.options, len(self.ends)
        area_ha = parcels.area_ha * self._weights[parcels.stratum]
        counted, site = np.flatnonzero(area_ha), self._site[parcels.stratum]
        firsts, groups = distinct(
            *(of[counted] for of in (site, *outcome.allocation.shares, *apart))
        )
        area_ha, firsts = summed(groups, area_ha[counted], len(firsts)), counted[firsts]
        kinds = options.kind.reshape(count, -1)[:, site[firsts]].ravel()
        shares = np.tile(outcome.allocation.shares[:, firsts], count)
        allocation = allocate(
            options, kinds, np.tile(area_ha, count), outcome.plan.measures, shares
        )
        end, parcel = np.divmod(allocation.transfers.parcel, len(firsts))
        return Spread(allocation, end, firsts[parcel])

    def avoided_tco2(self, outcomes: Sequence[Outcome]) -> Floats:
        """(end, outcome). It is much quicker than ``added_per_ha``."""
        spreads, runs, method = list(map(self.spread, outcomes)), self._runs, self.given.method
        keys = np.concatenate([spread.allocation.transfers.after for spread in spreads])
        runs.run(keys, [method])
        as_given = np.concatenate([spread.end for spread in spreads]) == 0
        runs.run(keys[as_given], [other for other in self._methods if other != method])

        def total_tco2(spread: Spread) -> Floats:
            options = zip(
                spread.end.tolist(), spread.allocation.transfers.after.tolist(), strict=True
            )
            per_ha = [runs.avoided_tco2_ha[self._methods[at]].get(key, 0.0) for at, key in options]
            return summed(spread.end, spread.allocation.held_ha * per_ha, len(self.ends))

        return np.array(list(map(total_tco2, spreads))).T

    def added_per_ha(self, spread: Spread, outcome: Outcome) -> pd.DataFrame:
        """As ``amounts.added_per_ha``, for the transfers of the outcome's spread."""
        transfers, settings, found = spread.allocation.transfers, outcome.settings, []
        on_owners = amounts.falls_on_owners(
            transfers, self._runs.options.kinds, outcome.plan, settings
        )
        for method in dict.fromkeys(self._methods):
            rows = np.flatnonzero(np.array([own is method for own in self._methods])[spread.end])
            results = self._runs.in_full(transfers.after[rows], method)
            added = amounts.added_per_ha(results, transfers[rows], on_owners[rows], settings)
            found.append(added.set_axis(pd.Index(rows)))
        return pd.concat(found).sort_index()

    def scaled(self, estimates: Floats, at_ends: Floats) -> Floats:
        """The whole landscape's ``estimates``, moved by what each end changes of them.

        The first axis of ``at_ends`` is the end. A change in a sample is scaled up to the whole.
        """
        is_scaled = (estimates * at_ends[0] > 0) & self.is_sampled
        scale = np.where(is_scaled, ratio(abs(estimates), abs(at_ends[0])), 1)
        moved: Floats = estimates + scale * (at_ends - at_ends[0])
        return moved
