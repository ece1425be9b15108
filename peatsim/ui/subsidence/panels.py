"""What each of the two pictures shows, from the session's state."""

from peatsim.charts.cross_section import Panel, drained, rewetted, undredged
from peatsim.i18n import N_, _
from peatsim.model.schedule import first_block_of
from peatsim.scenario import Scenario
from peatsim.scenario.presets import PRESETS, display_name, preset
from peatsim.ui.memory import keep, kept
from peatsim.ui.state import CURRENT, Slot

REWETTINGS = {"forest": N_("Rewetted, with forest"), "crop": N_("Rewetted, same land use")}
UNDREDGED, DRAINED, OWN = "undredged", "drained", "own"
# The water table is that of the rewetting preset.
_DEFAULTS = {"year": 6, "undredged_year": 1, "depth_cm": 10, "drained_cm": 60}


def setting(key: str) -> int:
    value = int(kept(f"beside:{key}", _DEFAULTS[key]))
    return min(value, CURRENT.scenario.period_years) if key.endswith("year") else value


def choice() -> str:
    """Until the user chooses: rewetting, or drainage for land that gets wet anyway."""
    if chosen := kept("beside:choice"):
        return str(chosen)
    block = first_block_of(CURRENT.scenario)
    is_wet = block.drainage_depth_cm[-1, 0] <= _DEFAULTS["depth_cm"]
    return DRAINED if is_wet or not block.drains_maintained[-1, 0] else "forest"


def own_slot() -> Slot:
    return Slot("beside").starting_with("keep-forest")


def show_beside(scenario: Scenario) -> None:
    """Have the second picture show a scenario from another page."""
    own_slot().open(scenario)
    keep("beside:choice", OWN)


def _second() -> Panel:
    chosen, scenario = choice(), CURRENT.scenario
    if chosen in REWETTINGS:
        year = setting("year")
        return Panel(
            _("The same site, rewetted in year {year}").format(year=year),
            rewetted(scenario, year, setting("depth_cm"), reforest=chosen == "forest"),
        )
    if chosen == UNDREDGED:
        year = setting("undredged_year")
        title = _("The same site, not dredged from year {year}").format(year=year)
        return Panel(title, undredged(scenario, year))
    if chosen == DRAINED:
        depth_cm = setting("drained_cm")
        title = _("The same site, kept drained to {depth} cm").format(depth=depth_cm)
        return Panel(title, drained(scenario, depth_cm))
    if chosen == OWN:
        return Panel(display_name(own_slot().scenario), own_slot().scenario)
    return Panel(_(PRESETS[chosen].title), preset(chosen))


def panels() -> tuple[Panel, Panel]:
    return Panel(display_name(CURRENT.scenario), CURRENT.scenario), _second()
