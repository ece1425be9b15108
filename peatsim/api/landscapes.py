"""A study, opened and run: the one path of ``peatsim landscape`` and ``peatsim.landscape``."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from peatsim.api import measuring
from peatsim.api.measuring import FieldFiles
from peatsim.api.tables import FLAG_NAMES, read_file
from peatsim.errors import InputError, quoted
from peatsim.formatting import percent
from peatsim.i18n import N_, _
from peatsim.land import southeast_asia
from peatsim.land.bare_ground import doubtful_share
from peatsim.land.core_peat import CorePeat
from peatsim.land.maps.matching import no_effect
from peatsim.land.maps.strata_map import MAP_SCOPE, StrataMap
from peatsim.land.measured_depths import measured_depths
from peatsim.land.site_measurements import SiteMeasurements
from peatsim.land.strata import Strata
from peatsim.land.strata_reading import StrataOptions, read_strata, strata_in
from peatsim.land.strata_sheet import from_sheet
from peatsim.land.wells import Wells
from peatsim.plans import saving
from peatsim.plans.answer_words import left_out_sentence
from peatsim.plans.batch import Progress, unreported
from peatsim.plans.best import BestPlan
from peatsim.plans.best_words import best_sentences
from peatsim.plans.measures import MAX_PLANS, Plan
from peatsim.plans.notices import study_notices
from peatsim.plans.ready import BEST, Lever, NamedPlan, table_plan, with_work
from peatsim.plans.settings import INPUTS, Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.reading.tables import LeftOut, Table
from peatsim.reading.tables.layout import Layout
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.table import left_out_notices

_FOR_WATER_LEVELS = ("positive", "sensor_depth_cm", "zero_height_cm")
_NOT_A_TABLE = N_("a saved study is not read again as a table")
_NO_MAP = N_("Wells need a map to lie on. Give maps, or a study that was saved with its map.")
_BARE_GROUND = N_(
    "Bare ground is {share} of the land, and counts as idle. Some may be a plantation between"
    " harvests."
)
BARE_GROUND_HINT = N_("To say what bare ground is, set bare_ground_is=idle, acacia or oil_palm.")


@dataclass(frozen=True)
class Request:
    """What the user gave.

    Attributes:
        source: A table's file or cells, or a saved study. None with maps.
        maps: Paths by key of ``MapFiles``, and ``map_answers`` by field of ``MapOptions``.
        values: Changes to the settings, by the keys of ``--set``.
    """

    source: Path | Layout | None
    options: StrataOptions
    maps: Mapping[str, Path] = field(default_factory=dict)
    map_answers: Mapping[str, Any] = field(default_factory=dict)
    values: Mapping[str, object] = field(default_factory=dict)
    plans: Sequence[NamedPlan] = ()
    field_files: FieldFiles = field(default_factory=FieldFiles)
    plan_notices: Sequence[str] = ()

    @property
    def paths(self) -> list[Path]:
        given = self.source, *self.maps.values(), *vars(self.field_files).values()
        return [one for one in given if isinstance(one, Path)]


@dataclass(frozen=True, eq=False)
class Opened:
    """All that a study needs. It is simulated when ``study`` is first asked for.

    Attributes:
        notes: How the table was read. They are saved with the study, and ``remarks`` are not.
        plans: Empty if only the table's own projects are run. ``chosen`` is the answer's place.
        best_at: The place among ``plans`` that the best plan takes once it is found, or None.
        table: None unless the strata were just read from one.
        measurements: The wells and cores, whose values ``strata`` hold.
        paths: The files that it came from.
    """

    strata: Strata
    settings: Settings
    notes: tuple[str, ...] = ()
    left_out: tuple[LeftOut, ...] = ()
    table: Table | None = None
    plans: tuple[Plan, ...] = ()
    chosen: int = 0
    land: StrataMap | None = None
    origin: str = ""
    invented: bool = False
    measurements: SiteMeasurements = field(default_factory=SiteMeasurements)
    remarks: tuple[str, ...] = ()
    paths: tuple[Path, ...] = ()
    best_at: int | None = None

    def __getstate__(self) -> dict[str, Any]:
        """A simulation cannot be pickled, so a copy runs its own when it needs one."""
        return {one.name: getattr(self, one.name) for one in fields(self)}

    @cached_property
    def simulation(self) -> Simulation:
        return Simulation(self.strata, self.settings, self.land)

    @cached_property
    def best(self) -> BestPlan | None:
        return None if self.best_at is None else BestPlan(self.simulation, self.settings)

    @cached_property
    def study(self) -> Study:
        plans = [
            self.best.plan if self.best and at == self.best_at else plan
            for at, plan in enumerate(self.plans)
        ] or [table_plan(self.simulation.strata, self.settings)]
        return Study(self.simulation, tuple(plans), self.settings, self.chosen)

    @property
    def problems(self) -> pd.DataFrame:
        rows = [(entry.row, entry.reason) for entry in self.left_out]
        return pd.DataFrame(rows, columns=["row", "problem"])

    @cached_property
    def notices(self) -> list[str]:
        land, study = self.land, self.study
        # How the dome's cells were grouped is nothing that its user could change.
        of_map = [left_out_sentence(land), *(() if self.invented else land.notices)] if land else []
        said = [*of_map, *self.notes, *self.measurements.notices, *self.remarks]
        if not self.settings.trend.bare_ground_is and (share := doubtful_share(self.strata.frame)):
            said += [_(_BARE_GROUND).format(share=percent(share)), _(BARE_GROUND_HINT)]
        said += best_sentences(self.best) if self.best else _left_out_notices(self.settings)
        peat = self.measurements.peat
        said += study_notices(study, Settings().with_cores(peat.cores if peat else 0))
        said.append(_(MAP_SCOPE) if land else "")
        return list(dict.fromkeys(filter(None, said)))


def _left_out_notices(settings: Settings) -> list[str]:
    wording, reason = _("“{setting}” has no effect here. {reason}"), _("It needs --plan best.")
    keys = (key for key in ("leave_out_levers", "leave_out_zones") if settings.value(key))
    return [wording.format(setting=INPUTS[key].label, reason=reason) for key in keys]


def _idle_options(options: StrataOptions, keys: Iterable[str], reason: str) -> tuple[str, ...]:
    """A notice for each of these that was given."""
    given = (key for key in keys if getattr(options, key) != getattr(StrataOptions(), key))
    names = (quoted(FLAG_NAMES.get(key, key).replace("_", "-")) for key in given)
    return tuple(no_effect(_("The table setting {value}").format(value=n), reason) for n in names)


def _open_saved(data: bytes, options: StrataOptions) -> Opened:
    saved = saving.from_toml(data)
    strata = saved.strata
    strata.check_any_left(strata.left_out)
    notes = (one for one in saved.notes if one not in saved.measurements.notices)
    return Opened(
        strata,
        saved.settings,
        tuple(dict.fromkeys([*notes, *left_out_notices(strata.left_out)])),
        strata.left_out,
        plans=tuple(saved.plans),
        chosen=saved.chosen,
        land=saved.land,
        origin=saved.origin,
        invented=saved.invented,
        measurements=saved.measurements,
        remarks=_idle_options(options, vars(options), _NOT_A_TABLE),
    )


def _is_the_region(source: Path) -> bool:
    """A file of that name comes first."""
    return source == Path(southeast_asia.KEY) and not source.is_file()


def _open_file(source: Path | Layout, options: StrataOptions, first_year: int | None) -> Opened:
    if isinstance(source, Layout):
        read = strata_in(source, options, first_year)
    elif _is_the_region(source):
        strata, notes = from_sheet(southeast_asia.sheet()), tuple(map(_, southeast_asia.NOTES))
        idle = _idle_options(options, vars(options), N_("no table is read"))
        settings = Settings().changed(southeast_asia.SETTINGS)
        return Opened(strata, settings, notes, origin=_(southeast_asia.TITLE), remarks=idle)
    elif saving.is_own_file(data := read_file(source)):
        return _open_saved(data, options)
    else:
        read = read_strata(data, source.name, options, first_year)
    table, idle = read.table, _idle_options(options, _FOR_WATER_LEVELS, N_("no wells are read"))
    origin = _("From {name}.").format(name=quoted(source.name)) if isinstance(source, Path) else ""
    found = read.strata, Settings(), table.notices, table.left_out, table
    return Opened(*found, origin=origin, remarks=idle)


def _open_maps(request: Request, options: StrataOptions, progress: Progress) -> Opened:
    from peatsim.api.map_files import files_and_words
    from peatsim.charts.maps import Atlas
    from peatsim.land.maps.inputs import MapOptions
    from peatsim.land.maps.map_reading import read_maps

    # Maps are slow to read, so a bad setting is refused first.
    Settings().changed(request.values)
    options = measuring.corrected(options, request.field_files.own("maps"))
    files, words = files_and_words(request.maps)
    answers = {**vars(options), **request.map_answers, **words}
    with measuring.asking_about_maps(request.field_files):
        land = read_maps(files, MapOptions(**answers), progress)
    return Opened(land.strata, Settings(), land=land, origin=Atlas.of_files(land, files).origin)


def _measured(opened: Opened, wells: Wells | None, peat: CorePeat | None) -> Opened:
    """New wells or cores take the place of a saved study's own."""
    old, settings, depths = opened.measurements, opened.settings, None
    if not (wells or peat):
        return opened
    if wells and opened.land is None:
        raise InputError(_(_NO_MAP))
    if wells and opened.land:
        with measuring.asking_about_wells():
            depths = measured_depths(wells, opened.land)
    if peat:
        settings = settings.with_cores(peat.cores, old.peat.cores if old.peat else 0)
    new = SiteMeasurements(depths or old.depths, peat or old.peat)
    strata = new.applied(old.removed(opened.strata))
    return replace(opened, strata=strata, settings=settings, measurements=new)


