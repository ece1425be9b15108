"""Compare's answer: its figures and sentences, and the same at each stop of the sliders."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import partial

import streamlit as st

from peatsim.accounts.eligibility import Verdict
from peatsim.charts.base import Json
from peatsim.charts.comparison import scenarios_chart
from peatsim.charts.snapshots import SUMMARY, snapshot_of
from peatsim.formatting import percent, tonnes
from peatsim.i18n import _
from peatsim.policy import comparison_words
from peatsim.policy.comparison import Comparison
from peatsim.policy.money_words import yield_notice
from peatsim.policy.outcome import Outcome
from peatsim.policy.project import DEPTH, act_of
from peatsim.scenario import Scenario
from peatsim.scenario.peat import MAX_DRAINAGE_DEPTH_CM
from peatsim.simulation import Result
from peatsim.simulation.result import simulate_many
from peatsim.simulation.result_words import years_text
from peatsim.ui.ahead import Live
from peatsim.ui.answer import show_readings, show_sentence
from peatsim.ui.compare.controls import decision_stops, term_fields
from peatsim.ui.compare.store import Place
from peatsim.ui.editor.levers import LEVER_KEYS, lever_stops, slider_name
from peatsim.ui.glossary import term_help
from peatsim.ui.text import escaped

# Stops are run together, in batches of about this many years of one block. One takes 30 MB.
_BLOCK_YEARS_TOGETHER = 100_000


def _readings(baseline: Result, project: Result) -> dict[str, str]:
    period, net_tco2 = years_text(baseline.scenario.period_years), baseline.totals.net_tco2
    avoided_tco2 = net_tco2 - project.totals.net_tco2
    return {
        _("Avoided over {period}").format(period=period): f"{tonnes(avoided_tco2)} CO₂",
        _("Emissions cut"): percent(avoided_tco2 / net_tco2) if net_tco2 > 0 else "–",
    }


def show_answer(outcome: Outcome, name: str) -> None:
    """Credits need a thousand runs, so they and the caveats wait until a slider is let go."""
    credits = f"{tonnes(outcome.credits_tco2e)} CO₂e"
    if Verdict.FAILS in outcome.eligibility.values():
        credits = _("Not eligible")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        show_readings(_readings(outcome.baseline, outcome.project))
        with st.container(horizontal=True, width="content", key="on_release_credits"):
            st.metric(_("Credits"), credits, help=term_help("carbon_credit"), width="content")
            price = comparison_words.break_even_text(outcome)
            st.metric(_("Break-even price"), price, width="content")
    said = comparison_words.avoided_text(outcome.baseline, outcome.project, name)
    show_sentence(said, " ".join(comparison_words.caveats(outcome)))
    # Always there, so that the tabs keep their place when the setting comes and goes.
    with st.container(horizontal=True, vertical_alignment="center", key="on_release_yield"):
        if outcome.claim.wets_a_crop.item():
            st.markdown(escaped(yield_notice(outcome.terms)))
            term_fields("project_yield_pct", place="answer")


def _snapshots(tried: Sequence[Comparison], shown: int) -> Iterator[Json]:
    """One for each of these comparisons, which differ only in where one slider stands."""
    all_runs = [comparison.runs for comparison in tried]
    size = sum(len(run.yearly_shares) * run.period_years for run in all_runs[-1].values())
    together = max(_BLOCK_YEARS_TOGETHER // size, 1)
    for first in range(0, len(tried), together):
        batch, results = all_runs[first : first + together], dict[Scenario, Result]()
        for position in batch[0]:
            scenarios = list(dict.fromkeys(runs[position] for runs in batch))
            results |= dict(zip(scenarios, simulate_many(scenarios), strict=True))
        for runs in batch:
            found, names = {place: results[run] for place, run in runs.items()}, tried[0].names
            said = comparison_words.avoided_text(found[0], found[shown], names[shown])
            chart = scenarios_chart(found, names, shown)
            yield snapshot_of(_readings(found[0], found[shown]), {SUMMARY: said}, chart)


def live_sliders(comparison: Comparison, place: Place, shown: int) -> Live:
    """The baseline's three sliders, or the two of the project that is chosen."""
    baseline, position = comparison.baseline, place.position
    moved: Callable[[Mapping[str, float]], Comparison]
    # All that the answer depends on, besides the sliders.
    rest: Hashable
    if position:
        moved = partial(comparison.with_decisions, position)
        levers = decision_stops(baseline, place.scenario)
        anywhere = moved({"year": 1, DEPTH: MAX_DRAINAGE_DEPTH_CM}).scenarios
        rest = anywhere, *act_of(baseline, place.scenario).settings
    else:
        moved = partial(comparison.edited, 0)
        levers = {key: (getattr(baseline, key), lever_stops(baseline, key)) for key in LEVER_KEYS}
        origins = map(comparison.origin, range(1, len(comparison.scenarios)))
        rest = baseline.model_copy(update=dict.fromkeys(LEVER_KEYS, 1)), *origins
    keys = {slider_name(place, key): key for key in levers}

    def snapshots(name: str) -> Iterator[Json]:
        return _snapshots([moved({keys[name]: stop}) for stop in levers[keys[name]][1]], shown)

    values, stops = ({name: levers[key][part] for name, key in keys.items()} for part in (0, 1))
    return Live((rest, shown), values, stops, snapshots)
