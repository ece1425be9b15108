"""A year's oxidation in Southeast Asia's peat under each method, beside Hoyt et al. 2020."""

from functools import cache

from peatsim.definitions.factors import CO2_PER_C
from peatsim.evidence.parameters import method_name
from peatsim.formatting import number
from peatsim.i18n import _
from peatsim.land import southeast_asia
from peatsim.land.strata_sheet import from_sheet
from peatsim.methods import PUBLISHED_METHODS, Method
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation

HOYT_MTC, HOYT_MARGIN_MTC = 155, 30


@cache
def oxidation_mtc(method: Method) -> float:
    """In the first year of the region's table, with every setting at its default."""
    settings = Settings().changed({"method": method, "years": 1})
    simulation = Simulation(from_sheet(southeast_asia.sheet()), settings)
    total_tco2 = simulation.baseline.future.line_tco2e_ha("e_bo") @ simulation.area_ha
    return float(total_tco2) / CO2_PER_C / 1e6


def oxidation_tc() -> dict[str, float]:
    """The published estimate, then each method's from the least to the most."""
    ranked = sorted(PUBLISHED_METHODS, key=oxidation_mtc)
    ours_tc = {method_name(method): oxidation_mtc(method) * 1e6 for method in ranked}
    return {f"Hoyt et al. 2020 (± {HOYT_MARGIN_MTC} Mt)": HOYT_MTC * 1e6, **ours_tc}


def finding() -> str:
    """How the methods stand to the published range."""
    ours_mtc = list(map(oxidation_mtc, PUBLISHED_METHODS))
    return _(
        "From subsidence seen by radar, Hoyt et al. put the region's oxidation in 2015 at {theirs}"
        " ± {margin} Mt C. Our methods give {low} to {high}, and {count} of the {all} lie within"
        " that range. Nothing was tuned to it."
    ).format(
        theirs=HOYT_MTC,
        margin=HOYT_MARGIN_MTC,
        low=number(min(ours_mtc)),
        high=number(max(ours_mtc)),
        count=sum(abs(round(own_mtc) - HOYT_MTC) <= HOYT_MARGIN_MTC for own_mtc in ours_mtc),
        all=len(ours_mtc),
    )
