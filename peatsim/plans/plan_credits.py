"""A plan's credits in detail: by year and source, by condition, and with idle drains left alone."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from peatsim.accounts.appraisal import Appraisal
from peatsim.accounts.eligibility import CONDITIONS
from peatsim.definitions.arrays import Floats, among
from peatsim.definitions.land_uses import IDLE
from peatsim.plans.outcome import Outcome
from peatsim.policy.credit_words import TABLE_HEADERS


def _appraisals(outcome: Outcome) -> Iterator[tuple[Appraisal, Floats]]:
    """Each with the areas of its parts, one at a time since they are large."""
    for results, option_ha in outcome.option_areas:
        for parts, claim in results.passes:
            if (area_ha := option_ha[parts.option] * parts.share).any():
                yield results.appraisal(parts, claim, outcome.settings.terms), area_ha


def eligibility(outcome: Outcome) -> pd.DataFrame:
    """A row for each part of the plan's land: its ``area_ha``, and its ``Verdict`` by condition."""
    parts = [
        pd.DataFrame(appraisal.eligibility | {"area_ha": area_ha})[area_ha > 0]
        for appraisal, area_ha in _appraisals(outcome)
    ]
    columns = [*(condition.key for condition in CONDITIONS), "area_ha"]
    return pd.concat(parts) if parts else pd.DataFrame(columns=columns, dtype=float)


def yearly_credits(outcome: Outcome) -> pd.DataFrame:
    """The credit table as on Compare, from year 1. Baseline and project are the whole land's."""
    table = pd.DataFrame(0.0, range(outcome.settings.years), list(TABLE_HEADERS)[2:])
    for appraisal, area_ha in _appraisals(outcome):
        table += np.transpose([appraisal.yearly[key] @ area_ha for key in table.columns])
    before_tco2e = outcome.simulation.baseline.yearly_tco2e
    sides = {"baseline_tco2e": before_tco2e, "project_tco2e": before_tco2e - table["avoided_tco2e"]}
    return pd.DataFrame({"year": table.index + 1, **sides}).join(table)


def credits_drains_left_tco2e(outcome: Outcome) -> float | None:
    """The credits if nobody dredges idle land. None if the plan has no such land to lose."""
    simulation, allocation = outcome.simulation, outcome.allocation
    is_idle = among(simulation.sites.today.land_use, IDLE)[simulation.parcels.stratum]
    on_idle = outcome.at_shares(allocation.shares * is_idle)
    if not (on_idle.changes_land and outcome.settings.trend.drains_maintained):
        return None
    undredged = simulation.with_drains_left
    allocation = undredged.allocation(outcome.plan, on_idle.allocation.shares)
    left = Outcome(undredged, outcome.plan, outcome.settings, allocation)
    whole, dredged, silted = (part.totals["credits_tco2e"] for part in (outcome, on_idle, left))
    return max(whole - dredged + silted, 0.0)
