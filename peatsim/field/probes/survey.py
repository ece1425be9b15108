"""A probe survey: peat thickness at many points, mapped and sorted into classes."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Floats
from peatsim.errors import InputError
from peatsim.field.checks import within
from peatsim.field.factors import THICKNESS_CLASS_EDGES_M
from peatsim.field.findings import Findings, numbers
from peatsim.field.opening import open_survey
from peatsim.field.probes import surface
from peatsim.field.probes.coordinates import PLACE_COLUMNS, place_m
from peatsim.i18n import N_, _
from peatsim.reading.tables import Column, ColumnKind, Options, Table, units
from peatsim.reading.tables.datums import NOT_FROM_THE_GROUND
from peatsim.reading.tables.reader import read_layout

# Our assumption: beyond a gap of this many times the reach of the others, a place is mistyped.
_STRAY_DISTANCE = 10
PROBE_COLUMNS = (
    Column(
        "thickness",
        N_("Depth of the peat"),
        "peat thickness, peat depth, ketebalan gambut, kedalaman gambut, tebal gambut, "
        "probe depth, probed depth, probing depth, =thickness, =ketebalan, =tebal, =depth, "
        "=kedalaman, =dybde, torvdybde, =tiefe, =profondeur, =profundidad, =profundidade, "
        "=espesor, =epaisseur, =espessura, profundidad turba, espesor turba, profondeur tourbe, "
        "epaisseur tourbe, profundidade turfa, espessura turfa, peat thick, "
        "peat thickn, =peat [unit], =gambut [unit], =turba [unit], =tourbe [unit]",
        ColumnKind.INTERVAL,
        units.LENGTH_M,
        typical=(0.1, 20),
        possible=(-30, 30),
        required=True,
        excluding=r"\b(canal|kanal|ditch|drain|drainage|parit|saluran|well|sumur|burn|wtd?)\b|"
        + NOT_FROM_THE_GROUND,
    ),
    *PLACE_COLUMNS,
)


@dataclass(frozen=True, eq=False)
class ProbeSurvey:
    """Probed points, and what lies between them.

    Attributes:
        points: ``row``, ``x_m``, ``y_m``, ``thickness_m``.
        mean_thickness_m: The plain mean of the points.
        map: None unless the points enclose an area.
        classes: ``name``, ``from_m``, ``to_m``, ``area_ha`` and the mean ``thickness_m`` of each
            class on the map. Landscape adds land use and drainage to make strata.
        crs: The projection of ``x_m`` and ``y_m``, if the table gave degrees.
        doubts: Those of the ``notices`` that name the points which cannot be.
    """

    points: pd.DataFrame
    mean_thickness_m: float
    map: surface.ThicknessMap | None
    classes: pd.DataFrame
    problems: pd.DataFrame
    notices: tuple[str, ...]
    table: Table
    crs: str | None = None
    doubts: tuple[str, ...] = ()

    @property
    def volume_m3(self) -> float | None:
        """Of the peat within the outermost points. None unless they enclose an area."""
        volume_ha_m = float((self.classes["area_ha"] * self.classes["thickness_m"]).sum())
        return volume_ha_m * surface.M2_PER_HA if self.map else None

    def carbon_tc(self, carbon_t_m3: float) -> "pd.Series[float]":
        """Each class's stock, Ai × hi × Cv (Agus et al. 2011, Eq. 9)."""
        within(_("Carbon density (t C/m³)"), carbon_t_m3, 0.001, 0.7)
        return (
            self.classes["area_ha"] * surface.M2_PER_HA * self.classes["thickness_m"] * carbon_t_m3
        )


def read_probes(
    data: bytes,
    name: str,
    options: Options | None = None,
    class_edges_m: tuple[float, ...] = THICKNESS_CLASS_EDGES_M,
) -> ProbeSurvey:
    r"""Interpolate linearly between the points, and never beyond the outermost ones.

    >>> sheet = b"x,y,Peat depth (m)\n0,0,2\n200,0,2\n0,100,2\n200,100,2\n"
    >>> read_probes(sheet, "probes.csv").classes[["name", "area_ha"]].round(3).values.tolist()
    [['200-300 cm', 2.0]]
    """
    within(_("Edge of a thickness class (m)"), class_edges_m, 0.01, 30)
    layout, options = open_survey(data, name, PROBE_COLUMNS, options or Options())
    table = read_layout(layout, PROBE_COLUMNS, options)
    findings = Findings(table)
    frame = table.frame
    x_m, y_m, crs = place_m(table, findings)
    _refuse_layers(frame.assign(x_m=x_m, y_m=y_m))
    thickness_m = _thickness_m(frame, findings)
    points = pd.DataFrame({"row": frame.index, "x_m": x_m, "y_m": y_m, "thickness_m": thickness_m})
    is_negative = thickness_m < 0
    findings.reject(points["row"][is_negative], _("the depth of the peat is negative."))
    stray = _is_stray(points) & ~is_negative
    findings.reject(points["row"][stray], _("the point lies far from the rest. Check its place."))
    points = points[~(is_negative | stray)].reset_index(drop=True)
    grid = surface.interpolate(points, findings)
    return ProbeSurvey(
        points=points,
        mean_thickness_m=float(points["thickness_m"].mean()),
        map=grid,
        classes=surface.classes(grid, class_edges_m),
        problems=findings.problems(),
        notices=findings.notices(),
        table=table,
        crs=crs,
        doubts=tuple(findings.doubts),
    )


def _is_stray(points: pd.DataFrame) -> "pd.Series[bool]":
    """The outermost few, if a wide gap parts them from the rest. A long transect has no gap."""
    xy_m = points[["x_m", "y_m"]]
    distance_m = ((xy_m - xy_m.median()) ** 2).sum(axis=1, skipna=False) ** 0.5
    is_outer = (distance_m > 0) & (distance_m >= distance_m.quantile(0.7, "lower"))
    outer_m = distance_m[is_outer].sort_values()
    return distance_m.ge(outer_m[outer_m > _STRAY_DISTANCE * outer_m.shift()].min())


def _refuse_layers(frame: pd.DataFrame) -> None:
    """Ranges that follow on from one another at one place are a core's layers."""
    above = frame.shift()
    follows = (frame["thickness"] == above["thickness_to"]) & (
        above["thickness"] < above["thickness_to"]
    )
    moved = (frame["x_m"] - above["x_m"]).abs() + (frame["y_m"] - above["y_m"]).abs() > 0
    if (follows & ~moved).mean() >= 0.5:
        raise InputError(
            _(
                "These rows look like the layers of cores, not one depth for each point. Read "
                "them as cores, or choose the column that holds the whole depth of the peat."
            )
        )


def _thickness_m(frame: pd.DataFrame, findings: Findings) -> Floats:
    low_m, high_m = numbers(frame, "thickness"), numbers(frame, "thickness_to")
    wording = _("A probe that missed the base counts at the depth reached (rows: {rows}).")
    findings.note(wording, rows=frame.index[np.isinf(high_m)])
    is_range = np.isfinite(high_m) & (low_m != high_m)
    findings.note(_("A range counts at its middle (rows: {rows})."), rows=frame.index[is_range])
    thickness_m = np.where(np.isinf(high_m), low_m, (low_m + high_m) / 2)
    if (thickness_m < 0).any() and not (thickness_m > 0).any():
        findings.note(_("Negative depths were read as depths below the surface."))
        return np.abs(thickness_m)
    return thickness_m
