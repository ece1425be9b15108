"""How sure a landscape's figures are. All strata share each draw, so no error averages away.

A few kinds of site each get the ensemble that Compare runs. Among many, a few stand-ins do, with
fewer members, and each of the others takes the relative error of the stand-in most like it. The
stand-ins of a bundle depend on the land alone, so its figures are the same in every plan.
"""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from peatsim.accounts.books import LINES, lines_tco2e_ha, period_totals
from peatsim.accounts.gases import LINE_GASES, in_tco2e
from peatsim.accounts.presumptions import as_presumed
from peatsim.definitions.arrays import Floats, Integers, ratio
from peatsim.model.engine import run
from peatsim.model.ledger import TERM_SIGNS, net
from peatsim.plans.batch import Progress, each, unreported
from peatsim.plans.blocks import Blocks
from peatsim.plans.measures import Bundle
from peatsim.plans.options import Options
from peatsim.plans.rows import distinct, summed
from peatsim.plans.sites import MATURITIES, Sites
from peatsim.policy.draws import Draws
from peatsim.policy.ensemble import DRAWN_BLOCKS, MEMBERS, band, drawn_so_far, varied_drivers

MOST_DRAWN_IN_FULL = 20
SAMPLED_MEMBERS, _MEMBERS_PER_PASS = 250, 3500
# For each mix of land uses before and after, and at most. Bundles of several measures are many, so
# they have one for each mix.
_STAND_INS_PER_CLASS, _MOST_STAND_INS = 2, 24


class _Sides(NamedTuple):
    """What adds up to some options' emissions, each with its sign, and what is presumed of it."""

    signed: list[tuple[int, Blocks]]
    presumed: tuple[str, ...]


class Errors(NamedTuple):
    """How far each draw puts a hectare's emission from its estimate, for each of some options.

    Attributes:
        drawn_t_ha: (Eq. 10 or all gases, stand-in, draw)
        stand_in: For each option, its place in ``drawn_t_ha``.
        times: (Eq. 10 or all gases, option): how many times that stand-in's error it has.
    """

    drawn_t_ha: Floats
    stand_in: Integers
    times: Floats

    def of_sum_t(self, area_ha: Floats) -> Floats:
        """(Eq. 10 or all gases, draw): the error of the sum over these areas of the options."""
        weights = summed(self.stand_in, self.times * area_ha, self.drawn_t_ha.shape[1])
        total_t: Floats = np.einsum("gs,gsd->gd", weights, self.drawn_t_ha)
        return total_t

    def all_gas_bands(self) -> tuple[Floats, Floats]:
        """The middle 90% of each option's error in all gases."""
        low_t, high_t = band(self.drawn_t_ha[1])
        return low_t[self.stand_in] * self.times[1], high_t[self.stand_in] * self.times[1]


def is_sampled(options: Options) -> bool:
    """Whether the land has so many kinds of site that stand-ins are drawn for them."""
    return len(options.kinds) > MOST_DRAWN_IN_FULL


def _classes(sites: Sites) -> Integers:
    return np.array([sites.today.land_use, sites.later.land_use, sites.project.land_use])


def _distance(
    traits: Floats, classes: Integers, own_traits: Floats, own_classes: Integers
) -> Floats:
    """From each column of ``traits`` and ``classes`` to one site's own."""
    unlike = (classes != own_classes[:, None]).sum(axis=0)
    distance: Floats = np.abs(traits - own_traits[:, None]).sum(axis=0) + unlike
    return distance


def _most_unlike(sites: Sites, area_ha: Floats, per_class: int) -> Integers:
    """The places of a few sites that differ as much as they can."""
    depth_cm, peat_cm = sites.later.depth_cm, 100 * sites.ground.thickness_m
    # Each runs from 0 to 1, and changes most where the relative error does.
    traits = np.array(
        [
            ratio(depth_cm, depth_cm + np.minimum(peat_cm, 100 * sites.ground.height_m)),
            ratio(depth_cm, depth_cm + peat_cm),
            ratio(sites.project.depth_cm, sites.project.depth_cm + depth_cm),
            np.minimum(10 * sites.today.fire_per_yr, 1),
            1 / (1 + sites.ground.drained_years),
        ]
    )
    classes = _classes(sites)
    count = min(per_class * len(distinct(classes)[0]), _MOST_STAND_INS)
    # Half for its part in the totals, and half because each site has a price of its own.
    weight = area_ha / area_ha.sum() + 1 / len(area_ha)
    chosen: list[int] = []
    distance = np.full(len(weight), 1e3)
    while len(chosen) < count and distance.any():
        chosen.append(last := int(np.argmax(distance * weight)))
        distance = np.minimum(
            distance, _distance(traits, classes, traits[:, last], classes[:, last])
        )
    return np.array(chosen)


def _stand_ins(options: Options, bundle: Bundle, kind_ha: Floats) -> Integers:
    """Their keys. When a single measure starts has little bearing on its relative error."""
    if len(bundle) == 1:
        bundle = (bundle[0].model_copy(update={"start_year": 1, "spread_years": None}),)
    kinds = np.flatnonzero(options.reach(bundle).has_effect if bundle else kind_ha > 0)
    per_class = 1 if bundle[1:] else _STAND_INS_PER_CLASS
    return options.keys(
        bundle, kinds[_most_unlike(options.kinds[kinds], kind_ha[kinds], per_class)]
    )


def _signed_sides(options: Options, keys: Integers, presumed: tuple[str, ...]) -> _Sides:
    """A baseline's own emissions, or what measures add to it."""
    if keys[0] < len(options.kinds):
        return _Sides([(1, options.baseline(keys))], presumed)
    return _Sides(list(zip((-1, 1), options.sides(keys), strict=True)), presumed)


