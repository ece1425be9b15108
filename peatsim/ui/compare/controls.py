"""The list of scenarios, and the levers of the one that is chosen."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from peatsim.accounts.terms import Terms
from peatsim.errors import InputError
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.policy.comparison import Comparison
from peatsim.scenario import Scenario
from peatsim.scenario.presets import display_name
from peatsim.scenario.validation import inputs
from peatsim.simulation.relevance import idle_reason
from peatsim.simulation.result_words import pace_text
from peatsim.ui import editor
from peatsim.ui.compare.exchange import exchange_buttons
from peatsim.ui.compare.store import Place, session
from peatsim.ui.editor.fields import field, input_widget
from peatsim.ui.glossary import term_help
from peatsim.ui.memory import mirror
from peatsim.ui.state import Slot, localized
from peatsim.ui.text import escaped, show_error

_TERM_INPUTS = inputs(Terms)
# It holds no scenario, only the reason why a term was refused.
_TERMS = Slot("compare:terms")


def _plan(scenario: Scenario) -> str:
    """Enough to tell apart scenarios that kept one preset's name."""
    first = {
        key: new for one in scenario.changes if one.year == 1 for key, new in one.settings.items()
    }
    soon = scenario.model_copy(update=first)
    covers = (scenario.land_use_before or scenario.land_use, soon.land_use)
    depths_cm = (scenario.drainage_depth_cm, soon.drainage_depth_cm)
    parts = [
        " → ".join(dict.fromkeys(one.label for one in covers)),
        " → ".join(dict.fromkeys(map(plain, depths_cm))) + " cm",
    ]
    if later := [change.year for change in scenario.changes if change.year > 1]:
        parts.append(_("changes in year {year}").format(year=min(later)))
    if scenario.is_phased:
        parts.append(pace_text(scenario))
    return " · ".join(parts)


def _captions(comparison: Comparison) -> list[str]:
    captions = [escaped(_plan(one)) for one in comparison.scenarios]
    baseline, elsewhere = _("Baseline"), _("Another site or period")
    captions[0] = f"**{baseline}** · {captions[0]}"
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
        help=term_help("baseline", "redd"),
        **mirror("compare:chosen", options[now.edited], lambda chosen: now.select(chosen[0])),
    )
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        exchange_buttons()
        now.history.undo_button()


def _alternative_buttons(position: int) -> None:
    now = session()

    def swap() -> None:
        if position < len(now.comparison.scenarios):
            now.keep(now.comparison.with_baseline_swapped(position))

    def remove() -> None:
        now.keep(now.comparison.without(position))

    with st.container(horizontal=True, gap="xsmall"):
        st.button(_("Make it the baseline"), icon=":material/swap_vert:", on_click=localized(swap))
        st.button(_("Remove it"), icon=":material/delete:", on_click=localized(remove))


def scenario_editor() -> None:
    position = session().edited
    slot = Place(f"compare:{position}", position)
    with st.container(border=True):
        field(slot, "name", shown=slot.scenario.name and display_name(slot.scenario))
        if position == 0:
            editor.preset_picker(slot)
            editor.levers(slot)
            st.caption(_("The alternatives follow the baseline's site, period and method."))
        else:
            with st.container(gap="xxsmall"):
                editor.depth_lever(slot)
            if not idle_reason(slot.scenario, "rotation_years"):
                editor.rotation_lever(slot)
            _alternative_buttons(position)
    editor.settings(slot)


def base_height_field() -> None:
    """For the views that have nothing to say without it."""
    slot = Place("compare:site", 0)
    field(slot, "height_above_drainage_base_m", if_empty=_("Always drainable"), width=300)


def change_term(key: str, value: object) -> None:
    now = session()
    try:
        terms = now.comparison.terms.changed({key: value}, name_keys=False)
    except InputError as error:
        _TERMS.refuse(error, key)
    else:
        now.keep(replace(now.comparison, terms=terms))


def term_fields(*keys: str, **look: Any) -> None:
    terms = session().comparison.terms
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for key in keys:
            input_widget(
                _TERM_INPUTS[key],
                f"{_TERMS.name}:{key}",
                getattr(terms, key),
                partial(change_term, key),
                width=260,
                **look,
            )
    for key in keys:
        if message := _TERMS.take_error(key):
            show_error(message)
