"""Measured subsidence with bulk density before and after: the oxidation share."""

import streamlit as st

from peatsim.charts.field_surveys import share_chart
from peatsim.field import oxidation_share, with_subsidence
from peatsim.field.checks import within
from peatsim.formatting import percent, significant
from peatsim.i18n import N_, _
from peatsim.ui.display import show_chart
from peatsim.ui.field_data import parts
from peatsim.ui.field_data.inputs import amount, filled
from peatsim.ui.workbench import workbench

# The label, and an invented value to start from.
_INPUTS = {
    "drop_cm": (N_("Subsidence between the surveys (cm)"), 60.0),
    "years": (N_("Years between the surveys"), 15.0),
    "aerated_cm": (N_("Peat above the deepest water table (cm)"), 100.0),
    "before": (N_("Its bulk density before (g/cm³)"), 0.085),
    "after": (N_("Its bulk density after (g/cm³)"), 0.1),
}


def view() -> None:
    layout = workbench()
    with layout.controls:
        typed = {
            key: amount(f"sinking:{key}", _(label), default)
            for key, (label, default) in _INPUTS.items()
        }
    with layout.answer, parts.explained():
        drop_cm, years, aerated_cm, before, after = (
            filled(typed[key], _(label)) for key, (label, _default) in _INPUTS.items()
        )
        within(_("Years between the surveys"), years, 0.1, 200)
        share, rate_cm_yr = oxidation_share(drop_cm, aerated_cm, before, after), drop_cm / years
        parts.headline(
            {
                _("Share of the drop that is oxidation"): percent(share),
                _("Subsidence"): f"{significant(rate_cm_yr, 2)} {_('cm/yr')}",
            },
            _("Type your own figures: how far the surface sank, and how much denser the peat got."),
            invented=all(typed[key] == default for key, (_l, default) in _INPUTS.items()),
        )
        show_chart(share_chart(drop_cm, aerated_cm, share))
        st.caption(
            _(
                "After Hooijer et al. 2012, §2.5. Leave out fire, and the first year's "
                "consolidation. If no earlier bulk density is known, use that of the peat below "
                "the water table."
            )
        )
        with layout.settings, st.container(gap="xxsmall"):
            parts.simulate_button(
                _("Simulate with these figures"),
                lambda scenario: with_subsidence(scenario, rate_cm_yr, share),
                _("Opens Explore with your rate and share as its method."),
            )
