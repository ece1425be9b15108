"""Strata from a user's file."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from operator import attrgetter

import pandas as pd

from peatsim.errors import InputError, quoted
from peatsim.formatting import number, plain
from peatsim.i18n import _, current_language
from peatsim.land import names
from peatsim.land.adding_up import check_adds_up
from peatsim.land.shaping import read_shaped
from peatsim.land.strata import THICKNESS_ENDS, Strata, check_strata, middle, omitted_kinds
from peatsim.land.strata_columns import COST_IN_ALL, FIELDS, STRATA_COLUMNS
from peatsim.land.thickness import NO_THICKNESS, ends_m
from peatsim.reading.tables import Choice, Options, Question, Questions, Table
from peatsim.reading.tables.cells import is_missing
from peatsim.reading.tables.headers import best_column
from peatsim.reading.tables.layout import Layout, find_layout
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.table import left_out_notices, no_usable_row
from peatsim.reading.tables.units import squash
from peatsim.scenario import LandUse

_MOST_ASKED = 60
_NO_CHANGE = {"same", "nochange", "unchanged", "tetap", "sama", "tidakberubah"}
_DEPTH_KEYS = ("drainage_depth_cm", "project_drainage_depth_cm", "converted_drainage_depth_cm")
# No count of years is this large.
_FIRST_CALENDAR_YEAR = 1800
_YEAR_KEYS = ("drained_years_ago", "vegetation_age_years", "project_year")


@dataclass(frozen=True)
class StrataOptions(Options):
    """What a user says about a table of strata.

    Attributes:
        land_use: What the file's own names mean: a land use, or "none".
        all_thickness: One thickness for all the peat, such as "3 m".
    """

    land_use: Mapping[str, str] = field(default_factory=dict)
    all_thickness: str | None = None


@dataclass(frozen=True, eq=False)
class StrataFile:
    """The table's ``left_out`` and ``notices`` cover the checks on strata too."""

    strata: Strata
    table: Table


def _ask_about_names(areas_ha: "pd.Series[float]") -> Questions:
    """The names with the most land first, if there are too many for one round."""
    asked = areas_ha if len(areas_ha) <= _MOST_ASKED else areas_ha.nlargest(_MOST_ASKED)
    choices = names.answer_choices().items()
    parts = (
        Question(
            f"{quoted(name)} ({plain(round(area_ha, 2))} ha)",
            (Choice(label, "land_use", use, str(name).replace("=", " ")) for label, use in choices),
        )
        for name, area_ha in asked.items()
    )
    wording = _("Names not known ({count}): {names}. Which land use is closest to each?")
    return Questions(wording.format(count=number(len(areas_ha)), names=listed(asked.index)), parts)


def _settle_land_uses(frame: pd.DataFrame, answers: Mapping[str, str]) -> Iterator[str]:
    """Names become keys, in place. Only those of rows on peat need a meaning."""
    written = frame[[k for k in frame if k in FIELDS and LandUse.FOREST in FIELDS[k].item.choices]]
    keys, answered = {}, {}
    for name in pd.unique(written.to_numpy().ravel()):
        is_blank = is_missing(name) or squash(name) in _NO_CHANGE
        keys[name] = names.meaning_of(name) or ("" if is_blank else None)
        for form in answers.keys() & {squash(name), squash(names.without_number(name))}:
            keys[name], answered[name] = answers[form], form
    frame[written.columns] = written.map({k: v and str(v) for k, v in keys.items()}.get)
    used = written.assign(area_ha=frame["area_ha"]).drop(omitted_kinds(frame).index).melt("area_ha")
    unknown = used[used["value"].map(keys).isna()]
    if len(unknown):
        # "Kebun" and "KEBUN" are one question.
        alike = unknown.groupby(unknown["value"].map({n: squash(n) for n in keys}), sort=False)
        raise _ask_about_names(alike["area_ha"].sum().set_axis(list(alike["value"].first())))
    yield from names.cover_notices(name for name in used["value"].unique() if name not in answered)
    if unmatched := sorted(answers.keys() - answered.values()):
        wording = _("The land use given for {names} has no effect: the table has no such name.")
        yield wording.format(names=listed(unmatched))


def _maturities(written: "pd.Series[str]") -> "pd.Series[str]":
    """An unknown name is kept, for the check to quote."""
    known = {n: "" if is_missing(n) else str(names.maturity_of(n) or n) for n in written.unique()}
    return written.map(known)


def _settle_thickness(frame: pd.DataFrame, table: Table, options: Options) -> Iterator[str]:
    """Fills ``THICKNESS_ENDS``. Land that the table calls mineral has 0 in any case."""
    ends = table.frame.reindex(columns=["thickness", "thickness_to"])
    if "soil" in frame:
        mineral = list(filter(names.is_mineral, frame["soil"].unique()))
        ends[frame["soil"].isin(mineral) & ends["thickness"].isna()] = 0
    if given := getattr(options, "all_thickness", None):
        if math.isnan(ends_m(given)[0]):
            raise InputError(_(NO_THICKNESS).format(value=quoted(given)))
        ends[ends["thickness_to"] != 0] = ends_m(given)
        yield _("All the peat has the thickness that you gave: {value}.").format(
            value=quoted(given)
        )
    elif "thickness" not in table.frame:
        question = table.ask_for("thickness")
        question = Question(
            " ".join([question.text, _("Or give one thickness for all the peat.")]),
            (choice for choice in question.choices if choice.label in table.unused_headers),
        )
        question.example = Choice("", "all_thickness", "3m")
        raise question
    frame[list(THICKNESS_ENDS)] = ends


