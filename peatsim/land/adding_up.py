"""The rows of a table are added up only if all are peat, and of one time and one scenario."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

import pandas as pd

from peatsim.errors import quoted
from peatsim.i18n import N_, _
from peatsim.land.names import is_peat
from peatsim.land.strata_columns import STRATA_COLUMNS
from peatsim.reading.tables import Choice, Column, ColumnKind, Options, Question, Table, units
from peatsim.reading.tables.cells import as_text
from peatsim.reading.tables.matching import filter_choices
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.rows import A_SUM, Body, is_summary

_YEAR = re.compile(r"(?<![\d.,])(?:19|20)\d\d(?![\d.,]?\d)")
_SCENARIO = re.compile(r"\b(?:bau|business as usual|baseline|s[ck]enario)\b", re.IGNORECASE)
_ITEM_NUMBER = re.compile(r"\d+(?:\.\d+)*|")
_PEAT_OR_NOT = re.compile(
    r"(?:tanah |lahan )?(?:non|not|bukan)?\W?(?:peat|gambut)(?: ?land| soil)?$", re.IGNORECASE
)


def _text(key: str, label: str, aliases: str) -> Column:
    return Column(key, label, aliases, ColumnKind.TEXT, fill_down=key != "soil")


SOIL = _text(
    "soil",
    N_("Kind of soil"),
    "soil, soil type, soil class, soil order, land type, peat, is peat, peatland, tanah, "
    "jenis tanah, tipe tanah, ordo tanah, jenis lahan, tipe lahan, gambut, lahan gambut",
)
_TIME = _text("year", N_("Year"), "year, tahun, yr, thn, period, periode, date, tanggal, time")
_CASE = _text("scenario", N_("Scenario"), "scenario, skenario, case, alternative, option, opsi")
# Columns that may set rows apart. Under any header, one is known by such a share of such values.
DIVISIONS = {
    _TIME: (_YEAR.match, 1.0),
    _CASE: (_SCENARIO.search, 0.25),
    SOIL: (_PEAT_OR_NOT.match, 0.25),
}
_PEAT_SHARE = Column(
    "peat_share",
    N_("Share that is peat"),
    "peat share, =peat [unit], =peat area [unit], =peat cover [unit], =peatland [unit], "
    "proporsi gambut, persentase gambut, =gambut [unit], =luas gambut [unit]",
    units=units.PERCENT,
    typical=(1.01, 100),
    possible=(0, 100),
)
TABLE_COLUMNS = (*STRATA_COLUMNS, *DIVISIONS, _PEAT_SHARE)


def leave_out_sums(body: Body, cover_headers: Sequence[str]) -> Body:
    """Without rows such as "Siak, Total", nor a class "2." that stands above its "2.1."."""
    first_columns = list(body.cells.values())[:3]
    sums = set(filter(is_summary, set().union(*first_columns)))
    is_sum = [not sums.isdisjoint(row) for row in zip(*first_columns, strict=True)]
    numbered = [header for header in body.cells if units.squash(header) in ("no", "code", "kode")]
    for header in (*cover_headers[:1], *numbered):
        numbers = map(cache(lambda c: _ITEM_NUMBER.findall(as_text(c))[0]), body.cells[header])
        for place, (number, below) in enumerate(pairwise(numbers)):
            is_sum[place] |= below == f"{number}.1"
    return body.without(is_sum, _(A_SUM))


def name_sections(body: Body, titles: Sequence[str]) -> None:
    """Where lone cells such as "Year 2020" head blocks of rows, a new column holds them."""
    filled = (
        [cell for cell in row if cell != ""] for row in zip(*body.cells.values(), strict=True)
    )
    lone = [as_text(row[0]) if len(row) == 1 else "" for row in filled]
    for column, pattern in ((_TIME, _YEAR), (_CASE, _SCENARIO)):
        heads = [text if pattern.search(text) else "" for text in lone]
        if any(heads):
            heads[0] = heads[0] or "".join(titles[-1:])
            body.cells.setdefault(_(column.label), list(heads))


def check_adds_up(rows: pd.DataFrame, table: Table, options: Options) -> None:
    """Raises ``Question`` unless these rows of the table belong together, or the user says so."""
    headers = {reading.column.key: reading.headers[0] for reading in table.readings}
    for key in (column.key for column in DIVISIONS if column.key in headers):
        values = list(rows[key].unique())
        is_picked = any(
            rule.operator == "=" and units.squash(rule.header) == units.squash(headers[key])
            for rule in options.filters
        )
        if len(values) > 1 and not is_picked and not (key == "soil" and all(map(is_peat, values))):
            wording = _(
                "{header} holds {values}. Land is added up only if it is all peat, and of one time"
                " and one scenario. Which rows count?"
            )
            every, *each = filter_choices(headers[key], ["*", *values], options)
            raise Question(
                wording.format(header=quoted(headers[key]), values=listed(values, 6)),
                [replace(every, label=_("All of them")), *each],
            )
    if (header := headers.get(_PEAT_SHARE.key)) and _PEAT_SHARE.key not in options.columns:
        raise Question(
            _("Is {header} the share of each row's area that is peat?").format(
                header=quoted(header)
            ),
            [
                Choice(_("Yes: count only that share"), "columns", (header,), _PEAT_SHARE.key),
                Choice(_("No: the areas are all peat"), "columns", (), _PEAT_SHARE.key),
            ],
        )
