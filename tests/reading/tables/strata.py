"""A small set of wanted columns, to test the reader apart from its real callers."""

from peatsim.reading.tables import Column, ColumnKind, Options, units
from peatsim.reading.tables.layout import find_layout
from peatsim.reading.tables.reader import read_layout

COLUMNS = (
    Column("name", "Name", "stratum, blok", ColumnKind.TEXT, fill_down=True),
    Column("area", "Area", "area, luas", units=units.AREA_HA, possible=(0, 1e8), required=True),
    Column("depth", "Depth", "depth, kedalaman", ColumnKind.INTERVAL, units.LENGTH_CM, (10, 2000)),
    Column("ash", "Ash", "ash, abu", units=units.PERCENT, typical=(0.6, 100), minor=True),
    Column("date", "Date", "date, tanggal", ColumnKind.DATE),
)


def read(content, **options):
    data = content.encode() if isinstance(content, str) else content
    given = Options(**options)
    return read_layout(find_layout(data, "strata.csv", COLUMNS, given), COLUMNS, given)
