"""A landscape's results, by stratum and in total."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Integers
from peatsim.landscape.abatement import (
    NEGLIGIBLE_TCO2_HA,
    costs_usd_ha,
    funding,
    has_project,
)
from peatsim.landscape.batch import Future, run_strata
from peatsim.landscape.plans import Columns, scenario_for
from peatsim.landscape.settings import Settings
from peatsim.landscape.strata import Strata
from peatsim.scenario import Scenario
from peatsim.simulation.result import Totals
from peatsim.simulation.words import TERM_SIGNS

_WHOLE_OR_EMPTY = ("not_peat_soil_year", "order")


@dataclass(frozen=True)
class Funded:
    """What the budget buys; with no budget, every project that avoids something."""

    strata: int
    area_ha: float
    avoided_tco2: float
    spent_usd: float
    dearest_usd_tco2: float | None


@dataclass(frozen=True, eq=False)
class Landscape:
    """Costs and the budget are applied to finished runs, so changing them runs nothing again."""

    strata: Strata
    settings: Settings
    baseline: Future
    project: Future

    @property
    def years(self) -> int:
        return self.settings.scenario.period_years

    @property
    def area_ha(self) -> float:
        return float(self.strata.frame["area_ha"].sum())

    def totals(self, future: Future) -> Totals:
        """Eq. 10, summed over the strata."""
        keys = [f"{term}_tco2_ha" for term in (*TERM_SIGNS, "net")]
        area_ha = self.strata.frame["area_ha"].to_numpy()
        e_a, e_bb, e_bo, s_a, net_tco2 = (
            float((future.per_hectare[key] * area_ha).sum()) for key in keys
        )
        return Totals(e_a, e_bb, e_bo, s_a, net_tco2, net_tco2 / self.area_ha / self.years)

    @property
    def avoided_tco2(self) -> float:
        return float(self.figures["avoided_tco2"].sum())

    @cached_property
    def has_project(self) -> "pd.Series[bool]":
        return pd.Series(has_project(self.baseline, self.project), self.strata.frame.index)

    @cached_property
    def figures(self) -> Columns:
        """By stratum. ``order`` and ``cost_usd_tco2`` are NaN where nothing is avoided."""
        strata, before = self.strata.frame, self.baseline.per_hectare
        area_ha = strata["area_ha"].to_numpy()
        net_tco2 = before["net_tco2_ha"] * area_ha
        project_net_tco2 = self.project.per_hectare["net_tco2_ha"] * area_ha
        avoided_tco2 = net_tco2 - project_net_tco2
        per_hectare = costs_usd_ha(strata, self.baseline, self.project, self.settings.terms)
        costs_usd = {f"{kind}_usd": usd_ha * area_ha for kind, usd_ha in per_hectare.items()}
        cost_usd = np.sum(list(costs_usd.values()), axis=0)
        helps = avoided_tco2 > NEGLIGIBLE_TCO2_HA * area_ha
        year = before["not_peat_soil_year"]
        return {
            "rank": np.argsort(-net_tco2, kind="stable").argsort() + 1,
            "net_tco2": net_tco2,
            "net_tco2_ha_yr": before["net_tco2_ha"] / self.years,
            "lowering_cm": before["lowering_cm"],
            "not_peat_soil_year": np.where(year >= 0, year, np.nan),
            "project_net_tco2": project_net_tco2,
            "avoided_tco2": avoided_tco2,
            **costs_usd,
            "cost_usd": cost_usd,
            **funding(avoided_tco2, cost_usd, helps, self.settings.programme.budget_usd)._asdict(),
        }

    @cached_property
    def queue(self) -> Integers:
        """The places of the projects that avoid something, the cheapest tonne first."""
        order = self.figures["order"]
        return order.argsort()[: np.count_nonzero(~np.isnan(order))]

    @cached_property
    def by_stratum(self) -> pd.DataFrame:
        """``figures`` beside each stratum's own values, by row number."""
        own = ("area_ha", "thickness_m", "land_use", "drainage_depth_cm")
        given = {"name": self.strata.names, **{key: self.strata.frame[key] for key in own}}
        whole = {key: pd.array(self.figures[key], "Int64") for key in _WHOLE_OR_EMPTY}
        return pd.DataFrame({**given, **self.figures, **whole})

    @cached_property
    def ranking(self) -> pd.DataFrame:
        """The largest emitter first."""
        return self.by_stratum.take(self.figures["rank"].argsort())

    @cached_property
    def curve(self) -> pd.DataFrame:
        return self.by_stratum.take(self.queue)

    @cached_property
    def funded(self) -> Funded:
        figures, share = self.figures, self.figures["funded_share"]
        paid = share > 0
        return Funded(
            int(paid.sum()),
            float((self.strata.frame["area_ha"].to_numpy() * share).sum()),
            float((figures["avoided_tco2"] * share).sum()),
            float(figures["spent_usd"].sum()),
            float(figures["cost_usd_tco2"][paid].max()) if paid.any() else None,
        )

    def scenario(self, row: int, future: Future) -> Scenario:
        """One stratum as a single scenario, which gives the same figures."""
        stratum = self.by_stratum.loc[row].to_dict()
        place = self.by_stratum.index.get_loc(row)
        plan = {key: float(values[place]) for key, values in future.plans.items()}
        return scenario_for(plan, stratum["name"], stratum["area_ha"], self.settings.scenario)


def simulate_landscape(
    strata: Strata, settings: Settings, progress: Callable[[float], object] = lambda share: None
) -> Landscape:
    strata = strata.with_usual_depths(settings.usual_depths)
    return Landscape(strata, settings, *run_strata(strata, settings, progress))
