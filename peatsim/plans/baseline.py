"""What the land does with no plan."""

from dataclasses import dataclass, replace

import numpy as np

from peatsim.accounts.books import lines_tco2e_ha
from peatsim.definitions.arrays import Flags, Floats, Integers
from peatsim.model.engine import run
from peatsim.model.ledger import TERM_SIGNS
from peatsim.model.thresholds import past_thresholds, threshold_years
from peatsim.plans.batch import Progress, each
from peatsim.plans.futures import Future, future_of
from peatsim.plans.options import Options
from peatsim.plans.settings import Settings
from peatsim.plans.sites import Sites


@dataclass(frozen=True, eq=False)
class Baseline:
    """The landscape with no plan.

    Attributes:
        future: A row for each stratum.
        not_peat_soil_year: By stratum, the first year in which under 50 cm of peat is left on some
            of it. It is infinite if that does not happen within the period.
        yearly_tco2: The whole landscape's net emission from year 1. ``yearly_tco2e`` has all gases.
    """

    future: Future
    not_peat_soil_year: Floats
    yearly_tco2: Floats
    yearly_tco2e: Floats

    @property
    def net_tco2(self) -> float:
        """What all the land emits over the period, by Eq. 10."""
        return float(self.yearly_tco2.sum())


def baseline_of(
    options: Options, kind_ha: Floats, progress: Progress, *, for_map: bool
) -> Baseline:
    """Run each kind of site once. ``kind_ha`` is the area of each."""
    settings = options.settings

    def work(kinds: Integers) -> tuple[Future, Floats, Floats]:
        members = options.baseline(kinds).members(settings.scenario)
        ledger = run(members)
        lines = lines_tco2e_ha(members, ledger, settings.terms)
        lines = {line: members.by_scenario(values) for line, values in lines.items()}
        yearly_t = np.array([sum(lines[term] for term in TERM_SIGNS), sum(lines.values())])
        year = threshold_years(members, ledger)["not_peat_soil_year"]
        future = future_of(members, ledger, lines, for_map=for_map)
        return future, np.where(year < 0, np.inf, year), yearly_t @ kind_ha[kinds]

    passes = options.passes(np.arange(len(kind_ha)))
    futures, years, yearly_t = zip(*each(work, passes, progress), strict=True)
    future, year = Future.joined(futures)[options.kind], np.concatenate(years)[options.kind]
    return Baseline(future, year, *np.sum(yearly_t, axis=0))


def undrainable_within(sites: Sites, settings: Settings, years: int) -> Flags:
    """Which of the sites the baseline can no longer drain to their depth within so many years."""
    settings = replace(settings, scenario=settings.scenario.model_copy(update={"years": years}))
    longer = Options(sites, settings)

    def work(kinds: Integers) -> Flags:
        members = longer.baseline(kinds).members(settings.scenario)
        is_past = past_thresholds(members, run(members))["drainage_limit"].any(axis=0)
        found: Flags = members.in_any_block(is_past)
        return found

    passes = longer.passes(np.arange(len(longer.kinds)))
    return np.concatenate(list(map(work, passes)))[longer.kind]
