"""Measures, actions and the baseline as sentences that a newcomer can read."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from babel.lists import format_list

from peatsim.accounts.presumptions import MAY_SILT_UP
from peatsim.definitions.arrays import LAND_USES, among
from peatsim.definitions.land_uses import DRAINED_CROPS, IDLE, STANDING_FORESTS, WOODED, LandUse
from peatsim.formatting import number, percent, plain, significant, told_apart
from peatsim.i18n import N_, _, current_language
from peatsim.plans.budget import PlanResult
from peatsim.plans.measures import Measure
from peatsim.plans.settings import LeverWork, Settings
from peatsim.plans.simulation import Simulation
from peatsim.simulation.result_words import years_text

_GROUPS = {
    frozenset[LandUse](): N_("all land"),
    DRAINED_CROPS: N_("drained crops"),
    IDLE: N_("idle land"),
    STANDING_FORESTS: N_("forest"),
    WOODED: N_("forest and shrub"),
}
MOST_ZONES_NAMED = 6
# Beyond this, "once in so many years" rounds too coarsely.
_OFTEN_PER_YR = 0.2


def hectares(area_ha: float) -> str:
    """
    >>> hectares(14_012.6), hectares(0.456)
    ('14,000 ha', '0.456 ha')
    """
    return f"{significant(area_ha)} ha"


def peat_extent(area_ha: float) -> str:
    """
    >>> peat_extent(107_213.4)
    '107,213 ha of peat'
    """
    return _("{area} ha of peat").format(area=plain(round(area_ha, 2 if area_ha < 100 else 0)))


def _all_of(names: Sequence[str]) -> str:
    return format_list(names, locale="en_GB" if current_language() == "en" else current_language())


def some_of(zones: Sequence[str]) -> str:
    """The first few by name, and how many more there are."""
    named = [zone or _("no zone") for zone in zones[:MOST_ZONES_NAMED]]
    if more := len(zones) - len(named):
        named.append(_("{count} more").format(count=number(more)))
    return "; ".join(named) if "," in "".join(zones) else _all_of(named)


def year_text(year: int, settings: Settings) -> str:
    """ "year 3", or "2028" where the study has calendar years."""
    if settings.programme.first_year is None:
        return _("year {year}").format(year=year)
    return str(settings.calendar_year(year))


def period_text(settings: Settings) -> str:
    """ "25 years", or "2026–2050"."""
    years = settings.years
    if settings.programme.first_year is None:
        return years_text(years)
    return f"{settings.calendar_year(1)}–{settings.calendar_year(years)}"


def work_sentence(work: LeverWork, *, rewets: bool = True) -> str:
    """How fast the levers raise the water, and how far if one of them ``rewets`` land."""
    with_depth = _("Rewetting reaches {depth} cm, and the work takes {period}.")
    wording = with_depth if rewets else _("The work takes {period}.")
    return wording.format(depth=plain(work.lever_depth_cm), period=years_text(work.lever_years))


def _uses_text(uses: frozenset[LandUse]) -> str:
    return _(_GROUPS.get(uses, "")) or _all_of(
        [use.label.lower() for use in LandUse if use in uses]
    )


def _land(measure: Measure, settings: Settings) -> str:
    uses, today = frozenset(measure.land_uses), frozenset(measure.land_uses_today)
    text = _uses_text(today if today and (today <= uses or not uses) else uses)
    if uses and today - uses:
        later = _("{land} still to come on {today}").format(
            land=text, today=_uses_text(today - uses)
        )
        text = _all_of([_uses_text(today & uses), later]) if today & uses else later
    if (share_pct := measure.share_pct * float(np.ptp(measure.part_pct)) / 100) < 100:
        text = _("{share}% of {land}").format(share=plain(float(f"{share_pct:.3g}")), land=text)
    parts, low_m, high_m = [text], measure.min_thickness_m, measure.max_thickness_m
    if measure.zones:
        parts.append(_("in {zones}").format(zones=some_of(measure.zones)))
    if measure.except_zones:
        parts.append(_("outside {zones}").format(zones=some_of(measure.except_zones)))
    if low_m or high_m:
        wording = _("on peat of {low} m or more") if low_m else _("on peat under {high} m")
        wording = _("on peat of {low} to {high} m") if low_m and high_m else wording
        parts.append(wording.format(low=plain(low_m or 0), high=plain(high_m or 0)))
    if measure.threatened:
        parts.append(_("that the baseline would clear"))
    if years := measure.undrainable_within_years:
        parts.append(_("where draining fails by {year}").format(year=year_text(years, settings)))
    return " ".join(parts)


def _deeds(measure: Measure, land: str) -> list[str]:
    depth_cm, chance = measure.drainage_depth_cm, measure.fire_probability_per_yr
    values = {
        "land": land,
        "use": measure.land_use.label.lower() if measure.land_use else "",
        "depth": plain(depth_cm or 0),
        "chance": plain(100 * (chance or 0)),
    }
    said = []
    if measure.from_table:
        said.append(_("Carry out the table's projects on {land}"))
    elif measure.keep:
        said.append(_("Protect {land}") if measure.threatened else _("Keep {land} as it is"))
    elif measure.land_use:
        said.append(_("Turn {land} into {use}"))
        said += [] if depth_cm is None else [_("with the water at {depth} cm")]
        said += [_("deepening drains if need be")] if measure.may_deepen else []
    elif depth_cm is not None and measure.may_deepen:
        said.append(_("Raise or lower the water to {depth} cm below ground on {land}"))
    elif depth_cm is not None:
        said.append(_("Raise the water to {depth} cm below ground on {land}"))
    if chance is not None and said:
        said.append(_("and cut the chance of wildfire to {chance}% a year"))
    elif chance is not None:
        said.append(_("Cut the chance of wildfire to {chance}% a year on {land}"))
    return [wording.format(**values) for wording in said]


def measure_sentence(measure: Measure, settings: Settings) -> str:
    """
    >>> half = Measure(land_uses=["shrub"], share_pct=50, drainage_depth_cm=10, start_year=3)
    >>> measure_sentence(half, Settings())
    'Raise the water to 10 cm below ground on 50% of shrub, from year 3.'
    """
    parts = _deeds(measure, _land(measure, settings))
    if not (measure.land_uses or measure.from_table or measure.threatened):
        parts.insert(1, _("but not settlements, paddy or mines"))
    if measure.start_year > 1:
        parts.append(_("from {year}").format(year=year_text(measure.start_year, settings)))
    if measure.at_rotation_end:
        parts.append(_("when the rotation ends"))
    if (years := measure.spread_years or 1) > 1:
        parts.append(_("spread over {period}").format(period=years_text(years)))
    return ", ".join(parts) + "."


def _action_label(result: PlanResult, action: Any, in_zones: bool) -> str:
    simulation, measure = result.whole.simulation, result.whole.plan.measures[action.measure]
    site, zone = simulation.sites[np.array([action.stratum])], action.zone
    found = site.later if action.only_later else site.today
    use = LAND_USES[found.land_use[0]]
    new_use = measure.land_use
    depth_cm = measure.drainage_depth_cm
    if measure.from_table:
        new_use = LAND_USES[site.project.land_use[0]] if site.project.names_use[0] else None
        depth_cm = site.project.depth_cm[0] if site.project.names_depth[0] else None
    if new_use not in (None, use):
        wording = _("Turn {land} into {use}")
    elif depth_cm is not None and depth_cm < found.depth_cm[0] and use not in DRAINED_CROPS:
        wording = _("Rewet {land}")
    elif depth_cm not in (None, found.depth_cm[0]):
        wording = _("Hold {land} at {depth} cm")
    else:
        wording = (
            _("Protect {land}")
            if measure.fire_probability_per_yr is None
            else _("Keep fire out of {land}")
        )
    name = use.label.lower()
    land = _("{area} of {use} in {zone}")
    if not zone or zone.lower() == name:
        land = (
            _("{area} of {use} outside the zones")
            if in_zones and not zone
            else _("{area} of {use}")
        )
    elif simulation.land is None and not simulation.strata.frame["name"].iloc[action.stratum]:
        # A stratum of a table that has no name goes by its row.
        land = _("{area} of {use}") + (" ({zone})" if len(simulation.area_ha) > 1 else "")
    name = _("future {use}").format(use=name) if action.only_later else name
    land = land.format(area=hectares(action.planned_ha), use=name, zone=zone)
    return wording.format(land=land, use=(new_use or use).label.lower(), depth=plain(depth_cm or 0))


def action_labels(result: PlanResult, actions: pd.DataFrame) -> list[str]:
    """Distinct labels for some of the result's ``actions``: "Rewet 14,000 ha of shrub in Nipah"."""
    in_zones = (
        result.whole.simulation.land is not None and result.actions["zone"].astype(bool).any()
    )
    return told_apart(
        _action_label(result, action, bool(in_zones)) for action in actions.itertuples()
    )


