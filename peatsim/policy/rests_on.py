"""What an answer rests on: the avoided CO2 at the ends of each input, ranked, and what it means."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

from peatsim.accounts.terms import Terms
from peatsim.formatting import tonnes, tonnes_scale, usd
from peatsim.i18n import N_, _
from peatsim.policy.doubts import ADVICE, OF_MONEY, Doubt, Origin

TITLE = N_("What it rests on")
# Of the largest total. A smaller difference is too slight to show, or to overturn a ranking.
_NEGLIGIBLE_SHARE = 1e-6


class Trial(NamedTuple):
    """One end of an input in words, and each plan's value there."""

    end: str
    values: Sequence[float]


class Tried(NamedTuple):
    origin: Origin
    trials: Sequence[Trial]


class Row(NamedTuple):
    """One input, for one plan. If it does not ``apply``, both ends are the estimate."""

    doubt: Doubt
    origin: Origin
    low: float
    high: float
    low_end: str
    high_end: str
    applies: bool


@dataclass(frozen=True)
class RestsOn:
    """Plans, or alternatives, at each end of each input. Its words are in one language.

    Attributes:
        estimates: The t CO2 that each plan avoids, in the order of ``names``.
        tried: It lacks the inputs that cannot apply.
        shown: The place of the plan that ``rows`` are about.
        note: What to know about how it was worked out, or "".
        unlawful: The places of the plans that break a law, and so are never the best.
    """

    names: Sequence[str]
    estimates: Sequence[float]
    tried: Mapping[Doubt, Tried]
    shown: int = 0
    note: str = ""
    unlawful: Collection[int] = ()

    doubts: ClassVar[Sequence[Doubt]] = [doubt for doubt in Doubt if doubt not in OF_MONEY]
    quantity: ClassVar[str] = N_("Avoided CO₂")
    unit: ClassVar[str] = "t"
    chart_title: ClassVar[str] = N_("How far each input moves the avoided CO₂")
    claim: ClassVar[str] = N_("“{name}” avoids {amount} CO₂.")

    def text(self, value: float) -> str:
        """A value as people read it."""
        return tonnes(value)

    def scale(self, largest: float) -> tuple[float, str]:
        """What to divide the values of an axis by, and their unit then."""
        return tonnes_scale(largest)

    def _advisable(self, values: Sequence[float]) -> list[float]:
        return [value * (place not in self.unlawful) for place, value in enumerate(values)]

    @property
    def estimate(self) -> float:
        return self.estimates[self.shown]

    @cached_property
    def _slight(self) -> float:
        tried = (t for one in self.tried.values() for end in one.trials for t in end.values)
        return _NEGLIGIBLE_SHARE * max(
            map(abs, filter(math.isfinite, [1, *self.estimates, *tried]))
        )

    def _row(self, doubt: Doubt) -> Row:
        origin, trials = self.tried.get(doubt, (Origin.ASSUMED, ()))
        estimate = self.estimate
        ends = sorted(trials, key=lambda trial: trial.values[self.shown])
        totals = [float(trial.values[self.shown]) for trial in ends]
        if all(abs(total - estimate) <= self._slight for total in totals):
            return Row(doubt, origin, estimate, estimate, "", "", False)
        return Row(doubt, origin, totals[0], totals[-1], ends[0].end, ends[-1].end, True)

    def span(self, row: Row) -> tuple[float, float]:
        """It takes in the estimate, which now and then lies beyond both ends."""
        return min(row.low, self.estimate), max(row.high, self.estimate)

    @cached_property
    def rows(self) -> list[Row]:
        """Every input, from the one that moves the answer most."""
        spans = {row: self.span(row) for row in map(self._row, self.doubts)}
        return sorted(spans, key=lambda row: spans[row][0] - spans[row][1])

    @property
    def applying(self) -> list[Row]:
        return [row for row in self.rows if row.applies]

    @property
    def document(self) -> list[dict[str, Any]]:
        """The JSON of ``rests_on``."""
        return [
            {
                "input": row.doubt.value,
                "low_tco2": row.low,
                "high_tco2": row.high,
                "low_end": row.low_end,
                "high_end": row.high_end,
                "label": row.doubt.label,
                "origin": row.origin.value,
                "applies": row.applies,
            }
            for row in self.rows
        ]

    def _upsets(self, best: int) -> Iterator[tuple[int | None, str]]:
        """Each end at which another plan leads, or None does because nothing is avoided."""
        for doubt in (row.doubt for row in self.rows if row.doubt in self.tried):
            ends: dict[int | None, list[str]] = {}
            for end, values in self.tried[doubt].trials:
                totals = self._advisable(values)
                if max(totals) <= self._slight:
                    ends.setdefault(None, []).append(end)
                elif max(totals) > totals[best] + self._slight:
                    ends.setdefault(list(totals).index(max(totals)), []).append(end)
            label = doubt.label[0].lower() + doubt.label[1:]
            yield from ((rival, f"{label}: {', '.join(own)}") for rival, own in ends.items())

    @property
    def verdict(self) -> str:
        """One sentence: whether the plan that avoids most does so at every end."""
        totals = self._advisable(self.estimates)
        if (most_tco2 := max(totals)) <= self._slight:
            if self.unlawful:
                return _("No lawful plan avoids any emission.")
            return _("Nothing is avoided as things stand, so no choice is the best.")
        best, causes = totals.index(most_tco2), dict[int | None, list[str]]()
        for rival, cause in self._upsets(best):
            causes.setdefault(rival, []).append(cause)
        upsets = [
            (
                _("nothing is avoided ({causes})")
                if rival is None
                else _("“{name}” avoids more ({causes})")
            ).format(name=self.names[rival or 0], causes="; ".join(own))
            for rival, own in causes.items()
        ]
        if len(self.names) == 1:
            stays = _("“{name}” stays better than the baseline at both ends of every input.")
            falls = _("“{name}” is not always better than the baseline: {upsets}.")
        else:
            stays = _("“{name}” stays the best at both ends of every input.")
            falls = _("“{name}” does not stay the best: {upsets}.")
        return (falls if upsets else stays).format(name=self.names[best], upsets="; ".join(upsets))

    @property
    def to_measure(self) -> list[tuple[str, str | None]]:
        """Advice on the largest assumption, with its view of Field data or None.

        If Field data cannot help with that one, the largest with which it can help follows.
        """
        rows = [row for row in self.applying if row.origin is not Origin.OWN]
        leads = [
            _("The largest assumption is “{input}”."),
            _("In the field, start with “{input}”."),
        ]
        chosen = [*rows[:1], *[row for row in rows if ADVICE[row.doubt].field_view][:1]]
        return [
            (
                f"{lead.format(input=row.doubt.label)} {_(ADVICE[row.doubt].text)}",
                ADVICE[row.doubt].field_view,
            )
            for lead, row in zip(leads, dict.fromkeys(chosen), strict=False)
        ]

    @property
    def small_print(self) -> str:
        """How to read the chart, and which inputs are not in it."""
        said = [_("One input moves at a time. These doubts are not added to the 90% range.")]
        if idle := [row.doubt.label for row in self.rows if not row.applies]:
            said.append(_("No bearing here: {inputs}.").format(inputs="; ".join(idle).lower()))
        return " ".join([*said, self.note]).strip()


