"""Every sourced figure of the product, gathered from where it is declared."""

import math
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from peatsim.accounts import crop_income, gases, standards
from peatsim.accounts.terms import Sampling, Terms
from peatsim.definitions import factors, land_uses
from peatsim.definitions.plants import PALM_SPREAD
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import T_M3, YEARS, Spec
from peatsim.field import factors as field_factors
from peatsim.formatting import plain
from peatsim.i18n import N_, _
from peatsim.methods import COEFFICIENTS, Method
from peatsim.methods.assumptions import OXIDATION_SHARE
from peatsim.policy import doubts, rules
from peatsim.scenario import Maturity, parameters
from peatsim.simulation.result_words import years_text

STATUS_MEANINGS = {
    Status.PUBLISHED: N_("Read in the publication or its abstract."),
    Status.SECOND_HAND: N_("Taken from a paper or tool that quotes the source."),
    Status.UNCHECKED: N_("Not checked against its source."),
    Status.CALIBRATED: N_("Set by us so that the model meets a published result."),
    Status.ASSUMPTION: N_("Chosen by us where no published figure was at hand."),
}
_UNCERTAINTY, _CREDITS = N_("Uncertainty"), N_("Credits")
# Among the terms, a topic runs from its key to the next one's, in the order of declaration.
_TOPIC_FROM = {
    next(iter(Sampling.model_fields)): _UNCERTAINTY,
    "leakage_pct": _CREDITS,
    "carbon_price_usd_tco2e": N_("Money"),
}


@dataclass(frozen=True)
class Entry:
    """A figure under a topic. If users can change it, it has a ``key`` and a ``spec``."""

    topic: str
    figure: Figure
    key: str = ""
    spec: Spec | None = None


def _entry(topic: str, key: str, default: float, spec: Spec) -> Iterator[Entry]:
    if spec.status and not math.isnan(default):
        figure = Figure(spec.label, default, spec.unit, spec.source, spec.status, spec.interval_95)
        yield Entry(topic, figure, key, spec)


def _coefficients() -> Iterator[Entry]:
    """One that several methods use stands under the first."""
    common = {
        N_("Peat column"): (OXIDATION_SHARE, *parameters.COLUMN),
        N_("Fire"): parameters.WILDFIRE,
        N_("Plants"): (*land_uses.COEFFICIENTS, *parameters.DROWNING),
    }
    own = {method.record.label: COEFFICIENTS[method] for method in Method}
    topics = {one: topic for topic, found in reversed((common | own).items()) for one in found}
    for one in parameters.COEFFICIENTS.values():
        key = one.key if "." in one.key else f"parameters.{one.key}"
        yield from _entry(topics[one], key, one.default, one.spec)


def _terms() -> Iterator[Entry]:
    topic = ""
    for name, spec in Terms.specs().items():
        topic = _TOPIC_FROM.get(name, topic)
        yield from _entry(topic, f"terms.{name}", Terms.model_fields[name].default, spec)


def _spreads() -> Iterator[Figure]:
    """What the ensembles draw from, beside the intervals that other figures carry."""
    for maturity, density, carbon in (
        (Maturity.FIBRIC, N_("Fibric peat: SD of density"), N_("Fibric peat: SD of carbon")),
        (Maturity.HEMIC, N_("Hemic peat: SD of density"), N_("Hemic peat: SD of carbon")),
        (Maturity.SAPRIC, N_("Sapric peat: SD of density"), N_("Sapric peat: SD of carbon")),
    ):
        column, source = factors.TABLE_2[maturity], N_("Agus et al. 2011, Table 2")
        yield Figure(density, column.bulk_density_sd_t_m3, T_M3, source, Status.PUBLISHED)
        yield Figure(carbon, column.carbon_sd_pct, "%", source, Status.PUBLISHED)


