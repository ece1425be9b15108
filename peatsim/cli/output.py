"""What every command shares: the JSON flag, the language flag and plain printing."""

import codecs
import io
import json
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

from peatsim.errors import InputError, quoted
from peatsim.i18n import LANGUAGES, _, set_language
from peatsim.writing import write_whole

_PLAIN_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒·•", "-")
    | dict.fromkeys("‘’′", "'")
    | dict.fromkeys("“”″«»", '"')
    | {"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "×": "x", "÷": "/", "⁄": "/"}
    | {"→": "->", "←": "<-", "°": " deg", "‰": " per mille", "μ": "u", "Δ": "delta ", "€": "EUR"}
    | {"§": "section "}
)


def _plain_signs(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    # Decomposing turns ₂ into 2 and parts a letter from its accent, but would make = of ≠.
    text = error.object[error.start : error.end].translate(_PLAIN_SIGNS)
    text = unicodedata.normalize("NFKD", text).translate(_PLAIN_SIGNS)
    bare = "".join(char for char in text if not unicodedata.combining(char))
    return bare.encode("ascii", "replace").decode(), error.end


def fall_back_to_plain_signs() -> None:
    """Windows pipes in a code page that has no − or ₂, and a lost minus turns a loss to a gain."""
    codecs.register_error("plain_signs", _plain_signs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="plain_signs")


def was_given(context: typer.Context, name: str) -> bool:
    source = context.get_parameter_source(name)
    return source is not None and source.name == "COMMANDLINE"


def _choose_language(context: typer.Context, code: str) -> str:
    if context.parent and not was_given(context, "lang"):
        # It may stand before the command.
        return str(context.parent.params.get("lang", code))
    if code.lower() not in LANGUAGES:
        raise InputError(
            _("--lang is {value}; use one of: {choices}.").format(
                value=quoted(code), choices=", ".join(LANGUAGES)
            )
        )
    set_language(code.lower())
    return code.lower()


JsonFlag = Annotated[bool, typer.Option("--json", help="Print JSON, for other programs.")]
LanguageOption = Annotated[
    str, typer.Option("--lang", help="Language: en or id.", callback=_choose_language)
]
SetOption = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Change one value, such as area_ha=500."),
]


def print_json(document: object) -> None:
    """In pieces, since those of a large landscape take several times the text's own memory."""
    pieces = json.JSONEncoder(indent=2, allow_nan=False).iterencode(document)
    while text := "".join(islice(pieces, 100_000)):
        print(text, end="")
    print()


def save(path: Path, content: bytes, inputs: Iterable[Path]) -> None:
    try:
        write_whole(path, content, inputs)
    except OSError as error:
        raise InputError(
            _("Cannot write {path}: {reason}.").format(
                path=quoted(path, 200), reason=error.strerror
            )
        ) from None


def printable(text: str) -> str:
    """Users' text, less the control codes that a terminal would obey."""
    return "".join(char if char.isprintable() else " " for char in text)


def print_rows(rows: Sequence[Sequence[str]]) -> None:
    """Print aligned columns: the first to the left, the others to the right."""
    cells = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for first, *others in cells:
        aligned = (cell.rjust(width) for cell, width in zip(others, widths[1:], strict=True))
        print("  ".join([first.ljust(widths[0]), *aligned]).rstrip())


def print_notices(notices: Iterable[str]) -> None:
    for notice in notices:
        print(_("Note: {notice}").format(notice=printable(notice)))
