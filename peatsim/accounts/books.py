"""One side's yearly accounts, per hectare. Arrays are (year, scenario), from year 1."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from peatsim.accounts.gases import LINE_GASES, gases_t_ha, in_tco2e
from peatsim.accounts.presumptions import PRESUMPTIONS, Presumption
from peatsim.accounts.standards import STOCK_YEAR
from peatsim.accounts.terms import Terms
from peatsim.definitions.arrays import Columns, Floats, Integers, ratio
from peatsim.definitions.factors import CO2_PER_C
from peatsim.model.engine import run
from peatsim.model.ledger import TERM_SIGNS, Ledger, signed
from peatsim.model.members import Members
from peatsim.model.scenario_arrays import ScenarioArrays
from peatsim.model.schedule import scheduled

# Eq. 10's terms with their signs, then the other gases.
LINES = (*TERM_SIGNS, *LINE_GASES)


class Pools(NamedTuple):
    """Emissions in t CO2e, by how the crediting rules treat them. The first three are the whole."""

    plants: Floats
    soil_carbon: Floats
    soil_gases: Floats
    oxidation: Floats
    # Of the fires that are not lit to clear or replant.
    fire_carbon: Floats
    fire_gases: Floats
    n2o: Floats


class Added(NamedTuple):
    """What one of Verra's presumptions adds to the emissions as they were stated."""

    # (pool, year, column)
    pools: Floats
    # (line, column): each of ``LINES``, over the period.
    lines_tco2e: Floats


@dataclass(frozen=True, eq=False)
class Books:
    """The baselines, or the projects, of some sites.

    Attributes:
        start: How each scenario starts, as in ``ScenarioArrays``.
        members: What the engine ran for the period: a member for each block of each scenario.
        ledger: Of those members, for the period.
        lines_tco2e: Eq. 10's four terms with their signs, then the other gases.
        presumed: For each of ``PRESUMPTIONS`` that holds, by its key.
        peat_in_year_100_tco2: (scenario,), as is the stock at the start, whatever the period.
    """

    start: Columns
    members: Members
    ledger: Ledger
    lines_tco2e: dict[str, Floats]
    pools: Pools
    presumed: dict[str, Added]
    peat_at_start_tco2: Floats
    peat_in_year_100_tco2: Floats

    @cached_property
    def reached_share(self) -> Floats:
        """The share of the area whose turn to be converted has come."""
        reached = np.arange(self.members.years)[:, None] >= self.members.waiting_years
        return self.members.by_scenario(np.broadcast_to(reached, self.ledger.vigour[1:].shape))


def _pools(lines: dict[str, Floats], ledger: Ledger) -> Pools:
    # Eq. 10 counts new peat with the plants, but it is soil carbon.
    new_peat_tco2 = CO2_PER_C * ledger.accumulated_tc_ha[1:]
    burnt_tco2 = lines["e_bb"] + lines["fire_carbon"]
    unplanned = 1 - ratio(ledger.burnt_to_plant_tc_ha, ledger.burnt_tc_ha)[1:]
    return Pools(
        plants=lines["e_a"] + lines["s_a"] + new_peat_tco2,
        soil_carbon=burnt_tco2 + lines["e_bo"] + lines["doc"] - new_peat_tco2,
        soil_gases=np.sum([lines[line] for line, gas in LINE_GASES.items() if gas != "co2"], 0),
        oxidation=lines["e_bo"],
        fire_carbon=burnt_tco2 * unplanned,
        fire_gases=lines["ch4_fire"] * unplanned,
        n2o=lines["n2o"],
    )


def lines_tco2e_ha(members: Members, ledger: Ledger, terms: Terms) -> dict[str, Floats]:
    """(year, member) from year 1: Eq. 10's terms with their signs, then the other gases."""
    lines = {term: values[1:] for term, values in signed(ledger.terms_tco2_ha).items()}
    return lines | in_tco2e(gases_t_ha(members, ledger), terms.gwp)


class Run(NamedTuple):
    """What the engine gave, with a column for each member. Several sides' books can share one.

    Attributes:
        whole: The ledger, to year 100 at least. The other fields cover the period.
        pools: (pool, year, member). The rest is as in ``Books``.
    """

    whole: Ledger
    lines_tco2e: dict[str, Floats]
    pools: Floats
    presumed: dict[str, Added]


def period_totals(lines: dict[str, Floats]) -> Floats:
    """(line, column): each of ``LINES``, added up over its years."""
    return np.array([lines[line].sum(axis=0) for line in LINES])


def _added_by(presumption: Presumption, members: Members, stated: Run, terms: Terms) -> Added:
    """For each member. Only those that the presumption changes are run."""
    totals = period_totals(stated.lines_tco2e)
    added = Added(np.zeros_like(stated.pools), np.zeros_like(totals))
    if len(which := presumption.changed(members)):
        ledger = run(some := presumption.applied(members.take(which)))
        lines = lines_tco2e_ha(some, ledger, terms)
        added.pools[..., which] = _pools(lines, ledger) - stated.pools[..., which]
        added.lines_tco2e[:, which] = period_totals(lines) - totals[:, which]
    return added


def run_for_books(arrays: ScenarioArrays, terms: Terms) -> Run:
    """Run the scenarios as stated and as presumed. Credits look to year 100 whatever the period."""
    whole = run(scheduled(replace(arrays, years=max(arrays.years, STOCK_YEAR))))
    members, ledger = scheduled(arrays), whole.part(arrays.years)
    lines = lines_tco2e_ha(members, ledger, terms)
    done = Run(whole, lines, np.array(_pools(lines, ledger)), {})
    for key, presumption in PRESUMPTIONS.items():
        if presumption.holds(terms):
            done.presumed[key] = _added_by(presumption, members, done, terms)
    return done


def books_from(start: Columns, members: Members, done: Run, columns: Integers) -> Books:
    """The accounts of these members. ``columns`` has each one's column in the run that is done."""

    def by_scenario(values: Floats) -> Floats:
        return members.by_scenario(values[..., columns])

    return Books(
        start,
        members,
        done.whole.part(members.years, columns),
        {line: by_scenario(values) for line, values in done.lines_tco2e.items()},
        Pools(*by_scenario(done.pools)),
        {key: Added(*map(by_scenario, added)) for key, added in done.presumed.items()},
        CO2_PER_C * by_scenario(done.whole.peat_carbon_tc_ha[0]),
        CO2_PER_C * by_scenario(done.whole.peat_carbon_tc_ha[STOCK_YEAR]),
    )


def books_of(arrays: ScenarioArrays, terms: Terms) -> Books:
    """Run the scenarios, and keep their accounts."""
    members = scheduled(arrays)
    return books_from(arrays.start, members, run_for_books(arrays, terms), np.arange(members.count))
