"""What the groups hand in: for each browser, one scenario's file and one plan's."""

import hashlib
import os
import time
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Lock
from typing import TYPE_CHECKING, Generic, TypeVar

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.room.folder import keep_file, read_start, setting_aside, using_folder
from peatsim.scenario import Scenario, files

if TYPE_CHECKING:
    from peatsim.plans.measures import Plan

MAX_GROUPS = 40
MAX_NAME_LENGTH = 40
MIN_PAUSE_S = 2.0
# The landscape that the plans in the folder are for.
STUDY_FILE = "shared-landscape.toml"
_LOCK_FILE = ".in-use"

# Control codes, direction overrides and lone surrogates.
_UNPRINTED = ("Cc", "Cf", "Cs")
# Emoji and some scripts are spelt with these.
_JOINERS = "\u200c\u200d"

Work = TypeVar("Work", Scenario, "Plan")


@dataclass(frozen=True)
class Kind(Generic[Work]):
    """Its files' names start with ``prefix``. ``from_toml`` takes a file's bytes and its name."""

    prefix: str
    to_toml: Callable[[Work], str]
    from_toml: Callable[[bytes, str], Work]
    most_bytes: int = files.MAX_FILE_BYTES


SCENARIOS = Kind("group", files.to_toml, lambda data, _name: files.from_toml(data))


def left_out(path: Path, why: InputError) -> str:
    return _("{name} was left out. {why}").format(name=quoted(path.name), why=why)


def group_name(typed: str) -> str:
    r"""One line of visible text.

    >>> group_name("  Desa\tMakmur\u202e ")
    'Desa Makmur'
    """
    shown = (
        char
        for char in typed[: 10 * MAX_NAME_LENGTH]
        if char.isspace() or char in _JOINERS or unicodedata.category(char) not in _UNPRINTED
    )
    name = " ".join("".join(shown).split())
    if not name.strip(_JOINERS + " "):
        raise InputError(_("Type your group's name first."))
    if len(name) > MAX_NAME_LENGTH:
        raise InputError(
            _("A group's name has at most {limit} characters.").format(limit=MAX_NAME_LENGTH)
        )
    return name


def _alike(first: str, second: str) -> bool:
    one, other = (unicodedata.normalize("NFKC", name).casefold() for name in (first, second))
    return one == other


class HandIns(Generic[Work]):
    """Shared by every session's thread. The board changes only after the folder has."""

    def __init__(
        self, folder: Path, kind: Kind[Work], clock_s: Callable[[], float] = time.monotonic
    ) -> None:
        self.folder = folder
        self.kind: Kind[Work] = kind
        # It is replaced, never altered, so readers need no lock.
        self.entries: dict[str, Work] = {}
        # Why files of an earlier run were left out.
        self.problems: list[str] = []
        self._clock_s = clock_s
        self._handed_at_s: dict[str, float] = {}
        self._is_closed = False
        self._lock = Lock()

    def load(self) -> list[str]:
        """Take up an earlier run's files. Returns why any was left out."""
        found: dict[str, Work] = {}
        problems = []
        with using_folder():
            paths = sorted(filter(Path.is_file, self.folder.glob(f"{self.kind.prefix}-*.toml")))
        for path in paths:
            try:
                _check_space(len(found))
                data = read_start(path, self.kind.most_bytes)
                found[path.stem] = self.kind.from_toml(data, path.name)
            except InputError as error:
                problems.append(left_out(path, error))
        self.entries, self.problems = found, problems
        return problems

    def claim_folder(self) -> None:
        """Hold it for this process. The system lets go when that ends, even by a crash.

        Raises ``BlockingIOError`` if another process holds it, and ``InputError`` if it cannot be
        written.
        """
        from filelock import FileLock, Timeout

        keep_file(trial := self.folder / f"trial-{os.getpid()}.part", b"")
        with using_folder():
            trial.unlink()
            self._claim = FileLock(self.folder / _LOCK_FILE, is_singleton=True)
            with suppress(Timeout):
                self._claim.acquire(blocking=False)
        if not self._claim.is_locked:
            raise BlockingIOError

    def entry_of(self, browser: str) -> str:
        """A browser's place on the board, and its file's stem. It hides the browser."""
        return f"{self.kind.prefix}-{hashlib.sha256(browser.encode()).hexdigest()[:16]}"

    def of(self, browser: str) -> Work | None:
        return self.entries.get(self.entry_of(browser))

    def hand_in(self, browser: str, name: str, work: Work) -> None:
        """Add this browser's entry, or replace it. The earlier file is then set aside."""
        entry = self.entry_of(browser)
        named = work.model_copy(update={"name": group_name(name)})
        data = self.kind.to_toml(named).encode()
        # What a restart could not read back is refused now, such as a file that is too large.
        self.kind.from_toml(data, "")
        with self._lock:
            if self._is_closed:
                raise InputError(_("That landscape is no longer shared, so nothing was handed in."))
            if self.entries.get(entry) == named:
                return
            self._check_allowed(entry, named.name)
            keep_file(self._path(entry), data)
            self._handed_at_s[entry] = self._clock_s()
            self.entries = {**self.entries, entry: named}

    def remove(self, entries: Iterable[str]) -> None:
        """Their files move to a dated subfolder, so that a slip of the hand loses nothing."""
        with self._lock:
            set_aside = setting_aside(self.folder)
            for entry in self.entries.keys() & set(entries):
                set_aside(self._path(entry))
                self.entries = {key: one for key, one in self.entries.items() if key != entry}
                self._handed_at_s.pop(entry, None)

    def close(self, withdraw_files: Callable[[], object]) -> None:
        """Take no more. No hand-in can slip in while the files are being withdrawn."""
        with self._lock:
            withdraw_files()
            self.entries, self._is_closed = {}, True

    def _check_allowed(self, entry: str, name: str) -> None:
        others = [one.name for key, one in self.entries.items() if key != entry]
        _check_space(len(others))
        if any(_alike(name, other) for other in others):
            raise InputError(
                _(
                    "Another device has handed in as {name}. Choose another name, or ask the"
                    " facilitator to remove that entry."
                ).format(name=quoted(name))
            )
        last_s = self._handed_at_s.get(entry)
        if last_s is not None and self._clock_s() - last_s < MIN_PAUSE_S:
            raise InputError(_("You have only just handed in. Wait a moment, then try again."))

    def _path(self, entry: str) -> Path:
        return self.folder / f"{entry}.toml"


def _check_space(groups: int) -> None:
    if groups >= MAX_GROUPS:
        raise InputError(
            _("The board is full, with {limit} groups. The facilitator can remove some.").format(
                limit=MAX_GROUPS
            )
        )
