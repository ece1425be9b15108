"""What happens to each cohort from year to year, and the same as the engine's input."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import Flags, Floats, among
from peatsim.definitions.land_uses import STANDING_FORESTS, USUAL_ROTATION_YEARS, LandUse
from peatsim.model.column import new_column
from peatsim.model.scenario_arrays import ScenarioArrays, arrays_of
from peatsim.plans.cohorts import Cohorts
from peatsim.plans.measures import Bundle
from peatsim.plans.rows import Rows
from peatsim.plans.settings import Settings
from peatsim.plans.sites import Ground, Sites, State
from peatsim.plans.steps import Step, steps_of
from peatsim.scenario import Scenario

# A scenario's name for each field of ``State``.
_SCENARIO_KEYS = (
    *("land_use", "drainage_depth_cm", "fire_probability_per_yr", "drains_maintained"),
    "vegetation_cleared_tc_ha",
)


@dataclass(frozen=True, eq=False)
class Timelines(Rows):
    """All that the engine needs to know of each cohort. Equal rows give equal results.

    Attributes:
        start: The land as it is given, before anything changes it.
        years: (event, cohort): year 1, then each later year in which something changes. A cohort
            with fewer events repeats its last.
        states: (event, cohort): the land from each of those years on.
        opening_year: What happens in year 1 waits until this year.
    """

    ground: Ground
    start: State
    years: Floats
    states: State
    opening_year: Floats


class Course(NamedTuple):
    """How a bundle of measures plays out on each cohort.

    Attributes:
        conversion_year: When the baseline's conversion comes. It is infinite if there is none, or
            a measure calls it off.
        acts_today: (measure, cohort): whether the measure changes today's land within the period.
        acts_later: The same for the land that the baseline makes of it.
    """

    on_today: list[Step]
    on_later: list[Step]
    conversion_year: Floats
    acts_today: Flags
    acts_later: Flags


def course_of(bundle: Bundle, sites: Sites, cohorts: Cohorts, settings: Settings) -> Course:
    """Which steps of the measures take effect. ``sites`` has a row for each cohort."""
    on_today, on_later = steps_of(bundle, sites, cohorts, settings)
    conversion_year = np.where(sites.converts, cohorts.clearing_year, np.inf)
    for step in on_today:
        conversion_year[step.sets_use & (step.year <= conversion_year)] = np.inf
    today_years, later_years = (
        np.reshape([step.year for step in steps], (len(bundle), len(sites)))
        for steps in (on_today, on_later)
    )
    acts_later = np.isfinite(later_years) & np.isfinite(conversion_year)
    return Course(on_today, on_later, conversion_year, today_years < conversion_year, acts_later)


def _states_in(years: Floats, sites: Sites, course: Course) -> State:
    """(event, cohort): the baseline's land in those years, under the steps that hold by then."""
    is_converted = years >= course.conversion_year
    state = State.combined(lambda *both: np.where(is_converted, *both), sites.later, sites.today)
    holding = [
        (step, (years >= step.year) & (is_converted == is_later))
        for pair in zip(course.on_today, course.on_later, strict=True)
        for is_later, step in enumerate(pair)
    ]
    land_use, depth_cm, most_fire = state.land_use, state.depth_cm, np.full(years.shape, np.inf)
    cleared_tc_ha = state.cleared_tc_ha
    # An earlier measure has the last word.
    for step, holds in reversed(holding):
        land_use = np.where(holds & step.sets_use, step.land_use, land_use)
        depth_cm = np.where(holds, depth_cm.clip(step.least_cm, step.most_cm), depth_cm)
        most_fire = np.where(holds, np.minimum(most_fire, step.most_fire_per_yr), most_fire)
        spares = step.sets_use & (step.year == 1) & among(step.land_use, STANDING_FORESTS)
        cleared_tc_ha = cleared_tc_ha * ~(holds & spares)
    state = sites.conditions.after(state, land_use)
    fire_per_yr = np.minimum(state.fire_per_yr, most_fire)
    return replace(state, depth_cm=depth_cm, fire_per_yr=fire_per_yr, cleared_tc_ha=cleared_tc_ha)


def _start(sites: Sites, first: State) -> State:
    """Forest that is spared in year 1 is never cleared, and new drains are dug less deep."""
    today = sites.today
    is_spared = first.cleared_tc_ha < today.cleared_tc_ha
    return replace(
        today,
        land_use=np.where(is_spared, first.land_use, today.land_use),
        depth_cm=np.where(
            sites.is_undug, np.minimum(first.depth_cm, today.depth_cm), today.depth_cm
        ),
        cleared_tc_ha=today.cleared_tc_ha * ~is_spared,
    )


def timelines_of(sites: Sites, course: Course, opening_year: Floats) -> Timelines:
    """The events of each cohort in the order of their years. ``sites`` has a row for each."""
    step_years = [step.year for step in course.on_today + course.on_later]
    years = np.array([np.ones(len(sites)), course.conversion_year, *step_years])
    years = np.sort(np.where(np.isfinite(years), years, 1), axis=0)
    states = _states_in(years, sites, course)
    changes = np.any([array[1:] != array[:-1] for array in states.arrays()], axis=0)
    is_event = np.vstack([np.ones(len(sites), bool), changes])
    counts = is_event.sum(axis=0)
    places = np.minimum(np.arange(counts.max(initial=1))[:, None], counts - 1)
    events = np.take_along_axis(np.argsort(~is_event, axis=0, kind="stable"), places, axis=0)
    states = State.combined(lambda array: np.take_along_axis(array, events, axis=0), states)
    start = _start(sites, State.combined(lambda array: array[0], states))
    return Timelines(
        sites.ground, start, np.take_along_axis(years, events, 0), states, opening_year
    )


def engine_input(timelines: Timelines, scenario: Scenario) -> ScenarioArrays:
    """A scenario for each timeline. They take their method and all else from ``scenario``."""
    ground, start, usual = timelines.ground, timelines.start, arrays_of([scenario])
    rotations = np.array(
        [USUAL_ROTATION_YEARS.get(use, scenario.rotation_years) for use in LandUse]
    )
    given = {
        **dict(zip(_SCENARIO_KEYS, start.arrays(), strict=True)),
        "rotation_years": rotations[start.land_use],
        "vegetation_age_years": ground.age_years,
        "height_above_drainage_base_m": ground.height_m,
        "peat.drained_years_ago": ground.drained_years,
    }
    # To the engine, NaN in a change leaves a value as it was.
    changes = {
        key: np.where(states != np.vstack([first, states[:-1]]), states, np.nan)
        for key, first, states in zip(
            _SCENARIO_KEYS, start.arrays(), timelines.states.arrays(), strict=True
        )
    }
    is_event = ~np.isnan(list(changes.values())).all(axis=0)
    changes["year"] = np.where(is_event, timelines.years, np.nan)
    changes["rotation_years"] = np.full(is_event.shape, np.nan)
    turns = np.arange(1, timelines.opening_year.max() + 1)[:, None]
    return replace(
        usual,
        column=new_column(
            100 * ground.thickness_m[None], ground.bulk_density_t_m3, ground.carbon_pct
        ),
        start=usual.start | {key: values.astype(float) for key, values in given.items()},
        changes=changes,
        shares=(turns == timelines.opening_year).astype(float),
    )
