"""The peat column, which keeps the books.

A column is an array (3, layer, member) of each layer's thickness (cm), dry mass (t/ha) and
carbon (t/ha), from the top down. Density is always derived, so squeezing peat cannot make or
destroy carbon. The first layers are the worked zone: peat that has been above the water table.
They are recut each year, finest at the surface. Below them lie the layers the user gave.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from peatsim.definitions.arrays import ONE, ZERO, Flags, Floats, Integers, ratio

THICKNESS, MASS, CARBON = 0, 1, 2
WORKED_LAYERS = 12
T_HA_PER_CM_AT_1_T_M3 = 100.0

# Far above rounding error and far below anything measurable, so ties break alike in any batch.
_HAIR_CM = np.array(1e-6)
_MANY_MEMBERS = 200


def new_column(thickness_cm: Floats, bulk_density_t_m3: Floats, carbon_pct: Floats) -> Floats:
    """Build a column from (layer, member) arrays; carbon is guidebook Eq. 8 times the volume.

    >>> new_column(np.array([[20.0]]), np.array([[0.12]]), np.array([[50.0]])).ravel()
    array([ 20., 240., 120.])
    """
    mass_t_ha = T_HA_PER_CM_AT_1_T_M3 * thickness_cm * bulk_density_t_m3
    return np.array(np.broadcast_arrays(thickness_cm, mass_t_ha, mass_t_ha * carbon_pct / 100))


def with_worked_zone(column: Floats, worked_layers: int, members: int) -> Floats:
    """Put an empty worked zone on top."""
    whole = np.zeros((3, worked_layers + column.shape[1], members))
    whole[:, worked_layers:] = column
    return whole


def totals(column: Floats) -> Floats:
    """Thickness, mass and carbon of each member: (3, member)."""
    summed: Floats = np.add.reduce(column, axis=1)
    return summed


@cache
def _layers_above(layers: int) -> Floats:
    return np.tri(layers, k=-1)


def _tops_cm(column: Floats) -> Floats:
    # For a batch, this product is several times faster than a cumulative sum down the layers.
    tops_cm: Floats = _layers_above(column.shape[1]).dot(column[THICKNESS])
    return tops_cm


def share_above(column: Floats, depth_cm: Floats) -> Floats:
    """The share of each layer that lies above a depth."""
    share = ratio(depth_cm - _tops_cm(column), column[THICKNESS])
    np.minimum(np.maximum(share, ZERO, out=share), ONE, out=share)
    return share


def above(column: Floats, depth_cm: Floats) -> Floats:
    """The part of each layer that lies above a depth."""
    return column * share_above(column, depth_cm)


@cache
def _cut_shares(worked_layers: int) -> Floats:
    """Where the worked zone is cut, as shares of its depth. Old peat thins towards the top."""
    return (np.linspace(0, 1, worked_layers + 1) ** 1.3)[:, None]


def _places(layers: Integers) -> Integers:
    """Where one layer of each member lies in a flattened (layer, member) array."""
    members = len(layers)
    return layers if members == 1 else layers * members + np.arange(members)


def _gather_from_all(
    per_cm: Floats, tops_cm: Floats, bottoms_cm: Floats, cuts_cm: Floats
) -> Floats:
    """Fill each new layer from every old one. Few NumPy calls, which suits few members."""
    # (cut, layer, member): the depth within each old layer that is nearest to each new cut.
    within_cm = np.maximum(cuts_cm[:, None], tops_cm)
    np.minimum(within_cm, bottoms_cm, out=within_cm)
    gathered: Floats = np.einsum("wlm,qlm->qwm", within_cm[1:] - within_cm[:-1], per_cm)
    return gathered


def _gather_from_neighbours(
    per_cm: Floats, tops_cm: Floats, bottoms_cm: Floats, cuts_cm: Floats
) -> Floats:
    """The same, in far less arithmetic: cuts move little in a year, so most pairs never meet.

    The few members whose cuts move far, as when they are first drained, gather from all.
    """
    worked, (layers, members) = len(cuts_cm) - 1, tops_cm.shape
    gathered, moves_far = np.zeros((len(per_cm), worked, members)), np.zeros(members, bool)
    for shifts in (range(layers), range(-1, -worked, -1)):
        for shift in shifts:
            new = slice(max(-shift, 0), min(worked, layers - shift))
            old = slice(new.start + shift, new.stop + shift)
            upper_cm, lower_cm = cuts_cm[:-1][new], cuts_cm[1:][new]
            in_reach = tops_cm[old] < lower_cm if shift >= 0 else bottoms_cm[old] > upper_cm
            if np.count_nonzero(reaching := in_reach.any(axis=0)) < _MANY_MEMBERS:
                moves_far |= reaching
                break
            taken_cm = np.minimum(lower_cm, bottoms_cm[old])
            taken_cm -= np.maximum(upper_cm, tops_cm[old])
            gathered[:, new] += np.maximum(taken_cm, ZERO, out=taken_cm) * per_cm[:, old]
    if len(far := np.flatnonzero(moves_far)):
        given = per_cm, tops_cm, bottoms_cm, cuts_cm
        gathered[..., far] = _gather_from_all(*(array.take(far, -1) for array in given))
    return gathered


def _recut(column: Floats, tops_cm: Floats, cuts_cm: Floats) -> Floats:
    """A new worked zone between the cuts, with what is left of the deeper layers below it.

    This is the engine's dearest step.
    """
    worked, thickness_cm = len(cuts_cm) - 1, column[THICKNESS]
    bottoms_cm = tops_cm + thickness_cm
    per_cm = ratio(column[MASS:], thickness_cm)
    recut, deep = np.empty_like(column), slice(worked, None)
    left_cm = bottoms_cm[deep] - np.maximum(cuts_cm[-1], tops_cm[deep])
    left_cm = np.maximum(left_cm, ZERO, out=recut[THICKNESS, deep])
    np.multiply(per_cm[:, deep], left_cm, out=recut[MASS:, deep])
    np.subtract(cuts_cm[1:], cuts_cm[:-1], out=recut[THICKNESS, :worked])
    gather = _gather_from_all if column.shape[-1] < _MANY_MEMBERS else _gather_from_neighbours
    recut[MASS:, :worked] = gather(per_cm, tops_cm, bottoms_cm, cuts_cm)
    return recut


def _nearest_cut_moved(column: Floats, tops_cm: Floats, depth_cm: Floats, wanted: Flags) -> Floats:
    """Split the layer that holds the water table, and give its thinner part to its neighbour.

    Then no layer mixes wet and aerated peat. ``tops_cm`` are those of the worked zone.
    """
    layer = np.add.reduce(tops_cm[1:] < depth_cm, axis=0)
    places, flat = _places(layer), column.reshape(3, -1).copy()
    split = flat.take(places, axis=1)
    dry_cm = np.minimum(depth_cm - tops_cm.take(places), split[THICKNESS])
    dry_share = ratio(dry_cm, split[THICKNESS])
    upwards = (layer > 0) & (dry_share <= 0.5) | (layer == len(tops_cm) - 1)
    given = split * (np.where(upwards, dry_share, ONE - dry_share) * wanted)
    neighbours = places + np.where(upwards, -len(layer), len(layer))
    flat[:, places] = split - given
    flat[:, neighbours] = flat.take(neighbours, axis=1) + given
    return flat.reshape(column.shape)


class Split(NamedTuple):
    """The peat above and below the water table, to be changed in place."""

    aerated: Floats
    wet: Floats
    # The column, if the two are slices of it. Otherwise each holds its part of every layer.
    whole: Floats | None = None

    def joined(self) -> Floats:
        return self.aerated + self.wet if self.whole is None else self.whole


def split_at_water_table(column: Floats, depth_cm: Floats, worked_layers: int) -> Split:
    """Recut the worked zone, extending it if the water table is below it. Nothing is lost."""
    tops_cm = _tops_cm(column)
    beyond_cm = depth_cm - tops_cm[worked_layers]
    deeper = beyond_cm > _HAIR_CM
    cuts_cm = _cut_shares(worked_layers) * depth_cm
    if (deepened := np.count_nonzero(deeper)) == len(deeper):
        column = _recut(column, tops_cm, cuts_cm)
        return Split(column[:, :worked_layers], column[:, worked_layers:], column)
    if deepened:
        (some,) = np.nonzero(deeper)
        column = column.copy()
        column[..., some] = _recut(*(one.take(some, -1) for one in (column, tops_cm, cuts_cm)))
    rewetted = (beyond_cm < -_HAIR_CM) & (depth_cm > _HAIR_CM)
    if np.count_nonzero(rewetted):
        column = _nearest_cut_moved(column, tops_cm[:worked_layers], depth_cm, rewetted)
    aerated = above(column, depth_cm)
    return Split(aerated, column - aerated)


def layer_below(untouched: Floats, peat_cm: Floats, depth_cm: Floats) -> Integers | None:
    """Which of the untouched layers lies just below a depth, or else is the last one left."""
    if untouched.shape[1] == 1:
        return None
    thickness_cm = untouched[THICKNESS]
    feet_cm = _layers_above(len(thickness_cm)).T.dot(thickness_cm)
    deep_enough = feet_cm < np.maximum(peat_cm - depth_cm - _HAIR_CM, _HAIR_CM)
    return _places((deep_enough & (thickness_cm > _HAIR_CM)).argmax(axis=0))


def carbon_tc_ha_cm(untouched: Floats, layer: Integers | None, column_totals: Floats) -> Floats:
    """Carbon per cm in that layer, or in what is left once no peat is untouched."""
    found = untouched[:, 0] if layer is None else untouched.reshape(3, -1).take(layer, axis=1)
    sample = np.where(found[THICKNESS] > _HAIR_CM, found, column_totals)
    return ratio(sample[CARBON], sample[THICKNESS])


def squeeze(part: Floats, wanted_cm: Floats, densest_t_ha_cm: Floats) -> Floats:
    """Thin a part of a column in place, each layer by its room to shrink. Returns the cm given."""
    thickness_cm = part[THICKNESS]
    room_cm = np.maximum(thickness_cm - part[MASS] / densest_t_ha_cm, ZERO)
    all_room_cm = np.add.reduce(room_cm, axis=0)
    given_cm: Floats = np.minimum(wanted_cm, all_room_cm)
    thickness_cm -= room_cm * ratio(given_cm, all_room_cm)
    return given_cm


def oxidise(
    aerated: Floats, carbon_tc_ha: Floats, thickness_cm: Floats, densest_t_ha_cm: Floats
) -> tuple[Floats, Floats]:
    """Take carbon and thickness from the aerated peat in place. Returns both, as given.

    Every aerated layer loses the same share of its mass. That frees less thickness than is asked
    where the surface is denser than the peat below, and more where it is lighter, so what remains
    settles or loosens by the difference (Hooijer et al. 2012, §2.7).
    """
    held = totals(aerated)
    taken_tc_ha = np.minimum(carbon_tc_ha, held[CARBON])
    lost_share = ratio(taken_tc_ha, held[CARBON])
    aerated *= ONE - lost_share
    freed_cm = held[THICKNESS] * lost_share
    short_cm = thickness_cm - freed_cm
    given_cm, loosening = freed_cm, np.count_nonzero(short_cm < ZERO)
    if loosening < len(short_cm):
        given_cm = freed_cm + squeeze(aerated, np.maximum(short_cm, ZERO), densest_t_ha_cm)
    if loosening:
        # At most to twice its volume: thickness must never outlast the mass that fills it.
        left_cm = held[THICKNESS] - freed_cm
        loosened_cm = np.minimum(np.maximum(-short_cm, ZERO), left_cm)
        aerated[THICKNESS] *= ONE + ratio(loosened_cm, left_cm)
        given_cm = np.maximum(given_cm - loosened_cm, ZERO)
    return taken_tc_ha, given_cm
