"""Find the table of a survey whose rows have places: in a sheet, or in a file of points."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import PurePath

from peatsim.errors import InputError, quoted
from peatsim.field.places import grid_headers, with_points_split
from peatsim.i18n import _
from peatsim.reading.geodata.points import is_point_file, points_csv
from peatsim.reading.tables import Choice, Column, Options, Question
from peatsim.reading.tables.idle_options import idle_layout_notices
from peatsim.reading.tables.layout import Holds, Layout, find_layout
from peatsim.reading.tables.limits import check_file_size

# The key in ``Options.units`` of the projection that a file of points is in.
PROJECTION = "coordinates"
# A zip lists its files at its end.
_ZIPPED_MAP = re.compile(rb"\.(shp|dbf|gpkg|geojson|json|km[lz]|gpx|zip)", re.IGNORECASE)
_LISTING_BYTES = 65_536


def open_survey(
    data: bytes, name: str, columns: Sequence[Column], options: Options, holds: Holds | None = None
) -> tuple[Layout, Options]:
    """The layout, and the options to read it with. A file's layer is chosen as its ``sheet``."""
    is_other_zip = name.lower().endswith(".zip") and not _ZIPPED_MAP.search(data[-_LISTING_BYTES:])
    notices: tuple[str, ...] = ()
    if is_point_file(name) and not is_other_zip:
        # Such a file has layers for sheets, and neither a header row nor a separator.
        notices = tuple(idle_layout_notices(Layout((), 0, {}, sheets=(name,)), options))
        data = _as_csv(data, name, options)
        units = {key: unit for key, unit in options.units.items() if key != PROJECTION}
        options = replace(options, units=units, sheet=None, encoding="utf-8", separator=",")
        options = replace(options, header_row=1)
    layout = replace(find_layout(data, name, columns, options, holds), notices=notices)
    if options.columns.keys().isdisjoint("xy") and any(one.key == "x" for one in columns):
        layout = with_points_split(layout)
        options = replace(options, columns=grid_headers(layout.headers) | dict(options.columns))
    return layout, options


def _as_csv(data: bytes, name: str, options: Options) -> bytes:
    check_file_size(len(data))
    try:
        return points_csv({name: data}, options.sheet, options.units.get(PROJECTION))
    except Question as question:
        raise Question(question.text, map(_as_table_choice, question.choices)) from None


def _as_table_choice(choice: Choice) -> Choice:
    if choice.option == "crs":
        return replace(choice, option="units", key=PROJECTION)
    return replace(choice, option="sheet", key=None)


def as_one_file(files: Mapping[str, bytes]) -> tuple[str, bytes]:
    """A lone file as it is, and the parts of a map as a zip, under the name of the main one."""
    if len(files) == 1:
        return next(iter(files.items()))
    shapes = [name for name in files if name.lower().endswith((".shp", ".gpkg"))]
    if not shapes:
        wording = _("Give one file at a time, or the parts of a shapefile. These are: {names}.")
        raise InputError(wording.format(names=", ".join(map(quoted, files))))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data)
    return PurePath(shapes[0]).name, packed.getvalue()
