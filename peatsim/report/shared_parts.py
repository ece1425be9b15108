"""What the brief of a comparison and the brief of a study say alike."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date

from peatsim.accounts.terms import Terms
from peatsim.charts.rests_on import rests_on_chart
from peatsim.definitions.arrays import Floats
from peatsim.formatting import plain
from peatsim.i18n import _
from peatsim.plans.answer_words import milestones
from peatsim.policy.doubts import ADVICE, Doubt
from peatsim.policy.rests_on import TITLE, RestsOn
from peatsim.report.blocks import Block, Heading, Headline, Paragraph


def headline(readings: Mapping[str, str], undated_tco2: Floats | None) -> Iterator[Block]:
    """The readings, with what is avoided by 2030 and 2050 if the work begins this year.

    ``undated_tco2`` is what is avoided in each year, or None if the readings need no such figures.
    """
    (answer, *others), this_year = readings.items(), date.today().year
    so_far = {} if undated_tco2 is None else milestones(undated_tco2, this_year)
    yield Headline(dict([answer, *so_far.items(), *others]))
    if so_far:
        yield Paragraph(_("Year 1 is taken to be {year}.").format(year=this_year), quiet=True)


def doing_heading(is_advisable: bool) -> Heading:
    """What breaks a rule or avoids nothing is described, but never advised."""
    return Heading(_("What to do") if is_advisable else _("What it would do (not advised)"))


def largest_doubt(found: RestsOn, method_spread: str) -> str:
    """The input that moves the answer most, and how to settle it. Empty if none moves it.

    The sentence on the ``method_spread`` follows, unless the method is that input.
    """
    if not (row := next(iter(found.applying), None)):
        return ""
    wording = _("{input}. What is avoided runs from {low} ({low_end}) to {high} ({high_end}).")
    ends = row._asdict() | {"low": found.text(row.low), "high": found.text(row.high)}
    said = wording.format(input=row.doubt.label, **ends), _(ADVICE[row.doubt].text)
    return " ".join(said if row.doubt is Doubt.METHOD else (*said, method_spread))


def rests_on_blocks(found: RestsOn) -> Iterator[Block]:
    """The other doubts, for a later page. There are none with no plan."""
    if found.applying:
        yield Heading(_(TITLE))
        yield Paragraph(found.verdict)
        yield replace(rests_on_chart(found), meaning=found.small_print)


def money_terms(terms: Terms) -> str:
    """The two figures on which every cost rests."""
    wording = _("Restoration costs {cost} USD a hectare, and money is discounted at {rate}%.")
    return wording.format(cost=plain(terms.restoration_usd_ha), rate=plain(terms.discount_rate_pct))
