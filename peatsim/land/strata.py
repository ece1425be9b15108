"""Strata as a checked table. A whole column is checked at once, so a province is quick."""

import dataclasses
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from peatsim.definitions.spec import Section
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.land.cover import Omitted
from peatsim.land.strata_columns import FIELDS, TEXT_KEYS
from peatsim.land.usual_depths import UsualDepths, filled, marked
from peatsim.reading.tables import LeftOut
from peatsim.reading.tables.table import no_usable_row

# A class of thickness runs from one to the other; ">300 cm" runs to infinity.
THICKNESS_ENDS = ("thickness_from_m", "thickness_to_m")
_NEEDED = ("area_ha", "thickness_m", "land_use")


@dataclass(frozen=True, eq=False)
class Strata:
    """``frame`` has the keys of ``FIELDS`` and ``THICKNESS_ENDS``, by row number.

    An empty cell is NaN, or "" in text. A drainage depth that was not given is the usual one, and
    is marked as in ``USUAL_COLUMNS``. ``omitted_ha`` counts the water and such among ``left_out``.
    """

    frame: pd.DataFrame
    left_out: tuple[LeftOut, ...]
    omitted_ha: Mapping[Omitted, float] = dataclasses.field(default_factory=dict)

    def with_usual_depths(self, depths: Section) -> Self:
        return dataclasses.replace(self, frame=filled(self.frame, depths))

    def check_any_left(self, left_out: Sequence[LeftOut]) -> None:
        if self.frame.empty:
            raise no_usable_row(left_out)

    @property
    def omitted_notices(self) -> list[str]:
        kinds = "; ".join(
            f"{kind.label} ({plain(round(ha, 2))} ha)" for kind, ha in self.omitted_ha.items()
        )
        return [_("Left out of the totals: {kinds}.").format(kinds=kinds)] if kinds else []

    @property
    def names(self) -> "pd.Series[str]":
        """A stratum with no name goes by its row."""
        wording, names = _("Row {row}"), self.frame["name"]
        return pd.Series(
            [name or wording.format(row=row) for row, name in names.items()], names.index, "str"
        )


def middle(low: "pd.Series[float]", high: "pd.Series[float]") -> "pd.Series[float]":
    """A class counts at its middle, and one with no upper end at its lower end."""
    return ((low + high) / 2).where(np.isfinite(high), low)


def _faults(key: str, values: "pd.Series[Any]") -> Iterator[tuple[Any, str]]:
    field = FIELDS[key]
    item, empty = field.item, values == "" if key in TEXT_KEYS else values.isna()
    written: Callable[[Any], str] = str
    if item.spec:
        fine = values.between(item.spec.low, item.spec.high)
        fine &= (values == values.round()) | (not item.is_whole)
        written = plain
    elif item.choices:
        fine = values.isin([choice.value for choice in item.choices])
    else:
        return
    if key in _NEEDED:
        missing = _("{name} is missing; use {accepted}.")
        missing = missing.format(name=field.label, accepted=field.accepted)
        yield from ((row, missing) for row in values.index[empty])
    wrong = values[~fine & ~empty]
    complaints = {value: field.complaint(written(value)) for value in wrong.unique()}
    yield from wrong.map(complaints).items()


def omitted_kinds(given: pd.DataFrame) -> "pd.Series[str]":
    """The key of ``Omitted`` for each row that has one."""
    uses = given["land_use"].astype(object)
    kinds = uses.where(uses.isin([kind.value for kind in Omitted]))
    return kinds.mask(
        kinds.isna() & (given[THICKNESS_ENDS[1]] == 0), Omitted.MINERAL.value
    ).dropna()


def check_strata(given: pd.DataFrame, faults: Mapping[Any, str] | None = None) -> Strata:
    """Keep the rows that a single scenario would accept, and say what is wrong with the others.

    ``given`` has ``THICKNESS_ENDS`` and any keys of ``FIELDS``. ``faults`` are known already.
    A land use may be a key of ``Omitted``, and a thickness of 0 is mineral soil.
    """
    frame = given.reindex(columns=[*FIELDS, *THICKNESS_ENDS])
    for key in frame:
        text = key in TEXT_KEYS
        cells = frame[key]
        frame[key] = cells.astype("str").mask(cells.isna(), "") if text else cells.astype(float)
    frame["thickness_m"] = middle(*(frame[end] for end in THICKNESS_ENDS))
    frame = filled(marked(frame), UsualDepths())
    kinds = omitted_kinds(frame)
    reasons: dict[Any, str] = dict(faults or {})
    reasons |= kinds.map({k.value: k.reason for k in Omitted}).to_dict()
    areas_ha = frame["area_ha"].clip(lower=0).loc[kinds.index].groupby(kinds).sum()
    omitted_ha = {kind: float(areas_ha[kind.value]) for kind in Omitted if kind.value in areas_ha}
    for key in FIELDS:
        for row, reason in _faults(key, frame[key]):
            reasons.setdefault(row, reason)
    left_out = tuple(LeftOut(row, reasons[row]) for row in sorted(reasons))
    return Strata(frame.drop(index=list(reasons)), left_out, omitted_ha)
