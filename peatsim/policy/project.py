"""A project is its baseline plus what it changes.

Both are whole scenarios. An input that they share belongs to the baseline, and one that differs is
the project's own, from the year in which it first differs. ``following`` puts a project on a new
baseline, and ``decided`` gives it new decisions. The page and "What it rests on" both use these.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from peatsim.definitions.land_uses import (
    CROPS,
    USUAL_ROTATION_YEARS,
    WOODED,
)
from peatsim.model.schedule import waiting_land
from peatsim.policy.site import on_site_of
from peatsim.scenario import Change, Fire, Scenario, changed
from peatsim.scenario.conversion import NEVER_YEAR
from peatsim.scenario.validation import SCENARIO_INPUTS, value_of

# One input's values, by the year in which each is set. Year 0 is the start.
Timeline: TypeAlias = dict[int, Any]

USE, DEPTH, FIRE_RISK = "land_use", "drainage_depth_cm", "fire_probability_per_yr"
_ROTATION, _CLEARED = "rotation_years", "vegetation_cleared_tc_ha"
TIMED_KEYS = tuple(key for key in Change.model_fields if key != "year")
_ALL_AT_ONCE = {"conversion_years": 1, "conversion_shares": (), "conversion_pct_yr": None}
_PLAIN_KEYS = [
    key
    for key in SCENARIO_INPUTS
    if key not in ("name", "fires", "changes", *TIMED_KEYS, *_ALL_AT_ONCE)
    and not key.startswith("peat.")
]


def timeline(scenario: Scenario, key: str) -> Timeline:
    later = {
        change.year: getattr(change, key) for change in scenario.changes if key in change.settings
    }
    return {0: getattr(scenario, key), **later}


def value_in(values: Timeline, year: int) -> Any:
    return values[max(set_in for set_in in values if set_in <= year)]


def with_timelines(scenario: Scenario, timelines: Mapping[str, Timeline]) -> Scenario:
    """A copy in which these inputs take these values, with one change for each year."""
    rows: dict[int, dict[str, Any]] = {}
    for key in TIMED_KEYS:
        for year, value in (timelines.get(key) or timeline(scenario, key)).items():
            rows.setdefault(year, {})[key] = value
    start = rows.pop(0)
    changes = tuple(Change(year=year, **rows[year]) for year in sorted(rows))
    return scenario.model_copy(update={**start, "changes": changes})


def _spliced(before: Timeline, after: Timeline, year: int) -> Timeline:
    earlier = {set_in: value for set_in, value in before.items() if set_in < year}
    return earlier | {set_in: value for set_in, value in after.items() if set_in >= year}


def own_years(baseline: Scenario, project: Scenario) -> dict[str, int]:
    """For each input that differs: the year from which it is the project's own.

    A project that leaves out a change of the baseline keeps its land as it is, and does so from
    the last value that the two share, whenever that change is to come.
    """
    found = {}
    for key in TIMED_KEYS:
        theirs, ours = timeline(baseline, key), timeline(project, key)
        if years := [year for year in theirs | ours if theirs.get(year) != ours.get(year)]:
            last_set = max(year for year in ours if year <= min(years))
            found[key] = last_set + (last_set < min(years))
    return found


class Act(NamedTuple):
    """What a project does first: the year, and the inputs that it sets then, by their keys."""

    year: int
    settings: dict[str, Any]


def act_of(baseline: Scenario, project: Scenario) -> Act:
    """
    >>> from peatsim import load_scenario
    >>> act = act_of(load_scenario("degraded"), load_scenario("rewetting"))
    >>> act.year, act.settings["drainage_depth_cm"]
    (3, 10.0)
    """
    own = {
        key: max(year, 1) for key, year in own_years(baseline, project).items() if key != _CLEARED
    }
    year = min([own[key] for key in (USE, DEPTH) if key in own] or own.values(), default=1)
    return Act(
        year, {key: value_in(timeline(project, key), year) for key in own if own[key] == year}
    )


def converts(scenario: Scenario) -> bool:
    """Whether its first year clears the land, or puts it to a new use."""
    use, cover = value_in(timeline(scenario, USE), 1), scenario.land_use_before or scenario.land_use
    is_unplanted = not (scenario.vegetation_age_years or scenario.peat.drained_years_ago)
    is_new = use is not cover and (use not in WOODED or cover is not scenario.land_use)
    is_new |= is_unplanted and scenario.land_use in CROPS
    return is_new or scenario.vegetation_cleared_tc_ha > 0


def stopped(baseline: Scenario, year: int = 1) -> Scenario:
    """The baseline, with the land that it has not converted before this year left as it stands."""
    if not converts(baseline):
        return baseline
    use, depth_cm = waiting_land(baseline)
    if year > 1:
        done = baseline.yearly_shares[: year - 1]
        if done == baseline.yearly_shares:
            return baseline
        # Changes only reach land whose turn has come, but a turn also brings what year 1 burns
        # or is typed to clear. So the rest has its turn now only if that harms nothing.
        harms = baseline.vegetation_cleared_tc_ha or any(fire.year == 1 for fire in baseline.fires)
        turn = year if depth_cm and not harms else NEVER_YEAR
        shares = (*done, *[0.0] * (turn - year), 1 - sum(done))
        return baseline.model_copy(update={**_ALL_AT_ONCE, "conversion_shares": shares})
    rotation_years = USUAL_ROTATION_YEARS.get(use, baseline.rotation_years)
    standing: dict[str, Timeline] = {
        USE: {0: use},
        DEPTH: {0: depth_cm},
        _ROTATION: {0: rotation_years},
    }
    left = with_timelines(on_site_of(baseline, baseline), standing | {_CLEARED: {0: 0.0}})
    fires = tuple(fire for fire in baseline.fires if fire.year > 1)
    return left.model_copy(update={**_ALL_AT_ONCE, "land_use_before": None, "fires": fires})


def _stop_year(baseline: Scenario, project: Scenario) -> int | None:
    """The year in which a project ends the baseline's conversion, if it would end one."""
    year = own_years(baseline, project).get(USE)
    if year is None or year <= 1:
        return None if year is None or converts(project) else 1
    goes_on = baseline.is_phased and project.yearly_shares == baseline.yearly_shares
    return year if value_in(timeline(project, USE), year) in WOODED and not goes_on else None


