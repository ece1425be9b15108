"""What each project costs, and which ones a budget should pay for first."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Flags, Floats
from peatsim.landscape.batch import Future
from peatsim.policy.terms import Terms

# Less than this is rounding, and would give an absurd cost per tonne.
NEGLIGIBLE_TCO2_HA = 1e-6


def has_project(baseline: Future, project: Future) -> Flags:
    differs: Flags = np.any([one != project.plans[key] for key, one in baseline.plans.items()], 0)
    return differs


def costs_usd_ha(
    strata: pd.DataFrame, baseline: Future, project: Future, terms: Terms
) -> dict[str, Floats]:
    """Each project's present cost, as ``restoration``, ``opportunity`` and ``running``."""
    discount = (1 + terms.discount_rate_pct / 100) ** -np.arange(len(baseline.yearly_tco2) + 1.0)
    incomes_usd_ha = np.array([terms.crop_income_usd_ha_yr, terms.wet_crop_income_usd_ha_yr])
    before_usd_ha, after_usd_ha = (
        np.einsum("cy,cym->m", np.outer(incomes_usd_ha, discount[1:]), future.harvests)
        for future in (baseline, project)
    )
    plans = project.plans
    # Land that the project keeps from ever being drained has no canals to block.
    never_drained = (strata["drained_years_ago"].to_numpy() == 0) & (plans["change_year"] == 1)
    rewetted = (plans["later_depth_cm"] < plans["drainage_depth_cm"]) & ~never_drained
    own_usd_ha = strata["restoration_usd_ha"].to_numpy()
    restoration_usd_ha = np.where(np.isnan(own_usd_ha), terms.restoration_usd_ha, own_usd_ha)
    costs = {
        "restoration": rewetted * restoration_usd_ha * discount[plans["change_year"] - 1],
        "opportunity": before_usd_ha - after_usd_ha * terms.project_yield_pct / 100,
        "running": terms.running_usd_ha_yr * discount[1:].sum(),
    }
    acts = has_project(baseline, project)
    return {kind: cost * acts + 0.0 for kind, cost in costs.items()}


class Funding(NamedTuple):
    """By stratum. The first two are NaN where a project does not help."""

    order: Floats
    cost_usd_tco2: Floats
    funded_share: Floats
    spent_usd: Floats


def funding(
    avoided_tco2: Floats, cost_usd: Floats, helps: Flags, budget_usd: float | None
) -> Funding:
    """Projects from the cheapest tonne up, which avoids the most that a budget can.

    The last one may be funded in part. One that pays for itself needs none of the budget, and
    its gain is the land user's, so it adds nothing to it.

    >>> funding(np.full(2, 10.0), np.array([80.0, 20.0]), np.full(2, True), 60).funded_share
    array([0.5, 1. ])
    """
    order, price = np.full((2, len(helps)), np.nan)
    np.divide(cost_usd, avoided_tco2, out=price, where=helps)
    queue = np.argsort(price, kind="stable")[: np.count_nonzero(helps)]
    order[queue] = np.arange(1, len(queue) + 1)
    needed_usd = np.maximum(cost_usd[queue], 0)
    earlier_usd = np.append(0, needed_usd.cumsum())[:-1]
    left_usd = (math.inf if budget_usd is None else budget_usd) - earlier_usd
    affordable = np.divide(left_usd, needed_usd, out=np.ones(len(queue)), where=needed_usd > 0)
    share, spent_usd = np.zeros((2, len(helps)))
    share[queue] = affordable.clip(0, 1)
    spent_usd[queue] = share[queue] * needed_usd
    return Funding(order, price, share, spent_usd)
