"""Projections, and true areas in any of them."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.geodata.grid import M2_PER_HA, Bounds, Grid
from peatsim.reading.tables import Choice, Question

DEGREES = "EPSG:4326"
# UTM stays within this in its own zone. There a cell keeps the area that a GIS would report.
AREA_TOLERANCE = 0.0025
_INDONESIAN_UTM_ZONES = range(46, 55)
_SAMPLES = 17
NAMES_A_FILE = re.compile(r"PARAMETERFILE|PROJ4_GRIDS|(init|file|grids) *=(?!@null\b(?!,))", re.I)
_EARTH = Geod(ellps="WGS84")


@lru_cache(maxsize=32)
def transformer(source: str, target: str) -> Transformer:
    return Transformer.from_crs(source, target, always_xy=True)


def moved(bounds: Bounds, source: str, target: str) -> Bounds:
    return bounds if source == target else transformer(source, target).transform_bounds(*bounds)


def centres(grid: Grid, cells: tuple[Any, ...], crs: str) -> tuple[Any, Any]:
    """The x and y, in ``crs``, of the centres of ``cells``: rows and columns that broadcast."""
    y = grid.north - (cells[0] + 0.5) * grid.cell_height
    x, y = np.broadcast_arrays(grid.west + (cells[1] + 0.5) * grid.cell_width, y)
    return (x, y) if crs == grid.crs else transformer(grid.crs, crs).transform(x, y)


def crs_name(crs: str) -> str:
    return str(CRS(crs).name)


def metres_per_unit(crs: str) -> float | None:
    """None for degrees."""
    projection = CRS(crs)
    return projection.axis_info[0].unit_conversion_factor if projection.is_projected else None


def _could_be_degrees(bounds: Bounds) -> bool:
    west, south, east, north = bounds
    return -181 <= west <= east <= 361 and -91 <= south <= north <= 91


def _fitting(text: str | None, bounds: Bounds) -> str | None:
    """The projection, if it puts these coordinates on the earth."""
    if not text or NAMES_A_FILE.search(text):
        return None
    try:
        crs = CRS(text).to_2d()
        if not (crs.is_geographic or crs.is_projected) or crs.name.startswith("Undefined"):
            return None
        code = crs.to_epsg(min_confidence=90)
        known = f"EPSG:{code}" if code else crs.to_wkt()
        # Degrees under a projection in metres would be a map of a few square metres.
        tiny = _could_be_degrees(bounds) and bounds[2] - bounds[0] < 50
        if (crs.is_projected and tiny) or not _could_be_degrees(moved(bounds, known, DEGREES)):
            return None
    except ProjError:
        return None
    return known


def _likely(bounds: Bounds) -> Iterable[str]:
    if _could_be_degrees(bounds):
        return [DEGREES]
    if bounds[0] > 1e6:
        return ["EPSG:3857", "EPSG:3395"]
    # A southern zone counts from 10,000 km at the equator.
    first = 32700 if bounds[3] > 5e6 else 32600
    return [f"EPSG:{first + zone}" for zone in _INDONESIAN_UTM_ZONES]


def settle_crs(
    name: str, declared: str | None, bounds: Bounds, answer: str | None, key: str
) -> str:
    """The answer, or else the file's own projection. Asks if it has none that fits."""
    if answer is not None:
        code = answer.strip().upper().removeprefix("EPSG").lstrip(": ")
        if code.isdecimal() and (crs := _fitting(f"EPSG:{code}", bounds)):
            return crs
        wording = _("{value} is not a projection that fits {name}. Give its EPSG code.")
        text = wording.format(value=quoted(answer), name=quoted(name))
    elif crs := _fitting(declared, bounds):
        return crs
    elif declared:
        wording = _("The coordinates of {name} do not fit its projection. Which one is it in?")
        text = wording.format(name=quoted(name))
    else:
        text = _("{name} names no projection. Which one is it in?").format(name=quoted(name))
    choices = (Choice(f"{crs_name(crs)} ({crs})", "crs", crs, key) for crs in _likely(bounds))
    raise Question(text, choices)


def ground_area_ha(crs: str, x: float, y: float, width: float, height: float) -> float:
    """Of the cell whose north-west corner is at x and y, on the WGS 84 ellipsoid."""
    xs, ys = [x, x + width, x + width, x], [y, y, y - height, y - height]
    area_m2 = _EARTH.polygon_area_perimeter(*transformer(crs, DEGREES).transform(xs, ys))[0]
    if not abs(area_m2) > 0:
        raise InputError(_("The maps reach beyond their projection. Give a boundary."))
    return abs(area_m2) / M2_PER_HA


def cell_areas_ha(
    crs: str, west: float, north: float, width: float, height: float, shape: tuple[int, int]
) -> NDArray[np.float64]:
    """One value where the projection keeps areas, and otherwise one for each cell."""
    rows, columns = (np.linspace(0, count - 1, min(count, _SAMPLES)) for count in shape)
    xs, ys = west + columns * width, north - rows * height
    samples_ha = np.array([[ground_area_ha(crs, x, y, width, height) for x in xs] for y in ys])
    own_ha = width * height * (metres_per_unit(crs) or 0) ** 2 / M2_PER_HA
    if abs(own_ha / samples_ha.mean() - 1) < AREA_TOLERANCE:
        return np.array(own_ha)
    from scipy.ndimage import zoom

    return np.asarray(zoom(samples_ha, np.divide(shape, samples_ha.shape), order=1, mode="nearest"))
