"""Small maps of where the levers act. A lever has the same colour on all of them."""

from functools import lru_cache

import numpy as np

from peatsim.charts.base import Json
from peatsim.charts.maps.atlas import Atlas
from peatsim.charts.maps.ground import parcels_on_map
from peatsim.charts.maps.packing import packed_array
from peatsim.charts.maps.shading import SAND
from peatsim.charts.maps.share_shading import LEVER_COLOURS
from peatsim.i18n import _, current_language
from peatsim.land.dome import DOME_TITLE
from peatsim.plans.ready import Lever
from peatsim.plans.simulation import Simulation
from peatsim.room.plan_scores import Score
from peatsim.room.shared_landscape import SharedLandscape


@lru_cache(maxsize=2)
def _atlas(simulation: Simulation, origin: str, invented: bool, language: str) -> Atlas:
    assert simulation.land
    return Atlas(simulation.land, _(DOME_TITLE) if invented else origin, invented)


def shared_atlas(shared: SharedLandscape) -> Atlas:
    """All sessions in one language share it."""
    return _atlas(shared.simulation, shared.saved.origin, shared.saved.invented, current_language())


@lru_cache(maxsize=1)
def _parcels(simulation: Simulation) -> Json:
    return packed_array(parcels_on_map(simulation).astype(np.int32))


def lever_maps(shared: SharedLandscape) -> Json:
    """What all the maps of one landscape share, for ``lever_map.js``."""
    levers = [{"label": lever.label, "colour": LEVER_COLOURS[lever]} for lever in Lever]
    return {
        "groundId": shared_atlas(shared).ground["id"],
        "parcels": _parcels(shared.simulation),
        "shades": [*levers, {"label": _("Left as it is"), "colour": SAND}],
        "leftOut": _("Not peat, or left out"),
    }


def lever_shading(score: Score) -> Json:
    return packed_array(score.lever_pct.ravel())


def stripes_meaning() -> str:
    return _("Stripes are as wide as a lever's share. The plan does not say which part to take.")
