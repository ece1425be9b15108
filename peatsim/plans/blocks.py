"""Cohorts as the engine runs them: blocks of land, which are accounted together in parts.

A part is the land of one option that the accounts treat as one project, as Compare would a site
that is converted block by block. Land that is cleared in spite of the plan is a part of its own,
so that it does not cost the rest its credits.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import Floats, Integers
from peatsim.model import members as engine
from peatsim.model.scenario_arrays import ScenarioArrays
from peatsim.model.schedule import scheduled
from peatsim.plans.cohorts import Cohorts, Period, cohorts_of
from peatsim.plans.measures import Bundle
from peatsim.plans.rows import Rows, distinct, summed
from peatsim.plans.settings import Settings
from peatsim.plans.sites import Sites
from peatsim.plans.timelines import Timelines, course_of, engine_input, timelines_of
from peatsim.scenario import Scenario


@dataclass(frozen=True, eq=False)
class Blocks(Rows):
    """A row for each distinct timeline of each part. The blocks of one part stand together.

    Attributes:
        option: The key of its option, as in ``Options``.
        is_cleared: Whether the plan leaves it to be converted within the period.
        share: Its share of the option's land.
        waiting_years: How long it waits before it is converted, or before a plan looks after it.
    """

    option: Integers
    is_cleared: Integers
    share: Floats
    waiting_years: Floats
    timelines: Timelines

    @property
    def firsts(self) -> Integers:
        """The first block of each part."""
        return np.flatnonzero(np.diff(2 * self.option + self.is_cleared, prepend=-1))

    @property
    def part_shares(self) -> Floats:
        """Each part's share of its option's land."""
        return np.add.reduceat(self.share, self.firsts)

    def members(self, scenario: Scenario) -> engine.Members:
        """For the engine: a member for each block, and a "scenario" for each part."""
        members, firsts = scheduled(engine_input(self.timelines, scenario)), self.firsts
        whole = np.repeat(self.part_shares, np.diff(firsts, append=len(self)))
        return replace(
            members,
            blocks=None if len(firsts) == len(self) else engine.Blocks(firsts, self.share / whole),
            waiting_years=np.maximum(members.waiting_years, self.waiting_years),
        )


class Sides(NamedTuple):
    """The same parts, with no plan and under their options' measures."""

    baseline: Blocks
    project: Blocks


def _merged(blocks: Blocks) -> Blocks:
    """In the order of their parts, with alike blocks as one."""
    blocks = blocks[np.lexsort([blocks.is_cleared, blocks.option])]
    firsts, groups = distinct(*replace(blocks, share=np.zeros(len(blocks))).arrays())
    return replace(blocks[firsts], share=summed(groups, blocks.share, len(firsts)))


def _unplanned(sites: Sites, cohorts: Cohorts, option: Integers, settings: Settings) -> Blocks:
    """A block for each cohort. ``sites`` and ``option`` have a row for each."""
    course = course_of((), sites, replace(cohorts, turn_year=cohorts.turn_year[:0]), settings)
    timelines = timelines_of(sites, course, np.where(sites.converts, 1, cohorts.clearing_year))
    waiting_years = (cohorts.clearing_year - 1) * sites.converts
    return Blocks(option, np.zeros_like(option), cohorts.share, waiting_years, timelines)


def baseline_blocks(sites: Sites, keys: Integers, settings: Settings, period: Period) -> Blocks:
    """All the land of the sites with no plan, as one part each. ``keys`` name those parts."""
    cohorts = cohorts_of(sites, (), period)
    return _merged(_unplanned(sites[cohorts.site], cohorts, keys[cohorts.site], settings))


def sides_of(
    bundle: Bundle, sites: Sites, keys: Integers, settings: Settings, period: Period
) -> Sides:
    """The cohorts of the sites that the measures change. ``keys`` name the sites' options."""
    cohorts = cohorts_of(sites, bundle, period)
    sites = sites[cohorts.site]
    course = course_of(bundle, sites, cohorts, settings)
    is_changed = np.flatnonzero((course.acts_today | course.acts_later).any(axis=0))
    baseline = replace(
        _unplanned(sites, cohorts, keys[cohorts.site], settings),
        is_cleared=(course.conversion_year <= period.years).astype(int),
    )
    opening_year = baseline.timelines.opening_year
    for measure, acts, turn_year in zip(bundle, course.acts_today, cohorts.turn_year, strict=True):
        in_year_1 = acts & measure.from_table & (sites.project.year == 1)
        opening_year = np.where(in_year_1, turn_year, opening_year)
    # Land is looked after from its turn, or else from when the baseline converts it.
    first_years = np.where(course.acts_today, cohorts.turn_year, course.conversion_year).min(axis=0)
    timelines = timelines_of(sites, course, opening_year)
    project = replace(baseline, waiting_years=first_years - 1, timelines=timelines)
    return Sides(_merged(baseline[is_changed]), _merged(project[is_changed]))


def each_once(sides: Sides, scenario: Scenario) -> tuple[ScenarioArrays, list[Integers]]:
    """The engine's input for each distinct timeline of both sides.

    Returns that input and, for each side, the column of that input for each of its blocks.
    """
    timelines = Timelines.joined([side.timelines for side in sides])
    firsts, columns = distinct(*timelines.arrays())
    return engine_input(timelines[firsts], scenario), np.split(columns, [len(sides.baseline)])
