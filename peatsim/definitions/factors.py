"""Published constants that a scenario cannot change."""

from dataclasses import dataclass

from peatsim.definitions.choices import Maturity
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import CM, T_M3
from peatsim.i18n import N_

GUIDEBOOK = "Agus et al. 2011"
HOOIJER = "Hooijer et al. 2012"

# Not 44/12: users check results against the guidebook by hand.
CO2_PER_C = 3.67
PEAT_SOIL_MINIMUM_CM = 50.0
PEAT_MINIMUM_CARBON_PCT = 18.0


@dataclass(frozen=True)
class PeatClass:
    """A column of the guidebook's Table 2: means, with standard deviations across samples."""

    samples: int
    carbon_pct: float
    carbon_sd_pct: float
    bulk_density_t_m3: float
    bulk_density_sd_t_m3: float
    carbon_density_t_m3: float
    carbon_density_sd_t_m3: float


TABLE_2 = {
    Maturity.FIBRIC: PeatClass(659, 53.56, 6.48, 0.089, 0.058, 0.046, 0.025),
    Maturity.HEMIC: PeatClass(904, 52.27, 8.52, 0.117, 0.073, 0.057, 0.026),
    Maturity.SAPRIC: PeatClass(263, 48.90, 8.91, 0.174, 0.082, 0.082, 0.035),
}

_TABLE_2 = N_("Agus et al. 2011, Table 2")
_PUBLISHED = Status.PUBLISHED


def _class_figures(maturity: Maturity, density_label: str, carbon_label: str) -> list[Figure]:
    means = TABLE_2[maturity]
    return [
        Figure(density_label, means.bulk_density_t_m3, T_M3, _TABLE_2, _PUBLISHED),
        Figure(carbon_label, means.carbon_pct, "%", _TABLE_2, _PUBLISHED),
    ]


FIGURES = (
    Figure(N_("CO₂ per tonne of carbon"), CO2_PER_C, "t/t", GUIDEBOOK, _PUBLISHED),
    Figure(N_("Thinnest peat soil"), PEAT_SOIL_MINIMUM_CM, CM, GUIDEBOOK, _PUBLISHED),
    Figure(N_("Least carbon in peat"), PEAT_MINIMUM_CARBON_PCT, "%", GUIDEBOOK, _PUBLISHED),
    *_class_figures(Maturity.FIBRIC, N_("Fibric peat: bulk density"), N_("Fibric peat: carbon")),
    *_class_figures(Maturity.HEMIC, N_("Hemic peat: bulk density"), N_("Hemic peat: carbon")),
    *_class_figures(Maturity.SAPRIC, N_("Sapric peat: bulk density"), N_("Sapric peat: carbon")),
)
