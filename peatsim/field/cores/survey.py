"""Carbon stocks from a sheet of cores."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from peatsim.field.cores.carbon import Evidence, layer_carbon
from peatsim.field.cores.core_sheet import read_sheet
from peatsim.field.cores.evidence_notes import describe_evidence, note_idle_settings
from peatsim.field.cores.layer_bounds import layer_edges
from peatsim.field.cores.naming import name_cores
from peatsim.field.cores.own_stocks import check_own_stocks
from peatsim.field.cores.plausible import check_cores, check_layers
from peatsim.field.cores.profiles import find_gaps, shared_between_rows, stocks_tc_ha, usable_layers
from peatsim.field.factors import M3_HA_PER_CM
from peatsim.field.findings import Findings, numbers
from peatsim.field.stock_settings import StockSettings
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.reading.tables import Options, Table

_OF_THE_CORE = ["area", "latitude", "longitude", "x", "y"]
_LAYER_COLUMNS = [
    *("core", "row", "top_cm", "bottom_cm", "bulk_density_t_m3", "carbon_pct", "carbon_t_m3"),
    *("carbon_tc_ha", "evidence", "maturity", "water_g_g"),
]


@dataclass(frozen=True, eq=False)
class CoreSurvey:
    """Cores and their layers.

    Attributes:
        cores: ``id``, ``site``, ``depth_cm``, ``sampled_cm``, ``carbon_tc_ha``,
            ``sheet_tc_ha`` (the sheet's own figure, to full depth),
            ``warren_margin_tc_ha`` (± from Warren's coefficients, where they were used),
            ``complete``, ``has_gaps``, ``evidence`` (keys joined by "+"), ``area_ha``,
            ``latitude``, ``longitude``, ``x``, ``y``. Unless ``complete``, ``carbon_tc_ha`` is
            that of the sampled slices, not a stock.
        layers: ``core``, ``row``, ``top_cm``, ``bottom_cm``, ``bulk_density_t_m3``,
            ``carbon_pct``, ``carbon_t_m3``, ``carbon_tc_ha``, ``evidence``, ``maturity``,
            ``water_g_g``. They run to the peat's full depth, whatever ``settings.depth_cm`` is.
            Bulk density and carbon per cent are NaN where a sheet gives carbon density alone.
        problems: ``row`` and ``problem``, for every row left out, gap, overlap and duplicate.
        doubts: Those of the ``notices`` that hint at a misreading.
    """

    cores: pd.DataFrame
    layers: pd.DataFrame
    problems: pd.DataFrame
    notices: tuple[str, ...]
    settings: StockSettings
    table: Table
    doubts: tuple[str, ...]


def read_cores(
    data: bytes, name: str, options: Options | None = None, settings: StockSettings | None = None
) -> CoreSurvey:
    r"""Stock = Σ thickness × BD × C (Agus et al. 2011, Table 3; WWF-Canada 2024, Eq. 1-4).

    >>> sheet = b"Core,Depth (cm),BD,Ash (%)\nA,0-20,0.12,4\nA,20-50,0.10,3\n"
    >>> read_cores(sheet, "cores.csv").layers["carbon_tc_ha"].round().tolist()
    [134.0, 169.0]
    """
    options, settings = options or Options(), settings or StockSettings()
    table = read_sheet(data, name, options)
    findings = Findings(table)
    frame = pd.concat([table.frame, table.rejected]).sort_index()
    names = name_cores(frame, table, options, findings)
    core_numbers = pd.factorize(names["core"])[0]
    edges = layer_edges(frame, core_numbers, findings)
    places = edges[["top_cm", "bottom_cm"]].assign(number=core_numbers)
    frame = shared_between_rows(frame, places, findings)
    carbon = layer_carbon(frame, table.spare, core_numbers, settings, findings)
    rows = pd.concat([names, edges, carbon], axis=1).assign(
        number=core_numbers,
        rejected=frame.index.isin(table.rejected.index),
        **{key: numbers(frame, key) for key in (*_OF_THE_CORE, "stock", "core_stock")},
    )
    rows = rows.reset_index()
    layers = usable_layers(rows, findings)
    if layers.empty:
        raise findings.nothing_usable(_("No row of the table can be used."))

    cores = _extents(rows, layers, findings)
    check_layers(layers, findings)
    check_cores(cores, findings)
    cores = cores.assign(sheet_tc_ha=check_own_stocks(rows, layers, findings))
    gaps = find_gaps(layers, cores["depth_cm"], findings)
    if settings.fill_gaps and len(gaps):
        findings.note(_("Gaps were filled with the mean of the layers above and below them."))
        layers = pd.concat([layers, gaps]).sort_values(["number", "top_cm"], ignore_index=True)
    layers["carbon_pct"] = 100 * layers["carbon_t_m3"] / layers["bulk_density_t_m3"]
    layers["carbon_tc_ha"] = stocks_tc_ha(layers)
    describe_evidence(layers, settings, findings)
    if (layers["evidence"] == Evidence.WARREN).all():
        wording = _(
            "No carbon, LOI or ash was found. If one of these columns holds it, "
            "choose it: {headers}."
        )
        findings.doubt(wording, headers=table.unused_headers)
    note_idle_settings(layers, cores["depth_cm"], settings, findings)
    stocks = _stocks(cores, layers, settings, findings)
    layers = layers[_LAYER_COLUMNS].reset_index(drop=True)
    problems, notices = findings.problems(), findings.notices()
    return CoreSurvey(stocks, layers, problems, notices, settings, table, tuple(findings.doubts))


def _extents(rows: pd.DataFrame, layers: pd.DataFrame, findings: Findings) -> pd.DataFrame:
    """Each core's names, place and depth, going by all its rows: one left out still had a depth."""
    by_core = rows.groupby("number")
    cores = by_core[["core", "site", "base_cm", *_OF_THE_CORE]].first()
    bottom_cm = rows["bottom_cm"].where(np.isfinite(rows["bottom_cm"]))
    # A last row with a top alone, and nothing measured, marks the mineral soil.
    is_measured = rows[["bulk_density_t_m3", "carbon_t_m3"]].notna().any(axis=1)
    unplaced = (is_measured | rows["rejected"]) & (bottom_cm.isna() | (bottom_cm < rows["top_cm"]))
    unplaced &= ~(rows["top_cm"] >= rows["base_cm"])
    reached_cm = rows["number"].map(layers.groupby("number")["bottom_cm"].max())
    last = rows["row"] == by_core["row"].transform("max")
    beyond = (rows["top_cm"] >= reached_cm) | (rows["top_cm"].isna() & last)
    cores["open_ended"] = (unplaced & beyond).groupby(rows["number"]).any()
    cores["open_ended"] &= cores["base_cm"].isna()
    # Rows left out below the peat's base take nothing from its stock.
    known_cm = bottom_cm.where(~(rows["top_cm"] >= rows["base_cm"])).groupby(rows["number"]).max()
    deepest = [known_cm, cores["base_cm"], reached_cm.groupby(rows["number"]).first()]
    cores["depth_cm"] = pd.concat(deepest, axis=1).max(axis=1)
    usable = cores.index.isin(layers["number"])
    findings.doubt(_("These cores have no usable layer: {cores}."), cores=cores["core"][~usable])
    return cores[usable]


def _stocks(
    cores: pd.DataFrame, layers: pd.DataFrame, settings: StockSettings, findings: Findings
) -> pd.DataFrame:
    limit_cm = settings.depth_cm or np.inf
    counted_cm = (layers["bottom_cm"].clip(upper=limit_cm) - layers["top_cm"]).clip(lower=0)
    sums = (
        pd.DataFrame(
            {
                "whole_cm": layers["bottom_cm"] - layers["top_cm"],
                "counted_cm": counted_cm,
                "sampled_cm": counted_cm.where(layers["evidence"] != Evidence.FILLED, 0),
                "carbon_tc_ha": counted_cm * layers["carbon_t_m3"] * M3_HA_PER_CM,
                "margin_tc_ha": counted_cm * layers["margin_t_m3"] * M3_HA_PER_CM,
                **{key.value: (layers["evidence"] == key) & (counted_cm > 0) for key in Evidence},
            }
        )
        .groupby(layers["number"])
        .sum()
    )
    depth_cm = cores["depth_cm"].clip(upper=limit_cm)
    gapped = ~np.isclose(sums["counted_cm"], depth_cm, rtol=1e-9)
    gapped |= cores["open_ended"] & (cores["depth_cm"] < limit_cm)
    short = (depth_cm < (settings.depth_cm or 0)) & cores["base_cm"].isna() & ~gapped
    wording = _(
        "Cores with parts missing ({count}): {cores}. Their carbon is that of the sampled "
        "slices only, not a full stock."
    )
    findings.note(wording, cores=cores["core"][gapped])
    wording = _(
        "Cores that end above {depth} cm ({count}): {cores}. If the peat ends there, give "
        "its depth in a column, and they count as complete."
    )
    findings.note(wording, cores=cores["core"][short], depth=plain(settings.depth_cm or 0))
    keys = [key.value for key in Evidence]
    evidence = ["+".join(np.array(keys)[used]) for used in sums[keys].to_numpy() > 0]
    whole = np.isclose(sums["whole_cm"], cores["depth_cm"], rtol=1e-9) & ~cores["open_ended"]
    stocks = {
        "id": cores["core"],
        "site": cores["site"],
        "depth_cm": depth_cm,
        "sampled_cm": sums["sampled_cm"],
        "carbon_tc_ha": sums["carbon_tc_ha"],
        "sheet_tc_ha": cores["sheet_tc_ha"],
        "warren_margin_tc_ha": sums["margin_tc_ha"],
        "complete": ~(gapped | short),
        "has_gaps": ~whole,
        "evidence": evidence,
        "area_ha": cores["area"],
        **{key: cores[key] for key in _OF_THE_CORE[1:]},
    }
    return pd.DataFrame(stocks).reset_index(drop=True)
