"""Indonesia's 40 cm and 3 m rules, and RSPO's 40 years."""

from typing import NamedTuple

from peatsim.accounts.standards import WATER_TABLE
from peatsim.definitions.arrays import among
from peatsim.definitions.land_uses import CROPS
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import YEARS
from peatsim.formatting import plain
from peatsim.i18n import N_, _
from peatsim.model.schedule import first_block_of
from peatsim.policy.outlook import outlook
from peatsim.scenario import LandUse, Scenario

DEEP_PEAT = Figure(
    N_("Peat to be protected from"),
    3,
    "m",
    N_("Indonesia, PP 57/2016, article 9"),
    Status.UNCHECKED,
)
DRAINABILITY = Figure(
    N_("Time to the drainage limit needed to replant"),
    40,
    YEARS,
    N_("RSPO drainability procedure"),
    Status.PUBLISHED,
)
FIGURES = (WATER_TABLE, DEEP_PEAT, DRAINABILITY)
KEYS = {WATER_TABLE: "water_table_40_cm", DEEP_PEAT: "deep_peat_3_m", DRAINABILITY: "rspo_40_years"}
_SHORT_NAMES = {
    WATER_TABLE: N_("Indonesia's 40 cm water-table limit"),
    DEEP_PEAT: N_("Indonesia's protection of peat from 3 m"),
    DRAINABILITY: N_("RSPO's 40 years of drainage"),
}


class Flag(NamedTuple):
    """``broken`` is None where the scenario lacks what the check needs."""

    rule: Figure
    broken: bool | None
    text: str

    @property
    def key(self) -> str:
        return KEYS[self.rule]

    @property
    def name(self) -> str:
        return _(_SHORT_NAMES[self.rule])


def _rspo(scenario: Scenario) -> Flag:
    if scenario.height_above_drainage_base_m is None:
        text = _("RSPO's 40 years cannot be checked without a height above the drainage base.")
        return Flag(DRAINABILITY, None, text)
    ahead = outlook(scenario)
    # The replanting that follows the period is decided within it.
    last_year = max([scenario.period_years + 1, *ahead.palm_planting_years[:1]])
    for year in (year for year in ahead.palm_planting_years if year <= last_year):
        left = None if ahead.drainable_years is None else max(ahead.drainable_years - year + 1, 0)
        if left is not None and left <= DRAINABILITY.value:
            text = _(
                "At the planting in year {year}, the years left to the drainage limit are {left};"
                " RSPO asks for over 40 to replant."
            )
            return Flag(DRAINABILITY, True, text.format(year=year, left=left))
    text = _("At each planting the drainage limit is over 40 years away, as RSPO asks.")
    return Flag(DRAINABILITY, False, text)


def flags(scenario: Scenario) -> list[Flag]:
    """The rules that bear on a scenario. A screening check, not legal advice."""
    members, found = first_block_of(scenario), []
    cultivated = among(members.land_use, CROPS)
    if cultivated.any():
        deepest_cm = float((members.drainage_depth_cm * cultivated).max())
        too_deep = deepest_cm > WATER_TABLE.value
        text = (
            _("Drained to {depth} cm: in Indonesia, cultivated peat counts as damaged past 40 cm.")
            if too_deep
            else _("Drained to {depth} cm, within Indonesia's 40 cm limit.")
        ).format(depth=plain(deepest_cm))
        found.append(Flag(WATER_TABLE, too_deep, text))
    if round(scenario.peat.depth_m, 9) >= DEEP_PEAT.value:
        # Land that ends the period wet and uncultivated is being protected.
        wet_cm = scenario.parameters.wet_depth_cm
        used = bool(cultivated.any() or members.drainage_depth_cm[-1].max() >= wet_cm)
        text = (
            _("Peat of {depth} m is drained or farmed; Indonesia protects peat of 3 m or more.")
            if used
            else _("Peat of {depth} m is left wet, in line with Indonesia's 3 m rule.")
        ).format(depth=plain(scenario.peat.depth_m))
        found.append(Flag(DEEP_PEAT, used, text))
    if among(members.land_use, {LandUse.OIL_PALM}).any():
        found.append(_rspo(scenario))
    return found
