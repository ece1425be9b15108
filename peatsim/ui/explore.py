"""The Explore page: a few levers, one large answer, one chart at a time."""

from collections.abc import Callable

import streamlit as st

from peatsim.charts.base import Chart
from peatsim.charts.emissions import emissions_chart, equation_chart, methods_chart
from peatsim.charts.subsidence import subsidence_chart
from peatsim.charts.vegetation import vegetation_chart
from peatsim.formatting import number, significant, tonnes
from peatsim.i18n import _
from peatsim.scenario import Method
from peatsim.simulation import Result, words
from peatsim.simulation.cache import published_range_tco2, recent_result, under_every_method
from peatsim.simulation.notices import blind_to_depth, range_notices
from peatsim.ui import editor, sharing
from peatsim.ui.compare import compare_button
from peatsim.ui.display import show_chart, show_table, show_views
from peatsim.ui.glossary import term_help
from peatsim.ui.memory import kept, remembered
from peatsim.ui.state import CURRENT
from peatsim.ui.text import escaped, show_notices
from peatsim.ui.uncertainty import Ranges, ranges, show_uncertainty
from peatsim.ui.workbench import workbench

# Off at first: the ensemble takes longer than all the rest of a redraw.
_WITH_RANGE = "explore:with_range"


def controls() -> None:
    editor.preset_picker(CURRENT)
    editor.levers(CURRENT)
    with st.container(horizontal=True, gap="xsmall"):
        for title, icon, key, draw in (
            (_("Save and share"), ":material/share:", "save", sharing.save_controls),
            (_("Open"), ":material/folder_open:", "open", sharing.open_controls),
        ):
            box = st.popover(title, icon=icon, key=f"popover:{key}", on_change="rerun")
            if box.open:
                with box, st.container(width=400):
                    draw(CURRENT)
        compare_button(CURRENT)


def _results() -> tuple[Result, Result | None]:
    """The scenario now, and as it was opened if that differs."""
    result = recent_result(CURRENT.scenario)
    # On the same area, or a farm would vanish beside the 6,000 ha that it started from.
    before = recent_result(CURRENT.opened.model_copy(update={"area_ha": result.scenario.area_ha}))
    return result, before if before.totals != result.totals else None


def _spread() -> Ranges | None:
    return ranges(CURRENT.scenario) if kept(_WITH_RANGE) else None


def _with_range(chart: Callable[..., Chart], part: Callable[[Ranges], object]) -> None:
    show_chart(chart(*_results(), (spread := _spread()) and part(spread)))


def _headline(result: Result) -> None:
    scenario, totals = result.scenario, result.totals
    with st.container(horizontal=True, gap="medium", vertical_alignment="bottom"):
        with st.container(key="headline", width="content"):
            st.metric(
                _("Net emission over {period}").format(
                    period=words.years_text(scenario.period_years)
                ),
                f"{tonnes(totals.net_tco2)} CO₂",
                width="content",
            )
        rate = f"{significant(totals.net_tco2_ha_yr)} t CO₂"
        st.metric(_("Per hectare and year"), rate, width="content")
        st.metric(_("Surface lowered"), f"{number(words.lowering_cm(result))} cm", width="content")
        st.space("stretch")
        st.toggle(_("90% range"), help=term_help("range_90"), **remembered(_WITH_RANGE, False))


def _sentences(result: Result) -> None:
    scenario = result.scenario
    low_tco2, high_tco2 = published_range_tco2(scenario)
    method = _("Method: {method}.").format(method=scenario.method.label)
    if spread := _spread():
        low, high = map(tonnes, spread.interval_tco2)
        method += " " + _("Its 90% range is {low} to {high}.").format(low=low, high=high)
    if tonnes(low_tco2) != tonnes(high_tco2):
        between = _("The published methods give {low} to {high}.")
        method += " " + between.format(low=tonnes(low_tco2), high=tonnes(high_tco2))
    st.markdown(f"{escaped(words.summary(result))}  \n:gray[{escaped(method)}]")


def _methods(result: Result) -> None:
    show_chart(methods_chart(under_every_method(result.scenario), result.scenario.method))
    measured = result.scenario.measured
    lines = []
    for method, one in under_every_method(result.scenario).items():
        notes = [_(method.record.summary), *range_notices(one.scenario)]
        if method is Method.MEASURED:
            notes.append(
                _("Now {rate} cm/yr, with an oxidation share of {share}.").format(
                    rate=number(measured.subsidence_cm_yr, 1),
                    share=number(measured.oxidation_share, 2),
                )
            )
        lines.append(f"- **{escaped(method.label)}.** {escaped(' '.join(notes))}")
    st.caption("\n".join(lines))


def answer() -> None:
    result = recent_result(CURRENT.scenario)
    views: dict[str, Callable[[], None]] = {
        _("Eq. 10"): lambda: _with_range(equation_chart, lambda spread: spread.interval_tco2),
        _("Over time"): lambda: _with_range(emissions_chart, lambda spread: spread.band_tco2),
        _("Subsidence"): lambda: _with_range(subsidence_chart, lambda spread: spread.band_cm),
        _("Plants"): lambda: show_chart(vegetation_chart(_results()[0])),
        _("All methods"): lambda: _methods(result),
        _("How sure?"): lambda: show_uncertainty(CURRENT),
        _("Yearly ledger"): lambda: show_table(words.labelled_ledger(result), 2, height=380),
    }
    _headline(result)
    # Filled in after the chart, as it runs every other method.
    sentences = st.container()
    show_views("explore", views)
    with sentences:
        _sentences(result)
    beside_the_slider = blind_to_depth(result.scenario)
    show_notices(notice for notice in result.notices if notice != beside_the_slider)


def explore() -> None:
    layout = workbench()
    with layout.answer:
        answer()
    with layout.controls:
        controls()
    with layout.settings:
        editor.settings(CURRENT)
