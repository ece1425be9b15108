"""A number that a scenario may change, with its origin and the way an ensemble draws it."""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from peatsim.definitions.choices import Choice
from peatsim.definitions.provenance import Status
from peatsim.definitions.spec import Spec
from peatsim.i18n import N_


class Driver(Choice):
    """A group of inputs that are drawn."""

    PEAT = "peat", N_("Peat density and carbon")
    RATE = "rate", N_("The method's rate of loss")
    SHARES = "shares", N_("Oxidation and root shares")
    CLEARED = "cleared", N_("Vegetation cleared")
    GROWTH = "growth", N_("Plant growth")
    BURN = "burn", N_("Burn depth")
    FIRES = "fires", N_("Whether wildfires happen")
    GASES = "gases", N_("Factors for other gases")


class Fixed(NamedTuple):
    """Not drawn."""


class Relative(NamedTuple):
    """Log-normal, by the assumed spread if none is published. Those of one name move together."""

    driver: Driver
    name: str
    relative_sd: float | None = None


class Share(NamedTuple):
    """Normal in log odds, so within 0-1. Those of one name move together."""

    driver: Driver
    name: str


class Interval(NamedTuple):
    """By the 95% interval of its ``Spec``."""

    driver: Driver


class Regression(NamedTuple):
    """The slope of a fitted line, which is drawn together with its intercept."""

    name: str
    intercept_key: str
    intercept_error_cm_yr: float
    slope_error_cm_yr_m: float
    mean_depth_m: float

    @property
    def correlation(self) -> float:
        """In least squares, cov(intercept, slope) = -mean(x) var(slope)."""
        return -self.mean_depth_m * self.slope_error_cm_yr_m / self.intercept_error_cm_yr


Spread: TypeAlias = Fixed | Relative | Share | Interval | Regression
FIXED = Fixed()


@dataclass(frozen=True)
class Coefficient:
    """``key`` is its name under ``parameters`` in a file, unless it names a section of its own."""

    key: str
    default: float
    spec: Spec
    spread: Spread

    def __post_init__(self) -> None:
        if not (self.spec.source and self.spec.status):
            raise ValueError(f"{self.key} needs a source and a status.")


def published(label: str, unit: str, low: float, high: float, source: str) -> Spec:
    return Spec(label, unit, low, high, source=source, status=Status.PUBLISHED)


def second_hand(label: str, unit: str, low: float, high: float, source: str) -> Spec:
    return Spec(label, unit, low, high, source=source, status=Status.SECOND_HAND)


def assumed(label: str, unit: str, low: float, high: float, reason: str) -> Spec:
    return Spec(label, unit, low, high, source=reason, status=Status.ASSUMPTION)
