"""The choices of method. They hold for every sheet of cores on the page, and for the lab."""

import streamlit as st

from peatsim.field import StockSettings
from peatsim.field.factors import WARREN
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.ui.field_data.inputs import pick, switch
from peatsim.ui.glossary import term_help
from peatsim.ui.memory import kept

_DEPTHS_CM = (30, 50, 100, 200)
_USUAL = StockSettings()


def depth_picker() -> None:
    choices = {"": _("The full depth"), **{str(cm): f"{cm} cm" for cm in _DEPTHS_CM}}
    pick("depth_cm", _("Count down to"), choices)


def chosen_depth_cm() -> float | None:
    return float(kept("depth_cm") or 0) or None


def fill_switch() -> None:
    switch(
        "fill_gaps",
        _("Fill gaps between layers"),
        help=_("Each gap gets the mean of the layers above and below it. That is an estimate."),
    )


def _warren_choices() -> dict[str, str]:
    numbers = sorted(WARREN, key=lambda one: one != _USUAL.warren_equation)
    return {
        str(one): _("Warren Eq. {number}: {slope} BD + {intercept}").format(
            number=one, slope=plain(WARREN[one][0].value), intercept=plain(WARREN[one][1].value)
        )
        for one in numbers
    }


def method_box() -> None:
    with st.expander(_("How carbon is worked out"), icon=":material/functions:"):
        st.caption(
            _(
                "Each layer uses the best evidence it has: measured carbon, then LOI or ash, then "
                "bulk density alone, then its maturity class."
            )
        )
        pick(
            "carbon_factor",
            _("From LOI or ash"),
            {"guidebook": _("Guidebook: ÷ 1.724"), "wwf": _("WWF: × 0.5")},
            help=term_help("loss_on_ignition"),
        )
        pick(
            "warren",
            _("From bulk density alone (kg C/m³)"),
            _warren_choices(),
            help=_("Warren et al. 2012. It holds only for peat with over 40% carbon."),
        )
        switch(
            "auger_correction",
            _("Correct for compaction in the auger"),
            help=_("Divides measured bulk density by 1.136 (guidebook §2.1)."),
        )


def chosen_settings(depth_cm: float | None = None) -> StockSettings:
    return StockSettings(
        kept("carbon_factor", _USUAL.carbon_factor),
        int(kept("warren", _USUAL.warren_equation)),
        kept("auger_correction", False),
        kept("fill_gaps", False),
        depth_cm,
    )
