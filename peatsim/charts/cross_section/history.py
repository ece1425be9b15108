"""What the picture shows of one scenario, in numbers, for each year from 0."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress, groupby
from operator import itemgetter

import numpy as np

from peatsim.charts.base import PROCESS_COLOURS
from peatsim.definitions.arrays import LAND_USES, Flags, Floats, ratio
from peatsim.definitions.land_uses import STANDING_FORESTS
from peatsim.model.column import MASS, T_HA_PER_CM_AT_1_T_M3, THICKNESS
from peatsim.model.engine import run
from peatsim.model.schedule import members_of
from peatsim.model.thresholds import closing_drains_depth_cm
from peatsim.scenario import LandUse, Scenario

_THINNEST_LAYER_CM = 0.01
# A canal that the land has sunk into is still drawn.
_SHALLOWEST_CANAL_CM = 0.01


@dataclass(frozen=True)
class History:
    """Stocks at the end of each year. Levels are in cm below the surface of year 0."""

    surface_cm: Floats
    peat_cm: Floats
    # Above the surface where the land lies under water.
    water_cm: Floats
    # Infinite with no drainage base.
    base_cm: Floats
    # The depth that the canals could drain to if they were not blocked; 0 with no canals.
    canal_depth_cm: Floats
    blocked: Flags
    dredged: Flags
    flooded: Flags
    peat_gone: Flags
    # Totals so far, by process.
    lowered_cm: dict[str, Floats]
    emitted_tco2_ha: dict[str, Floats]
    new_peat_cm: Floats
    # From the top down: the depth of each layer's foot below the surface (cm), and its t/m³.
    layers: list[list[tuple[float, float]]]
    land_use: list[LandUse]
    plants_tc_ha: Floats
    # Too wet to grow.
    drowned: Flags
    unnamed_at_start: bool
    # The picture is of the first.
    block_count: int

    @property
    def flooded_year(self) -> int | None:
        """None if the land stays above the river for the whole period."""
        return int(self.flooded.argmax()) if self.flooded.any() else None

    @property
    def peat_tco2_ha(self) -> Floats:
        return self.emitted_tco2_ha["oxidation"] + self.emitted_tco2_ha["burn"]


def _layers(columns: Floats) -> list[list[tuple[float, float]]]:
    """Of (year, 3, layer). Neighbours that are alike are joined."""
    present = columns[:, THICKNESS] > _THINNEST_LAYER_CM
    thickness_cm = columns[:, THICKNESS] * present
    densities_t_m3 = ratio(columns[:, MASS] * present, thickness_cm) / T_HA_PER_CM_AT_1_T_M3
    feet_cm = thickness_cm.cumsum(axis=1)
    years = zip(
        feet_cm.round(2).tolist(), densities_t_m3.round(3).tolist(), present.tolist(), strict=True
    )

    def joined(layers: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
        return [list(alike)[-1] for _density, alike in groupby(layers, itemgetter(1))]

    return [joined(compress(zip(*layers, strict=True), shown)) for *layers, shown in years]


def _canal_depth_cm(
    record_cm: Floats, drains_cm: Floats, surface_cm: Floats, dredged: Flags
) -> Floats:
    """Dredging keeps the deepest depth so far. Without it, the canal's floor keeps its height."""
    depths_cm = record_cm.copy()
    for year in np.flatnonzero(~dredged):
        sunk_cm = surface_cm[year] - surface_cm[year - 1]
        depths_cm[year] = max(depths_cm[year - 1] - sunk_cm, drains_cm[year], _SHALLOWEST_CANAL_CM)
    return depths_cm * (record_cm > 0)


@lru_cache(maxsize=32)
def history_of(scenario: Scenario, years: int) -> History:
    members = members_of([scenario], years)
    first = members.take(slice(1))
    ledger = run(first, keep_columns=True)
    assert ledger.columns is not None
    peat_cm, height_cm = ledger.peat_thickness_cm[:, 0], ledger.height_above_base_cm[:, 0]
    surface_cm = peat_cm[0] - peat_cm
    wanted_cm = ledger.wanted_depth_cm[:, 0].copy()
    drains_cm = closing_drains_depth_cm(first, ledger)[:, 0]
    if scenario.peat.drained_years_ago:
        wanted_cm[0] = drains_cm[0] = scenario.drainage_depth_cm
    record_cm = np.maximum.accumulate(wanted_cm)
    dredged = np.append(True, first.drains_maintained[:, 0])
    return History(
        surface_cm=surface_cm,
        peat_cm=peat_cm,
        # The engine's rule, applied at the year's end, so that the water fits the column drawn.
        water_cm=surface_cm + np.minimum(drains_cm, np.minimum(peat_cm, height_cm)),
        base_cm=surface_cm + height_cm,
        canal_depth_cm=_canal_depth_cm(record_cm, drains_cm, surface_cm, dredged),
        blocked=wanted_cm < record_cm,
        dredged=dredged,
        flooded=height_cm <= scenario.parameters.flooded_height_cm,
        peat_gone=peat_cm < scenario.parameters.peat_gone_cm,
        lowered_cm={key: getattr(ledger, f"{key}_cm")[:, 0].cumsum() for key in PROCESS_COLOURS},
        emitted_tco2_ha={
            "oxidation": ledger.e_bo_tco2_ha[:, 0].cumsum(),
            "burn": ledger.e_bb_tco2_ha[:, 0].cumsum(),
        },
        new_peat_cm=ledger.accumulation_cm[:, 0].cumsum(),
        layers=_layers(ledger.columns[..., 0]),
        land_use=[LAND_USES[code] for code in ledger.land_use[:, 0]],
        plants_tc_ha=ledger.standing_tc_ha[:, 0],
        drowned=np.append(False, ledger.vigour[1:, 0] == 0),
        unnamed_at_start=scenario.vegetation_cleared_tc_ha > 0
        and not (scenario.land_use_before or scenario.land_use in STANDING_FORESTS),
        block_count=len(members.waiting_years),
    )
