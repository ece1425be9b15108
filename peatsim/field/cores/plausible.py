"""Bulk density and carbon must make sense together. Where they do not, something was misread."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from peatsim.definitions.arrays import Floats
from peatsim.field import factors
from peatsim.field.findings import Findings
from peatsim.i18n import _

_LIGHT_T_M3 = 0.3
_NO_CARBON_SHARE, _LITTLE_CARBON_SHARE = 0.01, 0.03
_TINY_CORE_SHARE, _TINY_CORE_CM = 1 / 30, 10


def suits_density(
    values_pct: Floats, earlier: Mapping[str, Floats], carbon_pct_range: tuple[float, float]
) -> bool | None:
    """Whether the usual row has a soil's carbon density. 44 at a BD of 1.4 is g/kg, not per cent.

    ``carbon_pct_range`` is the carbon that values of 0 and of 100 stand for.
    """
    density = earlier.get("bulk_density", np.nan) + 0 * values_pct
    both = ~np.isnan(density)
    if not both.any():
        return None
    carbon_t_m3 = density[both] * np.interp(values_pct[both], (0, 100), carbon_pct_range) / 100
    mineral = np.median(density[both]) > factors.MINERAL_DENSITY.value
    most = factors.MOST_CARBON_IN_MINERAL_SOIL.value if mineral else factors.MOST_CARBON.value
    return bool(factors.LEAST_CARBON.value <= np.median(carbon_t_m3) <= most)


def holds_no_carbon(layers: pd.DataFrame) -> "pd.Series[bool]":
    """Only dense mineral soil can, and never all of a core. The 0 of an empty formula does this."""
    density, carbon_t_m3 = layers["bulk_density_t_m3"], layers["carbon_t_m3"]
    in_peat = ~(density >= _LIGHT_T_M3) & (carbon_t_m3 <= density.fillna(0) * _NO_CARBON_SHARE)
    return in_peat | (carbon_t_m3.groupby(layers["number"]).transform("max") == 0)


def check_layers(layers: pd.DataFrame, findings: Findings) -> None:
    density, carbon_t_m3 = layers["bulk_density_t_m3"], layers["carbon_t_m3"]
    wording = _(
        "These layers hold more carbon than any peat. Is their bulk density wet, or their "
        "carbon in g/kg? (rows: {rows})"
    )
    findings.doubt(wording, rows=layers["row"][carbon_t_m3 > factors.MOST_CARBON.value])
    wording = _(
        "These layers are as light as peat, yet hold almost no carbon. Is it a fraction, "
        "or is a zero or ash in its place? (rows: {rows})"
    )
    is_poor = (density < _LIGHT_T_M3) & (carbon_t_m3 < density * _LITTLE_CARBON_SHARE)
    findings.doubt(wording, rows=layers["row"][is_poor])


def check_cores(cores: pd.DataFrame, findings: Findings) -> None:
    least_cm = min(_TINY_CORE_SHARE * cores["depth_cm"].quantile(0.75), _TINY_CORE_CM)
    wording = _("These cores are far shorter than the rest. Are they in metres? {cores}")
    findings.doubt(wording, cores=cores["core"][cores["depth_cm"] < least_cm])
