"""Tables to start from: an invented landscape, a template, and a probe survey's classes."""

from typing import TYPE_CHECKING

import pandas as pd

from peatsim.i18n import N_, _
from peatsim.land.strata_columns import FIELDS, MAIN_KEYS
from peatsim.land.strata_sheet import labelled_sheet, sheet_of
from peatsim.scenario import Scenario
from peatsim.scenario.peat import Peat
from peatsim.spreadsheets import xlsx_bytes

if TYPE_CHECKING:
    from peatsim.field import ProbeSurvey

EXAMPLE_TITLE = N_("An invented landscape, for practice. Do not cite.")
EXAMPLE_SETTINGS = {"forest_loss_pct_yr": 1.0}
_EXAMPLE_KEYS = (*MAIN_KEYS, "vegetation_age_years", "fire_probability_per_yr")
_RESTORED = "restored_forest"
_EXAMPLE = (
    (N_("Dome forest"), 14000, "7.5", "forest", 0, 0, None, None, None, None, None),
    (N_("Logged forest"), 9000, "5.5", "drained_forest", 45, 15, None, 10, 1, None, 0.022),
    (N_("Burnt shrub"), 7500, "300-500 cm", "shrub", 65, 25, _RESTORED, 10, 1, 20, 0.036),
    (N_("Coastal shrub"), 3000, "50-100 cm", "shrub", 40, 30, _RESTORED, 10, 2, 20, 0.036),
    (N_("Palm estate"), 8000, "4.2", "oil_palm", 75, 15, None, 40, 1, 15, None),
    (N_("Village palms"), 3500, "100-200 cm", "oil_palm", 60, 12, "sago", 20, 5, 12, None),
    (N_("Pulpwood"), 6000, "6", "acacia", 80, 18, _RESTORED, 10, 3, 18, None),
    (N_("Vegetable fields"), 1500, "100-200 cm", "cropland", 50, 30, "paddy", 10, 1, 1, None),
)


def example_sheet() -> pd.DataFrame:
    rows = [(_(name), *values) for name, *values in _EXAMPLE]
    return sheet_of(pd.DataFrame(rows, columns=list(_EXAMPLE_KEYS)))


def column_help(key: str) -> str:
    own = {
        "name": _("Any text. If empty, the row's number."),
        "area_ha": _("Needed."),
        "thickness_m": _("Needed. Metres, or a class such as 100-200 cm or >300 cm."),
        "land_use": _("Needed. The land use without a project."),
        "drainage_depth_cm": _(
            "Mean depth of the water table; 0 if undrained. If empty, the land use's usual depth."
        ),
        "drained_years_ago": _(
            "0 if drainage has yet to start. If empty, 15, unless the land is being cleared."
        ),
        "project_land_use": _("If empty, the land use stays the same."),
        "project_drainage_depth_cm": _("The new drainage depth. If empty, it stays the same."),
        "project_year": _("The year of the period in which the project starts. If empty, 1."),
        "converted_land_use": _(
            "What the land would become with no project, from year 1. Forest or shrub with no"
            " project of its own is then kept as it is."
        ),
        "converted_drainage_depth_cm": _("If empty, the usual depth of the new land use."),
        "conversion_years": _(
            "What happens in year 1 is spread over so many years. If empty, the value set for the"
            " whole landscape."
        ),
        "project_years": _("The same for a project that starts in year 1, if its pace differs."),
        "vegetation_age_years": _(
            "If empty, a plantation has all ages, and other plants are full-grown."
        ),
        "maturity": _("If empty, hemic."),
        "fire_probability_per_yr": _("If empty, the value set for the whole landscape."),
        "vegetation_cleared_tc_ha": _("In year 1, unless the project keeps the forest."),
        "height_above_drainage_base_m": _("If empty, the land can always be drained."),
        "restoration_usd_ha": _("If empty, the value set for the whole landscape."),
        "depth_error_cm": _("Of a drainage depth that wells measured. If empty, it is not known."),
        "bulk_density_t_m3": _("Of the peat, as cores measured it. If empty, by its maturity."),
        "carbon_pct": _("Of the peat, as cores measured it. If empty, by its maturity."),
    }
    return own[key]


def template_xlsx() -> bytes:
    """An empty sheet to fill, and a guide to its columns."""
    fields = FIELDS.values()
    guide = {
        _("Heading"): [field.title for field in fields],
        _("What to write"): list(map(column_help, FIELDS)),
        _("Values that will do"): [
            ", ".join(one.label for one in field.item.choices)
            or (field.item.accepted if field.item.spec else "")
            for field in fields
        ],
    }
    empty = labelled_sheet(sheet_of(pd.DataFrame()))
    return xlsx_bytes({_("Strata"): empty, _("Guide"): pd.DataFrame(guide)})


def probe_sheet(survey: "ProbeSurvey", like: Scenario) -> pd.DataFrame:
    """A stratum for each thickness class, at its mapped mean. The rest comes from a scenario."""
    classes = survey.classes
    thinnest_m = Peat.specs()["thickness_m"].low
    rows = classes.loc[classes["thickness_m"] >= thinnest_m, ["name", "area_ha", "thickness_m"]]
    return sheet_of(
        rows.round({"area_ha": 2, "thickness_m": 3}).assign(
            land_use=like.land_use.value,
            drainage_depth_cm=like.drainage_depth_cm,
            # A 0 would claim that the surveyed land has no canals to block.
            drained_years_ago=like.peat.drained_years_ago or None,
        )
    )
