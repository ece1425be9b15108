"""What a reader should know before trusting a landscape's totals."""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import LAND_USE_CODES
from peatsim.formatting import number, plain
from peatsim.i18n import _
from peatsim.landscape.abatement import NEGLIGIBLE_TCO2_HA
from peatsim.landscape.plans import STANDING_FOREST_CODES, members_for
from peatsim.landscape.result import Landscape
from peatsim.landscape.usual_depths import usual_depth_notices
from peatsim.scenario import LandUse
from peatsim.simulation.notices import blind_to_depth, range_findings
from peatsim.tables.options import listed

# What to say, and of which strata.
Findings: TypeAlias = Iterator[tuple[str, "pd.Series[bool]"]]
_MOST_NAMED = 3


def _plans(landscape: Landscape) -> pd.DataFrame:
    return pd.DataFrame(landscape.project.plans, landscape.strata.frame.index)


def _outside_the_method(landscape: Landscape) -> Findings:
    members = members_for(landscape.project.plans, landscape.settings.scenario)
    for text, where in range_findings(members):
        yield text, pd.Series(where, landscape.strata.frame.index)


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
    if landscape.settings.scenario.method.record.answers_to_years_drained:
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
    names = landscape.by_stratum["name"]
    said = list(filter(None, [blind_to_depth(landscape.settings.scenario)]))
    said += usual_depth_notices(landscape.strata.frame)
    for find in (_outside_the_method, _assumed, _doubtful):
        for text, where in find(landscape):
            if where.any():
                which = _("Strata ({count}): {names}").format(
                    count=number(where.sum()),
                    names=listed(names[where].head(_MOST_NAMED + 1), _MOST_NAMED),
                )
                said.append(f"{text} {which}")
    return said
