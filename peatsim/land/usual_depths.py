"""The drainage depth of a stratum whose table or map gives none."""

from collections.abc import Mapping
from typing import Annotated, Any

import pandas as pd
from pydantic import create_model

from peatsim.definitions.provenance import Status
from peatsim.definitions.spec import CM, Section, Spec
from peatsim.formatting import plain, significant
from peatsim.i18n import N_, _
from peatsim.scenario import LandUse
from peatsim.scenario.timeline import DRAINAGE_DEPTH

PREFIX = "usual_depth_cm."
# A depth's column, with that of its land use and the one that marks it as assumed.
USUAL_COLUMNS = {
    "drainage_depth_cm": ("land_use", "depth_is_usual"),
    "project_drainage_depth_cm": ("project_land_use", "project_depth_is_usual"),
    "converted_drainage_depth_cm": ("converted_land_use", "converted_depth_is_usual"),
}


def _field(use: LandUse) -> Any:
    spec = Spec(
        use.row.label,
        CM,
        DRAINAGE_DEPTH.low,
        DRAINAGE_DEPTH.high,
        N_("The drainage depth of strata under this land use that give none of their own."),
        N_("Usual drainage depth"),
        Status.ASSUMPTION,
    )
    return Annotated[float, spec], float(use.row.usual_depth_cm)


UsualDepths: type[Section] = create_model(
    "UsualDepths", __base__=Section, **{PREFIX + use.value: _field(use) for use in LandUse}
)


def marked(frame: pd.DataFrame) -> pd.DataFrame:
    """Where today's depth is assumed, so is that of a project which changes the land use.

    Land that the baseline converts is drained for its new use, whatever its depth today.
    """
    unknown = frame["drainage_depth_cm"].isna()
    changes = (frame["project_land_use"] != "") & (frame["project_land_use"] != frame["land_use"])
    converted = frame["converted_land_use"]
    converts = (converted != "") & (converted != frame["land_use"])
    return frame.assign(
        depth_is_usual=unknown,
        project_depth_is_usual=unknown & changes & frame["project_drainage_depth_cm"].isna(),
        converted_depth_is_usual=converts & frame["converted_drainage_depth_cm"].isna(),
    )


def filled(frame: pd.DataFrame, depths: Section | None) -> pd.DataFrame:
    """The marked depths set to the usual ones, or emptied again if there are none."""
    by_use: Mapping[str, float] = {key.removeprefix(PREFIX): cm for key, cm in depths or ()}
    return frame.assign(
        **{
            key: frame[key].mask(frame[mark], frame[use].map(by_use).astype(float))
            for key, (use, mark) in USUAL_COLUMNS.items()
        }
    )


def in_use(frame: pd.DataFrame) -> dict[LandUse, float]:
    """The usual depths that these strata take."""
    found: dict[Any, float] = {}
    for key, (use, mark) in USUAL_COLUMNS.items():
        found |= frame[frame[mark]].groupby(use)[key].first().to_dict()
    return {use: found[use.value] for use in LandUse if use.value in found}


def usual_depth_notices(frame: pd.DataFrame) -> list[str]:
    depths_cm = in_use(frame)
    # That intact forest is undrained goes without saying.
    if depths_cm in ({}, {LandUse.FOREST: 0}):
        return []
    wording = _(
        "No drainage depth is given for {area} ha, so each land use has its usual one: {depths}."
        " These are our assumptions, unless you have set them."
    )
    assumed = frame["depth_is_usual"] | frame["converted_depth_is_usual"]
    return [
        wording.format(
            area=significant(frame["area_ha"][assumed].sum()),
            depths="; ".join(
                f"{use.label.lower()} {plain(cm)} cm" for use, cm in depths_cm.items()
            ),
        )
    ]
