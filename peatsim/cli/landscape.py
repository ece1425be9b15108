"""``peatsim landscape``."""

import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from peatsim.cli.map_options import MapFlags
from peatsim.cli.output import JsonFlag, LanguageOption, print_json, save
from peatsim.cli.survey_files import field_flags, level_flags
from peatsim.cli.table_options import gathering, pairs, reads_table
from peatsim.formatting import percent
from peatsim.i18n import N_, _

if TYPE_CHECKING:
    from peatsim.api.measuring import FieldFiles
    from peatsim.reading.tables import Options

_READING, _SIMULATING = N_("Reading the maps: {share}"), N_("Simulating: {share}")


def _show_progress(wording: str, share: float) -> None:
    """Only on a terminal. The line is wiped at the end."""
    if sys.stderr.isatty():
        line = _(wording).format(share=percent(share)) if share < 1 else ""
        print(line.ljust(30), end="\r", file=sys.stderr)


def _set_values(entries: list[str] | None) -> dict[str, object]:
    from peatsim.plans.settings import INPUTS
    from peatsim.reading.tables.cells import has_thousands_point, read_typed

    values: dict[str, object] = {}
    for key, text in pairs("--set", entries).items():
        spec = INPUTS[key].spec if key in INPUTS else None
        if text.lower() in ("", "none"):
            values[key] = None
        else:
            values[key] = read_typed(text) if spec and has_thousands_point(spec.high) else text
    return values


@reads_table
@gathering("levels", level_flags)
@gathering("field_files", field_flags)
@gathering("maps", MapFlags)
def landscape(
    file: Annotated[
        Path | None,
        typer.Argument(help="A table of strata (CSV, xlsx, xls, ods), a study, or southeast-asia."),
    ] = None,
    plans: Annotated[
        list[str] | None,
        typer.Option(
            "--plan",
            metavar="KEY_OR_FILE",
            help="A plan's file, a ready plan's key such as rewet-idle, or best: the best"
            " plan for budget_usd or target_pct. The first is the answer;"
            " give more to compare"
            " them.",
        ),
    ] = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set",
            metavar="KEY=VALUE",
            help="For all strata: years, method, forest_loss_pct_yr, budget_usd, first_year...",
        ),
    ] = None,
    outputs: Annotated[
        list[Path] | None,
        typer.Option(
            "--output",
            "-o",
            help="The study as .toml, a brief as .html, .xlsx or .csv; of maps also .tif, .gpkg.",
        ),
    ] = None,
    as_json: JsonFlag = False,
    lang: LanguageOption = "en",
    land_use: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=USE", help="What a name or a code means: Kebun=rubber."),
    ] = None,
    *,
    maps: MapFlags,
    field_files: "FieldFiles",
    levels: dict[str, Any],
    options: "Options",
) -> None:
    """Compare plans for a landscape, from a table of strata, from maps or from a saved study."""
    from peatsim.api.landscape_files import check_output, file_bytes
    from peatsim.api.landscape_json import document
    from peatsim.api.landscapes import Request, run_study
    from peatsim.cli.study_output import print_study
    from peatsim.land.strata_reading import StrataOptions
    from peatsim.plans.plan_files import load_plan, plan_file_notices

    map_answers = dict(maps.answers)
    own = {"all_thickness": map_answers.pop("all_thickness", None), **levels}
    request = Request(
        file,
        StrataOptions(**(vars(options) | own), land_use=pairs("--land-use", land_use)),
        maps.paths,
        map_answers,
        _set_values(settings),
        [load_plan(one) for one in plans or ()],
        field_files,
        plan_file_notices(plans or ()),
    )
    inputs, outputs = [*request.paths, *map(Path, plans or ())], outputs or []
    for output in outputs:
        check_output("--output", output, inputs, has_map=True)
    opened = run_study(request, *(partial(_show_progress, one) for one in (_READING, _SIMULATING)))
    # Whether a saved study has a map is known only now.
    for output in outputs:
        check_output("--output", output, inputs, has_map=opened.land is not None)
    for output in outputs:
        save(output, file_bytes(opened, output), inputs)
    if as_json:
        print_json(document(opened))
    else:
        print_study(opened)
