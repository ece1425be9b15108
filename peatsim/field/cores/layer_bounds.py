"""Turn each way of writing depth into the top and bottom of a layer."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.definitions.arrays import Floats
from peatsim.field.findings import Findings, numbers
from peatsim.i18n import _

DECIMALS = 6
_ROUNDING_CM = 10.0**-DECIMALS


def layer_edges(frame: pd.DataFrame, core: NDArray[np.intp], findings: Findings) -> pd.DataFrame:
    """``top_cm``, ``bottom_cm`` (infinite if open) and the core's ``base_cm``; NaN if unknown.

    A layer ends at the stated depth of the peat. One wholly beneath it is ``below_peat``.
    """
    top, bottom, low, high = (numbers(frame, k) for k in ("top", "bottom", "depth", "depth_to"))
    thickness = numbers(frame, "thickness")
    base = pd.Series(np.abs(numbers(frame, "peat_depth"))).groupby(core).transform("first")
    given = np.concatenate([top, bottom, low, high])
    if (given < 0).any() and not (given > 0).any():
        findings.note(_("Negative depths were read as depths below the surface."))
        top, bottom, low, high = np.abs(top), np.abs(bottom), np.abs(low), np.abs(high)
        if (top > bottom).any() and not (top < bottom).any():
            top, bottom = bottom, top

    stands_for = _represented(frame, findings)
    unrepresented = np.isnan(stands_for[0] + stands_for[1])
    if not unrepresented.any():
        top, bottom = stands_for
    elif "top" in frame and "bottom" in frame:
        lone = np.where(np.isnan(top), bottom, np.nan)
        top, bottom = _with_last_layers(top, bottom, lone, core, frame.index, findings)
        bottom[np.isnan(bottom) & _is_deepest(top, core) & base.notna().to_numpy()] = np.inf
    elif "top" in frame and "thickness" in frame:
        bottom = top + thickness
    elif "bottom" in frame and "thickness" in frame:
        top = bottom - thickness
    elif "depth" in frame:
        top, bottom = _from_depths(low, high, thickness, core, findings)
        lone = np.where(np.isnan(top) & (low == high), np.abs(low), np.nan)
        top, bottom = _with_last_layers(top, bottom, lone, core, frame.index, findings)
    elif "bottom" in frame:
        findings.note(_("Each layer starts where the one above it ends, the first at 0 cm."))
        top = np.nan_to_num(_neighbours(bottom, core)[0])
    elif "top" in frame:
        findings.note(_("Each layer ends where the next one starts."))
        below = _neighbours(top, core)[1]
        bottom = np.where(np.isnan(below), np.inf, below)
    else:
        findings.note(_("Layers were stacked from the surface, in the order of their rows."))
        # Below a layer of unknown thickness, no depth is known.
        known = pd.Series(thickness >= 0).groupby(core).cummin().to_numpy()
        bottom = np.where(known, pd.Series(thickness).groupby(core).cumsum(), np.nan)
        top = bottom - thickness

    top, bottom = np.where(unrepresented, (top, bottom), stands_for)
    closable = np.isinf(bottom) & (base.to_numpy() >= top)
    if closable.any():
        findings.note(_("Open layers, such as >400, end at the depth of the peat."))
        bottom = np.where(closable, base, bottom)
    stop = _stated_depth(frame, core, findings)
    cut = (top < stop - _ROUNDING_CM) & (bottom > stop + _ROUNDING_CM)
    wording = _("Layers were cut at the stated depth of the peat (rows: {rows}).")
    findings.note(wording, rows=frame.index[cut])
    edges = {
        "top_cm": top,
        "bottom_cm": np.where(cut, stop, bottom),
        "base_cm": base.to_numpy(),
        "below_peat": (top >= stop - _ROUNDING_CM) & (bottom > top),
    }
    return pd.DataFrame(edges, index=frame.index).round(DECIMALS)


def _stated_depth(frame: pd.DataFrame, core: NDArray[np.intp], findings: Findings) -> Floats:
    """NaN for a core with none, with several, or with a range such as >400."""
    low, high = (pd.Series(np.abs(numbers(frame, k))) for k in ("peat_depth", "peat_depth_to"))
    least, most = low.groupby(core).transform("min"), high.groupby(core).transform("max")
    wording = _("These cores have no single depth of peat, so were not cut (rows: {rows}).")
    findings.doubt(wording, rows=frame.index[(least < most).to_numpy()])
    return least.mask(least < most).to_numpy(float)


def _represented(frame: pd.DataFrame, findings: Findings) -> tuple[Floats, Floats]:
    """The layer that a thin sample stands for, where the sheet says; NaN elsewhere."""
    keys = ("represented_top", "represented_bottom")
    if "represented" in frame:
        keys = ("represented", "represented_to")
    top, bottom = (np.abs(numbers(frame, key)) for key in keys)
    top[~(top < bottom)] = np.nan
    wording = _("Samples count for the whole depth that they stand for (rows: {rows}).")
    findings.note(wording, rows=frame.index[~np.isnan(top)])
    return top, bottom


def _with_last_layers(
    top: Floats,
    bottom: Floats,
    lone: Floats,
    core: NDArray[np.intp],
    rows: "pd.Index[int]",
    findings: Findings,
) -> tuple[Floats, Floats]:
    """After 60-100, a lone 240 is the layer 100-240, and a lone 100 is the open layer >100."""
    ranged = pd.Series(np.where(np.isnan(top), np.nan, bottom))
    reached = ranged.groupby(core).transform("max").to_numpy()
    deeper, level = lone > reached, lone == reached
    if deeper.any():
        above = _neighbours(np.where(deeper, lone, np.nan), core)[0]
        top, bottom = np.where(deeper, (np.fmax(above, reached), lone), (top, bottom))
        wording = _("A lone last depth was read as the bottom of the last layer (rows: {rows}).")
        findings.note(wording, rows=rows[deeper])
    return np.where(level, lone, top), np.where(level, np.inf, bottom)


def _from_depths(
    low: Floats, high: Floats, thickness: Floats, core: NDArray[np.intp], findings: Findings
) -> tuple[Floats, Floats]:
    is_range = (low != high) & ~np.isnan(low)
    is_point = ~pd.Series(is_range).groupby(core).transform("any").to_numpy() & ~np.isnan(low)
    # A lone number among ranges is no layer, unless a thickness or its place makes it one.
    top, bottom = np.where(is_range, low, np.nan), np.where(is_range, high, np.nan)
    sliced = ~is_range & ~np.isnan(low + thickness)
    if sliced.any():
        share_above = _place_in_slice(low[sliced], thickness[sliced], core[sliced], findings)
        top[sliced] = (low - share_above * thickness)[sliced]
        bottom[sliced] = (top + thickness)[sliced]
    is_point &= ~pd.Series(sliced).groupby(core).transform("any").to_numpy()
    if is_point.any():
        findings.note(
            _(
                "Each row has one depth. Layers meet midway between samples, and run from the "
                "surface to the last sample."
            )
        )
        above, below = _neighbours(low, core)
        top[is_point] = np.where(np.isnan(above), np.minimum(low, 0), (above + low) / 2)[is_point]
        bottom[is_point] = np.where(np.isnan(below), low, (below + low) / 2)[is_point]
    return top, bottom


def _place_in_slice(
    depth: Floats, thickness: Floats, core: NDArray[np.intp], findings: Findings
) -> float:
    """Whether the depth is a slice's middle, top or bottom: the reading where most slices meet."""
    order = np.lexsort((depth, core))
    depth, thickness, first = depth[order], thickness[order], np.diff(core[order], prepend=-1) != 0

    def meetings(share_above: float) -> int:
        top = depth - share_above * thickness
        return int(np.isclose(top, np.where(first, 0, np.roll(top + thickness, 1))).sum())

    readings = {
        0.5: _("Each depth was read as the middle of its layer."),
        0.0: _("Each depth was read as the top of its layer."),
        1.0: _("Each depth was read as the bottom of its layer."),
    }
    share_above = max(readings, key=meetings)
    findings.note(readings[share_above])
    return share_above


def _neighbours(depth: Floats, core: NDArray[np.intp]) -> tuple[Floats, Floats]:
    """For each row, the next different depth above and below it in its core."""
    rows = pd.DataFrame({"core": core, "depth": depth})
    distinct = rows.dropna().drop_duplicates().sort_values(["core", "depth"])
    by_core = distinct.groupby("core")["depth"]
    found = rows.merge(distinct.assign(above=by_core.shift(1), below=by_core.shift(-1)), how="left")
    return numbers(found, "above"), numbers(found, "below")


def _is_deepest(top: Floats, core: NDArray[np.intp]) -> NDArray[np.bool_]:
    return np.asarray(top == pd.Series(top).groupby(core).transform("max").to_numpy())
