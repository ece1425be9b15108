"""A plan decides one hectare's future. A stratum has one with its project, one without.

``members_for`` turns plans into a batch for the engine, and ``scenario_for`` turns one into the
scenario that gives the same result.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from peatsim.definitions.arrays import LAND_USE_CODES, LAND_USES, Floats, Integers, by_land_use
from peatsim.definitions.factors import TABLE_2
from peatsim.definitions.land_uses import STANDING_FORESTS, USUAL_ROTATION_YEARS
from peatsim.landscape.settings import Settings
from peatsim.model.column import new_column
from peatsim.model.members import Members
from peatsim.model.schedule import members_of
from peatsim.scenario import Maturity, Scenario, changed
from peatsim.scenario.model import MAX_NAME_LENGTH

# A value for each stratum, by key. In NumPy, because a slider waits for them.
Columns: TypeAlias = dict[str, NDArray[Any]]
_MATURITIES = tuple(Maturity)
_MATURITY_CODES = {one.value: code for code, one in enumerate(_MATURITIES)}
_LAND_USE_CODES = {use.value: code for use, code in LAND_USE_CODES.items()}
STANDING_FOREST_CODES = [LAND_USE_CODES[use] for use in STANDING_FORESTS]


def _numbers(strata: pd.DataFrame, key: str, if_empty: ArrayLike = np.nan) -> Floats:
    values = strata[key].to_numpy(float)
    return np.where(np.isnan(values), if_empty, values)


def _codes(
    strata: pd.DataFrame, key: str, codes: Mapping[str, int], if_empty: ArrayLike
) -> Integers:
    found = np.array([codes.get(text, -1) for text in strata[key].tolist()])
    return np.where(found < 0, if_empty, found)


def _baseline(strata: pd.DataFrame, settings: Settings) -> Columns:
    land_use = _codes(strata, "land_use", _LAND_USE_CODES, -1)
    depth_cm = _numbers(strata, "drainage_depth_cm")
    if_empty = {
        "drained_years_ago": 0,
        "vegetation_age_years": 0,
        "vegetation_cleared_tc_ha": 0,
        "fire_probability_per_yr": settings.scenario.fire_probability_per_yr,
        "height_above_drainage_base_m": np.inf,
    }
    return {
        "thickness_m": _numbers(strata, "thickness_m"),
        "drainage_depth_cm": depth_cm,
        **{key: _numbers(strata, key, default) for key, default in if_empty.items()},
        "maturity": _codes(strata, "maturity", _MATURITY_CODES, _MATURITY_CODES[Maturity.HEMIC]),
        "land_use": land_use,
        "later_land_use": land_use,
        "later_depth_cm": depth_cm,
        "change_year": np.ones_like(land_use),
    }


def _project(strata: pd.DataFrame, settings: Settings, baseline: Columns) -> Columns:
    """A stratum whose project changes nothing within the period keeps its baseline plan."""
    use = _codes(strata, "project_land_use", _LAND_USE_CODES, -1)
    usual_cm = baseline["drainage_depth_cm"]
    if (rewet_to_cm := settings.programme.rewet_to_cm) is not None:
        usual_cm = np.where(use < 0, np.minimum(usual_cm, rewet_to_cm), usual_cm)
    use = np.where(use < 0, baseline["land_use"], use)
    depth_cm = _numbers(strata, "project_drainage_depth_cm", usual_cm)
    year = _numbers(strata, "project_year", 1).astype(int)
    new_use = use != baseline["land_use"]
    acts = new_use | (depth_cm != baseline["drainage_depth_cm"])
    acts &= year <= settings.scenario.period_years
    # From year 1, new plants start young, and forest that is kept is never cleared.
    planted = new_use & (year == 1)
    kept = planted & np.isin(use, STANDING_FOREST_CODES)
    changes = {
        "later_land_use": use,
        "later_depth_cm": depth_cm,
        "change_year": year,
        "vegetation_age_years": baseline["vegetation_age_years"] * ~planted,
        "vegetation_cleared_tc_ha": baseline["vegetation_cleared_tc_ha"] * ~kept,
    }
    return baseline | {key: np.where(acts, new, baseline[key]) for key, new in changes.items()}


def plans_of(strata: pd.DataFrame, settings: Settings) -> tuple[Columns, Columns]:
    """The baseline's and the project's. From ``change_year`` on, the ``later_`` values hold.

    They hold numbers only, with no gaps.
    """
    baseline = _baseline(strata, settings)
    return baseline, _project(strata, settings, baseline)


def members_for(given: Columns, shared: Scenario) -> Members:
    years = np.arange(1, shared.period_years + 1)[:, None]
    later = years >= given["change_year"]
    land_use = np.where(later, given["later_land_use"], given["land_use"])
    peats = [(TABLE_2[one].bulk_density_t_m3, TABLE_2[one].carbon_pct) for one in _MATURITIES]
    bulk_density_t_m3, carbon_pct = np.array(peats)[given["maturity"]].T
    return replace(
        members_of([shared]),
        column=new_column(100 * given["thickness_m"][None], bulk_density_t_m3, carbon_pct),
        land_use=land_use,
        drainage_depth_cm=np.where(later, given["later_depth_cm"], given["drainage_depth_cm"]),
        rotation_years=by_land_use(
            land_use, lambda use: USUAL_ROTATION_YEARS.get(use, shared.rotation_years)
        ),
        fire_probability_per_yr=np.broadcast_to(given["fire_probability_per_yr"], land_use.shape),
        vegetation_cleared_tc_ha=given["vegetation_cleared_tc_ha"] * (years == 1),
        drained_years_ago=given["drained_years_ago"],
        past_drainage_depth_cm=given["drainage_depth_cm"] * (given["drained_years_ago"] > 0),
        height_above_base_cm=100 * given["height_above_drainage_base_m"],
        vegetation_age_years=given["vegetation_age_years"],
    )


def scenario_for(
    plan: Mapping[str, float], name: str, area_ha: float, shared: Scenario
) -> Scenario:
    use, later_use = (LAND_USES[int(plan[key])] for key in ("land_use", "later_land_use"))
    change: dict[str, object] = {} if later_use is use else {"land_use": later_use}
    if plan["later_depth_cm"] != plan["drainage_depth_cm"]:
        change["drainage_depth_cm"] = plan["later_depth_cm"]
    height_m = plan["height_above_drainage_base_m"]
    same_keys = ("drainage_depth_cm", "vegetation_cleared_tc_ha", "fire_probability_per_yr")
    return changed(
        shared,
        {
            **{key: plan[key] for key in same_keys},
            "name": name[:MAX_NAME_LENGTH],
            "area_ha": area_ha,
            "years": shared.period_years,
            "land_use": use,
            "rotation_years": USUAL_ROTATION_YEARS.get(use, shared.rotation_years),
            "vegetation_age_years": int(plan["vegetation_age_years"]),
            "height_above_drainage_base_m": height_m if np.isfinite(height_m) else None,
            "peat.thickness_m": plan["thickness_m"],
            "peat.maturity": _MATURITIES[int(plan["maturity"])],
            "peat.drained_years_ago": int(plan["drained_years_ago"]),
            "changes": [{"year": int(plan["change_year"]), **change}] if change else [],
        },
    )
