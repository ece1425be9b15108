"""The one reader of users' tables.

``layout.find_layout`` finds the table in a file, and ``reader.read_layout`` reads its columns.
"""

from peatsim.reading.tables import units
from peatsim.reading.tables.columns import Column, ColumnKind
from peatsim.reading.tables.limits import MAX_FILE_BYTES, MAX_ROWS
from peatsim.reading.tables.options import Choice, Options, Question, Questions, RowFilter
from peatsim.reading.tables.table import LeftOut, Reading, Table

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "Choice",
    "Column",
    "ColumnKind",
    "LeftOut",
    "Options",
    "Question",
    "Questions",
    "Reading",
    "RowFilter",
    "Table",
    "units",
]
