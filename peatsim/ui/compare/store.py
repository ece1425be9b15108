"""The session's comparison. Every change goes through ``keep``, so it can be undone and shared."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison, starting_comparison
from peatsim.scenario import Scenario
from peatsim.scenario.presets import preset
from peatsim.ui import state
from peatsim.ui.memory import kept_or_made
from peatsim.ui.state import History, Slot

_token_of = lru_cache(maxsize=64)(saving.to_token)


@dataclass
class Session:
    history: History[Comparison]
    # The scenario being edited, and the alternative whose answer is shown.
    edited: int = 1
    shown: int = 1
    # Shown once, above the answer.
    problems: list[str] = field(default_factory=list)

    @property
    def comparison(self) -> Comparison:
        return self.history.now

    def select(self, position: int) -> None:
        last = len(self.comparison.alternatives)
        self.edited = min(position, last)
        self.shown = min(self.edited or self.shown or 1, last)

    def keep(self, comparison: Comparison, select: int | None = None) -> None:
        self.history.keep(comparison)
        self.select(self.edited if select is None else select)
        self.write_address()

    def attempt(self, make: Callable[[Comparison], Comparison], select: int | None = None) -> None:
        try:
            self.keep(make(self.comparison), select)
        except InputError as error:
            self.problems.append(str(error))

    def write_address(self) -> str | None:
        """Returns the reason, if the address cannot hold the comparison."""
        try:
            state.carry(saving.COMPARISON_PARAMETER, _token_of(self.comparison))
        except InputError as error:
            state.carry(saving.COMPARISON_PARAMETER, None)
            return str(error)
        return None

    @property
    def holds_our_example(self) -> bool:
        """Whether the only alternative is the one that we chose, and so no work of the user's."""
        ours = starting_comparison(self.comparison.baseline)
        return self.comparison.alternatives == ours.alternatives

    def add(self, scenario: Scenario) -> None:
        self.attempt(lambda now: now.with_added(scenario), len(self.comparison.scenarios))

    def receive(self, scenario: Scenario) -> None:
        """From another page. One that is here already is only chosen."""
        if scenario in self.comparison.alternatives:
            self.select(self.comparison.alternatives.index(scenario) + 1)
        else:
            self.add(scenario)

    def set_baseline(self, baseline: Scenario) -> None:
        if self.holds_our_example:
            self.keep(replace(starting_comparison(baseline), terms=self.comparison.terms))
        else:
            self.keep(self.comparison.with_baseline(baseline))


def _opening_session() -> Session:
    opening = Session(History(starting_comparison(preset("guidebook"))))
    if token := state.carried(saving.COMPARISON_PARAMETER):
        try:
            opening.history.now = saving.from_token(token)
        except InputError as error:
            instead = _("{problem} The guidebook's example is shown instead.")
            opening.problems.append(instead.format(problem=error))
    return opening


def session() -> Session:
    return kept_or_made(state.CARRIED_PARAMETERS[saving.COMPARISON_PARAMETER], _opening_session)


@dataclass(frozen=True)
class Place(Slot):
    """A position in the comparison, as a slot that the editor's widgets can work on.

    A browser that lags behind may still use the widgets of a position that has been removed.
    """

    position: int

    @property
    def scenario(self) -> Scenario:
        return session().comparison.scenarios[: self.position + 1][-1]

    def open(self, scenario: Scenario) -> None:
        """Only the baseline is ever replaced as a whole."""
        session().set_baseline(scenario)

    def apply(self, make: Callable[[Comparison, int], Comparison]) -> None:
        """``make`` is given the comparison and this position."""
        now = session()
        if self.position < len(now.comparison.scenarios):
            now.keep(make(now.comparison, self.position))

    def decide(self, key: str, value: object) -> None:
        self.apply(partial(Comparison.with_decisions, values={key: value}))

    def change(self, values: Mapping[str, object], place: str = "") -> bool:
        try:
            self.apply(partial(Comparison.edited, values=values))
        except InputError as error:
            self.refuse(error, place)
            return False
        return True
