"""The sets of crediting rules, and where they differ."""

from typing import NamedTuple

from peatsim.definitions.choices import Choice
from peatsim.definitions.provenance import Figure, Status
from peatsim.definitions.spec import CM, SHARE, YEARS
from peatsim.i18n import N_

STOCK_YEAR = 100
# Less than this is rounding, and would give an absurd cost per tonne.
NEGLIGIBLE_T_HA = 1e-6


class Rules(Choice):
    VM0007 = "vm0007", N_("VM0007, inland peat")
    VM0033 = "vm0033", N_("VM0033, tidal wetlands")

    @property
    def standard(self) -> "Standard":
        return _STANDARDS[self]


class Standard(NamedTuple):
    allowed_uncertainty_pct: float
    # Or else only the peat above the drainage limit.
    depletes_whole_peat: bool
    # After depletion the baseline's soil emits nothing. Otherwise only the savings end.
    zeroes_depleted_baseline: bool
    # By year 100 the project must keep this share more peat carbon than the baseline, or the
    # baseline must lose this share more than the project.
    least_kept_share: float
    has_fire_premium: bool
    # Whether the luck of wildfires counts as uncertainty, or is left to the buffer.
    deducts_fire_luck: bool
    credits_n2o: bool
    # The peat's buffer is on all gases, net of leakage. Otherwise it is on the carbon kept.
    buffers_all_gases: bool
    screens_eligibility: bool


def _published(label: str, value: float, unit: str, source: str) -> Figure:
    return Figure(label, value, unit, source, Status.PUBLISHED)


WATER_TABLE = _published(
    N_("Deepest water table on cultivated peat"), 40, CM, N_("Indonesia, PP 57/2016, article 23")
)
_VMD0046 = "Verra VMD0046 v1.1, §5.5"
_TIDAL_ALLOWANCE = _published(
    N_("Uncertainty allowed under VM0033"), 20, "%", N_("Verra VM0033, Eq. 92")
)
_LEAST_KEPT = _published(
    N_("Least extra peat carbon in year 100"), 0.05, SHARE, "Verra VMD0016, §5.4"
)
PREMIUM_FROM = _published(N_("Share burnt from which a fire premium is due"), 0.1, SHARE, _VMD0046)
PREMIUM_RATE = _published(N_("Fire premium per share burnt"), 0.8, SHARE, _VMD0046)
LARGEST_PREMIUM = _published(N_("Largest fire premium"), 0.2, SHARE, _VMD0046)
FIRE_RECORD = Figure(
    N_("Years over which the share burnt is counted"),
    10,
    YEARS,
    N_("The shorter end of the 10 to 15 years in VMD0046"),
    Status.ASSUMPTION,
)
FIGURES = (_TIDAL_ALLOWANCE, _LEAST_KEPT, PREMIUM_FROM, PREMIUM_RATE, LARGEST_PREMIUM, FIRE_RECORD)

_STANDARDS = {
    Rules.VM0007: Standard(
        allowed_uncertainty_pct=15.0,
        depletes_whole_peat=True,
        zeroes_depleted_baseline=True,
        least_kept_share=_LEAST_KEPT.value,
        has_fire_premium=True,
        deducts_fire_luck=False,
        credits_n2o=False,
        buffers_all_gases=True,
        screens_eligibility=True,
    ),
    Rules.VM0033: Standard(
        allowed_uncertainty_pct=float(_TIDAL_ALLOWANCE.value),
        depletes_whole_peat=False,
        zeroes_depleted_baseline=False,
        least_kept_share=0.0,
        has_fire_premium=False,
        deducts_fire_luck=True,
        credits_n2o=True,
        buffers_all_gases=False,
        screens_eligibility=False,
    ),
}
