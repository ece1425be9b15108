"""A session's strata and settings, kept apart from any widget so that they outlast the page."""

import copy
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

import pandas as pd
import streamlit as st

from peatsim.errors import InputError
from peatsim.formatting import percent
from peatsim.i18n import N_, _, current_language, use_language
from peatsim.land.examples import (
    EXAMPLE_SETTINGS,
    EXAMPLE_TITLE,
    example_sheet,
    probe_sheet,
)
from peatsim.land.site_measurements import SiteMeasurements
from peatsim.land.strata import Strata
from peatsim.land.strata_sheet import sheet_of, typed_cell
from peatsim.plans.measures import Plan
from peatsim.plans.ready import table_plan
from peatsim.plans.saving import SavedLandscape
from peatsim.plans.settings import Settings, UsualAges
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.ui.frame import go_to
from peatsim.ui.memory import keep, kept_or_made, showing
from peatsim.ui.state import CURRENT
from peatsim.ui.table_reader.state import Attempt

if TYPE_CHECKING:
    from peatsim.field import ProbeSurvey
    from peatsim.land.maps.strata_map import StrataMap

Kept = TypeVar("Kept")
# Whether the page shows its "maps" or its "table".
ROUTE = "landscape:route"
# What has just come to the page: the "depths" or the "peat" of Field data.
ARRIVAL = "landscape:arrival"
_EMPTY_ROWS = 3
_FROM_PROBES = N_(
    "Thickness classes of your probe survey. Land use and drainage are those of the scenario in"
    " Explore: correct them in the table."
)


@dataclass(eq=False)
class Draft:
    """A table being edited.

    The editor is always given ``opened``, and reports ``edits`` to it; ``sheet`` is the outcome.
    It came from ``file`` or ``saved_as``, or as ``origin`` says in a sentence marked for
    translation. ``settings`` take the place of those in use when it is next shown.
    """

    sheet: pd.DataFrame
    origin: str = ""
    file: Attempt | None = None
    # Changes whenever ``sheet`` does.
    version: object = field(default_factory=object)
    # Stays the same, also after a reload.
    identity: object = field(default_factory=object)
    touched: bool = False
    opened: pd.DataFrame = field(default_factory=pd.DataFrame)
    edits: Mapping[str, Any] = field(default_factory=dict)
    # That of the editor, in which numbers are typed.
    language: str = "en"
    saved_as: str = ""
    saved_notes: Sequence[str] = ()
    settings: Settings | None = None
    # They are applied over ``sheet``, so that a typed value wins and they can be removed.
    measurements: SiteMeasurements = field(default_factory=SiteMeasurements)

    @property
    def notes(self) -> Sequence[str]:
        """What was assumed or left out when its table was read."""
        return self.file.result.table.notices if self.file else self.saved_notes

    def _held(self, cells: Mapping[str, Any]) -> dict[str, Any]:
        with use_language(self.language):
            return {key: typed_cell(key, cell) for key, cell in cells.items()}

    def reopen(self) -> None:
        self.language = current_language()
        if self.edits.get("deleted_rows"):
            self.version = object()
        self.opened = self.sheet = sheet_of(self.sheet)
        self.edits = {}

    def take(self, edits: Mapping[str, Any]) -> None:
        edits = {kind: copy.deepcopy(some) for kind, some in edits.items() if some}
        if edits == self.edits:
            return
        rows = self.opened.astype(object)
        for place, cells in edits.get("edited_rows", {}).items():
            for key, value in self._held(cells).items():
                rows.loc[rows.index[int(place)], key] = value
        rows = rows.drop(rows.index[edits.get("deleted_rows", [])])
        added = pd.DataFrame(
            list(map(self._held, edits.get("added_rows", []))), columns=rows.columns, dtype=object
        )
        # Rows keep the numbers that the editor shows, since messages name them so.
        added.index += len(self.opened) + 1
        rows = pd.concat([rows, added])
        self.sheet = sheet_of(rows).set_axis(rows.index)
        self.edits, self.version, self.touched = edits, object(), True


