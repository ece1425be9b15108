"""What went into a result: inputs, peat layers and coefficients. Brief and workbook share these."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from peatsim.accounts.terms import Sampling
from peatsim.definitions.choices import Choice
from peatsim.evidence.parameters import Entry, entries, with_unit
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.plans.settings import INPUTS, Settings
from peatsim.policy.comparison import Comparison
from peatsim.policy.site import past_depth_cm
from peatsim.scenario import Change, Fire, Maturity, Scenario
from peatsim.scenario.validation import SCENARIO_INPUTS, Input, inputs, value_of
from peatsim.simulation.relevance import idle_reason

Cell: TypeAlias = float | str | None

_ALWAYS_SHOWN = ("drainage_depth_cm", "method")
_YEARS = ("first_year", "target_year")
# These have tables of their own, or are the title.
_SHOWN_ELSEWHERE = ("name", "parameters.", "peat.layers", "peat.bulk_density", "peat.carbon")


def _title(item: Input) -> str:
    return item.spec.title if item.spec else item.label


def text_of(value: Cell) -> str:
    return "–" if value is None else value if isinstance(value, str) else plain(value)


def _event_text(event: Fire | Change) -> str:
    if isinstance(event, Fire):
        share = f"{plain(100 * event.area_share)}%"
        wording = _("{depth} cm deep, on {share} of the area")
        what = wording.format(depth=plain(event.depth_cm), share=share)
    else:
        items, values = inputs(Change), event.settings
        what = "; ".join(f"{_title(items[key])} → {text_of(_cell(values[key]))}" for key in values)
    return _("Year {year}: {what}").format(year=event.year, what=what)


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, Choice):
        return value.label
    if isinstance(value, tuple) and value and isinstance(value[0], float):
        return "; ".join(map(plain, value))
    if isinstance(value, tuple):
        return "\n".join(map(_event_text, sorted(value, key=lambda event: event.year))) or None
    return value if isinstance(value, int | float | str) else None


def _in_effect(scenario: Scenario, key: str) -> Cell:
    """What the run used: an empty input shows its stand-in."""
    peat, has_rate = scenario.peat, scenario.conversion_pct_yr is not None
    is_measured = peat.layers or (peat.bulk_density_t_m3 and peat.carbon_pct)
    stand_ins = {
        "years": scenario.period_years,
        "conversion_years": None if has_rate else len(scenario.yearly_shares),
        "peat.thickness_m": peat.depth_m,
        "peat.maturity": None if is_measured else peat.maturity or Maturity.HEMIC,
        "peat.past_drainage_depth_cm": past_depth_cm(scenario),
    }
    return _cell(stand_ins[key] if key in stand_ins else value_of(scenario, key))


def input_rows(scenarios: Sequence[Scenario]) -> dict[str, list[Cell]]:
    """By label with unit, a value for each scenario. What none of them uses is left out."""
    rows = {
        _title(item): [_in_effect(one, key) for one in scenarios]
        for key, item in SCENARIO_INPUTS.items()
        if not key.startswith(_SHOWN_ELSEWHERE)
        and (key in _ALWAYS_SHOWN or not all(idle_reason(one, key) for one in scenarios))
    }
    return {label: row for label, row in rows.items() if any(one is not None for one in row)}


def layer_table(scenario: Scenario) -> dict[str, Sequence[float]]:
    """The peat from the top down, as columns by their headers."""
    thickness_cm, *properties = zip(*scenario.peat.profile(), strict=True)
    edges_cm = [round(edge_cm, 6) for edge_cm in accumulate(thickness_cm, initial=0.0)]
    specs = (SCENARIO_INPUTS[key] for key in ("peat.bulk_density_t_m3", "peat.carbon_pct"))
    columns = dict(zip(map(_title, specs), properties, strict=True))
    return {_("Top (cm)"): edges_cm[:-1], _("Bottom (cm)"): edges_cm[1:], **columns}


class Assumption(NamedTuple):
    topic: str
    label: str
    value: float
    unit: str
    source: str
    status: str


def _assumption(entry: Entry, value: float, whose: str = "") -> Assumption:
    figure = entry.figure
    label = _(figure.label) + (f" ({whose})" if whose else "")
    what = _(entry.topic), label, value, _(figure.unit)
    if value == figure.value:
        return Assumption(*what, _(figure.source), figure.status.label)
    source = _("The default is {value}.").format(value=plain(figure.value))
    return Assumption(*what, source, _("set by the user"))


def assumptions(comparison: Comparison) -> Iterator[Assumption]:
    """The coefficients and terms in use. A changed one never keeps the default's source."""
    for entry in entries():
        section, _dot, name = entry.key.partition(".")
        if section == "terms":
            if comparison.alternatives or name in Sampling.model_fields:
                yield _assumption(entry, getattr(comparison.terms, name))
        elif section:
            users: dict[float, list[str]] = {}
            for whose, one in zip(comparison.names, comparison.scenarios, strict=True):
                if not idle_reason(one, entry.key):
                    users.setdefault(value_of(one, entry.key), []).append(whose)
            for value, names in users.items():
                apart = len(users) > 1 and value != entry.figure.value
                yield _assumption(entry, value, ", ".join(names) if apart else "")


def changed_coefficients(comparison: Comparison) -> list[str]:
    """Those of the ``assumptions`` that are the user's own, each with its value."""
    changed = (row for row in assumptions(comparison) if row.status == _("set by the user"))
    return [f"{row.label} {with_unit(row.value, row.unit)}" for row in changed]


def changed_settings(settings: Settings) -> list[str]:
    """Those of a study that are the user's own, each with its value. A year is no amount."""
    usual, values = Settings(), {key: settings.value(key) for key in INPUTS}
    return [
        f"{_title(INPUTS[key])} {value if key in _YEARS else text_of(_cell(value))}"
        for key, value in values.items()
        if value != usual.value(key)
    ]
