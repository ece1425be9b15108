"""Why the first five years matter, on the site of Hooijer et al. 2012."""

from peatsim.charts.base import PROCESS_COLOURS, Chart, axis, figure, steady_range, year_axis
from peatsim.formatting import number, percent, plain, significant
from peatsim.i18n import N_, _
from peatsim.lessons.lesson import Explanation, Lesson, Lever, Question, View, nearest
from peatsim.methods.hooijer2012 import EARLY_CM_YR
from peatsim.scenario.presets import preset
from peatsim.simulation import Result
from peatsim.simulation.cache import recent_result
from peatsim.simulation.result_words import PROCESS_NAMES, years_text

_SITE = preset("hooijer-acacia")
_EARLY_YEARS = len(EARLY_CM_YR)
_EARLY, _LATE = slice(1, _EARLY_YEARS + 1), slice(_EARLY_YEARS + 1, None)
_SHARES = (0.1, 0.2, 0.4, 0.6)
_PROCESSES = ("oxidation", "compaction", "consolidation")


def _result() -> Result:
    return recent_result(_SITE)


def _early_share() -> float:
    subsidence_cm = _result().ledger.subsidence_cm
    return float(subsidence_cm[_EARLY].sum() / subsidence_cm.sum())


def _question() -> Question:
    story = _(
        "In Riau, peat {thickness} m thick is drained to {depth} cm for acacia. You set a"
        " subsidence pole on the first day, and read it every year for {period}."
    ).format(
        thickness=plain(_SITE.peat.depth_m),
        depth=plain(_SITE.drainage_depth_cm),
        period=years_text(_SITE.period_years),
    )
    return Question(
        story,
        _("How much of all the sinking comes in the first five years?"),
        [percent(share) for share in _SHARES],
        nearest(_SHARES, _early_share()),
    )


def _view(year: int) -> View:
    ledger, period = _result().ledger, _SITE.period_years
    years, so_far = list(range(1, year + 1)), slice(1, year + 1)
    parts_cm = {key: getattr(ledger, f"{key}_cm")[so_far, 0].tolist() for key in _PROCESSES}
    bars = [
        {
            "type": "bar",
            "x": years,
            "y": values,
            "name": _(PROCESS_NAMES[key]),
            "marker": {"color": PROCESS_COLOURS[key]},
            "width": 0.8,
        }
        for key, values in parts_cm.items()
    ]
    emitted_tco2_ha = ledger.e_bo_tco2_ha[so_far, 0]
    chart = Chart(
        "first-years",
        _("Subsidence in each year"),
        _(
            "In year {year} the surface sinks {depth} cm, and the peat emits {amount} t CO₂/ha."
        ).format(
            year=year,
            depth=significant(ledger.subsidence_cm[year, 0], 2),
            amount=number(emitted_tco2_ha[-1]),
        ),
        figure(
            bars,
            barmode="stack",
            hovermode="x unified",
            xaxis=year_axis(period, range=[0.4, period + 0.6]),
            yaxis=axis(
                _("Subsidence (cm/yr)"),
                range=steady_range(0, ledger.subsidence_cm.max(), 1.02),
                hoverformat=",.1f",
            ),
        ),
        {
            _("Year"): years,
            **{f"{_(PROCESS_NAMES[key])} (cm)": values for key, values in parts_cm.items()},
            _("Peat oxidised, Ebo (t CO₂/ha)"): emitted_tco2_ha,
        },
    )
    readings = {
        _("Surface lowered"): f"{number(ledger.subsidence_cm[so_far].sum())} cm",
        _("CO₂ from the peat"): f"{significant(emitted_tco2_ha.sum())} t/ha",
    }
    return View(_SITE, readings, chart)


def _explanation(_year: int) -> Explanation:
    ledger = _result().ledger
    return Explanation(
        _("The first five years bring {early} of the {total} cm, which is {share}.").format(
            early=number(ledger.subsidence_cm[_EARLY].sum()),
            total=number(ledger.subsidence_cm.sum()),
            share=percent(_early_share()),
        ),
        [
            _(
                "Drained peat no longer floats, and at once squeezes the wet peat below by {depth}"
                " cm. That emits nothing. But fresh peat also rots fastest: {early} t CO₂/ha/yr in"
                " these years, and {late} later."
            ).format(
                depth=number(ledger.consolidation_cm.sum()),
                early=number(ledger.e_bo_tco2_ha[_EARLY].mean()),
                late=number(ledger.e_bo_tco2_ha[_LATE].mean()),
            ),
            _(
                "The sinking slows to {rate} cm/yr but does not stop. This curve follows the poles"
                " of Hooijer et al. 2012; the guidebook's Eq. 12 has no early peak of CO₂."
            ).format(rate=number(ledger.subsidence_cm[-1, 0], 1)),
        ],
        _("What does a survey miss, or a rewetting project, if it starts in year 6?"),
    )


LESSON = Lesson(
    N_("The first five years"),
    ("subsidence", "consolidation", "compaction", "oxidation", "subsidence_pole"),
    Lever(
        N_("Years since drainage"),
        N_("Let the years pass, up to year {goal}."),
        low=1,
        high=_SITE.period_years,
        step=1,
        start=1,
        goal=_SITE.period_years,
    ),
    _question,
    _view,
    _explanation,
)
