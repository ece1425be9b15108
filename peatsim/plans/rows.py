"""Tables whose columns are named, typed arrays, so that a whole landscape is handled at once."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.definitions.arrays import Flags, Floats, Integers


@dataclass(frozen=True, eq=False)
class Rows:
    """Each field of a subclass is an array whose last axis is the row, or is ``Rows`` itself."""

    @classmethod
    def combined(cls, combine: Callable[..., NDArray[Any]], *tables: Self) -> Self:
        """A table in which each array is ``combine`` of that same array in each of ``tables``."""

        def column(*same: Any) -> Any:
            is_table = isinstance(same[0], Rows)
            return same[0].combined(combine, *same) if is_table else combine(*same)

        columns = zip(*(vars(table).values() for table in tables), strict=True)
        return cls(*(column(*same) for same in columns))

    @classmethod
    def joined(cls, tables: Sequence[Self]) -> Self:
        """The rows of all ``tables``. An array with fewer leading entries repeats its last one."""

        def end_to_end(*arrays: NDArray[Any]) -> NDArray[Any]:
            if arrays[0].ndim == 2:
                entries = np.arange(max(map(len, arrays)))
                arrays = tuple(array.take(entries, axis=0, mode="clip") for array in arrays)
            return np.concatenate(arrays, axis=-1)

        return cls.combined(end_to_end, *tables)

    def arrays(self) -> Iterator[NDArray[Any]]:
        """Every array, with those of the tables inside this one."""
        for column in vars(self).values():
            yield from column.arrays() if isinstance(column, Rows) else [column]

    def __len__(self) -> int:
        return int(next(self.arrays()).shape[-1])

    def __getitem__(self, rows: Integers | Flags | slice) -> Self:
        return type(self)(
            *(own[rows] if isinstance(own, Rows) else own[..., rows] for own in vars(self).values())
        )


def distinct(*columns: NDArray[Any]) -> tuple[Integers, Integers]:
    """Group the rows that are alike in all ``columns``.

    Returns the first row of each group, and the group of every row.

    >>> distinct(np.array([5, 7, 5]), np.array([True, True, True]))
    (array([0, 1]), array([0, 1, 0]))
    """
    numbers = [pd.factorize(column)[0] if column.dtype == object else column for column in columns]
    table = np.ascontiguousarray(np.vstack(numbers).T, float) + 0.0
    groups = pd.factorize(table.view(f"V{8 * table.shape[1]}").ravel().astype(object))[0]
    return np.unique(groups, return_index=True)[1], groups


def summed(groups: Integers, values: NDArray[Any], count: int) -> Floats:
    """For each of ``count`` groups, the sum of its ``values`` along their last axis.

    >>> summed(np.array([2, 0, 2]), np.array([1, 10, 100]), 3)
    array([ 10.,   0., 101.])
    """
    sums = [np.bincount(groups, line, count) for line in np.atleast_2d(values)]
    return np.array(sums, float).reshape(*values.shape[:-1], count)
