"""Dipwell records: the mean drainage depth, and how often the water is too deep."""

import re
from dataclasses import dataclass

import pandas as pd

from peatsim.errors import InputError
from peatsim.field.dipwells.sheet import level_rows, read_levels
from peatsim.field.factors import DAMAGING_DEPTH
from peatsim.field.findings import Findings
from peatsim.i18n import _
from peatsim.tables import Choice, Options, Question, Table
from peatsim.tables.options import listed

_MEANS_DEPTH = re.compile(r"depth|wtd|kedalaman|below|bawah", re.IGNORECASE)
_DAYS_IN_A_FULL_YEAR = 330


@dataclass(frozen=True, eq=False)
class DipwellRecord:
    """Depth is positive below the surface, and negative in a flood.

    Attributes:
        series: ``well``, ``date``, ``depth_cm``: a mean for each day that was read.
        wells: ``id``, ``days``, ``first``, ``last``, ``mean_depth_cm``, ``shallowest_cm``,
            ``deepest_cm``, ``share_deeper_than_40_cm``.
        mean_depth_cm: The mean of the wells' means.
        positive: "up" or "down": the way that the sheet's positive levels were taken to point.
    """

    series: pd.DataFrame
    wells: pd.DataFrame
    mean_depth_cm: float
    share_deeper_than_40_cm: float
    positive: str
    problems: pd.DataFrame
    notices: tuple[str, ...]
    table: Table


def read_dipwells(data: bytes, name: str, options: Options | None = None) -> DipwellRecord:
    r"""Read a sheet with a column for each well or for each date, or a row for each reading.

    Each day that was read weighs the same, so a logger's hours do not outweigh readings by hand.

    >>> record = read_dipwells(b"Date,A\n2021-01-01,-30\n2021-01-02,-60\n", "wells.csv")
    >>> record.mean_depth_cm, record.share_deeper_than_40_cm
    (45.0, 0.5)
    """
    options = options or Options()
    table = read_levels(data, name, options)
    findings = Findings(table)
    readings, headers = level_rows(table, options, findings)
    if readings.empty:
        raise InputError(_("The table holds no water levels."))
    positive = _positive_is(readings["level"], headers, options)
    if positive == "up":
        findings.note(_("Negative levels were read as below the surface, positive ones as flood."))
        readings["level"] *= -1
    else:
        findings.note(_("Positive levels were read as below the surface, negative ones as flood."))

    order = {well: place for place, well in enumerate(readings["well"].unique())}
    days = readings.groupby(["well", readings["date"].dt.normalize()])["level"].mean()
    series = days.rename("depth_cm").reset_index()
    series = series.sort_values(
        "well", key=lambda w: w.map(order), kind="stable", ignore_index=True
    )
    if len(series) < len(readings):
        findings.note(_("Readings of one well on the same day were averaged."))
    wells = (
        series.assign(deep=series["depth_cm"] > DAMAGING_DEPTH.value)
        .groupby("well", sort=False)
        .agg(
            days=("date", "count"),
            first=("date", "min"),
            last=("date", "max"),
            mean_depth_cm=("depth_cm", "mean"),
            shallowest_cm=("depth_cm", "min"),
            deepest_cm=("depth_cm", "max"),
            share_deeper_than_40_cm=("deep", "mean"),
        )
        .rename_axis("id")
        .reset_index()
    )
    brief = (wells["last"] - wells["first"]).dt.days < _DAYS_IN_A_FULL_YEAR
    if brief.any():
        findings.note(
            _("These wells cover less than a year, so may miss a season: {wells}.").format(
                wells=listed(wells.loc[brief, "id"])
            )
        )
    return DipwellRecord(
        series=series,
        wells=wells,
        mean_depth_cm=float(wells["mean_depth_cm"].mean()),
        share_deeper_than_40_cm=float(wells["share_deeper_than_40_cm"].mean()),
        positive=positive,
        problems=findings.problems(),
        notices=findings.notices(),
        table=table,
    )


def _positive_is(levels_cm: "pd.Series[float]", headers: list[str], options: Options) -> str:
    if options.positive:
        return options.positive
    # Peat is seldom flooded most of the time, so the usual sign is that of "below".
    if levels_cm.median() < 0:
        return "up"
    if all(map(_MEANS_DEPTH.search, headers)):
        return "down"
    raise Question(
        _("Most levels are positive. Is positive below the surface (down) or above it (up)?"),
        [
            Choice(_("Below: they are depths"), "positive", "down"),
            Choice(_("Above: the land is flooded"), "positive", "up"),
        ],
    )
