"""The result of one scenario."""

from dataclasses import asdict, dataclass, field
from typing import TYPE_CHECKING, Any

from peatsim.definitions.arrays import LAND_USES, Floats
from peatsim.model.engine import run
from peatsim.model.ledger import Ledger
from peatsim.model.schedule import members_of
from peatsim.model.thresholds import threshold_years
from peatsim.scenario import Scenario
from peatsim.simulation.notices import Thresholds, input_notices, threshold_notices

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Totals:
    """Guidebook Eq. 10 for the whole area and period. Emission is positive."""

    e_a_tco2: float
    e_bb_tco2: float
    e_bo_tco2: float
    s_a_tco2: float
    net_tco2: float
    net_tco2_ha_yr: float


@dataclass(frozen=True, eq=False)
class Result:
    scenario: Scenario
    totals: Totals
    thresholds: Thresholds
    # The engine's own arrays, with one member. Internal: programs should read ``yearly``.
    ledger: Ledger = field(repr=False)

    @property
    def notices(self) -> list[str]:
        return input_notices(self.scenario) + threshold_notices(self.thresholds)

    @property
    def yearly(self) -> "pd.DataFrame":
        """The ledger, per hectare, from year 0: each year's flows and the stocks at its end."""
        import pandas as pd

        return pd.DataFrame(yearly_columns(self.ledger))

    def to_dict(self) -> dict[str, Any]:
        """What ``peatsim run --json`` prints."""
        columns = yearly_columns(self.ledger)
        return {
            "totals": asdict(self.totals),
            "thresholds": asdict(self.thresholds),
            "notices": self.notices,
            "yearly": [
                dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
            ],
        }


def yearly_columns(ledger: Ledger) -> dict[str, list[Any]]:
    numbers: dict[str, Floats] = {
        "drainage_depth_cm": ledger.drainage_depth_cm,
        "oxidation_cm": ledger.oxidation_cm,
        "compaction_cm": ledger.compaction_cm,
        "consolidation_cm": ledger.consolidation_cm,
        "subsidence_cm": ledger.subsidence_cm,
        "burn_cm": ledger.burn_cm,
        "accumulation_cm": ledger.accumulation_cm,
        "e_a_tco2_ha": ledger.e_a_tco2_ha,
        "e_bb_tco2_ha": ledger.e_bb_tco2_ha,
        "e_bo_tco2_ha": ledger.e_bo_tco2_ha,
        "s_a_tco2_ha": ledger.s_a_tco2_ha,
        "net_tco2_ha": ledger.net_tco2_ha,
        "accumulation_tc_ha": ledger.accumulated_tc_ha,
        "vegetation_tc_ha": ledger.standing_tc_ha,
        "peat_thickness_m": ledger.peat_thickness_cm / 100,
        "peat_carbon_tc_ha": ledger.peat_carbon_tc_ha,
    }
    return {
        "year": list(range(len(ledger.land_use))),
        "land_use": [LAND_USES[code].value for code in ledger.land_use[:, 0]],
        **{key: values[:, 0].tolist() for key, values in numbers.items()},
    }


def simulate(scenario: Scenario) -> Result:
    """Step the peat column through the period and sum guidebook Eq. 10.

    E = (Ea + Ebb + Ebo - Sa) / Δt. With nothing cleared or burnt, Eq. 12 gives Ebo:

    >>> round(simulate(Scenario(area_ha=1, years=1, drainage_depth_cm=60)).totals.e_bo_tco2, 2)
    38.22
    """
    members = members_of([scenario])
    ledger = run(members)
    terms = (ledger.e_a_tco2_ha, ledger.e_bb_tco2_ha, ledger.e_bo_tco2_ha, ledger.s_a_tco2_ha)
    e_a, e_bb, e_bo, s_a = (float(term.sum()) * scenario.area_ha for term in terms)
    net_tco2 = e_a + e_bb + e_bo - s_a
    years = threshold_years(ledger, members.parameters)
    return Result(
        scenario,
        Totals(e_a, e_bb, e_bo, s_a, net_tco2, net_tco2 / scenario.area_ha / members.years),
        Thresholds(**{key: int(year[0]) if year[0] >= 0 else None for key, year in years.items()}),
        ledger,
    )
