"""The budget, the period, the method, and the assumptions behind expanders."""

from functools import partial
from typing import Any

import streamlit as st

from peatsim.i18n import _
from peatsim.landscape.settings import COST_KEYS, INPUTS, Programme
from peatsim.policy.words import usd
from peatsim.scenario import Method, Scenario
from peatsim.ui import preview
from peatsim.ui.editor.fields import input_widget, mirror
from peatsim.ui.landscape.state import Desk
from peatsim.ui.text import escaped, show_error

# Round amounts from a village's means to a nation's.
_BUDGET_STEPS_USD = [
    float(step * 10**power) for power in range(3, 12) for step in (1, 1.5, 2, 3, 4, 5, 6, 8)
]
_NO_LIMIT = float("inf")


def _field(desk: Desk, key: str, **look: Any) -> None:
    value = desk.settings.value(key)
    input_widget(INPUTS[key], f"landscape:{key}", value, partial(desk.change, key), **look)
    if message := desk.errors.pop(key, None):
        show_error(message)


def _budget(desk: Desk, needed_usd: float) -> None:
    """The slider spans what this landscape could use."""
    budget_usd = desk.settings.programme.budget_usd
    position = _NO_LIMIT if budget_usd is None else budget_usd
    steps = [step for step in _BUDGET_STEPS_USD if needed_usd / 300 <= step < needed_usd]
    st.select_slider(
        _("Budget"),
        options := sorted({0.0, *steps, position, _NO_LIMIT}),
        format_func=lambda step: _("No limit") if step == _NO_LIMIT else usd(step),
        help=escaped(_(Programme.specs()["budget_usd"].help)),
        **mirror(
            f"landscape:budget:{hash(tuple(options))}",
            position,
            lambda step: desk.change("budget_usd", None if step == _NO_LIMIT else step),
        ),
    )


def _period(desk: Desk) -> None:
    spec, years = Scenario.specs()["years"], desk.settings.scenario.period_years
    shown = mirror("landscape:years", years, partial(desk.change, "years"))
    st.slider(spec.title, int(spec.low), int(spec.high), **shown)


def levers(desk: Desk, needed_usd: float) -> None:
    with st.container(gap="xxsmall"):
        preview.slider("budget", partial(_budget, desk, needed_usd))
    preview.slider("period", partial(_period, desk))
    _field(desk, "method")
    if desk.settings.scenario.method is Method.MEASURED:
        _field(desk, "measured.subsidence_cm_yr")
        _field(desk, "measured.oxidation_share")


def assumptions(desk: Desk) -> None:
    with st.expander(_("Budget and costs"), icon=":material/payments:"):
        _field(desk, "budget_usd", placeholder=_("No limit"))
        st.caption(_("The costs are starting values. Put in your own."))
        for key in COST_KEYS:
            _field(desk, key)
    with st.expander(_("For all strata"), icon=":material/tune:"):
        _field(desk, "rewet_to_cm", placeholder=_("No change"))
        _field(desk, "fire_probability_per_yr")
        st.caption(_("Where a stratum has no chance of its own."))
        _field(desk, "sea_level_rise_mm_yr")
        st.caption(_("Where a stratum has a height above the drainage base."))
