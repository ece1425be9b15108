"""A comparison at the ends of each input that it rests on."""

from collections.abc import Callable, Sequence
from functools import partial
from operator import attrgetter
from typing import TypeAlias

import numpy as np

from peatsim.definitions.arrays import Floats, among
from peatsim.definitions.land_uses import IDLE, WOODED, LandUse
from peatsim.model.schedule import first_block_of, members_of
from peatsim.policy import doubts
from peatsim.policy.comparison import Comparison
from peatsim.policy.doubts import Origin
from peatsim.policy.ends import End, Given, Move, tried_at_ends
from peatsim.policy.outcome import with_drains
from peatsim.policy.rests_on import RestsOn
from peatsim.policy.start import starting_as
from peatsim.scenario import Scenario, changed
from peatsim.scenario.conversion import NEVER_YEAR
from peatsim.scenario.presets import PRESETS, preset
from peatsim.simulation.cache import recent_result

# The baseline comes first.
Sides: TypeAlias = Sequence[Scenario]
_DEPTH, _FIRE = "drainage_depth_cm", "fire_probability_per_yr"


def _values(scenario: Scenario, key: str) -> Floats:
    """At the start and in each change, where NaN leaves it as it was."""
    return np.array([getattr(one, key) for one in (scenario, *scenario.changes)], float)


def _with_values(scenario: Scenario, key: str, values: Floats) -> Scenario:
    changes = (
        one if getattr(one, key) is None else one.model_copy(update={key: float(value)})
        for one, value in zip(scenario.changes, values[1:], strict=True)
    )
    return scenario.model_copy(update={key: float(values[0]), "changes": tuple(changes)})


def _depths_cm(baseline: Scenario) -> Floats:
    """With the depth of its past drainage at the end."""
    return np.append(_values(baseline, _DEPTH), baseline.peat.past_drainage_depth_cm or np.nan)


def _moved(sides: Sides, key: str, before: Floats, move: Move) -> Sides:
    """``before`` are the baseline's values. The alternatives follow them."""
    ends = before[:, None], move(before)[:, None]
    return [_with_values(one, key, doubts.following(_values(one, key), *ends)) for one in sides]


def _origin(baseline: Scenario, value_of: Callable[[Scenario], object]) -> Origin:
    """A value is assumed while it is that of the preset, or the default, that it began as."""
    named = (preset(key) for key, one in PRESETS.items() if one.title == baseline.name)
    example = next(named, None if baseline.name else Scenario())
    return Origin.of([example is not None and value_of(example) == value_of(baseline)])


def _clears(scenario: Scenario) -> bool:
    """Whether its year 1 puts something else in the place of trees or shrub."""
    first = first_block_of(scenario, 1)
    was_wooded = among(first.land_use_before, WOODED) | (first.first_cleared_tc_ha > 0)
    return bool((first.clears[0] & was_wooded & ~among(first.land_use[0], WOODED)).any())


def _at_pace(scenario: Scenario, move: Move) -> Scenario:
    shares = np.array(scenario.yearly_shares)
    pct_yr = 100 / len(shares) if scenario.conversion_pct_yr is None else scenario.conversion_pct_yr
    new_pct_yr = move(np.array([pct_yr])).item()
    pace: dict[str, object] = {"conversion_pct_yr": new_pct_yr, "conversion_shares": ()}
    if scenario.conversion_shares:
        # The same curve, stretched or squeezed in time.
        years = np.arange(NEVER_YEAR) * new_pct_yr / pct_yr
        done = np.interp(years, np.arange(len(shares) + 1), np.append(0, shares.cumsum()))
        yearly = np.trim_zeros(np.diff(done, append=1).round(12), "b")
        pace = {"conversion_pct_yr": None, "conversion_shares": tuple(yearly.tolist())}
    return scenario.model_copy(update={**pace, "conversion_years": 1})


