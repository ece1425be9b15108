"""Decide which of a file's columns holds each wanted one."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.reading.tables.cells import Cell, as_text, is_missing, is_numeric
from peatsim.reading.tables.columns import Column, ColumnKind
from peatsim.reading.tables.headers import Fit, best_column, parse_header, unit_for
from peatsim.reading.tables.options import (
    Choice,
    Options,
    Question,
    RowFilter,
    listed,
    sample_text,
)
from peatsim.reading.tables.units import by_spelling, squash

Cells = dict[str, list[Cell]]
_SAMPLE_CELLS = 200
TAKEN_TO_BE = N_("{header} was taken to be {label}. Correct that if it is not.")


@dataclass(frozen=True)
class Match:
    """``unit`` is the spelling in the header; ``rivals`` are headers that fitted less well.

    It is ``loose`` if the header has words that the reader does not know.
    """

    column: Column
    headers: tuple[str, ...]
    unit: str = ""
    rivals: tuple[str, ...] = ()
    loose: bool = False


def find_header(wanted: str, headers: Sequence[str]) -> str:
    """The header that a user means, forgiving case, punctuation and a unit left off."""
    if wanted in headers:
        return wanted
    for form in (squash, lambda text: "".join(parse_header(text).words)):
        found = [header for header in headers if form(header) == squash(wanted)]
        if len(found) == 1:
            return found[0]
    raise InputError(
        _("There is no column {name}. The columns are: {headers}.").format(
            name=quoted(wanted), headers=listed(headers, 40)
        )
    )


def column_choice(column: Column, header: str, values: Iterable[Cell]) -> Choice:
    """The answer that reads ``column`` from ``header``, with a few of its different values."""
    texts = (as_text(cell) for cell in dict.fromkeys(islice(values, _SAMPLE_CELLS)))
    return Choice(header, "columns", (header,), column.key, sample_text(texts))


def column_question(column: Column, cells: Mapping[str, Iterable[Cell]]) -> Question:
    return Question(
        _("No column was recognised as {label}. Which one holds it?").format(
            label=quoted(_(column.label))
        ),
        (column_choice(column, *pair) for pair in cells.items()),
    )


def rivals_question(column: Column, cells: Mapping[str, Iterable[Cell]]) -> Question:
    choices = [column_choice(column, *pair) for pair in cells.items()]
    if not column.required:
        choices.append(Choice(_("None of them"), "columns", (), column.key))
    wording = _("Several columns could be {label}. Which one should be used?")
    return Question(wording.format(label=quoted(_(column.label))), choices)


def filter_choices(header: str, values: Iterable[str], options: Options) -> list[Choice]:
    """For each value of a column, the answer that keeps only its rows."""
    rules = (RowFilter(header, "=", value) for value in islice(values, _SAMPLE_CELLS))
    return [Choice(rule.value or "–", "filters", (*options.filters, rule)) for rule in rules]


def match_columns(
    cells: Cells,
    columns: Sequence[Column],
    options: Options,
    notices: list[str],
) -> list[Match]:
    chosen = _chosen(cells, columns, options)
    taken = {header for match in chosen.values() for header in match.headers}
    candidates: dict[str, list[tuple[str, Fit]]] = defaultdict(list)
    for header in cells:
        found = None if header in taken else best_column(header, columns)
        if found and found[0].key not in options.columns:
            column, fit = found
            share = _readable_share(cells[header], column.kind)
            if share is None:
                continue
            if share > (0.5 if fit.strange else 0) or (column.required and not fit.strange):
                candidates[column.key].append((header, fit))
            elif not fit.strange and not column.minor:
                notices.append(
                    _("Column {header} was not used: it holds text, not numbers.").format(
                        header=quoted(header)
                    )
                )
    for column in (match.column for match in chosen.values() if match.column.unless):
        if chosen.keys() >= set(column.unless):
            wording = _("{label} was not used: the other columns that you chose take its place.")
            notices.append(wording.format(label=_(column.label)))
        elif candidates.keys() >= set(column.unless):
            # The user's column comes before those that would have stood in for it.
            candidates = {key: fits for key, fits in candidates.items() if key not in column.unless}
    present = chosen.keys() | candidates.keys()
    matches = []
    for column in columns:
        if column.key in chosen:
            matches.append(chosen[column.key])
        elif column.unless and present.issuperset(column.unless):
            continue
        elif column.key in candidates:
            matches.append(_best(column, candidates[column.key], cells))
        elif column.required:
            raise column_question(column, cells)
    return matches


def _readable_share(values: list[Cell], kind: ColumnKind) -> float | None:
    """The share of a column's first values that are of the right kind; None if it has none."""
    given = (cell for cell in dict.fromkeys(values) if not is_missing(cell))
    takes_any = kind in (ColumnKind.TEXT, ColumnKind.DATE)
    readable = [takes_any or is_numeric(cell) for cell in islice(given, _SAMPLE_CELLS)]
    return sum(readable) / len(readable) if readable else None


def _chosen(cells: Cells, columns: Sequence[Column], options: Options) -> dict[str, Match]:
    by_key = {column.key: column for column in columns}
    chosen = {}
    for key, wanted in options.columns.items():
        if key not in by_key:
            wording = _("{name} is not something this table can hold. Use one of: {keys}.")
            raise InputError(wording.format(name=quoted(key), keys=", ".join(by_key)))
        headers = tuple(find_header(name, list(cells)) for name in wanted)
        if len(headers) > 1 and by_key[key].kind not in (ColumnKind.TEXT, ColumnKind.DATE):
            raise InputError(
                _("{label} is a number, so it comes from one column, not from {headers}.").format(
                    label=_(by_key[key].label), headers=listed(headers)
                )
            )
        if headers:
            found = best_column(headers[0], [by_key[key]])
            unit = found[1].unit if found else unit_for(parse_header(headers[0]), by_key[key])
            chosen[key] = Match(by_key[key], headers, unit)
    return chosen


def _best(column: Column, candidates: list[tuple[str, Fit]], cells: Cells) -> Match:
    def order(fit: Fit) -> tuple[int, ...]:
        has_odd_unit = fit.unit not in ("", *by_spelling(column.units))
        return fit.strange, has_odd_unit, fit.rank, fit.filler

    if column.kind is ColumnKind.TEXT:
        # Of two levels of class, the finer comes first.
        candidates = sorted(candidates, key=lambda pair: -len(set(cells[pair[0]])))
    (header, fit), *others = sorted(candidates, key=lambda pair: order(pair[1]))
    tied = [
        rival
        for rival, rival_fit in others
        if order(rival_fit) == order(fit) and cells[rival] != cells[header]
        # The same column in two units is no rival.
        if rival_fit.unit == fit.unit or parse_header(rival).words != parse_header(header).words
    ]
    if tied and column.kind is not ColumnKind.TEXT and not column.minor:
        raise rivals_question(column, {name: cells[name] for name in (header, *tied)})
    rivals = tuple(rival for rival, rival_fit in others if rival_fit.strange <= fit.strange)
    return Match(column, (header,), fit.unit, rivals, loose=fit.strange > 0)
