"""What a project does to the land that its baseline does not: what it pays for and is screened on.

Arrays are (year, site) from year 1, or (site,). A change in the water table of less than
``Terms.full_water_change_cm`` counts as a full change on that share of the area, so that neither
cost nor credits step at the first centimetre.
"""

from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from peatsim.accounts.books import Books
from peatsim.accounts.standards import WATER_TABLE
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Flags, Floats, Integers, among, from_year_0, or_else, ratio
from peatsim.definitions.land_uses import (
    CROPS,
    DRAINED_CROPS,
    FORESTS,
    STANDING_FORESTS,
    USUAL_ROTATION_YEARS,
    WOODED,
    LandUse,
)
from peatsim.methods import Method
from peatsim.model.members import Members
from peatsim.model.schedule import has_unnamed_cover

_ROUNDING = 1e-9


class Conduct(NamedTuple):
    # (site,): 0 for a project that is its baseline, and 1 for one that clearly differs.
    effort_share: Floats
    # The share of the area whose restoration has been paid so far.
    restored_share: Floats
    # The share of the area that is managed.
    managed_share: Floats
    # (site,): the share of that land that is rewetted, or is wet and kept from being drained.
    wetted_share: Floats
    # (site,): whether the land has canals when the project starts.
    has_canals: Flags
    # (site,): whether the baseline clears plants or deepens drains.
    baseline_converts: Flags
    # (site,): whether the project grows a crop or plants trees.
    may_fertilise: Flags
    # The share of its cropland on which the water is higher than the baseline's.
    wetter_crop_share: Floats
    # (site,), by condition of eligibility: the share of the area that meets it.
    meets: dict[str, Floats]


def _mean(members: Members, values: Any) -> Floats:
    """By site, of values that all members may share."""
    return members.by_scenario(np.broadcast_to(values, (*np.shape(values)[:-1], members.count)))


def _by_member(members: Members, by_site: Any) -> Any:
    if members.blocks is None:
        return by_site
    return np.repeat(by_site, np.diff(members.blocks.first, append=members.count), axis=-1)


def _most(members: Members, values: Any) -> Floats:
    """(site,): the largest value in any year and block."""
    most = np.broadcast_to(values.max(axis=0), members.count).astype(float)
    return most if members.blocks is None else np.maximum.reduceat(most, members.blocks.first)


def _counted_share(change_cm: Floats, terms: Terms) -> Floats:
    return np.where(change_cm > _ROUNDING, np.minimum(change_cm / terms.full_water_change_cm, 1), 0)


def stands_on_canals(land_use: Integers, age_years: Floats) -> Flags:
    """Whether a drainage depth is today's. It is not under intact forest or an unplanted crop."""
    found: Flags = ((age_years > 0) | ~among(land_use, CROPS)) & ~among(land_use, {LandUse.FOREST})
    return found


def canal_depth_cm(baseline: Members, start: dict[str, Any], same_depth: Flags | bool) -> Floats:
    """(site,): how deep the land is drained before year 1; 0 if it has yet to be drained.

    ``start`` is the baseline's. With no years drained, its depth is today's unless it clears the
    land first, or is intact forest or a crop not yet planted. Those two have canals only where the
    project starts from the ``same_depth``, as each one in a landscape does.
    """
    land_use = start["land_use"].astype(int)
    stays = or_else(start["land_use_before"], land_use) == land_use
    stays = stays & (start["vegetation_cleared_tc_ha"] == 0)
    stands = stands_on_canals(land_use, start["vegetation_age_years"]) | same_depth
    is_todays = (start["peat.drained_years_ago"] == 0) & stays & stands
    before_cm = _most(baseline, baseline.depth_before_cm[None])
    today_cm: Floats = np.maximum(before_cm, start["drainage_depth_cm"] * is_todays)
    return today_cm


def _todays_depth_cm(baseline: Books, project: Books) -> Floats:
    start, starting_cm = baseline.start, project.start["drainage_depth_cm"]
    same_depth = start["drainage_depth_cm"] == starting_cm
    own_cm = _most(project.members, project.members.depth_before_cm[None])
    own_cm = own_cm * (same_depth & (start["peat.drained_years_ago"] > 0))
    today_cm: Floats = np.maximum(canal_depth_cm(baseline.members, start, same_depth), own_cm)
    # Forest that the baseline clears without naming it has its own depth, and not the crop's.
    is_forest = among(project.start["land_use"].astype(int), STANDING_FORESTS)
    forest_cm = np.maximum(starting_cm, LandUse.DRAINED_FOREST.row.usual_depth_cm)
    keeps_it: Flags = is_forest & has_unnamed_cover(start)
    return np.where(keeps_it, np.minimum(today_cm, forest_cm), today_cm)