def _estimates(options: Options, keys: Integers, sides: _Sides) -> Floats:
    """(line, option), over the period. ``keys`` are sorted."""
    found = np.zeros((len(LINES), len(keys)))
    for sign, blocks in sides.signed:
        members = as_presumed(blocks.members(options.settings.scenario), sides.presumed)
        lines = lines_tco2e_ha(members, run(members), options.settings.terms)
        totals = period_totals(lines) * blocks.share
        found += sign * summed(np.searchsorted(keys, blocks.option), totals, len(keys))
    return found


def _part_draws(options: Options, parts: list[Blocks], presumed: tuple[str, ...]) -> Floats:
    """(Eq. 10 or all gases, part, draw): what a hectare emits. The parts have one kind of peat."""
    settings, terms = options.settings, options.settings.terms
    numbered = [replace(part, option=np.full(len(part), place)) for place, part in enumerate(parts)]
    members = as_presumed(Blocks.joined(numbered).members(settings.scenario), presumed)
    count, blocks = (SAMPLED_MEMBERS, 1) if is_sampled(options) else (MEMBERS, DRAWN_BLOCKS)
    draws = Draws(
        terms.sampling, count, varied_drivers(draws_fires=terms.rules.standard.deducts_fire_luck)
    )
    found = drawn_so_far(members, MATURITIES[parts[0].timelines.ground.maturity[0]], draws, blocks)
    ends = {line: np.array([own[line][-1] for own in found]) for line in LINES}
    others = in_tco2e({line: ends[line] for line in LINE_GASES}, terms.gwp)
    return np.array([net(ends), net(ends) + sum(others.values())])


def _draws(options: Options, keys: Integers, sides: _Sides, progress: Progress) -> Floats:
    """(Eq. 10 or all gases, option, draw), for one hectare. ``keys`` are sorted."""
    count = SAMPLED_MEMBERS if is_sampled(options) else MEMBERS
    # Many options have a part in common, such as their baseline.
    parts: dict[bytes, Blocks] = {}
    weights: dict[bytes, Floats] = defaultdict(lambda: np.zeros(len(keys)))
    for sign, blocks in sides.signed:
        side = blocks[np.isin(blocks.option, keys)]
        for first, end in pairwise([*side.firsts, len(side)]):
            part = side[first:end]
            values = (
                (part.share / part.share.sum()).round(12),
                part.waiting_years,
                *part.timelines.arrays(),
            )
            parts[name := b"".join(array.tobytes() for array in values)] = part
            weights[name][np.searchsorted(keys, part.option[0])] += sign * part.share.sum()
    by_peat: dict[int, list[bytes]] = defaultdict(list)
    for name, part in parts.items():
        by_peat[part.timelines.ground.maturity[0]].append(name)
    size = _MEMBERS_PER_PASS // count
    passes = [
        names[at : at + size] for names in by_peat.values() for at in range(0, len(names), size)
    ]

    def work(names: list[bytes]) -> Floats:
        drawn_t_ha = _part_draws(options, [parts[name] for name in names], sides.presumed)
        total_t_ha: Floats = np.transpose([weights[name] for name in names]) @ drawn_t_ha
        return total_t_ha

    return sum(each(work, passes, progress), np.zeros(1))


def _made_of(lines: Floats) -> Floats:
    """Each line as a share of the gross sum, by Eq. 10 and then in all gases."""
    return np.vstack(
        [ratio(some, np.abs(some).sum(axis=0)) for some in (lines[: len(TERM_SIGNS)], lines)]
    )


def _totals(lines: Floats) -> Floats:
    return np.array([lines[: len(TERM_SIGNS)].sum(axis=0), lines.sum(axis=0)])


def option_errors(
    options: Options,
    keys: Integers,
    lines: Floats,
    kind_ha: Floats,
    progress: Progress = unreported,
    presumed: tuple[str, ...] = (),
) -> Errors:
    """The errors of these options, which are all baselines or all have measures.

    ``lines`` is (line, option): their estimates. ``kind_ha`` is the area of each kind of site.
    ``presumed`` are the keys of those of Verra's presumptions under which they are run.
    """
    drawn, drawn_lines, nearest = keys, lines, np.arange(len(keys))
    if is_sampled(options):
        groups = [
            (places, _stand_ins(options, bundle, kind_ha))
            for bundle, places, _kinds in options.by_bundle(keys)
        ]
        drawn = np.unique(np.concatenate([stand_ins for _places, stand_ins in groups]))
        sides = _signed_sides(options, drawn, presumed)
        drawn_lines, classes = _estimates(options, drawn, sides), _classes(options.kinds)
        made_of, drawn_made_of = _made_of(lines), _made_of(drawn_lines)
        for places, stand_ins in groups:
            own = made_of[:, places], classes[:, keys[places] % len(kind_ha)]
            candidates = np.searchsorted(drawn, stand_ins)
            distances = [
                _distance(*own, drawn_made_of[:, at], classes[:, drawn[at] % len(kind_ha)])
                for at in candidates
            ]
            nearest[places] = candidates[np.argmin(distances, axis=0)]
    else:
        sides = _signed_sides(options, drawn, presumed)
    used, stand_in = np.unique(nearest, return_inverse=True)
    errors_t_ha = (
        _draws(options, drawn[used], sides, progress) - _totals(drawn_lines)[:, used, None]
    )
    gross_t, drawn_gross_t = _totals(np.abs(lines)), _totals(np.abs(drawn_lines))[:, nearest]
    return Errors(errors_t_ha, stand_in, ratio(gross_t * (drawn_gross_t > 0), drawn_gross_t))
