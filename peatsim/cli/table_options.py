"""Flags for the table reader, shared by every command that reads a user's table."""

import inspect
import shlex
from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from peatsim.cli.output import printable
from peatsim.errors import InputError, quoted
from peatsim.i18n import _

if TYPE_CHECKING:
    from peatsim.tables import Choice, Options, Question

TableFile = Annotated[Path, typer.Argument(help="A CSV, TSV, xlsx, xls or ods file.")]

_FLAG_NAMES = {"columns": "column", "units": "unit"}
_MOST_CHOICES = 40


def flag(text: str, metavar: str) -> Any:
    return typer.Option(help=text, metavar=metavar, show_default=False)


def _options(
    sheet: Annotated[str | None, flag("The workbook sheet to read.", "NAME")] = None,
    header_row: Annotated[int | None, flag("The header's row, from 1.", "ROW")] = None,
    column: Annotated[
        list[str] | None,
        flag("Which column holds what, such as core=Plot+Subplot. KEY= uses none.", "KEY=HEADER"),
    ] = None,
    unit: Annotated[list[str] | None, flag("A unit, such as depth=m.", "KEY=UNIT")] = None,
    where: Annotated[
        list[str] | None, flag("Keep some rows: Plot=North, 'Use=*-IN', 'Depth<100'.", "FILTER")
    ] = None,
    decimal: Annotated[str | None, flag("The decimal mark: point or comma.", "MARK")] = None,
    date_order: Annotated[str | None, flag("dmy or mdy.", "ORDER")] = None,
    separator: Annotated[str | None, flag("One character, or tab or space.", "SIGN")] = None,
    encoding: Annotated[str | None, flag("Such as utf-8 or cp1252.", "NAME")] = None,
) -> "Options":
    from peatsim.tables import Options, RowFilter

    return Options(
        sheet=sheet,
        header_row=header_row,
        encoding=encoding,
        separator=separator,
        decimal={"point": ".", "comma": ","}.get(decimal or "", decimal),
        date_order=date_order,
        columns={key: _headers(value) for key, value in pairs("--column", column).items()},
        units=pairs("--unit", unit),
        filters=tuple(map(RowFilter.parse, where or ())),
    )


def gathering(
    keyword: str, gather: Callable[..., object]
) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Give a command the parameters of ``gather`` as flags, and its result as ``keyword``."""
    flags = inspect.signature(gather).parameters

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @wraps(command)
        def run(**arguments: Any) -> None:
            gathered = gather(**{name: arguments.pop(name) for name in flags})
            command(**arguments, **{keyword: gathered})

        own = [p for p in inspect.signature(command).parameters.values() if p.name != keyword]
        parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*own, *flags.values())]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {p.name: p.annotation for p in parameters}
        return run

    return decorate


def reads_table(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the reader's flags, gathered into its keyword argument ``options``.

    A ``Question`` becomes a message that lists the flag for each answer.
    """

    @wraps(command)
    def run(**arguments: Any) -> None:
        from peatsim.tables import Question

        try:
            command(**arguments)
        except Question as question:
            raise InputError(_with_flags(question)) from None

    return gathering("options", _options)(run)


def read_file(path: Path) -> bytes:
    """The file's bytes, or just enough of them for the reader to refuse it as too large."""
    from peatsim.tables import MAX_FILE_BYTES

    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError:
        raise InputError(
            _("The table {path} cannot be opened. Check its name and folder.").format(
                path=quoted(path, 200)
            )
        ) from None


def pairs(name: str, entries: list[str] | None) -> dict[str, str]:
    found = {}
    for entry in entries or ():
        key, equals, value = entry.partition("=")
        if not equals:
            raise InputError(
                _("{flag} is {value}; write it as NAME=VALUE.").format(
                    flag=name, value=quoted(entry)
                )
            )
        found[key.strip()] = value.strip()
    return found


def _headers(text: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in text.split("+") if name.strip())


def _with_flags(question: "Question") -> str:
    from peatsim.tables import Questions

    if isinstance(question, Questions):
        blank = _("ANSWER")
        flags = (_as_flag(replace(part.choices[0], value=blank)) for part in question.parts)
        return "\n".join(
            [
                question.text + " " + _("Add each of:"),
                *(f"  {printable(one)}" for one in flags),
                _("{blank} is one of: {choices}.").format(
                    blank=blank, choices=", ".join(str(one.value) for one in question.choices)
                ),
            ]
        )
    answers = [f"  {printable(_as_flag(choice))}" for choice in question.choices[:_MOST_CHOICES]]
    return "\n".join([question.text + " " + _("Add one of:"), *answers])


def _as_flag(choice: "Choice") -> str:
    value = choice.value
    if isinstance(value, tuple):
        # Headers match without their punctuation, so a plus sign in one can be dropped.
        value = "+".join(header.replace("+", " ")[:120] for header in value)
    elif choice.option == "decimal":
        value = {".": "point", ",": "comma"}[value]
    text = str(value) if choice.key is None else f"{choice.key}={value}".replace("³", "3")
    # Double quotes work in Windows' shell as well.
    plain_enough = shlex.quote(text) != text and not set(text) & set('"$`\\!')
    name = _FLAG_NAMES.get(choice.option, choice.option).replace("_", "-")
    return f'--{name} "{text}"' if plain_enough else f"--{name} {shlex.quote(text)}"
