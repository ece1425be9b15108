"""The room's guesses in the lessons. They last until the server stops."""

from collections import Counter
from threading import Lock

MAX_VOTERS = 500


class Tally:
    """A browser's first guess stands, since its second comes after it has seen the answer."""

    def __init__(self) -> None:
        self._guesses: dict[int, dict[str, int]] = {}
        self._lock = Lock()

    def vote(self, lesson: int, browser: str, choice: int) -> None:
        with self._lock:
            guesses = self._guesses.setdefault(lesson, {})
            if len(guesses) < MAX_VOTERS:
                guesses.setdefault(browser, choice)

    def counts(self, lesson: int) -> Counter[int]:
        """By the position of the choice, so that guesses in either language add up."""
        with self._lock:
            return Counter(self._guesses.get(lesson, {}).values())

    def clear(self, lesson: int) -> None:
        with self._lock:
            self._guesses.pop(lesson, None)
