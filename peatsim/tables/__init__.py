"""The one reader of users' tables. ``peatsim.tables.write`` writes CSV and xlsx."""

from peatsim.tables import units
from peatsim.tables.columns import Column, Kind
from peatsim.tables.limits import MAX_FILE_BYTES, MAX_ROWS
from peatsim.tables.options import Choice, Options, Question, Questions, RowFilter
from peatsim.tables.reader import read_table
from peatsim.tables.table import LeftOut, Reading, Table

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_ROWS",
    "Choice",
    "Column",
    "Kind",
    "LeftOut",
    "Options",
    "Question",
    "Questions",
    "Reading",
    "RowFilter",
    "Table",
    "read_table",
    "units",
]
