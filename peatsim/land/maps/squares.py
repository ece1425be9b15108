"""Lettered squares, which serve as the zones of a map that has none."""

import math
from string import ascii_uppercase

import numpy as np

from peatsim.reading.geodata.grid import Cells, Classes

MOST_SQUARES = 40


def lettered_squares(land: Cells) -> Classes:
    """Equal squares over the ``land``, lettered from the west and numbered from the north.

    They depend on those cells alone. A square with none of them is no zone.

    >>> lettered_squares(np.array([[True, False], [True, True]])).names
    ('A1', 'A2', 'B2')
    """
    rows, columns = (np.flatnonzero(land.any(axis=axis)) for axis in (1, 0))
    within = land[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    height, width = within.shape
    side = math.ceil(max(math.sqrt(within.sum() / MOST_SQUARES), width / len(ascii_uppercase)))
    while True:
        strips = np.logical_or.reduceat(within, np.arange(0, width, side), axis=1)
        has_land = np.logical_or.reduceat(strips, np.arange(0, height, side), axis=0)
        if has_land.sum() <= MOST_SQUARES:
            break
        side += math.ceil(side / 10)
    places = np.argwhere(has_land.T)
    # The last row and column stand for all that lies outside the squares.
    numbers = np.full(np.add(has_land.shape, 1), -1, np.int32)
    numbers[places[:, 1], places[:, 0]] = np.arange(len(places))
    down = ((np.arange(land.shape[0]) - rows[0]) // side).clip(-1, has_land.shape[0])
    across = ((np.arange(land.shape[1]) - columns[0]) // side).clip(-1, has_land.shape[1])
    names = tuple(f"{ascii_uppercase[column]}{row + 1}" for column, row in places)
    return Classes(numbers[np.ix_(down, across)], names)
