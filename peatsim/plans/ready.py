"""The levers, each of which is also a ready plan, and the plan that a table of strata holds."""

from collections.abc import Mapping
from typing import Any, Final, Literal, Self, TypeAlias

from peatsim.accounts.standards import WATER_TABLE
from peatsim.definitions.choices import Choice
from peatsim.definitions.land_uses import DRAINED_CROPS, IDLE, STANDING_FORESTS, LandUse
from peatsim.i18n import N_, _
from peatsim.land.strata import Strata
from peatsim.plans.measures import WHERE, Measure, Plan
from peatsim.plans.settings import LeverWork, Settings
from peatsim.plans.sites import sites_of
from peatsim.policy.rules import DEEP_PEAT

# In place of a lever's key, it asks for the best plan.
BEST: Final = "best"
NamedPlan: TypeAlias = "Plan | Lever | Literal['best']"
USUAL_WORK = LeverWork()
# In a lever's row, it stands for the depth that rewetting reaches.
_WET_CM = USUAL_WORK.lever_depth_cm


def _on(land_uses: frozenset[LandUse], **fields: Any) -> Measure:
    return Measure(land_uses=tuple(use for use in LandUse if use in land_uses), **fields)


class Lever(Choice):
    """To add a lever, add its row here. Every page, command and report takes them from this."""

    _measure: Measure

    def __new__(cls, key: str, label: str = "", measure: Measure | None = None) -> Self:
        member = str.__new__(cls, key)
        member._value_, member._label = key, label
        member._measure = measure or Measure(keep=True)
        return member

    NO_CLEARING = (
        "no-clearing",
        N_("Stop clearing"),
        _on(STANDING_FORESTS, threatened=True, keep=True),
    )
    LIMIT_40CM = (
        "limit-40cm",
        N_("Hold plantations at 40 cm"),
        _on(DRAINED_CROPS, drainage_depth_cm=WATER_TABLE.value),
    )
    REWET_IDLE = "rewet-idle", N_("Rewet idle land"), _on(IDLE, drainage_depth_cm=_WET_CM)
    REWET_FOREST = (
        "rewet-forest",
        N_("Rewet drained forest"),
        Measure(land_uses=(LandUse.DRAINED_FOREST,), drainage_depth_cm=_WET_CM),
    )
    RETIRE_DEEP_PEAT = (
        "retire-deep-peat",
        N_("Retire crops on deep peat"),
        _on(
            DRAINED_CROPS,
            min_thickness_m=DEEP_PEAT.value,
            land_use=LandUse.RESTORED_FOREST,
            drainage_depth_cm=_WET_CM,
            at_rotation_end=True,
        ),
    )

    def measure(self, work: LeverWork = USUAL_WORK) -> Measure:
        """On all its land, with the depth and the years that ``work`` gives to work on the water.

        >>> Lever("rewet-idle").measure(LeverWork(lever_depth_cm=30)).drainage_depth_cm
        30.0
        """
        if (depth_cm := self._measure.drainage_depth_cm) is None:
            return self._measure
        own = {
            "drainage_depth_cm": work.lever_depth_cm if depth_cm == _WET_CM else depth_cm,
            "spread_years": work.lever_years if work.lever_years > 1 else None,
        }
        return self._measure.model_copy(update=own)

    def plan(self, work: LeverWork = USUAL_WORK) -> Plan:
        """The ready plan that pulls this lever alone, in full."""
        return Plan(name=self.label, measures=(self.measure(work),))


def lever_of(measure: Measure, work: LeverWork) -> Lever | None:
    """The lever that a measure is, at any share and in any zones."""
    in_full = measure.in_full
    return next((lever for lever in Lever if lever.measure(work) == in_full), None)


def with_work(plan: Plan, before: LeverWork, now: LeverWork) -> Plan:
    """The plan with its levers moved from the depth and years of ``before`` to ``now``."""

    def anew(measure: Measure) -> Measure:
        place = {key: getattr(measure, key) for key in WHERE}
        lever = lever_of(measure, before)
        return lever.measure(now).model_copy(update=place) if lever else measure

    return plan.model_copy(update={"measures": tuple(map(anew, plan.measures))})


