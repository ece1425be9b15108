"""The trend that plans are measured against, and the years that it runs for."""

from datetime import date
from functools import partial

import numpy as np
import streamlit as st

from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.land.usual_depths import PREFIX, in_use
from peatsim.plans.settings import INPUTS, LOSS_USES
from peatsim.scenario import LandUse, Scenario
from peatsim.scenario.timeline import PUBLISHED_FIRE_RATES
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape.maps.state import ZONE_DEPTH, MapState
from peatsim.ui.landscape.settings_fields import setting
from peatsim.ui.landscape.state import LandscapeState
from peatsim.ui.memory import mirror
from peatsim.ui.slider import slider
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error

_FIRE = "idle_fire_probability_per_yr"
_DEPTH_PX = 170


def _observed_loss(state: MapState) -> None:
    if (loss := state.land.observed_loss) is None:
        return
    seen = _("Your two cover maps show no loss of forest.")
    if loss.to:
        seen = _("Your two cover maps lose {rate}% of the forest a year, mostly to {use}.").format(
            rate=plain(round(loss.pct_yr, 2)), use=loss.to.label.lower()
        )
    now = _("The baseline now repeats their changes, from the earlier map.")
    with st.container(border=True, gap="xsmall"):
        st.markdown(escaped(f"{seen} {now}"))
        label = _("Carry this on from the later map")
        st.button(label, icon=":material/trending_up:", on_click=localized(state.carry_on))


def _clearing(state: LandscapeState) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        setting(state, "forest_loss_pct_yr")
        key, labels = "forest_loss_to", {use: use.label for use in LOSS_USES}
        use, apply = state.settings.trend.forest_loss_to, partial(state.change, key)
        select_box(INPUTS[key].label, f"landscape:{key}", labels, use, apply)


def _fire(state: LandscapeState) -> None:
    chance = state.settings.trend.idle_fire_probability_per_yr
    burns_anyway = state.settings.scenario.fire_probability_per_yr
    unset = _("As on other drained land") if burns_anyway else _("No fire")
    labels = {None: unset} | {
        rate.probability_per_yr: _(rate.label) for rate in PUBLISHED_FIRE_RATES
    }
    labels.setdefault(chance, _("Your own chance"))
    label, apply = _("Fire on drained idle land"), partial(state.change, _FIRE)
    source = escaped(_("The two rates are from Vetrita & Cochrane 2020, second-hand."))
    select_box(label, f"landscape:fire:{unset}", labels, chance, apply, help=source)
    setting(state, _FIRE, placeholder=_("Or type your own"))


def _years(state: LandscapeState) -> None:
    settings, spec = state.settings, Scenario.specs()["years"]
    first_year = settings.programme.first_year

    def reading(years: float) -> str:
        end = f" · {first_year}–{settings.calendar_year(int(years))}" if first_year else ""
        return plain(years) + end

    stops, apply = range(int(spec.low), int(spec.high) + 1), partial(state.change, "years")
    slider(
        spec.title, stops, "landscape:years", settings.scenario.period_years, apply, text=reading
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.toggle(
            _("Calendar years"),
            **mirror(
                "landscape:calendar",
                first_year is not None,
                lambda on: state.change("first_year", date.today().year if on else None),
            ),
        )
        if first_year is not None:
            setting(state, "first_year")


def _depths(state: LandscapeState) -> None:
    """By land use, for the strata that give no depth of their own."""
    trend = state.settings.trend
    lost_to = [trend.forest_loss_to] if trend.forest_loss_pct_yr else []
    if not (uses := dict.fromkeys([*in_use(state.strata.frame), *lost_to])):
        return
    st.markdown(f"**{_('Drainage depth today')}**")
    st.caption(_("Our assumptions, for strata that give no depth. Put in your own."))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for use in uses:
            setting(state, PREFIX + use.value, width=_DEPTH_PX)


def _depths_in_a_zone(state: MapState) -> None:
    """It writes to the strata of that zone, as typing in their table would."""
    zones = np.array(state.land.stratum_zones)
    if not (names := sorted(set(state.land.stratum_zones) - {""})):
        return
    zone = st.selectbox(
        _("Other depths in one zone"), names, index=None, placeholder=_("Choose a zone")
    )
    if zone is None:
        return
    rows = state.draft.sheet[zones == zone]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for use in LandUse:
            depths_cm = rows["drainage_depth_cm"][rows["land_use"] == use.value].unique()
            if not len(depths_cm):
                continue
            is_one = len(depths_cm) == 1
            input_widget(
                INPUTS[PREFIX + use.value],
                f"maps:zone_depth:{names.index(zone)}:{use.value}",
                float(depths_cm[0]) if is_one and not np.isnan(depths_cm[0]) else None,
                partial(state.set_depth, zone, use),
                placeholder=_("As elsewhere") if is_one else _("Several"),
                width=_DEPTH_PX,
            )
    if message := state.errors.pop(ZONE_DEPTH, None):
        show_error(message)


def baseline_fields(state: LandscapeState) -> None:
    if isinstance(state, MapState):
        _observed_loss(state)
    _clearing(state)
    _fire(state)
    setting(state, "drains_maintained")
    _years(state)
    _depths(state)
    if isinstance(state, MapState):
        _depths_in_a_zone(state)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        setting(state, "usual_drained_years", width=_DEPTH_PX)
        setting(state, "usual_age_years", placeholder=_("All ages"), width=_DEPTH_PX)
