"""What finding the best plan has shown, in words."""

import numpy as np

from peatsim.formatting import percent, plain, tonnes, usd
from peatsim.i18n import _
from peatsim.plans.best import BestPlan
from peatsim.plans.plan_words import measure_sentence, some_of


def next_tonne(best: BestPlan) -> str:
    """What more money would buy."""
    if (best.taken == 1).all():
        return _("The levers can avoid no more, whatever the budget.")
    if (cost_usd := best.next_tonne_usd) is None:
        return _("The next tonne would first add emissions, and avoid them only much later.")
    return _("The next tonne would cost {price}.").format(price=usd(cost_usd))


def _out_of_reach(best: BestPlan) -> str:
    """Empty if there is no target, or the best plan meets it."""
    target_pct, steps = best.settings.programme.target_pct, best.steps
    if target_pct is None or best.taken @ steps.gain_tco2 >= best.target_tco2 * (1 - 1e-9):
        return ""
    if (most_tco2 := steps.gain_tco2.sum()) >= best.target_tco2:
        needed_usd = steps.taken(np.inf, best.target_tco2) @ steps.cost_usd
        wording = _("A cut of {target}% would need a budget of {cost}.")
        return wording.format(target=plain(target_pct), cost=usd(float(needed_usd)))
    wording = _(
        "A cut of {target}% is out of reach. The levers can cut {share} ({amount} CO₂), for {cost}."
    )
    return wording.format(
        target=plain(target_pct),
        share=percent(target_pct / 100 * most_tco2 / best.target_tco2),
        amount=tonnes(most_tco2),
        cost=usd(steps.cost_usd.sum()),
    )


def best_sentences(best: BestPlan) -> list[str]:
    """Whether the target is out of reach, and which other places would do as well."""
    said = [_out_of_reach(best)]
    if zones := best.equal_zones:
        said.append(_("Other places would do as well: {zones}.").format(zones=some_of(zones)))
    return list(filter(None, said))


def no_regret_sentences(best: BestPlan) -> list[str]:
    """A heading, then the measures that stay in the best plan under every doubt. It is slow."""
    if not (measures := best.whatever_is_true.measures):
        return [_("No action stays in the best plan under every doubt.")]
    sentences = (measure_sentence(measure, best.settings) for measure in measures)
    return [_("Do these whatever is true:"), *sentences]
