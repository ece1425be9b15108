"""Settle each column's unit: the user's word, then the header's, then the size of the values."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from peatsim.errors import InputError, quoted
from peatsim.formatting import plain
from peatsim.i18n import N_, _
from peatsim.reading.tables.columns import ColumnKind
from peatsim.reading.tables.headers import words_in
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
_CODE_WORDS = {"class", "kelas", "code", "kode", "id", "category", "kategori", "score", "skor"}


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
            wording = _("{label} cannot be in {unit}. Use one of: {units}.")
            known = ", ".join(unit.name for unit in column.units)
            raise InputError(wording.format(label=_(column.label), unit=quoted(name), units=known))
        return spellings[squash(name)], CHOSEN
    if match.unit and match.unit not in spellings:
        wording = _(
            "The unit of {header} is not understood. Which unit are its values in? If it is none of"
            " these, convert them in the file."
        )
        raise _question(match, 0, column.units, wording)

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
        # Among cells such as "100-200 cm", a bare 4.5 may well be in metres.
        bare = numbers.low[np.isnan(numbers.factor) & (numbers.low == numbers.high)]
        least = float(bare[bare > 0].min(initial=np.inf)) if in_cells else np.inf
        others = [u for u in column.units if u.usual and u not in nearby and _fits(match, least, u)]
        if others and not column.unit_group:
            raise _question(match, least, [*others, *nearby])
        return nearby.pop(), STATED
    size = _size(match, [values for other, values in group if not other.unit])
    if _may_be_codes(match, numbers):
        wording = _(
            "Column {header} seems to hold class codes, such as {value}. Replace them by ranges,"
            " such as 100-200 cm. Or which unit are they in?"
        )
        raise _question(match, size, column.units[:2], wording)
    if agreeing is not None:
        likely = [unit for unit in agreeing if unit.usual] or agreeing
        first = column.units[0]
        if len(likely) == 1 and not likely[0].usual and _fits(match, size, first):
            # The other column may be the one that is wrong.
            raise _question(match, size, [*likely, first])
        if len(likely) == 1:
            return likely[0], INFERRED
    return _by_size(match, size)


def _may_be_codes(match: Match, numbers: Numbers) -> bool:
    """Class 2 read as 2 m looks plausible, and is wrong."""
    if match.column.kind is not ColumnKind.INTERVAL or _CODE_WORDS.isdisjoint(
        words_in(match.headers[0])
    ):
        return False
    return not ((numbers.low < numbers.high) | (numbers.low % 1 > 0)).any()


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


def _question(match: Match, size: float, units: Sequence[Unit], wording: str = "") -> Question:
    """Where any of its units may be meant, so may none: a column can then be left out."""
    column = match.column
    key = column.unit_group or column.key
    choices = [Choice(_(unit.name), "units", unit.name, key) for unit in units]
    if units is column.units and not (column.required or column.several):
        choices.append(Choice(_("Do not use this column"), "columns", (), column.key))
    wording = wording or _("Column {header} has values such as {value}. Which unit are they in?")
    return Question(wording.format(header=quoted(match.headers[0]), value=plain(size)), choices)
