"""What a reader should know before trusting a study's totals, each thing once."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np

from peatsim.accounts.eligibility import Verdict
from peatsim.accounts.standards import NEGLIGIBLE_T_HA
from peatsim.definitions.arrays import Flags, Integers, among
from peatsim.definitions.land_uses import DRAINED_CROPS
from peatsim.formatting import number, plain
from peatsim.i18n import _
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.usual_depths import usual_depth_notices
from peatsim.model.schedule import scheduled
from peatsim.plans import plan_credits
from peatsim.plans.answer_words import caveats
from peatsim.plans.kinds import POOLED_WITHIN_PCT
from peatsim.plans.no_effect import land_reached, setting_notices
from peatsim.plans.options import Options
from peatsim.plans.outcome import Outcome
from peatsim.plans.plan_words import hectares, measure_sentence
from peatsim.plans.ranges import is_sampled
from peatsim.plans.rows import summed
from peatsim.plans.settings import LOSS_USES, Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from peatsim.plans.timelines import Timelines, engine_input
from peatsim.policy.comparison_words import short_range
from peatsim.policy.credit_words import evidence_notices
from peatsim.policy.doubts import Doubt
from peatsim.policy.eligibility_words import answer_notices, failure_notices
from peatsim.policy.rests_on import RestsOn
from peatsim.scenario import LandUse
from peatsim.simulation.notices import NATURAL_WATER_TABLE, blind_to_depth, range_findings
from peatsim.simulation.result_words import years_text

# What to say, and a flag for each row of which it is true.
Findings: TypeAlias = Iterator[tuple[str, Any]]
_MOST_LISTED = 1000
_COHORTS_PER_LOOK = 20_000
_MOST_IN_METRES = 2
# Of a hectare of land. Less than this is rounding.
_SLIGHT = 1e-9


def _outside_the_range(timelines: Timelines, settings: Settings) -> Findings:
    """Of the method, at any time."""
    count = len(timelines.years)
    # With a year for each event, a few years show them all.
    years = np.arange(1.0, count + 1)[:, None] + np.zeros(len(timelines))
    in_turn = replace(timelines, years=years, opening_year=years[0])
    return range_findings(scheduled(replace(engine_input(in_turn, settings.scenario), years=count)))


def _odd_states(timelines: Timelines, settings: Settings) -> Findings:
    """About the states that the land goes through, whenever it does."""
    start, states = timelines.start, timelines.states
    is_drained_forest = among(states.land_use, {LandUse.FOREST}) & (states.depth_cm > 0)
    drained = _("Intact forest is given a drainage depth, so it sinks and emits.")
    yield f"{drained} {_(NATURAL_WATER_TABLE)}", is_drained_forest.any(axis=0)
    is_new = (states.land_use != start.land_use) | (states.depth_cm < start.depth_cm)
    is_crop = among(states.land_use, DRAINED_CROPS) & is_new
    yield (
        _("A crop is planted on undrained land. A measure deepens drains only if it says so."),
        (is_crop & (states.depth_cm == 0) & (start.depth_cm == 0)).any(axis=0),
    )
    is_wet = states.depth_cm < settings.scenario.parameters.crop_full_yield_depth_cm
    yield _("A drained crop is left too wet for a full harvest."), (is_crop & is_wet).any(axis=0)


def _of_options(
    options: Options, keys: Integers, find: Callable[[Timelines, Settings], Findings] = _odd_states
) -> Findings:
    """For each of the keys, which are all baselines or all have measures."""
    found: dict[str, Flags] = {}
    are_baselines = bool((keys < len(options.kinds)).all())
    for some in options.passes(
        np.unique(keys) if are_baselines else options.with_effect(keys), _COHORTS_PER_LOOK
    ):
        blocks = options.baseline(some) if are_baselines else options.sides(some).project
        for text, where in find(blocks.timelines, options.settings):
            found[text] = np.isin(keys, blocks.option[where]) | found.get(text, False)
    yield from found.items()


def _of_the_land(simulation: Simulation) -> Findings:
    frame, ages, sites = simulation.strata.frame, simulation.settings.usual_ages, simulation.sites
    yield from _of_options(simulation.options, simulation.options.kind)
    yield (
        _("A thickness class with no upper end counts at its lower end."),
        np.isinf(frame["thickness_to_m"].to_numpy()),
    )
    wording = _("Land that is within {share}% in thickness and height is simulated at its mean.")
    yield (
        wording.format(share=POOLED_WITHIN_PCT),
        ~np.isclose(sites.ground.thickness_m, frame["thickness_m"]),
    )
    is_in_use = sites.today.cleared_tc_ha == 0
    wording = _("With no years drained, we assume that drainage began {period} ago.")
    is_undated = (
        frame["drained_years_ago"].isna().to_numpy() & is_in_use & (sites.today.depth_cm > 0)
    )
    yield wording.format(period=years_text(ages.usual_drained_years)), is_undated
    aged = _(
        "With no age of plants, we assume that a plantation has all ages evenly, and that other"
        " plants are full-grown."
    )
    if ages.usual_age_years is not None:
        aged = _("With no age of plants, they count as {period} old.").format(
            period=years_text(ages.usual_age_years)
        )
    yield (
        aged,
        frame["vegetation_age_years"].isna().to_numpy()
        & is_in_use
        & ~among(sites.today.land_use, {LandUse.FOREST, LandUse.DRAINED_FOREST}),
    )
    yield (
        _("A project starts after the period ends, so it has no effect."),
        sites.project.year > simulation.settings.years,
    )
    yield (
        _("With no plan, under 50 cm of peat is left at the end: no longer a peat soil."),
        np.isfinite(simulation.baseline.not_peat_soil_year),
    )


def _fells_plants(outcome: Outcome) -> Flags:
    """By stratum, whether the plan releases more of the plants' carbon than the baseline does."""
    before, after = (
        future.line_tco2e_ha("e_a")
        for future in (outcome.simulation.baseline.future, outcome.future)
    )
    return after > before + NEGLIGIBLE_T_HA


