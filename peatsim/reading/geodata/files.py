"""Which maps a user's files hold. The content decides, and no name ever becomes a path."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.formats import Format, file_format
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.limits import MAX_MAP_BYTES
from peatsim.reading.tables import Choice, Question

__all__ = ["MAX_MAP_BYTES"]

# While a GIS has a GeoPackage open, its latest edits are in a file that ends in "-wal".
SIDECARS = (
    *(".shx", ".dbf", ".prj", ".cpg", ".tfw", ".tifw", ".wld"),
    *(".aux.xml", ".msk", ".vat.dbf", ".vat.cpg", "-wal"),
)
_TEXT_FORMATS = (Format.GEOJSON, Format.KML, Format.GPX)
_MAP_FORMATS = (Format.GEOTIFF, Format.SHAPEFILE, Format.GEOPACKAGE, *_TEXT_FORMATS)
_HEAD_BYTES = 8192
_POINTERS = re.compile(
    rb"<(VRTDataset|OGRVRTDataSource|GDAL_WM\w+|GDALTileIndexDataset|OGRWFSDataSource|MRF_META)"
    rb"|gdal_streamed_alg",
    re.I,
)


@dataclass(frozen=True, eq=False)
class MapFile:
    """``sidecars`` are the files of the same name beside it, by their ending in ``SIDECARS``."""

    name: str
    format: Format
    data: bytes
    sidecars: Mapping[str, bytes]

    @property
    def prj(self) -> str:
        return self.sidecars.get(".prj", b"").decode("ascii", "ignore").strip()


def is_pointer(data: bytes) -> bool:
    """Whether it is one of GDAL's formats that only name other files or addresses."""
    return bool(_POINTERS.search(_head(data)))


def points_elsewhere(name: str) -> InputError:
    wording = _(
        "{name} points to another file or an address, so it is not opened. Save the map itself as "
        "a GeoTIFF or a GeoPackage."
    )
    return InputError(wording.format(name=quoted(name)))


def damaged(name: str) -> InputError:
    wording = _("{name} is damaged or incomplete. Save or copy it again.")
    return InputError(wording.format(name=quoted(name)))


def place_among(names: Sequence[str], wanted: str) -> int | None:
    """Where a name stands, whatever its case. An exact match comes first."""
    exact = [place for place, name in enumerate(names) if name == wanted]
    alike = [place for place, name in enumerate(names) if name.casefold() == wanted.casefold()]
    return next(iter(exact + alike), None)


def pick(choices: Sequence[Choice], answer: str | None, question: str) -> int:
    """The place of the choice that was answered, whatever its case. Otherwise asks."""
    if answer is None:
        raise Question(question, choices)
    if (place := place_among([choice.value for choice in choices], answer)) is None:
        lost = _("{value} was not found.").format(value=quoted(answer))
        raise Question(f"{lost} {question}", choices)
    return place


def _head(data: bytes) -> bytes:
    """Without the zeros and marks of UTF-16, so that its markup shows too."""
    return data[:_HEAD_BYTES].replace(b"\0", b"").lstrip(b"\xff\xfe")


def _format(name: str, data: bytes) -> Format | None:
    """Overviews and masks are TIFFs too, and a shapefile's index starts as its shapes do."""
    kind = file_format(data) or file_format(_head(data))
    is_part = kind is Format.SHAPEFILE and not name.lower().endswith(".shp")
    if kind not in _MAP_FORMATS or is_part or name.lower().endswith((".ovr", ".msk", ".xml")):
        return None
    # A binary format counts only by the file's own first bytes.
    return kind if kind in _TEXT_FORMATS or kind is file_format(data) else None