@dataclass(frozen=True)
class PriceRestsOn(RestsOn):
    """The same for one plan's break-even price, which is infinite where there are no credits."""

    terms: Terms = Terms()  # noqa: RUF009

    doubts = tuple(Doubt)
    quantity = N_("Break-even price")
    unit = "USD"
    chart_title = N_("How far each input moves the break-even price")
    claim = N_("“{name}” breaks even at {amount} a credit.")

    def text(self, value: float) -> str:
        return usd(value) if math.isfinite(value) else _("No credits")

    def scale(self, largest: float) -> tuple[float, str]:
        return 1, self.unit

    @property
    def verdict(self) -> str:
        """One sentence: which inputs can take the break-even price across the carbon price."""
        if math.isinf(self.estimate):
            return _("No. There are no credits to sell, at any price.")
        price = self.terms.carbon_price_usd_tco2e
        pays = self.estimate <= price
        turning = [
            f"{row.doubt.label.lower()} ({row.high_end if pays else row.low_end})"
            for row in self.applying
            if (row.high > price if pays else row.low <= price)
        ]
        if not turning:
            wording = (
                _("At {price} a credit it pays, at both ends of every input.")
                if pays
                else _("At {price} a credit it does not pay, at either end of any input.")
            )
        else:
            wording = (
                _("At {price} a credit it pays, but not with: {inputs}.")
                if pays
                else _("At {price} a credit it does not pay, but would with: {inputs}.")
            )
        return wording.format(price=usd(price), inputs="; ".join(turning))

    @property
    def small_print(self) -> str:
        return f"{super().small_print} {_('The deduction for uncertainty is held as it is.')}"
