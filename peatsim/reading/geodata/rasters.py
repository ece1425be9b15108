"""One band of a GeoTIFF, or of several that are tiles of one map, and its values on any grid."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from rasterio.enums import ColorInterp, MaskFlags
from rasterio.warp import transform_bounds

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.files import MapFile, damaged
from peatsim.reading.geodata.geotiff_opening import class_table, opened
from peatsim.reading.geodata.grid import Bounds, Grid
from peatsim.reading.geodata.projections import DEGREES, centres, moved, settle_crs

# Floats this large mark empty cells, whatever no-data value the file declares.
_HUGE = 1e30
_CELLS_AT_ONCE = 2_000_000
# A centre on the line between two cells falls in the later one, whatever the rounding.
_NUDGE = 1e-7
# Tiles may have a margin in common. Maps that share more of their extent show the same land.
_MOST_SHARED = 0.5


def _extent(transform: Any, shape: tuple[int, int]) -> Bounds:
    a, b, c, d, e, f = transform[:6]
    rows, columns = np.array([0, 0, 1, 1]) * shape[0], np.array([0, 1, 0, 1]) * shape[1]
    xs, ys = a * columns + b * rows + c, d * columns + e * rows + f
    return float(xs.min()), float(ys.min()), float(xs.max()), float(ys.max())


@dataclass(frozen=True, eq=False)
class Tile:
    """One file's band, where it lies, and the ``no_data`` value that the file declares or NaN."""

    file: MapFile
    band: int
    crs: str
    transform: Any
    shape: tuple[int, int]
    no_data: float

    def cells_under(self, grid: Grid) -> float:
        """How many of the tile's own cells lie within a grid's bounds."""
        theirs, own = moved(grid.bounds, grid.crs, self.crs), _extent(self.transform, self.shape)
        sides = np.minimum(theirs, own)[2:] - np.maximum(theirs, own)[:2]
        return float(sides.clip(0).prod() / abs(self.transform.determinant))

    @np.errstate(over="ignore", invalid="ignore")
    def fill(self, values: NDArray[np.float64], x: Any, y: Any, no_data: float | None) -> None:
        """Give each NaN in ``values`` what the tile has at its x and y, if it has anything.

        GDAL's warper could do this, but its releases differ on which masks they heed.
        """
        a, b, c, d, e, f = (~self.transform)[:6]
        rows, columns = d * x + e * y + (f + _NUDGE), a * x + b * y + (c + _NUDGE)
        wanted = (rows >= 0) & (rows < self.shape[0]) & (columns >= 0) & (columns < self.shape[1])
        wanted &= np.isnan(values)
        if not wanted.any():
            return
        cells = rows[wanted].astype(np.intp), columns[wanted].astype(np.intp)
        window = tuple((places.min(), places.max() + 1) for places in cells)
        cells = cells[0] - window[0][0], cells[1] - window[1][0]
        with opened(self.file) as dataset:
            raw = dataset.read(self.band, window=window)[cells]
            empty = (raw == (self.no_data if no_data is None else no_data)) | (abs(raw) > _HUGE)
            flags = set(dataset.mask_flag_enums[self.band - 1])
            # GDAL calls the last of any four bands of bytes their alpha, and those may be years.
            is_stack = MaskFlags.alpha in flags and dataset.count == 4
            if not (is_stack or flags & {MaskFlags.all_valid, MaskFlags.nodata}):
                empty |= dataset.read_masks(self.band, window=window)[cells] == 0
            scale, offset = dataset.scales[self.band - 1], dataset.offsets[self.band - 1]
        values[wanted] = np.where(empty, np.nan, raw.astype(float) * scale + offset)


