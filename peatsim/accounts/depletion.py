"""When a baseline's peat runs out by the crediting rules: its depth over its rate of loss."""

from dataclasses import replace
from itertools import islice

import numpy as np

from peatsim.accounts.standards import Rules
from peatsim.definitions.arrays import Floats, first_year, ratio
from peatsim.methods.record import Depth
from peatsim.model.column import THICKNESS
from peatsim.model.engine import flows_by_year
from peatsim.model.ledger import Ledger
from peatsim.model.members import Members
from peatsim.model.thresholds import past_thresholds

_ENDLESS_PEAT_CM = 1e5
_LATE_YEARS = 50
_CLEAR_CM = 50
_NO_LOSS_CM_YR = 1e-6


def unhindered(members: Members) -> Members:
    """As if neither the peat's base nor the drainage base slowed the loss."""
    lowest = members.column[:, -1:]
    endless = np.concatenate([members.column, lowest * _ENDLESS_PEAT_CM / lowest[THICKNESS]], 1)
    # Consolidation grows with the wet peat, so it is kept to that of the real thickness.
    peat_cm = members.column[THICKNESS].sum(axis=0)
    wet_cm = np.maximum(peat_cm - members.drainage_depth_cm.max(axis=0), 0)
    share = members.parameters["consolidation_share"] * wet_cm / (wet_cm + _ENDLESS_PEAT_CM)
    return replace(
        members,
        column=endless,
        height_above_base_cm=np.array([np.inf]),
        parameters={**members.parameters, "consolidation_share": share},
    )


def depletable_cm(members: Members, rules: Rules) -> Floats:
    peat_cm: Floats = members.column[THICKNESS].sum(axis=0)
    if rules.standard.depletes_whole_peat:
        return peat_cm
    return np.minimum(peat_cm, members.height_above_base_cm)


def years_to_lose(members: Members, depth_cm: Floats, within_years: int | None = None) -> Floats:
    """By subsidence and fire; infinite if never, or not ``within_years``, which is quicker."""
    left_cm = depth_cm + np.zeros(members.count)
    years, losses_cm = np.full(members.count, np.inf), []
    for passed, flows in enumerate(islice(flows_by_year(unhindered(members)), within_years)):
        loss_cm = flows.oxidation_cm + flows.compaction_cm + flows.consolidation_cm + flows.burn_cm
        ends = np.isinf(years) & (loss_cm > 0) & (loss_cm >= left_cm)
        years[ends] = passed + ratio(left_cm, loss_cm)[ends]
        left_cm -= loss_cm
        losses_cm.append(loss_cm)
        if np.isfinite(years).all():
            break
    if within_years is None:
        late_cm_yr = np.mean(losses_cm[-_LATE_YEARS:], axis=0)
        # Where nobody dredges, the loss dies away, unless the method takes no heed of the water.
        ignores_water = members.method.record.answers_to_depth is Depth.NOT_AT_ALL
        goes_on = ignores_water | members.drains_maintained[-1]
        later = np.isinf(years) & (late_cm_yr > _NO_LOSS_CM_YR) & goes_on
        years[later] = members.years + ratio(left_cm, late_cm_yr)[later]
    return years.round(6)


def years_to_still_water(members: Members, ledger: Ledger, rules: Rules) -> Floats:
    """Where the whole depth counts, a water table that stops oxidation ends the time too."""
    flooded_year = first_year(past_thresholds(members, ledger)["flooded"])
    counts = (flooded_year >= 0) & rules.standard.depletes_whole_peat
    # Part of the way through that year, so that a centimetre does not gain or lose all of it.
    spare_cm = ledger.height_above_base_cm - members.parameters["flooded_height_cm"]
    rows = np.maximum([flooded_year - 1, flooded_year], 0)
    before_cm, after_cm = np.where(counts, np.take_along_axis(spare_cm, rows, axis=0), 0)
    part = ratio(np.maximum(before_cm, 0), before_cm - after_cm)
    return np.where(counts, rows[0] + part, np.inf)


def undepleted_share(members: Members, ledger: Ledger, rules: Rules, years: int) -> Floats:
    """(year, scenario), from year 1: the share of area and year whose soil earns credits."""
    lasts_years = years_to_still_water(members, ledger, rules)
    # Where the bottom and the base stayed well below the water, the ledger shows that it lasts.
    room_cm = np.minimum(ledger.peat_thickness_cm, ledger.height_above_base_cm).min(axis=0)
    if len(near := np.flatnonzero(room_cm < ledger.wanted_depth_cm.max(axis=0) + _CLEAR_CM)):
        some = members.take(near)
        lasts_years[near] = np.minimum(
            lasts_years[near], years_to_lose(some, depletable_cm(some, rules), years)
        )
    return members.by_scenario(np.clip(lasts_years - np.arange(years)[:, None], 0, 1))
