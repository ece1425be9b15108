"""Thirty users on loopback vote, drag a slider and hand in, each acting every five seconds.

Each has its own area, depths, name and language, so that what was meant for another is noticed.
A facilitator watches the board and the tally meanwhile. Then as many plan a shared landscape.
``python -m benchmarks.workshop column`` or ``landscape`` runs one of the two.
"""

import asyncio
import gzip
import json
import random
import re
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlencode

from benchmarks import workshop_landscape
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
from peatsim import Scenario, changed, load_scenario, simulate
from peatsim.formatting import number, tonnes
from peatsim.i18n import LANGUAGES, use_language
from peatsim.lessons.course import LESSONS
from peatsim.scenario import links
from peatsim.scenario.presets import PRESETS
from peatsim.ui.slider import stop_id

CHOICES = len(LESSONS[0].question().choices)
DEPTH_SLIDER = "current:drainage_depth_cm"
DEPTH_SNAPSHOTS = f"ahead:{DEPTH_SLIDER}"


@dataclass
class User(Attendee):
    scenario: Scenario
    guess: int
    depths_cm: list[float]
    # For each drag: what had been sent ahead of it, then the figures and the address after it.
    seen: list[tuple[bytes, str, str]] = field(default_factory=list)

    async def attend(self, url: str, everyone_in: asyncio.Barrier) -> None:
        address = urlencode({"s": links.to_token(self.scenario), "lang": self.language})
        async with visiting(url, f"{self.number:032x}", address) as tab:
            await tab.go("lessons")
            await everyone_in.wait()
            self.due_s += time.perf_counter()
            await self.act("Vote", tab.press(f"guess:{self.guess}"))
            await self.act("Open Explore", tab.go(""))
            for count, depth_cm in enumerate(self.depths_cm, start=1):
                await self.act("Drag", self._drag(tab, depth_cm))
                if count % DRAGS_A_ROUND == 0:
                    await self.hand_in(tab, count)
            self.errors = tab.errors

    async def _drag(self, tab: Client, depth_cm: float) -> None:
        # A busy server skips the snapshots. The browser holds on to the last that it got.
        sent = (one.bytes for one in tab.elements("bidi_component") if DEPTH_SNAPSHOTS in one.id)
        ahead = next(sent, self.seen[-1][0] if self.seen else b"")
        await tab.let_go_of_slider(DEPTH_SLIDER, stop_id(depth_cm))
        self.seen.append((ahead, tab.widget("bidi_component", "readings").json, tab.address))

    def at(self, depth_cm: float) -> Scenario:
        return changed(self.scenario, {"drainage_depth_cm": depth_cm})

    @property
    def last_plan(self) -> Scenario:
        return changed(self.at(self.depths_cm[-1]), {"name": list(self.handed_at_s)[-1]})

    def wrong_answers(self) -> int:
        wrong = 0
        for depth_cm, (ahead, after, address) in zip(self.depths_cm, self.seen, strict=True):
            answers = [json.loads(after)]
            if ahead:
                answers.append(json.loads(gzip.decompress(ahead))["snapshots"][stop_id(depth_cm)])
            with use_language(self.language):
                own = f"{tonnes(simulate(self.at(depth_cm)).totals.net_tco2)} CO₂"
            wrong += sum(shown["readings"][0][1] != own for shown in answers)
            wrong += links.from_link(f"?{address}") != self.at(depth_cm)
        return wrong


def _figures(tab: Client, marker: str) -> list[list[str]]:
    bodies = (one.body for one in tab.elements("html") if marker in one.body)
    return [figures for body in bodies if (figures := re.findall("<b>(.*?)</b>", body))]


@dataclass
class Facilitator:
    appeared_at_s: dict[str, float] = field(default_factory=dict)
    # As last on show: each group's emission, and the count of each choice.
    board: dict[str, str] = field(default_factory=dict)
    tally: list[int] = field(default_factory=list)
    errors: int = 0

    async def lead(self, server, everyone_in: asyncio.Barrier, over: asyncio.Event) -> None:
        async with (
            visiting(server.url, FACILITATOR) as board,
            visiting(server.url, FACILITATOR) as lesson,
        ):
            await board.go("room")
            board.enter(
                board.widget("text_input", "room:unlock:secret"), string_value=server.secret
            )
            await board.press("room:unlock")
            await lesson.go("lessons")
            await everyone_in.wait()
            await asyncio.gather(self._watch_board(board, over), self._watch_tally(lesson, over))
            self.errors = board.errors + lesson.errors

    async def _watch_board(self, tab: Client, over: asyncio.Event) -> None:
        while not over.is_set():
            await tab.refresh_once()
            ticks = (one for one in tab.elements("checkbox") if "room:ticked" in one.id)
            names = [re.search(r"G\d+x\d+", one.label)[0] for one in ticks]
            emissions = [row[0] for row in _figures(tab, "room-cells")[1:]]
            self.board = dict(zip(names, emissions, strict=True))
            self.appeared_at_s = dict.fromkeys(names, time.perf_counter()) | self.appeared_at_s

    async def _watch_tally(self, tab: Client, over: asyncio.Event) -> None:
        while not over.is_set():
            await tab.refresh_once()
            self.tally = [int(count) for count in _figures(tab, 'class="room-tally"')[0]]

    def wrong_or_lost(self, users: list[User], folder: Path) -> int:
        plans = {user.last_plan for user in users}
        board = {one.name: number(simulate(one).totals.net_tco2_ha_yr, 1) for one in plans}
        guesses = Counter(user.guess for user in users)
        return (
            len(plans ^ set(map(load_scenario, folder.glob("*.toml"))))
            + len(board.items() ^ self.board.items())
            + sum(abs(self.tally[choice] - guesses[choice]) for choice in range(CHOICES))
        )


def make_users(count: int) -> list[User]:
    chance = random.Random(count)
    presets, languages = list(PRESETS), list(LANGUAGES)
    return [
        User(
            changed(load_scenario(presets[index % len(presets)]), {"area_ha": 1000 + 137 * index}),
            chance.randrange(CHOICES),
            [float(depth_cm) for depth_cm in chance.sample(range(20, 150), ROUNDS * DRAGS_A_ROUND)],
            number=index,
            language=languages[index % len(languages)],
            due_s=chance.uniform(0, PAUSE_S),
        )
        for index in range(count)
    ]


def workshop(count: int) -> Measured:
    with tempfile.TemporaryDirectory() as folder:
        return measured(Facilitator(), make_users(count), Path(folder))


def one_column() -> bool:
    print("One column")
    missed = report(workshop(1), room := workshop(USERS))
    ahead = [bool(ahead) for user in room.users for ahead, *_after in user.seen]
    print(f"{sum(ahead)} of {len(ahead)} drags had their answers ahead")
    return missed


if __name__ == "__main__":
    cases = {"column": one_column, "landscape": workshop_landscape.shared_landscape}
    missed = [cases[name]() for name in sys.argv[1:] or cases]
    sys.exit(any(missed))
