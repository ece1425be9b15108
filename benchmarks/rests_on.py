"""What an answer rests on, within 3 s on Siak. Run ``python -m benchmarks.rests_on``.

The plans that the page opens on are tried against a trend with clearing and fire, once their own
answers are known. The earlier release, which has one plan fewer, is timed by turns with this one.
"""

import statistics
import sys
import time

from benchmarks import siak
from benchmarks.released import COMMIT, both_versions
from peatsim.land.maps.strata_map import StrataMap
from peatsim.plans.answer_words import verdict
from peatsim.plans.measures import Plan
from peatsim.plans.ready import Lever, with_levers
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.plans.study_rests_on import study_rests_on

LIMIT_S, WORST_RATIO, REPEATS = 3.0, 0.5, 3


def seconds(land: StrataMap, years: int) -> list[float]:
    """For the plans' own answers, for what they rest on, and for that again after a new share."""
    settings = Settings().changed({**siak.TREND, "years": years})
    simulation, marks = Simulation(land.strata, settings, land), [time.perf_counter()]
    for share_pct in (50, 70):
        mixed = with_levers(Plan(), dict.fromkeys(Lever, share_pct))
        study = Study(simulation, (mixed, *(lever.plan() for lever in Lever)), settings)
        simulation.prepare(study.plans)
        verdict(study)
        marks.append(time.perf_counter())
        study_rests_on(study)
        marks.append(time.perf_counter())
    return [marks[end] - marks[end - 1] for end in (1, 2, 4)]


def main() -> int:
    if not siak.is_present():
        print(f"Skipped: {siak.ABSENT}")
        return 0
    print(f"The median of {REPEATS}")
    missed = False
    with both_versions() as timed:
        for years in (25, 50):
            runs = [
                [*before, *now]
                for before, now in (timed("rests_on", years) for _turn in range(REPEATS))
            ]
            old_plans_s, old_s, _again_s, plans_s, ends_s, again_s = map(
                statistics.median, zip(*runs, strict=True)
            )
            print(
                f"{years} years: {ends_s:.2f} s (at most {LIMIT_S:g}), {ends_s / old_s:.2f} of the"
                f" {old_s:.2f} s of {COMMIT} (at most {WORST_RATIO}); {again_s:.2f} s after a new"
                f" share. The plans' own answers took {plans_s:.2f} s, against {old_plans_s:.2f} s"
            )
            missed |= ends_s > LIMIT_S or ends_s / old_s > WORST_RATIO
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
