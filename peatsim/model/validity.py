"""Where a method is used outside the conditions it was made for."""

from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import Flags, Floats, among
from peatsim.definitions.land_uses import FORESTS
from peatsim.model.column import THICKNESS
from peatsim.model.members import Members


class Outside(NamedTuple):
    """By member. A value is NaN where it lies within the range."""

    depth_cm: Floats
    forest_too_deep: Flags
    too_thin: Flags


def outside_range(members: Members) -> Outside:
    valid, depths_cm = members.method.record.valid, members.drainage_depth_cm
    low_cm, high_cm = valid.depth_cm
    beyond = (depths_cm > 0) & ((depths_cm < low_cm) | (depths_cm > high_cm))
    first_cm = np.take_along_axis(depths_cm, beyond.argmax(axis=0)[None], axis=0)[0]
    forest_cm = depths_cm * among(members.land_use, FORESTS)
    peat_cm = members.column[THICKNESS].sum(axis=0).round(6)
    return Outside(
        np.where(beyond.any(axis=0), first_cm, np.nan),
        forest_cm.max(axis=0) > valid.deepest_under_forest_cm,
        depths_cm.any(axis=0) & (peat_cm < 100 * valid.thinnest_peat_m),
    )