def built_on(baseline: Scenario, project: Scenario) -> Scenario:
    """The land that a project changes: the baseline's, or what stands in a conversion's way."""
    year = _stop_year(baseline, project)
    return stopped(baseline, year) if year else baseline


def _no_worse(
    ours: Timeline, old: Timeline, new: Timeline, moved: Timeline, first: int
) -> Timeline:
    """A project that was to raise the water, or to fight fire, never undoes a better baseline."""
    limited = dict(moved)
    for year in sorted(year for year in moved | new if year >= first):
        value = value_in(moved, year)
        if value_in(ours, year) <= value_in(old, year):
            value = min(value, value_in(new, year))
        if value != value_in(limited, year):
            limited[year] = value
    return limited


def _fires_on(project: Scenario, baseline: Scenario) -> tuple[Fire, ...]:
    """Those of the baseline's set fires that reach a project: peat that it keeps wet is spared."""
    depths_cm, wet_cm = timeline(project, DEPTH), project.parameters.wet_depth_cm
    first = max(own_years(baseline, project).get(DEPTH, NEVER_YEAR), 1 + converts(project))
    return tuple(
        fire
        for fire in baseline.fires
        if fire.year < first or value_in(depths_cm, fire.year) >= wet_cm
    )


def _moved(
    project: Scenario, old: Scenario, new: Scenario, timelines: Mapping[str, Timeline]
) -> Scenario:
    """The project with these timelines. In all else that it shares, it follows the baseline."""
    shared = {
        key: value_of(new, key)
        for key in _PLAIN_KEYS
        if value_of(project, key) == value_of(old, key) != value_of(new, key)
    }
    moved = with_timelines(changed(project, shared), timelines)
    if project.fires in (unspared := _fires_on(project, old), old.fires):
        fires = _fires_on(moved, new) if project.fires == unspared else new.fires
        moved = moved.model_copy(update={"fires": fires})
    # The pace of the baseline's clearing is not that of the project's own work in year 1.
    shares_pace = act_of(new, moved).year > 1 or converts(moved) or moved.changes == new.changes
    if project.yearly_shares == old.yearly_shares and (shares_pace or converts(old)):
        pace = {key: getattr(new, key) for key in _ALL_AT_ONCE} if shares_pace else _ALL_AT_ONCE
        moved = moved.model_copy(update=pace)
    return on_site_of(new, moved)


