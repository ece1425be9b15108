"""From a user's files to the one layer that is wanted."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.formats import Format
from peatsim.reading.geodata.files import MapFile, map_files, pick
from peatsim.reading.geodata.markup import picture
from peatsim.reading.geodata.polygons import NoPolygonsError, Polygons, are_closed, polygons_of
from peatsim.reading.geodata.rasters import Raster, are_tiles, bands_of, open_raster
from peatsim.reading.geodata.vectors import Features, geopackage_layers, read_features, single_parts
from peatsim.reading.tables import Choice


class _Candidate(NamedTuple):
    """``part`` is a table of a GeoPackage or the name of a band, and ``kind`` what it holds."""

    file: MapFile
    part: str = ""
    kind: str = ""
    band: int = 0

    def is_called(self, answer: str) -> bool:
        names = (self.file.name, self.part, f"{self.file.name}:{self.part}", str(self.band or ""))
        return answer.casefold() in map(str.casefold, names)


def _candidates(file: MapFile) -> Iterator[_Candidate]:
    if file.format is Format.GEOTIFF:
        bands, is_picture = bands_of(file)
        for band, name in enumerate(bands, 1):
            yield _Candidate(file, name, "PICTURE" if is_picture else "RASTER", band)
    elif file.format is Format.GEOPACKAGE:
        yield from (_Candidate(file, *layer) for layer in geopackage_layers(file).items())
    else:
        yield _Candidate(file)


def _covers_land(layer: _Candidate) -> bool:
    """Lines do if they are all closed. Those that cannot be read stand in no other's way."""
    if layer.kind.endswith("LINESTRING"):
        with suppress(InputError):
            lines = single_parts(read_features(layer.file, layer.part).shapes)[0]
            return bool(len(lines) and are_closed(lines).all())
    return not layer.kind.endswith(("POINT", "LINESTRING"))


def _chosen(
    found: Sequence[_Candidate], fit: Sequence[_Candidate], answer: str | None, key: str, name: str
) -> _Candidate:
    """The layer that the answer names, or else the only one that is ``fit`` for use, or asks."""
    fit = fit or found
    if len(meant := [layer for layer in found if layer.is_called(answer)] if answer else fit) == 1:
        return meant[0]
    owners = [layer.file for layer in fit]
    labels = [layer.part or layer.file.name for layer in fit]
    if len(set(owners)) > 1:
        labels = [f"{f.name}:{part}" if owners.count(f) > 1 else f.name for f, part, *_rest in fit]
    question = _("Which layer of {name} should be read?").format(name=quoted(name))
    if fit[0].kind == "PICTURE":
        question = f"{picture(name)} {_('Or do its bands hold values? Then choose one.')}"
    return fit[pick([Choice(label, "layer", label, key) for label in labels], answer, question)]


def is_tiled(maps: Sequence[MapFile]) -> bool:
    """Whether these are several rasters that make one map."""
    return len(maps) > 1 and {file.format for file in maps} == {Format.GEOTIFF} and are_tiles(maps)


def open_layer(
    files: Mapping[str, bytes],
    key: str,
    layer: str | None = None,
    crs: str | None = None,
    no_data: str | None = None,
) -> Raster | Polygons:
    """The last three are the user's answers. ``key`` is that of each ``Choice`` in a question.

    Tiles are joined, unless ``layer`` names one of them.
    """
    name, maps = next(iter(files), ""), map_files(files)
    names_a_file = any(_Candidate(file).is_called(layer.split(":")[0]) for file in maps if layer)
    tiles = maps if not names_a_file and is_tiled(maps) else []
    if not (found := [part for file in tiles[:1] or maps for part in _candidates(file)]):
        raise NoPolygonsError(name)
    file, part, _kind, band = _chosen(found, list(filter(_covers_land, found)), layer, key, name)
    if file.format is Format.GEOTIFF:
        return open_raster(tiles or [file], band, crs, no_data, key)
    return polygons_of(read_features(file, part), crs, key)


def open_points(files: Mapping[str, bytes], key: str, layer: str | None = None) -> Features:
    """The layer that should hold points. ``layer`` is the user's answer."""
    name, maps = next(iter(files), ""), map_files(files)
    vectors = (file for file in maps if file.format is not Format.GEOTIFF)
    found = [part for file in vectors for part in _candidates(file)]
    if not (fit := [part for part in found if not part.kind.endswith(("POLYGON", "LINESTRING"))]):
        raise InputError(_("{name} has no points.").format(name=quoted(name)))
    return read_features(*_chosen(found, fit, layer, key, name)[:2])
