"""The columns that give a row's place."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from peatsim.i18n import N_
from peatsim.reading.tables import Column
from peatsim.reading.tables.cells import as_text
from peatsim.reading.tables.headers import best_column, words_in
from peatsim.reading.tables.layout import Layout

LOCATION = (
    Column(
        "latitude",
        N_("Latitude"),
        "latitude, lat, lintang, lat dd, decimal latitude, latitud",
        typical=(-90, 90),
        possible=(-90, 90),
        minor=True,
    ),
    Column(
        "longitude",
        N_("Longitude"),
        "longitude, lon, =long, lng, bujur, long dd, lon dd, decimal longitude, =longitud",
        typical=(-180, 360),
        possible=(-180, 360),
        minor=True,
    ),
    Column(
        "x",
        N_("Easting"),
        "easting, =x, utm x, utm e, =east, coords x1, x coord, x coordinate, koordinat x, point x",
        minor=True,
    ),
    Column(
        "y",
        N_("Northing"),
        "northing, =y, utm y, utm n, =north, coords x2, y coord, y coordinate, koordinat y, "
        "point y",
        minor=True,
    ),
)
_AXES = {
    "x": {"x", "e", "east", "easting", "eastings", "timur", "este", "leste", "est"},
    "y": {"y", "north", "northing", "northings", "utara", "selatan", "norte", "nord"},
}
_OF_A_GRID = re.compile(
    r"utm|zon[ea]|huso|fuseau|wgs|etrs|nad|sirgas|dgn|epsg|tm|rso|gps|grid|proj\w*|[ck]oord\w*"
)
# A zone's number and band, and the unit.
_BESIDE_A_GRID = re.compile(r"\d+|[klmnpsz]|met(?:er|re)s?|point|titik")
_ROWS_TRIED = 20
_WKT_POINT = re.compile(r"point ?z?m? ?\( ?(\S+) ([^\s)]+).*", re.IGNORECASE)


def with_points_split(layout: Layout) -> Layout:
    """With X and Y from a column such as "POINT (102.3 0.9)", if no other column gives a place."""
    cells = (pair for row in islice(layout.rows.values(), _ROWS_TRIED) for pair in enumerate(row))
    places = list({at for at, cell in cells if _WKT_POINT.fullmatch(as_text(cell))})
    if len(places) != 1 or any(best_column(header, LOCATION) for header in layout.headers):
        return layout
    rows = {}
    for number, row in layout.rows.items():
        point = _WKT_POINT.fullmatch(as_text(row[places[0]])) if row[places[0] :] else None
        rows[number] = [*(point.groups() if point else ("", "")), *row]
    return replace(layout, headers=("X", "Y", *layout.headers), rows=rows)


def grid_headers(headers: Sequence[str]) -> dict[str, tuple[str, ...]]:
    """Easting and northing under names that also give the zone or the datum; else nothing.

    >>> grid_headers(["N (%)", "E_UTM49N", "N_UTM49N"])
    {'x': ('E_UTM49N',), 'y': ('N_UTM49N',)}
    """
    plain = (best_column(header, LOCATION) for header in headers)
    if {found[0].key for found in plain if found and not found[1].strange} >= _AXES.keys():
        return {}
    found: dict[str, tuple[str, ...]] = {}
    for header in headers:
        if key := _axis(words_in(re.sub("(?i)(utm|zon[ea])", r" \1 ", header[:120]))):
            found.setdefault(key, (header,))
    return found if len(found) == len(_AXES) else {}


def _axis(words: list[str]) -> str | None:
    rest = [w for w in words if not (_OF_A_GRID.fullmatch(w) or _BESIDE_A_GRID.fullmatch(w))]
    if len(words) == 1 and len(words[0]) == 1:
        return None
    if not rest:
        # N is the northing only where nothing else names an axis: it is a zone's band too.
        return "y" if "n" in words and any(map(_OF_A_GRID.fullmatch, words)) else None
    return next((key for key, names in _AXES.items() if names.issuperset(rest)), None)
