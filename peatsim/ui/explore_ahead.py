"""Explore's answer at every stop of its three sliders."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import TypeAlias

from peatsim.charts.base import Chart, Json
from peatsim.charts.snapshots import snapshot
from peatsim.scenario import Scenario, changed
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result import on_area, simulate_many
from peatsim.ui.ahead import Live
from peatsim.ui.editor.levers import LEVER_KEYS, lever_stops, slider_name
from peatsim.ui.state import Slot

# A chart for each result, given the scenario as it was opened.
Charts: TypeAlias = Callable[[Sequence[Result], Scenario], Iterable[Chart]]
# The slider that a room drags most.
MAIN_KEY = "drainage_depth_cm"


def _at_stops(base: Scenario, key: str, stops: tuple[float, ...]) -> list[Result]:
    return simulate_many([changed(base, {key: stop}) for stop in stops])


# Area only scales, so all who start from one preset share the runs for its depths. They take about
# 3 MB, and up to 10 MB at the longest period that is held.
_recent_at_stops = lru_cache(maxsize=12)(_at_stops)
_MOST_BLOCK_YEARS_HELD = 200


def _results(scenario: Scenario, key: str) -> list[Result]:
    base, stops = scenario.model_copy(update={key: 1}), lever_stops(scenario, key)
    if key == "area_ha":
        return [on_area(recent_result(base), area_ha) for area_ha in stops]
    if key == MAIN_KEY and len(base.yearly_shares) * base.period_years <= _MOST_BLOCK_YEARS_HELD:
        hectares = _recent_at_stops(base.model_copy(update={"area_ha": 1.0}), key, stops)
        return [on_area(hectare, base.area_ha) for hectare in hectares]
    return _at_stops(base, key, stops)


def live_sliders(slot: Slot, charts: Charts | None) -> Live:
    """``charts`` draws the open chart, and must be the same object in each run."""
    scenario, keys = slot.scenario, {slider_name(slot, key): key for key in LEVER_KEYS}

    def snapshots(name: str) -> Iterable[Json]:
        results = _results(scenario, keys[name])
        return map(snapshot, results, *([charts(results, slot.opened)] if charts else []))

    return Live(
        (scenario.model_copy(update=dict.fromkeys(LEVER_KEYS, 1)), slot.opened, charts),
        {name: getattr(scenario, key) for name, key in keys.items()},
        {name: lever_stops(scenario, key) for name, key in keys.items()},
        snapshots,
    )