@cache
def entries() -> tuple[Entry, ...]:
    """Topic by topic."""
    fixed = {
        **{method.record.label: method.record.figures for method in Method},
        N_("Plants"): land_uses.FIGURES,
        N_("Fixed constants"): factors.FIGURES,
        N_("Other gases"): gases.FIGURES,
        _CREDITS: standards.FIGURES,
        N_("Money"): tuple(crop_income.FIRST_HARVEST.values()),
        N_("Rules"): rules.FIGURES,
        _UNCERTAINTY: (PALM_SPREAD, *_spreads(), *doubts.FIGURES),
        N_("Field data"): field_factors.FIGURES,
    }
    found = [
        *_coefficients(),
        *_terms(),
        *(Entry(topic, figure) for topic, figures in fixed.items() for figure in figures),
    ]
    topics = [entry.topic for entry in found]
    return tuple(sorted(found, key=lambda entry: topics.index(entry.topic)))


def status_counts() -> dict[Status, int]:
    return {status: sum(one.figure.status is status for one in entries()) for status in Status}


def method_doubt(method: Method) -> Status | None:
    """How we have a method's own coefficients, if none was read in the publication."""
    found = {one.spec.status for one in COEFFICIENTS[method] if one is not OXIDATION_SHARE}
    doubts = (one for one in (Status.UNCHECKED, Status.SECOND_HAND) if one in found)
    return None if Status.PUBLISHED in found else next(doubts, None)


def method_name(method: Method) -> str:
    """
    >>> method_name(Method.FRL_2022), method_name(Method.HOOIJER_2010)
    ('Indonesia FRL 2022 (second-hand)', 'Hooijer 2010')
    """
    doubt = method_doubt(method)
    return f"{method.label} ({doubt.label})" if doubt else method.label


def with_unit(value: float, unit: str) -> str:
    """
    >>> with_unit(0.4, T_M3), with_unit(12.0, "%"), with_unit(0.6, "")
    ('0.4 t/m³', '12%', '0.6')
    """
    if (value, unit) == (1, YEARS):
        return years_text(1)
    return f"{plain(value)}{'' if unit in ('', '%') else ' '}{_(unit)}"


def value_text(figure: Figure) -> str:
    """A share has no unit, so its percentage says what it is.

    >>> value_text(Figure("", 0.05, "", "", Status.PUBLISHED))
    '0.05 = 5%'
    """
    text = with_unit(figure.value, figure.unit)
    is_share = not figure.unit and 0 < figure.value < 1
    return f"{text} = {with_unit(100 * figure.value, '%')}" if is_share else text


def _folded(text: str) -> str:
    """Without case, subscripts or accents: "co2" finds "CO₂", and "wosten" finds "Wösten"."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(char for char in letters if not unicodedata.combining(char))


def search(query: str) -> list[Entry]:
    """The entries that hold every word, in English or in the current language."""
    words = _folded(query).split()

    def holds_all(entry: Entry) -> bool:
        figure = entry.figure
        texts = (entry.topic, figure.label, figure.unit, figure.source, figure.status.value)
        text = _folded(" ".join([*texts, *map(_, texts), entry.key, plain(figure.value)]))
        return all(word in text for word in words)

    return list(filter(holds_all, entries()))


def table(chosen: Iterable[Entry]) -> dict[str, list[Any]]:
    """For download, with numbers as numbers."""
    rows = list(chosen)
    intervals = [one.figure.interval_95 or (None, None) for one in rows]
    return {
        _("Topic"): [_(one.topic) for one in rows],
        _("Parameter"): [_(one.figure.label) for one in rows],
        _("Value"): [one.figure.value for one in rows],
        _("Unit"): [_(one.figure.unit) for one in rows],
        _("Low end of the 95% interval"): [low for low, _high in intervals],
        _("High end of the 95% interval"): [high for _low, high in intervals],
        _("Source"): [_(one.figure.source) for one in rows],
        _("Status"): [one.figure.status.label for one in rows],
        _("Key in files"): [one.key for one in rows],
    }
