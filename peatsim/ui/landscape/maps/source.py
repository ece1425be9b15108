"""A set of map files with the user's answers, and what comes of reading it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from peatsim.charts.maps import Atlas
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.land.maps.inputs import PROBE_UNITS, MapFiles, MapOptions
from peatsim.land.maps.map_reading import read_maps
from peatsim.ui.landscape.slow_work import last_made, progress_bar

_BY_LAYER = ("layer", "attribute", "crs", "no_data", "units", "polygons")
_ABOUT_A_TABLE = ("columns", "sheet", "header_row", "decimal", "filters")
# The other answers that held for a layer's old file, and may not hold for its new one.
_ANSWERS_ABOUT = {
    "cover": ("land_use", "cell_size_m", "years_between", "all_land_use", "known_legend"),
    "cover_legend": ("land_use", "known_legend", *_ABOUT_A_TABLE),
    "peat": ("thickness", "cell_size_m", "all_thickness", "extend_probes", *_ABOUT_A_TABLE),
    "peat_legend": ("thickness", *_ABOUT_A_TABLE),
    "boundary": ("cell_size_m",),
    "later_cover": ("years_between",),
}


@dataclass(frozen=True, eq=False)
class MapSource:
    """``files`` are by key of the layer or legend."""

    files: MapFiles = field(default_factory=dict)
    options: MapOptions = field(default_factory=MapOptions)

    def with_files(self, key: str, given: Mapping[str, bytes]) -> Self:
        """With none, the layer goes. So do the answers about its old files."""
        files = {name: parts for name, parts in {**self.files, key: given}.items() if parts}
        forgotten: dict[str, Any] = {
            name: {layer: one for layer, one in getattr(self.options, name).items() if layer != key}
            for name in _BY_LAYER
        }
        forgotten |= {name: getattr(MapOptions(), name) for name in _ANSWERS_ABOUT.get(key, ())}
        if key == "peat":
            # It may have been a table of probes.
            forgotten["units"] = {
                k: v for k, v in forgotten["units"].items() if k not in PROBE_UNITS
            }
        if "elevation" not in files:
            forgotten["drainage_base_m"] = None
        return replace(self, files=files, options=replace(self.options, **forgotten))


def _read(source: MapSource) -> Atlas | InputError:
    try:
        with progress_bar(_("Reading the maps: {share}")) as progress:
            return Atlas.of_files(read_maps(source.files, source.options, progress), source.files)
    except InputError as problem:
        # The traceback would keep every cell alive.
        return problem.with_traceback(None)


def atlas_of(source: MapSource) -> Atlas:
    """Raises ``InputError``. Maps are large, so only the last that were read are held."""
    if isinstance(outcome := last_made("maps", source, lambda: _read(source)), InputError):
        raise outcome
    return outcome
