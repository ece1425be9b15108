"""An outcome's figures by plan, measure, place and stratum, under the keys of ``FIGURES``."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from peatsim.accounts.books import LINES
from peatsim.definitions.arrays import Floats, Integers
from peatsim.i18n import _
from peatsim.model.ledger import signed
from peatsim.plans.budget import PlanResult, priced
from peatsim.plans.futures import Future
from peatsim.plans.outcome import Outcome
from peatsim.plans.rows import summed
from peatsim.plans.settings import MILESTONES
from peatsim.plans.simulation import Simulation
from peatsim.simulation.result import Totals, totals_of

_OF_A_STRATUM = [
    *("avoided_tco2", "avoided_tco2e", "credits_tco2e", "restoration_usd", "opportunity_usd"),
    *("running_usd", "cost_usd", "npv_usd", "break_even_usd_tco2e", "cost_usd_tco2"),
    "levelised_cost_usd_tco2",
]


def lines_tco2e(simulation: Simulation, future: Future) -> dict[str, float]:
    """Eq. 10's terms with their signs, then the other gases, summed over the strata."""
    return dict(zip(LINES, (future.lines_tco2e_ha @ simulation.area_ha).tolist(), strict=True))


def eq10_totals(simulation: Simulation, future: Future) -> Totals:
    """Eq. 10 for the whole landscape, with no plan or under one."""
    # The signs are their own inverse.
    terms_tco2 = signed(lines_tco2e(simulation, future))
    return totals_of(terms_tco2, float(simulation.area_ha.sum()), simulation.settings.years)


def _low_land(simulation: Simulation, stratum: Integers, area_ha: Floats) -> Floats:
    """(flooded or too low to drain, piece of land): hectares at the end, with no plan."""
    future = simulation.baseline.future
    undrainable = future.undrainable_share[-1] + (0 if simulation.has_heights else np.nan)
    low_ha: Floats = np.array([future.flooded_share[-1], undrainable])[:, stratum] * area_ha
    return low_ha


def _with_low_land(sums: pd.DataFrame, unplanned_ha: Floats) -> pd.DataFrame:
    """With no heights, the land that is too low to drain is not known, and so is empty."""
    return sums.assign(
        flooded_ha=(unplanned_ha[0] - sums["saved_from_flood_ha"]).clip(lower=0),
        undrainable_ha=(unplanned_ha[1] - sums["kept_drainable_ha"]).clip(lower=0),
    )


