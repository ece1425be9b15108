"""A baseline, its alternatives, and the terms on which they are judged."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from peatsim.accounts.terms import Terms
from peatsim.definitions.land_uses import FORESTS
from peatsim.errors import InputError
from peatsim.formatting import told_apart
from peatsim.i18n import _
from peatsim.policy.outcome import Outcome, assess
from peatsim.policy.project import DEPTH, USE, converts, decided, following, stopped
from peatsim.policy.site import highest, levelled, on_site_of, site_differences
from peatsim.policy.start import starting_as
from peatsim.scenario import Scenario, changed
from peatsim.scenario.presets import display_name, preset
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result

MAX_ALTERNATIVES = 5


@dataclass(frozen=True)
class Comparison:
    """Position 0 is the baseline, and the alternatives follow.

    Attributes:
        origins: For an alternative that has followed the baseline: what it was when it was last
            edited, and the baseline of that time. It always follows from there, so a baseline
            that is changed and changed back leaves it as it was.
    """

    baseline: Scenario
    alternatives: tuple[Scenario, ...] = ()
    terms: Terms = field(default_factory=Terms)
    origins: Mapping[Scenario, tuple[Scenario, Scenario]] = field(
        default_factory=dict, compare=False
    )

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
        names = (" ".join(display_name(scenario).split()) for scenario in self.scenarios)
        return told_apart(name or _("Unnamed scenario") for name in names)

    @cached_property
    def matching(self) -> list[int]:
        """The positions of the alternatives that share the baseline's site and period."""
        return sorted({*range(1, len(self.scenarios))} - self.mismatches.keys())

    @property
    def outcomes(self) -> dict[int, Outcome]:
        """By position. An alternative on another site or period has none."""
        return {
            position: assess(self.baseline, self.scenarios[position], self.terms)
            for position in self.matching
        }

    @property
    def runs(self) -> dict[int, Scenario]:
        """By position: the baseline, and each alternative on its site as it is run."""
        starts = {
            place: starting_as(self.baseline, self.scenarios[place]) for place in self.matching
        }
        return {0: self.baseline} | {place: start.scenario for place, start in starts.items()}

    @property
    def comparable(self) -> dict[int, Result]:
        """The results of those runs."""
        return {position: recent_result(run) for position, run in self.runs.items()}

    @property
    def results(self) -> list[Result]:
        """By position, with those of the alternatives on other sites."""
        return list(map(recent_result, (dict(enumerate(self.scenarios)) | self.runs).values()))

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
        swapped = self.with_replaced(0, self.scenarios[position])
        return replace(swapped.with_replaced(position, self.baseline), origins={})

    def origin(self, position: int) -> tuple[Scenario, Scenario]:
        """An alternative as it was last edited, and the baseline of that time."""
        project = self.scenarios[position]
        return self.origins.get(project, (project, self.baseline))

    def with_baseline(self, baseline: Scenario) -> Self:
        """Each alternative keeps what it changes, and takes all else from the new baseline.

        One on another site stays as it is.
        """
        alternatives, origins = list(self.alternatives), {}
        for position in self.matching:
            origin = self.origin(position)
            alternatives[position - 1] = following(*origin, baseline)
            origins[alternatives[position - 1]] = origin
        return replace(self.with_scenarios(baseline, *alternatives), origins=origins)

    def edited(self, position: int, values: Mapping[str, object]) -> Self:
        """New values under dotted keys. A message names an input by its label alone."""
        scenario = self.scenarios[position]
        if position == 0:
            return self.with_baseline(changed(scenario, values, name_keys=False))
        if position in self.matching:
            # Or a new rotation would move the period, and a new depth the site's past drainage.
            scenario = on_site_of(self.baseline, scenario)
        return self.with_replaced(position, changed(scenario, values, name_keys=False))

    def with_decisions(self, position: int, values: Mapping[str, object]) -> Self:
        """An alternative with a new first act: see ``project.decided``."""
        return self.with_replaced(
            position, decided(self.baseline, self.scenarios[position], values)
        )

    def levelled(self) -> Self:
        """Every alternative on the baseline's site, for its period and by its method."""
        return self.with_scenarios(
            self.baseline, *(levelled(self.baseline, one) for one in self.alternatives)
        )


def _obvious_alternative(baseline: Scenario) -> Scenario:
    """Keep land that is to be converted, or rewet drained land; failing that, the opposite."""
    rewetting = preset("rewetting")
    if not highest(baseline, DEPTH):
        return following(preset("limit-40cm"), preset("keep-forest"), baseline)
    if converts(baseline):
        kept = stopped(baseline)
        name = preset("keep-forest").name if kept.land_use in FORESTS else _("Your project")
        return kept.model_copy(update={"name": name})
    if baseline.changes == rewetting.changes:
        return baseline.model_copy(update={"name": preset("degraded").name, "changes": ()})
    act = dict(rewetting.changes[0], year=min(rewetting.changes[0].year, baseline.period_years))
    act |= {USE: baseline.land_use} if baseline.land_use in FORESTS else {}
    return decided(baseline, baseline.model_copy(update={"name": rewetting.name}), act)


def starting_comparison(baseline: Scenario) -> Comparison:
    """
    >>> starting_comparison(preset("guidebook")).names[1]
    'Keep the forest'
    """
    return Comparison(baseline, (_obvious_alternative(baseline),))
