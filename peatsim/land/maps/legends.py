"""What a map's codes stand for: a table, a list of codes and names, or a QGIS style."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.land.strata_columns import FIELDS
from peatsim.reading.decoding import decode
from peatsim.reading.formats import file_format
from peatsim.reading.tables import Column, ColumnKind, Options, Question, RowFilter, Table
from peatsim.reading.tables.headers import best_column
from peatsim.reading.tables.layout import find_layout
from peatsim.reading.tables.reader import read_layout
from peatsim.reading.tables.units import squash

_CODE = (
    "value, pixel value, raster value, grid code, gridcode, code, kode, class code, kode kelas, "
    "class id, =nilai, nilai piksel, dn, =id, pl id, =class, =kelas, =no"
)
_LABEL = "legend, legenda, label, class name, nama kelas, =class, =kelas, keterangan, description"
_USE, _THICKNESS = FIELDS["land_use"].column, FIELDS["thickness_m"].column
_COVER_LABEL = f"{_USE.aliases}, cover, tutupan, {_LABEL}, =name, =nama"
_PEAT_LABEL = f"{_THICKNESS.aliases}, {_LABEL}"
_COLUMNS = {
    "cover_legend": (
        Column("cover_code", N_("Code"), _CODE, ColumnKind.TEXT, required=True),
        replace(_USE, key="cover_class", aliases=_COVER_LABEL),
        replace(FIELDS["drainage_depth_cm"].column, kind=ColumnKind.NUMBER, minor=True),
    ),
    "peat_legend": (
        Column("peat_code", N_("Code"), _CODE, ColumnKind.TEXT, required=True),
        Column("peat_class", N_("Peat thickness"), _PEAT_LABEL, ColumnKind.TEXT, required=True),
    ),
}
# "7,Belukar" or "7 = Belukar". A colour map has red, green, blue and opacity between the two.
_LISTED = re.compile(r'(\d+(?:\.0+)?)(?: *[,;\t=:] *| +)(?:(?:\d{1,3}[, ]){4})?"?([^"]+?)"?')


@dataclass(frozen=True)
class Legend:
    """By ``code_of``. ``header`` is that of the names, and may hold their unit.

    ``name`` is the file's, and ``table`` is None unless it was read as one.
    """

    names: Mapping[str, str] = field(default_factory=dict)
    depths_cm: Mapping[str, float] = field(default_factory=dict)
    header: str = ""
    notices: tuple[str, ...] = ()
    name: str = ""
    table: Table | None = None


def code_of(text: str) -> str:
    """
    >>> code_of("07"), code_of("7.0"), code_of(" Hs ")
    ('7', '7', 'hs')
    """
    try:
        return f"{float(re.sub(',00?$', '', text)):.15g}"
    except ValueError:
        return text.strip().casefold()


def _by_code(name: str, pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    names: dict[str, str] = {}
    for code, label in pairs:
        if names.setdefault(code_of(code), label) != label:
            wording = _("{name} gives the code {code} two meanings. Keep one.")
            raise InputError(wording.format(name=quoted(name), code=quoted(code)))
    return names


def _untabled(name: str, data: bytes) -> list[tuple[str, str]]:
    """The entries of a legend that has no header, or none."""
    if b"<qgis" in data[:1000]:
        from peatsim.reading.geodata.markup import parse_xml

        style = parse_xml(name, data)
        entries = [one.attrib for one in style.iter() if {"value", "label"} <= set(one.attrib)]
        return [(entry["value"], entry["label"]) for entry in entries]
    if file_format(data):
        return []
    lines = [line.strip() for line in decode(data)[0].splitlines()]
    lines = [line for line in lines if line and not line.startswith(("#", "INTERPOLATION"))]
    found = [_LISTED.fullmatch(line[:200]) for line in lines]
    return [(entry[1], entry[2]) for entry in found if entry] if all(found) else []


def _evident_columns(headers: Sequence[str], key: str) -> dict[str, tuple[str, ...]]:
    """Two columns are a code and its meaning, whatever they are called."""
    code, label = _COLUMNS[key][:2]
    if len(headers) == 2:
        fits = {header: best_column(header, [code]) for header in headers}
        first, second = sorted(headers, key=lambda h: fit[1].rank if (fit := fits[h]) else math.inf)
        return {code.key: (first,), label.key: (second,)}
    # The table reader finds no text under a header with a unit, but a class of thickness is both.
    measured = [header for header in headers if best_column(header, [_THICKNESS])]
    return {label.key: (measured[0],)} if key == "peat_legend" and len(measured) == 1 else {}


def own_filters(filters: Iterable[RowFilter], headers: Iterable[str]) -> tuple[RowFilter, ...]:
    """Those that name one of a table's columns."""
    squashed = set(map(squash, headers))
    return tuple(rule for rule in filters if squash(rule.header) in squashed)


def table_options(options: Options, columns: Sequence[Column]) -> Options:
    """The table reader's options alone, with no filters and only what concerns these columns."""
    keys = {key for column in columns for key in (column.key, column.unit_group)}
    own = {name: getattr(options, name) for name in vars(Options())}
    for name in ("columns", "units"):
        own[name] = {key: value for key, value in own[name].items() if key in keys}
    return replace(Options(**own), filters=())


def read_legend(files: Mapping[str, bytes], key: str, options: Options) -> Legend:
    """``key`` is one of ``LEGENDS``. With no file, the legend is empty."""
    if not files:
        return Legend()
    name, data = next(iter(files.items()))
    columns = _COLUMNS[key]
    own = table_options(options, columns)
    try:
        if entries := _untabled(name, data):
            return Legend(_by_code(name, entries), name=name)
        layout = find_layout(data, name, columns, own)
        chosen = {**_evident_columns(layout.headers, key), **own.columns}
        filters = own_filters(options.filters, layout.headers)
        table = read_layout(layout, columns, replace(own, columns=chosen, filters=filters))
    except InputError as error:
        # There may be two legends.
        if name not in str(error):
            error.args = (f"{quoted(name)}: {error}",)
            if isinstance(error, Question):
                error.text = str(error)
        raise
    codes, labels = (table.frame[column.key] for column in columns[:2])
    depths_cm = table.frame.reindex(columns=["drainage_depth"])["drainage_depth"].dropna().abs()
    return Legend(
        _by_code(name, zip(codes, labels, strict=True)),
        dict(zip(map(code_of, codes[depths_cm.index]), depths_cm, strict=True)),
        next(one.headers[0] for one in table.readings if one.column is columns[1]),
        tuple(f"{quoted(name)}: {notice}" for notice in table.notices),
        name,
        table,
    )
