"""Long work in passes, with its progress."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias, TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")
# It is told the share of the work that is done, now and then. The page stops a run by raising.
Progress: TypeAlias = Callable[[float], object]


def unreported(share: float) -> None:
    """Progress that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a stage that takes the whole from ``start`` to ``end``."""
    return lambda share: progress(start + (end - start) * share)


def each(work: Callable[[Item], Done], items: Sequence[Item], progress: Progress) -> Iterator[Done]:
    """As ``map``. A second thread gains nothing, since the engine's NumPy calls are so short."""
    for count, item in enumerate(items, 1):
        yield work(item)
        progress(count / len(items))
