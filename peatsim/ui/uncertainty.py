"""How sure a result is: the ranges that charts draw, and the view that explains them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import streamlit as st

from peatsim.accounts.terms import Sampling
from peatsim.charts.uncertainty import between_methods_chart, drivers_chart
from peatsim.definitions.arrays import Floats
from peatsim.i18n import _
from peatsim.policy.spreads import what_is_drawn
from peatsim.policy.uncertainty import by_method_tco2, net_uncertainty
from peatsim.scenario import Scenario
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import outside_their_range
from peatsim.ui.choice_boxes import button_row
from peatsim.ui.display import show_chart
from peatsim.ui.state import Slot
from peatsim.ui.text import escaped


class Ranges(NamedTuple):
    """90% ranges, named as the charts' arguments are."""

    interval_tco2: tuple[float, float]
    band_tco2: tuple[Floats, Floats]
    band_cm: tuple[Floats, Floats]


def ranges(scenario: Scenario) -> Ranges:
    """Of the net emission, its running total and the lowering. Recent ones are cached."""
    found = net_uncertainty(scenario, Sampling())
    return Ranges(found.co2.interval_t, found.running_band_tco2, found.lowering_band_cm)


def show_parts(name: str, parts: Mapping[str, Callable[[], object]]) -> None:
    """One part of a view at a time, so that it fits a projector."""
    labels = list(parts)
    chosen = button_row(st.pills, _("Show"), f"part:{name}", dict(enumerate(labels)))
    parts[labels[chosen]]()


def show_uncertainty(slot: Slot) -> None:
    """The "How sure?" view of one scenario's net emission."""
    scenario = slot.scenario
    spread = net_uncertainty(scenario, Sampling()).co2
    net_tco2 = recent_result(scenario).totals.net_tco2

    def between_methods() -> None:
        by_method = by_method_tco2(scenario)
        show_chart(between_methods_chart(by_method, scenario.method, net_tco2, spread))
        st.caption(escaped(outside_their_range(scenario)))

    def assumptions() -> None:
        st.caption(_("The Compare page lets you change the seed and our assumptions."))
        notes = what_is_drawn(Sampling()).items()
        st.markdown("\n".join(f"- **{escaped(name)}**: {escaped(note)}" for name, note in notes))
        st.caption(_("Each ± is one standard deviation."))

    parts: dict[str, Callable[[], object]] = {
        _("Within and between methods"): between_methods,
        _("What drives it"): lambda: show_chart(drivers_chart(spread)),
        _("What is drawn"): assumptions,
    }
    show_parts("spread", parts)
