"""Where a figure comes from, and how far it was checked."""

from dataclasses import dataclass
from enum import Enum

from peatsim.i18n import N_, _


class Status(Enum):
    PUBLISHED = N_("read in the publication")
    SECOND_HAND = N_("second-hand")
    UNCHECKED = N_("unchecked")
    CALIBRATED = N_("calibrated by us")
    ASSUMPTION = N_("our assumption")

    @property
    def label(self) -> str:
        return _(self.value)


@dataclass(frozen=True)
class Figure:
    """A sourced number. Mark its label and unit, and any words in its source, with ``N_``."""

    label: str
    value: float
    unit: str
    source: str
    status: Status
    interval_95: tuple[float, float] | None = None
