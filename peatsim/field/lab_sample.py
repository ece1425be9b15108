"""One sample from the balance to its carbon, with every step written out."""

from dataclasses import dataclass

from peatsim.definitions.factors import PEAT_MINIMUM_CARBON_PCT
from peatsim.errors import InputError
from peatsim.field import factors, lab
from peatsim.field.checks import within
from peatsim.field.stock_settings import StockSettings
from peatsim.formatting import number, significant
from peatsim.i18n import _

_M3_HA_PER_M = 10_000
Step = tuple[str, str, str]


@dataclass(frozen=True)
class SampleResult:
    """Each of ``steps`` is a quantity, its value, and how it was found."""

    bulk_density_t_m3: float
    carbon_tc_ha_m: float
    steps: tuple[Step, ...]
    notices: tuple[str, ...]


def work_out_sample(
    volume_cm3: float,
    can_g: float,
    dry_with_can_g: float,
    *,
    wet_with_can_g: float | None = None,
    ash_pct: float | None = None,
    fibre_pct: float | None = None,
    settings: StockSettings | None = None,
) -> SampleResult:
    """Agus et al. 2011, Eq. 1-8. This is the top layer of its Table 3, at 0.0668 t C/m³:

    >>> round(work_out_sample(500, 25, 85, ash_pct=4).carbon_tc_ha_m)
    668
    """
    settings = settings or StockSettings()
    within(_("Weight of the can"), can_g, 0)
    density = lab.bulk_density_t_m3(dry_with_can_g, can_g, volume_cm3)
    within(_("Bulk density"), density, 0.001, 2.7)
    how = _("Dry weight ÷ {volume} cm³ (Eq. 1)").format(volume=significant(volume_cm3))
    if settings.auger_correction:
        density, how = lab.auger_corrected(density), how + " ÷ " + number(1.136, 3)
    steps, notices = [(_("Bulk density"), f"{number(density, 3)} g/cm³", how)], []

    if wet_with_can_g is not None:
        by_weight = lab.water_by_weight(wet_with_can_g - can_g, dry_with_can_g - can_g)
        by_volume = lab.water_by_volume(by_weight, density)
        steps += [
            (_("Water by weight"), f"{number(by_weight, 2)} g/g", _("Water ÷ dry weight (Eq. 2b)")),
            (_("Water by volume"), f"{number(by_volume, 2)} cm³/cm³", _("× bulk density (Eq. 3)")),
        ]
        if by_volume > 1:
            notices.append(_("The water takes more room than the whole sample. Check the volume."))
    if ash_pct is None:
        carbon_t_m3 = _from_density(density, settings.warren_equation, steps, notices)
    else:
        carbon_t_m3 = density * _from_ash(ash_pct, settings.carbon_factor, steps, notices) / 100
        how = _("Bulk density × carbon (Eq. 8)")
        steps.append((_("Carbon density"), f"{number(1000 * carbon_t_m3, 1)} kg C/m³", how))
    if fibre_pct is not None:
        maturity = lab.maturity_from_fibre(fibre_pct).label
        steps.append((_("Peat maturity"), maturity, _("From its fibre (Table 4)")))
    return SampleResult(density, carbon_t_m3 * _M3_HA_PER_M, tuple(steps), tuple(notices))


def _from_ash(ash_pct: float, factor: str, steps: list[Step], notices: list[str]) -> float:
    carbon_pct = lab.carbon_pct(100 - ash_pct, factor)
    how = (
        _("(100 − ash) ÷ 1.724 (Eq. 6)") if factor == "guidebook" else _("(100 − ash) × 0.5 (WWF)")
    )
    steps += [
        (_("Ash content"), f"{number(ash_pct, 1)}%", _("Ash ÷ dry weight (Eq. 5 and 7)")),
        (_("Organic carbon"), f"{number(carbon_pct, 1)}%", how),
    ]
    if carbon_pct < PEAT_MINIMUM_CARBON_PCT:
        notices.append(_("With under 18% carbon, this is mineral soil."))
    return carbon_pct


def _from_density(density: float, equation: int, steps: list[Step], notices: list[str]) -> float:
    if density > factors.WARREN_GREATEST_DENSITY.value:
        raise InputError(_("This sample is too dense for Warren's equations. Give its ash."))
    estimate, _low, high = lab.warren_kg_m3(density, equation)
    value = f"{number(estimate, 1)} ± {number(high - estimate, 1)} kg C/m³"
    how = _("From bulk density (Warren Eq. {number})").format(number=equation)
    steps.append((_("Carbon density"), value, how))
    notices.append(_("Warren et al. 2012. It holds only for peat with over 40% carbon."))
    if density > factors.WARREN_DOUBTFUL_DENSITY.value:
        notices.append(_("A sample this dense may hold minerals. Measure its ash."))
    return estimate / 1000
