"""Probed points as a peat map, through the surface that Field data makes of them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import shapely
from numpy.typing import NDArray

from peatsim.errors import InputError, quoted
from peatsim.field.opening import PROJECTION, as_one_file, open_survey
from peatsim.field.probes.survey import PROBE_COLUMNS, ProbeSurvey, read_probes
from peatsim.i18n import _
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.legends import own_filters, table_options
from peatsim.reading.formats import Format, file_format
from peatsim.reading.geodata.grid import Cells, Grid
from peatsim.reading.geodata.points import is_point_file
from peatsim.reading.geodata.polygons import Polygons, projected
from peatsim.reading.geodata.projections import DEGREES, centres, settle_crs
from peatsim.reading.tables import Options

_TABLE_FORMATS = (Format.XLSX, Format.XLS, Format.ODS)
_TEXT_ENDINGS = (".csv", ".tsv", ".txt", ".tab", ".dat")
_THICKNESS = "thickness"


@dataclass(frozen=True, eq=False)
class Probes:
    """``outline`` runs through the outermost points. ``crs`` is that of the survey's x and y."""

    survey: ProbeSurvey
    crs: str
    outline: Polygons

    @property
    def is_layer(self) -> bool:
        """Whether they came as a map of points, and not as a table."""
        return is_point_file(self.outline.name)

    @property
    def attribute(self) -> str:
        """The column that holds the thickness."""
        readings = self.survey.table.readings
        return next(one.headers[0] for one in readings if one.column.key == _THICKNESS)

    def thickness_m(self, grid: Grid, beyond: Cells) -> tuple[NDArray[np.float64], Cells]:
        """By cell, NaN outside the outline; and the cells of ``beyond`` that lie outside it.

        Those take the thickness of the nearest probe.
        """
        from scipy.interpolate import NearestNDInterpolator

        assert self.survey.map and self.survey.map.at
        values_m, within = np.full(grid.shape, np.nan), self.outline.draw(grid)[0] >= 0
        if within.any():
            values_m[within] = self.survey.map.at(*centres(grid, within.nonzero(), self.crs))
        extended = beyond & np.isnan(values_m)
        if extended.any():
            points = self.survey.points.dropna()
            nearest = NearestNDInterpolator(points[["x_m", "y_m"]], points["thickness_m"].array)
            values_m[extended] = nearest(*centres(grid, extended.nonzero(), self.crs))
        return values_m.clip(0), extended


def is_table(files: Mapping[str, bytes]) -> bool:
    """Whether a layer's files are one spreadsheet or text table."""
    (name, data), *others = files.items()
    kind = file_format(data)
    return not others and (kind in _TABLE_FORMATS or name.lower().endswith(_TEXT_ENDINGS))


def _survey_options(name: str, options: MapOptions) -> Options:
    """What the user said of the peat map, as Field data's reader takes it."""
    own = table_options(options, PROBE_COLUMNS)
    units, columns, sheet = dict(own.units), dict(own.columns), own.sheet
    if "peat" in options.units:
        units[_THICKNESS] = options.units["peat"]
    if "peat" in options.attribute:
        columns[_THICKNESS] = (options.attribute["peat"],)
    if is_point_file(name) and (crs := options.crs.get("peat", options.units.get(PROJECTION))):
        units[PROJECTION] = crs
    return replace(own, units=units, columns=columns, sheet=options.layer.get("peat", sheet))


def open_probes(files: Mapping[str, bytes], options: MapOptions) -> Probes:
    """From a layer of points, or from any table that Field data reads as probes."""
    name, data = as_one_file(files)
    own = _survey_options(name, options)
    if options.filters:
        headers = open_survey(data, name, PROBE_COLUMNS, own)[0].headers
        own = replace(own, filters=own_filters(options.filters, headers))
    survey = read_probes(data, name, own)
    if survey.map is None:
        advice = _("A map needs the coordinates of three or more points, not all in one line.")
        raise InputError(f"{quoted(name)}: {advice}")
    hull = shapely.multipoints(survey.points.dropna()[["x_m", "y_m"]].to_numpy()).convex_hull
    if survey.crs:
        crs, outline_crs, hull = survey.crs, DEGREES, projected(hull, survey.crs, DEGREES)
    else:
        crs = outline_crs = settle_crs(name, None, hull.bounds, options.crs.get("peat"), "peat")
    no_attributes, first_row = pd.DataFrame(index=[0]), np.zeros(1, np.intp)
    outline = Polygons(name, outline_crs, np.array([hull]), first_row, no_attributes)
    return Probes(survey, crs, outline)
