"""A comparison in words and tables: shared by the page, the reports and the command line."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from peatsim.accounts.gases import LINE_GASES
from peatsim.accounts.standards import NEGLIGIBLE_T_HA
from peatsim.definitions.arrays import Floats
from peatsim.formatting import number, plain, significant, tonnes, tonnes_scale
from peatsim.i18n import N_, _
from peatsim.methods.frl2022 import national_notice
from peatsim.policy.causes import limit_cause, main_cause
from peatsim.policy.comparison import Comparison
from peatsim.policy.credit_words import evidence_notices, one_year_notice
from peatsim.policy.eligibility_words import failure_notices
from peatsim.policy.money_words import Worth, bankable, yield_notice
from peatsim.policy.outcome import Outcome
from peatsim.policy.outlook import HORIZON_YEARS, outlook
from peatsim.policy.project_words import unwetted_notice
from peatsim.policy.rules import flags
from peatsim.policy.site import method_differences
from peatsim.policy.spreads import RANGE_LEAVES_OUT
from peatsim.policy.uncertainty import by_method_tco2
from peatsim.scenario import Scenario
from peatsim.simulation import Result
from peatsim.simulation.notices import blind_to_depth, range_notices
from peatsim.simulation.result_words import (
    TERM_NAMES,
    lowering_cm,
    method_text,
    outside_their_range,
    term_label,
    years_text,
)

GAS_NAMES = {
    "ch4_land": N_("CH₄ from drained land"),
    "ch4_rewetted": N_("CH₄ from rewetted land"),
    "ch4_ditches": N_("CH₄ from ditches"),
    "ch4_fire": N_("CH₄ from peat fire"),
    "n2o": N_("N₂O from drained land"),
    "doc": N_("Dissolved carbon (DOC)"),
    "fire_carbon": N_("Burnt carbon counted as CH₄"),
}
MONEY_NAMES = {
    "sales": N_("Credit sales"),
    "opportunity": N_("Opportunity cost of crops"),
    "restoration": N_("Restoration cost"),
    "transaction": N_("Transaction costs"),
}
SCREENING = N_("This is a screening estimate, not a certified one.")


def line_label(line: str) -> str:
    return term_label(line) if line in TERM_NAMES else _(GAS_NAMES[line])


def range_text(interval_t: tuple[float, float]) -> str:
    return _("{low} to {high}").format(low=tonnes(interval_t[0]), high=tonnes(interval_t[1]))


def short_range(interval_t: tuple[float, float]) -> str:
    """For a headline, with the unit once.

    >>> short_range((8_570_000, 14_020_000)), short_range((-40, 900))
    ('8.57–14.0 Mt', '−40.0 to 900 t')
    """
    divisor, unit = tonnes_scale(max(map(abs, interval_t)))
    low, high = (significant(end_t / divisor) for end_t in interval_t)
    span = _("{low} to {high}") if interval_t[0] < 0 else "{low}–{high}"
    return f"{low if low == high else span.format(low=low, high=high)} {unit}"


def break_even_text(outcome: Outcome) -> str:
    price = outcome.break_even_usd_tco2e
    return _("No credits") if price is None else f"{significant(price)} USD/t"


def avoided_text(baseline: Result, project: Result, name: str, cause: str | None = None) -> str:
    """The answer in two sentences. The second is the ``cause``, or else the term that does most."""
    scenario, avoided_tco2 = baseline.scenario, baseline.totals.net_tco2 - project.totals.net_tco2
    is_alike = abs(avoided_tco2) < NEGLIGIBLE_T_HA * scenario.area_ha
    if is_alike:
        text = _("Over {period}, “{name}” emits as much CO₂ as the baseline.")
    elif avoided_tco2 > 0:
        text = _("Over {period}, “{name}” avoids {amount} of CO₂ on these {area} ha.")
    else:
        text = _("Over {period}, “{name}” emits {amount} more CO₂ than the baseline.")
    answer = text.format(
        period=years_text(scenario.period_years),
        name=name,
        amount=tonnes(abs(avoided_tco2)),
        area=plain(scenario.area_ha),
    )
    return answer if is_alike else f"{answer} {cause or main_cause(baseline, project)}"


def summary(outcome: Outcome, name: str) -> str:
    return avoided_text(outcome.baseline, outcome.project, name, limit_cause(outcome))


def ranges_text(interval_tco2: tuple[float, float], *scenarios: Scenario) -> str:
    """The spread within the method and the spread between methods, kept apart.

    ``scenarios`` are a single one, or a baseline and its project.
    """
    published = by_method_tco2(*scenarios).values()
    text = _("90% range within “{method}”: {within}. Between methods: {between}.").format(
        method=scenarios[0].method.label,
        within=range_text(interval_tco2),
        between=range_text((min(published), max(published))),
    )
    return " ".join(filter(None, [text, outside_their_range(*scenarios), _(RANGE_LEAVES_OUT)]))


def confidence(outcome: Outcome) -> str:
    pair = outcome.baseline.scenario, outcome.project.scenario
    return ranges_text(outcome.uncertainty.co2.interval_t, *pair)


def price_answer(outcome: Outcome) -> str:
    """The answer to "Is it bankable?"."""
    worth = Worth(outcome.npv_usd, outcome.break_even_usd_tco2e, outcome.is_lawful)
    return bankable(worth, outcome.cash_flow, outcome.terms)


def readiness(outcome: Outcome) -> list[tuple[str, str]]:
    """The three questions of the guidebook's chapter 5, each with what the numbers can say."""
    period = years_text(outcome.baseline.scenario.period_years)
    return [
        (_("Does the price cover the opportunity and transaction costs?"), price_answer(outcome)),
        (
            _("Can government and community keep the commitment for {period}?").format(
                period=period
            ),
            _("Only they can say. A buffer of {share}% is set aside in case they cannot.").format(
                share=plain(outcome.terms.buffer_pct)
            ),
        ),
        (
            _("Can clearing and drainage be kept from moving to the land around?"),
            _("That needs local knowledge. These figures assume {share}% leakage.").format(
                share=plain(outcome.terms.leakage_pct)
            ),
        ),
    ]


