"""What one project avoids against its baseline, the credits it earns, and whether it pays."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from peatsim.definitions.arrays import Floats
from peatsim.definitions.factors import CO2_PER_C
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.model.schedule import members_of
from peatsim.policy.credits import Credits, Pools, credits_of
from peatsim.policy.gases import LINE_GASES, gases_t_ha, in_tco2e
from peatsim.policy.money import Money, money_of
from peatsim.policy.outlook import depletion_years, outlook
from peatsim.policy.site import site_differences
from peatsim.policy.terms import Gwp, Terms
from peatsim.policy.uncertainty import Spread, Uncertainty, avoided_uncertainty
from peatsim.scenario import Scenario
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result
from peatsim.simulation.words import TERM_SIGNS


def yearly_lines_tco2e(result: Result, gwp: Gwp) -> dict[str, Floats]:
    """Eq. 10's four terms with their signs, then the other gases: whole area, from year 1."""
    terms = {
        term: sign * getattr(result.ledger, f"{term}_tco2_ha")[1:]
        for term, sign in TERM_SIGNS.items()
    }
    gases = in_tco2e(gases_t_ha(members_of([result.scenario]), result.ledger), gwp)
    area_ha = result.scenario.area_ha
    return {line: area_ha * values[:, 0] + 0.0 for line, values in (terms | gases).items()}


def _year_of(years: float | None) -> int | None:
    return None if years is None else math.ceil(years)


@dataclass(frozen=True, eq=False)
class Outcome:
    """Avoided is baseline less project. Each part is worked out when first asked for."""

    baseline: Result
    project: Result
    terms: Terms

    @cached_property
    def baseline_lines_tco2e(self) -> dict[str, Floats]:
        return yearly_lines_tco2e(self.baseline, self.terms.gwp)

    @cached_property
    def project_lines_tco2e(self) -> dict[str, Floats]:
        return yearly_lines_tco2e(self.project, self.terms.gwp)

    @cached_property
    def avoided_lines_tco2e(self) -> dict[str, Floats]:
        """By line, for each year from year 1."""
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

    @property
    def uncertainty_share(self) -> float:
        """Half the 90% range of all gases, over the estimate; 0 if nothing is avoided."""
        low, high = self.all_gas_spread.interval_t
        return (high - low) / 2 / self.avoided_tco2e if self.avoided_tco2e > 0 else 0.0

    @property
    def peat_depletion_year(self) -> int | None:
        """The year in which the baseline's peat runs out by the credit rule; None if never."""
        return _year_of(depletion_years(self.baseline.scenario))

    @property
    def stock_cap_tco2(self) -> float:
        """How much more the project's peat holds in year 100, whatever the period."""
        baseline, project = self.baseline.scenario, self.project.scenario
        kept_tc_ha = (
            outlook(project).carbon_in_year_100_tc_ha - outlook(baseline).carbon_in_year_100_tc_ha
        )
        return max(kept_tc_ha, 0.0) * CO2_PER_C * baseline.area_ha

    @cached_property
    def credits(self) -> Credits:
        lines, baseline = self.avoided_lines_tco2e, self.baseline
        # Eq. 10 counts new peat with the plants, but it is soil carbon.
        grown_tc_ha = self.project.ledger.accumulated_tc_ha - baseline.ledger.accumulated_tc_ha
        grown_tco2 = grown_tc_ha[1:, 0] * CO2_PER_C * baseline.scenario.area_ha
        pools = Pools(
            lines["e_a"] + lines["s_a"] - grown_tco2,
            lines["e_bb"] + lines["e_bo"] + lines["doc"] + lines["fire_carbon"] + grown_tco2,
            np.sum([lines[line] for line, gas in LINE_GASES.items() if gas != "co2"], axis=0),
        )
        year = _year_of(depletion_years(baseline.scenario, baseline.scenario.period_years))
        return credits_of(pools, year, self.stock_cap_tco2, self.uncertainty_share, self.terms)

    @cached_property
    def money(self) -> Money:
        return money_of(self.baseline, self.project, self.credits.yearly_tco2e, self.terms)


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
    return Outcome(recent_result(baseline), recent_result(project), terms)
