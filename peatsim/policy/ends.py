"""The ends of each input that an answer rests on. Compare and Landscape both try these.

Each says what its baseline is like in a ``Given``, and knows how to put its land at an ``End``.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias

import numpy as np

from peatsim.accounts.crop_income import HARVESTED
from peatsim.accounts.terms import (
    INCOME_RANGE_USD_HA_YR,
    RESTORATION_RANGE_USD_HA,
    Terms,
    income_key,
)
from peatsim.definitions.arrays import Floats
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.methods import PUBLISHED_METHODS, Method
from peatsim.policy import doubts
from peatsim.policy.doubts import Doubt, Origin
from peatsim.policy.rests_on import Trial, Tried
from peatsim.scenario.timeline import MAX_YEARS, PUBLISHED_FIRE_RATES
from peatsim.simulation.result_words import years_text

# From the baseline's values of one input to those at an end.
Move: TypeAlias = Callable[[Floats], Floats]


class Given(NamedTuple):
    """What decides the ends of a baseline's inputs. One that is None cannot apply.

    Attributes:
        depth_errors_cm: For each depth in use, its standard error, or NaN if that is not known.
        clearing_pct_yr: The slowest clearing, or 0 if forest stands and none is cleared.
        is_dredged: Whether the drains of idle land and forest are.
        years_origin: Whose the years drained are.
        bare_origin: Whose the use of bare ground is, where there is much of it.
    """

    method: Method
    depth_origin: Origin
    depth_errors_cm: Floats
    fire_chances: Floats
    clearing_pct_yr: float | None
    clearing_origin: Origin
    is_dredged: bool | None
    has_thickness_classes: bool
    years_origin: Origin | None
    bare_origin: Origin | None = None


class End(NamedTuple):
    """One end of one input: its words, and the one field that says what moves.

    Attributes:
        depth_sign: -1 or 1, for ``doubts.moved_depth_cm``.
        clearing: It moves the percentage of the land that is cleared a year.
        thickness_sign: -1 for the thin end of each class, and 1 for its thick end.
        rise_share: The share of a planned rise of the water that is reached.
        bare_is_idle: Whether bare ground is idle, or else a plantation between harvests.
    """

    text: str
    depth_sign: int = 0
    method: Method | None = None
    fire: Move | None = None
    clearing: Move | None = None
    is_dredged: bool | None = None
    thickness_sign: int = 0
    years_drained: Move | None = None
    rise_share: float = 1.0
    bare_is_idle: bool | None = None


def _set_to(value: float) -> Move:
    return lambda values: np.full_like(values, value)


def _halved(values: Floats) -> Floats:
    return values / doubts.FACTOR.value


def _doubled(most: float) -> Move:
    return lambda values: np.minimum(values * doubts.FACTOR.value, most)


def _depth_ends(errors_cm: Floats) -> Iterator[End]:
    known_cm = np.unique(errors_cm[~np.isnan(errors_cm)].round(1))
    step = f"{plain(doubts.DEPTH_SCATTER.value)} cm"
    if len(known_cm) and np.isnan(errors_cm).any():
        step = _("{step} or 1 standard error").format(step=step)
    elif len(known_cm):
        step = f"{plain(known_cm[0])} cm" if len(known_cm) == 1 else _("1 standard error")
    yield End(_("{step} shallower").format(step=step), depth_sign=-1)
    yield End(_("{step} deeper").format(step=step), depth_sign=1)


def _fire_ends(chances: Floats) -> tuple[Origin, Iterable[End]]:
    """From none to the highest published rate, or around chances that are the user's own."""
    if not np.isin(chances, [0, *(rate.probability_per_yr for rate in PUBLISHED_FIRE_RATES)]).all():
        return Origin.OWN, [
            End(_("half as often"), fire=_halved),
            End(_("twice as often"), fire=_doubled(1)),
        ]
    most = min(PUBLISHED_FIRE_RATES, key=lambda rate: rate.return_years)
    often = _("once in {period}").format(period=years_text(most.return_years))
    return Origin.ASSUMED, [
        End(_("never"), fire=_set_to(0)),
        End(often, fire=_set_to(most.probability_per_yr)),
    ]


def _clearing_ends(pct_yr: float, origin: Origin) -> tuple[Origin, Iterable[End]]:
    if pct_yr == 0:
        some = _("{rate}% of the forest a year").format(rate=plain(doubts.TRIED_LOSS.value))
        moves = {_("no clearing"): _set_to(0), some: _set_to(doubts.TRIED_LOSS.value)}
    elif pct_yr == 100:
        slowly = _("over {period}").format(period=years_text(int(doubts.SLOW_CLEARING.value)))
        moves = {_("all at once"): _set_to(100), slowly: _set_to(100 / doubts.SLOW_CLEARING.value)}
    else:
        moves = {_("half as fast"): _halved, _("twice as fast"): _doubled(100)}
    ends = [End(text, clearing=move) for text, move in moves.items()]
    return origin if 0 < pct_yr < 100 else Origin.ASSUMED, ends


