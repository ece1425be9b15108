"""A study as an Excel workbook."""

from collections.abc import Callable, Sequence

import pandas as pd

from peatsim import __version__
from peatsim.i18n import _
from peatsim.land.measured_depths import MeasuredDepths
from peatsim.land.strata_sheet import labelled_sheet, to_sheet
from peatsim.methods import frl2022
from peatsim.plans import answer_words, plan_credits
from peatsim.plans import result_tables as tables
from peatsim.plans.budget import PlanResult
from peatsim.plans.notices import cut_short_notices, most_listed
from peatsim.plans.plan_words import baseline_sentence
from peatsim.plans.study import Study
from peatsim.policy.credit_words import YEARLY_KEY
from peatsim.policy.money_words import cash_flow_table
from peatsim.spreadsheets import xlsx_bytes


def _of_the_plans(study: Study) -> dict[str, pd.DataFrame]:
    """Sheets in which each row names its plan, then a credit table for each plan."""
    results, most = dict(zip(study.names, study.results, strict=True)), most_listed(study)

    def stacked(table_of: Callable[[PlanResult], pd.DataFrame]) -> pd.DataFrame:
        found = {name: table_of(result) for name, result in results.items()}
        filled = {name: table for name, table in found.items() if len(table)} or found
        return pd.concat(filled, names=["plan"]).reset_index(level=0)

    def cash_flow(result: PlanResult) -> pd.DataFrame:
        flow = plan_credits.cash_flow(result.outcome)
        return pd.DataFrame(cash_flow_table(flow, study.settings.programme.first_year))

    sheets = {
        _("Plans compared"): tables.plans_table(study),
        _("Measures"): stacked(lambda result: tables.measures_table(result.outcome)),
        _("Zones by plan"): stacked(lambda result: tables.places_table(result.outcome).iloc[:most]),
        _("Land uses by plan"): stacked(
            lambda result: tables.places_table(result.outcome, "land_use")
        ),
        _("Deductions"): stacked(lambda result: tables.deductions_table(result.outcome)),
        _("Cash flow"): stacked(cash_flow),
        _("Actions"): stacked(lambda result: tables.actions_table(result, most)),
    }
    if study.settings.terms.rules.standard.screens_eligibility:
        sheets[_("Eligibility")] = stacked(lambda result: tables.eligibility_table(result.outcome))
    # The number tells apart names that are alike as far as Excel shows them.
    wording = _("Credits {number} {name}")
    for number, (name, result) in enumerate(results.items(), 1):
        sheets[wording.format(number=number, name=name)] = tables.credit_table(result.outcome)
    return sheets


def _about(study: Study) -> list[str]:
    said = [answer_words.answer_sentence(study), answer_words.confidence(study.answer.outcome)]
    if study.has_measures:
        wording = _("The totals are for “{name}”. The ranking shows all of it, and what is funded.")
        said += [answer_words.verdict(study), answer_words.budget_answer(study.answer)]
        said += [answer_words.bankable(study.answer.outcome)]
        said += [wording.format(name=study.name), f"{_('Credits')}: {_(YEARLY_KEY)}"]
    said += [answer_words.baseline_summary(study), baseline_sentence(study.simulation)]
    said += [answer_words.low_land(study.answer.outcome)]
    return [*said, *cut_short_notices(study), _(answer_words.SCOPE)]


def workbook(study: Study, notes: Sequence[str], wells: MeasuredDepths | None = None) -> bytes:
    """Each plan's results, the strata, ``wells`` and settings that gave them, and these ``notes``.

    The ranking comes first, for programs that read the first sheet.
    """
    outcome, land = study.answer.outcome, study.simulation.land
    is_national = study.settings.scenario.method.record is frl2022.METHOD
    about = [f"peatsim {__version__}", *_about(study), *notes, *(land.readings if land else ())]
    sheets = {
        _("Ranking"): tables.strata_file(study.answer),
        _("Totals"): tables.totals_table(outcome),
        **tables.map_tables(outcome),
        **({_("By zone"): tables.places_table(outcome)} if land else {}),
        **({_("Area times factor"): tables.national_table(outcome)} if is_national else {}),
        _("By year"): tables.yearly_table(study),
        **(_of_the_plans(study) if study.has_measures else {}),
        _("Strata"): labelled_sheet(to_sheet(study.simulation.given)),
        **({_("Depths that the wells measure"): wells.labelled_groups()} if wells else {}),
        _("Settings"): tables.settings_table(study.settings),
        _("Notes"): pd.DataFrame({_("Notes"): list(filter(None, dict.fromkeys(about)))}),
    }
    return xlsx_bytes({title: tables.labelled(table) for title, table in sheets.items()})
