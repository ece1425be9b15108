"""The workshop's second case: users plan Siak, for the whole land and by zone, and hand in.

Siak's maps have no zones, so it is cut into eight bands. Results are linear in each lever's share,
so what each user should see is added up here from every mix of levers in full, in a simulation of
its own.
"""

import asyncio
import json
import random
import re
import tempfile
import time
from dataclasses import dataclass, field, replace
from html import unescape
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks import siak
from benchmarks.bare_client import Client, visiting
from benchmarks.room_load import (
    DRAGS_A_ROUND,
    FACILITATOR,
    PAUSE_S,
    ROUNDS,
    USERS,
    Attendee,
    Measured,
    measured,
    report,
)
from peatsim.formatting import tonnes, usd
from peatsim.i18n import LANGUAGES, use_language
from peatsim.land.strata_sheet import to_sheet
from peatsim.plans import saving
from peatsim.plans.breakdowns import by_zone
from peatsim.plans.measures import Plan
from peatsim.plans.outcome import outcome_of
from peatsim.plans.plan_files import load_plan
from peatsim.plans.ready import Lever
from peatsim.plans.saving import SavedLandscape
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.reading.geodata.grid import Classes
from peatsim.room.hand_ins import STUDY_FILE
from peatsim.room.shared_landscape import dome_study
from peatsim.ui.slider import stop_id

BANDS, BUDGET_USD = 8, 150e6
FIGURES = ["avoided_tco2", "needed_usd", "lost_income_usd"]
# A zone or None, a lever, and its share in per cent.
Move = tuple[str | None, Lever, float]


