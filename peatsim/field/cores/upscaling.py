"""From cores to sites to the study area (WWF-Canada 2024, Eq. 5-8)."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from peatsim.errors import InputError, quoted
from peatsim.field.checks import within
from peatsim.field.findings import worded
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.reading.tables.options import listed


@dataclass(frozen=True, eq=False)
class AreaStock:
    """The study area's stock. A margin is half a confidence interval; None where there is none.

    Attributes:
        sites: ``site``, ``cores``, ``mean_tc_ha``, ``sd_tc_ha``, ``margin_tc_ha``, ``area_ha``
            and ``total_tc``.
    """

    sites: pd.DataFrame
    mean_tc_ha: float
    margin_tc_ha: float | None
    area_ha: float | None
    total_tc: float | None
    margin_tc: float | None
    confidence: float
    notices: tuple[str, ...]


def upscale(
    cores: pd.DataFrame,
    site_areas_ha: Mapping[str, float] | None = None,
    study_area_ha: float | None = None,
    confidence: float = 0.95,
) -> AreaStock:
    """Average the complete cores of each site, and weight the sites by area.

    ``cores`` is ``CoreSurvey.cores``. Without areas, from here or from the sheet, every core
    weighs the same. WWF's guide gives no interval: ours is Student's t for a stratified random
    sample, with Satterthwaite's degrees of freedom.

    >>> cores = pd.DataFrame({"site": list("AAB"), "carbon_tc_ha": [900, 1100, 2000]})
    >>> upscale(cores.assign(complete=True), {"A": 30, "B": 10}).total_tc
    50000.0
    """
    within(_("Confidence level"), confidence, 0.5, 0.999)
    used = cores[cores["complete"]]
    if used.empty:
        raise InputError(
            _("No core is complete, so there is no mean. Fill the gaps, or count to less depth.")
        )
    wording = _("The mean leaves out the incomplete cores: {count} of {total}.")
    notices = worded(
        wording, incomplete=cores["site"][~cores["complete"]], total=number(len(cores))
    )
    sites = _summary(used["carbon_tc_ha"], used["site"], confidence)
    sites["area_ha"] = _areas(cores, site_areas_ha or {}, sites.index)
    wording = _("Sites with no complete core are in neither the mean nor its area: {sites}.")
    notices += worded(wording, sites=sorted(set(cores["site"]) - set(sites.index)))
    sites["total_tc"] = sites["mean_tc_ha"] * sites["area_ha"]
    area_ha = None
    if sites["area_ha"].notna().all():
        area_ha = float(sites["area_ha"].sum())
        strata, weights = sites, sites["area_ha"] / area_ha
    else:
        strata = _summary(used["carbon_tc_ha"], pd.Series("", used.index), confidence)
        weights = pd.Series(1.0, strata.index)
        if len(sites) > 1:
            notices.append(_("Without an area for every site, each core weighs the same."))
    mean_tc_ha = float((weights * strata["mean_tc_ha"]).sum())
    margin_tc_ha = _margin(strata, weights, confidence)
    if margin_tc_ha is None:
        notices.append(_("A confidence interval needs at least two complete cores in each site."))
    if study_area_ha is not None:
        within(_("Study area (ha)"), study_area_ha, 0.0001)
        area_ha = study_area_ha
    return AreaStock(
        sites=sites.rename_axis("site").reset_index(),
        mean_tc_ha=mean_tc_ha,
        margin_tc_ha=margin_tc_ha,
        area_ha=area_ha,
        total_tc=None if area_ha is None else mean_tc_ha * area_ha,
        margin_tc=None if area_ha is None or margin_tc_ha is None else margin_tc_ha * area_ha,
        confidence=confidence,
        notices=tuple(notices),
    )


def _summary(
    stocks_tc_ha: "pd.Series[float]", site: "pd.Series[str]", confidence: float
) -> pd.DataFrame:
    from scipy.special import stdtrit

    by_site = stocks_tc_ha.groupby(site, sort=False)
    sites = pd.DataFrame(
        {"cores": by_site.count(), "mean_tc_ha": by_site.mean(), "sd_tc_ha": by_site.std()}
    )
    student_t = stdtrit(sites["cores"].to_numpy(float) - 1, (1 + confidence) / 2)
    return sites.assign(margin_tc_ha=student_t * sites["sd_tc_ha"] / np.sqrt(sites["cores"]))


def _margin(strata: pd.DataFrame, weights: "pd.Series[float]", confidence: float) -> float | None:
    from scipy.special import stdtrit

    if (strata["cores"] < 2).any():
        return None
    variances = (weights * strata["sd_tc_ha"]) ** 2 / strata["cores"]
    if variances.sum() < 1e-18:
        return 0.0
    freedom = variances.sum() ** 2 / (variances**2 / (strata["cores"] - 1)).sum()
    return float(stdtrit(freedom, (1 + confidence) / 2) * np.sqrt(variances.sum()))


def _areas(
    cores: pd.DataFrame, given_ha: Mapping[str, float], sites: "pd.Index[str]"
) -> "pd.Series[float]":
    areas_ha = {}
    if "area_ha" in cores:
        stated = cores.dropna(subset="area_ha").drop_duplicates(["site", "area_ha"])
        # Areas that differ within a site are not the site's area.
        stated = stated.drop_duplicates("site", keep=False)
        areas_ha = dict(zip(stated["site"], stated["area_ha"], strict=True))
    for site, area_ha in given_ha.items():
        if site not in sites:
            raise InputError(
                _("Site {site} has no complete core. The sites that do: {sites}.").format(
                    site=quoted(site), sites=listed(sites)
                )
            )
        within(_("Area of site {site} (ha)").format(site=quoted(site)), area_ha, 0.0001)
    return pd.Series({**areas_ha, **given_ha}, dtype=float).reindex(sites)
