"""A study as a file, of the kind that its name ends in."""

from collections.abc import Iterable
from pathlib import Path

from peatsim.api.landscapes import BARE_GROUND_HINT, Opened
from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.land.strata_sheet import to_sheet
from peatsim.plans import gis_files, saving
from peatsim.plans.result_tables import strata_file
from peatsim.plans.study_workbook import workbook
from peatsim.spreadsheets import csv_bytes
from peatsim.writing import refuse_input

_GIS_SUFFIXES = (".tif", ".tiff", ".gpkg")
_OTHER_SUFFIXES = (".toml", ".html", ".csv", ".xlsx")


def check_output(name: str, path: Path, inputs: Iterable[Path], *, has_map: bool) -> None:
    """``name`` is the flag or the argument that gave the path. Call it before any slow work."""
    *others, last = suffixes = (*(_GIS_SUFFIXES if has_map else ()), *_OTHER_SUFFIXES)
    if path.suffix.lower() not in suffixes:
        wording = _("{name} is {path}; end its name in {endings} or {last}.")
        if path.suffix.lower() in _GIS_SUFFIXES:
            wording += " " + _("A file for a GIS needs maps, or a study saved with its map.")
        shown, endings = quoted(path, 200), ", ".join(others)
        raise InputError(wording.format(name=name, path=shown, endings=endings, last=last))
    refuse_input(path, inputs)


def _study_toml(opened: Opened) -> bytes:
    sheet = to_sheet(opened.strata).set_axis(opened.strata.frame.index)
    notes = *opened.notes, *opened.measurements.notices
    plans = opened.study.plans if opened.best else opened.plans
    rest = plans, opened.land, opened.origin, opened.invented, opened.measurements
    return saving.to_toml(
        saving.SavedLandscape(sheet, opened.settings, notes, *rest, opened.chosen)
    )


def _brief(opened: Opened) -> bytes:
    from peatsim.charts.maps import Atlas
    from peatsim.report.study_brief import study_brief_html

    atlas = Atlas(opened.land, opened.origin, opened.invented) if opened.land else None
    about = opened.origin, opened.left_out, opened.best
    # Whoever is handed a brief has no command to set anything in.
    notes = [note for note in opened.notices if note != _(BARE_GROUND_HINT)]
    return study_brief_html(opened.study, notes, atlas, *about)


def file_bytes(opened: Opened, path: Path) -> bytes:
    """For a path that passed ``check_output``. CSV and GIS files show the chosen plan."""
    answer, land = opened.study.answer, opened.land
    match path.suffix.lower():
        case ".toml":
            return _study_toml(opened)
        case ".html":
            return _brief(opened)
        case ".xlsx":
            notes = [*opened.notices, opened.origin]
            return workbook(opened.study, notes, opened.measurements.depths)
        case ".gpkg" if land:
            return gis_files.geopackage_bytes(land, answer)
        case ".tif" | ".tiff" if land:
            return gis_files.geotiff_bytes(land, answer)
    return csv_bytes(strata_file(answer))
