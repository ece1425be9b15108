"""One fire against years of oxidation."""

from peatsim.charts.base import TERM_COLOURS, Chart, axis, figure, line, steady_range, year_axis
from peatsim.formatting import number, plain, significant
from peatsim.i18n import N_, _
from peatsim.lessons.lesson import Explanation, Lesson, Lever, Question, View, nearest
from peatsim.scenario import Method, changed
from peatsim.scenario.presets import preset
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import years_text

_SITE = preset("guidebook")
_FIRE_CM = round(_SITE.fires[0].depth_cm)
_DEEPEST_CM = 50
# Long enough for oxidation to overtake the deepest fire.
_YEARS = 35
_GUESSES_YEARS = (2, 8, 18, 50)
_NOT_YET_COLOUR = "rgba(164, 80, 159, 0.3)"


def _result(burn_cm: int, method: Method = _SITE.method) -> Result:
    fires = [{"year": 1, "depth_cm": burn_cm}] if burn_cm else []
    settings = {"name": "", "years": _YEARS, "fires": fires, "method": method}
    return recent_result(changed(_SITE, settings))


def _fire_tco2_ha(result: Result) -> float:
    return float(result.ledger.e_bb_tco2_ha.sum())


def _last_year_tco2_ha(result: Result) -> float:
    """The long-term rate, past any early peak."""
    return float(result.ledger.e_bo_tco2_ha[-1, 0])


def _equal_years(result: Result) -> int:
    return round(_fire_tco2_ha(result) / _last_year_tco2_ha(result))


def _question() -> Question:
    story = _(
        "Peat that is drained to {depth} cm oxidises a little every year. In one dry season it"
        " catches fire, and the top {burn} cm burn away."
    ).format(depth=plain(_SITE.drainage_depth_cm), burn=_FIRE_CM)
    return Question(
        story,
        _("How many years of oxidation release as much CO₂ as that one fire?"),
        [years_text(years) for years in _GUESSES_YEARS],
        nearest(_GUESSES_YEARS, _equal_years(_result(_FIRE_CM))),
    )


def _view(burn_cm: int) -> View:
    result = _result(burn_cm)
    years, equal_years = list(range(1, _YEARS + 1)), _equal_years(result)
    oxidised_tco2_ha = result.ledger.e_bo_tco2_ha[1:, 0].cumsum()
    fire_tco2_ha = [_fire_tco2_ha(result)] * _YEARS
    names = _("Oxidation, added up"), _("One fire")
    colours = [TERM_COLOURS["e_bo"] if year <= equal_years else _NOT_YET_COLOUR for year in years]
    bars = {"type": "bar", "x": years, "y": oxidised_tco2_ha.tolist(), "marker": {"color": colours}}
    chart = Chart(
        "fire",
        _("One fire against years of oxidation"),
        _("The solid bars are the years that oxidation needs to catch up with the fire."),
        figure(
            [bars | {"name": names[0]}, line(years, fire_tco2_ha, names[1], TERM_COLOURS["e_bb"])],
            hovermode="x unified",
            xaxis=year_axis(_YEARS),
            yaxis=axis(
                "t CO₂/ha", range=steady_range(0, oxidised_tco2_ha[-1], 1.02), hoverformat=",.0f"
            ),
        ),
        {
            _("Year"): years,
            f"{names[0]} (t CO₂/ha)": oxidised_tco2_ha,
            f"{names[1]} (t CO₂/ha)": fire_tco2_ha,
        },
    )
    readings = {
        names[1]: f"{significant(fire_tco2_ha[0])} t CO₂/ha",
        _("Oxidation needs"): years_text(equal_years),
    }
    return View(result.scenario, readings, chart)


def _explanation(burn_cm: int) -> Explanation:
    result, faster = _result(burn_cm), _result(burn_cm, Method.HOOIJER_2012)
    return Explanation(
        _("Burning {burn} cm releases {amount} t CO₂/ha, as much as {period} of oxidation.").format(
            burn=burn_cm,
            amount=significant(_fire_tco2_ha(result)),
            period=years_text(_equal_years(result)),
        ),
        [
            _(
                "Both turn the same peat into CO₂. Microbes take {rate} cm a year; the fire takes"
                " {burn} cm at once. Wet peat hardly burns, so rewetting works against both."
            ).format(rate=number(result.ledger.oxidation_cm[1:].mean(), 1), burn=burn_cm),
            _(
                "Oxidation never pauses, so in the end it overtakes the fire. At the faster"
                " long-term rate of Hooijer et al. 2012, it needs only {period}."
            ).format(period=years_text(_equal_years(faster))),
        ],
        _("With one budget, would you pay for fire crews or for canal blocks?"),
    )


LESSON = Lesson(
    N_("One fire"),
    ("e_bb", "oxidation", "carbon_density", "rewetting"),
    Lever(
        N_("Burn depth (cm)"),
        N_("Let the fire burn down to {goal} cm."),
        low=0,
        high=_DEEPEST_CM,
        step=5,
        start=0,
        goal=_FIRE_CM,
    ),
    _question,
    _view,
    _explanation,
)
