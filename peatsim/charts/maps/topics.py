"""What a map can show."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from peatsim.charts.maps.depth_shading import where_depths_are_measured
from peatsim.charts.maps.shading import (
    HEAT,
    PEAT,
    SAND,
    SINKING,
    Panel,
    Shade,
    Shading,
    even_breaks,
    ramp,
)
from peatsim.charts.maps.share_shading import how_land_is_used, where_measures_act
from peatsim.definitions.arrays import first_year
from peatsim.definitions.factors import PEAT_SOIL_MINIMUM_CM
from peatsim.formatting import number, plain, tonnes
from peatsim.i18n import N_, _
from peatsim.plans.answer_words import budget_answer
from peatsim.plans.breakdowns import by_stratum
from peatsim.plans.futures import Future, mostly
from peatsim.plans.plan_words import hectares, period_text, year_text
from peatsim.plans.settings import Settings
from peatsim.plans.study import Study

# Years. None stands for the whole period.
Steps: TypeAlias = Sequence[int | None]
_UPTAKE = "#5AB4AC"
_PEAT_BREAKS_M = (PEAT_SOIL_MINIMUM_CM / 100, 1, 2, 3, 5, 7)
_ORANGE, _BLUE, _PALE_BLUE = "#E69F00", "#0B62A4", "#A9D3EE"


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


def _quantity_panels(
    study: Study,
    values: NDArray[Any],
    breaks: Sequence[float],
    readings: Iterable[Iterable[str]],
) -> list[Panel]:
    # Rounding noise must not tip a value that lies on a break into the class below.
    return [
        Panel(title, np.digitize(own + 1e-6, breaks), list(told), own)
        for title, own, told in zip(_futures(study), values, readings, strict=True)
    ]


def _emissions(study: Study, years: Steps) -> Shading:
    area_ha, values = study.simulation.area_ha, _by_year(study, "net_tco2_ha", years)
    breaks, unit = [0, *even_breaks(values, area_ha, len(HEAT) - 1)], _("t CO₂/ha/yr")

    def reading(tco2_ha: NDArray[Any], year: int | None) -> str:
        net_tco2 = tco2_ha @ area_ha * (study.settings.years if year is None else 1)
        wording = _("Emits {amount} of CO₂ in {period}")
        wording = wording if net_tco2 >= 0 else _("Takes up {amount} of CO₂ in {period}")
        period = period_text(study.settings) if year is None else _("this year")
        return wording.format(amount=tonnes(abs(net_tco2)), period=period)

    readings = [list(map(reading, own, years)) for own in values]
    return Shading(
        _("Where the land emits"),
        _("Darker land emits more per hectare. Blue-green land takes up more CO₂ than it emits."),
        ramp(breaks, (_UPTAKE, *HEAT), unit),
        _quantity_panels(study, values, breaks, readings),
        breaks,
        f"{_('Net emission')} ({unit})",
        unit,
        decimals=1,
    )


def _subsidence(study: Study, years: Steps) -> Shading:
    area_ha, values = study.simulation.area_ha, _by_year(study, "lowering_cm", years)
    breaks = even_breaks(values[:, -1], area_ha, len(SINKING) - 1)

    def reading(lowering_cm: NDArray[Any]) -> str:
        mean_cm = np.average(lowering_cm, weights=area_ha)
        return _("{depth} cm lower on average").format(depth=number(mean_cm))

    return Shading(
        _("Where the land sinks"),
        _("Darker land has sunk further since the start, by subsidence and fire."),
        ramp(breaks, SINKING, "cm"),
        _quantity_panels(study, values, breaks, [map(reading, own) for own in values]),
        breaks,
        _("Surface lowered (cm)"),
        "cm",
    )


def _peat(study: Study, years: Steps) -> Shading:
    area_ha, values = study.simulation.area_ha, _by_year(study, "peat_thickness_m", years)

    def reading(thickness_m: NDArray[Any]) -> str:
        return _("{thickness} m on average; {area} under {least} m").format(
            thickness=number(np.average(thickness_m, weights=area_ha), 1),
            area=hectares(area_ha[thickness_m < _PEAT_BREAKS_M[0]].sum()),
            least=plain(_PEAT_BREAKS_M[0]),
        )

    return Shading(
        _("The peat that is left"),
        _("Darker peat is thicker. Under {least} m, it no longer counts as a peat soil.").format(
            least=plain(_PEAT_BREAKS_M[0])
        ),
        ramp(_PEAT_BREAKS_M, PEAT, "m"),
        _quantity_panels(study, values, _PEAT_BREAKS_M, [map(reading, own) for own in values]),
        _PEAT_BREAKS_M,
        _("Peat thickness (m)"),
        "m",
        decimals=2,
    )


def _fates(future: Future, settings: Settings) -> list[str]:
    """For each stratum, the years from which it is too low and flooded. Empty if it is neither."""
    shares = {
        _("too low to drain from {year}"): future.undrainable_share,
        _("flooded from {year}"): future.flooded_share,
    }
    fates = [
        [
            wording.format(year=year_text(year, settings)) if year >= 0 else ""
            for year in first_year(mostly(share))
        ]
        for wording, share in shares.items()
    ]
    return ["; ".join(filter(None, own)) for own in zip(*fates, strict=True)]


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
            Panel(
                title,
                own,
                [reading(future, year) for year in years],
                remarks=_fates(future, study.settings),
            )
            for (title, future), own in zip(_futures(study).items(), classes, strict=True)
        ],
    )


def _budget(study: Study, years: Steps) -> Shading:
    strata, funded = by_stratum(study.answer), study.answer.funded.totals
    share = strata["funded_share"]
    classes = np.select([share == 1, share > 0, strata["order"].notna()], [0, 1, 2], 3)
    # A share of a stratum does not say which of its cells to take.
    shades = [
        Shade(_("Funded"), _BLUE),
        Shade(_("Funded in part") * bool(any(classes == 1)), _BLUE, _PALE_BLUE),
        Shade(_("Waits for more money"), _PALE_BLUE),
        Shade(_("No action that avoids CO₂"), SAND),
    ]
    reading = _("{area}, which avoids {amount} of CO₂").format(
        area=hectares(funded["planned_ha"]), amount=tonnes(funded["avoided_tco2"])
    )
    return Shading(
        _("What the budget pays for"),
        budget_answer(study.answer),
        shades,
        [Panel(_("Funded within the budget"), classes[None], [reading])],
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
    "subsidence": Topic(N_("Subsidence"), 0, _subsidence),
    "peat": Topic(N_("Peat left"), 0, _peat),
    "flooding": Topic(N_("Flooding"), 0, _flooding),
    "budget": Topic(N_("Budget"), None, _budget),
    "land_use": Topic(N_("Land use"), None, lambda study, _steps: how_land_is_used(study)),
    "depth": Topic(
        N_("Wells"),
        None,
        lambda study, _steps: where_depths_are_measured(study.simulation.strata.frame),
    ),
}


def topics_for(study: Study) -> list[str]:
    """Those that have something to show: flooding needs heights, and two others a plan."""
    lacking = {
        "flooding": not study.simulation.has_heights,
        "budget": study.answer.queue.empty,
        "measures": not study.answer.outcome.changes_land,
    }
    return [key for key in TOPICS if not lacking.get(key)]
