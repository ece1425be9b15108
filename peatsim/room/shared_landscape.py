"""The landscape that a room plans: one saved study, one simulation, and the plans handed in."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import Self

import numpy as np

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.land.dome import DOME_SETTINGS, DOME_TITLE, DOME_YEARS, dome
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.strata_sheet import to_sheet
from peatsim.plans import plan_files, saving
from peatsim.plans.batch import Progress, unreported
from peatsim.plans.best import BestPlan
from peatsim.plans.measures import Plan
from peatsim.plans.ready import Lever, lever_of, with_levers
from peatsim.plans.saving import SavedLandscape
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.reading.tables.limits import MAX_FILE_BYTES
from peatsim.room.folder import keep_file, read_start, setting_aside, using_folder
from peatsim.room.hand_ins import MAX_GROUPS, STUDY_FILE, HandIns, Kind, group_name
from peatsim.room.plan_scores import Score, score_of

# Our assumption, for practice. All the levers in full cost over twice as much.
DOME_BUDGET_USD = 40e6
_PLAN_PREFIX = "plan"


def dome_study() -> SavedLandscape:
    settings = {**DOME_SETTINGS, "years": DOME_YEARS, "budget_usd": DOME_BUDGET_USD}
    land = dome()
    sheet = to_sheet(land.strata).assign(drainage_depth_cm=np.nan)
    return SavedLandscape(sheet, Settings().changed(settings), (), (), land, _(DOME_TITLE), True)


def with_budget(saved: SavedLandscape, budget_usd: float | None) -> SavedLandscape:
    if not budget_usd:
        raise InputError(_("Give the groups a budget above 0."))
    settings = saved.settings.changed({"budget_usd": budget_usd}, name_keys=False)
    return replace(saved, settings=settings)


def check_can_be_shared(saved: SavedLandscape) -> None:
    if saved.land is None:
        raise InputError(_("The room needs a map. On Landscape, choose “From maps”."))
    if saved.strata.frame.empty:
        raise InputError(_("Give each stratum an area, a peat thickness and a land use."))


def _plan_for(simulation: Simulation, data: bytes, file_name: str) -> Plan:
    """Only the levers have been simulated. Any other measure would keep the whole room waiting."""
    plan = plan_files.from_toml(data, file_name)
    if not all(lever_of(measure, simulation.settings.work) for measure in plan.measures):
        raise InputError(_("It has measures other than the levers. Open it on Landscape."))
    if missing := simulation.parcels.missing_zones_notice(plan):
        raise InputError(missing)
    return plan.model_copy(update={"name": group_name(plan.name)})


def withdraw_files(folder: Path) -> None:
    """The study and its plans move to one subfolder, where they still belong together."""
    set_aside = setting_aside(folder)
    with using_folder():
        for path in (*folder.glob(f"{_PLAN_PREFIX}-*.toml"), folder / STUDY_FILE):
            set_aside(path)


@dataclass(frozen=True, eq=False)
class SharedLandscape:
    """Every session's thread reads it. A new budget makes a new one from the same parts."""

    saved: SavedLandscape
    simulation: Simulation
    hand_ins: HandIns[Plan]
    score: Callable[[Plan], Score]
    # The same after a restart and under any budget. Landscapes that share it take the same plans.
    zones_id: str

    @classmethod
    def prepared(cls, data: bytes, folder: Path, progress: Progress = unreported) -> Self:
        """From a study's file. All that the groups can ask for is simulated here."""
        saved = saving.from_toml(data)
        check_can_be_shared(saved)
        saved = with_budget(saved, saved.settings.programme.budget_usd)
        simulation = Simulation(saved.strata, saved.settings, saved.land)
        every_mix = with_levers(Plan(), dict.fromkeys(Lever, 50), work=saved.settings.work)
        simulation.prepare([every_mix], progress)
        score = lru_cache(maxsize=4 * MAX_GROUPS)(partial(score_of, simulation))
        # The accounts are drawn up on first use.
        score(every_mix)
        kind = Kind(
            _PLAN_PREFIX,
            plan_files.to_toml,
            partial(_plan_for, simulation),
            plan_files.MAX_FILE_BYTES,
        )
        zones_id = hashlib.sha256(repr(simulation.parcels.zones).encode()).hexdigest()[:16]
        return cls(saved, simulation, HandIns(folder, kind), score, zones_id)

    @classmethod
    def from_folder(cls, folder: Path) -> Self:
        """That of an earlier run, with its plans."""
        shared = cls.prepared(read_start(folder / STUDY_FILE, MAX_FILE_BYTES), folder)
        shared.hand_ins.load()
        return shared

    @property
    def land(self) -> StrataMap:
        assert self.saved.land
        return self.saved.land

    @property
    def budget_usd(self) -> float:
        return self.saved.settings.programme.budget_usd or 0.0

    @cached_property
    def best(self) -> Score:
        """The best plan for the budget, with every lever and zone, as the groups have them."""
        free = {"target_pct": None, "leave_out_levers": "", "leave_out_zones": ""}
        return self.score(BestPlan(self.simulation, self.saved.settings.changed(free)).plan)

    def saved_with_budget(self, budget_usd: float | None) -> Self:
        saved = with_budget(self.saved, budget_usd)
        keep_file(self.hand_ins.folder / STUDY_FILE, saving.to_toml(saved))
        return replace(self, saved=saved)
