"""A first look at one layer: where it lies, and its first rows or its commonest values."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import rasterio.features
import shapely
from numpy.typing import NDArray

from peatsim.errors import InputError
from peatsim.i18n import N_, _
from peatsim.land.maps.attributes import own_attributes
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.layers import open_map
from peatsim.land.maps.picking import picked_by
from peatsim.land.maps.probe_surface import Probes, open_probes
from peatsim.land.maps.strata_map import StrataMap
from peatsim.reading.geodata.geotiff_opening import VALUE
from peatsim.reading.geodata.grid import Cells, Grid
from peatsim.reading.geodata.overlay import Layer
from peatsim.reading.geodata.polygons import Polygons, projected
from peatsim.reading.geodata.projections import DEGREES
from peatsim.reading.geodata.rasters import Raster
from peatsim.reading.geodata.vectors import value_text
from peatsim.reading.tables import RowFilter

_ROWS = 6
_SKETCH_CELLS = 150
_MOST_OUTLINES = 300
_MOST_PROBES = 2_000
_MOST_CELLS_SKETCHED = 25_000_000
_MOST_CLASSES = 100
_MOST_VALUES_OFFERED = 2_000
_ROLES = {
    "cover": N_("Land cover"),
    "later_cover": N_("Land cover"),
    "peat": N_("Peat thickness"),
    "elevation": N_("Elevation"),
    "zones": N_("Zone"),
}


@dataclass(frozen=True, eq=False)
class LayerPreview:
    """Small enough to keep for as long as the page is open.

    Attributes:
        key: Of ``LAYERS``.
        outlines: Polygons in degrees, simplified.
        rows: The first rows of its attributes or some of its values, as text.
        values: For polygons, the values of each attribute that they can be picked by.
        probes: For probes, their longitudes and latitudes in two columns.
    """

    key: str
    outlines: NDArray[Any]
    rows: pd.DataFrame
    values: Mapping[str, list[str]] = field(default_factory=dict)
    probes: NDArray[np.float64] | None = None

    def with_roles(self, land: StrataMap | None) -> pd.DataFrame:
        """``rows``, led by the column that was read and by what each of its values was read as."""
        attribute = land.attributes.get(self.key, VALUE) if land else None
        if land is None or self.key not in _ROLES or attribute not in self.rows:
            return self.rows.rename(columns={VALUE: _("Value")})
        texts = self.rows[attribute]
        header = _(_ROLES[self.key]) + ("" if attribute == VALUE else f": {attribute}")
        lead = pd.DataFrame({header: texts})
        if self.key == "peat" and land.peat_unit:
            lead[_("Read as")] = [text and f"{text} {_(land.peat_unit)}" for text in texts]
        elif meanings := land.meanings.get(self.key):
            lead[_("Read as")] = [meanings.get(text, "–") for text in texts]
        return lead.join(self.rows.drop(columns=[attribute, *lead], errors="ignore"))


def _sketch_grid(layer: Layer) -> Grid:
    west, south, east, north = layer.bounds
    width, height = (east - west) / _SKETCH_CELLS, (north - south) / _SKETCH_CELLS
    return Grid(layer.crs, west, north, width, height, (_SKETCH_CELLS,) * 2, np.array(1.0))


def _traced(cells: Cells, grid: Grid) -> NDArray[Any]:
    transform = rasterio.Affine(*grid.transform)
    found = rasterio.features.shapes(cells.astype(np.uint8), cells, transform=transform)
    shapes = [shapely.geometry.shape(shape) for shape, _value in found]
    return np.array(shapes or [shapely.box(*grid.bounds)])


def _in_degrees(shapes: NDArray[Any], grid: Grid) -> Any:
    largest = shapes[np.argsort(-shapely.area(shapes))[:_MOST_OUTLINES]]
    simple = shapely.simplify(largest, min(grid.cell_width, grid.cell_height) / 2)
    return projected(simple, grid.crs, DEGREES)


def _of_raster(key: str, layer: Raster) -> LayerPreview:
    """Its rows are the commonest classes, or numbers from the lowest to the highest."""
    grid = _sketch_grid(layer)
    is_small = layer.cell_count <= _MOST_CELLS_SKETCHED
    values = layer.values(grid) if is_small else np.full(grid.shape, np.nan)
    shown = pd.Series(values.ravel()).value_counts().index.to_numpy()
    if len(shown) > _MOST_CLASSES:
        shown = np.nanquantile(values, np.linspace(0, 1, _ROWS), method="nearest").round(2)
    rows = pd.DataFrame(
        {VALUE: [value_text(float(f"{v:.7g}")) for v in shown[:_ROWS]]}, dtype=object
    )
    if layer.attributes is not None:
        rows = rows.merge(layer.attributes, "left", VALUE).fillna("")
    return LayerPreview(key, _in_degrees(_traced(~np.isnan(values), grid), grid), rows)


def _of_polygons(key: str, layer: Polygons, options: MapOptions) -> LayerPreview:
    table = layer.attributes
    headers = list(dict.fromkeys([*own_attributes(table), *table.columns]))
    varied = [header for header in headers if 1 < table[header].nunique() <= _MOST_VALUES_OFFERED]
    values = {header: sorted(filter(None, table[header].unique())) for header in varied}
    with suppress(KeyError, InputError):
        layer = picked_by(layer, RowFilter.parse(options.polygons[key]))
    grid, shapes = _sketch_grid(layer), layer.shapes
    if len(shapes) > _MOST_OUTLINES:
        shapes = _traced(layer.draw(grid)[0] >= 0, grid)
    return LayerPreview(key, _in_degrees(shapes, grid), layer.attributes[headers][:_ROWS], values)


def _of_probes(key: str, probes: Probes) -> LayerPreview:
    points = probes.survey.points.dropna().head(_MOST_PROBES)
    places = projected(shapely.points(points[["x_m", "y_m"]].to_numpy()), probes.crs, DEGREES)
    degrees = shapely.get_coordinates(places)
    columns = {probes.attribute: [f"{m:.2f} m" for m in points["thickness_m"][:_ROWS]]}
    for header, values in zip((_("Longitude"), _("Latitude")), degrees[:_ROWS].T, strict=True):
        columns[header] = [f"{value:.5f}" for value in values]
    outlines = projected(probes.outline.shapes, probes.outline.crs, DEGREES)
    return LayerPreview(key, outlines, pd.DataFrame(columns), probes=degrees)


def preview_layer(files: Mapping[str, bytes], key: str, options: MapOptions) -> LayerPreview | None:
    """None while the layer cannot be opened or placed. Reading the maps then says why."""
    with suppress(InputError):
        if (layer := open_map(files, key, options)) is None:
            return _of_probes(key, open_probes(files, options))
        if isinstance(layer, Raster):
            return _of_raster(key, layer)
        return _of_polygons(key, layer, options)
    return None
