"""The budget's slider, and the answer at each of its stops and of the levers'."""

import math
from collections.abc import Iterator
from dataclasses import replace

from peatsim.charts.base import Chart, Json
from peatsim.charts.maps.picture import colouring
from peatsim.charts.maps.share_shading import where_measures_act
from peatsim.charts.plans import plans_chart
from peatsim.charts.snapshots import snapshot_of
from peatsim.formatting import usd
from peatsim.i18n import _
from peatsim.plans.answer_words import headline
from peatsim.plans.ready import Lever, lever_shares, with_levers
from peatsim.plans.settings import Programme
from peatsim.plans.study import Study
from peatsim.ui.ahead import Live
from peatsim.ui.landscape.levers import STOPS_PCT, evenly, has_room_for_levers, slider_name
from peatsim.ui.landscape.place import Place
from peatsim.ui.slider import slider
from peatsim.ui.text import escaped

_BUDGET = "landscape:budget"
# Round amounts from a village's means to a nation's.
_BUDGET_STEPS_USD = [
    float(step * 10**power) for power in range(3, 12) for step in (1, 1.5, 2, 3, 4, 5, 6, 8)
]
_CHART_PX = 460


def main_chart(study: Study) -> Chart:
    return plans_chart(study, _CHART_PX)


def _budget_stops(study: Study) -> tuple[float, ...]:
    """They reach to several times the cost of restoring all this land. No plan moves them."""
    most_usd = (
        4 * study.simulation.area_ha.sum() * max(study.settings.terms.restoration_usd_ha, 1000)
    )
    steps = (step for step in _BUDGET_STEPS_USD if most_usd / 1000 <= step < most_usd)
    return (0.0, *steps, math.inf)


def budget_slider(place: Place, study: Study) -> None:
    slider(
        _("Budget"),
        _budget_stops(study),
        _BUDGET,
        study.settings.programme.spending_limit_usd,
        lambda stop: place.change("budget_usd", None if math.isinf(stop) else stop),
        text=lambda stop: _("No limit") if math.isinf(stop) else usd(stop),
        help=escaped(_(Programme.specs()["budget_usd"].help)),
    )


def live_sliders(place: Place, study: Study) -> Live:
    """Results are multilinear in the shares, so once every lever has acted no stop needs a run."""
    plan, settings, work = study.plans[study.chosen], study.settings, study.settings.work
    levers = {slider_name(lever): lever for lever in Lever if has_room_for_levers(plan)}
    spread = {name: evenly(study.simulation, plan, lever, work) for name, lever in levers.items()}

    def at_stop(name: str, stop: float) -> Study:
        if name == _BUDGET:
            budget = {"budget_usd": None if math.isinf(stop) else stop}
            programme = settings.programme.model_copy(update=budget)
            return replace(study, settings=replace(settings, programme=programme))
        plans = list(study.plans)
        plans[study.chosen] = with_levers(spread[name], {levers[name]: stop}, work=work)
        return replace(study, plans=tuple(plans))

    def snapshots(name: str) -> Iterator[Json]:
        for stop in stops[name]:
            there = at_stop(name, stop)
            land = study.simulation.land
            maps = land and {"map-measures": colouring(land, there, where_measures_act(there))}
            yield snapshot_of(headline(there), {}, main_chart(there)) | {"maps": maps}

    stops = {**dict.fromkeys(levers, STOPS_PCT), _BUDGET: _budget_stops(study)}
    values = {name: lever_shares(spread[name], work)[lever] for name, lever in levers.items()}
    # What the sliders say is taken out of the context, by putting each at one stop.
    at_one_stop = {lever: 100 for name, lever in levers.items() if spread[name] is plan}
    rest = with_levers(plan, at_one_stop, work=work), at_stop(_BUDGET, 0).settings
    values[_BUDGET] = settings.programme.spending_limit_usd
    return Live((place.land_id, study.name, *rest), values, stops, snapshots)
