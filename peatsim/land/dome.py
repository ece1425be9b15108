"""An invented coastal peat dome, as maps, so that a trainer needs no files.

All but the sea's rise is our own invention. Places are in km east and north of the middle.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from peatsim.i18n import N_
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.maps.stratify import map_from_arrays
from peatsim.land.usual_depths import PREFIX
from peatsim.reading.geodata.grid import Classes, Grid
from peatsim.scenario import LandUse

Field: TypeAlias = NDArray[Any]

DOME_TITLE = N_("An invented peat dome, for practice. Do not cite.")
# IPCC AR6, for 2006-2018.
SEA_RISE_MM_YR = 3.7
DOME_YEARS = 50
_CELL_M, _SHAPE = 50, (440, 560)
# In the open Java Sea, so that a GIS cannot show it as anyone's land, and in the middle of its UTM
# zone, where the cells of its files keep their area.
_CORNER = ("EPSG:32749", 486_000, 9_500_000)
# Named after swamp trees and palms.
_VILLAGES = {
    "Ramin": (-7.5, 4.5),
    "Meranti": (1.0, 6.5),
    "Nibung": (9.0, 3.0),
    "Nipah": (7.5, -4.5),
    "Jelutung": (-0.5, -6.0),
    "Pulai": (-8.5, -3.0),
}
_DEPTHS_CM = {
    LandUse.FOREST: 0,
    LandUse.DRAINED_FOREST: 35,
    LandUse.SHRUB: 50,
    LandUse.ACACIA: 80,
    LandUse.OIL_PALM: 65,
    LandUse.RUBBER: 45,
}
_USES = tuple(_DEPTHS_CM)
DOME_SETTINGS = {
    "sea_level_rise_mm_yr": SEA_RISE_MM_YR,
    "forest_loss_pct_yr": 1.0,
    # Once in 45 years.
    "idle_fire_probability_per_yr": 0.022,
    **{PREFIX + use.value: depth_cm for use, depth_cm in _DEPTHS_CM.items()},
}
# Few levels make few strata, and so a page that answers at once.
_HEIGHTS_M = (0.8, 1, 1.25, 1.5, 1.8, 2.2, 2.7, 3.5, 4.5, 6)
_PEATS_M = (0, 0.8, 1.5, 2.5, 4, 6, 8)


def _ripples(east: Field, north: Field, seed: float) -> Field:
    """A smooth, irregular surface of about -1 to 1. The same on every machine."""
    total = np.zeros(_SHAPE)
    for wave in range(1, 9):
        heading, per_km = 2.4 * wave + seed, 0.3 * 1.45**wave
        along = east * np.cos(heading) + north * np.sin(heading)
        total += np.sin(per_km * along + 7 * seed * wave) / 1.4**wave
    return total


def _nearest(values: Field, levels: Sequence[float]) -> Field:
    known = np.array(levels, float)
    nearest: Field = known[np.digitize(values, (known[1:] + known[:-1]) / 2)]
    return nearest


def _outwards(east: Field, north: Field) -> Field:
    """0 at the top of the dome, and 1 at the edge of its peat."""
    angle = np.arctan2(north, east)
    reach = 1 + 0.07 * np.cos(3 * angle + 0.8) + 0.04 * np.sin(2 * angle)
    share: Field = np.hypot(east / 12, north / 9) / reach + 0.03 * _ripples(east, north, 1)
    return share


def _cover(east: Field, north: Field, outwards: Field) -> Classes:
    rough = _ripples(east, north, 2)
    # Estates are laid out in blocks along their canals.
    along, across = np.floor((east + 0.25 * north) / 1.2), np.floor((north - 0.25 * east) / 1.2)
    places = {
        LandUse.OIL_PALM: (along >= 5 - (across < -1)) & (across < 2 + (along > 6)),
        LandUse.RUBBER: (outwards + 0.06 * rough > 0.84) & (east + 2 * rough < 1),
        LandUse.ACACIA: (along >= -7) & (along < 1 - 4 * (across < 3)) & (across >= 1),
        LandUse.SHRUB: north + 0.15 * east + 1.1 * rough < -4.3,
        LandUse.FOREST: outwards + 0.05 * rough < 0.34,
    }
    codes = [_USES.index(use) for use in places]
    index = np.select(list(places.values()), codes, _USES.index(LandUse.DRAINED_FOREST))
    return Classes(index.astype(np.int32), tuple(use.label for use in _USES))


def _villages(east: Field, north: Field) -> Classes:
    east, north = east + 0.5 * _ripples(east, north, 3), north + 0.5 * _ripples(east, north, 4)
    distances_km = [np.hypot(east - x, north - y) for x, y in _VILLAGES.values()]
    return Classes(np.argmin(distances_km, axis=0).astype(np.int32), tuple(_VILLAGES))


class DomeLayers(NamedTuple):
    """A value for each cell of ``grid``. Thickness is NaN beyond the mapped land."""

    grid: Grid
    cover: Classes
    thickness_m: Field
    elevation_m: Field
    villages: Classes


def dome_layers() -> DomeLayers:
    rows, columns = _SHAPE
    north = ((rows / 2 - np.arange(rows)) * _CELL_M / 1000)[:, None]
    east = ((np.arange(columns) - columns / 2) * _CELL_M / 1000)[None]
    outwards = _outwards(east, north)
    rise = np.clip(1 - outwards**2, 0, None)
    # The mineral ground falls towards the coast in the east, where the peat reaches below the sea.
    inland = np.clip((11 - east) / 23, 0, 1)
    elevation_m = 0.75 + 3 * inland**1.5 + 5 * rise**1.8
    thickness_m = np.where(outwards < 1, 0.6 + 1.6 * (1 - inland) + 7 * rise**1.3, 0)
    elevation_m, thickness_m = _nearest(elevation_m, _HEIGHTS_M), _nearest(thickness_m, _PEATS_M)
    thickness_m[outwards + 0.03 * _ripples(east, north, 5) > 1.08] = np.nan
    cover = _cover(east, north, outwards)
    cover.index[np.isnan(thickness_m)] = -1
    grid = Grid.in_metres(*_CORNER, _CELL_M, _SHAPE)
    return DomeLayers(grid, cover, thickness_m, elevation_m, _villages(east, north))


def dome() -> StrataMap:
    options = MapOptions(
        depth_cm={use.value: depth_cm for use, depth_cm in _DEPTHS_CM.items()},
        drainage_base_m=0,
    )
    return map_from_arrays(*dome_layers(), options=options)
