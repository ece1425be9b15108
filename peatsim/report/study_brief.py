"""A study as a brief to print. Its first page stands alone, and the rest is in the workbook."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from peatsim.charts.best_curve import best_curve_chart
from peatsim.charts.figure_table import figure_table
from peatsim.charts.maps import Atlas, map_picture, steps_of, topics_for
from peatsim.charts.plans import plans_chart
from peatsim.formatting import plain, usd
from peatsim.i18n import _
from peatsim.plans import answer_words, result_tables
from peatsim.plans.best import BestPlan
from peatsim.plans.best_words import best_sentences, no_regret_sentences
from peatsim.plans.notices import method_spread, pressing_notices
from peatsim.plans.plan_words import baseline_sentence, hectares
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import study_rests_on
from peatsim.policy.money_words import who_pays
from peatsim.policy.rests_on import RestsOn
from peatsim.reading.tables import LeftOut
from peatsim.report import about, shared_parts
from peatsim.report.blocks import Block, Drawing, Heading, Paragraph, Points, Questions
from peatsim.report.brief import page_html
from peatsim.simulation.result_words import method_text

_MOST_DEEDS, _MOST_ROWS = 6, 10
# Where less of the land sinks too low to drain, its map would look empty.
_LEAST_LOW_SHARE = 0.01


def short_table(table: pd.DataFrame, most: int = _MOST_ROWS) -> Iterator[Block]:
    """The first rows of one of ``result_tables``, without the columns that hold nothing."""
    yield figure_table(table.loc[:, table.astype(bool).any()].head(most))
    if len(table) > most:
        wording = _("The first {count} are listed. The downloads have them all.")
        yield Paragraph(wording.format(count=most), quiet=True)


def _question(study: Study) -> str:
    programme, wording = study.settings.programme, _("What can be done on {area} of peat?")
    if not study.has_measures:
        wording = _("What do {area} of peat emit?")
    elif programme.target_pct is not None:
        wording = _("Can the emissions of {area} of peat be cut by {cut}%?")
    elif programme.budget_usd is not None:
        wording = _("What can {budget} do on {area} of peat?")
    cut, budget = plain(programme.target_pct or 0), usd(programme.budget_usd or 0)
    return wording.format(area=hectares(study.simulation.area_ha.sum()), cut=cut, budget=budget)


def _figures(study: Study, atlas: Atlas | None) -> Iterator[Block]:
    """Where the plan acts, its course, and where the land emits and floods, if they apply."""
    simulation, acts = study.simulation, study.answer.outcome.changes_land
    low_share = np.average(simulation.baseline.future.undrainable_share[-1], 0, simulation.area_ha)
    applies = {"measures": acts, "emissions": True, "flooding": low_share >= _LEAST_LOW_SHARE}
    for place, topic in enumerate(filter(applies.get, topics_for(study))):
        if atlas:
            picture = map_picture(atlas, study, topic, steps_of(topic, study)[-1:])
            # Only the first map brings the grid. The table above it has named the measures.
            data = picture.data | ({} if place else {"ground": picture.ground})
            yield Drawing(picture.title, picture.meaning * (topic != "measures"), data)
        if topic == "measures":
            yield plans_chart(study)


def _answers(study: Study, doubts: RestsOn) -> dict[str, str]:
    result, outcome, settings = study.answer, study.answer.outcome, study.settings
    assumed = [baseline_sentence(study.simulation), method_text(settings.scenario)]
    assumed += [shared_parts.money_terms(settings.terms)] * outcome.changes_land
    has_target = settings.programme.target_pct is not None
    return {
        _("Is the target met?"): answer_words.target_answer(outcome) * has_target,
        _("Is the budget enough?"): answer_words.budget_answer(result) * result.exceeds_budget,
        _("Who pays?"): who_pays(outcome.totals) * outcome.changes_land,
        _("Is it bankable?"): answer_words.bankable(outcome) * outcome.changes_land,
        _("The largest doubt"): shared_parts.largest_doubt(doubts, method_spread(doubts)),
        _("How sure?"): answer_words.confidence(outcome) * (not outcome.changes_land),
        _("It assumes"): " ".join(assumed),
    }


def _answer(study: Study, warnings: Sequence[str]) -> Iterator[Block]:
    """The top of the first page, down to its map."""
    outcome, readings = study.answer.outcome, answer_words.headline(study)
    is_undated = outcome.changes_land and study.settings.programme.first_year is None
    yield from shared_parts.headline(readings, outcome.yearly_avoided_tco2 if is_undated else None)
    sentences = answer_words.answer_sentence(study), answer_words.baseline_summary(study)
    yield Paragraph(" ".join(dict.fromkeys(sentences)))
    yield Points(warnings, warning=True)
    if outcome.changes_land:
        yield shared_parts.doing_heading(outcome.is_lawful and outcome.avoided_tco2 > 0)
        yield from short_table(result_tables.deeds_table(outcome), _MOST_DEEDS)
    else:
        yield from short_table(result_tables.places_table(outcome, "land_use"))


def _details(study: Study, best: BestPlan | None) -> Iterator[Block]:
    outcome = study.answer.outcome
    if study.has_measures:
        yield Heading(_("Plans compared"))
        yield Paragraph(answer_words.verdict(study))
        yield figure_table(result_tables.plans_table(study), study.chosen + 1)
    if best:
        yield from (best_curve_chart(best, study), Paragraph(" ".join(no_regret_sentences(best))))
    if outcome.changes_land:
        yield Heading(_("Who gains and who pays"))
        for place in ("land_use", "zone"):
            table = result_tables.places_table(outcome, place).query("planned_ha > 0")
            yield from short_table(table.sort_values("avoided_tco2", ascending=False))


def study_brief_html(
    study: Study,
    notes: Sequence[str],
    atlas: Atlas | None = None,
    origin: str = "",
    left_out: Sequence[LeftOut] = (),
    best: BestPlan | None = None,
) -> bytes:
    """The brief of the chosen plan, as far as the budget goes.

    Args:
        notes: All the notices about the land and the run. Each is said once.
        atlas: The maps, if there are any.
        origin: A sentence that says whose land it is.
        left_out: The rows of a table that the totals lack.
        best: The search that found one of the plans, if there was one.
    """
    outcome, settings = study.answer.outcome, study.settings
    doubts = study_rests_on(study, invented=bool(atlas and atlas.invented))
    warnings = [answer_words.left_out_warning(left_out)] if left_out else []
    warnings += [*(best_sentences(best) if best else ()), *pressing_notices(study)]
    figures, answers = list(_figures(study, atlas)), _answers(study, doubts)
    origin += " " + answer_words.left_out_sentence(study.simulation.land)
    first = [Paragraph(origin, True), *_answer(study, warnings), *figures[:1], Questions(answers)]
    # Notices that are only about other plans are left to the workbook.
    plans = tuple(f"“{name}”" for name in study.names)
    notes = [note for note in notes if plans[study.chosen] in note or not note.startswith(plans)]
    notes = [answer_words.confidence(outcome), answer_words.low_land(outcome), *notes]
    said = " ".join([origin, *warnings, *answers.values()])
    rest = [*_details(study, best), *shared_parts.rests_on_blocks(doubts), *figures[1:]]
    rest += about.study_back_matter(settings, [note for note in notes if note not in said])
    return page_html(_question(study), first, rest, drawing_script="report/study_brief.js")
