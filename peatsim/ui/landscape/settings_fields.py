"""Boxes for a place's settings. Those that few people need appear only when they are in force."""

from collections.abc import Iterable
from functools import partial
from typing import Any

import streamlit as st

from peatsim.accounts.terms import Answer
from peatsim.i18n import _
from peatsim.land.usual_depths import PREFIX
from peatsim.plans.settings import COST_KEYS, INPUTS, LeverWork, Settings, Trend
from peatsim.scenario import Method
from peatsim.scenario.validation import inputs
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape.place import Place
from peatsim.ui.memory import kept, remembered
from peatsim.ui.text import show_error

_OTHER = "landscape:other_setting"
_BOX_PX = 220
# These have a box of their own somewhere on the page, as have the answers about eligibility.
_PLACED = {
    *inputs(Trend),
    *LeverWork.model_fields,
    *(key for key in COST_KEYS if not key.endswith("crop_income_usd_ha_yr")),
    *("years", "first_year", "sea_level_rise_mm_yr", "budget_usd"),
    *("rules", "carbon_price_usd_tco2e", "target_pct", "target_year", "owners_pay_for_law"),
    *("leave_out_levers", "leave_out_zones"),
}


def setting(place: Place, key: str, **look: Any) -> None:
    """The box for one key of ``INPUTS``, and why its last value was refused."""
    value = place.settings.value(key)
    input_widget(INPUTS[key], f"landscape:{key}", value, partial(place.change, key), **look)
    if message := place.errors.pop(key, None):
        show_error(message)


def settings_row(place: Place, keys: Iterable[str], width_px: int = _BOX_PX) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        for key in keys:
            setting(place, key, width=width_px)


def _is_other(key: str) -> bool:
    return not (
        key in _PLACED or key.startswith(PREFIX) or Answer.UNANSWERED in INPUTS[key].choices
    )


def others_in_force(settings: Settings) -> list[str]:
    """The keys of the settings that have no box of their own, and differ from their usual value."""
    usual = Settings().changed({"rules": settings.terms.rules})
    return [key for key in INPUTS if _is_other(key) and settings.value(key) != usual.value(key)]


def other_settings(place: Place) -> None:
    """A box for the method, for each other that is in force, and for one that the user picks."""
    offered = [key for key in INPUTS if _is_other(key) and not key.startswith("parameters.")]
    st.selectbox(
        _("Change another setting"),
        offered,
        index=None,
        format_func={key: INPUTS[key].label for key in offered}.__getitem__,
        placeholder=_("Choose one"),
        **remembered(_OTHER),
    )
    is_measured = place.settings.scenario.method is Method.MEASURED
    needed = [key for key in offered if is_measured and key.startswith("measured.")]
    keys = ["method", *filter(None, [kept(_OTHER)]), *needed, *others_in_force(place.settings)]
    settings_row(place, dict.fromkeys(keys))
