"""The form for one measure. The plan changes only when a sound one is saved."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.plans.measures import MAX_MEASURES, Measure, Plan
from peatsim.plans.no_effect import land_reached
from peatsim.plans.outcome import Outcome
from peatsim.plans.plan_words import hectares, measure_sentence, year_text
from peatsim.plans.ready import Lever
from peatsim.scenario import LandUse
from peatsim.scenario.validation import inputs, validate
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape.plan_book import PlanBook
from peatsim.ui.memory import forget, keep, kept, mirror
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error

_INPUTS, _DRAFT = inputs(Measure), "landscape:measure"
_FURTHER = ("min_thickness_m", "max_thickness_m", "undrainable_within_years", "threatened")
_CHANGES = ("drainage_depth_cm", "land_use", "fire_probability_per_yr", "may_deepen")
# A table's rows are its zones, and a longer list would slow every run.
MOST_ZONES_OFFERED = 2000


@dataclass
class MeasureDraft:
    """What was typed, sound or not, for the measure at one ``place`` among ``measures``."""

    values: dict[str, Any]
    place: int
    measures: tuple[Measure, ...]

    def placed(self) -> tuple[Measure, ...]:
        """The plan's measures with this one. Raises ``InputError``."""
        given = {key: value for key, value in self.values.items() if value is not None}
        if given["keep"]:
            # They are out of sight, and stay in the form for when the switch is turned back.
            given = {key: value for key, value in given.items() if key not in _CHANGES}
        measure = validate(Measure, given, name_keys=False)
        return (*self.measures[: self.place], measure, *self.measures[self.place + 1 :])


def draft_for(book: PlanBook) -> MeasureDraft | None:
    """The form's content, while the plan is still the one that it was opened on."""
    draft: MeasureDraft | None = kept(_DRAFT)
    return draft if draft and draft.measures == book.plan.measures else None


def measure_picker(book: PlanBook) -> None:
    """It opens the form on a measure of the chosen plan, or on a new one."""
    measures = book.plan.measures
    new = Measure(drainage_depth_cm=Lever.REWET_IDLE.measure().drainage_depth_cm)

    def begin(place: int) -> None:
        keep(_DRAFT, MeasureDraft(dict((*measures, new)[place]), place, measures))

    labels = [_("Measure {number}").format(number=place + 1) for place in range(len(measures))]
    labels += [_("A new measure")] * (len(measures) < MAX_MEASURES)
    st.selectbox(
        label := _("Change or add a measure"),
        range(len(labels)),
        index=None,
        format_func=labels.__getitem__,
        placeholder=label,
        label_visibility="collapsed",
        width=260,
        **mirror("measure:picked", None, begin),
    )


def _fields(draft: MeasureDraft, *keys: str, **look: Any) -> None:
    for key in keys:
        apply = partial(draft.values.__setitem__, key)
        input_widget(_INPUTS[key], f"measure:{key}", draft.values[key], apply, **look)


def _several(draft: MeasureDraft, key: str, labels: dict[str, str], empty: str) -> None:
    shown = mirror(
        f"measure:{key}", list(draft.values[key]), partial(draft.values.__setitem__, key)
    )
    st.multiselect(
        _INPUTS[key].label, list(labels), format_func=labels.__getitem__, placeholder=empty, **shown
    )


def _preview(draft: MeasureDraft, whole: Outcome) -> Plan | None:
    """Returns the plan with this measure, if that is sound."""
    try:
        plan = Plan(measures=draft.placed())
        area_ha, reason = land_reached(whole.simulation, plan)[draft.place]
    except InputError as problem:
        show_error(str(problem))
        return None
    sentence = measure_sentence(plan.measures[draft.place], whole.settings)
    reach = reason or _("It reaches {area}.").format(area=hectares(area_ha))
    st.info(f"**{escaped(sentence)}** {escaped(reach)}")
    return plan


def _buttons(book: PlanBook, place: int, plan: Plan | None) -> None:
    """``plan`` is what saving would give."""
    with st.container(horizontal=True, gap="xsmall"):
        saves = st.button(_("Save the measure"), type="primary")
        st.button(_("Cancel"), "measure:cancel", on_click=forget, args=[_DRAFT])
        moves = place > 0 and st.button(_("Save and move up"))
        if place < len(book.plan.measures):
            st.button(_("Remove"), on_click=localized(book.remove_measure), args=[place])
    if plan and (saves or moves):
        measures = list(plan.measures)
        measures.insert(place - moves, measures.pop(place))
        book.put(measures)
        forget(_DRAFT)
        st.rerun()


def measure_form(book: PlanBook, draft: MeasureDraft, whole: Outcome) -> None:
    """``whole`` is the outcome of the book's chosen plan, whatever the budget."""
    values, settings = draft.values, whole.settings
    with st.container():
        plan = _preview(draft, whole)
    _buttons(book, draft.place, plan)
    uses: dict[str, str] = {use: use.label for use in LandUse}
    _several(draft, "land_uses", uses, _("All but settlements, paddy and mines"))
    named = whole.simulation.parcels.zones[:MOST_ZONES_OFFERED]
    zones = {zone: zone for zone in (*named, *values["zones"], *values["except_zones"])}
    _several(draft, "zones", zones, _("Everywhere"))
    _fields(draft, "share_pct", placeholder="100")
    if not values["from_table"]:
        _fields(draft, "keep")
        _fields(draft, *(() if values["keep"] else _CHANGES[:2]), placeholder=_("No change"))
        offered = dict.fromkeys([*range(1, settings.years + 1), values["start_year"]])
        years = {year: year_text(year, settings) for year in offered}
        name, apply = f"measure:start_year:{years[1]}", partial(values.__setitem__, "start_year")
        select_box(_INPUTS["start_year"].label, name, years, values["start_year"], apply)
    with st.expander(_("More about this measure"), key="more_of_the_measure", type="compact"):
        _several(draft, "land_uses_today", uses, _("All"))
        _several(draft, "except_zones", zones, _("No zone"))
        _fields(draft, *_FURTHER)
        if not values["from_table"]:
            further = () if values["keep"] else _CHANGES[2:]
            _fields(draft, *further, "spread_years", "at_rotation_end")
