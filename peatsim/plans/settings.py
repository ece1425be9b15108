"""What all strata share: the baseline's trend, our usual values, the levers' work, and money."""

import math
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from peatsim.accounts.crop_income import HARVESTED
from peatsim.accounts.terms import Terms, income_key
from peatsim.definitions.land_uses import FORESTS
from peatsim.definitions.provenance import Status
from peatsim.definitions.spec import CM, SHARE, YEARS, Section, Spec
from peatsim.errors import InputError
from peatsim.i18n import N_, _
from peatsim.land.bare_ground import BareGround
from peatsim.land.usual_depths import PREFIX, UsualDepths
from peatsim.scenario import LandUse, Scenario, changed
from peatsim.scenario.timeline import DRAINAGE_DEPTH, FIRE_RISK, MAX_YEARS
from peatsim.scenario.validation import SCENARIO_INPUTS, inputs, unknown_key, validate, value_of

COST_KEYS = (
    "restoration_usd_ha",
    "crop_income_usd_ha_yr",
    "wet_crop_income_usd_ha_yr",
    *map(income_key, HARVESTED),
    "project_yield_pct",
    "running_usd_ha_yr",
    "discount_rate_pct",
)
CREDIT_KEYS = tuple(key for key in Terms.model_fields if key not in COST_KEYS)
SCENARIO_KEYS = (
    *("method", "years", "fire_probability_per_yr", "sea_level_rise_mm_yr", "accumulation_mm_yr"),
    *(
        key
        for key in SCENARIO_INPUTS
        if key.startswith(("conversion_", "measured.", "parameters."))
    ),
)
# The calendar years for which national pledges are made.
MILESTONES = (2030, 2050)
# Logging leaves drained forest. The other forests are nothing that forest is lost to.
LOSS_USES = tuple(use for use in LandUse if use not in FORESTS - {LandUse.DRAINED_FOREST})


class Trend(Section):
    """What goes on with no plan: the loss of forest, and fire, and drains that silt up."""

    forest_loss_pct_yr: Annotated[
        float,
        Spec(
            N_("Forest lost each year"),
            "%",
            0,
            100,
            N_("As a share of today's forest, until none is left. It is cleared without fire."),
        ),
    ] = 0.0
    forest_loss_to: Annotated[LandUse, Field(title=N_("Lost forest becomes"))] = LandUse.OIL_PALM
    idle_fire_probability_per_yr: Annotated[
        float | None,
        Spec(N_("Yearly chance of wildfire on idle land"), SHARE, 0, 1, FIRE_RISK.help),
    ] = None
    drains_maintained: Annotated[
        bool, Field(title=N_("The drains of idle land and forest are dredged"))
    ] = True
    # Until the user says, it counts as idle.
    bare_ground_is: Annotated[BareGround | None, Field(title=N_("Bare ground is"))] = None

    @model_validator(mode="after")
    def _is_a_loss(self) -> Self:
        if self.forest_loss_to not in LOSS_USES:
            wording = _("Forest cannot be lost to {use}. Choose a crop, shrub or open land.")
            raise InputError(wording.format(use=self.forest_loss_to.label.lower()))
        return self


class UsualAges(Section):
    """How long the land has been as it is, where a stratum does not say."""

    usual_drained_years: Annotated[
        int,
        Spec(
            N_("Already drained for"),
            YEARS,
            0,
            MAX_YEARS,
            N_("For strata that give no years drained."),
            N_("Long enough for the fast sinking of the first years to be over"),
            Status.ASSUMPTION,
        ),
    ] = 15
    usual_age_years: Annotated[
        int | None,
        Spec(
            N_("Age of the plants at the start"),
            YEARS,
            0,
            MAX_YEARS,
            N_(
                "For strata that give no age. If empty, a plantation has all ages evenly, and"
                " other plants are full-grown."
            ),
            N_("A landscape's land is in use already"),
            Status.ASSUMPTION,
        ),
    ] = None


