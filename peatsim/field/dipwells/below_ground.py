"""Turn levels as written into depths below the ground, and say where that is in doubt."""

import re

import pandas as pd

from peatsim.errors import InputError, quoted
from peatsim.field.checks import within
from peatsim.field.dipwells.columns import LEVEL, ZERO_HEIGHT
from peatsim.field.dipwells.dipwell_sheet import LevelSheet
from peatsim.field.dipwells.headings import Says
from peatsim.field.dipwells.loggers import is_logged
from peatsim.field.findings import Findings, worded
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.reading.tables import Choice, Options, Question
from peatsim.reading.tables.matching import column_choice
from peatsim.reading.tables.scaling import ASSUMED, INFERRED

_MEANS_DEPTH = re.compile(
    r"\b(depths?|wtd|dtw|bgs|bgl|btoc|kedalaman|below|bawah|profund\w+|profondeur|bajo|sous|abaixo)\b"
)
_MEANS_HEIGHT = re.compile(r"\b(above|atas|sobre|dessus|acima)\b")
# In a logger's export, these are the depth of its sensor under the water.
_UNDER_WATER = re.compile(r"(water |level )?depth( [a-z]{1,6})?")
_PIPE_HEIGHT = re.compile(
    r"\b(stick ?up|(pipe|casing|riser|toc) height|height of (the )?(pipe|casing)|tinggi pipa)\b"
)
_FROM_THE_GROUND = re.compile(
    r"\b(ground|surface|bgs|bgl|permukaan|table|wtd|tmat|muka air tanah)\b"
)
_ALL_WITHIN_CM, _FAR_FROM_ZERO_CM = 3, 25


class SensorQuestion(Question):
    """The levels may be heights over a sensor."""

    takes_cm = "sensor_depth_cm"


class ZeroQuestion(Question):
    """The levels start from another point than the ground."""

    takes_cm = "zero_height_cm"


def depths_cm(
    readings: pd.DataFrame, sheet: LevelSheet, options: Options, findings: Findings
) -> tuple["pd.Series[float]", str]:
    """Depths below the ground, and the way that positive levels were taken to point."""
    levels_cm = readings["level"]
    wording = _("{header} was read as a water level, but its heading speaks of subsidence.")
    findings.doubt(
        wording, header=[one.header for one in sheet.levels if one.says is Says.SUBSIDENCE]
    )
    zero_cm = _zero_height_cm(readings, sheet, options, findings)
    _check_unit(readings, sheet, findings)
    _check_zeros(readings, findings)
    if (sensor_cm := options.sensor_depth_cm) is not None:
        within(_("Depth of the sensor below the ground (cm)"), sensor_cm, 1, 1000)
        wording = _("Levels were read as heights of water over a sensor {depth} cm below ground.")
        findings.note(wording, depth=plain(sensor_cm))
        depth_cm, positive = sensor_cm - levels_cm, "up"
    elif (positive := options.positive or _positive_is(levels_cm, sheet)) == "up":
        findings.note(_("Negative levels were read as below the surface, positive ones as flood."))
        depth_cm = 0 - levels_cm
    else:
        findings.note(_("Positive levels were read as below the surface, negative ones as flood."))
        depth_cm = levels_cm
    return depth_cm - zero_cm, positive


def _positive_is(levels_cm: "pd.Series[float]", sheet: LevelSheet) -> str:
    # Peat is seldom flooded most of the time, so the usual sign is that of "below".
    if levels_cm[levels_cm != 0].median() < 0:
        return "up"
    words = [one.heading.words for one in sheet.levels]
    if all(one.says is Says.OVER_SENSOR for one in sheet.levels):
        wording = _(
            "{header} is the height of the water over the logger's sensor. How far below the "
            "ground does that sensor hang?"
        )
        raise SensorQuestion(wording.format(header=quoted(sheet.levels[0].header)))
    logged = is_logged(sheet.channels)
    title = "" if logged else sheet.remarks.about_water
    if all(
        _MEANS_DEPTH.search(f"{text} {title}")
        and not _MEANS_HEIGHT.search(f"{text} {title}")
        and not (logged and _UNDER_WATER.fullmatch(text))
        for text in words
    ):
        return "down"
    text = _("Most levels are positive. Is positive below the surface (down) or above it (up)?")
    choices = [
        Choice(_("Below: they are depths"), "positive", "down"),
        Choice(_("Above: the land is flooded"), "positive", "up"),
    ]
    if logged:
        text += " " + _("If they are heights of water over a logger, give its sensor's depth.")
    raise (SensorQuestion if logged else Question)(text, choices)


