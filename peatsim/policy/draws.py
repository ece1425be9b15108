"""Seeded draws of the uncertain inputs, and the members they make."""

import math
import zlib
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from statistics import NormalDist
from typing import Any

import numpy as np

from peatsim.accounts.terms import Sampling
from peatsim.definitions.arrays import Floats
from peatsim.definitions.coefficient import (
    Coefficient,
    Driver,
    Interval,
    Regression,
    Relative,
    Share,
)
from peatsim.definitions.factors import TABLE_2
from peatsim.definitions.plants import FOREST_STOCK_SPREAD
from peatsim.definitions.provenance import Figure
from peatsim.methods import COEFFICIENTS
from peatsim.model.column import CARBON, MASS, T_HA_PER_CM_AT_1_T_M3, THICKNESS
from peatsim.model.members import Members
from peatsim.scenario import Maturity
from peatsim.scenario.parameters import BURN_SPREAD, COMMON

_Z_95 = NormalDist().inv_cdf(0.975)
_RICHEST_CARBON_SHARE = 0.6


def _stream(seed: int, name: str) -> np.random.Generator:
    return np.random.default_rng([seed, zlib.crc32(name.encode())])


@lru_cache(maxsize=4)
def _normal_quantiles(count: int) -> Floats:
    return np.array([NormalDist().inv_cdf((rank + 0.5) / count) for rank in range(count)])


@lru_cache(maxsize=256)
def _scores(seed: int, name: str, count: int) -> Floats:
    """One column of a Latin hypercube. It depends on its name alone, so scenarios share it."""
    return _stream(seed, name).permutation(_normal_quantiles(count))


def _log_sd(relative_sd: float) -> float:
    return math.sqrt(math.log1p(relative_sd**2))


def _lognormal(scores: Floats, relative_sd: float) -> Floats:
    """Positive factors with a mean of 1."""
    log_sd = _log_sd(relative_sd)
    return np.exp(log_sd * scores - log_sd**2 / 2)


class Draws:
    """Hands out draws by name, and notes them so that the spread can be traced to its inputs.

    It hands out the same ``count`` draws ``repeats`` times over, for scenarios that run together.
    """

    def __init__(self, sampling: Sampling, count: int, varied: frozenset[Driver]) -> None:
        self.sampling, self.count, self.varied, self.repeats = sampling, count, varied, 1
        self.used: dict[tuple[Driver, str], Floats] = {}

    def scores(self, driver: Driver, name: str) -> Floats:
        if driver not in self.varied:
            return np.zeros(self.count * self.repeats)
        self.used[driver, name] = _scores(self.sampling.seed, name, self.count)
        return np.tile(self.used[driver, name], self.repeats)

    def factor(self, driver: Driver, name: str, relative_sd: float | None = None) -> Floats:
        if relative_sd is None:
            relative_sd = self.sampling.assumed_spread_pct / 100
        return _lognormal(self.scores(driver, name), relative_sd * (driver in self.varied))

    def share(self, driver: Driver, name: str, value: Floats) -> Floats:
        """Normal in log odds, so within 0-1. At one half it has the assumed relative spread."""
        odds = np.exp(self.scores(driver, name) * self.sampling.assumed_spread_pct / 50)
        return value * odds / (1 - value + value * odds)

    def within(self, driver: Driver, name: str, mean: float, span: tuple[float, float]) -> Floats:
        """Factors that meet both ends of a lopsided 95% interval, and are never negative."""
        scores = self.scores(driver, name)
        reach = np.where(scores < 0, mean - span[0], span[1] - mean) / mean
        return np.maximum(1 + scores / _Z_95 * reach, 0)

    def gas_factor(self, figure: Figure) -> Floats:
        if figure.interval_95 is None:
            return figure.value * self.factor(Driver.GASES, figure.label)
        span = figure.interval_95
        return figure.value * self.within(Driver.GASES, figure.label, figure.value, span)

    def correlated(self, driver: Driver, name: str, correlation: float) -> tuple[Floats, Floats]:
        first, own = self.scores(driver, name), self.scores(driver, f"{name}, second")
        return first, correlation * first + math.sqrt(1 - correlation**2) * own

    def wildfires(self, chance_per_yr: Floats) -> Floats | None:
        if Driver.FIRES not in self.varied or not chance_per_yr.any():
            return None
        draws = _stream(self.sampling.seed, "fires").random((len(chance_per_yr), self.count))
        fires = (draws < chance_per_yr[:, :1]).sum(axis=0).astype(float)
        self.used[Driver.FIRES, str(zlib.crc32(chance_per_yr.tobytes()))] = fires
        return np.tile(draws, self.repeats)


