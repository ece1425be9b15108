"""Tables to start from: a template, and a probe survey's classes."""

from typing import TYPE_CHECKING

import pandas as pd

from peatsim.i18n import _
from peatsim.land.strata_columns import FIELDS
from peatsim.land.strata_sheet import labelled_sheet, sheet_of
from peatsim.scenario import Scenario
from peatsim.scenario.peat import Peat
from peatsim.spreadsheets import xlsx_bytes

if TYPE_CHECKING:
    from peatsim.field import ProbeSurvey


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
