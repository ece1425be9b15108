"""What lies beyond the period: the stock in year 100, the drainage limit, peat depletion."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from statistics import fmean

import numpy as np

from peatsim.definitions.arrays import LAND_USE_CODES
from peatsim.model.column import THICKNESS
from peatsim.model.engine import flows_by_year, run
from peatsim.model.schedule import members_of
from peatsim.model.thresholds import threshold_years
from peatsim.policy.uncertainty import per_hectare
from peatsim.scenario import LandUse, Scenario

STOCK_YEAR = 100
# The longest period, and the 40 years that RSPO looks ahead from its end.
HORIZON_YEARS = 250
_ENDLESS_PEAT_CM = 1e5
_LATE_YEARS = 50


@dataclass(frozen=True)
class Outlook:
    carbon_in_year_100_tc_ha: float
    # Whole years for which the wanted depth can be drained; None if the horizon comes first.
    drainable_years: int | None
    palm_planting_years: tuple[int, ...]
    is_drained: bool


@lru_cache(maxsize=512)
def _outlook(scenario: Scenario) -> Outlook:
    has_base = scenario.height_above_drainage_base_m is not None
    members = members_of([scenario], HORIZON_YEARS if has_base else STOCK_YEAR)
    ledger = run(members)
    limit_year = int(threshold_years(ledger, members.parameters)["drainage_limit_year"][0])
    palm = ledger.land_use[:, 0] == LAND_USE_CODES[LandUse.OIL_PALM]
    planted = palm[1:] & (ledger.vegetation_age_years[1:, 0] == 1)
    return Outlook(
        float(ledger.peat_carbon_tc_ha[STOCK_YEAR, 0]),
        limit_year - 1 if limit_year > 0 else None,
        tuple((np.flatnonzero(planted) + 1).tolist()),
        bool(members.drainage_depth_cm.any()),
    )


def outlook(scenario: Scenario) -> Outlook:
    """The scenario carried on past its period, with any later fires and changes."""
    return _outlook(per_hectare(scenario))


def drainable_peat_cm(scenario: Scenario) -> float:
    """The peat above the drainage limit."""
    height_m = scenario.height_above_drainage_base_m
    return 100 * min(scenario.peat.depth_m, np.inf if height_m is None else height_m)


def _unhindered_loss_cm(scenario: Scenario) -> Iterator[float]:
    """Yearly subsidence and fire if neither the peat's base nor the drainage base slowed them."""
    members = members_of([scenario], HORIZON_YEARS)
    lowest = members.column[:, -1:]
    endless = np.concatenate([members.column, lowest * _ENDLESS_PEAT_CM / lowest[THICKNESS]], 1)
    # Consolidation grows with the wet peat, so it is kept to that of the real thickness.
    wet_cm = max(100 * scenario.peat.depth_m - members.drainage_depth_cm.max(), 0)
    share = members.parameters["consolidation_share"] * wet_cm / (wet_cm + _ENDLESS_PEAT_CM)
    unhindered = replace(
        members,
        column=endless,
        height_above_base_cm=np.array([np.inf]),
        parameters={**members.parameters, "consolidation_share": share},
    )
    for flows in flows_by_year(unhindered):
        parts_cm = flows.oxidation_cm, flows.compaction_cm, flows.consolidation_cm, flows.burn_cm
        yield sum(part_cm.item() for part_cm in parts_cm)


@lru_cache(maxsize=512)
def _depletion_years(baseline: Scenario, within_years: int | None) -> float | None:
    left_cm = drainable_peat_cm(baseline)
    losses_cm: list[float] = []
    for loss_cm in _unhindered_loss_cm(baseline):
        if loss_cm > 0 and loss_cm >= left_cm:
            return len(losses_cm) + left_cm / loss_cm if left_cm > 0 else 0.0
        left_cm -= loss_cm
        losses_cm.append(loss_cm)
        if len(losses_cm) == within_years:
            return None
    late_cm_yr = fmean(losses_cm[-_LATE_YEARS:])
    return HORIZON_YEARS + left_cm / late_cm_yr if late_cm_yr > 1e-6 else None


def depletion_years(baseline: Scenario, within_years: int | None = None) -> float | None:
    """Peat above the drainage limit / the baseline's loss rate (Verra VM0033, §5.1.1).

    The rate is the mean, up to that time, of subsidence and fire. None if it never runs out,
    or not ``within_years``, which is quicker to find.

    >>> depletion_years(Scenario(method="measured", peat={"thickness_m": 1}))
    50.0
    >>> depletion_years(Scenario(method="measured", peat={"thickness_m": 1}), 49) is None
    True
    """
    years = _depletion_years(per_hectare(baseline), within_years)
    return None if years is None else round(float(years), 6)
