"""Set each core against the stock that its sheet gives."""

import pandas as pd

from peatsim.errors import quoted
from peatsim.field.cores.profiles import stocks_tc_ha
from peatsim.field.findings import Findings
from peatsim.formatting import number, percent
from peatsim.i18n import _
from peatsim.reading.tables.table import first_few

_USUAL_ROUNDING = 0.05
# A sheet may round its stocks to whole tonnes.
_ROUNDING_TC_HA = 0.5


def check_own_stocks(
    rows: pd.DataFrame, layers: pd.DataFrame, findings: Findings
) -> "pd.Series[float]":
    """Name the cores that differ. Gives the sheet's stock by core number."""
    layers = layers.assign(ours=stocks_tc_ha(layers))
    found = pd.concat([_compared(rows, layers, key) for key in ("core_stock", "stock")])
    if found.empty:
        return pd.Series(dtype=float)
    # With a column of each kind, a core is as good as the worse of them.
    found = found.sort_values("differs", ascending=False, kind="stable")
    found = found[~found.index.duplicated()].sort_index()
    _name(found[found["differs"]], len(found), findings)
    return found["sheet"]


def _compared(rows: pd.DataFrame, layers: pd.DataFrame, key: str) -> pd.DataFrame:
    """A column may hold each layer's stock, a running total, or the core's total on any row.

    A core agrees if one of the readings that its values allow does.
    """
    values = rows[rows[key] > 0].sort_values("top_cm").groupby("number")[key]
    found = layers.groupby("number").agg(
        core=("core", "first"), row=("row", "min"), ours=("ours", "sum")
    )
    found = found.join(values.agg(["min", "max"]), how="inner")
    stated = layers[layers[key] > 0].groupby("number")[[key, "ours"]].sum().reindex(found.index)
    falls = (values.diff() < 0).groupby(rows["number"]).any().reindex(found.index)

    as_total = found["max"].where(~falls)
    fits_total, fits_layers = _close(found["ours"], as_total), _close(stated["ours"], stated[key])
    is_total = (key == "core_stock") & ~falls | (found["min"] == found["max"])
    # Equal values may be those of equal layers, and rising ones a running total.
    is_total = fits_total | (is_total & ~fits_layers)
    found["sheet"] = as_total.where(is_total, stated[key])
    found["ours"] = found["ours"].where(is_total, stated["ours"])
    found["differs"] = ~(fits_total | fits_layers)
    return found.dropna(subset="sheet")


def _close(ours_tc_ha: "pd.Series[float]", sheet_tc_ha: "pd.Series[float]") -> "pd.Series[bool]":
    allowed_tc_ha = (_USUAL_ROUNDING * sheet_tc_ha).clip(lower=_ROUNDING_TC_HA)
    return (ours_tc_ha - sheet_tc_ha).abs() <= allowed_tc_ha


def _name(differing: pd.DataFrame, checked: int, findings: Findings) -> None:
    if differing.empty:
        wording = _("Every core checked ({count}) is within {share} of the sheet's own stock.")
        findings.note(wording, count=number(checked), share=percent(_USUAL_ROUNDING))
        return
    wording = _("{core} comes to {ours} t C/ha, where the sheet says {sheet}.")
    sentences = [
        wording.format(core=quoted(core), ours=number(ours), sheet=number(sheet))
        for core, ours, sheet in differing[["core", "ours", "sheet"]].to_numpy()
    ]
    findings.list_only(zip(differing["row"], sentences, strict=True))
    summary = _(
        "Cores that differ from the sheet's own stock by over {share} ({count} of {checked}). "
        "Check the columns, their units, the method and the sheet's formulas."
    ).format(count=number(len(differing)), checked=number(checked), share=percent(_USUAL_ROUNDING))
    findings.doubts.append(" ".join([summary, *first_few(sentences)]))
