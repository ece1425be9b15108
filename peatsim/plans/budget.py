"""What someone can act on, and which of those actions a budget pays for."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from peatsim.accounts.appraisal import break_even_price, levelised_cost
from peatsim.accounts.standards import NEGLIGIBLE_T_HA
from peatsim.definitions.arrays import Floats, Integers
from peatsim.plans.outcome import Outcome
from peatsim.plans.rows import distinct, summed

# Costs of a tonne that differ only by rounding are equal.
PRICE_DECIMALS = 4
_ROUNDING = 1e-9
# A longer list of zones is no guide to action, so those then go by land use alone.
_MOST_ZONES = 200


def prices_of(sums: Mapping[str, Any]) -> dict[str, Floats]:
    """From ``AMOUNTS``, as numbers or arrays. A price is NaN with no credits or nothing avoided."""
    helps = sums["avoided_tco2"] > NEGLIGIBLE_T_HA * sums["planned_ha"]
    unpaid_usd = sums["sales_usd"] - sums["npv_usd"]
    paid_usd = sums["needed_usd"] + sums["owners_pay_usd"]
    return {
        "break_even_usd_tco2e": break_even_price(unpaid_usd, sums["sold_present_tco2e"]).clip(0),
        "levelised_cost_usd_tco2": levelised_cost(paid_usd, sums["avoided_present_tco2"] * helps),
        "cost_usd_tco2": sums["cost_usd"] / np.where(helps, sums["avoided_tco2"], np.nan),
    }


def priced(sums: pd.DataFrame) -> pd.DataFrame:
    """Rows of ``AMOUNTS``, with the ``prices_of`` each."""
    return sums.assign(**prices_of(dict(zip(sums.columns, sums.to_numpy().T, strict=True))))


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
    def _turns(self) -> "pd.Series[float]":
        """For each action that may be funded, its turn from 0. Equal actions have the same turn.

        Those that take nothing from the budget come first, and then the cheapest tonnes.
        """
        actions = self._grouped[0]
        is_lawful = actions["unlawful_ha"] <= _ROUNDING * actions["planned_ha"]
        actions = actions[actions["cost_usd_tco2"].notna() & is_lawful]
        actions = actions.sort_values("planned_ha", ascending=False, kind="stable")
        price = (
            actions["levelised_cost_usd_tco2"].fillna(np.inf).where(actions["needed_usd"] > 0, 0)
        )
        return price.round(PRICE_DECIMALS).rank(method="dense").sort_values(kind="stable") - 1

    def _funded_share(self, count: float) -> Floats:
        """Of each action, if so many turns are paid for. The last may be paid in part."""
        shares = self._grouped[0]["only_keeps"].to_numpy() * 1.0
        shares[self._turns.index] = np.clip(count - self._turns, 0, 1)
        return shares

    def _shares(self, funded_share: Floats) -> Floats:
        allocation = self.whole.allocation
        at = (allocation.transfers.measure, allocation.transfers.parcel)
        shares = allocation.shares * 0
        shares[at] = allocation.shares[at] * funded_share[self.action_of_transfer]
        return shares

    def _spent_usd(self, funded_share: Floats) -> Floats:
        """On each action. Where they share land, each costs what it adds to those paid for too."""
        moved_ha = replace(self.whole.allocation, shares=self._shares(funded_share)).moved_ha
        cost_usd = moved_ha * self.whole.added_per_ha["needed_usd"].to_numpy()
        return summed(self.action_of_transfer, cost_usd, len(funded_share))

    @property
    def needed_usd(self) -> float:
        """The budget that the whole plan needs."""
        return self.whole.totals["needed_usd"]

    @property
    def exceeds_budget(self) -> bool:
        """Whether there is a budget that pays for only a part of the plan."""
        if (budget_usd := self.whole.settings.programme.budget_usd) is None:
            return False
        return self.needed_usd > budget_usd * (1 + _ROUNDING) or not self.whole.is_lawful

    @cached_property
    def _funded_count(self) -> float:
        budget_usd, count = self.whole.settings.programme.budget_usd, self._turns.nunique()

        def spent_usd(count: int) -> float:
            return float(self._spent_usd(self._funded_share(count)).sum())

        if budget_usd is None or spent_usd(count) <= budget_usd * (1 + _ROUNDING):
            return count
        paid = bisect_right(range(count), budget_usd, key=spent_usd) - 1
        return paid + (budget_usd - spent_usd(paid)) / (spent_usd(paid + 1) - spent_usd(paid))

    @cached_property
    def actions(self) -> pd.DataFrame:
        """The actions that change some land, in the order in which they are funded.

        Each has its ``measure``, ``zone``, today's ``land_use``, one ``stratum``, whether it acts
        ``only_later`` on converted land, and its ``priced`` sums within the whole plan. One that
        avoids nothing or breaks a law comes last, has no ``order``, and is never funded.
        """
        funded_share = self._funded_share(self._funded_count)
        order = pd.Series(np.arange(len(self._turns)) + 1, self._turns.index, "Int64")
        actions = self._grouped[0].assign(
            order=order, funded_share=funded_share, spent_usd=self._spent_usd(funded_share)
        )
        return actions[actions["planned_ha"] > 0].sort_values("order", kind="stable")

    @property
    def queue(self) -> pd.DataFrame:
        """Those ``actions`` that may be funded."""
        return self.actions.dropna(subset="order")

    @cached_property
    def funded(self) -> Outcome:
        """What the budget buys. With no budget, that is every action that may be funded."""
        return self.whole.at_shares(self._shares(self._funded_share(self._funded_count)))

    @property
    def outcome(self) -> Outcome:
        """What every view shows: the whole plan, or the part of it that the budget pays for."""
        return self.funded if self.exceeds_budget else self.whole
