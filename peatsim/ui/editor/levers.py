"""The few controls that are always in view."""

import streamlit as st

from peatsim.i18n import _
from peatsim.scenario import Scenario
from peatsim.scenario.presets import PRESETS, display_name, preset
from peatsim.scenario.timeline import DRAINAGE_DEPTH, ROTATION
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.editor.fields import explain
from peatsim.ui.number_box import number_box
from peatsim.ui.slider import slider
from peatsim.ui.state import Slot
from peatsim.ui.text import escaped

LEVER_KEYS = ("area_ha", "drainage_depth_cm", "rotation_years")
# From a farm to a province, in steps that look even on a slider.
_AREA_STEPS_HA = [
    *(float(step * 10**power) for power in range(7) for step in (1, 2, 3, 4, 5, 6, 8)),
    1e7,
]
_USUAL_HIGHS = {"drainage_depth_cm": 150, "rotation_years": 50}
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

    name = f"{slot.name}:preset:{current == _OWN and hash(scenario.name)}"
    about = "\n".join(
        f"- **{escaped(_(one.title))}**: {escaped(_(one.summary))}" for one in PRESETS.values()
    )
    select_box(label or _("Scenario"), name, labels, current, choose, help=about, filter_mode=None)


def slider_name(slot: Slot, key: str) -> str:
    return f"{slot.name}:{key}"


def lever_stops(scenario: Scenario, key: str) -> tuple[float, ...]:
    """The usual range, or the whole one for a scenario that lies beyond it."""
    value, spec = getattr(scenario, key), Scenario.specs()[key]
    if key == "area_ha":
        return tuple(sorted({*_AREA_STEPS_HA, value}))
    high = _USUAL_HIGHS[key] if value <= _USUAL_HIGHS[key] else spec.high
    return tuple(sorted({*map(type(value), range(int(spec.low), int(high) + 1)), value}))


def _slider(slot: Slot, key: str, help_text: str | None = None) -> None:
    slider(
        Scenario.specs()[key].title,
        lever_stops(slot.scenario, key),
        slider_name(slot, key),
        getattr(slot.scenario, key),
        lambda value: slot.change({key: value}, key),
        help=help_text,
    )


def area_lever(slot: Slot) -> None:
    def apply(value: float | None) -> None:
        slot.change({"area_ha": value}, "area_ha")

    with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
        _slider(slot, "area_ha")
        name = f"{slot.name}:area_ha"
        number_box(_("or type it (ha)"), name, slot.scenario.area_ha, apply, width=110)
    explain(slot, "area_ha")


def depth_slider(slot: Slot) -> None:
    _slider(slot, "drainage_depth_cm", _(DRAINAGE_DEPTH.help))


def depth_lever(slot: Slot) -> None:
    depth_slider(slot)
    explain(slot, "drainage_depth_cm")


def rotation_lever(slot: Slot) -> None:
    follows = _("The period follows it, unless you set one under “Method and period”.")
    _slider(slot, "rotation_years", f"{_(ROTATION.help)} {follows}")
    explain(slot, "rotation_years")


def levers(slot: Slot) -> None:
    # A container each, so that a note under one slider does not remount the next.
    for lever in (area_lever, depth_lever, rotation_lever):
        with st.container(gap="xxsmall"):
            lever(slot)
