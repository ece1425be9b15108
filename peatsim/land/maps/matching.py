"""Asking what codes mean."""

from collections.abc import Collection, Mapping

from peatsim.errors import InputError
from peatsim.formatting import number, significant
from peatsim.i18n import _
from peatsim.reading.tables import Choice, Question, Questions
from peatsim.reading.tables.options import listed

# What programs fill empty cells with.
FILLS = {"0", "-1", "127", "-128", "255", "999", "9999", "-99", "-999", "-9999"}
FILLS |= {"32767", "-32767", "-32768", "65535", "2147483647", "-2147483647", "-2147483648"}
_MOST_ASKED = 100


def fills_notice(codes: Collection[str]) -> str:
    wording = _("These values are in no legend, and were taken to mean no data: {values}.")
    return wording.format(values=listed(codes))


def are_fills(unknown: Collection[str], known: Collection[str]) -> bool:
    """An undeclared no-data value shows as the one code that a legend lacks."""
    return bool(unknown and known) and set(unknown) <= FILLS


def no_effect(subject: str, reason: str) -> str:
    """A notice for an answer that was of no use. ``reason`` is marked with ``N_``."""
    return _("{subject} has no effect: {reason}.").format(subject=subject, reason=_(reason))


def ask_all(
    text: str,
    areas_ha: Mapping[str, float],
    labels: Mapping[str, str],
    option: str,
    answers: Mapping[str, str],
) -> InputError:
    """A part for each code, the largest first. ``answers`` has each one's value, by label."""
    if len(areas_ha) > _MOST_ASKED:
        wording = _(
            "{count} values have no known meaning, such as {values}. Give a legend, or check that "
            "this is the right map and attribute."
        )
        return InputError(wording.format(count=number(len(areas_ha)), values=listed(areas_ha, 5)))
    parts = []
    for code in sorted(areas_ha, key=lambda code: -areas_ha[code]):
        subject = " ".join(dict.fromkeys([code, labels.get(code, code)]))
        choices = (Choice(label, option, value, code) for label, value in answers.items())
        parts.append(Question(f"{subject} ({significant(areas_ha[code])} ha)", choices))
    return Questions(text, parts)
