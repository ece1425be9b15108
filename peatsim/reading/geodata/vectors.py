"""Shapes and their attributes. GDAL sees a checked copy alone, in a folder of its own."""

import json
import re
import sqlite3
import warnings
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pandas as pd
import pyogrio
import shapely
from numpy.typing import NDArray
from pyogrio.errors import DataLayerError, DataSourceError
from pyogrio.util import vsi_path

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.decoding import decode, is_guess
from peatsim.reading.formats import Format
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.files import MapFile, damaged, points_elsewhere
from peatsim.reading.geodata.markup import Record, gpx_records, kml_records
from peatsim.reading.geodata.projections import DEGREES

# The last is how pyogrio fails on a projection that is not UTF-8.
_GDAL_ERRORS = (DataSourceError, DataLayerError, ValueError, UnboundLocalError)
_BYTE_FOR_BYTE = "ISO-8859-1"
_SPATIAL_INDEX = re.compile(
    r"""CREATE VIRTUAL TABLE ("[^"]+"|'[^']+'|`[^`]+`|\[[^]]+]|\w+)\s+USING\s+rtree\s*\([^()]+\)""",
    re.IGNORECASE,
)
_CODE_PAGE = re.compile(rb"(?<!\d)(125[0-8]|437|85[02]|866|874|93[26]|949|950)(?!\d)")

# GDAL remarks on what it mends. The filter is set once, since filters belong to all threads.
warnings.filterwarnings("ignore", module=r"pyogrio\.")


@dataclass(frozen=True, eq=False)
class Features:
    """``attributes`` has a row for each shape, all as text, with "" for an empty value."""

    name: str
    shapes: NDArray[Any]
    attributes: pd.DataFrame
    crs: str | None
    notices: tuple[str, ...] = ()


def value_text(value: object) -> str:
    """A code is the same whether a file stores it as text, a whole number or a float.

    >>> value_text(2002.0), value_text(np.float32(0.1)), value_text(" A "), value_text(np.nan)
    ('2002', '0.1', 'A', '')
    """
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else np.format_float_positional(value, 10, trim="-")
    return "" if value is None else str(value).strip()


def _texts(columns: Mapping[str, Any], count: int) -> pd.DataFrame:
    """Without the columns that are empty throughout."""
    texts = {name: [value_text(value) for value in values] for name, values in columns.items()}
    filled = {name: values for name, values in texts.items() if any(values)}
    return pd.DataFrame(filled, range(count), dtype=object)


@contextmanager
def _copies(files: Mapping[str, bytes]) -> Iterator[Path]:
    """The first one's path."""
    with TemporaryDirectory(prefix="peatsim-") as folder:
        paths = [Path(folder, "map" + suffix) for suffix in files]
        for path, data in zip(paths, files.values(), strict=True):
            path.write_bytes(data)
        yield paths[0]


def _read(name: str, path: Path | str, **how: Any) -> Features:
    source = str(path)
    # pyogrio takes a "!" in a plain path for the end of a zip.
    if isinstance(path, Path) and vsi_path(source) != source:
        source = f"/vsisubfile/0,{path}"
    try:
        count = pyogrio.read_info(source, **how)["features"]
        limits.check(name, "features", count, limits.MAX_FEATURES)
        meta, rows, wkb, columns = pyogrio.raw.read(
            source, force_2d=True, return_fids=True, datetime_as_string=True, **how
        )
    except InputError:
        raise
    except _GDAL_ERRORS:
        raise damaged(name) from None
    limits.check(name, "features", len(rows), limits.MAX_FEATURES)
    shapes = np.full(len(rows), None) if wkb is None else shapely.from_wkb(wkb, on_invalid="fix")
    attributes = _texts(dict(zip(meta["fields"], columns, strict=True)), len(rows))
    return Features(name, shapes, attributes, meta["crs"])


def _decoded(attributes: pd.DataFrame, cpg: bytes) -> pd.DataFrame:
    """The text of a .dbf that was read byte for byte. Its .cpg counts unless that is Unicode."""
    texts = {*attributes.columns, *attributes.to_numpy().ravel()}
    raw = {text: text.encode(_BYTE_FOR_BYTE) for text in sorted(texts) if not text.isascii()}
    if not raw:
        return attributes
    encoding = decode(b"\n".join(raw.values()))[1]
    if is_guess(encoding) and (page := _CODE_PAGE.search(cpg)):
        encoding = f"cp{int(page[1])}"
    right = {text: data.decode(encoding, "replace") for text, data in raw.items()}
    return attributes.map(lambda text: right.get(text, text)).rename(columns=right)


def dbf_table(name: str, dbf: bytes, code_page: bytes) -> pd.DataFrame:
    # The zeros that end a dBase header keep any driver for text from claiming the file.
    if b"\0" not in dbf[:16]:
        raise damaged(name)
    with _copies({".dbf": dbf}) as path:
        return _decoded(_read(name, path, encoding=_BYTE_FOR_BYTE).attributes, code_page)