@dataclass(frozen=True, eq=False)
class Raster:
    """One band of one or more tiles, in the projection and cell size of the first.

    Attributes:
        no_data: The user's value for empty cells, in place of the file's own. NaN is for none.
        attributes: Its table of classes, if it has one, with a ``VALUE`` column.
        description: The band's name.
        tags: The notes of the file and of the band.
    """

    name: str
    crs: str
    tiles: tuple[Tile, ...]
    no_data: float | None
    unit: str
    attributes: pd.DataFrame | None
    description: str
    tags: Mapping[str, str]

    @property
    def bounds(self) -> Bounds:
        boxes = (moved(_extent(t.transform, t.shape), t.crs, self.crs) for t in self.tiles)
        wests, souths, easts, norths = zip(*boxes, strict=True)
        return min(wests), min(souths), max(easts), max(norths)

    @property
    def cell_sides(self) -> tuple[float, float]:
        a, b, _c, d, e, _f = self.tiles[0].transform[:6]
        return float(np.hypot(a, d)), float(np.hypot(b, e))

    @property
    def cell_count(self) -> int:
        return sum(tile.shape[0] * tile.shape[1] for tile in self.tiles)

    def values(self, grid: Grid) -> NDArray[np.float64]:
        """At each cell's centre, or NaN. Never an average, which would invent classes."""
        cells_read = sum(tile.cells_under(grid) for tile in self.tiles)
        limits.check(self.name, "cells", cells_read, limits.MAX_CELLS_READ)
        values = np.full(grid.shape, np.nan)
        rows, columns = np.indices(grid.shape, sparse=True)
        step = max(int(len(rows) * _CELLS_AT_ONCE / max(cells_read, values.size)), 1)
        for strip in (slice(top, top + step) for top in range(0, len(rows), step)):
            projections = {tile.crs for tile in self.tiles}
            places = {crs: centres(grid, (rows[strip], columns), crs) for crs in projections}
            for tile in self.tiles:
                tile.fill(values[strip], *places[tile.crs], self.no_data)
        return values


def bands_of(file: MapFile) -> tuple[list[str], bool]:
    """The names of the bands, and whether they look like the colours of a picture."""
    with opened(file) as dataset:
        has_colours = ColorInterp.green in dataset.colorinterp
        # The alpha band of anything but colours is a mask.
        count = dataset.count - (dataset.colorinterp[-1] == ColorInterp.alpha and not has_colours)
        names = [name or str(band) for band, name in enumerate(dataset.descriptions[:count], 1)]
        return names, has_colours and not any(dataset.descriptions)


def are_tiles(files: Sequence[MapFile]) -> bool:
    """Whether GeoTIFFs have the same bands and units, and each shows other land."""
    boxes, kinds = [], set()
    for file in files:
        with opened(file) as dataset:
            box = _extent(dataset.transform, dataset.shape)
            boxes.append(transform_bounds(dataset.crs, DEGREES, *box) if dataset.crs else box)
            kinds.add((dataset.count, *filter(None, dataset.units), dataset.transform.is_identity))
    lows, highs = np.array(boxes)[:, :2], np.array(boxes)[:, 2:]
    shared = (np.minimum(highs, highs[:, None]) - np.maximum(lows, lows[:, None])).clip(0).prod(2)
    return len(kinds) == 1 and (shared > _MOST_SHARED * shared.diagonal()).sum() == len(files)


def _no_data(answer: str) -> float:
    try:
        return np.nan if answer.lower() == "none" else float(answer)
    except ValueError:
        wording = _("The no-data value is {value}; use a number, or none.")
        raise InputError(wording.format(value=quoted(answer))) from None


def _tile(file: MapFile, band: int, crs: str | None, key: str) -> Tile:
    with opened(file) as dataset:
        shape, transform, no_data = dataset.shape, dataset.transform, dataset.nodatavals[band - 1]
        own_crs = dataset.crs and dataset.crs.to_wkt()
    if not np.isfinite(transform[:6]).all():
        raise damaged(file.name)
    if transform.is_identity or transform.is_degenerate:
        wording = _("{name} does not say where it lies. Give its .tfw too, or save it as GeoTIFF.")
        raise InputError(wording.format(name=quoted(file.name)))
    crs = settle_crs(file.name, own_crs or file.prj, _extent(transform, shape), crs, key)
    return Tile(file, band, crs, transform, shape, np.nan if no_data is None else no_data)


def open_raster(
    files: Sequence[MapFile], band: int, crs: str | None, no_data: str | None, key: str
) -> Raster:
    """``crs`` and ``no_data`` are the user's corrections. ``key`` names them in a question."""
    tiles = tuple(_tile(file, band, crs, key) for file in files)
    with opened(files[0]) as dataset:
        description = dataset.descriptions[band - 1] or ""
        tags = dataset.tags() | dataset.tags(band)
        # Files that began as NetCDF, or were written by xarray or R, keep their unit as a tag.
        tagged = (text.strip() for tag, text in tags.items() if tag.lower() in ("unit", "units"))
        unit = dataset.units[band - 1] or next(tagged, "")
    name, table = ", ".join(file.name for file in files), class_table(files, band)
    empty = _no_data(no_data) if no_data else None
    return Raster(name, tiles[0].crs, tiles, empty, unit, table, description, tags)
