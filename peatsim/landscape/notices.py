"""What a reader should know before trusting a landscape's totals."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
import pandas as pd

from peatsim.formatting import number, plain
from peatsim.i18n import _
from peatsim.landscape.abatement import NEGLIGIBLE_TCO2_HA
from peatsim.landscape.plans import STANDING_FOREST_CODES
from peatsim.landscape.result import Landscape
from peatsim.model.arrays import LAND_USE_CODES
from peatsim.scenario import LandUse, Method
from peatsim.scenario.choices import FORESTS, METHODS_BLIND_TO_DEPTH
from peatsim.scenario.factors import (
    DEPTH_RANGES_CM,
    HOOIJER_SITE_DEPTH_CM,
    HOOIJER_THINNEST_PEAT_M,
)
from peatsim.simulation.notices import blind_to_depth
from peatsim.tables.options import listed

# What to say, and of which strata.
Findings: TypeAlias = Iterator[tuple[str, "pd.Series[bool]"]]
_MOST_NAMED = 3
_FOREST_CODES = [LAND_USE_CODES[use] for use in FORESTS]


def _plans(landscape: Landscape) -> pd.DataFrame:
    return pd.DataFrame(landscape.project.plans, landscape.strata.frame.index)


def _outside_the_method(landscape: Landscape) -> Findings:
    method, plans = landscape.settings.scenario.method, _plans(landscape)
    depths_cm = plans[["drainage_depth_cm", "later_depth_cm"]]
    if method in DEPTH_RANGES_CM:
        low_cm, high_cm = DEPTH_RANGES_CM[method]
        text = _("“{method}” is extrapolated outside drainage depths of {low} to {high} cm.")
        yield (
            text.format(method=method.label, low=plain(low_cm), high=plain(high_cm)),
            ((depths_cm > 0) & ((depths_cm < low_cm) | (depths_cm > high_cm))).any(axis=1),
        )
    if method is Method.HOOIJER_2012:
        text = _("“{method}” holds for forest drained from 0 to {high} cm; this is deeper.")
        forest = plans[["land_use", "later_land_use"]].isin(_FOREST_CODES).to_numpy()
        yield (
            text.format(method=method.label, high=plain(HOOIJER_SITE_DEPTH_CM)),
            ((depths_cm > HOOIJER_SITE_DEPTH_CM) & forest).any(axis=1),
        )
        text = _("“{method}” was measured on deep peat, {least} m or more; this is thinner.")
        yield (
            text.format(method=method.label, least=plain(HOOIJER_THINNEST_PEAT_M)),
            (plans["thickness_m"] < HOOIJER_THINNEST_PEAT_M) & (depths_cm > 0).any(axis=1),
        )


def _assumed(landscape: Landscape) -> Findings:
    strata, baseline = landscape.strata.frame, landscape.baseline
    yield (
        _("A thickness class with no upper end counts at its lower end."),
        strata["thickness_to_m"] == np.inf,
    )
    if (rewet_to_cm := landscape.settings.programme.rewet_to_cm) is not None:
        text = _("Strata with no project of their own are rewetted to {depth} cm.")
        no_own = strata["project_drainage_depth_cm"].isna() & (strata["project_land_use"] == "")
        yield text.format(depth=plain(rewet_to_cm)), no_own & landscape.has_project
    if landscape.settings.scenario.method in (Method.HOOIJER_2012, Method.WOSTEN_1997):
        yield (
            _("With no years drained, land counts as newly drained, and sinks fast at first."),
            strata["drained_years_ago"].isna() & (strata["drainage_depth_cm"] > 0),
        )
    yield (
        _("With no age of plants, they count as newly planted and their growth is credited."),
        strata["vegetation_age_years"].isna()
        & (strata["drained_years_ago"] != 0)
        & (baseline.per_hectare["s_a_tco2_ha"] > 0)
        & ~np.isin(baseline.plans["land_use"], STANDING_FOREST_CODES),
    )


def _doubtful(landscape: Landscape) -> Findings:
    strata, plans = landscape.strata.frame, _plans(landscape)
    intact = LAND_USE_CODES[LandUse.FOREST]
    yield (
        _("Intact forest is given a drainage depth, so it sinks and emits."),
        ((plans["land_use"] == intact) & (plans["drainage_depth_cm"] > 0))
        | ((plans["later_land_use"] == intact) & (plans["later_depth_cm"] > 0)),
    )
    yield (
        _("A project replaces forest, and the carbon in its trees is not counted."),
        plans["land_use"].isin(STANDING_FOREST_CODES)
        & ~plans["later_land_use"].isin(STANDING_FOREST_CODES),
    )
    yield (
        _("A project starts after the period ends, so it has no effect."),
        strata["project_year"] > landscape.years,
    )
    yield (
        _("A project avoids nothing, so it is not on the cost curve."),
        landscape.has_project
        & (landscape.by_stratum["avoided_tco2"] <= NEGLIGIBLE_TCO2_HA * strata["area_ha"]),
    )
    yield (
        _("Without a project, under 50 cm of peat is left at the end: no longer a peat soil."),
        landscape.by_stratum["not_peat_soil_year"].notna(),
    )


def notices(landscape: Landscape) -> list[str]:
    """Each kind once, with a count of its strata and the first few by name."""
    method, names = landscape.settings.scenario.method, landscape.by_stratum["name"]
    said = [blind_to_depth(method)] if method in METHODS_BLIND_TO_DEPTH else []
    for find in (_outside_the_method, _assumed, _doubtful):
        for text, where in find(landscape):
            if where.any():
                which = _("Strata ({count}): {names}").format(
                    count=number(where.sum()),
                    names=listed(names[where].head(_MOST_NAMED + 1), _MOST_NAMED),
                )
                said.append(f"{text} {which}")
    return said
