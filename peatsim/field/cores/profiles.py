"""Make each core's layers one profile: no depth counted twice, and every gap named."""

import numpy as np
import pandas as pd

from peatsim.errors import quoted
from peatsim.field.cores.carbon import Evidence
from peatsim.field.cores.plausible import holds_no_carbon
from peatsim.field.factors import M3_HA_PER_CM
from peatsim.field.findings import Findings
from peatsim.formatting import plain
from peatsim.i18n import _

_SPAN = ["number", "top_cm", "bottom_cm"]
_AVERAGED = ["bulk_density_t_m3", "carbon_t_m3", "margin_t_m3"]


def stocks_tc_ha(layers: pd.DataFrame) -> "pd.Series[float]":
    """The carbon in each layer, under a hectare."""
    return (layers["bottom_cm"] - layers["top_cm"]) * layers["carbon_t_m3"] * M3_HA_PER_CM


def usable_layers(rows: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """The rows that describe a layer, in order, with repeats averaged and overlaps trimmed."""
    rows = rows[~rows["rejected"]]
    top, bottom = rows["top_cm"], rows["bottom_cm"]
    kept = pd.Series(True, index=rows.index)
    for wrong, reason in (
        (rows["below_peat"], _("the layer lies below the stated depth of the peat.")),
        (top.isna() | bottom.isna(), _("the layer's top or bottom is missing.")),
        (np.isinf(bottom), _("the layer has no bottom. Give one, or the depth of the peat.")),
        (bottom < top, _("the layer's bottom is above its top.")),
        (top < 0, _("the layer starts above the surface.")),
        (bottom == top, _("the layer has no thickness, so it holds no carbon.")),
        (
            rows["bulk_density_t_m3"].isna() & rows["carbon_t_m3"].isna(),
            _("there is no bulk density, and no maturity class."),
        ),
        (
            rows["carbon_t_m3"].isna(),
            _(
                "the layer may be mineral soil, and Warren's equations hold only for peat. Give "
                "its carbon."
            ),
        ),
    ):
        findings.leave_out(rows.loc[kept & wrong, "row"], reason)
        kept &= ~wrong
    empty = rows[kept & holds_no_carbon(rows)]
    reason = _("the layer holds almost no carbon. Is it a fraction, or a zero for an empty cell?")
    findings.reject(empty["row"], reason, empty["core"])
    layers = rows[kept].drop(empty.index).sort_values(_SPAN, kind="stable")
    layers = _without_summaries(_without_repeats(layers, findings), findings)
    return _without_overlaps(layers, findings)


def _without_summaries(layers: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """A row such as 0-50, beside 0-20 and 20-50, overlaps both and says less."""
    spans = layers.duplicated(["number", "top_cm"])
    spans &= layers.duplicated(["number", "bottom_cm"], keep="last")
    reason = _("it overlaps several thinner layers, which were counted instead.")
    findings.leave_out(layers.loc[spans, "row"], reason)
    return layers[~spans]


def shared_between_rows(
    frame: pd.DataFrame, places: pd.DataFrame, findings: Findings
) -> pd.DataFrame:
    """Rows at the same ``places`` lend each other what they lack, as when BD has its own rows."""
    keys = frame.columns.intersection(["bulk_density", "carbon", "total_carbon", "loi", "ash"])
    if not places.dropna().duplicated().any():
        return frame
    means = frame[keys].groupby([places[key] for key in places]).transform("mean")
    lent = (frame[keys].isna() & means.notna()).any(axis=1)
    wording = _("Empty cells were taken from another row of the same layer (rows: {rows}).")
    findings.note(wording, rows=frame.index[lent])
    return frame.fillna(means)


def _without_repeats(layers: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    if not layers.duplicated(_SPAN).any():
        return layers
    first_row = layers.groupby(_SPAN)["row"].transform("first")
    copy = layers.duplicated([*_SPAN, *_AVERAGED])
    repeat = layers.duplicated(_SPAN)
    for wording, where in (
        (_("Row {row} is a duplicate of row {other}, and was counted once."), copy),
        (_("Row {row} has the same depths as row {other}; they were averaged."), repeat & ~copy),
    ):
        findings.flag(wording, row=layers["row"][where], other=first_row[where])
    layers = layers[~copy].copy()
    layers[_AVERAGED] = layers.groupby(_SPAN)[_AVERAGED].transform("mean")
    return layers.drop_duplicates(_SPAN)


def _without_overlaps(layers: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    core = layers["number"]
    reach_cm = layers["bottom_cm"].groupby(core).cummax()
    reached_by = layers["row"].where(layers["bottom_cm"] == reach_cm).groupby(core).ffill()
    above_cm, above_row = reach_cm.groupby(core).shift(fill_value=0), reached_by.shift()
    overlaps = layers["top_cm"] < above_cm
    wording = _(
        "Row {row} overlaps row {other} from {top} to {bottom} cm. That depth was counted once, "
        "from row {other}."
    )
    found = layers.assign(other=above_row, bottom_cm=np.minimum(above_cm, layers["bottom_cm"]))
    _flag_spans(wording, found[overlaps].astype({"other": int}), findings)
    layers = layers.assign(top_cm=np.maximum(layers["top_cm"], above_cm))
    return layers[layers["bottom_cm"] > layers["top_cm"]]


def find_gaps(
    layers: pd.DataFrame, depth_cm: "pd.Series[float]", findings: Findings
) -> pd.DataFrame:
    """Each gap as a layer with the mean of its neighbours. ``depth_cm`` is by core number."""
    by_core = layers.groupby("number")
    above = by_core[["bottom_cm", *_AVERAGED]].shift()
    inner = layers.assign(top_cm=above["bottom_cm"].fillna(0), bottom_cm=layers["top_cm"])
    inner[_AVERAGED] = (layers[_AVERAGED] + above[_AVERAGED].fillna(layers[_AVERAGED])) / 2
    last = by_core.tail(1)
    beneath = last.assign(top_cm=last["bottom_cm"], bottom_cm=last["number"].map(depth_cm))
    gaps = pd.concat([inner, beneath], ignore_index=True).sort_values(_SPAN)
    gaps = gaps[gaps["bottom_cm"] > gaps["top_cm"]]
    wording = _("Core {core} has a gap from {top} to {bottom} cm, next to row {row}.")
    _flag_spans(wording, gaps.assign(core=gaps["core"].map(quoted)), findings)
    if len(gaps) and (gaps["bottom_cm"] - gaps["top_cm"] == 1).all():
        findings.note(_("Every gap is 1 cm, as in 0-20, 21-50. Filling the gaps closes them."))
    return gaps.assign(evidence=Evidence.FILLED.value, water_g_g=np.nan, maturity="")


def _flag_spans(wording: str, spans: pd.DataFrame, findings: Findings) -> None:
    depths = {"top": spans["top_cm"].map(plain), "bottom": spans["bottom_cm"].map(plain)}
    findings.flag(wording, **dict(spans.filter(["row", "other", "core"])), **depths)
