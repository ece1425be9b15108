"""One sample's weighings, worked through the guidebook's equations."""

import streamlit as st

from peatsim.field import lab
from peatsim.field.lab_sample import SampleResult, work_out_sample
from peatsim.formatting import number
from peatsim.i18n import N_, _
from peatsim.ui.display import show_table
from peatsim.ui.field_data import method, parts
from peatsim.ui.field_data.inputs import amount, filled, pick
from peatsim.ui.memory import kept
from peatsim.ui.workbench import workbench

# Samples weigh less than a kilogram, so that 25.125 g needs no question.
_USUAL_HIGHEST = 999
# The label, and an invented value to start from.
_INPUTS = {
    "auger_length_cm": (N_("Length (cm)"), 50.0),
    "ring_diameter_cm": (N_("Inside diameter (cm)"), 7.6),
    "ring_height_cm": (N_("Height (cm)"), 8.0),
    "volume_cm3": (N_("Volume (cm³)"), 500.0),
    "can_g": (N_("Empty can (g)"), 25.0),
    "dry_with_can_g": (N_("Dry, with can (g)"), 85.0),
    "wet_with_can_g": (N_("Wet, with can (g)"), None),
    "ignited_g": (N_("Before the furnace (g)"), 2.0),
    "ash_g": (N_("Ash left (g)"), 0.08),
    "ignited_water_g_g": (N_("Water in the furnace sample (g per g dry)"), None),
    "fibre_pct": (N_("Fibre after rubbing (%)"), None),
}


def _boxes(*keys: str) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for key in keys:
            amount(
                f"lab:{key}", _(_INPUTS[key][0]), _INPUTS[key][1], width=185, highest=_USUAL_HIGHEST
            )


def _typed(key: str) -> float | None:
    value: float | None = kept(f"lab:{key}", _INPUTS[key][1])
    return value


def _needed(key: str) -> float:
    return filled(_typed(key), _(_INPUTS[key][0]))


def _volume_cm3(sampler: str) -> float:
    if sampler == "auger":
        return lab.auger_volume_cm3(_needed("auger_length_cm"))
    if sampler == "ring":
        return lab.ring_volume_cm3(_needed("ring_diameter_cm"), _needed("ring_height_cm"))
    return _needed("volume_cm3")


def view() -> None:
    layout = workbench()
    samplers = {
        "auger": (_("Eijkelkamp peat auger"), ["auger_length_cm"]),
        "ring": (_("Sample ring"), ["ring_diameter_cm", "ring_height_cm"]),
        "known": (_("Another tool"), ["volume_cm3"]),
    }
    with layout.controls:
        sampler = pick("lab:sampler", _("Taken with"), {k: v[0] for k, v in samplers.items()})
        _boxes(*samplers[sampler][1])
        _boxes("can_g", "dry_with_can_g", "ignited_g", "ash_g")
        st.caption(_("Leave the ash empty to estimate carbon from bulk density alone."))
    with layout.settings:
        with st.expander(_("Water and fibre"), icon=":material/water_drop:"):
            _boxes("wet_with_can_g", "fibre_pct", "ignited_water_g_g")
        method.method_box()
    with layout.answer, parts.explained():
        ash_g = _typed("ash_g")
        dry_g = lab.dry_mass_g(
            _needed("ignited_g") if ash_g is not None else 0.0, _typed("ignited_water_g_g") or 0.0
        )
        result = work_out_sample(
            _volume_cm3(sampler),
            _needed("can_g"),
            _needed("dry_with_can_g"),
            wet_with_can_g=_typed("wet_with_can_g"),
            ash_pct=None if ash_g is None else lab.ash_pct(ash_g, dry_g),
            fibre_pct=_typed("fibre_pct"),
            settings=method.chosen_settings(),
        )
        _answer(result)


def _answer(result: SampleResult) -> None:
    parts.headline(
        {
            _("Carbon in a metre of this peat"): f"{number(result.carbon_tc_ha_m)} {_('t C/ha')}",
            _("Bulk density"): f"{number(result.bulk_density_t_m3, 3)} g/cm³",
        },
        _("Type one sample's weighings. For many samples, upload a sheet under “Peat cores”."),
        invented=all(_typed(key) == default for key, (_label, default) in _INPUTS.items()),
    )
    headings = (_("Step"), _("Result"), _("Worked out as"))
    show_table(dict(zip(headings, zip(*result.steps, strict=True), strict=True)), height="content")
    parts.show_notes(result.notices)