def method_notice(baseline: Scenario, project: Scenario) -> str | None:
    if differences := method_differences(baseline, project):
        return _(
            "The two are worked out differently, so part of the gap is not the project's doing."
            " {how}."
        ).format(how="; ".join(differences))
    return None


def pair_notices(outcome: Outcome) -> list[str]:
    failures = failure_notices(outcome.eligibility, outcome.terms)
    of_yield = yield_notice(outcome.terms) * outcome.claim.wets_a_crop.item()
    of_method = national_notice(outcome.baseline.scenario.method.record)
    others = of_yield, of_method, outcome.start.notice, one_year_notice(outcome)
    return [*failures, *evidence_notices(outcome.deductions_tco2e), *filter(None, others)]


def scenario_notices(outcome: Outcome) -> list[str]:
    """Those of the pair, then each scenario's own notices and the rules that it breaks."""
    whose: dict[str, list[str]] = {}
    for role, result in ((_("Baseline"), outcome.baseline), (_("Alternative"), outcome.project)):
        broken = (flag.text for flag in flags(result.scenario) if flag.broken)
        for text in (*result.notices, *broken):
            whose.setdefault(text, []).append(role)
    own = (f"{' · '.join(roles)}: {text}" for text, roles in whose.items())
    return [*pair_notices(outcome), *own]


def method_spread(outcome: Outcome) -> str:
    """What the project avoids under the published methods."""
    published = by_method_tco2(outcome.baseline.scenario, outcome.project.scenario).values()
    wording = _("Published methods give {range}.")
    return wording.format(range=short_range((min(published), max(published))))


def sure_text(outcome: Outcome) -> str:
    """The range of what is avoided within the method, and what that leaves out."""
    low, high = map(tonnes, outcome.uncertainty.co2.interval_t)
    sure = _("Its 90% range is {low} to {high}.").format(low=low, high=high)
    return f"{sure} {_(RANGE_LEAVES_OUT)}"


def caveats(outcome: Outcome) -> list[str]:
    """The few that change the answer, and so stand beside it."""
    baseline, project = outcome.baseline.scenario, outcome.project.scenario
    found = (
        limit_cause(outcome),
        unwetted_notice(baseline, outcome.start.as_given),
        *failure_notices(outcome.eligibility, outcome.terms),
        *(flag.text for flag in flags(project) if flag.broken and not outcome.is_lawful),
        *([] if outcome.credits_tco2e else evidence_notices(outcome.deductions_tco2e)),
        method_text(baseline),
        method_spread(outcome),
        national_notice(baseline.method.record),
        blind_to_depth(baseline),
        *range_notices(baseline),
        *range_notices(project),
    )
    return list(dict.fromkeys(filter(None, found)))


def lesser_notices(outcome: Outcome) -> list[str]:
    """Every notice that the page does not give beside the answer, or beside the credits."""
    evidence = evidence_notices(outcome.deductions_tco2e)
    said = list(filter(None, [*caveats(outcome), *evidence, yield_notice(outcome.terms)]))
    return [text for text in scenario_notices(outcome) if not any(one in text for one in said)]


def cautions(comparison: Comparison) -> list[str]:
    """Whatever stops or skews a subtraction."""
    found, mismatches = [], comparison.mismatches
    for position, name in enumerate(comparison.names):
        if position in mismatches:
            text = _("“{name}” is on another site or period, so it is not subtracted. {how}.")
            found.append(text.format(name=name, how="; ".join(mismatches[position])))
        elif notice := method_notice(comparison.baseline, comparison.scenarios[position]):
            found.append(f"{name}: {notice}")
    return found


