"""The thickness between probed points, and the area of each thickness class."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Floats
from peatsim.field.findings import Findings
from peatsim.formatting import plain
from peatsim.i18n import _

_CELLS_ALONG = 200
M2_PER_HA = 10_000
_TIE_RADIANS = math.radians(2)


@dataclass(frozen=True, eq=False)
class ThicknessMap:
    """``thickness_m[j, i]`` lies at ``x_m[i]``, ``y_m[j]``, and is NaN outside the survey.

    ``at`` gives the same surface at any x and y.
    """

    x_m: Floats
    y_m: Floats
    thickness_m: Floats
    area_ha: float
    at: Callable[[Floats, Floats], Floats] | None = None


def _with_crossings(xy_m: Floats, thickness_m: Floats) -> tuple[Floats, Floats]:
    """Four points on a circle, as on a survey's grid, can be cut into triangles in two ways.

    A millimetre would decide between them. So a point is added where the two cuts cross, with the
    mean of what each gives there.

    >>> square = np.array([[0.0, 0], [2, 0], [2, 2], [0, 2]])
    >>> [one[-1].tolist() for one in _with_crossings(square, np.array([1.0, 3, 1, 3]))]
    [[1.0, 1.0], 2.0]
    """
    from scipy.spatial import Delaunay

    mesh, places = Delaunay(xy_m), xy_m @ [1, 1j]
    own, corner = np.nonzero(mesh.neighbors > np.arange(len(mesh.simplices))[:, None])
    # Each pair of triangles shares the side from a to b, and has c and d opposite it.
    c, a, b = (mesh.simplices[own, (corner + step) % 3] for step in range(3))
    d = mesh.simplices[mesh.neighbors[own, corner]].sum(axis=1) - a - b
    angles = sum(
        np.abs(np.angle((places[a] - places[one]) / (places[b] - places[one]))) for one in (c, d)
    )
    a, b, c, d = np.array([a, b, c, d])[:, angles > np.pi - _TIE_RADIANS]
    side, cut, gap = places[b] - places[a], places[d] - places[c], places[c] - places[a]
    on_side, on_cut = ((gap.conj() * one).imag / (side.conj() * cut).imag for one in (cut, side))
    both_m = thickness_m[a] * (1 - on_side) + thickness_m[b] * on_side
    both_m += thickness_m[c] * (1 - on_cut) + thickness_m[d] * on_cut
    crossings_m = xy_m[a] + on_side[:, None] * (xy_m[b] - xy_m[a])
    return np.concatenate([xy_m, crossings_m]), np.concatenate([thickness_m, both_m / 2])


def _mapped(xy_m: Floats, known_m: Floats) -> ThicknessMap | None:
    """From distinct places and their thicknesses. None if they enclose no area."""
    from scipy.interpolate import LinearNDInterpolator
    from scipy.spatial import ConvexHull, QhullError

    try:
        corner_m = xy_m.min(axis=0)
        area_ha = float(ConvexHull(xy_m - corner_m).volume) / M2_PER_HA
        surface = LinearNDInterpolator(*_with_crossings(xy_m - corner_m, known_m))
    except (QhullError, ValueError):
        return None

    def at(x_m: Floats, y_m: Floats) -> Floats:
        return np.asarray(surface(x_m - corner_m[0], y_m - corner_m[1]), dtype=float)

    centres = (np.arange(_CELLS_ALONG) + 0.5) / _CELLS_ALONG
    x_m, y_m = corner_m[:, None] + np.outer(np.ptp(xy_m, axis=0), centres)
    thickness_m = at(*np.meshgrid(x_m, y_m))
    # A single transect encloses a sliver, which is no area to speak of.
    is_sliver = np.isfinite(thickness_m).mean() < 0.01
    return None if is_sliver else ThicknessMap(x_m, y_m, thickness_m, area_ha, at)


def interpolate(points: pd.DataFrame, findings: Findings) -> ThicknessMap | None:
    """The map of ``ProbeSurvey.points``, or None with a note on why there is none."""
    placed = points.dropna()
    wording = _("Row {row} has no coordinates, so it is not on the map.")
    findings.flag(wording, row=points["row"].drop(placed.index))
    wording = _("Row {row} repeats a place; the map shows their mean.")
    findings.flag(wording, row=placed["row"][placed.duplicated(["x_m", "y_m"])])
    merged = placed.groupby(["x_m", "y_m"], as_index=False)["thickness_m"].mean()
    grid = _mapped(merged[["x_m", "y_m"]].to_numpy(), merged["thickness_m"].to_numpy())
    findings.note(
        _("Areas are those within the outermost points, not of the whole peatland.")
        if grid
        else _("A map needs the coordinates of three or more points, not all in one line.")
    )
    return grid


def classes(grid: ThicknessMap | None, edges_m: tuple[float, ...]) -> pd.DataFrame:
    rows = []
    if grid is not None:
        # Rounding keeps a level surface that lies on an edge in one class.
        cells_m = grid.thickness_m[np.isfinite(grid.thickness_m)].round(9)
        for from_m, to_m in pairwise([0.0, *sorted(set(edges_m)), math.inf]):
            inside_m = cells_m[(cells_m >= from_m) & (cells_m < to_m)]
            low, high = plain(100 * from_m), plain(100 * to_m)
            name = f">{low} cm" if math.isinf(to_m) else f"{low}-{high} cm"
            if inside_m.size:
                area_ha = grid.area_ha * inside_m.size / cells_m.size
                rows.append((name, from_m, to_m, area_ha, float(inside_m.mean())))
    return pd.DataFrame(rows, columns=["name", "from_m", "to_m", "area_ha", "thickness_m"])
