"""The files of wells and cores that belong to a landscape, and their readers."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from peatsim.errors import InputError
from peatsim.field import DipwellRecord, read_cores
from peatsim.field.cores.columns import CORE_COLUMNS
from peatsim.field.dipwells.columns import DIPWELL_COLUMNS
from peatsim.i18n import _
from peatsim.land.core_peat import CorePeat, peat_of_cores
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.measured_depths import MeasuredDepths, measured_depths
from peatsim.land.wells import WellOptions, read_wells
from peatsim.reading.tables import Options, Table
from peatsim.ui.table_reader.state import HeldFile, TableReader


@dataclass(frozen=True)
class Measured:
    """A file's table, and what it says about the land."""

    table: Table
    found: MeasuredDepths | CorePeat
    record: DipwellRecord | None = None


class Readers(NamedTuple):
    """By field of ``SiteMeasurements``. A table of strata has no map for wells to lie on."""

    depths: TableReader[Measured] | None
    peat: TableReader[Measured]


def cores_reader(held: HeldFile | None = None) -> TableReader[Measured]:
    """With nothing ``held``, that of the table of strata."""
    # Field data imports this package.
    from peatsim.ui.field_data.method import chosen_settings

    def read(data: bytes, file_name: str, options: Options) -> Measured:
        survey = read_cores(data, file_name, options, settings=chosen_settings())
        return Measured(survey.table, peat_of_cores(survey))

    return TableReader("landscape_cores", CORE_COLUMNS, read, chosen_settings(), held=held)


@dataclass(eq=False)
class FieldFiles:
    """Those that go with one set of maps. ``places`` is the file of the wells' places, in parts."""

    wells: HeldFile = field(default_factory=HeldFile)
    cores: HeldFile = field(default_factory=HeldFile)
    places: Mapping[str, bytes] = field(default_factory=dict)

    def readers(self, maps: Hashable, land: Callable[[], StrataMap | None]) -> Readers:
        """``land`` gives the real land of ``maps``. The wells are read anew when those change."""

        def read(data: bytes, name: str, options: WellOptions) -> Measured:
            wells = read_wells((name, data), self.places, options)
            if (real_land := land()) is None:
                raise InputError(
                    _("Wells need a real map to lie on. Open your own maps, and they will be used.")
                )
            return Measured(wells.table, measured_depths(wells, real_land), wells.record)

        basis = maps, tuple(self.places.items())
        depths = TableReader("map_wells", DIPWELL_COLUMNS, read, basis, WellOptions(), self.wells)
        return Readers(depths, cores_reader(self.cores))
