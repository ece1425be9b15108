"""Everything beyond the three sliders, behind expanders that are only built when open."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from peatsim.definitions.land_uses import USUAL_ROTATION_YEARS
from peatsim.formatting import plain
from peatsim.i18n import N_, _
from peatsim.scenario import LandUse, Method, Parameters
from peatsim.scenario.validation import SCENARIO_INPUTS
from peatsim.simulation.relevance import idle_reason
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.editor.events import change_rows, fire_rows
from peatsim.ui.editor.fields import field, input_widget
from peatsim.ui.editor.peat import peat_fields
from peatsim.ui.memory import keep, kept
from peatsim.ui.state import Slot, localized
from peatsim.ui.text import escaped


def _change_land_use(slot: Slot, land_use: LandUse) -> None:
    """A crop brings its usual rotation, unless the user has set one. The period stays as it was."""
    values: dict[str, object] = {"land_use": land_use}
    rotation_years = slot.scenario.rotation_years
    if USUAL_ROTATION_YEARS.get(slot.scenario.land_use, rotation_years) == rotation_years:
        rotation_years = USUAL_ROTATION_YEARS.get(land_use, rotation_years)
    if rotation_years != slot.scenario.rotation_years:
        values |= {"rotation_years": rotation_years, "years": slot.scenario.period_years}
    slot.change(values)


def _land_use(slot: Slot) -> None:
    input_widget(
        SCENARIO_INPUTS["land_use"],
        f"{slot.name}:land_use",
        slot.scenario.land_use,
        lambda land_use: _change_land_use(slot, land_use),
    )
    for key in ("vegetation_cleared_tc_ha", "vegetation_age_years", "accumulation_mm_yr"):
        field(slot, key)


def _conversion(slot: Slot) -> None:
    shares = slot.scenario.conversion_shares
    if slot.scenario.conversion_pct_yr is None:
        field(slot, "conversion_years", shown=len(shares) or None)
        field(slot, "conversion_shares", if_empty=_("Equal shares"))
    field(slot, "conversion_pct_yr", if_empty=_("Not given"))
    field(slot, "land_use_before", if_empty=_("The same, or what is cleared"))


def _method(slot: Slot) -> None:
    field(slot, "method")
    st.caption(escaped(_(slot.scenario.method.record.summary)))
    if slot.scenario.method is Method.MEASURED:
        field(slot, "measured.subsidence_cm_yr")
        field(slot, "measured.oxidation_share")
        field(slot, "measured.drainage_depth_cm", if_empty=_("Not given"))
    field(slot, "years", if_empty=_("One rotation"))


def _water(slot: Slot) -> None:
    field(slot, "drains_maintained")
    field(slot, "peat.drained_years_ago")
    if slot.scenario.peat.drained_years_ago:
        field(slot, "peat.past_drainage_depth_cm", if_empty=slot.scenario.drainage_depth_cm)
    field(slot, "height_above_drainage_base_m", if_empty=_("Always drainable"))
    field(slot, "sea_level_rise_mm_yr")


def _fire(slot: Slot) -> None:
    fire_rows(slot)
    for key in ("fire_probability_per_yr", "previous_fires", "replanting_burn_cm"):
        field(slot, key)


def _restore_defaults(slot: Slot) -> None:
    slot.change({"parameters": Parameters()})


def _coefficients(slot: Slot) -> None:
    """One at a time: fifty boxes at once would be a wall."""
    specs, defaults = Parameters.specs(), Parameters()
    own = {key: value for key, value in slot.scenario.parameters if value != getattr(defaults, key)}
    labels = {
        key: _(spec.label)
        for key, spec in specs.items()
        if key in own or not idle_reason(slot.scenario, f"parameters.{key}")
    }
    name = f"{slot.name}:coefficient"
    key = kept(name)
    key = key if key in labels else next(iter(labels))
    about = _("Those that this scenario can use. The Evidence page lists them all.")
    select_box(_("Coefficient"), name, labels, key, partial(keep, name), help=about)
    field(slot, f"parameters.{key}")
    usual = plain(getattr(defaults, key))
    origin = _("Default {value}: {origin}").format(value=usual, origin=specs[key].origin)
    st.caption(escaped(origin))
    if own:
        st.text("\n".join(f"{specs[name].title}: {plain(value)}" for name, value in own.items()))
        restore = localized(_restore_defaults)
        st.button(
            _("Restore all defaults"), key=f"{slot.name}:reset", on_click=restore, args=[slot]
        )


_SECTIONS: dict[str, tuple[str, str, Callable[[Slot], None]]] = {
    "land_use": (N_("Land use and clearing"), ":material/forest:", _land_use),
    "conversion": (N_("Conversion over years"), ":material/grid_view:", _conversion),
    "method": (N_("Method and period"), ":material/function:", _method),
    "peat": (N_("The peat"), ":material/layers:", peat_fields),
    "water": (N_("Drains and flooding"), ":material/water:", _water),
    "fire": (N_("Fire"), ":material/local_fire_department:", _fire),
    "changes": (N_("Later changes"), ":material/timeline:", change_rows),
    "coefficients": (N_("Coefficients and assumptions"), ":material/science:", _coefficients),
}


def fold(title: str, name: str, draw: Callable[[], object], icon: str | None = None) -> None:
    """An expander whose content is only built while it is open."""
    box = st.expander(title, icon=icon, key=f"open:{name}", on_change="rerun")
    if box.open:
        with box:
            draw()


def settings(slot: Slot) -> None:
    with st.container(gap="xsmall"):
        for key, (title, icon, draw) in _SECTIONS.items():
            fold(_(title), f"{slot.name}:{key}", partial(draw, slot), icon)
