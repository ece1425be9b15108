"""What a map can show."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from peatsim.charts.maps.shading import HEAT, SAND, Panel, Shade, Shading, even_breaks, ramp
from peatsim.charts.maps.share_shading import how_land_is_used, where_measures_act
from peatsim.formatting import plain, tonnes
from peatsim.i18n import N_, _
from peatsim.plans.futures import Future, mostly
from peatsim.plans.plan_words import hectares, period_text
from peatsim.plans.study import Study

# Years. None stands for the whole period.
Steps: TypeAlias = Sequence[int | None]
_UPTAKE = "#5AB4AC"
_ORANGE, _BLUE = "#E69F00", "#0B62A4"


def _futures(study: Study) -> dict[str, Future]:
    """By the title of its panel: the baseline, and the chosen plan as far as the budget goes."""
    futures, outcome = {_("No plan"): study.simulation.baseline.future}, study.answer.outcome
    return futures | ({study.name: outcome.future} if outcome.changes_land else {})


def _by_year(study: Study, field: str, years: Steps) -> NDArray[Any]:
    """(future, year, stratum), of one field of ``Future``."""
    courses = [getattr(future, field) for future in _futures(study).values()]
    return np.array(
        [[own[1:].mean(0) if year is None else own[year] for year in years] for own in courses]
    )


def _emissions(study: Study, years: Steps) -> Shading:
    area_ha, values = study.simulation.area_ha, _by_year(study, "net_tco2_ha", years)
    breaks, unit = [0, *even_breaks(values, area_ha, len(HEAT) - 1)], _("t CO₂/ha/yr")

    def reading(tco2_ha: NDArray[Any], year: int | None) -> str:
        net_tco2 = tco2_ha @ area_ha * (study.settings.years if year is None else 1)
        wording = _("Emits {amount} of CO₂ in {period}")
        wording = wording if net_tco2 >= 0 else _("Takes up {amount} of CO₂ in {period}")
        period = period_text(study.settings) if year is None else _("this year")
        return wording.format(amount=tonnes(abs(net_tco2)), period=period)

    # Rounding noise must not tip a value that lies on a break into the class below.
    panels = [
        Panel(title, np.digitize(own + 1e-6, breaks), list(map(reading, own, years)), own)
        for title, own in zip(_futures(study), values, strict=True)
    ]
    return Shading(
        _("Where the land emits"),
        _("Darker land emits more per hectare. Blue-green land takes up more CO₂ than it emits."),
        ramp(breaks, (_UPTAKE, *HEAT), unit),
        panels,
        breaks,
        f"{_('Net emission')} ({unit})",
        unit,
        decimals=1,
    )


def _flooding(study: Study, years: Steps) -> Shading:
    area_ha, known = study.simulation.area_ha, np.isfinite(study.simulation.sites.ground.height_m)
    too_low, flooded = (
        mostly(_by_year(study, field, years)) for field in ("undrainable_share", "flooded_share")
    )
    classes = np.select([flooded, too_low, np.broadcast_to(~known, flooded.shape)], [2, 1, 3])

    def reading(future: Future, year: Any) -> str:
        """It counts parts of strata too, as the table of plans does."""
        low, flooded = future.undrainable_share[year], future.flooded_share[year]
        return _("{low} too low to drain; {flooded} flooded").format(
            low=hectares(round((low - flooded).clip(0) @ area_ha, 2)),
            flooded=hectares(round(flooded @ area_ha, 2)),
        )

    shades = [
        Shade(_("High enough"), SAND),
        Shade(_("Too low to drain"), _ORANGE),
        Shade(_("Flooded"), _BLUE),
        *([] if known.all() else [Shade(_("Height unknown"), SAND, "#B9B29F")]),
    ]
    meaning = _(
        "Orange land has too little height left for its drainage depth. Blue land is within"
        " {height} cm of the drainage base, and counts as flooded."
    )
    return Shading(
        _("When the land floods"),
        meaning.format(height=plain(study.settings.scenario.parameters.flooded_height_cm)),
        shades,
        [
            Panel(title, own, [reading(future, year) for year in years])
            for (title, future), own in zip(_futures(study).items(), classes, strict=True)
        ],
    )


class Topic(NamedTuple):
    """``first_year`` is None where the years make no difference.

    With ``has_mean``, the slider's last step is the whole period, which adds up to the headline.
    """

    label: str
    first_year: int | None
    shading: Callable[[Study, Steps], Shading]
    has_mean: bool = False


TOPICS = {
    "measures": Topic(N_("Where it acts"), None, lambda study, _steps: where_measures_act(study)),
    "emissions": Topic(N_("Emissions"), 1, _emissions, has_mean=True),
    "flooding": Topic(N_("Flooding"), 0, _flooding),
    "land_use": Topic(N_("Land use"), None, lambda study, _steps: how_land_is_used(study)),
}


def topics_for(study: Study) -> list[str]:
    """Those that have something to show: flooding needs heights."""
    return [key for key in TOPICS if key != "flooding" or study.simulation.has_heights]
