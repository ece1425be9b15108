"""Wells and cores in a saved study: what they gave, and the wells' places for the map."""

from typing import Any

import pandas as pd

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.land.core_peat import CorePeat
from peatsim.land.measured_depths import Fate, MeasuredDepths
from peatsim.land.site_measurements import SiteMeasurements
from peatsim.plans.saved_parts import ByColumn, Many, Part
from peatsim.scenario import LandUse

_USES = {"", *(use.value for use in LandUse)}
_COLUMNS: dict[str, dict[str, type]] = {
    "by_stratum": {"land_use": str, "depth_cm": float, "error_cm": float, "is_measured": bool},
    "wells": {"id": str}
    | dict.fromkeys(("depth_cm", "x", "y", "column", "row"), float)
    | {"land_use": str, "zone": str, "place": int, "fate": str},
    "groups": {"land_use": str, "zone": str, "wells": int, "places": int}
    | dict.fromkeys(("mean_cm", "error_cm", "area_ha"), float),
}


class _Depths(Part):
    rows: Many[int]
    by_stratum: ByColumn
    wells: ByColumn
    groups: ByColumn
    notices: Many[str]


class _Cores(Part):
    bulk_density_t_m3: float
    carbon_pct: float
    cores: int
    notices: Many[str]


def pack_measurements(measurements: SiteMeasurements) -> dict[str, str]:
    """Deflated JSON in base 64, under ``wells`` and ``cores``. Each is there only if given."""
    depths, parts = measurements.depths, {}
    if depths:
        tables = {
            name: getattr(depths, name)[list(keys)].to_dict("list")
            for name, keys in _COLUMNS.items()
        }
        rows = depths.by_stratum.index.tolist()
        parts["wells"] = _Depths.pack({"rows": rows, **tables, "notices": depths.notices})
    if measurements.peat:
        parts["cores"] = _Cores.pack(vars(measurements.peat))
    return parts


def _depths(given: _Depths) -> MeasuredDepths:
    by_stratum, wells, groups = (
        pd.DataFrame(getattr(given, name))[list(kinds)].astype(kinds)
        for name, kinds in _COLUMNS.items()
    )
    uses = {use for table in (by_stratum, wells) for use in table["land_use"]}
    known = uses <= _USES and set(groups["land_use"]) <= _USES - {""}
    if not (known and set(wells["fate"]) <= set(Fate) and len(set(given.rows)) == len(given.rows)):
        raise ValueError("A name that is not ours")
    by_stratum = by_stratum.set_axis(pd.Index(given.rows, name="row"))
    return MeasuredDepths(by_stratum, wells, groups, given.notices)


def unpack_measurements(parts: Any) -> SiteMeasurements:
    """The wells and cores in a study's table of measurements. Damage raises ``InputError``."""
    try:
        depths = _depths(_Depths.unpack(parts["wells"])) if "wells" in parts else None
        peat = CorePeat(**dict(_Cores.unpack(parts["cores"]))) if "cores" in parts else None
        if parts.keys() <= {"wells", "cores"}:
            return SiteMeasurements(depths, peat)
    except (ValueError, TypeError, LookupError, AttributeError, RuntimeError, OverflowError):
        pass
    raise InputError(
        _(
            "The wells or cores in this file are damaged. Ask for another copy, or delete the part"
            " [measurements]: the strata keep the values that they gave."
        )
    )