def _unzipped(name: str, data: bytes, room_bytes: int) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            limits.check(name, "files", len(entries), limits.MAX_ZIPPED_FILES)
            used_bytes = limits.MAX_UNPACKED_BYTES - room_bytes
            size_bytes = used_bytes + sum(entry.file_size for entry in entries)
            limits.check(name, "unpacked", size_bytes, limits.MAX_UNPACKED_BYTES)
            found = {}
            for entry in entries:
                path = PurePosixPath(entry.filename.replace("\\", "/"))
                if entry.is_dir() or path.name.startswith("._"):
                    continue
                # Other methods unpack without bound, whatever size the archive declares.
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    raise NotImplementedError
                with archive.open(entry) as file:
                    found[str(path)] = file.read(entry.file_size)
            return found
    except InputError:
        raise
    except RuntimeError:
        wording = _("{name} has a password or an unusual packing. Unzip it, and give its files.")
        raise InputError(wording.format(name=quoted(name))) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError):
        raise damaged(name) from None


def unpacked(
    files: Mapping[str, bytes], stays_whole: Callable[[bytes], bool] = lambda data: False
) -> dict[str, bytes]:
    """The files out of their zips, two levels deep: portals zip a KMZ, or a zip for each map."""
    found = dict(files)
    for _level in range(2):
        for name in [name for name, data in found.items() if data.startswith(b"PK\3\4")]:
            if stays_whole(found[name]):
                continue
            room_bytes = limits.MAX_UNPACKED_BYTES - sum(map(len, found.values()))
            inside = _unzipped(name, found.pop(name), room_bytes)
            found |= {f"{name}/{path}": data for path, data in inside.items()}
            limits.check(name, "files", len(found), limits.MAX_ZIPPED_FILES)
    return found


def sidecar_names(
    name: str, names: Iterable[str], endings: Iterable[str] = SIDECARS
) -> dict[str, str]:
    """Those of ``names`` that are parts of the map called ``name``, by their ending.

    >>> names = ["A.DBF", "a.gpkg-wal", "b.dbf"]
    >>> sidecar_names("a.shp", names), sidecar_names("a.gpkg", names)
    ({'.dbf': 'A.DBF'}, {'-wal': 'a.gpkg-wal'})
    """
    stem, _dot, suffix = name.lower().rpartition(".")
    stems = (stem, name.lower()) if suffix == "shp" or "tif" in suffix else (name.lower(),)
    known = {other.lower(): other for other in names}
    return {end: known[stem + end] for stem in stems for end in endings if stem + end in known}


def _no_map(given: str, found: Mapping[str, bytes]) -> InputError:
    for name, data in found.items():
        if is_pointer(data):
            return points_elsewhere(name)
        if name.lower().endswith((".shp", ".tif", ".tiff", ".gpkg")):
            return damaged(name)
    if any(name.lower().endswith((".dbf", ".shx", ".prj")) for name in found):
        wording = _("{name} is only a part of a shapefile. Give its .shp, .shx, .dbf and .prj.")
        return InputError(wording.format(name=quoted(given)))
    wording = _("{name} holds no map that can be read.")
    if kind := file_format(found.get(given, b"")):
        wording = _("{name} is {kind}, which cannot be read as a map.")
    fault = wording.format(name=quoted(given), kind=kind and kind.label)
    return InputError(f"{fault} {_('Use GeoTIFF, shapefile, GeoPackage, GeoJSON, KML or KMZ.')}")


def map_files(files: Mapping[str, bytes]) -> list[MapFile]:
    """Every map among the files and within their zips. There is at least one."""
    given = next(iter(files), "")
    limits.check(given, "megabytes", sum(map(len, files.values())), MAX_MAP_BYTES)
    found = unpacked(files)
    formats = {name: kind for name, data in found.items() if (kind := _format(name, data))}
    if not formats:
        raise _no_map(given, found)
    own_names = [name.removesuffix("/doc.kml").rpartition("/")[2] for name in formats]
    return [
        MapFile(
            own if own_names.count(own) == 1 else name,
            kind,
            found[name],
            {ending: found[part] for ending, part in sidecar_names(name, found).items()},
        )
        for own, (name, kind) in zip(own_names, formats.items(), strict=True)
    ]
