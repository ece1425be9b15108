"""The Explore page: a few levers, one large answer, one chart at a time."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from peatsim.charts.base import Chart
from peatsim.charts.emissions import emissions_chart, equation_chart, methods_chart
from peatsim.charts.snapshots import before_changes, readings
from peatsim.charts.subsidence import subsidence_chart
from peatsim.charts.vegetation import vegetation_chart
from peatsim.formatting import number, tonnes
from peatsim.i18n import _
from peatsim.policy.spreads import RANGE_LEAVES_OUT
from peatsim.scenario import Method, Scenario
from peatsim.simulation import Result, result_words
from peatsim.simulation.cache import published_range_tco2, recent_result, under_every_method
from peatsim.simulation.notices import blind_to_depth, range_notices
from peatsim.simulation.result import simulate_many
from peatsim.ui import editor, sharing
from peatsim.ui.ahead import Live, answering
from peatsim.ui.answer import show_readings, show_sentence, together
from peatsim.ui.compare import compare_button
from peatsim.ui.display import open_view, popover, show_chart, show_table, show_views
from peatsim.ui.editor.levers import slider_name
from peatsim.ui.explore_ahead import MAIN_KEY, Charts, live_sliders
from peatsim.ui.glossary import term_help
from peatsim.ui.memory import kept, remembered
from peatsim.ui.room.handing_in import hand_in_button
from peatsim.ui.state import CURRENT
from peatsim.ui.text import escaped, show_notices
from peatsim.ui.uncertainty import Ranges, ranges, show_uncertainty
from peatsim.ui.workbench import workbench

# Off at first: the ensemble takes longer than all the rest of a redraw.
_WITH_RANGE = "explore:with_range"
_STYLE = Path(__file__).with_name("explore.css").read_text("utf-8")


def controls() -> None:
    editor.preset_picker(CURRENT)
    with st.container(key="levers", gap="xsmall"):
        editor.levers(CURRENT)
    with st.container(horizontal=True, gap="xsmall"):
        save, open_one = sharing.save_controls, sharing.open_controls
        popover(_("Save and share"), "save", partial(save, CURRENT), 400, icon=":material/share:")
        popover(_("Open"), "open", partial(open_one, CURRENT), 400, icon=":material/folder_open:")
        compare_button(CURRENT)
        CURRENT.history.undo_button()
    hand_in_button(CURRENT)


def _against_opened(
    chart: Callable[..., Chart], results: Sequence[Result], opened: Scenario, spread: Any = None
) -> Iterator[Chart]:
    start = recent_result(opened)
    return (chart(one, before_changes(one, start), spread) for one in results)


_equation = partial(_against_opened, equation_chart)
_emissions = partial(_against_opened, emissions_chart)
_subsidence = partial(_against_opened, subsidence_chart)


def _plants(results: Sequence[Result], _opened: Scenario) -> Iterator[Chart]:
    return map(vegetation_chart, results)


def _all_methods(results: Sequence[Result], _opened: Scenario) -> Iterator[Chart]:
    under = [
        simulate_many([one.scenario.model_copy(update={"method": method}) for one in results])
        for method in Method
    ]
    for result, *others in zip(results, *under, strict=True):
        yield methods_chart(dict(zip(Method, others, strict=True)), result.scenario.method)


def _spread() -> Ranges | None:
    return ranges(CURRENT.scenario) if kept(_WITH_RANGE) else None


def _headline(result: Result) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", key="figures"):
        show_readings(readings(result))
        st.toggle(_("90% range"), help=term_help("range_90"), **remembered(_WITH_RANGE, False))


def _sentences(result: Result) -> None:
    scenario = result.scenario
    low_tco2, high_tco2 = published_range_tco2(scenario)
    method = result_words.method_text(scenario)
    if spread := _spread():
        low, high = map(tonnes, spread.interval_tco2)
        method += " " + _("Its 90% range is {low} to {high}.").format(low=low, high=high)
        method += " " + _(RANGE_LEAVES_OUT)
    if tonnes(low_tco2) != tonnes(high_tco2):
        between = _("The published methods give {low} to {high}.")
        method += " " + between.format(low=tonnes(low_tco2), high=tonnes(high_tco2))
        method += " " + result_words.outside_their_range(scenario)
    show_sentence(result_words.summary(result), method.rstrip())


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
    st.container(key="on_release_methods").caption("\n".join(lines))


def _views(result: Result) -> dict[str, tuple[Callable[[], None], Charts | None]]:
    """By label: how to draw it, and its chart at the sliders' other stops."""

    def ranged(
        charts: Callable[..., Iterator[Chart]], part: Callable[[Ranges], object]
    ) -> tuple[Callable[[], None], Charts]:
        def draw() -> None:
            spread = _spread()
            show_chart(next(charts([result], CURRENT.opened, spread and part(spread))))

        return draw, charts

    def on_release(draw: Callable[[], None]) -> tuple[Callable[[], None], None]:
        def draw_apart() -> None:
            with st.container(key="on_release_view"):
                draw()

        return draw_apart, None

    return {
        _("Eq. 10"): ranged(_equation, lambda spread: spread.interval_tco2),
        _("Over time"): ranged(_emissions, lambda spread: spread.band_tco2),
        _("Subsidence"): ranged(_subsidence, lambda spread: spread.band_cm),
        _("Plants"): (lambda: show_chart(vegetation_chart(result)), _plants),
        _("All methods"): (lambda: _methods(result), _all_methods),
        _("How sure?"): on_release(lambda: show_uncertainty(CURRENT)),
        _("Yearly ledger"): on_release(
            lambda: show_table(result_words.labelled_ledger(result), 2, height=380)
        ),
    }


def _page() -> Live:
    """Returns the sliders that the answer follows."""
    st.html(f"<style>{_STYLE}</style>")
    result, layout = recent_result(CURRENT.scenario), workbench()
    views = _views(result)
    _draw, charts = views[open_view("explore", list(views))]
    live = live_sliders(CURRENT, charts)
    with layout.answer:
        with together(**live.position, source=result_words.method_text(result.scenario)):
            _headline(result)
            _sentences(result)
            show_views("explore", {label: draw for label, (draw, _charts) in views.items()})
        beside_the_slider = blind_to_depth(result.scenario)
        with st.container(key="on_release_notices"):
            show_notices(notice for notice in result.notices if notice != beside_the_slider)
    with layout.controls:
        controls()
    with layout.settings:
        editor.settings(CURRENT)
    return live


def explore() -> None:
    with answering():
        live = _page()
    live.send([slider_name(CURRENT, MAIN_KEY)])
