"""How sure a landscape's figures are. All strata share each draw, so no error averages away.

A few kinds of strata each get the ensemble that Compare runs. Among many, a sample does, with
fewer members, and each of the others takes the relative error of the one most like it.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from peatsim.accounts.credits import uncertainty_share
from peatsim.accounts.gases import in_tco2e
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Columns, Floats, Integers, or_else, ratio
from peatsim.landscape.plans import BASELINE, PROJECT, StrataPlans
from peatsim.model.ledger import TERM_SIGNS
from peatsim.policy.ensemble import MEMBERS, band
from peatsim.policy.uncertainty import recent_ensemble

MOST_DRAWN_IN_FULL = 20
SAMPLED_STRATA = 24
SAMPLED_MEMBERS = 250


class Sums(NamedTuple):
    # The first stratum of each kind, and every stratum's kind.
    firsts: Integers
    kinds: Integers
    # By stratum.
    area_ha: Floats
    baseline_tco2e_ha: Columns
    project_tco2e_ha: Columns


class Ranges(NamedTuple):
    # The middle 90% of the landscape's net_tco2, project_net_tco2, avoided_tco2 and avoided_tco2e.
    intervals_t: dict[str, tuple[float, float]]
    # By stratum, as the crediting rules ask for it.
    uncertainty_share: Floats
    is_sampled: bool


def _lines(sums: Sums) -> dict[str, Floats]:
    """For each total, (line, stratum)."""
    before, after = (np.array(list(one.values())) for one in sums[3:])
    terms = slice(len(TERM_SIGNS))
    return {
        "net_tco2": before[terms],
        "project_net_tco2": after[terms],
        "avoided_tco2": (before - after)[terms],
        "avoided_tco2e": before - after,
    }


def _sample(
    plans: StrataPlans, sums: Sums, limit_years: Sequence[Integers], lines: dict[str, Floats]
) -> tuple[Integers, Integers]:
    """Strata that differ as much as they can, and for each stratum the nearest of them.

    They differ in what their emissions are made of, in land use, and in when they meet a limit.
    """
    both, years = plans.both, plans.both.years
    made_of = [ratio(one, np.abs(one).sum(axis=0)) for one in lines.values()]
    unlimited = [np.where(year < 0, years, year)[None] / years for year in limit_years]
    traits = np.concatenate([*made_of, *unlimited])[:, sums.firsts]
    uses = or_else(np.array([both.start["land_use"], *both.changes["land_use"]]), -1)
    classes = np.array([*uses.reshape(-1, len(sums.kinds)), plans.has_project])[:, sums.firsts]
    size_t = sums.area_ha * sum(np.abs(one).sum(axis=0) for one in lines.values())
    # Half for its part in the totals, and half because each stratum has a price of its own.
    weight = np.bincount(sums.kinds, ratio(size_t, size_t.sum())) + 1 / len(sums.firsts)

    chosen: list[int] = []
    distance, nearest = np.full(len(weight), 1e3), np.zeros(len(weight), dtype=int)
    while len(chosen) < min(SAMPLED_STRATA, len(weight)) and distance.any():
        one = int(np.argmax(distance * weight))
        away = np.abs(traits - traits[:, [one]]).sum(axis=0)
        away += (classes != classes[:, [one]]).sum(axis=0)
        nearest[away < distance] = len(chosen)
        distance = np.minimum(distance, away)
        chosen.append(one)
    return sums.firsts[chosen], nearest[sums.kinds]


def _draws(plans: StrataPlans, place: int, terms: Terms, count: int) -> dict[str, Floats]:
    before, after = (
        recent_ensemble(
            plans.scenario(place, side),
            terms.sampling,
            count,
            draws_fires=terms.rules.standard.deducts_fire_luck,
        )
        for side in (BASELINE, PROJECT)
    )
    gases_t = {line: mass_t - after.gases_t_ha[line] for line, mass_t in before.gases_t_ha.items()}
    avoided_tco2 = before.running_net_tco2_ha[-1] - after.running_net_tco2_ha[-1]
    return {
        "net_tco2": before.running_net_tco2_ha[-1],
        "project_net_tco2": after.running_net_tco2_ha[-1],
        "avoided_tco2": avoided_tco2,
        "avoided_tco2e": avoided_tco2 + sum(in_tco2e(gases_t, terms.gwp).values()),
    }


def ranges_of(
    plans: StrataPlans,
    sums: Sums,
    limit_years: Sequence[Integers],
    terms: Terms,
    each: Callable[[Callable[[Any], Any], Any], list[Any]],
) -> Ranges:
    """``each`` does some work for each of several items, as ``map`` does."""
    lines, is_sampled = _lines(sums), len(sums.firsts) > MOST_DRAWN_IN_FULL
    drawn, nearest = _sample(plans, sums, limit_years, lines) if is_sampled else sums[:2]
    count = SAMPLED_MEMBERS if is_sampled else MEMBERS
    found = each(lambda place: _draws(plans, place, terms, count), drawn)

    def errors(total: str) -> tuple[Floats, Floats]:
        """(drawn stratum, member), and how many times that error each stratum has."""
        size_t = np.abs(lines[total]).sum(axis=0)
        own_t = lines[total].sum(axis=0)[drawn, None]
        times = np.where(size_t[drawn] > 0, 1, 0)[nearest] * ratio(size_t, size_t[drawn][nearest])
        return np.array([one[total] for one in found]) - own_t, times

    intervals_t = {}
    for total, values in lines.items():
        errors_t, times = errors(total)
        weights = np.bincount(nearest, times * sums.area_ha, len(drawn))
        low_t, high_t = band(values.sum(axis=0) @ sums.area_ha + weights @ errors_t)
        intervals_t[total] = float(low_t), float(high_t)
    errors_t, times = errors("avoided_tco2e")
    low_t, high_t = (end[nearest] * times for end in band(errors_t))
    share = uncertainty_share((low_t, high_t), lines["avoided_tco2e"].sum(axis=0))
    return Ranges(intervals_t, share, is_sampled)
