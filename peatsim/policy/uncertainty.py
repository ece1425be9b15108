"""How sure a result is, within one method and between methods."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from peatsim.accounts.gases import in_tco2e
from peatsim.accounts.presumptions import PRESUMPTIONS
from peatsim.accounts.terms import Gwp, Sampling
from peatsim.definitions.arrays import Floats
from peatsim.definitions.coefficient import Driver
from peatsim.model.schedule import members_of
from peatsim.policy.ensemble import MEMBERS, Ensemble, band, ensemble, varied_drivers
from peatsim.policy.site import highest
from peatsim.scenario import Method, Scenario
from peatsim.simulation.cache import published_nets_tco2


@dataclass(frozen=True, eq=False)
class Spread:
    """The draws of a total, such as a net or an avoided emission."""

    draws_t: Floats
    inputs: Mapping[tuple[Driver, str], Floats]

    @cached_property
    def interval_t(self) -> tuple[float, float]:
        """The middle 90% of the draws."""
        low, high = band(self.draws_t)
        return float(low), float(high)

    @property
    def varies(self) -> bool:
        return bool(np.ptp(self.draws_t) > 1e-9 * max(np.abs(self.draws_t).max(), 1))

    @cached_property
    def variance_shares(self) -> dict[Driver, float]:
        """Each group's share of the variance, largest first, from a quadratic fit to its inputs.

        What is left of 1 comes from inputs acting together, and from when fires fall.
        """
        if not self.varies:
            return dict.fromkeys(Driver, 0.0)
        owners = np.array([driver.value for driver, _name in self.inputs] * 2)
        columns = np.array(list(self.inputs.values()))
        columns = np.concatenate([columns, columns**2])
        columns -= columns.mean(axis=1, keepdims=True)
        total_t = self.draws_t - self.draws_t.mean()
        slopes = np.linalg.lstsq(columns @ columns.T, columns @ total_t, rcond=1e-12)[0]
        parts = {one: (slopes * (owners == one.value)) @ columns for one in Driver}
        # Covariances, unlike variances, add up to the share that the fit explains.
        shares = {one: float(part @ total_t / (total_t @ total_t)) for one, part in parts.items()}
        ranked = sorted(shares.items(), key=lambda item: -item[1])
        return {driver: min(max(0.0, share), 1.0) for driver, share in ranked}

    @property
    def drivers(self) -> dict[Driver, float]:
        """The groups whose share is large enough to show."""
        return {one: share for one, share in self.variance_shares.items() if share >= 0.005}


# A 200-year ensemble takes about 2 MB. What is kept of it below takes about 30 kB.
_recent_ensemble = lru_cache(maxsize=48)(ensemble)


def per_hectare(scenario: Scenario) -> Scenario:
    """A cache key that a new name or area does not change."""
    same = {"name": "", "area_ha": 1.0, "years": scenario.period_years}
    return scenario.model_copy(update=same)


def _ensemble_of(
    scenario: Scenario,
    sampling: Sampling,
    *,
    draws_fires: bool = True,
    presumed: tuple[str, ...] = (),
) -> Ensemble:
    members, may_burn = members_of([scenario]), highest(scenario, "fire_probability_per_yr") > 0
    varied = varied_drivers(draws_fires=draws_fires and may_burn)
    # One that changes nothing here would only run the same ensemble again.
    presumed = tuple(key for key in presumed if len(PRESUMPTIONS[key].changed(members)))
    return _recent_ensemble(per_hectare(scenario), sampling, MEMBERS, varied, presumed=presumed)


@dataclass(frozen=True, eq=False)
class Uncertainty:
    """Of a scenario's net emission, or of what a project avoids. Bands start in year 0."""

    co2: Spread
    running_band_tco2: tuple[Floats, Floats]
    # Of the scenario, or of the project.
    lowering_band_cm: tuple[Floats, Floats]
    gases_t: Mapping[str, Floats]

    def all_gases(self, gwp: Gwp) -> Spread:
        others_tco2e = np.sum(list(in_tco2e(self.gases_t, gwp).values()), axis=0)
        return Spread(self.co2.draws_t + others_tco2e, self.co2.inputs)


def _summed(area_ha: float, *signed: tuple[int, Ensemble]) -> Uncertainty:
    running_tco2 = area_ha * np.sum([sign * one.running_net_tco2_ha for sign, one in signed], 0)
    last = signed[-1][1]
    inputs = {key: scores for _sign, one in signed for key, scores in one.inputs.items()}
    return Uncertainty(
        Spread(running_tco2[-1].copy(), inputs),
        band(running_tco2),
        last.lowering_band_cm,
        {
            line: area_ha * np.sum([sign * one.gases_t_ha[line] for sign, one in signed], axis=0)
            for line in last.gases_t_ha
        },
    )


@lru_cache(maxsize=128)
def net_uncertainty(scenario: Scenario, sampling: Sampling) -> Uncertainty:
    return _summed(scenario.area_ha, (1, _ensemble_of(scenario, sampling)))


@lru_cache(maxsize=128)
def avoided_uncertainty(
    baseline: Scenario,
    project: Scenario,
    sampling: Sampling,
    *,
    draws_fires: bool = True,
    presumed: tuple[str, ...] = (),
) -> Uncertainty:
    """The two must share a site and a period. ``presumed`` is as in ``ensemble``."""
    first, second = (
        _ensemble_of(one, sampling, draws_fires=draws_fires, presumed=presumed)
        for one in (baseline, project)
    )
    return _summed(baseline.area_ha, (1, first), (-1, second))


def by_method_tco2(scenario: Scenario, project: Scenario | None = None) -> dict[Method, float]:
    """The net emission, less that of a project on the same site, under each published method."""
    nets_tco2 = published_nets_tco2(scenario)
    if project is None:
        return nets_tco2
    return {method: nets_tco2[method] - net for method, net in published_nets_tco2(project).items()}
