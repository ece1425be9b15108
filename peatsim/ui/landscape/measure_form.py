"""The form for one measure. The plan changes only when a sound one is saved."""

from collections.abc import Sequence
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
from peatsim.ui.editor.fields import input_widget
from peatsim.ui.landscape.plan_book import PlanBook
from peatsim.ui.memory import kept_or_made, mirror
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error

_INPUTS = inputs(Measure)
_FURTHER = ("min_thickness_m", "max_thickness_m", "undrainable_within_years", "threatened")
_CHANGES = ("drainage_depth_cm", "land_use", "fire_probability_per_yr", "may_deepen")
# A table's strata are its zones, and a longer list would slow every run.
_MOST_ZONES_OFFERED = 2000


@dataclass
class MeasureDraft:
    """What was typed, sound or not. It will take the place of ``original``, if there is one."""

    values: dict[str, Any]
    place: int
    original: Measure | None

    def placed_in(self, plan: Plan) -> tuple[list[Measure], int]:
        """The plan's measures with this one, and its place. Raises ``InputError``."""
        given = {key: value for key, value in self.values.items() if value is not None}
        if given["keep"]:
            # They are out of sight, and stay in the form for when the switch is turned back.
            given = {key: value for key, value in given.items() if key not in _CHANGES}
        measure, measures = validate(Measure, given, name_keys=False), list(plan.measures)
        # A lever may have changed the plan meanwhile.
        places = [place for place, one in enumerate(measures) if one == self.original]
        place = self.place if self.place in places else next(iter(places), len(measures))
        measures[place : place + 1] = [measure]
        if len(measures) > MAX_MEASURES:
            raise InputError(_("A plan has at most {most} measures.").format(most=MAX_MEASURES))
        return measures, place


def _drafts() -> dict[int, MeasureDraft]:
    """By the number of their plan."""
    return kept_or_made("landscape:measures", dict)


def draft_for(book: PlanBook) -> MeasureDraft | None:
    return _drafts().get(book.chosen)


def begin(book: PlanBook, place: int | None) -> None:
    """Open the form on a measure of the chosen plan, or on a new one."""
    measures = book.plan.measures
    if place is None or place >= len(measures):
        start = Measure(drainage_depth_cm=Lever.REWET_IDLE.measure().drainage_depth_cm)
        _drafts()[book.chosen] = MeasureDraft(dict(start), len(measures), None)
    else:
        _drafts()[book.chosen] = MeasureDraft(dict(measures[place]), place, measures[place])


def _close(book: PlanBook) -> None:
    _drafts().pop(book.chosen, None)


def _save(book: PlanBook, draft: MeasureDraft) -> None:
    try:
        measures, _place = draft.placed_in(book.plan)
    except InputError:
        # The form stays open, and says why.
        return
    _close(book)
    book.put(measures)


def _field(draft: MeasureDraft, key: str, **look: Any) -> None:
    apply = partial(draft.values.__setitem__, key)
    input_widget(_INPUTS[key], f"measure:{key}", draft.values[key], apply, **look)


def _several(draft: MeasureDraft, key: str, labels: dict[str, str], empty: str) -> None:
    shown = mirror(
        f"measure:{key}", list(draft.values[key]), partial(draft.values.__setitem__, key)
    )
    st.multiselect(
        _INPUTS[key].label, list(labels), format_func=labels.__getitem__, placeholder=empty, **shown
    )


def _where(draft: MeasureDraft, whole: Outcome) -> None:
    here = {*whole.simulation.strata.frame["land_use"].unique()}
    uses = sorted(LandUse, key=lambda use: use.value not in here)
    _several(
        draft,
        "land_uses",
        {use: use.label for use in uses},
        _("All but settlements, paddy and mines"),
    )
    if zones := [*whole.simulation.parcels.zones[:_MOST_ZONES_OFFERED], *draft.values["zones"]]:
        _several(draft, "zones", {zone: zone for zone in zones}, _("Everywhere"))
        zones += draft.values["except_zones"]
        if draft.original and draft.original.except_zones:
            _several(draft, "except_zones", {zone: zone for zone in zones}, _("No zone"))
    else:
        st.caption(_("To limit a measure to zones, add a map of zones."))
    _field(draft, "share_pct", placeholder="100")
    _folded(draft, _("Only some of that land"), _FURTHER)


def _folded(draft: MeasureDraft, label: str, keys: Sequence[str]) -> None:
    """It starts open if the measure uses one of these."""
    is_used = any(getattr(draft.original, key, None) not in (None, False) for key in keys)
    with st.expander(label, is_used, type="compact"):
        for key in keys:
            _field(draft, key)


def _what(draft: MeasureDraft) -> None:
    _field(draft, "keep")
    if draft.values["keep"]:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for key in _CHANGES[:2]:
            _field(draft, key, placeholder=_("No change"))
    _folded(draft, _("Less fire, or deeper drains"), _CHANGES[2:])


def _when(draft: MeasureDraft, whole: Outcome) -> None:
    start_year = draft.values["start_year"]
    years = {year: year_text(year, whole.settings) for year in range(1, whole.settings.years + 1)}
    years.setdefault(start_year, year_text(start_year, whole.settings))
    apply = partial(draft.values.__setitem__, "start_year")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        shown = mirror(f"measure:start_year:{years[1]}", start_year, apply)
        st.selectbox(
            _INPUTS["start_year"].label, list(years), format_func=years.__getitem__, **shown
        )
        _field(draft, "spread_years", placeholder="1")
    _field(draft, "at_rotation_end")


def _preview(draft: MeasureDraft, whole: Outcome) -> None:
    try:
        measures, place = draft.placed_in(whole.plan)
    except InputError as problem:
        show_error(str(problem))
        return
    measure = measures[place]
    area_ha, reason = land_reached(whole.simulation, Plan(measures=tuple(measures)))[place]
    reach = reason or _("It reaches {area}.").format(area=hectares(area_ha))
    st.info(f"**{escaped(measure_sentence(measure, whole.settings))}** {escaped(reach)}")


def measure_form(book: PlanBook, draft: MeasureDraft, whole: Outcome) -> None:
    """The sentence and its buttons come first, where a projector shows them."""
    with st.container(border=True, gap="xsmall", key="measure_form"):
        with st.container():
            _preview(draft, whole)
        with st.container(horizontal=True):
            save = localized(partial(_save, book, draft))
            st.button(_("Save the measure"), type="primary", on_click=save)
            st.button(_("Cancel"), "measure:cancel", on_click=partial(_close, book))
        st.markdown(f"**{_('On which land')}**")
        _where(draft, whole)
        if not draft.values["from_table"]:
            st.markdown(f"**{_('What to do')}**")
            _what(draft)
            st.markdown(f"**{_('When')}**")
            _when(draft, whole)
