"""A probe survey: its map, its thickness classes, and their carbon."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from peatsim.charts.field_surveys import thickness_chart
from peatsim.definitions.factors import TABLE_2
from peatsim.field import ProbeSurvey, read_probes
from peatsim.field.probes.survey import PROBE_COLUMNS
from peatsim.formatting import number, significant, tonnes
from peatsim.i18n import _
from peatsim.scenario import Maturity
from peatsim.ui.display import show_chart, show_views
from peatsim.ui.field_data import parts
from peatsim.ui.field_data.cores import core_reader
from peatsim.ui.field_data.inputs import amount, filled, pick
from peatsim.ui.glossary import term_help
from peatsim.ui.landscape import open_probe_strata
from peatsim.ui.table_reader import TableReader, show_reading
from peatsim.ui.text import show_notices
from peatsim.ui.workbench import workbench

_OWN = "own"


def view() -> None:
    layout, reader = workbench(), TableReader("probes", PROBE_COLUMNS, read_probes)
    survey = parts.open_sheet(layout, reader, _("Your sheet of probe depths"), _introduce)
    if survey is None:
        return
    carbon_tc = None
    if survey.map:
        with layout.settings:
            _landscape_button(survey)
            with parts.explained():
                carbon_tc = survey.carbon_tc(_carbon_t_m3())
    with layout.answer:
        _headline(survey, carbon_tc, invented=parts.is_example(reader))
        show_notices(survey.doubts)
        parts.show_source(survey.table, survey.problems)
        views: dict[str, Callable[[], object]] = {}
        if chart := thickness_chart(survey):
            views[_("Contour map")] = lambda: show_chart(chart)
            views[_("Thickness classes")] = lambda: _classes(survey, carbon_tc)
        if len(survey.problems):
            views[_("Rows to check")] = lambda: parts.show_problems("probes", survey.problems)
        if views:
            show_views("field_probes", views)
        show_reading(reader)
        parts.show_notes(survey.notices[len(survey.doubts) :])


def _introduce() -> None:
    parts.introduce(
        _("From probe depths to a map of the peat"),
        _(
            "Upload a row for each point, with the depth of the peat and its coordinates in "
            "degrees or metres. You get a contour map, and the area and carbon of each thickness."
        ),
        {
            _("Easting"): ["820000", "820500", "820000"],
            _("Northing"): ["9745000", "9745000", "9745500"],
            _("Peat depth (cm)"): [120, 260, 310],
        },
    )


def _landscape_button(survey: ProbeSurvey) -> None:
    with st.container(gap="xxsmall"):
        pressed = st.button(_("Open in Landscape"), type="primary", icon=":material/map:")
        st.caption(_("Each thickness class becomes a stratum, in place of the table there."))
    if pressed:
        open_probe_strata(survey)


def _carbon_t_m3() -> float:
    sources = {
        one.value: (_("{maturity}, guidebook Table 2").format(maturity=one.label), means)
        for one in (Maturity.HEMIC, Maturity.FIBRIC, Maturity.SAPRIC)
        if (means := TABLE_2[one].carbon_density_t_m3)
    }
    reader = core_reader()
    if reader.result and reader.accepted:
        layers = reader.result.layers
        # A centimetre over a hectare is 100 m³.
        volume_m3_ha = 100 * (layers["bottom_cm"] - layers["top_cm"]).sum()
        label = _("Mean of {file}").format(file=reader.accepted.name)
        sources["cores"] = (label, layers["carbon_tc_ha"].sum() / volume_m3_ha)
    choices = {key: label for key, (label, _t_m3) in sources.items()} | {_OWN: _("My own figure")}
    source = pick("density", _("Carbon in the peat"), choices, help=term_help("carbon_density"))
    label = _("Carbon density (t C/m³)")
    if source == _OWN:
        return filled(amount("own_density", label), label)
    st.caption(f"{label}: {significant(sources[source][1], 2)}")
    return sources[source][1]


def _headline(survey: ProbeSurvey, carbon_tc: "pd.Series[float] | None", *, invented: bool) -> None:
    figures = {_("Mean thickness at the probes"): f"{number(survey.mean_thickness_m, 2)} m"}
    if survey.map:
        figures[_("Within the probes")] = f"{significant(survey.map.area_ha)} ha"
        figures[_("Volume of peat")] = f"{significant(survey.volume_m3 or 0)} m³"
    if carbon_tc is not None:
        figures[_("Carbon in that area")] = tonnes(carbon_tc.sum())
    thickness_m = survey.points["thickness_m"]
    sentence = _("Points: {count}. The peat is from {least} to {most} m thick.").format(
        count=number(len(thickness_m)),
        least=number(thickness_m.min(), 2),
        most=number(thickness_m.max(), 2),
    )
    parts.headline(figures, sentence, invented=invented)


def _classes(survey: ProbeSurvey, carbon_tc: "pd.Series[float] | None") -> None:
    classes = survey.classes
    table = {
        _("Thickness class"): classes["name"],
        _("Mapped area (ha)"): classes["area_ha"],
        _("Mean thickness (m)"): classes["thickness_m"],
        **({} if carbon_tc is None else {_("Carbon in all (t)"): carbon_tc}),
    }
    decimals = {_("Mapped area (ha)"): 2, _("Mean thickness (m)"): 2, _("Carbon in all (t)"): 0}
    parts.show_rows("thickness-classes", pd.DataFrame(table), decimals)
    st.caption(_("Carbon is area × thickness × carbon density (guidebook Eq. 9)."))
