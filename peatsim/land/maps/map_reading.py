"""From a user's map files to strata."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from peatsim.errors import quoted
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.changes import years_by_name
from peatsim.land.maps.cover_layers import read_covers
from peatsim.land.maps.elevation import read_elevation_m
from peatsim.land.maps.idle_options import idle_notices
from peatsim.land.maps.inputs import LAYERS, MapFiles, MapOptions
from peatsim.land.maps.land import Land
from peatsim.land.maps.layers import open_layers
from peatsim.land.maps.peat import ends_text, one_thickness_m
from peatsim.land.maps.peat_layer import read_peat
from peatsim.land.maps.picking import mixed_notices
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.maps.stratify import stratify
from peatsim.land.maps.zones import read_zones
from peatsim.reading.geodata.grid import Cells
from peatsim.reading.geodata.overlay import apart, area_beyond_ha
from peatsim.reading.geodata.projections import crs_name
from peatsim.reading.geodata.rasters import Raster
from peatsim.scenario import LandUse


def _inside(reader: CellReader) -> Cells | None:
    """The cells within the boundary, if there is one. A raster's zeros lie outside it."""
    if (layer := reader.layers.get("boundary")) is None:
        return None
    if isinstance(layer, Raster):
        return np.nan_to_num(layer.values(reader.grid)).astype(bool)
    reader.notices.extend(mixed_notices(layer))
    return reader.rows(layer, may_overlap=True) >= 0


def _beyond_ha(reader: CellReader) -> Iterator[tuple[str, float]]:
    """What the peat, and the boundary or else the cover, show outside the grid."""
    layers = dict(reader.layers)
    # With no peat map, all that the cover map shows is peat.
    if "peat" not in layers and "cover" in layers:
        layers["peat"] = layers.pop("cover")
    for key in filter(layers.get, ("peat", "boundary" if "boundary" in layers else "cover")):
        if (area_ha := area_beyond_ha(layers[key], reader.grid)) is None:
            wording = _("{name} reaches far beyond the other maps. That land was not counted.")
            reader.notices.append(wording.format(name=quoted(layers[key].name)))
        yield key, area_ha or 0


def _check_overlap(land: Land, reader: CellReader) -> None:
    """Extents may overlap where the land on them does not."""
    classes = {"cover": land.cover, "zones": land.zones, "later_cover": land.later_cover}
    shown = {key: found.index >= 0 for key, found in classes.items() if found}
    shown["boundary"], layers = land.within, reader.layers
    if land.elevation_m is not None:
        shown["elevation"] = ~np.isnan(land.elevation_m)
    peat = layers.get("peat") or layers.get("cover") or layers["boundary"]
    for key, where in shown.items():
        if key in layers and np.isnan(land.peat.thickness_m[where]).all():
            raise apart([layers[key], peat])


def _readings(reader: CellReader) -> Iterator[str]:
    """How each file was understood, a line for each, and one for the grid."""
    options, grid = reader.options, reader.grid
    if options.all_land_use and "cover" not in reader.layers:
        yield _("Land use of all the land: {use}").format(use=LandUse(options.all_land_use).label)
    if options.all_thickness is not None:
        wording = _("Thickness of all the peat: {thickness}")
        yield wording.format(thickness=ends_text(*one_thickness_m(options)))
    for key, layer in reader.layers.items():
        parts = [quoted(layer.name), crs_name(layer.crs)]
        if key in reader.attributes:
            parts.append(_("attribute {name}").format(name=quoted(reader.attributes[key])))
        yield f"{_(LAYERS[key])}: {', '.join(parts)}"
    (rows, columns), size = map(number, grid.shape), number(grid.cell_size_m, 1)
    wording = _("Grid: {columns} × {rows} cells of {size} m, in {projection}")
    yield wording.format(columns=columns, rows=rows, size=size, projection=crs_name(grid.crs))


def read_maps(
    files: MapFiles,
    options: MapOptions | None = None,
    progress: Callable[[float], object] = lambda share: None,
) -> StrataMap:
    """Raises ``Question`` where it must ask. ``progress`` is told the share done."""
    options = options or MapOptions()
    options.check()
    reader = open_layers(files, options)
    layers = reader.layers
    progress(0.2)
    (covers, cover_legend), inside = read_covers(reader), _inside(reader)
    progress(0.4)
    shown = covers["cover"].index >= 0
    if "cover" not in layers:
        shown = np.zeros_like(shown) if inside is None else inside
    peat = read_peat(reader, shown & inside if reader.probes and inside is not None else shown)
    if "cover" not in layers:
        covers["cover"].index[~shown & np.isnan(peat.thickness_m)] = -1
    if "later_cover" in layers and options.years_between is None:
        options = replace(options, years_between=years_by_name(reader))
    progress(0.6)
    land = Land(reader.grid, covers["cover"], peat, inside, later_cover=covers.get("later_cover"))
    on_peat = land.is_peat & (land.cover.index >= 0)
    elevation_m = read_elevation_m(reader, on_peat) if "elevation" in layers else None
    zones = read_zones(reader) if "zones" in layers else None
    land = replace(land, elevation_m=elevation_m, zones=zones, beyond_ha=dict(_beyond_ha(reader)))
    _check_overlap(land, reader)
    progress(0.8)
    found = stratify(land, cover_legend, options)
    progress(1)
    of_legends = [notice for legend in reader.legends.values() for notice in legend.notices]
    cautions = (*idle_notices(reader, land, found.strata.frame), *of_legends, *reader.notices)
    return replace(
        found,
        readings=tuple(_readings(reader)),
        notices=tuple(dict.fromkeys((*cautions, *found.notices))),
        cautions=tuple(dict.fromkeys(cautions)),
        attributes=reader.attributes,
    )
