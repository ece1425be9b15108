"""Does a project pay? Present values against the baseline, in US dollars per hectare.

Arrays are (year, site), from year 0.
"""

from typing import NamedTuple

import numpy as np

from peatsim.accounts.books import Works
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Floats, from_year_0, ratio


class Money(NamedTuple):
    # Discounted; a cost is negative. Keys: sales, opportunity, restoration, transaction, running.
    yearly_usd: dict[str, Floats]
    # (site,): the price at which all that adds up to zero. NaN if there are no credits to sell,
    # and negative if the project pays without them.
    price_usd_tco2e: Floats

    @property
    def break_even_usd_tco2e(self) -> Floats:
        return np.maximum(self.price_usd_tco2e, 0.0)


def crop_income_usd_ha(works: Works, terms: Terms) -> Floats:
    drained_usd = works.drained_crops * terms.crop_income_usd_ha_yr
    return from_year_0(0, drained_usd + works.wet_crops * terms.wet_crop_income_usd_ha_yr)


def discount_factors(years: int, terms: Terms) -> Floats:
    """(year, 1), from year 0."""
    factors: Floats = (1 + terms.discount_rate_pct / 100) ** -np.arange(years + 1.0)[:, None]
    return factors


def money_of(
    baseline: Works,
    project: Works,
    credits_tco2e: Floats,
    terms: Terms,
    restoration_usd_ha: Floats | float,
) -> Money:
    """NPV = Σ (sales - costs) / (1 + r)^year. Rewetting is paid at the start of its year."""
    discount = discount_factors(len(credits_tco2e), terms)
    sold_tco2e = from_year_0(0, credits_tco2e) * discount
    income_usd = crop_income_usd_ha(project, terms) * terms.project_yield_pct / 100
    rewetted = np.roll(from_year_0(0, project.rewetted - baseline.rewetted), -1, axis=0)
    costs_usd = {
        "opportunity": (income_usd - crop_income_usd_ha(baseline, terms)) * discount,
        "restoration": -rewetted * restoration_usd_ha * discount,
        "transaction": -sold_tco2e * terms.transaction_usd_tco2e,
        "running": -from_year_0(0, project.reached) * terms.running_usd_ha_yr * discount,
    }
    cost_usd, all_sold = -sum(one.sum(axis=0) for one in costs_usd.values()), sold_tco2e.sum(axis=0)
    return Money(
        {"sales": sold_tco2e * terms.carbon_price_usd_tco2e, **costs_usd},
        np.where(all_sold > 0, ratio(np.asarray(cost_usd), all_sold), np.nan),
    )
