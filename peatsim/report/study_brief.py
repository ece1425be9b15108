"""A study as a brief to print: the answer, the plans compared, the chosen plan, and the land."""

from collections.abc import Iterator, Sequence

import pandas as pd

from peatsim import __version__
from peatsim.charts.cost_curve import cost_curve_chart
from peatsim.charts.maps import Atlas, map_picture, steps_of, topics_for
from peatsim.charts.plans import plans_chart
from peatsim.formatting import number, plain
from peatsim.i18n import _, current_language
from peatsim.land.maps.strata_map import MAP_SCOPE
from peatsim.land.measured_depths import MeasuredDepths
from peatsim.plans import answer_words
from peatsim.plans import result_tables as tables
from peatsim.plans.outcome import Outcome
from peatsim.plans.plan_words import baseline_sentence
from peatsim.plans.settings import INPUTS, Settings
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import study_rests_on
from peatsim.policy.credit_words import TABLE_HEADERS, YEARLY_KEY
from peatsim.report.about import method_sources
from peatsim.report.blocks import Block, Drawing, Headline, Pairs, Paragraph, Points, Section, Table
from peatsim.report.brief import page_html
from peatsim.report.rests_on import rests_on_sections

_MOST_ROWS, _MOST_ACTIONS = 40, 15
# Beside the names. A wider table is printed in parts.
_MOST_COLUMNS, _MOST_IN_LARGE_TYPE = 9, 7


