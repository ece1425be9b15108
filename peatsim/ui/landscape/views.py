"""The tabs under the answer. Only the open one is computed."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from peatsim.accounts.crop_income import HARVESTED
from peatsim.accounts.terms import income_key
from peatsim.charts.figure_table import figure_table
from peatsim.charts.maps import TOPICS, Atlas, map_picture, topics_for
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.plans import answer_words, plan_credits, result_tables
from peatsim.plans.no_effect import land_uses_of
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import price_rests_on
from peatsim.ui.answer import show_markup, show_sentence
from peatsim.ui.choice_boxes import button_row, select_box
from peatsim.ui.display import show_views
from peatsim.ui.editor.sections import fold
from peatsim.ui.eligibility import show_eligibility
from peatsim.ui.landscape.best_plan import best_plan_view
from peatsim.ui.landscape.cautions import lesser_notes, rests_on
from peatsim.ui.landscape.live import main_chart
from peatsim.ui.landscape.measure_form import measure_picker
from peatsim.ui.landscape.place import Place
from peatsim.ui.landscape.plan_menu import plan_menu
from peatsim.ui.landscape.settings_fields import other_settings, setting, settings_row
from peatsim.ui.map_viewer import show_map
from peatsim.ui.memory import keep, kept
from peatsim.ui.plot import plot
from peatsim.ui.rests_on import show_rests_on

VIEW, _TOPIC = "landscape", "maps:topic"
# The menu, the land's line, the answer and the tabs.
_AROUND_PX = 282
_MOST_LISTED = 40


def _map(place: Place, study: Study, atlas: Atlas, topic: str) -> None:
    make = partial(map_picture, atlas, study, topic)
    with st.container(key=f"on_release_map_{topic}"):
        show_map(
            place.kept("map", (topic, study), make), _AROUND_PX, is_explained=topic != "measures"
        )


def _map_and_chart(place: Place, study: Study) -> None:
    """A topic that sets two maps side by side needs the chart's room too."""
    if (atlas := place.atlas) is None:
        plot(main_chart(study))
        return
    labels = {key: _(TOPICS[key].label) for key in topics_for(study)}
    topic = kept(_TOPIC) if kept(_TOPIC) in labels else "measures"
    with st.container(key="map_topic"):
        apply = partial(keep, _TOPIC)
        select_box(_("The map shows"), _TOPIC, labels, topic, apply, label_visibility="collapsed")
    if topic != "measures":
        _map(place, study, atlas, topic)
        return
    left, right = st.columns([3, 2])
    with right:
        plot(main_chart(study))
    with left:
        _map(place, study, atlas, topic)


def _table(name: str, table: pd.DataFrame, chosen: int | None = None) -> None:
    show_markup(name, figure_table(table.head(_MOST_LISTED), chosen))
    if len(table) > _MOST_LISTED:
        wording = _("The first {count} are listed. The downloads have them all.")
        st.caption(wording.format(count=_MOST_LISTED))


def _where_and_who(place: Place, study: Study) -> None:
    outcome = study.answer.outcome
    if outcome.plan.measures:
        advice = answer_words.budget_answer(study.answer) if study.answer.exceeds_budget else ""
        said = answer_words.answer_sentence(study), advice, answer_words.over_time(outcome)
        show_sentence(" ".join(said), name="advice")
        _table("measures", result_tables.measures_table(outcome))
    measure_picker(place.book)
    with st.container(horizontal=True, vertical_alignment="center"):
        title = _("Who gains and who pays")
        st.markdown(f"**{title}**", width="content")
        labels = {"land_use": _("By land use"), "zone": _("By zone")}
        by = button_row(st.segmented_control, title, "landscape:by", labels)
        setting(place, "owners_pay_for_law")
    _table("places", result_tables.places_table(outcome, by))
    show_sentence(answer_words.low_land(outcome), name="low_land")


def _money(place: Place, study: Study) -> None:
    outcome, terms = study.answer.outcome, study.settings.terms
    if outcome.changes_land:
        show_sentence(f"{_('Is it bankable?')} {answer_words.bankable(outcome)}", name="bankable")
    settings_row(place, ["carbon_price_usd_tco2e", "rules"])
    with st.expander(_("Costs and incomes"), key="costs"):
        st.caption(_("The costs are starting values. Put in your own."))
        costs = "restoration_usd_ha", "running_usd_ha_yr", "discount_rate_pct", "project_yield_pct"
        settings_row(place, costs)
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            for crop in (use for use in land_uses_of(study) if use in HARVESTED):
                usual = plain(terms.income_usd_ha_yr(crop))
                setting(place, income_key(crop), placeholder=usual, width=220)
    if not outcome.changes_land:
        return
    _table("deductions", result_tables.deductions_table(outcome))
    with st.expander(_("Eligibility and evidence"), key="eligibility"):
        parts = plan_credits.eligibility(outcome)
        area_ha = parts.pop("area_ha").to_numpy()
        show_eligibility(dict(parts), terms, "landscape:answers", place.change, area_ha)


def _how_sure(place: Place, study: Study) -> None:
    show_rests_on(rests_on(place, study), lambda: price_rests_on(study, invented=place.is_invented))
    show_sentence(answer_words.confidence(study.answer.outcome), name="confidence")
    other_settings(place)
    fold(_("Assumptions and warnings"), "landscape:notes", partial(lesser_notes, place, study))


def _plans(place: Place, study: Study) -> None:
    show_sentence(answer_words.verdict(study), name="verdict")
    plan_menu(place.book, study)
    _table("plans", result_tables.plans_table(study), study.chosen + 1)
    best_plan_view(place, study)


def show_tabs(place: Place, study: Study) -> None:
    views: dict[str, Callable[[Place, Study], None]] = {
        _("Map") if place.atlas else _("Chart"): _map_and_chart,
        _("Where and who"): _where_and_who,
        _("Money and credits"): _money,
        _("How sure?"): _how_sure,
        _("Plans compared"): _plans,
    }
    show_views(VIEW, {label: partial(draw, place, study) for label, draw in views.items()})
