"""Say where each layer's carbon came from, and which settings had nothing to apply to."""

import pandas as pd

from peatsim.definitions.factors import PEAT_MINIMUM_CARBON_PCT
from peatsim.field import factors
from peatsim.field.cores.carbon import Evidence
from peatsim.field.findings import Findings
from peatsim.field.stock_settings import StockSettings
from peatsim.i18n import _

_FROM_ORGANIC_MATTER = [Evidence.LOI, Evidence.ASH, Evidence.ORGANIC_DENSITY]


def describe_evidence(layers: pd.DataFrame, settings: StockSettings, findings: Findings) -> None:
    """Say where the carbon came from, and where it is in doubt."""
    factor = (
        _("Organic matter was divided by 1.724, as in the guidebook; WWF's 0.5 gives 14% less.")
        if settings.carbon_factor == "guidebook"
        else _(
            "Organic matter was multiplied by WWF's 0.5; the guidebook's 1/1.724 gives 16% more."
        )
    )
    from_warren = layers["evidence"] == Evidence.WARREN
    measured = layers["evidence"] != Evidence.FILLED
    wordings = {
        Evidence.MEASURED: _("Carbon is as measured (rows: {rows})."),
        Evidence.TOTAL_CARBON: _("Total carbon, with any carbonate, is used (rows: {rows})."),
        Evidence.LOI: _("Carbon comes from loss on ignition (rows: {rows})."),
        Evidence.ASH: _("Carbon comes from ash content (rows: {rows})."),
        Evidence.DENSITY: _("Carbon density is as the sheet gives it (rows: {rows})."),
        Evidence.ORGANIC_DENSITY: _("Carbon comes from organic matter density (rows: {rows})."),
        Evidence.WARREN: _(
            "Carbon comes from bulk density alone, by Eq. {equation} of Warren et al. 2012, "
            "which holds only for peat with over 40% carbon (rows: {rows})."
        ),
        Evidence.MATURITY: _(
            "Where bulk density is missing, the maturity class's means stand in (guidebook "
            "Table 2). Single samples differ from these by about half (rows: {rows})."
        ),
    }
    rows, carbon_pct = layers["row"], layers["carbon_pct"].where(measured)
    for source, wording in wordings.items():
        of_source = rows[layers["evidence"] == source]
        findings.note(wording, rows=of_source, equation=settings.warren_equation)
    if layers["evidence"].isin(_FROM_ORGANIC_MATTER).any():
        findings.note(factor)
    wording = _("Mineral soil, with under 18% carbon, is counted too (rows: {rows}).")
    findings.note(wording, rows=rows[carbon_pct < PEAT_MINIMUM_CARBON_PCT])
    wording = _("Over 62% carbon is rare in peat. Is it organic matter? (rows: {rows})")
    findings.note(wording, rows=rows[~from_warren & (carbon_pct > factors.GREATEST_CARBON.value)])
    wording = _(
        "Layers denser than 0.25 g/cm³ may hold minerals, so Warren's equation may "
        "overstate their carbon. Measure their carbon or ash (rows: {rows})."
    )
    is_dense = layers["bulk_density_t_m3"] > factors.WARREN_DOUBTFUL_DENSITY.value
    findings.doubt(wording, rows=rows[from_warren & is_dense])


def note_idle_settings(
    layers: pd.DataFrame, depth_cm: "pd.Series[float]", settings: StockSettings, findings: Findings
) -> None:
    """``depth_cm`` is that of each core."""
    used, usual = set(layers["evidence"]), StockSettings()
    if settings.carbon_factor != usual.carbon_factor and used.isdisjoint(_FROM_ORGANIC_MATTER):
        findings.note(_("The carbon factor has no effect: no carbon comes from organic matter."))
    if settings.warren_equation != usual.warren_equation and Evidence.WARREN not in used:
        findings.note(_("The choice of Warren's equation has no effect: no layer needs one."))
    if settings.auger_correction and used <= {Evidence.MATURITY, Evidence.FILLED}:
        findings.note(_("The auger correction has no effect: no bulk density was measured."))
    if settings.fill_gaps and Evidence.FILLED not in used:
        findings.note(_("Filling gaps has no effect: no core has a gap of known depth."))
    if settings.depth_cm and settings.depth_cm > depth_cm.max():
        findings.note(_("The depth to count to cuts nothing off: no core is that deep."))
