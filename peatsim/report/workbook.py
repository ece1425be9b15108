"""The figures behind a brief, unrounded, as an Excel workbook with units in its headers."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import pandas as pd

from peatsim import __version__
from peatsim.accounts.terms import Sampling
from peatsim.i18n import _
from peatsim.policy import comparison_words, credit_words
from peatsim.policy.comparison import Comparison
from peatsim.policy.eligibility_words import eligibility_table
from peatsim.policy.money_words import cash_flow_table
from peatsim.policy.outcome import Outcome
from peatsim.policy.targets import depth_table
from peatsim.policy.uncertainty import net_uncertainty
from peatsim.report import about
from peatsim.report.answers import notices
from peatsim.report.inputs import assumptions, input_rows, layer_headers, layer_rows
from peatsim.scenario import Scenario, links
from peatsim.simulation import Result, result_words
from peatsim.simulation.cache import recent_result, under_every_method
from peatsim.spreadsheets import xlsx_bytes

_Columns = Mapping[str, Any]


def _stacked(tables: Iterable[tuple[str, _Columns | pd.DataFrame]]) -> pd.DataFrame:
    """One below another, each row with its scenario's name: ready for a filter or a pivot."""
    frames = {name: pd.DataFrame(table) for name, table in tables}
    return pd.concat(frames, names=[_("Scenario")]).reset_index(level=0)


def _one_row(values: Mapping[str, object]) -> _Columns:
    return {header: [value] for header, value in values.items()}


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


def _totals(scenario: Scenario, sampling: Sampling) -> _Columns:
    specs = Scenario.specs()
    return _one_row(
        {
            specs["area_ha"].title: scenario.area_ha,
            specs["years"].title: scenario.period_years,
            **_equation_10(recent_result(scenario)),
            **_range_tco2(net_uncertainty(scenario, sampling).co2.interval_t),
        }
    )


def _avoided(outcome: Outcome) -> _Columns:
    return _one_row(
        {
            f"{_('Avoided CO₂')} (t CO₂)": outcome.avoided_tco2,
            **_range_tco2(outcome.uncertainty.co2.interval_t),
            _("Crediting rules"): outcome.terms.rules.label,
            f"{_('Avoided, all gases')} (t CO₂e)": outcome.avoided_tco2e,
            **{
                f"{_(credit_words.DEDUCTION_NAMES[key])} (t CO₂e)": 0.0 - amount
                for key, amount in outcome.deductions_tco2e.items()
            },
            f"{_('Credits')} (t CO₂e)": outcome.credits_tco2e,
            f"{_('Net present value')} (USD)": outcome.npv_usd,
            f"{_('Break-even price')} (USD/t CO₂e)": outcome.break_even_usd_tco2e,
            _("Peat depletion (year)"): outcome.peat_depletion_year,
        }
    )


def _outcome_sheets(comparison: Comparison) -> dict[str, pd.DataFrame]:
    outcomes = [(comparison.names[place], one) for place, one in comparison.outcomes.items()]
    tables: dict[str, Callable[[Outcome], _Columns]] = {
        _("Avoided CO₂"): _avoided,
        _("By source"): comparison_words.sources_table,
        _("Avoided by year"): comparison_words.avoided_by_year,
        _("Credits by year"): lambda one: credit_words.yearly_credit_table(one, " (t CO₂e)"),
        _("Eligibility"): lambda outcome: eligibility_table(outcome.eligibility),
        _("Cash flow"): lambda outcome: cash_flow_table(outcome.cash_flow),
        _("Money"): comparison_words.money_by_year,
    }
    return {
        title: _stacked((name, table(one)) for name, one in outcomes)
        for title, table in tables.items()
        if outcomes
    }


def _about(subject: Scenario | Comparison, address: str) -> pd.DataFrame:
    comparison, reproduction = about.as_comparison(subject), about.reproduction(subject, address)
    topics = {
        "peatsim": [about.title(comparison)],
        _("Keep in mind"): [*comparison_words.cautions(comparison), *notices(comparison)],
        _("Assumptions"): about.limits(comparison),
        _("Sources"): about.sources(comparison),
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
    named = list(zip(comparison.names, (one.scenario for one in comparison.results), strict=True))
    inputs = [[label, *row] for label, row in input_rows(comparison.scenarios).items()]
    return xlsx_bytes(
        {
            _("Totals"): _stacked(
                (name, _totals(one, comparison.terms.sampling)) for name, one in named
            ),
            **_outcome_sheets(comparison),
            _("Yearly ledger"): _stacked(
                (name, result_words.labelled_ledger(recent_result(one))) for name, one in named
            ),
            _("All methods"): _stacked(
                (name, pd.DataFrame(map(_equation_10, under_every_method(one).values())))
                for name, one in named
            ),
            _("By drainage depth"): pd.DataFrame(depth_table(comparison.baseline)),
            _("Inputs"): pd.DataFrame(inputs, columns=[_("Inputs"), *comparison.names]),
            _("The peat"): _stacked(
                (name, pd.DataFrame(layer_rows(one), columns=layer_headers()))
                for name, one in named
            ),
            _("Assumptions"): pd.DataFrame(
                assumptions(comparison),
                columns=[
                    _("Topic"),
                    _("Parameter"),
                    _("Value"),
                    _("Unit"),
                    _("Source"),
                    _("Status"),
                ],
            ),
            _("About this workbook"): _about(subject, address),
        }
    )
