"""Ask it backwards: the deepest drainage that meets a target."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Annotated

import numpy as np

from peatsim.definitions.arrays import Flags, Floats
from peatsim.definitions.spec import YEARS, Section, Spec
from peatsim.formatting import number, plain
from peatsim.i18n import N_, _
from peatsim.model.engine import run
from peatsim.model.scenario_arrays import arrays_of
from peatsim.model.schedule import scheduled
from peatsim.model.thresholds import threshold_years
from peatsim.policy.project import DEPTH, with_timelines
from peatsim.policy.site import on_site_of
from peatsim.scenario import Scenario
from peatsim.scenario.peat import MAX_DRAINAGE_DEPTH_CM
from peatsim.scenario.timeline import DRAINAGE_DEPTH, MAX_YEARS
from peatsim.simulation.cache import recent_result
from peatsim.simulation.notices import blind_to_depth, range_notices
from peatsim.simulation.result_words import years_text

DEPTHS_CM = np.arange(MAX_DRAINAGE_DEPTH_CM + 1.0)
_ROUNDING_PCT = 1e-7


class Targets(Section):
    cut_pct: Annotated[float | None, Spec(N_("Cut in net CO₂"), "%", 1, 100)] = None
    drainable_years: Annotated[int | None, Spec(N_("Drainable for"), YEARS, 1, MAX_YEARS)] = None


@dataclass(frozen=True, eq=False)
class Search:
    """``reached`` is the cut (%) or the drainable years at each of ``DEPTHS_CM``.

    It is None where the question has no meaning: nothing to cut, or no drainage base.
    """

    target: float
    reached: Floats | None
    depth_cm: float | None
    # The most that any depth which may be the answer reaches.
    most: float = 0.0


def at_depth(baseline: Scenario, depth_cm: float) -> Scenario:
    """The baseline on its own site, held at one drainage depth throughout."""
    return on_site_of(baseline, with_timelines(baseline, {DEPTH: {0: float(depth_cm)}}))


@lru_cache(maxsize=128)
def _sweep(undrained: Scenario, years: int) -> tuple[Floats, Floats]:
    """At each depth: net t CO2 per hectare, and the years that it stays drainable.

    It takes the baseline at a depth of 0, so that a change of its depth needs no new sweep.
    """
    arrays = arrays_of([undrained], years)
    members = scheduled(replace(arrays, start=arrays.start | {"drainage_depth_cm": DEPTHS_CM}))
    ledger = run(members)
    limit_year = threshold_years(members, ledger)["drainage_limit_year"]
    nets_tco2_ha = members.by_scenario(ledger.net_tco2_ha.sum(axis=0))
    return nets_tco2_ha, np.where(limit_year > 0, limit_year - 1.0, years)


def _deepest_cm(meets: Flags, first: int = 0) -> float | None:
    """The deepest depth that meets the target along with every shallower one, from ``first``."""
    count = int(np.logical_and.accumulate(meets[first:]).sum())
    return float(DEPTHS_CM[first + count - 1]) if count else None


def depth_for_cut(baseline: Scenario, cut_pct: float) -> Search:
    """To the centimetre, with all else as in the baseline. Eq. 12 is linear in the depth:

    >>> depth_for_cut(Scenario(land_use="drained_forest", drainage_depth_cm=80), 25).depth_cm
    60.0
    """
    net_tco2_ha = recent_result(baseline).totals.net_tco2 / baseline.area_ha
    if net_tco2_ha <= 0:
        return Search(cut_pct, None, None)
    nets_tco2_ha = _sweep(at_depth(baseline, 0), baseline.period_years)[0]
    cuts_pct = 100 * (1 - nets_tco2_ha / net_tco2_ha)
    # A drowned crop stores no carbon, so the wettest depths may miss what the next ones meet.
    meets, growing = (
        cuts_pct >= cut_pct - _ROUNDING_PCT,
        int(baseline.parameters.crop_drowned_depth_cm) + 1,
    )
    depth_cm = _deepest_cm(meets, growing) or _deepest_cm(meets)
    return Search(cut_pct, cuts_pct, depth_cm, float(cuts_pct[[0, growing]].max()))


def depth_for_drainable_years(baseline: Scenario, years: int) -> Search:
    """A depth of 0 is no drainage, so it is never the answer."""
    if baseline.height_above_drainage_base_m is None:
        return Search(years, None, None)
    lasting_years = _sweep(at_depth(baseline, 0), MAX_YEARS)[1]
    return Search(years, lasting_years, _deepest_cm(lasting_years >= years, first=1))


def depth_table(baseline: Scenario) -> dict[str, Floats]:
    """What each drainage depth reaches, in columns by their headers."""
    searches = depth_for_cut(baseline, 0), depth_for_drainable_years(baseline, 0)
    reached = zip(Targets.specs().values(), (search.reached for search in searches), strict=True)
    columns = {spec.title: values for spec, values in reached if values is not None}
    return {DRAINAGE_DEPTH.title: DEPTHS_CM, **columns}


def cut_answer(search: Search) -> str:
    if search.reached is None:
        return _("The baseline has no net emission to cut.")
    if search.depth_cm is None:
        text = _(
            "No drainage depth cuts emissions by {cut}%. The most that any cuts is {most}%; the"
            " rest does not answer to drainage."
        )
    elif search.depth_cm == 0:
        text = _("Only ending drainage altogether cuts emissions by {cut}%.")
    elif search.reached[: int(search.depth_cm)].min() < search.target - _ROUNDING_PCT:
        text = _(
            "A drainage depth of {depth} cm cuts emissions by at least {cut}%. Much wetter than"
            " that, the crop drowns and stores no carbon."
        )
    else:
        text = _("A drainage depth of {depth} cm or less cuts emissions by at least {cut}%.")
    return text.format(
        cut=plain(search.target),
        most=number(search.most, 1),
        depth=plain(search.depth_cm or 0),
    )


def drainable_answer(search: Search) -> str:
    if search.reached is None:
        return _("Give the baseline a height above the drainage base; without one it has no limit.")
    if search.depth_cm is None:
        text = _("No drainage depth keeps the land drainable for {period}.")
    elif search.depth_cm == DEPTHS_CM[-1]:
        text = _("Any drainage depth keeps the land drainable for {period}.")
    else:
        text = _("A drainage depth of {depth} cm or less keeps the land drainable for {period}.")
    return text.format(period=years_text(int(search.target)), depth=plain(search.depth_cm or 0))


def search_notices(baseline: Scenario, search: Search) -> list[str]:
    """Where the answer lies outside what the method can say."""
    if blind := blind_to_depth(baseline):
        return [blind]
    return [] if search.depth_cm is None else range_notices(at_depth(baseline, search.depth_cm))
