"""The files of wells and cores that belong to a place, and their readers."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field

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


@dataclass(eq=False)
class FieldFiles:
    """``places`` is the file of the wells' places, in its parts."""

    wells: HeldFile = field(default_factory=HeldFile)
    cores: HeldFile = field(default_factory=HeldFile)
    places: Mapping[str, bytes] = field(default_factory=dict)

    def readers(
        self, maps: Hashable, land: Callable[[], StrataMap | None]
    ) -> dict[str, TableReader[Measured]]:
        """By field of ``SiteMeasurements``.

        ``land`` gives the real land of ``maps``. The wells are read anew when those change.
        """
        # Field data imports this package.
        from peatsim.ui.field_data.method import chosen_settings

        def wells(data: bytes, name: str, options: WellOptions) -> Measured:
            found = read_wells((name, data), self.places, options)
            if (real_land := land()) is None:
                raise InputError(
                    _("Wells need a real map to lie on. Open your own maps, and they will be used.")
                )
            return Measured(found.table, measured_depths(found, real_land), found.record)

        def cores(data: bytes, name: str, options: Options) -> Measured:
            survey = read_cores(data, name, options, settings=chosen_settings())
            return Measured(survey.table, peat_of_cores(survey))

        basis = maps, tuple(self.places.items())
        return {
            "depths": TableReader(
                "map_wells", DIPWELL_COLUMNS, wells, basis, WellOptions(), self.wells
            ),
            "peat": TableReader(
                "map_cores", CORE_COLUMNS, cores, chosen_settings(), held=self.cores
            ),
        }
