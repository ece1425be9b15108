"""The invented dome as the files that a GIS and a field team would hand over, to practise on."""

import io
import math
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np

from peatsim.i18n import _
from peatsim.land.dome import DOME_TITLE, DomeLayers, Field, dome_layers
from peatsim.reading.geodata.grid import Grid
from peatsim.reading.geodata.projections import DEGREES, transformer
from peatsim.scenario import LandUse

# Each well's mean depth. Oil palm and shrub are deeper than usual, and acacia is as usual. Drained
# forest has too few wells to count.
_WELL_DEPTHS_CM = {
    LandUse.OIL_PALM: (68, 84, 72, 76, 67, 83),
    LandUse.ACACIA: (62, 76, 70, 66, 76),
    LandUse.SHRUB: (60, 66, 60, 54),
    LandUse.DRAINED_FOREST: (24, 30),
}
_UNPLACED_DEPTH_CM = 55
_FIRST_DAY, _VISITS_A_YEAR, _YEARS = date(2023, 1, 9), 26, 2
_SEASON_CM = 22
_NO_DATA = -9999.0


class _Well(NamedTuple):
    name: str
    depth_cm: int
    # Latitude and longitude.
    place: tuple[float, float] | None


def _geotiff(grid: Grid, values: Field, no_data: float, unit: str = "") -> bytes:
    import rasterio

    rows, columns = grid.shape
    where = {"crs": grid.crs, "transform": rasterio.Affine(*grid.transform)}
    with rasterio.MemoryFile() as memory:
        with memory.open(
            "GTiff", columns, rows, 1, dtype=values.dtype, nodata=no_data, compress="lzw", **where
        ) as file:
            file.write(values, 1)
            file.set_band_unit(1, unit)
        return bytes(memory.read())


def _metres_geotiff(land: DomeLayers, values_m: Field) -> bytes:
    shown = np.where(land.cover.index >= 0, values_m, _NO_DATA).astype(np.float32)
    return _geotiff(land.grid, shown, _NO_DATA, "m")


def _villages_geopackage(land: DomeLayers) -> bytes:
    import pyogrio
    import rasterio.features
    import shapely

    cells, names = land.villages.index, land.villages.names
    transform = rasterio.Affine(*land.grid.transform)
    patches: list[list[object]] = [[] for _name in names]
    for shape, place in rasterio.features.shapes(cells, land.cover.index >= 0, 4, transform):
        patches[int(place)].append(shapely.geometry.shape(shape))
    with TemporaryDirectory(prefix="peatsim-") as folder:
        path = Path(folder, "villages.gpkg")
        pyogrio.raw.write(
            str(path),
            shapely.to_wkb([shapely.MultiPolygon(parts) for parts in patches]),
            [np.array(names, object)],
            [_("Village")],
            crs=land.grid.crs,
            geometry_type="MultiPolygon",
            # Older GIS programs warn of any later version.
            dataset_options={"VERSION": "1.2"},
        )
        return path.read_bytes()


def _wells(land: DomeLayers) -> list[_Well]:
    """Spread over the peat of each land use, away from its edges. The last one has no place."""
    from scipy.ndimage import binary_erosion

    grid, to_degrees = land.grid, transformer(land.grid.crs, DEGREES)
    found: list[tuple[int, tuple[float, float] | None]] = []
    for use, depths_cm in _WELL_DEPTHS_CM.items():
        is_under = (land.cover.index == land.cover.names.index(use.label)) & (land.thickness_m > 0)
        cells = np.argwhere(binary_erosion(is_under, iterations=6))
        picks = (np.arange(len(depths_cm)) + 0.5) * len(cells) / len(depths_cm)
        for depth_cm, (row, column) in zip(depths_cm, cells[picks.astype(int)] + 0.5, strict=True):
            x, y = grid.west + column * grid.cell_width, grid.north - row * grid.cell_height
            longitude, latitude = to_degrees.transform(float(x), float(y))
            found.append((depth_cm, (round(latitude, 5), round(longitude, 5))))
    found.append((_UNPLACED_DEPTH_CM, None))
    return [_Well(f"W{number:02}", *well) for number, well in enumerate(found, 1)]


def _readings(wells: Sequence[_Well]) -> Iterator[Sequence[object]]:
    """Every two weeks, deepest in September. The seasons cancel over each year."""
    yield _("Dipwell"), _("Date"), _("Water table depth (cm)")
    for number, well in enumerate(wells):
        for visit in range(_VISITS_A_YEAR * _YEARS):
            angle = 2 * math.pi * visit / _VISITS_A_YEAR
            swing_cm = _SEASON_CM * math.cos(angle - 4.3) + 4 * math.sin(5 * angle + number)
            day = _FIRST_DAY + timedelta(weeks=2 * visit)
            yield well.name, day.isoformat(), well.depth_cm + round(swing_cm)


def _csv(rows: Iterable[Sequence[object]]) -> bytes:
    return "".join(",".join(map(str, row)) + "\r\n" for row in rows).encode("utf-8-sig")


def _read_me() -> bytes:
    lines = (
        _(DOME_TITLE),
        _(
            "Every map, village, well and reading in these files is invented. The dome lies in the"
            " open Java Sea, so that it cannot be taken for anyone's land."
        ),
        _(
            "On peatsim's Landscape page, press “Change the land” and drop the files into the"
            " box. The maps also open in any GIS, and the wells in any spreadsheet."
        ),
    )
    return ("\r\n\r\n".join(lines) + "\r\n").encode("utf-8-sig")


def practice_files() -> dict[str, bytes]:
    """By path within the zip. Names and headers are in the current language."""
    land = dome_layers()
    wells = _wells(land)
    places = [(well.name, *well.place) for well in wells if well.place]
    codes = (land.cover.index + 1).astype(np.uint8)
    legend = [(_("Code"), _("Land cover")), *enumerate(land.cover.names, 1)]
    return {
        _("read-me.txt"): _read_me(),
        _("maps/invented-cover.tif"): _geotiff(land.grid, codes, 0),
        _("maps/invented-cover-legend.csv"): _csv(legend),
        _("maps/invented-peat-thickness.tif"): _metres_geotiff(land, land.thickness_m),
        _("maps/invented-elevation.tif"): _metres_geotiff(land, land.elevation_m),
        _("maps/invented-villages.gpkg"): _villages_geopackage(land),
        _("wells/invented-well-readings.csv"): _csv(_readings(wells)),
        _("wells/invented-well-places.csv"): _csv(
            [(_("Dipwell"), _("Latitude"), _("Longitude")), *places]
        ),
    }


def practice_zip() -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, data in practice_files().items():
            archive.writestr(path, data)
    return packed.getvalue()
