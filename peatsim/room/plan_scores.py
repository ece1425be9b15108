"""What each group's plan achieves and costs, and which plans are beaten on both."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.definitions.arrays import ratio
from peatsim.i18n import _
from peatsim.plans.measures import Plan
from peatsim.plans.outcome import outcome_of
from peatsim.plans.ready import Lever, lever_of
from peatsim.plans.rows import summed
from peatsim.plans.simulation import Simulation

# Sums of the same land in another order differ by less than this share.
_NOISE = 1e-9


class Score(NamedTuple):
    """A group's whole plan, whatever the budget, as the board shows it.

    Attributes:
        totals: Its ``Outcome.totals``.
        by_bearer: The same figures in the order of ``bearer_names``.
        lever_pct: (parcel, lever): whole per cents, for the map.
    """

    totals: Mapping[str, float]
    by_bearer: pd.DataFrame
    lever_pct: NDArray[np.uint8]

    @property
    def avoided_tco2(self) -> float:
        return self.totals["avoided_tco2"]

    @property
    def cost_usd(self) -> float:
        return self.totals["cost_usd"]

    def beats(self, other: "Score") -> bool:
        """It is better on tonnes or on cost, and no worse on the other."""
        pairs = (self.avoided_tco2, other.avoided_tco2), (other.cost_usd, self.cost_usd)
        gains = [(more - less) / max(abs(more), abs(less), 1) for more, less in pairs]
        return min(gains) > -_NOISE and max(gains) > _NOISE

    def excess_usd(self, budget_usd: float) -> float:
        """By how much it is over the budget; below 0, what it leaves."""
        return self.cost_usd - budget_usd


def bearer_names(simulation: Simulation) -> list[str]:
    """The zones, among which a plan's cost is split."""
    return [name or _("In no zone") for name in simulation.parcels.zone_names]


def score_of(simulation: Simulation, plan: Plan) -> Score:
    """For a plan of levers alone. Levers that share land share its stripes."""
    outcome = outcome_of(simulation, plan, simulation.settings)
    parcel_ha = simulation.parcels.area_ha
    transfers, parcels = outcome.allocation.transfers, simulation.parcels
    levers = np.array([lever_of(measure, simulation.settings.work) for measure in plan.measures])
    is_lever = np.array([levers[transfers.measure] == lever.value for lever in Lever], bool)
    lever_ha = summed(transfers.parcel, is_lever * outcome.changed_ha, len(parcel_ha))
    changed_ha = outcome.sums(transfers.parcel, len(parcel_ha))["planned_ha"].to_numpy()
    lever_pct = 100 * ratio(lever_ha, lever_ha.sum(axis=0)) * changed_ha / parcel_ha
    by_bearer = outcome.sums(parcels.zone[transfers.parcel], len(parcels.zone_names))
    return Score(outcome.totals, by_bearer, np.rint(lever_pct).astype(np.uint8).T)


class Placed(NamedTuple):
    """A plan on the board. Maps, charts and the brief know it by its ``number``."""

    number: int
    entry: str
    plan: Plan
    score: Score
    # The number of the plan that avoids most among those that beat it.
    beaten_by: int | None

    @property
    def label(self) -> str:
        return f"{self.number}. {self.plan.label}"


def placed(plans: Mapping[str, Plan], score: Callable[[Plan], Score]) -> list[Placed]:
    """``plans`` are by entry. The one that avoids most comes first."""
    found = [(entry, plan, score(plan)) for entry, plan in plans.items()]
    found.sort(key=lambda row: (-round(row[2].avoided_tco2, 3), row[2].cost_usd, row[1].name))

    def beaten_by(own: Score) -> int | None:
        return next((at for at, other in enumerate(found, 1) if other[2].beats(own)), None)

    return [Placed(at, *row, beaten_by(row[2])) for at, row in enumerate(found, 1)]
