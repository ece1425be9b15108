"""Tell what a file is from its content, so that one in the wrong place can be named."""

import io
import re
import zipfile
from enum import Enum

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _

_AS_MAP = N_(
    "Open it with the maps on the Landscape page, or with peatsim landscape --cover and --peat."
)
_CONVERT_MAP = N_(
    "In a GIS, save it as a GeoTIFF or a GeoPackage for the maps on the Landscape page, or export"
    " its table as CSV."
)
_COPY = N_("Copy its table into a spreadsheet, and save that as xlsx or CSV.")
_TYPE = N_("Type its figures into a spreadsheet, and save that as xlsx or CSV.")
_UNPACK = N_("Unpack it, and open the file inside.")
_EXPORT = N_("Open it in the program that made it, and save the table as xlsx or CSV.")
_AS_TABLE = N_("Tables open on the Landscape and Field data pages.")


class Format(Enum):
    """What it is called, and what to do with it."""

    XLSX = N_("an Excel workbook"), _AS_TABLE
    XLS = N_("an Excel 97 workbook"), _AS_TABLE
    ODS = N_("an OpenDocument spreadsheet"), _AS_TABLE
    LOCKED = N_("an Office file with a password"), N_("Save it again without the password.")
    OTHER_BOOK = N_("an xlsb workbook, or a file of Apple Numbers or Pages"), _EXPORT
    GEOTIFF = N_("a GeoTIFF map or a TIFF image"), _AS_MAP
    SHAPEFILE = N_("part of a shapefile map"), _AS_MAP
    ZIPPED_MAP = N_("a zip archive with a shapefile or another map"), _AS_MAP
    GEOPACKAGE = N_("a GeoPackage map"), _AS_MAP
    GEOJSON = N_("a GeoJSON map"), _AS_MAP
    KML = N_("a KML or KMZ map"), _AS_MAP
    GPX = N_("a GPX file from a GPS"), _CONVERT_MAP
    GRID = N_("a raster map (NetCDF, HDF, ASCII grid or Erdas Imagine)"), _CONVERT_MAP
    DBASE = (
        N_("a dBase table (dbf), as in a shapefile"),
        N_(
            "Save it as xlsx or CSV in a spreadsheet, or open the whole shapefile with the maps on"
            " the Landscape page."
        ),
    )
    PDF = N_("a PDF document"), _COPY
    WORD = N_("a Word or other text document, or a presentation"), _COPY
    WEB_PAGE = N_("a web page (HTML)"), _COPY
    IMAGE = N_("an image"), _TYPE
    ZIP = N_("a zip archive"), _UNPACK
    ARCHIVE = N_("a compressed archive (rar, 7z, gz or tar)"), _UNPACK
    DATABASE = N_("a database"), _EXPORT
    STATISTICS = N_("a data file of a statistics program"), _EXPORT
    XML = N_("an XML file"), _EXPORT
    JSON = N_("a JSON file"), _EXPORT

    @property
    def label(self) -> str:
        return _(self.value[0])

    @property
    def advice(self) -> str:
        return _(self.value[1])


