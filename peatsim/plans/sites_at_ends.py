"""A landscape's sites at the ends of the inputs that its answer rests on."""

from dataclasses import replace

import numpy as np
import pandas as pd

from peatsim.accounts.presumptions import MAY_SILT_UP
from peatsim.definitions.arrays import Flags, Floats, among
from peatsim.definitions.land_uses import STANDING_FORESTS, LandUse
from peatsim.land import bare_ground
from peatsim.land.bare_ground import BareGround
from peatsim.land.strata import THICKNESS_ENDS
from peatsim.land.usual_depths import filled
from peatsim.plans.settings import Settings, UsualAges
from peatsim.plans.sites import Pace, Sites, State, sites_of, with_forest_loss
from peatsim.policy import doubts
from peatsim.policy.doubts import Origin
from peatsim.policy.ends import End, Given
from peatsim.scenario.peat import Peat

# The columns of the strata that say how far a site's inputs may move.
DOUBTED_COLUMNS = ["depth_error_cm", *THICKNESS_ENDS, *bare_ground.USE_COLUMNS, "depth_is_usual"]
# A class of 2-3 m ends just short of 3 m, so that no plan takes it for deep peat.
_SHORT_OF_M = 1e-6


def _is_cleared(sites: Sites) -> Flags:
    found: Flags = sites.is_threatened | (sites.today.cleared_tc_ha > 0)
    return found


def _depth_errors_cm(sites: Sites, strata: pd.DataFrame) -> Floats:
    """Intact forest that is not drained stays so, whatever its wells' error."""
    is_pristine = among(sites.today.land_use, {LandUse.FOREST}) & (sites.today.depth_cm == 0)
    return np.where(is_pristine, np.nan, strata["depth_error_cm"])


def given_of(sites: Sites, strata: pd.DataFrame, settings: Settings, is_planned: Flags) -> Given:
    """``strata`` are the sites' rows. Those that the plan acts on decide whose an input is."""

    def counted(where: Flags) -> Flags:
        return where & is_planned if (where & is_planned).any() else where

    today, later, errors_cm = sites.today, sites.later, _depth_errors_cm(sites, strata)
    ours = {use for use in LandUse if settings.usual_depth_cm(use) == use.row.usual_depth_cm}
    # Today's depths, then those of the converted land.
    depths = counted(
        np.array([(today.depth_cm > 0) | (errors_cm > 0), later.depth_cm != today.depth_cm])
    )
    is_usual = np.array(
        [strata["depth_is_usual"], strata["converted_depth_is_usual"] | sites.follows_trend]
    )
    is_usual &= among(np.array([today.land_use, later.land_use]), ours)
    rates_pct_yr = [pace.mean_pct_yr for pace in set(sites.pace[_is_cleared(sites)])]
    may_silt_up = among(np.array([today.land_use, later.land_use]), MAY_SILT_UP)
    is_drained = counted(sites.ground.drained_years > 0)
    has_our_years = strata["drained_years_ago"].isna().to_numpy()
    has_our_years = has_our_years & (sites.ground.drained_years == UsualAges().usual_drained_years)
    bare_origin = Origin.of([settings.trend.bare_ground_is is None])
    return Given(
        method=settings.scenario.method,
        depth_origin=Origin.of(is_usual[depths]),
        depth_errors_cm=np.array([errors_cm, errors_cm * np.nan])[depths],
        fire_chances=today.fire_per_yr,
        clearing_pct_yr=min(
            rates_pct_yr, default=0 if among(today.land_use, STANDING_FORESTS).any() else None
        ),
        clearing_origin=Origin.OWN,
        is_dredged=settings.trend.drains_maintained if may_silt_up.any() else None,
        has_thickness_classes=bool((strata[THICKNESS_ENDS[1]] > strata[THICKNESS_ENDS[0]]).any()),
        years_origin=Origin.of(has_our_years[is_drained]) if is_drained.any() else None,
        bare_origin=bare_origin if bare_ground.doubtful_share(strata) else None,
    )


