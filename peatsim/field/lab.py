"""Laboratory equations of Agus et al. 2011, §3.3, and Warren et al. 2012.

Each takes numbers or NumPy arrays.
"""

import math
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from peatsim.errors import InputError, quoted
from peatsim.field import factors
from peatsim.field.checks import within
from peatsim.i18n import _
from peatsim.scenario import Maturity

Values = TypeVar("Values", float, NDArray[np.float64])
_TINY = 0.001


def ring_volume_cm3(diameter_cm: Values, height_cm: Values) -> Values:
    """V = π r² t, with the ring's inside diameter.

    >>> round(ring_volume_cm3(5.0, 5.0), 1)
    98.2
    """
    within(_("Ring diameter"), diameter_cm, _TINY)
    within(_("Ring height"), height_cm, _TINY)
    return math.pi * (diameter_cm / 2) ** 2 * height_cm


def auger_volume_cm3(length_cm: Values) -> Values:
    """The volume of a length of Eijkelkamp auger.

    >>> auger_volume_cm3(50.0)
    500.0
    """
    within(_("Length of auger sample"), length_cm, _TINY)
    return factors.AUGER_VOLUME.value * length_cm


def bulk_density_t_m3(dry_with_can_g: Values, can_g: Values, volume_cm3: Values) -> Values:
    """Eq. 1: BD = ((Ms + Mc) − Mc) / Vt.

    >>> bulk_density_t_m3(85.0, 25.0, 500.0)
    0.12
    """
    within(_("Sample volume"), volume_cm3, _TINY)
    within(_("Dry weight"), dry_with_can_g - can_g, _TINY)
    return (dry_with_can_g - can_g) / volume_cm3


def auger_corrected(bulk_density_t_m3: Values) -> Values:
    """§2.1: undo the compaction that an auger causes.

    >>> round(auger_corrected(0.1136), 4)
    0.1
    """
    return bulk_density_t_m3 / factors.AUGER_CORRECTION.value


def water_by_weight(wet_g: Values, dry_g: Values) -> Values:
    """Eq. 2b and 4: KAm = (Mt − Ms) / Ms, in g of water per g of dry peat.

    >>> water_by_weight(480.0, 60.0)
    7.0
    """
    within(_("Dry weight"), dry_g, _TINY)
    within(_("Wet weight less dry weight"), wet_g - dry_g, 0)
    return (wet_g - dry_g) / dry_g


def water_by_volume(water_g_g: Values, bulk_density_t_m3: Values) -> Values:
    """Eq. 2a and 3: KAv = KAm × BD / ρw, in cm³ per cm³, with water at 1 g/cm³.

    >>> round(water_by_volume(7.0, 0.12), 2)
    0.84
    """
    return water_g_g * bulk_density_t_m3


def dry_mass_g(moist_g: Values, water_g_g: Values) -> Values:
    """Eq. 5, corrected: Ms = Mt / (1 + KAm). The printed Mt (1 − KAm) needs a wet basis.

    >>> dry_mass_g(2.0, 0.25)
    1.6
    """
    within(_("Water content"), water_g_g, 0)
    return moist_g / (1 + water_g_g)


def ash_pct(ash_g: Values, dry_g: Values) -> Values:
    """Eq. 7: 100 Mash / Ms. That is 100 less organic matter, not less carbon as printed.

    >>> ash_pct(0.08, 2.0)
    4.0
    """
    within(_("Dry weight"), dry_g, _TINY)
    within(_("Ash content"), 100 * ash_g / dry_g, 0, 100)
    return 100 * ash_g / dry_g


def carbon_pct(organic_matter_pct: Values, factor: str = "guidebook") -> Values:
    """Eq. 6, from loss on ignition or 100 − ash: × 1/1.724 ("guidebook") or × 0.5 ("wwf").

    >>> round(carbon_pct(100 - 4.0), 2), carbon_pct(96.0, "wwf")
    (55.68, 48.0)
    """
    within(_("Organic matter (LOI)"), organic_matter_pct, 0, 100)
    if factor not in factors.CARBON_IN_ORGANIC_MATTER:
        raise InputError(
            _("The carbon factor is {value}; use guidebook (1/1.724) or wwf (0.5).").format(
                value=quoted(factor)
            )
        )
    return organic_matter_pct * factors.CARBON_IN_ORGANIC_MATTER[factor].value


def warren_kg_m3(bulk_density_t_m3: Values, equation: int = 2) -> tuple[Values, Values, Values]:
    """Carbon density from bulk density alone, Cd = a BD + b, for peat with over 40 % carbon.

    Gives the estimate, then the lines through both lower and both upper 95 % limits of a and b.
    They bound the mean relation; single samples scatter more widely.

    >>> [round(value, 2) for value in warren_kg_m3(0.127)]
    [65.35, 63.38, 67.32]
    """
    within(_("Bulk density"), bulk_density_t_m3, 0)
    if equation not in factors.WARREN:
        raise InputError(
            _("Warren's equation is {value}; use 1, 2 or 3.").format(value=quoted(equation))
        )
    slope, intercept = factors.WARREN[equation]
    assert slope.interval_95 and intercept.interval_95
    return (
        slope.value * bulk_density_t_m3 + intercept.value,
        slope.interval_95[0] * bulk_density_t_m3 + intercept.interval_95[0],
        slope.interval_95[1] * bulk_density_t_m3 + intercept.interval_95[1],
    )


def maturity_from_fibre(fibre_pct: float) -> Maturity:
    """Table 4: sapric below 15 % fibre, fibric above 75 %.

    >>> maturity_from_fibre(75).value
    'hemic'
    """
    within(_("Fibre content"), fibre_pct, 0, 100)
    if fibre_pct < factors.SAPRIC_BELOW_FIBRE.value:
        return Maturity.SAPRIC
    return Maturity.FIBRIC if fibre_pct > factors.FIBRIC_ABOVE_FIBRE.value else Maturity.HEMIC
