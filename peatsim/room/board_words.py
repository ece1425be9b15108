"""The groups' plans as sentences and a table, for the board, the phones and the day's brief."""

from collections.abc import Sequence

import pandas as pd

from peatsim.formatting import tonnes, usd
from peatsim.i18n import N_, _
from peatsim.plans.figures import OF_A_GROUP
from peatsim.plans.result_tables import labelled
from peatsim.room.plan_scores import Placed, Score

WHAT_COST_HOLDS = N_(
    "The cost is restoration, monitoring and the crop income given up, at present value. Sales of"
    " credits are not taken off."
)


def figures(score: Score) -> dict[str, str]:
    """By label. Crops that would have drowned can make a plan gain income."""
    is_gain = score.totals["opportunity_usd"] < 0
    income = _("Crop income gained") if is_gain else _("Crop income given up")
    avoided = _("Avoided CO₂") if score.avoided_tco2 >= 0 else _("Added CO₂")
    return {
        avoided: tonnes(abs(score.avoided_tco2)),
        _("Cost"): usd(score.cost_usd),
        income: usd(abs(score.totals["opportunity_usd"])),
    }


def against_budget(score: Score, budget_usd: float) -> str:
    excess_usd = score.excess_usd(budget_usd)
    wording = (
        _("{amount} over the budget of {budget}")
        if excess_usd > 0
        else _("{amount} left of {budget}")
    )
    return wording.format(amount=usd(abs(excess_usd)), budget=usd(budget_usd))


def faults(one: Placed, budget_usd: float) -> str:
    """What stands against a plan. Empty if nothing does."""
    said = [_("Over budget")] if one.score.excess_usd(budget_usd) > 0 else []
    said += [_("Beaten by {number}").format(number=one.beaten_by)] if one.beaten_by else []
    return " · ".join(said)


def verdict(board: Sequence[Placed], budget_usd: float) -> str:
    """Which plan avoids most within the budget."""
    within = [one for one in board if one.score.excess_usd(budget_usd) <= 0]
    if not within:
        return _("Every plan is over the budget.")
    if within[0].score.avoided_tco2 <= 0:
        return _("No plan within the budget avoids any emission.")
    return _("Within the budget, “{name}” avoids most: {amount} CO₂.").format(
        name=within[0].plan.label, amount=tonnes(within[0].score.avoided_tco2)
    )


def board_table(board: Sequence[Placed]) -> pd.DataFrame:
    rows = pd.DataFrame([{"plan": placed.label, **placed.score.totals} for placed in board])
    return labelled(rows[["plan", *OF_A_GROUP]])
