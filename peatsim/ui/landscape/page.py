"""The Landscape page: a plan's levers beside the plans compared, and the strata below both.

The strata come from maps or from a table. Each way keeps its own strata and settings, and both
share the plans.
"""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import streamlit as st

from peatsim.charts.maps import Atlas
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.land.maps.strata_map import MAP_SCOPE
from peatsim.land.strata_reading import StrataFile
from peatsim.plans import answer_words
from peatsim.plans.measures import Plan
from peatsim.plans.notices import unit_slip_notices
from peatsim.plans.plan_words import baseline_sentence
from peatsim.plans.study_rests_on import price_rests_on, study_rests_on
from peatsim.policy.rests_on import TITLE
from peatsim.ui.answer import show_readings, show_sentence, together
from peatsim.ui.bare_ground import ask_about_bare_ground
from peatsim.ui.display import show_views
from peatsim.ui.landscape import (
    all_files,
    measurements,
    plan_views,
    settings_fields,
    strata_views,
    table,
)
from peatsim.ui.landscape.baseline_fields import baseline_fields
from peatsim.ui.landscape.levers import show_levers
from peatsim.ui.landscape.maps import results, uploads
from peatsim.ui.landscape.maps.state import LOST_EDITS, MapState, map_state
from peatsim.ui.landscape.measure_list import measure_list
from peatsim.ui.landscape.on_show import OnShow
from peatsim.ui.landscape.plan_book import plan_book
from peatsim.ui.landscape.plan_menu import plan_menu
from peatsim.ui.landscape.saved_studies import study_box
from peatsim.ui.landscape.state import ROUTE, LandscapeState, landscape_state
from peatsim.ui.landscape.take_away import take_away_menu
from peatsim.ui.memory import keep, kept, remembered
from peatsim.ui.rests_on import show_rests_on
from peatsim.ui.state import localized
from peatsim.ui.table_reader import TableReader, show_first_rows, show_problem, show_reading
from peatsim.ui.text import escaped, show_notices
from peatsim.ui.workbench import Layout, workbench

_STYLE = Path(__file__).with_name("style.css").read_text("utf-8")
_SIDE, _BASELINE_TAB = "landscape_side", 2


def _rests_on(shown: OnShow) -> None:
    with st.spinner(_("Trying each input at its two ends…")):
        found = study_rests_on(shown.study, invented=shown.state.is_invented)
    show_rests_on(found, lambda: price_rests_on(shown.study, invented=shown.state.is_invented))


def _views(shown: OnShow) -> dict[str, Callable[[], object]]:
    """The tabs under the answer. Only the open one is computed."""
    views: dict[str, Callable[[OnShow], object]] = {
        _("Plans compared"): plan_views.plans_compared,
        **({_("Map"): results.map_view} if shown.atlas else {}),
        _("Measures and zones"): plan_views.breakdown,
        _("Where to start"): plan_views.where_to_start,
        _("Credits"): plan_views.credits,
        _(TITLE): _rests_on,
        _("Details"): strata_views.details,
    }
    return {label: partial(draw, shown) for label, draw in views.items()}


def _show_baseline() -> None:
    keep(f"view:{_SIDE}", _BASELINE_TAB)


def _on_show(state: LandscapeState, atlas: Atlas | None) -> OnShow:
    """Simulates what is not yet known."""
    book = plan_book()
    book.set_work(state.settings.work)
    if not book.follow(state.table_plan(), state.draft.identity, leads=not state.is_invented):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption(_("The table's own projects are in none of the plans."), width="content")
            st.button(_("Add them"), type="tertiary", on_click=localized(book.recall_table_plan))
    study = state.study(book.plans, book.place)
    missing_zones = map(study.simulation.parcels.missing_zones_notice, study.plans)
    show_notices([*filter(None, missing_zones), *unit_slip_notices(study)])
    if atlas is None:
        origin, notes = table.origin_text(state), tuple(state.draft.notes)
    else:
        # How the dome's cells were grouped is nothing that its user could change.
        origin, notes = atlas.origin, () if atlas.invented else atlas.land.notices
    notes += state.draft.measurements.notices
    return OnShow(state, book, study, atlas, origin, notes)


def _extent(shown: OnShow) -> str:
    """One line for under the headline. The reasons for what was left out stand further down."""
    atlas = shown.atlas
    is_own = atlas is not None and not atlas.invented
    left_out_ha = sum(part.area_ha for part in atlas.land.left_out) if atlas and is_own else 0
    left_out = _("Left out: {area} ha.").format(area=number(left_out_ha)) * (left_out_ha >= 0.5)
    origin = _("Your maps.") if is_own else shown.origin
    said = [origin, f"{answer_words.extent(shown.study.simulation)}.", left_out]
    return " ".join(filter(None, [*said, measurements.in_use_sentence(shown.state)]))


def _small_print(shown: OnShow) -> None:
    lines = [
        answer_words.confidence(shown.outcome),
        answer_words.left_out_sentence(shown.study.simulation.land),
    ]
    lines += [_(MAP_SCOPE)] if shown.atlas else []
    st.caption(escaped(" ".join(filter(None, lines))))
    label, key = _("Assumptions and warnings"), "landscape:warnings"
    if (box := st.expander(label, icon=":material/info:", **remembered(key, False))).open:
        with box:
            show_notices([_(answer_words.SCOPE), *shown.warnings()])
    if shown.atlas and shown.atlas.land.readings:
        with st.expander(_("How the maps were read"), icon=":material/rule:"):
            st.text("\n".join(shown.atlas.land.readings))


