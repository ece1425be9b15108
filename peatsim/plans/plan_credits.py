"""A plan's credits and money in detail: by year, by deduction and by condition."""

from collections import Counter
from collections.abc import Iterator

import numpy as np
import pandas as pd

from peatsim.accounts.appraisal import Appraisal
from peatsim.accounts.cash_flow import CashFlow
from peatsim.accounts.eligibility import CONDITIONS, LAWS, Condition, Verdict
from peatsim.definitions.arrays import Floats
from peatsim.plans.outcome import Outcome
from peatsim.policy.credit_words import DEDUCTION_NAMES, TABLE_HEADERS

# The columns of the credit table that shrink with the claim.
_OF_THE_CLAIM = [key for key in TABLE_HEADERS if key.startswith(("credits", "leakage", "buffer"))]


def _appraisals(
    outcome: Outcome, moved_ha: Floats | None = None
) -> Iterator[tuple[Appraisal, Floats]]:
    """Each with the areas of its parts, one at a time since they are large.

    With ``moved_ha`` for each transfer, the areas are signed and add up to what those add.
    """
    areas = outcome.option_areas if moved_ha is None else outcome.option_areas_of(moved_ha)
    for results, option_ha in areas:
        for parts, claim in results.passes:
            if (area_ha := option_ha[parts.option] * parts.share).any():
                yield results.appraisal(parts, claim, outcome.settings.terms), area_ha


def eligibility(outcome: Outcome) -> pd.DataFrame:
    """A row for each part of the plan's land: its ``area_ha``, and its ``Verdict`` by condition."""
    parts = [
        pd.DataFrame(appraisal.eligibility | {"area_ha": area_ha})[area_ha > 0]
        for appraisal, area_ha in _appraisals(outcome)
    ]
    columns = [*(condition.key for condition in CONDITIONS), "area_ha"]
    return pd.concat(parts) if parts else pd.DataFrame(columns=columns, dtype=float)


def broken_laws(outcome: Outcome) -> dict[Condition, float]:
    """Each law that the plan's own measures break, with the hectares on which they do."""
    if outcome.is_lawful:
        return {}
    parts = eligibility(outcome)
    areas_ha = {law: parts["area_ha"][parts[law.key] == Verdict.FAILS].sum() for law in LAWS}
    return {law: float(area_ha) for law, area_ha in areas_ha.items() if area_ha}


def deductions_tco2e(outcome: Outcome) -> dict[str, float]:
    """By the keys of ``DEDUCTION_NAMES``, in the order taken."""
    totals, share = Counter[str](), outcome.credited_share
    for appraisal, area_ha in _appraisals(outcome):
        shares = {key: share * taken for key, taken in appraisal.shares_taken_tco2e.items()}
        taken = (
            appraisal.deductions_tco2e | shares | {"harm": (1 - share) * appraisal.claimed_tco2e}
        )
        totals.update({key: amount @ area_ha for key, amount in taken.items()})
    return {key: float(totals[key]) for key in DEDUCTION_NAMES}


def yearly_credits(outcome: Outcome) -> pd.DataFrame:
    """The credit table as on Compare, from year 1. Baseline and project are the whole land's."""
    table = pd.DataFrame(0.0, range(outcome.settings.years), list(TABLE_HEADERS)[2:])
    for appraisal, area_ha in _appraisals(outcome):
        table += np.transpose([appraisal.yearly[key] @ area_ha for key in table.columns])
    claim_tco2e = table[["leakage_tco2e", "buffer_tco2e", "credits_tco2e"]].sum(axis=1)
    table["carried_tco2e"] += claim_tco2e * (1 - outcome.credited_share)
    table[_OF_THE_CLAIM] *= outcome.credited_share
    before_tco2e = outcome.simulation.baseline.yearly_tco2e
    sides = {"baseline_tco2e": before_tco2e, "project_tco2e": before_tco2e - table["avoided_tco2e"]}
    return pd.DataFrame({"year": table.index + 1, **sides}).join(table)


def cash_flow(outcome: Outcome) -> CashFlow:
    """The plan's money in each year, without what falls on the owners by law."""
    flows_usd = np.zeros((4, outcome.settings.years))
    for appraisal, area_ha in _appraisals(outcome):
        flows = appraisal.flows_usd
        kinds = (
            appraisal.paid_yearly_usd,
            flows["transaction"],
            flows["sales"],
            flows["gained_income"],
        )
        flows_usd += np.array(kinds) @ area_ha
    for appraisal, area_ha in _appraisals(outcome, outcome.allocation.moved_ha * outcome.on_owners):
        flows_usd[0] -= appraisal.paid_yearly_usd @ area_ha
    flows_usd[1:3] *= outcome.credited_share
    return CashFlow(flows_usd[0] + flows_usd[1], flows_usd[2], flows_usd[3])


def credits_drains_left_tco2e(outcome: Outcome) -> float | None:
    """The credits without evidence of dredging. None if that evidence makes no difference."""
    simulation = outcome.simulation
    if (left := simulation.without_evidence_of_dredging) is not simulation:
        settings = outcome.settings.changed({"can_show_dredging": "unanswered"})
        allocation = left.allocation(outcome.plan, outcome.allocation.shares)
        outcome = Outcome(left, outcome.plan, settings, allocation)
    return outcome.totals["credits_tco2e"] if deductions_tco2e(outcome)["dredging"] else None
