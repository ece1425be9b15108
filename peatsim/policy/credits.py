"""From avoided emissions to credits: a screening estimate after Verra VM0033."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import Floats
from peatsim.policy.terms import Terms


class Pools(NamedTuple):
    """Avoided t CO2e in each year from year 1, by how the rules treat them."""

    plants: Floats
    soil_carbon: Floats
    soil_gases: Floats


@dataclass(frozen=True, eq=False)
class Credits:
    # In the order taken: depletion, stock_cap, leakage, uncertainty, buffer. None is negative.
    deductions_tco2e: dict[str, float]
    yearly_tco2e: Floats
    total_tco2e: float


def _issued(running_tco2e: Floats, total_tco2e: float) -> Floats:
    """Share the credits out over the years. Nothing is issued that a later year takes back."""
    lasting_tco2e = np.maximum(np.minimum.accumulate(running_tco2e[::-1])[::-1], 0)
    if total_tco2e <= 0 or lasting_tco2e[-1] <= 0:
        return np.zeros(len(running_tco2e))
    issued: Floats = np.diff(lasting_tco2e, prepend=0) * total_tco2e / lasting_tco2e[-1]
    return issued


def credits_of(
    avoided: Pools,
    depletion_year: int | None,
    stock_cap_tco2: float,
    uncertainty_share: float,
    terms: Terms,
) -> Credits:
    """Take each deduction in turn, and never more than is left.

    100 t of peat CO2, known to ±30%, lose 10 to leakage, 9 to uncertainty and 12 to the buffer:

    >>> none = np.zeros(1)
    >>> round(credits_of(Pools(none, none + 100, none), None, 500, 0.3, Terms()).total_tco2e, 6)
    69.0
    """
    years = np.arange(1, len(avoided.plants) + 1)
    in_time = years <= (np.inf if depletion_year is None else depletion_year)
    # Once the baseline's peat is gone its savings end, but a project's extra emissions do not.
    counted = np.where(avoided.soil_carbon + avoided.soil_gases > 0, in_time, 1)
    carbon_tco2 = np.cumsum(avoided.soil_carbon * counted)
    capped_tco2 = np.minimum(carbon_tco2, max(stock_cap_tco2, 0))
    stocks_tco2 = np.cumsum(avoided.plants) + capped_tco2
    running_tco2e = stocks_tco2 + np.cumsum(avoided.soil_gases * counted)

    left_tco2e, deductions = max(float(np.sum(avoided)), 0.0), {}

    def deduct(step: str, wanted_tco2e: float) -> None:
        nonlocal left_tco2e
        deductions[step] = min(max(float(wanted_tco2e), 0.0), left_tco2e)
        left_tco2e -= deductions[step]

    deduct("depletion", np.sum((avoided.soil_carbon + avoided.soil_gases) * (1 - counted)))
    deduct("stock_cap", carbon_tco2[-1] - capped_tco2[-1])
    deduct("leakage", left_tco2e * terms.leakage_pct / 100)
    deduct("uncertainty", left_tco2e * (uncertainty_share - terms.allowed_uncertainty_pct / 100))
    deduct("buffer", stocks_tco2[-1] * terms.buffer_pct / 100)
    return Credits(deductions, _issued(running_tco2e, left_tco2e), left_tco2e)
