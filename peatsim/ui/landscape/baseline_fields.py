"""The trend that plans are measured against, and the years that it runs for."""

from functools import partial

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.usual_depths import PREFIX, in_use
from peatsim.plans.notices import observed_loss_sentence
from peatsim.plans.settings import INPUTS, LOSS_USES
from peatsim.plans.simulation import Simulation
from peatsim.scenario import LandUse
from peatsim.scenario.timeline import PUBLISHED_FIRE_RATES
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape.place import Place
from peatsim.ui.landscape.settings_fields import setting, settings_row
from peatsim.ui.text import escaped, show_error

_FIRE, _ZONE_DEPTH = "idle_fire_probability_per_yr", "zone_depth"
_HALF_PX = 145


def _fire(place: Place) -> None:
    chance = place.settings.trend.idle_fire_probability_per_yr
    burns_anyway = place.settings.scenario.fire_probability_per_yr
    unset = _("As on other drained land") if burns_anyway else _("No fire")
    labels = {None: unset} | {
        rate.probability_per_yr: _(rate.label) for rate in PUBLISHED_FIRE_RATES
    }
    labels.setdefault(chance, _("Your own chance"))
    label, apply = _("Fire on drained idle land"), partial(place.change, _FIRE)
    source = escaped(_("The two rates are from Vetrita & Cochrane 2020, second-hand."))
    select_box(label, f"landscape:fire:{unset}", labels, chance, apply, help=source)
    setting(place, _FIRE, placeholder=_("Or type your own"))


def _set_zone_depth(place: Place, zone: str, use: LandUse, depth_cm: float | None) -> None:
    """None gives that land the depth it had before."""
    others = {at: cm for at, cm in place.zone_depths_cm.items() if at != (zone, use)}
    try:
        if depth_cm is not None:
            place.settings.changed({PREFIX + use.value: depth_cm}, name_keys=False)
            others[zone, use.value] = depth_cm
        place.zone_depths_cm, place.version = others, object()
    except InputError as error:
        place.errors[_ZONE_DEPTH] = str(error)


def _depths_in_a_zone(place: Place, land: StrataMap) -> None:
    if not (names := sorted(set(land.stratum_zones) - {""})):
        return
    label = _("Other depths in one zone")
    if (zone := st.selectbox(label, names, index=None, placeholder=_("Choose a zone"))) is None:
        return
    here = set(zip(land.stratum_zones, land.strata.frame["land_use"], strict=True))
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        for use in (use for use in LandUse if (zone, use.value) in here):
            input_widget(
                INPUTS[PREFIX + use.value],
                f"maps:zone_depth:{names.index(zone)}:{use.value}",
                place.zone_depths_cm.get((zone, use.value)),
                partial(_set_zone_depth, place, zone, use),
                placeholder=_("As elsewhere"),
                width=_HALF_PX,
            )
    if message := place.errors.pop(_ZONE_DEPTH, None):
        show_error(message)


def baseline_fields(place: Place, simulation: Simulation) -> None:
    """The clearing, the fire and the years, and under a fold today's drainage depths."""
    trend, land = place.settings.trend, simulation.land
    if seen := observed_loss_sentence(land):
        st.caption(escaped(seen))
    setting(place, "forest_loss_pct_yr")
    key, labels = "forest_loss_to", {use: use.label for use in LOSS_USES}
    apply = partial(place.change, key)
    select_box(INPUTS[key].label, f"landscape:{key}", labels, trend.forest_loss_to, apply)
    _fire(place)
    setting(place, "drains_maintained")
    settings_row(place, ["first_year", "years"], _HALF_PX)
    if simulation.has_heights:
        setting(place, "sea_level_rise_mm_yr")
    lost_to = [trend.forest_loss_to] if trend.forest_loss_pct_yr else []
    uses = dict.fromkeys([*in_use(simulation.strata.frame), *lost_to])
    with st.expander(_("Drainage depth today"), key="todays_depths", type="compact"):
        st.caption(_("Our assumptions, for land whose depth is not given. Put in your own."))
        settings_row(place, [PREFIX + use.value for use in uses], _HALF_PX)
        if land:
            _depths_in_a_zone(place, land)
