"""A whole plan's results as maps for a GIS, with the share of each stratum that is funded."""

import io
import sqlite3
from array import array
from contextlib import closing
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from peatsim import __version__
from peatsim.definitions.arrays import first_year
from peatsim.errors import InputError
from peatsim.formatting import number
from peatsim.i18n import N_, _
from peatsim.land.maps.strata_map import MAP_SCOPE, StrataMap
from peatsim.plans.answer_words import SCOPE
from peatsim.plans.breakdowns import by_cover, by_stratum, by_zone
from peatsim.plans.budget import PlanResult
from peatsim.plans.futures import Future, mostly

NO_DATA = -9999.0
MOST_PATCHES = 1_000_000
# Each has a twin for the project, whose key starts with "project_".
_OF_A_FUTURE = {
    "net_tco2_ha_yr": ("t CO2/ha/yr", N_("Mean net emission over the period")),
    "lowering_cm": ("cm", N_("How far the surface has sunk at the end")),
    "peat_left_m": ("m", N_("Peat left at the end")),
    "undrainable_year": ("year", N_("The first year that it cannot be drained to its depth")),
    "flooded_year": ("year", N_("The first year that it floods")),
}
# A band of the GeoTIFF and a field of the GeoPackage each: its unit and its meaning.
QUANTITIES = {
    **_OF_A_FUTURE,
    **{f"project_{key}": entry for key, entry in _OF_A_FUTURE.items()},
    "avoided_tco2_ha": ("t CO2/ha", N_("Avoided over the period")),
    "funded_share": ("1", N_("Share of the stratum that the budget pays for")),
    "row": ("1", N_("The stratum's row in the table of results")),
}


def _meaning(key: str) -> str:
    meaning = _(QUANTITIES[key][1])
    return (
        _("With the project: {meaning}").format(meaning=meaning)
        if key.startswith("project_")
        else meaning
    )


def _of_a_future(future: Future) -> dict[str, Any]:
    shares = {"undrainable_year": future.undrainable_share, "flooded_year": future.flooded_share}
    years = {key: first_year(mostly(share)) for key, share in shares.items()}
    return {
        "net_tco2_ha_yr": future.net_tco2_ha[1:].mean(axis=0),
        "lowering_cm": future.lowering_cm[-1],
        "peat_left_m": future.peat_thickness_m[-1],
        **{key: np.where(year >= 0, year, np.nan) for key, year in years.items()},
    }


def _quantities(found: StrataMap, result: PlanResult) -> pd.DataFrame:
    """By stratum of the map. One that was removed from the table has no values."""
    rows = by_stratum(result)
    values = {
        **_of_a_future(result.whole.simulation.baseline.future),
        **{f"project_{key}": own for key, own in _of_a_future(result.whole.future).items()},
        "avoided_tco2_ha": rows["avoided_tco2"] / rows["area_ha"],
        "funded_share": rows["funded_share"],
        "row": rows.index,
    }
    return pd.DataFrame(values, rows.index, dtype=float).reindex(found.strata.frame.index)


def _about(result: PlanResult) -> dict[str, str]:
    return {
        "software": f"peatsim {__version__}",
        "method": result.whole.settings.scenario.method.value,
        "years": str(result.whole.settings.years),
        "scope": f"{_(SCOPE)} {_(MAP_SCOPE)}",
    }


def geotiff_bytes(found: StrataMap, result: PlanResult) -> bytes:
    """A band for each of ``QUANTITIES``, on the common grid."""
    import rasterio

    grid, quantities = found.grid, _quantities(found, result)
    profile = {
        "driver": "GTiff",
        "height": grid.shape[0],
        "width": grid.shape[1],
        "count": len(QUANTITIES),
        "dtype": "float32",
        "crs": grid.crs,
        "transform": rasterio.Affine(*grid.transform),
        "nodata": NO_DATA,
    }
    packing = {"compress": "deflate", "zlevel": 1, "tiled": True, "interleave": "band"}
    with rasterio.MemoryFile() as memory:
        with memory.open(**profile, **packing) as file:
            file.update_tags(**_about(result))
            for band, (key, (unit, _text)) in enumerate(QUANTITIES.items(), 1):
                file.write(np.nan_to_num(found.paint(quantities[key]), False, NO_DATA), band)
                file.set_band_description(band, key)
                file.set_band_unit(band, unit)
                file.update_tags(band, meaning=_meaning(key))
        return bytes(memory.read())


