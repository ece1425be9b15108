"""``peatsim report``."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from peatsim.cli.idle_settings import setting_notices
from peatsim.cli.output import LanguageOption, print_notices, printable, save
from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison
from peatsim.policy.comparison_words import cautions
from peatsim.scenario import load_scenario
from peatsim.scenario.files import with_settings
from peatsim.scenario.presets import PRESETS


def _load(source: str) -> Comparison:
    """One scenario comes back as a comparison with no alternatives."""
    if source.startswith(("http://", "https://")):
        if len(found := saving.scenarios_in_link(source)) > 1:
            return saving.from_link(source)
        return Comparison(found[0])
    if source not in PRESETS:
        # If the file cannot be opened, load_scenario says why.
        with suppress(OSError), Path(source).open("rb") as file:
            data = file.read(saving.MAX_FILE_BYTES + 1)
            if len(found := saving.scenarios_in_file(data)) > 1:
                return saving.from_toml(data)
            return Comparison(found[0])
    return Comparison(load_scenario(source))


def _load_all(sources: list[str]) -> list[Comparison]:
    """Among several, a message has to say which one is at fault."""
    loaded = []
    for source in sources:
        try:
            loaded.append(_load(source))
        except InputError as error:
            if len(sources) == 1 or quoted(source, 200) in str(error):
                raise
            raise InputError(f"{quoted(source)}: {error}") from None
    return loaded


def report(
    sources: Annotated[
        list[str],
        typer.Argument(
            metavar="PRESET_OR_FILE [ALTERNATIVE]...",
            help="A preset, a scenario or comparison file, or a share link. If there are several,"
            " the first is the baseline.",
        ),
    ],
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help="OUT.html or OUT.xlsx."),
    ],
    settings: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="KEY=VALUE", help="Change one value in every scenario."),
    ] = None,
    lang: LanguageOption = "en",
    simulator: Annotated[
        bool,
        typer.Option(
            "--simulator",
            help="Instead of the brief, a file with sliders for area, drainage depth and rotation.",
        ),
    ] = False,
) -> None:
    """Write a brief to print, an Excel workbook, or a simulator that works offline."""
    from peatsim.report import FORMATS, simulator_html

    if simulator and output.suffix.lower() != ".html":
        raise InputError(
            _("--output is {value}; end it in .html for a simulator.").format(
                value=quoted(output, 200)
            )
        )
    if output.suffix.lower() not in FORMATS:
        raise InputError(
            _("--output is {value}; end it in .html for a brief or .xlsx for a workbook.").format(
                value=quoted(output, 200)
            )
        )
    loaded = _load_all(sources)
    scenarios = [one for each in loaded for one in each.scenarios]
    comparison = loaded[0].with_scenarios(
        *(with_settings(one, settings or []) for one in scenarios)
    )
    subject = comparison if comparison.alternatives else comparison.baseline
    if not simulator:
        save(output, FORMATS[output.suffix.lower()](subject), map(Path, sources))
    elif comparison.alternatives:
        raise InputError(
            _("A simulator holds one scenario, and these are {count}. Name just one.").format(
                count=len(comparison.scenarios)
            )
        )
    else:
        save(output, simulator_html(comparison.baseline), map(Path, sources))
    print(_("Wrote {path}.").format(path=printable(str(output))))
    notices = list(cautions(comparison))
    if any(one.alternatives and one.terms != comparison.terms for one in loaded):
        notices.append(_("Only the first source's terms, such as its carbon price, were used."))
    print_notices([*notices, *setting_notices(scenarios, settings or [], notices)])