def _following(opened: Opened, settings: Settings) -> list[Plan]:
    """The plans that a table or a saved study brings, under settings that may have changed."""
    before, now = (
        table_plan(opened.strata, one, protecting=False) for one in (opened.settings, settings)
    )
    plans = [with_work(plan, opened.settings.work, settings.work) for plan in opened.plans]
    own = [now] if now.measures else []
    if plans and now == before:
        return plans
    # A new rewet_to_cm takes the place of the plan that the old one wrote, or else comes first.
    same = [at for at, one in enumerate(plans) if one.measures == before.measures != ()]
    place = next(iter(same), 0)
    plans[place : place + bool(same)] = own
    return plans


def _with_plans(opened: Opened, named: Sequence[NamedPlan], settings: Settings) -> Opened:
    if not (named or opened.plans):
        return replace(opened, settings=settings)
    best_at = named.index(BEST) if BEST in named else None
    named = [plan for at, plan in enumerate(named) if plan != BEST or at == best_at]
    given = [
        plan.plan(settings.work) if isinstance(plan, Lever) else Plan() if plan == BEST else plan
        for plan in named
    ]
    plans = [*given, *(plan for plan in _following(opened, settings) if plan not in given)]
    remarks = list(opened.remarks)
    if dropped := [one.label for one in plans[MAX_PLANS:]]:
        wording = _("At most {most} plans are compared, so these were not run: {plans}.")
        remarks.append(wording.format(most=MAX_PLANS, plans=listed(dropped)))
    # A plan that is new to a saved study comes first, and is the answer.
    chosen = opened.chosen if not given and len(plans) == len(opened.plans) else 0
    kept = tuple(plans[:MAX_PLANS])
    return replace(
        opened,
        settings=settings,
        plans=kept,
        chosen=chosen,
        remarks=tuple(remarks),
        best_at=best_at,
    )