def _read_numbers(layout: Layout, options: Options, notices: list[str]) -> Table:
    """In Indonesian 1.200 is 1,200. Commas between cells hint at a GIS, so there it is asked."""
    try:
        return read_shaped(layout, options)
    except Question as question:
        in_indonesian = current_language() == "id" and layout.separator != ","
        headed_so = any("luas" in header.lower() for header in layout.headers)
        in_indonesian |= headed_so and layout.separator == ";"
        if not (in_indonesian and question.choices[0].option == "decimal"):
            raise
    notices.append(_("Numbers were read as in Indonesian: 1.200 is twelve hundred."))
    return read_shaped(layout, replace(options, decimal=","))


def _count_calendar_years(frame: pd.DataFrame, first_year: int | None) -> Iterator[str]:
    """They become years before the period, or for a project its year of the period, in place."""
    for key in (key for key in _YEAR_KEYS if key in frame):
        is_calendar = frame[key] >= _FIRST_CALENDAR_YEAR
        ago = (first_year or math.nan) - frame[key]
        if key != "project_year":
            frame[key] = frame[key].mask(is_calendar, ago)
        elif first_year:
            frame[key] = frame[key].mask(is_calendar, 1 - ago)
        if is_calendar.any():
            counted = _("{label}: calendar years were counted from {year}, the first year.")
            unused = _(
                "{label}: calendar years cannot be used until the period has a first year. Give"
                " the First calendar year, or use --set first_year."
            )
            yield (counted if first_year else unused).format(
                label=FIELDS[key].label, year=first_year
            )


def _settle_depths(frame: pd.DataFrame) -> Iterator[str]:
    for key in (key for key in _DEPTH_KEYS if key in frame):
        low_cm, high_cm = frame[key], frame[FIELDS[key].column.key + "_to"]
        frame[key] = depth_cm = middle(low_cm, high_cm)
        if (high_cm > low_cm).any():
            yield _("A range of drainage depth counts at its middle.")
        on_land_cm = depth_cm.drop(omitted_kinds(frame).index)
        if (on_land_cm < 0).any() and not (on_land_cm > 0).any():
            frame[key] = depth_cm.abs()
            yield _("Negative depths were read as depths below the surface.")


def _unused_headers(table: Table) -> list[str]:
    """Less the template's columns that were left empty."""
    absent = set(STRATA_COLUMNS) - {reading.column for reading in table.readings}
    fits = {header: best_column(header, STRATA_COLUMNS) for header in table.unused_headers}
    return [h for h, fit in fits.items() if not fit or fit[0] not in absent or fit[1].strange]


def read_strata(
    data: bytes, name: str, options: Options | None = None, first_year: int | None = None
) -> StrataFile:
    r"""Read a table with English or Indonesian headers. Raises ``Question`` where it must ask.

    ``first_year`` is the calendar year of the period's year 1, for a table that has such years.

    >>> sheet = b"Luas (ha);Tebal gambut;Tutupan lahan;TMAT (cm)\n1200;100-200 cm;Sawit;-60\n"
    >>> frame = read_strata(sheet, "blok.csv").strata.frame
    >>> frame.loc[2, ["thickness_m", "land_use", "drainage_depth_cm"]].tolist()
    [np.float64(1.5), 'oil_palm', np.float64(60.0)]
    """
    options = options or Options()
    return strata_in(find_layout(data, name, STRATA_COLUMNS, options), options, first_year)


def strata_in(layout: Layout, options: Options, first_year: int | None = None) -> StrataFile:
    """As ``read_strata``, for a table whose header has been found."""
    notices: list[str] = []
    table = _read_numbers(layout, options, notices)
    frame = table.frame.rename(columns={field.column.key: key for key, field in FIELDS.items()})
    notices += _settle_thickness(frame, table, options)
    notices += _settle_land_uses(frame, names.given_answers(options))
    check_adds_up(frame.drop(omitted_kinds(frame).index), table, options)
    notices += dict.fromkeys(_settle_depths(frame))
    about_years = list(_count_calendar_years(frame, first_year))
    if "peat_share" in frame:
        frame["area_ha"] *= frame["peat_share"] / 100
    if any(reading.unit == COST_IN_ALL.name for reading in table.readings):
        frame["restoration_usd_ha"] /= frame["area_ha"]
    if "maturity" in frame:
        frame["maturity"] = _maturities(frame["maturity"])
    strata = check_strata(frame)
    left_out = tuple(sorted((*table.left_out, *strata.left_out), key=attrgetter("row")))
    if strata.frame.empty:
        raise InputError(" ".join([str(no_usable_row(left_out)), *about_years]))
    if unused := _unused_headers(table):
        notices.append(_("Columns not used: {headers}.").format(headers=listed(unused)))
    said = (
        *about_years,
        *table.notices,
        *strata.omitted_notices,
        *left_out_notices(strata.left_out),
    )
    kept = table.frame.loc[strata.frame.index]
    table = replace(table, frame=kept, left_out=left_out, notices=(*said, *notices))
    return StrataFile(strata, table)
