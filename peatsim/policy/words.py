"""A comparison in words and tables: shared by the page, the reports and the command line."""

from collections.abc import Callable
from typing import Any

from peatsim.formatting import number, percent, plain, significant, tonnes, tonnes_scale
from peatsim.i18n import N_, _
from peatsim.policy.comparison import Comparison
from peatsim.policy.gases import LINE_GASES
from peatsim.policy.outcome import Outcome
from peatsim.policy.outlook import HORIZON_YEARS, depletion_years, drainable_peat_cm, outlook
from peatsim.policy.rules import flags
from peatsim.policy.site import method_differences
from peatsim.policy.uncertainty import by_method_tco2
from peatsim.scenario import Scenario
from peatsim.simulation.cache import recent_result
from peatsim.simulation.words import TERM_NAMES, lowering_cm, term_label, years_text

GAS_NAMES = {
    "ch4_land": N_("CH₄ from drained land"),
    "ch4_rewetted": N_("CH₄ from rewetted land"),
    "ch4_ditches": N_("CH₄ from ditches"),
    "ch4_fire": N_("CH₄ from peat fire"),
    "n2o": N_("N₂O from drained land"),
    "doc": N_("Dissolved carbon (DOC)"),
    "fire_carbon": N_("Burnt carbon counted as CH₄"),
}
DEDUCTION_NAMES = {
    "depletion": N_("After peat depletion"),
    "stock_cap": N_("Above the 100-year cap"),
    "leakage": N_("Leakage"),
    "uncertainty": N_("Uncertainty"),
    "buffer": N_("Buffer"),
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


def usd(value: float) -> str:
    """
    >>> usd(-48_960_000), usd(7.256)
    ('−49.0 million USD', '7.26 USD')
    """
    if abs(value) >= 999_500:
        return _("{amount} million USD").format(amount=significant(value / 1e6))
    return f"{significant(value)} USD"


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
    price = outcome.money.break_even_usd_tco2e
    return _("No credits") if price is None else f"{significant(price)} USD/t"


def summary(outcome: Outcome, name: str) -> str:
    scenario, avoided_tco2 = outcome.baseline.scenario, outcome.avoided_tco2
    if abs(avoided_tco2) < 1e-6:
        text = _("Over {period}, “{name}” emits as much CO₂ as the baseline.")
    elif avoided_tco2 > 0:
        text = _("Over {period}, “{name}” avoids {amount} of CO₂ on these {area} ha.")
    else:
        text = _("Over {period}, “{name}” emits {amount} more CO₂ than the baseline.")
    return text.format(
        period=years_text(scenario.period_years),
        name=name,
        amount=tonnes(abs(avoided_tco2)),
        area=plain(scenario.area_ha),
    )


def confidence(outcome: Outcome) -> str:
    """The spread within the method and the spread between methods, kept apart."""
    baseline = outcome.baseline.scenario
    published = by_method_tco2(baseline, outcome.project.scenario).values()
    return _("90% range within “{method}”: {within}. Between methods: {between}.").format(
        method=baseline.method.label,
        within=range_text(outcome.uncertainty.co2.interval_t),
        between=range_text((min(published), max(published))),
    )


def credit_reasons(outcome: Outcome) -> list[str]:
    """Why the three deductions that the user does not set are as large as they are."""
    baseline = outcome.baseline.scenario
    years, depth_cm = depletion_years(baseline), drainable_peat_cm(baseline)
    return [
        _("The baseline never runs out of peat.")
        if years is None
        else _(
            "At the baseline's mean loss of {rate} cm/yr, the {depth} cm of peat above the drainage"
            " limit run out in year {year}; the soil earns no credits after that."
        ).format(
            rate=significant(depth_cm / years if years else 0),
            depth=number(depth_cm),
            year=number(outcome.peat_depletion_year or 0),
        ),
        _(
            "In year 100 the alternative's peat holds {amount} CO₂ more than the baseline's; soil"
            " carbon credits cannot exceed that."
        ).format(amount=tonnes(outcome.stock_cap_tco2)),
        _("The uncertainty is ±{share}; what exceeds {allowed}% is deducted.").format(
            share=percent(outcome.uncertainty_share),
            allowed=plain(outcome.terms.allowed_uncertainty_pct),
        ),
    ]


def price_answer(outcome: Outcome) -> str:
    money = outcome.money
    if money.break_even_usd_tco2e is None:
        return _("No. There are no credits to sell, at any price.")
    text = (
        _("Yes. At {price} USD/t the net present value is {npv}; it breaks even at {even}.")
        if money.npv_usd >= 0
        else _("No. At {price} USD/t the net present value is {npv}; it needs {even}.")
    )
    price = plain(outcome.terms.carbon_price_usd_tco2e)
    return text.format(price=price, npv=usd(money.npv_usd), even=break_even_text(outcome))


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


def scenario_notices(outcome: Outcome, *, brief: bool = False) -> list[str]:
    """Each scenario's own notices, and the rules that it breaks: if ``brief``, by name alone."""
    notices = []
    for role, result in ((_("Baseline"), outcome.baseline), (_("Alternative"), outcome.project)):
        broken = [flag for flag in flags(result.scenario) if flag.broken]
        texts = [flag.text for flag in broken]
        if brief and broken:
            names = "; ".join(flag.name for flag in broken)
            texts = [_("It does not meet {names}.").format(names=names)]
        notices += [f"{role}: {notice}" for notice in (*result.notices, *texts)]
    return notices


def gas_notices(outcome: Outcome) -> list[str]:
    results, notices = (outcome.baseline, outcome.project), []
    ever_drained = outcome.baseline.scenario.peat.drained_years_ago > 0
    if not (ever_drained or all(one.ledger.wanted_depth_cm[1, 0] for one in results)):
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


def lines_table(outcome: Outcome) -> dict[str, list[Any]]:
    """Eq. 10's terms and their sum, then the other gases and the sum of all."""

    def column(lines: dict[str, Any]) -> list[float]:
        terms = [float(lines[term].sum()) for term in TERM_NAMES]
        gases = [float(lines[line].sum()) for line in LINE_GASES]
        return [*terms, sum(terms), *gases, sum(terms + gases)]

    labels = [*map(line_label, TERM_NAMES), _("CO₂ by Eq. 10")]
    return {
        _("Source"): [*labels, *map(line_label, LINE_GASES), _("All gases")],
        _("Baseline (t CO₂e)"): column(outcome.baseline_lines_tco2e),
        _("Alternative (t CO₂e)"): column(outcome.project_lines_tco2e),
        _("Avoided (t CO₂e)"): column(outcome.avoided_lines_tco2e),
    }


def land_side_by_side(comparison: Comparison) -> dict[str, list[str]]:
    scenarios = comparison.scenarios
    return {
        _("Scenario"): comparison.names,
        _("Surface lowered"): [f"{number(lowering_cm(recent_result(s)))} cm" for s in scenarios],
        _("Drainable for"): list(map(drainable_text, scenarios)),
    }


def side_by_side(comparison: Comparison) -> dict[str, list[str]]:
    """A row a scenario, rounded for reading. One on another site has no differences."""
    outcomes, results = comparison.outcomes, list(map(recent_result, comparison.scenarios))

    def against_baseline(text: Callable[[Outcome], str]) -> list[str]:
        return [text(outcomes[row]) if row in outcomes else "–" for row in range(len(results))]

    return {
        _("Scenario"): comparison.names,
        _("Net CO₂"): [tonnes(one.totals.net_tco2) for one in results],
        _("Avoided CO₂"): against_baseline(lambda one: tonnes(one.avoided_tco2)),
        _("Credits"): against_baseline(lambda one: tonnes(one.credits.total_tco2e)),
        _("Break-even price"): against_baseline(break_even_text),
    } | land_side_by_side(comparison)
