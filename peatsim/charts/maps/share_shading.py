"""Maps of what takes only a share of a stratum: the measures of a plan, and the uses of the land.

A share does not say which cells to take, so the two largest in a stratum are drawn as stripes.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peatsim.charts.base import MEASURE_COLOURS, MUTED_COLOUR
from peatsim.charts.maps.shading import SAND, Panel, Shade, Shading
from peatsim.definitions.arrays import LAND_USES, Floats
from peatsim.formatting import percent
from peatsim.i18n import _
from peatsim.plans.answer_words import answer_sentence
from peatsim.plans.breakdowns import planned_share
from peatsim.plans.plan_words import hectares, measure_sentence, year_text
from peatsim.plans.ready import lever_of
from peatsim.plans.rows import summed
from peatsim.plans.study import Study

# A smaller share of a stratum gets no stripe.
_LEAST_SHARE = 0.005
_STRIPE_SCALE = 2.5


def _striped(shades: Sequence[Shade], shares: Floats) -> tuple[list[Shade], NDArray[Any]]:
    """The shades and their pairs, and each stratum's. ``shares`` is (panel, shade, stratum)."""
    shares, count = np.pad(shares, ((0, 0), (0, 1), (0, 0))), len(shades)
    first, second = np.argsort(-shares, axis=1, kind="stable").swapaxes(0, 1)[:2]
    is_shared = np.sort(shares, axis=1)[:, -2] >= _LEAST_SHARE
    pairs, pair = np.unique((first * count + second)[is_shared], return_inverse=True)
    first[is_shared] = count + pair
    stripes = [
        Shade("", shades[both // count].colour, shades[both % count].colour) for both in pairs
    ]
    return [*shades, *stripes], first


def _remarks(shades: Sequence[Shade], shares: Floats) -> list[str]:
    """For each stratum, its shares in words. ``shares`` is (shade, stratum)."""
    return [
        "; ".join(
            f"{shade.label} ({percent(share)})"
            for shade, share in zip(shades, own, strict=True)
            if share >= _LEAST_SHARE
        )
        for own in shares.T
    ]


def where_measures_act(study: Study) -> Shading:
    """Under the chosen plan, as far as the budget goes. Land may be under several measures."""
    outcome, area_ha = study.answer.outcome, study.simulation.area_ha
    measures, named = outcome.plan.measures, len(MEASURE_COLOURS)
    cells = np.minimum(outcome.allocation.transfers.measure, named) * len(area_ha) + outcome.stratum
    shares = (
        summed(cells, outcome.changed_ha, (named + 1) * len(area_ha)).reshape(named + 1, -1)
        / area_ha
    )
    shades = []
    meaning = [
        _("Striped land is shared: the plan says how much of it to take, but not which part.")
    ]
    for place in (acting := np.flatnonzero(shares.any(axis=1))):
        if place == named:
            shades.append(Shade(_("Later measures"), MUTED_COLOUR))
        elif lever := lever_of(measures[place], study.settings.work):
            shades.append(Shade(f"{place + 1}. {lever.label}", MEASURE_COLOURS[place]))
        else:
            shades.append(
                Shade(_("Measure {number}").format(number=place + 1), MEASURE_COLOURS[place])
            )
            meaning.append(
                f"{shades[-1].label}: {measure_sentence(measures[place], study.settings)}"
            )
    shades.append(Shade(_("Left as it is"), SAND))
    shares = np.vstack([shares[acting], 1 - planned_share(outcome)])
    # Land that is left ranks last, so that even a small share of a measure shows.
    ranked = np.vstack([shares[:-1], np.minimum(shares[-1], 1.5 * _LEAST_SHARE)])
    all_shades, classes = _striped(shades, ranked[None])
    return Shading(
        _("Where each measure acts"),
        " ".join(meaning),
        all_shades,
        [Panel(study.name, classes, [answer_sentence(study)], remarks=_remarks(shades, shares))],
        stripe_scale=_STRIPE_SCALE,
        areas_ha=[shares @ area_ha],
    )


def how_land_is_used(study: Study) -> Shading:
    """Today, and at the end of the period if it differs by then."""
    simulation, area_ha = study.simulation, study.simulation.area_ha
    today = 1.0 * (simulation.sites.today.land_use == np.arange(len(LAND_USES))[:, None])
    unplanned, later = (
        future.land_use_share.round(9)
        for future in (simulation.baseline.future, study.answer.outcome.future)
    )
    has_plan = (later != unplanned).any()
    shares = np.array([today, later] if has_plan or (later != today).any() else [today])
    codes = np.flatnonzero(shares.any(axis=(0, 2)))
    shades = [Shade(LAND_USES[code].label, *LAND_USES[code].row.map_colours) for code in codes]
    all_shades, classes = _striped(shades, shares := shares[:, codes])
    areas_ha = shares @ area_ha
    gains_ha = (later - (unplanned if has_plan else today))[codes] @ area_ha
    last_year = year_text(study.settings.years, study.settings)
    titles = _("Today"), f"{study.name if has_plan else _('No plan')}, {last_year}"
    gain = _("{use}: {area} more than with no plan") if has_plan else _("{use}: {area} more")
    readings = (
        _("Largest: {use}, {area}").format(
            use=shades[areas_ha[0].argmax()].label, area=hectares(areas_ha[0].max())
        ),
        gain.format(use=shades[gains_ha.argmax()].label, area=hectares(gains_ha.max())),
    )
    return Shading(
        _("How the land is used"),
        _(
            "The land use that each class of the cover map is simulated as. Striped land has"
            " several."
        ),
        all_shades,
        [
            Panel(
                titles[side],
                classes[[side]],
                [readings[side]],
                remarks=_remarks(shades, shares[side]),
            )
            for side in range(len(shares))
        ],
        areas_ha=list(areas_ha),
    )
