"""The figures behind a brief, unrounded, as an Excel workbook with units in its headers."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, TypeVar

import pandas as pd

from peatsim import __version__
from peatsim.accounts.terms import Sampling
from peatsim.i18n import _
from peatsim.policy import comparison_words, credit_words, rules
from peatsim.policy.comparison import Comparison
from peatsim.policy.eligibility_words import answer_notices, eligibility_table
from peatsim.policy.money_words import cash_flow_table
from peatsim.policy.outcome import Outcome
from peatsim.policy.spreads import RANGE_LEAVES_OUT
from peatsim.policy.targets import depth_table
from peatsim.policy.uncertainty import net_uncertainty
from peatsim.report import about
from peatsim.report.inputs import assumptions, input_rows, layer_table
from peatsim.scenario import Scenario, links
from peatsim.simulation import Result, result_words
from peatsim.simulation.cache import under_every_method
from peatsim.spreadsheets import xlsx_bytes

Subject = TypeVar("Subject")


def _sheets(
    subjects: Mapping[str, Subject], tables: Mapping[str, Callable[[Subject], Any]]
) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each table's title, and its rows for all the named subjects, ready for a pivot."""
    for title, table in tables.items() if subjects else ():
        frames = {name: pd.DataFrame(table(subject)) for name, subject in subjects.items()}
        yield title, pd.concat(frames, names=[_("Scenario")]).reset_index(level=0)


def _range_tco2(interval_tco2: tuple[float, float]) -> dict[str, float]:
    ends = (_("Low end of the 90% range"), _("High end of the 90% range"))
    return {f"{end} (t CO₂)": value for end, value in zip(ends, interval_tco2, strict=True)}


def _equation_10(result: Result) -> dict[str, object]:
    """Sa is positive here, as in the yearly ledger."""
    totals = result.totals
    return {
        _("Method"): result.scenario.method.label,
        _("Net emission (t CO₂)"): totals.net_tco2,
        f"{_('Net emission')} ({_('t CO₂/ha/yr')})": totals.net_tco2_ha_yr,
        **{
            f"{_(name)}, {result_words.TERM_SYMBOLS[term]} (t CO₂)": getattr(totals, f"{term}_tco2")
            for term, name in result_words.TERM_NAMES.items()
        },
        _("Surface lowered (cm)"): result_words.lowering_cm(result),
    }


def _totals(result: Result, sampling: Sampling) -> dict[str, object]:
    scenario, specs = result.scenario, Scenario.specs()
    site = {specs["area_ha"].title: scenario.area_ha, specs["years"].title: scenario.period_years}
    interval_tco2 = net_uncertainty(scenario, sampling).co2.interval_t
    return {**site, **_equation_10(result), **_range_tco2(interval_tco2)}


def _avoided(outcome: Outcome) -> dict[str, object]:
    names, taken_tco2e = credit_words.DEDUCTION_NAMES, outcome.deductions_tco2e
    return {
        f"{_('Avoided CO₂')} (t CO₂)": outcome.avoided_tco2,
        **_range_tco2(outcome.uncertainty.co2.interval_t),
        _("Crediting rules"): outcome.terms.rules.label,
        f"{_('Avoided, all gases')} (t CO₂e)": outcome.avoided_tco2e,
        **{f"{_(names[key])} (t CO₂e)": 0.0 - amount for key, amount in taken_tco2e.items()},
        f"{_('Credits')} (t CO₂e)": outcome.credits_tco2e,
        f"{_('Cost')} (USD)": outcome.costs_usd["needed_usd"],
        f"{_('Net present value')} (USD)": outcome.npv_usd,
        f"{_('Break-even price')} (USD/t CO₂e)": outcome.break_even_usd_tco2e,
        _("Peat depletion (year)"): outcome.peat_depletion_year,
    }


def _under_every_method(result: Result) -> list[dict[str, object]]:
    return list(map(_equation_10, under_every_method(result.scenario).values()))


def _remarks(comparison: Comparison, position: int) -> list[str]:
    """A scenario's notices and rule checks, and for a project all that explains its credits."""
    result = comparison.results[position]
    said = [*result.notices, *(flag.text for flag in rules.flags(result.scenario))]
    if outcome := comparison.outcomes.get(position):
        said += [*comparison_words.pair_notices(outcome), *comparison_words.gas_notices(outcome)]
        said += credit_words.credit_reasons(outcome)
        said += filter(None, [credit_words.restoration_reason(outcome)])
        said += answer_notices(outcome.eligibility, outcome.terms)
        said += map(" ".join, comparison_words.readiness(outcome))
    return said


def _about(subject: Scenario | Comparison, address: str) -> pd.DataFrame:
    comparison, reproduction = about.as_comparison(subject), about.reproduction(subject, address)
    topics = {
        "peatsim": [about.title(comparison)],
        _("Keep in mind"): [_(comparison_words.SCREENING), *comparison_words.cautions(comparison)],
        **{f"“{name}”": _remarks(comparison, at) for at, name in enumerate(comparison.names)},
        _("Assumptions"): [*about.limits(comparison), _(RANGE_LEAVES_OUT)],
        _("Sources"): about.sources(comparison.terms),
        _("Reproduce this result"): [
            _("Made with peatsim {version}.").format(version=__version__),
            *filter(None, [reproduction.advice, reproduction.link]),
        ],
    }
    rows = [(topic, text) for topic, texts in topics.items() for text in texts]
    return pd.DataFrame(rows, columns=[_("Topic"), _("Remark")])


def workbook_xlsx(subject: Scenario | Comparison, address: str = links.DEFAULT_ADDRESS) -> bytes:
    """``address`` is the dashboard to which the workbook's link leads."""
    comparison = about.as_comparison(subject)
    names, sampling = comparison.names, comparison.terms.sampling
    results = dict(zip(names, comparison.results, strict=True))
    outcomes = {names[position]: outcome for position, outcome in comparison.outcomes.items()}
    of_outcomes: dict[str, Callable[[Outcome], Any]] = {
        _("Avoided CO₂"): lambda outcome: [_avoided(outcome)],
        _("By source"): comparison_words.sources_table,
        _("Avoided by year"): comparison_words.avoided_by_year,
        _("Credits by year"): partial(credit_words.yearly_credit_table, unit=" (t CO₂e)"),
        _("Eligibility"): lambda outcome: eligibility_table(outcome.eligibility),
        _("Cash flow"): lambda outcome: cash_flow_table(outcome.cash_flow),
        _("Money"): comparison_words.money_by_year,
    }
    of_results: dict[str, Callable[[Result], Any]] = {
        _("Yearly ledger"): result_words.labelled_ledger,
        _("All methods"): _under_every_method,
        _("The peat"): lambda result: layer_table(result.scenario),
    }
    inputs = [[label, *row] for label, row in input_rows(comparison.scenarios).items()]
    headers = [_("Topic"), _("Parameter"), _("Value"), _("Unit"), _("Source"), _("Status")]
    sheets = [
        *_sheets(results, {_("Totals"): lambda result: [_totals(result, sampling)]}),
        *_sheets(outcomes, of_outcomes),
        *_sheets(results, of_results),
        (_("By drainage depth"), pd.DataFrame(depth_table(comparison.baseline))),
        (_("Inputs"), pd.DataFrame(inputs, columns=[_("Inputs"), *names])),
        (_("Assumptions"), pd.DataFrame(assumptions(comparison), columns=headers)),
        (_("About this workbook"), _about(subject, address)),
    ]
    return xlsx_bytes(dict(sheets))
