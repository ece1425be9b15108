"""The board: the groups' scenarios, measured per hectare and year, and ranked."""

from collections.abc import Mapping
from typing import NamedTuple

from peatsim.accounts.crop_income import crop_income_usd_ha, harvests_of
from peatsim.accounts.terms import Terms
from peatsim.formatting import number
from peatsim.i18n import N_
from peatsim.model.schedule import members_of
from peatsim.policy.site import method_differences, site_differences
from peatsim.scenario import Scenario
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import lowering_cm


class Measure(NamedTuple):
    label: str
    unit: str
    decimals: int
    more_is_better: bool = False

    def text(self, value: float) -> str:
        return number(value, self.decimals)

    def badness(self, value: float) -> float:
        """As rounded on the board, so that figures that read alike share a place."""
        return round(-value if self.more_is_better else value, self.decimals)


MEASURES = {
    "net_tco2_ha_yr": Measure(N_("Net emission"), N_("t CO₂/ha/yr"), 1),
    "lowering_cm_yr": Measure(N_("Surface lowered"), N_("cm/yr"), 1),
    "income_usd_ha_yr": Measure(N_("Crop income"), N_("USD/ha/yr"), 0, more_is_better=True),
}


class Standing(NamedTuple):
    """``values`` and ``places`` have the keys of ``MEASURES``. Place 1 is the best."""

    entry: str
    scenario: Scenario
    values: dict[str, float]
    places: dict[str, int]
    # Why it is no fair match for the baseline, in words.
    differences: list[str]


def measured(scenario: Scenario, terms: Terms) -> dict[str, float]:
    """Means over the scenario's own period. Income is not discounted."""
    result, years = recent_result(scenario), scenario.period_years
    harvests = harvests_of(members_of([scenario]), result.by_block)
    return {
        "net_tco2_ha_yr": result.totals.net_tco2_ha_yr,
        "lowering_cm_yr": lowering_cm(result) / years,
        "income_usd_ha_yr": float(crop_income_usd_ha(harvests, terms).sum()) / years,
    }


def differences(baseline: Scenario, scenario: Scenario) -> list[str]:
    """Of site, period or method. Area does not count, as the board is per hectare."""
    same_area = scenario.model_copy(update={"area_ha": baseline.area_ha})
    of_site = [one.text for one in site_differences(baseline, same_area)]
    return of_site + method_differences(baseline, scenario)


def standings(
    scenarios: Mapping[str, Scenario], baseline: Scenario, terms: Terms, by: str
) -> list[Standing]:
    """Best first on the measure ``by``; the other measures, then the name, order a tie."""
    values = {entry: measured(scenario, terms) for entry, scenario in scenarios.items()}

    def places(own: Mapping[str, float]) -> dict[str, int]:
        return {
            key: 1 + sum(one.badness(all_[key]) < one.badness(own[key]) for all_ in values.values())
            for key, one in MEASURES.items()
        }

    found = [
        Standing(entry, one, values[entry], places(values[entry]), differences(baseline, one))
        for entry, one in scenarios.items()
    ]
    return sorted(found, key=lambda one: (one.places[by], *one.places.values(), one.scenario.name))
