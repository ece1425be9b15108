"""Scenarios side by side, year by year: the player's data, its meaning, and its table."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from peatsim import __version__
from peatsim.charts.base import PROCESS_COLOURS, Json
from peatsim.charts.cross_section.frames import frame
from peatsim.charts.cross_section.history import History, history_of
from peatsim.formatting import number, percent, plain, significant
from peatsim.i18n import _
from peatsim.scenario import Scenario
from peatsim.simulation.result_words import PROCESS_NAMES, years_text

PERSON_CM = 165
POLE_STRIPE_CM = 50


class Panel(NamedTuple):
    title: str
    scenario: Scenario


@dataclass(frozen=True)
class Animation:
    """``picture`` is what the player takes. All text in it is plain."""

    meaning: str
    picture: Json
    table: Mapping[str, Any]


def _density_key(histories: Sequence[History]) -> Json:
    found = [density for one in histories for year in one.layers for _foot, density in year]
    low = max(math.floor(100 * min(found, default=0.1) + 1e-6) / 100, 0.005)
    high = max(math.ceil(100 * max(found, default=0.1) - 1e-6) / 100, round(2 * low, 2))
    return {"low": low, "high": high, "ends": [plain(low), f"{plain(high)} {_('t/m³')}"]}


def _message(first: History, second: History) -> str:
    """What the picture teaches. Beside a river, that is when the land floods."""
    if np.isinf(first.base_cm[0]):
        return _("Three processes make drained peat sink. Only one of them, oxidation, emits CO₂.")

    def fate(history: History) -> str:
        if history.flooded_year is None:
            return _("is still above it in year {year}").format(year=len(history.flooded) - 1)
        return _("floods in year {year}").format(year=history.flooded_year)

    wording = _("Land can only drain down to the river. The first site {first}.")
    if np.isfinite(second.base_cm[0]):
        wording += " " + _("The second {second}.")
    return wording.format(first=fate(first), second=fate(second))


def _words(message: str) -> Json:
    return {
        "picture": _("Cross-section of the peat"),
        "message": message,
        "credit": f"peatsim {__version__} · " + _("Screening estimates, after Agus et al. 2011."),
        "play": _("Play"),
        "pause": _("Pause"),
        "year": _("Year"),
        "save": _("Save as a picture"),
        "vector": _("Save as SVG, for a poster"),
        "fullScreen": _("Full screen"),
        "river": _("River"),
        "mineral": _("Mineral soil"),
        "shortened": _("not to scale below"),
        "density": _("Bulk density"),
        "total": _("CO₂ from the peat"),
        "noCo2": _("no CO₂"),
        "names": {key: _(name) for key, name in PROCESS_NAMES.items()},
        "how": {
            "consolidation": _("wet peat is squeezed"),
            "compaction": _("dry peat shrinks"),
            "oxidation": _("dry peat rots"),
            "burn": _("peat burns"),
        },
        "scale": _(
            "To scale: the person ({person} m) and the pole ({stripe} cm stripes). Not to scale:"
            " plants and canal."
        ).format(person=number(PERSON_CM / 100, 2), stripe=POLE_STRIPE_CM),
    }


def _panel(panel: Panel, history: History) -> Json:
    drained_before = panel.scenario.peat.drained_years_ago > 0
    method = _("Method: {method}.").format(method=panel.scenario.method.label).rstrip(".")
    if history.block_count > 1:
        method += " · " + _("block 1 of {count}").format(count=history.block_count)
    return {
        "title": panel.title,
        "method": method,
        "start": _("Surface in year 0") if drained_before else _("Original surface"),
        "bottom": float(history.peat_cm[0]),
        "frames": [frame(history, year) for year in range(len(history.peat_cm))],
    }


def _contrast(first_tco2_ha: float, second_tco2_ha: float) -> str:
    if first_tco2_ha < 0.5 <= second_tco2_ha:
        return _("Only the peat of the second picture emits.")
    ratio = second_tco2_ha / first_tco2_ha if first_tco2_ha >= 0.5 else 1
    if abs(ratio - 1) < 0.005:
        return _("The peat of the second picture emits the same.")
    if ratio >= 2:
        text = _("The peat of the second picture emits {times} times as much.")
    elif ratio > 1:
        text = _("The peat of the second picture emits {share} more.")
    else:
        text = _("The peat of the second picture emits {share} less.")
    return text.format(share=percent(abs(ratio - 1)), times=significant(ratio, 2))


def _meaning(first: History, second: History) -> str:
    period = years_text(len(first.peat_cm) - 1)
    parts_cm = {key: part[-1] for key, part in first.lowered_cm.items() if key != "burn"}
    subsided_cm = sum(parts_cm.values())
    if subsided_cm < 0.5:
        sentences = [_("In {period} the first site does not subside.").format(period=period)]
    else:
        text = _("In {period} the first site subsides {depth} cm, {share} of it by oxidation.")
        share = percent(parts_cm["oxidation"] / subsided_cm)
        sentences = [text.format(period=period, depth=number(subsided_cm), share=share)]
    if (burnt_cm := first.lowered_cm["burn"][-1]) >= 0.5:
        sentences.append(_("Fire takes {depth} cm, and emits too.").format(depth=number(burnt_cm)))
    sentences.append(_contrast(first.peat_tco2_ha[-1], second.peat_tco2_ha[-1]))
    if max(first.block_count, second.block_count) > 1:
        sentences.append(_("The pictures show the block that is converted first."))
    return " ".join(sentences)


def _columns(title: str, history: History) -> dict[str, Any]:
    def so_far(key: str, unit: str) -> str:
        return _("{name}, so far ({unit})").format(name=_(PROCESS_NAMES[key]), unit=unit)

    years = len(history.peat_cm)
    height_cm = history.base_cm - history.surface_cm
    return {
        _("Scenario"): [title] * years,
        _("Year"): range(years),
        _("Land use"): [use.label for use in history.land_use],
        _("Surface lowered (cm)"): history.surface_cm,
        **{so_far(key, "cm"): part for key, part in history.lowered_cm.items()},
        _("New peat, so far (cm)"): history.new_peat_cm,
        **{so_far(key, "t CO₂/ha"): part for key, part in history.emitted_tco2_ha.items()},
        _("Peat thickness (m)"): history.peat_cm / 100,
        _("Water table below the surface (cm)"): history.water_cm - history.surface_cm,
        _("Height above the drainage base (cm)"): np.where(np.isinf(height_cm), np.nan, height_cm),
        _("Bulk density at the surface (t/m³)"): [
            layers[0][1] if layers else math.nan for layers in history.layers
        ],
    }


def animation(first: Panel, second: Panel) -> Animation:
    """Both panels run over the period of the first."""
    panels, years = (first, second), first.scenario.period_years
    histories = [history_of(panel.scenario, years) for panel in panels]
    pairs = list(zip(panels, histories, strict=True))
    tables = [_columns(panel.title, history) for panel, history in pairs]
    picture = {
        "years": years,
        "panels": [_panel(panel, history) for panel, history in pairs],
        "density": _density_key(histories),
        "colours": PROCESS_COLOURS,
        "personCm": PERSON_CM,
        "stripeCm": POLE_STRIPE_CM,
        "decimalMark": number(0.5, 1)[1],
        "words": _words(_message(*histories)),
    }
    table = {name: [value for one in tables for value in one[name]] for name in tables[0]}
    return Animation(_meaning(*histories), picture, table)
