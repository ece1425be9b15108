"""A study's answer in words. The page, the map, the brief, the workbook, the terminal and the JSON
all take their sentences from here, so they cannot disagree.
"""

import math
import sys
from collections.abc import Sequence

import numpy as np

from peatsim.definitions.arrays import Floats
from peatsim.formatting import number, percent, plain, significant, tonnes, usd
from peatsim.i18n import N_, _
from peatsim.land.maps.strata_map import StrataMap
from peatsim.methods.frl2022 import national_notice
from peatsim.plans import plan_credits
from peatsim.plans.breakdowns import (
    avoided_by,
    by_milestones,
    by_plan,
    in_target_year,
    target_tco2,
)
from peatsim.plans.budget import PlanResult, prices_of
from peatsim.plans.outcome import Outcome, interval
from peatsim.plans.plan_words import action_labels, hectares, period_text, work_sentence, year_text
from peatsim.plans.ready import lever_of
from peatsim.plans.study import Study
from peatsim.policy import money_words
from peatsim.policy.comparison_words import short_range
from peatsim.policy.eligibility_words import LAW_NAMES
from peatsim.policy.spreads import RANGE_LEAVES_OUT
from peatsim.reading.tables import LeftOut
from peatsim.reading.tables.table import left_out_notices

SCOPE = N_(
    "A screening estimate. CO₂ is that of Eq. 10; credits count all gases, as on Compare. No place"
    " affects another's water table. Costs are present values."
)


def _co2(amount_tco2: float) -> str:
    return f"{tonnes(amount_tco2)} CO₂"


def _within_budget(sentence: str, is_cut: bool) -> str:
    """``sentence`` begins with the name of a plan."""
    return _("Within the budget, {sentence}").format(sentence=sentence) if is_cut else sentence


def baseline_summary(study: Study) -> str:
    """What the land emits with no plan."""
    area_ha = study.simulation.area_ha.sum()
    net_tco2 = study.simulation.baseline.net_tco2
    wording = (
        _("With no plan, this land ({extent}) emits {amount} of CO₂ over {period}.")
        if net_tco2 >= 0
        else _("With no plan, this land ({extent}) takes up {amount} of CO₂ over {period}.")
    )
    amount, period = tonnes(abs(net_tco2)), period_text(study.settings)
    return wording.format(extent=hectares(area_ha), amount=amount, period=period)


def _avoids(study: Study) -> tuple[str, str]:
    """Such as ("“My plan” avoids", "2.23 Mt CO₂")."""
    avoided_tco2 = study.answer.outcome.avoided_tco2
    wording = _("“{name}” avoids") if avoided_tco2 >= 0 else _("“{name}” adds")
    said = _within_budget(wording.format(name=study.name), study.answer.exceeds_budget)
    return said, _co2(abs(avoided_tco2))


def milestones(yearly_avoided_tco2: Floats, first_year: int | None) -> dict[str, str]:
    """What is avoided by 2030 and by 2050, under its label, as far as the period has them."""
    sums = by_milestones(yearly_avoided_tco2, first_year).items()
    return {_("By {year}").format(year=year): tonnes(t) for year, t in sums if t is not None}


def headline(study: Study) -> dict[str, str]:
    """Values by their labels. The first is the answer: the baseline, if no plan has a measure."""
    label = _("Baseline, {period}").format(period=period_text(study.settings))
    baseline = {label: _co2(study.simulation.baseline.net_tco2)}
    if not study.has_measures:
        return baseline
    outcome = study.answer.outcome
    readings = dict([_avoids(study)])
    readings |= milestones(outcome.yearly_avoided_tco2, study.settings.programme.first_year)
    costs = usd(outcome.totals["needed_usd"]), _levelised_cost(outcome) or "–"
    return readings | dict(zip((_("Cost"), _("Cost of a tonne")), costs, strict=True))


def answer_sentence(study: Study) -> str:
    """The headline in words, with how far and how fast its levers raise the water."""
    if not study.has_measures:
        return baseline_summary(study)
    totals, work = study.answer.outcome.totals, study.settings.work
    on_water = (measure for measure in study.plans[study.chosen].measures if not measure.keep)
    said = _("{plan_avoids} on {area}, at a cost of {cost}.").format(
        plan_avoids=" ".join(_avoids(study)),
        area=hectares(totals["planned_ha"]),
        cost=usd(totals["needed_usd"]),
    )
    depths_cm = {measure.drainage_depth_cm for measure in on_water if lever_of(measure, work)}
    rewets = work.lever_depth_cm in depths_cm
    return f"{said} {work_sentence(work, rewets=rewets)}" if depths_cm else said


