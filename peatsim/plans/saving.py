"""A study as one TOML file: its strata, every setting, its plans and its map."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import pandas as pd
import tomli_w
from pydantic_core import to_jsonable_python

from peatsim.errors import InputError, quoted
from peatsim.formatting import number
from peatsim.i18n import N_, _
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.site_measurements import SiteMeasurements
from peatsim.land.strata import THICKNESS_ENDS, Strata
from peatsim.land.strata_columns import FIELDS
from peatsim.land.strata_sheet import NUMBER_KEYS, from_sheet, sheet_of, to_sheet
from peatsim.plans import plan_files
from peatsim.plans.measures import MAX_PLANS, Plan
from peatsim.plans.saved_map import damaged_map, pack_map, unpack_map
from peatsim.plans.saved_measurements import pack_measurements, unpack_measurements
from peatsim.plans.saved_outline import outline_of
from peatsim.plans.saved_parts import LONGEST_TEXT, too_much
from peatsim.plans.settings import INPUTS, Settings
from peatsim.reading.decoding import decode, encoding_notices
from peatsim.reading.tables.limits import MAX_FILE_BYTES
from peatsim.reading.tables.units import squash
from peatsim.scenario.files import parse_toml, refuse_plan
from peatsim.scenario.validation import unknown_key

FORMAT_VERSION = 3
MAX_STRATA = 50_000
_KEYS = (
    *("landscape_version", "chosen_plan", "notes", "settings"),
    *("plans", "strata", "measurements", "map", "end"),
)
# Before version 3, an empty cell meant land that was newly drained and newly planted.
_AGES_BEFORE_VERSION_3 = {"usual_drained_years": 0, "usual_age_years": 0}
_OWN_FILE = re.compile(rb"(?:landscape|format|comparison|plan)_version[\"' \t]*=|\[\[measures\]\]")
_QUOTED_NUMBER = re.compile(r"-?[0-9]{1,12}(?:\.[0-9]{1,2})?")
_SEARCHED_BYTES = 20_000
# TOML has no empty value.
_EMPTY = "none"
_MOST_NOTES, _LONGEST_NOTE = 60, 2_000
# By key: what the list is of, and how many it holds at most.
_LISTS = {"notes": (str, _MOST_NOTES), "plans": (dict, MAX_PLANS), "strata": (dict, MAX_STRATA)}
# Less bulk than this is parsed in about the time that a look at the outline would take.
_MUCH_BULK = 500_000
_LAST_ROW = 10**9
_UNREADABLE = N_(
    "Line {number} of the landscape file cannot be read: {line}. The file may be damaged or cut"
    " short."
)


@dataclass(frozen=True, eq=False)
class SavedLandscape:
    """A study, ready to be saved or just opened.

    Attributes:
        sheet: The strata by row number, unfinished rows too.
        notes: How they were first read. A map has its own notices.
        plans: None are in a file of version 1, whose projects are in ``table_plan``.
        land: The map as it was read. ``sheet`` may have been edited since.
        origin: Whose map it is, and ``invented`` whether it is only for practice.
        measurements: The wells and cores. ``sheet`` holds their values already.
        chosen: The place among ``plans`` of the one that is the answer.
    """

    sheet: pd.DataFrame
    settings: Settings
    notes: Sequence[str] = ()
    plans: Sequence[Plan] = ()
    land: StrataMap | None = None
    origin: str = ""
    invented: bool = False
    measurements: SiteMeasurements = SiteMeasurements()  # noqa: RUF009
    chosen: int = 0

    @property
    def strata(self) -> Strata:
        """A sheet rounds a thickness. Where that was not edited, it is the map's own again."""
        strata = from_sheet(self.sheet.rename_axis("row"))
        if self.land is None:
            return strata
        keys, mapped = ["thickness_m", *THICKNESS_ENDS], self.land.strata.frame
        written = to_sheet(self.land.strata)["thickness_m"].set_axis(mapped.index)
        typed = self.sheet["thickness_m"].loc[strata.frame.index]
        rows = typed.index[typed.to_numpy() == written.reindex(typed.index).to_numpy()]
        frame = strata.frame.copy()
        frame.loc[rows, keys] = mapped.loc[rows, keys]
        return replace(strata, frame=frame)


def is_own_file(data: bytes) -> bool:
    """Whether peatsim saved it, so that it is no table. The zeros are those of UTF-16."""
    return bool(_OWN_FILE.search(data[:_SEARCHED_BYTES].replace(b"\0", b"")))


