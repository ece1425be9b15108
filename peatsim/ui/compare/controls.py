"""The list of scenarios, the controls of the one that is chosen, and the boxes for terms."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from peatsim.accounts.terms import Terms
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.policy.comparison import Comparison
from peatsim.policy.project import DEPTH, USE, act_of, timeline, value_in
from peatsim.policy.project_words import baseline_text, difference_text
from peatsim.policy.site import highest
from peatsim.scenario import LandUse, Method, Scenario
from peatsim.scenario.presets import display_name
from peatsim.scenario.timeline import DRAINAGE_DEPTH
from peatsim.scenario.validation import inputs
from peatsim.ui import editor
from peatsim.ui.choice_boxes import select_box
from peatsim.ui.compare.exchange import exchange_buttons
from peatsim.ui.compare.store import Place, session
from peatsim.ui.editor.events import change_rows, fire_rows
from peatsim.ui.editor.fields import field, input_widget
from peatsim.ui.editor.levers import lever_stops, slider_name
from peatsim.ui.editor.sections import fold
from peatsim.ui.memory import mirror
from peatsim.ui.slider import slider
from peatsim.ui.state import Slot, localized
from peatsim.ui.text import escaped, show_error

_TERM_INPUTS = inputs(Terms)
# It holds no scenario, only the reason why a term was refused.
_TERMS = Slot("compare:terms")


def _captions(comparison: Comparison) -> list[str]:
    baseline, role, elsewhere = comparison.baseline, _("Baseline"), _("Another site or period")
    captions = [f"**{role}** · {escaped(baseline_text(baseline))}"]
    captions += [escaped(difference_text(baseline, one)) for one in comparison.alternatives]
    for position in comparison.mismatches:
        captions[position] = f":red[{elsewhere}]"
    return captions


def scenario_list() -> None:
    now = session()
    # Streamlit knows options by their labels, so a new name makes a new option.
    options = list(enumerate(now.comparison.names))
    st.radio(
        _("Choose a scenario to see or change"),
        options,
        format_func=lambda option: escaped(option[1]),
        captions=_captions(now.comparison),
        label_visibility="collapsed",
        **mirror("compare:chosen", options[now.edited], lambda chosen: now.select(chosen[0])),
    )
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        exchange_buttons()
        now.history.undo_button()


def _name_field(place: Place) -> None:
    field(place, "name", shown=place.scenario.name and display_name(place.scenario))


def baseline_editor(place: Place) -> None:
    with st.container(border=True, key="levers", gap="xsmall"):
        editor.preset_picker(place)
        editor.levers(place)
    editor.settings(place)
    fold(_("Rename"), "compare:rename", partial(_name_field, place))


def decision_stops(baseline: Scenario, project: Scenario) -> dict[str, tuple[Any, Any]]:
    """For each of a project's sliders, by its key: where it stands, and its stops."""
    year = act_of(baseline, project).year
    depth_cm = value_in(timeline(project, DEPTH), year)
    # A project raises the water, unless the baseline leaves it none to raise.
    deepest_cm = highest(baseline, DEPTH) or max(lever_stops(project, DEPTH))
    depths_cm = {*map(float, range(int(max(deepest_cm, depth_cm)) + 1)), depth_cm}
    years = range(1, max(baseline.period_years, year) + 1)
    return {DEPTH: (depth_cm, tuple(sorted(depths_cm))), "year": (year, tuple(years))}


def _decisions(place: Place) -> None:
    baseline = session().comparison.baseline
    labels = {DEPTH: _("Raise the water to (cm deep)"), "year": _("From year")}
    for key, (value, stops) in decision_stops(baseline, place.scenario).items():
        about = _(DRAINAGE_DEPTH.help) if key == DEPTH else None
        name, decide = slider_name(place, key), partial(place.decide, key)
        slider(labels[key], stops, name, value, decide, help=about)
    uses = {None: _("As in the baseline")} | {use: use.label for use in LandUse}
    use = act_of(baseline, place.scenario).settings.get(USE)
    select_box(_("Land use"), f"{place.name}:use", uses, use, partial(place.decide, USE))


def _other_changes(place: Place) -> None:
    change_rows(place)
    fire_rows(place)
    field(place, "conversion_years")
    if place.scenario.method is Method.MEASURED:
        field(place, "measured.subsidence_cm_yr")


def _upkeep(place: Place) -> None:
    _name_field(place)
    swap, remove = Comparison.with_baseline_swapped, Comparison.without
    apply = localized(place.apply)
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            _("Make it the baseline"), icon=":material/swap_vert:", on_click=apply, args=[swap]
        )
        st.button(_("Remove it"), icon=":material/delete:", on_click=apply, args=[remove])


def project_editor(place: Place) -> None:
    if place.position in session().comparison.matching:
        with st.container(border=True, gap="xsmall"):
            _decisions(place)
        fold(_("Other changes"), "compare:changes", partial(_other_changes, place))
    fold(_("Rename or remove"), "compare:upkeep", partial(_upkeep, place))


def change_term(key: str, value: object) -> None:
    now = session()
    try:
        terms = now.comparison.terms.changed({key: value}, name_keys=False)
    except InputError as error:
        _TERMS.refuse(error, key)
    else:
        now.keep(replace(now.comparison, terms=terms))


def term_fields(*keys: str, place: str = "", **look: Any) -> None:
    """A row of boxes. A term that is shown twice needs another ``place`` for one of them."""
    terms = session().comparison.terms
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for key in keys:
            input_widget(
                _TERM_INPUTS[key],
                f"{_TERMS.name}:{place}:{key}",
                getattr(terms, key),
                partial(change_term, key),
                width=260,
                **look,
            )
    for key in keys:
        if message := _TERMS.take_error(key):
            show_error(message)