def _peat(members: Members, maturity: Maturity | None, draws: Draws) -> Floats:
    """The error of the site's mean: Table 2's spread across samples, over √(samples taken).

    Dense peat has less carbon. The correlation is the one that gives Table 2's spread of
    carbon density.
    """
    column, table = members.column, TABLE_2[maturity or Maturity.HEMIC]
    density_sd = table.bulk_density_sd_t_m3 / table.bulk_density_t_m3
    carbon_sd = table.carbon_sd_pct / table.carbon_pct
    product_sd = table.carbon_density_sd_t_m3 / table.carbon_density_t_m3
    first, second, both = map(_log_sd, (density_sd, carbon_sd, product_sd))
    correlation = (both**2 - first**2 - second**2) / (2 * first * second)
    density_scores, carbon_scores = draws.correlated(Driver.PEAT, "peat", correlation)
    of_mean = (Driver.PEAT in draws.varied) / math.sqrt(draws.sampling.peat_samples)

    def capped(value: Floats, factor: Floats, most: Floats | float) -> Floats:
        return np.minimum(value * factor, np.maximum(value, most))

    densest_t_m3 = members.parameters["densest_peat_t_m3"]
    densest_t_ha = column[THICKNESS] * T_HA_PER_CM_AT_1_T_M3 * densest_t_m3
    mass = capped(column[MASS], _lognormal(density_scores, density_sd * of_mean), densest_t_ha)
    carbon_factor = _lognormal(carbon_scores, carbon_sd * of_mean)
    carbon_share = capped(column[CARBON] / column[MASS], carbon_factor, _RICHEST_CARBON_SHARE)
    return np.array(np.broadcast_arrays(column[THICKNESS], mass, mass * carbon_share))


def _drawn(one: Coefficient, given: Mapping[str, Floats], draws: Draws) -> dict[str, Floats]:
    value = given[one.key]
    match one.spread:
        case Relative() as spread:
            return {one.key: value * draws.factor(*spread)}
        case Share(driver, name):
            return {one.key: draws.share(driver, name, value)}
        case Interval(driver) if span := one.spec.interval_95:
            return {one.key: value * draws.within(driver, one.key, one.default, span)}
        case Regression() as fit:
            scores, intercept_scores = draws.correlated(Driver.RATE, fit.name, fit.correlation)
            slope = np.maximum(value + fit.slope_error_cm_yr_m * scores, 0)
            intercept = given[fit.intercept_key] + fit.intercept_error_cm_yr * intercept_scores
            # An intercept may be negative, as long as the rate is not at any depth.
            lowest = -0.999 * slope * given["wet_depth_cm"] / 100
            return {one.key: slope, fit.intercept_key: np.maximum(intercept, lowest)}
    return {}


def _parameters(members: Members, draws: Draws) -> dict[str, Floats]:
    drawn = dict(members.parameters)
    for one in (*COEFFICIENTS[members.method], *COMMON):
        drawn |= _drawn(one, members.parameters, draws)
    return drawn


def drawn_members(members: Members, maturity: Maturity | None, draws: Draws) -> Members:
    """From one member, many."""
    burn = draws.factor(*BURN_SPREAD)
    cleared = draws.factor(*FOREST_STOCK_SPREAD)
    drawn: dict[str, Any] = {
        "column": _peat(members, maturity, draws),
        "parameters": _parameters(members, draws),
        "vegetation_cleared_tc_ha": members.vegetation_cleared_tc_ha * cleared,
        "first_cleared_tc_ha": members.first_cleared_tc_ha * cleared,
        "set_fire_depth_cm": members.set_fire_depth_cm * burn,
        "replanting_burn_cm": members.replanting_burn_cm * burn,
        "fire_draws": draws.wildfires(members.fire_probability_per_yr),
    }
    return replace(members, **drawn)