def _check_unit(readings: pd.DataFrame, sheet: LevelSheet, findings: Findings) -> None:
    """Levels that stay within 3 cm of the ground, to a fraction, are more likely in metres."""
    sizes_cm = readings["level"].abs()
    sizes_cm = sizes_cm[sizes_cm > 0]
    tiny = (sizes_cm < _ALL_WITHIN_CM) & (sizes_cm % 0.5 != 0)
    guessed = any(
        one.unit == "cm" and one.unit_source in (_(INFERRED), _(ASSUMED))
        for one in sheet.table.readings
    )
    if guessed and tiny.mean() > 0.6:
        wording = _(
            "Most levels are under {most}, and some are far larger. Which unit are they in?"
        )
        choices = [Choice(unit, "units", unit, LEVEL.key) for unit in ("m", "cm")]
        raise Question(wording.format(most=_ALL_WITHIN_CM), choices)
    shares = tiny.groupby(readings["well"], sort=False).mean()
    wording = _("These wells stay within {most} cm of the ground. Are they in metres? {wells}")
    findings.doubt(wording, most=_ALL_WITHIN_CM, wells=shares.index[shares > 0.6])


def _check_zeros(readings: pd.DataFrame, findings: Findings) -> None:
    sizes_cm = readings["level"].abs()
    nearest_cm = sizes_cm.where(sizes_cm > 0).groupby(readings["well"]).transform("min")
    wording = _(
        "A level of exactly 0 was counted, in a well that otherwise stays far from 0. If it "
        "means that nothing was read, empty the cell (rows: {rows})."
    )
    findings.doubt(
        wording, rows=readings["row"][(sizes_cm == 0) & (nearest_cm > _FAR_FROM_ZERO_CM)]
    )


def _zero_height_cm(
    readings: pd.DataFrame, sheet: LevelSheet, options: Options, findings: Findings
) -> "float | pd.Series[float]":
    """How far above the ground the levels start. Asks where the sheet says that they do."""
    frame, zero_cm = sheet.table.frame, options.zero_height_cm
    given = [zero_cm is not None, options.sensor_depth_cm is not None, ZERO_HEIGHT.key in frame]
    if sum(given) > 1 or (options.sensor_depth_cm is not None and options.positive == "down"):
        raise InputError(
            _(
                "A sensor's depth makes the levels heights above that sensor, and a zero has one "
                "height. Give only one of these."
            )
        )
    if ZERO_HEIGHT.key in frame:
        heights_cm = readings["row"].map(frame[ZERO_HEIGHT.key])
        heights_cm = heights_cm.groupby(readings["well"]).ffill()
        wording = _("These wells have no height for their zero: {wells}.")
        if lacking := worded(wording, wells=readings["well"][heights_cm.isna()].unique()):
            raise InputError(*lacking)
        findings.note(_("Each level was corrected for the height of its zero above the ground."))
        return heights_cm
    if zero_cm is not None:
        within(_("Height of the levels' zero above the ground (cm)"), zero_cm, -1000, 1000)
        wording = _("Levels were read as measured from a point {height} cm above the ground.")
        findings.note(wording, height=plain(zero_cm))
    elif not any(given):
        _ask_about_another_zero(sheet, findings)
    return zero_cm or 0.0


def _ask_about_another_zero(sheet: LevelSheet, findings: Findings) -> None:
    pipes = [one for one in sheet.channels if _PIPE_HEIGHT.search(one.heading.words)]
    from_ground = all(_FROM_THE_GROUND.search(one.heading.words) for one in sheet.levels)
    said = next((one.header for one in sheet.levels if one.heading.has_another_zero), "")
    said = (
        said or sheet.remarks.another_zero or (pipes[0].header if pipes and not from_ground else "")
    )
    if said:
        wording = _(
            "The sheet says {words}, so its levels may start from a benchmark or a pipe's top, and "
            "not from the ground. How far above the ground is their zero?"
        )
        choices = [column_choice(ZERO_HEIGHT, one.header, one.cells) for one in pipes]
        raise ZeroQuestion(
            wording.format(words=quoted(said, 100)),
            [*choices, Choice(_("It is level with the ground"), "zero_height_cm", 0)],
        )
    if is_logged(sheet.channels) and not from_ground:
        findings.note(
            _(
                "Levels were taken to be measured from the ground. If they are from the top of the "
                "pipe, take its height off first."
            )
        )
