"""From avoided emissions to credits."""

from peatsim.charts.base import (
    MUTED_COLOUR,
    NET_COLOUR,
    SCENARIO_COLOURS,
    Chart,
)
from peatsim.charts.waterfall import Step, waterfall
from peatsim.formatting import percent, tonnes
from peatsim.i18n import _
from peatsim.policy import comparison_words, credit_words
from peatsim.policy.outcome import Outcome


def credits_chart(outcome: Outcome) -> Chart:
    avoided_tco2e = outcome.avoided_tco2e
    steps = [Step(_("Avoided, all gases"), avoided_tco2e, NET_COLOUR)] + [
        Step(label, 0.0 - amount, MUTED_COLOUR)
        for label, amount in credit_words.deductions_shown(outcome.deductions_tco2e).items()
    ]
    total = Step(_("Credits"), outcome.credits_tco2e, SCENARIO_COLOURS[1])
    meaning = _("Nothing is avoided, so there are no credits.")
    if avoided_tco2e > 0:
        meaning = _("Of {avoided} CO₂e avoided, {share} could be sold as credits.").format(
            avoided=tonnes(avoided_tco2e), share=percent(outcome.credits_tco2e / avoided_tco2e)
        )
        if outcome.appraisal.eligible_share.item() and not outcome.keeps_enough:
            meaning += " " + credit_words.cap_reason(outcome)
    bars = [*steps, total]
    return Chart(
        "credits",
        _("From avoided emissions to credits"),
        f"{outcome.terms.rules.label}. {meaning} {_(comparison_words.SCREENING)}",
        waterfall(steps, total, "CO₂e"),
        {_("Step"): [bar.label for bar in bars], "t CO₂e": [bar.value_t for bar in bars]},
    )
