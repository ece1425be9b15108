"""Scenario files: TOML with a format version."""

import re
import tomllib
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any

import tomli_w

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.reading.decoding import decode
from peatsim.reading.formats import check_is_text
from peatsim.scenario.model import Scenario
from peatsim.scenario.validation import SCENARIO_INPUTS, changed, validate

FORMAT_VERSION = 1
MAX_FILE_BYTES = 200_000

# What word processors and chat apps make of quotes and spaces.
_TYPOGRAPHY = str.maketrans("“”‘’\u00a0−", "\"\"'' -")
_CODE_FENCE = re.compile(r"^```\w*(?=\s*$)", re.MULTILINE)
# An end may be missing, so that no text is searched twice.
STRING_OR_COMMENT = re.compile(
    r'"""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}|'[^'\n]*+'?|#[^\n]*+",
    re.DOTALL,
)
# Parsing a dotted key costs the square of its parts, and Python cannot print an endless number.
_ENDLESS = re.compile(r"(?:\.[^.=,\n]*+){6}|\b0[xob]\w{100}")
# Each of these makes a table, which takes hundreds of times its own size in memory.
_DOT_IN_KEY = re.compile(r"\.(?=[^.=,\n\]]*+[.=\]])")
_MOST_DOTS_IN_KEYS = 20_000
_A_LANDSCAPE = N_("This is a landscape, not one scenario. Open it on Landscape.")
_UNREADABLE = N_(
    "Line {number} of the scenario file cannot be read: {line}. Write each key once, as"
    ' in area_ha = 6000.5 or land_use = "oil_palm".'
)


def to_document(scenario: Scenario) -> dict[str, Any]:
    """Every value of the site, so that no later default can alter it; coefficients if changed."""
    document = scenario.model_dump(mode="json", exclude_none=True, exclude={"parameters"})
    document["parameters"] = scenario.parameters.model_dump(exclude_defaults=True)
    if not scenario.peat.layers:
        del document["peat"]["layers"]
    # Left out while they are not used, so that a release from before them still opens the file.
    for key in ("conversion_years", "drains_maintained"):
        if document[key] == Scenario.model_fields[key].default:
            del document[key]
    kept = {key: value for key, value in document.items() if value not in ([], {}, "")}
    return {"format_version": FORMAT_VERSION, **kept}


def refuse_plan(document: object) -> None:
    """A plan that was written by hand may lack its version."""
    if isinstance(document, dict) and {"plan_version", "measures"} & document.keys():
        raise InputError(
            _("This is a plan, which needs land to work on. Open it on Landscape, or use --plan.")
        )


def from_document(document: object) -> Scenario:
    refuse_plan(document)
    if isinstance(document, dict):
        if "comparison_version" in document:
            raise InputError(_("This is a comparison, not one scenario. Open it on Compare."))
        if "landscape_version" in document:
            raise InputError(_(_A_LANDSCAPE))
        document = dict(document)
        version = document.pop("format_version", FORMAT_VERSION)
        if str(version) != str(FORMAT_VERSION):
            raise InputError(
                _(
                    "format_version is {value}; this peatsim reads version {version}. A file from"
                    " a newer peatsim needs that release."
                ).format(value=quoted(version), version=FORMAT_VERSION)
            )
    return validate(Scenario, document)


def to_toml(scenario: Scenario) -> str:
    return tomli_w.dumps(to_document(scenario))


def _unreadable(text: str, line_number: int, wording: str) -> InputError:
    lines = text.rstrip("\n").split("\n")
    number = min(line_number, len(lines))
    return InputError(_(wording).format(number=number, line=quoted(lines[number - 1].strip())))


def _loads(text: str) -> dict[str, Any]:
    bare = STRING_OR_COMMENT.sub(lambda found: "\n" * found[0].count("\n"), text)
    one_too_many = islice(_DOT_IN_KEY.finditer(bare), _MOST_DOTS_IN_KEYS, None)
    if endless := _ENDLESS.search(bare) or next(one_too_many, None):
        line_number = bare.count("\n", 0, endless.start()) + 1
        raise ValueError(f"Endless key or number at line {line_number}")
    return tomllib.loads(text)


def parse_toml(text: str, unreadable: str = _UNREADABLE) -> dict[str, Any]:
    """``unreadable`` words the error, with the ``number`` of the ``line`` at fault."""
    with suppress(ValueError, RecursionError):
        return _loads(text)
    try:
        return _loads(_CODE_FENCE.sub("", text.translate(_TYPOGRAPHY)))
    except (ValueError, RecursionError) as error:
        place = re.search(r"at line (\d+)", str(error))
        raise _unreadable(text, int(place[1]) if place else len(text), unreadable) from None


def is_landscape_file(data: bytes) -> bool:
    """By its first line, since one with a map is too large to be parsed as anything else."""
    return b"landscape_version" in data[:60].replace(b"\0", b"")


def document_in(data: bytes, most_bytes: int, too_large: str) -> dict[str, Any]:
    """A scenario or comparison file, parsed. ``too_large`` words an error, with its ``limit``."""
    check_is_text(data)
    if is_landscape_file(data):
        raise InputError(_(_A_LANDSCAPE))
    if len(data) > most_bytes:
        raise InputError(too_large.format(limit=most_bytes // 1000))
    if document := parse_toml(decode(data)[0]):
        return document
    raise InputError(_("The file is empty."))


def from_toml(data: bytes) -> Scenario:
    too_large = _("A scenario file has at most {limit} kB; this file is larger.")
    return from_document(document_in(data, MAX_FILE_BYTES, too_large))


def read_file(path: Path) -> Scenario:
    try:
        with path.open("rb") as file:
            return from_toml(file.read(MAX_FILE_BYTES + 1))
    except OSError as error:
        raise InputError(
            _("Cannot open {path}: {reason}.").format(path=quoted(path, 200), reason=error.strerror)
        ) from None


def _setting_value(key: str, text: str) -> object:
    if key == "name":
        return text
    if text.lower() in ("", "none", "null"):
        return () if key in SCENARIO_INPUTS and SCENARIO_INPUTS[key].is_list else None
    if text[0] not in "[{\"'":
        return text
    try:
        return _loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text


def with_settings(scenario: Scenario, settings: Iterable[str]) -> Scenario:
    """Apply ``KEY=VALUE`` texts. A list is written as in TOML, and ``none`` empties a value."""
    values = {}
    for setting in settings:
        key, equals, text = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(
                _("{setting} has no value; write KEY=VALUE, as in area_ha=500.").format(
                    setting=quoted(setting)
                )
            )
        values[key] = _setting_value(key, text)
    return changed(scenario, values)
