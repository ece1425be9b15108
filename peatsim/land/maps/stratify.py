"""From layers on one grid to strata."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.definitions.land_uses import LandUse
from peatsim.errors import InputError
from peatsim.formatting import plain, significant
from peatsim.i18n import _
from peatsim.land.maps.changes import changes_ha, conversions, later_places
from peatsim.land.maps.covers import Covers, match_covers
from peatsim.land.maps.grouping import Groups, band, group_cells
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.land import Land
from peatsim.land.maps.legends import Legend
from peatsim.land.maps.peat import Peat, ends_text
from peatsim.land.maps.squares import lettered_squares
from peatsim.land.maps.strata_map import AreaLeftOut, StrataMap
from peatsim.land.strata import THICKNESS_ENDS, check_strata
from peatsim.land.strata_columns import FIELDS
from peatsim.reading.geodata.grid import Cells, Classes, Grid

_HEIGHT = "height_above_drainage_base_m"
_HIGHEST_M = FIELDS[_HEIGHT].item.spec.high  # type: ignore[union-attr]


def _grouped(land: Land, covers: Covers, cells: Cells, base_m: float) -> Groups:
    nothing = np.full(np.count_nonzero(cells), -1, np.int8)
    cover, extended = covers.maps[0].index[cells], land.peat.extended
    keys: dict[str, NDArray[Any]] = {
        "zone": land.zones.index[cells] if land.zones else nothing,
        "cover": cover,
        "later": later_places(covers, cells) if land.later_cover else nothing,
        "extended": nothing if extended is None else extended[cells].astype(np.int8),
        **dict.fromkeys(("thickness_class", "thickness_band", "elevation_band"), nothing),
    }
    means = {}
    if land.peat.classes:
        keys["thickness_class"] = land.peat.classes.index[cells]
    else:
        means["thickness_m"] = land.peat.thickness_m[cells]
        keys["thickness_band"] = band(means["thickness_m"].clip(max=_HIGHEST_M))
    if land.elevation_m is not None:
        elevation_m = land.elevation_m[cells]
        keys["elevation_band"] = band(elevation_m.clip(base_m - 1e-3, base_m + _HIGHEST_M))
        means[_HEIGHT] = (elevation_m - base_m).clip(0, _HIGHEST_M)
    return group_cells(keys, land.grid.areas_ha[cells], means)


def _zone_names(land: Land, groups: Groups) -> list[str]:
    names = [*(land.zones.names if land.zones else ()), ""]
    return [names[place] for place in groups.frame["zone"]]


def _names(land: Land, covers: Covers, groups: Groups, rows: pd.DataFrame) -> Iterator[str]:
    found = groups.frame.join(rows[list(THICKNESS_ENDS)]).to_dict("records")
    # Thousands of strata share a few hundred heights, and writing a number is slow.
    height_text = cache(lambda height_m: _("height {height} m").format(height=plain(height_m)))
    for zone, group in zip(_zone_names(land, groups), found, strict=True):
        names = (covers.kinds[group[key]].name for key in ("cover", "later") if group[key] >= 0)
        thickness = ends_text(*(group[end] for end in THICKNESS_ENDS))
        parts = [zone, " → ".join(names), _("peat {thickness}").format(thickness=thickness)]
        if group["extended"] > 0:
            parts.append(_("beyond the probes"))
        if np.isfinite(height_m := group.get(_HEIGHT, np.nan)):
            parts.append(height_text(round(height_m, 1)))
        yield ", ".join(filter(None, parts))


def _rows(land: Land, covers: Covers, groups: Groups, options: MapOptions) -> pd.DataFrame:
    found = groups.frame
    kinds = [covers.kinds[place] for place in found["cover"]]
    rows = found.reindex(columns=["area_ha", _HEIGHT]).round({_HEIGHT: 4})
    if land.peat.classes:
        rows[list(THICKNESS_ENDS)] = np.array(land.peat.ends_m)[found["thickness_class"]]
    else:
        rows[THICKNESS_ENDS[0]] = rows[THICKNESS_ENDS[1]] = found["thickness_m"].round(4)
    rows["land_use"] = [kind.land_use.value for kind in kinds]
    rows["drainage_depth_cm"] = np.array([kind.depth_cm for kind in kinds], float)
    # Empty, these two take the same usual values as in a table.
    undrained = np.array([kind.land_use is LandUse.FOREST and not kind.depth_cm for kind in kinds])
    rows["drained_years_ago"] = pd.Series(options.drained_years_ago, rows.index, float).mask(
        undrained
    )
    rows["vegetation_age_years"] = pd.Series(options.vegetation_age_years, rows.index, float)
    if land.later_cover:
        rows = rows.join(conversions(covers, found["later"], options.years_between))
    return rows.assign(name=list(_names(land, covers, groups, rows)))


def _notices(land: Land, groups: Groups, cells: Cells, options: MapOptions) -> Iterator[str]:
    if not land.peat.classes:
        wording = _("Peat thickness is grouped in steps of {step} m, each at its own mean.")
        yield wording.format(step=plain(groups.thickness_step_m))
    if land.zones and (groups.frame["zone"] < 0).all() and (land.zones.index[cells] >= 0).any():
        yield _("The zones are too many to have strata of their own. Their totals still hold.")
    if land.elevation_m is None:
        return
    wording = _("Elevation is grouped in steps of {step} m, each at its own mean.")
    yield wording.format(step=plain(groups.elevation_step_m))
    if options.drainage_base_m is None:
        yield _("No drainage base was given, so it is 0 m on the elevation map. Rivers lie higher.")
    height_m = land.elevation_m - (options.drainage_base_m or 0)
    cases = {
        _("{area} ha have no elevation, and count as never flooding."): np.isnan(height_m),
        _("{area} ha lie at or below the drainage base from the start."): height_m <= 0,
        _("{area} ha lie over {most} m above the base, and count as that."): height_m > _HIGHEST_M,
    }
    for wording, where in cases.items():
        if area_ha := land.grid.area_ha(cells & where):
            yield wording.format(area=significant(area_ha), most=plain(_HIGHEST_M))


def _nothing_left(left_out: list[AreaLeftOut]) -> InputError:
    reasons = [f"{one.reason.rstrip('.')} ({significant(one.area_ha)} ha)." for one in left_out[:6]]
    return InputError(" ".join([_("The maps hold no peat that can be simulated."), *reasons]))


def _refused(rows: pd.DataFrame, reasons: dict[int, str]) -> Iterator[AreaLeftOut]:
    """One entry for all values of a kind, which names the first."""
    kinds: dict[str, list[int]] = {}
    for row, reason in reasons.items():
        kinds.setdefault(reason.partition('"')[0], []).append(row)
    for same in kinds.values():
        yield AreaLeftOut("impossible", reasons[same[0]], float(rows["area_ha"][same].sum()))


def stratify(land: Land, legend: Legend, options: MapOptions) -> StrataMap:
    maps = [land.cover, land.later_cover] if land.later_cover else [land.cover]
    covers = match_covers(maps, land.grid, land.is_peat, legend, options)
    left_out = list(land.left_out(covers))
    cells = land.is_peat & covers.maps[0].spread([k.is_simulated for k in covers.kinds], False)
    if not cells.any():
        raise _nothing_left(left_out)
    groups = _grouped(land, covers, cells, options.drainage_base_m or 0)
    rows = _rows(land, covers, groups, options)
    strata = check_strata(rows)
    left_out += _refused(rows, {entry.row: entry.reason for entry in strata.left_out})
    if strata.frame.empty:
        raise _nothing_left(left_out)
    kept = strata.frame.index.to_numpy()
    places = np.full(len(rows), -1, np.int32)
    places[kept] = range(len(kept))
    stratum = np.full(land.grid.shape, -1, np.int32)
    stratum[cells] = places[groups.of_cells]
    cells = stratum >= 0
    changes, unseen_ha, change_notices = changes_ha(covers, land.grid, cells, options.years_between)
    notices = _notices(land, groups, cells, options)
    numbered = strata.frame.set_axis(pd.RangeIndex(1, len(kept) + 1, name="row"))
    uses = {code: kind.land_use.label for code, kind in covers.codes.items()}
    return StrataMap(
        grid=land.grid,
        stratum=stratum,
        mapped=land.mapped,
        strata=replace(strata, frame=numbered, left_out=()),
        covers=tuple(covers.kinds[place].name for place in groups.frame["cover"][kept]),
        stratum_zones=tuple(np.array(_zone_names(land, groups), object)[kept]),
        zones=land.zones or lettered_squares(cells),
        left_out=tuple(left_out),
        changes_ha=changes,
        readings=(),
        notices=(*covers.notices, *notices, *change_notices),
        meanings={"cover": uses, "later_cover": uses, "peat": land.peat.codes},
        peat_unit=land.peat.unit.name if land.peat.unit else "",
        unseen_forest_ha=unseen_ha,
    )


def map_from_arrays(
    grid: Grid,
    cover: Classes,
    thickness_m: NDArray[np.float64],
    elevation_m: NDArray[np.float64] | None = None,
    zones: Classes | None = None,
    later_cover: Classes | None = None,
    options: MapOptions | None = None,
) -> StrataMap:
    """The covers' names are land uses or national classes. NaN is land that is not mapped.

    >>> grid = Grid.in_metres("EPSG:32748", 500_000, 9_900_000, 100, (1, 3))
    >>> cover = Classes(np.zeros((1, 3), np.int32), ("Oil palm",))
    >>> map_from_arrays(grid, cover, np.array([[0, 2.0, 2.1]])).stratum
    array([[-1,  0,  0]], dtype=int32)
    """
    land = Land(grid, cover, Peat(thickness_m), None, elevation_m, zones, later_cover)
    return stratify(land, Legend(), options or MapOptions())
