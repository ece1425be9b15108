"""One topic of a mapped landscape, year by year: the viewer's data, and its meaning."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim import __version__
from peatsim.charts.base import Json
from peatsim.charts.maps.atlas import Atlas
from peatsim.charts.maps.ground import parcels_on_map
from peatsim.charts.maps.packing import packed_array, packed_json
from peatsim.charts.maps.shading import Shading
from peatsim.charts.maps.topics import TOPICS, Steps
from peatsim.definitions.arrays import Integers
from peatsim.formatting import number, plain, separators
from peatsim.i18n import _
from peatsim.land.maps.strata_map import MAP_SCOPE, StrataMap
from peatsim.plans.plan_words import period_text
from peatsim.plans.study import Study
from peatsim.simulation.result_words import method_text

# Years × parcels for one panel. Past this, the slider moves several years at a step.
_MOST_VALUES = 600_000
# As in sheet.js: a stratum of the map that the table has since lost.
_NO_CLASS = 255


@dataclass(frozen=True)
class MapPicture:
    """``data`` is what the scripts take, with ``ground``. All text in it is plain."""

    title: str
    meaning: str
    ground: Json
    data: Json


def _years_shown(first: int, last: int, strata: int) -> list[int]:
    """
    >>> _years_shown(0, 3, 10), _years_shown(1, 50, 100_000)
    ([0, 1, 2, 3], [1, 10, 20, 30, 40, 50])
    """
    least = math.ceil(last * strata / _MOST_VALUES)
    stride = next((size for size in (1, 2, 5, 10, 25) if size >= least), 50)
    return sorted({first, *range(stride, last, stride), last})


def _words() -> Json:
    return {
        "play": _("Play"),
        "pause": _("Pause"),
        "year": _("Year"),
        "zoomIn": _("Zoom in"),
        "zoomOut": _("Zoom out"),
        "save": _("Save as a poster"),
        "fullScreen": _("Full screen"),
        "north": _("North")[0],
        "leftOut": _("Not peat, or left out"),
        "zones": _("Zones"),
    }


def _notes(land: StrataMap, study: Study) -> list[str]:
    scenario = study.settings.scenario
    method = method_text(scenario)
    if rise_mm_yr := scenario.sea_level_rise_mm_yr:
        method += " " + _("The sea rises {rise} mm a year.").format(rise=plain(rise_mm_yr))
    cells = _("Cells of {size} m.").format(size=plain(round(land.grid.cell_size_m, 1)))
    about = _("Screening estimates, after Agus et al. 2011.")
    return [_(MAP_SCOPE), f"{method} {cells} {about} peatsim {__version__}"]


def steps_of(topic: str, study: Study) -> Steps:
    """The stops of the year slider."""
    first_year, has_mean = TOPICS[topic].first_year, TOPICS[topic].has_mean
    if first_year is None:
        return [None]
    years = _years_shown(first_year, study.settings.years, len(study.simulation.parcels.area_ha))
    return [*years, None] if has_mean else years


def _step_label(topic: str, study: Study, year: int | None) -> str:
    settings = study.settings
    if year is not None and settings.programme.first_year is None:
        return _("Year {year}").format(year=year)
    if year is not None:
        return str(settings.calendar_year(year)) if year else _("Today")
    mean = _("Mean of {period}").format(period=period_text(settings))
    return mean if TOPICS[topic].has_mean else ""


def _strata_on_map(land: StrataMap, study: Study) -> Integers:
    """For each piece of the map, the place of its stratum in the study, or -1 if that is gone."""
    return study.simulation.strata.frame.index.get_indexer(pd.Index(land.zone_shares["row"]))


def _listed(values: Sequence[object], places: Integers) -> list[object]:
    return [values[place] if place >= 0 else None for place in places.tolist()]


def colouring(land: StrataMap, study: Study, shading: Shading) -> Json:
    """The part of a picture's data that says how each piece of the map is coloured, and why."""
    is_by_parcel = shading.is_by_parcel
    columns = parcels_on_map(study.simulation) if is_by_parcel else _strata_on_map(land, study)

    def by_place(values: NDArray[Any], kind: type, if_missing: int) -> Json:
        return packed_array(np.where(columns < 0, if_missing, values[:, columns]).astype(kind, "C"))

    panels = [
        {
            "title": panel.title,
            "readings": panel.readings,
            "classes": by_place(panel.classes, np.uint8, _NO_CLASS),
            "remarks": panel.remarks and packed_json(_listed(panel.remarks, columns)),
            "values": None
            if panel.values is None
            else by_place(np.rint(panel.values * 10**shading.decimals), np.int32, 0),
        }
        for panel in shading.panels
    ]
    classes = [shade._asdict() for shade in shading.shades]
    return {"meaning": shading.meaning, "classes": classes, "panels": panels}


def map_picture(atlas: Atlas, study: Study, topic: str, steps: Steps = ()) -> MapPicture:
    """With no ``steps``, it has all of the topic's.

    The study's strata are those of the maps by row number, though some may be missing.
    """
    land, ground = atlas.land, atlas.ground
    simulation, pieces, steps = study.simulation, land.zone_shares, steps or steps_of(topic, study)
    shading, strata = TOPICS[topic].shading(study, steps), _strata_on_map(land, study)
    areas_ha = (simulation.area_ha[strata] * pieces["share"]).round(2)
    areas = (f"{number(area_ha, 0 if area_ha >= 10 else 2)} ha" for area_ha in areas_ha)
    names = _listed(simulation.strata.names.tolist(), strata)
    data = {
        "groundId": ground["id"],
        "fileName": f"map-{topic.replace('_', '-')}",
        "title": shading.title,
        "subtitle": atlas.origin,
        **colouring(land, study, shading),
        "notes": _notes(land, study),
        "steps": [{"year": one, "label": _step_label(topic, study, one)} for one in steps],
        "stripeScale": shading.stripe_scale,
        "ticks": list(map(plain, shading.breaks)),
        "legend": shading.legend,
        "unit": shading.unit,
        "decimals": shading.decimals,
        "separators": separators(),
        "strata": packed_json(
            [name and (name, area) for name, area in zip(names, areas, strict=True)]
        ),
        "lacksStrata": bool((strata < 0).any()),
        "words": _words(),
    }
    return MapPicture(shading.title, shading.meaning, ground, data)
