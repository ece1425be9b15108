"""Leave out the water levels that cannot be. The limits are our own assumptions."""

import pandas as pd

from peatsim.field.findings import Findings
from peatsim.i18n import _

_HIGHEST_FLOOD_CM, _DEEPEST_CM = 200, 400
_STUCK_DAYS = 10
# A storm can lift the water by a metre overnight, and a season by more.
_JUMP_CM, _DRIFT_CM_DAY = 150, 5
_FEWEST_TRUSTED = 3


def without_faults(readings: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """``readings`` has ``row``, ``well``, ``date`` and ``depth_cm``. Each fault is named."""
    kept = readings.sort_values(["well", "date"], kind="stable")
    limits = {"high": _HIGHEST_FLOOD_CM, "deep": _DEEPEST_CM, "days": _STUCK_DAYS}
    for find, wording in (
        (_is_out_of_reach, _("the level is over {high} cm above the ground or {deep} cm below.")),
        (_is_stuck, _("the level stays the same on {days} days or more: a stuck or dry sensor.")),
        (_has_jumped, _("the level jumps further than water can, as when a sensor slips.")),
    ):
        faulty, reason = kept[find(kept)], wording.format(**limits)
        # Where nothing at all moves, the sheet may hold means or invented levels.
        if find is _is_stuck and len(faulty) == len(kept) > 0:
            findings.doubt(_("No level ever changes. Is the sensor stuck?"))
            continue
        findings.reject(faulty["row"], reason, faulty["well"])
        kept = kept.drop(faulty.index)
    return kept.sort_index()


def _is_out_of_reach(readings: pd.DataFrame) -> "pd.Series[bool]":
    return ~readings["depth_cm"].between(-_HIGHEST_FLOOD_CM, _DEEPEST_CM)


def _is_stuck(readings: pd.DataFrame) -> "pd.Series[bool]":
    runs = (readings.groupby("well")["depth_cm"].diff() != 0).cumsum()
    days: pd.Series[int] = readings["date"].dt.normalize().groupby(runs).transform("nunique")
    return days >= _STUCK_DAYS


def _has_jumped(readings: pd.DataFrame) -> "pd.Series[bool]":
    """Jumps cut a well's record into stretches, and the first that is no mere spike is trusted.

    Another stretch counts if the jumps since then cancel out.
    """
    wells, by_well = readings["well"], readings.groupby("well")
    step_cm = by_well["depth_cm"].diff()
    is_jump = step_cm.abs() > _JUMP_CM + _DRIFT_CM_DAY * by_well["date"].diff().dt.days
    shift_cm = step_cm.where(is_jump, 0).groupby(wells).cumsum()
    length = shift_cm.groupby([wells, is_jump.cumsum()]).transform("size")
    trusted_cm = shift_cm.where(length >= _FEWEST_TRUSTED).groupby(wells).transform("first")
    return (shift_cm - trusted_cm.fillna(0)).abs() > _JUMP_CM / 2
