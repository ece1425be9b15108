"""What a study's answer rests on: every plan, on the same hectares, at the ends of each input.

The sites at all the ends are put side by side as one landscape, so that they run together, and
what an end leaves unchanged runs only once.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Floats, Integers, ratio
from peatsim.i18n import _
from peatsim.plans.allocation import Allocation, allocate
from peatsim.plans.batch import each
from peatsim.plans.blocks import run_once_each
from peatsim.plans.cohorts import cohort_counts
from peatsim.plans.options import Options
from peatsim.plans.outcome import Outcome
from peatsim.plans.rows import distinct, summed
from peatsim.plans.simulation import Simulation
from peatsim.plans.sites import Sites
from peatsim.plans.sites_at_ends import DOUBTED_COLUMNS, given_of, sites_at
from peatsim.plans.study import Study
from peatsim.policy.doubts import Origin
from peatsim.policy.ends import End, Given, tried_at_ends
from peatsim.policy.rests_on import RestsOn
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
    options: Options
    avoided_tco2_ha: dict[Method, dict[int, float]] = field(default_factory=dict)

    def run(self, keys: Integers, methods: Sequence[Method]) -> None:
        """Run those of the options that are not yet known under these methods."""
        known = [self.avoided_tco2_ha.setdefault(method, {}) for method in methods]
        keys = self.options.with_effect(keys)
        scenario = self.options.settings.scenario

        def work(keys: Integers) -> None:
            sides = self.options.sides(keys)
            for method, found in zip(methods, known, strict=True):
                under = scenario.model_copy(update={"method": method})
                ledger, columns = run_once_each(sides, under, under.period_years)
                net_tco2_ha = ledger.net_tco2_ha.sum(axis=0)
                before, after = (
                    pd.Series(net_tco2_ha[own] * side.share).groupby(side.option).sum()
                    for side, own in zip(sides, columns, strict=True)
                )
                found.update(zip(before.index, before - after, strict=True))

        keys = keys[~np.isin(keys, list(known[0]))]
        list(each(work, self.options.passes(keys, _COHORTS_PER_PASS)))


_RUNS: WeakKeyDictionary[Simulation, _Runs] = WeakKeyDictionary()


def _sample_weights(study: Study) -> Floats:
    """For each kind of site, how many times it counts: 0 if it is not in the sample.

    Its chance grows with its part of the land, or of the land that some plan can reach.
    """
    simulation, kinds = study.simulation, study.simulation.options.kinds
    if len(kinds) <= MOST_KINDS:
        return np.ones(len(kinds))
    parcels = simulation.parcels
    reached = [
        np.isin(np.arange(len(parcels.area_ha)), result.whole.allocation.transfers.parcel)
        for result in study.results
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


def _at_every_end(outcome: Outcome, runs: _Runs, site: Integers, weights: Floats) -> Allocation:
    """The outcome's shares on the sites of ``runs``, once for each end.

    ``site`` is each stratum's place among those sites, and ``weights`` how often it counts.
    """
    parcels, shares = outcome.simulation.parcels, outcome.allocation.shares
    area_ha = parcels.area_ha * weights[parcels.stratum]
    counted = np.flatnonzero(area_ha)
    firsts, groups = distinct(site[parcels.stratum[counted]], *shares[:, counted])
    kinds = runs.options.kind.reshape(-1, len(runs.strata))[
        :, site[parcels.stratum[counted[firsts]]]
    ]
    area_ha, shares = summed(groups, area_ha[counted], len(firsts)), shares[:, counted[firsts]]
    area_ha, shares = np.tile(area_ha, len(kinds)), np.tile(shares, len(kinds))
    return allocate(runs.options, kinds.ravel(), area_ha, outcome.plan.measures, shares)


def _avoided_tco2(
    study: Study, given: Given, ends: list[End], weights: Floats, step_years: int
) -> Floats:
    """(end, plan). The first of ``ends`` must move nothing. ``weights`` are by stratum."""
    simulation = study.simulation
    settings = study.simulation.settings
    frame = study.simulation.given.frame
    firsts, groups = distinct(
        simulation.options.kind, *(pd.factorize(frame[key])[0] for key in DOUBTED_COLUMNS)
    )
    is_sampled = weights[firsts] > 0
    strata, site = firsts[is_sampled], (is_sampled.cumsum() - 1)[groups]
    runs = _RUNS.get(simulation)
    if runs is None or not np.array_equal(runs.strata, strata):
        at_ends = [
            sites_at(end, simulation.sites[strata], frame.iloc[strata], settings, given)
            for end in ends
        ]
        runs = _RUNS[simulation] = _Runs(
            strata, Options(Sites.joined(at_ends), settings, step_years)
        )
    allocations = [_at_every_end(result.outcome, runs, site, weights) for result in study.results]
    at_end = [own.transfers.parcel * len(ends) // len(own.parcel_ha) for own in allocations]
    keys = np.concatenate([own.transfers.after for own in allocations])
    methods = [end.method or given.method for end in ends]
    runs.run(keys, [given.method])
    runs.run(
        keys[np.concatenate(at_end) == 0], [method for method in methods if method != given.method]
    )

    def total_tco2(allocation: Allocation, end: Integers) -> Floats:
        options = zip(end.tolist(), allocation.transfers.after.tolist(), strict=True)
        per_ha = [runs.avoided_tco2_ha[methods[at]].get(key, 0.0) for at, key in options]
        return summed(end, allocation.held_ha * per_ha, len(ends))

    return np.array(list(map(total_tco2, allocations, at_end))).T


def study_rests_on(study: Study, *, invented: bool = False) -> RestsOn:
    """For the chosen plan, as far as the budget goes. With no plan, no input applies.

    On land that is ``invented``, no value counts as the user's own.
    """
    simulation, options, answer = study.simulation, study.simulation.options, study.answer.outcome
    estimates_tco2 = np.array([result.outcome.avoided_tco2 for result in study.results])
    if not study.has_measures:
        return RestsOn(study.names, estimates_tco2.tolist(), {}, study.chosen)
    is_planned = summed(answer.stratum, answer.changed_ha, len(simulation.area_ha)) > 0
    given = given_of(simulation.sites, simulation.given.frame, simulation.settings, is_planned)
    weights = _sample_weights(study)[options.kind]
    is_rough = (
        cohort_counts(options.kinds, (), options.period).sum() > MOST_COHORTS or not weights.all()
    )

    def avoided_tco2_at(ends: list[End]) -> list[list[float]]:
        as_given, *found = _avoided_tco2(
            study, given, [End(""), *ends], weights, _STEP_YEARS if is_rough else 1
        )
        # What an end changes in a sample is scaled to the whole landscape's own estimate.
        is_scaled = (estimates_tco2 * as_given > 0) & (not weights.all())
        scale = np.where(is_scaled, ratio(abs(estimates_tco2), abs(as_given)), 1)
        return [(estimates_tco2 + scale * (at_end - as_given)).tolist() for at_end in found]

    tried = tried_at_ends(given, avoided_tco2_at)
    if invented:
        tried = {doubt: found._replace(origin=Origin.ASSUMED) for doubt, found in tried.items()}
    note = _("On land this varied, the ends are worked out on a sample, in steps of five years.")
    return RestsOn(study.names, estimates_tco2.tolist(), tried, study.chosen, note * bool(is_rough))
