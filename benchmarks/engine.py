"""One 100-year run, and 1,000 members as a batch against the same members one by one."""

import sys
import timeit
from collections.abc import Callable
from functools import partial

import numpy as np

from peatsim import changed, load_scenario, simulate
from peatsim.model.engine import run
from peatsim.model.schedule import members_of
from peatsim.scenario.presets import PRESETS

YEARS, MEMBERS = 100, 1000
SLOWEST_RUN_MS = 15
LEAST_BATCH_GAIN = 30


def best_seconds(work: Callable[[], object], repeats: int) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def main() -> int:
    scenarios = [changed(load_scenario(key), {"years": YEARS}) for key in PRESETS]
    # In turn, so that a slow spell of the machine does not fall on one preset alone.
    rounds = [[best_seconds(partial(simulate, one), 3) for one in scenarios] for _ in range(30)]
    runs_ms = 1000 * np.min(rounds, axis=0)
    for key, run_ms in zip(PRESETS, runs_ms, strict=True):
        print(f"{key:16}{run_ms:6.1f} ms for {YEARS} years (at most {SLOWEST_RUN_MS})")

    gains = []
    for key in ("guidebook", "hooijer-acacia"):
        group = [
            changed(load_scenario(key), {"years": YEARS, "drainage_depth_cm": depth_cm})
            for depth_cm in np.linspace(30, 120, MEMBERS).tolist()
        ]
        together = best_seconds(lambda group=group: run(members_of(group)), 5)
        apart = best_seconds(lambda group=group: [run(members_of([one])) for one in group], 1)
        gains.append(apart / together)
        print(
            f"{key:16}{MEMBERS:,} members: {together:.3f} s together, {apart:.1f} s one by one,"
            f" {gains[-1]:.0f} times faster (at least {LEAST_BATCH_GAIN})"
        )
    return int(max(runs_ms) > SLOWEST_RUN_MS or min(gains) < LEAST_BATCH_GAIN)


if __name__ == "__main__":
    sys.exit(main())
