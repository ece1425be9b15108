"""``peatsim landscape``."""

import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from peatsim.cli.output import JsonFlag, LanguageOption, print_json, print_rows, printable, save
from peatsim.cli.table_options import TableFile, pairs, read_file, reads_table
from peatsim.cli.table_output import print_reading, reading_document, records
from peatsim.errors import InputError, quoted
from peatsim.formatting import number, percent
from peatsim.i18n import _

if TYPE_CHECKING:
    import pandas as pd

    from peatsim.landscape.result import Landscape
    from peatsim.tables import Options, Table

_MOST_PRINTED = 15


def _show_progress(share: float) -> None:
    """Only on a terminal, and only for work of more than one pass."""
    if share < 1 and sys.stderr.isatty():
        print(_("Simulating: {share}").format(share=percent(share)), end="\r", file=sys.stderr)


def _print_table(frame: "pd.DataFrame") -> None:
    from peatsim.landscape import words

    decimals = words.decimals(frame.head(_MOST_PRINTED))
    rows = [
        [v if isinstance(v, str) else number(v, decimals[str(h)]) for h, v in row.items()]
        for row in frame.head(_MOST_PRINTED).to_dict("records")
    ]
    print()
    print_rows([list(frame.columns), *rows])
    if more := len(frame) - len(rows):
        print(_("… and {count} more: --json and --output give all.").format(count=number(more)))


def _print_results(result: "Landscape", table: "Table") -> None:
    from peatsim.landscape import words

    print(f"{words.extent(result)} · {result.settings.scenario.method.label}")
    print(words.summary(result))
    if table.left_out:
        print(printable(words.left_out_warning(table.left_out)))
    _print_table(words.totals_table(result))
    _print_table(words.labelled(result.ranking, words.RANKING_KEYS[1:]))
    if result.has_project.any():
        print("\n" + printable(words.budget_answer(result)))
    else:
        print("\n" + _("No stratum has a project. To try one on all: --set rewet_to_cm=10"))
    if len(result.curve):
        _print_table(words.labelled(result.curve, words.CURVE_KEYS[1:]))


def _document(result: "Landscape", table: "Table", notices: list[str]) -> dict[str, Any]:
    import pandas as pd

    problems = pd.DataFrame(
        [(entry.row, entry.reason) for entry in table.left_out], columns=["row", "problem"]
    )
    return {
        "method": result.settings.scenario.method,
        "years": result.years,
        "area_ha": result.area_ha,
        "totals": asdict(result.totals(result.baseline)),
        "project_totals": asdict(result.totals(result.project)),
        "avoided_tco2": result.avoided_tco2,
        "budget_usd": result.settings.programme.budget_usd,
        "funded": asdict(result.funded),
        "strata": records(result.by_stratum.reset_index()),
        **reading_document(table, problems, notices),
    }


def _check_output(output: Path, file: Path) -> None:
    if output.suffix.lower() not in (".csv", ".xlsx"):
        wording = _("--output is {path}; end its name in .csv or .xlsx.")
    elif output.resolve() == file.resolve():
        wording = _("--output is {path}, the table of strata itself; choose another name.")
    else:
        return
    raise InputError(wording.format(path=quoted(output, 200)))


def _save(output: Path, result: "Landscape", notices: list[str]) -> None:
    from peatsim.landscape import words
    from peatsim.tables.write import csv_bytes

    as_csv = output.suffix.lower() == ".csv"
    data = csv_bytes(words.labelled(result.ranking)) if as_csv else words.workbook(result, notices)
    save(output, data)


@reads_table
def landscape(
    file: TableFile,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="KEY=VALUE",
            help="For all strata: years, method, budget_usd, rewet_to_cm, restoration_usd_ha...",
        ),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Save the results as .csv or .xlsx.")
    ] = None,
    as_json: JsonFlag = False,
    lang: LanguageOption = "en",
    land_use: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=USE", help="What a name in the table means: Kebun=rubber."),
    ] = None,
    *,
    options: "Options",
) -> None:
    """Totals, a ranking and where to rewet first, from a table of strata."""
    from peatsim.landscape.notices import notices
    from peatsim.landscape.reading import StrataOptions, read_strata
    from peatsim.landscape.result import simulate_landscape
    from peatsim.landscape.settings import Settings
    from peatsim.landscape.words import SCOPE

    values = pairs("--set", settings).items()
    shared = Settings().changed({k: None if v.lower() in ("", "none") else v for k, v in values})
    if output:
        _check_output(output, file)
    answers = StrataOptions(**vars(options), land_use=pairs("--land-use", land_use))
    read = read_strata(read_file(file), file.name, answers)
    result = simulate_landscape(read.strata, shared, _show_progress)
    notes = [*read.table.notices, *notices(result)]
    if output:
        _save(output, result, notes)
    if as_json:
        print_json(_document(result, read.table, notes))
        return
    _print_results(result, read.table)
    print_reading(read.table, [*notes, _(SCOPE)])