def _of_the_plan(outcome: Outcome) -> Findings:
    simulation, held_ha = outcome.simulation, outcome.allocation.held_ha
    before, after, count = simulation.baseline.future, outcome.future, len(simulation.area_ha)
    for text, where in _of_options(simulation.options, outcome.allocation.transfers.after):
        yield text, summed(outcome.stratum, held_ha * where, count) > 0
    yield (
        _("The plan clears standing plants, and their carbon counts against it."),
        _fells_plants(outcome),
    )
    yield (
        _("With no plan the land floods or runs out of peat sooner, so less is avoided."),
        after.too_wet_years < before.too_wet_years - _SLIGHT,
    )
    sums = outcome.sums(outcome.stratum, count)
    helps = (sums["avoided_tco2"] > NEGLIGIBLE_T_HA * sums["planned_ha"]).to_numpy()
    yield (
        _("The plan avoids nothing on some of its land."),
        (sums["planned_ha"] > 0).to_numpy() & ~helps,
    )


def _with_area(findings: Findings, simulation: Simulation) -> Iterator[str]:
    """Each finding that holds somewhere, with the area on which it does unless that is all."""
    for text, where in findings:
        if where.any():
            area = hectares(simulation.area_ha[where].sum())
            yield text if where.all() else f"{text} {_('That concerns {area}.').format(area=area)}"


def _of_the_accounts(outcome: Outcome) -> Iterator[str]:
    terms, parts = outcome.settings.terms, plan_credits.eligibility(outcome)
    area_ha = parts.pop("area_ha")
    if (fails := (parts == Verdict.FAILS).any(axis=1)).any():
        wording = _("{area} of the plan's {whole} are not eligible for credits.")
        yield wording.format(area=hectares(area_ha[fails].sum()), whole=hectares(area_ha.sum()))
    yield from failure_notices(dict(parts), terms)
    yield from evidence_notices(plan_credits.deductions_tco2e(outcome))
    if not terms.restoration_usd_ha:
        yield _("No restoration is paid, because its cost is set to 0.")
    elif not outcome.totals["restoration_usd"]:
        yield _("No restoration is paid: the plan raises the water on no land that has canals.")
    yield from answer_notices(dict(parts), terms)


def _of_the_measures(whole: Outcome) -> Iterator[str]:
    plan, simulation = whole.plan, whole.simulation
    wording = _("A measure of “{plan}” reaches no land: {measure} {reason}")
    for measure, (_area_ha, reason) in zip(
        plan.measures, land_reached(simulation, plan), strict=True
    ):
        if reason:
            sentence = measure_sentence(measure, whole.settings)
            yield wording.format(plan=plan.label, measure=sentence, reason=reason)


def _unit_slip_notices(study: Study) -> list[str]:
    """A depth of 0.4 was most likely meant as metres. It changes the answer, so it stands by it."""
    wording = _("“{plan}” has a drainage depth of {depth} cm. If you meant metres, write {meant}.")
    return [
        wording.format(plan=name, depth=plain(depth_cm), meant=plain(100 * depth_cm))
        for name, plan in zip(study.names, study.plans, strict=True)
        for depth_cm in dict.fromkeys(measure.drainage_depth_cm or 0 for measure in plan.measures)
        if 0 < depth_cm <= _MOST_IN_METRES
    ]


