"""Settle each column's unit: the user's word, then the header's, then the size of the values."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from peatsim.errors import InputError, quoted
from peatsim.formatting import plain
from peatsim.i18n import N_, _
from peatsim.reading.tables.matching import Match
from peatsim.reading.tables.options import Choice, Options, Question
from peatsim.reading.tables.parsing import Numbers
from peatsim.reading.tables.units import Unit, by_spelling, squash

CHOSEN = N_("as you chose")
STATED = N_("as the file says")
INFERRED = N_("judged from the values")
ASSUMED = N_("assumed")

# A header's unit is doubted only when the values lie this many times beyond the typical range.
_BENEFIT_OF_DOUBT = 3


def settle_unit(
    match: Match,
    numbers: Numbers,
    group: Sequence[tuple[Match, Numbers]],
    options: Options,
    earlier: Mapping[str, Any],
) -> tuple[Unit, str]:
    """The unit and where it came from.

    ``group`` holds the columns that share it, this one too; ``earlier`` those already converted.
    """
    column = match.column
    spellings = by_spelling(column.units)
    if name := options.units.get(column.key) or options.units.get(column.unit_group):
        if squash(name) not in spellings:
            raise InputError(
                _("{label} cannot be in {unit}. Use one of: {units}.").format(
                    label=_(column.label),
                    unit=quoted(name),
                    units=", ".join(unit.name for unit in column.units),
                )
            )
        return spellings[squash(name)], CHOSEN
    if match.unit and match.unit not in spellings:
        raise _not_understood(match)

    agreeing = _agreeing(match, numbers, earlier)
    if match.unit:
        stated = spellings[match.unit]
        if stated in (agreeing or ()):
            return stated, STATED
        size = _size(match, [values for other, values in group if other.unit in ("", match.unit)])
        likelier = [unit for unit in column.units if unit.usual and _fits(match, size, unit)]
        if likelier and not _fits(match, size, stated, _BENEFIT_OF_DOUBT):
            raise _question(match, size, [stated, *likelier])
        return stated, STATED

    in_cells = set(numbers.factor[~np.isnan(numbers.factor)])
    nearby = {unit for unit in column.units if unit.factor in in_cells} or {
        spellings[other.unit] for other, _values in group if other.unit in spellings
    }
    if len(nearby) == 1:
        return nearby.pop(), STATED
    size = _size(match, [values for other, values in group if not other.unit])
    if agreeing is not None:
        likely = [unit for unit in agreeing if unit.usual] or agreeing
        first = column.units[0]
        if len(likely) == 1 and not likely[0].usual and _fits(match, size, first):
            # The other column may be the one that is wrong.
            raise _question(match, size, [*likely, first])
        if len(likely) == 1:
            return likely[0], INFERRED
    return _by_size(match, size)


def _agreeing(match: Match, numbers: Numbers, earlier: Mapping[str, Any]) -> list[Unit] | None:
    """The units in which the values agree with other columns; None if nothing can tell."""
    column, size = match.column, _size(match, [numbers])
    if column.agrees is None:
        return None
    verdicts = {unit: column.agrees(numbers.low * unit.factor, earlier) for unit in column.units}
    if None in verdicts.values():
        return None
    return [u for u, agrees in verdicts.items() if agrees and size * u.factor <= column.possible[1]]


def _by_size(match: Match, size: float) -> tuple[Unit, str]:
    column = match.column
    fitting = [unit for unit in column.units if _fits(match, size, unit)]
    usual = [unit for unit in fitting if unit.usual]
    if len(usual) > 1:
        raise _question(match, size, usual)
    if usual:
        return usual[0], INFERRED
    too_large = column.typical is not None and size > column.typical[1]
    if fitting and too_large and size > column.possible[1]:
        return fitting[0], INFERRED
    if fitting and too_large:
        raise _question(match, size, [column.units[0], *fitting])
    return column.units[0], ASSUMED


def _size(match: Match, columns: Sequence[Numbers]) -> float:
    """A large value of those without a unit of their own; not the largest, which may be a slip."""
    values = np.abs(
        np.concatenate([end[np.isnan(n.factor)] for n in columns for end in (n.low, n.high)])
    )
    values = values[np.isfinite(values) & (values > 0)]
    if not values.size:
        return 0.0
    # Depths run up from zero, so even in a short table it is the deep end that tells.
    deep_end = bool(match.column.unit_group)
    return float(np.quantile(values, 0.9, method="higher" if deep_end else "lower"))


def _fits(match: Match, size: float, unit: Unit, slack: float = 1) -> bool:
    typical = match.column.typical
    return typical is not None and typical[0] / slack <= size * unit.factor <= typical[1] * slack


def _not_understood(match: Match) -> Question:
    column = match.column
    key = column.unit_group or column.key
    choices = [Choice(_(unit.name), "units", unit.name, key) for unit in column.units]
    if not (column.required or column.several):
        choices.append(Choice(_("Do not use this column"), "columns", (), column.key))
    wording = _(
        "The unit of {header} is not understood. Which unit are its values in? If it is none of"
        " these, convert them in the file."
    )
    return Question(wording.format(header=quoted(match.headers[0])), choices)


def _question(match: Match, size: float, units: Sequence[Unit]) -> Question:
    column = match.column
    key = column.unit_group or column.key
    return Question(
        _("Column {header} has values such as {value}. Which unit are they in?").format(
            header=quoted(match.headers[0]), value=plain(size)
        ),
        (Choice(_(unit.name), "units", unit.name, key) for unit in units),
    )
