"""Strata from a user's file."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from operator import attrgetter

import pandas as pd

from peatsim.errors import InputError, quoted
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.landscape.columns import FIELDS, STRATA_COLUMNS
from peatsim.landscape.names import key_for
from peatsim.landscape.strata import THICKNESS_ENDS, Strata, check_strata, middle
from peatsim.scenario import LandUse, Maturity
from peatsim.tables import Choice, Options, Question, Table, read_table
from peatsim.tables.cells import is_missing
from peatsim.tables.headers import best_column, parse_header
from peatsim.tables.options import listed
from peatsim.tables.table import left_out_notices
from peatsim.tables.units import squash

LEAVE_OUT = "none"
_NO_CHANGE = {"same", "nochange", "unchanged", "tetap", "sama", "tidakberubah"}
_OTHER_MONEY = re.compile(r"(?<![a-z])(rp|idr|rupiah|juta|ribu|rm|myr|eur|€|acre)(?![a-z])", re.I)
_DEPTH_KEYS = ("drainage_depth_cm", "project_drainage_depth_cm")
# A lone thickness up to this, among classes in centimetres, could as well be in metres.
_DOUBTFUL_CM = 20


@dataclass(frozen=True)
class StrataOptions(Options):
    """``land_use`` says what the file's own names mean: a land use, or ``LEAVE_OUT``."""

    land_use: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class StrataFile:
    """The table's ``left_out`` and ``notices`` cover the checks on strata too."""

    strata: Strata
    table: Table


def _answers(options: Options) -> dict[str, str]:
    answers = {}
    for name, use in getattr(options, "land_use", {}).items():
        if (key := use if use == LEAVE_OUT else key_for(use, LandUse)) is None:
            raise InputError(
                _("{value} is not a choice here. Use one of: {choices}.").format(
                    value=quoted(use), choices=", ".join([*LandUse, LEAVE_OUT])
                )
            )
        answers[squash(name)] = key
    return answers


def _land_uses(names: "pd.Series[str]", answers: Mapping[str, str]) -> "pd.Series[str]":
    keys = {}
    for row, name in names.drop_duplicates().items():
        key = answers.get(squash(name)) or key_for(name, LandUse)
        if key is None and not is_missing(name) and squash(name) not in _NO_CHANGE:
            choices = {use.label: use.value for use in LandUse}
            choices[_("Leave those rows out")] = LEAVE_OUT
            raise Question(
                _("Row {row}: which land use is closest to {name}?").format(
                    row=row, name=quoted(name)
                ),
                (Choice(label, "land_use", use, squash(name)) for label, use in choices.items()),
            )
        keys[name] = key or ""
    return names.map(keys)


def _maturities(names: "pd.Series[str]") -> "pd.Series[str]":
    """An unknown name is kept, for the check to quote."""
    known = {n: "" if is_missing(n) else key_for(n, Maturity) or n for n in names.unique()}
    return names.map(known)


def _ask_about_lone_thicknesses(table: Table, options: Options) -> None:
    reading = next(one for one in table.readings if one.column.key == "thickness")
    header = reading.headers[0]
    if reading.unit != "cm" or "thickness" in options.units or parse_header(header).unit:
        return
    low_cm, high_cm = 100 * table.frame["thickness"], 100 * table.frame["thickness_to"]
    doubtful_cm = low_cm[(low_cm == high_cm) & low_cm.between(0.01, _DOUBTFUL_CM)]
    if len(doubtful_cm) and (low_cm != high_cm).any():
        raise Question(
            _("Column {header} has values such as {value}. Which unit are they in?").format(
                header=quoted(header), value=plain(doubtful_cm.iloc[0])
            ),
            (Choice(unit, "units", unit, "thickness") for unit in ("m", "cm")),
        )


def _refuse_other_money(table: Table) -> None:
    costs = (one.headers[0] for one in table.readings if one.column.key == "restoration_cost")
    for header in filter(_OTHER_MONEY.search, costs):
        wording = _("Column {header} is not in US dollars a hectare. Convert it, or remove it.")
        raise InputError(wording.format(header=quoted(header)))


def _settle_depths(frame: pd.DataFrame, found: pd.DataFrame) -> Iterator[str]:
    for key in (key for key in _DEPTH_KEYS if key in frame):
        low_cm, high_cm = frame[key], found[FIELDS[key].column.key + "_to"]
        frame[key] = depth_cm = middle(low_cm, high_cm)
        if (high_cm > low_cm).any():
            yield _("A range of drainage depth counts at its middle.")
        if (depth_cm < 0).any() and not (depth_cm > 0).any():
            frame[key] = depth_cm.abs()
            yield _("Negative depths were read as depths below the surface.")


def _unused_headers(table: Table) -> list[str]:
    """Less the template's columns that were left empty."""
    absent = set(STRATA_COLUMNS) - {reading.column for reading in table.readings}
    fits = {header: best_column(header, STRATA_COLUMNS) for header in table.unused_headers}
    return [h for h, fit in fits.items() if not fit or fit[0] not in absent or fit[1].strange]


def read_strata(data: bytes, name: str, options: Options | None = None) -> StrataFile:
    r"""Read a table with English or Indonesian headers. Raises ``Question`` where it must ask.

    >>> sheet = b"Luas (ha);Tebal gambut;Tutupan lahan;TMAT (cm)\n1200;100-200 cm;Sawit;-60\n"
    >>> frame = read_strata(sheet, "blok.csv").strata.frame
    >>> frame.loc[2, ["thickness_m", "land_use", "drainage_depth_cm"]].tolist()
    [np.float64(1.5), 'oil_palm', np.float64(60.0)]
    """
    options = options or Options()
    answers = _answers(options)
    table = read_table(data, name, STRATA_COLUMNS, options)
    found = table.frame
    if "drainage_depth" not in found:
        raise table.ask_for("drainage_depth")
    _ask_about_lone_thicknesses(table, options)
    _refuse_other_money(table)
    frame = found.rename(columns={field.column.key: key for key, field in FIELDS.items()})
    frame[list(THICKNESS_ENDS)] = found[["thickness", "thickness_to"]]
    notices = list(dict.fromkeys(_settle_depths(frame, found)))
    faults: dict[int, str] = {}
    for key in (key for key in ("land_use", "project_land_use") if key in frame):
        frame[key] = _land_uses(found[key], answers)
        reason = _("you chose to leave out its land use.")
        faults |= dict.fromkeys(frame.index[frame[key] == LEAVE_OUT], reason)
    if "maturity" in frame:
        frame["maturity"] = _maturities(frame["maturity"])
    strata = check_strata(frame, faults)
    left_out = tuple(sorted((*table.left_out, *strata.left_out), key=attrgetter("row")))
    if strata.frame.empty:
        reasons = left_out_notices(left_out)[:3]
        raise InputError(" ".join([_("No row of the table can be used."), *reasons]))
    if unused := _unused_headers(table):
        notices.append(_("Columns not used: {headers}.").format(headers=listed(unused)))
    return StrataFile(
        strata,
        replace(
            table,
            frame=found.loc[strata.frame.index],
            left_out=left_out,
            notices=(*table.notices, *left_out_notices(strata.left_out), *notices),
        ),
    )