class LeverWork(Section):
    """How far and how fast the levers raise the water."""

    lever_depth_cm: Annotated[
        float,
        Spec(
            N_("Rewetting reaches"),
            CM,
            0,
            100,
            N_("Below ground. One real project went from 60 to 30 cm (Hooijer et al. 2024)."),
            N_("The usual depth of restored forest"),
            Status.ASSUMPTION,
        ),
    ] = float(LandUse.RESTORED_FOREST.row.usual_depth_cm)
    lever_years: Annotated[
        int,
        Spec(
            N_("The work takes"),
            YEARS,
            1,
            50,
            N_("Each lever raises the water on an equal part of its land in each of these years."),
        ),
    ] = 1


def _joined(names: object) -> object:
    """A list of names as the text that holds them."""
    return "; ".join(map(str, names)) if isinstance(names, list | tuple) else names or ""


class Programme(Section):
    """What holds for all the plans of a study, such as the budget and the first calendar year."""

    budget_usd: Annotated[
        float | None,
        Spec(
            N_("Budget"),
            "USD",
            0,
            1e13,
            N_("It pays for restoration, lost crop income and monitoring, at present value."),
        ),
    ] = None
    target_pct: Annotated[
        float | None,
        Spec(
            N_("Cut to reach"),
            "%",
            0,
            100,
            N_("Of the baseline's net CO₂, over the period or else in the target year."),
        ),
    ] = None
    target_year: Annotated[
        int | None,
        Spec(
            N_("Target year"),
            "",
            1,
            2400,
            N_("A calendar year or, if the study has none, a year counted from 1."),
        ),
    ] = None
    leave_out_levers: Annotated[
        str,
        BeforeValidator(_joined),
        Field(title=N_("Levers that the best plan leaves out"), max_length=200),
    ] = ""
    leave_out_zones: Annotated[
        str,
        BeforeValidator(_joined),
        Field(title=N_("Zones that the best plan leaves out"), max_length=5000),
    ] = ""
    owners_pay_for_law: Annotated[
        bool, Field(title=N_("Owners pay for the legal 40 cm themselves"))
    ] = False
    rewet_to_cm: Annotated[
        float | None,
        Spec(
            N_("Rewet strata with no project to"),
            CM,
            DRAINAGE_DEPTH.low,
            DRAINAGE_DEPTH.high,
            N_("Their land use stays the same. Settlements, paddy and mines are left alone."),
        ),
    ] = None
    first_year: Annotated[
        int | None,
        Spec(
            N_("First calendar year"),
            "",
            1900,
            2200,
            N_("Years then show as calendar years. If empty, they are counted from 1."),
        ),
    ] = None

    @property
    def spending_limit_usd(self) -> float:
        """The budget, which is infinite if there is none."""
        return math.inf if self.budget_usd is None else self.budget_usd

    def left_out(self, key: str) -> list[str]:
        """The names in ``leave_out_levers`` or ``leave_out_zones``. A zone's may hold a comma."""
        names = re.split("[;,]" if key == "leave_out_levers" else ";", getattr(self, key))
        return [name.strip() for name in names if name.strip()]


# By their fields in ``Settings``.
_SECTIONS: dict[str, type[Section]] = {
    "trend": Trend,
    "programme": Programme,
    "work": LeverWork,
    "usual_ages": UsualAges,
    "usual_depths": UsualDepths,
}
INPUTS = {
    **{key: item for section in _SECTIONS.values() for key, item in inputs(section).items()},
    **{key: inputs(Terms)[key] for key in (*COST_KEYS, *CREDIT_KEYS)},
    **{key: SCENARIO_INPUTS[key] for key in SCENARIO_KEYS},
}


