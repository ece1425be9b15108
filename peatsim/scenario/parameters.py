"""The coefficients that a scenario may change: the column's own, the methods' and the plants'."""

from typing import TYPE_CHECKING, Annotated, Any

from pydantic import create_model

from peatsim import methods
from peatsim.definitions import land_uses
from peatsim.definitions.coefficient import (
    FIXED,
    Coefficient,
    Driver,
    Relative,
    assumed,
    published,
    second_hand,
)
from peatsim.definitions.factors import GUIDEBOOK, HOOIJER
from peatsim.definitions.spec import CM, SHARE, T_M3, Section
from peatsim.i18n import N_
from peatsim.methods.assumptions import WET_DEPTH
from peatsim.methods.hooijer2012 import PULSE_DEPTH

_LOSS_TAILS_OFF = N_("Loss tails off, so a threshold is needed")
# Set fires share it with wildfires.
BURN_SPREAD = Relative(Driver.BURN, "first_burn_cm")

FLOODED_HEIGHT = Coefficient(
    "flooded_height_cm",
    10.0,
    assumed(N_("Land counts as flooded within"), CM, 1, 100, _LOSS_TAILS_OFF),
    FIXED,
)
COLUMN = (
    Coefficient(
        "consolidation_share",
        0.0727,
        published(
            N_("Share of the wet peat that consolidation takes"), SHARE, 0, 0.2, HOOIJER + ", §3.5"
        ),
        FIXED,
    ),
    Coefficient(
        "consolidation_reference_depth_cm",
        70.0,
        assumed(
            N_("Depth that gives that share"),
            CM,
            20,
            300,
            N_("Consolidation is taken to grow in proportion to drainage depth"),
        ),
        PULSE_DEPTH.spread,
    ),
    Coefficient(
        "densest_peat_t_m3",
        0.4,
        published(N_("Density at which squeezing stops"), T_M3, 0.1, 1, GUIDEBOOK + ", §2.1"),
        FIXED,
    ),
    Coefficient(
        "deepening_pulse_share",
        1.0,
        assumed(
            N_("Strength of the early drop when drains go deeper"),
            SHARE,
            0,
            1,
            N_("Added depth is taken to behave as newly drained peat"),
        ),
        FIXED,
    ),
    WET_DEPTH,
    Coefficient(
        "peat_gone_cm",
        5.0,
        assumed(N_("Peat counts as gone below"), CM, 1, 50, _LOSS_TAILS_OFF),
        FIXED,
    ),
    FLOODED_HEIGHT,
)
WILDFIRE = (
    Coefficient(
        "full_fire_risk_depth_cm",
        40.0,
        assumed(
            N_("Depth from which fire risk fades to zero"),
            CM,
            1,
            150,
            N_("Peat that is wet to the surface is taken not to burn"),
        ),
        FIXED,
    ),
    *(
        Coefficient(key, cm, second_hand(label, CM, 0, 150, "Konecny et al. 2016"), BURN_SPREAD)
        for key, cm, label in (
            ("first_burn_cm", 17.0, N_("Depth of a first wildfire")),
            ("second_burn_cm", 10.0, N_("Depth of a second wildfire")),
            ("third_burn_cm", 6.0, N_("Depth of a third wildfire")),
            ("later_burn_cm", 2.0, N_("Depth of later wildfires")),
        )
    ),
)
_CROPS_DROWN = N_("A drained crop is taken to fail gradually as the water rises")
DROWNING = tuple(
    Coefficient(key, depth_cm, assumed(label, CM, 0, 150, _CROPS_DROWN), FIXED)
    for key, depth_cm, label in (
        ("crop_full_yield_depth_cm", 40.0, N_("Depth from which a drained crop earns in full")),
        ("crop_drowned_depth_cm", 10.0, N_("Depth at which it stops growing and earning")),
    )
)
# Those that do not depend on the method.
COMMON = (*COLUMN, *WILDFIRE, *land_uses.COEFFICIENTS, *DROWNING)


def _by_key() -> dict[str, Coefficient]:
    found: dict[str, Coefficient] = {}
    for one in (*(one for own in methods.COEFFICIENTS.values() for one in own), *COMMON):
        if found.setdefault(one.key, one) != one:
            raise ValueError(f"Two coefficients have the key {one.key}.")
    return found


COEFFICIENTS = _by_key()

if TYPE_CHECKING:

    class Parameters(Section):
        def __init__(self, **values: float) -> None: ...

        def __getattr__(self, key: str) -> float: ...

else:
    _FIELDS: dict[str, Any] = {
        key: (Annotated[float, one.spec], one.default)
        for key, one in COEFFICIENTS.items()
        if "." not in key
    }
    Parameters = create_model("Parameters", __base__=Section, __module__=__name__, **_FIELDS)
