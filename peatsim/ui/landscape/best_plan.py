"""Finding the best plan: its button, what it aims at, and what the search has shown."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial

import streamlit as st

from peatsim.charts.best_curve import best_curve_chart
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.plans.best import BestPlan
from peatsim.plans.best_words import best_sentences, no_regret_sentences
from peatsim.plans.ready import BEST, Lever
from peatsim.plans.settings import INPUTS
from peatsim.plans.study import Study
from peatsim.ui.display import show_chart
from peatsim.ui.editor.sections import fold
from peatsim.ui.landscape.measure_form import MOST_ZONES_OFFERED
from peatsim.ui.landscape.place import Place
from peatsim.ui.landscape.plan_book import Entry
from peatsim.ui.landscape.settings_fields import settings_row
from peatsim.ui.memory import mirror
from peatsim.ui.text import escaped, show_error


def _best(place: Place, study: Study) -> BestPlan:
    given = study.simulation, study.settings
    return place.kept("best", given, lambda: BestPlan(*given))


def best_plan_button(place: Place, study: Study) -> None:
    """The plan that it finds joins the others, and is chosen."""
    if st.button(_("Find the best plan"), type="primary", width="stretch"):
        try:
            place.book.add(Entry(_best(place, study).plan.measures, maker=BEST))
        except InputError as problem:
            place.book.problem = str(problem)
        st.rerun()


def found_best(place: Place, study: Study) -> BestPlan | None:
    """The search for the best plan, if the chosen plan is what it finds under these settings."""
    with suppress(InputError):
        is_found = place.book.entries[place.book.chosen].maker == BEST
        if is_found and (best := _best(place, study)).plan.measures == place.book.plan.measures:
            return best
    return None


def about_the_best(place: Place, study: Study) -> list[str]:
    """For beside the answer, while the chosen plan is the one that was found."""
    if place.book.entries[place.book.chosen].maker != BEST:
        return []
    best = found_best(place, study)
    stale = _("The settings have changed, so find the best plan again.")
    return best_sentences(best) if best else [stale]


def _left_out(place: Place, key: str, labels: Mapping[str, str]) -> None:
    chosen = place.settings.programme.left_out(key)
    st.multiselect(
        INPUTS[key].label,
        list(dict.fromkeys([*labels, *chosen])),
        format_func=lambda name: labels.get(name, name),
        placeholder=_("None"),
        **mirror(f"landscape:{key}", chosen, partial(place.change, key)),
    )


def _no_regrets(best: BestPlan) -> None:
    with st.spinner(_("Trying each input at its two ends…")):
        heading, *sentences = map(escaped, no_regret_sentences(best))
    st.markdown("\n- ".join([heading, *sentences]))


def best_plan_view(place: Place, study: Study) -> None:
    """What the best plan aims at and leaves out, and the most that any budget can avoid."""
    st.markdown(f"**{_('Best plan')}**")
    settings_row(place, ["budget_usd", "target_pct", "target_year"])
    zones = study.simulation.parcels.zones[:MOST_ZONES_OFFERED]
    with st.container(horizontal=True):
        _left_out(place, "leave_out_levers", {lever.value: lever.label for lever in Lever})
        _left_out(place, "leave_out_zones", {zone: zone for zone in zones})
    try:
        show_chart(best_curve_chart(best := _best(place, study), study))
        fold(_("What to do whatever is true"), "no_regrets", partial(_no_regrets, best))
    except InputError as problem:
        show_error(str(problem))
