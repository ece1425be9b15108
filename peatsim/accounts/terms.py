"""The terms on which a project is judged: gases, credit rules, money and sampling."""

from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated, Any, Self

from pydantic import Field, create_model, model_validator

from peatsim.accounts.standards import Rules
from peatsim.definitions.choices import Choice
from peatsim.definitions.land_uses import CROPS, WET_CROPS, LandUse
from peatsim.definitions.provenance import Status
from peatsim.definitions.spec import CM, Section, Spec
from peatsim.i18n import N_
from peatsim.scenario.validation import validate

_USD_T = N_("USD/t CO₂e")
_USD_HA_YR = N_("USD/ha/yr")
# The ranges that the usual values below lie in. That of oil palm is 5,467-11,043 USD/ha, as a
# yearly sum over 25 years at 10%.
RESTORATION_RANGE_USD_HA, INCOME_RANGE_USD_HA_YR = (1290, 2810), (602, 1217)
_YOUR_OWN = N_("A starting value; use your own")


def _assumed(label: str, unit: str, high: float, about: str, reason: str = _YOUR_OWN) -> Spec:
    return Spec(label, unit, 0, high, about, reason, Status.ASSUMPTION)


class Gwp(Choice):
    """A set of 100-year global warming potentials."""

    AR4 = "ar4", N_("IPCC AR4 (guidebook)")
    AR5 = "ar5", N_("IPCC AR5")
    AR6 = "ar6", N_("IPCC AR6")


class Answer(Choice):
    """Whether a condition of eligibility holds, where only the user can say."""

    UNANSWERED = "unanswered", N_("Not answered")
    YES = "yes", N_("Yes")
    NO = "no", N_("No")

    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        other_words = {"true": "yes", "ya": "yes", "false": "no", "tidak": "no"}
        return super()._missing_(other_words.get(str(value).strip().lower(), value))


class Sampling(Section):
    """What decides an ensemble's draws."""

    seed: Annotated[
        int,
        Spec(N_("Seed"), "", 0, 1_000_000_000, N_("The same seed always gives the same draws.")),
    ] = 1
    peat_samples: Annotated[
        int,
        Spec(
            N_("Independent peat samples"),
            "",
            1,
            10_000,
            N_("How many lie behind the site's density and carbon. More make their mean surer."),
            _YOUR_OWN,
            Status.ASSUMPTION,
        ),
    ] = 10
    assumed_spread_pct: Annotated[
        float,
        _assumed(
            N_("Spread where none is published"),
            "%",
            50,
            N_("One standard deviation, as a share of the value. 0 holds those inputs fixed."),
        ),
    ] = 20.0


def income_key(crop: LandUse) -> str:
    """The key of the term that gives this crop an income of its own."""
    return f"crop_income_usd_ha_yr.{crop.value}"


def _own_income(crop: LandUse) -> Any:
    about = N_("This crop's own net income. If empty, it is that of all drained or all wet crops.")
    return Annotated[float | None, Spec(crop.row.label, _USD_HA_YR, 0, 100_000, about)], None


if TYPE_CHECKING:
    _WithIncomes = Sampling
else:
    _INCOMES = {income_key(use): _own_income(use) for use in LandUse if use in CROPS}
    _WithIncomes = create_model("WithIncomes", __base__=Sampling, **_INCOMES)


