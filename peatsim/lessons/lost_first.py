"""Which land is lost first: the invented dome, with no project."""

from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peatsim.charts.maps import Atlas, dome_atlas, map_picture
from peatsim.formatting import number, percent, plain, significant
from peatsim.i18n import N_, _, current_language
from peatsim.land.dome import SEA_RISE_MM_YR
from peatsim.lessons.lesson import Explanation, Lesson, Lever, Question, View
from peatsim.plans.futures import mostly
from peatsim.plans.measures import Plan
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.reading.geodata.grid import Classes
from peatsim.scenario import LandUse, Method, changed

_YEARS = 100
# A land use counts as lost once this much of it is too low to drain, or flooded.
_LOST_SHARE = 0.5
_OF_A_CASE = ("area_ha", "land_use", "drainage_depth_cm", "height_above_drainage_base_m")
_CHOICES = {
    LandUse.ACACIA: N_("The acacia, which is drained deepest"),
    LandUse.RUBBER: N_("The rubber, on the thinnest peat"),
    LandUse.OIL_PALM: N_("The oil palm, by the coast"),
    LandUse.SHRUB: N_("The shrub, on the dome's flank"),
}


@cache
def _dome_in(language: str) -> tuple[Atlas, Study]:
    """The land uses are outlined and named, in place of the villages."""
    atlas = dome_atlas()
    names, places = np.unique(atlas.land.covers, return_inverse=True)
    covers = Classes(np.append(places, -1)[atlas.land.stratum], tuple(names.tolist()))
    values = {
        "method": Method.HOOIJER_2012,
        "years": _YEARS,
        "sea_level_rise_mm_yr": SEA_RISE_MM_YR,
    }
    settings = Settings().changed(values)
    study = Study(Simulation(atlas.land.strata, settings, atlas.land), (Plan(),), settings)
    return replace(atlas, land=replace(atlas.land, zones=covers)), study


def _landscape() -> Simulation:
    return _dome_in(current_language())[1].simulation


def _mean(use: LandUse, values: Any) -> NDArray[Any]:
    """Over that land use's hectares. ``values`` end in a stratum axis."""
    frame = _landscape().strata.frame
    weights = frame["area_ha"] * (frame["land_use"] == use.value)
    return np.asarray(np.average(values, axis=-1, weights=weights))


def _lost_share(use: LandUse) -> NDArray[Any]:
    """By year, from 0."""
    baseline = _landscape().baseline.future
    return _mean(use, mostly(baseline.undrainable_share) | mostly(baseline.flooded_share))


def _lost_year(use: LandUse) -> float:
    years = np.flatnonzero(_lost_share(use) >= _LOST_SHARE)
    return float(years[0]) if len(years) else np.inf


def _first_lost() -> LandUse:
    return min(_CHOICES, key=_lost_year)


def _question() -> Question:
    story = _(
        "An invented peat dome of {area} ha lies on a coast where the sea rises {rise} mm a year."
        " Land is lost to its use when it is too low to drain."
    )
    return Question(
        story.format(area=significant(_landscape().area_ha.sum(), 2), rise=plain(SEA_RISE_MM_YR)),
        _("Which land is the first to lose half its area?"),
        [_(choice) for choice in _CHOICES.values()],
        list(_CHOICES).index(_first_lost()),
    )


def _view(year: int) -> View:
    atlas, study = _dome_in(current_language())
    frame = study.simulation.strata.frame
    # The case to explore is the largest stratum of the land use that is lost first.
    largest = frame.iloc[(frame["area_ha"] * (frame["land_use"] == _first_lost().value)).argmax()]
    case = {key: largest[key] for key in _OF_A_CASE} | {"peat.thickness_m": largest["thickness_m"]}
    case["peat.drained_years_ago"] = study.settings.usual_ages.usual_drained_years
    readings = {
        _("{use} lost").format(use=use.label): percent(_lost_share(use)[year]) for use in _CHOICES
    }
    picture = map_picture(atlas, study, "flooding", [year])
    return View(changed(study.settings.scenario, case), readings, picture)


def _explanation(_year: int) -> Explanation:
    landscape, first = _landscape(), _first_lost()
    year, lowering_cm = int(_lost_year(first)), landscape.baseline.future.lowering_cm
    fastest = max(_CHOICES, key=lambda use: float(_mean(use, lowering_cm[year])))

    def story(wording: str, use: LandUse) -> str:
        heights_m = landscape.strata.frame["height_above_drainage_base_m"]
        return wording.format(
            use=use.label.lower(),
            height=number(float(_mean(use, heights_m)), 1),
            sunk=number(float(_mean(use, lowering_cm[year]))),
            lost=percent(_lost_share(use)[year]),
        )

    lowest = _(
        "Height decides. On average the {use} starts only {height} m above the drainage base, and"
        " by then it has sunk {sunk} cm."
    )
    highest = _(
        "The {use} sinks fastest, {sunk} cm by then. But it starts {height} m above the base, so"
        " {lost} of it is lost. Strata do not share water here: a real dome drains as one."
    )
    return Explanation(
        _("Half the {use} is lost by year {year}.").format(use=first.label.lower(), year=year),
        [story(lowest, first), story(highest, fastest)],
        _("Would you rewet the land that emits most, or the land that is lost first?"),
    )


LESSON = Lesson(
    N_("Which land is lost first?"),
    ("drainage_base", "drainage_depth", "subsidence", "stratum"),
    Lever(
        N_("Year"),
        N_("Let the years pass: slide to year {goal}."),
        low=0,
        high=_YEARS,
        step=5,
        start=0,
        goal=30,
    ),
    _question,
    _view,
    _explanation,
)
