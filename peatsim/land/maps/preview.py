"""A first look at one layer: its classes, or else its first rows or some of its values."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
import shapely

from peatsim.errors import InputError
from peatsim.i18n import N_, _
from peatsim.land.maps.attributes import own_attributes
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.layers import open_map
from peatsim.land.maps.picking import picked_by
from peatsim.land.maps.probe_surface import Probes, open_probes
from peatsim.land.maps.strata_map import StrataMap
from peatsim.reading.geodata.geotiff_opening import VALUE
from peatsim.reading.geodata.grid import Grid
from peatsim.reading.geodata.overlay import Layer
from peatsim.reading.geodata.polygons import Polygons, projected
from peatsim.reading.geodata.projections import DEGREES
from peatsim.reading.geodata.rasters import Raster
from peatsim.reading.geodata.vectors import value_text
from peatsim.reading.tables import RowFilter

_ROWS = 6
_SKETCH_CELLS = 600
_MOST_CELLS_SKETCHED = 25_000_000
_MOST_CLASSES = 40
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
        rows: As text.
    """

    key: str
    rows: pd.DataFrame
    is_of_probes: bool = False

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
        others = self.rows.drop(columns=[attribute, *lead], errors="ignore")
        return lead.join(others).drop_duplicates(header)


def _sketch_grid(layer: Layer) -> Grid:
    west, south, east, north = layer.bounds
    width, height = (east - west) / _SKETCH_CELLS, (north - south) / _SKETCH_CELLS
    return Grid(layer.crs, west, north, width, height, (_SKETCH_CELLS,) * 2, np.array(1.0))


def _of_raster(key: str, layer: Raster) -> LayerPreview:
    """Its rows are its classes from the commonest, or numbers from the lowest to the highest."""
    grid = _sketch_grid(layer)
    is_small = layer.cell_count <= _MOST_CELLS_SKETCHED
    values = layer.values(grid) if is_small else np.full(grid.shape, np.nan)
    shown = pd.Series(values.ravel()).value_counts().index.to_numpy()
    if len(shown) > _MOST_CLASSES:
        shown = np.nanquantile(values, np.linspace(0, 1, _ROWS), method="nearest").round(2)
    rows = pd.DataFrame({VALUE: [value_text(float(f"{v:.7g}")) for v in shown]}, dtype=object)
    if layer.attributes is not None:
        rows = rows.merge(layer.attributes, "left", VALUE).fillna("")
    return LayerPreview(key, rows)


def _of_polygons(key: str, layer: Polygons, options: MapOptions) -> LayerPreview:
    table = layer.attributes
    headers = list(dict.fromkeys([*own_attributes(table), *table.columns]))
    with suppress(KeyError, InputError):
        layer = picked_by(layer, RowFilter.parse(options.polygons[key]))
    rows = layer.attributes[headers]
    # Each value of an attribute that could be the class is listed once.
    is_new = [~rows[name].duplicated() for name in headers if rows[name].nunique() <= _MOST_CLASSES]
    shown = np.any([np.arange(len(rows)) < _ROWS, *is_new], axis=0)
    return LayerPreview(key, rows[shown])


def _of_probes(key: str, probes: Probes) -> LayerPreview:
    points = probes.survey.points.dropna().head(_ROWS)
    places = projected(shapely.points(points[["x_m", "y_m"]].to_numpy()), probes.crs, DEGREES)
    degrees = shapely.get_coordinates(places)
    columns = {probes.attribute: [f"{m:.2f} m" for m in points["thickness_m"]]}
    for header, values in zip((_("Longitude"), _("Latitude")), degrees.T, strict=True):
        columns[header] = [f"{value:.5f}" for value in values]
    return LayerPreview(key, pd.DataFrame(columns), is_of_probes=True)


def preview_layer(files: Mapping[str, bytes], key: str, options: MapOptions) -> LayerPreview | None:
    """None while the layer cannot be opened or placed. Reading the maps then says why."""
    with suppress(InputError):
        if (layer := open_map(files, key, options)) is None:
            return _of_probes(key, open_probes(files, options))
        if isinstance(layer, Raster):
            return _of_raster(key, layer)
        return _of_polygons(key, layer, options)
    return None
