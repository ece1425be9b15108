"""What each option does to one hectare. Only here is a plan simulated in full."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from peatsim.accounts.appraisal import Appraisal, appraise, uncertainty_share
from peatsim.accounts.books import books_from
from peatsim.accounts.claim import Claim, claim_of
from peatsim.accounts.standards import STOCK_YEAR
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Floats, Integers
from peatsim.plans.batch import Progress, each, part_of
from peatsim.plans.blocks import run_once_each
from peatsim.plans.figures import AMOUNTS, Hectare
from peatsim.plans.futures import Future, future_of
from peatsim.plans.options import Options
from peatsim.plans.ranges import Errors, option_errors
from peatsim.plans.rows import Rows, distinct, summed
from peatsim.plans.timelines import engine_input

# Of the progress shown. The ensembles take the rest.
_RUNS_SHARE = 0.6
_SHARED_COURSES = ("baseline_harvests", "project_harvests", "restored_share", "managed_share")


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
        self.avoided_tco2 = claim.avoided_tco2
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
        keys: Those of the options. ``change`` and ``errors`` have a row for each, in this order.
        passes: The parts that were run together, with their claim. Each one's ``option`` is its
            place in ``keys``.
    """

    options: Options
    keys: "pd.Index[int]"
    change: Future
    errors: Errors
    passes: list[tuple[Parts, PackedClaim]]
    _amounts: dict[Terms, pd.DataFrame] = field(default_factory=dict)

    @cached_property
    def _uncertainty_share(self) -> Floats:
        return uncertainty_share(
            self.errors.all_gas_bands(), -self.change.lines_tco2e_ha.sum(axis=0)
        )

    def appraisal(self, parts: Parts, claim: PackedClaim, terms: Terms) -> Appraisal:
        """The credits and money of one of the ``passes``."""
        kinds = self.options.kinds
        kind = self.keys.to_numpy()[parts.option] % len(kinds)
        own_usd_ha = kinds.restoration_usd_ha[kind]
        cost_usd_ha = np.where(kinds.has_own_cost[kind], own_usd_ha, terms.restoration_usd_ha)
        return appraise(claim.unpacked(), self._uncertainty_share[parts.option], terms, cost_usd_ha)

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


def _run_pass(options: Options, keys: Integers, *, for_map: bool) -> tuple[Parts, PackedClaim]:
    sides, settings = options.sides(keys), options.settings
    scenario, project = settings.scenario, sides.project
    whole, columns = run_once_each(sides, scenario, max(settings.years, STOCK_YEAR))
    books = [
        books_from(
            engine_input(side.timelines[side.firsts], scenario).start,
            side.members(scenario),
            whole.part(settings.years, own_columns),
            whole.peat_carbon_tc_ha[STOCK_YEAR, own_columns],
            settings.terms,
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
    parts = Parts(
        project.option[project.firsts], project.part_shares, reached / project.part_shares, change
    )
    return parts, PackedClaim(claim_of(books[0], books[1], settings.terms))


def simulate_options(
    options: Options, keys: Integers, kind_ha: Floats, progress: Progress, *, for_map: bool
) -> HectareResults:
    """Run these options, which must be ``with_effect``, and their ensembles.

    ``kind_ha`` is the area of each kind of site. With ``for_map``, every year is kept.
    """
    work, index = partial(_run_pass, options, for_map=for_map), pd.Index(keys)
    passes = [
        (replace(parts, option=index.get_indexer(pd.Index(parts.option))), claim)
        for parts, claim in each(work, options.passes(keys), part_of(progress, 0, _RUNS_SHARE))
    ]
    parts = Parts.joined([parts for parts, _claim in passes])
    change = Future.combined(
        lambda of: summed(parts.option, of * parts.share, len(keys)), parts.change
    )
    errors = option_errors(
        options, keys, change.lines_tco2e_ha, kind_ha, part_of(progress, _RUNS_SHARE, 1)
    )
    return HectareResults(options, index, change, errors, passes)
