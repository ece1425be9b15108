"""Places, which are each one land use in one zone, and the fewest measures that name some."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.definitions.arrays import LAND_USES, Flags, Integers
from peatsim.errors import InputError
from peatsim.plans.measures import MAX_ZONES, Measure
from peatsim.plans.parcels import zone_key
from peatsim.plans.plan_words import MOST_ZONES_NAMED
from peatsim.plans.settings import INPUTS
from peatsim.plans.simulation import Simulation

# More zones than this would not fit in a plan's file, so places then go by land use alone.
MOST_ZONES = 4000


class Places(NamedTuple):
    """By land use, and then from the largest down, so the order of a table's rows plays no part.

    Attributes:
        zone: Its name, which is "" for land in no zone, and None if it stands for many zones.
        land_use: The code of today's.
        is_open: Whether its zone is not left out.
        of_parcel: Each parcel's place.
    """

    zone: NDArray[Any]
    land_use: Integers
    is_open: Flags
    of_parcel: Integers


def places_of(simulation: Simulation, left_out: Sequence[str]) -> Places:
    """``left_out`` are names of zones. One that the land does not have raises ``InputError``."""
    parcels = simulation.parcels
    if missing := parcels.missing_zones(left_out, INPUTS["leave_out_zones"].label):
        raise InputError(missing)
    keys = np.array(list(map(zone_key, parcels.zone_names)), object)
    is_open = ~np.isin(keys, list(map(zone_key, left_out)))
    is_pooled = is_open & (len(keys) > MOST_ZONES)
    rows = pd.DataFrame(
        {
            "land_use": simulation.sites.today.land_use[parcels.stratum],
            "is_open": is_open[parcels.zone],
            "key": np.where(is_pooled, "", keys)[parcels.zone],
            "zone": parcels.zone,
            "area_ha": parcels.area_ha,
        }
    ).groupby(["land_use", "is_open", "key"], as_index=False)
    found = rows.agg({"zone": "first", "area_ha": "sum"}).round({"area_ha": 6})
    found = found.sort_values(["land_use", "area_ha", "key"], ascending=[True, False, True])
    names = np.array(parcels.zone_names, object)
    names[is_pooled] = None
    of_parcel = np.argsort(found.index)[rows.ngroup()]
    return Places(
        names[found["zone"]], found["land_use"].to_numpy(), found["is_open"].to_numpy(), of_parcel
    )


class _Named(NamedTuple):
    """Some land uses, with the zones in which a measure is to take them and is not to."""

    land_uses: list[int]
    inside: set[str | None]
    outside: set[str | None]


def _copies(measure: Measure, named: _Named, uses: Integers, zones: NDArray[Any]) -> list[Measure]:
    """``uses`` and ``zones`` are those of all the places that the measure can reach.

    A few zones are named. Of many, those that are left out are named if they are fewer.
    """
    inside, outside = (tuple(sorted(map(str, some))) for some in (named.inside, named.outside))
    is_long = len(inside) > MOST_ZONES_NAMED or "" in inside
    by_exception = None in named.inside or (is_long and len(outside) < min(len(inside), MAX_ZONES))
    is_in = [zone not in named.outside if by_exception else zone in named.inside for zone in zones]
    if set(uses[is_in]) - set(named.land_uses):
        today = tuple(LAND_USES[use] for use in named.land_uses)
        measure = measure.model_copy(update={"land_uses_today": today})
    if by_exception:
        return [measure.model_copy(update={"except_zones": outside})]
    firsts = range(0, len(inside), MAX_ZONES)
    return [measure.model_copy(update={"zones": inside[at : at + MAX_ZONES]}) for at in firsts]


def measures_on(
    measure: Measure, places: Places, reached: Integers, is_wanted: Flags
) -> list[Measure]:
    """Copies of a measure that take just the wanted ones of the places that it ``reached``.

    Land uses share a copy wherever their zones allow it.
    """
    if is_wanted.all():
        return [measure]
    uses, zones, groups = places.land_use[reached], places.zone[reached], list[_Named]()
    for use in np.unique(uses[is_wanted]).tolist():
        own = _Named(
            [use], set(zones[(uses == use) & is_wanted]), set(zones[(uses == use) & ~is_wanted])
        )
        for group in groups:
            if group.inside.isdisjoint(own.outside) and group.outside.isdisjoint(own.inside):
                group.land_uses.append(use)
                group.inside.update(own.inside)
                group.outside.update(own.outside)
                break
        else:
            groups.append(own)
    return [copy for group in groups for copy in _copies(measure, group, uses, zones)]
