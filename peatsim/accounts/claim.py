"""What a project may claim against its baseline, before any price or percentage is applied.

Arrays are per hectare, and (year, site) from year 1 unless they are marked (site,). Tonnes are of
CO2e. A landscape keeps a claim for every kind of site, so shares are held in single precision.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peatsim.accounts import peat_rules
from peatsim.accounts.books import LINES, Books, Pools
from peatsim.accounts.conduct import conduct_of
from peatsim.accounts.crop_income import IS_DRAINED, harvests_of
from peatsim.accounts.depletion import undepleted_share
from peatsim.accounts.presumptions import PRESUMPTIONS
from peatsim.accounts.standards import NEGLIGIBLE_T_HA
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Flags, Floats
from peatsim.model.ledger import TERM_SIGNS

Singles = NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Claim:
    """It depends only on ``Terms.physical``. The last axis of every array is the site."""

    # Eq. 10, and all gases.
    avoided_tco2: Floats
    avoided_tco2e: Floats
    # (line, site): what each of ``PRESUMPTIONS`` takes from what is avoided of ``LINES``, or 0
    # where it does not lower the claim.
    presumed_tco2e: dict[str, Floats]
    # The running total of what the presumptions and the rules for peat leave.
    running_tco2e: Floats
    # (site,): what each of those rules takes, in the order taken. ``fire`` is negative if it adds.
    taken_tco2e: dict[str, Floats]
    # (site,): the last running total, by source: ``peat``, ``forest`` kept and ``plants`` grown.
    sources_tco2e: dict[str, Floats]
    # The running totals of the last two, which only say when their credits fall.
    timing_tco2e: dict[str, Singles]
    # (site,): the parts of the peat's total that are carbon kept in the ground, and fire premium.
    peat_stock_tco2e: Floats
    fire_premium_tco2e: Floats
    # (site,): how much more the project's peat holds in year 100, and whether that is enough.
    stock_cap_tco2: Floats
    keeps_enough: Flags
    # (site,): the share of the area that burnt in the years before the project.
    burnt_share: Floats
    # (crop, year, site): as ``harvests_of`` gives them.
    baseline_harvests: Singles
    project_harvests: Singles
    # The share of the area whose restoration has been paid so far, and the share being managed.
    restored_share: Singles
    managed_share: Singles
    # As in ``Conduct``.
    wetter_crop_share: Singles
    # (site,): as in ``Conduct``.
    effort_share: Floats
    has_canals: Flags
    baseline_converts: Flags
    may_fertilise: Flags
    meets: dict[str, Floats]

    @property
    def wets_a_crop(self) -> Flags:
        """(site,): whether the project harvests the baseline's drained crop with higher water."""
        harvests = (self.baseline_harvests * self.project_harvests)[IS_DRAINED].sum(axis=0)
        found: Flags = (harvests * self.wetter_crop_share).any(axis=0)
        return found


def _grown_tco2(baseline: Books, project: Books) -> Floats:
    """The running stock of the project's plants above both the start's and the baseline's."""
    baseline_gain, project_gain = (-one.pools.plants.cumsum(axis=0) for one in (baseline, project))
    grown: Floats = np.maximum(project_gain - np.maximum(baseline_gain, 0), 0)
    return grown


def _taken_in_turn(avoided_tco2e: Floats, taken: dict[str, Floats]) -> dict[str, Floats]:
    """No rule takes more than is left."""
    found = {}
    for rule, amount in taken.items():
        after_tco2e = avoided_tco2e - amount
        step = np.maximum(avoided_tco2e, 0) - np.maximum(after_tco2e, 0)
        found[rule], avoided_tco2e = np.where(np.abs(step) > NEGLIGIBLE_T_HA, step, 0), after_tco2e
    return found


