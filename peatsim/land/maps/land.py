"""The layers on one grid, and the land that they leave out."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from peatsim.errors import quoted
from peatsim.i18n import N_, _
from peatsim.land.maps.covers import Covers
from peatsim.land.maps.peat import Peat
from peatsim.land.maps.strata_map import AreaLeftOut
from peatsim.reading.geodata.grid import Cells, Classes, Grid

_REASONS = {
    "outside_boundary": N_("Outside the boundary"),
    "no_peat_data": N_("Not on the peat map"),
    "beyond_probes": N_("Beyond the outermost probes"),
    "not_peat": N_("Not peat"),
    "no_cover_data": N_("Not on the land cover map"),
}


@dataclass(frozen=True, eq=False)
class Land:
    """``inside`` is the boundary. ``beyond_ha`` is what each layer shows outside the grid."""

    grid: Grid
    cover: Classes
    peat: Peat
    inside: Cells | None = None
    elevation_m: NDArray[np.float64] | None = None
    zones: Classes | None = None
    later_cover: Classes | None = None
    beyond_ha: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def within(self) -> Cells:
        return np.ones(self.grid.shape, bool) if self.inside is None else self.inside

    @cached_property
    def is_peat(self) -> Cells:
        return self.within & (self.peat.thickness_m > 0)

    @cached_property
    def mapped(self) -> Cells:
        return self.within & ((self.cover.index >= 0) | ~np.isnan(self.peat.thickness_m))

    def left_out(self, covers: Covers) -> Iterator[AreaLeftOut]:
        """Each hectare once, under the first reason that applies."""
        unknown, beyond, gap = np.isnan(self.peat.thickness_m), self.beyond_ha, self.peat.gap
        cells = (
            ("outside_boundary", ~self.within & ~unknown),
            (gap, (self.mapped if self.inside is None else self.inside) & unknown),
            ("not_peat", self.within & (self.peat.thickness_m == 0)),
            ("no_cover_data", self.is_peat & (covers.maps[0].index < 0)),
        )
        by_kind_ha = dict.fromkeys(_REASONS, 0.0)
        for kind, where in cells:
            by_kind_ha[kind] += self.grid.area_ha(where)
        has_boundary = self.inside is not None
        by_kind_ha["outside_boundary" if has_boundary else "no_cover_data"] += beyond.get("peat", 0)
        by_kind_ha[gap] += beyond.get("boundary" if has_boundary else "cover", 0)
        for kind, area_ha in by_kind_ha.items():
            if area_ha:
                yield AreaLeftOut(kind, _(_REASONS[kind]), area_ha)
        areas_ha = covers.maps[0].areas_ha(self.grid, self.is_peat)
        for cover, area_ha in zip(covers.kinds, areas_ha.tolist(), strict=True):
            if area_ha and not cover.is_simulated:
                reason = _("Peat under {name}, which is not simulated")
                yield AreaLeftOut("cover", reason.format(name=quoted(cover.name)), area_ha)
