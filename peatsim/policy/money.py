"""Does the project pay? Present values against the baseline, in US dollars."""

from dataclasses import dataclass

import numpy as np

from peatsim.definitions.arrays import Floats, among
from peatsim.definitions.land_uses import DRAINED_CROPS, WET_CROPS
from peatsim.policy.site import past_depth_cm
from peatsim.policy.terms import Terms
from peatsim.simulation import Result

_ROUNDING_CM = 1e-6


@dataclass(frozen=True, eq=False)
class Money:
    # Discounted, from year 0; a cost is negative. Keys: sales, opportunity, restoration,
    # transaction.
    yearly_usd: dict[str, Floats]
    # None if there are no credits to sell; 0 if the project pays without them.
    break_even_usd_tco2e: float | None

    @property
    def present_usd(self) -> dict[str, float]:
        return {key: float(values.sum()) + 0.0 for key, values in self.yearly_usd.items()}

    @property
    def npv_usd(self) -> float:
        return sum(self.present_usd.values())


def crop_income_usd_ha(result: Result, terms: Terms) -> Floats:
    """From year 0. A drained crop pays while its depth can be drained, a wet one until flooded."""
    ledger = result.ledger
    height_cm = ledger.height_above_base_cm
    drained = among(ledger.land_use, DRAINED_CROPS) * terms.crop_income_usd_ha_yr
    wet = among(ledger.land_use, WET_CROPS) * terms.wet_crop_income_usd_ha_yr
    drainable = height_cm >= ledger.wanted_depth_cm - _ROUNDING_CM
    dry = height_cm > result.scenario.parameters.flooded_height_cm
    income_usd_ha: Floats = ((drained * drainable + wet) * dry)[:, 0]
    income_usd_ha[0] = 0
    return income_usd_ha


def _rewetting(result: Result, past_cm: float) -> Floats:
    """1 at the start of the first year in which the water table is raised."""
    depths_cm = np.concatenate([[past_cm], result.ledger.wanted_depth_cm[1:, 0]])
    paid = np.zeros(len(depths_cm))
    paid[np.flatnonzero(np.diff(depths_cm) < 0)[:1]] = 1
    return paid


def money_of(baseline: Result, project: Result, credits_tco2e: Floats, terms: Terms) -> Money:
    """NPV = Σ (sales - costs) / (1 + r)^year; the break-even price makes it zero."""
    area_ha, past_cm = baseline.scenario.area_ha, past_depth_cm(baseline.scenario)
    years = np.arange(len(credits_tco2e) + 1.0)
    discount = (1 + terms.discount_rate_pct / 100) ** -years
    sold_tco2e = np.concatenate([[0], credits_tco2e]) * discount
    income_usd_ha = crop_income_usd_ha(project, terms) * terms.project_yield_pct / 100
    rewetted = _rewetting(project, past_cm) - _rewetting(baseline, past_cm)
    costs_usd = {
        "opportunity": (income_usd_ha - crop_income_usd_ha(baseline, terms)) * area_ha * discount,
        "restoration": -rewetted * terms.restoration_usd_ha * area_ha * discount,
        "transaction": -sold_tco2e * terms.transaction_usd_tco2e
        - (years > 0) * terms.running_usd_ha_yr * area_ha * discount,
    }
    cost_usd = -float(np.sum(list(costs_usd.values())))
    return Money(
        {"sales": sold_tco2e * terms.carbon_price_usd_tco2e, **costs_usd},
        max(cost_usd / float(sold_tco2e.sum()), 0.0) if sold_tco2e.any() else None,
    )
