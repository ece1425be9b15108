"""A user's files opened as layers and legends, and the grid that they share."""

from collections.abc import Mapping
from dataclasses import replace

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.inputs import LAYERS, LEGENDS, MapFiles, MapOptions, lacking
from peatsim.land.maps.legends import own_filters, read_legend
from peatsim.land.maps.picking import no_such_field, pick_polygons
from peatsim.land.maps.probe_surface import is_table, open_probes
from peatsim.reading.geodata.grid import Grid
from peatsim.reading.geodata.opening import open_layer
from peatsim.reading.geodata.overlay import Layer, common_grid, times_as_wide
from peatsim.reading.geodata.polygons import NoPolygonsError

# A cover map up to this many times as wide as a survey is drawn whole, to show what lies beyond.
_NEAR_THE_PROBES = 4


def _grid(layers: Mapping[str, Layer], has_probes: bool, options: MapOptions) -> Grid:
    maps = [layers[key] for key in ("peat", "cover") if key in layers]
    others = [layers[key] for key in ("zones", "later_cover") if key in layers]
    if has_probes:
        others.append(maps[0])
        is_near = len(maps) == 2 and times_as_wide(maps[1], maps[0]) <= _NEAR_THE_PROBES
        if "boundary" in layers or is_near or (len(maps) == 2 and options.extend_probes):
            maps = maps[1:]
    maps = maps or [layers["boundary"]]
    return common_grid(maps, layers.get("boundary"), others, options.cell_size_m)


def open_map(files: Mapping[str, bytes], key: str, options: MapOptions) -> Layer | None:
    """One layer with all its polygons, or None for a peat map that is a set of probes."""
    if key == "peat" and is_table(files):
        return None
    answers = (options.layer.get(key), options.crs.get(key), options.no_data.get(key))
    try:
        return open_layer(files, key, *answers)
    except NoPolygonsError:
        if key == "peat":
            return None
        raise


def open_layers(files: MapFiles, options: MapOptions) -> CellReader:
    """Open every file. A filter that fits no polygons and no table is refused."""
    if needed := lacking(files, options):
        raise InputError(" ".join(_(wording) for wording in needed.values()))
    opened = {key: open_map(files[key], key, options) for key in LAYERS if files.get(key)}
    maps = {key: layer for key, layer in opened.items() if layer}
    maps, filters, notices = pick_polygons(maps, options)
    for_tables = replace(options, filters=filters)
    probes = open_probes(files["peat"], for_tables) if opened.keys() - maps.keys() else None
    maps |= {"peat": probes.outline} if probes else {}
    legends = {key: read_legend(files.get(key, {}), key, for_tables) for key in LEGENDS}
    grid = _grid(maps, bool(probes), options)
    reader = CellReader({key: maps[key] for key in opened}, legends, probes, grid, options, notices)
    for rule in filters:
        if not any(own_filters([rule], table.headers) for table in reader.tables):
            raise no_such_field(rule, maps)
    return reader
