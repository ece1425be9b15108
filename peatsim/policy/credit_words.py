"""Credits in words, and in the yearly table that a project description prints."""

import math
from collections.abc import Mapping
from typing import Any

from peatsim.accounts.peat_rules import fire_premium
from peatsim.accounts.presumptions import PRESUMPTIONS
from peatsim.accounts.standards import PREMIUM_FROM, Rules
from peatsim.definitions.arrays import Floats
from peatsim.formatting import number, percent, plain, significant, tonnes
from peatsim.i18n import N_, _
from peatsim.model.schedule import members_of
from peatsim.policy.outcome import Outcome
from peatsim.policy.site import highest
from peatsim.simulation.notices import conversion_idle_reason

DEDUCTION_NAMES = {
    "eligibility": N_("Not eligible"),
    "depletion": N_("After peat depletion"),
    "n2o": N_("N₂O rule"),
    "fire": N_("Fire rule"),
    "stock_cap": N_("Above the 100-year cap"),
    "law": N_("What the law demands anyway"),
    "dredging": N_("Drains that silt up anyway"),
    "dry_growth": N_("Growth without rewetting"),
    "harm": N_("Added on other land"),
    "leakage": N_("Leakage"),
    "uncertainty": N_("Uncertainty"),
    "buffer": N_("Buffer"),
}
SOURCE_NAMES = {
    "peat": N_("From peat"),
    "forest": N_("From forest kept"),
    "plants": N_("From plants grown"),
}
# The columns of a yearly credit table, for one site or a landscape.
TABLE_HEADERS = {
    "baseline_tco2e": N_("Baseline"),
    "project_tco2e": N_("Project"),
    "avoided_tco2": N_("Avoided CO₂"),
    "avoided_tco2e": N_("Avoided, all gases"),
    "leakage_tco2e": N_("Leakage"),
    "deductions_tco2e": N_("Deductions"),
    "buffer_tco2e": N_("Buffer"),
    "carried_tco2e": N_("Carried over"),
    "credits_tco2e": N_("Credits"),
    **{f"credits_{source}_tco2e": name for source, name in SOURCE_NAMES.items()},
}
YEARLY_KEY = N_(
    "In t CO₂e. Credits are what is avoided, less leakage, deductions, the buffer and what is"
    " carried over because a later year would take it back. Deductions are those for eligibility,"
    " missing evidence, the rules for peat and uncertainty. The last three columns split the"
    " credits by source."
)
PLANTS_GROWN = N_(
    "Verra credits planted trees under VM0047, not VM0007, so a project would need both. The"
    " credits from plants grown are shown apart for that reason."
)
# These are shown only where they take something.
_RARE_DEDUCTIONS = ("eligibility", *PRESUMPTIONS, "n2o", "fire", "dry_growth", "harm")
# From this share of the credits, and this many times an even share, year 1 earns a notice.
_MUCH_IN_YEAR_1, _TIMES_AN_EVEN_SHARE = 0.2, 3


def yearly_credits(outcome: Outcome) -> dict[str, Floats]:
    """From year 1: each side's emissions in place of what is avoided, then the other columns."""
    sides: dict[str, Any] = {
        "baseline_tco2e": sum(outcome.baseline_lines_tco2e.values()),
        "project_tco2e": sum(outcome.project_lines_tco2e.values()),
    }
    return sides | {key: one for key, one in outcome.yearly.items() if "avoided" not in key}


def yearly_credit_table(outcome: Outcome, unit: str = "") -> dict[str, list[Any]]:
    """With a last row of totals."""
    columns = yearly_credits(outcome)
    years = map(str, range(1, len(outcome.yearly["credits_tco2e"]) + 1))
    return {
        _("Year"): [*years, _("Total")],
        **{
            _(TABLE_HEADERS[key]) + unit: [*values.tolist(), float(values.sum())]
            for key, values in columns.items()
        },
    }


def deductions_shown(deductions_tco2e: Mapping[str, float]) -> dict[str, float]:
    """By their labels, in the order taken."""
    return {
        _(DEDUCTION_NAMES[key]): amount
        for key, amount in deductions_tco2e.items()
        if amount or key not in _RARE_DEDUCTIONS
    }


def _depletion_reason(outcome: Outcome) -> str:
    depletion, year = outcome.depletion, outcome.peat_depletion_year
    if year is None:
        return _("The baseline never runs out of peat.")
    if depletion.still_water_years < math.ceil(min(depletion.years, year + 1)):
        text = _(
            "The baseline floods in year {year}, which ends its oxidation; the soil earns no"
            " credits after that."
        )
    elif outcome.terms.rules.standard.depletes_whole_peat:
        text = _(
            "At the baseline's mean loss of {rate} cm/yr, its {depth} cm of peat run out in year"
            " {year}; the soil earns no credits after that."
        )
    else:
        text = _(
            "At the baseline's mean loss of {rate} cm/yr, the {depth} cm of peat above the drainage"
            " limit run out in year {year}; the soil earns no credits after that."
        )
    rate_cm_yr = depletion.depth_cm / depletion.years if depletion.years else 0
    return text.format(
        rate=significant(rate_cm_yr), depth=number(depletion.depth_cm), year=number(year)
    )


