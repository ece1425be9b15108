"""The hectares that a plan gives to each option."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from peatsim.definitions.arrays import Floats, Integers
from peatsim.errors import InputError
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.plans.measures import WHOLE_PCT, Bundle, Measure
from peatsim.plans.options import Options, Reach
from peatsim.plans.rows import Rows

MAX_BUNDLES, MAX_PARTS = 400, 10


@dataclass(frozen=True, eq=False)
class Transfers(Rows):
    """A row for each time that a measure takes land of one parcel from one option to another.

    Attributes:
        measure: Its place in the plan. The rows are in that order.
        source: Where the land comes from. The pieces count first, then these rows.
        before: The key of the option that the land was under, and ``after`` that of its new one.
    """

    measure: Integers
    parcel: Integers
    source: Integers
    before: Integers
    after: Integers
    reach: Reach


@dataclass(frozen=True, eq=False)
class Allocation:
    """``shares`` is (measure, parcel): the share that the measure takes of the land open to it.

    Other shares need no other transfers, so long as none rises from 0. Results are multilinear in
    the shares, which is why neither a share nor a budget needs a new simulation.

    ``piece_ha`` has the parcels, once for each part into which the measures' ``part_pct`` cut them.
    """

    piece_ha: Floats
    transfers: Transfers
    shares: Floats

    @cached_property
    def _hectares(self) -> tuple[Floats, Floats]:
        transfers, first = self.transfers, len(self.piece_ha)
        moved_ha = self.shares[transfers.measure, transfers.parcel]
        left_ha = np.concatenate([self.piece_ha, np.zeros(len(moved_ha))])
        for rows in np.split(
            np.arange(len(moved_ha)), np.flatnonzero(np.diff(transfers.measure)) + 1
        ):
            moved_ha[rows] *= left_ha[transfers.source[rows]]
            left_ha[transfers.source[rows]] -= moved_ha[rows]
            left_ha[first + rows] = moved_ha[rows]
        return moved_ha, left_ha[first:]

    @property
    def moved_ha(self) -> Floats:
        """The hectares of each transfer."""
        return self._hectares[0]

    @property
    def held_ha(self) -> Floats:
        """The hectares of each transfer that stay under its ``after``, with no further measure."""
        return self._hectares[1]


def allocate(
    options: Options, kind: Integers, parcel_ha: Floats, measures: Sequence[Measure], shares: Floats
) -> Allocation:
    """Let each measure in turn take its share of all the land on which it has something to claim.

    ``kind`` and ``parcel_ha`` are by parcel, and ``shares`` is as in ``Allocation``.
    """
    edges_pct = np.unique([WHOLE_PCT, *(measure.part_pct for measure in measures)])
    if (parts := len(edges_pct) - 1) > MAX_PARTS:
        wording = _("The measures cut the land into more than {most} parts with part_pct.")
        raise InputError(wording.format(most=MAX_PARTS))
    parcel, option = np.tile(np.arange(len(kind)), parts), np.tile(kind, parts)
    start_pct = np.repeat(edges_pct[:-1], len(kind))
    none, no = np.zeros(0, int), np.zeros(0, bool)
    found = [Transfers(none, none, none, none, none, Reach(no, np.zeros(0), np.zeros(0), no, no))]
    bundles: set[Bundle] = set()
    for place, measure in enumerate(measures):
        (low_pct, high_pct), anywhere = measure.part_pct, measure.without_place
        in_part = (low_pct <= start_pct) & (start_pct < high_pct)
        offered = np.flatnonzero(in_part & (shares[place, parcel] > 0))
        for earlier, places, kinds in options.by_bundle(option[offered]):
            reach = options.reach(bundle := (*earlier, anywhere))[kinds]
            if len(rows := offered[places][reach.applies]):
                bundles.add(bundle)
                after = options.keys(bundle, kinds[reach.applies])
                moves = np.full(len(rows), place), parcel[rows], rows, option[rows], after
                found.append(Transfers(*moves, reach[reach.applies]))
                parcel, option = np.append(parcel, parcel[rows]), np.append(option, after)
                start_pct = np.append(start_pct, start_pct[rows])
            if len(bundles) > MAX_BUNDLES:
                wording = _(
                    "The measures of the plan share land in more than {most} ways. Give each its"
                    " own zones or land uses, or use fewer."
                )
                raise InputError(wording.format(most=number(MAX_BUNDLES)))
    return Allocation(
        np.outer(np.diff(edges_pct) / 100, parcel_ha).ravel(), Transfers.joined(found), shares
    )
