"""Rows and columns of cells on the ground."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

M2_PER_HA = 10_000
# West, south, east, north.
Bounds: TypeAlias = tuple[float, float, float, float]
# True for some of the cells of a grid.
Cells: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Grid:
    """North is up, and row 0 is at the top. Lengths are in the projection's own unit.

    Attributes:
        crs: The projection, as "EPSG:32748" or WKT.
        cell_area_ha: One value, or an array that broadcasts to ``shape``.

    >>> grid = Grid.in_metres("EPSG:32748", 500_000, 9_900_000, 100, (2, 3))
    >>> grid.bounds, grid.area_ha(np.ones((2, 3), bool))
    ((500000, 9899800, 500300, 9900000), 6.0)
    """

    crs: str
    west: float
    north: float
    cell_width: float
    cell_height: float
    shape: tuple[int, int]
    cell_area_ha: NDArray[np.float64]

    @classmethod
    def in_metres(
        cls, crs: str, west: float, north: float, cell_size_m: float, shape: tuple[int, int]
    ) -> "Grid":
        """Square cells, in a projection that keeps areas."""
        area_ha = np.array(cell_size_m**2 / M2_PER_HA)
        return cls(crs, west, north, cell_size_m, cell_size_m, shape, area_ha)

    @property
    def transform(self) -> tuple[float, float, float, float, float, float]:
        """From column and row to x and y, in the order of ``rasterio.Affine``."""
        return self.cell_width, 0.0, self.west, 0.0, -self.cell_height, self.north

    @property
    def bounds(self) -> Bounds:
        rows, columns = self.shape
        south, east = self.north - rows * self.cell_height, self.west + columns * self.cell_width
        return self.west, south, east, self.north

    @property
    def areas_ha(self) -> NDArray[np.float64]:
        """Of every cell."""
        return np.broadcast_to(self.cell_area_ha, self.shape)

    @cached_property
    def cell_size_m(self) -> float:
        """The side of a square as large as the average cell, in degrees too."""
        return float(np.sqrt(self.cell_area_ha.mean() * M2_PER_HA))

    def area_ha(self, where: NDArray[np.bool_]) -> float:
        return float(self.areas_ha.sum(where=where))


@dataclass(frozen=True, eq=False)
class Classes:
    """Each cell's place in ``names``, or -1 where the map has nothing."""

    index: NDArray[np.int32]
    names: tuple[str, ...]

    def areas_ha(self, grid: Grid, where: NDArray[np.bool_] | bool = True) -> NDArray[np.float64]:
        """By class."""
        counted = (self.index >= 0) & where
        sums = np.bincount(self.index[counted], grid.areas_ha[counted], len(self.names))
        return sums.astype(float)

    def renamed(self, names: Sequence[str]) -> "Classes":
        """Classes of one name become one, and a class with no name becomes nothing.

        >>> Classes(np.array([0, 1, 2, -1]), ("1", "2", "3")).renamed(["a", "", "a"]).index
        array([ 0, -1,  0, -1], dtype=int32)
        """
        places = {name: place for place, name in enumerate(dict.fromkeys(filter(None, names)))}
        index = self.spread((places.get(name, -1) for name in names), -1)
        return Classes(index.astype(np.int32), tuple(places))

    def spread(self, by_class: Iterable[float], nothing: float) -> NDArray[Any]:
        """A value for each cell."""
        values: NDArray[Any] = np.array([*by_class, nothing])[self.index]
        return values
