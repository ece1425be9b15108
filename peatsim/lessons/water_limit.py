"""What Indonesia's 40 cm limit does and does not fix."""

from dataclasses import replace

from peatsim.charts.emissions import emissions_chart
from peatsim.formatting import number, percent, significant, tonnes, tonnes_scale
from peatsim.i18n import N_, _
from peatsim.lessons.lesson import Explanation, Lesson, Lever, Question, View, nearest
from peatsim.scenario import Method, changed
from peatsim.scenario.presets import preset
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import lowering_cm, years_text

_SITE = preset("limit-40cm")
_LIMIT_CM = round(_SITE.drainage_depth_cm)
_USUAL_CM = round(preset("guidebook").drainage_depth_cm)
_DEEPEST_CM = 80
_CUTS = {
    N_("It stays the same"): 0,
    N_("It falls by a third"): 1 / 3,
    N_("It falls by two thirds"): 2 / 3,
    N_("It stops"): 1,
}


def _result(depth_cm: int, method: Method = _SITE.method) -> Result:
    settings = {"name": "", "drainage_depth_cm": depth_cm, "method": method}
    return recent_result(changed(_SITE, settings))


def _cut(method: Method = _SITE.method, depth_cm: int = _LIMIT_CM) -> float:
    own, usual = (_result(cm, method).totals.e_bo_tco2 for cm in (depth_cm, _USUAL_CM))
    return 1 - own / usual


def _oxidation_tco2_ha_yr(result: Result) -> float:
    return float(result.ledger.e_bo_tco2_ha[1:].mean())


def _question() -> Question:
    story = _(
        "In Indonesia, cultivated peat counts as damaged if its water table is deeper than {limit}"
        " cm (PP 57/2016). An oil palm estate, cleared without fire, drains to {limit} cm instead"
        " of {usual}."
    ).format(limit=_LIMIT_CM, usual=_USUAL_CM)
    return Question(
        story,
        _("What happens to the CO₂ from its peat?"),
        [_(label) for label in _CUTS],
        nearest(list(_CUTS.values()), _cut()),
    )


def _view(depth_cm: int) -> View:
    result, usual = _result(depth_cm), _result(_USUAL_CM)
    chart = emissions_chart(result, usual)
    most = _result(_DEEPEST_CM).totals
    divisor, _unit = tonnes_scale(most.net_tco2)
    span_tco2 = (-1.2 * most.s_a_tco2, most.net_tco2 + 1.2 * most.s_a_tco2)
    chart.figure.layout["yaxis"]["range"] = [end_tco2 / divisor for end_tco2 in span_tco2]
    chart.figure.data[-1]["name"] = _("Net at {depth} cm").format(depth=_USUAL_CM)
    chart.figure.data = [band for band in chart.figure.data if any(band["y"])]
    meaning = " ".join([chart.meaning, *result.notices])
    readings = {
        _("Oxidation"): f"{significant(_oxidation_tco2_ha_yr(result))} {_('t CO₂/ha/yr')}",
        _("Surface lowered"): f"{number(lowering_cm(result))} cm",
        _("Net emission"): f"{tonnes(result.totals.net_tco2)} CO₂",
    }
    return View(result.scenario, readings, replace(chart, key="water-limit", meaning=meaning))


def _explanation(depth_cm: int) -> Explanation:
    at_limit, usual, cut = _result(_LIMIT_CM), _result(_USUAL_CM), _cut(depth_cm=depth_cm)
    answer = _("At {depth} cm, oxidation falls by {share}, from {usual} to {own} t CO₂/ha/yr.")
    if cut < 0:
        answer = _("At {depth} cm, oxidation rises by {share}, from {usual} to {own} t CO₂/ha/yr.")
    return Explanation(
        answer.format(
            depth=depth_cm,
            share=percent(abs(cut)),
            usual=significant(_oxidation_tco2_ha_yr(usual)),
            own=significant(_oxidation_tco2_ha_yr(_result(depth_cm))),
        ),
        [
            _(
                "What the limit fixes: less peat is open to the air, which avoids {amount} of CO₂"
                " in {period}. The method of Hooijer et al. 2012 puts the fall at {share}."
            ).format(
                amount=tonnes(usual.totals.net_tco2 - at_limit.totals.net_tco2),
                period=years_text(_SITE.period_years),
                share=percent(_cut(Method.HOOIJER_2012)),
            ),
            _(
                "What it does not fix: the forest is still cleared, and the top {limit} cm still"
                " rot. The estate emits {amount} and sinks {depth} cm. Only wet peat stops"
                " oxidising: try 0 cm."
            ).format(
                limit=_LIMIT_CM,
                amount=tonnes(at_limit.totals.net_tco2),
                depth=number(lowering_cm(at_limit)),
            ),
        ],
        _("Oil palm needs drainage. What could earn an income on peat that is kept wet?"),
    )


LESSON = Lesson(
    N_("The 40 cm limit"),
    ("water_table", "drainage_depth", "oxidation", "canal_blocking", "rewetting"),
    Lever(
        N_("Drainage depth (cm)"),
        N_("Raise the water: slide to {goal} cm."),
        low=0,
        high=_DEEPEST_CM,
        step=5,
        start=_USUAL_CM,
        goal=_LIMIT_CM,
    ),
    _question,
    _view,
    _explanation,
)
