"""The land on the page with its settings and plans, kept apart from any widget."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import lru_cache
from typing import Any, Self

import numpy as np
import pandas as pd

from peatsim.charts.maps import Atlas, dome_atlas
from peatsim.errors import InputError, quoted
from peatsim.i18n import _, current_language
from peatsim.land.adding_up import TABLE_COLUMNS
from peatsim.land.dome import DOME_SETTINGS, DOME_YEARS
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.site_measurements import SiteMeasurements
from peatsim.land.strata import Strata
from peatsim.land.strata_reading import StrataFile, StrataOptions, read_strata
from peatsim.land.strata_sheet import to_sheet
from peatsim.plans.measures import Plan
from peatsim.plans.ready import table_plan
from peatsim.plans.saving import SavedLandscape
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.ui.landscape.field_files import FieldFiles, Measured
from peatsim.ui.landscape.maps.source import MapSource, atlas_of
from peatsim.ui.landscape.plan_book import PlanBook, opening_book
from peatsim.ui.landscape.slow_work import Made, last_made, progress_bar
from peatsim.ui.memory import kept_or_made
from peatsim.ui.table_reader.state import HeldFile, TableReader

IN_USE, _DOME = "landscape:place", "dome"
_MEASURED_KEYS = ("drainage_depth_cm", "depth_error_cm", "bulk_density_t_m3", "carbon_pct")


def _measured_as(sheet: pd.DataFrame, strata: Strata) -> pd.DataFrame:
    """The sheet, with what wells and cores can set as it is in the strata of its finished rows."""
    sheet, written = sheet.copy(), to_sheet(strata)
    for key in _MEASURED_KEYS:
        sheet.loc[strata.frame.index, key] = written[key].to_numpy()
    return sheet


def _from_this_year() -> Settings:
    return Settings().changed({"first_year": date.today().year})


@lru_cache(maxsize=6)
def _shared_dome(basis: Hashable) -> list[Simulation]:
    """A place for the dome's simulation, which the first session to need it fills."""
    return []


