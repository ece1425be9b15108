"""A GeoTIFF with its side files, checked and then handed to GDAL in memory."""

import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from typing import Any
from uuid import uuid4
from xml.etree.ElementTree import tostring

import numpy as np
import pandas as pd
import rasterio
from rasterio._err import CPLE_BaseError

from peatsim.reading.formats import Format, file_format
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.files import MapFile, damaged, is_pointer, points_elsewhere
from peatsim.reading.geodata.markup import parse_xml
from peatsim.reading.geodata.projections import NAMES_A_FILE
from peatsim.reading.geodata.vectors import dbf_table

VALUE = "Value"
_CACHE_BYTES = 64 * 2**20
_NAME = "map.tif"
_WORLD_FILES = (".tfw", ".tifw", ".wld")
_PROJECTION_KEYS = ("srs", "wkt", "projection")
# GDAL may take any other text for the name of a file or for an address.
_SPELT_OUT = re.compile(r"\s*(?:$|[A-Z_]+ ?\[|\+proj=|EPSG:\d+\s*$)", re.IGNORECASE)

# The user is told this in a message. The filter is set once, since filters belong to all threads.
warnings.filterwarnings("ignore", category=rasterio.errors.NotGeoreferencedWarning)


def _checked_notes(name: str, data: bytes) -> bytes:
    """An .aux.xml written anew, so that GDAL reads exactly what was checked."""
    root = parse_xml(name, data)
    for element in root.iter():
        for key, text in ((element.tag, element.text or ""), *element.attrib.items()):
            is_projection = key.lower() in _PROJECTION_KEYS
            if is_projection and (NAMES_A_FILE.search(text) or not _SPELT_OUT.match(text)):
                raise points_elsewhere(name)
    try:
        return tostring(root, "unicode").encode()
    except RecursionError:
        raise damaged(name) from None


def _check_dataset(name: str, dataset: Any) -> None:
    overviews = map(str.upper, dataset.tags(ns="OVERVIEWS"))
    if "OVERVIEW_FILE" in overviews or dataset.tags(ns="GEOLOCATION"):
        raise points_elsewhere(name)
    limits.check(name, "cells", dataset.height * dataset.width, limits.MAX_RASTER_CELLS)
    if "complex" in dataset.dtypes[0]:
        raise damaged(name)
    # A block is unpacked whole, with all its bands.
    block_cells = np.prod(dataset.block_shapes[0], dtype=float) * dataset.count
    block_bytes = block_cells * np.dtype(dataset.dtypes[0]).itemsize
    limits.check(name, "unpacked", block_bytes, limits.MAX_UNPACKED_BYTES)


def _side_files(file: MapFile) -> Iterator[tuple[str, bytes]]:
    for ending in _WORLD_FILES:
        if file.sidecars.get(ending):
            yield f"map{ending}", file.sidecars[ending]
    if notes := file.sidecars.get(".aux.xml"):
        yield f"{_NAME}.aux.xml", _checked_notes(f"{file.name}.aux.xml", notes)
    if ".msk" in file.sidecars:
        # GDAL opens a mask with whichever driver claims it, so it must be a TIFF.
        mask = MapFile(f"{file.name}.msk", Format.GEOTIFF, file.sidecars[".msk"], {})
        if file_format(mask.data) is not Format.GEOTIFF:
            raise points_elsewhere(mask.name) if is_pointer(mask.data) else damaged(mask.name)
        with opened(mask) as own, opened(replace(file, sidecars={})) as masked:
            if own.shape != masked.shape:
                raise damaged(mask.name)
        yield f"{_NAME}.msk", mask.data


@contextmanager
def opened(file: MapFile) -> Iterator[Any]:
    """The rasterio dataset. Raises ``InputError`` for whatever GDAL fails on within the block."""
    folder = uuid4().hex
    try:
        with ExitStack() as stack:
            stack.enter_context(rasterio.Env(GDAL_CACHEMAX=_CACHE_BYTES, GDAL_PAM_ENABLED=True))
            *_beside, main = (
                stack.enter_context(rasterio.MemoryFile(data, dirname=folder, filename=name))
                for name, data in (*_side_files(file), (_NAME, file.data))
            )
            dataset = stack.enter_context(main.open(driver="GTiff"))
            _check_dataset(file.name, dataset)
            yield dataset
    except (rasterio.errors.RasterioError, rasterio.errors.CRSError, CPLE_BaseError, UnicodeError):
        raise damaged(file.name) from None


def _classes(file: MapFile, band: int) -> pd.DataFrame:
    if ".vat.dbf" in file.sidecars:
        return dbf_table(file.name, file.sidecars[".vat.dbf"], file.sidecars.get(".vat.cpg", b""))
    notes = parse_xml(file.name, file.sidecars.get(".aux.xml") or b"<none/>")
    own = f"PAMRasterBand[@band='{band}']//"
    if rows := [[cell.text or "" for cell in row] for row in notes.findall(own + "Row")]:
        headers = [field.findtext("Name", "") for field in notes.findall(own + "FieldDefn")]
        return pd.DataFrame([dict(zip(headers, row, strict=False)) for row in rows])
    names = [category.text or "" for category in notes.findall(own + "Category")]
    return pd.DataFrame({VALUE: map(str, range(len(names))), "Class": names})


def class_table(tiles: Sequence[MapFile], band: int) -> pd.DataFrame | None:
    """A row for each ``VALUE``, as ArcGIS and GDAL name classes. rasterio does not pass it on."""
    if not (tables := [table for tile in tiles if len(table := _classes(tile, band))]):
        return None
    table = pd.concat(tables)
    table = table.rename(columns={name: VALUE for name in table if str(name).lower() == "value"})
    return table.drop_duplicates(VALUE).fillna("") if list(table).count(VALUE) == 1 else None
