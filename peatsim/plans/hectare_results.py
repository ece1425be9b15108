"""What each option does to one hectare. Only here is a plan simulated in full."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from peatsim.accounts.appraisal import Appraisal, appraise, uncertainty_share
from peatsim.accounts.books import books_from, run_for_books
from peatsim.accounts.claim import Claim, claim_of
from peatsim.accounts.presumptions import PRESUMPTIONS
from peatsim.accounts.standards import NEGLIGIBLE_T_HA
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Floats, Integers
from peatsim.plans.batch import Progress, each, part_of
from peatsim.plans.blocks import each_once
from peatsim.plans.figures import AMOUNTS, Hectare
from peatsim.plans.futures import Future, future_of
from peatsim.plans.options import Options
from peatsim.plans.ranges import Errors, option_errors
from peatsim.plans.rows import Rows, distinct, summed
from peatsim.plans.settings import Settings
from peatsim.plans.timelines import engine_input

# Of the progress shown. The ensembles take the rest.
_RUNS_SHARE = 0.6
_SHARED_COURSES = (
    "baseline_harvests",
    "project_harvests",
    "restored_share",
    "managed_share",
    "wetter_crop_share",
)


@dataclass(frozen=True, eq=False)
class Parts(Rows):
    """Parts of options, as in ``blocks``. ``share`` is each one's share of its option's land."""

    option: Integers
    share: Floats
    changed_share: Floats
    change: Future


class PackedClaim:
    """Most parts share their courses of harvests and works, so each distinct one is held once."""

    def __init__(self, claim: Claim) -> None:
        self.avoided_tco2, self.presumed_tco2e = claim.avoided_tco2, claim.presumed_tco2e
        packed: dict[str, Any] = {}
        self._courses: dict[str, Integers] = {}
        for name in _SHARED_COURSES:
            values = getattr(claim, name)
            firsts, self._courses[name] = distinct(values.reshape(-1, values.shape[-1]))
            packed[name] = values[..., firsts]
        self._claim = replace(claim, **packed)

    def unpacked(self) -> Claim:
        """The claim, with a column for every option again."""
        whole = {name: getattr(self._claim, name)[..., at] for name, at in self._courses.items()}
        return replace(self._claim, **whole)


@dataclass(frozen=True, eq=False)
class HectareResults:
    """The results of some options, before any price or percentage is applied.

    Attributes:
        keys: Those of the options. ``change`` and ``uncertainty_share`` have a row for each.
        kind_ha: The area of each kind of site.
        passes: The parts that were run together, with their claim. Each one's ``option`` is its
            place in ``keys``.
    """

    options: Options
    keys: "pd.Index[int]"
    change: Future
    uncertainty_share: Floats
    kind_ha: Floats
    passes: list[tuple[Parts, PackedClaim]]
    _amounts: dict[Terms, pd.DataFrame] = field(default_factory=dict)

    @cached_property
    def errors(self) -> Errors:
        """Those of the options' emissions, on the land as it was stated."""
        keys, lines = self.keys.to_numpy(), self.change.lines_tco2e_ha
        return option_errors(self.options, keys, lines, self.kind_ha)

    @cached_property
    def yearly_avoided_tco2(self) -> pd.DataFrame:
        """For one hectare of each option, by its key: a column for each year, from year 1."""
        of_passes = (
            summed(parts.option, claim.avoided_tco2 * parts.share, len(self.keys))
            for parts, claim in self.passes
        )
        return pd.DataFrame(np.transpose(sum(of_passes)), self.keys)

    def appraisal(self, parts: Parts, claim: PackedClaim, terms: Terms) -> Appraisal:
        """The credits and money of one of the ``passes``."""
        kinds = self.options.kinds
        kind = self.keys.to_numpy()[parts.option] % len(kinds)
        own_usd_ha = kinds.restoration_usd_ha[kind]
        cost_usd_ha = np.where(kinds.has_own_cost[kind], own_usd_ha, terms.restoration_usd_ha)
        return appraise(claim.unpacked(), self.uncertainty_share[parts.option], terms, cost_usd_ha)

    def amounts(self, terms: Terms) -> pd.DataFrame:
        """Each of ``AMOUNTS`` for one hectare of each option, by the option's key."""
        if (found := self._amounts.get(terms)) is None:
            sums = np.zeros((len(AMOUNTS), len(self.keys)))
            for parts, claim in self.passes:
                hectare = Hectare(
                    self.appraisal(parts, claim, terms), parts.change, parts.changed_share
                )
                values = np.array([per_ha(hectare) for per_ha in AMOUNTS.values()])
                np.add.at(sums.T, parts.option, (values * parts.share).T)
            found = pd.DataFrame(sums.T, self.keys, list(AMOUNTS))
            self._amounts.clear()
            self._amounts[terms] = found
        return found


