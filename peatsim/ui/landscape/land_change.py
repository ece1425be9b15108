"""A change of the land. It is made on a copy, so nothing in use changes until it is accepted."""

from dataclasses import dataclass, field

from peatsim.field.opening import as_one_file
from peatsim.i18n import N_
from peatsim.land.file_roles import FIELD_ROLES, ROLES, Parts, sort_files
from peatsim.plans import saving
from peatsim.ui.keeping.values import own_copy
from peatsim.ui.landscape.place import IN_USE, Place, place_in_use
from peatsim.ui.memory import forget, keep, kept
from peatsim.ui.table_reader.state import Attempt

CHANGE, PREVIOUS = "landscape:change", "landscape:previous"
FILE_ROLES = {"table": N_("A table of hectares"), **ROLES}
_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


def put_in_use(place: Place) -> None:
    """The place that it replaces is kept, to go back to."""
    keep(PREVIOUS, place_in_use())
    keep(IN_USE, place)
    forget(CHANGE)


def _cores(place: Place) -> int:
    return peat.cores if (peat := place.measurements.peat) else 0


@dataclass(eq=False)
class LandChange:
    """The place as it will be, and the files of a drop that wait until all have a role.

    Attributes:
        is_another: Whether it is another place than that in use, and so has started clean.
        table: The reading of a table that the rows on show came from.
        placed: By key of ``FILE_ROLES``. ``unplaced`` is by path, and ``notes`` hold no data.
    """

    place: Place
    is_another: bool = False
    table: Attempt | None = None
    placed: dict[str, Parts] = field(default_factory=dict)
    unplaced: dict[str, Parts] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def start(self, place: Place) -> None:
        """Go on with another place."""
        self.place, self.is_another, self.table = place, True, None

    def give(self, role: str, files: Parts) -> None:
        """Put the files in this role. A table, or a first map, is of another place."""
        place = self.place
        if role == "table":
            name, data = as_one_file(files)
            if name != place.file_name:
                self.start(Place(file_name=name))
            self.place.table.open(name, data)
        elif role == "well_places":
            place.field_files.places = files
        elif role in FIELD_ROLES:
            place.readers["depths" if role == "wells" else "peat"].open(*as_one_file(files))
        else:
            if not place.source.files:
                # Wells that were given before any map have been waiting for this one.
                self.start(Place(field_files=place.field_files) if place.is_dome else Place())
            self.place.source = self.place.source.with_files(role, files)

    def receive(self, files: Parts) -> None:
        """A drop, whose names say what it holds. A saved study is put in use at once."""
        (name, data), *others = files.items()
        if not others and saving.is_own_file(data):
            place = Place.of_study(saving.from_toml(data), name)
            # One whose rows are all unfinished has no answer yet.
            (self.start if place.strata.frame.empty else put_in_use)(place)
            return
        self.placed, self.unplaced, self.notes = sort_files(files)
        is_table = not others and name in self.unplaced and name.lower().endswith(_TABLE_ENDINGS)
        if is_table and not (self.place.source.files or self.place.real_land()):
            self.placed, self.unplaced = {"table": files}, {}
        self.answer()

    def answer(self, path: str = "", role: str | None = None) -> None:
        """Give an unplaced file its role, or leave it out. With the last, the drop is taken."""
        if (files := self.unplaced.pop(path, None)) and role:
            self.placed[role] = files
        if self.unplaced:
            return
        placed, self.placed = self.placed, {}
        # Another place's legends, zones and wells would not fit the new maps.
        if {"cover", "peat"} & placed.keys() & self.place.source.files.keys():
            self.start(Place())
        # The land comes first, since wells and cores belong to it.
        for role in sorted(placed, key=FIELD_ROLES.__contains__):
            self.give(role, placed[role])

    def accept(self) -> None:
        """The count of peat samples follows the cores, unless the user has set it."""
        place, before = self.place, 0 if self.is_another else _cores(place_in_use())
        place.settings = place.settings.with_cores(_cores(place), before)
        place.version = object()
        put_in_use(place)


def begin_change() -> LandChange:
    """The change under way, or else a new one."""
    if not kept(CHANGE):
        place = own_copy(place_in_use())
        keep(CHANGE, LandChange(place, table=place.table_file.accepted))
    change: LandChange = kept(CHANGE)
    return change


def go_back() -> None:
    """To the place that was in use before. A second time returns to this one."""
    put_in_use(kept(PREVIOUS))
