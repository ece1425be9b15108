"""What every report says about itself: its inputs, limits and sources, and how to reproduce it."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import pandas as pd

from peatsim.accounts.terms import Terms
from peatsim.charts.figure_table import figure_table
from peatsim.errors import InputError
from peatsim.i18n import N_, _, current_language
from peatsim.land.maps.strata_map import MAP_SCOPE
from peatsim.plans.settings import Settings
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison
from peatsim.report import inputs
from peatsim.report.blocks import Block, Heading, Points
from peatsim.scenario import Scenario, files, links

_MOST_NOTES = 20
# Titles stay in the language in which they were published.
_SOURCES = (
    "Agus F, Hairiah K, Mulyani A. 2011. Measuring carbon stock in peat soils: practical"
    " guidelines. Bogor: World Agroforestry Centre.",
    "Hooijer A et al. 2010. Current and future CO₂ emissions from drained peatlands in Southeast"
    " Asia. Biogeosciences 7: 1505–1514.",
    "Hooijer A et al. 2012. Subsidence and carbon loss in drained tropical peatlands."
    " Biogeosciences 9: 1053–1071.",
    "Wösten JHM, Ismail AB, van Wijk ALM. 1997. Peat subsidence and its practical implications: a"
    " case study in Malaysia. Geoderma 78: 25–36.",
    N_("IPCC 2013 Wetlands Supplement, for Tier 1 factors (second-hand)."),
    N_("Indonesia's 2022 forest reference level, for national factors (second-hand)."),
    N_("Plant stocks: Agus et al. 2013. The share that burns: after IPCC 2006 (second-hand)."),
    N_("Rules: Indonesia's PP 57/2016 (its 3 m rule is unchecked), and RSPO's procedure."),
)


def as_comparison(subject: Scenario | Comparison) -> Comparison:
    """One scenario is a comparison with no alternatives."""
    return subject if isinstance(subject, Comparison) else Comparison(subject)


def title(comparison: Comparison) -> str:
    baseline, *others = comparison.names
    if len(others) == 1:
        return _("“{name}” against “{baseline}”").format(name=others[0], baseline=baseline)
    return _("Alternatives to “{baseline}”").format(baseline=baseline) if others else baseline


def limits(comparison: Comparison) -> list[str]:
    """What the model of one site takes for granted."""
    methods = dict.fromkeys(scenario.method for scenario in comparison.scenarios)
    gases = _("Eq. 10 counts CO₂ only. Credits add the other gases, by IPCC 2013 Tier 1 and {gwp}.")
    return [
        *(f"{method.label}. {_(method.record.summary)}" for method in methods),
        gases.format(gwp=comparison.terms.gwp.label),
        _("The whole area has one peat profile. A conversion over years is run block by block."),
        _("A crop counts at its average stock. Fire burns a share of the plants, which grow back."),
        _("We assume that a drained crop fails as the water rises, and that floods stop growth."),
    ]


def sources(terms: Terms) -> list[str]:
    """The publications, the factors and the rules."""
    return [*map(_, _SOURCES), _("Credit rules: Verra {rules}.").format(rules=terms.rules.label)]


def _closing(notes: Sequence[str], changed: Sequence[str], terms: Terms) -> Iterator[Block]:
    own = _("Set by the user: {values}.").format(values="; ".join(changed))
    rest = _("The workbook has every figure unrounded, every note and each coefficient's source.")
    yield Heading(_("Notes"))
    yield Points([*list(dict.fromkeys(notes))[:_MOST_NOTES], *[own] * bool(changed), rest])
    yield Heading(_("Sources"))
    yield Points(sources(terms))


def back_matter(comparison: Comparison) -> Iterator[Block]:
    """The inputs of each scenario, the model's limits and the sources."""
    rows = inputs.input_rows(comparison.scenarios)
    texts = [[label, *map(inputs.text_of, values)] for label, values in rows.items()]
    yield Heading(_("Inputs"))
    yield figure_table(pd.DataFrame(texts, columns=["", *comparison.names]))
    changed = inputs.changed_coefficients(comparison)
    yield from _closing(limits(comparison), changed, comparison.terms)


def study_back_matter(settings: Settings, notes: Sequence[str]) -> Iterator[Block]:
    """The first of a study's ``notes``, the settings that were changed, and the sources."""
    scope = _("The tonnes are CO₂ alone, but credits count all gases."), _(MAP_SCOPE)
    return _closing([*scope, *notes], inputs.changed_settings(settings), settings.terms)


class Reproduction(NamedTuple):
    """``link`` is None if the inputs are too many for one."""

    link: str | None
    advice: str
    file_name: str
    toml: str


def reproduction(subject: Scenario | Comparison, address: str) -> Reproduction:
    """The inputs as a file, and as a link to the dashboard at ``address``."""
    if isinstance(subject, Scenario):
        page, file_name, toml = _("Explore"), "scenario.toml", files.to_toml(subject)
        to_link = partial(links.to_link, subject)
    else:
        page, file_name, toml = _("Compare"), "comparison.toml", saving.to_toml(subject)
        to_link = partial(saving.to_link, subject)
    try:
        link = to_link(address, current_language())
    except InputError:
        advice = _("The inputs are too many for a link. The HTML brief holds them as a file.")
        return Reproduction(None, advice, file_name, toml)
    advice = _(
        "This link holds every input. Start peatsim and follow it. If peatsim runs at another"
        " address, paste the link under “Open” on the {page} page."
    )
    return Reproduction(link, advice.format(page=page), file_name, toml)
