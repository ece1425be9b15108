"""Several plans on one landscape, of which one is the answer."""

from dataclasses import dataclass
from functools import cached_property

from peatsim.formatting import told_apart
from peatsim.plans.budget import PlanResult
from peatsim.plans.measures import Plan
from peatsim.plans.outcome import outcome_of
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation


@dataclass(frozen=True, eq=False)
class Study:
    """The page, the map, the brief, the workbook, the terminal and the JSON are views of this.

    It is cheap to make once ``simulation.prepare(plans)`` has run.

    Attributes:
        plans: At least one, which may be empty.
        settings: With the budget and the prices. Their ``physical`` part is the simulation's.
        chosen: The place of the plan that is the answer.
    """

    simulation: Simulation
    plans: tuple[Plan, ...]
    settings: Settings
    chosen: int = 0

    def _result(self, place: int) -> PlanResult:
        return PlanResult(outcome_of(self.simulation, self.plans[place], self.settings))

    @cached_property
    def answer(self) -> PlanResult:
        """The chosen plan's result. Its ``outcome`` is what the budget pays for."""
        return self._result(self.chosen)

    @cached_property
    def results(self) -> list[PlanResult]:
        """Each plan's result, in the order of the plans."""
        places = range(len(self.plans))
        return [self.answer if place == self.chosen else self._result(place) for place in places]

    @property
    def has_measures(self) -> bool:
        """Whether any plan does something. If none does, the answer is the baseline."""
        return any(plan.measures for plan in self.plans)

    @property
    def exceeds_budget(self) -> bool:
        """Whether the budget cuts some plan short."""
        return any(result.exceeds_budget for result in self.results)

    @property
    def names(self) -> list[str]:
        """Distinct, whatever the plans are called."""
        return told_apart(plan.label for plan in self.plans)

    @property
    def name(self) -> str:
        """That of the chosen plan."""
        return self.names[self.chosen]