@dataclass
class LandscapeState:
    draft: Draft
    settings: Settings
    # What ``draft`` replaced, if it was the user's own.
    previous: Draft | None = None
    last_file: Attempt | None = None
    # Each editor has a new key: one that is reused would apply its old edits again.
    editors: int = 0
    editor_showing: str = ""
    editor_was_drawn: bool = False
    all_columns: bool = False
    errors: dict[str, str] = field(default_factory=dict)

    @property
    def _kept(self) -> dict[str, tuple[Hashable, Any]]:
        """Results stay with the session: they are large, and a reload computes them again."""
        results: dict[str, tuple[Hashable, Any]] = st.session_state.setdefault(
            f"results:{type(self).__name__}", {}
        )
        return results

    @property
    def editor_key(self) -> str:
        return f"landscape_editor_{self.editors}"

    @property
    def is_example(self) -> bool:
        return self.draft.origin == EXAMPLE_TITLE

    def take_edits(self) -> None:
        if self.editor_key in st.session_state:
            self.draft.take(st.session_state[self.editor_key])

    def reopen_editor(self) -> None:
        self.editors += 1
        self.editor_showing, self.editor_was_drawn = showing(), False
        if self.is_example and not self.draft.touched:
            self.draft.sheet = example_sheet()
        self.draft.reopen()

    def widen(self, all_columns: bool) -> None:
        self.take_edits()
        self.all_columns = all_columns
        self.reopen_editor()

    def show(self, draft: Draft) -> None:
        own = self.draft.touched or not self.is_example
        if own and self.draft.sheet.notna().to_numpy().any():
            self.previous = self.draft
        elif draft is self.previous:
            self.previous = None
        self._put_in_use(draft)

    def _invented_settings(self, draft: Draft) -> Mapping[str, object]:
        """Those that belong to the draft's land, if that is invented."""
        return EXAMPLE_SETTINGS if draft.origin == EXAMPLE_TITLE else {}

    @property
    def is_invented(self) -> bool:
        return bool(self._invented_settings(self.draft))

    def _put_in_use(self, draft: Draft) -> None:
        old, new = map(self._invented_settings, (self.draft, draft))
        ages = UsualAges.model_fields if self.draft.saved_as else {}
        if draft.settings is None and (old != new or ages):
            # Neither practice values nor the ages that a study was saved with must pass to other
            # land. Going back restores them.
            usual = {key: Settings().value(key) for key in (*old, *ages)}
            draft.settings = self.settings.changed({**usual, **new})
        if draft.settings is not None:
            self.draft.settings, self.settings, draft.settings = self.settings, draft.settings, None
        self.draft = draft
        self.reopen_editor()

    def change(self, key: str, value: object) -> None:
        try:
            self.settings = self.settings.changed({key: value}, name_keys=False)
        except InputError as error:
            self.errors[key] = str(error)

    def _holds(self, name: str, depends_on: Hashable) -> bool:
        return name in self._kept and self._kept[name][0] == (self.draft.version, depends_on)

    def kept(self, name: str, depends_on: Hashable, make: Callable[[], Kept]) -> Kept:
        """The last value under this name, made again if the table or ``depends_on`` changed."""
        if not self._holds(name, depends_on):
            self._kept[name] = ((self.draft.version, depends_on), make())
        value: Kept = self._kept[name][1]
        return value

    @property
    def strata(self) -> Strata:
        depths = self.settings.usual_depths
        return self.kept(
            "strata",
            (current_language(), depths),
            lambda: self.draft.measurements.applied(
                SavedLandscape(self.draft.sheet, self.settings, land=self.land).strata
            ).with_usual_depths(depths),
        )

    def measure(self, **parts: Any) -> None:
        """Put wells or cores in use, by field of ``SiteMeasurements``. None removes them."""
        draft, old = self.draft, self.draft.measurements
        if all(part is getattr(old, key) for key, part in parts.items()):
            return
        draft.measurements, draft.version = replace(old, **parts), object()
        counts = (one.peat.cores if one.peat else 0 for one in (draft.measurements, old))
        self.settings = self.settings.with_cores(*counts)
        if draft.measurements.depths is not old.depths:
            # The editor shows them in a column of their own.
            self.take_edits()
            self.reopen_editor()

    @property
    def land(self) -> "StrataMap | None":
        return None

    def table_plan(self) -> Plan:
        """What the project columns and ``rewet_to_cm`` ask for. It may be empty."""
        settings, is_table = self.settings, self.land is None
        return self.kept(
            "table_plan",
            (settings.physical, settings.programme.rewet_to_cm, current_language()),
            lambda: table_plan(self.strata, settings, protecting=is_table),
        )

    def _new_simulation(self) -> Simulation:
        return Simulation(self.strata, self.settings, self.land)

    def study(self, plans: tuple[Plan, ...], chosen: int) -> Study:
        """With the plan at place ``chosen`` as its answer. Only what is new is simulated."""
        settings = self.settings
        basis = settings.physical, current_language()
        simulation = self.kept("simulation", basis, self._new_simulation)

        def make() -> Study:
            prepare(simulation, plans)
            return Study(simulation, plans, settings, chosen)

        return self.kept("study", (simulation, plans, settings, chosen), make)


def prepare(simulation: Simulation, plans: Sequence[Plan]) -> None:
    """With a progress bar, if there is something to run."""
    # Made when first needed: an unused place would move the chart that follows it.
    place = cache(st.empty)

    def progress(share: float) -> None:
        if share < 1:
            place().progress(share, _("Simulating: {share}").format(share=percent(share)))

    simulation.prepare(plans, progress)
    if place.cache_info().currsize:
        place().empty()


def example_draft() -> Draft:
    return Draft(example_sheet(), EXAMPLE_TITLE)


def empty_draft() -> Draft:
    return Draft(sheet_of(pd.DataFrame(index=range(_EMPTY_ROWS))))


def _opening_state() -> LandscapeState:
    settings = Settings().changed({**EXAMPLE_SETTINGS, "years": 25})
    return LandscapeState(example_draft(), settings)


def landscape_state() -> LandscapeState:
    return kept_or_made("landscape", _opening_state)


def open_with(measurement: str) -> None:
    """Go to the Landscape page, which takes the "depths" or "peat" of Field data."""
    keep(ARRIVAL, measurement)
    if measurement == "depths":
        keep(ROUTE, "maps")
    go_to("landscape")


def open_probe_strata(survey: "ProbeSurvey") -> None:
    """Go to the Landscape page, with a stratum for each thickness class. Not for a callback."""
    landscape_state().show(Draft(probe_sheet(survey, CURRENT.scenario), _FROM_PROBES))
    keep(ROUTE, "table")
    go_to("landscape")
