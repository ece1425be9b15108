"""Is a province quick, at a cost in proportion? Run ``python -m benchmarks.landscape``.

Each size goes from a file's bytes to ranked actions in a fresh process. The strata are random,
and each has fire risk and a project, so every one is simulated twice. One by one, a stratum is
a comparison with its credits and money; a sample of them is timed, and also shows how far the
landscape's sampled ensembles move a break-even price, and the sample's credits.
"""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np
import pandas as pd

from peatsim.land.strata_reading import read_strata
from peatsim.plans.breakdowns import by_stratum
from peatsim.plans.notices import study_notices
from peatsim.plans.ready import table_plan
from peatsim.plans.result_tables import actions_table
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.policy.outcome import assess
from tests.plans.as_scenarios import stratum_scenario

STRATA, YEARS, GROWTH = 10_000, 100, 10
LEAST_GAIN, WORST_TIME_RATIO, MOST_MEMORY_MB = 100, 12, 1200
_SINGLE_RUNS = 30


class Cost(NamedTuple):
    whole_s: float
    simulating_s: float
    single_run_s: float
    price_errors: list[float]
    credits_error: float
    peak_mb: float


def strata_csv(count: int) -> bytes:
    random = np.random.default_rng(1)
    columns = {
        "Name": [f"Block {row}" for row in range(count)],
        "Area (ha)": random.lognormal(5, 1, count).round(1),
        "Peat thickness (m)": random.uniform(0.5, 10, count).round(2),
        "Land use": random.choice(["oil palm", "acacia", "shrub", "drained forest"], count),
        "Drainage depth (cm)": random.uniform(30, 100, count).round(1),
        "Years drained": random.integers(0, 40, count),
        "Fire probability (%)": random.uniform(1, 4, count).round(1),
        "Project land use": random.choice(["", "sago", "restored forest"], count),
        "Project drainage (cm)": random.uniform(5, 25, count).round(),
        "Project year": random.integers(1, 10, count),
    }
    return pd.DataFrame(columns).to_csv(index=False).encode()


def measure(count: int, method: str) -> Cost:
    data = strata_csv(count)
    settings = Settings().changed({"years": YEARS, "method": method, "budget_usd": 1e9})
    started = time.perf_counter()
    strata = read_strata(data, "benchmark").strata
    read = time.perf_counter()
    study = Study(Simulation(strata, settings), (table_plan(strata, settings),), settings)
    study.simulation.prepare(study.plans)
    simulated = time.perf_counter()
    actions_table(study.answer)
    study_notices(study)
    sample = by_stratum(study.answer).head(_SINGLE_RUNS)
    ended = time.perf_counter()
    price_errors, credits_tco2e = [], 0.0
    for stratum, own_usd in enumerate(sample["break_even_usd_tco2e"]):
        pair = (
            stratum_scenario(study.answer.whole, stratum, planned=side) for side in (False, True)
        )
        alone = assess(*pair, settings.terms)
        credits_tco2e += alone.credits_tco2e
        if price_usd := alone.break_even_usd_tco2e:
            price_errors.append(abs(own_usd / price_usd - 1))
    single_run_s = (time.perf_counter() - ended) / _SINGLE_RUNS
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    peak_mb = peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
    credits_error = sample["credits_tco2e"].sum() / credits_tco2e - 1
    return Cost(
        ended - started, simulated - read, single_run_s, price_errors, credits_error, peak_mb
    )


def main() -> int:
    print(f"{YEARS} years, in seconds by the clock")
    print("method        strata    whole  simulating  against one by one  memory  price error")
    costs, gains = {}, []
    fresh = multiprocessing.get_context("spawn")
    cases = ("hooijer2012", STRATA), ("agus2010", STRATA), ("agus2010", GROWTH * STRATA)
    with ProcessPoolExecutor(1, fresh, max_tasks_per_child=1) as pool:
        for method, count in cases:
            costs[count] = cost = pool.submit(measure, count, method).result()
            gains.append(count * cost.single_run_s / cost.simulating_s)
            print(
                f"{method:12}{count:8,}{cost.whole_s:8.2f}s{cost.simulating_s:11.2f}s"
                f"{gains[-1]:11.0f} × faster{cost.peak_mb:5.0f} MB"
                f"  median {np.median(cost.price_errors):.1%}, most {max(cost.price_errors):.1%}"
                f"; all credits {cost.credits_error:+.1%}"
            )
    ratio = costs[GROWTH * STRATA].whole_s / costs[STRATA].whole_s
    print(f"{GROWTH} times the strata take {ratio:.1f} times as long (at most {WORST_TIME_RATIO}).")
    print(f"Each must be {LEAST_GAIN} times faster, and the largest within {MOST_MEMORY_MB:,} MB.")
    too_dear = min(gains) < LEAST_GAIN or costs[GROWTH * STRATA].peak_mb > MOST_MEMORY_MB
    return int(too_dear or ratio > WORST_TIME_RATIO)


if __name__ == "__main__":
    sys.exit(main())
