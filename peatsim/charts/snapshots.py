"""What shows at one stop of the sliders, made beforehand so that a browser only swaps it in."""

import gzip
import json
import re
from collections.abc import Mapping

from peatsim.charts.base import Chart, Json
from peatsim.formatting import number, significant, tonnes
from peatsim.i18n import _
from peatsim.simulation import Result, result_words
from peatsim.simulation.result import on_area

SUMMARY = "summary"
# No screen shows the digits after these, and they would be most of what is sent.
_UNSEEN_DIGITS = re.compile(r"(\.0*+\d{5})\d{4,}(?=[],}])")


def before_changes(result: Result, start: Result) -> Result | None:
    """What the user started from, if the answer differs."""
    # On the same area, or a farm would vanish beside the 6,000 ha that it started from.
    if start.scenario.area_ha != result.scenario.area_ha:
        start = on_area(start, result.scenario.area_ha)
    return start if start.totals != result.totals else None


def readings(result: Result) -> dict[str, str]:
    """By label. The first is the answer."""
    period, totals = result_words.years_text(result.scenario.period_years), result.totals
    return {
        _("Net emission over {period}").format(period=period): f"{tonnes(totals.net_tco2)} CO₂",
        _("Per hectare and year"): f"{significant(totals.net_tco2_ha_yr)} t CO₂",
        _("Surface lowered"): f"{number(result_words.lowering_cm(result))} cm",
    }


def snapshot_of(readings: Mapping[str, str], sentences: Mapping[str, str], *charts: Chart) -> Json:
    """``sentences`` are by name. A chart's figure and sentence go by its key."""
    return {
        "readings": list(readings.items()),
        "sentences": {**sentences, **{chart.key: chart.meaning for chart in charts}},
        "figures": {one.key: _UNSEEN_DIGITS.sub(r"\1", one.figure.to_json()) for one in charts},
    }


def snapshot(result: Result, *charts: Chart) -> Json:
    """That of one scenario."""
    return snapshot_of(readings(result), {SUMMARY: result_words.summary(result)}, *charts)


def zipped(content: object) -> bytes:
    """As ``unzipped`` in figures.js reads it."""
    return gzip.compress(json.dumps(content, separators=(",", ":")).encode(), 4, mtime=0)
