"""A study in the terminal: the plans compared, then the chosen one in full."""

import pandas as pd

from peatsim.api.landscapes import Opened
from peatsim.cli.output import print_rows, printable
from peatsim.cli.rests_on import print_rests_on
from peatsim.cli.table_output import print_reading
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.plans import answer_words, best_words
from peatsim.plans import result_tables as tables
from peatsim.plans.plan_words import baseline_sentence
from peatsim.plans.ready import BEST, Lever
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import study_rests_on

_MOST_PRINTED = 15


def _print_table(table: pd.DataFrame, count: int | None = None) -> None:
    """``count`` is that of all rows, if ``table`` has only the first."""
    print()
    print_rows(tables.written(table.head(_MOST_PRINTED)))
    if (more := (count or len(table)) - _MOST_PRINTED) > 0:
        print(_("… and {count} more: --json and --output give all.").format(count=number(more)))


def _say(*sentences: str) -> None:
    print("", *map(printable, filter(None, sentences)), sep="\n")


def _print_answer(study: Study) -> None:
    """A measure's sentence is too long for a cell, so the table has only its number."""
    result, measures = study.answer, tables.measures_table(study.answer.outcome)
    _say(
        answer_words.answer_sentence(study),
        answer_words.over_time(result.outcome),
        *answer_words.caveats(study),
    )
    _say(*measures["measure"][:_MOST_PRINTED])
    _print_table(measures.assign(measure=measures.index + 1))
    _say(answer_words.confidence(result.outcome))
    _say(f"{_('Is it bankable?')} {answer_words.bankable(result.outcome)}")
    _say(answer_words.budget_answer(result))
    if count := len(result.queue):
        _print_table(tables.actions_table(result, _MOST_PRINTED), count)


def print_study(opened: Opened) -> None:
    study, land, outcome = opened.study, opened.land, opened.study.answer.outcome
    print(f"{_('Method')}: {study.settings.scenario.method.label}")
    print(answer_words.baseline_summary(study), baseline_sentence(study.simulation))
    lacking = [answer_words.left_out_warning(opened.left_out)] if opened.left_out else []
    lacking += filter(None, [answer_words.left_out_sentence(land)])
    for sentence in lacking:
        print(printable(sentence))
    print(answer_words.low_land(outcome))
    if study.has_measures or opened.best:
        _print_table(tables.plans_table(study))
        _say(answer_words.verdict(study))
        _print_answer(study)
        if best := opened.best:
            _say(*best_words.best_sentences(best), best_words.next_tonne(best))
            _say(*best_words.no_regret_sentences(best)[:_MOST_PRINTED])
        print_rests_on(study_rests_on(study, invented=opened.invented))
    else:
        advice = _("There is no plan. To try one, add --plan with a file or one of: {keys}.")
        _say(answer_words.confidence(outcome), advice.format(keys=", ".join([BEST, *Lever])))
    for table in (tables.totals_table(outcome), *tables.map_tables(outcome).values()):
        _print_table(table)
    if (depths := opened.measurements.depths) and len(depths.groups):
        _print_table(depths.labelled_groups())
    # A table's strata are its zones.
    _print_table(tables.places_table(outcome))
    if outcome.changes_land:
        _print_table(tables.places_table(outcome, "land_use"))
    if land:
        _say(opened.origin, *land.readings)
    said = {*lacking, *(answer_words.caveats(study) if study.has_measures else ())}
    said |= {*best_words.best_sentences(opened.best)} if opened.best else set()
    notices = (notice for notice in opened.notices if notice not in said)
    print_reading(opened.table, [*notices, _(answer_words.SCOPE)])
