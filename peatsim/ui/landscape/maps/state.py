"""A session's maps, their strata and their settings. The table of strata has its own."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from peatsim.charts.maps import Atlas, dome_atlas
from peatsim.definitions.land_uses import LandUse
from peatsim.errors import InputError
from peatsim.i18n import N_, current_language
from peatsim.land.dome import DOME_SETTINGS, DOME_YEARS
from peatsim.land.maps.inputs import LAYERS
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.strata_sheet import sheet_of, to_sheet
from peatsim.land.usual_depths import PREFIX
from peatsim.plans.settings import LOSS_USES, Settings
from peatsim.plans.simulation import Simulation
from peatsim.ui.landscape.field_files import FieldFiles, Readers
from peatsim.ui.landscape.maps.source import MapSource, outcome_of
from peatsim.ui.landscape.state import Draft, LandscapeState
from peatsim.ui.memory import kept_or_made

NO_FILES = MapSource()
# The key of its error.
ZONE_DEPTH = "zone_depth"
_MOST_SHARED_RUNS = 6
LOST_EDITS = N_(
    "The maps were read anew, so your edits to single strata are gone. “Undo” brings them back."
)


@dataclass(eq=False)
class MapDraft(Draft):
    """A row for each stratum of ``source``."""

    source: MapSource = NO_FILES
    # The map of a saved study, which has no files to read.
    saved: Atlas | None = None
    # The maps were read anew, and edits to single rows could not follow.
    lost_edits: bool = False
    # Drafts of the same place share them, so that Undo never parts maps from their wells.
    field_files: FieldFiles = field(default_factory=FieldFiles)
    # By zone and key of the land use. ``sheet`` holds them too, until the maps are read anew.
    zone_depths_cm: Mapping[tuple[str, str], float] = field(default_factory=dict)


def dome_draft() -> MapDraft:
    """Its depths are the usual ones of ``DOME_SETTINGS``, so that they can be set by land use."""
    return MapDraft(to_sheet(dome_atlas().land.strata).assign(drainage_depth_cm=np.nan))


def _with_zone_depths(
    sheet: pd.DataFrame, land: StrataMap, depths_cm: Mapping[tuple[str, str], float]
) -> pd.DataFrame:
    """``depths_cm`` is by zone and key of the land use. Other strata keep the depth they have."""
    strata = zip(land.stratum_zones, sheet["land_use"], sheet["drainage_depth_cm"], strict=True)
    with_given_cm = [depths_cm.get((zone, use), own_cm) for zone, use, own_cm in strata]
    return sheet.assign(drainage_depth_cm=with_given_cm)


@lru_cache(maxsize=_MOST_SHARED_RUNS)
def _shared(basis: Hashable) -> list[Simulation]:
    """A place for the dome's simulation, which the first session to need it fills."""
    return []