def best_and_cheapest(study: Study) -> tuple[int, int] | None:
    """The places of the plans that avoid most, and at least cost a tonne. None if none helps.

    A plan that breaks a law is neither.
    """
    rows = by_plan([result.outcome for result in study.results])
    is_lawful = np.array([result.outcome.is_lawful for result in study.results])
    helps = rows["cost_usd_tco2"].notna() & is_lawful
    if not helps.any():
        return None
    # A plan that helps only long after it harms has no such cost, and so comes last.
    cost_usd_tco2 = rows["levelised_cost_usd_tco2"].fillna(sys.float_info.max)
    return int(rows["avoided_tco2"].where(helps).argmax()), int(cost_usd_tco2.where(helps).argmin())


def _levelised_cost(outcome: Outcome) -> str:
    """Such as "9.26 USD". It is empty if the plan avoids nothing."""
    cost_usd_tco2 = prices_of(outcome.totals)["levelised_cost_usd_tco2"].item()
    return "" if math.isnan(cost_usd_tco2) else usd(cost_usd_tco2)


def verdict(study: Study) -> str:
    """Which plan avoids most and which does so most cheaply, as far as the budget goes."""
    if (found := best_and_cheapest(study)) is None:
        is_lawful = all(result.whole.is_lawful for result in study.results)
        return (
            _("No plan avoids any emission yet.")
            if is_lawful
            else _("No lawful plan avoids any emission.")
        )
    (best, cheapest), is_alone = found, len(study.plans) == 1
    avoided_tco2 = study.results[best].outcome.avoided_tco2
    net_tco2, amount = study.simulation.baseline.net_tco2, _co2(avoided_tco2)
    equals = [
        name
        for name, result in zip(study.names, study.results, strict=True)
        if _co2(result.outcome.avoided_tco2) == amount and result.outcome.is_lawful
    ]
    if avoided_tco2 <= net_tco2:
        wording = _("{amount}, or {share} of the baseline")
        amount = wording.format(amount=amount, share=percent(avoided_tco2 / net_tco2))
    wording = _("“{name}” avoids {amount}.") if is_alone else _("“{name}” avoids most: {amount}.")
    said = [
        _within_budget(wording.format(name=study.names[best], amount=amount), study.exceeds_budget)
    ]
    said += [
        _("So does “{name}”.").format(name=name) for name in equals if name != study.names[best]
    ][:1]
    if is_alone:
        wording = _("It costs {price} a tonne.")
    elif cheapest == best and len(equals) == 1:
        wording = _("It is also the cheapest, at {price} a tonne.")
    else:
        wording = _("“{name}” is the cheapest, at {price} a tonne.")
    if price := _levelised_cost(study.results[cheapest].outcome):
        said.append(wording.format(name=study.names[cheapest], price=price))
    return " ".join(said)


def caveats(study: Study) -> list[str]:
    """What would change the chosen plan's answer, in a few words each. They stand beside it."""
    wording = _("“{name}” breaks a rule on {area}: {rule} ({source}).")
    said = [
        wording.format(
            name=name, area=hectares(area_ha), rule=_(LAW_NAMES[law.key]), source=law.section
        )
        for name, result in zip(study.names, study.results, strict=True)
        for law, area_ha in plan_credits.broken_laws(result.whole).items()
    ]
    if study.answer.outcome.totals["wetter_crops_ha"] > 0:
        said.append(money_words.yield_notice(study.settings.terms))
    if owners_usd := study.answer.outcome.totals["owners_pay_usd"]:
        said.append(_("Owners pay {cost} more.").format(cost=usd(owners_usd)))
    said.append(national_notice(study.settings.scenario.method.record))
    return list(filter(None, said))


def bankable(outcome: Outcome) -> str:
    """The answer to "Is it bankable?"."""
    price = by_plan([outcome])["break_even_usd_tco2e"].item()
    worth = money_words.Worth(
        outcome.totals["npv_usd"], None if math.isnan(price) else price, outcome.is_lawful
    )
    terms, first_year = outcome.settings.terms, outcome.settings.programme.first_year
    return money_words.bankable(worth, plan_credits.cash_flow(outcome), terms, first_year)


def over_time(outcome: Outcome) -> str:
    """What the plan avoids by 2030 and by 2050, and what is still emitted in the target year."""
    said = [
        _("By {year} it avoids {amount}.").format(year=year, amount=_co2(avoided_tco2))
        for year, avoided_tco2 in avoided_by(outcome).items()
        if avoided_tco2 is not None
    ]
    return " ".join([*said, target_answer(outcome)])


