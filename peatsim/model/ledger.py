"""What a run gave, year by year, and Eq. 10 as a sum over it."""

from dataclasses import dataclass

from peatsim.definitions.arrays import Floats, Integers
from peatsim.definitions.factors import CO2_PER_C


@dataclass(frozen=True)
class Ledger:
    """Per hectare. Arrays are (year, member), from year 0, the untouched start.

    Flows are those of the year, and stocks those at its end.
    """

    land_use: Integers
    wanted_depth_cm: Floats
    drainage_depth_cm: Floats
    oxidation_cm: Floats
    compaction_cm: Floats
    consolidation_cm: Floats
    burn_cm: Floats
    accumulation_cm: Floats
    oxidised_tc_ha: Floats
    burnt_tc_ha: Floats
    burnt_dry_t_ha: Floats
    accumulated_tc_ha: Floats
    cleared_tc_ha: Floats
    credited_tc_ha: Floats
    standing_tc_ha: Floats
    vegetation_age_years: Floats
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
    def net_tco2_ha(self) -> Floats:
        """The numerator of guidebook Eq. 10: Ea + Ebb + Ebo - Sa."""
        return self.e_a_tco2_ha + self.e_bb_tco2_ha + self.e_bo_tco2_ha - self.s_a_tco2_ha
