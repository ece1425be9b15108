"""What a study's answer rests on: every plan, on the same hectares, at the ends of each input."""

from dataclasses import replace

import numpy as np

from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Floats, ratio
from peatsim.plans.amounts import credited_share
from peatsim.plans.breakdowns import by_plan
from peatsim.plans.land_at_ends import LandAtEnds
from peatsim.plans.outcome import Outcome
from peatsim.plans.study import Study
from peatsim.policy.doubts import Doubt, Origin
from peatsim.policy.ends import tried_at_ends, tried_at_money_ends
from peatsim.policy.rests_on import PriceRestsOn, RestsOn, Tried


def _tried(land: LandAtEnds, values: Floats, *, invented: bool) -> dict[Doubt, Tried]:
    """``values`` are (end, plan), for all of ``land.ends``."""
    tried = tried_at_ends(land.given, lambda _ends: values[1:].tolist())
    ours = {doubt: found._replace(origin=Origin.ASSUMED) for doubt, found in tried.items()}
    return ours if invented else tried


def study_rests_on(study: Study, *, invented: bool = False) -> RestsOn:
    """For the chosen plan, as far as the budget goes. With no plan, no input applies.

    On land that is ``invented``, no value counts as the user's own.
    """
    outcomes = [result.outcome for result in study.results]
    estimates_tco2 = [outcome.avoided_tco2 for outcome in outcomes]
    if not study.has_measures:
        return RestsOn(study.names, estimates_tco2, {}, study.chosen)
    land = LandAtEnds(outcomes, study.answer.outcome)
    avoided_tco2 = land.scaled(np.array(estimates_tco2), land.avoided_tco2(outcomes))
    unlawful = [place for place, outcome in enumerate(outcomes) if not outcome.is_lawful]
    tried = _tried(land, avoided_tco2, invented=invented)
    return RestsOn(study.names, estimates_tco2, tried, study.chosen, land.note, unlawful)


def _price(outcome: Outcome) -> float:
    """The break-even price, which is infinite with no credits."""
    return float(by_plan([outcome])["break_even_usd_tco2e"].fillna(np.inf).item())


def _prices_at_ends(land: LandAtEnds, outcome: Outcome) -> Floats:
    """(end,). The share of the claim that is deducted for uncertainty stays as it is."""
    spread = land.spread(outcome)
    added, moved_ha = land.added_per_ha(spread, outcome), spread.allocation.moved_ha
    sums = []
    for end in range(len(land.ends)):
        own_ha = moved_ha * (spread.end == end)
        cost_usd = own_ha @ (added["cost_usd"] - added["owners_pay_usd"])
        sums.append(
            [cost_usd, own_ha @ added["sold_present_tco2e"] * credited_share(added, own_ha)]
        )
    (cost_usd, sold_tco2e), totals = np.transpose(sums), outcome.totals
    cost_usd = land.scaled(np.array(totals["cost_usd"] - totals["owners_pay_usd"]), cost_usd)
    sold_tco2e = totals["sold_present_tco2e"] * ratio(sold_tco2e, sold_tco2e[0])
    price = ratio(cost_usd, sold_tco2e) + outcome.settings.terms.transaction_usd_tco2e
    return np.where(sold_tco2e > 0, price.clip(0), np.inf)


def price_rests_on(study: Study, *, invented: bool = False) -> PriceRestsOn:
    """As ``study_rests_on``, for the chosen plan's break-even price. Costs and incomes move too."""
    outcome, terms = study.answer.outcome, study.settings.terms

    def price_under(other: Terms) -> float:
        return _price(replace(outcome, settings=replace(study.settings, terms=other)))

    found = PriceRestsOn([study.name], [_price(outcome)], {}, terms=terms)
    if np.isinf(found.estimate):
        return found
    land = LandAtEnds([result.outcome for result in study.results], outcome)
    tried = _tried(land, _prices_at_ends(land, outcome)[:, None], invented=invented)
    return replace(found, tried=tried | tried_at_money_ends(terms, price_under), note=land.note)