def run_study(
    request: Request, reading: Progress = unreported, simulating: Progress = unreported
) -> Opened:
    """The plans given come first, then those of the table or the saved study."""
    if (request.source is not None) == bool(request.maps or request.map_answers):
        raise InputError(
            _("Give either a table of strata, or a saved study, or maps with --cover and --peat.")
        )
    if len(request.plans) > MAX_PLANS:
        wording = _("{count} plans are given; at most {most} can be compared.")
        raise InputError(wording.format(count=len(request.plans), most=MAX_PLANS))
    files, source = request.field_files, request.source
    path = source if isinstance(source, Path) and not _is_the_region(source) else None
    is_saved = path and saving.is_own_file(read_file(path))
    if files.wells and not (source is None or is_saved):
        raise InputError(_(_NO_MAP))
    wells, options = measuring.wells_of(files, request.options)
    peat = measuring.cores_of(files)
    if request.source is None:
        opened = _open_maps(request, options, reading)
    else:
        dated = Settings().changed({"first_year": request.values.get("first_year")})
        opened = _open_file(request.source, options, dated.programme.first_year)
    idle = files.idle_notices(reads_maps=request.source is None)
    remarks = *opened.remarks, *idle, *request.plan_notices
    opened = replace(_measured(opened, wells, peat), remarks=remarks, paths=tuple(request.paths))
    opened = _with_plans(opened, request.plans, opened.settings.changed(request.values))
    if opened.land:
        measures = [
            measure for plan in opened.plans for measure in plan.measures if plan in request.plans
        ]
        opened.land.check_zone_names(zone for m in measures for zone in m.zones + m.except_zones)
    plans = [*opened.plans, opened.best.every_lever.plan] if opened.best else opened.study.plans
    opened.simulation.prepare(plans, simulating)
    return opened
