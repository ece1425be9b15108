"""How many points a survey needs."""

import math
from dataclasses import dataclass

from peatsim.field.checks import within
from peatsim.field.factors import AREA_PER_POINT
from peatsim.i18n import _

_REFERENCE_SCALE = 10_000


@dataclass(frozen=True)
class SamplingPlan:
    points: int
    area_per_point_ha: float
    spacing_m: float


def plan_sampling(area_ha: float, map_scale: float) -> SamplingPlan:
    """A square grid for a map at 1:``map_scale`` (Agus et al. 2011, §3.1).

    The guidebook lists four scales. Each has a point for a square centimetre of map, and we use
    that rule for any other.

    >>> plan_sampling(6000, 50_000)
    SamplingPlan(points=240, area_per_point_ha=25.0, spacing_m=500.0)
    """
    within(_("Study area (ha)"), area_ha, 0.0001)
    within(_("Map scale"), map_scale, 1000, 1_000_000)
    each_ha = AREA_PER_POINT.value * (map_scale / _REFERENCE_SCALE) ** 2
    return SamplingPlan(math.ceil(round(area_ha / each_ha, 9)), each_ha, 100 * math.sqrt(each_ha))