class Terms(_WithIncomes):
    """
    >>> Terms().changed({"carbon_price_usd_tco2e": "7,5"}).carbon_price_usd_tco2e
    7.5
    """

    gwp: Annotated[Gwp, Field(title=N_("Warming potentials (GWP)"))] = Gwp.AR5
    rules: Annotated[Rules, Field(title=N_("Crediting rules"))] = Rules.VM0007
    leakage_pct: Annotated[
        float,
        _assumed(
            N_("Leakage"),
            "%",
            100,
            N_("The share of the benefit lost because clearing or drainage moves elsewhere."),
        ),
    ] = 10.0
    allowed_uncertainty_pct: Annotated[
        float,
        Spec(
            N_("Uncertainty allowed"),
            "%",
            0,
            100,
            N_("Half the 90% range, as a share of the estimate. What exceeds this is deducted."),
            N_("Verra VM0007 v1.8, Eq. 18"),
            Status.PUBLISHED,
        ),
    ] = Rules.VM0007.standard.allowed_uncertainty_pct
    burnt_pct: Annotated[
        float | None,
        Spec(
            N_("Area burnt in the past 10 to 15 years"),
            "%",
            0,
            100,
            N_(
                "It sets the fire premium under VM0007. If empty, it is ten times the baseline's"
                " yearly chance of wildfire."
            ),
        ),
    ] = None
    buffer_pct: Annotated[
        float,
        Spec(
            N_("Buffer"),
            "%",
            0,
            100,
            N_("The share of the carbon kept that is held back in case it is lost later."),
            N_("The minimum in Verra's risk tool 4.2"),
            Status.PUBLISHED,
        ),
    ] = 12.0
    carbon_price_usd_tco2e: Annotated[
        float, _assumed(N_("Carbon price"), _USD_T, 1000, N_("What a buyer pays for one credit."))
    ] = 10.0
    discount_rate_pct: Annotated[
        float,
        _assumed(N_("Discount rate"), "%", 50, N_("A year, after inflation. Prices stay level.")),
    ] = 10.0
    crop_income_usd_ha_yr: Annotated[
        float,
        _assumed(
            N_("Net income from drained crops"),
            _USD_HA_YR,
            100_000,
            N_("The mean over a rotation. Giving it up is the opportunity cost."),
            N_("Over 25 years at 10%, mid-way in a second-hand 5,467-11,043 USD/ha for oil palm"),
        ),
    ] = 900.0
    wet_crop_income_usd_ha_yr: Annotated[
        float,
        _assumed(
            N_("Net income from wet crops"),
            _USD_HA_YR,
            100_000,
            N_("Sago and paddy. It lasts until the land floods."),
        ),
    ] = 300.0
    project_yield_pct: Annotated[
        float,
        _assumed(
            N_("Crop income that the project achieves"),
            "%",
            200,
            N_(
                "Where it holds the water higher than the baseline does. Lower it if that costs"
                " yield."
            ),
        ),
    ] = 100.0
    restoration_usd_ha: Annotated[
        float,
        _assumed(
            N_("Restoration cost"),
            "USD/ha",
            100_000,
            N_("Paid once, when the project raises the water on land that has canals."),
            N_("The middle of 1,290-2,810 USD/ha, derived from Kiely et al. 2021"),
        ),
    ] = 2050.0
    full_water_change_cm: Annotated[
        float,
        Spec(
            N_("Change of water table that counts in full"),
            CM,
            0.1,
            100,
            N_(
                "A smaller rise pays, and counts as rewetting, in proportion. A smaller fall loses"
                " credits in proportion."
            ),
            N_("It keeps cost and credits from stepping at the first centimetre"),
            Status.ASSUMPTION,
        ),
    ] = 5.0
    transaction_usd_tco2e: Annotated[
        float,
        _assumed(
            N_("Transaction cost per credit"), _USD_T, 1000, N_("Checking, listing and selling.")
        ),
    ] = 1.0
    running_usd_ha_yr: Annotated[
        float,
        _assumed(
            N_("Transaction cost per year"), _USD_HA_YR, 10_000, N_("Monitoring and guarding.")
        ),
    ] = 10.0
    uses_no_nitrogen: Annotated[
        Answer, Field(title=N_("The project uses no nitrogen fertiliser"))
    ] = Answer.UNANSWERED
    harms_no_neighbour: Annotated[
        Answer, Field(title=N_("The project's water does no harm to neighbouring land"))
    ] = Answer.UNANSWERED
    displaces_no_use: Annotated[
        Answer,
        Field(
            title=N_(
                "The rewetted land was idle for two years, or its use goes on, or cannot move"
                " elsewhere"
            )
        ),
    ] = Answer.UNANSWERED
    conversion_is_legal: Annotated[
        Answer, Field(title=N_("The baseline's conversion, if it is planned, is legally permitted"))
    ] = Answer.UNANSWERED
    can_show_law_unenforced: Annotated[
        Answer, Field(title=N_("You can show that the 40 cm limit is not enforced"))
    ] = Answer.UNANSWERED
    can_show_dredging: Annotated[
        Answer, Field(title=N_("You can show that idle land's and forest's drains are dredged"))
    ] = Answer.UNANSWERED

    @model_validator(mode="before")
    @classmethod
    def _allowance_of_the_rules(cls, given: Any) -> Any:
        if isinstance(given, dict) and isinstance(given.get("rules"), str):
            with suppress(ValueError):
                allowed_pct = Rules(given["rules"]).standard.allowed_uncertainty_pct
                return {"allowed_uncertainty_pct": allowed_pct, **given}
        return given

    def changed(self, values: Mapping[str, object], *, name_keys: bool = True) -> Self:
        """A checked copy with new values. New rules bring their allowance, unless it was set."""
        given = dict(self)
        if self.allowed_uncertainty_pct == self.rules.standard.allowed_uncertainty_pct:
            del given["allowed_uncertainty_pct"]
        return validate(type(self), {**given, **values}, name_keys=name_keys)

    def income_usd_ha_yr(self, crop: LandUse) -> float:
        """What a hectare of this crop earns in a year of full harvest.

        >>> terms = Terms().changed({"crop_income_usd_ha_yr.acacia": 250})
        >>> [terms.income_usd_ha_yr(LandUse(crop)) for crop in ("acacia", "rubber", "sago")]
        [250.0, 900.0, 300.0]
        """
        own: float | None = getattr(self, income_key(crop))
        common = self.wet_crop_income_usd_ha_yr if crop in WET_CROPS else self.crop_income_usd_ha_yr
        return common if own is None else own

    @property
    def physical(self) -> Self:
        """These terms with all that needs no new run at its default, so it can key a cache.

        Prices, costs, the percentages deducted and the answers on eligibility apply afterwards.
        """
        keys = ("gwp", "rules", "burnt_pct", "full_water_change_cm", *Sampling.model_fields)
        keys += ("can_show_law_unenforced", "can_show_dredging")
        return type(self)(**{key: getattr(self, key) for key in keys})

    @property
    def sampling(self) -> Sampling:
        return Sampling(**{key: getattr(self, key) for key in Sampling.model_fields})
