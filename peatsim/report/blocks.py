"""What a brief is made of. All of it is plain text, which the template escapes."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

from markupsafe import Markup

from peatsim.charts.base import Chart, Json


class Heading(NamedTuple):
    text: str


class Headline(NamedTuple):
    """Values by label. The first is the answer."""

    values: Mapping[str, str]


class Paragraph(NamedTuple):
    text: str
    quiet: bool = False


class Points(NamedTuple):
    texts: Sequence[str]
    warning: bool = False


class Questions(NamedTuple):
    """Answers by their questions. One with no answer is left out."""

    answers: Mapping[str, str]


class Drawing(NamedTuple):
    """A canvas, which the brief's own script draws from ``data``."""

    title: str
    meaning: str
    data: Json


# ``Markup`` is a table from ``charts.figure_table``, which has escaped its own text.
Block: TypeAlias = Heading | Headline | Paragraph | Points | Questions | Markup | Chart | Drawing
