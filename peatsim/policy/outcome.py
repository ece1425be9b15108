"""What one project avoids against its baseline, the credits it earns, and whether it pays."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from peatsim.accounts import credits, money
from peatsim.accounts.books import Emissions, Works, emissions_of, works_of
from peatsim.accounts.depletion import undepleted_share
from peatsim.accounts.gases import LINE_GASES
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Floats
from peatsim.definitions.factors import CO2_PER_C
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.model.schedule import first_block_of, members_of
from peatsim.policy.outlook import Depletion, depletion, outlook
from peatsim.policy.site import site_differences
from peatsim.policy.start import Start, starting_as
from peatsim.policy.uncertainty import Spread, Uncertainty, avoided_uncertainty
from peatsim.scenario import Scenario
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result


class Credits(NamedTuple):
    # In the order taken. None takes more than is left; ``fire`` is negative where it adds.
    deductions_tco2e: dict[str, float]
    # The same by year, from year 1.
    yearly_deductions_tco2e: dict[str, Floats]
    yearly_tco2e: Floats
    total_tco2e: float


@dataclass(frozen=True, eq=False)
class Money:
    # Discounted, from year 0; a cost is negative. Keys: sales, opportunity, restoration,
    # transaction.
    yearly_usd: dict[str, Floats]
    # None if there are no credits to sell; 0 if the project pays without them.
    break_even_usd_tco2e: float | None

    @property
    def present_usd(self) -> dict[str, float]:
        return {key: float(values.sum()) + 0.0 for key, values in self.yearly_usd.items()}

    @property
    def npv_usd(self) -> float:
        return sum(self.present_usd.values())


def _works(result: Result, site: Scenario) -> Works:
    depth_before_cm = members_of([site], 1).depth_before_cm
    return works_of(members_of([result.scenario]), result.by_block, depth_before_cm)


def crop_income_usd_ha(result: Result, terms: Terms) -> Floats:
    """From year 0, not discounted."""
    return money.crop_income_usd_ha(_works(result, result.scenario), terms)[:, 0]


def _scaled_to(total: float, yearly: Floats) -> Floats:
    return yearly * (total / yearly.sum() if total else 0.0) + 0.0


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

    @cached_property
    def _emissions(self) -> list[Emissions]:
        return [
            emissions_of(members_of([one.scenario]), one.by_block, self.terms.gwp)
            for one in (self.baseline, self.project)
        ]

    def _lines_tco2e(self, side: int) -> dict[str, Floats]:
        lines = self._emissions[side].lines_tco2e
        return {line: self._area_ha * values[:, 0] + 0.0 for line, values in lines.items()}

    @cached_property
    def baseline_lines_tco2e(self) -> dict[str, Floats]:
        """Eq. 10's four terms with their signs, then the other gases: from year 1."""
        return self._lines_tco2e(0)

    @cached_property
    def project_lines_tco2e(self) -> dict[str, Floats]:
        return self._lines_tco2e(1)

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
        pair = self.baseline.scenario, self.project.scenario
        found = avoided_uncertainty(
            *pair, self.terms.sampling, draws_fires=self.terms.rules.standard.deducts_fire_luck
        )
        interval_t = found.all_gases(self.terms.gwp).interval_t
        low_t, high_t, avoided_t = np.array([*interval_t, self.avoided_tco2e])
        return float(credits.uncertainty_share((low_t, high_t), avoided_t))

    @property
    def depletion(self) -> Depletion:
        return depletion(self.baseline.scenario, self.terms.rules)

    @property
    def peat_depletion_year(self) -> int | None:
        """The last year in which the baseline's soil earns credits; None if it always does."""
        return self.depletion.year

    @cached_property
    def _sides(self) -> tuple[credits.Side, credits.Side]:
        baseline, project = (
            credits.Side(
                emissions.pools,
                np.array([CO2_PER_C * outlook(one.scenario).carbon_in_year_100_tc_ha]),
            )
            for one, emissions in zip((self.baseline, self.project), self._emissions, strict=True)
        )
        return baseline, project

    @property
    def stock_cap_tco2(self) -> float:
        """How much more the project's peat holds in year 100, whatever the period."""
        baseline, project = (one.peat_in_year_100_tco2.item() for one in self._sides)
        return max(project - baseline, 0.0) * self._area_ha

    @property
    def keeps_enough(self) -> bool:
        return bool(credits.keeps_enough(*self._sides, self.terms)[0])

    @cached_property
    def _works(self) -> tuple[Works, Works]:
        site = self.baseline.scenario
        return _works(self.baseline, site), _works(self.project, site)

    @cached_property
    def site(self) -> credits.Site:
        members = members_of([self.baseline.scenario])
        return credits.Site(
            undepleted_share(members, self.baseline.by_block, self.terms.rules, members.years),
            self._works[1].rewetted,
            first_block_of(self.baseline.scenario, 1).depth_before_cm > 0,
            np.array([self.baseline.scenario.fire_probability_per_yr]),
        )

    @cached_property
    def credits(self) -> Credits:
        claim = credits.claim_of(*self._sides, self.site, self.terms)
        issued = credits.credits_of(claim, np.array([self.uncertainty_share]), self.terms)
        totals, yearly, running_tco2e = {}, {}, self.avoided_tco2e
        for step, taken in claim.taken.items():
            after_tco2e = running_tco2e - float(taken.sum()) * self._area_ha
            totals[step] = max(running_tco2e, 0.0) - max(after_tco2e, 0.0)
            totals[step] *= abs(totals[step]) > credits.NEGLIGIBLE_T_HA * self._area_ha
            yearly[step], running_tco2e = _scaled_to(totals[step], taken[:, 0]), after_tco2e
        for step, taken in issued.deductions.items():
            totals[step] = taken.item() * self._area_ha
            yearly[step] = _scaled_to(totals[step], issued.lasting[:, 0])
        yearly_tco2e = issued.yearly[:, 0] * self._area_ha
        return Credits(totals, yearly, yearly_tco2e, float(yearly_tco2e.sum()))

    @cached_property
    def money(self) -> Money:
        sold_tco2e = self.credits.yearly_tco2e[:, None] / self._area_ha
        found = money.money_of(*self._works, sold_tco2e, self.terms, self.terms.restoration_usd_ha)
        yearly_usd = {key: one[:, 0] * self._area_ha for key, one in found.yearly_usd.items()}
        yearly_usd["transaction"] += yearly_usd.pop("running")
        price = found.break_even_usd_tco2e.item()
        return Money(yearly_usd, None if np.isnan(price) else price)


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
