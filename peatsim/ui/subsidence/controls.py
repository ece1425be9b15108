"""The levers over each panel."""

from functools import partial

import streamlit as st

from peatsim.i18n import _
from peatsim.scenario import Scenario
from peatsim.scenario.presets import PRESETS
from peatsim.scenario.timeline import DRAINS_MAINTAINED
from peatsim.ui import editor, sharing
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.display import popover
from peatsim.ui.editor.fields import field
from peatsim.ui.editor.levers import depth_slider
from peatsim.ui.glossary import term_help
from peatsim.ui.memory import keep, mirror
from peatsim.ui.slider import slider
from peatsim.ui.state import CURRENT
from peatsim.ui.subsidence import panels
from peatsim.ui.text import escaped

_DEEPEST_REWETTED_CM, _DEEPEST_DRAINED_CM = 60, 150
_HEIGHT = "height_above_drainage_base_m"
# An invented site, low enough to flood under most presets.
_COAST = {_HEIGHT: 1.5, "sea_level_rise_mm_yr": 3.7, "years": 75}


def _slider(key: str, label: str, low: int, high: int, help_text: str) -> None:
    name, stops = f"beside:{key}", range(low, high + 1)
    slider(label, stops, name, panels.setting(key), partial(keep, name), help=help_text)


def _put_on_the_coast(is_on: bool) -> None:
    """Turned off, it takes away the height, and the rest of our example where that is unchanged."""
    ours = [key for key, value in _COAST.items() if getattr(CURRENT.scenario, key) == value]
    inland = {key: Scenario.model_fields[key].default for key in (_HEIGHT, *ours)}
    CURRENT.change(_COAST if is_on else inland)


def site_fields() -> None:
    """The height above the river, the rise of the sea, and the period."""
    with st.container(horizontal=True):
        field(CURRENT, _HEIGHT, if_empty=_("Never floods"))
        field(CURRENT, "sea_level_rise_mm_yr")
        field(CURRENT, "years", if_empty=CURRENT.scenario.rotation_years)
    st.caption(_("These settings change your scenario on Explore too."))


def first_levers() -> None:
    picker, depth, more = st.columns([1.3, 1, 0.95])
    with picker:
        editor.preset_picker(CURRENT)
    with depth:
        depth_slider(CURRENT)
    with more, st.container(height="stretch", vertical_alignment="center"):
        is_low = CURRENT.scenario.height_above_drainage_base_m is not None
        st.toggle(_("Low, by a river"), **mirror("beside:coast", is_low, _put_on_the_coast))


def _rewetting() -> None:
    years = CURRENT.scenario.period_years
    when, how_deep = st.columns(2)
    if years > 1:
        with when:
            help_text = term_help("rewetting", "canal_blocking")
            _slider("year", _("Rewetted in year"), 1, years, help_text)
    with how_deep:
        caveat = _("What blocking reaches varies by site. The default is our assumption.")
        help_text = f"{term_help('drainage_depth')}\n\n{escaped(caveat)}"
        _slider("depth_cm", _("New depth (cm)"), 0, _DEEPEST_REWETTED_CM, help_text)


def _neglect() -> None:
    years, help_text = CURRENT.scenario.period_years, _(DRAINS_MAINTAINED.description or "")
    if years > 1:
        _slider("undredged_year", _("Dredging stops in year"), 1, years, help_text)


def second_levers() -> None:
    labels = {key: _(label) for key, label in panels.REWETTINGS.items()}
    labels[panels.UNDREDGED] = _("Drains not dredged")
    labels[panels.DRAINED] = _("Kept drained")
    labels |= {key: _(one.title) for key, one in PRESETS.items()}
    labels[panels.OWN] = _("From a file or link")
    picker, rest = st.columns([1.2, 2])
    choice = panels.choice()
    with picker:
        name = "beside:choice"
        select_box(_("Beside it"), name, labels, choice, partial(keep, name), filter_mode=None)
    with rest, st.container(height="stretch", vertical_alignment="center"):
        if choice in panels.REWETTINGS:
            _rewetting()
        elif choice == panels.UNDREDGED:
            _neglect()
        elif choice == panels.DRAINED:
            help_text = term_help("drainage_depth")
            _slider("drained_cm", _("Drained to (cm)"), 5, _DEEPEST_DRAINED_CM, help_text)
        elif choice == panels.OWN:
            controls = partial(sharing.open_controls, panels.own_slot())
            popover(_("Open"), "beside", controls, 400, icon=":material/folder_open:")
        else:
            st.caption(escaped(_(PRESETS[choice].summary)))
