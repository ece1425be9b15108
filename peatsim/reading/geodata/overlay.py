"""One grid for layers that differ in projection, cell size and extent."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import TypeAlias

import numpy as np
import shapely

from peatsim.errors import InputError, quoted
from peatsim.formatting import number, plain
from peatsim.i18n import _
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.grid import M2_PER_HA, Bounds, Grid
from peatsim.reading.geodata.polygons import Polygons
from peatsim.reading.geodata.projections import (
    DEGREES,
    cell_areas_ha,
    centres,
    ground_area_ha,
    metres_per_unit,
    moved,
)
from peatsim.reading.geodata.rasters import Raster
from peatsim.reading.tables import Choice, Question

Layer: TypeAlias = Raster | Polygons

# Enough cells on the land for its edges to cost well under 0.5 % of its area.
_ENOUGH_CELLS = 250_000
_USUAL_CELLS = 2_500_000
_MOST_CELLS_UNASKED = 6_000_000
# Grids that differ by less than this share of a cell are the same grid.
_SLACK = 1e-3
_MOST_CELLS_SURVEYED = 50_000_000
_WIDEST_SURVEY_DEGREES = 15


def _overlap(boxes: Iterable[Bounds]) -> Bounds:
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return max(wests), max(souths), min(easts), min(norths)


def _area(box: Bounds) -> float:
    return max(box[2] - box[0], 0) * max(box[3] - box[1], 0)


def _in_degrees(layer: Layer) -> Bounds:
    return moved(layer.bounds, layer.crs, DEGREES)


def times_as_wide(one: Layer, other: Layer) -> float:
    """The side of a square as large as one layer's extent, over that of the other."""
    return math.sqrt(_area(_in_degrees(one)) / _area(_in_degrees(other)))


def _place(layer: Layer) -> str:
    west, south, east, north = _in_degrees(layer)
    wording = _("{name} lies around latitude {latitude}, longitude {longitude}.")
    latitude, longitude = number((south + north) / 2, 2), number((west + east) / 2, 2)
    return wording.format(name=quoted(layer.name), latitude=latitude, longitude=longitude)


def apart(layers: Iterable[Layer]) -> InputError:
    advice = _("The maps do not overlap. Check that they show one place, and their projections.")
    return InputError(" ".join([advice, *map(_place, layers)]))


def _extent(layers: Sequence[Layer], crs: str) -> Bounds:
    """Where they all overlap."""
    if not _area(near := _overlap(map(_in_degrees, layers))):
        raise apart(layers)

    def box(layer: Layer) -> Bounds:
        """Cut first: a map of the world has no outline in a local projection."""
        if layer.crs == crs:
            return layer.bounds
        return moved(_overlap([layer.bounds, moved(near, DEGREES, layer.crs)]), layer.crs, crs)

    extent = _overlap(map(box, layers))
    if not _area(extent):
        raise apart(layers)
    return extent


def _round_sizes(least: float) -> Iterator[float]:
    """
    >>> sizes = _round_sizes(23)
    >>> next(sizes), next(sizes), next(sizes)
    (25.0, 50.0, 100.0)
    """
    first = math.floor(math.log10(least))
    sizes = (float(f"{step}e{power}") for power in range(first, 9) for step in (1, 2, 2.5, 5))
    return (size for size in sizes if size >= least)


def _side_m(crs: str, extent: Bounds, width: float, height: float) -> float:
    """Of a square as large as a cell in the middle of the extent."""
    if metres := metres_per_unit(crs):
        return math.sqrt(width * height) * metres
    x, y = (extent[0] + extent[2]) / 2, (extent[1] + extent[3]) / 2
    return math.sqrt(ground_area_ha(crs, x, y, width, height) * M2_PER_HA)


def _grid(crs: str, extent: Bounds, corner: Bounds, width: float, height: float) -> Grid:
    """It covers the extent, and its lines run through the north-west corner of ``corner``."""
    west = corner[0] + math.floor((extent[0] - corner[0]) / width + _SLACK) * width
    north = corner[3] - math.floor((corner[3] - extent[3]) / height + _SLACK) * height
    rows = max(math.ceil((north - extent[1]) / height - _SLACK), 1)
    columns = max(math.ceil((extent[2] - west) / width - _SLACK), 1)
    if rows * columns > limits.MAX_GRID_CELLS:
        raise _too_fine(_side_m(crs, extent, width, height), rows * columns)
    areas_ha = cell_areas_ha(crs, west, north, width, height, (rows, columns))
    return Grid(crs, west, north, width, height, (rows, columns), areas_ha)