def too_large() -> str:
    """What to say of a study that has too many strata or bytes for a file."""
    wording = _("A landscape file holds {count} strata and {limit} MB at most. Save a workbook.")
    return wording.format(count=number(MAX_STRATA), limit=number(MAX_FILE_BYTES / 2**20))


def _settings_document(settings: Settings) -> dict[str, Any]:
    """Every setting is written out, so that no later default can alter a saved result."""
    values = {key: settings.value(key) for key in INPUTS}
    values["years"] = settings.years
    document: dict[str, Any] = {}
    for key, value in values.items():
        section, dot, name = key.rpartition(".")
        # A key such as crop_income_usd_ha_yr has a value of its own, and so cannot be a table too.
        in_table = dot and section not in values
        table = document.setdefault(section, {}) if in_table else document
        table[name if in_table else key] = _EMPTY if value is None else to_jsonable_python(value)
    return document


def _plan_text(plan: Plan) -> str:
    document = plan_files.to_document(plan)
    measures = [
        "\n[[plans.measures]]\n" + tomli_w.dumps(measure) for measure in document.pop("measures")
    ]
    return "".join(["\n[[plans]]\n", tomli_w.dumps(document), *measures])


def _packed_text(saved: SavedLandscape) -> str:
    """The map and measurements. They follow all that can be edited, in strings that parse fast."""

    def entries(parts: dict[str, str]) -> str:
        return "".join(f"{key} = '''\n{text}'''\n" for key, text in parts.items())

    measured = entries(pack_measurements(saved.measurements))
    text = measured and f"\n[measurements]\n{measured}"
    if saved.land is None:
        return text
    about = {"origin": saved.origin[:_LONGEST_NOTE], "invented": saved.invented}
    return f"{text}\n[map]\n{tomli_w.dumps(about)}{entries(pack_map(saved.land))}"


def _count_strata(text: str) -> int:
    if (count := text.count("\n[[strata]]")) > MAX_STRATA:
        raise InputError(too_large())
    return count


def to_toml(saved: SavedLandscape) -> bytes:
    """The last line says how much the file holds, so that one that was cut can be told."""
    rows = saved.sheet.dropna(how="all").to_dict("index")
    document = {
        "landscape_version": FORMAT_VERSION,
        "chosen_plan": saved.chosen + 1,
        "notes": [note[:_LONGEST_NOTE] for note in saved.notes[:_MOST_NOTES]],
        "settings": _settings_document(saved.settings),
    }
    strata = (
        "\n[[strata]]\n"
        + tomli_w.dumps({"row": row, **{str(k): v for k, v in cells.items() if pd.notna(v)}})
        for row, cells in rows.items()
    )
    parts = [tomli_w.dumps(document), *map(_plan_text, saved.plans), *strata]
    end = f"\n[end]\nholds = {{ plans = {len(saved.plans)}, strata = {len(rows)} }}\n"
    text = "".join([*parts, _packed_text(saved), end])
    # What would not open again is refused now.
    _count_strata(text)
    outline_of(text)
    if len(data := text.encode(errors="replace")) > MAX_FILE_BYTES:
        if saved.land is None:
            raise InputError(too_large())
        wording = _(
            "With its map this study would take more than {limit} MB. Read the maps with larger"
            " cells, or cut them to a smaller area."
        )
        raise InputError(wording.format(limit=number(MAX_FILE_BYTES / 2**20)))
    return data


def _settings(document: object, version: int) -> Settings:
    if not isinstance(document, dict):
        raise InputError(_("In a landscape file, the settings stand under a line [settings]."))
    values: dict[str, object] = {**_AGES_BEFORE_VERSION_3} if version < 3 else {}
    for key, value in document.items():
        inner = {f"{key}.{k}": v for k, v in value.items()} if isinstance(value, dict) else None
        values |= {key: value} if inner is None else inner
    return Settings().changed({k: None if v == _EMPTY else v for k, v in values.items()})


def _cell(key: str, value: object) -> object:
    """What is neither text nor a number is kept as text, for the check of its row to name."""
    if isinstance(value, float) or (type(value) is int and abs(value) < 1e300):
        return float(value) if not math.isnan(value) else None
    text, item = str(value), FIELDS[key].item
    if len(text) > LONGEST_TEXT:
        raise too_much()
    if key in NUMBER_KEYS and _QUOTED_NUMBER.fullmatch(text):
        return float(text)
    return next((choice.value for choice in item.choices if squash(choice) == squash(text)), text)


