"""The ground's elevation in metres, from a raster or from polygons."""

import re

import numpy as np
from numpy.typing import NDArray

from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.land.maps.attributes import elevation_attributes
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.thickness_evidence import LENGTHS, number_in, units_named, whole_unit
from peatsim.reading.geodata.rasters import Raster
from peatsim.reading.tables import Choice, Question
from peatsim.reading.tables.units import Unit

# Beyond these, a value marks an empty cell.
_LOWEST_M, _HIGHEST_M = -90, 9000
# Our assumptions: lowland peat lies within this of its rivers, and a filler takes up this share.
_LOWLAND_M, _FILLED_SHARE = 100, 0.005
_FILLERS, _SURE_FILLERS = (0, -1, -9, 255), (-99, -999, -9999, -32767, -32768, 9999, 32767, 65535)
# In "DTM 50 cm", that may be the size of the cells.
_SIZE_OR_UNIT = re.compile(r"(?<!\d)\d{1,3}[ _-]cm", re.IGNORECASE)


def _unit(reader: CellReader, stated: str, label: str, values: NDArray[np.float64]) -> Unit:
    """The user's unit, the file's, or the one in its ``label``. Else metres, if ``values`` fit."""
    options = reader.options
    if unit := whole_unit(options.units.get("elevation", stated)):
        return unit
    is_low = not len(values) or np.median(values) <= _LOWLAND_M + (options.drainage_base_m or 0)
    units = units_named(label) or ([LENGTHS[0]] if is_low else [])
    if stated or len(units) != 1 or _SIZE_OR_UNIT.search(label):
        text = _("{name} holds elevations up to {high}. In which unit?")
        choices = (Choice(_(unit.name), "units", unit.name, "elevation") for unit in LENGTHS)
        raise Question(reader.about("elevation", text, high=number(values.max(initial=0))), choices)
    if units[0] != LENGTHS[0]:
        wording = _("The elevations of {name} were read as {unit}, by name.")
        reader.notices.append(reader.about("elevation", wording, unit=_(units[0].name)))
    return units[0]


def read_elevation_m(reader: CellReader, peat: NDArray[np.bool_]) -> NDArray[np.float64]:
    """By cell, or NaN. Only what lies on ``peat`` can give rise to a question."""
    layer = reader.layers["elevation"]
    if isinstance(layer, Raster):
        values = layer.values(reader.grid)
        stated, label = layer.unit, f"{layer.name} {layer.description}"
        for filler in _FILLERS:
            if np.count_nonzero(values[peat] == filler) > _FILLED_SHARE * np.count_nonzero(peat):
                reader.ask_about_filler("elevation", filler)
    else:
        heights = reader.classes("elevation", elevation_attributes)
        values = heights.spread(map(number_in, heights.names), np.nan)
        stated, label = "", reader.attributes["elevation"]
    # A filler such as -9999 or 32767 would pass for an elevation once it is taken as centimetres.
    values[np.isin(values, _SURE_FILLERS)] = np.nan
    values *= _unit(reader, stated, label, values[peat & ~np.isnan(values)]).factor
    return np.where((values > _LOWEST_M) & (values < _HIGHEST_M), values, np.nan)
