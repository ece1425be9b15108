"""Why a measure or a setting changes nothing on this land, and what it would need."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from peatsim.accounts.presumptions import MAY_SILT_UP
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import LAND_USES
from peatsim.definitions.land_uses import IDLE, LandUse
from peatsim.i18n import _
from peatsim.land.bare_ground import USE_COLUMNS
from peatsim.land.usual_depths import PREFIX, in_use
from peatsim.plans import plan_credits
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.outcome import outcome_of
from peatsim.plans.ready import lever_of
from peatsim.plans.rows import summed
from peatsim.plans.settings import INPUTS, SCENARIO_KEYS, LeverWork, Settings, UsualAges
from peatsim.plans.simulation import Simulation
from peatsim.plans.sites import Pace
from peatsim.plans.steps import named_land
from peatsim.plans.study import Study
from peatsim.scenario import Change, Scenario
from peatsim.simulation.relevance import idle_reason, idle_settings

# These bear on the baseline too: on its other gases, and on its range.
_TERMS_OF_THE_BASELINE = ("gwp", "rules", "seed", "peat_samples", "assumed_spread_pct")
# Whether one of these counts depends on too much for a rule to tell.
_TRIED_KEYS = {
    *Terms.model_fields,
    *UsualAges.model_fields,
    *(key for key in INPUTS if key.startswith("parameters.")),
}


def _why_no_land(simulation: Simulation, measure: Measure) -> str:
    """For a measure that gets no land, though its share is above 0."""
    sites, years = simulation.sites, simulation.settings.years
    if measure.threatened and not sites.is_threatened.any():
        return _("The baseline clears no forest. Give it a rate of forest loss.")
    if measure.undrainable_within_years and not simulation.has_heights:
        return _("It needs the land's height, from an elevation map or from the table.")
    strata = simulation.parcels.stratum[simulation.shares(Plan(measures=(measure,)))[0] > 0]
    if not np.any(named_land(measure, sites), axis=0)[strata].any():
        return _("There is no such land here.")
    if (
        simulation.options.reach((measure.without_place,))
        .taken_share[simulation.options.kind[strata]]
        .any()
    ):
        return _("Other measures of the plan have taken all such land.")
    if measure.threatened and measure.start_year <= years:
        return _("The baseline has cleared all of it by then.")
    if measure.start_year > years or measure.at_rotation_end:
        return _("It would start only after the period ends.")
    return _("That land is already as the measure would make it.")


def land_reached(simulation: Simulation, plan: Plan) -> list[tuple[float, str]]:
    """For each measure: the hectares that it takes, and the reason if it has a share but gets none.

    Nothing is simulated for it.
    """
    outcome = outcome_of(simulation, plan, simulation.settings)
    areas_ha = summed(outcome.allocation.transfers.measure, outcome.taken_ha, len(plan.measures))
    return [
        (area_ha, "" if area_ha or not measure.share_pct else _why_no_land(simulation, measure))
        for measure, area_ha in zip(plan.measures, areas_ha.tolist(), strict=True)
    ]


def land_uses_of(study: Study) -> list[LandUse]:
    """Today's, and those that come later in the baseline or under a plan."""
    sites = study.simulation.sites
    planned = [
        np.flatnonzero(result.whole.future.land_use_share.any(axis=1)) for result in study.results
    ]
    codes = np.concatenate([sites.today.land_use, sites.later.land_use, *planned])
    return [LAND_USES[code] for code in np.unique(codes)]


def _stand_in(study: Study) -> Scenario:
    """One scenario that has every land use, fire and height that the study has."""
    sites, (first, *others) = study.simulation.sites, land_uses_of(study)
    own = {
        "land_use": first,
        "drainage_depth_cm": 0.0,
        "changes": tuple(Change(year=2, land_use=use) for use in others),
        "fire_probability_per_yr": float(
            np.max([sites.today.fire_per_yr, sites.later.fire_per_yr])
        ),
        "height_above_drainage_base_m": 1.0 if study.simulation.has_heights else None,
    }
    return study.settings.scenario.model_copy(update=own)


