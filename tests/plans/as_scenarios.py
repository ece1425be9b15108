"""A landscape's stratum as a single scenario, to check the one against the other."""

from dataclasses import replace

import numpy as np

from peatsim.definitions.arrays import LAND_USES, Columns
from peatsim.plans.outcome import Outcome
from peatsim.plans.sites import MATURITIES
from peatsim.plans.timelines import engine_input
from peatsim.scenario import Scenario, changed
from peatsim.scenario.model import MAX_CONVERSION_YEARS, MAX_NAME_LENGTH
from peatsim.scenario.timeline import MAX_YEARS


def _value(key: str, number: float) -> object:
    if np.isnan(number):
        return None
    if key == "drains_maintained":
        return bool(number)
    return LAND_USES[int(number)] if key.startswith("land_use") else float(number)


def settings_of(arrays, scenario: int) -> dict[str, object]:
    """One scenario's start, changes and fires, for ``changed``."""
    one = arrays.take(slice(scenario, scenario + 1))

    def rows(columns: Columns) -> list[dict[str, object]]:
        found = np.flatnonzero(~np.isnan(columns["year"][:, 0]))
        return [{key: _value(key, of[row, 0]) for key, of in columns.items()} for row in found]

    start = {key: _value(key, values[0]) for key, values in one.start.items()}
    shares = np.trim_zeros(one.shares[:, 0].clip(0, 1), "b")
    even = np.ptp(shares) < 1e-12 and len(shares) <= MAX_CONVERSION_YEARS
    return start | {
        "changes": rows(one.changes),
        "fires": rows(one.fires),
        "conversion_years": len(shares) if even else 1,
        "conversion_shares": () if even else shares.tolist(),
        "conversion_pct_yr": None,
    }


def stratum_scenario(outcome: Outcome, stratum: int, *, planned: bool) -> Scenario:
    """The stratum at this place as a scenario.

    That is all of it with no plan, or else the largest part of it that has one future under the
    plan, which must change some of it.
    """
    simulation, settings = outcome.simulation, outcome.settings
    site, area_ha = simulation.sites[np.array([stratum])], simulation.area_ha[stratum]
    if planned:
        held_ha = outcome.allocation.held_ha * outcome.allocation.transfers.reach.has_effect
        largest = np.argmax(held_ha * (outcome.stratum == stratum))
        blocks = simulation.options.sides(outcome.allocation.transfers.after[[largest]]).project
        block = blocks[np.argmax(blocks.share, keepdims=True)]
        arrays = engine_input(block.timelines, settings.scenario)
        part_ha = held_ha[largest] * block.share[0]
        # All of a stratum must have its very area, or Compare would see two different sites.
        area_ha = area_ha if np.isclose(part_ha, area_ha, rtol=1e-9, atol=0) else part_ha
    else:
        first = simulation.options.baseline(simulation.options.kind[[stratum]]).timelines[:1]
        arrays = engine_input(replace(first, years=first.years * 0 + 1), settings.scenario)
        arrays = replace(arrays, shares=site.pace[0].yearly_shares(settings.years)[:, None])
    arrays.changes["year"][arrays.changes["year"] > MAX_YEARS] = np.nan
    ground = site.ground
    own = {
        "name": simulation.strata.names.iloc[stratum][:MAX_NAME_LENGTH],
        "area_ha": float(area_ha),
        "years": settings.years,
        "height_above_drainage_base_m": ground.height_m[0]
        if np.isfinite(ground.height_m[0])
        else None,
        "peat.maturity": MATURITIES[ground.maturity[0]],
        **{
            f"peat.{key}": getattr(ground, key)[0]
            for key in ("thickness_m", "bulk_density_t_m3", "carbon_pct")
        },
    }
    return changed(settings.scenario, settings_of(arrays, 0) | own)
