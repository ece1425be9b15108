"""A plan as a list of sentences, to add to, edit, reorder and remove."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from peatsim.formatting import tonnes
from peatsim.i18n import _
from peatsim.plans.breakdowns import by_measure
from peatsim.plans.measures import MAX_MEASURES
from peatsim.plans.no_effect import land_reached
from peatsim.plans.outcome import Outcome
from peatsim.plans.plan_words import hectares, measure_sentence
from peatsim.ui.landscape.measure_form import begin, draft_for, measure_form
from peatsim.ui.landscape.plan_book import PlanBook
from peatsim.ui.state import localized
from peatsim.ui.text import escaped


def _swap(book: PlanBook, upper: int) -> None:
    measures = list(book.plan.measures)
    measures[upper : upper + 2] = reversed(measures[upper : upper + 2])
    book.put(measures)


def _effects(whole: Outcome) -> list[str]:
    """For each measure, what it adds to the whole plan, or why it reaches no land."""
    reached, avoided = land_reached(whole.simulation, whole.plan), by_measure(whole)["avoided_tco2"]
    return [
        reason
        or (
            _("{area}, avoids {amount}") if avoided_tco2 >= 0 else _("{area}, adds {amount}")
        ).format(area=hectares(area_ha), amount=f"{tonnes(abs(avoided_tco2))} CO₂")
        for (area_ha, reason), avoided_tco2 in zip(reached, avoided, strict=True)
    ]


def _row(book: PlanBook, whole: Outcome, place: int, effect: str) -> None:
    measures = whole.plan.measures
    sentence = escaped(measure_sentence(measures[place], whole.settings))
    actions: list[tuple[str, str, Callable[[], None], bool]] = [
        (_("Edit"), "edit", partial(begin, book, place), False),
        (_("Up"), "arrow_upward", partial(_swap, book, place - 1), place == 0),
        (_("Down"), "arrow_downward", partial(_swap, book, place), place == len(measures) - 1),
        (_("Remove"), "delete", partial(book.remove_measure, place), False),
    ]
    with st.container(gap=None, key=f"measure_{place}"):
        st.markdown(f"**{place + 1}\\.** {sentence}  \n:small[:gray[{escaped(effect)}]]")
        with st.container(horizontal=True, gap="small"):
            for label, icon, act, is_idle in actions:
                st.button(
                    label,
                    f"measure:{icon}:{place}",
                    on_click=localized(act),
                    icon=f":material/{icon}:",
                    type="tertiary",
                    disabled=is_idle,
                )


def measure_list(book: PlanBook, whole: Outcome) -> None:
    """``whole`` is the outcome of the book's chosen plan, whatever the budget."""
    if draft := draft_for(book):
        measure_form(book, draft, whole)
        return
    count = len(whole.plan.measures)
    for place, effect in enumerate(_effects(whole)):
        _row(book, whole, place, effect)
    st.button(
        _("Add a measure"),
        icon=":material/add:",
        on_click=localized(partial(begin, book, None)),
        disabled=count >= MAX_MEASURES,
    )
    st.caption(
        _(
            "Measures can share land. If two change the same thing, the lower one takes its share"
            " of what the upper one left."
        )
    )
