"""Every figure of a plan's results, declared once: its key, label, unit and rounding.

To add a figure that adds up over the land, give it a row with its value for one hectare. It is
then in the JSON of every plan, measure, zone and action. Add its key to one of the lists at the
end, and the page, the brief, the workbook and the terminal all show it.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from peatsim.accounts.appraisal import Appraisal
from peatsim.accounts.eligibility import breaks_a_law
from peatsim.definitions.arrays import Floats
from peatsim.i18n import N_, _
from peatsim.plans.futures import Future


class Hectare(NamedTuple):
    """A hectare of each of some parts of the land, under their measures.

    Attributes:
        change: The future under the measures, less the baseline's.
        changed_share: The share that the measures get to within the period.
    """

    appraisal: Appraisal
    change: Future
    changed_share: Floats

    def paid_usd(self, *kinds: str) -> Floats:
        """The present value of these kinds of money, with a cost above 0."""
        paid: Floats = 0.0 - sum(self.appraisal.present_usd[kind] for kind in kinds)  # type: ignore[assignment]
        return paid

    @property
    def avoided_tco2e(self) -> Floats:
        """In all gases."""
        avoided: Floats = -self.change.lines_tco2e_ha.sum(axis=0)
        return avoided


class ResultFigure(NamedTuple):
    """``label`` and ``unit`` are not yet translated. ``decimals`` are those of a full table."""

    key: str
    label: str
    unit: str = ""
    per_ha: Callable[[Hectare], Floats] | None = None
    decimals: int = 0

    @property
    def header(self) -> str:
        """The label with its unit, in the current language."""
        return f"{_(self.label)} ({_(self.unit)})" if self.unit else _(self.label)


def _cost(key: str, label: str, *kinds: str) -> ResultFigure:
    return ResultFigure(key, label, "USD", lambda ha: ha.paid_usd(*kinds))


def _income(key: str, label: str, kind: str) -> ResultFigure:
    return ResultFigure(
        key, label, "USD", lambda ha: ha.appraisal.discounted(ha.appraisal.flows_usd[kind])
    )


def _set_by_the_plan(hectare: Hectare) -> Floats:
    """For an amount that depends on the whole plan, and so is filled in by ``amounts``."""
    return 0 * hectare.changed_share


_DECLARED = (
    ResultFigure("rank", N_("Rank")),
    ResultFigure("name", N_("Stratum")),
    ResultFigure("plan", N_("Plan")),
    ResultFigure("measure", N_("Measure")),
    ResultFigure("action", N_("Action")),
    ResultFigure("zone", N_("Zone")),
    ResultFigure("method", N_("Method")),
    ResultFigure("cover", N_("Land cover")),
    ResultFigure("area_ha", N_("Area"), "ha"),
    ResultFigure("thickness_m", N_("Peat thickness"), "m"),
    ResultFigure("land_use", N_("Land use")),
    ResultFigure("drainage_depth_cm", N_("Drainage depth"), "cm", decimals=1),
    ResultFigure("net_tco2", N_("Baseline"), "t CO₂"),
    ResultFigure("net_tco2_ha_yr", N_("t CO₂/ha/yr"), decimals=1),
    ResultFigure("lowering_cm", N_("Surface lowered"), "cm", decimals=1),
    ResultFigure("not_peat_soil_year", N_("Under 50 cm of peat from year")),
    ResultFigure("project_net_tco2", N_("With the plan"), "t CO₂"),
    ResultFigure("planned_ha", N_("Land changed"), "ha", lambda ha: ha.changed_share),
    ResultFigure("avoided_tco2", N_("Avoided"), "t CO₂", lambda ha: -ha.change.total_tco2_ha),
    ResultFigure("avoided_by_2030_tco2", N_("Avoided by 2030"), "t CO₂"),
    ResultFigure("avoided_by_2050_tco2", N_("Avoided by 2050"), "t CO₂"),
    ResultFigure("avoided_tco2e", N_("Avoided, all gases"), "t CO₂e", lambda ha: ha.avoided_tco2e),
    ResultFigure("credits_tco2e", N_("Credits"), "t CO₂e", lambda ha: ha.appraisal.credits_tco2e),
    _cost("restoration_usd", N_("Restoration"), "restoration"),
    _cost("opportunity_usd", N_("Crop income given up, less any gain"), "opportunity"),
    _income("lost_income_usd", N_("Crop income given up"), "lost_income"),
    _income("owners_gain_usd", N_("Owners gain"), "gained_income"),
    _cost("running_usd", N_("Monitoring"), "running"),
    _cost("cost_usd", N_("Cost, less what owners gain"), "restoration", "opportunity", "running"),
    ResultFigure("needed_usd", N_("Cost"), "USD", lambda ha: ha.appraisal.paid_usd),
    ResultFigure("owners_pay_usd", N_("Owners pay"), "USD", _set_by_the_plan),
    _cost("transaction_usd", N_("Selling the credits"), "transaction"),
    ResultFigure("sales_usd", N_("Credit sales"), "USD", lambda ha: -ha.paid_usd("sales")),
    ResultFigure("npv_usd", N_("Net present value"), "USD", _set_by_the_plan),
    ResultFigure(
        "saved_from_flood_ha",
        N_("Saved from flooding"),
        "ha",
        lambda ha: -ha.change.flooded_share[-1],
    ),
    ResultFigure("flooded_ha", N_("Lost to flooding"), "ha"),
    ResultFigure(
        "kept_drainable_ha", N_("Kept drainable"), "ha", lambda ha: -ha.change.undrainable_share[-1]
    ),
    ResultFigure("undrainable_ha", N_("Too low to drain"), "ha"),
    ResultFigure("break_even_usd_tco2e", N_("Break-even"), N_("USD/credit"), decimals=2),
    ResultFigure("levelised_cost_usd_tco2", N_("Cost of a tonne"), "USD", decimals=2),
    # For programs alone: its tonnes are not discounted, so it makes waiting look cheap.
    ResultFigure("cost_usd_tco2", N_("Cost"), N_("USD per t CO₂"), decimals=2),
    ResultFigure("order", N_("Priority")),
    ResultFigure("funded_ha", N_("Funded"), "ha"),
    ResultFigure("funded_share", N_("Funded"), "%"),
    ResultFigure("spent_usd", N_("From the budget"), "USD"),
)
FIGURES = {figure.key: figure for figure in _DECLARED}
# These only serve the working of a price or a warning, and are shown nowhere.
WORKINGS: dict[str, Callable[[Hectare], Floats]] = {
    "sold_present_tco2e": lambda ha: ha.appraisal.sold_present_tco2e,
    "avoided_present_tco2": lambda ha: ha.appraisal.discounted(ha.appraisal.claim.avoided_tco2),
    "towards_target_tco2": _set_by_the_plan,
    "claimed_tco2e": lambda ha: ha.appraisal.claimed_tco2e,
    "harm_tco2e": lambda ha: np.maximum(-ha.avoided_tco2e, 0),
    "unlawful_ha": lambda ha: ha.changed_share * breaks_a_law(ha.appraisal.claim),
    "wetter_crops_ha": lambda ha: ha.changed_share * ha.appraisal.claim.wets_a_crop,
}
# All that adds up over the land, each with its value for one hectare.
AMOUNTS = {figure.key: figure.per_ha for figure in _DECLARED if figure.per_ha} | WORKINGS
OF_THE_CREDITS = ("credits_tco2e", "sold_present_tco2e", "sales_usd", "transaction_usd")

# What each table shows, beside the names of its rows.
_MAIN = ("avoided_tco2", "credits_tco2e", "needed_usd")
OF_A_PLAN = (
    "planned_ha",
    "avoided_by_2030_tco2",
    "avoided_by_2050_tco2",
    *_MAIN,
    "levelised_cost_usd_tco2",
    "undrainable_ha",
)
OF_A_MEASURE = ("area_ha", *_MAIN, "lost_income_usd")
OF_A_PLACE = (
    *("planned_ha", "avoided_tco2", "needed_usd", "lost_income_usd"),
    *("owners_pay_usd", "owners_gain_usd", "sales_usd"),
)
OF_AN_UNPLANNED_PLACE = ("area_ha", "net_tco2", "net_tco2_ha_yr", "undrainable_ha", "flooded_ha")
OF_AN_ACTION = (*_MAIN, "levelised_cost_usd_tco2", "funded_share")
OF_A_GROUP = ("avoided_tco2", "needed_usd", "lost_income_usd")
