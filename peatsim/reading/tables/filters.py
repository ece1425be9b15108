"""Apply a user's row filters."""

import math
import operator
from fnmatch import fnmatchcase

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.tables.cells import Cell, as_text, decimal_marks, read_number
from peatsim.reading.tables.options import RowFilter

_ORDERINGS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def passes(values: list[Cell], rule: RowFilter, decimal: str | None) -> list[bool]:
    """
    >>> passes(["ORG-IN", "MIN-EX", ""], RowFilter("Use", "=", "*-in"), None)
    [True, False, False]
    """
    distinct = set(values)
    if rule.operator in ("=", "!="):
        literal = rule.value.casefold().replace("[", "[[]").replace("?", "[?]")
        patterns = [pattern.strip() for pattern in literal.split("|")]
        met = {c for c in distinct for p in patterns if fnmatchcase(as_text(c).casefold(), p)}
        return [(cell in met) == (rule.operator == "=") for cell in values]
    decimal = decimal or ("," if decimal_marks(distinct) == {","} else ".")
    bound = _number(rule.value, decimal)
    if math.isnan(bound) or rule.operator not in _ORDERINGS:
        wording = _("The filter {value} should compare a number, like Depth<=100.")
        raise InputError(wording.format(value=quoted(rule)))
    met = {cell for cell in distinct if _ORDERINGS[rule.operator](_number(cell, decimal), bound)}
    return [cell in met for cell in values]


def _number(cell: Cell, decimal: str) -> float:
    """NaN, which meets no comparison, for anything else."""
    try:
        return read_number(cell, decimal)[0]
    except ValueError:
        return math.nan
