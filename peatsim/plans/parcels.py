"""The land, cut by stratum and by zone."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING
from unicodedata import normalize

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Flags, Floats, Integers
from peatsim.i18n import _
from peatsim.plans.measures import Measure, Plan
from peatsim.reading.tables.options import listed

if TYPE_CHECKING:
    from peatsim.land.maps.strata_map import StrataMap

_MOST_ZONES_NAMED = 8


def zone_key(name: str) -> str:
    """Zones match whatever their capitals and spaces, and however an accent is encoded."""
    return " ".join(normalize("NFC", name).split()).casefold()


@dataclass(frozen=True, eq=False)
class Parcels:
    """An entry for each stratum in each zone. A table's strata are zones of their own, by name.

    Attributes:
        stratum: Its place among the strata.
        zone: Its place in ``zone_names``, where "" is the land in no zone.
    """

    stratum: Integers
    zone: Integers
    area_ha: Floats
    zone_names: tuple[str, ...]

    @property
    def zones(self) -> tuple[str, ...]:
        """The names that a measure can use."""
        return tuple(filter(None, self.zone_names))

    @cached_property
    def _places(self) -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for place, name in enumerate(self.zone_names):
            places.setdefault(zone_key(name), []).append(place)
        return places

    def in_zones_of(self, measure: Measure) -> Flags:
        """Whether each parcel lies where the measure applies."""
        is_named = np.full(len(self.zone_names), not measure.zones)
        for zones, is_in in ((measure.zones, True), (measure.except_zones, False)):
            for zone in zones:
                is_named[self._places.get(zone_key(zone), [])] = is_in
        found: Flags = is_named[self.zone]
        return found

    def missing_zones_notice(self, plan: Plan) -> str:
        """Empty unless the plan names zones that this land does not have."""
        named = (zone for measure in plan.measures for zone in measure.zones + measure.except_zones)
        return self.missing_zones(named, plan.label)

    def missing_zones(self, named: Iterable[str], by: str) -> str:
        """Empty unless this land lacks some of the zones that a plan or a setting has named."""
        if not (
            missing := [zone for zone in dict.fromkeys(named) if zone_key(zone) not in self._places]
        ):
            return ""
        wording = _("“{plan}” names zones that this landscape does not have: {missing}.")
        said = wording.format(plan=by, missing=listed(missing, _MOST_ZONES_NAMED))
        known = listed(self.zones[: _MOST_ZONES_NAMED + 1], _MOST_ZONES_NAMED)
        return f"{said} {_('Its zones are {zones}.').format(zones=known)}" if self.zones else said


def parcels_of(strata: pd.DataFrame, land: "StrataMap | None") -> Parcels:
    """From the rows of ``Strata.frame``, and the map that they lie on, if any."""
    cuts = pd.DataFrame({"row": strata.index, "zone": strata["name"].to_numpy(), "share": 1.0})
    if land is not None:
        # Strata may have been added or removed since the maps were read.
        mapped = land.zone_shares[land.zone_shares["row"].isin(strata.index)]
        cuts = pd.concat([mapped, cuts[~strata.index.isin(mapped["row"])].assign(zone="")])
    stratum = strata.index.get_indexer(pd.Index(cuts["row"]))
    zone, names = pd.factorize(cuts["zone"].to_numpy(object), sort=land is not None)
    area_ha = strata["area_ha"].to_numpy()[stratum] * cuts["share"].to_numpy()
    return Parcels(stratum, zone, area_ha, tuple(names))
