"""What each group's plan achieves and costs, and which plans are beaten on both."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from peatsim.definitions.arrays import ratio
from peatsim.plans.measures import Plan
from peatsim.plans.outcome import outcome_of
from peatsim.plans.ready import Lever, lever_of
from peatsim.plans.rows import summed
from peatsim.plans.simulation import Simulation


class Score(NamedTuple):
    """A group's whole plan, whatever the budget, as the board shows it.

    Attributes:
        totals: Its ``Outcome.totals``.
        lever_pct: (parcel, lever): whole per cents, for the map.
    """

    totals: Mapping[str, float]
    lever_pct: NDArray[np.uint8]

    @property
    def avoided_tco2(self) -> float:
        return self.totals["avoided_tco2"]

    @property
    def cost_usd(self) -> float:
        return self.totals["needed_usd"]

    @property
    def rounded(self) -> tuple[int, int]:
        """Whole tonnes and dollars, since sums of the same land in another order may differ."""
        return round(self.avoided_tco2), round(self.cost_usd)

    def beats(self, other: "Score") -> bool:
        """It is better on tonnes or on cost, and no worse on the other."""
        (tco2, usd), (other_tco2, other_usd) = self.rounded, other.rounded
        return tco2 >= other_tco2 and usd <= other_usd and self.rounded != other.rounded

    def rank(self, budget_usd: float) -> tuple[bool, int, int]:
        """The less the better. It starts with whether the plan is over the budget."""
        return self.excess_usd(budget_usd) > 0, -self.rounded[0], self.rounded[1]

    def excess_usd(self, budget_usd: float) -> float:
        """By how much it is over the budget; below 0, what it leaves."""
        return round(self.cost_usd - budget_usd)


def score_of(simulation: Simulation, plan: Plan) -> Score:
    """For a plan of levers alone. Levers that share land share its stripes."""
    outcome = outcome_of(simulation, plan, simulation.settings)
    parcel_ha = simulation.parcels.area_ha
    transfers = outcome.allocation.transfers
    levers = np.array([lever_of(measure, simulation.settings.work) for measure in plan.measures])
    is_lever = np.array([levers[transfers.measure] == lever.value for lever in Lever], bool)
    lever_ha = summed(transfers.parcel, is_lever * outcome.changed_ha, len(parcel_ha))
    changed_ha = outcome.sums(transfers.parcel, len(parcel_ha))["planned_ha"].to_numpy()
    lever_pct = 100 * ratio(lever_ha, lever_ha.sum(axis=0)) * changed_ha / parcel_ha
    return Score(outcome.totals, np.rint(lever_pct).astype(np.uint8).T)


class Placed(NamedTuple):
    """A plan on the board. Maps, charts and the brief know it by its ``number``.

    Attributes:
        number: Its place. Plans with the same tonnes and cost share one.
        beaten_by: The number of the plan that avoids most among those that beat it.
    """

    number: int
    entry: str
    plan: Plan
    score: Score
    is_over_budget: bool
    beaten_by: int | None

    @property
    def wins(self) -> bool:
        """No plan within the budget does better, and it does some good."""
        return self.number == 1 and not self.is_over_budget and self.score.avoided_tco2 > 0

    @property
    def label(self) -> str:
        return f"{'★ ' * self.wins}{self.number}. {self.plan.label}"


def placed(
    plans: Mapping[str, Plan], score_of: Callable[[Plan], Score], budget_usd: float
) -> list[Placed]:
    """``plans`` are by entry. Those within the budget come first, and then by their tonnes."""
    scores = {entry: score_of(plan) for entry, plan in plans.items()}
    ranks = {entry: score.rank(budget_usd) for entry, score in scores.items()}
    order = sorted(plans, key=lambda entry: (ranks[entry], plans[entry].name))
    numbers = {entry: 1 + sum(rank < ranks[entry] for rank in ranks.values()) for entry in order}

    def on_board(entry: str) -> Placed:
        own = scores[entry]
        beaten_by = next((numbers[other] for other in order if scores[other].beats(own)), None)
        return Placed(numbers[entry], entry, plans[entry], own, ranks[entry][0], beaten_by)

    return list(map(on_board, order))
