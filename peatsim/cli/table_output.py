"""Print what the table reader understood."""

import json
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from peatsim.cli.output import print_notices, printable

if TYPE_CHECKING:
    import pandas as pd

    from peatsim.tables import Table


def records(frame: "pd.DataFrame") -> list[dict[str, Any]]:
    """Rows as JSON holds them: null for what is missing or infinite, and dates as text."""
    dates = {
        str(key): frame[key].dt.strftime("%Y-%m-%d") for key in frame.select_dtypes("datetime")
    }
    rows: list[dict[str, Any]] = json.loads(frame.assign(**dates).to_json(orient="records"))
    return rows


def reading_document(
    table: "Table | None", problems: "pd.DataFrame", notices: Iterable[str]
) -> dict[str, object]:
    columns = [
        {"key": reading.column.key, "headers": reading.headers, "unit": reading.unit}
        for reading in (table.readings if table else ())
    ]
    return {"columns": columns, "problems": records(problems), "notices": list(notices)}


def print_reading(table: "Table | None", notices: Iterable[str]) -> None:
    """Each column is shown with its key, which is what ``--column`` and ``--unit`` take."""
    print()
    if table:
        print(printable(table.summary()[0]))
        for reading in table.readings:
            print(f"  [{reading.column.key}] {printable(str(reading))}")
    print_notices(notices)
