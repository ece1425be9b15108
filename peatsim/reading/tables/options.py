"""What a user can tell the reader, and how the reader asks."""

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import Any, Self

from peatsim.errors import InputError, quoted
from peatsim.i18n import _


@dataclass(frozen=True)
class RowFilter:
    """Keep rows by any column of the file.

    ``=`` and ``!=`` compare text, whatever its case; ``*`` stands for anything and ``|`` for "or".
    ``<``, ``<=``, ``>`` and ``>=`` compare numbers.
    """

    header: str
    operator: str
    value: str

    @classmethod
    def parse(cls, text: str) -> Self:
        """
        >>> RowFilter.parse("Status != *-EX")
        RowFilter(header='Status', operator='!=', value='*-EX')
        """
        parts = re.fullmatch(r"(.+?)(!=|<=|>=|==?|<|>)(.*)", text)
        if not parts:
            raise InputError(
                _("The filter {value} has no comparison. Write it like Plot=North.").format(
                    value=quoted(text)
                )
            )
        return cls(parts[1].strip(), parts[2].replace("==", "="), parts[3].strip())

    def __str__(self) -> str:
        return f"{self.header}{self.operator}{self.value}"


@dataclass(frozen=True)
class Choice:
    """One answer: it sets ``option`` to ``value``, or that option's entry ``key``.

    ``sample`` shows a few of the values that it would read.
    """

    label: str
    option: str
    value: Any
    key: str | None = None
    sample: str = field(default="", compare=False)


@dataclass(frozen=True)
class Options:
    """Corrections to the reading. Whatever is left unset is worked out from the file.

    Attributes:
        header_row: Counted from 1, as a spreadsheet shows it.
        decimal: "." or ",".
        date_order: "dmy" or "mdy".
        positive: "up" or "down": the way that positive water levels point.
        sensor_depth_cm: Water levels are heights over a sensor this far below the ground.
        zero_height_cm: Water levels are measured from a point this far above the ground.
        columns: Headers by column key. Several are joined as text; none means "not in this file".
        units: Unit names by column key or unit group.
    """

    sheet: str | None = None
    header_row: int | None = None
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    date_order: str | None = None
    positive: str | None = None
    columns: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    filters: tuple[RowFilter, ...] = ()
    sensor_depth_cm: float | None = None
    zero_height_cm: float | None = None

    def answer(self, choice: Choice) -> Self:
        """These options, with a question answered.

        >>> Options().answer(Choice("metres", "units", "m", key="depth")).units
        {'depth': 'm'}
        """
        value = choice.value
        if choice.key is not None:
            value = {**getattr(self, choice.option), choice.key: value}
        return replace(self, **{choice.option: value})


class Question(InputError):
    """The file can be read in more than one way. Read it again with ``options.answer(choice)``.

    ``takes_cm`` names an option that answers it too, with a length that the user types. ``example``
    is another answer that the user types, with a value to show how.
    """

    takes_cm = ""
    example: Choice | None = None

    def __init__(self, text: str, choices: Iterable[Choice] = ()) -> None:
        super().__init__(text)
        self.text = text
        self.choices = tuple(choices)


class Questions(Question):
    """Questions with the same answers to choose from, asked at once. A part's text is its subject.

    ``choices`` are those of the first part, for a caller that answers one at a time.
    """

    def __init__(self, text: str, parts: Iterable[Question]) -> None:
        self.parts = tuple(parts)
        super().__init__(text, self.parts[0].choices)


def check_choice(value: str | None, allowed: Collection[str]) -> None:
    """Raises ``InputError`` for a value that is given, and is not one of those allowed."""
    if value is not None and value not in allowed:
        wording = _("{value} is not a choice here. Use one of: {choices}.")
        choices = listed(dict.fromkeys(allowed), 40)
        raise InputError(wording.format(value=quoted(value), choices=choices))


def listed(values: Iterable[object], limit: int = 12) -> str:
    """Users' values for a message, the first few only."""
    items = list(values)
    return ", ".join(map(quoted, items[:limit])) + (", …" if len(items) > limit else "")


def sample_text(texts: Iterable[str], most: int = 3) -> str:
    """The first few that are not empty, for ``Choice.sample``.

    >>> sample_text(["A", "", "B", "C"], 2)
    'A; B; …'
    """
    first = [quoted(text, 24)[1:-1] for text in islice(filter(None, texts), most + 1)]
    return "; ".join(first[:most] + ["…"] * (len(first) > most))
