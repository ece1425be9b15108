"""One landscape under one set of physical settings, with all that has been simulated for it."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property, partial
from threading import RLock
from typing import TYPE_CHECKING

import numpy as np

from peatsim.accounts.presumptions import PRESUMPTIONS
from peatsim.definitions.arrays import Floats, Integers, among
from peatsim.land.bare_ground import with_bare_ground_as
from peatsim.land.strata import Strata
from peatsim.plans.allocation import Allocation, allocate
from peatsim.plans.baseline import Baseline, baseline_of, undrainable_within
from peatsim.plans.batch import Progress, part_of, unreported
from peatsim.plans.hectare_results import HectareResults, simulate_options
from peatsim.plans.kinds import pooled
from peatsim.plans.measures import Plan
from peatsim.plans.options import Options
from peatsim.plans.parcels import parcels_of
from peatsim.plans.ranges import option_errors
from peatsim.plans.rows import summed
from peatsim.plans.settings import Settings
from peatsim.plans.sites import sites_of

if TYPE_CHECKING:
    from peatsim.land.maps.strata_map import StrataMap

_MOST_SPARE_RESULTS = 24
_BASELINE_SHARE = 0.15


class Simulation:
    """Any number of plans, and of users, can share one. Of its settings only ``physical`` counts.

    With ``land``, the strata lie on that map: they have its zones, and keep every year's results.

    Attributes:
        given: The strata as they were given. In ``strata``, bare ground is what the settings say.
        sites: A row for each stratum, as has ``area_ha``.
    """

    def __init__(self, strata: Strata, settings: Settings, land: "StrataMap | None" = None) -> None:
        self.given = strata
        frame = with_bare_ground_as(strata.frame, settings.trend.bare_ground_is)
        self.strata = replace(strata, frame=frame).with_usual_depths(settings.usual_depths)
        self.settings, self.land = settings, land
        self.area_ha: Floats = self.strata.frame["area_ha"].to_numpy()
        self.parcels = parcels_of(self.strata.frame, land)
        self.sites = pooled(sites_of(self.strata.frame, settings), self.area_ha, settings)
        self.options = Options(self.sites, settings)
        self._kind_ha = summed(self.options.kind, self.area_ha, len(self.options.kinds))
        self._undrainable_within = cache(partial(undrainable_within, self.sites, settings))
        self._baseline: Baseline | None = None
        self._results: list[HectareResults] = []
        self._lock = RLock()

    @property
    def has_heights(self) -> bool:
        """Flooding is known only if some land has a height above its drainage base."""
        return bool(np.isfinite(self.sites.ground.height_m).any())

    def shares(self, plan: Plan) -> Floats:
        """(measure, parcel): each measure's share where it applies, and 0 elsewhere."""
        shares = np.zeros((len(plan.measures), len(self.parcels.area_ha)))
        for own, measure in zip(shares, plan.measures, strict=True):
            own += self.parcels.in_zones_of(measure) * (measure.share_pct / 100)
            if measure.land_uses_today:
                own *= among(self.sites.today.land_use, measure.land_uses_today)[
                    self.parcels.stratum
                ]
            if years := measure.undrainable_within_years:
                own *= self._undrainable_within(years)[self.parcels.stratum]
        return shares

    def allocation(self, plan: Plan, shares: Floats | None = None) -> Allocation:
        """The hectares of the plan at its own shares, or at these. Nothing is simulated."""
        kind, shares = (
            self.options.kind[self.parcels.stratum],
            self.shares(plan) if shares is None else shares,
        )
        return allocate(self.options, kind, self.parcels.area_ha, plan.measures, shares)

    def results(self, keys: Integers, progress: Progress = unreported) -> list[HectareResults]:
        """Results that hold every one of these options that has an effect. New ones are run."""
        keys = self.options.with_effect(keys)
        with self._lock:
            needed = [known for known in self._results if known.keys.isin(keys).any()]
            spare = [known for known in self._results if known not in needed]
            for known in needed:
                keys = keys[~np.isin(keys, known.keys)]
            if len(keys):
                given = self.options, keys, self._kind_ha, progress
                needed.append(simulate_options(*given, for_map=self.land is not None))
            self._results = spare[-_MOST_SPARE_RESULTS:] + needed
        return needed

    def prepare(self, plans: Iterable[Plan], progress: Progress = unreported) -> Baseline:
        """Run the baseline and all that these plans need. Otherwise each runs when asked for."""
        keys = [self.allocation(plan).transfers.after for plan in plans]
        with self._lock:
            if self._baseline is None:
                given = self.options, self._kind_ha, part_of(progress, 0, _BASELINE_SHARE)
                self._baseline = baseline_of(*given, for_map=self.land is not None)
            if keys:
                self.results(np.concatenate(keys), part_of(progress, _BASELINE_SHARE, 1))
        progress(1.0)
        return self._baseline

    @property
    def baseline(self) -> Baseline:
        """What the land does with no plan. It is simulated when first asked for."""
        return self._baseline or self.prepare([])

    @cached_property
    def baseline_errors_tco2(self) -> Floats:
        """How far each draw puts the baseline's net emission from its estimate."""
        kinds, firsts = np.unique(self.options.kind, return_index=True)
        lines = self.baseline.future.lines_tco2e_ha[:, firsts]
        errors = option_errors(self.options, kinds, lines, self._kind_ha)
        errors_tco2: Floats = errors.of_sum_t(self._kind_ha)[0]
        return errors_tco2

    @cached_property
    def without_evidence_of_dredging(self) -> "Simulation":
        """The same land, credited as Verra would if the user could not show that it is dredged."""
        if PRESUMPTIONS["dredging"].holds(self.settings.terms):
            return self
        settings = self.settings.changed({"can_show_dredging": "unanswered"})
        return Simulation(self.given, settings, self.land)
