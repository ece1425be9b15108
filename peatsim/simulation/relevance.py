"""Why an input has no effect on a scenario. No control may do nothing without saying so."""

from collections.abc import Callable, Iterable
from contextlib import suppress

from peatsim.definitions.land_uses import (
    DRAINED_CROPS,
    FORESTS,
    STANDING_FORESTS,
    USUAL_ROTATION_YEARS,
    WOODED,
)
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.methods import COEFFICIENTS
from peatsim.scenario import LandUse, Method, Scenario, parameters
from peatsim.simulation.notices import (
    NATURAL_WATER_TABLE,
    blind_to_depth,
    conversion_idle_reason,
    dredging_idle_reason,
)


def _ever(scenario: Scenario, key: str) -> bool:
    """Whether a value is above zero at the start or after a change."""
    return any(getattr(one, key) for one in (scenario, *scenario.changes))


def _land_uses(scenario: Scenario) -> set[LandUse]:
    """With the forest that stands in while a block waits."""
    return scenario.land_uses | (STANDING_FORESTS if scenario.is_phased else set())


def _has_wet_forest(scenario: Scenario) -> bool:
    later_cm = (change.drainage_depth_cm for change in scenario.changes)
    wettest_cm = min([scenario.drainage_depth_cm, *(cm for cm in later_cm if cm is not None)])
    is_wet = wettest_cm < scenario.parameters.wet_depth_cm or scenario.is_phased
    later = (change.drains_maintained for change in scenario.changes)
    is_left_alone = False in (scenario.drains_maintained, *later)
    return bool(_land_uses(scenario) & FORESTS) and (is_wet or is_left_alone)


def _coefficient_reason(scenario: Scenario, key: str) -> str | None:
    coefficient, uses = parameters.COEFFICIENTS[key], _land_uses(scenario)
    if coefficient is parameters.FLOODED_HEIGHT:
        return idle_reason(scenario, "sea_level_rise_mm_yr")
    if coefficient in parameters.WILDFIRE:
        return idle_reason(scenario, "previous_fires")
    of_plants = [one for use in uses for one in use.row.plants]
    of_plants += parameters.DROWNING if uses & DRAINED_CROPS else ()
    of_method = scenario.method.record.coefficients_under(*uses)
    if coefficient in (*parameters.COLUMN, *of_plants, *of_method):
        return None
    if coefficient in (*parameters.COMMON, *COEFFICIENTS[scenario.method]):
        return _("No land use in this scenario uses this.")
    return _("The chosen method does not use this.")


def _depth_note(scenario: Scenario, is_drained: bool) -> str | None:
    if any(one.year == 1 and one.drainage_depth_cm is not None for one in scenario.changes):
        return _("This is only the depth before the start: a change in year 1 sets the rest.")
    if scenario.land_use is LandUse.FOREST and not is_drained:
        return _(NATURAL_WATER_TABLE)
    return None


def idle_reason(scenario: Scenario, key: str) -> str | None:
    """A sentence if changing this input would do nothing, or less than a user expects."""
    rotates = scenario.land_use in USUAL_ROTATION_YEARS
    drained = _ever(scenario, "drainage_depth_cm") or scenario.peat.drained_years_ago
    cover = scenario.land_use_before or scenario.land_use
    match key.split("."):
        case ["drainage_depth_cm"]:
            notes = _depth_note(scenario, bool(drained)), blind_to_depth(scenario)
            return " ".join(filter(None, notes)) or None
        case ["conversion_years" | "conversion_pct_yr"]:
            return conversion_idle_reason(scenario)
        case ["drains_maintained"]:
            return dredging_idle_reason(scenario)
        case ["rotation_years"] if not rotates and scenario.years is None:
            return _("This land use is not replanted, so the rotation only sets the period.")
        case ["rotation_years"] if not rotates:
            return _("No effect: this land use is not replanted.")
        case ["fire_probability_per_yr"] if not drained:
            return _("No effect while the land is undrained.")
        case ["vegetation_age_years"] if cover in STANDING_FORESTS:
            return _("No effect: standing forest is full-grown.")
        case ["vegetation_age_years"] if scenario.vegetation_cleared_tc_ha and not (
            scenario.land_use_before or cover in WOODED
        ):
            return _("No effect: the land is cleared and planted anew.")
        case ["previous_fires"] if not _ever(scenario, "fire_probability_per_yr"):
            return _("No effect while the chance of wildfire is 0.")
        case ["replanting_burn_cm"] if not scenario.land_uses & set(USUAL_ROTATION_YEARS):
            return _("No effect: this land use is not replanted.")
        case ["replanting_burn_cm"] if not (scenario.changes or scenario.land_use_before) and (
            scenario.period_years + scenario.vegetation_age_years <= scenario.rotation_years
        ):
            return _("The period ends before the first replanting, so this bears only on credits.")
        case ["sea_level_rise_mm_yr"] if scenario.height_above_drainage_base_m is None:
            return _("No effect until a height above the drainage base is given.")
        case ["accumulation_mm_yr"] if not _has_wet_forest(scenario):
            return _("No effect: only wet forest lays down peat.")
        case ["peat", "past_drainage_depth_cm"] if not scenario.peat.drained_years_ago:
            return _("No effect on land that was never drained before.")
        case ["measured", _name] if scenario.method is not Method.MEASURED:
            return _("The chosen method does not use this.")
        case ["parameters", name]:
            return _coefficient_reason(scenario, name)
    return None


def idle_settings(
    keys: Iterable[str], reason_of: Callable[[str], str | None], matters: Callable[[str], bool]
) -> dict[str, str]:
    """Why each of these settings has no effect, by its key. Those that have one are left out.

    ``reason_of`` knows the rules. Where it has no reason, ``matters`` tries whether any figure is
    different without the setting. If the other settings are refused without it, that is an effect.
    """
    reasons = {}
    for key in dict.fromkeys(keys):
        with suppress(InputError):
            if (reason := reason_of(key)) or not matters(key):
                reasons[key] = reason or _("This changes none of the figures here.")
    return reasons
