"""Refuse what a logger writes before its readings have been made into levels."""

import re
from collections.abc import Sequence

import numpy as np

from peatsim.errors import InputError, quoted
from peatsim.field.dipwells.channels import Channel
from peatsim.field.dipwells.columns import LEVEL
from peatsim.field.dipwells.headings import Says
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.reading.tables import Choice, Options, Question
from peatsim.reading.tables.headers import parse_header, unit_for
from peatsim.reading.tables.units import by_spelling

# Solinst's .xle, HOBO's .hobo, and the headerless .lev and .MON of Solinst and Diver.
_NATIVE = re.compile(rb"<Body_xle>|\AHOBO[^ -~\t\r\n]|\[Data\]\s+\d+\s+\d{4}/\d\d/\d\d ")
_HEAD_BYTES = 20_000
_OF_A_LOGGER = re.compile(r"\b(ms|seconds|temp\w*|suhu|tob)\b")
# One atmosphere and up to 4 m of water, in centimetres of water.
_RAW_CM = (900, 1450)
# A pressure, a voltage or a temperature in peat varies by less than this share of itself.
_STEADY_SHARE = 0.03
_MEANS_A_DEPTH = re.compile(r"\b(wtd|dtw|tmat|table|below|depth to|muka air tanah)\b")
_KELLER_PRESSURE = re.compile(r"p ?\d(?: p \d)?")


def refuse_native_file(data: bytes, name: str) -> None:
    if _NATIVE.search(data[:_HEAD_BYTES]):
        raise InputError(_advised(_("{name} is in a logger's own format."), name=quoted(name)))


def pressure_error(channel: Channel) -> InputError:
    wording = _("{header} is pressure, not a water level.")
    return InputError(_advised(wording, header=quoted(channel.header)))


def is_logged(channels: Sequence[Channel]) -> bool:
    return any(
        one.says is Says.PRESSURE or _OF_A_LOGGER.search(one.heading.words) for one in channels
    )


def refuse_pressure(
    levels: Sequence[Channel], headers: Sequence[str], options: Options, *, logged: bool
) -> None:
    """``headers`` are all the sheet's. A unit that the user gives overrules what the file says."""
    if options.units.get(LEVEL.key):
        return
    from_keller = any(header.lower().startswith("tob") for header in headers)
    for level in levels:
        unit, middle = level.heading.unit.strip("?"), float(np.median(level.values))
        is_channel = from_keller and not unit and _KELLER_PRESSURE.fullmatch(level.heading.words)
        if level.says is Says.PRESSURE or is_channel:
            raise pressure_error(level)
        about = {"header": quoted(level.header), "value": plain(round(middle, 2))}
        factors = [by_spelling(LEVEL.units)[unit].factor] if unit else [1] + [100] * logged
        if any(_RAW_CM[0] <= middle * to_cm <= _RAW_CM[1] for to_cm in factors):
            wording = _(
                "{header} is near {value}, too much for a water table in peat. If it is a height "
                "above the sea, take off that of the ground. If it is a logger's raw reading, it "
                "includes the pressure of the air."
            )
            raise InputError(_advised(wording, **about))
        if not unit and _may_be_raw(level, logged):
            wording = _(
                "{header} is near {value} and has no unit, so it may be a pressure, a temperature "
                "or a voltage. If it is a water level, which unit is it in?"
            )
            choices = [Choice(name, "units", name, LEVEL.key) for name in ("cm", "m")]
            raise Question(_advised(wording, **about), choices)


def _may_be_raw(level: Channel, logged: bool) -> bool:
    """What a sensor measures is above zero, and in any unit its size may be that of a level."""
    least = level.values.min()
    is_steady = len(level.values) > 2 and np.ptp(level.values) < _STEADY_SHARE * least
    may_name_a_unit = unit_for(parse_header(level.header), LEVEL)
    is_named = _MEANS_A_DEPTH.search(level.heading.words)
    return bool(least > 0 and (logged or is_steady or may_name_a_unit) and not is_named)


def _advised(wording: str, **values: str) -> str:
    advice = _(
        "In the logger's software, compensate for air pressure with a barometer's record, convert "
        "to depth below the ground, and export that as CSV."
    )
    return f"{wording.format(**values)} {advice}"
