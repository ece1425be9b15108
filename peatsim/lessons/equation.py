"""Eq. 10 one term at a time, in the order of the guidebook's chapter 4."""

from peatsim.charts.base import NET_COLOUR, TERM_COLOURS, Chart
from peatsim.charts.waterfall import Step, waterfall
from peatsim.definitions.factors import CO2_PER_C
from peatsim.formatting import number, percent, plain, significant, tonnes
from peatsim.i18n import N_, _
from peatsim.lessons.lesson import Explanation, Lesson, Lever, Question, View
from peatsim.scenario import Scenario
from peatsim.scenario.presets import preset
from peatsim.simulation import Result, result_words
from peatsim.simulation.cache import recent_result

_SOURCES = ("e_a", "e_bb", "e_bo")
_STEP_MEANINGS = (
    N_("All the carbon in the cleared plants turns into CO₂, which is 3.67 times as heavy."),
    N_(
        "The fire releases the carbon of each layer that burns: its volume times its carbon"
        " density."
    ),
    N_("Eq. 12: each cm of drainage adds CO₂ every year. What roots breathe out is not counted."),
    N_("The palms take some back. They count at their average stock over a rotation."),
)
_LAST_STEP = len(_STEP_MEANINGS) + 1
_M2_PER_HA = 10_000
# Agus et al. 2011, chapter 4.
_PRINTED_TCO2_HA_YR = 75


def _result() -> Result:
    return recent_result(preset("guidebook"))


def _question() -> Question:
    site, terms = _result().scenario, result_words.term_totals_tco2(_result())
    story = _(
        "The guidebook's example: {area} ha of peat forest are cleared, and a fire burns {burn} cm"
        " of peat. The land is drained to {depth} cm and grows oil palm for {period}."
    ).format(
        area=plain(site.area_ha),
        burn=plain(site.fires[0].depth_cm),
        depth=plain(site.drainage_depth_cm),
        period=result_words.years_text(site.period_years),
    )
    return Question(
        story,
        _("What releases the most CO₂?"),
        [_("The felled trees"), _("The fire"), _("The drained peat")],
        _SOURCES.index(max(_SOURCES, key=terms.__getitem__)),
    )


def _burnt_layers(site: Scenario) -> str:
    """Each burnt layer's thickness times its carbon density."""
    burnt = site.peat.model_copy(update={"thickness_m": site.fires[0].depth_cm / 100})
    return " + ".join(
        f"{plain(thickness_cm / 100)} m × {number(density * carbon_pct / 100, 4)}"
        for thickness_cm, density, carbon_pct in burnt.profile()
    )


def _working(result: Result) -> list[str]:
    site, ledger, totals = result.scenario, result.ledger, result.totals
    area, to_co2, per_ha = f"{plain(site.area_ha)} ha", plain(CO2_PER_C), _("t C/ha")
    cleared, stored = plain(ledger.cleared_tc_ha.sum()), plain(ledger.credited_tc_ha.sum())
    square_metres = f"{number(site.area_ha * _M2_PER_HA)} m²"
    per_cm = plain(site.parameters.co2_per_depth_tco2_ha_yr_cm)
    rate = f"{plain(1 - site.parameters.root_respiration_share)} × {per_cm}"
    depth, period = (
        f"{plain(site.drainage_depth_cm)} cm",
        result_words.years_text(site.period_years),
    )
    sums = {
        f"Ea = {cleared} {per_ha} × {to_co2} × {area} =": totals.e_a_tco2,
        f"Ebb = ({_burnt_layers(site)}) t C/m³ × {to_co2} × {square_metres} ≈": totals.e_bb_tco2,
        f"Ebo = {rate} × {depth} × {period} × {area} =": totals.e_bo_tco2,
        f"Sa = {stored} {per_ha} × {to_co2} × {area} =": totals.s_a_tco2,
    }
    return [f"{factors} {number(tco2)} t CO₂" for factors, tco2 in sums.items()]


def _view(step: int) -> View:
    result = _result()
    terms = [
        Step(result_words.term_label(term), value, TERM_COLOURS[term])
        for term, value in result_words.term_totals_tco2(result).items()
    ]
    total = Step(_("Net emission"), result.totals.net_tco2, NET_COLOUR)
    # The whole waterfall is laid out and then cut short, so that nothing moves between steps.
    figure = waterfall(terms, total)
    for trace in figure.data:
        trace.update(x=trace["x"][:step], y=trace["y"][:step])
    del figure.layout["shapes"][step - 1 :]
    shown = [*terms, total][:step]
    table = {_("Term"): [bar.label for bar in shown], "t CO₂": [bar.value_t for bar in shown]}
    meaning = result_words.equation(result) if step == _LAST_STEP else _(_STEP_MEANINGS[step - 1])
    chart = Chart("eq-10-steps", _("Where the CO₂ comes from"), meaning, figure, table)
    return View(result.scenario, {}, chart, _working(result)[:step])


def _explanation(_step: int) -> Explanation:
    totals = _result().totals
    return Explanation(
        _("Drained peat releases {oxidised}, the fire {burnt}, and the trees {cleared}.").format(
            oxidised=tonnes(totals.e_bo_tco2),
            burnt=tonnes(totals.e_bb_tco2),
            cleared=tonnes(totals.e_a_tco2),
        ),
        [
            _(
                "Clearing and fire happen once, and everyone sees them. Oxidation cannot be seen,"
                " and goes on every year. The palms take back only {share} of it all."
            ).format(share=percent(totals.s_a_tco2 / (totals.net_tco2 + totals.s_a_tco2))),
            _(
                "The guidebook prints {printed} t CO₂/ha/yr and we get {ours}. Its sum differs a"
                " little: it rounds the carbon densities, and takes Ebo from two example surveys."
            ).format(printed=_PRINTED_TCO2_HA_YR, ours=significant(totals.net_tco2_ha_yr)),
        ],
        _("Which of these emissions would a ban on burning prevent, and which would remain?"),
    )


LESSON = Lesson(
    N_("Eq. 10, step by step"),
    ("equation_10", "e_a", "e_bb", "e_bo", "s_a", "carbon_density", "guidebook"),
    Lever(
        N_("Step of the sum"),
        N_("Go one step at a time, up to step {goal}."),
        low=1,
        high=_LAST_STEP,
        step=1,
        start=1,
        goal=_LAST_STEP,
    ),
    _question,
    _view,
    _explanation,
)
