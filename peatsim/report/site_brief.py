"""The brief of one site: of a scenario, or of a project against its baseline."""

import pandas as pd

from peatsim.charts.comparison import scenarios_chart
from peatsim.charts.emissions import emissions_chart, equation_chart
from peatsim.charts.figure_table import figure_table
from peatsim.charts.snapshots import readings
from peatsim.charts.subsidence import subsidence_chart
from peatsim.formatting import tonnes, usd
from peatsim.i18n import _
from peatsim.policy import comparison_words, money_words, project_words, rules
from peatsim.policy.comparison import Comparison
from peatsim.policy.comparison_ends import comparison_rests_on
from peatsim.policy.uncertainty import net_uncertainty
from peatsim.report import about, shared_parts
from peatsim.report.blocks import Block, Headline, Paragraph, Points, Questions
from peatsim.report.brief import page_html
from peatsim.scenario import Scenario, links
from peatsim.simulation import result_words


def _of_a_scenario(comparison: Comparison) -> tuple[list[Block], list[Block]]:
    """The first page, and what follows it. Untouched forest has no emissions to draw."""
    scenario, result = comparison.baseline, comparison.results[0]
    spread = net_uncertainty(scenario, comparison.terms.sampling)
    charts = [equation_chart(result, interval_tco2=spread.co2.interval_t), emissions_chart(result)]
    first: list[Block] = [
        Headline(readings(result)),
        Paragraph(result_words.summary(result)),
        Paragraph(comparison_words.ranges_text(spread.co2.interval_t, scenario), quiet=True),
        Points([*result.notices, *(flag.text for flag in rules.flags(scenario))], warning=True),
        *(charts if any(result_words.term_totals_tco2(result).values()) else ()),
    ]
    return first, [subsidence_chart(result)]


def _of_a_project(comparison: Comparison, shown: int) -> tuple[list[Block], list[Block]]:
    """The first page, and what follows it."""
    outcome, name = comparison.outcomes[shown], comparison.names[shown]
    doubts, spread = comparison_rests_on(comparison, shown), comparison_words.method_spread(outcome)
    figures = {
        _("Avoided CO₂"): tonnes(outcome.avoided_tco2),
        _("Cost"): usd(outcome.costs_usd["needed_usd"]),
        _("Credits"): f"{tonnes(outcome.credits_tco2e)} CO₂e",
    }
    warnings = [*comparison_words.cautions(comparison), *comparison_words.caveats(outcome)]
    method = result_words.method_text(comparison.baseline)
    answers = {
        _("Who pays?"): money_words.who_pays(outcome.costs_usd),
        _("Is it bankable?"): comparison_words.price_answer(outcome),
        _("The largest doubt"): shared_parts.largest_doubt(doubts, spread),
        _("The baseline"): project_words.baseline_text(comparison.baseline),
        _("It assumes"): f"{method} {shared_parts.money_terms(outcome.terms)}",
    }
    first = [
        *shared_parts.headline(figures, outcome.yearly["avoided_tco2"]),
        Paragraph(comparison_words.avoided_text(outcome.baseline, outcome.project, name)),
        Points([warning for warning in warnings if warning not in (spread, method)], warning=True),
        shared_parts.doing_heading(outcome.is_lawful and outcome.avoided_tco2 > 0),
        Paragraph(project_words.difference_text(comparison.baseline, comparison.scenarios[shown])),
        scenarios_chart(comparison.comparable, comparison.names, shown),
        Questions(answers),
        figure_table(pd.DataFrame(comparison_words.side_by_side(comparison)), shown),
    ]
    notices = comparison_words.scenario_notices(outcome)
    unsaid = [notice for notice in notices if not any(said in notice for said in warnings)]
    notes = Points([comparison_words.sure_text(outcome), *unsaid])
    return first, [*shared_parts.rests_on_blocks(doubts), notes]


def brief_html(
    subject: Scenario | Comparison, address: str = links.DEFAULT_ADDRESS, *, shown: int = 0
) -> bytes:
    """One HTML file to print. ``address`` is the dashboard to which its link leads.

    It is about the alternative at position ``shown``, or else the lawful one that avoids most.

    >>> from peatsim import load_scenario
    >>> "11.2 Mt CO₂" in brief_html(load_scenario("guidebook")).decode()
    True
    """
    comparison = about.as_comparison(subject)
    if merits := {at: (of.is_lawful, of.avoided_tco2) for at, of in comparison.outcomes.items()}:
        shown = shown if shown in merits else max(merits, key=merits.__getitem__)
        first, rest = _of_a_project(comparison, shown)
    elif cautions := comparison_words.cautions(comparison):
        table = pd.DataFrame(comparison_words.side_by_side(comparison))
        first, rest = [Points(cautions, warning=True), figure_table(table)], []
    else:
        first, rest = _of_a_scenario(comparison)
    rest += about.back_matter(comparison)
    return page_html(about.title(comparison), first, rest, about.reproduction(subject, address))
