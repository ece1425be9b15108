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
from peatsim.reading.tables.units import by_spelling

# Solinst's .xle, HOBO's .hobo, and the headerless .lev and .MON of Solinst and Diver.
_NATIVE = re.compile(rb"<Body_xle>|\AHOBO[^ -~\t\r\n]|\[Data\]\s+\d+\s+\d{4}/\d\d/\d\d ")
_HEAD_BYTES = 20_000
_OF_A_LOGGER = re.compile(r"\b(ms|seconds|temp\w*|suhu|tob)\b")
# One atmosphere and up to 4 m of water: in metres of water, in kPa and in psi.
_RAW_M = (9, 14.5)
_RAW_WITHOUT_UNIT = ((90, 142), (13, 21))
_MEANS_A_DEPTH = re.compile(r"\b(wtd|tmat|table|below|depth to)\b")
_KELLER_PRESSURE = re.compile(r"p ?\d(?: p \d)?")


def refuse_native_file(data: bytes, name: str) -> None:
    if _NATIVE.search(data[:_HEAD_BYTES]):
        raise InputError(
            _("{name} is in a logger's own format.").format(name=quoted(name)) + " " + _advice()
        )


def pressure_error(channel: Channel) -> InputError:
    wording = _("{header} is pressure, not a water level.")
    return InputError(wording.format(header=quoted(channel.header)) + " " + _advice())


def is_logged(channels: Sequence[Channel]) -> bool:
    return any(
        one.says is Says.PRESSURE or _OF_A_LOGGER.search(one.heading.words) for one in channels
    )


def refuse_pressure(
    levels: Sequence[Channel], channels: Sequence[Channel], options: Options
) -> None:
    """A unit that the user gives overrules what the file says."""
    if options.units.get(LEVEL.key):
        return
    logged = is_logged(channels)
    from_keller = any(one.heading.words.startswith("tob") for one in channels)
    for level in levels:
        unit, middle = level.heading.unit.strip("?"), float(np.median(level.values))
        is_channel = from_keller and not unit and _KELLER_PRESSURE.fullmatch(level.heading.words)
        if level.says is Says.PRESSURE or is_channel:
            raise pressure_error(level)
        header, value = quoted(level.header), plain(round(middle, 2))
        factors = [by_spelling(LEVEL.units)[unit].factor] if unit else [1] + [100] * logged
        if any(_RAW_M[0] <= middle * to_cm / 100 <= _RAW_M[1] for to_cm in factors):
            wording = _(
                "{header} is near {value}, too much for a water table in peat. If it is a height "
                "above the sea, take off that of the ground. If it is a logger's raw reading, it "
                "includes the pressure of the air."
            )
            raise InputError(wording.format(header=header, value=value) + " " + _advice())
        low, high = level.values.min(), level.values.max()
        unsure = logged and not unit and not _MEANS_A_DEPTH.search(level.heading.words)
        if unsure and any(a <= low and high <= b for a, b in _RAW_WITHOUT_UNIT):
            wording = _(
                "{header} is near {value} and has no unit. Is it a level in centimetres? If it is "
                "pressure, in kPa or psi, it cannot be read yet."
            )
            raise Question(
                wording.format(header=header, value=value) + " " + _advice(),
                [Choice(_("It is a level in centimetres"), "units", "cm", LEVEL.key)],
            )


def _advice() -> str:
    return _(
        "In the logger's software, compensate for air pressure with a barometer's record, convert "
        "to depth below the ground, and export that as CSV."
    )
