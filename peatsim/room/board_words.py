"""The groups' plans as sentences and a table, for the board, the phones and the day's brief."""

from collections.abc import Sequence

import pandas as pd

from peatsim.formatting import percent, tonnes, usd
from peatsim.i18n import N_, _
from peatsim.plans.figures import OF_A_GROUP
from peatsim.plans.result_tables import labelled
from peatsim.room.plan_scores import Placed, Score

WHAT_COST_HOLDS = N_(
    "The cost is restoration, monitoring and the crop income given up, at present value. Sales of"
    " credits and what owners gain are not taken off."
)


def figures(score: Score) -> dict[str, str]:
    """By label."""
    avoided = _("Avoided CO₂") if score.avoided_tco2 >= 0 else _("Added CO₂")
    return {
        avoided: tonnes(abs(score.avoided_tco2)),
        _("Cost"): usd(score.cost_usd),
        _("Crop income given up"): usd(score.totals["lost_income_usd"]),
    }


def against_budget(score: Score, budget_usd: float) -> str:
    excess_usd = score.excess_usd(budget_usd)
    wording = (
        _("{amount} over the budget of {budget}")
        if excess_usd > 0
        else _("{amount} left of {budget}")
    )
    return wording.format(amount=usd(abs(excess_usd)), budget=usd(budget_usd))


def faults(placed: Placed) -> str:
    """What stands against a plan. Empty if nothing does."""
    said = [_("Over budget")] * placed.is_over_budget
    said += [_("Beaten by {number}").format(number=placed.beaten_by)] * bool(placed.beaten_by)
    return " · ".join(said)


def nearness(placed: Placed, best: Score) -> str:
    """How near a plan came to the best. One that is over the budget is no match for it."""
    if placed.is_over_budget or best.avoided_tco2 <= 0:
        return faults(placed)
    return _("{share} of the best").format(
        share=percent(placed.score.avoided_tco2 / best.avoided_tco2)
    )


def verdict(board: Sequence[Placed]) -> str:
    """Which plan avoids most within the budget, or which tie for that."""
    if board[0].is_over_budget:
        return _("Every plan is over the budget.")
    if not (winners := [f"“{placed.plan.label}”" for placed in board if placed.wins]):
        return _("No plan within the budget avoids any emission.")
    wording = _("Within the budget, {names} avoids most: {amount} CO₂.")
    if len(winners) > 1:
        wording = _("Within the budget, {names} tie: each avoids {amount} CO₂.")
    return wording.format(names=", ".join(winners), amount=tonnes(board[0].score.avoided_tco2))


def board_table(board: Sequence[Placed]) -> pd.DataFrame:
    rows = pd.DataFrame([{"plan": placed.label, **placed.score.totals} for placed in board])
    return labelled(rows[["plan", *OF_A_GROUP]])
