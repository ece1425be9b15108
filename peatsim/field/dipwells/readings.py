"""The layouts of a dipwell sheet, each turned into a row for each reading."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from peatsim.errors import quoted
from peatsim.field.dipwells.dating import visit_in, without_unit
from peatsim.field.dipwells.dipwell_sheet import LevelSheet
from peatsim.field.dipwells.headings import without_serial_numbers, words_of
from peatsim.field.dipwells.layout import UNNAMED
from peatsim.field.findings import Findings
from peatsim.field.lookalikes import note_lookalikes
from peatsim.i18n import _
from peatsim.reading.tables import Options, Table
from peatsim.reading.tables.dates import is_date
from peatsim.reading.tables.parsing import parse_dates

_NO_READING = re.compile(
    r"(?:(?:data|sensor|logger|alat|reading|well|sumur|pipa) )?"
    r"(?:kosong|empty|no ?data|no reading|missing|not (?:read|measured|valid)|invalid|bad|error|"
    r"fault\w*|fail\w*|broken|offline|off|reject\w*|rusak|mati|hilang|rosak|tiada (?:data|bacaan)|"
    r"tidak (?:ada data|diukur|terbaca|valid|aktif)|vaci[oa]|sin datos?|faltante|vide|manquante?|"
    r"pas de donnees?|vazi[oa]|sem dados?)(?: (?:data|value|sensor|reading))?"
)
_DRY = re.compile(r"\b(?:dry|kering|sec[oa]?|a sec)\b")


def level_rows(sheet: LevelSheet, options: Options, findings: Findings) -> pd.DataFrame:
    """``row``, ``well``, ``date`` (NaT if the sheet has none) and ``level``, in cm as written."""
    table = sheet.table
    levels = _without_marked_rows(table, findings)
    headers = list(levels.columns)
    by_column = len(headers) > 1 and not sheet.across
    names = _well_names(table.frame)
    if sheet.across:
        wells = np.tile(names if names is not None else levels.index.astype(str), len(headers))
        dates = _dates_across(table, options, findings).repeat(len(levels))
    else:
        own = [without_unit(without_serial_numbers(header)) for header in headers]
        wells = np.repeat(np.array(own, dtype=object), len(levels))
        if names is not None and (not by_column or names.nunique() > 1):
            prefixes = np.tile(names.to_numpy(dtype=object), len(headers))
            # Undated columns beside a well's name are visits to that well.
            wells = prefixes + " " + wells if by_column and "date" in table.frame else prefixes
        undated = pd.Series(pd.NaT, levels.index, dtype="datetime64[ns]")
        dates = pd.DatetimeIndex(np.tile(table.frame.get("date", undated), len(headers)))
    _note_unread(sheet, findings)
    readings = pd.DataFrame(
        {
            "row": np.tile(levels.index, len(headers)),
            "well": wells,
            "date": dates,
            "level": levels.to_numpy(float).ravel(order="F"),
        }
    ).dropna(subset="level")
    readings["well"] = _one_spelling(readings, findings)
    note_lookalikes(readings["well"], findings)
    return readings


def _without_marked_rows(table: Table, findings: Findings) -> pd.DataFrame:
    """Where a status says there was no reading, the 0 beside it is no level."""
    levels, marked = table.others.copy(), pd.Series(False, table.frame.index)
    all_zero = (levels.fillna(0) == 0).all(axis=1)
    reason = _("{header} is {value}, so there was no reading.")
    for header, status, is_certain in _statuses(table):
        for text in status[is_certain | all_zero].unique():
            words = words_of(text)
            if (is_empty := _NO_READING.fullmatch(words)) or (is_certain and _DRY.fullmatch(words)):
                rows = (status == text) & ~marked & (all_zero | bool(is_empty and is_certain))
                findings.leave_out(
                    rows.index[rows], reason.format(header=quoted(header), value=quoted(text))
                )
                marked |= rows
    if len(levels.columns) == 1:
        empty = levels.iloc[:, 0].isna() & ~marked
        empty &= ~levels.index.isin([entry.row for entry in table.ignored])
        findings.leave_out(levels.index[empty], _("there is no water level."))
    levels[marked] = np.nan
    return levels


def _statuses(table: Table) -> Iterator[tuple[str, "pd.Series[str]", bool]]:
    """The column of statuses; then other text, which is believed only beside a level of 0."""
    for one in table.readings:
        if one.column.key == "status":
            yield one.headers[0], table.frame["status"], True
    for header, values in table.spare.items():
        yield str(header), values[table.frame.index], False


def _well_names(frame: pd.DataFrame) -> "pd.Series[str] | None":
    if "well" not in frame:
        return frame.get("site")
    if "site" in frame and frame["site"].str.casefold().groupby(frame["well"]).nunique().max() > 1:
        return frame["site"] + " " + frame["well"]
    return frame["well"]


def _dates_across(table: Table, options: Options, findings: Findings) -> pd.DatetimeIndex:
    """NaT for them all, unless every visit is named by its date."""
    headers = [visit_in(header) for header in table.others.columns]
    if all(map(is_date, headers)):
        rows = [table.header_row] * len(headers)
        dates, unreadable = parse_dates([*headers], rows, "", options.date_order)
        if not unreadable.any():
            return pd.DatetimeIndex(dates)
    findings.note(_("Each of these columns is a visit: {headers}."), headers=headers)
    return pd.DatetimeIndex([pd.NaT] * len(headers))


def _note_unread(sheet: LevelSheet, findings: Findings) -> None:
    numeric = {one.header for one in sheet.channels}
    by_rows = "well" in sheet.table.frame
    unused = [
        header
        for header in sheet.table.unused_headers
        if header in numeric or not (by_rows or UNNAMED.fullmatch(header))
    ]
    if sheet.across:
        findings.note(_("These columns were not read as dates: {headers}."), headers=unused)
    else:
        findings.note(_("These columns were not read as wells: {headers}."), headers=unused)


def _one_spelling(readings: pd.DataFrame, findings: Findings) -> "pd.Series[str]":
    """East and EAST are one well, unless both were read at the same time."""
    wells = readings["well"]
    spellings = pd.Series(wells.unique())
    first = spellings.groupby(spellings.str.casefold()).transform("first")
    if (first == spellings).all():
        return wells
    merged = wells.map(dict(zip(spellings, first, strict=True)))
    at_once = wells.groupby([merged, readings["date"]], dropna=False).transform("nunique") > 1
    merged = wells.where(merged.isin(merged[at_once]), merged)
    names = dict.fromkeys([*merged[merged != wells].unique(), *wells[merged != wells].unique()])
    wording = _("Names that differ only in capitals were taken as one well: {names}.")
    findings.note(wording, names=names)
    return merged