def target_answer(outcome: Outcome) -> str:
    """What is emitted in the target year, and whether the cut is reached if there is one."""
    year, before_tco2, after_tco2 = in_target_year(outcome)
    wording = _("In {year} the land emits {planned} with the plan, and {unplanned} without.")
    when = year_text(year, outcome.settings)
    said = [wording.format(year=when, planned=_co2(after_tco2), unplanned=tonnes(before_tco2))]
    if (target_pct := outcome.settings.programme.target_pct) is not None:
        is_met = outcome.totals["towards_target_tco2"] >= target_tco2(outcome) * (1 - 1e-9)
        wording = (
            _("The cut of {share}% is reached.") if is_met else _("The cut of {share}% is missed.")
        )
        said.append(wording.format(share=plain(target_pct)))
    return " ".join(said)


def low_land(outcome: Outcome) -> str:
    """How much land has sunk too low to be drained by the end of the period."""
    if not outcome.simulation.has_heights:
        return _("With no heights, it is not known how much land sinks too low to drain.")
    row = by_plan([outcome]).iloc[0]
    wording = _("With no plan, {unplanned} are too low to drain by {year}.")
    if outcome.changes_land:
        wording += " " + _("With this plan, {planned} are.")
    return wording.format(
        unplanned=hectares(round(row["undrainable_ha"] + row["kept_drainable_ha"], 3)),
        planned=hectares(round(row["undrainable_ha"], 3)),
        year=year_text(outcome.settings.years, outcome.settings),
    )


def confidence(outcome: Outcome) -> str:
    """The range of what the plan avoids, or of the baseline where it changes no land."""
    simulation = outcome.simulation
    if outcome.changes_land:
        what, draws_t = _("{range} avoided"), outcome.avoided_draws_t[0]
    else:
        what = _("{range} emitted")
        draws_t = simulation.baseline.net_tco2 + simulation.baseline_errors_tco2
    text = _("90% range within “{method}”: {range}.").format(
        method=outcome.settings.scenario.method.label,
        range=what.format(range=short_range(interval(draws_t))),
    )
    return f"{text} {_(RANGE_LEAVES_OUT)}"


def budget_answer(result: PlanResult) -> str:
    """Which action comes first, and how far the budget goes."""
    queue, funded = result.queue, result.funded.totals
    if queue.empty:
        return _("The plan avoids no emission lawfully, so there is nothing to fund.")
    if not funded["planned_ha"]:
        wording = _("A budget of 0 funds nothing. First in line: {action}.")
    elif (queue["funded_share"] == 1).all():
        wording = _("First: {action}. All actions that avoid CO₂ need {spent} and avoid {amount}.")
    else:
        wording = _(
            "First: {action}. A budget of {spent} covers {area} ha and avoids {amount}, {share}"
            " of what could be avoided."
        )
    # As far as it is paid for, if it is at all.
    first = queue.head(1)
    first = first.assign(planned_ha=first["planned_ha"] * first["funded_share"].replace(0, 1))
    answer = wording.format(
        action=action_labels(result, first)[0],
        spent=usd(queue["spent_usd"].sum()),
        area=significant(funded["planned_ha"]),
        amount=tonnes(funded["avoided_tco2"]),
        share=percent(funded["avoided_tco2"] / queue["avoided_tco2"].sum()),
    )
    prices = queue["levelised_cost_usd_tco2"][queue["funded_share"] > 0].dropna()
    dearest = _("The most expensive action costs {price} a tonne.")
    return f"{answer} {dearest.format(price=usd(prices.max()))}" if len(prices) > 1 else answer


def left_out_warning(left_out: Sequence[LeftOut]) -> str:
    """It belongs beside the totals, which lack these rows of a table."""
    count = _("Rows that the totals lack: {count}.").format(count=number(len(left_out)))
    return f"{count} {left_out_notices(left_out[:1])[0]}"


def left_out_sentence(land: StrataMap | None) -> str:
    """It belongs beside the totals, which lack this land of a map. Empty if none was left out."""
    if not (land and land.left_out):
        return ""

    def area(area_ha: float) -> str:
        return number(area_ha) if area_ha >= 10 else significant(area_ha, 2)

    total = _("Left out: {area} ha.").format(area=area(sum(part.area_ha for part in land.left_out)))
    return " ".join(
        [total, *(f"{part.reason.rstrip('.')}: {area(part.area_ha)} ha." for part in land.left_out)]
    )
