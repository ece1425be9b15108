"""From the codes of cover maps to land uses."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from peatsim.geodata.grid import Classes, Grid
from peatsim.i18n import _
from peatsim.landscape.maps.inputs import MapOptions
from peatsim.landscape.maps.legends import Legend, code_of
from peatsim.landscape.maps.matching import are_fills, ask_all, fills_notice
from peatsim.landscape.names import answer_choices, given_answers, meaning_of
from peatsim.scenario import LandUse
from peatsim.tables.units import squash

T = TypeVar("T")
LAND_USE_KEYS = frozenset(use.value for use in LandUse)


@dataclass(frozen=True)
class Cover:
    """``land_use`` is a key, of a land use or of a reason to leave it out.

    ``depth_cm`` is None unless the user gives one.
    """

    name: str
    land_use: str
    depth_cm: float | None

    @property
    def is_simulated(self) -> bool:
        return self.land_use in LAND_USE_KEYS


@dataclass(frozen=True, eq=False)
class Covers:
    """Each of ``maps`` has the places of ``kinds`` as its index."""

    maps: tuple[Classes, ...]
    kinds: tuple[Cover, ...]
    notices: tuple[str, ...]


def _label(code: str, legend: Legend) -> str:
    return legend.names.get(code_of(code), code)


def cover_meaning(code: str, legend: Legend) -> str | None:
    """What tells a map's class attribute from its others."""
    return meaning_of(_label(code, legend)) or legend.names.get(code_of(code))


def _first(given: Mapping[str, T], *names: str) -> T | None:
    return next((given[squash(name)] for name in names if squash(name) in given), None)


def match_covers(
    maps: Sequence[Classes],
    grid: Grid,
    peat: NDArray[np.bool_],
    legend: Legend,
    options: MapOptions,
) -> Covers:
    """Only the codes that lie on ``peat`` need a meaning."""
    areas_ha: Counter[str] = Counter()
    for one in maps:
        areas_ha |= Counter(dict(zip(one.names, one.areas_ha(grid, peat), strict=True)))
    answers = given_answers(options)
    labels = {code: _label(code, legend) for code in areas_ha}
    uses = {c: _first(answers, c, label) or meaning_of(label) for c, label in labels.items()}
    unknown = {code: areas_ha[code] for code, use in uses.items() if use is None}
    notices = []
    if are_fills([labels[code] for code in unknown], uses.keys() - unknown.keys()):
        notices.append(fills_notice(unknown))
    elif unknown:
        choices = answer_choices()
        raise ask_all(
            _("Which land use is closest to each class?"), unknown, labels, "land_use", choices
        )
    depths_cm = {squash(name): float(depth_cm) for name, depth_cm in options.depth_cm.items()}
    kinds = {}
    for code, use in uses.items():
        if use is not None:
            depth_cm = _first(depths_cm, code, labels[code], use)
            if depth_cm is None:
                depth_cm = legend.depths_cm.get(code_of(code))
            if depth_cm is None and use in LAND_USE_KEYS:
                depth_cm = LandUse(use).row.usual_depth_cm
            kinds[code] = Cover(labels[code], use, depth_cm)
    distinct = tuple(dict.fromkeys(kinds.values()))
    places = {code: distinct.index(kind) for code, kind in kinds.items()}
    names = tuple(kind.name for kind in distinct)
    indexes = (one.spread([places.get(code, -1) for code in one.names], -1) for one in maps)
    return Covers(
        tuple(Classes(i.astype(np.int32), names) for i in indexes), distinct, tuple(notices)
    )
