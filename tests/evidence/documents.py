"""The pages of docs/ that are written from the code's declarations.

``python -m tests.evidence.documents`` writes them again.
"""

from itertools import groupby

from peatsim.evidence import field_results, parameters, real_project, real_region
from peatsim.evidence.checks import KIND_MEANINGS
from peatsim.evidence.field_results import METHODS, STUDIES, Fit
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


def input_row(key, item):
    default = value_of(Scenario(), key)
    shown = plain(default) if isinstance(default, int | float) else str(default or "")
    shown = str(default).lower() if item.is_yes_or_no else shown
    about = f"{item.label}. {item.spec.help if item.spec else item.field.description or ''}".strip()
    return [f"`{key}`", about, item.accepted, shown]


def parameter_row(entry):
    figure = entry.figure
    value = parameters.value_text(figure)
    if figure.interval_95:
        value += " ({} to {})".format(*map(plain, figure.interval_95))
    key = f"`{entry.key}`, {plain(entry.spec.low)} to {plain(entry.spec.high)}" if entry.key else ""
    return [figure.label, value, figure.source, figure.status.label, key]


def parameters_page():
    listed = {entry.key for entry in parameters.entries()}
    counts = parameters.status_counts()
    yield "# Parameters"
    yield NOTE
    yield (
        "Look here to find where a number comes from, or which values an input accepts. The"
        " dashboard's Evidence page has the same figures, with a search box and downloads."
    )
    yield "## Scenario inputs"
    yield (
        "The key is the name to use in a [scenario file](reference.md#scenario-files), or after"
        " `--set` on the command line. An input that you leave out takes its default."
    )
    yield table(
        ["Key", "Meaning", "Accepts", "Default"],
        [input_row(key, item) for key, item in SCENARIO_INPUTS.items() if key not in listed],
    )
    yield "## Sourced figures"
    yield "Each figure has a status, which says how far we could check it against its source."
    yield table(
        ["Status", "Meaning", "Count"],
        [[one.label, text, str(counts[one])] for one, text in parameters.STATUS_MEANINGS.items()],
    )
    yield (
        "The values in brackets are a 95% interval. If a figure has a key, you can change it within"
        " the range given. Keys that begin with `parameters.` or `measured.` belong in a scenario,"
        " and those that begin with `terms.` belong in a comparison file."
    )
    for topic, entries in groupby(parameters.entries(), lambda entry: entry.topic):
        rows = list(map(parameter_row, entries))
        width = 5 if any(row[-1] for row in rows) else 4
        yield f"### {topic}"
        headers = ["Parameter", "Value", "Source", "Status", "Key and range"]
        yield table(headers[:width], [row[:width] for row in rows])


def check_row(check):
    verdict = check.verdict if check.agrees else f"**{check.verdict}**"
    figures = [check.published_text, check.ours_text, check.margin_text]
    return [f"{check.label} ({check.unit})", *figures, check.kind.label, verdict, check.note]


def study_row(study):
    values = field_results.estimates(study).values()
    cells = (study.measure.text(value) + SIGNS[study.fit(value)] for value in values)
    return [study.source, study.measure.label, study.result_text, *cells]


def real_project_section():
    def amounts(first, second, amounts_t):
        return table([first, second], [[name, tonnes(t)] for name, t in amounts_t.items()])

    yield "## A real project"
    yield f"{real_project.CASE} The preset `rimba-raya` holds these values:"
    rows = (parameter_row(parameters.Entry("", figure))[:4] for figure in real_project.inputs())
    yield table(["Input", "Value", "Source", "Status"], rows)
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
        " results measured in the field. The dashboard's Evidence page works all of this out"
        " afresh, and [Parameters](parameters.md) gives the source of each coefficient."
    )
    yield "## Published values"
    yield "\n".join(f"- **{kind.label}.** {text}" for kind, text in KIND_MEANINGS.items())
    for one in publications():
        yield f"### {one.name}"
        yield one.case
        headers = ["Quantity", "Published", "peatsim", "Margin", "Kind", "Verdict", "Remark"]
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
    yield "[Method](method.md#slips-in-the-sources) lists the slips in the sources."


def documents():
    pages = {"parameters.md": parameters_page(), "evidence.md": evidence_page()}
    return {ROOT / "docs" / name: "\n\n".join(parts) + "\n" for name, parts in pages.items()}


if __name__ == "__main__":
    for path, text in documents().items():
        path.write_text(text, "utf-8")
