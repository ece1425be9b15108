"""What the order of a core's depths gives away about the sheet."""

import pandas as pd

from peatsim.errors import quoted
from peatsim.i18n import _
from peatsim.reading.tables import Choice, Question, Table

_NEARLY_ALL = 0.9


def depth_key(frame: pd.DataFrame) -> str | None:
    """The column that puts a core's rows in order. None if they have thicknesses alone."""
    return next((key for key in ("top", "depth", "bottom") if key in frame), None)


def restarts(frame: pd.DataFrame, core: "pd.Series[str]") -> "pd.Series[bool]":
    """For each row with a depth: whether its core starts again there, over depths it already has.

    Rows that are shuffled, or listed from the bottom up, have no such starts.
    """
    key = depth_key(frame)
    depth = frame[key].dropna().abs() if key else pd.Series(dtype=float)
    core = core[depth.index]
    back = depth.groupby(core).diff() < 0
    runs = depth.groupby([core, back.groupby(core).cumsum()])
    deepest, shallowest = runs.transform("max"), runs.transform("min")
    starts = back & (deepest > shallowest) & (deepest > shallowest.groupby(core).shift())
    if key == "depth" and not (frame["depth"] < frame["depth_to"]).any():
        # A lone point is no core, so 15, 5, 20 is not two of them.
        starts &= (deepest > shallowest).groupby(core).shift(fill_value=False)
    return starts & (starts.sum() >= _NEARLY_ALL * back.sum())


def changes_at(starts: "pd.Series[bool]", names: "pd.Series[str]", core: "pd.Series[str]") -> bool:
    """Whether, within cores, the names change at those rows and hardly anywhere else."""
    before = names.groupby(core[names.index]).shift()
    changes = before.notna() & (names != before)
    return bool((changes & starts).sum() >= _NEARLY_ALL * (changes | starts).sum())


def ask_if_thickness(frame: pd.DataFrame, core: "pd.Series[str]", table: Table) -> None:
    """Depths of 10, 10, 10 or of 15, 6, 9 are the lengths of sections, under another name."""
    lone = "depth" in frame and frame.columns.intersection(["top", "bottom", "thickness"]).empty
    if not lone or (frame["depth"] < frame["depth_to"]).any():
        return
    depth = frame["depth"].dropna()
    core = core[depth.index]
    if restarts(frame, core).any():
        return
    steps = depth.groupby(core).diff().dropna().groupby(core).agg(["min", "max"])
    level, wandering = (steps == 0).all(axis=1), (steps["min"] < 0) & (steps["max"] > 0)
    if len(steps) and (level | wandering).mean() > 1 / 3:
        headers = next(one.headers for one in table.readings if one.column.key == "depth")
        raise Question(
            _("The values of {header} do not grow down each core. What are they?").format(
                header=quoted(headers[0])
            ),
            [
                Choice(_("The thickness of each layer"), "columns", headers, "thickness"),
                Choice(_("The depth of each sample"), "columns", headers, "depth"),
            ],
        )
