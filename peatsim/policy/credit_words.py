"""Credits in words, and in the yearly table that a project description prints."""

import math
from typing import Any

from peatsim.accounts.credits import burnt_share, fire_premium
from peatsim.definitions.arrays import Floats
from peatsim.formatting import number, percent, plain, significant, tonnes
from peatsim.i18n import N_, _
from peatsim.model.schedule import members_of
from peatsim.policy.outcome import Outcome
from peatsim.policy.site import highest
from peatsim.simulation.notices import conversion_idle_reason

DEDUCTION_NAMES = {
    "depletion": N_("After peat depletion"),
    "fire": N_("Fire rule"),
    "stock_cap": N_("Above the 100-year cap"),
    "leakage": N_("Leakage"),
    "uncertainty": N_("Uncertainty"),
    "buffer": N_("Buffer"),
}
_YEARLY_HEADERS = {
    "baseline_tco2e": N_("Baseline"),
    "project_tco2e": N_("Project"),
    "leakage_tco2e": N_("Leakage"),
    "deductions_tco2e": N_("Deductions"),
    "buffer_tco2e": N_("Buffer"),
    "carried_tco2e": N_("Carried over"),
    "credits_tco2e": N_("Credits"),
}
YEARLY_KEY = N_(
    "In t CO₂e. Credits are the baseline less all the other columns. Deductions are those for"
    " depletion, fire, the 100-year cap and uncertainty. What a later year would take back is"
    " carried over, and not issued."
)
# From this share of the credits, and this many times an even share, year 1 earns a notice.
_MUCH_IN_YEAR_1, _TIMES_AN_EVEN_SHARE = 0.2, 3


def yearly_credits(outcome: Outcome) -> dict[str, Floats]:
    """From year 1."""
    credits, taken = outcome.credits, dict(outcome.credits.yearly_deductions_tco2e)
    baseline: Any = sum(outcome.baseline_lines_tco2e.values())
    less: dict[str, Any] = {
        "project_tco2e": sum(outcome.project_lines_tco2e.values()),
        "leakage_tco2e": taken.pop("leakage"),
        "buffer_tco2e": taken.pop("buffer"),
        "deductions_tco2e": sum(taken.values()),
    }
    carried = (baseline - sum(less.values()) - credits.yearly_tco2e).round(6) + 0.0
    found = {"baseline_tco2e": baseline, "carried_tco2e": carried, **less}
    return {key: found.get(key, credits.yearly_tco2e) for key in _YEARLY_HEADERS}


def yearly_credit_table(outcome: Outcome, unit: str = "") -> dict[str, list[Any]]:
    """With a last row of totals."""
    columns = yearly_credits(outcome)
    years = map(str, range(1, len(outcome.credits.yearly_tco2e) + 1))
    return {
        _("Year"): [*years, _("Total")],
        **{
            _(_YEARLY_HEADERS[key]) + unit: [*values.tolist(), float(values.sum())]
            for key, values in columns.items()
        },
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
    if not outcome.credits.deductions_tco2e.get("fire"):
        return None
    if not outcome.site.rewetted_share.any():
        return _("On drained land, fire that is avoided without rewetting earns no credits.")
    burnt = burnt_share(outcome.site.fire_probability_per_yr, outcome.terms)
    return _(
        "With {burnt} of the area burnt in past years, the fire that rewetting avoids earns"
        " {premium} of the avoided oxidation, in place of its modelled amount."
    ).format(burnt=percent(burnt.item()), premium=percent(fire_premium(burnt).item()))


def cap_reason(outcome: Outcome) -> str:
    cap = (
        _(
            "In year 100 the alternative's peat holds {amount} CO₂ more than the baseline's; soil"
            " carbon credits cannot exceed that."
        )
        if outcome.keeps_enough
        else _(
            "In year 100 the alternative's peat holds {amount} CO₂ more than the baseline's. That"
            " is short of the {least} more that the rules ask, so the soil earns no credits."
        )
    )
    least = percent(outcome.terms.rules.standard.least_kept_share)
    return cap.format(amount=tonnes(outcome.stock_cap_tco2), least=least)


def credit_reasons(outcome: Outcome) -> list[str]:
    """Why the deductions that the user does not set are as large as they are."""
    reasons = (
        _depletion_reason(outcome),
        _fire_reason(outcome),
        cap_reason(outcome),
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
    baseline, credits = outcome.baseline.scenario, outcome.credits
    if not credits.total_tco2e or conversion_idle_reason(baseline):
        return None
    share = credits.yearly_tco2e[0] / credits.total_tco2e
    is_much = share >= max(_MUCH_IN_YEAR_1, _TIMES_AN_EVEN_SHARE / baseline.period_years)
    if not is_much or members_of([baseline], 1).blocks:
        return None
    return _(
        "{share} of the credits fall in year 1, because the baseline converts all its land in one"
        " year. Real conversion takes longer: give the baseline its years to convert."
    ).format(share=percent(share))
