"""The view "What it rests on", for Compare and Landscape."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from peatsim.charts.rests_on import rests_on_chart
from peatsim.i18n import _
from peatsim.policy.rests_on import PriceRestsOn, RestsOn
from peatsim.ui.display import show_chart
from peatsim.ui.frame import go_to
from peatsim.ui.memory import keep
from peatsim.ui.text import escaped
from peatsim.ui.uncertainty import show_parts


def _advice(text: str, field_view: str | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.markdown(escaped(text), width="content")
        if field_view and st.button(
            f":primary[{_('Field data')}]",
            icon=":material/arrow_forward:",
            type="tertiary",
            key=f"measure:{field_view}",
        ):
            keep("view", field_view)
            go_to("field_data")


def show_rests_on(of_tonnes: RestsOn, of_price: Callable[[], RestsOn]) -> None:
    """The break-even price is slow to work out at every end, and so waits until it is asked for."""

    def show_price() -> None:
        with st.spinner(_("Trying each input at its two ends…")):
            found = of_price()
        _show(found)

    show_parts(
        "rests_on",
        {_(RestsOn.quantity): partial(_show, of_tonnes), _(PriceRestsOn.quantity): show_price},
    )


def _show(found: RestsOn) -> None:
    with st.container(gap="xxsmall"):
        st.markdown(f"**{escaped(found.verdict)}**")
        for advice in found.to_measure:
            _advice(*advice)
        if found.applying:
            show_chart(rests_on_chart(found))
            st.caption(escaped(found.small_print))
