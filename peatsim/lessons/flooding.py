"""When the land floods: subsidence against sea-level rise, on an invented coast."""

import numpy as np

from peatsim.charts.base import (
    PEAT_COLOUR,
    WATER_COLOUR,
    Chart,
    axis,
    band,
    figure,
    line,
    year_axis,
)
from peatsim.charts.subsidence import threshold_marks
from peatsim.formatting import number, plain, significant
from peatsim.i18n import N_, _
from peatsim.land.dome import SEA_RISE_MM_YR
from peatsim.lessons.lesson import Explanation, Lesson, Lever, Question, View, nearest
from peatsim.scenario import Method, changed
from peatsim.scenario.presets import preset
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import years_text

_HEIGHT_M, _YEARS = 2.5, 120
_SITE = preset("limit-40cm")
_LIMIT_CM = round(_SITE.drainage_depth_cm)
_USUAL_CM = round(preset("guidebook").drainage_depth_cm)
_GUESSES_YEARS = (10, 40, 150, 400)


def _result(depth_cm: int, method: Method = Method.HOOIJER_2012) -> Result:
    settings = {
        "name": "",
        "drainage_depth_cm": depth_cm,
        "method": method,
        "years": _YEARS,
        "height_above_drainage_base_m": _HEIGHT_M,
        "sea_level_rise_mm_yr": SEA_RISE_MM_YR,
    }
    return recent_result(changed(_SITE, settings))


def _flooded_year(result: Result) -> int:
    """For the depths that the lesson speaks of, which all flood within the period."""
    assert result.thresholds.flooded_year is not None
    return result.thresholds.flooded_year


def _question() -> Question:
    to_rise_mm = 10 * (100 * _HEIGHT_M - _SITE.parameters.flooded_height_cm)
    story = _(
        "An invented coastal site lies {height} m above its drainage base. At {rise} mm a year,"
        " the rising sea alone would need {years} years to flood it. Now it is drained to {depth}"
        " cm for oil palm."
    ).format(
        height=plain(_HEIGHT_M),
        rise=plain(SEA_RISE_MM_YR),
        years=significant(to_rise_mm / SEA_RISE_MM_YR, 2),
        depth=_USUAL_CM,
    )
    return Question(
        story,
        _("How long until it floods?"),
        [years_text(years) for years in _GUESSES_YEARS],
        nearest(_GUESSES_YEARS, _flooded_year(_result(_USUAL_CM))),
    )


def _chart(result: Result) -> Chart:
    years, ledger = list(range(_YEARS + 1)), result.ledger
    surface_m = _HEIGHT_M + (ledger.peat_thickness_cm[:, 0] - ledger.peat_thickness_cm[0, 0]) / 100
    base_m = surface_m - ledger.height_above_base_cm[:, 0] / 100
    levels = {_("Surface"): (surface_m, PEAT_COLOUR), _("Drainage base"): (base_m, WATER_COLOUR)}
    traces = [
        band(years, base_m, np.maximum(surface_m, base_m), "", "rgba(138, 98, 64, 0.3)"),
        band(years, 0 * base_m, base_m, "", "rgba(47, 143, 208, 0.3)"),
    ]
    traces = [{**shading, "showlegend": False} for shading in traces]
    traces += [line(years, level_m, name, colour) for name, (level_m, colour) in levels.items()]
    return Chart(
        "flooding",
        _("When the land floods"),
        _(
            "Canals can only drain the brown part. We count land as flooded within {height} cm of"
            " the drainage base. Method: {method}."
        ).format(
            height=plain(_SITE.parameters.flooded_height_cm), method=result.scenario.method.label
        ),
        figure(
            traces,
            hovermode="x unified",
            **threshold_marks(result),
            xaxis=year_axis(_YEARS, range=[0, _YEARS]),
            yaxis=axis(_("m above today's base"), range=[0, 1.08 * _HEIGHT_M], hoverformat=",.2f"),
        ),
        {_("Year"): years} | {f"{name} (m)": level_m for name, (level_m, _c) in levels.items()},
    )


def _view(depth_cm: int) -> View:
    result = _result(depth_cm)

    def when(year: int | None) -> str:
        if year is None:
            return _("Not by year {year}").format(year=_YEARS)
        return _("Year {year}").format(year=year)

    readings = {
        _("Too low to drain"): when(result.thresholds.drainage_limit_year),
        _("Flooded"): when(result.thresholds.flooded_year),
    }
    return View(result.scenario, readings, _chart(result))


def _explanation(depth_cm: int) -> Explanation:
    result = _result(depth_cm)
    year, limit_year = result.thresholds.flooded_year, result.thresholds.drainage_limit_year
    answer = _("At {depth} cm, it has not flooded by year {year}.")
    if year and limit_year:
        answer = _(
            "At {depth} cm, it floods in year {year}, and is too low to drain from year {limit}."
        )
    elif year:
        answer = _("At {depth} cm, it floods in year {year}.")
    year = year or _YEARS
    return Explanation(
        answer.format(depth=depth_cm, year=year, limit=limit_year),
        [
            _(
                "By then the sea has risen {rise} cm, but the land has sunk {sunk} cm. Each time"
                " the canals are deepened, more peat is opened to the air."
            ).format(
                rise=number(year * SEA_RISE_MM_YR / 10),
                sunk=number(result.ledger.subsidence_cm[: year + 1].sum()),
            ),
            _(
                "Draining to {limit} cm in place of {usual} only puts it off, to year {later}. The"
                " date is uncertain: at {usual} cm, the guidebook's slower loss gives year"
                " {slower}."
            ).format(
                limit=_LIMIT_CM,
                later=_flooded_year(_result(_LIMIT_CM)),
                slower=_flooded_year(_result(_USUAL_CM, Method.AGUS_2010)),
                usual=_USUAL_CM,
            ),
        ],
        _("Would you replant oil palm here after the first rotation? Who lives here afterwards?"),
    )


LESSON = Lesson(
    N_("When the land floods"),
    ("drainage_base", "drainage_depth", "subsidence", "rotation"),
    Lever(
        N_("Drainage depth (cm)"),
        N_("Dig the canals: slide to {goal} cm."),
        low=0,
        high=100,
        step=10,
        start=0,
        goal=_USUAL_CM,
    ),
    _question,
    _view,
    _explanation,
)
