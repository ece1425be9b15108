"""Zones on the grid. A hectare counts in one zone, and no zone is lost where they overlap."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from peatsim.errors import quoted
from peatsim.formatting import significant
from peatsim.i18n import _
from peatsim.land.maps.attributes import PLACE_NAME, REGIONS, hinted, zone_attributes
from peatsim.land.maps.cells import CellReader
from peatsim.reading.geodata.grid import Classes, Grid
from peatsim.reading.geodata.polygons import Polygons
from peatsim.reading.tables.options import listed

# Neighbours' edges seldom agree exactly. Less than this share of a zone is not worth a word.
_SLIVER = 0.005
_MOST_NAMED = 10
_MOST_JOINED = 4
_CODE = r"(kode|code|kd).*|.*(code|kode)|id.*(desa|kel|village).*|(desa|village)id"


def _drawn(layer: Polygons, zone_of_row: NDArray[np.intp], rank: Any, grid: Grid) -> Any:
    """Each cell's zone, or -1. ``rank`` is by zone: the highest counts, and NaN is not drawn."""
    by_shape = np.append(rank, np.nan)[zone_of_row[layer.rows]]
    order = np.argsort(by_shape, kind="stable")[: np.isfinite(by_shape).sum()]
    return replace(layer, shapes=layer.shapes[order], rows=zone_of_row[layer.rows[order]]).draw(
        grid
    )[0]


def _joined(zones: Classes, below: NDArray[np.int32], names: list[str]) -> Classes:
    """Where ``below`` has a zone of ``names``, the cell goes by both names."""
    span = len(names) + 1
    index, pairs = pd.factorize((zones.index.astype(np.int64) * span + below + 1).ravel())
    upper, lower = [*zones.names, ""], ["", *names]
    joined = [" + ".join(filter(None, [upper[one // span], lower[one % span]])) for one in pairs]
    return Classes(index.reshape(below.shape).astype(np.int32), tuple(joined)).renamed(joined)


def _overlaps(zones: Classes, below: NDArray[np.int32], grid: Grid) -> str:
    shared = (zones.index != below) & (zones.index >= 0) & (below >= 0)
    pairs = pd.Series(grid.areas_ha[shared]).groupby([zones.index[shared], below[shared]]).sum()
    pairs = pairs[pairs > _SLIVER * zones.areas_ha(grid)[pairs.index.get_level_values(0)]]
    wording, names = _("{smaller} in {larger} ({area} ha)"), list(map(quoted, zones.names))
    named = [
        wording.format(smaller=names[upper], larger=names[lower], area=significant(area_ha))
        for upper, lower, area_ha in pairs.nlargest(_MOST_NAMED).reset_index().itertuples(False)
    ]
    return "; ".join(named) + "; …" * (len(pairs) > _MOST_NAMED)


def _told_apart(names: "pd.Series[str]", table: pd.DataFrame) -> "pd.Series[str]":
    """Places that share a name get their district or their code after it, if they differ in that.

    ``names`` is a column of ``table``. A concession may well span two districts.
    """
    header = str(names.name)
    wider = (REGIONS[level + 1 :] for level, hint in enumerate(REGIONS) if hinted([header], hint))
    hints = next(wider, (*REGIONS, _CODE) if hinted([header], PLACE_NAME) else ())
    for other in (other for hint in hints for other in hinted(table.columns, hint)):
        filled = table[other].mask((table[other] == "") | (names == ""))
        is_shared = (filled.groupby(names.str.casefold()).transform("nunique") > 1) & filled.notna()
        names = names.mask(is_shared, names + " (" + table[other] + ")")
    return names


def read_zones(reader: CellReader) -> Classes:
    """The zones by name. Polygons with no attributes go by their number.

    Shared land counts in the smaller zone. A zone that this would hide joins its name to theirs.
    """
    layer, grid, notices = reader.layers["zones"], reader.grid, reader.notices
    if not isinstance(layer, Polygons):
        return reader.classes("zones", zone_attributes)
    table = layer.attributes
    names = pd.Series(map(str, table.index + 1))
    if len(table.columns):
        names = _told_apart(reader.column("zones", table, zone_attributes), table)
    if shared := [name for name in names[names.duplicated()].unique() if name]:
        wording = _("Polygons that share a name count as one zone: {names}.")
        notices.append(wording.format(names=listed(shared, _MOST_NAMED)))
    zone_of_row, found = pd.factorize(names.mask(names == ""))
    sizes = np.bincount(zone_of_row[layer.rows] + 1, shapely.area(layer.shapes), len(found) + 1)[1:]
    rank = sizes.argsort(kind="stable").argsort()
    zones = Classes(_drawn(layer, zone_of_row, -rank, grid), tuple(found))
    if overlaps := _overlaps(zones, _drawn(layer, zone_of_row, rank, grid), grid):
        wording = _("Some zones overlap, and shared land counts in the smaller one: {list}.")
        notices.append(wording.format(list=overlaps))
    hidden = zones.areas_ha(grid) == 0
    for _round in range(_MOST_JOINED):
        below = _drawn(layer, zone_of_row, np.where(hidden, 0, np.nan), grid)
        if below.max() < 0:
            break
        zones = _joined(zones, below, list(found))
        hidden[below[below >= 0]] = False
    if hidden.any():
        wording = _("These zones have no cell of their own on the maps: {names}.")
        notices.append(wording.format(names=listed(found[hidden])))
    return zones
