"""Polygons, mended and drawn onto a grid."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Self

import numpy as np
import pandas as pd
import rasterio.features
import shapely
from numpy.typing import NDArray

from peatsim.errors import InputError, quoted
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.reading.geodata.grid import Bounds, Grid
from peatsim.reading.geodata.projections import moved, settle_crs, transformer
from peatsim.reading.geodata.vectors import Features, single_parts

# A long straight edge bends in another projection, so it is cut to this share of the grid.
_LONGEST_EDGE = 0.02
# As Python lists, corners take ten times their own memory.
_CORNERS_AT_ONCE = 500_000
# A walk with a GPS ends near its start: within this share of its length.
_WIDEST_GAP = 0.01


class NoPolygonsError(InputError):
    """The layer holds only points or lines."""

    def __init__(self, name: str) -> None:
        wording = _("{name} has no polygons. Points and lines cover no land.")
        super().__init__(wording.format(name=quoted(name)))


def projected(shapes: Any, source: str, target: str) -> Any:
    move = transformer(source, target).transform
    return shapely.transform(shapes, lambda xy: np.column_stack(move(*xy.T)))


def _with_area(shapes: NDArray[Any], rows: NDArray[np.intp]) -> tuple[Any, NDArray[np.intp]]:
    """The single polygons within the shapes, with their rows.

    Mending, cutting or bending a polygon may split it, empty it, or leave only lines and points.
    """
    parts, places = single_parts(shapes)
    kept = shapely.area(parts) > 0
    return parts[kept], rows[places][kept]


def _cut(shapes: NDArray[Any], bounds: Bounds) -> NDArray[Any]:
    """What lies within the bounds, or None. GEOS's quick clipping can fail on touching rings."""
    box = shapely.box(*bounds)
    shapely.prepare(box)
    envelopes = shapely.envelope(shapes)
    within = shapely.covers(box, envelopes)
    crossing = shapely.intersects(box, envelopes) & ~within
    cut = np.full(len(shapes), None)
    cut[within] = shapes[within]
    cut[crossing] = shapely.intersection(shapely.make_valid(shapes[crossing]), box)
    return cut


def _outlines(polygons: NDArray[Any]) -> Iterator[dict[str, Any]]:
    """Shapely's own route to GeoJSON is several times slower than slicing one array."""
    _kind, corners, (ring_ends, polygon_ends) = shapely.to_ragged_array(polygons)
    points = list(zip(*corners.T.tolist(), strict=True))
    rings = [points[first:last] for first, last in pairwise(ring_ends)]
    for first, last in pairwise(polygon_ends):
        yield {"type": "Polygon", "coordinates": rings[first:last]}


@dataclass(frozen=True, eq=False)
class Polygons:
    """``rows`` has each polygon's row of ``attributes``. ``notices`` say what was mended."""

    name: str
    crs: str
    shapes: NDArray[Any]
    rows: NDArray[np.intp]
    attributes: pd.DataFrame
    notices: tuple[str, ...] = ()

    @property
    def bounds(self) -> Bounds:
        west, south, east, north = shapely.total_bounds(self.shapes).tolist()
        return west, south, east, north

    def picked(self, wanted: NDArray[np.bool_]) -> Self:
        """Only the features that ``wanted`` marks, by row of ``attributes``."""
        kept, rows = wanted[self.rows], wanted.cumsum() - 1
        attributes = self.attributes[wanted].reset_index(drop=True)
        shapes, rows = self.shapes[kept], rows[self.rows[kept]]
        return replace(self, shapes=shapes, rows=rows, attributes=attributes)

    def reaching_beyond(self, grid: Grid) -> Self:
        outline = shapely.segmentize(shapely.box(*grid.bounds), 10 * grid.cell_width)
        shapely.prepare(outline := projected(outline, grid.crs, self.crs))
        beyond = ~shapely.contains(outline, shapely.envelope(self.shapes))
        return replace(self, shapes=self.shapes[beyond], rows=self.rows[beyond])

    def _on(self, grid: Grid) -> tuple[NDArray[Any], NDArray[np.intp]]:
        """Cut before they are projected: far land may have no place in the grid's projection."""
        west, south, east, north = moved(grid.bounds, grid.crs, self.crs)
        margin = _LONGEST_EDGE * max(east - west, north - south)
        near = (west - margin, south - margin, east + margin, north + margin)
        shapes, rows = _with_area(_cut(self.shapes, near), self.rows)
        if self.crs == grid.crs:
            return shapes, rows
        return _with_area(projected(shapely.segmentize(shapes, margin), self.crs, grid.crs), rows)

    def draw(self, grid: Grid) -> tuple[NDArray[np.int32], float]:
        """The row at each cell's centre, or -1; and the polygons' own area there, in cells.

        Where polygons overlap, the later one counts.
        """
        shapes, rows = self._on(grid)
        drawn = np.full(grid.shape, -1, np.int32)
        batches = shapely.get_num_coordinates(shapes).cumsum() // _CORNERS_AT_ONCE
        transform = rasterio.Affine(*grid.transform)
        for batch in np.unique(batches):
            outlines = zip(_outlines(shapes[batches == batch]), rows[batches == batch], strict=True)
            rasterio.features.rasterize(outlines, out=drawn, transform=transform)
        area = np.nansum(shapely.area(_cut(shapes, grid.bounds)))
        return drawn, float(area / grid.cell_width / grid.cell_height)


def are_closed(parts: NDArray[Any]) -> Any:
    """Which single shapes are lines that end where they began."""
    gaps = shapely.distance(shapely.get_point(parts, 0), shapely.get_point(parts, -1))
    return (shapely.get_num_points(parts) > 3) & (gaps <= _WIDEST_GAP * shapely.length(parts))


def polygons_of(features: Features, crs: str | None, key: str) -> Polygons:
    """Closed lines count too, below any polygons: that is how a GPS walk or CAD draws a boundary.

    ``crs`` is the user's correction, and ``key`` names it in a question.
    """
    parts, rows = single_parts(features.shapes)
    is_polygon = shapely.get_dimensions(parts) == 2
    # A line in the same feature as a polygon only traces it, and would fill its holes.
    is_ring = are_closed(parts) & ~np.isin(rows, rows[is_polygon])
    parts[is_ring] = [shapely.Polygon(line) for line in parts[is_ring]]
    order = np.concatenate([np.flatnonzero(is_ring), np.flatnonzero(is_polygon)])
    invalid = order[~shapely.is_valid(parts[order])]
    parts[invalid] = shapely.make_valid(parts[invalid])
    shapes, kept = _with_area(parts[order], rows[order])
    if not len(shapes):
        raise NoPolygonsError(features.name)
    crs = settle_crs(features.name, features.crs, tuple(shapely.total_bounds(shapes)), crs, key)
    without_area, name = len(features.shapes) - len(set(kept)), quoted(features.name)
    counts = {
        _("{name}: closed lines count as polygons ({count})."): is_ring.sum(),
        _("{name}: polygons with crossing edges were mended ({count})."): len(set(rows[invalid])),
        _("{name}: features with no area were passed over ({count})."): without_area,
    }
    said = [text.format(name=name, count=number(count)) for text, count in counts.items() if count]
    notices = (*features.notices, *said)
    return Polygons(features.name, crs, shapes, kept, features.attributes, notices)
