"""Cells of xlsx, xls and ods workbooks.

Each kind has ``names``, and ``read(names, top)``, which gives the rows of those sheets from row 1
and column A: all of them, or only the top.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.reading.formats import Format
from peatsim.reading.tables.limits import Allowance
from peatsim.reading.tables.workbooks.ods import Ods
from peatsim.reading.tables.workbooks.xls import Xls
from peatsim.reading.tables.workbooks.xlsx import Xlsx

Workbook = Xlsx | Xls | Ods
WORKBOOKS: dict[Format, Callable[[bytes, Allowance], Workbook]] = {
    Format.XLSX: Xlsx,
    Format.XLS: Xls,
    Format.ODS: Ods,
}


@contextmanager
def damage_explained() -> Iterator[None]:
    """For all that is done with a workbook."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A damaged file can make calamine panic, which is no Exception.
        raise InputError(
            _(
                "The file cannot be opened as a workbook. If it has a password, remove it; "
                "otherwise save it again as xlsx or CSV."
            )
        ) from None