def study_to_share() -> tuple[SavedLandscape, str]:
    if not siak.is_present():
        return dome_study(), f"The invented dome, since Siak is absent. {siak.ABSENT}"
    land = siak.land()
    rows, columns = land.stratum.shape
    bands = np.repeat(np.arange(rows, dtype=np.int32) * BANDS // rows, columns)
    names = tuple(f"Band {band + 1}" for band in range(BANDS))
    land = replace(land, zones=Classes(bands.reshape(rows, columns), names))
    settings = Settings().changed({**siak.TREND, "budget_usd": BUDGET_USD})
    saved = SavedLandscape(to_sheet(land.strata), settings, land=land, origin="Siak.")
    return saved, f"Siak, in {BANDS} bands"


class Expected:
    def __init__(self, saved: SavedLandscape) -> None:
        self.simulation = simulation = Simulation(saved.strata, saved.settings, saved.land)

        def in_full(pulled: tuple[bool, ...]):
            measures = [
                lever.measure() for lever, is_on in zip(Lever, pulled, strict=True) if is_on
            ]
            outcome = outcome_of(simulation, Plan(measures=measures), saved.settings)
            rows = by_zone(outcome, outcome).set_index("zone")[FIGURES]
            return rows.loc[list(simulation.parcels.zones)].to_numpy()

        self.mixes = np.array(list(product([False, True], repeat=len(Lever))))
        # (mix, zone, figure)
        self.in_full = np.array(list(map(in_full, self.mixes)))

    def after(self, moves: list[Move]) -> np.ndarray:
        last, total = {(zone, lever): pct / 100 for zone, lever, pct in moves}, np.zeros(3)
        for place, zone in enumerate(self.simulation.parcels.zones):
            shares = np.array(
                [last.get((zone, lever), last.get((None, lever), 0)) for lever in Lever]
            )
            total += np.where(self.mixes, shares, 1 - shares).prod(axis=1) @ self.in_full[:, place]
        return total

    def is_in(self, path: Path, moves: list[Move]) -> bool:
        found = outcome_of(self.simulation, load_plan(path), self.simulation.settings)
        return np.allclose([found.totals[key] for key in FIGURES], self.after(moves))


@dataclass
class Group(Attendee):
    expected: Expected
    moves: list[Move]
    seen: list[list[str]] = field(default_factory=list)

    async def attend(self, url: str, everyone_in: asyncio.Barrier) -> None:
        zones, chosen = self.expected.simulation.parcels.zones, None
        async with visiting(url, f"{self.number:032x}", f"lang={self.language}") as tab:
            await everyone_in.wait()
            self.due_s += time.perf_counter()
            await self.act("Open Room", tab.go("room"))
            for count, (zone, lever, share_pct) in enumerate(self.moves, start=1):
                if zone != chosen:
                    tab.enter(tab.widget("selectbox", "room:zone"), string_value=(chosen := zone))
                    await self.act("Choose a zone", tab.run())
                slider = f"room{zones.index(zone) + 1 if zone else 0}:{lever.value}"
                await self.act("Move a lever", self._move(tab, slider, share_pct))
                if count % DRAGS_A_ROUND == 0:
                    await self.hand_in(tab, count)
            self.errors = tab.errors

    async def _move(self, tab: Client, slider: str, share_pct: float) -> None:
        await tab.let_go_of_slider(slider, stop_id(share_pct))
        html = json.loads(tab.widget("bidi_component", "room_figures").json)["html"]
        self.seen.append(re.findall("<dd>(.*?)</dd>", unescape(html)))

    def wrong_answers(self) -> int:
        totals = (self.expected.after(self.moves[: count + 1]) for count in range(len(self.moves)))
        with use_language(self.language):
            own = [[tonnes(abs(one[0])), usd(one[1]), usd(abs(one[2]))] for one in totals]
        return sum(shown != right for shown, right in zip(self.seen, own, strict=True))


@dataclass
class Facilitator:
    appeared_at_s: dict[str, float] = field(default_factory=dict)
    # As last on show: the figures under each group's map.
    board: dict[str, str] = field(default_factory=dict)
    errors: int = 0

    async def lead(self, server, everyone_in: asyncio.Barrier, over: asyncio.Event) -> None:
        async with visiting(server.url, FACILITATOR) as tab:
            await tab.go("room")
            boxes = (delta.add_block.expandable for delta in tab.deltas.values())
            tab.enter(next(one for one in boxes if "room:facilitator" in one.id), bool_value=True)
            await tab.run()
            tab.enter(tab.widget("text_input", "room:unlock:secret"), string_value=server.secret)
            await tab.press("room:unlock")
            await everyone_in.wait()
            while not over.is_set():
                await tab.refresh_once()
                parts = (one for one in tab.elements("bidi_component") if "lever_maps" in one.id)
                cards = [card for one in parts for card in json.loads(one.json)["maps"]]
                self.board = {card["title"].partition(". ")[2]: card["figures"] for card in cards}
                now_s = dict.fromkeys(self.board, time.perf_counter())
                self.appeared_at_s = now_s | self.appeared_at_s
            self.errors = tab.errors

    def wrong_or_lost(self, groups: list[Group], folder: Path) -> int:
        last = {list(one.handed_at_s)[-1]: one for one in groups}
        totals = {name: one.expected.after(one.moves) for name, one in last.items()}
        board = {name: f"{tonnes(one[0])} · {usd(one[1])}" for name, one in totals.items()}
        paths = {load_plan(path).name: path for path in folder.glob("plan-*.toml")}
        kept = [(last[name], paths[name]) for name in last.keys() & paths.keys()]
        return (
            len(board.items() ^ self.board.items())
            + len(last.keys() ^ paths.keys())
            + sum(not one.expected.is_in(path, one.moves) for one, path in kept)
        )


def make_groups(count: int, expected: Expected) -> list[Group]:
    """Each sets the whole land in its first round, and two zones in each later one."""
    chance, languages = random.Random(count), list(LANGUAGES)

    def moves() -> list[Move]:
        places = [None] * DRAGS_A_ROUND
        for _round in range(1, ROUNDS):
            first, second = chance.sample(expected.simulation.parcels.zones, 2)
            places += [first] * 2 + [second] * (DRAGS_A_ROUND - 2)
        return [(one, chance.choice(list(Lever)), 5.0 * chance.randrange(21)) for one in places]

    return [
        Group(
            expected,
            moves(),
            number=index,
            language=languages[index % len(languages)],
            due_s=chance.uniform(0, PAUSE_S),
        )
        for index in range(count)
    ]


def workshop(count: int, study: bytes, expected: Expected) -> Measured:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, STUDY_FILE).write_bytes(study)
        return measured(Facilitator(), make_groups(count, expected), Path(folder))


def shared_landscape() -> bool:
    """Returns whether a target was missed."""
    saved, about = study_to_share()
    print(f"A shared landscape: {about}")
    study, expected = saving.to_toml(saved), Expected(saved)
    return report(workshop(1, study, expected), workshop(USERS, study, expected))
