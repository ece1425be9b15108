"""How a hectare fares over the period: what it emits, how far it sinks, and whether it floods."""

from dataclasses import dataclass

import numpy as np

from peatsim.accounts.books import LINES, period_totals
from peatsim.definitions.arrays import LAND_USES, Columns, Flags, Floats
from peatsim.model.ledger import TERM_SIGNS, Ledger
from peatsim.model.members import Members
from peatsim.model.thresholds import past_thresholds
from peatsim.plans.rows import Rows


@dataclass(frozen=True, eq=False)
class Future(Rows):
    """A row for a mean hectare of some land, or for what a plan changes of that.

    Every field is linear in area, so those of mixed land are weighted sums. Arrays by year start
    in year 0 if the land lies on a map. Otherwise they hold only the last year.

    Attributes:
        lines_tco2e_ha: (line, row): each of ``LINES``, over the period.
        net_tco2_ha: (year, row), as are the next four fields.
        land_use_share: (land use, row): the share under each land use at the end.
        too_wet_years: The years in which the water stands higher than the drains would hold it,
            because the land has sunk to its drainage base or has run out of peat.
    """

    lines_tco2e_ha: Floats
    net_tco2_ha: Floats
    lowering_cm: Floats
    peat_thickness_m: Floats
    undrainable_share: Floats
    flooded_share: Floats
    land_use_share: Floats
    too_wet_years: Floats

    @property
    def total_tco2_ha(self) -> Floats:
        """Over the period, by Eq. 10."""
        total: Floats = self.lines_tco2e_ha[: len(TERM_SIGNS)].sum(axis=0)
        return total

    def line_tco2e_ha(self, line: str) -> Floats:
        """One of ``LINES``, over the period."""
        values: Floats = self.lines_tco2e_ha[LINES.index(line)]
        return values


def mostly(share: Floats) -> Flags:
    """Whether half of the land or more is so."""
    return share.round(9) >= 0.5


def future_of(members: Members, ledger: Ledger, lines: Columns, *, for_map: bool) -> Future:
    """A row for each of the members' scenarios. ``lines`` are theirs, by year and by ``LINES``."""
    past, years = past_thresholds(members, ledger), slice(None if for_map else -1, None)
    by_year = (
        *(ledger.net_tco2_ha, ledger.lowering_cm, ledger.peat_thickness_cm / 100),
        *(past["drainage_limit"], past["flooded"]),
    )
    return Future(
        period_totals(lines),
        *(members.by_scenario(values[years].copy()) for values in by_year),
        members.by_scenario(ledger.land_use[-1] == np.arange(len(LAND_USES))[:, None]),
        members.by_scenario(past["depth_not_held"].sum(axis=0)),
    )  # type: ignore[call-arg]