def _beyond_the_method(outcome: Outcome) -> Iterator[str]:
    """How the land is outside the method's range, with no plan and then with this one."""
    options, allocation = outcome.simulation.options, outcome.allocation
    for keys in (options.kind, allocation.transfers.after[allocation.held_ha > 0]):
        yield from (text for text, _where in _of_options(options, keys, _outside_the_range))


def pressing_notices(study: Study) -> list[str]:
    """Those of ``study_notices`` that change the answer, and so stand beside it."""
    said = [*map(study.simulation.parcels.missing_zones_notice, study.plans)]
    said += [
        *_unit_slip_notices(study),
        *caveats(study),
        blind_to_depth(study.settings.scenario) or "",
    ]
    said += _beyond_the_method(study.answer.outcome)
    return list(filter(None, dict.fromkeys(said)))


def method_spread(rests_on: RestsOn) -> str:
    """What the chosen plan avoids under the published methods. Empty if they all agree."""
    row = next(row for row in rests_on.rows if row.doubt is Doubt.METHOD)
    wording = _("Published methods give {range}.")
    return wording.format(range=short_range(rests_on.span(row))) * row.applies


def observed_loss_sentence(land: StrataMap | None) -> str:
    """The loss of forest between two cover maps. Empty if there is only one."""
    if land is None or (loss := land.observed_loss) is None:
        return ""
    if loss.to is None:
        return _("No forest was lost between the two cover maps.")
    wording = _("Between the two cover maps, {rate}% of the forest was lost a year, most to {use}.")
    return wording.format(rate=plain(float(f"{loss.pct_yr:.3g}")), use=loss.to.label.lower())


def _observed_loss_notice(study: Study) -> str:
    """With the settings that carry the loss on, unless a rate is set."""
    said = observed_loss_sentence(land := study.simulation.land)
    if not (land and (loss := land.observed_loss) and loss.to):
        return said
    to = f", forest_loss_to={loss.to.value}" if loss.to in LOSS_USES else ""
    advice = _("The baseline stops at the later map. To carry that loss on, set {settings}.")
    advice = advice.format(settings=f"forest_loss_pct_yr={loss.pct_yr:.3g}{to}")
    return said if study.settings.trend.forest_loss_pct_yr else f"{said} {advice}"


def study_notices(study: Study, usual: Settings | None = None) -> list[str]:
    """About the land and all the plans. One that holds for only some plans names them.

    With the ``usual`` settings, as the command line and Python give them, each changed coefficient
    is tried too, and the loss between two cover maps comes with the settings to carry it on.
    """
    simulation = study.simulation
    said = [_observed_loss_notice(study) if usual else "", *pressing_notices(study)]
    said += setting_notices(study, usual or Settings(), by_trying=usual is not None)
    said += usual_depth_notices(simulation.strata.frame)
    said += _with_area(_of_the_land(simulation), simulation)
    if is_sampled(simulation.options):
        said.append(
            _("The ranges and the deduction for uncertainty come from a sample of the land.")
        )
    whose: dict[str, list[str]] = {}
    for name, result in zip(study.names, study.results, strict=True):
        own, outcome = list(_of_the_measures(result.whole)), result.outcome
        if outcome.changes_land:
            own += [
                # Those of the chosen plan are among the pressing notices already.
                *(() if result is study.answer else _beyond_the_method(outcome)),
                *_of_the_accounts(outcome),
                *_with_area(_of_the_plan(outcome), simulation),
            ]
        for text in filter(None, dict.fromkeys(own)):
            whose.setdefault(text, []).append(f"“{name}”")
    for text, plans in whose.items():
        is_clear = len(plans) == len(study.plans) or plans[0] in text or text in said
        said.append(text if is_clear else f"{', '.join(plans)}: {text}")
    return list(filter(None, dict.fromkeys(said)))


def most_listed(study: Study) -> int | None:
    """How many zones and actions a file lists. A long table has one of each for every stratum."""
    return _MOST_LISTED if study.simulation.land is None else None


def cut_short_notices(study: Study) -> list[str]:
    """For a file that lists only the ``most_listed`` zones and actions."""
    counts = (
        len(study.simulation.parcels.zone_names),
        *(len(result.actions) for result in study.results),
    )
    wording = _("Only the first {count} zones and actions are listed, but every stratum is.")
    return (
        [wording.format(count=number(most))]
        if (most := most_listed(study)) and max(counts) > most
        else []
    )
