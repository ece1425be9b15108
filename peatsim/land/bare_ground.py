"""Bare ground is idle land, or a plantation between harvests. Only the user knows which."""

import pandas as pd

from peatsim.definitions.choices import Choice
from peatsim.definitions.land_uses import LandUse
from peatsim.i18n import N_

ASKED_ABOVE_SHARE = 0.05
# The columns of the strata that may say "bare ground".
USE_COLUMNS = ["land_use", "converted_land_use"]


class BareGround(Choice):
    """What bare ground is. A plantation has the key of its land use."""

    IDLE = "idle", N_("Idle land")
    ACACIA = "acacia", N_("Acacia between harvests")
    OIL_PALM = "oil_palm", N_("Oil palm being replanted")


def doubtful_share(strata: pd.DataFrame) -> float:
    """The share of the strata's area that is bare ground, or 0 if it is too little to ask about."""
    area_ha = strata["area_ha"]
    bare_ha = area_ha[strata["land_use"] == LandUse.BARE_GROUND.value].sum()
    return float(bare_ha / area_ha.sum()) if bare_ha > ASKED_ABOVE_SHARE * area_ha.sum() else 0.0


def likely_plantation(strata: pd.DataFrame) -> BareGround:
    """Acacia is felled five times as often as oil palm, so it leaves more ground bare."""
    uses = set(strata["land_use"])
    return BareGround.OIL_PALM if "oil_palm" in uses and "acacia" not in uses else BareGround.ACACIA


def with_bare_ground_as(strata: pd.DataFrame, answer: BareGround | None) -> pd.DataFrame:
    """The rows of ``Strata.frame``, with a plantation in place of bare ground if it is one.

    Felling or replanting it between two cover maps is then no conversion.
    """
    if answer is None or answer is BareGround.IDLE:
        return strata
    is_bare = strata[USE_COLUMNS] == LandUse.BARE_GROUND.value
    today, later = (strata[key].mask(is_bare[key], answer.value) for key in USE_COLUMNS)
    later = later.mask(is_bare.any(axis=1) & (later == today), "")
    return strata.assign(land_use=today, converted_land_use=later)