def gas_notices(outcome: Outcome) -> list[str]:
    results, notices = (outcome.baseline, outcome.project), []
    ever_drained = outcome.baseline.scenario.peat.drained_years_ago > 0
    if not (ever_drained or all(one.by_block.wanted_depth_cm[1].all() for one in results)):
        notices.append(
            _("Undrained land has no IPCC factors, so its natural CH₄ and DOC are left out.")
        )
    if any(one.scenario.method.record.holds_dissolved_carbon for one in results):
        notices.append(_("No DOC is added to a subsidence method: its loss already holds it."))
    return notices


def drainable_text(scenario: Scenario) -> str:
    ahead = outlook(scenario)
    if not ahead.is_drained:
        return _("Not drained")
    if scenario.height_above_drainage_base_m is None:
        return _("No limit given")
    if ahead.drainable_years is None:
        return _("Over {period}").format(period=years_text(HORIZON_YEARS))
    return years_text(ahead.drainable_years)


def lines_table(
    baseline: Mapping[str, Any], project: Mapping[str, Any], headers: tuple[str, str]
) -> dict[str, list[Any]]:
    """Eq. 10's terms and their sum, then the other gases and the sum of all."""

    def column(lines: Mapping[str, Any]) -> Floats:
        terms = [np.sum(lines[term]) for term in TERM_NAMES]
        gases = [np.sum(lines[line]) for line in LINE_GASES]
        return np.array([*terms, sum(terms), *gases, sum(terms + gases)])

    labels = [*map(line_label, TERM_NAMES), _("CO₂ by Eq. 10")]
    before, after = column(baseline), column(project)
    return {
        _("Source"): [*labels, *map(line_label, LINE_GASES), _("All gases")],
        headers[0]: before.tolist(),
        headers[1]: after.tolist(),
        _("Avoided (t CO₂e)"): (before - after).tolist(),
    }


def sources_table(outcome: Outcome) -> dict[str, list[Any]]:
    headers = _("Baseline (t CO₂e)"), _("Alternative (t CO₂e)")
    return lines_table(outcome.baseline_lines_tco2e, outcome.project_lines_tco2e, headers)


def avoided_by_year(outcome: Outcome) -> dict[str, Any]:
    """Each term of Eq. 10 in each year, then their sum so far with its 90% range."""
    yearly = {term: np.append(0, outcome.avoided_lines_tco2e[term]) for term in TERM_NAMES}
    running_tco2 = np.sum(list(yearly.values()), axis=0).cumsum()
    sums = _("Avoided CO₂"), _("Low end of the 90% range"), _("High end of the 90% range")
    so_far = zip(sums, (running_tco2, *outcome.uncertainty.running_band_tco2), strict=True)
    in_year, up_to_year = _("{name}, in the year (t CO₂)"), _("{name}, so far (t CO₂)")
    return (
        {_("Year"): list(range(len(running_tco2)))}
        | {in_year.format(name=line_label(term)): values for term, values in yearly.items()}
        | {up_to_year.format(name=name): values for name, values in so_far}
    )


def money_by_year(outcome: Outcome) -> dict[str, Any]:
    """From year 0: the credits, then each gain and cost at present value, and their sum so far."""
    flows_usd = {_(MONEY_NAMES[key]): values for key, values in outcome.yearly_usd.items()}
    flows_usd[_("Net present value so far")] = np.sum([*flows_usd.values()], axis=0).cumsum()
    credits_tco2e, discounted = outcome.yearly["credits_tco2e"], _("{name}, discounted (USD)")
    return {
        _("Year"): list(range(len(credits_tco2e) + 1)),
        f"{_('Credits')} (t CO₂e)": np.append(0, credits_tco2e),
    } | {discounted.format(name=name): values for name, values in flows_usd.items()}


def side_by_side(comparison: Comparison) -> dict[str, list[str]]:
    """A row a scenario, rounded for reading. One on another site has no differences."""
    outcomes, results = comparison.outcomes, comparison.results

    def against_baseline(text: Callable[[Outcome], str]) -> list[str]:
        return [text(outcomes[row]) if row in outcomes else "–" for row in range(len(results))]

    return {
        _("Scenario"): comparison.names,
        _("Net CO₂"): [tonnes(one.totals.net_tco2) for one in results],
        _("Avoided CO₂"): against_baseline(lambda one: tonnes(one.avoided_tco2)),
        _("Credits"): against_baseline(lambda one: tonnes(one.credits_tco2e)),
        _("Break-even price"): against_baseline(break_even_text),
        _("Surface lowered"): [f"{number(lowering_cm(one))} cm" for one in results],
        _("Drainable for"): [drainable_text(one.scenario) for one in results],
    }
