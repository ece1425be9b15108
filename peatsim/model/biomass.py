"""Plants: what is cleared (Ea) and what the next land use stores (Sa).

None of this depends on the peat, so all years are worked out at once.
"""

from dataclasses import dataclass

import numpy as np

from peatsim.definitions.arrays import Flags, Floats, among, by_land_use, last_marked, ratio
from peatsim.definitions.land_uses import STANDING_FORESTS, USUAL_ROTATION_YEARS
from peatsim.definitions.plants import YOUNG_YEARS
from peatsim.model.members import Members


@dataclass(frozen=True)
class Growth:
    """Arrays (year, member), from year 1."""

    cleared_tc_ha: Floats
    credited_tc_ha: Floats
    standing_tc_ha: Floats
    age_years: Floats
    replanted: Flags
    # (member,): what stands on the site before year 1.
    starting_tc_ha: Floats


def time_averaged_tc_ha(growth_tc_ha_yr: Floats, mature_tc_ha: Floats, years: Floats) -> Floats:
    """The mean stock over a rotation of steady growth that stops at the mature stock.

    >>> time_averaged_tc_ha(np.array(3.2), np.array(162.0), np.array([25.0, 20.0]))
    array([40., 32.])
    """
    growing_years = np.minimum(ratio(mature_tc_ha, growth_tc_ha_yr), years)
    return growth_tc_ha_yr * growing_years * (1 - growing_years / (2 * years))


def _curves(members: Members) -> tuple[Floats, Floats, Floats]:
    """Growth while young, growth after that, and the mature stock."""
    given = members.parameters

    def part(at: int) -> Floats:
        return by_land_use(members.land_use, lambda use: given[use.row.plants[at].key])

    return part(0), part(1), part(2)


def grow(members: Members) -> Growth:
    """Credit follows the standing stock up to its time average, and is released by a new use."""
    young_tc_ha_yr, old_tc_ha_yr, mature_tc_ha = _curves(members)

    def stock_tc_ha(age_years: Floats) -> Floats:
        young_years = np.minimum(age_years, YOUNG_YEARS)
        grown = young_tc_ha_yr * young_years + old_tc_ha_yr * (age_years - young_years)
        return np.minimum(grown, mature_tc_ha)

    rotates = among(members.land_use, USUAL_ROTATION_YEARS)
    earns_credit = ~among(members.land_use, STANDING_FORESTS)
    rotation_years = members.rotation_years
    land_use, cycle_years = np.broadcast_arrays(members.land_use, rotation_years * rotates)
    planted = np.zeros(land_use.shape, dtype=bool)
    planted[1:] = (land_use[1:] != land_use[:-1]) | (cycle_years[1:] != cycle_years[:-1])
    planted_in = last_marked(planted)
    # Age at the start of each year, counted through replantings.
    since_years = np.arange(members.years)[:, None] - planted_in
    since_years = since_years + members.vegetation_age_years * (planted_in == 0)
    # Not ``%``, which is slow on floats.
    cycle_age_years = since_years - np.floor(since_years / rotation_years) * cycle_years

    average_tc_ha = time_averaged_tc_ha(young_tc_ha_yr, mature_tc_ha, rotation_years)
    ceiling_tc_ha = np.where(rotates, average_tc_ha, mature_tc_ha) * earns_credit
    credited_tc_ha = np.minimum(stock_tc_ha(since_years + 1), ceiling_tc_ha)
    credited_tc_ha = credited_tc_ha - np.minimum(stock_tc_ha(since_years), ceiling_tc_ha)

    released_tc_ha = np.zeros(credited_tc_ha.shape)
    if planted.any():
        earlier_tc_ha = np.cumsum(credited_tc_ha, axis=0) - credited_tc_ha
        settled_tc_ha = np.maximum.accumulate(earlier_tc_ha * planted, axis=0)
        released_tc_ha[1:] = np.diff(settled_tc_ha, axis=0)
    kept_tc_ha = np.where(earns_credit, stock_tc_ha(cycle_age_years), mature_tc_ha)[0]
    cleared_first_tc_ha = members.vegetation_cleared_tc_ha[0]
    starting_tc_ha, standing_tc_ha = np.broadcast_arrays(
        np.where(cleared_first_tc_ha > 0, cleared_first_tc_ha, kept_tc_ha),
        stock_tc_ha(cycle_age_years + 1),
    )
    return Growth(
        cleared_tc_ha=members.vegetation_cleared_tc_ha + released_tc_ha,
        credited_tc_ha=credited_tc_ha,
        standing_tc_ha=standing_tc_ha,
        starting_tc_ha=starting_tc_ha[0],
        age_years=cycle_age_years + 1,
        replanted=rotates & (cycle_age_years == 0) & (since_years > 0),
    )