_HEAD_BYTES = 4096
_TEXT_START = rb"(?:\xef\xbb\xbf)?\s*+"
# The first that matches the start of a file decides.
_STARTS = {
    Format.GEOTIFF: rb"II[*+]\0|MM\0[*+]",
    Format.SHAPEFILE: rb"\0\0\x27\x0a|(?:PROJCS|GEOGCS|PROJCRS|GEOGCRS)\[",
    Format.GEOPACKAGE: rb"SQLite format 3\0.{52}GP",
    Format.DATABASE: rb"SQLite format 3\0|\0\x01\0\0Standard (?:Jet|ACE)",
    Format.DBASE: rb"[\x03\x30\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{8}\0\0",
    Format.PDF: _TEXT_START + rb"%PDF-",
    Format.IMAGE: rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM.{4}\0{4}|RIFF.{4}WEBP"
    rb"|\0\0\0.(?:ftyp(?:hei|mif|avi)|jP)",
    Format.ARCHIVE: rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b|BZh\d1AY|\xfd7zXZ|.{257}ustar[\0 ][\0 0]",
    Format.GRID: rb"CDF[\x01\x02\x05]|\x89HDF|\x0e\x03\x13\x01"
    rb"|EHFA_HEADER|(?i:ncols\s+\d+\s+nrows\s)",
    Format.STATISTICS: rb"\$FL[23]@|<stata_dta>|RD[AX][23]\n|PAR1\x15|ARROW1\0|MATLAB \d\.\d MAT",
    Format.WORD: rb"\{\\rtf",
    Format.KML: _TEXT_START + rb"(?=<).*<kml\b",
    Format.GPX: _TEXT_START + rb"(?=<).*<gpx\b",
    Format.WEB_PAGE: _TEXT_START + rb"(?=<).*<(?i:!doctype html|html|table[ >](?!ss:))",
    Format.XML: _TEXT_START + rb"<(?:\?xml|!(?i:doctype))",
    Format.GEOJSON: _TEXT_START + rb'\{.*"(?:FeatureCollection|Feature|coordinates)"',
    Format.JSON: _TEXT_START + rb'(?:\[\s*+)?\{\s*+"[^"]*+"\s*+:',
}
# The first that matches the name of any member decides.
_MEMBERS = {
    Format.WORD: r"word/document\.xml|ppt/presentation\.xml",
    Format.OTHER_BOOK: r"xl/workbook\.bin|index/.*\.iwa",
    Format.XLSX: r"xl/workbook\.xml",
    Format.ZIPPED_MAP: r".*\.(?:shp|gpkg|tiff?|geojson)",
    Format.KML: r".*\.kml",
}
_OLD_OFFICE_STREAMS = {
    "EncryptedPackage": Format.LOCKED,
    "WordDocument": Format.WORD,
    "PowerPoint Document": Format.WORD,
}


def file_format(data: bytes) -> Format | None:
    r"""None for plain text, and for what is not known. The start of a long file will do.

    >>> file_format(b"%PDF-1.7\n").name, file_format(b"Core,Depth\n")
    ('PDF', None)
    """
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _zip_format(data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        named = (f for name, f in _OLD_OFFICE_STREAMS.items() if name.encode("utf-16-le") in data)
        return next(named, Format.XLS)
    head = data[:_HEAD_BYTES]
    return next((f for f, start in _STARTS.items() if re.match(start, head, re.DOTALL)), None)


def _zip_format(data: bytes) -> Format:
    if kind := re.search(rb"vnd\.oasis\.opendocument\.([a-z]+)", data[:200]):
        return Format.WORD if kind[1] in (b"text", b"presentation") else Format.ODS
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = [name.lower().replace("\\", "/").lstrip("/") for name in archive.namelist()]
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        # Cut short, so the list of members is gone; the first one's name is left.
        names = [data[30 : 30 + int.from_bytes(data[26:28], "little")].decode("latin-1").lower()]
        if names[0].startswith(("[content_types]", "_rels/", "docprops/", "xl/")):
            return Format.WORD if b"word/" in data[:_HEAD_BYTES] else Format.XLSX
    found = (f for f, member in _MEMBERS.items() if any(map(re.compile(member).fullmatch, names)))
    return next(found, Format.ODS if "content.xml" in names else Format.ZIP)


def not_a_table(name: str, found: Format) -> InputError:
    wording = _("{name} is {kind}, which cannot be read as a table.")
    return InputError(f"{wording.format(name=quoted(name), kind=found.label)} {found.advice}")


def check_is_text(data: bytes) -> None:
    """For where peatsim's own files go."""
    if found := file_format(data):
        wording = _("This is {kind}, not a .toml file saved by peatsim.")
        has_a_place = found.value[1] in (_AS_MAP, _AS_TABLE, _UNPACK)
        raise InputError(f"{wording.format(kind=found.label)} {found.advice * has_a_place}".strip())
