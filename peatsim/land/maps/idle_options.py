"""A notice for each file and answer that had no effect on the reading of the maps."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from peatsim.definitions.land_use_row import UseKind
from peatsim.errors import quoted
from peatsim.field.opening import PROJECTION
from peatsim.i18n import N_, _
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.inputs import LAYERS, LEGENDS
from peatsim.land.maps.known_legends import KNOWN_LEGENDS
from peatsim.land.maps.land import Land
from peatsim.land.maps.legends import code_of
from peatsim.land.maps.matching import no_effect
from peatsim.reading.geodata.rasters import Raster
from peatsim.reading.tables import Options
from peatsim.scenario import LandUse

_BY_LAYER = {
    "layer": N_("The layer {value} ({map})"),
    "attribute": N_("The attribute {value} ({map})"),
    "crs": N_("The projection {value} ({map})"),
    "no_data": N_("The no-data value {value} ({map})"),
    "polygons": N_("The filter {value} ({map})"),
    "units": N_("The unit {value} ({map})"),
}
# The table reader's other options are for records of water levels.
_FOR_ANY_TABLE = ("sheet", "header_row", "encoding", "separator", "decimal")


def _why_idle(reader: CellReader, land: Land, option: str, key: str, value: str) -> str | None:
    """For an answer about one layer."""
    layer, probes = reader.layers.get(key), reader.probes if key == "peat" else None
    if layer is None:
        return N_("that map was not given")
    if option == "attribute" and key not in reader.attributes:
        return N_("no attribute of that map is read")
    if option == "polygons" and (probes or isinstance(layer, Raster)):
        return N_("that map has no polygons")
    if option == "no_data" and not isinstance(layer, Raster):
        return N_("only a raster has empty cells")
    if option == "no_data" and isinstance(layer, Raster) and value.lower() != "none":
        as_saved = replace(layer, no_data=None).values(reader.grid)
        if np.array_equal(layer.values(reader.grid), as_saved, equal_nan=True):
            return N_("it empties no more cells of this land")
    if option == "crs" and probes and probes.survey.crs and not probes.is_layer:
        return N_("the probes are given in degrees")
    if option == "layer" and probes and not (probes.is_layer or probes.survey.table.sheet):
        return N_("that file has no layers")
    if option == "units" and key == "peat" and not (probes or land.peat.needs_unit):
        return N_("each thickness has its unit already")
    return None


def _about_layers(reader: CellReader, land: Land) -> Iterator[str]:
    for option, wording in _BY_LAYER.items():
        for key, value in getattr(reader.options, option).items():
            if key in LAYERS and (reason := _why_idle(reader, land, option, key, value)):
                yield no_effect(_(wording).format(value=quoted(value), map=_(LAYERS[key])), reason)


def _about_tables(reader: CellReader) -> Iterator[str]:
    """Where there is a table, its reader answers for the sheet, the separator and the like."""
    options, tables = reader.options, reader.tables
    wanted = {column.key for table in tables for column in table.columns}
    read = [reading.column for table in tables for reading in table.readings]
    with_units = {*LAYERS, *(key for column in read for key in (column.key, column.unit_group))}
    with_units |= {PROJECTION} if reader.probes and reader.probes.is_layer else set()
    idle = [f"{key}={'+'.join(options.columns[key])}" for key in options.columns.keys() - wanted]
    idle += [f"{key}={options.units[key]}" for key in options.units.keys() - with_units]
    used = ("columns", "units", "filters", *(_FOR_ANY_TABLE if tables else ()))
    for name, usual in vars(Options()).items():
        if name not in used and (value := getattr(options, name)) != usual:
            idle.append(f"{name.replace('_', '-')} {value}")
    for text in sorted(idle):
        subject = _("The table setting {value}").format(value=quoted(text))
        yield no_effect(subject, N_("no legend or table of probes has a use for it"))


def _about_legends(reader: CellReader, land: Land) -> Iterator[str]:
    covers = [*land.cover.names, *(land.later_cover.names if land.later_cover else ())]
    cover_codes, peat_codes = set(map(code_of, covers)), set(map(code_of, land.peat.codes))
    unmatched = N_("none of its codes is on a map")
    for key, codes in (("cover_legend", cover_codes), ("peat_legend", peat_codes)):
        if (legend := reader.legends[key]).name and codes.isdisjoint(legend.names):
            yield no_effect(f"{_(LEGENDS[key])} {quoted(legend.name)}", unmatched)
    if known := KNOWN_LEGENDS.get(reader.options.known_legend or ""):
        subject = _("The legend of {name}").format(name=known.name)
        if not cover_codes.isdisjoint(reader.legends["cover_legend"].names):
            yield no_effect(subject, N_("your own legend counts instead"))
        elif cover_codes.isdisjoint(known.classes):
            yield no_effect(subject, unmatched)
    for code in reader.options.thickness:
        if code_of(code) not in peat_codes:
            subject = _("The thickness given for {code}").format(code=quoted(code))
            yield no_effect(subject, N_("no peat map has that code"))


def _about_the_land(reader: CellReader, land: Land, strata: pd.DataFrame) -> Iterator[str]:
    options, layers = reader.options, reader.layers
    if options.drainage_base_m is not None and "elevation" not in layers:
        yield no_effect(_("The drainage base"), N_("there is no elevation map"))
    if options.years_between is not None and "later_cover" not in layers:
        subject = _("The number of years between the maps")
        yield no_effect(subject, N_("there is no later cover map"))
    if options.all_land_use and "cover" in layers:
        subject = _("The one land use for all the land")
        yield no_effect(subject, N_("the land cover map counts instead"))
    if options.extend_probes and not np.any(land.peat.extended):
        yield no_effect(_("Extending the probes"), N_("no land lies beyond any probes"))
    if options.drained_years_ago is not None and strata["drained_years_ago"].isna().all():
        yield no_effect(_("The number of years drained"), N_("none of the land is drained"))
    kinds = {LandUse(use).row.kind for use in strata["land_use"].unique()}
    if options.vegetation_age_years is not None and kinds == {UseKind.STANDING_FOREST}:
        yield no_effect(_("The age of the plants"), N_("all the land is full-grown forest"))


def idle_notices(reader: CellReader, land: Land, strata: pd.DataFrame) -> Iterator[str]:
    """Answers about cover classes are held against the map where the classes are matched."""
    yield from _about_layers(reader, land)
    yield from _about_legends(reader, land)
    yield from _about_the_land(reader, land, strata)
    yield from _about_tables(reader)
