"""The map of a saved study: as it was read, so that no later reader of maps can change it.

Each part is deflated and written in base 64. ``about`` is JSON. The others are grids of
little-endian numbers, row by row from the north-west corner.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import asdict
from typing import Annotated, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pydantic import Field, FiniteFloat

from peatsim.errors import InputError
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.land.maps.grouping import MOST_STRATA_WITH_ZONES
from peatsim.land.maps.squares import lettered_squares
from peatsim.land.maps.strata_map import AreaLeftOut, StrataMap
from peatsim.land.strata import Strata, check_strata
from peatsim.land.usual_depths import filled
from peatsim.plans.saved_parts import ByColumn, Many, Part, packed, unpacked
from peatsim.reading.geodata.grid import Classes, Grid
from peatsim.reading.geodata.limits import MAX_GRID_CELLS

_TYPES = {"stratum": "<i4", "mapped": "?", "zone": "<i4", "cell_area_ha": "<f8"}
_Count = Annotated[int, Field(gt=0)]
_Length = Annotated[FiniteFloat, Field(gt=0)]


class _Grid(Part):
    crs: str
    west: FiniteFloat
    north: FiniteFloat
    cell_width: _Length
    cell_height: _Length
    shape: tuple[_Count, _Count]


class _Changes(Part):
    index: Many[str]
    columns: Many[str]
    data: Many[Many[FiniteFloat]]


class _About(Part):
    """All of a ``StrataMap`` but its cells. ``strata`` is by column."""

    grid: _Grid
    cell_area_shape: Annotated[Many[_Count], Field(max_length=2)]
    rows: Annotated[Many[int], Field(max_length=MOST_STRATA_WITH_ZONES)]
    strata: ByColumn
    covers: Many[str]
    stratum_zones: Many[str]
    zones: Many[str] | None
    left_out: Many[AreaLeftOut]
    changes_ha: _Changes | None
    readings: Many[str]
    notices: Many[str]
    cautions: Many[str] = ()
    attributes: dict[str, str]
    meanings: dict[str, dict[str, str]]
    peat_unit: str
    unseen_forest_ha: Annotated[FiniteFloat, Field(ge=0)] = 0


def pack_map(land: StrataMap) -> dict[str, str]:
    """Text by name of the part."""
    grid, frame = land.grid, filled(land.strata.frame, None).select_dtypes(exclude=bool)
    about = {
        "grid": {key: getattr(grid, key) for key in _Grid.model_fields},
        "cell_area_shape": grid.cell_area_ha.shape,
        "rows": frame.index.tolist(),
        "strata": {key: cells.tolist() for key, cells in frame.items() if cells.notna().any()},
        "zones": land.zones.names,
        "left_out": [asdict(part) for part in land.left_out],
        "changes_ha": None if land.changes_ha is None else land.changes_ha.to_dict("split"),
    }
    about |= {key: getattr(land, key) for key in _About.model_fields if key not in about}
    cells = {"stratum": land.stratum, "mapped": land.mapped, "cell_area_ha": grid.cell_area_ha}
    cells["zone"] = land.zones.index
    grids = {key: packed(np.asarray(grid, _TYPES[key]).tobytes()) for key, grid in cells.items()}
    return {"about": _About.pack(about), **grids}


def _cells(parts: Mapping[str, Any], key: str, shape: tuple[int, ...]) -> NDArray[Any]:
    kind = np.dtype(_TYPES[key])
    data = unpacked(parts[key], math.prod(shape) * kind.itemsize)
    return np.frombuffer(data, kind).reshape(shape).copy()


def _places(parts: Mapping[str, Any], key: str, grid: Grid, count: int) -> NDArray[np.int32]:
    places = _cells(parts, key, grid.shape)
    if places.min() < -1 or places.max() >= count:
        raise ValueError("A cell of no class")
    return places


def _grid(about: _About, parts: Mapping[str, Any]) -> Grid:
    from pyproj import CRS, Transformer

    shape, crs = about.grid.shape, about.grid.crs
    if math.prod(shape) > MAX_GRID_CELLS:
        wording = _("The map in this file has more than {limit} cells, which is too many.")
        raise InputError(wording.format(limit=number(MAX_GRID_CELLS)))
    # Only a code or WKT will do: GDAL takes other text for the address of a file.
    system = CRS(crs) if re.fullmatch(r"\w+:\d+", crs) else CRS.from_wkt(crs)
    if np.broadcast_shapes(about.cell_area_shape, shape) != shape:
        raise ValueError("Areas of another grid")
    areas_ha = _cells(parts, "cell_area_ha", about.cell_area_shape)
    grid = Grid(**dict(about.grid), cell_area_ha=areas_ha)
    west, south, east, north = grid.bounds
    to_degrees = Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    longitude, latitude = to_degrees.transform((west + east) / 2, (south + north) / 2)
    is_on_earth = abs(longitude) <= 360 and abs(latitude) <= 90
    if not (is_on_earth and np.isfinite(areas_ha).all() and (areas_ha > 0).all()):
        raise ValueError("Not on the ground")
    return grid


def _strata(about: _About) -> Strata:
    rows = pd.Index(about.rows, name="row")
    strata = check_strata(pd.DataFrame(about.strata, rows))
    counts = {len(set(rows)), len(strata.frame), len(about.covers), len(about.stratum_zones)}
    if counts != {len(rows)} or rows.empty:
        raise ValueError("Strata that do not match")
    return strata


def _map_of(parts: Mapping[str, Any]) -> StrataMap:
    about = _About.unpack(parts["about"])
    grid, names, changes = _grid(about, parts), about.zones, about.changes_ha
    stratum = _places(parts, "stratum", grid, len(about.rows))
    if not np.bincount(stratum[stratum >= 0], minlength=len(about.rows)).all():
        raise ValueError("A stratum with no cell")
    made: dict[str, Any] = {
        "grid": grid,
        "stratum": stratum,
        "mapped": _cells(parts, "mapped", grid.shape),
        "strata": _strata(about),
        "zones": lettered_squares(stratum >= 0)
        if names is None
        else Classes(_places(parts, "zone", grid, len(names)), names),
        "changes_ha": changes and pd.DataFrame(changes.data, changes.index, changes.columns),
    }
    rest = {key: value for key, value in about if key not in ("cell_area_shape", "rows")}
    return StrataMap(**(rest | made))


def damaged_map() -> InputError:
    """The error for a study whose map cannot be read."""
    return InputError(
        _(
            "The map in this file is damaged. Ask for another copy, or delete the part [map] to"
            " open its strata without the map."
        )
    )


def unpack_map(parts: Mapping[str, Any]) -> StrataMap:
    """No part is unpacked beyond the size that it should have."""
    try:
        return _map_of(parts)
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, OverflowError, RuntimeError):
        raise damaged_map() from None
