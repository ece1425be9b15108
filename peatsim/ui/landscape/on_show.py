"""What the page shows in one run."""

from dataclasses import dataclass

from peatsim.charts.maps import Atlas
from peatsim.plans.answer_words import left_out_sentence
from peatsim.plans.notices import study_notices
from peatsim.plans.outcome import Outcome
from peatsim.plans.study import Study
from peatsim.reading.tables.table import left_out_notices
from peatsim.ui.landscape.plan_book import PlanBook
from peatsim.ui.landscape.state import LandscapeState


@dataclass(frozen=True, eq=False)
class OnShow:
    """Views take this. ``atlas`` is None for a table, and ``origin`` says whose land this is."""

    state: LandscapeState
    book: PlanBook
    study: Study
    atlas: Atlas | None
    origin: str
    # What was assumed when the land was read.
    reading_notes: tuple[str, ...]

    @property
    def outcome(self) -> Outcome:
        """That of the chosen plan, as far as the budget goes."""
        return self.study.answer.outcome

    def warnings(self) -> list[str]:
        """About the land and all the plans. Slow, so only for when they are asked for."""
        return [*self.reading_notes, *study_notices(self.study)]

    def notes(self) -> list[str]:
        """For a file: the warnings, and what the page itself says of the land that it lacks."""
        simulation = self.study.simulation
        faults = left_out_notices(simulation.strata.left_out)
        return list(filter(None, [left_out_sentence(simulation.land), *faults, *self.warnings()]))
