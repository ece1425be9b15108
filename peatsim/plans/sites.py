"""Strata as numbers: the land today, and what becomes of it with no plan."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.accounts.conduct import stands_on_canals
from peatsim.accounts.presumptions import MAY_SILT_UP
from peatsim.definitions.arrays import LAND_USE_CODES, Flags, Floats, Integers, among, or_else
from peatsim.definitions.factors import TABLE_2
from peatsim.definitions.land_uses import (
    IDLE,
    STANDING_FORESTS,
    USUAL_ROTATION_YEARS,
    WOODED,
    LandUse,
)
from peatsim.plans.rows import Rows
from peatsim.plans.settings import Settings
from peatsim.scenario import Maturity, Scenario
from peatsim.scenario.conversion import shares_at_rate
from peatsim.scenario.timeline import MAX_YEARS

# By the code of a land use. One that is never replanted is "harvested" every year.
ROTATION_YEARS = np.array([USUAL_ROTATION_YEARS.get(use, 1) for use in LandUse])
MATURITIES = tuple(Maturity)


@dataclass(frozen=True)
class Pace:
    """How a change is spread over the years: by the ``shares`` of each, or at ``pct_yr``."""

    shares: tuple[float, ...] = (1.0,)
    pct_yr: float | None = None

    @classmethod
    def over(cls, years: int) -> Self:
        """An equal part in each of so many years."""
        return cls((1 / years,) * years)

    def yearly_shares(self, period_years: int) -> Floats:
        """The share of the land that changes in each year, from year 1."""
        return np.array(shares_at_rate(self.pct_yr, period_years) if self.pct_yr else self.shares)

    @property
    def mean_pct_yr(self) -> float:
        """The percentage of the land that is converted in a mean year of the conversion."""
        return self.pct_yr or 100 / len(self.shares)


@dataclass(frozen=True, eq=False)
class State(Rows):
    """How land is used in some year. A land use is its code in ``LAND_USE_CODES``.

    ``cleared_tc_ha`` is the vegetation that a stratum's row gives as cleared, once it has been.
    """

    land_use: Integers
    depth_cm: Floats
    fire_per_yr: Floats
    is_dredged: Flags
    cleared_tc_ha: Floats


@dataclass(frozen=True, eq=False)
class Ground(Rows):
    """What no plan can change: the peat, and the land's past.

    ``maturity`` is a place in ``MATURITIES``. ``height_m`` is above the drainage base, and is
    infinite where there is none.
    """

    thickness_m: Floats
    maturity: Integers
    bulk_density_t_m3: Floats
    carbon_pct: Floats
    height_m: Floats
    drained_years: Floats
    age_years: Floats


@dataclass(frozen=True, eq=False)
class Conditions(Rows):
    """What comes with a land use here. Idle land may burn more often, and it and forest may
    go undredged.
    """

    fire_per_yr: Floats
    idle_fire_per_yr: Floats
    unfarmed_is_dredged: Flags

    def is_dredged(self, land_use: Integers) -> Flags:
        """Whether the drains follow the surface down under these land uses."""
        return ~among(land_use, MAY_SILT_UP) | self.unfarmed_is_dredged

    def after(self, state: State, land_use: Integers) -> State:
        """``state`` under a new land use. Trees alone stop no fire."""
        brings, idle = (land_use != state.land_use), among(land_use, IDLE)
        brings &= ~among(land_use, WOODED - IDLE)
        fire_per_yr = np.where(idle, self.idle_fire_per_yr, self.fire_per_yr)
        return replace(
            state,
            land_use=land_use,
            fire_per_yr=np.where(brings, fire_per_yr, state.fire_per_yr),
            is_dredged=self.is_dredged(land_use),
        )


@dataclass(frozen=True, eq=False)
class TableProject(Rows):
    """The project columns of a table. A land use or a depth counts only if it is named."""

    names_use: Flags
    land_use: Integers
    names_depth: Flags
    depth_cm: Floats
    year: Floats
    pace: NDArray[Any]

    @property
    def is_given(self) -> Flags:
        """For each site, whether its row of the table names a project."""
        return self.names_use | self.names_depth


@dataclass(frozen=True, eq=False)
class Sites(Rows):
    """A row for each stratum, or for each kind of stratum.

    Attributes:
        converts: Whether the baseline turns ``today`` into ``later``. If not, they are the same.
        follows_trend: Whether that conversion is the landscape's loss of forest.
        pace: The ``Pace`` of the conversion, or else of opening new land in year 1.
        has_all_ages: Whether it is a plantation of which an equal part is harvested each year.
        is_undug: Whether today's drains have yet to be dug, so that a plan can dig less deep.
        restoration_usd_ha: The site's own cost, if it ``has_own_cost``.
        rise_share: The share of a planned rise of the water that is reached. It is 1, except in
            "What it rests on".
    """

    ground: Ground
    conditions: Conditions
    today: State
    later: State
    converts: Flags
    follows_trend: Flags
    pace: NDArray[Any]
    has_all_ages: Flags
    is_undug: Flags
    project: TableProject
    has_own_cost: Flags
    restoration_usd_ha: Floats
    rise_share: Floats

    @property
    def is_threatened(self) -> Flags:
        """Forest or shrub that the baseline clears, and forest that it logs."""
        today, later = self.today.land_use, self.later.land_use
        loses = ~among(later, WOODED) | among(today, STANDING_FORESTS)
        threatened: Flags = among(today, WOODED) & (later != today) & loses
        return threatened


def _converted(sites: Sites, where: Flags, land_use: Integers, depth_cm: Floats) -> Sites:
    """With a conversion to this use and depth. What a row has cleared goes with its conversion."""
    today = sites.today
    converts = where & ((land_use != today.land_use) | (depth_cm != today.depth_cm))
    new = replace(sites.conditions.after(today, land_use), depth_cm=depth_cm)
    return replace(
        sites,
        today=replace(today, cleared_tc_ha=today.cleared_tc_ha * ~converts),
        later=State.combined(lambda *both: np.where(converts, *both), new, sites.later),
        converts=sites.converts | converts,
        is_undug=sites.is_undug & ~converts,
    )


def with_forest_loss(sites: Sites, settings: Settings, pct_yr: float) -> Sites:
    """The sites, with this share lost each year of the forest that has no conversion of its own."""
    lost_to, today = settings.trend.forest_loss_to, sites.today
    is_lost = among(today.land_use, STANDING_FORESTS - {lost_to}) & ~sites.converts & (pct_yr > 0)
    land_use = np.full(len(sites), LAND_USE_CODES[lost_to])
    depth_cm = np.maximum(today.depth_cm, settings.usual_depth_cm(lost_to))
    return replace(
        _converted(sites, is_lost, land_use, depth_cm),
        follows_trend=is_lost,
        pace=np.where(is_lost, np.array(Pace(pct_yr=pct_yr)), sites.pace),
    )


def _numbers(strata: pd.DataFrame, key: str, if_empty: Any) -> Floats:
    return or_else(strata[key].to_numpy(float), if_empty)


def _land_uses(strata: pd.DataFrame, key: str, if_empty: Any) -> Integers:
    codes = pd.Index([use.value for use in LandUse]).get_indexer(pd.Index(strata[key]))
    return np.where(codes >= 0, codes, if_empty)


def _paces(strata: pd.DataFrame, key: str, if_empty: Any) -> NDArray[Any]:
    places, years = pd.factorize(strata[key].to_numpy(float))
    paces = np.array([*(Pace.over(int(count)) for count in years), Pace()])
    return np.where(places >= 0, paces[places], if_empty)


def _usual_pace(scenario: Scenario) -> Pace:
    rate = scenario.conversion_pct_yr
    return Pace(pct_yr=rate) if rate else Pace(tuple(scenario.yearly_shares))


def _ground(strata: pd.DataFrame, drained_years: Floats, age_years: Floats) -> Ground:
    named = strata["maturity"].replace("", Maturity.HEMIC.value)
    maturity = pd.Index([kind.value for kind in MATURITIES]).get_indexer(pd.Index(named))
    usual = [TABLE_2[kind] for kind in MATURITIES]
    density_t_m3, carbon_pct = np.array([(of.bulk_density_t_m3, of.carbon_pct) for of in usual]).T
    return Ground(
        thickness_m=strata["thickness_m"].to_numpy(float),
        maturity=maturity,
        bulk_density_t_m3=_numbers(strata, "bulk_density_t_m3", density_t_m3[maturity]),
        carbon_pct=_numbers(strata, "carbon_pct", carbon_pct[maturity]),
        height_m=_numbers(strata, "height_above_drainage_base_m", np.inf),
        drained_years=_numbers(strata, "drained_years_ago", drained_years),
        age_years=_numbers(strata, "vegetation_age_years", age_years),
    )


def _conditions(strata: pd.DataFrame, settings: Settings) -> Conditions:
    usual, trend = settings.scenario.fire_probability_per_yr, settings.trend
    on_idle = trend.idle_fire_probability_per_yr
    return Conditions(
        _numbers(strata, "fire_probability_per_yr", usual),
        _numbers(strata, "fire_probability_per_yr", usual if on_idle is None else on_idle),
        np.full(len(strata), trend.drains_maintained),
    )


def _table_project(strata: pd.DataFrame, first_year_pace: NDArray[Any]) -> TableProject:
    year = _numbers(strata, "project_year", 1)
    return TableProject(
        names_use=(strata["project_land_use"] != "").to_numpy(),
        land_use=_land_uses(strata, "project_land_use", 0),
        names_depth=strata["project_drainage_depth_cm"].notna().to_numpy(),
        depth_cm=_numbers(strata, "project_drainage_depth_cm", 0),
        year=year,
        pace=_paces(strata, "project_years", np.where(year > 1, np.array(Pace()), first_year_pace)),
    )


def sites_of(strata: pd.DataFrame, settings: Settings) -> Sites:
    """A site for each row of ``Strata.frame``, with the settings in place of its empty cells.

    Land is taken to be in use already, unless its row has it cleared in year 1.
    """
    land_use, depth_cm = _land_uses(strata, "land_use", 0), _numbers(strata, "drainage_depth_cm", 0)
    later_use = _land_uses(strata, "converted_land_use", land_use)
    later_cm = _numbers(strata, "converted_drainage_depth_cm", depth_cm)
    converts = (later_use != land_use) | (later_cm != depth_cm)
    cleared_tc_ha = _numbers(strata, "vegetation_cleared_tc_ha", 0)
    conditions = _conditions(strata, settings)
    idle = among(land_use, IDLE)
    fire_per_yr = np.where(idle, conditions.idle_fire_per_yr, conditions.fire_per_yr)
    today = State(land_use, depth_cm, fire_per_yr, conditions.is_dredged(land_use), cleared_tc_ha)

    ages, in_use = settings.usual_ages, converts | (cleared_tc_ha == 0)
    is_pristine = among(land_use, {LandUse.FOREST}) & (depth_cm == 0)
    rotates = among(land_use, USUAL_ROTATION_YEARS)
    # From halfway through its rotation, a plantation counts with its time-averaged stock.
    grown_years = np.where(rotates, np.ceil(ROTATION_YEARS[land_use] / 2), MAX_YEARS)
    age_years = grown_years if ages.usual_age_years is None else ages.usual_age_years
    ground = _ground(strata, ages.usual_drained_years * (in_use & ~is_pristine), age_years * in_use)
    is_ageless = strata["vegetation_age_years"].isna().to_numpy() & (ages.usual_age_years is None)

    usual_pace = np.array(_usual_pace(settings.scenario))
    pace = _paces(strata, "conversion_years", usual_pace)
    is_new = (ground.drained_years == 0) & ~is_pristine
    has_canals = (cleared_tc_ha == 0) & stands_on_canals(land_use, ground.age_years)
    sites = Sites(
        ground,
        conditions,
        today,
        later=today,
        converts=np.zeros(len(strata), bool),
        follows_trend=np.zeros(len(strata), bool),
        pace=np.where(converts | is_new | ~in_use, pace, np.array(Pace())),
        has_all_ages=rotates & in_use & is_ageless,
        is_undug=(strata["drained_years_ago"] == 0).to_numpy() & ~has_canals
        | is_new & (pace != Pace()),
        project=_table_project(strata, np.where(converts, usual_pace, pace)),
        has_own_cost=strata["restoration_usd_ha"].notna().to_numpy(),
        restoration_usd_ha=_numbers(strata, "restoration_usd_ha", 0),
        rise_share=np.ones(len(strata)),
    )
    sites = _converted(sites, converts, later_use, later_cm)
    return with_forest_loss(sites, settings, settings.trend.forest_loss_pct_yr)
