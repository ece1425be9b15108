"""The layouts of a dipwell sheet, each turned into a row for each reading."""

import re
from contextlib import suppress
from dataclasses import replace

import pandas as pd

from peatsim.errors import InputError, quoted
from peatsim.field.findings import Findings
from peatsim.field.places import LOCATION
from peatsim.i18n import N_, _
from peatsim.tables import Column, Kind, Options, Table, read_table, units
from peatsim.tables.dates import read_date
from peatsim.tables.headers import is_excluded, parse_header
from peatsim.tables.layout import find_layout
from peatsim.tables.options import listed
from peatsim.tables.parsing import parse_dates

_NOT_A_WELL = (
    r"^(no|nr|nomor|n|index|row|doy|year|tahun|month|bulan|day|hari|week|minggu|hour|jam|time|ch|p|"
    r"mean|average|avg|rata rata|rerata|min|max|sd|x|y|easting|northing)$|"
    r"\b(rain|precip|hujan|temp\b|temperat|suhu|elev|evap|batter|batera|volt|pressure|tekanan|"
    r"moisture|kelemba|humid|subsid|m?(asl|dpl)\b|msl\b)|"
    r"^(peat|well|pipe|canal|river) (depth|thickness|length|height|level)$|"
    r"^(depth of peat|(kedalaman|ketebalan|tebal|tinggi) (gambut|pipa|sumur))$"
)
_LEVEL = Column(
    "level",
    N_("Water table"),
    "water table depth, water table level, water table, water level, groundwater level, "
    "ground water level, groundwater depth, depth to water, drainage depth, wtd, wtl, gwl, gwt, "
    "wt, wl, tmat, tinggi muka air, kedalaman muka air, muka air, kedalaman air, tma, mat, "
    "=level, =depth, =kedalaman, =reading [unit]",
    units=units.LENGTH_CM,
    typical=(10, 300),
    possible=(-1000, 1000),
    minor=True,
    excluding=_NOT_A_WELL,
)
DIPWELL_COLUMNS = (
    Column(
        "date",
        N_("Date of the reading"),
        "date, tanggal, datetime, date time, timestamp, tgl, waktu, time, day, month, bulan",
        Kind.DATE,
        required=True,
        fill_down=True,
    ),
    Column(
        "site", N_("Site"), "site, lokasi, location, blok, block, plot", Kind.TEXT, fill_down=True
    ),
    Column(
        "well",
        N_("Dipwell"),
        "dipwell, dip well, well, piezometer, sumur pantau, sumur, titik pantau, titik penaatan, "
        "titik, logger, sensor, station, stasiun, point, id, kode",
        Kind.TEXT,
        fill_down=True,
    ),
    _LEVEL,
    *LOCATION[:2],
)
_DATE_PARTS = (
    {"year", "tahun", "thn"},
    {"month", "bulan", "bln"},
    {"day", "tanggal", "tgl", "hari"},
)


def read_levels(data: bytes, name: str, options: Options) -> Table:
    try:
        return read_table(data, name, DIPWELL_COLUMNS, options, others=_LEVEL)
    except InputError:
        if "date" in options.columns:
            raise
        headers = find_layout(data, name, DIPWELL_COLUMNS, options).headers
        if sum(map(_is_date, headers)) > 1:
            return read_table(data, name, DIPWELL_COLUMNS[1:3], options, others=_LEVEL)
        parts = [next((h for h in headers if h.lower() in part), "") for part in _DATE_PARTS]
        if not all(parts[:2]):
            raise
    joined = replace(options, columns={**options.columns, "date": tuple(filter(None, parts))})
    return read_table(data, name, DIPWELL_COLUMNS, joined, others=_LEVEL)


def _is_date(header: str) -> bool:
    for order in ("dmy", "mdy"):
        with suppress(ValueError):
            return bool(read_date(header, order))
    return False


