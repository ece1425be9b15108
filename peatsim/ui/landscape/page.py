"""The Landscape page: the levers beside one answer, a map and a chart."""

from contextlib import suppress
from functools import partial
from pathlib import Path

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.plans import answer_words
from peatsim.plans.plan_words import baseline_sentence, peat_extent
from peatsim.plans.ready import Lever, lever_of, with_levers
from peatsim.plans.settings import LeverWork
from peatsim.plans.study import Study
from peatsim.simulation.result_words import method_text
from peatsim.ui.ahead import Live, answering
from peatsim.ui.answer import show_readings, together
from peatsim.ui.bare_ground import ask_about_bare_ground
from peatsim.ui.display import popover
from peatsim.ui.landscape.baseline_fields import baseline_fields
from peatsim.ui.landscape.best_plan import best_plan_button
from peatsim.ui.landscape.cautions import beside_the_answer
from peatsim.ui.landscape.land_change import CHANGE, begin_change
from peatsim.ui.landscape.land_step import land_step
from peatsim.ui.landscape.levers import evenly, has_room_for_levers, lever_slider
from peatsim.ui.landscape.live import budget_slider, live_sliders
from peatsim.ui.landscape.measure_form import draft_for, measure_form
from peatsim.ui.landscape.place import Place, place_in_use
from peatsim.ui.landscape.plan_menu import show_last_action
from peatsim.ui.landscape.settings_fields import settings_row
from peatsim.ui.landscape.take_away import take_away
from peatsim.ui.landscape.views import show_tabs
from peatsim.ui.memory import keep, kept
from peatsim.ui.text import escaped

_STYLE = Path(__file__).with_name("style.css").read_text("utf-8")
_SHOWS_BASELINE = "landscape:baseline"


def _land_line(place: Place, study: Study) -> None:
    """The land and its baseline, each with the way to change it."""
    extent = "" if place.is_invented else f"**{peat_extent(study.simulation.area_ha.sum())}.** "
    measured = _("With your wells.") if place.measurements.depths else ""
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
        st.markdown(extent + escaped(f"{place.origin} {measured}"))
        st.button(_("Change the land"), on_click=begin_change)  # type: ignore[arg-type]
    with st.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
        trend = baseline_sentence(study.simulation, briefly=True)
        st.markdown(escaped(_("Baseline: {trend}").format(trend=trend)))
        st.button(_("Change it"), on_click=keep, args=[_SHOWS_BASELINE, True])


def _levers(place: Place, study: Study) -> None:
    book, simulation, settings = place.book, study.simulation, study.settings
    chosen = book.chosen

    def move(lever: Lever, share_pct: float) -> None:
        # Another plan may have been chosen since these levers were drawn.
        book.choose(chosen)
        plan = evenly(simulation, book.plan, lever, book.work)
        book.put(with_levers(plan, {lever: share_pct}, work=book.work).measures)

    ask_about_bare_ground(simulation, place.change)
    for lever in Lever if has_room_for_levers(book.plan) else ():
        plan = evenly(simulation, book.plan, lever, settings.work)
        lever_slider(simulation, settings, plan, lever, partial(move, lever))
    settings_row(place, LeverWork.model_fields, 148)
    budget_slider(place, study)
    best_plan_button(place, study)
    if not all(lever_of(measure, settings.work) for measure in book.plan.measures):
        st.caption(_("This plan has more than these levers show. See “Where and who”."))


def _side(place: Place, study: Study) -> None:
    """The levers give way to the baseline's boxes or to a measure's, while those are open."""
    if kept(_SHOWS_BASELINE):
        st.button(
            _("Back to the levers"), type="primary", on_click=keep, args=[_SHOWS_BASELINE, False]
        )
        baseline_fields(place, study.simulation)
    elif draft := draft_for(place.book):
        measure_form(place.book, draft, study.answer.whole)
    else:
        _levers(place, study)


def _page(place: Place) -> Live:
    """What a slider changes is drawn first, since that is what the user waits for."""
    with st.container(key="landscape"):
        land, answer, side, tabs = (
            st.container(key=key, gap="xsmall") for key in ("land", "answer", "side", "tabs")
        )
    with answer, st.container(key="progress"):
        study = place.study()
    live = live_sliders(place, study)
    source = f"{place.origin} {method_text(study.settings.scenario)}"
    with tabs, together(**live.position, source=source):
        with answer:
            with st.container(horizontal=True, key="answer_row"):
                show_readings(answer_words.headline(study))
                saving = st.container(width="content")
            cautions = st.container(key="on_release_cautions", gap="xsmall")
        show_tabs(place, study)
    with side:
        _side(place, study)
    with land:
        _land_line(place, study)
    with saving:
        popover(
            _("Save"),
            "landscape",
            partial(take_away, place, study),
            240,
            icon=":material/download:",
        )
    with answer:
        show_last_action(place.book)
    with cautions:
        beside_the_answer(place, study)
    return live


def landscape_page() -> None:
    st.html(f"<style>{_STYLE}</style>")
    if change := kept(CHANGE):
        land_step(change)
        return
    with answering():
        live = _page(place_in_use())
    # A stop that the engine refuses is explained if the user lets go there.
    with suppress(InputError):
        live.send(live.values)
