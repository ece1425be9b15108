"""Flags for the table reader, shared by every command that reads a user's table."""

import inspect
import shlex
from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Annotated, Any

import typer

from peatsim.api.tables import as_correction, options_of, with_answers
from peatsim.cli.output import printable
from peatsim.errors import InputError, quoted
from peatsim.i18n import _

if TYPE_CHECKING:
    from peatsim.reading.tables import Choice, Options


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
        list[str] | None,
        flag("Keep some rows: Plot=North, 'Plot=A|B', 'Use=*-IN', 'Depth<100'.", "FILTER"),
    ] = None,
    decimal: Annotated[str | None, flag("The decimal mark: point or comma.", "MARK")] = None,
    date_order: Annotated[str | None, flag("dmy or mdy.", "ORDER")] = None,
    separator: Annotated[str | None, flag("One character, or tab or space.", "SIGN")] = None,
    encoding: Annotated[str | None, flag("Such as utf-8 or cp1252.", "NAME")] = None,
) -> "Options":
    return options_of(
        sheet=sheet,
        header_row=header_row,
        encoding=encoding,
        separator=separator,
        decimal=decimal,
        date_order=date_order,
        column=pairs("--column", column),
        unit=pairs("--unit", unit),
        where=where or (),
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
        from peatsim.reading.tables import Question

        try:
            command(**arguments)
        except Question as question:
            raise InputError(with_answers(question, _as_flag)) from None

    return gathering("options", _options)(run)


def pairs(name: str, entries: list[str] | None) -> dict[str, str]:
    found: dict[str, str] = {}
    for entry in entries or ():
        key, equals, value = entry.partition("=")
        if not equals:
            raise InputError(
                _("{flag} is {value}; write it as NAME=VALUE.").format(
                    flag=name, value=quoted(entry)
                )
            )
        if found.setdefault(key.strip(), value.strip()) != value.strip():
            wording = _("{flag} gives two values for {key}; keep one of them.")
            raise InputError(wording.format(flag=name, key=quoted(key.strip())))
    return found


def _as_flag(choice: "Choice") -> str:
    option, value = as_correction(choice)
    text = str(value) if choice.key is None else f"{choice.key}={value}".replace("³", "3")
    # Double quotes work in Windows' shell as well.
    plain_enough = shlex.quote(text) != text and not set(text) & set('"$`\\!')
    name = option.replace("_", "-")
    return printable(f'--{name} "{text}"' if plain_enough else f"--{name} {shlex.quote(text)}")
