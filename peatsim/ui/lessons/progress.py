"""How far one user has come. It outlasts a reload, and a change of page or language."""

from dataclasses import dataclass, field

from peatsim.lessons.course import LESSONS
from peatsim.lessons.lesson import Lever
from peatsim.ui.memory import kept_or_made


@dataclass
class Attempt:
    lever: Lever
    value: int
    guess: int | None = None
    answered: bool = False

    def choose(self, guess: int) -> None:
        self.guess = guess

    def slide(self, value: int) -> None:
        self.value = value
        self.answered |= self.lever.reached(value)


def _fresh(position: int) -> Attempt:
    lever = LESSONS[position].lever
    return Attempt(lever, lever.start)


@dataclass
class Progress:
    position: int = 0
    attempts: list[Attempt] = field(default_factory=lambda: list(map(_fresh, range(len(LESSONS)))))

    def open(self, position: int) -> None:
        self.position = position

    def start_again(self) -> None:
        self.attempts[self.position] = _fresh(self.position)


def session_progress() -> Progress:
    return kept_or_made("lessons", Progress)
