"""Maps by their paths, as the command line and Python give them."""

from collections.abc import Collection, Mapping
from pathlib import Path

from peatsim.definitions.land_uses import LandUse
from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.land.maps.known_legends import KNOWN_LEGENDS
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.files import sidecar_names

# By key of the layer: the field of ``MapOptions`` that a word in its place sets, and those words.
_WORDS: dict[str, tuple[str, Collection[str]]] = {
    "cover": ("all_land_use", [use.value for use in LandUse]),
    "cover_legend": ("known_legend", KNOWN_LEGENDS),
}


def read_map_files(path: Path) -> dict[str, bytes]:
    """A file with its sidecars, or all the files of a folder."""
    try:
        if path.is_dir():
            paths = sorted(one for one in path.iterdir() if one.is_file())
        else:
            beside = sidecar_names(path.name, (other.name for other in path.parent.iterdir()))
            paths = [path, *map(path.with_name, beside.values())]
        size_bytes = sum(one.stat().st_size for one in paths)
        limits.check(path.name, "megabytes", size_bytes, limits.MAX_MAP_BYTES)
        files = {}
        for one in paths:
            with one.open("rb") as file:
                files[one.name] = file.read(limits.MAX_MAP_BYTES + 1)
    except OSError:
        files = {}
    if not files:
        wording = _("The file {path} cannot be opened. Check its name and folder.")
        raise InputError(wording.format(path=quoted(path, 200)))
    return files


def files_and_words(
    paths: Mapping[str, Path],
) -> tuple[dict[str, dict[str, bytes]], dict[str, str]]:
    """``MapFiles``, and the options for words that stand in for one. A file counts first."""
    files, words = {}, {}
    for key, path in paths.items():
        word = str(path).lower().replace("-", "_")
        if key in _WORDS and word in _WORDS[key][1] and not path.exists():
            words[_WORDS[key][0]] = word
        elif key == "cover" and not (path.suffix or path.exists()):
            wording = _("--cover is {value}, which is neither a file nor one of: {choices}.")
            choices = ", ".join(_WORDS[key][1])
            raise InputError(wording.format(value=quoted(path, 200), choices=choices))
        else:
            files[key] = read_map_files(path)
    return files, words