def _fire_reason(outcome: Outcome) -> str | None:
    if not (outcome.deductions_tco2e["fire"] or outcome.fire_premium_tco2e):
        return None
    burnt = outcome.claim.burnt_share
    text = (
        _(
            "With {burnt} of the area burnt in past years, avoided wildfire earns {premium} of the"
            " avoided oxidation ({amount} CO₂e), in place of its modelled amount."
        )
        if fire_premium(burnt).item()
        else _(
            "Avoided wildfire earns nothing: {burnt} of the area burnt in past years, and a premium"
            " is due from {least}."
        )
    )
    return text.format(
        burnt=percent(burnt.item()),
        premium=percent(fire_premium(burnt).item()),
        amount=tonnes(outcome.fire_premium_tco2e),
        least=percent(PREMIUM_FROM.value),
    )


def _sources_reason(outcome: Outcome) -> str | None:
    earned = outcome.credits_by_source_tco2e
    parts = [f"{_(SOURCE_NAMES[key])}: {tonnes(one)}." for key, one in earned.items() if one]
    is_planted = earned["plants"] > 0 and outcome.terms.rules is Rules.VM0007
    return " ".join(parts + [_(PLANTS_GROWN)] * is_planted)


def evidence_notices(deductions_tco2e: Mapping[str, float]) -> list[str]:
    """For each of Verra's presumptions that takes credits: how many, and what would lift it."""
    return [
        f"{_(DEDUCTION_NAMES[key])}: {tonnes(-deductions_tco2e[key])} CO₂e. {_(presumed.evidence)}"
        for key, presumed in PRESUMPTIONS.items()
        if deductions_tco2e[key]
    ]


def restoration_reason(outcome: Outcome) -> str | None:
    """Why less than the whole restoration cost is paid, if that is so."""
    claim = outcome.claim
    share = float(claim.restored_share[-1].item())
    if not claim.effort_share.item():
        return _("Nothing is paid, because the alternative does the same as the baseline.")
    if not claim.has_canals.item():
        return _(
            "No restoration is paid, because the land has no canals to block. If it is already"
            " drained, give its years drained."
        )
    if not share:
        return _(
            "No restoration is paid, because the alternative does not raise the water above both"
            " today's level and the baseline's."
        )
    if not outcome.terms.restoration_usd_ha:
        return _("No restoration is paid, because its cost is set to 0.")
    if share < 1:
        return _(
            "{share} of the restoration cost is paid: the water rises by less than {depth} cm, or"
            " on only a part of the land."
        ).format(share=percent(share), depth=plain(outcome.terms.full_water_change_cm))
    return None


def cap_reason(outcome: Outcome) -> str:
    cap = (
        _(
            "In year 100 the alternative's peat holds {amount} CO₂ more than the baseline's; soil"
            " carbon credits cannot exceed that."
        )
        if outcome.keeps_enough
        else _(
            "In year 100 the alternative's peat holds {amount} CO₂ more than the baseline's. The"
            " rules ask that it keeps {least} more, or that the baseline loses {least} more."
            " Neither is so, and the soil earns no credits."
        )
    )
    least = percent(outcome.terms.rules.standard.least_kept_share)
    return cap.format(amount=tonnes(outcome.stock_cap_tco2), least=least)


def credit_reasons(outcome: Outcome) -> list[str]:
    """Why the deductions that the user does not set are as large as they are."""
    if not outcome.appraisal.eligible_share.item():
        return [_("A condition of eligibility fails. The avoided emissions stand all the same.")]
    no_n2o = _("N₂O from drained peat earns nothing (VM0007 §5.4.3).")
    dry_growth = _("Plants that grow on peat earn only where it is rewetted (VM0007 §4.3.4).")
    reasons = (
        _sources_reason(outcome),
        _depletion_reason(outcome),
        no_n2o if outcome.deductions_tco2e["n2o"] else None,
        _fire_reason(outcome),
        cap_reason(outcome),
        dry_growth if outcome.deductions_tco2e["dry_growth"] else None,
        _("The estimate is uncertain by ±{share}; what exceeds {allowed}% is deducted.").format(
            share=percent(outcome.uncertainty_share),
            allowed=plain(outcome.terms.allowed_uncertainty_pct),
        ),
    )
    pair = outcome.baseline.scenario, outcome.project.scenario
    luck = _("Whether wildfires happen is no part of that: the buffer is there for such risks.")
    may_burn = any(highest(one, "fire_probability_per_yr") for one in pair)
    is_left_out = may_burn and not outcome.terms.rules.standard.deducts_fire_luck
    return list(filter(None, [*reasons, luck * is_left_out]))


def one_year_notice(outcome: Outcome) -> str | None:
    """If much of the credit rests on a baseline that converts all its land at once."""
    baseline = outcome.baseline.scenario
    if not outcome.credits_tco2e or conversion_idle_reason(baseline):
        return None
    share = outcome.yearly["credits_tco2e"][0] / outcome.credits_tco2e
    is_much = share >= max(_MUCH_IN_YEAR_1, _TIMES_AN_EVEN_SHARE / baseline.period_years)
    if not is_much or members_of([baseline], 1).blocks:
        return None
    return _(
        "{share} of the credits fall in year 1, because the baseline converts all its land in one"
        " year. Real conversion takes longer: give the baseline its years to convert."
    ).format(share=percent(share))