@dataclass(frozen=True)
class Settings:
    """Each stratum is ``scenario`` with its own row's values.

    >>> Settings().changed({"years": "50", "budget_usd": 1e6}).years
    50
    """

    scenario: Scenario = Scenario()  # noqa: RUF009
    terms: Terms = Terms()  # noqa: RUF009
    trend: Trend = Trend()  # noqa: RUF009
    programme: Programme = Programme()  # noqa: RUF009
    work: LeverWork = LeverWork()  # noqa: RUF009
    usual_ages: UsualAges = UsualAges()  # noqa: RUF009
    usual_depths: Section = UsualDepths()  # noqa: RUF009

    @property
    def years(self) -> int:
        """The length of the period."""
        return self.scenario.period_years

    @property
    def target_year(self) -> int:
        """Counted from 1. Unless the user set it, it is 2030, or else the last year."""
        given, first_year = self.programme.target_year, self.programme.first_year
        year = given or MILESTONES[0]
        year -= first_year - 1 if first_year and year > MAX_YEARS else 0
        return year if 1 <= year <= self.years else self.years

    @property
    def target_years(self) -> slice:
        """Of an array from year 1: the target year if a cut is set for it, or else all years."""
        is_one_year = self.programme.target_year and self.programme.target_pct is not None
        return slice(self.target_year - 1, self.target_year) if is_one_year else slice(None)

    @property
    def physical(self) -> Hashable:
        """What a ``Simulation`` depends on. Prices, the budget and the plan are applied later."""
        return self.scenario, self.trend, self.usual_ages, self.usual_depths, self.terms.physical

    def usual_depth_cm(self, land_use: LandUse) -> float:
        """The drainage depth that is assumed for a stratum of this land use that gives none."""
        return float(getattr(self.usual_depths, PREFIX + land_use.value))

    def calendar_year(self, year: int) -> int:
        """A year of the period, counted from 1, as it is shown."""
        return year + (self.programme.first_year or 1) - 1

    def with_cores(self, count: int, before: int = 0) -> Self:
        """``peat_samples`` rises to their count, unless the user set it.

        ``before`` counts the cores that these replace.

        >>> [Settings().with_cores(count).terms.peat_samples for count in (2, 14)]
        [10, 14]
        """
        usual, spec = Terms().peat_samples, INPUTS["peat_samples"].spec
        assert spec
        old, new = (min(max(cores, usual), spec.high) for cores in (before, count))
        return self.changed({"peat_samples": new}) if self.terms.peat_samples == old else self

    def value(self, key: str) -> object:
        """The value under a key of ``INPUTS``."""
        if key in SCENARIO_KEYS:
            return value_of(self.scenario, key)
        parts = (getattr(self, name) for name in ("terms", *_SECTIONS))
        return next(getattr(part, key) for part in parts if key in type(part).model_fields)

    def changed(self, values: Mapping[str, object], *, name_keys: bool = True) -> Self:
        """A checked copy with new values under the keys of ``INPUTS``."""
        if unknown := [key for key in values if key not in INPUTS]:
            raise InputError(unknown_key(unknown[0], INPUTS))

        def own(*keys: str) -> dict[str, object]:
            return {key: value for key, value in values.items() if key in keys}

        sections = {
            name: validate(
                section, dict(getattr(self, name)) | own(*section.model_fields), name_keys=name_keys
            )
            for name, section in _SECTIONS.items()
        }
        new = replace(
            self,
            scenario=changed(self.scenario, own(*SCENARIO_KEYS), name_keys=name_keys),
            terms=self.terms.changed(own(*Terms.model_fields), name_keys=name_keys),
            **sections,  # type: ignore[arg-type]
        )
        if (year := new.programme.target_year) not in (
            None,
            new.target_year,
            new.calendar_year(new.target_year),
        ):
            wording = _(
                "The target year {year} is outside the period, {first} to {last}. Change it, the"
                " period or the first calendar year."
            )
            raise InputError(
                wording.format(
                    year=year, first=new.calendar_year(1), last=new.calendar_year(new.years)
                )
            )
        return new
