"""From avoided emissions to credits, and from credits to money."""

import numpy as np

from peatsim.charts.base import (
    INK_COLOUR,
    MUTED_COLOUR,
    NET_COLOUR,
    SCENARIO_COLOURS,
    Chart,
    Json,
    axis,
    figure,
    line,
    year_axis,
)
from peatsim.charts.waterfall import Step, waterfall
from peatsim.formatting import percent, tonnes, usd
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


def money_chart(outcome: Outcome) -> Chart:
    """Each year's gains and costs at present value, and their running sum."""
    flows_usd = {
        _(comparison_words.MONEY_NAMES[key]): values for key, values in outcome.yearly_usd.items()
    }
    running_usd = np.sum(list(flows_usd.values()), axis=0).cumsum()
    years = list(range(len(running_usd)))
    in_millions = np.abs([running_usd, *flows_usd.values()]).max() >= 1e6
    divisor, unit = (1e6, _("million USD")) if in_millions else (1.0, "USD")
    traces: list[Json] = [
        {
            "type": "bar",
            "x": years,
            "y": (values / divisor).tolist(),
            "name": name,
            "marker": {"color": colour},
        }
        for (name, values), colour in zip(flows_usd.items(), SCENARIO_COLOURS[1:], strict=False)
        if values.any()
    ]
    traces.append(line(years, running_usd / divisor, _("Net present value so far"), INK_COLOUR))
    parts = zip(flows_usd, outcome.present_usd.values(), strict=True)
    table = flows_usd | {_("Net present value so far"): running_usd}
    return Chart(
        "money",
        _("Gains and costs against the baseline"),
        _("At present value: {parts}. Together: {npv}.").format(
            parts="; ".join(f"{name.lower()} {usd(amount)}" for name, amount in parts if amount)
            or usd(0),
            npv=usd(outcome.npv_usd),
        ),
        figure(
            traces,
            height=260,
            barmode="relative",
            hovermode="x unified",
            xaxis=year_axis(years[-1]),
            yaxis=axis(unit, hoverformat=",.3~r"),
        ),
        {
            _("Year"): years,
            f"{_('Credits')} (t CO₂e)": np.append(0, outcome.yearly["credits_tco2e"]),
        }
        | {_("{name}, discounted (USD)").format(name=name): one for name, one in table.items()},
    )
