"""The money that goes out and comes in each year, and what a lender would ask of it."""

from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import Floats

# Less than this is rounding.
_CENT_USD = 0.01


class CashFlow(NamedTuple):
    """From year 1, against the baseline, and not discounted.

    >>> flow = CashFlow(np.array([90.0, 10, 10]), np.array([0.0, 60, 60]), np.zeros(3))
    >>> flow.payback_year, flow.most_needed_usd
    (3, 100.0)

    Attributes:
        spending_usd: On works, monitoring, the income that owners lose, and selling the credits.
        sales_usd: Of the credits.
        owners_gain_usd: From crops that earn more than they would have.
    """

    spending_usd: Floats
    sales_usd: Floats
    owners_gain_usd: Floats

    @property
    def balance_usd(self) -> Floats:
        """All that has come in, less all that has gone out, by the end of each year."""
        return np.cumsum(self.sales_usd + self.owners_gain_usd - self.spending_usd)

    @property
    def payback_year(self) -> int | None:
        """From this year on the balance is never below 0. None if it ends at or below 0."""
        if self.balance_usd[-1] < _CENT_USD:
            return None
        return int(np.flatnonzero(self.balance_usd < -_CENT_USD).max(initial=-1)) + 2

    @property
    def most_needed_usd(self) -> float:
        """The most that is out at one time. A year's spending falls before its income."""
        return float(np.max(self.sales_usd + self.owners_gain_usd - self.balance_usd, initial=0))
