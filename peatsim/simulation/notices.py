"""What a reader should know before trusting a result."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from peatsim.definitions.arrays import LAND_USE_CODES, Flags
from peatsim.definitions.factors import (
    PEAT_MINIMUM_CARBON_PCT,
)
from peatsim.definitions.land_uses import FORESTS, STANDING_FORESTS
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.methods.record import Depth
from peatsim.model.members import Members
from peatsim.model.schedule import members_of
from peatsim.model.validity import outside_range
from peatsim.scenario import LandUse, Scenario


@dataclass(frozen=True)
class Thresholds:
    """The first year past each threshold; None if the period ends before it."""

    not_peat_soil_year: int | None
    peat_gone_year: int | None
    # The wanted drainage depth cannot be held, for lack of peat or of height.
    depth_not_held_year: int | None
    # The same, for lack of height above the drainage base alone.
    drainage_limit_year: int | None
    flooded_year: int | None


def _years_under(members: Members, land_uses: frozenset[LandUse]) -> np.ndarray:
    return np.isin(members.land_use[:, 0], [LAND_USE_CODES[use] for use in land_uses])


def blind_to_depth(scenario: Scenario) -> str | None:
    """A sentence if the method does not answer to drainage depth."""
    if scenario.method.record.answers_to_depth is Depth.FULLY:
        return None
    return _(
        "“{method}” does not answer to drainage depth: it only tells drained land from undrained"
        " (0 cm)."
    ).format(method=scenario.method.label)


def range_findings(members: Members) -> Iterator[tuple[str, Flags]]:
    """Each way of being outside the method's range, and the members that are."""
    method, outside = members.method, outside_range(members)
    valid, depths_cm = method.record.valid, outside.depth_cm[~np.isnan(outside.depth_cm)]
    if depths_cm.size:
        text = _(
            "“{method}” holds for drainage depths of {low} to {high} cm; at {depth} cm it is"
            " extrapolated."
        )
        low, high, depth = map(plain, (*valid.depth_cm, depths_cm[0]))
        yield (
            text.format(method=method.label, low=low, high=high, depth=depth),
            ~np.isnan(outside.depth_cm),
        )
    if outside.forest_too_deep.any():
        text = _("“{method}” holds for forest drained from 0 to {high} cm; this is deeper.")
        high = plain(valid.deepest_under_forest_cm)
        yield text.format(method=method.label, high=high), outside.forest_too_deep
    if outside.too_thin.any():
        text = _("“{method}” was measured on deep peat, {least} m or more; this is thinner.")
        yield text.format(method=method.label, least=plain(valid.thinnest_peat_m)), outside.too_thin


def range_notices(scenario: Scenario, members: Members | None = None) -> list[str]:
    return [text for text, _where in range_findings(members or members_of([scenario]))]


def _site_notices(scenario: Scenario, members: Members) -> Iterator[str]:
    forest = _years_under(members, STANDING_FORESTS)
    cleared = members.vegetation_cleared_tc_ha[:, 0] > 0
    if members.drainage_depth_cm[_years_under(members, frozenset({LandUse.FOREST}))].any():
        yield _(
            "This forest is drained, so it sinks and emits. For untouched forest, set the"
            " drainage depth to 0."
        )
    if (forest & cleared).any():
        yield _(
            "The land stays forest, yet vegetation is cleared, and that counts as an emission."
            " To keep the trees, set vegetation cleared to 0."
        )
    wooded = _years_under(members, FORESTS)
    for year in np.flatnonzero(forest[:-1] & ~wooded[1:] & ~cleared[1:]) + 2:
        yield _(
            "Forest gives way to another land use in year {year}, but no vegetation is cleared."
            " Add its carbon to that change."
        ).format(year=year)
    years = [fire.year for fire in scenario.fires] + [change.year for change in scenario.changes]
    if late := [year for year in years if year > members.years]:
        yield _(
            "A fire or change in year {year} has no effect: the period ends with year {last}."
        ).format(year=min(late), last=members.years)
    densest_t_m3 = scenario.parameters.densest_peat_t_m3
    if any(
        density > densest_t_m3 or carbon_pct < PEAT_MINIMUM_CARBON_PCT
        for _thickness, density, carbon_pct in scenario.peat.profile()
    ):
        yield _(
            "Some of this profile is denser than {density} t/m³ or has under {carbon}% carbon."
            " That is hardly peat, and the methods were not made for it."
        ).format(density=plain(densest_t_m3), carbon=plain(PEAT_MINIMUM_CARBON_PCT))


def input_notices(scenario: Scenario) -> list[str]:
    members = members_of([scenario])
    blind = filter(None, [blind_to_depth(scenario)])
    return [*range_notices(scenario, members), *blind, *_site_notices(scenario, members)]


def threshold_notices(reached: Thresholds) -> list[str]:
    for_lack_of_peat = reached.depth_not_held_year
    if reached.drainage_limit_year is not None and for_lack_of_peat is not None:
        for_lack_of_peat = (
            for_lack_of_peat if for_lack_of_peat < reached.drainage_limit_year else None
        )
    events = (
        (
            for_lack_of_peat,
            _("From year {year} the peat is thinner than the drainage depth, so loss slows."),
        ),
        (
            reached.drainage_limit_year,
            _("From year {year} the land is too low to be drained to the wanted depth."),
        ),
        (reached.flooded_year, _("In year {year} the land reaches the drainage base and floods.")),
        (
            reached.not_peat_soil_year,
            _("From year {year} the peat is under 50 cm thick: no longer a peat soil."),
        ),
        (reached.peat_gone_year, _("In year {year} the peat is gone.")),
    )
    in_order = sorted((year, text) for year, text in events if year is not None)
    return [text.format(year=year) for year, text in in_order]
