"""What a land use's row must say, and the choices for each of its fields."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from peatsim.definitions.plants import Plants
from peatsim.definitions.provenance import Figure


class UseKind(Enum):
    # Full-grown at the start, whatever the age given.
    STANDING_FOREST = auto()
    REGROWTH = auto()
    DRAINED_CROP = auto()
    WET_CROP = auto()
    # Neither harvested nor wooded.
    OPEN = auto()


class Occupancy(Enum):
    """Whether people use the land, which decides what a plan may do with it unasked."""

    IDLE = auto()
    # Forest, or a crop that is grown for sale.
    KEPT = auto()
    # Homes, staple food and mines.
    LIVED_ON = auto()


class Cover(StrEnum):
    """The three regressions of Hooijer et al. 2012."""

    PLANTATION = "plantation"
    FOREST = "forest"
    OTHER = "other"


class Tier1(StrEnum):
    """Rows of the IPCC 2013 Wetlands Supplement. Rubber is a long-rotation plantation."""

    FOREST = "forest"
    OIL_PALM = "oil_palm"
    ACACIA = "acacia"
    RUBBER = "rubber"
    SAGO = "sago"
    CROPLAND = "cropland"
    PADDY = "paddy"
    GRASSLAND = "grassland"


class National(StrEnum):
    """Indonesia's national cover classes, with those of one peat factor taken together."""

    PRIMARY_FOREST = "primary_forest"
    SECONDARY_FOREST = "secondary_forest"
    PLANTATION_FOREST = "plantation_forest"
    ESTATE_CROP = "estate_crop"
    SHRUB = "shrub"
    DRYLAND_FARMING = "dryland_farming"
    MIXED_FARMING = "mixed_farming"
    PADDY = "paddy"
    BARE_GROUND = "bare_ground"


class Drawing(StrEnum):
    """The stands that the cross-section's ``plants.js`` can draw."""

    FOREST = auto()
    SHRUB = auto()
    GRASS = auto()
    PALM = auto()
    ACACIA = auto()
    RUBBER = auto()
    SAGO = auto()
    MAIZE = auto()
    RICE = auto()
    HOUSE = auto()


class Row(NamedTuple):
    label: str
    # What tables call it in English and Indonesian, beside its key and label.
    other_names: str
    kind: UseKind
    occupancy: Occupancy
    plants: Plants
    # None if it is never felled and replanted.
    usual_rotation_years: Figure | None
    # Our assumption, for tables and maps that give no depth.
    usual_depth_cm: float
    # Where the sources that go by land use have it.
    cover: Cover
    tier_1: Tier1
    national: National
    # A stand of the cross-section, and the stock (t C/ha) that it draws at full size.
    drawn_as: tuple[Drawing, float]
    # A fill from Paul Tol's muted colours, then any stripes: no two alike rest on hue alone.
    map_colours: tuple[str] | tuple[str, str]