def _shapefile(file: MapFile) -> Features:
    if ".shx" not in file.sidecars:
        wording = _("{name} is only a part of a shapefile. Give its .shp, .shx, .dbf and .prj.")
        raise InputError(wording.format(name=quoted(file.name)))
    if int.from_bytes(file.data[24:28]) * 2 > len(file.data):
        raise damaged(file.name)
    parts = {end: file.sidecars[end] for end in (".shx", ".dbf") if end in file.sidecars}
    with _copies({".shp": file.data, **parts}) as path:
        found = _read(file.name, path, encoding=_BYTE_FOR_BYTE)
    attributes = _decoded(found.attributes, file.sidecars.get(".cpg", b""))
    return replace(found, attributes=attributes, crs=file.prj)


@contextmanager
def _geopackage(file: MapFile) -> Iterator[tuple[Path, dict[str, str]]]:
    """A checked copy with the edits of its "-wal", and the kind of shape in each table."""
    edits = {".gpkg-wal": file.sidecars["-wal"]} if file.sidecars.get("-wal") else {}
    with _copies({".gpkg": file.data, **edits}) as path:
        try:
            with closing(sqlite3.connect(path)) as database:
                database.execute("PRAGMA journal_mode=DELETE")
                layers = _checked_layers(file.name, database)
        except (sqlite3.Error, UnicodeError):
            raise damaged(file.name) from None
        yield path, layers


def _checked_layers(file_name: str, database: sqlite3.Connection) -> dict[str, str]:
    """A view or a virtual table could read other files, so only plain tables count."""
    schema = database.execute("SELECT name, type, rootpage, sql FROM sqlite_master").fetchall()
    for name, kind, page, sql in schema:
        is_virtual = kind == "table" and not page and not _SPATIAL_INDEX.fullmatch(sql)
        if is_virtual or (kind == "view" and name.lower().startswith(("gpkg_", "rtree_"))):
            raise points_elsewhere(file_name)
    tables = {name for name, kind, page, _sql in schema if kind == "table" and page}
    query = "SELECT table_name, geometry_type_name FROM gpkg_geometry_columns"
    rows = database.execute(query) if "gpkg_geometry_columns" in tables else ()
    return {name: str(kind).upper() for name, kind in rows if name in tables}


def geopackage_layers(file: MapFile) -> dict[str, str]:
    """The kind of shape in each table, such as "MULTIPOLYGON"."""
    with _geopackage(file) as (_path, layers):
        return layers


def _geopackage_table(file: MapFile, table: str | None) -> Features:
    with _geopackage(file) as (path, _layers):
        found = _read(file.name, path, layer=table)
    # SQLite marks the header of a file that keeps its edits beside it.
    if file.data[18] != 2 or "-wal" in file.sidecars:
        return found
    wording = _("If {name} is open in a GIS, its last edits are missing. Close it there first.")
    return replace(found, notices=(wording.format(name=quoted(file.name)),))


def _geojson(file: MapFile) -> Features:
    written = 0

    def check(members: Sequence[tuple[str, Any]]) -> str | None:
        """GDAL would fetch a projection given as a link. Nothing else of an object is kept."""
        nonlocal written
        written += {"geometry", "properties"} <= {key for key, _value in members}
        lowered = [(key.lower(), value) for key, value in members]
        if any(key == "crs" and value == "<link>" for key, value in lowered):
            raise points_elsewhere(file.name)
        kinds = [str(value).lower() for key, value in lowered if key == "type"]
        return "<link>" if any(kind.startswith(("link", "url")) for kind in kinds) else None

    text = decode(file.data)[0]
    limits.check(file.name, "features", text.count('"Feature"'), limits.MAX_FEATURES)
    try:
        json.loads(text, object_pairs_hook=check, parse_float=len, strict=False)
    except (json.JSONDecodeError, RecursionError):
        raise damaged(file.name) from None
    with _copies({".geojson": text.encode()}) as path:
        # The prefix keeps every other driver from trying the file.
        found = _read(file.name, f"GeoJSON:{path}")
    # GDAL passes over a malformed feature without a word.
    if len(found.shapes) < written:
        raise damaged(file.name)
    return found


def _from_records(name: str, records: Sequence[Record]) -> Features:
    shapes = np.array([shape for shape, _values in records], object)
    table = pd.DataFrame([values for _shape, values in records], dtype=object)
    return Features(name, shapes, _texts(table.to_dict("series"), len(shapes)), DEGREES)  # type: ignore[arg-type]


def read_features(file: MapFile, table: str | None = None) -> Features:
    """``table`` is one of ``geopackage_layers``."""
    if file.format is Format.SHAPEFILE:
        found = _shapefile(file)
    elif file.format is Format.GEOJSON:
        found = _geojson(file)
    elif file.format is Format.GEOPACKAGE:
        found = _geopackage_table(file, table)
    else:
        reader = kml_records if file.format is Format.KML else gpx_records
        found = _from_records(file.name, reader(file))
    vertices = shapely.get_num_coordinates(found.shapes).sum()
    limits.check(file.name, "vertices", vertices, limits.MAX_VERTICES)
    return found


def single_parts(shapes: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """The points, lines and polygons within the shapes, and the place of each one's shape."""
    parts, owners = shapely.get_parts(shapes, return_index=True)
    while (shapely.get_type_id(parts) >= shapely.GeometryType.MULTIPOINT).any():
        parts, places = shapely.get_parts(parts, return_index=True)
        owners = owners[places]
    kept = ~shapely.is_empty(parts) & np.isfinite(shapely.bounds(parts)).all(axis=1)
    return parts[kept], owners[kept]
