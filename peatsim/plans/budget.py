"""What someone can act on, and which of those actions a budget pays for."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from peatsim.accounts.appraisal import break_even_price
from peatsim.accounts.standards import NEGLIGIBLE_T_HA
from peatsim.definitions.arrays import Floats, Integers
from peatsim.plans.outcome import Outcome
from peatsim.plans.rows import distinct, summed

# Prices that differ only by rounding keep the order of their rows.
_PRICE_DECIMALS = 4
# A longer list of zones is no guide to action, so those then go by land use alone.
_MOST_ZONES = 200


def _signed_price(sums: pd.DataFrame) -> Floats:
    cost_usd = (sums["cost_usd"] + sums["transaction_usd"]).to_numpy()
    return break_even_price(cost_usd, sums["sold_present_tco2e"].to_numpy())


def priced(sums: pd.DataFrame) -> pd.DataFrame:
    """Rows of ``AMOUNTS`` with two prices, which are empty with no credits or nothing avoided."""
    helps = sums["avoided_tco2"] > NEGLIGIBLE_T_HA * sums["planned_ha"]
    return sums.assign(
        break_even_usd_tco2e=np.maximum(_signed_price(sums), 0),
        cost_usd_tco2=sums["cost_usd"] / sums["avoided_tco2"].where(helps),
    )


@dataclass(frozen=True, eq=False)
class PlanResult:
    """A plan as a whole, as actions, and as far as the budget goes.

    An action is one measure, on one land use, in one zone. A project that was typed into a table
    is an action of its own.
    """

    whole: Outcome

    @cached_property
    def _grouped(self) -> tuple[pd.DataFrame, Integers]:
        """Each action with its ``priced`` sums, and the action of each transfer."""
        whole, simulation = self.whole, self.whole.simulation
        transfers, parcels, stratum = whole.allocation.transfers, simulation.parcels, whole.stratum
        from_table = np.array([measure.from_table for measure in whole.plan.measures], bool)
        is_own = from_table[transfers.measure] & (simulation.land is None)
        zones = np.array(parcels.zone_names, object)[parcels.zone[transfers.parcel]]
        zones = np.where(len(parcels.zone_names) <= _MOST_ZONES, zones, "")
        if is_own.any():
            zones = np.where(is_own, simulation.strata.names.to_numpy()[stratum], zones)
        land_use = simulation.strata.frame["land_use"].to_numpy(object)[stratum]
        firsts, action = distinct(transfers.measure, zones, land_use, (stratum + 1) * is_own)
        changed_ha = summed(action, whole.changed_ha, len(firsts))
        today_ha = summed(action, whole.changed_ha * ~transfers.reach.only_later, len(firsts))
        about = {
            "measure": transfers.measure,
            "zone": zones,
            "land_use": land_use,
            "stratum": stratum,
        }
        actions = pd.DataFrame({key: values[firsts] for key, values in about.items()})
        sums = priced(whole.sums(action, len(firsts)).assign(planned_ha=changed_ha))
        # Land that is merely held out of later measures costs nothing, and stays out.
        only_keeps = (summed(action, whole.taken_ha, len(firsts)) > 0) & (changed_ha == 0)
        return actions.assign(only_later=today_ha == 0, only_keeps=only_keeps).join(sums), action

    @property
    def action_of_transfer(self) -> Integers:
        """The row label in ``actions`` of each transfer."""
        return self._grouped[1]

    @cached_property
    def _queue(self) -> Integers:
        """The actions that avoid something: free ones, then by break-even price, then the rest."""
        helpful = self._grouped[0].dropna(subset="cost_usd_tco2")
        keys = np.array([helpful["cost_usd_tco2"], _signed_price(helpful), helpful["cost_usd"] > 0])
        return helpful.index.to_numpy()[np.lexsort(keys.round(_PRICE_DECIMALS))]

    def _funded_share(self, count: float) -> Floats:
        """Of each action, if so many of the queue are paid for. The last may be paid in part."""
        shares = self._grouped[0]["only_keeps"].to_numpy() * 1.0
        shares[self._queue] = np.clip(count - np.arange(len(self._queue)), 0, 1)
        return shares

    def _shares(self, funded_share: Floats) -> Floats:
        allocation = self.whole.allocation
        at = (allocation.transfers.measure, allocation.transfers.parcel)
        shares = allocation.shares * 0
        shares[at] = allocation.shares[at] * funded_share[self.action_of_transfer]
        return shares

    def _spent_usd(self, funded_share: Floats) -> Floats:
        """On each action. What one gains is the land user's, and adds nothing to the budget.

        Where measures share land, each action costs what it adds to those that are paid for too.
        """
        moved_ha = replace(self.whole.allocation, shares=self._shares(funded_share)).moved_ha
        cost_usd = moved_ha * self.whole.added_per_ha["cost_usd"].to_numpy()
        return np.maximum(summed(self.action_of_transfer, cost_usd, len(funded_share)), 0)

    @property
    def needed_usd(self) -> float:
        """The budget that the whole plan needs."""
        return float(self._grouped[0]["cost_usd"].clip(lower=0).sum())

    @property
    def exceeds_budget(self) -> bool:
        """Whether the budget pays for only a part of the plan."""
        budget_usd = self.whole.settings.programme.budget_usd
        return budget_usd is not None and self.needed_usd > budget_usd

    @cached_property
    def _funded_count(self) -> float:
        budget_usd, count = self.whole.settings.programme.budget_usd, len(self._queue)

        def spent_usd(count: int) -> float:
            return float(self._spent_usd(self._funded_share(count)).sum())

        if budget_usd is None or spent_usd(count) <= budget_usd:
            return count
        paid = bisect_right(range(count), budget_usd, key=spent_usd) - 1
        return paid + (budget_usd - spent_usd(paid)) / (spent_usd(paid + 1) - spent_usd(paid))

    @cached_property
    def actions(self) -> pd.DataFrame:
        """The actions that change some land, in the order in which they are funded.

        Each has its ``measure``, ``zone``, today's ``land_use``, one ``stratum``, whether it acts
        ``only_later`` on converted land, and its ``priced`` sums within the whole plan. One that
        avoids nothing comes last, has no ``order``, and is never funded.
        """
        funded_share = self._funded_share(self._funded_count)
        order = pd.Series(np.arange(len(self._queue)) + 1, self._queue, "Int64")
        actions = self._grouped[0].assign(
            order=order, funded_share=funded_share, spent_usd=self._spent_usd(funded_share)
        )
        return actions[actions["planned_ha"] > 0].sort_values("order", kind="stable")

    @property
    def queue(self) -> pd.DataFrame:
        """Those ``actions`` that avoid something."""
        return self.actions.dropna(subset="order")

    @cached_property
    def funded(self) -> Outcome:
        """What the budget buys. With no budget, that is every action that avoids something."""
        return self.whole.at_shares(self._shares(self._funded_share(self._funded_count)))

    @property
    def outcome(self) -> Outcome:
        """What every view shows: the whole plan, or the part of it that the budget pays for."""
        return self.funded if self.exceeds_budget else self.whole