def following(project: Scenario, old: Scenario, new: Scenario) -> Scenario:
    """A project that was made on the ``old`` baseline, as it stands on the ``new`` one.

    >>> from peatsim import load_scenario
    >>> old, project = load_scenario("degraded"), load_scenario("rewetting")
    >>> timeline(following(project, old, changed(old, {DEPTH: 50})), DEPTH)
    {0: 50.0, 3: 10.0}
    """
    if year := _stop_year(old, project):
        old, new = stopped(old, year), stopped(new, year)
    own, timelines = own_years(old, project), {}
    if USE in own:
        # What the baseline does later for its own crop does not reach another land use.
        later = max(own[USE], 1)
        for key, year in {_ROTATION: own[USE], DEPTH: later, _CLEARED: later}.items():
            own[key] = min(own.get(key, year), year)
    for key in TIMED_KEYS:
        ours, was, now = (timeline(side, key) for side in (project, old, new))
        timelines[key] = _spliced(now, ours, own.get(key, NEVER_YEAR))
        if key in own and key in (DEPTH, FIRE_RISK):
            timelines[key] = _no_worse(ours, was, now, timelines[key], own[key])
    moved = _moved(project, old, new, timelines)
    # An act in year 1 takes another form on land that is converted in that year.
    is_recast = converts(new) and not converts(old) and own.keys() & {USE, DEPTH}
    return decided(new, moved, {}) if is_recast else moved


def decided(baseline: Scenario, project: Scenario, values: Mapping[str, Any]) -> Scenario:
    """The project with a new first act. What it does in later years stays.

    ``values`` may hold any key of a change. None leaves that input to the baseline.
    """
    was, old = act_of(baseline, project), built_on(baseline, project)
    given = {**was.settings, **values}
    if USE in values:
        # A new land use brings its usual rotation.
        given[_ROTATION] = None
    year = int(given.pop("year", was.year))
    settings = {key: value for key, value in given.items() if value is not None}
    # With nothing set, the year would be lost.
    settings = settings or {DEPTH: value_in(timeline(baseline, DEPTH), year)}
    use = settings.get(USE)
    is_kept = use in WOODED or (use and year == 1 and use is waiting_land(baseline)[0])
    stops = is_kept and use is not value_in(timeline(baseline, USE), 1)
    new = stopped(baseline, year) if stops else baseline
    # Land that is converted in year 1 goes straight to the project's use and depth.
    first = 0 if year == 1 and converts(new) and 1 not in timeline(new, USE) else year
    if first == 0 and use in USUAL_ROTATION_YEARS:
        settings.setdefault(_ROTATION, USUAL_ROTATION_YEARS[use])
    if year > 1:
        # What is cleared in year 1, and how fast, is then the baseline's doing.
        of_clearing = _CLEARED, "land_use_before", *_ALL_AT_ONCE
        project = project.model_copy(update={key: getattr(old, key) for key in of_clearing})
    own, timelines = own_years(old, project), {}
    for key in TIMED_KEYS:
        ours = timeline(project, key) if key in own else {}
        since = NEVER_YEAR if key in given else own.get(key, NEVER_YEAR)
        if key in settings:
            ours, since = _spliced({first: settings[key]}, ours, max(year, was.year) + 1), first
        elif use and key in (DEPTH, _ROTATION, _CLEARED):
            # As in ``following``, the baseline's later plans are for its own crop.
            since = min(since, year + 1)
        timelines[key] = _spliced(timeline(new, key), ours, since)
    moved = _moved(project, old, new, timelines)
    earlier = (fire for fire in new.fires if fire.year < year)
    return moved.model_copy(
        update={"fires": (*earlier, *(fire for fire in moved.fires if fire.year >= year))}
    )
