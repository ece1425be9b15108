"""Long work in passes, on two threads, with its progress."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeAlias, TypeVar

Item = TypeVar("Item")
Done = TypeVar("Done")
# It is told the share of the work that is done, now and then.
Progress: TypeAlias = Callable[[float], object]

# NumPy lets a second pass work meanwhile. Each holds a ledger, so more would cost memory.
_THREADS = 2


def unreported(share: float) -> None:
    """Progress that nobody watches."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """The progress of a stage that takes the whole from ``start`` to ``end``."""
    return lambda share: progress(start + (end - start) * share)


def each(
    work: Callable[[Item], Done], items: Sequence[Item], progress: Progress = unreported
) -> Iterator[Done]:
    """As ``map``, on two threads."""
    pool = ThreadPoolExecutor(_THREADS)
    try:
        for count, done in enumerate(pool.map(work, items), 1):
            yield done
            progress(count / len(items))
    finally:
        # The page stops a run by raising from ``progress``.
        pool.shutdown(cancel_futures=True)
