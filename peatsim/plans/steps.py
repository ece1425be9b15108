"""What each measure of a bundle does to a cohort, and from which year.

A cohort has at most two lives: as it is today, and as the baseline later converts it. A measure
takes a step on each life whose land use it names. So a rule for plantations reaches those still
to be made, and dams in a forest last only until the forest is cleared.
"""

from dataclasses import dataclass, replace

import numpy as np

from peatsim.definitions.arrays import LAND_USE_CODES, Flags, Floats, Integers, among
from peatsim.definitions.land_uses import (
    NAMED_ONLY,
    STANDING_FORESTS,
    USUAL_ROTATION_YEARS,
    WOODED,
    LandUse,
)
from peatsim.plans.cohorts import Cohorts
from peatsim.plans.measures import Bundle, Measure
from peatsim.plans.rows import Rows
from peatsim.plans.settings import Settings
from peatsim.plans.sites import ROTATION_YEARS, Sites, State


@dataclass(frozen=True, eq=False)
class Step(Rows):
    """One measure on one life of each cohort.

    Attributes:
        year: When it starts. It is infinite where the measure changes nothing within the period.
        sets_use: Whether it claims the land use, which is then ``land_use``. On today's land,
            that calls off a conversion that is still to come.
        sets_depth: Whether it claims the water, whose depth it holds between ``least_cm`` and
            ``most_cm``.
        sets_fire: Whether it claims the chance of wildfire, which it cuts to ``most_fire_per_yr``.
        holds_out: Whether it keeps all later measures off this land.
    """

    year: Floats
    sets_use: Flags
    land_use: Integers
    sets_depth: Flags
    least_cm: Floats
    most_cm: Floats
    sets_fire: Flags
    most_fire_per_yr: Floats
    holds_out: Flags


def named_land(measure: Measure, sites: Sites) -> tuple[Flags, Flags]:
    """Which sites the measure is for: as they are today, and once the baseline has converted them.

    Its zones and its share play no part, because those only choose hectares.
    """
    unnamed = set(LandUse) - (set() if measure.from_table else NAMED_ONLY)
    uses, thickness_m = measure.land_uses or unnamed, sites.ground.thickness_m
    fits = thickness_m >= (measure.min_thickness_m or 0)
    fits &= thickness_m < (measure.max_thickness_m or np.inf)
    fits &= sites.is_threatened | (not measure.threatened)
    today = fits & among(sites.today.land_use, uses)
    if measure.from_table:
        # A project in year 1 takes the place of its row's conversion, and a later one follows it.
        today &= sites.project.is_given
        return today & ((sites.project.year == 1) | ~sites.converts), today & sites.converts
    later = fits & among(sites.later.land_use, uses) & (not measure.threatened)
    # Land that merely grows over keeps its dams and its fire guards.
    regrows = among(sites.later.land_use, WOODED) & ~sites.is_threatened & (not measure.land_use)
    return today, sites.converts & (later | today & regrows)


def _start_year(measure: Measure, land: State, age_years: Floats) -> Floats:
    """A crop is felled in the year after its rotation ends. One that is just planted is not."""
    rotation_years = ROTATION_YEARS[land.land_use]
    rotations = np.maximum(np.ceil((age_years + measure.start_year - 1) / rotation_years), 1)
    waits = among(land.land_use, USUAL_ROTATION_YEARS) & measure.at_rotation_end
    return np.where(waits, rotations * rotation_years - age_years + 1, measure.start_year)


def _step(
    measure: Measure, sites: Sites, land: State, named: Flags, year: Floats, settings: Settings
) -> Step:
    """What the measure would do to ``land`` from ``year`` on, if no other measure were there."""
    use, depth_cm, project = measure.land_use, measure.drainage_depth_cm, sites.project
    if use and depth_cm is None:
        depth_cm = settings.usual_depth_cm(use)
    by_table = named & measure.from_table
    names_use = by_table & project.names_use | (use is not None)
    land_use = np.where(by_table, project.land_use, LAND_USE_CODES[use] if use else 0)
    land_use = np.where(names_use, land_use, land.land_use)
    calls_off = sites.converts & (land is sites.today) & (names_use | by_table | measure.keep)
    spares_forest = names_use & among(land_use, STANDING_FORESTS) & (land.cleared_tc_ha > 0)
    sets_use = (land_use != land.land_use) | calls_off | spares_forest & ~sites.converts

    names_depth = by_table & project.names_depth | (depth_cm is not None)
    most_cm = np.where(by_table, project.depth_cm, depth_cm or 0.0)
    most_cm += (1 - sites.rise_share) * np.maximum(land.depth_cm - most_cm, 0) * ~spares_forest
    most_cm = np.where(names_depth, most_cm, np.inf)
    least_cm = np.where(names_depth & (by_table | measure.may_deepen), most_cm, 0)
    sets_depth = land.depth_cm.clip(least_cm, most_cm) != land.depth_cm

    chance = measure.fire_probability_per_yr
    most_fire = np.full(len(land), np.inf if chance is None else chance)
    sets_fire = most_fire < land.fire_per_yr
    acts = named & (sets_use | sets_depth | sets_fire) & (year <= settings.years)
    holds_out = by_table | named & measure.keep & (not measure.threatened)
    year = np.where(acts, year, np.inf)
    return Step(
        year, sets_use, land_use, sets_depth, least_cm, most_cm, sets_fire, most_fire, holds_out
    )


def _giving_way(measure: Measure, step: Step, earlier_steps: list[Step]) -> Step:
    """The step, less the cohorts on which an earlier measure changes the same thing by its year.

    What was done for a crop's water and fire is no bar to replacing that crop at its harvest. A
    table's project shares its land with nothing.
    """
    replaces_crop = measure.at_rotation_end and measure.land_use is not None
    is_taken = np.zeros(len(step), bool)
    for earlier in earlier_steps:
        same = earlier.sets_use & step.sets_use
        if not replaces_crop:
            same |= earlier.sets_depth & step.sets_depth | earlier.sets_fire & step.sets_fire
        is_taken |= earlier.holds_out | same & (earlier.year <= step.year)
        is_taken |= np.isfinite(earlier.year) & measure.from_table
    year = np.where(is_taken, np.inf, step.year)
    return replace(step, year=year, holds_out=step.holds_out & ~is_taken)


def steps_of(
    bundle: Bundle, sites: Sites, cohorts: Cohorts, settings: Settings
) -> tuple[list[Step], list[Step]]:
    """Each measure's step on today's land, and each one's step on the converted land.

    ``sites`` has a row for each cohort.
    """
    on_today: list[Step] = []
    on_later: list[Step] = []
    is_replanted = sites.later.land_use != sites.today.land_use
    later_age_years = np.where(is_replanted, 1 - cohorts.clearing_year, cohorts.age_years)
    for measure, turn_year in zip(bundle, cohorts.turn_year, strict=True):
        lives = (
            (on_today, sites.today, cohorts.age_years, np.ones(1)),
            (on_later, sites.later, later_age_years, cohorts.clearing_year),
        )
        for (steps, land, age_years, first_year), named in zip(
            lives, named_land(measure, sites), strict=True
        ):
            year = _start_year(measure, land, age_years) + turn_year - 1
            if measure.from_table:
                # The engine itself makes each block of a project in year 1 wait for its turn.
                year = np.where(sites.project.year > 1, sites.project.year + turn_year - 1, 1)
            step = _step(measure, sites, land, named, np.maximum(year, first_year), settings)
            steps.append(_giving_way(measure, step, steps))
    return on_today, on_later
