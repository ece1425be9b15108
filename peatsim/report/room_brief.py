"""A workshop's day as a brief to print: every group's plan, its measures and its results."""

from collections.abc import Iterator, Sequence

from peatsim.charts.base import HEIGHT_PX, Json
from peatsim.charts.maps.lever_maps import lever_maps, lever_shading, shared_atlas, stripes_meaning
from peatsim.charts.room_plans import tonnes_against_cost_chart
from peatsim.formatting import number, usd
from peatsim.i18n import _
from peatsim.land.maps.strata_map import MAP_SCOPE
from peatsim.plans import answer_words, result_tables
from peatsim.plans.figures import OF_A_GROUP
from peatsim.plans.measures import MAX_MEASURES, Plan
from peatsim.plans.outcome import interval, outcome_of
from peatsim.plans.plan_words import baseline_sentence, work_sentence
from peatsim.plans.study import Study
from peatsim.policy.comparison_words import range_text
from peatsim.report.blocks import Block, Drawing, Headline, Paragraph, Points, Section, Table
from peatsim.report.brief import page_html
from peatsim.report.study_brief import back_sections, figure_tables
from peatsim.room import board_words
from peatsim.room.plan_scores import Placed
from peatsim.room.shared_landscape import SharedLandscape


def _side_by_side(board: Sequence[Placed]) -> Table:
    table = board_words.board_table(board)
    rows = [
        [name, *map(number, figures), board_words.faults(one)]
        for one, (name, *figures) in zip(board, table.itertuples(index=False), strict=True)
    ]
    return Table([*table, ""], rows, look="figures")


def _all_plans(shared: SharedLandscape, board: Sequence[Placed], study: Study) -> Iterator[Block]:
    totals = {_("Plans handed in"): number(len(board)), _("Budget"): usd(shared.budget_usd)}
    yield Headline(totals | answer_words.headline(study))
    yield Paragraph(f"{board_words.verdict(board)} {work_sentence(study.settings.work)}")
    baseline = answer_words.baseline_summary(study), baseline_sentence(shared.simulation)
    source = shared_atlas(shared).origin, answer_words.left_out_sentence(shared.land)
    yield Paragraph(" ".join([*baseline, *source]), quiet=True)
    yield _side_by_side(board)
    yield Paragraph(_(board_words.WHAT_COST_HOLDS), quiet=True)
    yield tonnes_against_cost_chart(board, shared.budget_usd, HEIGHT_PX)
    yield Points([_(MAP_SCOPE), _(answer_words.SCOPE)], warning=True)


def _plan(shared: SharedLandscape, one: Placed, for_all_maps: Json) -> Iterator[Block]:
    outcome, score = outcome_of(shared.simulation, one.plan, shared.saved.settings), one.score
    yield Headline(board_words.figures(score))
    said = [board_words.against_budget(score, shared.budget_usd) + "."]
    if outcome.changes_land:
        wording = _("The 90% range of the avoided CO₂ is {range}.")
        said.append(wording.format(range=range_text(interval(outcome.avoided_draws_t[0]))))
    yield Paragraph(" ".join(said), quiet=True)
    yield Drawing("", stripes_meaning(), {"shading": lever_shading(score), **for_all_maps})
    # A zone's share of 0 shows in the whole land's measure, which leaves that zone out.
    if any(has_share := [measure.share_pct > 0 for measure in one.plan.measures]):
        measures = result_tables.measures_table(outcome)[has_share]
        yield from figure_tables(_("Measures"), measures, most=MAX_MEASURES)
    if not outcome.changes_land:
        yield Paragraph(_("This plan changes no land here."))
    else:
        zones = result_tables.places_table(outcome)[["zone", "planned_ha", *OF_A_GROUP]]
        yield from figure_tables(_("Who gains and who pays"), zones)


def room_brief_html(shared: SharedLandscape, board: Sequence[Placed]) -> bytes:
    """``board`` holds at least one plan."""
    study = Study(shared.simulation, (Plan(),), shared.saved.settings)
    for_all_maps = {**lever_maps(shared), "ground": shared_atlas(shared).ground}
    front = [
        Section("", list(_all_plans(shared, board, study))),
        *(
            Section(one.label, list(_plan(shared, one, {} if place else for_all_maps)))
            for place, one in enumerate(board)
        ),
    ]
    notes = [*shared.saved.notes, *(() if shared.saved.invented else shared.land.notices)]
    back = back_sections(study.settings, notes, shared.land.readings)
    title = _("The room's plans for this peatland")
    return page_html(title, front, back, drawing_script="report/room_brief.js")
