"""Each deepening of the drains starts one early pulse, for the added depth only."""

import numpy as np

from peatsim.definitions.arrays import Floats
from peatsim.methods.record import Pulses
from peatsim.model.members import Members


def pulses_of(members: Members) -> Pulses:
    past_cm, wanted_cm = np.broadcast_arrays(
        members.past_drainage_depth_cm, members.drainage_depth_cm
    )
    record_cm = np.maximum.accumulate(np.concatenate([past_cm[:1], wanted_cm]), axis=0)
    deepened = record_cm[1:] > record_cm[:-1]
    years, which = np.nonzero(deepened)
    bands = np.cumsum(deepened, axis=0)[years, which]
    top_cm, bottom_cm, start = np.zeros((3, bands.max(initial=0) + 1, deepened.shape[1]))
    bottom_cm[0] = past_cm[0]
    top_cm[bands, which] = record_cm[years, which]
    bottom_cm[bands, which] = record_cm[years + 1, which]
    start[bands, which] = years
    start = np.where(np.arange(len(start))[:, None] == 0, -members.drained_years_ago, start)
    strength = np.where(top_cm > 0, members.parameters["deepening_pulse_share"], 1.0)
    return Pulses(
        top_cm, bottom_cm, strength, np.arange(float(members.years))[:, None, None] - start
    )


def new_consolidation_cm(
    members: Members, pulses: Pulses, year: int, depth_cm: Floats, peat_cm: Floats
) -> Floats:
    """What the bands first drained this year can squeeze out of the wet peat (Hooijer §3.5)."""
    added_cm = (pulses.drained_cm(depth_cm) * (pulses.age_years[year] == 0)).sum(axis=0)
    share_per_cm = (
        members.parameters["consolidation_share"]
        / members.parameters["consolidation_reference_depth_cm"]
    )
    potential_cm: Floats = share_per_cm * added_cm * (peat_cm - depth_cm)
    return potential_cm