def _reason(study: Study, key: str) -> str | None:
    """What a setting lacks, where a rule can tell."""
    sites, frame, settings = study.simulation.sites, study.simulation.strata.frame, study.settings
    measures = [
        plan.measures[place]
        for plan, result in zip(study.plans, study.results, strict=True)
        for place in np.unique(result.whole.allocation.transfers.measure)
    ]
    if key == "forest_loss_pct_yr" and not sites.follows_trend.any():
        return _("It needs standing forest that has no conversion of its own.")
    if key == "forest_loss_to" and not settings.trend.forest_loss_pct_yr:
        return _("It needs a rate of forest loss above 0.")
    if key == "drains_maintained" and MAY_SILT_UP.isdisjoint(land_uses_of(study)):
        return _("It needs idle land or forest.")
    if key == "owners_pay_for_law" and not any(
        result.whole.on_owners.any() for result in study.results
    ):
        return _("It needs a plan that holds crops at 40 cm.")
    if key == "idle_fire_probability_per_yr" and IDLE.isdisjoint(land_uses_of(study)):
        return _("It needs idle land: shrub, grassland or bare ground.")
    given_uses = study.simulation.given.frame[USE_COLUMNS]
    if key == "bare_ground_is" and not given_uses.isin([LandUse.BARE_GROUND.value]).any(axis=None):
        return _("No stratum is bare ground.")
    if key.endswith("fire_probability_per_yr") and frame["fire_probability_per_yr"].notna().all():
        return _("Every stratum has a chance of wildfire of its own.")
    if key.startswith("conversion_"):
        converts = frame["conversion_years"].isna() & (sites.pace != Pace()) & ~sites.follows_trend
        projects = (
            frame["project_years"].isna() & sites.project.is_given & (sites.project.year == 1)
        )
        needed = _(
            "It needs a conversion or a project in year 1 that has no years of its own. To clear"
            " forest year by year, give a rate of forest loss."
        )
        return None if (converts | projects).any() else needed
    if key in SCENARIO_KEYS and key != "fire_probability_per_yr":
        return idle_reason(_stand_in(study), key)
    if key.startswith(PREFIX):
        planted = (measure.land_use for measure in measures if measure.drainage_depth_cm is None)
        lost_to = [settings.trend.forest_loss_to] * bool(sites.follows_trend.any())
        counts = LandUse(key.removeprefix(PREFIX)) in {*in_use(frame), *planted, *lost_to}
        return None if counts else _("No stratum takes this usual drainage depth.")
    if key in LeverWork.model_fields:
        levers = filter(None, (lever_of(measure, settings.work) for measure in measures))
        usual = settings.work.model_copy(update={key: getattr(LeverWork(), key)})
        counts = any(lever.measure(usual) != lever.measure(settings.work) for lever in levers)
        return None if counts else _("It needs a lever or a ready plan that rewets some land.")
    if key in ("budget_usd", *Terms.model_fields) and key not in _TERMS_OF_THE_BASELINE:
        counts = any(result.whole.changes_land for result in study.results)
        return None if counts else _("It needs a plan that changes some land.")
    return None


def _figures(study: Study) -> Iterator[Any]:
    """The cheapest first, since one difference is enough."""
    baseline = study.simulation.baseline.future
    yield from (baseline.lines_tco2e_ha, baseline.lowering_cm[-1], baseline.flooded_share[-1])
    for result in study.results:
        yield from (list(result.whole.totals.values()), result.whole.avoided_draws_t)
        yield from (
            plan_credits.eligibility(result.whole),
            plan_credits.yearly_credits(result.whole),
        )
    yield study.simulation.baseline_errors_tco2


def setting_notices(study: Study, usual: Settings, *, by_trying: bool) -> list[str]:
    """A notice for each setting that differs from ``usual``, and has no effect in any plan.

    ``by_trying`` also runs the study again without each coefficient, which is too slow for a page.
    """
    settings, usual = study.settings, usual.changed({"rules": study.settings.terms.rules})

    def matters(key: str) -> bool:
        if not (by_trying and key in _TRIED_KEYS):
            return True
        without, simulation = settings.changed({key: usual.value(key)}), study.simulation
        if without.physical != settings.physical:
            simulation = Simulation(simulation.given, without, simulation.land)
        pairs = zip(_figures(study), _figures(Study(simulation, study.plans, without)), strict=True)
        return not all(np.array_equal(own, other) for own, other in pairs)

    keys = [key for key in INPUTS if settings.value(key) != usual.value(key)]
    wording = _("“{setting}” has no effect here. {reason}")
    reasons = idle_settings(keys, lambda key: _reason(study, key), matters)
    return [
        wording.format(setting=INPUTS[key].label, reason=reason) for key, reason in reasons.items()
    ]
