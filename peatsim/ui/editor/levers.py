"""The few controls that are always in view."""

import streamlit as st

from peatsim.definitions.spec import Spec
from peatsim.i18n import _
from peatsim.scenario import Scenario
from peatsim.scenario.presets import PRESETS, display_name, preset
from peatsim.scenario.timeline import DRAINAGE_DEPTH, ROTATION
from peatsim.ui.editor.fields import explain
from peatsim.ui.memory import mirror
from peatsim.ui.slider import slider
from peatsim.ui.state import Slot
from peatsim.ui.text import escaped

_AREA = Scenario.specs()["area_ha"]
# From a farm to a province, in steps that look even on a slider.
_AREA_STEPS_HA = [
    *(float(step * 10**power) for power in range(7) for step in (1, 2, 3, 4, 5, 6, 8)),
    1e7,
]
_USUAL_DEEPEST_CM = 150.0
_USUAL_LONGEST_YEARS = 50
_OWN = "own"


def preset_picker(slot: Slot, label: str = "") -> None:
    """Choosing a preset replaces the scenario; choosing the same one again undoes changes."""
    scenario = slot.scenario
    current = next((key for key in PRESETS if preset(key) == scenario), _OWN)
    labels = {key: _(one.title) for key, one in PRESETS.items()}
    if current == _OWN:
        labels = {_OWN: _("Your own: {name}").format(name=display_name(scenario)), **labels}

    def choose(key: str) -> None:
        if key in PRESETS:
            slot.open(preset(key))

    st.selectbox(
        label or _("Scenario"),
        list(labels),
        format_func=lambda key: labels[key],
        help="\n".join(
            f"- **{escaped(_(one.title))}**: {escaped(_(one.summary))}" for one in PRESETS.values()
        ),
        filter_mode=None,
        **mirror(f"{slot.name}:preset:{current == _OWN and hash(scenario.name)}", current, choose),
    )


def area_lever(slot: Slot) -> None:
    def apply(value: float | None) -> None:
        slot.change({"area_ha": value}, "area_ha")

    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        slider(
            _AREA.title, _AREA_STEPS_HA, f"{slot.name}:area_slider", slot.scenario.area_ha, apply
        )
        st.number_input(
            _("or type it (ha)"),
            step=1.0,
            format="%.10g",
            width=110,
            **mirror(f"{slot.name}:area_ha", slot.scenario.area_ha, apply),
        )
    explain(slot, "area_ha")


def _slider(slot: Slot, key: str, spec: Spec, usual_high: float, help_text: str) -> None:
    """The usual range, or the whole one for a scenario that lies beyond it."""

    def apply(value: float) -> None:
        slot.change({key: value}, key)

    value = getattr(slot.scenario, key)
    high = usual_high if value <= usual_high else spec.high
    stops = map(type(value), range(int(spec.low), int(high) + 1))
    slider(spec.title, stops, f"{slot.name}:{key}", value, apply, help=help_text)
    explain(slot, key)


def depth_lever(slot: Slot) -> None:
    _slider(slot, "drainage_depth_cm", DRAINAGE_DEPTH, _USUAL_DEEPEST_CM, _(DRAINAGE_DEPTH.help))


def rotation_lever(slot: Slot) -> None:
    follows = _("The period follows it, unless you set one under “Method and period”.")
    help_text = f"{_(ROTATION.help)} {follows}"
    _slider(slot, "rotation_years", ROTATION, _USUAL_LONGEST_YEARS, help_text)


def levers(slot: Slot) -> None:
    # A container each, so that a note under one slider does not remount the next.
    for lever in (area_lever, depth_lever, rotation_lever):
        with st.container(gap="xxsmall"):
            lever(slot)
