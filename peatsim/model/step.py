"""One year: fire, consolidation, oxidation, compaction, accumulation."""

from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import ZERO, Flags, Floats, among, ratio, years_with_any
from peatsim.definitions.land_uses import FORESTS
from peatsim.methods import COEFFICIENTS
from peatsim.methods.record import Conditions, Site
from peatsim.model import column as peat
from peatsim.model import fire
from peatsim.model.column import CARBON, MASS, THICKNESS
from peatsim.model.drainage import new_consolidation_cm, pulses_of
from peatsim.model.members import Members


class State(NamedTuple):
    column: Floats
    totals: Floats
    consolidation_left_cm: Floats
    fire_history: Floats


class Flows(NamedTuple):
    """What the column really gave in a year. The names are the ledger's."""

    drainage_depth_cm: Floats
    consolidation_cm: Floats
    oxidised_tc_ha: Floats
    oxidation_cm: Floats
    compaction_cm: Floats
    burn_cm: Floats
    burnt_dry_t_ha: Floats
    burnt_tc_ha: Floats
    accumulation_cm: Floats
    accumulated_tc_ha: Floats


def _accumulation_cm(members: Members) -> Floats:
    """Wet forest lays down peat like the site's top layer: (year, member)."""
    wetness = np.maximum(1 - members.drainage_depth_cm / members.parameters["wet_depth_cm"], 0)
    forested = among(members.land_use, FORESTS)
    growth_cm: Floats = members.accumulation_cm_yr * forested * wetness
    return growth_cm


class Stepper:
    """Holds what is fixed for a run. ``step`` is pure: an old state in, a new state out."""

    def __init__(self, members: Members, replanted: Flags, worked_layers: int) -> None:
        self._members = members
        self._worked_layers = worked_layers
        self._pulses = pulses_of(members)
        listed = {one.key: members.parameters[one.key] for one in COEFFICIENTS[members.method]}
        site = Site(listed, members.land_use, members.drainage_depth_cm, self._pulses)
        self._demand = members.method.record.demands(site)
        self._set_fires = fire.set_fires(members, replanted)
        self._burn_depths_cm = fire.successive_depths_cm(members)
        self._densest = peat.T_HA_PER_CM_AT_1_T_M3 * members.parameters["densest_peat_t_m3"]
        self._growth_cm = _accumulation_cm(members)
        self._new_peat_per_cm = ratio(members.column[:, 0], members.column[THICKNESS, 0])
        self._nothing = np.zeros((3, members.count))

        column = peat.with_worked_zone(members.column, worked_layers, members.count)
        self.start = State(
            column, peat.totals(column), self._nothing[0], fire.fire_history(members)
        )
        # (year, member) from year 0, in cm above the bottom of the peat.
        self.base_level_cm = (
            self.start.totals[THICKNESS]
            - members.height_above_base_cm
            + members.sea_level_rise_cm_yr * np.arange(members.years + 1)[:, None]
        )
        self._lowest_water_cm = np.maximum(self.base_level_cm[1:], 0)

        # A process that no member needs in a year is skipped.
        self._may_burn = years_with_any(members.fire_probability_per_yr)
        self._deepens = years_with_any(self._pulses.age_years == 0)
        self._accumulates = years_with_any(self._growth_cm)

    def _depth_cm(self, year: int, peat_cm: Floats) -> Floats:
        """The wanted depth, cut to the peat left and to the height above the drainage base."""
        possible_cm = np.maximum(peat_cm - self._lowest_water_cm[year], ZERO)
        depth_cm: Floats = np.minimum(self._members.drainage_depth_cm[year], possible_cm)
        return depth_cm

    def _burn(self, year: int, state: State) -> tuple[State, Floats]:
        column, totals, history, burnt = (
            state.column,
            state.totals,
            state.fire_history,
            self._nothing,
        )
        if not (self._set_fires[year] or self._may_burn[year]):
            return state, burnt
        for set_fire in self._set_fires[year]:
            column, history, lost = fire.burn(column, history, set_fire)
            totals, burnt = peat.totals(column), burnt + lost
        if self._may_burn[year]:
            water_table_cm = self._depth_cm(year, totals[THICKNESS])
            wild = fire.wildfire(self._members, year, water_table_cm, history, self._burn_depths_cm)
            column, history, lost = fire.burn(column, history, wild)
            totals, burnt = peat.totals(column), burnt + lost
        return State(column, totals, state.consolidation_left_cm, history), burnt

    def step(self, year: int, state: State) -> tuple[State, Flows]:
        """Advance through a year, where the first is year 0."""
        (column, totals, left_cm, history), burnt = self._burn(year, state)
        peat_cm = totals[THICKNESS]
        depth_cm = self._depth_cm(year, peat_cm)
        if self._deepens[year]:
            left_cm = left_cm + new_consolidation_cm(
                self._members, self._pulses, year, depth_cm, peat_cm
            )
        split = peat.split_at_water_table(column, depth_cm, self._worked_layers)
        aerated, wet = split.aerated, split.wet
        carbon_tc_ha_cm = peat.carbon_below_tc_ha_cm(wet, totals)
        demand = self._demand(Conditions(year, depth_cm, carbon_tc_ha_cm, left_cm))

        consolidation_cm = demand.consolidation_cm
        if np.count_nonzero(consolidation_cm):
            # Buoyancy returns at the drainage base, so the surface is not pulled below it.
            afloat_cm = peat_cm - self.base_level_cm[year + 1]
            afloat_cm = np.maximum(afloat_cm - demand.oxidation_cm - demand.compaction_cm, ZERO)
            left_cm = left_cm - consolidation_cm
            consolidation_cm = np.minimum(consolidation_cm, afloat_cm)
            consolidation_cm = peat.squeeze(wet, consolidation_cm, self._densest)
            carbon_tc_ha_cm = peat.carbon_below_tc_ha_cm(wet, totals)

        wanted_tc_ha = demand.oxidation_tc_ha
        if wanted_tc_ha is None:
            wanted_tc_ha = demand.oxidation_cm * carbon_tc_ha_cm
        oxidised = peat.oxidise(aerated, wanted_tc_ha, demand.oxidation_cm, self._densest)
        compaction_cm = peat.squeeze(aerated, demand.compaction_cm, self._densest)

        column = split.joined()
        new_peat = self._nothing
        if self._accumulates[year]:
            new_peat = new_peat + self._new_peat_per_cm * self._growth_cm[year]
            column[:, 0] += new_peat
        flows = Flows(
            depth_cm,
            consolidation_cm,
            *oxidised,
            compaction_cm,
            burnt[THICKNESS],
            burnt[MASS],
            burnt[CARBON],
            new_peat[THICKNESS],
            new_peat[CARBON],
        )
        return State(column, peat.totals(column), left_cm, history), flows
