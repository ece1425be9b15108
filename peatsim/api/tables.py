"""A user's table, for programs: opening it, answering the reader, and rows as JSON.

The command line imports this on start, so pandas and the reader are imported only when needed.
"""

import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from peatsim.errors import InputError, quoted
from peatsim.i18n import _

if TYPE_CHECKING:
    import pandas as pd

    from peatsim.reading.tables import Choice, Options, Question, Table

FLAG_NAMES = {
    "columns": "column",
    "units": "unit",
    "filters": "where",
    "all_thickness": "thickness",
}
_DECIMAL_MARKS = {"point": ".", "comma": ","}
_MOST_CHOICES = 40
_MOST_SAMPLES = 8


def read_file(path: Path) -> bytes:
    """The file's bytes, or just enough of them for the reader to refuse it as too large."""
    from peatsim.reading.tables import MAX_FILE_BYTES

    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError:
        raise InputError(
            _("The table {path} cannot be opened. Check its name and folder.").format(
                path=quoted(path, 200)
            )
        ) from None


def read_survey_file(path: Path) -> tuple[bytes, str]:
    """The bytes and their name. A map brings the parts that lie beside it."""
    from peatsim.field.opening import as_one_file
    from peatsim.reading.geodata.files import sidecar_names

    files = {path.name: read_file(path)}
    if path.suffix.lower() in (".shp", ".gpkg"):
        beside = sidecar_names(path.name, (part.name for part in path.parent.iterdir()))
        files |= {name: read_file(path.with_name(name)) for name in beside.values()}
    name, data = as_one_file(files)
    return data, name


def options_of(
    column: Mapping[str, str],
    unit: Mapping[str, str],
    where: Sequence[str],
    decimal: str | None,
    **others: Any,
) -> "Options":
    """From corrections under the names of the command line's flags."""
    from peatsim.reading.tables import Options, RowFilter

    return Options(
        decimal=_DECIMAL_MARKS.get(decimal or "", decimal),
        columns={
            key: tuple(name.strip() for name in text.split("+") if name.strip())
            for key, text in column.items()
        },
        units=unit,
        filters=tuple(map(RowFilter.parse, where)),
        **others,
    )


def as_correction(choice: "Choice") -> tuple[str, Any]:
    """The name and the value that ``options_of`` reads back as this answer."""
    value = choice.value
    if choice.option == "filters":
        # Those before the last were given already.
        value = str(value[-1])
    elif isinstance(value, tuple):
        # Headers match without their punctuation, so a plus sign in one can be dropped.
        value = "+".join(header.replace("+", " ")[:120] for header in value)
    elif choice.option == "decimal":
        value = next(name for name, mark in _DECIMAL_MARKS.items() if mark == value)
    return FLAG_NAMES.get(choice.option, choice.option), value


def with_answers(question: "Question", written: Callable[["Choice"], str]) -> str:
    """A message that lists each answer, spelt as the caller takes it."""
    from peatsim.reading.tables import Choice, Questions

    if isinstance(question, Questions):
        blank, subjects = _("ANSWER"), "] [".join(part.text for part in question.parts)
        return "\n".join(
            [
                f"{question.text} [{subjects}] " + _("Add each of:"),
                *(f"  {written(replace(part.choices[0], value=blank))}" for part in question.parts),
                _("{blank} is one of: {choices}.").format(
                    blank=blank, choices=", ".join(str(one.value) for one in question.choices)
                ),
            ]
        )
    choices = list(question.choices[:_MOST_CHOICES])
    if question.takes_cm:
        choices.append(Choice("", question.takes_cm, "CM"))
    answers = [f"  {written(choice)}" for choice in filter(None, [question.example, *choices])]
    samples = [f"{quoted(one.label)}: {one.sample}" for one in question.choices if one.sample]
    # On the question's own line, so that every other line is an answer as it is to be typed.
    shown = f" [{'] ['.join(samples[:_MOST_SAMPLES])}]" if samples else ""
    return "\n".join([f"{question.text}{shown} " + _("Add one of:"), *answers])


def records(frame: "pd.DataFrame") -> list[dict[str, Any]]:
    """Rows as JSON holds them: null for what is missing or infinite, and dates as text."""
    dates = {
        str(key): frame[key].dt.strftime("%Y-%m-%d") for key in frame.select_dtypes("datetime")
    }
    rows: list[dict[str, Any]] = json.loads(frame.assign(**dates).to_json(orient="records"))
    return rows


def reading_document(
    table: "Table | None", problems: "pd.DataFrame", notices: Iterable[str]
) -> dict[str, object]:
    columns = [
        {"key": reading.column.key, "headers": reading.headers, "unit": reading.unit}
        for reading in (table.readings if table else ())
    ]
    return {"columns": columns, "problems": records(problems), "notices": list(notices)}
