"""What a brief is made of. All of it is plain text: the template escapes it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from peatsim.charts.base import Chart, Json


@dataclass(frozen=True)
class Headline:
    """Values by label. The first is the answer."""

    values: Mapping[str, str]


@dataclass(frozen=True)
class Paragraph:
    text: str
    quiet: bool = False


@dataclass(frozen=True)
class Points:
    texts: Sequence[str]
    title: str = ""
    warning: bool = False


@dataclass(frozen=True)
class Table:
    """``look`` is a class of the style sheet. A row of one cell is a subheading."""

    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    title: str = ""
    look: str = ""
    bold_labels: Collection[str] = ()

    @classmethod
    def of_figures(cls, columns: Mapping[str, Sequence[str]], title: str = "") -> "Table":
        return cls(list(columns), list(zip(*columns.values(), strict=True)), title, "figures")


@dataclass(frozen=True)
class Pairs:
    """Short labels and values, set in two columns."""

    values: Mapping[str, str]
    title: str = ""


@dataclass(frozen=True)
class Drawing:
    """A canvas, which the brief's own script draws from ``data``."""

    title: str
    meaning: str
    data: Json


Block: TypeAlias = Headline | Paragraph | Points | Table | Pairs | Chart | Drawing


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
