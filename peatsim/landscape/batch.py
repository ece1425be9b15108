"""Run every stratum, without and with its project, as members of the one engine."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import LAND_USE_CODES, Flags, Floats, Integers
from peatsim.definitions.land_uses import DRAINED_CROPS, WET_CROPS
from peatsim.landscape.plans import Columns, members_for, plans_of
from peatsim.landscape.settings import Settings
from peatsim.landscape.strata import Strata
from peatsim.model.engine import run
from peatsim.model.ledger import Ledger
from peatsim.model.members import Members
from peatsim.model.thresholds import threshold_years
from peatsim.scenario import Scenario
from peatsim.simulation.words import TERM_SIGNS

_PLANS_PER_PASS = 2000
# NumPy lets a second pass work meanwhile. Each holds a ledger, so more would cost memory.
_THREADS = 2
_ROUNDING_CM = 1e-6


@dataclass(frozen=True, eq=False)
class Future:
    """All strata under one of their two plans.

    Attributes:
        per_hectare: By stratum, over the period: each term of Eq. 10 and their net, as in
            ``net_tco2_ha``; ``lowering_cm``; and ``not_peat_soil_year``, or -1.
        yearly_tco2: The whole landscape's net emission, from year 1.
        harvests: (drained or wet crop, year from 1, stratum): whether it brings an income.
    """

    plans: Columns
    per_hectare: Columns
    yearly_tco2: Floats
    harvests: Flags


def _summary(members: Members, ledger: Ledger) -> Columns:
    terms = {f"{term}_tco2_ha": getattr(ledger, f"{term}_tco2_ha").sum(0) for term in TERM_SIGNS}
    years = threshold_years(ledger, members.parameters)
    return {
        **terms,
        "net_tco2_ha": sum(sign * terms[f"{t}_tco2_ha"] for t, sign in TERM_SIGNS.items()),
        "lowering_cm": ledger.peat_thickness_cm[0] - ledger.peat_thickness_cm[-1],
        "not_peat_soil_year": years["not_peat_soil_year"],
    }


def _harvests(members: Members, ledger: Ledger) -> Flags:
    """A drained crop pays while its depth can be drained, and a wet one until it is flooded."""
    drained, wet = (
        np.array([use in crops for use in LAND_USE_CODES])[members.land_use]
        for crops in (DRAINED_CROPS, WET_CROPS)
    )
    height_cm = ledger.height_above_base_cm[1:]
    drainable = height_cm >= members.drainage_depth_cm - _ROUNDING_CM
    dry = height_cm > members.parameters["flooded_height_cm"]
    pays: Flags = np.array([drained & drainable, wet]) & dry
    return pays


class _Pass(NamedTuple):
    summary: Columns
    harvests: Flags
    yearly_tco2: Floats


def _run_pass(plans: Columns, areas_ha: Floats, shared: Scenario) -> _Pass:
    """``areas_ha`` is (baseline or project, plan): how much land follows each plan."""
    members = members_for(plans, shared)
    ledger = run(members)
    yearly_tco2 = np.einsum("sm,ym->sy", areas_ha, ledger.net_tco2_ha[1:])
    return _Pass(_summary(members, ledger), _harvests(members, ledger), yearly_tco2)


def _at(columns: Columns, places: Integers) -> Columns:
    return {key: values[places] for key, values in columns.items()}


def _joined(parts: Sequence[Columns]) -> Columns:
    return {key: np.concatenate([part[key] for part in parts]) for key in parts[0]}


def _groups(plans: Columns) -> Integers:
    """A number for each distinct plan, counted from 0."""
    rows = np.stack(list(plans.values()), axis=1)
    return pd.factorize(rows.view(f"V{rows[0].nbytes}").ravel().astype(object))[0]


def run_strata(
    strata: Strata, settings: Settings, progress: Callable[[float], object] = lambda share: None
) -> tuple[Future, Future]:
    """The baseline and the project. ``progress`` is told the share done, after each pass.

    Plans that are alike run once. Only sums outlast a pass, so memory hardly grows with strata.
    """
    sides = plans_of(strata.frame, settings)
    every = _joined(sides)
    groups = _groups(every)
    firsts = np.unique(groups, return_index=True)[1]
    places = groups.reshape(len(sides), -1)
    area_ha = strata.frame["area_ha"].to_numpy()
    areas_ha = np.array([np.bincount(side, area_ha, len(firsts)) for side in places], float)

    def run_pass(first: int) -> _Pass:
        part = slice(first, first + _PLANS_PER_PASS)
        return _run_pass(_at(every, firsts[part]), areas_ha[:, part], settings.scenario)

    passes, starts = [], range(0, len(firsts), _PLANS_PER_PASS)
    pool = ThreadPoolExecutor(_THREADS)
    try:
        for done in pool.map(run_pass, starts) if len(starts) > 1 else [run_pass(0)]:
            passes.append(done)
            progress(len(passes) / len(starts))
    finally:
        # The page stops a run by raising from ``progress``.
        pool.shutdown(cancel_futures=True)
    summary = _joined([one.summary for one in passes])
    harvests = np.concatenate([one.harvests for one in passes], axis=-1)
    yearly_tco2 = np.sum([one.yearly_tco2 for one in passes], axis=0)
    baseline, project = (
        Future(plans, _at(summary, side), yearly, harvests[..., side])
        for plans, side, yearly in zip(sides, places, yearly_tco2, strict=True)
    )
    return baseline, project
