"""Scenario files and links from elsewhere, added to a comparison."""

from collections.abc import Callable
from pathlib import PurePath
from typing import NamedTuple

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.policy.comparison import MAX_ALTERNATIVES, Comparison
from peatsim.policy.saving import scenarios_in_file, scenarios_in_link
from peatsim.scenario import Scenario
from peatsim.scenario.model import MAX_NAME_LENGTH
from peatsim.scenario.presets import PRESETS

MAX_ADDITIONS = 30


class Addition(NamedTuple):
    """``label`` tells the user which one is meant."""

    label: str
    read: Callable[[], tuple[Scenario, ...]]


def added_file(file_name: str, data: bytes) -> Addition:
    """People seldom rename the preset that they began with, so the file's name stands in."""

    def read() -> tuple[Scenario, ...]:
        found, name = scenarios_in_file(data), PurePath(file_name).stem[:MAX_NAME_LENGTH]
        if len(found) == 1 and found[0].name in {"", *(one.title for one in PRESETS.values())}:
            return (found[0].model_copy(update={"name": name}),)
        return found

    return Addition(quoted(file_name), read)


def added_link(link: str) -> Addition:
    return Addition(_("The link"), lambda: scenarios_in_link(link))


def with_additions(
    comparison: Comparison, additions: list[Addition]
) -> tuple[Comparison, list[str]]:
    """Add what can be added, and say why each of the others is left out."""
    if len(additions) > MAX_ADDITIONS:
        too_many = _("That is {count} at once; a comparison has room for {limit} alternatives.")
        return comparison, [too_many.format(count=len(additions), limit=MAX_ALTERNATIVES)]
    problems = []
    for addition in additions:
        try:
            new = [one for one in addition.read() if one not in comparison.scenarios]
            if not new:
                raise InputError(_("It is already in the comparison."))
            comparison = comparison.with_scenarios(*comparison.scenarios, *new)
        except InputError as error:
            problems.append(_("{name} was left out. {why}").format(name=addition.label, why=error))
    return comparison, problems