@dataclass
class MapState(LandscapeState):
    """``wanted`` is what the boxes for maps hold. With it wait the other files of a drop.

    Until all of them can be read, the draft stays in use as it is.
    """

    draft: MapDraft
    wanted: MapSource = NO_FILES
    # The draft's wells and cores with those of the drop, if the drop changes them.
    dropped: FieldFiles | None = None
    # By path: the files of the drop that the user has yet to place.
    unplaced: dict[str, dict[str, bytes]] = field(default_factory=dict)
    # Settings that take effect when ``wanted`` does.
    wanted_trend: Mapping[str, object] = field(default_factory=dict)

    @property
    def editor_key(self) -> str:
        return f"map_editor_{self.editors}"

    @property
    def is_dome(self) -> bool:
        return not (self.draft.source.files or self.draft.saved)

    @property
    def is_waiting(self) -> bool:
        return bool(self.wanted is not self.draft.source or self.dropped or self.unplaced)

    @property
    def field_files(self) -> FieldFiles:
        """Those that the boxes for wells and cores show."""
        return self.dropped or self.draft.field_files

    @property
    def readers(self) -> Readers:
        """Of ``field_files``. Dropped wells are tried on the maps that they wait with."""
        source = self.wanted if self.dropped else self.draft.source

        def real_land() -> StrataMap | None:
            if source is self.draft.source:
                return None if self.is_invented else self.land
            atlas = outcome_of(source, self.draft.source) if source.is_complete else None
            return atlas.land if isinstance(atlas, Atlas) else None

        return self.field_files.readers(source, real_land)

    def _invented_settings(self, draft: Draft) -> Mapping[str, object]:
        assert isinstance(draft, MapDraft)
        is_invented = draft.saved.invented if draft.saved else not draft.source.files
        # The dome's period goes with the dome, unless the user has chosen another.
        is_chosen = self.settings.scenario.years not in (None, DOME_YEARS)
        return (
            {**DOME_SETTINGS, **({} if is_chosen else {"years": DOME_YEARS})} if is_invented else {}
        )

    def show(self, draft: Draft) -> None:
        assert isinstance(draft, MapDraft)
        self.take_edits()
        self.previous = self.draft
        self._put_in_use(draft)
        self.cancel()
        # The count of samples follows the cores, which go with their draft.
        peats = draft.measurements.peat, self.previous.measurements.peat
        self.settings = self.settings.with_cores(*(peat.cores if peat else 0 for peat in peats))

    def _new_simulation(self) -> Simulation:
        if self.draft.touched or self.draft.measurements.peat or not self.is_dome:
            return super()._new_simulation()
        place = _shared((self.settings.physical, current_language()))
        if not place:
            place.append(super()._new_simulation())
        return place[0]

    def receive(self, key: str, files: Mapping[str, bytes]) -> None:
        self.wanted = self.wanted.with_files(key, files)

    def correct(self, change: Callable[[Any], Any]) -> None:
        self.wanted = replace(self.wanted, options=change(self.wanted.options))

    def set_depth(self, zone: str, use: LandUse, depth_cm: float | None) -> None:
        """Today's depth of one land use in one zone. None gives it the usual one again."""
        if depth_cm is not None:
            try:
                self.settings.changed({PREFIX + use.value: depth_cm}, name_keys=False)
            except InputError as error:
                self.errors[ZONE_DEPTH] = str(error)
                return
        self.take_edits()
        draft, given = self.draft, {(zone, use.value): np.nan if depth_cm is None else depth_cm}
        draft.sheet = _with_zone_depths(draft.sheet, self.land, given)
        draft.zone_depths_cm = {**draft.zone_depths_cm, **given}
        draft.version, draft.touched = object(), True
        self.reopen_editor()

    def cancel(self) -> None:
        self.wanted, self.wanted_trend = self.draft.source, {}
        self.dropped, self.unplaced = None, {}

    def carry_on(self) -> None:
        """The later cover map becomes today's, and the loss between the two becomes the trend."""
        land, source = self.land, self.draft.source
        if (loss := land.observed_loss) is None or "later_cover" not in source.files:
            return
        self.wanted = source.from_later_cover(land.attributes.get("later_cover"))
        self.wanted_trend = {
            "forest_loss_pct_yr": min(round(loss.pct_yr, 3), 100),
            **({"forest_loss_to": loss.to} if loss.to in LOSS_USES else {}),
        }

    def read_wanted(self) -> InputError | None:
        """Put all that waits in use, or none of it. Returns what is wrong with the maps, if so."""
        has_new_maps = self.wanted is not self.draft.source
        if self.unplaced or (has_new_maps and not self.wanted.is_complete):
            return None
        outcome = outcome_of(self.wanted, self.draft.source) if has_new_maps else None
        if isinstance(outcome, InputError):
            return outcome
        if self.dropped and any(reader and reader.problem for reader in self.readers):
            return None
        if outcome:
            self.show(self._draft_of(outcome.land))
        elif self.dropped:
            self.show(replace(self.draft, field_files=self.dropped))
        return None

    def _draft_of(self, land: StrataMap) -> MapDraft:
        """For the wanted maps, with what the user has set for the maps in use.

        A zone's depths hold while the map of zones stays. An edited cell goes to the stratum of the
        same name, while the cover map stays.
        """
        old, draft = self.draft, MapDraft(to_sheet(land.strata), source=self.wanted)
        draft.field_files = self.field_files
        draft.settings = self.settings.changed(self.wanted_trend) if self.wanted_trend else None
        if not (old.touched and old.source.files):
            draft.lost_edits = old.touched and not self.is_dome
            return draft
        same = {key for key in LAYERS if old.source.files.get(key) == self.wanted.files.get(key)}
        draft.touched, draft.zone_depths_cm = True, old.zone_depths_cm if "zones" in same else {}
        unedited = _with_zone_depths(to_sheet(self.land.strata), self.land, draft.zone_depths_cm)
        is_edited = (old.sheet != unedited) & (old.sheet.notna() | unedited.notna())
        sheet = _with_zone_depths(draft.sheet, land, draft.zone_depths_cm).astype(object)
        for row in old.sheet.index[is_edited.any(axis=1)]:
            keys = sheet.columns[is_edited.loc[row]]
            namesake = (sheet["name"] == old.sheet.at[row, "name"]) & ("cover" in same)
            sheet.loc[namesake, keys] = old.sheet.loc[row, keys].to_numpy()
            draft.lost_edits |= not namesake.any()
        draft.sheet = sheet_of(sheet)
        return draft

    @property
    def land(self) -> StrataMap:
        return self.atlas().land

    def atlas(self) -> Atlas:
        """The maps in use. Their strata take the names of the current language."""
        if self.draft.saved:
            return self.draft.saved
        atlas, draft = outcome_of(self.draft.source, self.wanted), self.draft
        if isinstance(atlas, InputError):
            raise atlas
        names = atlas.land.strata.frame["name"].to_numpy()
        if (draft.sheet["name"].to_numpy() != names).any():
            draft.sheet, draft.version = draft.sheet.assign(name=names), object()
            self.reopen_editor()
        return atlas


def _opening_state() -> MapState:
    settings = Settings().changed({**DOME_SETTINGS, "years": DOME_YEARS})
    return MapState(dome_draft(), settings)


def map_state() -> MapState:
    return kept_or_made("landscape_maps", _opening_state)
