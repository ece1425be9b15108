"""One year of one panel: what to draw, and its labels in the reader's language."""

import math

from peatsim.charts.base import Json
from peatsim.charts.cross_section.history import History
from peatsim.definitions.land_uses import DRAINED_CROPS
from peatsim.formatting import number, significant
from peatsim.i18n import _
from peatsim.scenario import LandUse

# What is cleared at the start has no land use: from this stock it is drawn as forest.
_LEAST_FOREST_TC_HA = 50


def _cm(length_cm: float) -> str:
    return f"{number(length_cm, 1 if 0.05 <= abs(length_cm) < 0.95 else 0)} cm"


def _tco2_ha(amount_tco2_ha: float) -> str:
    return significant(amount_tco2_ha) if amount_tco2_ha >= 100 else number(amount_tco2_ha)


def _rounded(value: float, decimals: int) -> float:
    """NumPy's own numbers round ten times slower."""
    return round(float(value), decimals)


def _plants(history: History, year: int) -> Json:
    land_use, stock_tc_ha = history.land_use[year], history.plants_tc_ha[year]
    name = land_use.label
    if year == 0 and history.unnamed_at_start:
        land_use = LandUse.FOREST if stock_tc_ha >= _LEAST_FOREST_TC_HA else LandUse.SHRUB
        name = _("Before clearing")
    stock = f"{number(stock_tc_ha)} {_('t C/ha')}"
    if history.drowned[year] and land_use in DRAINED_CROPS:
        stock = _("drowned")
    shape, full_tc_ha = land_use.row.drawn_as
    return {
        "plant": str(shape),
        "growth": _rounded(min(stock_tc_ha / full_tc_ha, 1.0), 3),
        "cover": f"{name} · {stock}",
        "drowned": bool(history.drowned[year]),
    }


def _labels(history: History, year: int) -> Json:
    surface_cm = history.surface_cm[year]
    depth_cm = history.water_cm[year] - surface_cm
    water = _("Water table {depth} down").format(depth=_cm(depth_cm))
    if history.flooded[year]:
        water = _("Flooded: year {year}").format(year=history.flooded_year)
    elif history.peat_gone[year]:
        water = ""
    elif depth_cm < 0.5:
        water = _("Wet to the surface")
    peat = _("{thickness} m of peat").format(thickness=number(history.peat_cm[year] / 100, 2))
    canal = _("Canal") if history.dredged[year] else _("Not dredged")
    base = _("River level")
    if history.flooded_year and not history.flooded[year]:
        base = _("Floods in year {year}").format(year=history.flooded_year)
    return {
        "base": base,
        "year": _("Year {year}").format(year=year),
        "change": _("Surface raised") if surface_cm < -0.05 else _("Surface lowered"),
        "lowered": _cm(abs(surface_cm)),
        "parts": {key: _cm(part[year]) for key, part in history.lowered_cm.items()},
        "emitted": {
            key: f"{_tco2_ha(part[year])} t CO₂/ha" for key, part in history.emitted_tco2_ha.items()
        },
        "total": f"{_tco2_ha(history.peat_tco2_ha[year])} t/ha",
        "newPeat": _("{depth} of new peat").format(depth=_cm(history.new_peat_cm[year]))
        if history.new_peat_cm[year]
        else "",
        "water": water,
        "canal": _("Canal block") if history.blocked[year] else canal,
        "peat": _("The peat is gone") if history.peat_gone[year] else peat,
    }


def frame(history: History, year: int) -> Json:
    """Levels are in cm below the surface of year 0; ``parts`` are totals so far."""
    before = max(year - 1, 0)
    burnt_cm, oxidised = history.lowered_cm["burn"], history.emitted_tco2_ha["oxidation"]
    base_cm = history.base_cm[year]
    return {
        "surface": _rounded(history.surface_cm[year], 2),
        "water": _rounded(history.water_cm[year], 2),
        "base": _rounded(base_cm, 2) if math.isfinite(base_cm) else None,
        "canalDepth": _rounded(history.canal_depth_cm[year], 2),
        "blocked": bool(history.blocked[year]),
        "flooded": bool(history.flooded[year]),
        "layers": history.layers[year],
        "parts": {key: _rounded(part[year], 2) for key, part in history.lowered_cm.items()},
        "yearBurn": _rounded(burnt_cm[year] - burnt_cm[before], 2),
        "yearCo2": 0.0
        if history.peat_gone[before]
        else _rounded(oxidised[year] - oxidised[before], 1),
        **_plants(history, year),
        "labels": _labels(history, year),
    }
