"""The codes of the cover maps on the grid, and the legend that names them."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from peatsim.definitions.provenance import Status
from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.land.maps.attributes import cover_attributes
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.covers import cover_meaning
from peatsim.land.maps.known_legends import KNOWN_LEGENDS, recognised_legend, tagged_names
from peatsim.land.maps.legends import Legend, code_of
from peatsim.reading.geodata.grid import Classes
from peatsim.reading.geodata.rasters import Raster
from peatsim.scenario import LandUse


def _own_names(reader: CellReader, key: str, codes: Collection[str]) -> Mapping[str, str]:
    """The names of a map's codes, from its tags or from the legend of the public map it is."""
    layer, options = reader.layers[key], reader.options
    tags = {"": layer.description, **layer.tags} if isinstance(layer, Raster) else {}
    tagged = tagged_names(tags)
    known = options.known_legend
    if not known and not tagged and not set(codes) <= set(map(code_of, options.land_use)):
        known = recognised_legend(" ".join(tags.values()), codes)
    if not known:
        return tagged
    legend = KNOWN_LEGENDS[known]
    wording = _("{name} was read with the legend of {legend} ({source}; {status}).")
    if not legend.classes.keys().isdisjoint(codes):
        about = {"legend": legend.name, "source": legend.source, "status": Status.SECOND_HAND.label}
        reader.notices.append(reader.about(key, wording, **about))
    return {code: name for code, (name, _meaning) in legend.classes.items()}


def read_covers(reader: CellReader) -> tuple[dict[str, Classes], Legend]:
    """By key of the layer. The user's legend counts before what the files say themselves."""
    maps, names, legend = {}, dict[str, str](), reader.legends["cover_legend"]
    if "cover" not in reader.layers:
        everywhere = np.zeros(reader.grid.shape, np.int32)
        maps["cover"] = Classes(everywhere, (LandUse(reader.options.all_land_use or "").label,))
    likely = partial(cover_attributes, meaning=partial(cover_meaning, legend=legend))
    for key in filter(reader.layers.get, ("cover", "later_cover")):
        maps[key] = reader.classes(key, likely)
        codes = list(map(code_of, maps[key].names))
        own = _own_names(reader, key, codes) if legend.names.keys().isdisjoint(codes) else {}
        for code in filter(own.__contains__, codes):
            if names.setdefault(code, own[code]) != own[code]:
                wording = _(
                    "The code {code} means one thing on the first cover map and another on the "
                    "later one. Give two maps with the same legend."
                )
                raise InputError(wording.format(code=quoted(code)))
    return maps, replace(legend, names={**names, **legend.names})
