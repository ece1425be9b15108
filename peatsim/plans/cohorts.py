"""Cohorts: the parts of a site that each have one future."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Floats, Integers
from peatsim.errors import InputError
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.plans.measures import Bundle
from peatsim.plans.rows import Rows
from peatsim.plans.sites import ROTATION_YEARS, Pace, Sites

MAX_COHORTS = 20_000


@dataclass(frozen=True, eq=False)
class Cohorts(Rows):
    """Land that is alike and has one future, in the order of its sites.

    Attributes:
        site: Its place among the sites, and ``share`` its share of that site.
        clearing_year: When the baseline converts it, or opens it as new land.
        age_years: The age of its plants, which says when a crop is harvested.
        turn_year: (measure, cohort): 1 if the measure's work starts here, 2 if it gets here a
            year later, and so on.
    """

    site: Integers
    share: Floats
    clearing_year: Floats
    age_years: Floats
    turn_year: Floats


class Period(NamedTuple):
    """The years of a study. With ``step_years`` above 1, so many years' cohorts count as one."""

    years: int
    step_years: int = 1

    @lru_cache(maxsize=512)  # noqa: B019
    def blocks(self, pace: Pace) -> tuple[Floats, Floats]:
        """The years in which some land changes at this pace, and the share that does in each.

        >>> Period(25, step_years=5).blocks(Pace.over(10))
        (array([3., 8.]), array([0.5, 0.5]))
        """
        shares = pace.yearly_shares(self.years)
        years = np.flatnonzero(shares).astype(float) + 1
        shares = shares[shares > 0]
        if self.step_years == 1:
            return years, shares
        steps = np.where(years > self.years, -1, (years - 1) // self.step_years)
        firsts = np.flatnonzero(np.diff(steps, prepend=-2))
        lumped, weighted = np.add.reduceat([shares, shares * years], firsts, axis=1)
        return (weighted / lumped).round(), lumped


class _Split(NamedTuple):
    """One way to split sites by year: each site takes ``size`` entries from its ``first``."""

    years: Floats
    shares: Floats
    first: Integers
    size: Integers


def _split(paces: Sequence[Pace], choice: Integers, period: Period) -> _Split:
    years, shares = zip(*map(period.blocks, paces), strict=True)
    counts = np.array(list(map(len, years)))
    firsts = counts.cumsum() - counts
    return _Split(np.concatenate(years), np.concatenate(shares), firsts[choice], counts[choice])


def _spreads(bundle: Bundle) -> list[int]:
    """Measures that take equally long go over the land in the same order, and so share a split."""
    return list(dict.fromkeys(measure.spread_years or 1 for measure in bundle))


def _splits(sites: Sites, bundle: Bundle, period: Period) -> Iterator[_Split]:
    """By year of clearing, by age, by the turn of a table's project, and by ``_spreads``."""
    choice, paces = pd.factorize(sites.pace)
    yield _split(list(paces), choice, period)
    waits = sites.has_all_ages & any(measure.at_rotation_end for measure in bundle)
    choice, rotations = pd.factorize(np.where(waits, ROTATION_YEARS[sites.today.land_use], 1))
    yield _split(list(map(Pace.over, rotations)), choice, period)
    is_used = any(measure.from_table for measure in bundle)
    choice, paces = pd.factorize(sites.project.pace if is_used else np.full(len(sites), Pace()))
    yield _split(list(paces), choice, period)
    for years in _spreads(bundle):
        yield _split([Pace.over(years)], np.zeros(len(sites), int), period)


def cohort_counts(sites: Sites, bundle: Bundle, period: Period) -> Integers:
    """How many cohorts each site has under these measures. Too many raise ``InputError``."""
    counts = np.prod([split.size for split in _splits(sites, bundle, period)], axis=0, dtype=float)
    if counts.max() > MAX_COHORTS:
        wording = _(
            "The measures split one stratum into more than {most} parts with different years. Let"
            " the measures that share land take the same number of years, or fewer."
        )
        raise InputError(wording.format(most=number(MAX_COHORTS)))
    whole: Integers = counts.astype(int)
    return whole


def cohorts_of(sites: Sites, bundle: Bundle, period: Period) -> Cohorts:
    """Split the sites as far as the baseline and these measures tell their land apart."""
    site, share, years = np.arange(len(sites)), np.ones(len(sites)), np.zeros((0, len(sites)))
    for split in _splits(sites, bundle, period):
        counts = split.size[site]
        parent = np.repeat(np.arange(len(site)), counts)
        site = site[parent]
        entry = split.first[site] + np.arange(len(site)) - (counts.cumsum() - counts)[parent]
        share = share[parent] * split.shares[entry]
        years = np.vstack([years[:, parent], split.years[entry]])
    clearing_year, age_years, table_turn, *turns = years
    spread_turns = dict(zip(_spreads(bundle), turns, strict=True))
    turn_years = [
        table_turn if measure.from_table else spread_turns[measure.spread_years or 1]
        for measure in bundle
    ]
    age_years = np.where(sites.has_all_ages[site], age_years, sites.ground.age_years[site])
    return Cohorts(site, share, clearing_year, age_years, np.reshape(turn_years, (-1, len(site))))
