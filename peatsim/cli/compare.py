"""``peatsim compare``."""

import shlex
from collections.abc import Mapping
from typing import Annotated, Any

import typer

from peatsim.accounts.eligibility import CONDITIONS, Verdict
from peatsim.accounts.terms import Terms
from peatsim.api import comparing
from peatsim.cli.idle_settings import given_notices, key_of, setting_notices
from peatsim.cli.output import (
    JsonFlag,
    LanguageOption,
    print_json,
    print_notices,
    print_rows,
    printable,
)
from peatsim.cli.rests_on import print_rests_on
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.policy import comparison_words, credit_words, eligibility_words, targets
from peatsim.policy.comparison import Comparison
from peatsim.policy.outcome import Outcome
from peatsim.policy.site import as_setting
from peatsim.scenario import load_scenario
from peatsim.scenario.files import with_settings
from peatsim.scenario.validation import validate

_SOURCE = "A preset, a scenario file or a share link."


def _term(flag: str, key: str) -> Any:
    """Taken as text, so that a bad value gets the same message as anywhere else."""
    spec = Terms.specs()[key]
    about = f"{spec.title}. Default: {Terms.model_fields[key].default:g}."
    return typer.Option(flag, metavar="NUMBER", help=about)


def _terms(given: list[str]) -> Terms:
    return Terms().changed({key_of(one): one.partition("=")[2] for one in given})


def _as_flags(settings: Mapping[str, object]) -> str:
    return " ".join(f"--set {shlex.quote(as_setting(*pair))}" for pair in settings.items())


def _print_yearly(outcome: Outcome) -> None:
    table = credit_words.yearly_credit_table(outcome)
    rows = ([year, *map(number, values)] for year, *values in zip(*table.values(), strict=True))
    print_rows([list(table), *rows])
    print(_(credit_words.YEARLY_KEY), end="\n\n")


def _print(outcome: Outcome) -> None:
    baseline, project = outcome.baseline.scenario, outcome.project.scenario
    comparison = Comparison(baseline, (project,), outcome.terms)
    print(printable(comparison_words.summary(outcome, comparison.names[1])))
    print(comparison_words.confidence(outcome))
    print_rests_on(comparing.rests_on(outcome))
    print()
    print_rows(
        [[header, *cells] for header, cells in comparison_words.side_by_side(comparison).items()]
    )
    print()
    table = comparison_words.sources_table(outcome)
    deductions = credit_words.deductions_shown(outcome.deductions_tco2e).items()
    print_rows(
        [
            list(table),
            *([name, *map(number, values)] for name, *values in zip(*table.values(), strict=True)),
            *([label, "", "", number(-t)] for label, t in deductions),
            [_("Credits"), "", "", number(outcome.credits_tco2e)],
        ]
    )
    print("", outcome.terms.rules.label, *credit_words.credit_reasons(outcome), "", sep="\n")
    if outcome.terms.rules.standard.screens_eligibility:
        screen = eligibility_words.eligibility_table(outcome.eligibility)
        print(_("Eligibility"))
        for condition, label, result, section in zip(CONDITIONS, *screen.values(), strict=True):
            is_open = outcome.eligibility[condition.key] is Verdict.UNANSWERED
            flag = f" (--term {condition.key}=yes|no)" * is_open
            print(f"- {label}, {section}: {result}{flag}")
        print()
    for position, (question, answer) in enumerate(comparison_words.readiness(outcome), start=1):
        print(f"{position}. {question}\n   {answer}")
    print()


def compare(
    baseline: Annotated[str, typer.Argument(metavar="BASELINE", help=_SOURCE)],
    project: Annotated[str, typer.Argument(metavar="PROJECT", help=_SOURCE)],
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change one value in both scenarios."),
    ] = None,
    gwp: Annotated[str | None, typer.Option(help="ar4, ar5 (the default) or ar6.")] = None,
    crediting: Annotated[
        str | None, typer.Option("--rules", help="vm0007 (the default) or vm0033.")
    ] = None,
    price: Annotated[str | None, _term("--price", "carbon_price_usd_tco2e")] = None,
    discount: Annotated[str | None, _term("--discount-pct", "discount_rate_pct")] = None,
    leakage: Annotated[str | None, _term("--leakage-pct", "leakage_pct")] = None,
    buffer: Annotated[str | None, _term("--buffer-pct", "buffer_pct")] = None,
    seed: Annotated[str | None, _term("--seed", "seed")] = None,
    other_terms: Annotated[
        list[str] | None,
        typer.Option(
            "--term", metavar="KEY=VALUE", help=f"Any term: {', '.join(Terms.model_fields)}."
        ),
    ] = None,
    cut_pct: Annotated[
        str | None,
        typer.Option(metavar="NUMBER", help="Find the depth that cuts the baseline's CO2 so much."),
    ] = None,
    drainable_years: Annotated[
        str | None,
        typer.Option(metavar="NUMBER", help="Find the depth that stays drainable so long."),
    ] = None,
    yearly: Annotated[
        bool, typer.Option("--yearly", help="Print the credits year by year.")
    ] = False,
    as_json: JsonFlag = False,
    lang: LanguageOption = "en",
) -> None:
    """Print what a project avoids against a baseline, its credits, and whether it pays."""
    flags = {
        "gwp": gwp,
        "rules": crediting,
        "carbon_price_usd_tco2e": price,
        "discount_rate_pct": discount,
        "leakage_pct": leakage,
        "buffer_pct": buffer,
        "seed": seed,
    }
    given = [
        *(other_terms or []),
        *(f"{k}={text}" for k, text in flags.items() if text is not None),
    ]
    terms = _terms(given)
    asked = validate(targets.Targets, {"cut_pct": cut_pct, "drainable_years": drainable_years})
    loaded = [load_scenario(source) for source in (baseline, project)]
    first, second = (with_settings(one, settings or []) for one in loaded)
    outcome = comparing.assess_or_advise(first, second, terms, _as_flags)

    depths_cm, answers = {}, []
    if asked.cut_pct:
        search = targets.depth_for_cut(first, asked.cut_pct)
        depths_cm["depth_for_cut_cm"] = search.depth_cm
        answers += [targets.cut_answer(search), *targets.search_notices(first, search)]
    if asked.drainable_years:
        search = targets.depth_for_drainable_years(first, asked.drainable_years)
        depths_cm["depth_for_drainable_years_cm"] = search.depth_cm
        answers += [targets.drainable_answer(search), *targets.search_notices(first, search)]
    keys = dict.fromkeys(map(key_of, settings or []))
    answers, notices = list(dict.fromkeys(answers)), comparing.notices(outcome, keys, "--set {}")
    notices += setting_notices(loaded, settings or [], notices)

    def figures(terms: Terms) -> object:
        assessed = comparing.assess_or_advise(first, second, terms, _as_flags)
        return comparing.document(assessed) | {"terms": None}

    notices += given_notices(given, _terms, figures)
    if as_json:
        print_json({**comparing.document(outcome), **depths_cm, "notices": answers + notices})
        return
    _print(outcome)
    if yearly:
        _print_yearly(outcome)
    for answer in answers:
        print(answer)
    print_notices(notices)
