"""Which of a heap of files is the cover map, the peat map, a legend or the wells.

A file's name and kind decide. Where they fit no role or several, it is left for the user to place.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from typing import NamedTuple, TypeAlias

from peatsim.errors import InputError
from peatsim.i18n import N_
from peatsim.land.maps.inputs import LAYERS, LEGENDS
from peatsim.land.maps.thickness_evidence import names_another_quantity, names_thickness
from peatsim.reading.formats import Format, file_format
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.files import SIDECARS, map_files, sidecar_names, unpacked
from peatsim.reading.tables.headers import words_in

# One file, or a map with the files that lie beside it, by name.
Parts: TypeAlias = dict[str, bytes]

FIELD_ROLES = {
    "wells": N_("Dipwell readings"),
    "well_places": N_("The wells' places"),
    "cores": N_("Peat cores"),
}
ROLES = {**LAYERS, **LEGENDS, **FIELD_ROLES}
# Each must match a whole word of the name.
_WORDS = {
    "cover": r"\w*cover\w*|\w*tutupan\w*|penutup\w*|landuse\w*|lulc\w*|pl\d*|mapbiomas\w*",
    "peat": r"peat\w*|\w*gambut\w*",
    "boundary": r"boundar\w+|batas|aoi|outline",
    "elevation": r"elev\w*|d[et]m\d*|demnas\w*|srtm\w*|ketinggian",
    "zones": r"zon(a|es?)|villages?|desa|kelurahan|kecamatan",
    "wells": r"(dip)?wells?|sumur|piezo\w*|wt[dl]|gwl|tmat?",
    "places": r"places?|locations?|coord\w*|positions?|points?|lokasi|letak|koordinat|titik",
    "legend": r"legend\w*|codes?|kode|lookup",
    "probes": r"probes?|probing",
    "cores": r"cores?",
}
_MAPS = (Format.GEOTIFF, Format.SHAPEFILE, Format.GEOPACKAGE, Format.GEOJSON, Format.KML)
_DOCUMENTS = (Format.PDF, Format.WORD, Format.IMAGE)
_NOTE = re.compile(r"read.?me|baca.?(saya|dulu)|licen[cs]e|thumbs\.db|\.ds_store", re.IGNORECASE)
_BESIDE = (*SIDECARS, ".ovr", ".xml", ".sbn", ".sbx", ".qix", ".qmd", ".qpj", "-shm")


class SortedFiles(NamedTuple):
    """``placed`` is by key of ``ROLES``, and ``unplaced`` by name. ``notes`` hold no data."""

    placed: dict[str, Parts]
    unplaced: dict[str, Parts]
    notes: list[str]


def _is_one_document(data: bytes) -> bool:
    """A workbook is a zip too. So is a KMZ, which holds nothing but its KML and pictures."""
    return file_format(data) not in (Format.ZIP, Format.ZIPPED_MAP)


def _with_their_parts(files: Mapping[str, bytes]) -> dict[str, Parts]:
    """By path of the main file. A part whose map is missing stands alone."""
    maps = [path for path in files if path.lower().endswith((".shp", ".tif", ".tiff", ".gpkg"))]
    beside = {path: sidecar_names(path, files, _BESIDE).values() for path in maps}
    taken = {part for parts in beside.values() for part in parts}
    return {
        path: {PurePosixPath(part).name: files[part] for part in (path, *beside.get(path, ()))}
        for path in files
        if path not in taken
    }


def _joined(sets: list[Parts]) -> Parts | None:
    """The files of one role as one map. None if there are several, and they are not tiles."""
    from peatsim.reading.geodata.opening import is_tiled

    parts = {name: data for files in sets for name, data in files.items()}
    with suppress(InputError):
        if len(sets) == 1 or (len(maps := map_files(parts)) == len(sets) and is_tiled(maps)):
            return parts
    return None


def _fitting(name: str, is_map: bool) -> Iterator[str]:
    words = words_in(name)
    said = {key for key, word in _WORDS.items() if any(re.fullmatch(word, one) for one in words)}
    if names_thickness(name):
        said.add("peat")
    if "wells" in said:
        yield "well_places" if is_map or "places" in said else "wells"
    elif is_map:
        # "Batas desa" are the villages' boundaries.
        said -= {"boundary"} if "zones" in said else set()
        said -= {"peat"} if names_another_quantity(name) else set()
        yield from said & LAYERS.keys()
    elif "legend" in said:
        yield from {f"{key}_legend" for key in said} & LEGENDS.keys()
    else:
        yield from ({"probes": "peat"}.get(key, key) for key in said & {"probes", "cores"})


def _role(path: str, data: bytes) -> str | None:
    """By the file's own name, or else by that of the nearest folder or zip that says something."""
    own, *folders = reversed(PurePosixPath(path).parts)
    is_map = file_format(data) in _MAPS
    names = [PurePosixPath(own).stem + " legend" * own.lower().endswith((".qml", ".clr"))]
    for name in names + folders * is_map:
        if roles := list(_fitting(name, is_map)):
            return roles[0] if len(roles) == 1 else None
    return None


def sort_files(files: Mapping[str, bytes]) -> SortedFiles:
    """Zips are opened. Two files that fit the same role are left unplaced, unless they are tiles.

    >>> found = sort_files({"cover_legend.csv": b"", "x.csv": b"", "README.md": b""})
    >>> list(found.placed), list(found.unplaced), found.notes
    (['cover_legend'], ['x.csv'], ['README.md'])
    """
    size_bytes = sum(map(len, files.values()))
    limits.check(next(iter(files), ""), "megabytes", size_bytes, limits.MAX_MAP_BYTES)
    opened = unpacked(files, _is_one_document)
    sets, result = _with_their_parts(opened), SortedFiles({}, {}, [])
    by_role: dict[str | None, dict[str, Parts]] = {}
    for path, parts in sets.items():
        name = PurePosixPath(path).name
        if _NOTE.match(name) or file_format(opened[path]) in _DOCUMENTS:
            result.notes.append(name)
        else:
            by_role.setdefault(_role(path, opened[path]), {})[path] = parts
    for role, rivals in by_role.items():
        if role and (joined := _joined(list(rivals.values()))):
            result.placed[role] = joined
        else:
            result.unplaced.update(rivals)
    return result
