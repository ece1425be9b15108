"""What two visits to one site say about its loss of peat."""

from dataclasses import dataclass

from peatsim.definitions.factors import CO2_PER_C
from peatsim.errors import InputError
from peatsim.field.checks import within
from peatsim.formatting import significant
from peatsim.i18n import _


@dataclass(frozen=True)
class StockChange:
    """The terms of Eq. 10 over the whole area and period. Emission is positive."""

    loss_tc_ha: float
    e_a_tco2: float
    e_bb_tco2: float
    e_bo_tco2: float
    s_a_tco2: float
    net_tco2: float
    net_tco2_ha_yr: float
    notices: tuple[str, ...]


def stock_change(
    before_tc_ha: float,
    after_tc_ha: float,
    *,
    years: float,
    area_ha: float,
    vegetation_cleared_tc_ha: float = 0,
    peat_burnt_tc_ha: float = 0,
    new_vegetation_tc_ha: float = 0,
) -> StockChange:
    """Ebo from two stocks (Agus et al. 2011, Table 5), and E = (Ea + Ebb + Ebo − Sa) / Δt.

    Both stocks must reach the mineral soil, since the surface sinks between the surveys.
    ``peat_burnt_tc_ha`` is for a fire outside them; ``new_vegetation_tc_ha`` is time-averaged.

    >>> round(stock_change(3085, 2823.5, years=25, area_ha=6000).e_bo_tco2)
    5758230
    """
    within(_("Years between the surveys"), years, 0.1, 200)
    within(_("Study area (ha)"), area_ha, 0.0001)
    for label, value in (
        (_("Stock at the first survey"), before_tc_ha),
        (_("Stock at the second survey"), after_tc_ha),
        (_("Carbon in the vegetation cleared"), vegetation_cleared_tc_ha),
        (_("Carbon in the peat burnt"), peat_burnt_tc_ha),
        (_("Carbon in the new vegetation"), new_vegetation_tc_ha),
    ):
        within(label, value, 0)
    loss_tc_ha = before_tc_ha - after_tc_ha
    e_a, e_bb, e_bo, s_a = (
        tc_ha * CO2_PER_C * area_ha
        for tc_ha in (vegetation_cleared_tc_ha, peat_burnt_tc_ha, loss_tc_ha, new_vegetation_tc_ha)
    )
    notices = []
    if peat_burnt_tc_ha:
        notices.append(
            _(
                "The difference between two surveys already holds any fire between them. Add "
                "burnt peat only for a fire before the first survey or after the second."
            )
        )
    if loss_tc_ha < 0:
        notices.append(
            _("The second stock is the larger. Check that both surveys reach the mineral soil.")
        )
    net_tco2 = e_a + e_bb + e_bo - s_a
    return StockChange(
        loss_tc_ha, e_a, e_bb, e_bo, s_a, net_tco2, net_tco2 / area_ha / years, tuple(notices)
    )


def oxidation_share(
    subsidence_cm: float,
    remaining_cm: float,
    density_before_t_m3: float,
    density_after_t_m3: float,
) -> float:
    """The share of subsidence that is oxidation (Hooijer et al. 2012, §2.5).

    Vox = (V1 BD1 − Vrest BD2) / BD1, and the share is Vox / (V1 − Vrest). ``remaining_cm`` is
    Vrest, the peat now above the deepest water table, and the densities are that peat's.
    ``subsidence_cm`` is V1 − Vrest, so it leaves out consolidation below the water table.

    >>> round(oxidation_share(100, 100, 0.08, 0.1), 2)
    0.75
    """
    within(_("Subsidence between the surveys (cm)"), subsidence_cm, 0.01)
    within(_("Peat above the deepest water table (cm)"), remaining_cm, 0.01)
    within(_("Bulk density before"), density_before_t_m3, 0.001, 2.7)
    within(_("Bulk density after"), density_after_t_m3, 0.001, 2.7)
    compaction_cm = remaining_cm * (density_after_t_m3 / density_before_t_m3 - 1)
    if not 0 <= round(compaction_cm, 9) <= subsidence_cm:
        most_t_m3 = density_before_t_m3 * (1 + subsidence_cm / remaining_cm)
        raise InputError(
            _(
                "Bulk density after is {value}. With this subsidence it can only be from {least} "
                "(all oxidation) to {most} (all compaction)."
            ).format(
                value=significant(density_after_t_m3),
                least=significant(density_before_t_m3),
                most=significant(most_t_m3),
            )
        )
    return min(max(1 - compaction_cm / subsidence_cm, 0.0), 1.0)