def _given(baseline: Scenario) -> Given:
    members, chances = members_of([baseline]), _values(baseline, _FIRE)
    is_dredged = bool(members.drains_maintained.all())
    may_silt_up = not is_dredged or among(members.land_use, IDLE).all()
    years = baseline.peat.drained_years_ago
    return Given(
        method=baseline.method,
        depth_origin=_origin(baseline, lambda scenario: _values(scenario, _DEPTH).tobytes()),
        depth_errors_cm=np.array([np.nan]),
        fire_chances=chances[~np.isnan(chances)],
        clearing_pct_yr=100 / len(baseline.yearly_shares) if _clears(baseline) else None,
        clearing_origin=_origin(baseline, attrgetter("yearly_shares")),
        is_dredged=is_dredged if may_silt_up else None,
        has_thickness_classes=False,
        years_origin=_origin(baseline, attrgetter("peat.drained_years_ago")) if years else None,
    )


def _reaching(project: Scenario, baseline: Scenario, share: float) -> Scenario:
    target_cm = _values(project, _DEPTH)
    depths_cm = doubts.reached_cm(target_cm, _depths_cm(baseline)[:, None], share)
    if project.land_use is LandUse.FOREST and not (target_cm[0] or project.peat.drained_years_ago):
        # Forest that is never drained has no water to raise.
        depths_cm[0] = 0
    return _with_values(project, _DEPTH, depths_cm)


def _at(sides: Sides, end: End) -> Sides:
    """The scenarios with one input at this end."""
    baseline, *others = sides
    if end.depth_sign:
        move = partial(doubts.moved_depth_cm, sign=end.depth_sign)
        first, *others = _moved(sides, _DEPTH, _depths_cm(baseline), move)
        past_cm = baseline.peat.past_drainage_depth_cm and move(_depths_cm(baseline))[-1]
        return [changed(first, {"peat.past_drainage_depth_cm": past_cm}), *others]
    if end.method:
        return [side.model_copy(update={"method": end.method}) for side in sides]
    if end.fire:
        return _moved(sides, _FIRE, _values(baseline, _FIRE), end.fire)
    if end.clearing:
        follows = (_clears(side) and side.yearly_shares == baseline.yearly_shares for side in sides)
        return [_at_pace(side, end.clearing) if next(follows) else side for side in sides]
    if end.is_dredged is not None:
        return [with_drains(side, maintained=end.is_dredged) for side in sides]
    if end.years_drained:
        years = end.years_drained(np.array([float(baseline.peat.drained_years_ago)]))
        return [changed(baseline, {"peat.drained_years_ago": int(years[0])}), *others]
    return [baseline, *(_reaching(side, baseline, end.rise_share) for side in others)]


def _avoided_tco2(sides: Sides) -> list[float]:
    baseline, *others = sides
    runs = baseline, *(starting_as(baseline, one).scenario for one in others)
    first_tco2, *nets_tco2 = (recent_result(one).totals.net_tco2 for one in runs)
    return [first_tco2 - net_tco2 for net_tco2 in nets_tco2]


def comparison_rests_on(comparison: Comparison, shown: int = 1) -> RestsOn:
    """For the alternative at position ``shown``, which must share the baseline's site.

    >>> found = comparison_rests_on(Comparison(preset("guidebook"), (preset("keep-forest"),)))
    >>> [row.doubt.value for row in found.rows[:2]]
    ['method', 'drainage_depth']
    """
    outcomes, names = comparison.outcomes, comparison.names
    sides = [comparison.baseline, *(outcome.start.as_given for outcome in outcomes.values())]
    return RestsOn(
        [names[position] for position in outcomes],
        [outcome.avoided_tco2 for outcome in outcomes.values()],
        tried_at_ends(
            _given(sides[0]), lambda ends: [_avoided_tco2(_at(sides, end)) for end in ends]
        ),
        list(outcomes).index(shown),
    )
