"""The inputs that an answer rests on: their labels, how far they move, and what to measure."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import Floats
from peatsim.definitions.choices import Choice
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import CM, SHARE, YEARS
from peatsim.i18n import N_
from peatsim.scenario.peat import MAX_DRAINAGE_DEPTH_CM


class Doubt(Choice):
    DRAINAGE_DEPTH = "drainage_depth", N_("Drainage depth")
    METHOD = "method", N_("Method")
    FIRE = "fire", N_("Chance of wildfire")
    CLEARING_RATE = "clearing_rate", N_("Rate of clearing")
    DRAINS_MAINTAINED = "drains_maintained", N_("Drains in idle land and forest")
    BARE_GROUND = "bare_ground", N_("Use of bare ground")
    THICKNESS_CLASS = "thickness_class", N_("Class of peat thickness")
    YEARS_DRAINED = "years_drained", N_("Years drained")
    REWETTING_REACHED = "rewetting_reached", N_("How far the water rises")
    RESTORATION_COST = "restoration_cost", N_("Restoration cost")
    CROP_INCOME = "crop_income", N_("Income from crops")
    CROP_YIELD = "crop_yield", N_("Yield under higher water")
    RUNNING_COST = "running_cost", N_("Cost of monitoring")
    DISCOUNT_RATE = "discount_rate", N_("Discount rate")


# These move no tonne.
OF_MONEY = tuple(Doubt)[list(Doubt).index(Doubt.RESTORATION_COST) :]


class Origin(Choice):
    ASSUMED = "assumed", N_("assumed")
    PARTLY_ASSUMED = "partly_assumed", N_("partly assumed")
    OWN = "own", N_("your own")

    @classmethod
    def of(cls, is_assumed: Collection[bool]) -> "Origin":
        """From a flag for each value that is in use."""
        if all(is_assumed):
            return cls.ASSUMED
        return cls.PARTLY_ASSUMED if any(is_assumed) else cls.OWN


class Advice(NamedTuple):
    """What to measure. ``field_view`` is the view of Field data that reads it, if there is one."""

    text: str
    field_view: str | None


ADVICE = {
    Doubt.DRAINAGE_DEPTH: Advice(
        N_("Read dipwells for a year, at three places or more in each land use."), "dipwells"
    ),
    Doubt.METHOD: Advice(
        N_("Read subsidence poles on your own land for a few years, and use that rate."), "sinking"
    ),
    Doubt.FIRE: Advice(
        N_("Find out how often this land has burnt, from maps of burnt area."), None
    ),
    Doubt.CLEARING_RATE: Advice(
        N_("Compare land cover maps of two years, to see how fast the forest goes."), None
    ),
    Doubt.DRAINS_MAINTAINED: Advice(
        N_("Ask who dredges the canals, and see in dipwells whether the water is coming up."),
        "dipwells",
    ),
    Doubt.BARE_GROUND: Advice(
        N_("Lay the concessions over the bare ground, or see whether it is replanted."), None
    ),
    Doubt.THICKNESS_CLASS: Advice(N_("Probe the peat, first where it is thinnest."), "probes"),
    Doubt.YEARS_DRAINED: Advice(
        N_("Find out when the canals were dug, or measure how fast the land sinks today."),
        "sinking",
    ),
    Doubt.REWETTING_REACHED: Advice(
        N_("Read dipwells between the canals, before and after the first blocks are built."),
        "dipwells",
    ),
    Doubt.RESTORATION_COST: Advice(N_("Get a quote for the dams that this land needs."), None),
    Doubt.CROP_INCOME: Advice(N_("Ask the owners what a hectare earns them."), None),
    Doubt.CROP_YIELD: Advice(N_("Compare the harvests of wetter and drier blocks."), None),
    Doubt.RUNNING_COST: Advice(N_("Ask a project nearby what its monitoring costs."), None),
    Doubt.DISCOUNT_RATE: Advice(N_("Ask the funder which rate they use."), None),
}


def _ours(label: str, value: float, unit: str, reason: str) -> Figure:
    return Figure(label, value, unit, reason, Status.ASSUMPTION)


_A_WIDE_GUESS = N_("A wide but plausible end, for showing what an answer rests on")
DEPTH_SCATTER = Figure(
    N_("Scatter of drainage depth within a land use"),
    20,
    CM,
    N_("Evans et al. 2019: 17 cm under acacia, and 22 cm under forest"),
    Status.SECOND_HAND,
)
FACTOR = _ours(N_("Factor between a given rate or age and each of its ends"), 2, "", _A_WIDE_GUESS)
TRIED_LOSS = _ours(N_("Yearly forest loss tried where none is given"), 1, "%", _A_WIDE_GUESS)
SLOW_CLEARING = _ours(N_("Time tried for a clearing that is sudden"), 10, YEARS, _A_WIDE_GUESS)
OPEN_CLASS = _ours(N_("Top of an open thickness class, over its lower end"), 2, "", _A_WIDE_GUESS)
FEWEST_YEARS = _ours(N_("Fewest years drained, where they are assumed"), 1, YEARS, _A_WIDE_GUESS)
MOST_YEARS = _ours(N_("Most years drained, where they are assumed"), 30, YEARS, _A_WIDE_GUESS)
RISE_REACHED = _ours(
    N_("Share of the planned rise of the water that a weak project reaches"),
    0.5,
    SHARE,
    N_("Canal blocks may raise the water far less than planned (Urzainki et al. 2023)"),
)
LOWER_YIELD = _ours(N_("Yield tried under higher water"), 80, "%", _A_WIDE_GUESS)
FIGURES = (
    *(DEPTH_SCATTER, FACTOR, TRIED_LOSS, SLOW_CLEARING),
    *(OPEN_CLASS, FEWEST_YEARS, MOST_YEARS, RISE_REACHED, LOWER_YIELD),
)


def moved_depth_cm(depth_cm: Floats, sign: int, error_cm: Floats | float = np.nan) -> Floats:
    """By its standard error, or else by the usual scatter. Undrained land stays undrained.

    >>> moved_depth_cm(np.array([0, 10, 60, 9.5]), -1, np.array([np.nan] * 3 + [2])).tolist()
    [0.0, 0.0, 40.0, 7.5]
    """
    step_cm = np.where(np.isnan(error_cm), DEPTH_SCATTER.value * (depth_cm > 0), error_cm)
    moved_cm: Floats = np.clip(depth_cm + sign * step_cm, 0, MAX_DRAINAGE_DEPTH_CM)
    return moved_cm


def _next_above(values: Floats, baseline: Floats, among: Floats) -> Floats:
    """Of ``among``, what stands where the least baseline value at or above each value does.

    Where all are below, it is where the highest does. The first axis counts the baseline's values.
    """
    gaps = np.nan_to_num(baseline - values, nan=-np.inf)
    rows = np.where(gaps >= 0, gaps, 1e6 - gaps).argmin(axis=0)
    found: Floats = np.take_along_axis(np.broadcast_to(among, gaps.shape), rows[None], 0)[0]
    return found


def following(values: Floats, baseline: Floats, moved: Floats) -> Floats:
    """A project's values, once the baseline's (value, site) have been ``moved``.

    What it shares with the baseline moves too. A target of its own stays, but a project that was
    to raise the water does not dig deeper to reach it.

    >>> following(np.array([60.0, 50, 10]), np.array([[60.0]]), np.array([[40.0]])).tolist()
    [40.0, 40.0, 10.0]
    """
    before, after = (_next_above(values, baseline, one) for one in (baseline, moved))
    apart = np.where(values < before, np.minimum(values, after), np.maximum(values, after))
    return np.where(values == before, after, apart)
