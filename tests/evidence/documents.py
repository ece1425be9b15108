"""The pages of docs/ that are written from the code's declarations.

``python -m tests.evidence.documents`` writes them again.
"""

from itertools import groupby

from peatsim.evidence import field_results, parameters, real_project, real_region
from peatsim.evidence.checks import KIND_MEANINGS
from peatsim.evidence.field_results import METHODS, STUDIES, Fit
from peatsim.evidence.parameters import with_unit
from peatsim.evidence.published import all_checks, publications
from peatsim.formatting import plain, tonnes
from peatsim.land import southeast_asia
from peatsim.scenario import Scenario
from peatsim.scenario.validation import SCENARIO_INPUTS, value_of
from tests.catalogues import ROOT

NOTE = "<!-- Generated. To change it, edit the code and run: python -m tests.evidence.documents -->"
SIGNS = {Fit.LOWER: " ▼", Fit.WITHIN: " ✓", Fit.HIGHER: " ▲"}


def table(headers, rows):
    return "\n".join(f"| {' | '.join(row)} |" for row in [headers, ["---"] * len(headers), *rows])


def input_line(key, item):
    default = value_of(Scenario(), key)
    shown = plain(default) if isinstance(default, int | float) else str(default or "")
    shown = str(default).lower() if item.is_yes_or_no else shown
    accepted = item.accepted.removeprefix("a number from ").removeprefix("one of: ")
    if key != "land_use" and item.accepted == SCENARIO_INPUTS["land_use"].accepted:
        accepted = "as `land_use`"
    about = f"{item.label}. {item.spec.help if item.spec else item.field.description or ''}".strip()
    return f"- `{key}` ({accepted}{f'; default {shown}' if shown else ''}): {about}"


def figure_line(entry):
    figure = entry.figure
    line = f"{figure.label}, **{with_unit(figure.value, figure.unit)}**"
    if figure.interval_95:
        line += " [{} to {}]".format(*map(plain, figure.interval_95))
    if entry.key:
        line += f" (`{entry.key}`, {plain(entry.spec.low)}–{plain(entry.spec.high)})"
    return line


def by_source(entries):
    """Markdown lists of these figures, in which each status and each source is said once."""
    grouped = {status: {} for status in parameters.STATUS_MEANINGS}
    for entry in entries:
        grouped[entry.figure.status].setdefault(entry.figure.source, []).append(figure_line(entry))
    for status, sources in grouped.items():
        if sources:
            yield f"*{status.label.capitalize()}:*"
            yield "\n".join(
                f"- {lines[0]}: {source}"
                if len(lines) == 1
                else "\n  - ".join([f"- {source}:", *lines])
                for source, lines in sources.items()
            )


def parameters_page():
    listed = {entry.key for entry in parameters.entries()}
    counts = parameters.status_counts()
    yield "# Parameters"
    yield NOTE
    yield "This page says which values each input accepts, and where each number comes from."
    yield "## Scenario inputs"
    yield "Use these keys in a [scenario file](reference.md#scenario-files), or after `--set`."
    inputs = SCENARIO_INPUTS.items()
    yield "\n".join(input_line(key, item) for key, item in inputs if key not in listed)
    yield "## Sourced figures"
    yield "The figures are grouped by how far we could check them against their source."
    yield "\n".join(
        f"- *{status.label.capitalize()}* ({counts[status]} figures). {meaning}"
        for status, meaning in parameters.STATUS_MEANINGS.items()
    )
    yield (
        "A share with no unit runs from 0 to 1, and square brackets hold a 95% interval. If a"
        " figure has a key, you can change it within the range given. Keys that begin with"
        " `terms.` belong in a comparison file, and the others in a scenario."
    )
    for topic, entries in groupby(parameters.entries(), lambda entry: entry.topic):
        yield f"### {topic}"
        yield from by_source(entries)


def check_row(check):
    verdict = "" if check.agrees else f"**{check.verdict}.**"
    remark = " ".join(filter(None, [f"{check.kind.label}.", verdict, check.note]))
    published = f"{check.published_text} ({check.margin_text})".removesuffix(" (in the range)")
    return [f"{check.label} ({check.unit})", published, check.ours_text, remark]


def study_row(study):
    values = field_results.estimates(study).values()
    cells = (study.measure.text(value) + SIGNS[study.fit(value)] for value in values)
    return [study.source, study.measure.label, study.result_text, *cells]


def real_project_section():
    def amounts(first, second, amounts_t):
        return table([first, second], [[name, tonnes(t)] for name, t in amounts_t.items()])

    yield "## A real project"
    yield "The preset `rimba-raya` describes the Rimba Raya project, as above, with these values."
    yield from by_source(parameters.Entry("", figure) for figure in real_project.inputs())
    yield "**{}** {}".format(*real_project.drainage_finding())
    yield amounts("Source", "CO₂ from oxidation in 30 years", real_project.drainage_tco2())
    yield " ".join(["Each method has its own coefficients.", *real_project.method_notices()])
    yield "**{}** {}".format(*real_project.fire_finding())
    yield amounts("Source", "CO₂ from the clearing fire", real_project.fire_tco2())
    yield "**{}** {}".format(*real_project.thickness_finding())
    thin_tco2 = {f"{m:g} m": t for m, t in real_project.by_thickness_tco2().items() if m % 1 == 0}
    yield amounts("Peat thickness", "CO₂ from oxidation, by its factor", thin_tco2)


def evidence_page():
    found, met = all_checks(), field_results.agreements().values()
    yield "# Evidence"
    yield NOTE
    yield (
        "This page sets peatsim's results beside published ones, including where they disagree."
        f" peatsim reproduces {sum(one.agrees for one in found)} of {len(found)} published values."
        f" Depending on the method, it agrees with {min(met)} to {max(met)} of {len(STUDIES)}"
        " results measured in the field. The dashboard's Evidence page works this out afresh."
    )
    yield "## Published values"
    yield "Each agrees within its range, or the margin in brackets, unless it is marked."
    yield "\n".join(f"- **{kind.label}.** {text}" for kind, text in KIND_MEANINGS.items())
    for one in publications():
        yield f"### {one.name}"
        yield one.case
        headers = ["Quantity", "Published", "peatsim", "Kind of check"]
        yield table(headers, map(check_row, one.checks))
    yield "## Field results"
    yield f"peatsim was not tuned to match any of these. {field_results.ground_rules()}"
    headers = ["Study", "Quantity", "Found", *map(parameters.method_name, METHODS)]
    yield table(headers, map(study_row, STUDIES))
    yield "▼ too low, ✓ agrees, ▲ too high."
    yield "\n".join(
        dict.fromkeys(f"- **{one.source}** ({one.status.label}). {one.about}" for one in STUDIES)
    )
    yield from real_project_section()
    yield f"## {southeast_asia.TITLE}"
    yield "`peatsim landscape southeast-asia` opens the region. " + " ".join(southeast_asia.NOTES)
    yield real_region.finding()
    rows = ([name, f"{tc / 1e6:.0f}"] for name, tc in real_region.oxidation_tc().items())
    yield table(["Source", "Mt C oxidised in a year"], rows)


def documents():
    pages = {"parameters.md": parameters_page(), "evidence.md": evidence_page()}
    return {ROOT / "docs" / name: "\n\n".join(parts) + "\n" for name, parts in pages.items()}


if __name__ == "__main__":
    for path, text in documents().items():
        path.write_text(text, "utf-8")
