"""What stays the same from year to year: where each stratum and zone lies, and which way is up."""

import hashlib
import json
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peatsim.charts.base import Json
from peatsim.charts.maps.packing import packed_array
from peatsim.land.maps.strata_map import StrataMap
from peatsim.reading.geodata.grid import Grid

# More than a poster can show. A finer grid is drawn from every second or third cell.
_MOST_CELLS_DRAWN = 4_000_000
_MOST_CELLS_FOR_LABELS = 60_000
_MOST_ZONES_NAMED = 2000
_MOST_COVER_EDGES = 40_000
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


def _depth_inside(zones: NDArray[Any]) -> NDArray[Any]:
    """Steps from each cell to its zone's edge. A step sideways counts half, as names are wide."""
    depth, core, step = np.zeros(zones.shape, int), zones, 0
    while core.any():
        depth += core > 0
        around = np.pad(core, 1)
        same = (around[1:-1, :-2] == core) & (around[1:-1, 2:] == core)
        if step % 2:
            same &= (around[:-2, 1:-1] == core) & (around[2:, 1:-1] == core)
        core, step = core * same, step + 1
    return depth


def zone_labels(zones: NDArray[Any], names: tuple[str, ...]) -> list[Json]:
    """Where each name goes, the largest zone first. A bent zone's centre may lie outside it.

    ``zones`` counts from 1.

    >>> zone_labels(np.ones((5, 9), int), ("A",))
    [{'name': 'A', 'row': 2.5, 'column': 4.5}]
    """
    stride = math.ceil(math.sqrt(zones.size / _MOST_CELLS_FOR_LABELS))
    depth = _depth_inside(zones[::stride, ::stride])
    rows, columns = np.nonzero(zones)
    zone = zones[rows, columns]
    counts = np.bincount(zone)
    off_centre = sum(
        (along - (np.bincount(zone, along) / np.maximum(counts, 1))[zone]) ** 2
        for along in (rows, columns)
    )
    # Nearness to the centre only breaks ties. A zone that the stride missed still gets a place.
    sampled = (rows % stride == 0) & (columns % stride == 0)
    merit = depth[rows // stride, columns // stride] * sampled + 1 / (2 + off_centre)
    best = np.zeros(len(counts))
    np.maximum.at(best, zone, merit)
    cell_of = {zone[cell]: cell for cell in np.flatnonzero(merit == best[zone])}
    largest = sorted(cell_of, key=lambda one: -counts[one])[:_MOST_ZONES_NAMED]
    return [
        {
            "name": names[one - 1],
            "row": float(rows[cell_of[one]] + 0.5),
            "column": float(columns[cell_of[one]] + 0.5),
        }
        for one in largest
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


def _covers(land: StrataMap, cells: NDArray[Any]) -> Json | None:
    """The cover of each number in ``cells``. Its edges are landmarks, unless it is speckled."""
    covers = np.append([0] * _FIRST_STRATUM, np.unique(land.covers, return_inverse=True)[1] + 1)
    covers = _narrowest(covers)
    edges = sum(np.count_nonzero(np.diff(covers[cells], axis=axis)) for axis in (0, 1))
    return packed_array(covers) if edges <= _MOST_COVER_EDGES else None


def ground_of(land: StrataMap, invented: bool = False) -> Json:
    """Invented land has no place on the globe, and its grid is in metres."""
    window = _window(land.mapped)
    stratum, mapped = land.stratum[window], land.mapped[window]
    cells = np.where(stratum >= 0, stratum + _FIRST_STRATUM, mapped * _LEFT_OUT)
    ground = {
        "rows": cells.shape[0],
        "columns": cells.shape[1],
        # The first row and column of the grid that are drawn, and the step to the next.
        "corner": [int(part.start) for part in window],
        "stride": window[0].step,
        "cells": packed_array(_narrowest(cells)),
        "covers": _covers(land, cells),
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
