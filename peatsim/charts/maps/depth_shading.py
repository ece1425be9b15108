"""Which land has a measured drainage depth, and where the wells stand."""

import numpy as np
import pandas as pd

from peatsim.charts.base import Json
from peatsim.charts.maps.shading import SAND, Panel, Shade, Shading
from peatsim.formatting import number, percent, plain
from peatsim.i18n import _
from peatsim.land.measured_depths import Fate, MeasuredDepths
from peatsim.plans.plan_words import hectares

_MEASURED, _TYPED, _ASSUMED, _UNDRAINED = range(4)
_COLOURS = ("#56A8DC", "#C5B4DE", "#F0BE5A", SAND)


def well_dots(measured: MeasuredDepths, ground: Json) -> list[Json]:
    """The wells that set no depth, and those that do, as places among the cells that are drawn."""
    wells = measured.wells.dropna(subset=["row", "column"])
    wells = wells[wells["fate"] != Fate.OFF_MAP.value]
    is_used = wells["fate"] == Fate.USED.value
    return [
        {
            "label": label,
            "isSolid": is_solid,
            "places": ((some[["row", "column"]].to_numpy() - ground["corner"]) / ground["stride"])
            .round(2)
            .tolist(),
        }
        for label, some, is_solid in (
            (_("Well that sets no depth"), wells[~is_used], False),
            (_("Well that sets a depth"), wells[is_used], True),
        )
        if len(some)
    ]


def where_depths_are_measured(frame: pd.DataFrame) -> Shading:
    """From the rows of the strata. A depth counts as measured if it has a standard error."""
    depth_cm, error_cm = frame["drainage_depth_cm"], frame["depth_error_cm"]
    is_measured = error_cm.notna() & ~frame["depth_is_usual"]
    classes = np.select(
        [is_measured, depth_cm == 0, frame["depth_is_usual"]],
        [_MEASURED, _UNDRAINED, _ASSUMED],
        _TYPED,
    )
    labels = _("Measured by wells"), _("Given by you"), _("Usual for its land use"), _("Undrained")
    remarks = [
        f"{labels[kind]}: {number(cm, 1)} ± {number(error, 1)} cm"
        if kind == _MEASURED
        else f"{labels[kind]}: {plain(cm)} cm"
        for kind, cm, error in zip(classes, depth_cm, error_cm, strict=True)
    ]
    measured_ha = frame["area_ha"][is_measured].sum()
    reading = _("Measured on {area}, or {share} of the land").format(
        area=hectares(measured_ha), share=percent(measured_ha / frame["area_ha"].sum())
    )
    return Shading(
        _("Where the drainage depth is measured"),
        _(
            "Blue land has the mean depth of the wells in its land use. Orange land has a"
            " usual depth, which wells could replace."
        ),
        [
            Shade(label * bool((classes == kind).any()), colour)
            for kind, (label, colour) in enumerate(zip(labels, _COLOURS, strict=True))
        ],
        [Panel(_("Today"), classes[None], [reading], remarks=remarks)],
    )
