"""The room that this process hosts, if any, and who leads it."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from threading import Lock
from typing import TYPE_CHECKING

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.room import addresses
from peatsim.room.folder import keep_file
from peatsim.room.hand_ins import STUDY_FILE, HandIns, left_out
from peatsim.room.tally import Tally
from peatsim.scenario import Scenario

# Every page asks for the room, so landscapes are imported only once one is shared.
if TYPE_CHECKING:
    from peatsim.plans.measures import Plan
    from peatsim.plans.saving import SavedLandscape
    from peatsim.room.shared_landscape import SharedLandscape

# None that look alike. Twelve of them hold 59 bits, which is beyond guessing.
_SECRET_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"


def _new_secret() -> str:
    parts = ("".join(secrets.choice(_SECRET_LETTERS) for _i in range(4)) for _part in range(3))
    return "-".join(parts)


def _letters(text: str) -> bytes:
    return "".join(filter(str.isalnum, text[:100].lower())).encode()


@dataclass(eq=False)
class Room:
    host: str
    port: int
    hand_ins: HandIns[Scenario]
    # Such as "/peat", if the dashboard is served under one.
    base_path: str = ""
    tally: Tally = field(default_factory=Tally)
    # Typed in, so that no address, link or browser history ever holds it.
    secret: str = field(default_factory=_new_secret, repr=False)
    _facilitators: set[str] = field(default_factory=set, repr=False)
    # Whether anyone has given the secret since peatsim started.
    has_been_led: bool = False
    landscape: "SharedLandscape | None" = field(default=None, repr=False)
    # The landscape whose sharing was stopped last, with its plans, until another is shared.
    stopped: "tuple[SavedLandscape, Mapping[str, Plan]] | None" = field(default=None, repr=False)
    _sharing: Lock = field(default_factory=Lock, repr=False)

    def join_urls(self) -> list[str]:
        """Looked up each time, as a hotspot is often started after the server."""
        hosts = addresses.from_other_devices(self.host)
        return [addresses.url(one, self.port, self.base_path) for one in hosts]

    @property
    def own_url(self) -> str:
        return addresses.url(addresses.from_this_computer(self.host), self.port, self.base_path)

    @property
    def handed_in(self) -> int:
        """How many scenarios and plans are on the boards."""
        plans = self.landscape.hand_ins.entries if self.landscape else {}
        return len(self.hand_ins.entries) + len(plans)

    def unlock(self, browser: str, typed: str) -> None:
        """Capitals, spaces and hyphens do not matter."""
        if not secrets.compare_digest(_letters(typed), _letters(self.secret)):
            raise InputError(
                _("That is not the secret. peatsim prints a new one each time it starts.")
            )
        self._facilitators.add(browser)
        self.has_been_led = True

    def lock(self, browser: str) -> None:
        self._facilitators.discard(browser)

    def is_led_by(self, browser: str) -> bool:
        return browser in self._facilitators

    def _check_led_by(self, browser: str) -> None:
        if not self.is_led_by(browser):
            raise InputError(_("Only the facilitator can change what is shared."))

    def take_up_landscape(self) -> list[str]:
        """Share again what an earlier run shared. Returns why any file was left out."""
        if not (path := self.hand_ins.folder / STUDY_FILE).is_file():
            return []
        from peatsim.room.shared_landscape import SharedLandscape

        try:
            self.landscape = SharedLandscape.from_folder(path.parent)
        except InputError as error:
            return [left_out(path, error)]
        return self.landscape.hand_ins.problems

    def share(
        self,
        browser: str,
        saved: "SavedLandscape",
        progress: Callable[[float], object] = lambda _share: None,
        plans: "Mapping[str, Plan] | None" = None,
    ) -> None:
        """An earlier landscape is set aside with its plans, but only once the new one is ready.

        The board starts with ``plans``, which are by entry.
        """
        from peatsim.plans.saving import to_toml
        from peatsim.room.shared_landscape import SharedLandscape

        self._check_led_by(browser)
        # The room plans on what the file holds, so that a restart changes no figure.
        data, folder = to_toml(replace(saved, plans=())), self.hand_ins.folder
        shared = SharedLandscape.prepared(data, folder, progress)
        with self._sharing:
            keep_file(folder / STUDY_FILE, data, make_way=self._withdraw)
            for entry, plan in (plans or {}).items():
                keep_file(folder / f"{entry}.toml", shared.hand_ins.kind.to_toml(plan).encode())
            shared.hand_ins.load()
            self.landscape, self.stopped = shared, None

    def change_budget(self, browser: str, budget_usd: float | None) -> None:
        """The plans stay on the board."""
        self._check_led_by(browser)
        with self._sharing:
            self.landscape = self.landscape and self.landscape.saved_with_budget(budget_usd)

    def stop_sharing(self, browser: str) -> None:
        """To undo it, give ``share`` what ``stopped`` then holds."""
        self._check_led_by(browser)
        with self._sharing:
            stopped = self.landscape and (self.landscape.saved, self.landscape.hand_ins.entries)
            self._withdraw()
            self.stopped = stopped or self.stopped

    def _withdraw(self) -> None:
        from peatsim.room.shared_landscape import withdraw_files

        withdraw = partial(withdraw_files, self.hand_ins.folder)
        if self.landscape:
            self.landscape.hand_ins.close(withdraw)
        else:
            withdraw()
        self.landscape = None


_hosted: Room | None = None


def host_room(room: Room | None) -> None:
    """The launcher calls this. The pages run in its process."""
    global _hosted
    _hosted = room


def hosted_room() -> Room | None:
    """None without ``--host``."""
    return _hosted
