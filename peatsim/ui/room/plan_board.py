"""The facilitator's board of plans: their maps, tonnes against cost, and who pays."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from peatsim.charts.base import Json
from peatsim.charts.maps.lever_maps import lever_shading
from peatsim.charts.room_plans import tonnes_against_cost_chart
from peatsim.formatting import tonnes, usd
from peatsim.i18n import _
from peatsim.plans.measures import MAX_PLANS
from peatsim.plans.outcome import outcome_of
from peatsim.plans.result_tables import labelled, places_table
from peatsim.room import board_words
from peatsim.room.plan_scores import Placed, Score
from peatsim.room.shared_landscape import SharedLandscape
from peatsim.ui.display import download, popover, show_chart, show_table
from peatsim.ui.landscape import open_plans
from peatsim.ui.memory import kept, remembered
from peatsim.ui.room.handing_in import remove_button
from peatsim.ui.room.planning import show_lever_maps
from peatsim.ui.text import escaped

# The menu, the buttons, the tabs, the verdict and the legend.
_AROUND_PX, _CHART_PX = 285, 440


def _revealed(shared: SharedLandscape) -> str:
    """The name of the switch. A new budget is a new round, which starts with it off."""
    return f"room:reveal:{shared.zones_id}:{shared.budget_usd}"


def _card(title: str, score: Score, remark: str) -> Json:
    figures = f"{tonnes(score.avoided_tco2)} · {usd(score.cost_usd)}"
    return {"title": title, "shading": lever_shading(score), "figures": figures, "faults": remark}


def maps_and_costs(shared: SharedLandscape, board: Sequence[Placed]) -> None:
    """Once the best plan is revealed, it comes first, and the others say how near they came."""
    best = shared.best if kept(_revealed(shared)) else None
    remark = partial(board_words.nearness, best=best) if best else board_words.faults
    cards = [_card(_("Best plan"), best, "")] if best else []
    cards += [_card(placed.label, placed.score, remark(placed)) for placed in board]
    st.subheader(escaped(board_words.verdict(board)), anchor=False)
    maps, chart = st.columns([1.5, 1])
    with maps, st.container(gap=None):
        show_lever_maps(shared, cards, aroundPx=_AROUND_PX)
    with chart, st.container(gap="xsmall"):
        show_chart(tonnes_against_cost_chart(board, shared.budget_usd, _CHART_PX))


def who_pays(shared: SharedLandscape, board: Sequence[Placed]) -> None:
    """One plan at a time, zone by zone."""
    labels = {placed.entry: escaped(placed.label) for placed in board}
    entry = st.pills(
        _("Plan"), list(labels), format_func=labels.__getitem__, wrap=True, key="room:payer"
    )
    chosen = next((placed for placed in board if placed.entry == entry), board[0])
    outcome = outcome_of(shared.simulation, chosen.plan, shared.saved.settings)
    st.subheader(escaped(chosen.label), anchor=False)
    show_table(labelled(places_table(outcome)), 0, height="content")
    st.caption(_(board_words.WHAT_COST_HOLDS))


def _ticks(board: Sequence[Placed], purpose: str) -> list[Placed]:
    with st.container(gap="xxsmall"):
        return [
            one for one in board if st.checkbox(escaped(one.label), key=f"{purpose}:{one.entry}")
        ]


def _send(shared: SharedLandscape, board: Sequence[Placed]) -> None:
    advice = _("Tick up to {limit}. They replace the study on your Landscape page.")
    st.caption(advice.format(limit=MAX_PLANS))
    ticked = _ticks(board, "room:send")
    if st.button(_("Open them"), type="primary", disabled=not 0 < len(ticked) <= MAX_PLANS):
        open_plans([placed.plan for placed in ticked], shared.saved)


def board_buttons(shared: SharedLandscape, board: Sequence[Placed]) -> None:
    def brief() -> bytes:
        from peatsim.report.room_brief import room_brief_html

        return room_brief_html(shared, board)

    st.toggle(_("Reveal the best plan"), **remembered(_revealed(shared), False))
    send = partial(_send, shared, board)
    popover(_("To Landscape"), "room:send", send, 340, icon=":material/map:")
    download(_("The day's brief"), "workshop-brief.html", brief)
    remove_button(shared.hand_ins, lambda: [one.entry for one in _ticks(board, "room:remove")])
