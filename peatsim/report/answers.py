"""The front of a brief: the answer, and the charts that explain it."""

from peatsim.accounts.terms import Sampling
from peatsim.charts.comparison import scenarios_chart
from peatsim.charts.credits import credits_chart
from peatsim.charts.emissions import emissions_chart, equation_chart, methods_chart
from peatsim.charts.snapshots import readings
from peatsim.charts.subsidence import subsidence_chart
from peatsim.formatting import number, significant, tonnes, usd
from peatsim.i18n import _
from peatsim.policy import comparison_words, credit_words, eligibility_words, rules
from peatsim.policy.comparison import Comparison
from peatsim.policy.comparison_ends import comparison_rests_on
from peatsim.policy.outcome import Outcome
from peatsim.policy.uncertainty import net_uncertainty
from peatsim.report.blocks import Block, Headline, Paragraph, Points, Section, Table
from peatsim.report.rests_on import rests_on_sections
from peatsim.scenario import Scenario
from peatsim.simulation import result_words
from peatsim.simulation.cache import recent_result, under_every_method


def _rule_texts(scenario: Scenario) -> list[str]:
    return [flag.text for flag in rules.flags(scenario) if flag.broken is not False]


def notices(comparison: Comparison) -> list[str]:
    """Each scenario's notices and rule checks, and what the gas totals leave out."""
    whose: dict[str, list[str]] = {}
    outcomes = comparison.outcomes
    for place, (name, one) in enumerate(zip(comparison.names, comparison.results, strict=True)):
        of_pair = comparison_words.pair_notices(outcomes[place]) if place in outcomes else []
        for text in (*of_pair, *one.notices, *_rule_texts(one.scenario)):
            whose.setdefault(text, []).append(name)
    found = [
        f"{' · '.join(names)}: {text}" if comparison.alternatives else text
        for text, names in whose.items()
    ]
    gases = (
        text for one in comparison.outcomes.values() for text in comparison_words.gas_notices(one)
    )
    return [*found, *dict.fromkeys(gases)]


def scenario_sections(scenario: Scenario, sampling: Sampling) -> list[Section]:
    result, doubt = recent_result(scenario), net_uncertainty(scenario, sampling)
    answer: list[Block] = [Headline(readings(result)), Paragraph(result_words.summary(result))]
    varies = doubt.co2.varies
    if varies:
        confidence = comparison_words.ranges_text(doubt.co2.interval_t, scenario)
        answer.append(Paragraph(confidence, quiet=True))
    surface = subsidence_chart(result, band_cm=doubt.lowering_band_cm if varies else None)
    charts = [
        equation_chart(result, interval_tco2=doubt.co2.interval_t if varies else None),
        emissions_chart(result, band_tco2=doubt.running_band_tco2 if varies else None),
        surface,
        methods_chart(under_every_method(scenario), scenario.method),
    ]
    answer += [
        Points(result.notices, warning=True),
        # For untouched forest, the other three would be empty.
        *(charts if any(result_words.term_totals_tco2(result).values()) else [surface]),
        Points([flag.text for flag in rules.flags(scenario)], _("Against the rules")),
    ]
    return [Section("", answer)]


def _outcome_headline(outcome: Outcome) -> Headline:
    return Headline(
        {
            _("Avoided CO₂"): tonnes(outcome.avoided_tco2),
            _("Credits"): f"{tonnes(outcome.credits_tco2e)} CO₂e",
            _("Break-even price"): comparison_words.break_even_text(outcome),
        }
    )


def _by_source(outcome: Outcome) -> Table:
    table, sums = comparison_words.sources_table(outcome), (_("CO₂ by Eq. 10"), _("All gases"))
    rows = [
        [label, *map(significant, values)]
        for label, *values in zip(*table.values(), strict=True)
        if any(values) or label in sums
    ]
    return Table(list(table), rows, _("What is avoided, by source"), "figures", sums)


def _by_year(outcome: Outcome) -> Table:
    table = credit_words.yearly_credit_table(outcome)
    rows = [[year, *map(number, values)] for year, *values in zip(*table.values(), strict=True)]
    title = _("Credits by year, under {rules}").format(rules=outcome.terms.rules.label)
    return Table(list(table), rows, title, "figures dense", rows[-1][:1])


def _eligibility(outcome: Outcome) -> list[Block]:
    table = eligibility_words.eligibility_table(outcome.eligibility)
    rows = [
        [label, f"{result} · {section}"]
        for label, result, section in zip(*table.values(), strict=True)
    ]
    remarks = Points(eligibility_words.answer_notices(outcome.eligibility, outcome.terms))
    if not outcome.terms.rules.standard.screens_eligibility:
        return [remarks]
    return [Table([], rows, _("Eligibility"), "questions"), remarks]


def _outcome_blocks(outcome: Outcome) -> list[Block]:
    present = [
        [_(comparison_words.MONEY_NAMES[key]), usd(amount)]
        for key, amount in outcome.present_usd.items()
    ]
    present.append([_("Net present value"), usd(outcome.npv_usd)])
    credits: list[Block] = [
        *_eligibility(outcome),
        credits_chart(outcome),
        Points(credit_words.credit_reasons(outcome)),
        _by_year(outcome),
        Paragraph(_(credit_words.YEARLY_KEY), quiet=True),
    ]
    return [
        _by_source(outcome),
        *(credits if outcome.avoided_tco2e > 0 else []),
        Table([], present, _("Gains and costs against the baseline"), "figures", present[-1][:1]),
        Points(list(filter(None, [credit_words.restoration_reason(outcome)]))),
        Table([], comparison_words.readiness(outcome), _("Ready for carbon trading?"), "questions"),
    ]


def comparison_sections(comparison: Comparison) -> list[Section]:
    """An overview that leads with the alternative that avoids most, then each one in full."""
    outcomes, names = comparison.outcomes, comparison.names

    def answer(position: int) -> list[Block]:
        outcome = outcomes[position]
        return [
            _outcome_headline(outcome),
            Paragraph(comparison_words.summary(outcome, names[position])),
            Paragraph(comparison_words.confidence(outcome), quiet=True),
        ]

    best = max(outcomes, key=lambda position: outcomes[position].avoided_tco2, default=None)
    overview: list[Block] = answer(best) if best else []
    overview += [
        Points(comparison_words.cautions(comparison), warning=True),
        Table.of_figures(comparison_words.side_by_side(comparison)),
        scenarios_chart(comparison.comparable, names),
        Points(notices(comparison), _("Keep in mind")),
    ]
    details = [
        Section(
            _("“{name}” against the baseline").format(name=names[position]),
            [*(answer(position) if len(outcomes) > 1 else []), *_outcome_blocks(outcome)],
        )
        for position, outcome in outcomes.items()
    ]
    rests_on = rests_on_sections(comparison_rests_on(comparison, best)) if best else []
    return [Section("", overview), *rests_on, *details]
