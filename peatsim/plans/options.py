"""Options: each kind of site under each bundle of measures that some plan gives it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from threading import RLock

import numpy as np

from peatsim.definitions.arrays import Flags, Floats, Integers
from peatsim.plans.blocks import Blocks, Sides, baseline_blocks, sides_of
from peatsim.plans.cohorts import Period, cohort_counts, cohorts_of
from peatsim.plans.kinds import without_idle_heights
from peatsim.plans.measures import Bundle
from peatsim.plans.rows import Rows, distinct, summed
from peatsim.plans.settings import Settings
from peatsim.plans.sites import Sites
from peatsim.plans.steps import named_land
from peatsim.plans.timelines import course_of

# For a period of up to 50 years. A pass holds a ledger of up to twice as many members.
COHORTS_PER_PASS = 3000
_COHORTS_PER_LOOK = 50_000
_MANY_KEYS = 40_000


@dataclass(frozen=True, eq=False)
class Reach(Rows):
    """What the last measure of a bundle does on each kind of site, beside the others.

    Attributes:
        applies: Whether it claims any of the land. If not, the bundle is no option there.
        taken_share: The share of the land that it changes within the period, or keeps as it is.
        changed_share: The share that it changes.
        only_later: Whether all that it changes is land that the baseline has yet to convert.
        has_effect: Whether any measure of the bundle changes some of the land.
    """

    applies: Flags
    taken_share: Floats
    changed_share: Floats
    only_later: Flags
    has_effect: Flags


def _in_runs(rows: Integers, sizes: Integers, most: int) -> list[Integers]:
    """``rows`` cut into runs whose ``sizes`` add up to about ``most``."""
    cuts = np.flatnonzero(np.diff((sizes.cumsum() - 1) // most)) + 1
    return np.split(rows, cuts) if len(rows) else []


class Options:
    """The kinds among some sites, and a whole-number key for each kind under each bundle.

    Under no measure, a kind's key is its own place in ``kinds``.

    Attributes:
        kind: Each of the given sites' place in ``kinds``.
    """

    def __init__(self, sites: Sites, settings: Settings, step_years: int = 1) -> None:
        sites = without_idle_heights(sites, settings)
        firsts, self.kind = distinct(*sites.arrays())
        self.kinds, self.settings = sites[firsts], settings
        self.period = Period(settings.years, step_years)
        self._bundles: list[Bundle] = [()]
        self._numbers: dict[Bundle, int] = {(): 0}
        self._reaches: dict[Bundle, Reach] = {}
        self._lock = RLock()
        # The results and each kind of notice ask for the same land, one after another.
        self._recent_sides = lru_cache(maxsize=2)(self._sides)

    def keys(self, bundle: Bundle, kinds: Integers) -> Integers:
        """The keys of these kinds under the bundle."""
        with self._lock:
            if bundle not in self._numbers:
                self._numbers[bundle] = len(self._bundles)
                self._bundles.append(bundle)
        return self._numbers[bundle] * len(self.kinds) + kinds

    def by_bundle(self, keys: Integers) -> Iterator[tuple[Bundle, Integers, Integers]]:
        """Each bundle among the keys, with the places of its keys and their kinds."""
        numbers, kinds = np.divmod(keys, len(self.kinds))
        for number in np.unique(numbers):
            places = np.flatnonzero(numbers == number)
            yield self._bundles[number], places, kinds[places]

    def reach(self, bundle: Bundle) -> Reach:
        """A row for each kind. Nothing is simulated for it."""
        if bundle not in self._reaches:
            named = np.flatnonzero(np.any(named_land(bundle[-1], self.kinds), axis=0))
            sizes = cohort_counts(self.kinds[named], bundle, self.period) if len(named) else named
            runs = _in_runs(named, sizes, _COHORTS_PER_LOOK)
            shares = sum(
                (self._shares(bundle, run) for run in runs), np.zeros((5, len(self.kinds)))
            )
            claimed, taken, changed, today, by_any = shares.round(12)
            self._reaches[bundle] = Reach(claimed > 0, taken, changed, today == 0, by_any > 0)
        return self._reaches[bundle]

    def _shares(self, bundle: Bundle, kinds: Integers) -> Floats:
        """The shares of each kind's land from which the fields of ``Reach`` follow."""
        cohorts = cohorts_of(self.kinds[kinds], bundle, self.period)
        kind = kinds[cohorts.site]
        course = course_of(bundle, self.kinds[kind], cohorts, self.settings)
        today, acts = course.on_today[-1], course.acts_today | course.acts_later
        changes = acts[-1] & (cohorts.turn_year[-1] <= self.period.years)
        takes = changes | today.holds_out
        takes |= course.on_later[-1].holds_out & (course.conversion_year <= self.period.years)
        # A step that the clearing forestalls still claims its land: a later measure may stop that.
        claims = takes | acts[-1] | np.isfinite(today.year)
        flags = np.array([claims, takes, changes, course.acts_today[-1], acts.any(axis=0)])
        return summed(kind, flags * cohorts.share, len(self.kinds))

    def with_effect(self, keys: Integers) -> Integers:
        """Those of the keys, each once, whose measures change some land."""
        keys = np.unique(keys)
        found = [
            keys[places][self.reach(bundle).has_effect[kinds]]
            for bundle, places, kinds in self.by_bundle(keys)
            if bundle
        ]
        return np.concatenate([keys[:0], *found])

    def passes(self, keys: Integers, most_cohorts: int | None = None) -> list[Integers]:
        """The keys in groups that are small enough to run. Those of one kind share a baseline."""
        sizes = np.zeros(len(keys), int)
        for bundle, places, kinds in self.by_bundle(keys):
            sizes[places] = cohort_counts(self.kinds[kinds], bundle, self.period)
        order = np.argsort(keys % len(self.kinds), kind="stable")
        # The results of very many options fill the memory, so their passes must take less of it.
        crowding = min(1 + len(keys) // _MANY_KEYS, 3)
        usual = COHORTS_PER_PASS * 50 // max(self.period.years, 50) // crowding
        return _in_runs(keys[order], sizes[order], most_cohorts or usual)

    def baseline(self, kinds: Integers) -> Blocks:
        """All the land of these kinds with no plan."""
        return baseline_blocks(self.kinds[kinds], kinds, self.settings, self.period)

    def sides(self, keys: Integers) -> Sides:
        """The land that these options change. Each must be ``with_effect``."""
        return self._recent_sides(tuple(keys.tolist()))

    def _sides(self, listed_keys: tuple[int, ...]) -> Sides:
        keys = np.array(listed_keys)
        of_bundles = [
            sides_of(bundle, self.kinds[kinds], keys[places], self.settings, self.period)
            for bundle, places, kinds in self.by_bundle(keys)
        ]
        return Sides(*map(Blocks.joined, zip(*of_bundles, strict=True)))