@dataclass(eq=False)
class Place:
    """Its land is the dome, the maps of ``source``, a ``table_file``, or else just the ``sheet``.

    Attributes:
        sheet: The strata as they were typed, edited or saved. None leaves them as they are read.
        title: Whose land it is, marked for translation, where no file's name says so. So are
            ``notes``, which say where a ready table's figures come from.
        saved: The study that it was opened from, under ``file_name``.
        zone_depths_cm: Today's drainage depths, by zone and key of the land use.
        version: It changes whenever the land does.
        errors: By key of a setting, why its last value was refused.
    """

    settings: Settings = field(default_factory=_from_this_year)
    book: PlanBook = field(default_factory=opening_book)
    is_dome: bool = False
    source: MapSource = field(default_factory=MapSource)
    table_file: HeldFile = field(default_factory=HeldFile)
    field_files: FieldFiles = field(default_factory=FieldFiles)
    sheet: pd.DataFrame | None = None
    title: str = ""
    file_name: str = ""
    notes: Sequence[str] = ()
    saved: SavedLandscape | None = None
    zone_depths_cm: Mapping[tuple[str, str], float] = field(default_factory=dict)
    version: object = field(default_factory=object)
    errors: dict[str, str] = field(default_factory=dict)

    @classmethod
    def dome(cls) -> Self:
        return cls(Settings().changed({**DOME_SETTINGS, "years": DOME_YEARS}), is_dome=True)

    @classmethod
    def of_study(cls, saved: SavedLandscape, file_name: str = "") -> Self:
        """Its wells and cores are taken out of its rows, so that others can take their place."""
        sheet = _measured_as(saved.sheet, saved.measurements.removed(saved.strata))
        place = cls(saved.settings, sheet=sheet, saved=saved, file_name=file_name)
        if saved.plans:
            place.book = PlanBook.of(saved.plans, saved.settings.work, saved.chosen)
            place.book.table_measures = place.table_plan().measures
        return place

    @property
    def atlas(self) -> Atlas | None:
        """None for a table. Raises ``InputError`` while the maps cannot be read."""
        if self.source.files:
            return atlas_of(self.source)
        if (saved := self.saved) and (land := saved.land):
            return self.kept("atlas", (), lambda: Atlas(land, saved.origin, saved.invented))
        return dome_atlas() if self.is_dome else None

    @property
    def land(self) -> StrataMap | None:
        return atlas.land if (atlas := self.atlas) else None

    @property
    def is_invented(self) -> bool:
        return self.is_dome or bool(self.saved and self.saved.invented)

    def real_land(self) -> StrataMap | None:
        return None if self.is_invented else self.land

    @property
    def origin(self) -> str:
        """A sentence that says whose land this is."""
        if atlas := self.atlas:
            return atlas.origin
        named = _("From {name}.").format(name=quoted(self.file_name))
        return named if self.file_name else self.title and _(self.title)

    @property
    def table(self) -> TableReader[StrataFile]:
        """Calendar years in the file count from the first year of the period."""
        first_year = self.settings.programme.first_year

        def read(data: bytes, name: str, options: StrataOptions) -> StrataFile:
            return read_strata(data, name, options, first_year)

        held = self.table_file
        return TableReader("strata", TABLE_COLUMNS, read, first_year, StrataOptions(), held)

    @property
    def readers(self) -> dict[str, TableReader[Measured]]:
        """Those of the wells and of the cores."""
        return self.field_files.readers(self.source, self.real_land)

    @property
    def measurements(self) -> SiteMeasurements:
        """From the user's files, or else from the saved study."""
        found: dict[str, Any] = {
            key: read.found for key, reader in self.readers.items() if (read := reader.result)
        }
        return replace(self.saved.measurements if self.saved else SiteMeasurements(), **found)

    @property
    def table_notes(self) -> list[str]:
        """What was assumed or left out when the table was read."""
        if saved := self.saved:
            return [note for note in saved.notes if note not in saved.measurements.notices]
        return list(read.table.notices) if (read := self.table.result) else [*map(_, self.notes)]

    def rows(self) -> pd.DataFrame:
        """The strata as a sheet, before wells and cores."""
        sheet, atlas = self.sheet, self.atlas
        if sheet is None:
            read = atlas.land if atlas else self.table.result
            assert read
            # The dome's depths are usual ones, so that they can be set by land use.
            sheet = to_sheet(read.strata)
            sheet = sheet.assign(drainage_depth_cm=np.nan) if self.is_dome else sheet
        if not (atlas and self.zone_depths_cm):
            return sheet
        places = zip(atlas.land.stratum_zones, sheet["land_use"], strict=True)
        depths_cm = map(self.zone_depths_cm.get, places, sheet["drainage_depth_cm"])
        return sheet.assign(drainage_depth_cm=list(depths_cm))

    def read_strata(self) -> Strata:
        """The sound rows, with the measurements and the usual depths."""
        strata = SavedLandscape(self.rows(), self.settings, land=self.land).strata
        return self.measurements.applied(strata).with_usual_depths(self.settings.usual_depths)

    def change(self, key: str, value: object) -> None:
        """Set one of the settings, or keep the reason why not."""
        try:
            self.settings = self.settings.changed({key: value}, name_keys=False)
        except InputError as error:
            self.errors[key] = str(error)
        self.book.set_work(self.settings.work)

    def kept(self, name: str, depends_on: object, make: Callable[[], Made]) -> Made:
        """As ``last_made``, and made again if the land changed."""
        return last_made(name, (self.version, depends_on), make)

    @property
    def _basis(self) -> object:
        return self.settings.physical, self.table.result, self.measurements.peat

    @property
    def land_id(self) -> Hashable:
        """It stands for the strata, and is the same for all who have the dome as it comes."""
        if self.is_dome and not (self.zone_depths_cm or self.measurements.peat):
            return _DOME
        return self.kept("id", self._basis, object)

    @property
    def strata(self) -> Strata:
        return self.kept("strata", self._basis, self.read_strata)

    def table_plan(self) -> Plan:
        """What the project columns and ``rewet_to_cm`` ask for. It may be empty."""
        return self.kept(
            "table_plan",
            (self._basis, self.settings.programme.rewet_to_cm),
            lambda: table_plan(self.strata, self.settings, protecting=self.atlas is None),
        )

    def _new_simulation(self) -> Simulation:
        is_shared = self.land_id == _DOME
        made = _shared_dome((self.settings.physical, current_language())) if is_shared else []
        if not made:
            made.append(Simulation(self.strata, self.settings, self.land))
        return made[0]

    def study(self) -> Study:
        """With the book's chosen plan as its answer. Only what is new is simulated."""
        self.book.follow(self.table_plan())
        simulation = self.kept("simulation", self._basis, self._new_simulation)
        given = simulation, self.book.plans, self.settings, self.book.chosen
        return self.kept("study", given, lambda: _prepared(Study(*given)))


def _prepared(study: Study) -> Study:
    with progress_bar(_("Simulating: {share}")) as progress:
        study.simulation.prepare(study.plans, progress)
    return study


def place_in_use() -> Place:
    return kept_or_made(IN_USE, Place.dome)


def present_study() -> SavedLandscape:
    """The page's strata, settings, plans and map, from any page. Nothing is simulated."""
    place = place_in_use()
    book, measurements = place.book, place.measurements
    book.follow(place.table_plan())
    notes = [*([_(place.title)] if place.title else []), *place.table_notes, *measurements.notices]
    sheet = _measured_as(place.rows(), place.strata)
    saved = SavedLandscape(
        sheet, place.settings, notes, book.plans, measurements=measurements, chosen=book.chosen
    )
    if (atlas := place.atlas) is None:
        return saved
    return replace(saved, land=atlas.land, origin=atlas.origin, invented=atlas.invented)
