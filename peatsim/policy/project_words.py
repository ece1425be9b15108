"""A line for each scenario in a list: what the baseline is, and how a project differs from it."""

import math
from typing import Any

from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.model.schedule import waiting_land
from peatsim.policy.project import DEPTH, USE, act_of, built_on, own_years, timeline, value_in
from peatsim.scenario import Scenario
from peatsim.scenario.conversion import NEVER_YEAR
from peatsim.scenario.validation import SCENARIO_INPUTS, value_of
from peatsim.simulation.result_words import pace_text

# They go with a land use, so a new one needs no word on them.
_OF_A_LAND_USE = ("rotation_years", "vegetation_cleared_tc_ha")
_UNTIMED_KEYS = ("replanting_burn_cm", "accumulation_mm_yr", "measured.subsidence_cm_yr")


def _setting_text(key: str, value: Any) -> str:
    if key == DEPTH:
        return _("water at {depth} cm").format(depth=plain(value))
    if key == "drains_maintained":
        return _("drains dredged") if value else _("no dredging")
    spec = SCENARIO_INPUTS[key].spec
    text = f"{spec.title} {plain(value)}" if spec else value.label
    return f"{text[0].lower()}{text[1:]}"


def baseline_text(baseline: Scenario) -> str:
    """
    >>> baseline_text(Scenario(land_use_before="shrub", conversion_years=4))
    'Shrub → Oil palm · 60 cm · over 4 years'
    """
    covers = baseline.land_use_before or baseline.land_use, value_in(timeline(baseline, USE), 1)
    parts = [
        " → ".join(dict.fromkeys(cover.label for cover in covers)),
        f"{plain(value_in(timeline(baseline, DEPTH), 1))} cm",
        pace_text(baseline) * baseline.is_phased,
    ]
    if later := [change.year for change in baseline.changes if change.year > 1]:
        parts.append(_("changes in year {year}").format(year=min(later)))
    return " · ".join(filter(None, parts))


def difference_text(baseline: Scenario, project: Scenario) -> str:
    """
    >>> from peatsim import load_scenario
    >>> difference_text(load_scenario("degraded"), load_scenario("rewetting"))
    'From year 3: restored forest, water at 10 cm'
    """
    own, by_year = own_years(baseline, project), dict[int, list[str]]()
    for key in (key for key in own if USE not in own or key not in _OF_A_LAND_USE):
        values = timeline(project, key)
        for year in {max(year, own[key], 1) for year in values}:
            by_year.setdefault(year, []).append(_setting_text(key, value_in(values, year)))
    parts = [
        _("From year {year}: {changes}").format(year=year, changes=", ".join(by_year[year]))
        for year in sorted(by_year)
    ]
    land = built_on(baseline, project)
    if project.fires != land.fires:
        parts.append(
            _("fewer set fires") if {*project.fires} < {*land.fires} else _("other set fires")
        )
    if project.yearly_shares != land.yearly_shares:
        parts.append(pace_text(project))
    for key in _UNTIMED_KEYS:
        if value_of(project, key) != value_of(baseline, key):
            parts.append(_setting_text(key, value_of(project, key)))
    return " · ".join(parts) or _("The same as the baseline")


def unwetted_notice(baseline: Scenario, project: Scenario) -> str:
    """Empty unless the project stops a clearing, but cannot raise the water in what is left."""
    act, land = act_of(baseline, project), built_on(baseline, project)
    is_left = land.yearly_shares != baseline.yearly_shares and len(land.yearly_shares) == NEVER_YEAR
    said = _(
        "The forest that is left keeps its own depth. To rewet it too, start in year 1, or give the"
        " baseline a cover before it in place of its typed clearing and its clearing fire."
    )
    return said if is_left and act.settings.get(DEPTH, math.inf) < waiting_land(baseline)[1] else ""
