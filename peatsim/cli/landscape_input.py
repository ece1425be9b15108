"""What ``peatsim landscape`` starts from: a table or a saved landscape, and ``--set``."""

from dataclasses import dataclass
from pathlib import Path

from peatsim.cli.table_options import pairs, read_file
from peatsim.landscape import saving
from peatsim.landscape.reading import read_strata
from peatsim.landscape.settings import INPUTS, Settings
from peatsim.landscape.sheet import from_sheet, to_sheet
from peatsim.landscape.strata import Strata
from peatsim.tables import LeftOut, Options, Table
from peatsim.tables.cells import has_thousands_point, read_typed
from peatsim.tables.table import left_out_notices


@dataclass(frozen=True, eq=False)
class Opened:
    """``table`` is None for a saved landscape."""

    strata: Strata
    settings: Settings
    notes: tuple[str, ...]
    left_out: tuple[LeftOut, ...]
    table: Table | None = None


def set_values(entries: list[str] | None) -> dict[str, object]:
    values: dict[str, object] = {}
    for key, text in pairs("--set", entries).items():
        spec = INPUTS[key].spec if key in INPUTS else None
        if text.lower() in ("", "none"):
            values[key] = None
        else:
            values[key] = read_typed(text) if spec and has_thousands_point(spec.high) else text
    return values


def open_file(file: Path, options: Options, values: dict[str, object]) -> Opened:
    data = read_file(file)
    if saving.is_own_file(data):
        saved = saving.from_toml(data)
        strata = from_sheet(saved.sheet.rename_axis("row"))
        strata.check_any_left(strata.left_out)
        notes = dict.fromkeys([*saved.notes, *left_out_notices(strata.left_out)])
        return Opened(strata, saved.settings.changed(values), tuple(notes), strata.left_out)
    settings = Settings().changed(values)
    read = read_strata(data, file.name, options)
    return Opened(read.strata, settings, read.table.notices, read.table.left_out, read.table)


def landscape_toml(strata: Strata, settings: Settings, notes: tuple[str, ...]) -> bytes:
    sheet = to_sheet(strata).set_axis(strata.frame.index)
    return saving.to_toml(saving.SavedLandscape(sheet, settings, notes))
