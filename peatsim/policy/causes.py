"""Why two scenarios differ: the term that does most, and any limit that turns the sign."""

from functools import lru_cache

from peatsim.accounts.depletion import unhindered
from peatsim.formatting import tonnes
from peatsim.i18n import N_, _
from peatsim.model.engine import run
from peatsim.model.schedule import members_of
from peatsim.policy.outcome import Outcome
from peatsim.policy.uncertainty import per_hectare
from peatsim.scenario import Scenario
from peatsim.simulation import Result
from peatsim.simulation.notices import Thresholds
from peatsim.simulation.result_words import term_totals_tco2

# Where the alternative emits less, and where it emits more.
_CAUSES = {
    "e_a": (N_("vegetation that is not lost"), N_("vegetation that is cleared or burnt")),
    "e_bb": (N_("the peat fire that is left out"), N_("more peat fire")),
    "e_bo": (N_("less peat oxidation"), N_("more peat oxidation")),
    "s_a": (N_("more plant growth"), N_("less plant growth")),
}
# A gap that shrinks to under this share of itself once nothing limits the loss is the limit's.
_LEFT_WITHOUT_LIMITS = 0.01


def main_cause(baseline: Result, project: Result) -> str:
    sign = 1 if baseline.totals.net_tco2 > project.totals.net_tco2 else -1
    before, after = term_totals_tco2(baseline), term_totals_tco2(project)
    parts_tco2 = {term: sign * (before[term] - after[term]) for term in before}
    term = max(parts_tco2, key=parts_tco2.__getitem__)
    return _("The main cause is {cause} ({amount}).").format(
        cause=_(_CAUSES[term][sign < 0]), amount=tonnes(parts_tco2[term])
    )


@lru_cache(maxsize=256)
def _unhindered_tco2_ha(scenario: Scenario) -> float:
    members = members_of([scenario])
    return members.by_scenario(run(unhindered(members)).net_tco2_ha.sum(axis=0)).item()


def _first_limit(reached: Thresholds) -> tuple[int, str] | None:
    lacks_peat = N_("it runs out of peat sooner: its loss slows from year {year}")
    too_low = N_("it sinks to the drainage base sooner: its drains fall short from year {year}")
    limits = (
        (reached.lacks_peat_year or reached.peat_gone_year, lacks_peat),
        (reached.drainage_limit_year, too_low),
        (reached.flooded_year, too_low),
    )
    return min(((max(year, 1), why) for year, why in limits if year is not None), default=None)


def limit_cause(outcome: Outcome) -> str | None:
    """A sentence if one scenario emits less only because it floods or runs out of peat sooner."""
    avoids = outcome.avoided_tco2 > 0
    limit = _first_limit((outcome.project if avoids else outcome.baseline).thresholds)
    if limit is None or not outcome.avoided_tco2:
        return None
    baseline, project = outcome.baseline.scenario, outcome.project.scenario
    free_tco2_ha = _unhindered_tco2_ha(per_hectare(baseline)) - _unhindered_tco2_ha(
        per_hectare(project)
    )
    free_tco2 = free_tco2_ha * baseline.area_ha
    if free_tco2 / outcome.avoided_tco2 > _LEFT_WITHOUT_LIMITS:
        return None
    text = (
        _("It emits less only because {why}. With no such limit it would emit {amount} more.")
        if avoids
        else _(
            "The baseline emits less only because {why}. With no such limit the alternative would"
            " avoid {amount}."
        )
    )
    return text.format(why=_(limit[1]).format(year=limit[0]), amount=tonnes(abs(free_tco2)))