def _as_presumed(
    baseline: Books, project: Books, allowed_of: Callable[[Floats], peat_rules.Allowed]
) -> tuple[peat_rules.Allowed, dict[str, Floats]]:
    """What the rules leave on the land as Verra takes it, and the claim's ``presumed_tco2e``.

    ``allowed_of`` takes both sides' pools. A presumption holds for both, but never raises the
    claim: in each year that is the least under any mix of them. What each then takes is a deduction
    after those of the rules for peat.
    """
    mixes = [np.array([baseline.pools, project.pools])]
    left, none = allowed_of(mixes[0]), np.zeros(mixes[0].shape[-1])
    taken = dict.fromkeys(PRESUMPTIONS, none)
    presumed_tco2e = dict.fromkeys(PRESUMPTIONS, np.zeros((len(LINES), len(none))))
    for key, to_baseline in baseline.presumed.items():
        to_project, before_tco2e = project.presumed[key], left.total
        added = np.array([to_baseline.pools, to_project.pools])
        for pools in [mix + added for mix in mixes if added.any()]:
            mixes.append(pools)
            left = left.at_most(allowed_of(pools))
        taken[key] = before_tco2e - left.total
        lost_tco2e = to_project.lines_tco2e - to_baseline.lines_tco2e
        presumed_tco2e[key] = lost_tco2e * (taken[key] > NEGLIGIBLE_T_HA)
    return left._replace(taken=left.taken | taken), presumed_tco2e


def claim_of(baseline: Books, project: Books, terms: Terms) -> Claim:
    """The two hold the same sites in the same order, for the same period."""
    avoided = {line: one - project.lines_tco2e[line] for line, one in baseline.lines_tco2e.items()}
    avoided_tco2e: Any = sum(avoided.values())
    avoided_tco2: Any = sum(avoided[term] for term in TERM_SIGNS)
    conduct, members = conduct_of(baseline, project, terms), baseline.members
    fire_per_yr = baseline.start["fire_probability_per_yr"] + np.zeros(avoided_tco2.shape[1])
    burnt = peat_rules.burnt_share(fire_per_yr, terms)
    undepleted = undepleted_share(members, baseline.ledger, terms.rules, members.years)

    def sides(pools: Any) -> list[peat_rules.Side]:
        return [
            peat_rules.Side(Pools(*own), side.peat_at_start_tco2, side.peat_in_year_100_tco2)
            for own, side in zip(pools, (baseline, project), strict=True)
        ]

    def allowed_of(pools: Floats) -> peat_rules.Allowed:
        before, after = sides(pools)
        return peat_rules.allowed(before, after, undepleted, burnt, terms)

    left, presumed_tco2e = _as_presumed(baseline, project, allowed_of)
    before, after = sides([baseline.pools, project.pools])
    grown = _grown_tco2(baseline, project)
    # Under VM0007 growth on peat earns only together with rewetting, whether it is planted or not.
    dry_growth = grown * (1 - conduct.wetted_share) * terms.rules.standard.screens_eligibility
    of_plants = {"forest": left.plants - grown, "plants": grown - dry_growth}
    taken = left.taken | {"dry_growth": dry_growth[-1]}
    return Claim(
        avoided_tco2=avoided_tco2,
        avoided_tco2e=avoided_tco2e,
        presumed_tco2e=presumed_tco2e,
        running_tco2e=left.soil + left.plants - dry_growth,
        taken_tco2e=_taken_in_turn(avoided_tco2e.sum(axis=0), taken),
        sources_tco2e={
            key: one[-1].copy() for key, one in {"peat": left.soil, **of_plants}.items()
        },
        timing_tco2e={key: one.astype(np.float32) for key, one in of_plants.items()},
        peat_stock_tco2e=left.soil_stock,
        fire_premium_tco2e=left.premium,
        stock_cap_tco2=np.maximum(
            project.peat_in_year_100_tco2 - baseline.peat_in_year_100_tco2, 0
        ),
        keeps_enough=peat_rules.keeps_enough(before, after, terms),
        burnt_share=burnt,
        baseline_harvests=harvests_of(members, baseline.ledger).astype(np.float32),
        project_harvests=harvests_of(project.members, project.ledger).astype(np.float32),
        restored_share=conduct.restored_share.astype(np.float32),
        managed_share=conduct.managed_share.astype(np.float32),
        effort_share=conduct.effort_share,
        has_canals=conduct.has_canals,
        baseline_converts=conduct.baseline_converts,
        may_fertilise=conduct.may_fertilise,
        wetter_crop_share=conduct.wetter_crop_share.astype(np.float32),
        meets=conduct.meets,
    )
