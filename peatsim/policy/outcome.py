"""What one project avoids against its baseline, the credits it earns, and whether it pays."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from peatsim.accounts.appraisal import Appraisal, appraise, levelised_cost, uncertainty_share
from peatsim.accounts.books import Books, books_of
from peatsim.accounts.cash_flow import CashFlow
from peatsim.accounts.claim import Claim, claim_of
from peatsim.accounts.eligibility import Verdict, breaks_a_law, verdicts
from peatsim.accounts.gases import LINE_GASES
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Floats
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.model.scenario_arrays import arrays_of
from peatsim.policy.outlook import Depletion, depletion
from peatsim.policy.site import site_differences
from peatsim.policy.start import Start, starting_as
from peatsim.policy.uncertainty import Spread, Uncertainty, avoided_uncertainty, per_hectare
from peatsim.scenario import Scenario
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result


@lru_cache(maxsize=24)
def _books(scenario: Scenario, physical: Terms) -> Books:
    return books_of(arrays_of([scenario]), physical)


@lru_cache(maxsize=256)
def _claim(baseline: Scenario, project: Scenario, physical: Terms) -> Claim:
    return claim_of(_books(baseline, physical), _books(project, physical), physical)


@dataclass(frozen=True, eq=False)
class Outcome:
    """Avoided is baseline less project. Each part is worked out when first asked for."""

    baseline: Result
    project: Result
    terms: Terms
    start: Start

    @property
    def _area_ha(self) -> float:
        return self.baseline.scenario.area_ha

    def _on_the_area(self, per_ha: Mapping[str, Floats]) -> dict[str, Floats]:
        return {key: self._area_ha * values[:, 0] + 0.0 for key, values in per_ha.items()}

    def _totals(self, per_ha: Mapping[str, Floats]) -> dict[str, float]:
        return {key: self._area_ha * value.item() + 0.0 for key, value in per_ha.items()}

    def _lines_tco2e(self, side: Result) -> dict[str, Floats]:
        books = _books(per_hectare(side.scenario), self.terms.physical)
        return self._on_the_area(books.lines_tco2e)

    @cached_property
    def baseline_lines_tco2e(self) -> dict[str, Floats]:
        """Eq. 10's four terms with their signs, then the other gases: from year 1."""
        return self._lines_tco2e(self.baseline)

    @cached_property
    def project_lines_tco2e(self) -> dict[str, Floats]:
        return self._lines_tco2e(self.project)

    @cached_property
    def avoided_lines_tco2e(self) -> dict[str, Floats]:
        project = self.project_lines_tco2e
        return {line: values - project[line] for line, values in self.baseline_lines_tco2e.items()}

    @property
    def avoided_tco2(self) -> float:
        """Eq. 10: CO2 only."""
        return self.baseline.totals.net_tco2 - self.project.totals.net_tco2

    @property
    def avoided_tco2e(self) -> float:
        others_tco2e = sum(float(self.avoided_lines_tco2e[line].sum()) for line in LINE_GASES)
        return self.avoided_tco2 + others_tco2e

    @property
    def uncertainty(self) -> Uncertainty:
        pair = self.baseline.scenario, self.project.scenario
        return avoided_uncertainty(*pair, self.terms.sampling)

    @cached_property
    def all_gas_spread(self) -> Spread:
        return self.uncertainty.all_gases(self.terms.gwp)

    @cached_property
    def uncertainty_share(self) -> float:
        """Of what is avoided on the land as Verra takes it."""
        presumed = self.claim.presumed_tco2e.items()
        taken_tco2e = self._totals({key: lines.sum(axis=0) for key, lines in presumed})
        found = avoided_uncertainty(
            self.baseline.scenario,
            self.project.scenario,
            self.terms.sampling,
            draws_fires=self.terms.rules.standard.deducts_fire_luck,
            presumed=tuple(key for key, amount in taken_tco2e.items() if amount),
        )
        low_t, high_t = np.array(found.all_gases(self.terms.gwp).interval_t)
        avoided_t = np.array(self.avoided_tco2e - sum(taken_tco2e.values()))
        return float(uncertainty_share((low_t, high_t), avoided_t))

    @property
    def depletion(self) -> Depletion:
        return depletion(self.baseline.scenario, self.terms.rules)

    @property
    def peat_depletion_year(self) -> int | None:
        """The last year in which the baseline's soil earns credits; None if it always does."""
        return self.depletion.year

    @cached_property
    def claim(self) -> Claim:
        """Per hectare, as one site."""
        pair = (per_hectare(one.scenario) for one in (self.baseline, self.project))
        return _claim(*pair, self.terms.physical)

    @cached_property
    def appraisal(self) -> Appraisal:
        """Per hectare, as one site. What follows is the same for the whole area."""
        return appraise(self.claim, np.array([self.uncertainty_share]), self.terms)

    @property
    def stock_cap_tco2(self) -> float:
        """How much more the project's peat holds in year 100, whatever the period."""
        return self._area_ha * self.claim.stock_cap_tco2.item()

    @property
    def keeps_enough(self) -> bool:
        return bool(self.claim.keeps_enough.item())

    @property
    def credits_tco2e(self) -> float:
        return self._area_ha * self.appraisal.credits_tco2e.item()

    @property
    def credits_drains_left_tco2e(self) -> float | None:
        """The credits without evidence of dredging. None if that evidence makes no difference."""
        left = replace(self, terms=self.terms.changed({"can_show_dredging": "unanswered"}))
        return left.credits_tco2e if left.deductions_tco2e["dredging"] else None

    @property
    def is_lawful(self) -> bool:
        """Whether the project's own doing breaks no law, so that it may be advised."""
        return not breaks_a_law(self.claim).item()

    @cached_property
    def eligibility(self) -> dict[str, Verdict]:
        """By the keys of ``CONDITIONS``. It needs no ensemble."""
        return {key: Verdict(one.item()) for key, one in verdicts(self.claim, self.terms).items()}

    @property
    def fire_premium_tco2e(self) -> float:
        """Before leakage and the buffer."""
        return (
            self._area_ha * (self.claim.fire_premium_tco2e * self.appraisal.eligible_share).item()
        )

    @property
    def credits_by_source_tco2e(self) -> dict[str, float]:
        return self._totals(self.appraisal.credits_by_source_tco2e)

    @property
    def deductions_tco2e(self) -> dict[str, float]:
        return self._totals(self.appraisal.deductions_tco2e)

    @cached_property
    def yearly(self) -> dict[str, Floats]:
        """The credit table, from year 1."""
        return self._on_the_area(self.appraisal.yearly)

    @cached_property
    def yearly_usd(self) -> dict[str, Floats]:
        """From year 0 and discounted. The running cost is shown as a transaction cost."""
        yearly_usd = self._on_the_area(self.appraisal.yearly_usd)
        yearly_usd["transaction"] += yearly_usd.pop("running")
        return yearly_usd

    @property
    def present_usd(self) -> dict[str, float]:
        return {key: float(values.sum()) + 0.0 for key, values in self.yearly_usd.items()}

    @property
    def costs_usd(self) -> dict[str, float]:
        """At present value: what it takes to fund, the crop income lost and gained, and sales."""
        flows, present = self.appraisal.flows_usd, self.appraisal.discounted
        incomes = {"lost_income_usd": "lost_income", "owners_gain_usd": "gained_income"}
        per_ha = {key: present(flows[kind]) for key, kind in incomes.items()}
        totals = self._totals(per_ha | {"needed_usd": self.appraisal.paid_usd})
        return totals | {"sales_usd": self.present_usd["sales"]}

    @property
    def npv_usd(self) -> float:
        return sum(self.present_usd.values())

    @property
    def break_even_usd_tco2e(self) -> float | None:
        """None if there are no credits to sell; 0 if the project pays without them."""
        price = self.appraisal.price_usd_tco2e.item()
        return None if np.isnan(price) else max(price, 0.0)

    @property
    def levelised_cost_usd_tco2(self) -> float | None:
        """None if nothing is avoided."""
        appraisal = self.appraisal
        cost = levelised_cost(appraisal.paid_usd, appraisal.discounted(self.claim.avoided_tco2))
        return None if np.isnan(cost).item() or self.avoided_tco2 <= 0 else cost.item()

    @property
    def cash_flow(self) -> CashFlow:
        """Of the whole area."""
        flows = self._on_the_area(
            self.appraisal.flows_usd | {"paid": self.appraisal.paid_yearly_usd}
        )
        return CashFlow(
            flows["paid"] + flows["transaction"], flows["sales"], flows["gained_income"]
        )


@lru_cache(maxsize=256)
def assess(baseline: Scenario, project: Scenario, terms: Terms = Terms()) -> Outcome:  # noqa: B008
    """Refuses scenarios on different sites or for different periods.

    >>> from peatsim import load_scenario
    >>> round(assess(load_scenario("guidebook"), load_scenario("keep-forest")).avoided_tco2)
    11235956
    """
    if differences := site_differences(baseline, project):
        raise InputError(
            _(
                "The two scenarios differ in site or period, so they cannot be subtracted. {how}."
            ).format(how="; ".join(one.text for one in differences))
        )
    start = starting_as(baseline, project)
    return Outcome(recent_result(baseline), recent_result(start.scenario), terms, start)
