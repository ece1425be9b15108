"""The Compare page: what an alternative avoids, how sure that is, and whether it pays."""

from collections.abc import Callable

import streamlit as st

from peatsim.accounts.eligibility import Verdict
from peatsim.formatting import tonnes
from peatsim.i18n import _
from peatsim.policy import comparison_words
from peatsim.policy.comparison import Comparison
from peatsim.policy.eligibility_words import failure_notices
from peatsim.policy.outcome import Outcome
from peatsim.policy.spreads import RANGE_LEAVES_OUT
from peatsim.policy.uncertainty import by_method_tco2
from peatsim.simulation.result_words import outside_their_range, years_text
from peatsim.ui.answer import show_readings, show_sentence, together
from peatsim.ui.compare import controls
from peatsim.ui.compare.arrival import take_arrival
from peatsim.ui.compare.store import session
from peatsim.ui.compare.targets import show_targets
from peatsim.ui.compare.views import show_comparison, show_plain_table
from peatsim.ui.glossary import term_help
from peatsim.ui.state import localized
from peatsim.ui.text import escaped, show_error, show_notices
from peatsim.ui.workbench import workbench


def _receive() -> None:
    now, arrival = session(), take_arrival()
    if arrival is None:
        return
    if arrival.is_baseline:
        now.set_baseline(arrival.scenario)
    elif arrival.scenario in now.comparison.alternatives:
        now.select(now.comparison.alternatives.index(arrival.scenario) + 1)
    else:
        now.add(arrival.scenario)
    # The menu's links were drawn with the address as it was.
    st.rerun()


def _remedy(label: str, mend: Callable[[Comparison], Comparison], *, first: bool = True) -> None:
    act = localized(lambda: session().attempt(mend))
    st.button(escaped(label), type="primary" if first else "secondary", on_click=act)


def _mismatches(comparison: Comparison, shown: int) -> None:
    mismatches, names = comparison.mismatches, comparison.names
    if not mismatches:
        return
    heading = _("Not subtracted from the baseline, because the site or period differs:")
    lines = (
        f"- **{escaped(names[position])}**. {escaped('; '.join(differences))}"
        for position, differences in mismatches.items()
    )
    st.warning("\n".join([escaped(heading), *lines]), icon=":material/warning:")
    _remedy(_("Use the baseline's site and period for all"), Comparison.levelled)


def _other_methods(comparison: Comparison) -> None:
    notices = [
        f"{comparison.names[position]}: {notice}"
        for position, outcome in comparison.outcomes.items()
        if (notice := comparison_words.method_notice(comparison.baseline, outcome.start.as_given))
    ]
    if notices:
        show_notices(notices)
        _remedy(_("Use the baseline's method for all"), Comparison.levelled)


def _headline(outcome: Outcome, name: str) -> None:
    period = years_text(outcome.baseline.scenario.period_years)
    sure, credits = _("90% range"), _("Credits")
    readings = {
        _("Avoided over {period}").format(period=period): f"{tonnes(outcome.avoided_tco2)} CO₂",
        sure: comparison_words.short_range(outcome.uncertainty.co2.interval_t),
        credits: f"{tonnes(outcome.credits_tco2e)} CO₂e",
    }
    helps = {
        sure: f"{term_help('range_90')} {_(RANGE_LEAVES_OUT)}",
        credits: f"{term_help('carbon_credit')}\n\n{_(comparison_words.SCREENING)}",
    }
    remarks = failure_notices(outcome.eligibility, outcome.terms)[:1]
    if Verdict.FAILS in outcome.eligibility.values():
        readings[credits] = _("Not eligible")
    show_readings(readings, helps)
    baseline = outcome.baseline.scenario
    published = by_method_tco2(baseline, outcome.project.scenario).values()
    method = _("The method is “{method}”. Between methods: {between}.").format(
        method=baseline.method.label,
        between=comparison_words.short_range((min(published), max(published))),
    )
    method += " " + outside_their_range(baseline, outcome.project.scenario)
    answer = " ".join([comparison_words.summary(outcome, name), *remarks])
    show_sentence(answer, f"{method.strip()} {_(RANGE_LEAVES_OUT)}")


def _answer(comparison: Comparison, outcome: Outcome | None, shown: int) -> None:
    if outcome:
        with together():
            _headline(outcome, comparison.names[shown])
            show_comparison(comparison, shown)
        show_notices(comparison_words.scenario_notices(outcome, brief=True))
    elif comparison.alternatives:
        show_plain_table(comparison_words.side_by_side(comparison))
    else:
        st.info(_("Add an alternative to see what it avoids, or find a drainage depth below."))
        show_targets()


def _readiness(outcome: Outcome) -> None:
    st.subheader(_("Ready for carbon trading?"), anchor=False)
    st.caption(_("The guidebook asks three questions. Each needs a yes."))
    questions = comparison_words.readiness(outcome)
    for column, (question, answer) in zip(st.columns(3, border=True), questions, strict=True):
        column.markdown(f"**{escaped(question)}**\n\n{escaped(answer)}")


def compare() -> None:
    _receive()
    now = session()
    # Undo may have taken the chosen scenario away.
    now.select(now.edited)
    too_long = now.write_address()
    comparison, outcome = now.comparison, now.outcome
    layout = workbench(gap="xsmall")
    with layout.answer:
        # Always there, so that the tabs keep their place when a message comes and goes.
        with st.container(gap="xsmall", key="compare_messages"):
            while now.problems:
                show_error(now.problems.pop(0))
            show_notices(filter(None, [too_long]))
            _mismatches(comparison, now.shown)
            _other_methods(comparison)
        _answer(comparison, outcome, now.shown)
    with layout.controls:
        controls.scenario_list()
    with layout.settings:
        controls.scenario_editor()
    if outcome:
        _readiness(outcome)