def level_rows(
    table: Table, options: Options, findings: Findings
) -> tuple[pd.DataFrame, list[str]]:
    """``well``, ``date`` and ``level``, and the headers that the levels came from."""
    if "date" not in table.frame:
        return _from_dates_across(table, options, findings)
    return (_from_rows if "level" in table.frame else _from_wells_across)(table, findings)


def _may_be_a_well(header: str) -> bool:
    return not is_excluded(parse_header(header), _LEVEL)


def _well_names(frame: pd.DataFrame, unnamed: "pd.Series[str]") -> "pd.Series[str]":
    well = frame.get("well", frame.get("site", unnamed))
    if "site" in frame and frame["site"].groupby(well).nunique().max() > 1:
        return frame["site"] + " " + well
    return well


def _from_rows(table: Table, findings: Findings) -> tuple[pd.DataFrame, list[str]]:
    frame = table.frame
    headers = [h for r in table.readings if r.column.key == "level" for h in r.headers]
    if "well" not in frame and (header := _tells_readings_apart(table)):
        findings.note(_("The wells are named by {header}.").format(header=quoted(header)))
        frame = frame.assign(well=table.spare[header].astype(str))
    elif "well" not in frame:
        _note_skipped([h for h in table.unused_headers if _may_be_a_well(h)], findings)
    well = _well_names(frame, pd.Series(headers[0], frame.index))
    findings.leave_out(frame.index[frame["level"].isna()], _("there is no water level."))
    return frame.assign(well=well)[["well", "date", "level"]].dropna(), headers


def _tells_readings_apart(table: Table) -> str | None:
    """An unclaimed column of names under which no date comes twice, though it does without."""
    known = table.frame[table.frame.columns.intersection(["date", "site"])]
    repeats = known.duplicated().sum()
    for header, values in table.spare.items():
        names = values.cat.categories
        is_name = _may_be_a_well(str(header)) and names.str.contains(r"[^\W\d]").all()
        if is_name and known.assign(well=values).duplicated().sum() < repeats / 10:
            return str(header)
    return None


def _from_dates_across(
    table: Table, options: Options, findings: Findings
) -> tuple[pd.DataFrame, list[str]]:
    headers = [header for header in table.others.columns if _is_date(header)]
    rows = [table.header_row] * len(headers)
    dates, unreadable = parse_dates([*headers], rows, "", options.date_order)
    skipped = [header for header, bad in zip(headers, unreadable, strict=True) if bad]
    if skipped := [*skipped, *table.others.columns.difference(headers), *table.unused_headers]:
        findings.note(
            _("These columns were not read as dates: {headers}.").format(headers=listed(skipped))
        )
    well = _well_names(table.frame, table.frame.index.to_series().astype(str))
    readings = {
        "well": well.repeat(len(headers)).to_numpy(),
        "date": pd.DatetimeIndex(dates * len(well)),
        "level": table.others[headers].to_numpy(float).ravel(),
    }
    return pd.DataFrame(readings).dropna(), headers


def _note_skipped(headers: list[str], findings: Findings) -> None:
    if headers:
        findings.note(
            _("These columns were not read as wells: {headers}.").format(headers=listed(headers))
        )


def _from_wells_across(table: Table, findings: Findings) -> tuple[pd.DataFrame, list[str]]:
    frame = table.frame
    headers = list(table.others.columns)
    if not headers or ("well" in frame and frame["well"].nunique() > 1):
        raise table.ask_for("level")
    _note_skipped(table.unused_headers, findings)
    site = frame["site"] + " " if "site" in frame and frame["site"].nunique() > 1 else ""
    parts = (
        pd.DataFrame(
            {
                "well": site + _without_unit(header),
                "date": frame["date"],
                "level": table.others[header],
            }
        )
        for header in headers
    )
    return pd.concat(parts, ignore_index=True).dropna(), headers


def _without_unit(header: str) -> str:
    return re.sub(r"(?<=.) ?[(\[（][cm]?m[)\]）]$", "", header, flags=re.IGNORECASE)
