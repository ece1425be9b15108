"""Results as tables for people: translated headings, with their units."""

from typing import Any

import pandas as pd

from peatsim.field.cores.carbon import Evidence
from peatsim.field.cores.survey import CoreSurvey
from peatsim.field.cores.upscaling import AreaStock
from peatsim.field.dipwells.record import DipwellRecord
from peatsim.formatting import percent
from peatsim.i18n import _
from peatsim.scenario import Maturity


def _evidence(keys: "pd.Series[str]") -> "pd.Series[str]":
    labels = {
        joined: ", ".join(Evidence(key).label for key in joined.split("+") if key)
        for joined in keys.unique()
    }
    return keys.map(labels)


def _filled(columns: dict[str, "pd.Series[Any]"]) -> pd.DataFrame:
    """Without the columns that the sheet gave nothing for."""
    frame = pd.DataFrame(columns)
    return frame.loc[:, (frame.notna() & (frame != "")).any()]


def labelled_cores(survey: CoreSurvey) -> pd.DataFrame:
    """An incomplete core's carbon has a column of its own, so that it never passes for a stock."""
    cores = survey.cores
    to_full_depth = pd.Series(survey.settings.depth_cm is None, cores.index)
    margin_tc_ha = cores["warren_margin_tc_ha"]
    return _filled(
        {
            _("Core"): cores["id"],
            _("Site"): cores["site"],
            _("Depth counted (cm)"): cores["depth_cm"],
            _("Carbon stock (t C/ha)"): cores["carbon_tc_ha"].where(cores["complete"]),
            _("Sampled slices only (t C/ha)"): cores["carbon_tc_ha"].mask(cores["complete"]),
            _("The sheet says (t C/ha)"): cores["sheet_tc_ha"].where(to_full_depth),
            _("± from Warren's equation (t C/ha)"): margin_tc_ha.where(margin_tc_ha > 0),
            _("Carbon comes from"): _evidence(cores["evidence"]),
        }
    )


def labelled_layers(layers: pd.DataFrame) -> pd.DataFrame:
    """``layers`` is all or part of ``CoreSurvey.layers``."""
    return _filled(
        {
            _("Core"): layers["core"],
            _("Row"): layers["row"].astype("Int64").mask(layers["evidence"] == Evidence.FILLED),
            _("Top (cm)"): layers["top_cm"],
            _("Bottom (cm)"): layers["bottom_cm"],
            _("Bulk density (g/cm³)"): layers["bulk_density_t_m3"],
            _("Carbon (%)"): layers["carbon_pct"],
            _("t C/ha"): layers["carbon_tc_ha"],
            _("Carbon comes from"): _evidence(layers["evidence"]),
            _("Peat maturity"): layers["maturity"].map({one.value: one.label for one in Maturity}),
            _("Water (g per g of dry peat)"): layers["water_g_g"],
        }
    )


def labelled_sites(mean: AreaStock) -> pd.DataFrame:
    sites = mean.sites
    margin = _("± at {level} (t C/ha)").format(level=percent(mean.confidence))
    return _filled(
        {
            _("Site"): sites["site"],
            _("Complete cores"): sites["cores"],
            _("Carbon stock (t C/ha)"): sites["mean_tc_ha"],
            margin: sites["margin_tc_ha"],
            _("Mapped area (ha)"): sites["area_ha"],
            _("Carbon in all (t)"): sites["total_tc"],
        }
    )


def labelled_wells(record: DipwellRecord) -> pd.DataFrame:
    wells = record.wells
    deep = _("Days deeper than 40 cm (%)") if record.is_dated else _("Deeper than 40 cm (%)")
    return _filled(
        {
            _("Dipwell"): wells["id"],
            _("Days read") if record.is_dated else _("Readings"): wells["days"],
            _("Mean depth below ground (cm)"): wells["mean_depth_cm"],
            deep: 100 * wells["share_deeper_than_40_cm"],
            _("Shallowest (cm)"): wells["shallowest_cm"],
            _("Deepest (cm)"): wells["deepest_cm"],
        }
    )