def _at_depth(sites: Sites, errors_cm: Floats, sign: int) -> Sites:
    before_cm = np.array([sites.today.depth_cm, sites.later.depth_cm])
    today_cm = doubts.moved_depth_cm(before_cm[0], sign, errors_cm)
    later_cm = np.where(
        before_cm[1] == before_cm[0], today_cm, doubts.moved_depth_cm(before_cm[1], sign)
    )
    target_cm = doubts.following(sites.project.depth_cm, before_cm, np.array([today_cm, later_cm]))
    return replace(
        sites,
        today=replace(sites.today, depth_cm=today_cm),
        later=replace(sites.later, depth_cm=later_cm),
        project=replace(sites.project, depth_cm=target_cm * sites.project.names_depth),
    )


def _thickness_m(thickness_m: Floats, strata: pd.DataFrame, sign: int) -> Floats:
    low_m, high_m = strata[list(THICKNESS_ENDS)].to_numpy(float).T
    top_m = np.where(np.isinf(high_m), doubts.OPEN_CLASS.value * low_m, high_m - _SHORT_OF_M)
    spec = Peat.specs()["thickness_m"]
    end_m = (top_m if sign > 0 else low_m).clip(spec.low, spec.high)
    return np.where(high_m > low_m, end_m, thickness_m)


def _with_bare_ground(end: End, sites: Sites, strata: pd.DataFrame, settings: Settings) -> Sites:
    answer = settings.trend.bare_ground_is
    if end.bare_is_idle == (answer in (None, BareGround.IDLE)):
        return sites
    answer = None if end.bare_is_idle else bare_ground.likely_plantation(strata)
    strata = filled(bare_ground.with_bare_ground_as(strata, answer), settings.usual_depths)
    # Sites may have been pooled, and only the bare ground is to move.
    strata = strata.assign(
        thickness_m=sites.ground.thickness_m, height_above_drainage_base_m=sites.ground.height_m
    )
    return sites_of(strata, settings)


def sites_at(
    end: End, sites: Sites, strata: pd.DataFrame, settings: Settings, given: Given
) -> Sites:
    """The sites with one input at this end. ``strata`` are their rows, as they were given."""
    ground, conditions = sites.ground, sites.conditions
    states: tuple[State, ...] = sites.today, sites.later
    if end.bare_is_idle is not None:
        return _with_bare_ground(end, sites, strata, settings)
    if end.depth_sign:
        return _at_depth(sites, _depth_errors_cm(sites, strata), end.depth_sign)
    if end.clearing and given.clearing_pct_yr == 0:
        return with_forest_loss(sites, settings, end.clearing(np.zeros(1)).item())
    if end.clearing:
        rates_pct_yr = end.clearing(np.array([pace.mean_pct_yr for pace in sites.pace]))
        paces = [Pace(pct_yr=rate) for rate in rates_pct_yr.tolist()]
        return replace(sites, pace=np.where(_is_cleared(sites), np.array(paces), sites.pace))
    if move := end.fire:
        fires = move(conditions.fire_per_yr), move(conditions.idle_fire_per_yr)
        conditions = replace(conditions, fire_per_yr=fires[0], idle_fire_per_yr=fires[1])
        states = tuple(replace(state, fire_per_yr=move(state.fire_per_yr)) for state in states)
    if end.is_dredged is not None:
        conditions = replace(conditions, unfarmed_is_dredged=np.full(len(sites), end.is_dredged))
        states = tuple(
            replace(state, is_dredged=conditions.is_dredged(state.land_use)) for state in states
        )
    if end.thickness_sign:
        ground = replace(
            ground, thickness_m=_thickness_m(ground.thickness_m, strata, end.thickness_sign)
        )
    if end.years_drained:
        years = end.years_drained(ground.drained_years) * (ground.drained_years > 0)
        ground = replace(ground, drained_years=years)
    rise_share = np.full(len(sites), end.rise_share)
    return replace(
        sites,
        ground=ground,
        conditions=conditions,
        today=states[0],
        later=states[1],
        rise_share=rise_share,
    )