def _depths_cm(books: Books, yearly_cm: Floats, today_cm: Floats) -> Floats:
    """(year, member) from year 0. A block keeps today's depth until its turn."""
    members = books.members
    before_cm = _by_member(members, today_cm)
    reached = np.arange(members.years)[:, None] >= members.waiting_years
    return from_year_0(before_cm, np.where(reached, yearly_cm[1:], before_cm))


def _set_fire_cm(members: Members) -> Floats:
    burnt_cm: Floats = (members.set_fire_depth_cm * members.set_fire_area_share).sum(axis=0)
    return burnt_cm


def _differs_beside_water(baseline: Books, project: Books) -> Flags:
    """The years in which the two are given different land uses, fires or rates."""

    def doings(books: Books) -> list[Floats]:
        """Only what has an effect, so that an idle input makes no project."""
        members, ledger = books.members, books.ledger
        is_measured = members.method is Method.MEASURED
        yearly = (
            members.land_use,
            ledger.counted_tc_ha[0],
            members.vegetation_cleared_tc_ha,
            members.fire_probability_per_yr * (members.drainage_depth_cm > 0),
            _set_fire_cm(members),
            members.replanting_burn_cm * (ledger.burnt_to_plant_tc_ha[1:] > 0),
            members.rotation_years * among(members.land_use, USUAL_ROTATION_YEARS),
            members.accumulation_cm_yr * (ledger.accumulation_cm[1:] > 0),
            members.parameters["measured.subsidence_cm_yr"] * is_measured,
        )
        return [_mean(members, one) for one in yearly]

    differs = np.zeros(baseline.reached_share.shape, bool)
    for ours, theirs in zip(doings(baseline), doings(project), strict=True):
        differs |= np.abs(ours - theirs) > _ROUNDING
    return differs


def _first_block(members: Members, values: Any) -> Any:
    return members.of_first_block(np.broadcast_to(values, (members.years, members.count)))


def _only_slows(baseline: Books, project: Books) -> Flags:
    """(site,): whether the baseline's conversion goes on more slowly, and leaves some land whole.

    That is clearing which the project fails to stop, and so no act of its own.
    """
    ours, theirs = baseline.reached_share, project.reached_share
    slows: Flags = (ours[0] < 1 - _ROUNDING) & (theirs[-1] < ours[-1] - _ROUNDING)
    for part in (attrgetter("land_use"), attrgetter("drainage_depth_cm"), _set_fire_cm):
        first, second = (
            _first_block(one.members, part(one.members)) for one in (baseline, project)
        )
        slows &= (first == second).all(axis=0)
    return slows


def _plants(baseline: Members, project: Members) -> Flags:
    """(site,): whether the project plants trees or a crop that the baseline does not."""
    land_use, before = project.land_use, project.land_use_before
    is_young = (project.vegetation_age_years == 0) & ~among(before, STANDING_FORESTS)
    is_new = ((land_use != before) | is_young) & among(land_use, FORESTS | CROPS)
    is_new = is_new & ~(among(before, FORESTS) & (land_use != before) & among(land_use, WOODED))
    differs = _first_block(baseline, baseline.land_use) != _first_block(project, land_use)
    found: Flags = (_first_block(project, is_new) & differs).any(axis=0)
    return found


def _plants_a_drained_crop(baseline: Members, project: Members) -> Flags:
    """(site,): whether in some year it has a newly planted one on more land than the baseline."""
    is_new = np.logical_or.accumulate(project.clears) | (project.vegetation_age_years == 0)
    found = _mean(project, np.zeros(1)) > 0
    for code in np.unique(project.land_use[among(project.land_use, DRAINED_CROPS)]):
        planted_share = _mean(project, (project.land_use == code) & is_new)
        found |= (planted_share > _mean(baseline, baseline.land_use == code) + _ROUNDING).any(0)
    return found