def _too_fine(side_m: float, cells: int) -> Question:
    text = _("Cells of {size} m make {count} cells, and the limit is {limit}. Use a coarser grid?")
    sizes_m = _round_sizes(1.01 * side_m * math.sqrt(cells / limits.MAX_GRID_CELLS))
    size, limit = plain(round(side_m, 2)), number(limits.MAX_GRID_CELLS)
    choices = (Choice(f"{plain(size_m)} m", "cell_size_m", size_m) for size_m in islice(sizes_m, 3))
    return Question(text.format(size=size, count=number(cells), limit=limit), choices)


def _shares_lines(layer: Layer, base: Raster) -> bool:
    if not isinstance(layer, Raster) or layer.crs != base.crs:
        return False
    sides = np.array(base.cell_sides)
    offsets = (np.array(layer.bounds) - base.bounds) / np.tile(sides, 2)
    steps = np.append(offsets, layer.cell_sides / sides)
    return bool(np.abs(steps - steps.round()).max() < _SLACK)


def _size_for_polygons(layer: Polygons, extent: Bounds) -> float:
    """Scattered polygons need finer cells than their extent suggests."""
    area = _area(extent)
    land = min(shapely.area(layer.shapes).sum(), area)
    cell = max(min(area / _USUAL_CELLS, 2 * land / _USUAL_CELLS), area / _MOST_CELLS_UNASKED)
    return next(_round_sizes(math.sqrt(cell)))


def common_grid(
    maps: Sequence[Layer], boundary: Layer | None, others: list[Layer], cell_size_m: float | None
) -> Grid:
    """The grid of the finest raster among ``maps``, or a round one for the first polygons.

    It spans the maps' overlap, or all that the first of them shows within a boundary.
    A small raster's cells are divided where the edges of another layer cut through them.
    """
    rasters = [layer for layer in maps if isinstance(layer, Raster)]
    sides_m = [round(_side_m(layer.crs, layer.bounds, *layer.cell_sides), 3) for layer in rasters]
    base = rasters[np.argmin(sides_m)] if rasters else maps[0]
    extent = _extent([maps[0], boundary] if boundary else maps, base.crs)
    if isinstance(base, Raster):
        sides, corner = np.array(base.cell_sides), base.bounds
        if not all(_shares_lines(layer, base) for layer in (*maps, *others, boundary or base)):
            sides /= max(math.isqrt(int(_ENOUGH_CELLS * sides.prod() / _area(extent))), 1)
    else:
        sides, corner = np.full(2, _size_for_polygons(base, extent)), extent
    if cell_size_m is not None:
        sides = np.full(2, cell_size_m / _side_m(base.crs, extent, sides[0], sides[0]) * sides[0])
        sides = sides.round(12)
    return _grid(base.crs, extent, corner, *sides.tolist())


def area_beyond_ha(layer: Layer, grid: Grid) -> float | None:
    """The land that a layer shows outside the grid. None if it is too large to count."""
    own = layer.bounds
    reach = (np.array(moved(own, layer.crs, grid.crs)) - grid.bounds) * [-1, -1, 1, 1]
    if (reach < _SLACK * grid.cell_width).all():
        return 0.0
    west, south, east, north = _in_degrees(layer)
    if max(east - west, north - south) > _WIDEST_SURVEY_DEGREES:
        return None
    if isinstance(layer, Polygons):
        side = _size_for_polygons(layer, own)
        whole = _grid(layer.crs, own, own, side, side)
        shown = np.nonzero(layer.reaching_beyond(grid).draw(whole)[0] >= 0)
    elif layer.cell_count > _MOST_CELLS_SURVEYED:
        return None
    else:
        # An odd factor puts each centre within a cell of the layer, not on a corner.
        factor = math.ceil(math.sqrt(layer.cell_count / _USUAL_CELLS)) | 1
        whole = _grid(layer.crs, own, own, *(side * factor for side in layer.cell_sides))
        shown = np.nonzero(~np.isnan(layer.values(whole)))
    x, y = centres(whole, shown, grid.crs)
    west, south, east, north = grid.bounds
    within = (west <= x) & (x <= east) & (south <= y) & (y <= north)
    return float(whole.areas_ha[shown][~within].sum())
