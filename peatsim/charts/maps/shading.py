"""Values sorted into a few coloured classes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from peatsim.formatting import plain
from peatsim.i18n import _

# It darkens step by step, so its order survives colour blindness and a grey printer.
HEAT = ("#FFF3B8", "#FDD272", "#F8A24A", "#E86C3A", "#BF3942", "#76184A")
SAND = "#F1E8CF"
# Of the land and years. The rest share the top class, so that one fire does not pale the map.
_SHARE_ON_SCALE = 0.97


class Shade(NamedTuple):
    label: str
    colour: str
    stripe: str | None = None


class Panel(NamedTuple):
    """Arrays are (step, stratum). Each step has a reading, and each stratum a remark."""

    title: str
    classes: NDArray[Any]
    readings: Sequence[str]
    values: NDArray[Any] | None = None
    remarks: Sequence[str] | None = None


@dataclass(frozen=True)
class Shading:
    """One topic's panels, on one scale. A quantity has ``breaks`` between its shades."""

    title: str
    meaning: str
    shades: Sequence[Shade]
    panels: Sequence[Panel]
    breaks: Sequence[float] = ()
    legend: str = ""
    unit: str = ""
    decimals: int = 0
    # Fine stripes of two strong colours would blend into a third.
    stripe_scale: float = 1
    # Its panels then have a column for each parcel, in place of each stratum.
    is_by_parcel: bool = False


def even_breaks(values: NDArray[Any], area_ha: NDArray[Any], count: int) -> list[float]:
    """Round, equal steps up from 0. ``values`` end in a stratum axis.

    >>> even_breaks(np.array([3.0, 55, 900]), np.array([50, 49, 1]), 5)
    [10.0, 20.0, 30.0, 40.0, 50.0]
    """
    order = values.argsort(axis=None)
    covered_ha = np.broadcast_to(area_ha, values.shape).ravel()[order].cumsum()
    top = values.ravel()[order[np.searchsorted(covered_ha, _SHARE_ON_SCALE * covered_ha[-1])]]
    least = max((top if top > 1 else values.max()) / (count + 1), 1)
    decade = 10.0 ** math.floor(math.log10(least))
    sizes = (1, 2, 3, 4, 5, 10) if decade == 1 else (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
    step = next(size * decade for size in sizes if size * decade >= least)
    return [step * place for place in range(1, count + 1)]


def ramp(breaks: Sequence[float], colours: Sequence[str], unit: str) -> list[Shade]:
    """A value on a break belongs to the class above it.

    >>> [shade.label for shade in ramp([1, 2], "abc", "m")]
    ['Under 1 m', '1–2 m', '2 m or more']
    """
    ends = list(map(plain, breaks))
    labels = [
        _("Under {amount}").format(amount=f"{ends[0]} {unit}"),
        *(f"{low}–{high} {unit}" for low, high in pairwise(ends)),
        _("{amount} or more").format(amount=f"{ends[-1]} {unit}"),
    ]
    return [Shade(*pair) for pair in zip(labels, colours, strict=True)]
