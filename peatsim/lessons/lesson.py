"""What a lesson is: guess first, move one slider, see why. All its text is plain."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from peatsim.charts.base import Chart
from peatsim.charts.maps import MapPicture
from peatsim.scenario import Scenario


class Question(NamedTuple):
    """``right`` is a position among the ``choices``. The engine decides it."""

    story: str
    text: str
    choices: Sequence[str]
    right: int


class Lever(NamedTuple):
    """The slider. At ``start`` the answer cannot be seen; at ``goal`` it can."""

    label: str
    # With a place for {goal}.
    task: str
    low: int
    high: int
    step: int
    start: int
    goal: int

    def reached(self, value: int) -> bool:
        """At the goal or past it, so that nobody has to aim."""
        return value >= self.goal if self.goal > self.start else value <= self.goal


class View(NamedTuple):
    """What one position of the slider shows."""

    scenario: Scenario
    readings: Mapping[str, str]
    chart: Chart | MapPicture
    # Sums to check on a calculator.
    working: Sequence[str] = ()


class Explanation(NamedTuple):
    answer: str
    reasons: Sequence[str]
    to_discuss: str


@dataclass(frozen=True)
class Lesson:
    title: str
    # Keys of the glossary.
    terms: tuple[str, ...]
    lever: Lever
    question: Callable[[], Question]
    # Both take the slider's position, so that the answer is about what the chart shows.
    view: Callable[[int], View]
    explanation: Callable[[int], Explanation]


def nearest(values: Sequence[float], answer: float) -> int:
    """The position of the choice that lies nearest to the answer.

    >>> nearest([2, 8, 18, 50], 18.2)
    2
    """
    return min(range(len(values)), key=lambda position: abs(values[position] - answer))
