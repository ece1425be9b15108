"""Laboratory work. These names are the single equations."""

from peatsim.field.lab.equations import (
    ash_pct,
    auger_corrected,
    auger_volume_cm3,
    bulk_density_t_m3,
    carbon_pct,
    dry_mass_g,
    maturity_from_fibre,
    ring_volume_cm3,
    warren_kg_m3,
    water_by_volume,
    water_by_weight,
)

__all__ = [
    "ash_pct",
    "auger_corrected",
    "auger_volume_cm3",
    "bulk_density_t_m3",
    "carbon_pct",
    "dry_mass_g",
    "maturity_from_fibre",
    "ring_volume_cm3",
    "warren_kg_m3",
    "water_by_volume",
    "water_by_weight",
]
