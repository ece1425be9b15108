"""From the results of options to what each transfer of a plan adds, and who pays for it."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from peatsim.accounts.standards import WATER_TABLE
from peatsim.definitions.arrays import Flags, Floats, among
from peatsim.definitions.land_uses import CROPS
from peatsim.plans.allocation import Transfers
from peatsim.plans.figures import AMOUNTS, OF_THE_CREDITS
from peatsim.plans.hectare_results import HectareResults
from peatsim.plans.measures import Plan
from peatsim.plans.settings import Settings
from peatsim.plans.sites import Sites

_NO_OPTIONS = pd.DataFrame(columns=list(AMOUNTS), dtype=float)


def _added_by(transfers: Transfers, by_option: Sequence[pd.DataFrame]) -> Floats:
    """(transfer, column): the row of each one's new option, less that of its old one.

    ``by_option`` are at least one table by the options' keys. An option in none of them has 0.
    """
    known = pd.concat(by_option)
    before, after = (
        known.reindex(keys, fill_value=0.0).to_numpy(float)
        for keys in (transfers.before, transfers.after)
    )
    added: Floats = after - before
    return added


def falls_on_owners(transfers: Transfers, kinds: Sites, plan: Plan, settings: Settings) -> Flags:
    """Which transfers only bring a crop towards the legal depth, if owners must pay for that."""
    found = np.zeros(len(transfers), bool)
    for place, measure in enumerate(plan.measures * settings.programme.owners_pay_for_law):
        rows = np.flatnonzero(transfers.measure == place)
        sites = kinds[transfers.after[rows] % len(kinds)]
        land_use = np.where(
            transfers.reach.only_later[rows], sites.later.land_use, sites.today.land_use
        )
        depth_cm = sites.project.depth_cm if measure.from_table else measure.drainage_depth_cm or 0
        stays = ~(measure.from_table & sites.project.names_use) | (
            sites.project.land_use == land_use
        )
        stays &= measure.land_use is None
        found[rows] = among(land_use, CROPS) & stays & (depth_cm >= WATER_TABLE.value)
    return found


def added_per_ha(
    results: Sequence[HectareResults], transfers: Transfers, on_owners: Flags, settings: Settings
) -> pd.DataFrame:
    """For each transfer, the ``AMOUNTS`` that its measure adds on one hectare, judged alone."""
    known = [found.amounts(settings.terms) for found in results] or [_NO_OPTIONS]
    added = pd.DataFrame(_added_by(transfers, known), columns=_NO_OPTIONS.columns)
    added["towards_target_tco2"] = added["avoided_tco2"]
    if results and (years := settings.target_years) != slice(None):
        in_year = [found.yearly_avoided_tco2.iloc[:, years] for found in results]
        added["towards_target_tco2"] = _added_by(transfers, in_year)[:, 0]
    owners_usd = added["needed_usd"] * on_owners
    return added.assign(owners_pay_usd=owners_usd, needed_usd=added["needed_usd"] - owners_usd)


def credited_share(added: pd.DataFrame, moved_ha: Floats) -> float:
    """A plan is one project, so what it adds on some land comes off the claim of all the rest."""
    claimed_tco2e, harm_tco2e = moved_ha @ added["claimed_tco2e"], moved_ha @ added["harm_tco2e"]
    return float(np.clip(1 - harm_tco2e / claimed_tco2e, 0, 1)) if claimed_tco2e > 0 else 1.0


def as_one_project(added: pd.DataFrame, share: float) -> pd.DataFrame:
    """``added_per_ha`` with only the ``credited_share`` of its credits, and with its net value."""
    added = added.assign(**{key: added[key] * share for key in OF_THE_CREDITS})
    income_usd = added["sales_usd"] - added["transaction_usd"]
    return added.assign(npv_usd=income_usd - added["cost_usd"] + added["owners_pay_usd"])
