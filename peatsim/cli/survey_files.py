"""The flags for surveys in the field, and how their notices are printed."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from peatsim.cli.output import print_notices
from peatsim.cli.table_options import flag, pairs
from peatsim.cli.table_output import print_reading

if TYPE_CHECKING:
    from peatsim.api.measuring import FieldFiles
    from peatsim.reading.tables import Table

SurveyFile = Annotated[
    Path,
    typer.Argument(
        help="A CSV, TSV, xlsx, xls or ods file, or points as GeoJSON, GeoPackage, shapefile, "
        "KML, KMZ or GPX."
    ),
]


def print_survey_notices(table: "Table", notices: Sequence[str], doubts: Sequence[str]) -> None:
    """The doubts, which lead the notices, stand right under the answer."""
    print_notices(doubts)
    print_reading(table, notices[len(doubts) :])


def level_flags(
    positive: Annotated[
        str | None, typer.Option(metavar="WAY", help="Positive levels point up, or down.")
    ] = None,
    sensor_depth_cm: Annotated[
        float | None,
        typer.Option(help="Levels are heights of water over a sensor this far below the ground."),
    ] = None,
    zero_height_cm: Annotated[
        float | None,
        typer.Option(help="Levels start from a benchmark or pipe top this far above the ground."),
    ] = None,
) -> dict[str, Any]:
    """What water levels are measured from, by field of ``Options``."""
    return {
        "positive": positive,
        "sensor_depth_cm": sensor_depth_cm,
        "zero_height_cm": zero_height_cm,
    }


def field_flags(
    wells: Annotated[
        Path | None, flag("Dipwell readings, which set drainage depths on a map.", "READINGS")
    ] = None,
    well_places: Annotated[
        Path | None, flag("Where the wells are, if their readings do not say.", "POINTS")
    ] = None,
    cores: Annotated[Path | None, flag("Peat cores, which set density and carbon.", "FILE")] = None,
    read: Annotated[
        list[str] | None,
        flag("Correct how cores, places or maps' tables are read: cores.sheet=Lab.", "KEY=VALUE"),
    ] = None,
) -> "FieldFiles":
    from peatsim.api.measuring import FieldFiles

    return FieldFiles(wells, well_places, cores, pairs("--read", read))