def too_many_patches(found: StrataMap) -> str:
    """Why there can be no GeoPackage. Empty if there can."""
    cells = found.stratum
    starts = (cells[1:, 1:] != cells[:-1, 1:]) & (cells[1:, 1:] != cells[1:, :-1])
    wording = _("The strata lie in over {limit} patches. Save a GeoTIFF, or use larger cells.")
    return (
        wording.format(limit=number(MOST_PATCHES))
        if np.count_nonzero(starts) > MOST_PATCHES
        else ""
    )


def _outlines(found: StrataMap) -> Any:
    """A multipolygon for each stratum."""
    import rasterio.features
    import shapely

    if refusal := too_many_patches(found):
        raise InputError(refusal)
    cells = found.stratum
    numbers, ring_ends, polygon_ends, places = array("d"), [0], [0], []
    transform = rasterio.Affine(*found.grid.transform)
    for shape, place in rasterio.features.shapes(cells, cells >= 0, 4, transform):
        for ring in shape["coordinates"]:
            numbers.extend(chain.from_iterable(ring))
            ring_ends.append(ring_ends[-1] + len(ring))
        polygon_ends.append(len(ring_ends) - 1)
        places.append(int(place))
    ends = np.array(ring_ends), np.array(polygon_ends)
    corners = np.frombuffer(numbers).reshape(-1, 2)
    polygons = shapely.from_ragged_array(shapely.GeometryType.POLYGON, corners, ends)
    order = np.argsort(places, kind="stable")
    return shapely.multipolygons(polygons[order], indices=np.array(places)[order])


def _tables(found: StrataMap, result: PlanResult) -> dict[str, pd.DataFrame]:
    fields = [(key, unit, _meaning(key)) for key, (unit, _text) in QUANTITIES.items()]
    tables = {
        "by_cover": by_cover(result.whole, result.funded),
        "fields": pd.DataFrame(fields, columns=["field", "unit", "meaning"]),
    }
    return tables | {"by_zone": by_zone(result.whole, result.funded)}


def _with_tables(package: bytes, tables: dict[str, pd.DataFrame]) -> bytes:
    """In memory, pyogrio writes only one layer. On disk, it misreads a path that has a "!"."""
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(package)
        for name, table in tables.items():
            numeric = table.select_dtypes("number")
            kinds = (f'"{key}" {"REAL" if key in numeric else "TEXT"}' for key in table)
            row_id = "fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"
            database.execute(f'CREATE TABLE "{name}" ({row_id}, {", ".join(kinds)})')
            table.to_sql(name, database, if_exists="append", index=False)
            database.execute(
                "INSERT INTO gpkg_contents (table_name, identifier, data_type) VALUES (?, ?, ?)",
                (name, name, "attributes"),
            )
        database.commit()
        return database.serialize()


def geopackage_bytes(found: StrataMap, result: PlanResult) -> bytes:
    """The layer "strata", with tables of totals and of its fields' units. No data is null."""
    import pyogrio
    import shapely

    quantities = _quantities(found, result)
    names = {"cover": found.covers, "zone": found.stratum_zones}
    own = by_stratum(result).drop(columns=list(QUANTITIES), errors="ignore")
    strata = quantities.assign(**names).join(own)
    kept = quantities["row"].notna().to_numpy()
    strata, numeric, layer = strata[kept], strata.select_dtypes("number"), io.BytesIO()
    pyogrio.raw.write(
        layer,
        shapely.to_wkb(_outlines(found)[kept]),
        [
            strata[key].to_numpy(float if key in numeric else object, na_value=np.nan)
            for key in strata
        ],
        list(strata),
        layer="strata",
        driver="GPKG",
        crs=found.grid.crs,
        geometry_type="MultiPolygon",
        layer_metadata=_about(result),
        # Older GIS programs warn of any later version.
        dataset_options={"VERSION": "1.2"},
    )
    return _with_tables(layer.getvalue(), _tables(found, result))