def by_plan(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """A row for each of these outcomes on one landscape."""
    rows = priced(pd.DataFrame([outcome.totals for outcome in outcomes]))
    so_far_tco2 = pd.DataFrame(map(avoided_by, outcomes), dtype=float)
    rows = rows.join(so_far_tco2.rename(columns="avoided_by_{}_tco2".format))
    simulation, area_ha = outcomes[0].simulation, outcomes[0].simulation.area_ha
    return _with_low_land(rows, _low_land(simulation, np.arange(len(area_ha)), area_ha).sum(axis=1))


def by_milestones(yearly: Floats, first_year: int | None) -> dict[int, float | None]:
    """The sum up to the end of each of ``MILESTONES``; None if the period lacks that year."""
    by_year = dict(enumerate(yearly.cumsum().tolist(), first_year)) if first_year else {}
    return {year: by_year.get(year) for year in MILESTONES}


def avoided_by(outcome: Outcome) -> dict[int, float | None]:
    """The t CO2 that the plan avoids ``by_milestones``."""
    return by_milestones(outcome.yearly_avoided_tco2, outcome.settings.programme.first_year)


def in_target_year(outcome: Outcome) -> tuple[int, float, float]:
    """That year counted from 1, and the t CO2 emitted in it with no plan and under the plan."""
    year = outcome.settings.target_year
    before_tco2 = float(outcome.simulation.baseline.yearly_tco2[year - 1])
    return year, before_tco2, before_tco2 - float(outcome.yearly_avoided_tco2[year - 1])


def target_tco2(outcome: Outcome) -> float:
    """What a plan has to avoid in the years of the target. With none, that is infinite."""
    settings = outcome.settings
    net_tco2 = outcome.simulation.baseline.yearly_tco2[settings.target_years].sum()
    target_pct = settings.programme.target_pct
    return np.inf if target_pct is None else max(float(net_tco2), 0) * target_pct / 100


def by_measure(outcome: Outcome) -> pd.DataFrame:
    """What each measure adds to those before it. ``area_ha`` includes land that it only keeps."""
    measure, count = outcome.allocation.transfers.measure, len(outcome.plan.measures)
    area_ha, planned_ha = summed(measure, np.array([outcome.taken_ha, outcome.changed_ha]), count)
    sums = outcome.sums(measure, count).assign(planned_ha=planned_ha)
    return pd.DataFrame({"area_ha": area_ha}).join(sums)


def _by_place(outcome: Outcome, funded: Outcome, key: str, names: ArrayLike) -> pd.DataFrame:
    """Totals under the name that each parcel has, the largest emitter first."""
    parcels, baseline = outcome.simulation.parcels, outcome.simulation.baseline.future
    groups, distinct = pd.factorize(np.asarray(names))
    low_ha = _low_land(outcome.simulation, parcels.stratum, parcels.area_ha)
    of_parcels = [
        parcels.area_ha,
        baseline.total_tco2_ha[parcels.stratum] * parcels.area_ha,
        *low_ha,
    ]
    area_ha, net_tco2, *unplanned_ha = summed(groups, np.array(of_parcels), len(distinct))
    of_transfers = groups[outcome.allocation.transfers.parcel]
    sums = outcome.sums(of_transfers, len(distinct))
    rows = {
        key: distinct,
        "area_ha": area_ha,
        "net_tco2_ha_yr": net_tco2 / area_ha / outcome.settings.years,
        "net_tco2": net_tco2,
        "project_net_tco2": net_tco2 - sums["avoided_tco2"],
        **dict(_with_low_land(sums, np.array(unplanned_ha)).items()),
        "funded_ha": funded.sums(of_transfers, len(distinct))["planned_ha"],
    }
    return pd.DataFrame(rows).sort_values(
        "net_tco2", ascending=False, kind="stable", ignore_index=True
    )


def by_zone(outcome: Outcome, funded: Outcome) -> pd.DataFrame:
    """Who gains and who pays. ``funded`` is the part of the same plan that the budget buys."""
    parcels = outcome.simulation.parcels
    names = np.array([name or _("In no zone") for name in parcels.zone_names], object)
    return _by_place(outcome, funded, "zone", names[parcels.zone])


def by_land_use(outcome: Outcome, funded: Outcome) -> pd.DataFrame:
    """As ``by_zone``, by the key of today's land use."""
    simulation = outcome.simulation
    uses = simulation.strata.frame["land_use"].to_numpy(object)
    return _by_place(outcome, funded, "land_use", uses[simulation.parcels.stratum])


def by_cover(outcome: Outcome, funded: Outcome) -> pd.DataFrame:
    """As ``by_zone``, by the classes of the cover map. Strata added by hand share a line."""
    simulation = outcome.simulation
    assert simulation.land
    covers = pd.Series(simulation.land.covers, simulation.land.strata.frame.index, object)
    covers = covers.reindex(simulation.strata.frame.index, fill_value=_("Not on the map"))
    return _by_place(outcome, funded, "cover", covers.to_numpy()[simulation.parcels.stratum])


def planned_share(outcome: Outcome) -> Floats:
    """The share of each stratum that the plan changes."""
    area_ha = outcome.simulation.area_ha
    share: Floats = outcome.sums(outcome.stratum, len(area_ha))["planned_ha"].to_numpy() / area_ha
    return share.round(12)


def by_stratum(result: PlanResult) -> pd.DataFrame:
    """Each stratum under the whole plan, with the share of it that is funded, by row number."""
    whole, simulation = result.whole, result.whole.simulation
    frame, baseline, count = simulation.strata.frame, simulation.baseline, len(simulation.area_ha)
    sums = priced(whole.sums(whole.stratum, count))
    net_tco2 = baseline.future.total_tco2_ha * simulation.area_ha
    actions = result.actions.reindex(result.action_of_transfer)
    # A stratum comes in the turn of its first action.
    turn = actions["order"].astype(float).groupby(whole.stratum).min().reindex(sums.index)
    turn = turn.where(sums["cost_usd_tco2"].notna())
    order = np.lexsort([sums["levelised_cost_usd_tco2"], turn]).argsort() + 1
    paid_usd = result.funded.allocation.moved_ha * whole.added_per_ha["needed_usd"].to_numpy()
    figures = {
        "rank": np.argsort(-net_tco2, kind="stable").argsort() + 1,
        "net_tco2": net_tco2,
        "net_tco2_ha_yr": baseline.future.total_tco2_ha / whole.settings.years,
        "lowering_cm": baseline.future.lowering_cm[-1],
        "not_peat_soil_year": pd.Series(baseline.not_peat_soil_year)
        .replace(np.inf, np.nan)
        .astype("Int64"),
        "project_net_tco2": net_tco2 - sums["avoided_tco2"],
        **dict(sums[_OF_A_STRATUM].items()),
        "order": pd.Series(order, dtype="Int64").where(turn.notna()),
        "funded_share": planned_share(result.funded),
        "spent_usd": summed(whole.stratum, paid_usd, count),
    }
    own = frame[["area_ha", "thickness_m", "land_use", "drainage_depth_cm"]]
    return pd.concat(
        [simulation.strata.names.rename("name"), own, pd.DataFrame(figures).set_axis(frame.index)],
        axis=1,
    )
