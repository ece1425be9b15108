"""What a user gives: the files of each layer, and answers about them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, TypeAlias

from peatsim.definitions.spec import YEARS, Section, Spec
from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.land.maps.known_legends import KNOWN_LEGENDS
from peatsim.land.maps.thickness_evidence import LENGTHS
from peatsim.land.names import given_answers
from peatsim.reading.tables import Options, RowFilter
from peatsim.scenario import LandUse, Scenario, changed
from peatsim.scenario.validation import validate

LAYERS = {
    "cover": N_("Land cover map"),
    "peat": N_("Peat map"),
    "boundary": N_("Boundary"),
    "elevation": N_("Elevation map"),
    "zones": N_("Zones"),
    "later_cover": N_("Later land cover map"),
}
LEGENDS = {"cover_legend": N_("Land cover legend"), "peat_legend": N_("Peat legend")}

# By key of LAYERS or LEGENDS, then by file name: a shapefile may come in parts.
MapFiles: TypeAlias = Mapping[str, Mapping[str, bytes]]

CLASSES = "classes"
# In place of an attribute of the peat map: none tells peat from other land.
ALL_POLYGONS = "none"
_UNITS = {"peat": ("m", "cm", CLASSES), "elevation": tuple(unit.name for unit in LENGTHS)}
# The table reader checks these: a legend's drainage depths, and the columns of probes.
PROBE_UNITS = ("thickness", "coordinates")
_TABLE_UNITS = ("drainage", *PROBE_UNITS)
_BASE = N_("The lowest level that canals can drain to, on the elevation map's own datum.")


class MapNumbers(Section):
    drainage_base_m: Annotated[float | None, Spec(N_("Drainage base"), "m", -100, 5000, _BASE)] = (
        None
    )
    years_between: Annotated[int | None, Spec(N_("Years between the maps"), YEARS, 1, 100)] = None
    cell_size_m: Annotated[float | None, Spec(N_("Cell size"), "m", 0.1, 100_000)] = None


@dataclass(frozen=True)
class MapOptions(Options):
    """What a user says about the maps, or in place of one. Its own fields are plain data.

    The inherited options apply to legends and to a table of probes. ``units["peat"]`` is "m", "cm"
    or "classes", and each of ``filters`` picks polygons in the layer that has its attribute.

    Attributes:
        layer: By key of ``LAYERS``: which map, layer or band of its files to read.
        attribute: By key of ``LAYERS``: the attribute that holds the class or name. For a peat
            map with one thickness, "none" says that all its polygons are peat.
        crs: By key of ``LAYERS``: its projection, such as "EPSG:32748".
        no_data: By key of ``LAYERS``: a value that marks empty cells, or "none".
        polygons: By key of ``LAYERS``: which of its polygons count, such as "Status=Estate".
        all_land_use: The key of one land use for all the land, in place of a cover map.
        all_thickness: One thickness for all the peat, such as "3m", with or without a peat map.
        known_legend: The key in ``KNOWN_LEGENDS`` of the public map that the cover is.
        extend_probes: Whether land beyond the outermost probes takes the nearest one's thickness.
        land_use: By cover code or name: a land use, or "none" to leave it out.
        thickness: By peat code: metres, or a class such as "100-200 cm". "0" is not peat.
            A lone text or number is taken as ``all_thickness``.
        depth_cm: By land use, or by cover code or name: its drainage depth.
        drained_years_ago: For all land that is drained.
        vegetation_age_years: For all land.
        drainage_base_m: On the elevation map's own datum.
        years_between: From the cover map to the later one.
    """

    layer: Mapping[str, str] = field(default_factory=dict)
    attribute: Mapping[str, str] = field(default_factory=dict)
    crs: Mapping[str, str] = field(default_factory=dict)
    no_data: Mapping[str, str] = field(default_factory=dict)
    land_use: Mapping[str, str] = field(default_factory=dict)
    thickness: Mapping[str, str] = field(default_factory=dict)
    depth_cm: Mapping[str, float | str] = field(default_factory=dict)
    drained_years_ago: int | None = None
    vegetation_age_years: int | None = None
    drainage_base_m: float | None = None
    years_between: int | None = None
    cell_size_m: float | None = None
    polygons: Mapping[str, str] = field(default_factory=dict)
    all_land_use: str | None = None
    all_thickness: str | float | None = None
    known_legend: str | None = None
    extend_probes: bool = False

    def __post_init__(self) -> None:
        thickness: Any = self.thickness
        if not isinstance(thickness, Mapping):
            object.__setattr__(self, "all_thickness", thickness)
            object.__setattr__(self, "thickness", {})

    def check(self) -> None:
        """Raises ``InputError`` for a key or a value that cannot be meant."""
        keys = (*self.layer, *self.attribute, *self.crs, *self.no_data, *self.polygons)
        given: list[tuple[str, Collection[str]]] = [(key, LAYERS) for key in keys]
        given += [(key, (*_UNITS, *_TABLE_UNITS)) for key in self.units]
        given += [(unit, _UNITS[key]) for key, unit in self.units.items() if key in _UNITS]
        given += [(self.all_land_use, [use.value for use in LandUse])] if self.all_land_use else []
        given += [(self.known_legend, KNOWN_LEGENDS)] if self.known_legend else []
        given_answers(self)
        for text in self.polygons.values():
            RowFilter.parse(text)
        for value, allowed in given:
            if value not in allowed:
                wording = _("{value} is not a choice here. Use one of: {choices}.")
                raise InputError(wording.format(value=quoted(value), choices=", ".join(allowed)))
        numbers = {key: getattr(self, key) for key in MapNumbers.model_fields}
        validate(MapNumbers, numbers, name_keys=False)
        for depth_cm in self.depth_cm.values():
            changed(Scenario(), {"drainage_depth_cm": depth_cm}, name_keys=False)
        ages = {"peat.drained_years_ago": self.drained_years_ago or 0}
        ages["vegetation_age_years"] = self.vegetation_age_years or 0
        changed(Scenario(), ages, name_keys=False)


def lacking(files: MapFiles, options: MapOptions) -> dict[str, str]:
    """What is still needed to read the maps: by key of ``LAYERS``, a sentence to translate."""
    needed = {}
    if not (files.get("cover") or options.all_land_use):
        needed["cover"] = N_("Give a land cover map, or one land use for all the land.")
    if not (files.get("peat") or options.all_thickness is not None):
        needed["peat"] = N_("Give a peat map, or one thickness for all the peat.")
    if not needed and not any(map(files.get, ("cover", "peat", "boundary"))):
        needed["boundary"] = N_("Give a boundary, to say where the land is.")
    return needed