def _clearing(simulation: Simulation) -> list[str]:
    sites, area_ha, trend = simulation.sites, simulation.area_ha, simulation.settings.trend
    said = []
    if own_ha := area_ha[sites.converts & ~sites.follows_trend].sum():
        wording = _("{area} change as the table or the later map says.")
        said.append(wording.format(area=hectares(own_ha)))
    if forest_ha := area_ha[sites.follows_trend].sum():
        said.append(
            _("{rate}% of the forest ({area}) becomes {use} each year.").format(
                rate=plain(round(trend.forest_loss_pct_yr, 2)),
                area=hectares(forest_ha * trend.forest_loss_pct_yr / 100),
                use=trend.forest_loss_to.label.lower(),
            )
        )
    elif not (sites.is_threatened.any() or sites.later.cleared_tc_ha.any()):
        said.append(_("No forest is cleared."))
    return said


def _fire(simulation: Simulation) -> str:
    sites = simulation.sites
    chance = np.maximum(sites.today.fire_per_yr, sites.later.fire_per_yr)
    if not (chances := np.unique(chance[chance > 0])).size:
        return _("Nothing burns.")
    if len(chances) > 1 or chances[0] > _OFTEN_PER_YR:
        wording = _("Drained land has a chance of wildfire of up to {chance} a year.")
        return wording.format(chance=percent(chances[-1], 1))
    wording = (
        _("Drained land that can burn does so once in {period}.")
        if sites.conditions.fire_per_yr.any()
        else _("Drained idle land burns once in {period}.")
    )
    return wording.format(period=years_text(round(1 / chances[0])))


def baseline_sentence(simulation: Simulation, *, briefly: bool = False) -> str:
    """What goes on with no plan. "No clearing" and "no fire" are said too.

    Said ``briefly``, it leaves out that drains are dredged, which is the usual case.
    """
    said, sites = [*_clearing(simulation), _fire(simulation)], simulation.sites
    is_left_out = briefly and simulation.settings.trend.drains_maintained
    if (
        not is_left_out
        and among(np.array([sites.today.land_use, sites.later.land_use]), MAY_SILT_UP).any()
    ):
        said.append(
            _("All drains are dredged as the land sinks.")
            if simulation.settings.trend.drains_maintained
            else _("Nobody dredges the drains of idle land or forest.")
        )
    return " ".join(said)