def _years_drained_ends(origin: Origin) -> Iterator[End]:
    if origin is Origin.ASSUMED:
        for years in (doubts.FEWEST_YEARS.value, doubts.MOST_YEARS.value):
            yield End(years_text(int(years)), years_drained=_set_to(years))
    else:
        yield End(_("half as long"), years_drained=lambda years: np.ceil(_halved(years)))
        yield End(_("twice as long"), years_drained=_doubled(MAX_YEARS))


def _ends(given: Given) -> Iterator[tuple[Doubt, Origin, Iterable[End]]]:
    yield Doubt.DRAINAGE_DEPTH, given.depth_origin, _depth_ends(given.depth_errors_cm)
    methods = [End(method.label, method=method) for method in PUBLISHED_METHODS]
    yield Doubt.METHOD, Origin.of([given.method is not Method.MEASURED]), methods
    yield Doubt.FIRE, *_fire_ends(given.fire_chances)
    if given.clearing_pct_yr is not None:
        yield Doubt.CLEARING_RATE, *_clearing_ends(given.clearing_pct_yr, given.clearing_origin)
    if given.is_dredged is not None:
        ends = End(_("maintained"), is_dredged=True), End(_("left to silt up"), is_dredged=False)
        yield Doubt.DRAINS_MAINTAINED, Origin.of([given.is_dredged]), ends
    if given.bare_origin:
        ends = End(_("idle"), bare_is_idle=True), End(_("between harvests"), bare_is_idle=False)
        yield Doubt.BARE_GROUND, given.bare_origin, ends
    if given.has_thickness_classes:
        ends = End(_("its thin end"), thickness_sign=-1), End(_("its thick end"), thickness_sign=1)
        yield Doubt.THICKNESS_CLASS, Origin.ASSUMED, ends
    if given.years_origin and given.method.record.answers_to_years_drained:
        yield Doubt.YEARS_DRAINED, given.years_origin, _years_drained_ends(given.years_origin)
    ends = End(_("as planned")), End(_("half as far"), rise_share=doubts.RISE_REACHED.value)
    yield Doubt.REWETTING_REACHED, Origin.ASSUMED, ends


def ends_of(given: Given) -> list[End]:
    """Those of every input that can apply."""
    return [end for _doubt, _origin, ends in _ends(given) for end in ends]


def tried_at_ends(
    given: Given, values_at: Callable[[list[End]], Iterable[Sequence[float]]]
) -> dict[Doubt, Tried]:
    """Each input that can apply, tried at its ends.

    ``values_at`` takes all of ``ends_of`` at once, so that it can run them together. For each, it
    gives every plan's value.
    """
    found = [(doubt, origin, list(ends)) for doubt, origin, ends in _ends(given)]
    values = iter(values_at(ends_of(given)))
    return {
        doubt: Tried(origin, [Trial(end.text, next(values)) for end in ends])
        for doubt, origin, ends in found
    }


class MoneyEnd(NamedTuple):
    """The terms with one cost or income at one of its ends."""

    doubt: Doubt
    origin: Origin
    text: str
    terms: Terms


_INCOMES = ("crop_income_usd_ha_yr", "wet_crop_income_usd_ha_yr", *map(income_key, HARVESTED))
# The terms that move together, and the published range around the usual value of the first.
_MONEY: dict[Doubt, tuple[Sequence[str], tuple[float, float] | None]] = {
    Doubt.RESTORATION_COST: (["restoration_usd_ha"], RESTORATION_RANGE_USD_HA),
    Doubt.CROP_INCOME: (_INCOMES, INCOME_RANGE_USD_HA_YR),
    Doubt.CROP_YIELD: (["project_yield_pct"], (doubts.LOWER_YIELD.value, 100)),
    Doubt.RUNNING_COST: (["running_usd_ha_yr"], None),
    Doubt.DISCOUNT_RATE: (["discount_rate_pct"], None),
}


def money_ends(terms: Terms) -> Iterator[MoneyEnd]:
    """Our own value goes to the ends of its range, if it has one. Others halve and double."""
    for doubt, (keys, ends) in _MONEY.items():
        given = {key: value for key in keys if (value := getattr(terms, key)) is not None}
        is_ours, spec = (
            all(value == getattr(Terms(), key) for key, value in given.items()),
            Terms.specs()[keys[0]],
        )
        factors = [1 / doubts.FACTOR.value, doubts.FACTOR.value]
        if ends and (is_ours or doubt is Doubt.CROP_YIELD) and given[keys[0]]:
            factors = [end / given[keys[0]] for end in ends]
        for factor in factors:
            moved = {key: min(value * factor, spec.high) for key, value in given.items()}
            text = f"{plain(round(moved[keys[0]], 2))} {_(spec.unit)}".replace(" %", "%")
            yield MoneyEnd(doubt, Origin.of([is_ours]), text, terms.changed(moved))


def tried_at_money_ends(terms: Terms, price_under: Callable[[Terms], float]) -> dict[Doubt, Tried]:
    """Each cost and income, tried at its ends for one plan's break-even price."""
    return {
        doubt: Tried(origin, [Trial(end.text, [price_under(end.terms)]) for end in ends])
        for (doubt, origin), ends in groupby(money_ends(terms), lambda end: (end.doubt, end.origin))
    }
