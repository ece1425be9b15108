"""What stays the same from year to year: where the land lies, and which way is up.

The land is drawn in pieces, each of which is one stratum in one zone.
"""

import hashlib
import json
import math
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.charts.base import Json
from peatsim.charts.maps.packing import packed_array
from peatsim.land.maps.strata_map import StrataMap
from peatsim.plans.simulation import Simulation
from peatsim.reading.geodata.grid import Grid

# More than a poster can show. A finer grid is drawn from every second or third cell.
_MOST_CELLS_DRAWN = 4_000_000
_MOST_ZONES_NAMED = 2000
# As in ground.js. 0 is outside the maps.
_LEFT_OUT, _FIRST_STRATUM = 1, 2


def _window(mapped: NDArray[np.bool_]) -> tuple[slice, slice]:
    """The rows and columns to draw."""
    rows, columns = (np.flatnonzero(mapped.any(axis)) for axis in (1, 0))
    count = (rows[-1] - rows[0] + 1) * (columns[-1] - columns[0] + 1)
    stride = math.ceil(math.sqrt(count / _MOST_CELLS_DRAWN))
    return slice(rows[0], rows[-1] + 1, stride), slice(columns[0], columns[-1] + 1, stride)


def _narrowest(numbers: NDArray[Any]) -> NDArray[Any]:
    return numbers.astype(np.min_scalar_type(int(numbers.max())))


def zone_labels(zones: NDArray[Any], names: tuple[str, ...]) -> list[Json]:
    """Where each name goes, the largest zone first. A bent zone's centre may lie outside it.

    ``zones`` counts from 1.

    >>> zone_labels(np.ones((5, 9), int), ("A",))
    [{'name': 'A', 'row': 2.5, 'column': 4.5}]
    """
    from scipy import ndimage

    around = np.pad(zones, 1)
    is_inside = ndimage.maximum_filter(around, 3) == ndimage.minimum_filter(around, 3)
    sizes = np.bincount(zones.ravel())
    # Nearness to the centre only breaks ties.
    off_centre = sum(
        (along - (np.bincount(zones.ravel(), along.ravel()) / sizes.clip(1))[zones]) ** 2
        for along in np.indices(zones.shape, np.int32)
    )
    depth = ndimage.distance_transform_cdt(is_inside)[1:-1, 1:-1] + 1 / (2 + off_centre)
    largest = [zone for zone in np.argsort(-sizes, kind="stable") if zone and sizes[zone]]
    places: Any = ndimage.maximum_position(depth, zones, largest[:_MOST_ZONES_NAMED])
    return [
        {"name": names[zone - 1], "row": float(row + 0.5), "column": float(column + 0.5)}
        for zone, (row, column) in zip(largest, places, strict=False)
    ]


def _on_the_globe(grid: Grid, window: tuple[slice, slice], shape: tuple[int, ...]) -> Json:
    """Cell sizes and north are measured at the centre, so they hold in degrees too."""
    from pyproj import Geod, Transformer

    to_degrees = Transformer.from_crs(grid.crs, "EPSG:4326", always_xy=True)
    (rows, columns), stride = shape, window[0].step

    def degrees(row: Any, column: Any) -> Any:
        x = grid.west + (window[1].start + stride * np.asarray(column)) * grid.cell_width
        y = grid.north - (window[0].start + stride * np.asarray(row)) * grid.cell_height
        return to_degrees.transform(x, y)

    globe, centre = Geod(ellps="WGS84"), degrees(rows / 2, columns / 2)
    up_degrees, _back, height_m = globe.inv(*centre, *degrees(rows / 2 - 1, columns / 2))
    return {
        "cellWidthM": globe.inv(*centre, *degrees(rows / 2, columns / 2 + 1))[2],
        "cellHeightM": height_m,
        "northDegrees": -up_degrees,
    }


def _pieces(land: StrataMap, window: tuple[slice, slice]) -> NDArray[Any]:
    """Each cell's row in ``zone_shares``: its stratum, in its zone."""
    pieces, names = land.zone_shares, [*(land.zones.names if land.zones else ()), ""]
    strata = land.strata.frame.index.get_indexer(pd.Index(pieces["row"])).astype(np.int64)
    known = strata * len(names) + pd.Categorical(pieces["zone"], names).codes
    zone = land.zones.index[window] % len(names) if land.zones else 0
    cells = land.stratum[window].astype(np.int64) * len(names) + zone
    return pd.Index(known).get_indexer(pd.Index(cells.ravel())).reshape(cells.shape)


def parcels_on_map(simulation: Simulation) -> NDArray[Any]:
    """For each piece of the simulation's map: its place among the parcels, or -1 if it has none."""
    assert simulation.land
    rows = simulation.land.zone_shares["row"]
    # The parcels begin with those pieces whose stratum is simulated, in the same order.
    is_simulated = rows.isin(simulation.strata.frame.index).to_numpy()
    return np.where(is_simulated, is_simulated.cumsum() - 1, -1)


def ground_of(land: StrataMap, invented: bool = False) -> Json:
    """Invented land has no place on the globe, and its grid is in metres."""
    window = _window(land.mapped)
    mapped = land.mapped[window]
    cells = np.where(
        land.stratum[window] >= 0, _pieces(land, window) + _FIRST_STRATUM, mapped * _LEFT_OUT
    )
    ground = {
        "rows": cells.shape[0],
        "columns": cells.shape[1],
        "cells": packed_array(_narrowest(cells)),
        "hasLeftOut": bool((cells == _LEFT_OUT).any()),
        "zones": None,
        "zoneNames": [],
        "zoneLabels": [],
        "cellWidthM": land.grid.cell_width * window[0].step,
        "cellHeightM": land.grid.cell_height * window[0].step,
        "northDegrees": 0,
    }
    if not invented:
        ground |= _on_the_globe(land.grid, window, cells.shape)
    if (zones := _narrowest((land.zones.index[window] + 1) * mapped)).any():
        ground["zones"] = packed_array(zones)
        ground["zoneNames"] = land.zones.names
        ground["zoneLabels"] = zone_labels(zones, land.zones.names)
    # The same land in another language is the same ground, and keeps its year and zoom.
    place = hashlib.sha256(json.dumps(ground["cells"]).encode()).hexdigest()[:16]
    whole = hashlib.sha256(json.dumps(ground).encode()).hexdigest()[:16]
    return {**ground, "place": place, "id": whole}
