"""Notices for values given with ``--set`` or ``--term`` that change nothing."""

from collections.abc import Callable, Sequence

from peatsim.i18n import _
from peatsim.scenario import Scenario
from peatsim.scenario.files import with_settings
from peatsim.simulation.cache import recent_result
from peatsim.simulation.relevance import idle_reason, idle_settings


def key_of(setting: str) -> str:
    return setting.partition("=")[0].strip()


def given_notices(
    settings: Sequence[str],
    build: Callable[[list[str]], object],
    figures: Callable[..., object],
    reason_of: Callable[[str], str | None] = lambda key: None,
) -> list[str]:
    """About the ``KEY=VALUE`` texts that are repeated, or that have no effect.

    ``build`` makes something of such texts, and ``figures`` gives all that follows from that.
    """
    keys, built = [key_of(setting) for setting in dict.fromkeys(settings)], build(list(settings))

    def matters(key: str) -> bool:
        without = build([setting for setting in settings if key_of(setting) != key])
        # To repeat a value is no mistake.
        return key == "name" or without == built or figures(without) != figures(built)

    wording = _("{key} is given more than once, and only the last value counts.")
    repeated = [wording.format(key=key) for key in dict.fromkeys(keys) if keys.count(key) > 1]
    idle = idle_settings(keys, reason_of, matters)
    return [*repeated, *(f"{key}: {reason}" for key, reason in idle.items())]


def setting_notices(
    scenarios: Sequence[Scenario], settings: Sequence[str], said: Sequence[str] = ()
) -> list[str]:
    """``scenarios`` are as loaded, and ``said`` are the notices that are printed anyway."""

    def build(given: list[str]) -> list[Scenario]:
        return [with_settings(scenario, given) for scenario in scenarios]

    def figures(built: list[Scenario]) -> object:
        return [recent_result(scenario).to_dict() | {"notices": None} for scenario in built]

    def reason_of(key: str) -> str | None:
        reasons = [idle_reason(scenario, key) for scenario in build(list(settings))]
        return reasons[0] if all(reasons) else None

    notices = given_notices(settings, build, figures, reason_of)
    return [notice for notice in notices if notice.partition(": ")[2] not in said]