def _wetter_crop_share(baseline: Members, project: Members, terms: Terms) -> Floats:
    """Against the depth of the baseline's crops or, in a year when it has none, of all its land."""
    theirs, ours = among(baseline.land_use, CROPS), among(project.land_use, CROPS)
    their_share = _mean(baseline, theirs)
    crops_cm = ratio(_mean(baseline, baseline.drainage_depth_cm * theirs), their_share)
    their_cm = np.where(their_share > 0, crops_cm, _mean(baseline, baseline.drainage_depth_cm))
    wetter = _counted_share(_by_member(project, their_cm) - project.drainage_depth_cm, terms)
    return ratio(_mean(project, wetter * ours), _mean(project, ours))


def _lowered_cm(depths_cm: Floats, begun: Flags) -> Floats:
    """How far each year's water is below the highest that it has stood since the project began."""
    highest_cm = np.minimum.accumulate(np.where(begun, depths_cm[:-1], np.inf), axis=0)
    return np.maximum(depths_cm[1:] - highest_cm, 0)


def conduct_of(baseline: Books, project: Books, terms: Terms) -> Conduct:
    """The project begins in the first year in which it differs from the baseline."""
    members, today_cm = project.members, _todays_depth_cm(baseline, project)
    wanted_cm = _depths_cm(project, project.ledger.wanted_depth_cm, today_cm)
    their_cm = _depths_cm(baseline, baseline.ledger.drains_depth_cm, today_cm)
    baseline_cm = baseline.members.by_scenario(their_cm[1:])
    own_cm = members.by_scenario(_depths_cm(project, project.ledger.drains_depth_cm, today_cm)[1:])
    effort = _counted_share(np.abs(baseline_cm - own_cm), terms)
    effort = np.maximum(effort, _differs_beside_water(baseline, project))
    begun = _by_member(members, np.logical_or.accumulate(effort > 0))

    # Paid where the water is raised from where it stood, and above the baseline's.
    deepest_cm = np.maximum.accumulate(wanted_cm[:-1], axis=0)
    raised = members.by_scenario(_counted_share(deepest_cm - wanted_cm[1:], terms))
    above = _counted_share(baseline_cm - members.by_scenario(wanted_cm[1:]), terms)
    restored = np.maximum.accumulate(np.minimum(raised, above), axis=0)

    # Land that is wet and is kept from being drained needs no rewetting before it is planted.
    stays_wet = _most(members, wanted_cm >= members.parameters["wet_depth_cm"]) == 0
    wetted = np.maximum(restored[-1], above.max(axis=0) * stays_wet)
    wetted = np.minimum(ratio(wetted, project.reached_share[-1]), 1).round(9)
    burns = (_set_fire_cm(members) > 0) | (project.ledger.burnt_to_plant_tc_ha[1:] > 0)
    converts = baseline.members.clears | (np.diff(their_cm, axis=0) > _ROUNDING)
    baseline_converts = _most(baseline.members, converts) > 0
    slows = baseline_converts & _only_slows(baseline, project)
    lowered_cm, plants = _lowered_cm(wanted_cm, begun), _plants(baseline.members, members)
    their_wanted_cm = baseline.members.by_scenario(baseline.ledger.wanted_depth_cm[1:])
    # Drains that the baseline would dig as deep are not the project's doing.
    is_deeper = _mean(members, members.drainage_depth_cm) > their_wanted_cm + _ROUNDING
    too_deep = _mean(members, (lowered_cm > _ROUNDING) & (wanted_cm[1:] > WATER_TABLE.value)) > 0
    meets = {
        "keeps_water_table": 1 - _counted_share(_most(members, lowered_cm), terms),
        "burns_no_peat": 1 - _most(members, burns & begun),
        "plants_only_if_rewetted": np.where(plants, wetted, 1.0),
        "no_new_drained_crop": 1.0 - _plants_a_drained_crop(baseline.members, members),
        "water_table_40_cm": 1.0 - (too_deep & is_deeper).any(axis=0),
    }
    return Conduct(
        effort_share=effort.max(axis=0),
        restored_share=restored,
        managed_share=np.where(slows, 1.0, project.reached_share) * effort.max(axis=0),
        wetted_share=wetted,
        has_canals=(today_cm > 0) | (raised.max(axis=0) > 0),
        baseline_converts=baseline_converts,
        may_fertilise=plants | (_most(members, among(members.land_use, CROPS)) > 0),
        wetter_crop_share=_wetter_crop_share(baseline.members, members, terms),
        meets={key: np.where(slows, 1.0, share) for key, share in meets.items()},
    )
