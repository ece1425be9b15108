"""Fire burns the real layers from the top."""

from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import ONE, Floats
from peatsim.model.column import share_above, totals
from peatsim.model.members import Members

_SUCCESSIVE_BURNS = ("first_burn_cm", "second_burn_cm", "third_burn_cm", "later_burn_cm")


class Burn(NamedTuple):
    depth_cm: Floats
    area_share: Floats


def set_fires(members: Members) -> list[list[Burn]]:
    """Each year's fires that the user set."""
    years: list[list[Burn]] = [[] for _ in range(members.years)]
    for depth_cm, share in zip(members.set_fire_depth_cm, members.set_fire_area_share, strict=True):
        for year in np.flatnonzero(share.any(axis=1)):
            years[year].append(Burn(depth_cm[year], share[year]))
    return years


def fire_history(members: Members) -> Floats:
    """Shares of the area that have burnt 0, 1, 2, and 3 or more times: (4, member)."""
    most = len(_SUCCESSIVE_BURNS) - 1
    history: Floats = np.arange(most + 1)[:, None] == np.minimum(members.previous_fires, most)
    return history * np.ones(members.count)


def successive_depths_cm(members: Members) -> Floats:
    return np.array(np.broadcast_arrays(*(members.parameters[key] for key in _SUCCESSIVE_BURNS)))


def wildfire(
    members: Members, year: int, water_table_cm: Floats, history: Floats, depths_cm: Floats
) -> Burn:
    """The year's chance fire: its expected value, or all or nothing where there are draws."""
    dryness = np.minimum(water_table_cm / members.parameters["full_fire_risk_depth_cm"], ONE)
    chance = members.fire_probability_per_yr[year] * dryness
    if members.fire_draws is not None:
        chance = (members.fire_draws[year] < chance).astype(float)
    return Burn(np.add.reduce(history * np.minimum(depths_cm, water_table_cm), axis=0), chance)


def burn(column: Floats, history: Floats, fire: Burn) -> tuple[Floats, Floats, Floats]:
    """Guidebook chapter 4: the burnt volume times its carbon density.

    Returns the new column, the new history, and the thickness, mass and carbon burnt.
    """
    burnt = column * (share_above(column, fire.depth_cm) * fire.area_share)
    burnt_again = history[:-1] * (fire.area_share * (fire.depth_cm > 0))
    history = history.copy()
    history[:-1] -= burnt_again
    history[1:] += burnt_again
    return column - burnt, history, totals(burnt)