def _answer(shown: OnShow) -> None:
    with together():
        with st.container(horizontal=True, key="answer_row"):
            show_readings(answer_words.headline(shown.study))
            beside = st.container(width="content")
        show_sentence(answer_words.verdict(shown.study))
        with st.container(horizontal=True, wrap=False, key="baseline_line"):
            trend = _("Baseline: {trend}").format(trend=baseline_sentence(shown.study.simulation))
            show_sentence(trend, _extent(shown), name="baseline")
            st.button(
                _("Change it"),
                icon=":material/edit:",
                type="tertiary",
                on_click=_show_baseline,
            )
        ask_about_bare_ground(shown.study.simulation, shown.state.change)
        show_views("maps" if shown.atlas else "landscape", _views(shown))
    with beside:
        take_away_menu(shown)
    _small_print(shown)


def _controls(shown: OnShow) -> None:
    book, study = shown.book, shown.study
    number = book.chosen

    def move(plan: Plan) -> None:
        # Another plan may have been chosen since these levers were drawn.
        book.choose(number)
        book.put(plan.measures)

    def levers() -> None:
        with st.container(gap="xsmall"):
            plan_menu(book, study.names)
            show_levers(
                study.simulation, study.settings, book.plan, None, move, show_trend=_show_baseline
            )
            settings_fields.lever_work(shown.state)
            dearest_usd = max(result.needed_usd for result in study.results)
            settings_fields.budget_slider(shown.state, dearest_usd)

    def measures() -> None:
        with st.container(gap="xsmall"):
            plan_menu(book, study.names)
            measure_list(book, study.answer.whole)

    baseline = partial(baseline_fields, shown.state)
    show_views(_SIDE, {_("Levers"): levers, _("Measures"): measures, _("Baseline"): baseline})


def _choose_route() -> None:
    labels = {"maps": _("From maps"), "table": _("From a table")}
    st.segmented_control(
        _("Strata"),
        list(labels),
        format_func=labels.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **remembered(ROUTE, "maps"),
    )


def _table_on_show(state: LandscapeState, reader: TableReader[StrataFile]) -> OnShow | None:
    show_problem(reader, partial(table.thickness_box, reader))
    measurements.settle(state)
    file = state.draft.file
    if left_out := [*state.strata.left_out, *(file.result.table.left_out if file else ())]:
        show_notices([answer_words.left_out_warning(left_out)])
    if file and state.settings.programme.first_year is None:
        show_notices(file.result.about_calendar_years)
    if state.strata.frame.empty:
        prompt = _("Give each stratum an area, a peat thickness and a land use.")
        st.info(f"{prompt} [{_('Go to the table')}](#{table.ANCHOR})", icon=":material/edit:")
        return None
    return _on_show(state, None)


def _maps_on_show(state: MapState) -> OnShow | None:
    all_files.ask_about_files(state)
    uploads.show_waiting(state, state.read_wanted())
    atlas = state.atlas()
    measurements.settle(state)
    if left_out := state.strata.left_out:
        show_notices([answer_words.left_out_warning(left_out)])
    if state.draft.lost_edits:
        show_notices([_(LOST_EDITS)])
    return None if state.strata.frame.empty else _on_show(state, atlas)


def _fill(layout: Layout, state: LandscapeState, find: Callable[[], OnShow | None]) -> str:
    """Returns the answer as a sentence, for beside the strata."""
    with layout.answer:
        # Always there, so that the answer keeps its place when a message comes and goes.
        with st.container():
            shown = find()
        if shown:
            _answer(shown)
    with layout.controls:
        with st.container():
            if shown:
                _controls(shown)
        _choose_route()
    with layout.settings:
        settings_fields.assumptions(state)
    return answer_words.answer_sentence(shown.study) if shown else ""


def _from_table(layout: Layout) -> None:
    state = landscape_state()
    table.settle_editor(state)
    reader = table.strata_reader(state)
    answer = _fill(layout, state, partial(_table_on_show, state, reader))
    if (file := state.draft.file) and file is reader.accepted:
        with layout.answer:
            show_first_rows(file.result.table)
            show_reading(reader)
    with layout.controls:
        table.sources(state, reader)
        measurements.boxes(state)
    with layout.answer:
        measurements.show_readings_of_files(state)
    table.editor(state, answer)


def _from_maps(layout: Layout) -> None:
    state = map_state()
    table.settle_editor(state)
    answer = _fill(layout, state, partial(_maps_on_show, state))
    with layout.controls:
        uploads.map_boxes(state)
        measurements.boxes(state)
        study_box()
        uploads.ways_back(state)
    with layout.answer:
        measurements.show_readings_of_files(state)
    # A map may have thousands of strata, so they are sent only when asked for.
    box = st.expander(
        _("See and edit the strata"), icon=":material/table:", **remembered("maps:strata", False)
    )
    if box.open:
        with box:
            table.editable_rows(state, answer, on_map=True)


def landscape_page() -> None:
    st.html(f"<style>{_STYLE}</style>")
    (_from_maps if kept(ROUTE, "maps") == "maps" else _from_table)(workbench("xsmall"))
