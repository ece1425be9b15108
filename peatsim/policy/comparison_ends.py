"""A comparison at the ends of each input that it rests on."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np

from peatsim.accounts.appraisal import appraise
from peatsim.accounts.presumptions import MAY_SILT_UP
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import among
from peatsim.definitions.land_uses import WOODED
from peatsim.model.schedule import first_block_of, members_of
from peatsim.policy import doubts
from peatsim.policy.comparison import Comparison
from peatsim.policy.doubts import Origin
from peatsim.policy.ends import End, Given, Move, tried_at_ends, tried_at_money_ends
from peatsim.policy.outcome import Outcome
from peatsim.policy.project import DEPTH, FIRE_RISK, built_on, timeline, value_in, with_timelines
from peatsim.policy.rests_on import PriceRestsOn, RestsOn
from peatsim.scenario import Scenario, changed
from peatsim.scenario.conversion import NEVER_YEAR
from peatsim.scenario.presets import PRESETS, preset


def _moved(scenario: Scenario, key: str, move: Move) -> Scenario:
    """With an input moved at the start, and in each change that sets it."""
    values = timeline(scenario, key)
    moved = move(np.array([*values.values()])).tolist()
    return with_timelines(scenario, {key: dict(zip(values, moved, strict=True))})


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
    members = members_of([baseline])
    is_dredged = bool(members.drains_maintained.all())
    may_silt_up = not is_dredged or among(members.land_use, MAY_SILT_UP).all()
    years = baseline.peat.drained_years_ago
    return Given(
        method=baseline.method,
        depth_origin=_origin(baseline, partial(timeline, key=DEPTH)),
        depth_errors_cm=np.array([np.nan]),
        fire_chances=np.array([*timeline(baseline, FIRE_RISK).values()]),
        clearing_pct_yr=100 / len(baseline.yearly_shares) if _clears(baseline) else None,
        clearing_origin=_origin(baseline, attrgetter("yearly_shares")),
        is_dredged=is_dredged if may_silt_up else None,
        has_thickness_classes=False,
        years_origin=_origin(baseline, attrgetter("peat.drained_years_ago")) if years else None,
    )


def _reaching(project: Scenario, baseline: Scenario, share: float) -> Scenario:
    """The project, if it raises the water by only this share of what it plans."""
    before_cm = timeline(built_on(baseline, project), DEPTH)
    depths_cm = {
        year: depth_cm + (1 - share) * max(value_in(before_cm, year) - depth_cm, 0)
        for year, depth_cm in timeline(project, DEPTH).items()
    }
    return with_timelines(project, {DEPTH: depths_cm})


def _baseline_at(baseline: Scenario, end: End) -> Scenario:
    if end.depth_sign:
        move = partial(doubts.moved_depth_cm, sign=end.depth_sign)
        # The doubt is about how deep the land is drained, and so also about how deep it was.
        past_cm = baseline.peat.past_drainage_depth_cm
        past = {"peat.past_drainage_depth_cm": past_cm and move(np.array([past_cm])).item()}
        return changed(_moved(baseline, DEPTH, move), past)
    if end.fire:
        return _moved(baseline, FIRE_RISK, end.fire)
    if end.clearing:
        return _at_pace(baseline, end.clearing)
    if end.is_dredged is not None:
        return with_timelines(baseline, {"drains_maintained": {0: end.is_dredged}})
    if end.years_drained:
        years = end.years_drained(np.array([float(baseline.peat.drained_years_ago)]))
        return changed(baseline, {"peat.drained_years_ago": int(years[0])})
    return changed(baseline, {"method": end.method or baseline.method})


def comparison_at(comparison: Comparison, end: End) -> Comparison:
    """With one input at this end, exactly as if the user had set it on the baseline."""
    baseline = comparison.baseline
    if end.rise_share == 1:
        return comparison.with_baseline(_baseline_at(baseline, end))
    weaker = (_reaching(project, baseline, end.rise_share) for project in comparison.alternatives)
    return comparison.with_scenarios(baseline, *weaker)


def comparison_rests_on(comparison: Comparison, shown: int = 1) -> RestsOn:
    """For the alternative at position ``shown``, which must share the baseline's site.

    >>> found = comparison_rests_on(Comparison(preset("guidebook"), (preset("keep-forest"),)))
    >>> [row.doubt.value for row in found.rows[:2]]
    ['method', 'drainage_depth']
    """
    names, matching = comparison.names, comparison.matching

    def avoided_tco2(tried: Comparison) -> list[float]:
        outcomes = tried.outcomes
        return [outcomes[position].avoided_tco2 for position in matching]

    return RestsOn(
        [names[position] for position in matching],
        avoided_tco2(comparison),
        tried_at_ends(
            _given(comparison.baseline),
            lambda ends: [avoided_tco2(comparison_at(comparison, end)) for end in ends],
        ),
        matching.index(shown),
        unlawful=[
            at
            for at, position in enumerate(matching)
            if not comparison.outcomes[position].is_lawful
        ],
    )


def comparison_price_rests_on(comparison: Comparison, shown: int = 1) -> PriceRestsOn:
    """The same for the break-even price of that alternative. Costs and incomes move too."""
    outcome, terms = comparison.outcomes[shown], comparison.terms

    def price(at_end: Outcome, under: Terms = terms) -> float:
        appraisal = appraise(at_end.claim, np.array([outcome.uncertainty_share]), under)
        return float(np.nan_to_num(appraisal.price_usd_tco2e.clip(0), nan=np.inf).item())

    found = PriceRestsOn([comparison.names[shown]], [price(outcome)], {}, terms=terms)
    if np.isinf(found.estimate):
        return found
    tried = tried_at_ends(
        _given(comparison.baseline),
        lambda ends: [[price(comparison_at(comparison, end).outcomes[shown])] for end in ends],
    )
    return replace(found, tried=tried | tried_at_money_ends(terms, partial(price, outcome)))
