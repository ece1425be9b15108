"""Two scenarios, compared for ``peatsim compare`` and ``peatsim.compare``."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from peatsim.accounts.eligibility import CONDITIONS
from peatsim.accounts.terms import Terms
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.policy import comparison_words, credit_words, eligibility_words, rules
from peatsim.policy.comparison import Comparison
from peatsim.policy.comparison_ends import comparison_rests_on
from peatsim.policy.outcome import Outcome, assess
from peatsim.policy.outlook import outlook
from peatsim.policy.rests_on import RestsOn
from peatsim.policy.site import site_differences
from peatsim.policy.uncertainty import by_method_tco2
from peatsim.scenario import Scenario
from peatsim.simulation import Result
from peatsim.simulation.result_words import lowering_cm

# What a project is, as against its site or method.
_PLAN_KEYS = ("drainage_depth_cm", "land_use", "vegetation_cleared_tc_ha", "fires", "changes")


def assess_or_advise(
    baseline: Scenario,
    project: Scenario,
    terms: Terms,
    written: Callable[[Mapping[str, object]], str],
) -> Outcome:
    """``written`` spells the settings that would put both on one site, as the caller takes them."""
    try:
        return assess(baseline, project, terms)
    except InputError as error:
        settings = {
            key: value
            for difference in site_differences(baseline, project)
            for key, value in difference.settings.items()
        }
        advice = _("To use the baseline's for both, add: {flags}").format(flags=written(settings))
        raise InputError(f"{error} {advice}") from None


def notices(outcome: Outcome, keys_set: Iterable[str], naming: str) -> list[str]:
    """``naming`` has a place for a key, and names that setting as the caller gave it."""
    both = _("{setting} changes the project as well as the baseline.")
    return [
        *(both.format(setting=naming.format(key)) for key in keys_set if key in _PLAN_KEYS),
        *filter(
            None,
            [comparison_words.method_notice(outcome.baseline.scenario, outcome.start.as_given)],
        ),
        *comparison_words.scenario_notices(outcome),
        *filter(None, [credit_words.restoration_reason(outcome)]),
        *eligibility_words.answer_notices(outcome.eligibility, outcome.terms),
        *comparison_words.gas_notices(outcome),
        _(comparison_words.SCREENING),
    ]


def _scenario_document(result: Result) -> dict[str, Any]:
    return {
        "net_tco2": result.totals.net_tco2,
        "lowering_cm": lowering_cm(result),
        "drainable_years": outlook(result.scenario).drainable_years,
        "breaks": dict.fromkeys(rules.KEYS.values(), False)
        | {flag.key: flag.broken for flag in rules.flags(result.scenario)},
    }


def rests_on(outcome: Outcome) -> RestsOn:
    pair = Comparison(outcome.baseline.scenario, (outcome.start.as_given,), outcome.terms)
    return comparison_rests_on(pair)


def document(outcome: Outcome) -> dict[str, Any]:
    lines = outcome.avoided_lines_tco2e
    by_year = credit_words.yearly_credits(outcome) | outcome.cash_flow._asdict()
    baseline, project = outcome.baseline.scenario, outcome.project.scenario
    return {
        "avoided_tco2": outcome.avoided_tco2,
        "avoided_tco2e": outcome.avoided_tco2e,
        "credits_tco2e": outcome.credits_tco2e,
        "credits_by_source_tco2e": outcome.credits_by_source_tco2e,
        "credits_drains_left_tco2e": outcome.credits_drains_left_tco2e,
        "fire_premium_tco2e": outcome.fire_premium_tco2e,
        "credit_reasons": credit_words.credit_reasons(outcome),
        "eligibility": [
            {
                "key": key,
                "condition": _(label),
                "section": section,
                "verdict": outcome.eligibility[key].name.lower(),
            }
            for key, label, section in CONDITIONS
        ],
        "peat_depletion_year": outcome.peat_depletion_year,
        "avoided_by_source_tco2e": {line: float(values.sum()) for line, values in lines.items()},
        "deductions_tco2e": outcome.deductions_tco2e,
        "stock_cap_tco2": outcome.stock_cap_tco2,
        "present_usd": outcome.present_usd,
        "npv_usd": outcome.npv_usd,
        "break_even_usd_tco2e": outcome.break_even_usd_tco2e,
        "levelised_cost_usd_tco2": outcome.levelised_cost_usd_tco2,
        "payback_year": outcome.cash_flow.payback_year,
        "most_needed_usd": outcome.cash_flow.most_needed_usd,
        "bankable": comparison_words.price_answer(outcome),
        "uncertainty": {
            "interval_90_tco2": outcome.uncertainty.co2.interval_t,
            "interval_90_tco2e": outcome.all_gas_spread.interval_t,
            "variance_shares": outcome.uncertainty.co2.variance_shares,
            "by_method_tco2": by_method_tco2(baseline, project),
        },
        "rests_on": rests_on(outcome).document,
        "baseline": _scenario_document(outcome.baseline),
        "project": _scenario_document(outcome.project),
        "terms": outcome.terms.model_dump(mode="json"),
        "yearly": [
            {
                "year": row + 1,
                "avoided_tco2": float(outcome.yearly["avoided_tco2"][row]),
                "avoided_tco2e": float(outcome.yearly["avoided_tco2e"][row]),
                **{key: float(values[row]) for key, values in by_year.items()},
            }
            for row in range(len(outcome.yearly["credits_tco2e"]))
        ],
        "by_source": [
            {
                "source": line,
                "baseline_tco2e": float(outcome.baseline_lines_tco2e[line].sum()),
                "project_tco2e": float(outcome.project_lines_tco2e[line].sum()),
                "avoided_tco2e": float(values.sum()),
            }
            for line, values in lines.items()
        ],
        # The command fills these in when it is asked for a depth.
        "depth_for_cut_cm": None,
        "depth_for_drainable_years_cm": None,
        "summary": comparison_words.summary(outcome, Comparison(baseline, (project,)).names[1]),
    }
