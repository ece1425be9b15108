"""A sheet of cores: its stock, and one click to simulate a core."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from peatsim.charts.field_cores import locations_chart, stocks_chart
from peatsim.charts.field_profile import profile_chart
from peatsim.definitions.factors import CO2_PER_C, PEAT_MINIMUM_CARBON_PCT
from peatsim.errors import InputError
from peatsim.field import AreaStock, CoreSurvey, read_cores, upscale, with_core
from peatsim.field.cores.columns import CORE_COLUMNS
from peatsim.field.labelled import labelled_cores, labelled_layers, labelled_sites
from peatsim.formatting import number, percent, plain, significant, tonnes
from peatsim.i18n import _, ngettext
from peatsim.scenario import Scenario, changed
from peatsim.scenario.model import MAX_NAME_LENGTH
from peatsim.ui.display import show_chart, show_views
from peatsim.ui.field_data import method, parts
from peatsim.ui.field_data.inputs import amount, pick
from peatsim.ui.table_reader import TableReader, show_reading
from peatsim.ui.text import escaped, show_error, show_notices
from peatsim.ui.workbench import workbench

_MOST_SITES_TYPED = 12
_MOST_CORES_OFFERED = 2000


def core_reader(name: str = "cores", *, full_depth: bool = False) -> TableReader[CoreSurvey]:
    settings = method.chosen_settings(None if full_depth else method.chosen_depth_cm())
    return TableReader(name, CORE_COLUMNS, partial(read_cores, settings=settings), settings)


def view() -> None:
    layout, reader = workbench(), core_reader()
    survey = parts.open_sheet(layout, reader, _("Your sheet of cores"), _introduce)
    if survey is None or (attempt := reader.accepted) is None:
        return
    with layout.settings:
        chosen = _core_picker(survey, attempt.name)
        parts.landscape_button("peat", _("All the cores give a landscape its density and carbon."))
        method.depth_picker()
        if survey.cores["has_gaps"].any() or survey.settings.fill_gaps:
            method.fill_switch()
        mean = _mean(survey, attempt.name)
        method.method_box()
    with layout.answer:
        _headline(survey, mean, invented=parts.is_example(reader))
        show_notices(survey.doubts)
        parts.show_source(survey.table, survey.problems)
        show_views("field_cores", _views(survey, mean, chosen))
        show_reading(reader)
        parts.show_notes([*(mean.notices if mean else ()), *survey.notices[len(survey.doubts) :]])


def _introduce() -> None:
    parts.introduce(
        _("From your cores to a carbon stock"),
        _(
            "Upload the sheet you already have. It needs a row for each layer, with its depth and "
            "its bulk density or weighings. Carbon, LOI or ash make the result better."
        ),
        {
            _("Core"): ["A", "A", "B"],
            _("Depth (cm)"): ["0-20", "20-50", "0-30"],
            _("Bulk density (g/cm³)"): [0.12, 0.1, 0.14],
            _("Ash (%)"): [4, 3, 5],
        },
    )


def _core_picker(survey: CoreSurvey, file_name: str) -> str:
    offered = survey.cores.sort_values("has_gaps", kind="stable").head(_MOST_CORES_OFFERED)
    names = {name: name for name in offered["id"]}
    hint = None
    if len(offered) < len(survey.cores):
        hint = _("Only the first cores are listed. Filter the rows to reach the others.")
    chosen = pick(f"core:{hash(tuple(names))}", _("Core to draw and simulate"), names, help=hint)

    def with_it(scenario: Scenario) -> Scenario:
        name = f"{chosen}, {file_name}"[:MAX_NAME_LENGTH]
        return changed(with_core(scenario, survey, chosen), {"name": name})

    hint = _("Opens Explore with its whole profile as the peat. The other settings there stay.")
    carbon_pct = survey.layers.loc[survey.layers["core"] == chosen, "carbon_pct"]
    if (carbon_pct < PEAT_MINIMUM_CARBON_PCT).any():
        hint += " " + _("Its mineral layers count as peat, unless you filter them out.")
    if carbon_pct.isna().any():
        hint += " " + _("Without bulk density, the carbon content of hemic peat is assumed.")
    with st.container(gap="xxsmall"):
        parts.simulate_button(_("Simulate this core"), with_it, hint)
    return chosen


def _mean(survey: CoreSurvey, file_name: str) -> AreaStock | None:
    """The mean of the complete cores, weighted by the areas that the user types here."""
    if not survey.cores["complete"].any():
        return None
    from_sheet = upscale(survey.cores)
    sites = from_sheet.sites
    with st.expander(_("Areas, for the total"), icon=":material/crop_free:"):
        typed_ha = {}
        if len(sites) > _MOST_SITES_TYPED:
            st.caption(_("To weight this many sites, add a column “Site area (ha)” to the sheet."))
        elif len(sites) > 1:
            st.caption(_("With an area for every site, the mean is weighted by area."))
            for site, area_ha in zip(sites["site"], sites["area_ha"], strict=True):
                typed_ha[site] = amount(
                    f"area:{file_name}:site:{site}",
                    _("Area of site {site} (ha)").format(site=escaped(site)),
                    placeholder=plain(area_ha) if area_ha > 0 else None,
                )
        whole_ha = amount(f"area:{file_name}:whole", _("Study area (ha)"))
    try:
        return upscale(survey.cores, {k: v for k, v in typed_ha.items() if v is not None}, whole_ha)
    except InputError as error:
        show_error(str(error))
        return from_sheet


def _headline(survey: CoreSurvey, mean: AreaStock | None, *, invented: bool) -> None:
    cores, limit_cm = survey.cores, survey.settings.depth_cm
    label = _("Carbon stock, to the depth cored")
    if limit_cm:
        label = _("Carbon stock, to {depth} cm").format(depth=plain(limit_cm))
    if mean is None:
        advice = _(
            "No core is complete, so the chart shows only the carbon in the sampled slices. For a "
            "stock, fill the gaps or count to less depth."
        )
        parts.headline({label: _("No full stock")}, advice, invented=invented)
        return
    used = cores[cores["complete"]]
    figures = {label: f"{significant(mean.mean_tc_ha, 4)} {_('t C/ha')}"}
    if mean.margin_tc_ha is not None:
        interval = _("{level} confidence interval").format(level=percent(mean.confidence))
        figures[interval] = "± " + significant(mean.margin_tc_ha, 2)
    if mean.total_tc is not None and mean.area_ha is not None:
        margin = f" ± {tonnes(mean.margin_tc)}" if mean.margin_tc else ""
        in_area = _("Carbon in {area} ha").format(area=plain(mean.area_ha))
        figures[in_area] = tonnes(mean.total_tc) + margin
    sentence = ngettext(
        "From one complete core, {depth} cm deep.",
        "The mean of {count} complete cores, {depth} cm deep on average.",
        len(used),
    ).format(count=number(len(used)), depth=number(used["depth_cm"].mean()))
    if len(used) < len(cores):
        left_out = _("Incomplete cores left out: {count}.")
        sentence += " " + left_out.format(count=number(len(cores) - len(used)))
    if (warren_tc_ha := used["warren_margin_tc_ha"].mean()) > 0:
        warren = _("Warren's coefficients add ± {margin} t C/ha.")
        sentence += " " + warren.format(margin=significant(warren_tc_ha, 2))
    as_gas = _("Oxidised, it would make {amount} CO₂ a hectare.")
    sentence += " " + as_gas.format(amount=tonnes(mean.mean_tc_ha * CO2_PER_C))
    parts.headline(figures, sentence, invented=invented)


def _views(
    survey: CoreSurvey, mean: AreaStock | None, chosen: str
) -> dict[str, Callable[[], object]]:
    def places() -> None:
        if chart := locations_chart(survey, chosen):
            show_chart(chart)
        else:
            st.text(_("The sheet gives no coordinates. Add latitude and longitude to see them."))

    def layers() -> None:
        decimals = {_("Bulk density (g/cm³)"): 3}
        parts.show_rows("layers", labelled_layers(survey.layers), decimals)

    views: dict[str, Callable[[], object]] = {
        _("Stocks"): lambda: show_chart(stocks_chart(survey, mean, chosen)),
        _("By depth"): lambda: show_chart(profile_chart(survey, chosen)),
        _("Locations"): places,
        _("Each core"): lambda: parts.show_rows("cores", labelled_cores(survey)),
        _("Each layer"): layers,
    }
    if mean and len(mean.sites) > 1:
        views[_("Each site")] = lambda: parts.show_rows("sites", labelled_sites(mean))
    if len(survey.problems):
        views[_("Rows to check")] = lambda: parts.show_problems("cores", survey.problems)
    return views
