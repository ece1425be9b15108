"""Are plans quick, and do many small measures cost little? Run ``python -m benchmarks.plans``.

Siak's baseline has clearing and fire. The four ready plans of the earlier release are timed in
both versions, by turns.
"""

import statistics
import sys
import time

import pandas as pd

from benchmarks import siak
from benchmarks.released import COMMIT, both_versions
from peatsim import landscape
from peatsim.land.maps.strata_map import StrataMap
from peatsim.plans.answer_words import verdict
from peatsim.plans.measures import Plan
from peatsim.plans.ready import Lever, with_levers
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study

WORST_RATIO, WORST_VILLAGE_RATIO, REPEATS, VILLAGES = 0.5, 3, 5, 40
_EARLIER_LEVERS = [lever for lever in Lever if lever is not Lever.REWET_FOREST]


def seconds(land: StrataMap, seed: int) -> tuple[float, float]:
    """For the ready plans, and then for a new share in a plan that mixes them."""
    settings, started = Settings().changed({**siak.TREND, "seed": seed}), time.perf_counter()
    simulation = Simulation(land.strata, settings, land)
    plans = tuple(lever.plan() for lever in _EARLIER_LEVERS)
    simulation.prepare(plans)
    verdict(Study(simulation, plans, settings))
    ready_s = time.perf_counter() - started
    for share_pct in (50, 60):
        started, mixed = time.perf_counter(), with_levers(Plan(), dict.fromkeys(Lever, share_pct))
        verdict(Study(simulation, (mixed, *plans), settings))
    return ready_s, time.perf_counter() - started


def village_seconds(plan: object) -> float:
    """From a table with a stratum for each village to all of the JSON."""
    uses = ["shrub", "oil_palm", "acacia", "drained_forest"]
    rows = [(f"V{at}", 500, 1 + at % 13 / 2, uses[at % 4]) for at in range(VILLAGES)]
    started = time.perf_counter()
    landscape(
        pd.DataFrame(rows, columns=["name", "area_ha", "thickness_m", "land_use"]), plans=[plan]
    )
    return time.perf_counter() - started


def villages() -> bool:
    """Returns whether the target was missed. No two of the measures are alike."""
    measures = [
        {"zones": [f"V{at}"], "drainage_depth_cm": 10 + 10 * (at % 3), "start_year": 1 + at // 3}
        for at in range(VILLAGES)
    ]
    runs = [
        [village_seconds(plan) for plan in ("limit-40cm", {"measures": measures})]
        for _turn in range(REPEATS)
    ]
    lever_s, measures_s = map(statistics.median, zip(*runs, strict=True))
    print(
        f"{VILLAGES} measures of one zone each: {measures_s:.2f} s, {measures_s / lever_s:.1f}"
        f" times as long as one lever (at most {WORST_VILLAGE_RATIO})"
    )
    return measures_s / lever_s > WORST_VILLAGE_RATIO


def main() -> int:
    print(f"The median of {REPEATS}")
    missed = villages()
    if not siak.is_present():
        print(f"Skipped: {siak.ABSENT}")
        return int(missed)
    with both_versions() as timed:
        runs = [
            [*before, *now] for before, now in (timed("plans", seed) for seed in range(REPEATS))
        ]
    before_s, _share_s, ready_s, share_s = map(statistics.median, zip(*runs, strict=True))
    print(
        f"Four ready plans on Siak: {ready_s:.2f} s, {ready_s / before_s:.2f} of the"
        f" {before_s:.2f} s of {COMMIT} (at most {WORST_RATIO}); then {1000 * share_s:.0f} ms for a"
        " new share"
    )
    return int(missed or ready_s / before_s > WORST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
