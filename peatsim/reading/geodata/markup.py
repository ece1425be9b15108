"""KML and GPX, read here and not by GDAL.

Its KML drivers differ from one build to the next, split a file by folder, and miss the attributes
that ArcGIS writes as a table in each description.
"""

import html
import re
from collections.abc import Iterator
from typing import Any, TypeAlias
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np
import shapely

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.reading.decoding import decode
from peatsim.reading.geodata import limits
from peatsim.reading.geodata.files import MapFile, damaged, points_elsewhere

Record: TypeAlias = tuple[Any, dict[str, str]]
_MOST_ELEMENTS = 5_000_000
_LONGEST_DESCRIPTION = 50_000


def parse_xml(name: str, data: bytes) -> Element:
    """Without namespaces, which real files often use and forget to declare."""
    text = decode(data)[0].lstrip()
    if "<!ENTITY" in text:
        raise points_elsewhere(name)
    if text.count("<") > _MOST_ELEMENTS:
        limits.check(name, "features", np.inf, limits.MAX_FEATURES)
    builder = TreeBuilder()
    parser = expat.ParserCreate()
    parser.StartElementHandler = lambda tag, marks: builder.start(tag.rpartition(":")[2], marks)
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text, True)
    except expat.ExpatError:
        raise damaged(name) from None
    return builder.close()


def _plain(markup: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^<>]*>", " ", markup)).split())


def described(description: str) -> dict[str, str]:
    """Attributes in a table of two columns, or in lines of "name: value".

    >>> described("<table><tr><th>Desa</th><td>Dosan &amp; Pusako</td></tr></table>")
    {'Desa': 'Dosan & Pusako'}
    >>> described("<b>Tebal</b> = 2 m<br>Blok: A")
    {'Tebal': '2 m', 'Blok': 'A'}
    """
    description = description[:_LONGEST_DESCRIPTION]
    rows = re.split(r"(?i)<tr\b[^<>]*>", description)[1:]
    pairs = [re.split(r"(?i)<t[dh]\b[^<>]*>", row)[1:] for row in rows]
    if not rows:
        lines = re.split(r"(?i)<br\s*/?>|</p>|</li>|\n", description)
        pairs = [re.split("[:=]", _plain(line), maxsplit=1) for line in lines]
    found = {_plain(pair[0]).rstrip(":"): _plain(pair[1]) for pair in pairs if len(pair) == 2}
    return {key: "" if value == "<Null>" else value for key, value in found.items() if key}


def _corners(element: Element) -> Any:
    text = re.sub(r" ?, ?", ",", " ".join(element.findtext(".//coordinates", "").split()))
    return np.array([corner.split(",")[:2] for corner in text.split()], float).reshape(-1, 2)


def _shapes(placemark: Element) -> Iterator[Any]:
    for polygon in placemark.iter("Polygon"):
        rings = [_corners(ring) for ring in polygon.iter("LinearRing")]
        if rings and len(rings[0]) > 2:
            yield shapely.Polygon(rings[0], [ring for ring in rings[1:] if len(ring) > 2])
    for line in map(_corners, (*placemark.iter("LineString"), *placemark.findall("LinearRing"))):
        if len(line) > 1:
            yield shapely.LineString(line)
    for point in placemark.iter("Point"):
        yield from shapely.points(_corners(point))


def _record(placemark: Element, folder: str) -> Record:
    description = placemark.findtext("description", "")
    values = {"Name": placemark.findtext("name", ""), "Folder": folder}
    values |= described(description) or {"Description": _plain(description)}
    values |= {e.get("name", ""): e.findtext("value", "") for e in placemark.iter("Data")}
    values |= {e.get("name", ""): e.text or "" for e in placemark.iter("SimpleData")}
    return shapely.GeometryCollection(list(_shapes(placemark))), values


def kml_records(file: MapFile) -> list[Record]:
    root = parse_xml(file.name, file.data)
    if root.find(".//NetworkLink") is not None:
        raise points_elsewhere(file.name)
    placemarks = list(root.iter("Placemark"))
    if not placemarks and root.find(".//GroundOverlay") is not None:
        raise picture(file.name)
    limits.check(file.name, "features", len(placemarks), limits.MAX_FEATURES)
    folders = {
        placemark: folder.findtext("name", "")
        for folder in root.iter("Folder")
        for placemark in folder.findall("Placemark")
    }
    try:
        return [_record(placemark, folders.get(placemark, "")) for placemark in placemarks]
    except (ValueError, shapely.errors.ShapelyError):
        raise damaged(file.name) from None


def gpx_records(file: MapFile) -> list[Record]:
    """The waypoints. A surveyor's note may itself hold attributes."""
    waypoints = list(parse_xml(file.name, file.data).iter("wpt"))
    limits.check(file.name, "features", len(waypoints), limits.MAX_FEATURES)
    records = []
    for waypoint in waypoints:
        values = {e.tag: e.text or "" for e in waypoint.iter() if not len(e) and e is not waypoint}
        for tag in ("cmt", "desc"):
            values |= described(values.get(tag, ""))
        try:
            place = shapely.Point(float(waypoint.get("lon", "")), float(waypoint.get("lat", "")))
        except ValueError:
            raise damaged(file.name) from None
        records.append((place, values))
    return records


def picture(name: str) -> InputError:
    wording = _(
        "{name} is a picture of a map: it holds colours, not values. Export the data itself, as "
        "one band or as polygons."
    )
    return InputError(wording.format(name=quoted(name)))
