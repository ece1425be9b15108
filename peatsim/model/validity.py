"""Where a method is used outside the conditions it was made for."""

from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import Flags, Floats, among, ratio
from peatsim.definitions.land_uses import FORESTS
from peatsim.model.column import MASS, T_HA_PER_CM_AT_1_T_M3, THICKNESS, above, totals
from peatsim.model.members import Members

_SAMPLED_CM = 100


class Outside(NamedTuple):
    """By member. A value is NaN where it lies within the range."""

    depth_cm: Floats
    forest_too_deep: Flags
    too_thin: Flags
    bulk_density_t_m3: Floats


def _sampled_density_t_m3(members: Members) -> Floats:
    """The mean of the metre below the deepest water table, or of the last metre."""
    column, peat_cm = members.column, members.column[THICKNESS].sum(axis=0)
    water_cm = np.maximum(members.drainage_depth_cm.max(axis=0), members.past_drainage_depth_cm)
    foot_cm = np.minimum(water_cm + _SAMPLED_CM, peat_cm)
    sample = totals(above(column, foot_cm) - above(column, foot_cm - _SAMPLED_CM))
    return (ratio(sample[MASS], sample[THICKNESS]) / T_HA_PER_CM_AT_1_T_M3).round(9)


def outside_range(members: Members) -> Outside:
    valid, depths_cm = members.method.record.valid, members.drainage_depth_cm
    low_cm, high_cm = valid.depth_cm
    beyond = (depths_cm > 0) & ((depths_cm < low_cm) | (depths_cm > high_cm))
    first_cm = np.take_along_axis(depths_cm, beyond.argmax(axis=0)[None], axis=0)[0]
    forest_cm = depths_cm * among(members.land_use, FORESTS)
    peat_cm = members.column[THICKNESS].sum(axis=0).round(6)
    least_t_m3, _usual, most_t_m3 = valid.bulk_density_t_m3
    density_t_m3 = _sampled_density_t_m3(members)
    unlike = depths_cm.any(axis=0) & ((density_t_m3 < least_t_m3) | (density_t_m3 > most_t_m3))
    return Outside(
        np.where(beyond.any(axis=0), first_cm, np.nan),
        forest_cm.max(axis=0) > valid.deepest_under_forest_cm,
        depths_cm.any(axis=0) & (peat_cm < 100 * valid.thinnest_peat_m),
        np.where(unlike, density_t_m3, np.nan),
    )
