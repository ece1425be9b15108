"""Maps of what takes only a share of some land: the measures of a plan, and the uses of the land.

A share does not say which cells to take, so two that share land are drawn as stripes.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from peatsim.charts.base import MEASURE_COLOURS, MUTED_COLOUR
from peatsim.charts.maps.shading import SAND, Panel, Shade, Shading
from peatsim.definitions.arrays import LAND_USES, Floats, Integers, ratio
from peatsim.formatting import percent
from peatsim.i18n import _
from peatsim.plans.answer_words import answer_sentence
from peatsim.plans.plan_words import hectares, measure_sentence, year_text
from peatsim.plans.ready import Lever, lever_of
from peatsim.plans.rows import distinct, summed
from peatsim.plans.study import Study

# A smaller share gets no colour.
_LEAST_SHARE = 0.005
_STRIPE_SCALE = 2.5
# A measure's colour pales in so many steps with its share, to this part of its strength.
_TINTS, _PALEST = 4, 0.4
LEVER_COLOURS = dict(zip(Lever, MEASURE_COLOURS, strict=False))


def _tint(colour: str, strength: float) -> str:
    """
    >>> _tint("#000000", 0.5), _tint("#0072B2", 1)
    ('#808080', '#0072B2')
    """
    channels = (round(255 - strength * (255 - channel)) for channel in bytes.fromhex(colour[1:]))
    return "#" + bytes(channels).hex().upper()


def _striped(shades: Sequence[Shade], shares: Floats, tints: int = 1) -> tuple[list[Shade], Any]:
    """The shades and their mixtures, and that of each piece. ``shares`` is (panel, shade, piece).

    The largest two shares give the colours, each in one of so many ``tints``.
    """
    shares = np.pad(shares, ((0, 0), (0, 1), (0, 0)))
    top = np.argsort(-shares, axis=1, kind="stable")[:, :2]
    held = np.take_along_axis(shares, top, axis=1)
    codes = top * tints + np.ceil(held.round(3) * tints).clip(1, tints).astype(int) - 1
    codes = np.where(held >= _LEAST_SHARE, codes, codes[:, :1])
    firsts, pair = distinct(both := codes.swapaxes(0, 1).reshape(2, -1))
    strengths = np.linspace(1, _PALEST, tints)[::-1]

    def mixed(first: int, second: int) -> Shade:
        one, other = (
            _tint(shades[at // tints].colour, strengths[at % tints]) for at in (first, second)
        )
        return Shade("", one, shades[first // tints].stripe if first == second else other)

    return [*shades, *map(mixed, *both[:, firsts])], len(shades) + pair.reshape(len(shares), -1)


def _remarks(shades: Sequence[Shade], shares: Floats) -> list[str]:
    """For each piece of land, its shares in words. ``shares`` is (shade, piece)."""
    firsts, kind = distinct(shares := shares.round(3))
    texts = [
        "; ".join(
            f"{shade.label} ({percent(share)})"
            for shade, share in zip(shades, own, strict=True)
            if share >= _LEAST_SHARE
        )
        for own in shares.T[firsts].tolist()
    ]
    return [texts[at] for at in kind.tolist()]


def _measure_shades(study: Study) -> tuple[list[Shade], Integers, list[str]]:
    """The shades, each measure's place among them, and a sentence for each that is no lever."""
    measures, work = study.answer.outcome.plan.measures, study.settings.work
    levers = [lever_of(measure, work) for measure in measures]
    spare = (colour for colour in MEASURE_COLOURS if colour not in map(LEVER_COLOURS.get, levers))  # type: ignore[arg-type]
    own, said = [], []
    for number, (measure, lever) in enumerate(zip(measures, levers, strict=True), 1):
        if lever:
            own.append(Shade(lever.label, LEVER_COLOURS[lever]))
        elif colour := next(spare, None):
            own.append(Shade(_("Measure {number}").format(number=number), colour))
            said.append(f"{own[-1].label}: {measure_sentence(measure, study.settings)}")
        else:
            own.append(Shade(_("Later measures"), MUTED_COLOUR))
    shades = list(dict.fromkeys(own))
    return shades, np.array(list(map(shades.index, own)), int), said


def where_measures_act(study: Study) -> Shading:
    """By parcel, under the chosen plan as far as the budget goes. Land may be under several."""
    outcome, area_ha = study.answer.outcome, study.simulation.parcels.area_ha
    shades, shade, sentences = _measure_shades(study)
    transfers, count = outcome.allocation.transfers, len(area_ha)
    cells = shade[transfers.measure] * count + transfers.parcel
    shares = ratio(
        summed(cells, outcome.changed_ha, len(shades) * count).reshape(-1, count), area_ha
    )
    acting = np.flatnonzero(shares.any(axis=1))
    shades = [*(shades[at] for at in acting), Shade(_("Left as it is"), SAND)]
    shares = np.vstack([shares[acting], (shares < _LEAST_SHARE).all(axis=0)])
    all_shades, classes = _striped(shades, shares[None], _TINTS)
    key = _("Paler is a smaller share. Stripes are two measures.")
    return Shading(
        _("Where each measure acts"),
        " ".join([answer_sentence(study), *sentences]),
        all_shades,
        [
            Panel(
                _("{area} changed").format(area=hectares(outcome.totals["planned_ha"])),
                classes,
                [key],
                remarks=_remarks(shades, shares),
            )
        ],
        stripe_scale=_STRIPE_SCALE,
        is_by_parcel=True,
    )


def how_land_is_used(study: Study) -> Shading:
    """Today, and at the end of the period under the chosen plan."""
    simulation, settings = study.simulation, study.settings
    today = simulation.sites.today.land_use == np.arange(len(LAND_USES))[:, None]
    shares = np.array([today, study.answer.outcome.future.land_use_share.round(9)])
    codes = np.flatnonzero(shares.any(axis=(0, 2)))
    shades = [Shade(LAND_USES[code].label, *LAND_USES[code].row.map_colours) for code in codes]
    all_shades, classes = _striped(shades, shares := shares[:, codes])
    today_ha, later_ha = shares @ simulation.area_ha
    largest, grown = today_ha.argmax(), (later_ha - today_ha).argmax()
    titles = _("Today"), f"{study.name}, {year_text(settings.years, settings)}"
    readings = (
        _("Largest: {use}, {area}").format(
            use=shades[largest].label, area=hectares(today_ha.max())
        ),
        _("{use}: {area} more").format(
            use=shades[grown].label, area=hectares(round((later_ha - today_ha).max(), 3))
        ),
    )
    panels = [
        Panel(titles[side], classes[[side]], [readings[side]], remarks=_remarks(shades, own))
        for side, own in enumerate(shares)
    ]
    return Shading(
        _("How the land is used"), _("Striped land has several uses."), all_shades, panels
    )
