"""The facilitator's board: the groups, ranked, with the baseline above them."""

from collections.abc import Callable, Iterable, Mapping
from html import escape

import streamlit as st

from peatsim.charts.base import MUTED_COLOUR, PEAT_COLOUR, TERM_COLOURS, WATER_COLOUR
from peatsim.i18n import _
from peatsim.policy.comparison import MAX_ALTERNATIVES, Comparison
from peatsim.policy.site import levelled
from peatsim.room import ranking
from peatsim.room.hand_ins import HandIns
from peatsim.room.ranking import MEASURES, Standing
from peatsim.scenario import Scenario
from peatsim.scenario.presets import display_name
from peatsim.ui import editor
from peatsim.ui.choice_boxes import button_row
from peatsim.ui.compare.store import session
from peatsim.ui.frame import go_to
from peatsim.ui.memory import kept, remembered
from peatsim.ui.room.handing_in import remove_button
from peatsim.ui.room.parts import bar_html
from peatsim.ui.state import CURRENT, Slot
from peatsim.ui.subsidence.panels import show_beside
from peatsim.ui.text import escaped, show_notices

_COLOURS = dict(zip(MEASURES, (TERM_COLOURS["e_bo"], PEAT_COLOUR, WATER_COLOUR), strict=True))
_RANK_BY, _LEVELLED = "room:rank_by", "room:levelled"
_FIRST_MEASURE = next(iter(MEASURES))
_NAME_WIDTH_PX = 330


def _baseline() -> Slot:
    """Apart from Explore's scenario, whose sliders the facilitator moves to show them."""
    return Slot("board").starting_with("guidebook")


def _tick_key(standing: Standing) -> str:
    return f"room:ticked:{standing.entry}"


def _row(name: Callable[[], object], cells: Iterable[str]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        with st.container(width=_NAME_WIDTH_PX):
            name()
        st.html(f'<div class="room-cells">{"".join(cells)}</div>')


def _headings(by: str) -> Iterable[str]:
    for key, measure in MEASURES.items():
        words = f"{escape(_(measure.label))}<small>{escape(_(measure.unit))}</small>"
        yield f'<div class="{"ranked" * (key == by)}">{words}</div>'


def _table(standings: list[Standing], baseline: Mapping[str, float], by: str) -> None:
    among = {key: [baseline[key], *(one.values[key] for one in standings)] for key in MEASURES}

    def bars(values: Mapping[str, float], places: Mapping[str, int] | None) -> Iterable[str]:
        for key, measure in MEASURES.items():
            colour, best = (_COLOURS[key], places[key] == 1) if places else (MUTED_COLOUR, False)
            yield bar_html(measure.text(values[key]), values[key], among[key], colour, best=best)

    def group(one: Standing) -> None:
        flag = " :orange[:material/warning:]" if one.differences else ""
        label = f"**{one.places[by]}**&ensp;{escaped(display_name(one.scenario))}{flag}"
        _row(lambda: st.checkbox(label, key=_tick_key(one)), bars(one.values, one.places))

    name = _("Baseline: {name}").format(name=display_name(_baseline().scenario))
    with st.container(key="board", gap=None):
        _row(lambda: st.caption(_("Tick groups to open or remove them.")), _headings(by))
        _row(lambda: st.caption(escaped(name)), bars(baseline, None))
        for standing in standings:
            group(standing)


def _sending_buttons(standings: list[Standing], ticked: list[Standing]) -> None:
    """With no tick, they take the groups at the top."""
    compared = ticked or standings[:MAX_ALTERNATIVES]
    if st.button(
        _("Compare"),
        icon=":material/balance:",
        disabled=len(compared) > MAX_ALTERNATIVES,
        help=_("Up to {limit} ticked groups, or the first {limit}, against the baseline.").format(
            limit=MAX_ALTERNATIVES
        ),
    ):
        now, plans = session(), tuple(one.scenario for one in compared)
        now.keep(Comparison(_baseline().scenario, plans, now.comparison.terms), select=1)
        go_to("compare")
    if st.button(
        _("Cross-section"),
        icon=":material/layers:",
        disabled=len(ticked) > 1,
        help=_("One ticked group, or the first, beside your scenario from Explore."),
    ):
        show_beside((ticked or standings)[0].scenario)
        go_to("subsidence")


def _fairness(standings: list[Standing]) -> None:
    show_notices(
        f"{display_name(one.scenario)} – {'; '.join(one.differences)}"
        for one in standings
        if one.differences
    )


def board_settings() -> None:
    editor.preset_picker(_baseline(), _("Baseline"))
    if CURRENT.scenario != _baseline().scenario:
        label = _("Take the baseline from Explore")
        st.button(label, wrap=True, on_click=_baseline().open, args=[CURRENT.scenario])
    st.toggle(
        _("Same site, period and method for all"),
        help=_("Runs each group's plan on the baseline's. Their files stay as handed in."),
        **remembered(_LEVELLED, False),
    )


def show_board(hand_ins: HandIns[Scenario], scenarios: Mapping[str, Scenario]) -> None:
    baseline, terms = _baseline().scenario, session().comparison.terms
    by = kept(_RANK_BY, _FIRST_MEASURE)
    if kept(_LEVELLED):
        scenarios = {entry: levelled(baseline, one) for entry, one in scenarios.items()}
    standings = ranking.standings(scenarios, baseline, terms, by)
    ticked = [one for one in standings if st.session_state.get(_tick_key(one))]
    labels = {key: _(measure.label) for key, measure in MEASURES.items()}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(_("Rank by"), width="content")
        button_row(st.segmented_control, _("Rank by"), _RANK_BY, labels)
        st.space("stretch")
        _sending_buttons(standings, ticked)
        remove_button(hand_ins, lambda: [one.entry for one in ticked])
    _table(standings, ranking.measured(baseline, terms), by)
    _fairness(standings)
    st.caption(
        _(
            "Yearly means over each scenario's period; the best is in bold. Income is from crops"
            " alone, undiscounted, at the rates assumed on Compare."
        )
    )
