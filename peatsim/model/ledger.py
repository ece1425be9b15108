"""What a run gave, year by year, and Eq. 10 as a sum over it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from peatsim.definitions.arrays import Floats, Integers
from peatsim.definitions.factors import CO2_PER_C
from peatsim.model.members import Members

# Guidebook Eq. 10: E = (Ea + Ebb + Ebo - Sa) / Δt. Emission is positive.
TERM_SIGNS = {"e_a": 1, "e_bb": 1, "e_bo": 1, "s_a": -1}


def signed(terms: Mapping[str, Any]) -> dict[str, Any]:
    """Each term with the sign it has in Eq. 10."""
    return {term: sign * terms[term] + 0.0 for term, sign in TERM_SIGNS.items()}


def net(terms: Mapping[str, Any]) -> Any:
    """The numerator of Eq. 10, in the terms' own unit.

    >>> net({"e_a": 2_202_000, "e_bb": 4_181_756, "e_bo": 5_733_000, "s_a": 880_800})
    11235956.0
    """
    return sum(signed(terms).values())


@dataclass(frozen=True)
class Ledger:
    """Per hectare. Arrays are (year, member), from year 0, the untouched start.

    Flows are those of the year, and stocks those at its end.
    """

    land_use: Integers
    # As the scenario sets it.
    wanted_depth_cm: Floats
    # What the drains give: less than that, once the land sinks and nobody dredges.
    drains_depth_cm: Floats
    # Less again near the drainage base.
    water_table_cm: Floats
    # In effect: no more than the peat that is left.
    drainage_depth_cm: Floats
    oxidation_cm: Floats
    compaction_cm: Floats
    consolidation_cm: Floats
    burn_cm: Floats
    accumulation_cm: Floats
    oxidised_tc_ha: Floats
    burnt_tc_ha: Floats
    # The part of that which is burnt to clear or replant.
    burnt_to_plant_tc_ha: Floats
    burnt_dry_t_ha: Floats
    accumulated_tc_ha: Floats
    # Plants that are cleared or burnt, and the part that is burnt.
    cleared_tc_ha: Floats
    plants_burnt_tc_ha: Floats
    credited_tc_ha: Floats
    # What stands before the year's growth, and after it.
    ungrown_tc_ha: Floats
    standing_tc_ha: Floats
    # The stock that Ea and Sa change: a crop counts up to its time average.
    counted_tc_ha: Floats
    vegetation_age_years: Floats
    # The share of a full harvest that the water allows.
    vigour: Floats
    peat_thickness_cm: Floats
    peat_carbon_tc_ha: Floats
    # Infinite with no drainage base; negative once the surface is below it.
    height_above_base_cm: Floats
    # (year, 3, layer, member), if asked for.
    columns: Floats | None

    @property
    def subsidence_cm(self) -> Floats:
        return self.oxidation_cm + self.compaction_cm + self.consolidation_cm

    @property
    def lowering_cm(self) -> Floats:
        """How far the surface is below its start, fire included."""
        lowering_cm: Floats = self.peat_thickness_cm[0] - self.peat_thickness_cm
        return lowering_cm

    @property
    def e_a_tco2_ha(self) -> Floats:
        return CO2_PER_C * self.cleared_tc_ha

    @property
    def e_bb_tco2_ha(self) -> Floats:
        return CO2_PER_C * self.burnt_tc_ha

    @property
    def e_bo_tco2_ha(self) -> Floats:
        return CO2_PER_C * self.oxidised_tc_ha

    @property
    def s_a_tco2_ha(self) -> Floats:
        """Uptake by plants, with any new peat that they lay down."""
        return CO2_PER_C * (self.credited_tc_ha + self.accumulated_tc_ha)

    @property
    def terms_tco2_ha(self) -> dict[str, Floats]:
        return {term: getattr(self, f"{term}_tco2_ha") for term in TERM_SIGNS}

    @property
    def net_tco2_ha(self) -> Floats:
        net_tco2_ha: Floats = net(self.terms_tco2_ha)
        return net_tco2_ha

    def _with_each(self, change: Callable[[str, Any], Any]) -> Self:
        arrays = {name: change(name, one) for name, one in vars(self).items() if one is not None}
        return replace(self, **arrays)

    def part(self, years: int, members: slice | Integers = slice(None)) -> Self:
        return self._with_each(lambda _name, values: values[: years + 1, ..., members])

    def by_scenario(self, members: Members) -> Self:
        """Weighted by the area of each scenario's blocks. What has no mean is the first block's."""
        if members.blocks is None:
            return self
        first = ("land_use", "vegetation_age_years", "columns")
        return self._with_each(
            lambda name, values: (
                members.of_first_block(values) if name in first else members.by_scenario(values)
            )
        )
