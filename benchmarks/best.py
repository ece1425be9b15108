"""Is the best plan found at once? Run ``python -m benchmarks.best``.

Each case is timed once its levers are simulated: first the plan, and then the chart of all budgets.
"""

import statistics
import sys
import time

import numpy as np
import pandas as pd

from benchmarks import siak
from peatsim.charts.best_curve import best_curve_chart
from peatsim.land.strata_sheet import from_sheet, sheet_of
from peatsim.plans.best import BestPlan
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study

REPEATS, ZONES = 5, 2000
SETTINGS = Settings().changed({**siak.TREND, "budget_usd": 30e6})


def many_zones() -> Simulation:
    """Each zone has four land uses, at depths and thicknesses of its own."""
    draw, uses = np.random.default_rng(1), ["shrub", "oil_palm", "acacia", "drained_forest"]
    count = ZONES * len(uses)
    columns = {
        "name": np.repeat([f"Village {number}" for number in range(ZONES)], len(uses)),
        "land_use": uses * ZONES,
        "area_ha": draw.uniform(1, 30, count),
        "thickness_m": draw.choice(["1", "2.5", "4", "7"], count),
        "drainage_depth_cm": draw.integers(6, 18, count) * 5,
    }
    return Simulation(from_sheet(sheet_of(pd.DataFrame(columns))), SETTINGS)


def seconds(simulation: Simulation, discount_pct: float) -> tuple[float, float]:
    """For the plan, and for it and the curve. A new discount rate leaves no price in a cache."""
    best = BestPlan(simulation, SETTINGS.changed({"discount_rate_pct": discount_pct}))
    simulation.prepare([best.every_lever.plan])
    started = time.perf_counter()
    study = Study(simulation, (best.plan,), best.settings)
    plan_s = time.perf_counter() - started
    best_curve_chart(best, study)
    return plan_s, time.perf_counter() - started


def misses(name: str, simulation: Simulation, most_s: tuple[float, float]) -> bool:
    runs = [seconds(simulation, 8 + turn) for turn in range(REPEATS)]
    plan_s, curve_s = map(statistics.median, zip(*runs, strict=True))
    print(
        f"{name}: the plan in {plan_s:.2f} s (at most {most_s[0]}), and with its curve in"
        f" {curve_s:.2f} s (at most {most_s[1]})"
    )
    return plan_s > most_s[0] or curve_s > most_s[1]


def main() -> int:
    print(f"The median of {REPEATS}")
    missed = misses(f"{ZONES:,} zones", many_zones(), (5, 5))
    if not siak.is_present():
        print(f"Skipped: {siak.ABSENT}")
        return int(missed)
    land = siak.land()
    return int(misses("Siak", Simulation(land.strata, SETTINGS, land), (0.3, 1)) or missed)


if __name__ == "__main__":
    sys.exit(main())
