"""The levers, for any page that has a simulation and a plan."""

from collections.abc import Callable
from functools import partial
from itertools import compress

import streamlit as st

from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.plans.measures import MAX_MEASURES, Plan
from peatsim.plans.no_effect import land_reached
from peatsim.plans.plan_words import hectares, measure_sentence
from peatsim.plans.ready import Lever, lever_of, lever_shares, with_levers
from peatsim.plans.settings import LeverWork, Settings
from peatsim.plans.simulation import Simulation
from peatsim.ui.slider import slider
from peatsim.ui.text import escaped

STOPS_PCT = tuple(range(0, 101, 5))


def slider_name(lever: Lever, name: str = "lever") -> str:
    return f"{name}:{lever.value}"


def _lever_land(
    simulation: Simulation, work: LeverWork, plan: Plan, lever: Lever, zone: str | None
) -> tuple[float, str]:
    """The hectares that the lever would reach at 100% in this plan, and the reason if none."""
    whole, zones = with_levers(plan, {lever: 100}, zone, work), () if zone is None else (zone,)
    place = next(
        place
        for place, measure in enumerate(whole.measures)
        if measure.zones == zones and lever_of(measure, work) is lever
    )
    return land_reached(simulation, whole)[place]


def evenly(simulation: Simulation, plan: Plan, lever: Lever, work: LeverWork) -> Plan:
    """The plan with this lever on as many hectares as it has, but spread over all its land.

    That is how a slider shows a lever that is set place by place, as in the best plan.
    """
    is_own = [lever_of(measure, work) is lever for measure in plan.measures]
    own = list(compress(plan.measures, is_own))
    if not own[1:] and all(one.model_copy(update={"share_pct": 100}) == one.in_full for one in own):
        return plan
    rest = Plan(name=plan.name, measures=tuple(one for one in plan.measures if one not in own))
    own_ha = sum(area_ha for area_ha, _why in compress(land_reached(simulation, plan), is_own))
    whole_ha = _lever_land(simulation, work, rest, lever, None)[0]
    share_pct = min(round(100 * own_ha / whole_ha, 1), 100) if whole_ha else 0
    return with_levers(rest, {lever: share_pct}, work=work)


def lever_slider(
    simulation: Simulation,
    settings: Settings,
    plan: Plan,
    lever: Lever,
    apply: Callable[[float], object],
    zone: str | None = None,
    name: str = "lever",
) -> None:
    """One lever's share, in a ``zone`` or on all the land, and why it reaches none if so."""
    whole_ha, reason = _lever_land(simulation, settings.work, plan, lever, zone)
    with st.container(gap=None):
        slider(
            lever.label,
            STOPS_PCT,
            slider_name(lever, name),
            lever_shares(plan, settings.work, zone)[lever],
            apply,
            text=lambda share_pct: f"{plain(share_pct)}% · {hectares(whole_ha * share_pct / 100)}",
            help=escaped(measure_sentence(lever.measure(settings.work), settings)),
        )
        if reason:
            st.caption(escaped(reason))


def has_room_for_levers(plan: Plan) -> bool:
    return len(plan.measures) + len(Lever) <= MAX_MEASURES


def show_levers(
    simulation: Simulation,
    settings: Settings,
    plan: Plan,
    zone: str | None,
    on_change: Callable[[Plan], object],
    *,
    name: str,
) -> None:
    """All the levers. ``on_change`` is given the changed plan, and ``name`` keys the sliders."""
    # Two moves can arrive in one run, and the second must build on the first.
    latest = [plan]

    def move(lever: Lever, share_pct: float) -> None:
        latest[0] = with_levers(latest[0], {lever: share_pct}, zone, settings.work)
        on_change(latest[0])

    if not has_room_for_levers(plan):
        st.caption(_("A plan has at most {most} measures.").format(most=MAX_MEASURES))
    for lever in Lever if has_room_for_levers(plan) else ():
        lever_slider(simulation, settings, plan, lever, partial(move, lever), zone, name)