def figure_tables(
    title: str, table: pd.DataFrame, count: int | None = None, most: int = _MOST_ROWS
) -> Iterator[Block]:
    """One of ``result_tables`` for print. ``count`` is that of all rows, if some are missing."""
    headers, *rows = tables.written(table.head(most))
    # A unit stays on one line.
    headers = [header.replace("(t ", "(t\N{NO-BREAK SPACE}") for header in headers]
    parts = -(-len(headers[1:]) // _MOST_COLUMNS)
    width = -(-len(headers[1:]) // parts)
    for first in range(1, len(headers), width):
        own_headers, *own_rows = (
            [line[0], *line[first : first + width]] for line in (headers, *rows)
        )
        look = "figures dense" if width > _MOST_IN_LARGE_TYPE else "figures"
        yield Table(own_headers, own_rows, title if first == 1 else "", look)
    if (count or len(table)) > most:
        wording = _("The first {count} are listed. The downloads have them all.")
        yield Paragraph(wording.format(count=most), quiet=True)


def _maps(study: Study, atlas: Atlas, wells: MeasuredDepths | None) -> Iterator[Block]:
    """Emissions are over the period, and other topics at its end. The first brings the grid."""
    topics = topics_for(study)
    for topic in topics:
        picture = map_picture(atlas, study, topic, steps_of(topic, study)[-1:])
        ground = {"ground": atlas.ground} if topic == topics[0] else {}
        yield Drawing(picture.title, picture.meaning, {**picture.data, **ground})
    if wells and len(wells.groups):
        table = wells.labelled_groups()
        if _("Zone") in table:
            table[_("Land use")] += " · " + table.pop(_("Zone"))
        yield from figure_tables(_("Depths that the wells measure"), table)


def _answer(study: Study) -> Iterator[Block]:
    yield Headline(answer_words.headline(study))
    if study.has_measures:
        yield Paragraph(f"{answer_words.answer_sentence(study)} {answer_words.verdict(study)}")
    yield Paragraph(f"{answer_words.baseline_summary(study)} {baseline_sentence(study.simulation)}")
    yield Paragraph(answer_words.confidence(study.answer.outcome), quiet=True)
    if study.has_measures:
        yield from figure_tables("", tables.plans_table(study))
        yield plans_chart(study)


def _credits(outcome: Outcome) -> Iterator[Block]:
    rules = outcome.settings.terms.rules
    if rules.standard.screens_eligibility:
        conditions = tables.eligibility_table(outcome).itertuples(index=False)
        rows = [[f"{label} ({section})", result] for label, result, section in conditions]
        yield Table([], rows, _("Eligibility"), "questions")
    yield Points([answer_words.bankable(outcome)])
    # Credits count all gases, and the paper has no room for both.
    table = tables.credit_table(outcome).drop(columns=_(TABLE_HEADERS["avoided_tco2"]))
    years, figures = table.iloc[:, 0], table.iloc[:, 1:]
    rows = [[str(year), *map(number, own)] for year, own in zip(years, figures.values, strict=True)]
    rows.append([_("Total"), *map(number, figures.sum())])
    title = _("Credits by year, under {rules}").format(rules=rules.label)
    yield Table(list(table.columns), rows, title, "figures dense", rows[-1][:1])
    yield Paragraph(_(YEARLY_KEY), quiet=True)


def _chosen_plan(study: Study) -> Iterator[Block]:
    result, queue = study.answer, study.answer.queue
    if result.whole.plan.measures:
        yield from figure_tables(_("Measures"), tables.measures_table(result.outcome))
    yield Paragraph(answer_words.budget_answer(result))
    if len(queue):
        actions = tables.actions_table(result, _MOST_ACTIONS)
        yield from figure_tables(_("Actions"), actions, len(queue), _MOST_ACTIONS)
    if queue["break_even_usd_tco2e"].count() > 1:
        yield cost_curve_chart(result)
    if result.outcome.changes_land:
        yield from _credits(result.outcome)


def _land(study: Study, atlas: Atlas | None, wells: MeasuredDepths | None) -> Iterator[Block]:
    outcome = study.answer.outcome
    if atlas:
        yield from _maps(study, atlas, wells)
    yield from figure_tables(_("Who gains and who pays"), tables.places_table(outcome))
    for title, table in tables.map_tables(outcome).items():
        yield from figure_tables(title, table)
    yield from figure_tables(_("By source of emission"), tables.totals_table(outcome))


def _settings(settings: Settings) -> Pairs:
    """Of the many coefficients, only those that the user changed."""
    rows, usual = tables.settings_table(settings).itertuples(index=False), Settings()

    def written(key: str, value: object) -> str:
        if isinstance(value, bool):
            return _("Yes") if value else _("No")
        is_amount = isinstance(value, int | float) and key != "first_year"
        return plain(float(str(value))) if is_amount else str(value)

    return Pairs(
        {
            label: written(key, value)
            for key, (label, value, _source) in zip(INPUTS, rows, strict=True)
            if not (pd.isna(value) or value == "")
            and ("." not in key or settings.value(key) != usual.value(key))
        }
    )


def back_sections(
    settings: Settings, notes: Sequence[str], readings: Sequence[str]
) -> list[Section]:
    """The notes, the inputs and the sources. ``readings`` say how the maps were read."""
    made = [_("Made with peatsim {version}.").format(version=__version__)]
    if current_language() != "en":
        made.append(_("The Indonesian text is model-translated."))
    rest = _("The workbook of results lists every stratum, and each coefficient with its source.")
    inputs: list[Block] = [Points(readings), _settings(settings), Paragraph(rest, quiet=True)]
    return [
        *([Section(_("Notes"), [Points(notes)])] if notes else []),
        Section(_("Inputs"), inputs),
        Section(_("Sources"), [Points(method_sources()), Paragraph(" ".join(made), quiet=True)]),
    ]


def study_brief_html(
    study: Study,
    notes: Sequence[str],
    atlas: Atlas | None = None,
    wells: MeasuredDepths | None = None,
) -> bytes:
    """The brief of the chosen plan. ``notes`` are the notices about the land and the run.

    With ``atlas`` it has maps, on which the ``wells`` lie.
    """
    scope = [*([_(MAP_SCOPE)] if atlas else []), _(answer_words.SCOPE)]
    source = [atlas.origin, answer_words.left_out_sentence(atlas.land)] if atlas else []
    answer = [*_answer(study), Paragraph(" ".join(source), quiet=True), Points(scope, warning=True)]
    front = [
        Section("", answer),
        *rests_on_sections(study_rests_on(study, invented=bool(atlas and atlas.invented))),
        *([Section(study.name, list(_chosen_plan(study)))] if study.has_measures else []),
        Section(_("The land"), list(_land(study, atlas, wells))),
    ]
    other_notes = [note for note in notes if note not in (*scope, *source)]
    return page_html(
        _("Plans for this peatland") if study.has_measures else _("The peat of this landscape"),
        front,
        back_sections(study.settings, other_notes, atlas.land.readings if atlas else ()),
        drawing_script="report/study_brief.js" if atlas else "",
    )
