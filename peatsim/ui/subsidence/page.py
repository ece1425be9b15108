"""Levers, the picture, and what a reader should know about it."""

from collections.abc import Iterator

import streamlit as st

from peatsim.charts.cross_section import Panel, animation
from peatsim.i18n import _
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import years_text
from peatsim.ui.answer import together
from peatsim.ui.editor.fields import explain
from peatsim.ui.glossary import term_help
from peatsim.ui.state import CURRENT
from peatsim.ui.subsidence.controls import first_levers, second_levers, site_fields
from peatsim.ui.subsidence.panels import panels
from peatsim.ui.subsidence.player import show_animation
from peatsim.ui.text import escaped, show_notices

# On a phone the levers would fill the first screen, so there the picture comes before them.
_STYLE = """<style>@media (max-width: 640px) {
  .st-key-subsidence > :first-child { order: 1; }
  .st-key-animation_meaning > :first-child { flex-basis: 100%; }
}</style>"""


def _notices(first: Panel, second: Panel) -> Iterator[str]:
    years = first.scenario.period_years
    shown = recent_result(first.scenario)
    other = recent_result(second.scenario.model_copy(update={"years": years}))
    for panel, result in ((first, shown), (second, other)):
        yield from (f"{panel.title} – {notice}" for notice in result.notices)
    if (shown.ledger.drains_depth_cm == other.ledger.drains_depth_cm).all():
        yield _("Both pictures have the same drainage depth in every year.")
    if len({(one.method, *one.peat.profile()) for one in (first.scenario, second.scenario)}) > 1:
        yield _(
            "The pictures differ in their peat or their method, so drainage is not the only cause"
            " of any gap between them."
        )
    if second.scenario.period_years != years:
        yield _("Both pictures run for {period}, the period of the first.").format(
            period=years_text(years)
        )


def _how_to_read() -> None:
    st.markdown(
        term_help("consolidation", "compaction", "oxidation", "subsidence_pole", "drainage_base")
    )
    notes = (
        _("The river's level is the drainage base. Our low site is invented."),
        _("Darker peat is denser. Blue ripples mark the peat below the water table."),
        _("More CO₂ arrows mean faster oxidation. Clearing and plant growth are on Explore."),
        _("A chance of wildfire is drawn as its yearly average: scars spread, a little each year."),
        _("Each figure is rounded by itself, so the parts may miss the total a little."),
        _("Drowned crops are drawn yellow. They neither grow nor earn."),
        _("With the year slider selected, the arrow keys step and the space bar plays or pauses."),
    )
    st.caption("\n".join(f"- {escaped(note)}" for note in notes))


def subsidence() -> None:
    st.html(_STYLE)
    with st.container(key="subsidence"):
        left, right = st.columns(2, gap="medium")
        with left:
            first_levers()
        with right:
            second_levers()
        # Always there, so that the picture keeps its place when a note comes and goes.
        with st.container():
            explain(CURRENT, "drainage_depth_cm")
        with together():
            show_animation(animation(*panels()))
    with st.expander(_("Height, sea level and period")):
        site_fields()
    with st.expander(_("How to read the picture")):
        _how_to_read()
    show_notices(_notices(*panels()))
