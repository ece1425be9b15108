"""Dipwell records: the mean drainage depth, and how often the water is too deep."""

from dataclasses import dataclass

import pandas as pd

from peatsim.field.dipwells.below_ground import depths_cm
from peatsim.field.dipwells.dipwell_sheet import read_levels
from peatsim.field.dipwells.faults import without_faults
from peatsim.field.dipwells.readings import level_rows
from peatsim.field.factors import DAMAGING_DEPTH
from peatsim.field.findings import Findings
from peatsim.i18n import _
from peatsim.reading.tables import Options, Table

_DAYS_IN_A_FULL_YEAR = 330


@dataclass(frozen=True, eq=False)
class DipwellRecord:
    """Depth is positive below the surface, and negative in a flood.

    Attributes:
        series: ``well``, ``date``, ``depth_cm``: a mean for each day that was read. In a sheet
            with no dates, each reading counts as a day, and dates are NaT.
        wells: ``id``, ``days``, ``first``, ``last``, ``mean_depth_cm``, ``shallowest_cm``,
            ``deepest_cm``, ``share_deeper_than_40_cm``.
        mean_depth_cm: The mean of the wells' means.
        positive: "up" or "down": the way that the sheet's positive levels were taken to point.
        doubts: Those of the ``notices`` that hint at a misreading.
    """

    series: pd.DataFrame
    wells: pd.DataFrame
    mean_depth_cm: float
    share_deeper_than_40_cm: float
    positive: str
    problems: pd.DataFrame
    notices: tuple[str, ...]
    table: Table
    doubts: tuple[str, ...] = ()

    @property
    def is_dated(self) -> bool:
        return bool(self.series["date"].notna().any())


def read_dipwells(data: bytes, name: str, options: Options | None = None) -> DipwellRecord:
    r"""Read a sheet with a column for each well or for each date, or a row for each reading.

    Each day that was read weighs the same, so a logger's hours do not outweigh readings by hand.

    >>> record = read_dipwells(b"Date,A\n2021-01-01,-30\n2021-01-02,-60\n", "wells.csv")
    >>> record.mean_depth_cm, record.share_deeper_than_40_cm
    (45.0, 0.5)
    """
    options = options or Options()
    sheet = read_levels(data, name, options)
    findings = Findings(sheet.table)
    readings = level_rows(sheet, options, findings)
    if not readings.empty:
        readings["depth_cm"], positive = depths_cm(readings, sheet, options, findings)
        readings = without_faults(readings, findings)
    if readings.empty:
        raise findings.nothing_usable(_("The table holds no water levels."))
    series = _daily(readings, findings)
    wells = (
        series.assign(deep=series["depth_cm"] > DAMAGING_DEPTH.value)
        .groupby("well", sort=False)
        .agg(
            days=("depth_cm", "count"),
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
    wording = _("These wells cover less than a year, so may miss a season: {wells}.")
    findings.note(wording, wells=wells.loc[brief, "id"])
    return DipwellRecord(
        series=series,
        wells=wells,
        mean_depth_cm=float(wells["mean_depth_cm"].mean()),
        share_deeper_than_40_cm=float(wells["share_deeper_than_40_cm"].mean()),
        positive=positive,
        problems=findings.problems(),
        notices=findings.notices(),
        table=sheet.table,
        doubts=tuple(findings.doubts),
    )


def _daily(readings: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """Well by well, in the sheet's order."""
    if readings["date"].isna().all():
        findings.note(_("The sheet has no dates, so each reading of a well weighs the same."))
        series = readings[["well", "date", "depth_cm"]]
    else:
        days = readings.groupby(["well", readings["date"].dt.normalize()])["depth_cm"]
        series = days.mean().reset_index()
    if len(series) < len(readings):
        findings.note(_("Readings of one well on the same day were averaged."))
    order = {well: place for place, well in enumerate(readings["well"].unique())}
    return series.sort_values("well", key=lambda w: w.map(order), kind="stable", ignore_index=True)