def own_lever_shares(plan: Plan, work: LeverWork, zone: str | None) -> dict[Lever, float]:
    """In per cent, the levers that are set for one zone alone, or else for all the land."""
    zones = () if zone is None else (zone,)
    own = (measure for measure in reversed(plan.measures) if measure.zones == zones)
    found = {lever_of(measure, work): measure.share_pct for measure in own}
    return {lever: found[lever] for lever in Lever if lever in found}


def lever_shares(plan: Plan, work: LeverWork, zone: str | None = None) -> dict[Lever, float]:
    """Each lever's share in per cent. A zone follows the whole land unless it has its own."""
    whole_land = dict.fromkeys(Lever, 0.0) | own_lever_shares(plan, work, None)
    return whole_land | own_lever_shares(plan, work, zone)


def _set_lever(
    measures: list[Measure],
    work: LeverWork,
    lever: Lever,
    share_pct: float | None,
    zone: str | None,
) -> None:
    """None takes the lever out. The whole land's share leaves out the zones with their own."""
    zones, order = () if zone is None else (zone,), list(Lever)
    levers = [lever_of(measure, work) for measure in measures]
    own = [at for at, found in enumerate(levers) if found is lever]
    same = [at for at in own if measures[at].zones == zones]
    later = [at for at, found in enumerate(levers) if found in order[order.index(lever) + 1 :]]
    given: dict[str, object] = {"zones": zones, "share_pct": share_pct or 0.0}
    if zone is None:
        left_out = [measures[at].except_zones for at in same[:1]]
        left_out += [measures[at].zones for at in own if len(measures[at].zones) == 1]
        given["except_zones"] = tuple(dict.fromkeys(name for some in left_out for name in some))
    else:
        for at in (at for at in own if not measures[at].zones):
            others = tuple(name for name in measures[at].except_zones if name != zone)
            left = others if share_pct is None else (*others, zone)
            measures[at] = measures[at].model_copy(update={"except_zones": left})
    place = next(iter(same or later), len(measures))
    new = [] if share_pct is None else [Measure(**(dict(lever.measure(work)) | given))]
    measures[place : place + bool(same)] = new


def with_levers(
    plan: Plan,
    shares_pct: Mapping[Lever, float | None],
    zone: str | None = None,
    work: LeverWork = USUAL_WORK,
) -> Plan:
    """The plan with these levers set. One that is new to it joins it in its usual place.

    A zone's share takes the place of the whole land's there, even if it is 0, and with None the
    zone follows the whole land again. For the whole land, a lever at 0 leaves the plan.

    >>> plan = with_levers(Plan(), {Lever.RETIRE_DEEP_PEAT: 20, Lever.LIMIT_40CM: 50})
    >>> plan = with_levers(plan, {Lever.LIMIT_40CM: 0}, "Nipah")
    >>> [(measure.share_pct, measure.zones, measure.except_zones) for measure in plan.measures]
    [(50.0, (), ('Nipah',)), (0.0, ('Nipah',), ()), (20.0, (), ())]
    """
    measures = list(plan.measures)
    for lever, share_pct in shares_pct.items():
        _set_lever(measures, work, lever, (share_pct or None) if zone is None else share_pct, zone)
    return Plan(name=plan.name, measures=tuple(measures))


def table_plan(strata: Strata, settings: Settings, *, protecting: bool = True) -> Plan:
    """The project columns of a table, then ``rewet_to_cm``, as a plan. It may be empty.

    With ``protecting``, it ends by keeping what the table itself has the baseline clear.
    """
    sites, rewet_to_cm = sites_of(strata.frame, settings), settings.programme.rewet_to_cm
    at_risk = sites.is_threatened & ~sites.follows_trend & ~sites.project.is_given
    measures = [
        *([Measure(from_table=True)] if sites.project.is_given.any() else []),
        *([] if rewet_to_cm is None else [Measure(drainage_depth_cm=rewet_to_cm)]),
        *([Measure(threatened=True, keep=True)] if protecting and at_risk.any() else []),
    ]
    return Plan(name=_("Projects as given") if measures else "", measures=tuple(measures))
