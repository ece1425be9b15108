"""A plan as a small TOML file."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

import tomli_w

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _
from peatsim.plans.measures import MAX_MEASURES, Measure, Plan
from peatsim.plans.ready import BEST, Lever, NamedPlan
from peatsim.reading.decoding import decode, encoding_notices
from peatsim.reading.formats import check_is_text
from peatsim.scenario.files import is_landscape_file, parse_toml
from peatsim.scenario.validation import validate

FORMAT_VERSION = 1
# The best plan for thousands of zones names most of them.
MAX_FILE_BYTES = 1_000_000
_OTHER_FILES = ("format_version", "comparison_version", "landscape_version")
_NOT_A_PLAN = N_("This is a scenario, a comparison or a landscape, and not a plan.")
_UNREADABLE = N_(
    "Line {number} of the plan file cannot be read: {line}. Start each measure with a line"
    ' [[measures]], and write each key once, as in share_pct = 50 or land_uses = ["shrub"].'
)


def to_document(plan: Plan) -> dict[str, Any]:
    """A measure's defaults are part of the format, so only what differs is written."""
    measures = [measure.model_dump(mode="json", exclude_defaults=True) for measure in plan.measures]
    return {"plan_version": FORMAT_VERSION, "name": plan.name, "measures": measures}


def to_toml(plan: Plan) -> str:
    """
    >>> print(to_toml(Plan(name="Wet", measures=[Measure(drainage_depth_cm=10)])))
    plan_version = 1
    name = "Wet"
    <BLANKLINE>
    [[measures]]
    drainage_depth_cm = 10.0
    <BLANKLINE>
    """
    document = to_document(plan)
    measures = ["\n[[measures]]\n" + tomli_w.dumps(measure) for measure in document.pop("measures")]
    return "".join([tomli_w.dumps(document), *measures])


def _measure(number: int, document: object) -> Measure:
    try:
        if not isinstance(document, dict | Measure):
            raise InputError(_("Start each measure with a line [[measures]]."))
        return validate(Measure, document)
    except InputError as error:
        wording = _("Measure {number} of the plan: {problem}")
        raise InputError(wording.format(number=number, problem=error)) from None


def from_document(document: dict[str, Any]) -> Plan:
    """The plan that a file's parsed TOML holds. A fault raises ``InputError``."""
    if "plan_version" not in document and any(key in document for key in _OTHER_FILES):
        raise InputError(_(_NOT_A_PLAN))
    rest = dict(document)
    if str(version := rest.pop("plan_version", FORMAT_VERSION)) != str(FORMAT_VERSION):
        wording = _("plan_version is {value}; this peatsim reads version {version}.")
        raise InputError(wording.format(value=quoted(version), version=FORMAT_VERSION))
    given = rest.get("measures", [])
    given = given if isinstance(given, list | tuple) else [given]
    if len(given) > MAX_MEASURES:
        raise InputError(_("A plan has at most {most} measures.").format(most=MAX_MEASURES))
    measures = [_measure(number, measure) for number, measure in enumerate(given, 1)]
    return validate(Plan, rest | {"measures": measures})


def from_toml(data: bytes, file_name: str = "") -> Plan:
    """A plan with no name of its own takes that of its file."""
    check_is_text(data)
    if is_landscape_file(data):
        raise InputError(_(_NOT_A_PLAN))
    if len(data) > MAX_FILE_BYTES:
        wording = _("A plan file has at most {limit} kB; this file is larger.")
        raise InputError(wording.format(limit=MAX_FILE_BYTES // 1000))
    if not (document := parse_toml(decode(data)[0], _UNREADABLE)):
        raise InputError(_("The plan file is empty."))
    return from_document({"name": Path(file_name).stem[:60], **document})


def plan_file_notices(sources: Iterable[object]) -> list[str]:
    """About the encodings of those that are paths of plans, which ``load_plan`` has read."""
    paths = (Path(source) for source in sources if isinstance(source, str | PathLike))
    return [
        f"{quoted(path.name)}: {notice}"
        for path in paths
        if path.is_file() and str(path) not in [*Lever, BEST]
        for notice in encoding_notices(path.read_bytes())
    ]


def load_plan(source: str | Path) -> NamedPlan:
    """The plan in a file, or else the lever whose ready plan has this key, or ``BEST``."""
    path = Path(source)
    if source == BEST:
        return BEST
    if source in list(Lever):
        return Lever(str(source))
    try:
        with path.open("rb") as file:
            return from_toml(file.read(MAX_FILE_BYTES + 1), path.name)
    except InputError as error:
        wording = _("The plan {name}: {problem}")
        raise InputError(wording.format(name=quoted(path.name), problem=error)) from None
    except OSError:
        wording = _("{name} is neither a plan's file nor a ready plan. The ready ones: {keys}.")
        raise InputError(
            wording.format(name=quoted(source, 200), keys=", ".join([*Lever, BEST]))
        ) from None
