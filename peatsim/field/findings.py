"""Collect what a user should know about their sheet."""

from collections.abc import Collection, Iterable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.errors import InputError
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.reading.tables import LeftOut, Table
from peatsim.reading.tables.options import listed
from peatsim.reading.tables.table import first_few, left_out_notices, row_list


def numbers(frame: pd.DataFrame, key: str) -> NDArray[np.float64]:
    """A copy of a column; all NaN if the sheet has none."""
    return frame.reindex(columns=[key])[key].to_numpy(dtype=float, copy=True)


def worded(wording: str, **values: Any) -> list[str]:
    """The sentence with its values, or no sentence if one of them is an empty list.

    ``rows`` are row numbers. Any other list is of users' names, and gives the ``count``.

    >>> worded("{count}: {wells} in {rows}", wells=["A", "B"], rows=[2, 3]), worded("{x}", x=[])
    (['2: "A", "B" in 2–3'], [])
    """
    for key, value in list(values.items()):
        if pd.api.types.is_list_like(value):
            if not (items := list(value)):
                return []
            shown = {key: listed(items), "count": number(len(items))}
            values |= {key: row_list(items)} if key == "rows" else shown
    return [wording.format(**values)]


class Findings:
    """Notices name the first few rows of each kind; ``problems`` names them all."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._notes: list[str] = []
        self.doubts: list[str] = []
        self._left_out: list[LeftOut] = []
        self._listed: list[tuple[int, str]] = []
        self._flagged: list[str] = []

    def note(self, wording: str, **values: Any) -> None:
        """Say what was assumed. ``values`` fill the wording, as ``worded`` describes."""
        self._notes += worded(wording, **values)

    def doubt(self, wording: str, **values: Any) -> None:
        """A sign that the sheet was misread, or is wrong. These are shown beside the answer."""
        self.doubts += worded(wording, **values)

    def reject(self, rows: Collection[int], reason: str, names: Iterable[str] = ()) -> None:
        """Leave out values that cannot be. ``names`` are the cores or wells that they are of."""
        if names := dict.fromkeys(names):
            wording = _("Values of {names} were left out (rows: {rows}): {reason}")
            self.doubt(wording, names=names, rows=rows, reason=reason)
        else:
            self.doubts += left_out_notices(LeftOut(row, reason) for row in rows)
        self.list_only((row, reason[0].upper() + reason[1:]) for row in set(rows))

    def leave_out(self, rows: Iterable[int], reason: str) -> None:
        self._left_out += (LeftOut(int(row), reason) for row in rows)

    def flag(self, wording: str, **columns: Iterable[Any]) -> None:
        """A problem in each ``row``. The other ``columns`` fill the rest of the wording."""
        cells = zip(*columns.values(), strict=True)
        texts = [wording.format(**dict(zip(columns, values, strict=True))) for values in cells]
        self._flagged += first_few(texts)
        self.list_only(zip(columns["row"], texts, strict=True))

    def list_only(self, problems: Iterable[tuple[int, str]]) -> None:
        """Rows for ``problems`` that one notice has already summed up."""
        self._listed += ((int(row), text) for row, text in problems)

    def notices(self) -> tuple[str, ...]:
        about_rows = *left_out_notices(self._left_out), *self._flagged
        return (*self.doubts, *self._table.notices, *about_rows, *self._notes)

    def nothing_usable(self, opening: str) -> InputError:
        """The error for a sheet with no row left, with the first reasons."""
        return InputError(" ".join([opening, *self.problems()["problem"].head(3)]))

    def problems(self) -> pd.DataFrame:
        wording = _("Row {row} was left out: {reason}")
        found = [
            (entry.row, wording.format(row=entry.row, reason=entry.reason))
            for entry in (*self._table.left_out, *self._left_out)
        ]
        found += ((entry.row, entry.reason) for entry in self._table.ignored)
        return pd.DataFrame(sorted(found + self._listed), columns=["row", "problem"])
