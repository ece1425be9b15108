"""The few controls that are always in view."""

from typing import Any

import streamlit as st

from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.scenario import Scenario
from peatsim.scenario.presets import PRESETS, display_name, preset
from peatsim.scenario.spec import Spec
from peatsim.scenario.timeline import DRAINAGE_DEPTH, ROTATION
from peatsim.ui import preview
from peatsim.ui.editor.fields import explain, mirror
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


def preset_picker(slot: Slot) -> None:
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
        _("Scenario"),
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

    def slider() -> None:
        area_ha = slot.scenario.area_ha
        st.select_slider(
            _AREA.title,
            sorted({*_AREA_STEPS_HA, area_ha}),
            format_func=plain,
            **mirror(f"{slot.name}:area_slider", area_ha, apply),
        )

    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        preview.slider(f"{slot.name}:area_ha", slider)
        st.number_input(
            _("or type it (ha)"),
            step=1.0,
            format="%.10g",
            width=110,
            **mirror(f"{slot.name}:area_ha", slot.scenario.area_ha, apply),
        )
    explain(slot, "area_ha")


def _slider(slot: Slot, key: str, spec: Spec, usual_high: float, **look: Any) -> None:
    """The usual range, or the whole one for a scenario that lies beyond it."""

    def apply(value: float) -> None:
        slot.change({key: value}, key)

    def slider() -> None:
        value = getattr(slot.scenario, key)
        same_type = type(value)
        high = usual_high if value <= usual_high else spec.high
        st.slider(
            spec.title,
            same_type(spec.low),
            same_type(high),
            step=same_type(1),
            # Streamlit resets a slider whose range changes, so each range has its own.
            **mirror(f"{slot.name}:{key}:{high}", value, apply),
            **look,
        )

    preview.slider(f"{slot.name}:{key}", slider)
    explain(slot, key)


def depth_lever(slot: Slot) -> None:
    look = {"format": "%.4g", "help": _(DRAINAGE_DEPTH.help)}
    _slider(slot, "drainage_depth_cm", DRAINAGE_DEPTH, _USUAL_DEEPEST_CM, **look)


def rotation_lever(slot: Slot) -> None:
    follows = _("The period follows it, unless you set one under “Method and period”.")
    help_text = f"{_(ROTATION.help)} {follows}"
    _slider(slot, "rotation_years", ROTATION, _USUAL_LONGEST_YEARS, help=help_text)


def levers(slot: Slot) -> None:
    # A container each, so that a note under one slider does not remount the next.
    for lever in (area_lever, depth_lever, rotation_lever):
        with st.container(gap="xxsmall"):
            lever(slot)
