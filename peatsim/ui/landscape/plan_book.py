"""The plans of one place, of which one is chosen."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from peatsim.i18n import N_, _
from peatsim.plans.measures import MAX_PLANS, Measure, Plan
from peatsim.plans.ready import BEST, USUAL_WORK, Lever, with_levers, with_work
from peatsim.plans.settings import LeverWork
from peatsim.scenario.model import MAX_NAME_LENGTH

_STARTING_SHARE_PCT = 50
# Who made a plan, besides a lever. An edit makes it the user's own.
OWN, OF_THE_TABLE = "own", "table"
_NAMES = {OWN: N_("My plan"), OF_THE_TABLE: N_("Projects as given"), BEST: N_("Best plan")}


class Entry(NamedTuple):
    """With no ``name``, a plan is called after its ``maker``, in the current language."""

    measures: tuple[Measure, ...]
    name: str | None = None
    maker: str = OWN

    @classmethod
    def of(cls, plan: Plan, work: LeverWork) -> Self:
        lever = next((lever for lever in Lever if lever.plan(work) == plan), None)
        return cls(plan.measures, None, lever) if lever else cls(plan.measures, plan.name)

    @property
    def plan(self) -> Plan:
        name = self.name
        if name is None:
            name = self.maker.label if isinstance(self.maker, Lever) else _(_NAMES[self.maker])
        return Plan(name=name, measures=self.measures)


class Undo(NamedTuple):
    """What went, in a sentence, and the book as it was."""

    said: str
    entries: list[Entry]
    chosen: int


@dataclass
class PlanBook:
    """There is always a plan.

    Attributes:
        work: The depth and the years at which the levers in these plans are set.
        table_measures: Those of the table's own plan, when it was last seen.
        problem: Why the last action failed.
    """

    entries: list[Entry]
    chosen: int = 0
    work: LeverWork = USUAL_WORK
    table_measures: tuple[Measure, ...] = ()
    undo: Undo | None = None
    problem: str = ""

    @classmethod
    def of(cls, plans: Sequence[Plan], work: LeverWork, chosen: int) -> Self:
        """``work`` is what the levers of these plans are set at."""
        return cls([Entry.of(plan, work) for plan in plans[:MAX_PLANS]], chosen, work)

    @property
    def plans(self) -> tuple[Plan, ...]:
        return tuple(entry.plan for entry in self.entries)

    @property
    def plan(self) -> Plan:
        return self.entries[self.chosen].plan

    def choose(self, place: int) -> None:
        self.chosen = min(place, len(self.entries) - 1)

    def _before(self, wording: str, place: int) -> Undo:
        said = wording.format(name=self.entries[place].plan.label)
        return Undo(said, [*self.entries], self.chosen)

    def add(self, entry: Entry) -> None:
        """It takes the place of its maker's last plan. A ready plan makes room, if need be."""
        makers, self.undo = [other.maker for other in self.entries], None
        ready = [place for place, maker in enumerate(makers) if isinstance(maker, Lever)]
        if entry.maker != OWN and entry.maker in makers:
            del self.entries[makers.index(entry.maker)]
        elif len(makers) == MAX_PLANS and ready:
            self.undo = self._before(_("“{name}” made room: eight plans at most."), ready[-1])
            del self.entries[ready[-1]]
        elif len(makers) == MAX_PLANS:
            self.problem = _("Eight plans stand side by side at most. Remove one first.")
            return
        self.chosen = len(self.entries)
        self.entries.append(entry)

    def put(self, measures: Sequence[Measure]) -> None:
        """Give the chosen plan these measures."""
        entry, before = self.entries[self.chosen], self.plan
        edited = _("{name}, edited").format(name=before.name)[:MAX_NAME_LENGTH]
        name = entry.name if entry.maker == OWN else edited
        self.entries[self.chosen], self.undo = Entry(tuple(measures), name), None

    def rename(self, name: str) -> None:
        if name := " ".join(name.split())[:MAX_NAME_LENGTH]:
            self.entries[self.chosen], self.undo = Entry(self.plan.measures, name), None

    def remove_measure(self, place: int) -> None:
        measures = self.plan.measures
        undo = self._before(_("A measure of “{name}” was removed."), self.chosen)
        self.put(measures[:place] + measures[place + 1 :])
        self.undo = undo

    def remove(self) -> None:
        """The chosen plan, unless it is the last."""
        if len(self.entries) > 1:
            self.undo = self._before(_("“{name}” was removed."), self.chosen)
            del self.entries[self.chosen]
            self.chosen = 0

    def take_back(self) -> None:
        if self.undo:
            _said, entries, self.chosen = self.undo
            self.entries, self.undo = [*entries], None

    def set_work(self, work: LeverWork) -> None:
        """Put every lever of every plan at this depth and these years."""
        if work != self.work:
            self.entries = [
                entry._replace(measures=with_work(entry.plan, self.work, work).measures)
                for entry in self.entries
            ]
            self.work, self.undo = work, None

    def follow(self, table_plan: Plan) -> None:
        """When a table's own plan appears or changes, it becomes the chosen one."""
        if table_plan.measures == self.table_measures:
            return
        self.table_measures = table_plan.measures
        if table_plan.measures:
            self.add(Entry(table_plan.measures, maker=OF_THE_TABLE))
        else:
            others = [entry for entry in self.entries if entry.maker != OF_THE_TABLE]
            self.entries, self.chosen = others or [Entry(())], 0


def opening_book() -> PlanBook:
    """A plan that pulls each lever halfway, then a ready plan for each lever."""
    mine = with_levers(Plan(), dict.fromkeys(Lever, _STARTING_SHARE_PCT))
    return PlanBook([Entry(mine.measures), *(Entry.of(one.plan(), USUAL_WORK) for one in Lever)])
