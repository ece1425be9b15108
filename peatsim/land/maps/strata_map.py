"""Strata, and where each lies."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from peatsim.definitions.land_use_row import UseKind
from peatsim.definitions.land_uses import LandUse
from peatsim.errors import InputError
from peatsim.i18n import N_, _
from peatsim.land.strata import Strata
from peatsim.reading.geodata.grid import Cells, Classes, Grid
from peatsim.reading.tables.options import listed

MAP_SCOPE = N_("Rewetting or draining some land does not change the water of its neighbours.")
STANDING_FOREST = [use.value for use in LandUse if use.row.kind is UseKind.STANDING_FOREST]


@dataclass(frozen=True)
class AreaLeftOut:
    """``kind`` is for programs, and ``reason`` for people."""

    kind: str
    reason: str
    area_ha: float


class ObservedLoss(NamedTuple):
    """The forest lost between two cover maps, on the peat that is simulated.

    Attributes:
        pct_yr: The area lost in a year, as a percentage of the first map's standing forest
            whose later cover is known.
        to: The land use that most of it became, or None if none was lost.
    """

    pct_yr: float
    to: LandUse | None


@dataclass(frozen=True, eq=False)
class StrataMap:
    """Maps, read.

    Attributes:
        stratum: Each cell's place in ``strata.frame``, from 0, or -1 where nothing is simulated.
        mapped: The cells within the boundary that a map covers, simulated or not.
        covers: The name of each stratum's cover class.
        stratum_zones: The name of each stratum's zone; "" if it has none, or spans several.
        zones: Those of the user's map of zones, or else lettered squares, which split no stratum.
        changes_ha: Simulated peat by cover (rows) and later cover (columns).
        readings: How each file was understood.
        notices: What was assumed. They do not repeat ``left_out`` or ``MAP_SCOPE``.
        cautions: Those of ``notices`` that bear on whether the files were read as they were meant.
        attributes: By key of the layer, the attribute that was read.
        meanings: By key of the layer, then by its own value: what that was read as.
        peat_unit: On a peat map of numbers, their unit.
        unseen_forest_ha: Standing forest with no later cover that can be simulated, as under cloud.
    """

    grid: Grid
    stratum: NDArray[np.int32]
    mapped: Cells
    strata: Strata
    covers: tuple[str, ...]
    stratum_zones: tuple[str, ...]
    zones: Classes
    left_out: tuple[AreaLeftOut, ...]
    changes_ha: pd.DataFrame | None
    readings: tuple[str, ...]
    notices: tuple[str, ...]
    cautions: tuple[str, ...] = ()
    attributes: Mapping[str, str] = field(default_factory=dict)
    meanings: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    peat_unit: str = ""
    unseen_forest_ha: float = 0

    @cached_property
    def observed_loss(self) -> ObservedLoss | None:
        """Intact forest that becomes drained forest is not lost.

        None with one cover map, or if the later map shows none of the forest.
        """
        frame = self.strata.frame
        forest = frame[frame["land_use"].isin(STANDING_FOREST)]
        seen_ha = forest["area_ha"].sum() - self.unseen_forest_ha
        if self.changes_ha is None or seen_ha < 1e-6 * self.unseen_forest_ha:
            return None
        lost = forest[~forest["converted_land_use"].isin([*STANDING_FOREST, ""])]
        if lost.empty:
            return ObservedLoss(0.0, None)
        lost_ha_yr = (lost["area_ha"] / lost["conversion_years"]).sum()
        to = lost.groupby("converted_land_use")["area_ha"].sum().idxmax()
        return ObservedLoss(float(100 * lost_ha_yr / seen_ha), LandUse(str(to)))

    def check_zone_names(self, names: Iterable[str]) -> None:
        """Refuse a name that several zones share, such as "A" for "A (North)" and "A (South)"."""
        zones = {zone.casefold(): zone for zone in self.zones.names}
        for name in {" ".join(name.split()).casefold() for name in names} - zones.keys():
            if len(meant := [zones[zone] for zone in zones if zone.startswith(f"{name} (")]) > 1:
                wording = _("Which zone does the plan mean? Write its name in full: {zones}.")
                raise InputError(wording.format(zones=listed(meant)))

    def paint(self, by_stratum: ArrayLike) -> NDArray[np.float32]:
        """A value for each cell, or NaN where nothing is simulated."""
        values = np.append(np.asarray(by_stratum, float), np.nan).astype(np.float32)
        return values[self.stratum]

    @cached_property
    def zone_shares(self) -> pd.DataFrame:
        """A stratum's ``row``, the name of a ``zone`` or "", and its ``share`` of the stratum."""
        cells, names = self.stratum >= 0, [*self.zones.names, ""]
        zones = self.zones.index[cells] % len(names)
        numbers, pairs = pd.factorize(self.stratum[cells].astype(np.int64) * len(names) + zones)
        areas_ha = np.bincount(numbers, self.grid.areas_ha[cells])
        places, zones = np.divmod(pairs, len(names))
        rows = self.strata.frame.index[places]
        shares = areas_ha / np.bincount(places, areas_ha)[places]
        return pd.DataFrame({"row": rows, "zone": np.array(names, object)[zones], "share": shares})
