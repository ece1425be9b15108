"""A baseline, its alternatives, and the terms on which they are judged."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from peatsim.accounts.terms import Terms
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.policy.outcome import Outcome, assess
from peatsim.policy.site import (
    by_method_of,
    highest,
    method_differences,
    on_site_of,
    site_differences,
)
from peatsim.scenario import Scenario, changed
from peatsim.scenario.presets import display_name, preset
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result

MAX_ALTERNATIVES = 5


@dataclass(frozen=True)
class Comparison:
    """Position 0 is the baseline, and the alternatives follow."""

    baseline: Scenario
    alternatives: tuple[Scenario, ...] = ()
    terms: Terms = field(default_factory=Terms)

    def __post_init__(self) -> None:
        if len(self.alternatives) > MAX_ALTERNATIVES:
            raise InputError(
                _("A comparison holds at most {limit} alternatives; remove one first.").format(
                    limit=MAX_ALTERNATIVES
                )
            )

    @property
    def scenarios(self) -> tuple[Scenario, ...]:
        return (self.baseline, *self.alternatives)

    @property
    def names(self) -> list[str]:
        """A name for each position, numbered where two are alike."""
        names: list[str] = []
        for scenario in self.scenarios:
            name = stem = " ".join(display_name(scenario).split()) or _("Unnamed scenario")
            repeat = 1
            while name in names:
                repeat += 1
                name = f"{stem} ({repeat})"
            names.append(name)
        return names

    @property
    def outcomes(self) -> dict[int, Outcome]:
        """By position. An alternative on another site or period has none."""
        mismatched = self.mismatches
        return {
            position: assess(self.baseline, one, self.terms)
            for position, one in enumerate(self.alternatives, start=1)
            if position not in mismatched
        }

    @property
    def results(self) -> list[Result]:
        """By position, as they are run: an alternative starts from the baseline's plants."""
        outcomes = self.outcomes
        return [
            outcomes[position].project if position in outcomes else recent_result(one)
            for position, one in enumerate(self.scenarios)
        ]

    @property
    def mismatches(self) -> dict[int, list[str]]:
        """By position, how an alternative's site or period differs from the baseline's."""
        return {
            position: [difference.text for difference in differences]
            for position, one in enumerate(self.alternatives, start=1)
            if (differences := site_differences(self.baseline, one))
        }

    def with_scenarios(self, baseline: Scenario, *alternatives: Scenario) -> Self:
        return replace(self, baseline=baseline, alternatives=alternatives)

    def with_added(self, scenario: Scenario) -> Self:
        return self.with_scenarios(*self.scenarios, scenario)

    def without(self, position: int) -> Self:
        return self.with_scenarios(*self.scenarios[:position], *self.scenarios[position + 1 :])

    def with_replaced(self, position: int, scenario: Scenario) -> Self:
        scenarios = self.scenarios
        return self.with_scenarios(*scenarios[:position], scenario, *scenarios[position + 1 :])

    def with_baseline_swapped(self, position: int) -> Self:
        """An alternative and the baseline change places."""
        return self.with_replaced(0, self.scenarios[position]).with_replaced(
            position, self.baseline
        )

    def with_baseline(self, baseline: Scenario) -> Self:
        """Alternatives that shared the old baseline's site, or its method, share the new one's."""

        def following(one: Scenario) -> Scenario:
            if site_differences(self.baseline, one):
                return one
            if site_differences(baseline, one):
                one = on_site_of(baseline, one)
            if method_differences(self.baseline, one):
                return one
            if one.measured == self.baseline.measured:
                one = one.model_copy(update={"measured": baseline.measured})
            return by_method_of(baseline, one)

        return self.with_scenarios(baseline, *map(following, self.alternatives))

    def edited(self, position: int, values: Mapping[str, object]) -> Self:
        """New values under dotted keys. A message names an input by its label alone."""
        scenario = self.scenarios[position]
        if position == 0:
            return self.with_baseline(changed(scenario, values, name_keys=False))
        if not site_differences(self.baseline, scenario):
            # Or a new rotation would move the period, and a new depth the site's past drainage.
            scenario = on_site_of(self.baseline, scenario)
        return self.with_replaced(position, changed(scenario, values, name_keys=False))

    def all_on_site_of(self, position: int) -> Self:
        site = self.scenarios[position]
        return self.with_scenarios(
            *(
                on_site_of(site, one) if site_differences(site, one) else one
                for one in self.scenarios
            )
        )

    def all_by_baseline_method(self) -> Self:
        return self.with_scenarios(*(by_method_of(self.baseline, one) for one in self.scenarios))


def _obvious_alternative(baseline: Scenario) -> Scenario:
    """Rewet drained land, or keep land that is not yet drained; failing that, the opposite."""
    if not baseline.peat.drained_years_ago:
        drains = highest(baseline, "drainage_depth_cm") > 0
        return preset("keep-forest" if drains else "limit-40cm")
    rewetting = preset("rewetting")
    if baseline.changes == rewetting.changes:
        return baseline.model_copy(update={"name": preset("degraded").name, "changes": ()})
    # Only what happens in year 1 can be spread over the years.
    year = 1 if baseline.is_phased else min(rewetting.changes[0].year, baseline.period_years)
    plan = {
        "name": rewetting.name,
        "changes": (rewetting.changes[0].model_copy(update={"year": year}),),
        "fires": tuple(fire for fire in baseline.fires if fire.year < year),
    }
    return baseline.model_copy(update=plan)


def starting_comparison(baseline: Scenario) -> Comparison:
    """
    >>> starting_comparison(preset("guidebook")).names[1]
    'Keep the forest'
    """
    alternative = on_site_of(baseline, _obvious_alternative(baseline))
    alternative = alternative.model_copy(update={"measured": baseline.measured})
    return Comparison(baseline, (by_method_of(baseline, alternative),))
