"""Loss tails off as peat runs out or floods, so the ends are told by thresholds."""

from collections.abc import Mapping

from peatsim.definitions.arrays import Floats, Integers, first_year
from peatsim.definitions.factors import PEAT_SOIL_MINIMUM_CM
from peatsim.model.ledger import Ledger

_ROUNDING_CM = 1e-6


def threshold_years(ledger: Ledger, parameters: Mapping[str, Floats]) -> dict[str, Integers]:
    """Each member's first year past each threshold, or -1."""
    not_held = ledger.drainage_depth_cm < ledger.wanted_depth_cm - _ROUNDING_CM
    return {
        "not_peat_soil_year": first_year(ledger.peat_thickness_cm < PEAT_SOIL_MINIMUM_CM),
        "peat_gone_year": first_year(ledger.peat_thickness_cm < parameters["peat_gone_cm"]),
        "depth_not_held_year": first_year(not_held),
        "drainage_limit_year": first_year(
            (ledger.height_above_base_cm < ledger.wanted_depth_cm - _ROUNDING_CM)
            & (ledger.wanted_depth_cm > 0)
        ),
        "flooded_year": first_year(ledger.height_above_base_cm <= parameters["flooded_height_cm"]),
    }
