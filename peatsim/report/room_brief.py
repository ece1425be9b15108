"""A workshop's day as a brief to print: every group's plan, its measures and its results."""

from collections.abc import Iterator, Sequence

from peatsim.charts.base import HEIGHT_PX, Json
from peatsim.charts.figure_table import figure_table
from peatsim.charts.maps.lever_maps import lever_maps, lever_shading, shared_atlas, stripes_meaning
from peatsim.charts.room_plans import tonnes_against_cost_chart
from peatsim.formatting import number, usd
from peatsim.i18n import _
from peatsim.plans import answer_words, result_tables
from peatsim.plans.measures import Plan
from peatsim.plans.outcome import interval, outcome_of
from peatsim.plans.plan_words import baseline_sentence, work_sentence
from peatsim.plans.study import Study
from peatsim.policy.comparison_words import short_range
from peatsim.report import about
from peatsim.report.blocks import Block, Drawing, Heading, Headline, Paragraph
from peatsim.report.brief import page_html
from peatsim.report.study_brief import short_table
from peatsim.room import board_words
from peatsim.room.plan_scores import Placed
from peatsim.room.shared_landscape import SharedLandscape


def _all_plans(shared: SharedLandscape, board: Sequence[Placed], study: Study) -> Iterator[Block]:
    totals = {_("Plans handed in"): number(len(board)), _("Budget"): usd(shared.budget_usd)}
    yield Headline(totals | answer_words.headline(study))
    yield Paragraph(f"{board_words.verdict(board)} {work_sentence(study.settings.work)}")
    baseline = answer_words.baseline_summary(study), baseline_sentence(shared.simulation)
    source = shared_atlas(shared).origin, answer_words.left_out_sentence(shared.land)
    yield Paragraph(" ".join([*baseline, *source]), quiet=True)
    faults = {" ": list(map(board_words.faults, board))}
    yield figure_table(board_words.board_table(board).assign(**faults))
    yield Paragraph(_(board_words.WHAT_COST_HOLDS), quiet=True)
    yield tonnes_against_cost_chart(board, shared.budget_usd, HEIGHT_PX)


def _plan(shared: SharedLandscape, one: Placed, for_all_maps: Json) -> Iterator[Block]:
    outcome, score = outcome_of(shared.simulation, one.plan, shared.saved.settings), one.score
    yield Heading(one.label)
    spread = {_("90% range"): short_range(interval(outcome.avoided_draws_t[0]))}
    yield Headline(board_words.figures(score) | spread)
    yield Paragraph(board_words.against_budget(score, shared.budget_usd), quiet=True)
    yield Drawing("", stripes_meaning(), {"shading": lever_shading(score), **for_all_maps})
    if outcome.changes_land:
        yield from short_table(result_tables.deeds_table(outcome))
        yield from short_table(result_tables.places_table(outcome))


def room_brief_html(shared: SharedLandscape, board: Sequence[Placed]) -> bytes:
    """``board`` holds at least one plan."""
    study = Study(shared.simulation, (Plan(),), shared.saved.settings)
    for_all_maps = {**lever_maps(shared), "ground": shared_atlas(shared).ground}
    rest: list[Block] = []
    for place, placed in enumerate(board):
        rest += _plan(shared, placed, {} if place else for_all_maps)
    notes = [*shared.saved.notes, *(() if shared.saved.invented else shared.land.notices)]
    rest += about.study_back_matter(study.settings, notes)
    title, first = _("The room's plans for this peatland"), list(_all_plans(shared, board, study))
    return page_html(title, first, rest, drawing_script="report/room_brief.js")
