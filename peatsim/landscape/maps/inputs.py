"""What a user gives: the files of each layer, and answers about them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from peatsim.i18n import N_
from peatsim.tables import Choice, Options, Question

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


@dataclass(frozen=True)
class MapOptions(Options):
    """The inherited options apply to legends, and ``units["peat"]`` is "m", "cm" or "classes".

    Attributes:
        layer: By key of ``LAYERS``: which map, layer or band of its files to read.
        attribute: By key of ``LAYERS``: the attribute that holds the class or name.
        crs: By key of ``LAYERS``: its projection, such as "EPSG:32748".
        no_data: By key of ``LAYERS``: a value that marks empty cells, or "none".
        land_use: By cover code or name: a land use, or "none" to leave it out.
        thickness: By peat code: metres, or a class such as "100-200 cm". "0" is not peat.
        depth_cm: By land use, or by cover code or name: its drainage depth.
        drained_years_ago: For all land that is drained.
        drainage_base_m: On the elevation map's own datum.
        years_between: From the cover map to the later one.
    """

    layer: Mapping[str, str] = field(default_factory=dict)
    attribute: Mapping[str, str] = field(default_factory=dict)
    crs: Mapping[str, str] = field(default_factory=dict)
    no_data: Mapping[str, str] = field(default_factory=dict)
    land_use: Mapping[str, str] = field(default_factory=dict)
    thickness: Mapping[str, str] = field(default_factory=dict)
    depth_cm: Mapping[str, float] = field(default_factory=dict)
    drained_years_ago: int | None = None
    drainage_base_m: float | None = None
    years_between: int | None = None
    cell_size_m: float | None = None


@dataclass(frozen=True)
class UnknownClass:
    """``layer`` is a key of ``LAYERS``. ``code`` is the key of each of ``choices``."""

    layer: str
    code: str
    area_ha: float
    choices: tuple[Choice, ...]


class UnknownClasses(Question):
    """Every class still to be matched, the largest first. Answer each with one of its choices."""

    def __init__(self, text: str, classes: Iterable[UnknownClass]) -> None:
        super().__init__(text)
        self.classes = tuple(classes)
