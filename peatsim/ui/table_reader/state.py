"""A session's file and the user's answers about it, kept apart from any widget."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

from peatsim.errors import InputError
from peatsim.i18n import current_language
from peatsim.reading.tables import Column, Options, Table
from peatsim.reading.tables.layout import find_layout
from peatsim.ui.memory import kept_or_made


class HasTable(Protocol):
    @property
    def table(self) -> Table: ...


Read = TypeVar("Read", bound=HasTable)


class Outline(NamedTuple):
    """As much of a file's layout as is known, even if its rows cannot be read yet."""

    headers: tuple[str, ...] = ()
    header_row: int | None = None
    sheet: str | None = None
    sheets: tuple[str, ...] = ()


@dataclass
class Attempt:
    """A file with its options, and what came of reading it."""

    name: str
    data: bytes
    options: Options
    # The language and the caller's settings that the outcome holds for.
    read_under: Hashable = None
    result: Any = None
    problem: InputError | None = None
    outline: Outline = field(default_factory=Outline)


@dataclass
class HeldFile:
    """What a reader holds from one run to the next."""

    accepted: Attempt | None = None
    # A newer file or correction that cannot be read yet. The accepted one stays in use.
    draft: Attempt | None = None
    uploads: int = 0


@dataclass(frozen=True)
class TableReader(Generic[Read]):
    """A named place for one table. It outlasts a reload, and a change of page or language.

    Attributes:
        read: Takes the bytes, the file's name and the options; raises ``InputError``.
        settings: Whatever else ``read`` depends on. The file is read again when it changes.
        first_options: What each new file starts with.
        held: Where the file is held, if not under ``name``.
    """

    name: str
    columns: Sequence[Column]
    read: Callable[[bytes, str, Any], Read]
    settings: Hashable = None
    first_options: Options = field(default_factory=Options)
    held: HeldFile | None = None

    @property
    def _kept(self) -> HeldFile:
        return self.held or kept_or_made(f"table:{self.name}", HeldFile)

    def _read(self, attempt: Attempt) -> None:
        conditions = (current_language(), self.settings)
        if attempt.read_under == conditions:
            return
        found: Any
        try:
            attempt.result = self.read(attempt.data, attempt.name, attempt.options)
            attempt.problem, found = None, attempt.result.table
        except InputError as problem:
            # The traceback would keep every cell of the file alive.
            attempt.problem = problem.with_traceback(None)
            try:
                found = find_layout(attempt.data, attempt.name, self.columns, attempt.options)
            except InputError:
                found = attempt.outline
        attempt.outline = Outline(found.headers, found.header_row, found.sheet, found.sheets)
        attempt.read_under = conditions

    def _settled(self) -> HeldFile:
        kept = self._kept
        if kept.draft:
            self._read(kept.draft)
            if kept.draft.problem is None:
                kept.accepted, kept.draft = kept.draft, None
        if kept.accepted:
            self._read(kept.accepted)
        return kept

    @property
    def accepted(self) -> Attempt | None:
        return self._settled().accepted

    @property
    def result(self) -> Read | None:
        """What ``read`` last gave."""
        accepted = self.accepted
        return accepted.result if accepted else None

    @property
    def latest(self) -> Attempt | None:
        """What questions and corrections are about."""
        kept = self._settled()
        return kept.draft or kept.accepted

    @property
    def problem(self) -> InputError | None:
        """Why the latest file cannot be read, if so."""
        latest = self.latest
        return latest.problem if latest else None

    @property
    def unread(self) -> Attempt | None:
        """A file just offered, for a page that also takes files which are not tables."""
        draft = self._kept.draft
        return draft if draft and draft.read_under is None else None

    @property
    def file_key(self) -> str:
        """For the keys of widgets that are about one file, and start anew with the next."""
        return f"table:{self.name}:file:{self._kept.uploads}"

    def open(self, name: str, data: bytes) -> None:
        """Offer a file, such as an upload or an example."""
        self._kept.draft = Attempt(name, data, self.first_options)
        self._kept.uploads += 1

    def correct(self, change: Callable[[Options], Options]) -> None:
        if old := self._kept.draft or self._kept.accepted:
            self._kept.draft = Attempt(old.name, old.data, change(old.options), outline=old.outline)

    def set_options(self, **values: Any) -> None:
        self.correct(lambda options: replace(options, **values))

    def discard_draft(self) -> None:
        self._kept.draft = None

    def clear(self) -> None:
        self._kept.accepted = self._kept.draft = None
