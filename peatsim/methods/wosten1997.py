"""Wösten et al. 1997: subsidence records from Johor."""

import numpy as np

from peatsim.definitions.coefficient import FIXED, Coefficient, Driver, Relative, assumed
from peatsim.definitions.provenance import Status
from peatsim.definitions.spec import CM, CM_YR, CM_YR_M, YEARS, Spec
from peatsim.i18n import N_
from peatsim.methods.assumptions import OXIDATION_SHARE, shared_out
from peatsim.methods.record import (
    ANY_SITE,
    Conditions,
    Demand,
    Demands,
    Depth,
    Number,
    Record,
    Site,
    none_by_land_use,
)

SLOPE = Coefficient(
    "wosten_slope_cm_yr_m",
    4.0,
    Spec(
        N_("Long-term rise with depth"),
        CM_YR_M,
        0,
        20,
        source="Wösten et al. 1997",
        status=Status.UNCHECKED,
    ),
    Relative(Driver.RATE, "wosten_slope_cm_yr_m"),
)


def subsidence_cm_yr(depth_cm: Number, slope_cm_yr_m: Number | float = SLOPE.default) -> Number:
    """Wösten et al. 1997, in the long term: S = 0.04 × DD.

    >>> subsidence_cm_yr(50)
    2.0
    """
    return slope_cm_yr_m / 100 * depth_cm


# Our assumptions start here.
_OUR_FIT = N_("Our fit to unchecked period means of Wösten et al. 1997")
PULSE = Coefficient(
    "wosten_pulse_cm_yr",
    22.9,
    assumed(N_("Extra subsidence at the start"), CM_YR, 0, 60, _OUR_FIT),
    SLOPE.spread,
)
DECAY = Coefficient(
    "wosten_decay_years",
    9.26,
    assumed(N_("Time over which it fades"), YEARS, 1, 50, _OUR_FIT),
    FIXED,
)
FULL_PULSE_DEPTH = Coefficient(
    "wosten_full_pulse_depth_cm",
    50.0,
    assumed(N_("Depth that gives all of it"), CM, 10, 300, _OUR_FIT),
    FIXED,
)


def _demands(site: Site) -> Demands:
    """It adds 22.9 exp(-t / 9.26), integrated over the year and scaled by min(DD / 50, 1)."""
    pulses, decay_years, full_cm = site.pulses, site.value(DECAY), site.value(FULL_PULSE_DEPTH)
    first_year_cm = site.value(PULSE) * decay_years * -np.expm1(-1 / decay_years)
    fading = np.exp(-np.maximum(pulses.age_years, 0) / decay_years) * (pulses.age_years >= 0)
    pulse_per_cm = fading * (first_year_cm / full_cm)
    slope, share = site.value(SLOPE), site.value(OXIDATION_SHARE)

    def demand(now: Conditions) -> Demand:
        bands_cm = pulses.drained_cm(np.minimum(now.depth_cm, full_cm))
        pulse_cm = np.add.reduce(bands_cm * pulse_per_cm[now.year], axis=0)
        return shared_out(now, subsidence_cm_yr(now.depth_cm, slope) + pulse_cm, share)

    return demand


METHOD = Record(
    label=N_("Wösten 1997"),
    summary=N_("Subsidence records from Johor: an early rate that fades over decades."),
    position=4,
    is_published=True,
    valid=ANY_SITE,
    holds_dissolved_carbon=True,
    answers_to_depth=Depth.FULLY,
    answers_to_years_drained=True,
    coefficients=(SLOPE, PULSE, DECAY, FULL_PULSE_DEPTH, OXIDATION_SHARE),
    coefficients_by_land_use=none_by_land_use,
    figures=(),
    demands=_demands,
)
