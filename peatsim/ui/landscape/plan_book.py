"""A session's plans. They name no stratum, so they outlast a change of maps or table."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from peatsim.i18n import N_, _
from peatsim.plans.measures import MAX_PLANS, Measure, Plan
from peatsim.plans.ready import USUAL_WORK, Lever, with_levers, with_work
from peatsim.plans.settings import LeverWork
from peatsim.scenario.model import MAX_NAME_LENGTH
from peatsim.ui.memory import kept_or_made

# The number of the plan that a table's project columns and ``rewet_to_cm`` make.
_OF_THE_TABLE = 0
_STARTING_SHARE_PCT = 50
NO_ROOM = N_("Eight plans stand side by side at most. Remove one first.")


def _edited(name: str) -> str:
    return _("{name}, edited").format(name=name)[:MAX_NAME_LENGTH]


class Entry(NamedTuple):
    """Until the user names it, a plan's name follows the language: ``lever``'s, or "My plan".

    ``is_ready`` is true of a ready plan as it came, which can be had again at any time.
    """

    measures: tuple[Measure, ...]
    name: str | None = None
    lever: Lever | None = None
    is_ready: bool = False

    @classmethod
    def of(cls, plan: Plan, work: LeverWork) -> "Entry":
        lever = next((lever for lever in Lever if lever.plan(work) == plan), None)
        return cls(plan.measures, None if lever else plan.name, lever, bool(lever))

    @property
    def plan(self) -> Plan:
        name = self.name
        if name is None and self.lever:
            name = self.lever.label if self.is_ready else _edited(self.lever.label)
        return Plan(name=_("My plan") if name is None else name, measures=self.measures)


class Undo(NamedTuple):
    """``wording`` is marked for translation, and may hold the ``name`` of a plan."""

    wording: str
    name: str
    restored: dict[int, Entry]
    dropped: tuple[int, ...] = ()


@dataclass
class PlanBook:
    """Plans go by a number that stays theirs, and stand in its order. There is always one."""

    entries: dict[int, Entry]
    chosen: int = 1
    # The depth and the years at which the levers in these plans are set.
    work: LeverWork = USUAL_WORK
    undo: Undo | None = None
    last_number: int = MAX_PLANS
    # Why the last action failed.
    problem: str = ""
    # The table whose plan was last seen, and those whose plan the user has removed or edited.
    table: Hashable = None
    dismissed: set[Hashable] = field(default_factory=set)
    # The ready plan that made room for the table's.
    displaced: dict[int, Entry] = field(default_factory=dict)
    is_newly_opened: bool = False

    @property
    def numbers(self) -> list[int]:
        """The table's plan comes last, so that the others keep their colours."""
        return sorted(self.entries, key=lambda number: (number == _OF_THE_TABLE, number))

    @property
    def plans(self) -> tuple[Plan, ...]:
        return tuple(self.entries[number].plan for number in self.numbers)

    @property
    def place(self) -> int:
        """Of the chosen plan, in ``plans``."""
        return self.numbers.index(self.chosen)

    @property
    def plan(self) -> Plan:
        return self.entries[self.chosen].plan

    def choose(self, number: int) -> None:
        if number in self.entries:
            self.chosen = number

    def _drop(self, number: int) -> dict[int, Entry]:
        dropped = {number: self.entries.pop(number)}
        if self.entries and self.chosen == number:
            self.chosen = self.numbers[0]
        return dropped

    def _make_room(self) -> dict[int, Entry] | None:
        """The ready plan that had to go, if any; None if all are the user's own."""
        if len(self.entries) < MAX_PLANS:
            return {}
        ready = [number for number in self.numbers if self.entries[number].is_ready]
        return self._drop(ready[-1]) if ready else None

    def _append(self, entry: Entry) -> None:
        self.chosen = self.last_number = self.last_number + 1
        self.entries[self.chosen] = entry

    def add(self, plan: Plan) -> None:
        if (gone := self._make_room()) is None:
            self.problem = _(NO_ROOM)
            return
        self._append(Entry.of(plan, self.work))
        for entry in gone.values():
            wording = N_("“{name}” made room: eight plans at most.")
            self.undo = Undo(wording, entry.plan.label, gone, (self.chosen,))

    def _change(self, **values: object) -> None:
        entry = self.entries[self.chosen]._replace(**values)  # type: ignore[arg-type]
        as_it_came = entry.lever and entry.measures == (entry.lever.measure(self.work),)
        entry = entry._replace(is_ready=entry.name is None and bool(as_it_came))
        if self.chosen != _OF_THE_TABLE:
            self.entries[self.chosen] = entry
            return
        # It is the user's own from now on.
        self.dismissed.add(self.table)
        self._drop(_OF_THE_TABLE)
        self._append(entry if "name" in values else entry._replace(name=_edited(entry.plan.name)))

    def put(self, measures: Sequence[Measure]) -> None:
        """Give the chosen plan these measures."""
        self._change(measures=tuple(measures))
        # It would take this change back too.
        if self.undo and self.chosen in (*self.undo.restored, *self.undo.dropped):
            self.undo = None

    def rename(self, name: str) -> None:
        if name := " ".join(name.split())[:MAX_NAME_LENGTH]:
            self._change(name=name)

    def remove_measure(self, place: int) -> None:
        measures = self.plan.measures
        self.put(measures[:place] + measures[place + 1 :])
        before = {self.chosen: self.entries[self.chosen]._replace(measures=measures)}
        self.undo = Undo(N_("A measure of “{name}” was removed."), self.plan.label, before)

    def remove(self) -> None:
        if len(self.entries) > 1:
            if self.chosen == _OF_THE_TABLE:
                self.dismissed.add(self.table)
            self.undo = Undo(N_("“{name}” was removed."), self.plan.label, self._drop(self.chosen))

    def set_work(self, work: LeverWork) -> None:
        """Put every lever of every plan at this depth and these years."""
        held = (self.entries, self.displaced, self.undo.restored if self.undo else {})
        for entries in held if work != self.work else ():
            for number, entry in entries.items():
                entries[number] = entry._replace(
                    measures=with_work(entry.plan, self.work, work).measures
                )
        self.work = work

    def open(self, plans: Sequence[Plan], work: LeverWork, chosen: int = 0) -> None:
        """These plans, whose levers are set at ``work``, take the place of all."""
        self.set_work(work)
        before, self.entries, self.displaced = self.entries, {}, {}
        for plan in plans[:MAX_PLANS]:
            self._append(Entry.of(plan, self.work))
        self.chosen, self.is_newly_opened = self.numbers[chosen], True
        wording = N_("These plans took the place of yours.")
        self.undo = Undo(wording, "", before, tuple(self.entries))

    def take_back(self) -> None:
        if not (undo := self.undo):
            return
        entries = {k: entry for k, entry in self.entries.items() if k not in undo.dropped}
        if len(entries | undo.restored) > MAX_PLANS:
            self.problem = _(NO_ROOM)
            return
        self.entries, self.undo = entries | undo.restored, None
        self.chosen = min(undo.restored)
        if _OF_THE_TABLE in undo.restored:
            self.dismissed.discard(self.table)

    def follow(self, plan: Plan, table: Hashable, *, leads: bool) -> bool:
        """Keep a table's own plan in step with it. Returns whether that is on show, or empty.

        If it ``leads``, it becomes the chosen plan when it first appears.
        """
        is_new, self.table = self.table != (table, plan.measures), (table, plan.measures)
        if self.is_newly_opened:
            self.dismissed.add(self.table)
            self.is_newly_opened = False
        if not plan.measures or self.table in self.dismissed:
            if _OF_THE_TABLE in self.entries:
                self.entries |= self.displaced
                self.displaced = {}
                self._drop(_OF_THE_TABLE)
                if not self.entries:
                    self._append(Entry(()))
            return not plan.measures or any(
                set(plan.measures) <= set(entry.measures) for entry in self.entries.values()
            )
        if _OF_THE_TABLE not in self.entries:
            if (gone := self._make_room()) is None:
                return False
            self.displaced = gone
        self.entries[_OF_THE_TABLE] = Entry(plan.measures, plan.name)
        if is_new and leads:
            self.chosen = _OF_THE_TABLE
        return True

    def recall_table_plan(self) -> None:
        """It comes back at the next ``follow``."""
        if len(self.entries) >= MAX_PLANS and not any(e.is_ready for e in self.entries.values()):
            self.problem = _(NO_ROOM)
        self.dismissed.discard(self.table)


def opening_book() -> PlanBook:
    mine = with_levers(Plan(), dict.fromkeys(Lever, _STARTING_SHARE_PCT))
    entries = [Entry(mine.measures), *(Entry.of(lever.plan(), USUAL_WORK) for lever in Lever)]
    return PlanBook(dict(enumerate(entries, 1)))


def plan_book() -> PlanBook:
    return kept_or_made("landscape:plans", opening_book)
