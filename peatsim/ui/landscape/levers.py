"""The levers, for any page that has a simulation and a plan."""

from collections.abc import Callable
from functools import partial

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

_STOPS_PCT = range(0, 101, 5)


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


def _reading(whole_ha: float, share_pct: float) -> str:
    area_ha = whole_ha * share_pct / 100
    return f"{plain(share_pct)}% · {hectares(area_ha)}"


def show_levers(
    simulation: Simulation,
    settings: Settings,
    plan: Plan,
    zone: str | None,
    on_change: Callable[[Plan], object],
    *,
    name: str = "lever",
    show_trend: Callable[[], None] | None = None,
) -> None:
    """A slider for each lever's share, in one ``zone`` or on all the land.

    ``on_change`` is given the changed plan. ``name`` keys the sliders. ``show_trend`` leads to the
    rate of forest loss, for where the baseline clears nothing.
    """
    if len(plan.measures) >= MAX_MEASURES:
        st.caption(_("A plan has at most {most} measures.").format(most=MAX_MEASURES))
        return
    # Two moves can arrive in one run, and the second must build on the first.
    latest = [plan]

    def move(lever: Lever, share_pct: float) -> None:
        latest[0] = with_levers(latest[0], {lever: share_pct}, zone, settings.work)
        on_change(latest[0])

    for lever, share_pct in lever_shares(plan, settings.work, zone).items():
        whole_ha, reason = _lever_land(simulation, settings.work, plan, lever, zone)
        with st.container(gap=None):
            slider(
                lever.label,
                _STOPS_PCT,
                f"{name}:{lever.value}",
                share_pct,
                partial(move, lever),
                text=partial(_reading, whole_ha),
                help=escaped(measure_sentence(lever.measure(settings.work), settings)),
            )
            if not reason:
                continue
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                st.markdown(f":small[:orange[:material/info:] {escaped(reason)}]", width="stretch")
                if (
                    show_trend
                    and lever is Lever.NO_CLEARING
                    and not settings.trend.forest_loss_pct_yr
                ):
                    st.button(_("Set one"), f"{name}:trend", on_click=show_trend)
