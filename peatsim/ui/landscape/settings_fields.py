"""The budget, and the assumptions behind expanders."""

from functools import partial
from typing import Any

import streamlit as st

from peatsim.formatting import usd
from peatsim.i18n import _
from peatsim.plans.settings import COST_KEYS, INPUTS, LeverWork, Programme
from peatsim.scenario import Method
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape.state import LandscapeState
from peatsim.ui.memory import remembered
from peatsim.ui.slider import slider
from peatsim.ui.text import escaped, show_error

# Round amounts from a village's means to a nation's.
_BUDGET_STEPS_USD = [
    float(step * 10**power) for power in range(3, 12) for step in (1, 1.5, 2, 3, 4, 5, 6, 8)
]
_NO_LIMIT = float("inf")
_CREDIT_FIELDS = (
    *("rules", "gwp", "leakage_pct", "allowed_uncertainty_pct", "buffer_pct"),
    *("transaction_usd_tco2e", "carbon_price_usd_tco2e"),
)


def setting(state: LandscapeState, key: str, **look: Any) -> None:
    value = state.settings.value(key)
    input_widget(INPUTS[key], f"landscape:{key}", value, partial(state.change, key), **look)
    if message := state.errors.pop(key, None):
        show_error(message)


def lever_work(state: LandscapeState) -> None:
    """The two choices that hold for all the levers."""
    with st.container(horizontal=True, wrap=False, gap="xsmall", key="lever_work"):
        for key in LeverWork.model_fields:
            setting(state, key)


def budget_slider(state: LandscapeState, needed_usd: float) -> None:
    """The slider spans what this landscape could use."""
    budget_usd = state.settings.programme.budget_usd
    position = _NO_LIMIT if budget_usd is None else budget_usd
    steps = [step for step in _BUDGET_STEPS_USD if needed_usd / 300 <= step < needed_usd]
    slider(
        _("Budget"),
        [0.0, *steps, _NO_LIMIT],
        "landscape:budget",
        position,
        lambda step: state.change("budget_usd", None if step == _NO_LIMIT else step),
        text=lambda step: _("No limit") if step == _NO_LIMIT else usd(step),
        help=escaped(_(Programme.specs()["budget_usd"].help)),
    )


def _method(state: LandscapeState) -> None:
    setting(state, "method")
    if state.settings.scenario.method is Method.MEASURED:
        setting(state, "measured.subsidence_cm_yr")
        setting(state, "measured.oxidation_share")
        setting(state, "measured.drainage_depth_cm", placeholder=_("Not given"))


def _costs(state: LandscapeState) -> None:
    setting(state, "budget_usd", placeholder=_("No limit"))
    st.caption(_("The costs are starting values. Put in your own."))
    for key in COST_KEYS:
        setting(state, key)


def _credits(state: LandscapeState) -> None:
    for key in _CREDIT_FIELDS:
        setting(state, key)
    setting(state, "burnt_pct", placeholder=_("From the chance of wildfire"))


def _for_all_strata(state: LandscapeState) -> None:
    setting(state, "rewet_to_cm", placeholder=_("No change"))
    setting(state, "conversion_years")
    setting(state, "conversion_shares", placeholder=_("Equal shares"))
    st.caption(_("Where a stratum has no years of its own."))
    setting(state, "fire_probability_per_yr")
    st.caption(_("Where a stratum has no chance of its own."))
    setting(state, "sea_level_rise_mm_yr")
    st.caption(_("Where a stratum has a height above the drainage base."))


def assumptions(state: LandscapeState) -> None:
    """Only an open expander is drawn."""
    for label, icon, draw in (
        (_("Budget and costs"), "payments", _costs),
        (_("Credit rules"), "verified", _credits),
        (_("Method"), "science", _method),
        (_("For all strata"), "tune", _for_all_strata),
    ):
        shown = remembered(f"landscape:{icon}:open", False)
        if (box := st.expander(label, icon=f":material/{icon}:", **shown)).open:
            with box:
                draw(state)
