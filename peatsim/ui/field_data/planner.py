"""Before the field trip: how many points, and the sheets to take."""

import streamlit as st

from peatsim.field import plan_sampling, record_sheet_html, template_xlsx
from peatsim.formatting import number, plain
from peatsim.i18n import _
from peatsim.ui.display import download
from peatsim.ui.field_data import parts
from peatsim.ui.field_data.inputs import amount, filled, pick
from peatsim.ui.memory import keep, kept, remembered
from peatsim.ui.state import CURRENT
from peatsim.ui.workbench import workbench

# The scales that the guidebook lists in §3.1.
_SCALES = (10_000, 25_000, 50_000, 250_000)
_USUAL_SCALE = 50_000


def view() -> None:
    layout, area_label = workbench(), _("Study area (ha)")
    with layout.controls:
        area_ha = amount("plan:area_ha", area_label, CURRENT.scenario.area_ha)
        keep("plan:scale", kept("plan:scale", str(_USUAL_SCALE)))
        scale = pick("plan:scale", _("Map scale"), {str(n): f"1:{number(n)}" for n in _SCALES})
    with layout.answer:
        with parts.explained():
            plan = plan_sampling(filled(area_ha, area_label), int(scale))
            parts.headline(
                {
                    _("Points to sample"): number(plan.points),
                    _("Distance between them"): f"{number(plan.spacing_m)} m",
                    _("Area for each"): f"{plain(plan.area_per_point_ha)} ha",
                },
                _(
                    "That is a full grid (guidebook §3.1). On a peat dome the guidebook prefers "
                    "transects across it, which need fewer points. Core down to the mineral soil, "
                    "and note each point's coordinates."
                ),
            )
        st.subheader(_("Sheets to take"), anchor=False)
        st.text_input(
            _("Project name, for the record sheet"),
            max_chars=80,
            width=420,
            **remembered("plan:project", ""),
        )
        project = kept("plan:project", "")
        with st.container(horizontal=True):
            download(
                _("Record sheet to print"), "record-sheet.html", lambda: record_sheet_html(project)
            )
            download(_("Workbook to fill in"), "core-template.xlsx", template_xlsx)
        st.caption(_("Print a record sheet for each core. Upload the workbook under “Peat cores”."))
