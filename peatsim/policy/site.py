"""Whether two scenarios can be subtracted, and how to make them so."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.model.schedule import members_of
from peatsim.scenario import Maturity, Method, Parameters, Scenario, changed
from peatsim.scenario.validation import SCENARIO_INPUTS, value_of


class Difference(NamedTuple):
    """``text`` is translated. ``settings`` are the baseline's values, under dotted keys."""

    text: str
    settings: dict[str, object]


@lru_cache(maxsize=512)
def past_depth_cm(scenario: Scenario) -> float:
    """The deepest drainage before the start."""
    return float(members_of([scenario], 1).past_drainage_depth_cm[0])


def _difference(key: str, ours: float | None, theirs: float | None) -> Difference:
    spec = SCENARIO_INPUTS[key].spec
    first, second = (_("none") if value is None else plain(value) for value in (theirs, ours))
    text = _("{name}: {theirs}, against the baseline's {ours}").format(
        name=spec.title if spec else key, theirs=first, ours=second
    )
    return Difference(text, {key: ours})


def _same_profile(first: Scenario, second: Scenario) -> bool:
    def at_depths(scenario: Scenario, depths_cm: np.ndarray) -> np.ndarray:
        layers = np.array(scenario.peat.profile())
        rows = np.searchsorted(layers[:-1, 0].cumsum(), depths_cm)
        return np.asarray(layers[rows, 1:])

    # Inside every layer of either, so that the same peat cut into other layers still matches.
    bottoms_cm = [np.array(one.peat.profile())[:, 0].cumsum() for one in (first, second)]
    depths_cm = np.concatenate(bottoms_cm) - 1e-4
    return np.allclose(at_depths(first, depths_cm), at_depths(second, depths_cm), rtol=1e-6)


def _peat_differences(baseline: Scenario, other: Scenario) -> Iterator[Difference]:
    peat = baseline.peat
    thickness = {"peat.thickness_m": peat.depth_m}
    if abs(peat.depth_m - other.peat.depth_m) > 1e-9:
        yield _difference("peat.thickness_m", peat.depth_m, other.peat.depth_m)
    if not _same_profile(baseline, changed(other, thickness)):
        kind: dict[str, object] = {"peat.maturity": (peat.maturity or Maturity.HEMIC).value}
        if peat.layers:
            kind = {"peat.layers": [dict(layer) for layer in peat.layers]}
        own = {"peat.bulk_density_t_m3": peat.bulk_density_t_m3, "peat.carbon_pct": peat.carbon_pct}
        yield Difference(
            _("The peat's bulk density or carbon content"),
            kind | thickness | {key: value for key, value in own.items() if value},
        )


def highest(scenario: Scenario, key: str) -> float:
    """The highest value that an input takes, at the start or after a change."""
    return float(max(getattr(one, key) or 0 for one in (scenario, *scenario.changes)))


def site_differences(baseline: Scenario, other: Scenario) -> list[Difference]:
    """Every difference of site or period that could alter a result."""
    keys = ["area_ha", "peat.drained_years_ago", "height_above_drainage_base_m"]
    if baseline.height_above_drainage_base_m is not None:
        keys.append("sea_level_rise_mm_yr")
    if highest(other, "fire_probability_per_yr"):
        keys.append("previous_fires")
    values = {key: (value_of(baseline, key), value_of(other, key)) for key in keys}
    values["years"] = (baseline.period_years, other.period_years)
    if baseline.peat.drained_years_ago:
        history = {"peat.drained_years_ago": baseline.peat.drained_years_ago}
        past_cm = past_depth_cm(baseline), past_depth_cm(changed(other, history))
        # Earlier drainage only matters to a scenario that goes deeper than it.
        if highest(other, "drainage_depth_cm") > min(past_cm):
            values["peat.past_drainage_depth_cm"] = past_cm
    found = [_difference(key, *pair) for key, pair in values.items() if pair[0] != pair[1]]
    return [*found, *_peat_differences(baseline, other)]


def _measured_keys(baseline: Scenario) -> list[str]:
    """A rate that ignores depth is each scenario's own; one that answers to it is the site's."""
    keys = ["measured.oxidation_share", "measured.drainage_depth_cm"]
    return keys + ["measured.subsidence_cm_yr"] * bool(baseline.measured.drainage_depth_cm)


def method_differences(baseline: Scenario, other: Scenario) -> list[str]:
    """Differences in how the two are worked out. They can be subtracted, with a warning."""
    found = []
    if baseline.method is not other.method:
        found.append(
            _("{name}: {theirs}, against the baseline's {ours}").format(
                name=_("Method"), theirs=other.method.label, ours=baseline.method.label
            )
        )
    keys = [f"parameters.{key}" for key in Parameters.model_fields]
    if baseline.method is other.method is Method.MEASURED:
        keys += _measured_keys(baseline)
    values = {key: (value_of(baseline, key), value_of(other, key)) for key in keys}
    return found + [_difference(key, *two).text for key, two in values.items() if two[0] != two[1]]


def on_site_of(baseline: Scenario, other: Scenario) -> Scenario:
    """The other scenario's plans, on the baseline's site and for its period."""
    keys = ("area_ha", "height_above_drainage_base_m", "sea_level_rise_mm_yr", "previous_fires")
    peat = baseline.peat
    if peat.drained_years_ago:
        peat = peat.model_copy(update={"past_drainage_depth_cm": past_depth_cm(baseline)})
    site = {key: getattr(baseline, key) for key in keys}
    return changed(other, {**site, "peat": peat, "years": baseline.period_years})


def levelled(baseline: Scenario, other: Scenario) -> Scenario:
    """The other scenario on the baseline's site, and under its method and coefficients."""
    keys = ("method", "parameters", *_measured_keys(baseline))
    return changed(on_site_of(baseline, other), {key: value_of(baseline, key) for key in keys})


def as_setting(key: str, value: object) -> str:
    """What ``--set`` reads back as this value.

    >>> as_setting("area_ha", 6000.0), as_setting("years", None)
    ('area_ha=6000', 'years=none')
    """

    def written(item: object) -> str:
        if isinstance(item, list):
            return "[" + ",".join(map(written, item)) + "]"
        if isinstance(item, dict):
            return "{" + ",".join(as_setting(*pair) for pair in item.items()) + "}"
        return "none" if item is None else str(item).removesuffix(".0")

    return f"{key}={written(value)}"