def _run_pass(
    options: Options, settings: Settings, keys: Integers, *, for_map: bool
) -> tuple[Parts, PackedClaim]:
    sides = options.sides(keys)
    scenario, project = settings.scenario, sides.project
    arrays, columns = each_once(sides, scenario)
    done = run_for_books(arrays, settings.terms)
    books = [
        books_from(
            engine_input(side.timelines[side.firsts], scenario).start,
            side.members(scenario),
            done,
            own_columns,
        )
        for side, own_columns in zip(sides, columns, strict=True)
    ]
    before, after = (
        future_of(side.members, side.ledger, side.lines_tco2e, for_map=for_map) for side in books
    )
    reached = np.add.reduceat(
        project.share * (project.waiting_years < settings.years), project.firsts
    )
    change = Future.combined(np.subtract, after, before)
    claim, share = claim_of(books[0], books[1], settings.terms), project.part_shares
    return Parts(project.option[project.firsts], share, reached / share, change), PackedClaim(claim)


def run_options(
    options: Options, settings: Settings, keys: Integers, progress: Progress, *, for_map: bool
) -> HectareResults:
    """Run these options, which must be ``with_effect``, without ensembles: nothing is uncertain.

    ``settings`` may have another method than the options. With ``for_map``, every year is kept.
    """
    work, index = partial(_run_pass, options, settings, for_map=for_map), pd.Index(keys)
    passes = [
        (replace(parts, option=index.get_indexer(pd.Index(parts.option))), claim)
        for parts, claim in each(work, options.passes(keys), progress)
    ]
    parts = Parts.joined([parts for parts, _claim in passes])
    change = Future.combined(
        lambda of: summed(parts.option, of * parts.share, len(keys)), parts.change
    )
    return HectareResults(
        options, index, change, np.zeros(len(keys)), np.ones(len(options.kinds)), passes
    )


def simulate_options(
    options: Options, keys: Integers, kind_ha: Floats, progress: Progress, *, for_map: bool
) -> HectareResults:
    """As ``run_options``, with the uncertainty of what each avoids on the land as Verra takes it.

    ``kind_ha`` is the area of each kind of site.
    """
    runs = part_of(progress, 0, _RUNS_SHARE)
    results = run_options(options, options.settings, keys, runs, for_map=for_map)
    # (presumption, line, option)
    taken_tco2e = np.zeros((len(PRESUMPTIONS), *results.change.lines_tco2e_ha.shape))
    for parts, claim in results.passes:
        of_parts = np.array(list(claim.presumed_tco2e.values())) * parts.share
        np.add.at(taken_tco2e.T, parts.option, of_parts.T)
    lines = results.change.lines_tco2e_ha + taken_tco2e.sum(axis=0)
    takes = np.asarray(taken_tco2e.any(axis=1))
    avoided_tco2e, share = -lines.sum(axis=0), np.zeros(len(keys))
    firsts, groups = distinct(*takes)
    for group, first in enumerate(firsts):
        if (rows := (groups == group) & (avoided_tco2e > NEGLIGIBLE_T_HA)).any():
            presumed = tuple(compress(PRESUMPTIONS, takes[:, first]))
            draws = part_of(
                part_of(progress, _RUNS_SHARE, 1), group / len(firsts), (group + 1) / len(firsts)
            )
            errors = option_errors(options, keys[rows], lines[:, rows], kind_ha, draws, presumed)
            share[rows] = uncertainty_share(errors.all_gas_bands(), avoided_tco2e[rows])
    return replace(results, uncertainty_share=share, kind_ha=kind_ha)
