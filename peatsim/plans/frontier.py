"""The most that any budget can buy, where each place is under a mix of bundles of levers.

This is a linear programme with one constraint that ties the places together, the budget or the
target. Such a programme is solved exactly by walking up each place's best bundles, and taking the
cheapest step of any place next. One walk so gives the answer for every budget and every target.
"""

from dataclasses import dataclass

import numpy as np

from peatsim.definitions.arrays import Floats, Integers, ratio
from peatsim.plans.rows import Rows

# Costs of a tonne that differ only by rounding are equal.
_PRICE_DECIMALS = 8
# Of what a place can gain or lose at most. Less than this is rounding.
_SLIGHT = 1e-9


@dataclass(frozen=True, eq=False)
class Steps(Rows):
    """Each takes all of one place from the bundle ``before`` to the bundle ``after``.

    Attributes:
        price: Its cost over its gain. The steps are in that order.
    """

    place: Integers
    before: Integers
    after: Integers
    cost_usd: Floats
    gain_tco2: Floats
    price: Floats

    def taken(self, budget_usd: float, target_tco2: float) -> Floats:
        """The share of each step that is taken until either limit is reached. Both may be infinite.

        At most one step is taken in part.
        """
        left_usd = budget_usd - (self.cost_usd.cumsum() - self.cost_usd)
        left_tco2 = target_tco2 - (self.gain_tco2.cumsum() - self.gain_tco2)
        paid = np.where(self.cost_usd > 0, ratio(left_usd, self.cost_usd), 1)
        share: Floats = np.minimum(paid, left_tco2 / self.gain_tco2).clip(0, 1)
        # A limit that was typed as the sum of some steps is to leave no sliver of another.
        return np.where(np.abs(share - share.round()) < _SLIGHT, share.round(), share)


def steps_of(cost_usd: Floats, gain_tco2: Floats) -> Steps:
    """From the (place, bundle) totals. Bundle 0 is no lever, and of equal ones the first is taken.

    Steps of equal price keep the order of their places.

    >>> steps = steps_of(np.array([[0.0, 10, 30], [0, 12, 12]]), np.array([[0.0, 5, 9], [0, 4, 4]]))
    >>> steps.place.tolist(), steps.after.tolist(), steps.price.tolist()
    ([0, 1, 0], [1, 1, 2], [2.0, 3.0, 5.0])
    """
    place, found = np.arange(len(cost_usd)), list[Steps]()
    before, last_price = np.zeros_like(place), np.zeros(len(place))
    slight_tco2 = _SLIGHT * np.abs(gain_tco2).max(axis=1, keepdims=True, initial=1)
    while not found or len(found[-1]):
        more_usd = np.maximum(cost_usd - cost_usd[place, before, None], 0)
        more_tco2 = gain_tco2 - gain_tco2[place, before, None]
        prices = np.where(more_tco2 > slight_tco2, ratio(more_usd, more_tco2), np.inf)
        after = prices.round(_PRICE_DECIMALS).argmin(axis=1)
        last_price = np.maximum(prices[place, after].round(_PRICE_DECIMALS), last_price)
        step = Steps(
            place, before, after, more_usd[place, after], more_tco2[place, after], last_price
        )
        found.append(step[np.isfinite(last_price)])
        before = after
    steps = Steps.joined(found)
    return steps[np.lexsort([steps.place, steps.price])]