def _sheet(strata: list[dict[str, Any]]) -> pd.DataFrame:
    for key in dict.fromkeys(key for row in strata for key in row):
        if key != "row" and key not in FIELDS:
            raise InputError(unknown_key(key, FIELDS, "strata."))
    cells = [
        {key: _cell(key, value) for key, value in row.items() if key != "row"} for row in strata
    ]
    sheet = sheet_of(pd.DataFrame(cells, columns=list(FIELDS), dtype=object))
    rows = [row.get("row") for row in strata]
    # Strata that were added by hand may have no number, or a copied one.
    numbered = all(type(row) is int and 0 < row < _LAST_ROW for row in rows)
    return sheet.set_axis(pd.Index(rows)) if numbered and len(set(rows)) == len(rows) > 0 else sheet


def _list(document: dict[str, Any], key: str) -> list[Any]:
    """One of ``_LISTS``, checked. It is empty if the file has none."""
    items, (kind, most) = document.get(key, []), _LISTS[key]
    if isinstance(items, list) and len(items) <= most and all(type(item) is kind for item in items):
        return items
    wording = _("In a landscape file, {key} is a list of up to {most} entries.")
    raise InputError(wording.format(key=key, most=number(most)))


def _text(value: object) -> str:
    if len(text := str(value)) > _LONGEST_NOTE:
        raise too_much()
    return text


def _check_whole(document: dict[str, Any], unseen_strata: int) -> None:
    """It may hold more than its end says, since strata and plans can be added by hand."""
    match document.get("end"):
        case {"holds": {"plans": int(plans), "strata": int(strata)}} if (
            len(_list(document, "plans")) >= plans
            and len(_list(document, "strata")) + unseen_strata >= strata
        ):
            return
    raise InputError(
        _(
            "This study is cut short, so ask for another copy. If you took strata or plans out"
            " yourself, give the new numbers in its last part, [end]."
        )
    )


def _plans(documents: list[dict[str, Any]]) -> tuple[Plan, ...]:
    plans = []
    for place, document in enumerate(documents, 1):
        try:
            plans.append(plan_files.from_document(document))
        except InputError as error:
            wording = _("Plan {number}: {problem}")
            raise InputError(wording.format(number=place, problem=error)) from None
    return tuple(plans)


def _with_map(saved: SavedLandscape, parts: object) -> SavedLandscape:
    if not isinstance(parts, dict):
        raise damaged_map()
    origin, invented = _text(parts.get("origin", "")), parts.get("invented") is True
    return replace(saved, land=unpack_map(parts), origin=origin, invented=invented)


def _document(text: str) -> dict[str, Any]:
    """The parsed file, if it is a study of a known version, with no unknown key."""
    document = parse_toml(text, _UNREADABLE)
    if "landscape_version" not in document:
        refuse_plan(document)
        raise InputError(
            _("This is a scenario or a comparison, not a landscape. Open it on Explore or Compare.")
        )
    if str(version := document["landscape_version"]) not in ("1", "2", str(FORMAT_VERSION)):
        wording = _("landscape_version is {value}; this peatsim reads versions up to {version}.")
        raise InputError(wording.format(value=quoted(version), version=FORMAT_VERSION))
    for key in document:
        if key not in _KEYS:
            raise InputError(unknown_key(key, _KEYS))
    return document


def _study(text: str, unseen_strata: int = 0) -> SavedLandscape:
    """``unseen_strata`` counts those that ``text`` leaves out, if it is an outline."""
    document = _document(text)
    if (version := int(document["landscape_version"])) >= 3:
        _check_whole(document, unseen_strata)
    plans, chosen = _plans(_list(document, "plans")), document.get("chosen_plan", 1)
    if type(chosen) is not int or not 1 <= chosen <= max(len(plans), 1):
        wording = _("chosen_plan is {value}; use the number of one of the study's plans.")
        raise InputError(wording.format(value=quoted(chosen)))
    saved = SavedLandscape(
        sheet=_sheet(_list(document, "strata")),
        settings=_settings(document.get("settings", {}), version),
        notes=tuple(map(_text, _list(document, "notes"))),
        plans=plans,
        chosen=chosen - 1,
        measurements=unpack_measurements(document.get("measurements", {})),
    )
    return _with_map(saved, document["map"]) if "map" in document else saved


def from_toml(data: bytes) -> SavedLandscape:
    """A study of any version. What an older one lacks has its default."""
    if len(data) > MAX_FILE_BYTES:
        wording = _("A landscape file has at most {limit} MB; this file is larger.")
        raise InputError(wording.format(limit=number(MAX_FILE_BYTES / 2**20)))
    text = decode(data)[0]
    strata, outline = _count_strata(text), outline_of(text)
    if len(text) - len(outline) > _MUCH_BULK:
        _study(outline, strata - _count_strata(outline))
    saved = _study(text)
    return replace(saved, notes=(*encoding_notices(data), *saved.notes))
