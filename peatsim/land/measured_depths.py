"""The drainage depths that dipwells give the strata of a map."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from peatsim.definitions.choices import Choice
from peatsim.field.findings import worded
from peatsim.formatting import number
from peatsim.i18n import N_, _
from peatsim.land.maps.strata_map import StrataMap
from peatsim.land.strata import Strata
from peatsim.land.well_positions import located, place_numbers
from peatsim.land.wells import ONE_PLACE_M, Wells
from peatsim.scenario import LandUse
from peatsim.scenario.peat import MAX_DRAINAGE_DEPTH_CM

FEWEST_PLACES = 3
_GROUP_COLUMNS = ["land_use", "zone", "wells", "places", "mean_cm", "error_cm"]


class Fate(Choice):
    """What became of a well."""

    USED = "used", N_("Sets the depth")
    TOO_FEW = "too_few", N_("Too few places")
    DEPTH_GIVEN = "depth_given", N_("Your own depth is kept")
    INTACT_FOREST = "intact_forest", N_("Under intact forest")
    NOT_SIMULATED = "not_simulated", N_("Not on simulated peat")
    OFF_MAP = "off_map", N_("Off the map")
    NO_PLACE = "no_place", N_("No place")
    NO_READINGS = "no_readings", N_("No readings")


@dataclass(frozen=True, eq=False)
class MeasuredDepths:
    """Wells, laid on a map.

    Attributes:
        by_stratum: By row of the map's strata: ``land_use``, ``depth_cm`` (as before where it is
            not measured), ``error_cm`` (the standard error, or NaN) and ``is_measured``.
        wells: ``id``, ``depth_cm``, ``x`` and ``y`` in the map's projection, ``column`` and ``row``
            in cells from the grid's north-west corner (with fractions), ``land_use``, ``zone``,
            ``place`` (shared by wells that count as one; -1 if on no stratum) and ``fate``.
        groups: ``land_use``, ``zone`` ("" for the whole map), ``wells``, ``places``, ``mean_cm``
            (negative above the ground), ``error_cm``, and ``area_ha`` whose depth it sets.
        notices: With those of reading the wells.
    """

    by_stratum: pd.DataFrame
    wells: pd.DataFrame
    groups: pd.DataFrame
    notices: tuple[str, ...]

    def labelled_groups(self) -> pd.DataFrame:
        """``groups`` as a table for people."""
        groups = self.groups
        table = {
            _("Land use"): [LandUse(use).label for use in groups["land_use"]],
            _("Zone"): groups["zone"].replace("", _("Whole map")),
            _("Wells"): groups["wells"],
            _("Places"): groups["places"],
            _("Mean depth below ground (cm)"): groups["mean_cm"],
            _("Standard error (cm)"): groups["error_cm"],
            _("Sets the depth of (ha)"): groups["area_ha"],
        }
        return pd.DataFrame(table).drop(columns=[] if groups["zone"].any() else [_("Zone")])


def measured_depths(wells: Wells, land: StrataMap) -> MeasuredDepths:
    """Each place weighs the same. With enough places, their mean replaces a land use's usual depth.

    Raises ``Question`` if the wells' projection is not known and the map does not settle it.
    """
    strata = land.strata.frame.assign(zone=list(land.stratum_zones))
    frame, notices = located(wells, land)
    on_strata = frame["stratum"] >= 0
    for key in ("land_use", "zone"):
        frame[key] = np.where(on_strata, strata[key].to_numpy()[frame["stratum"]], "")
    counted = on_strata & frame["depth_cm"].notna()
    frame["place"] = -1
    frame.loc[counted, "place"] = place_numbers(frame[counted], land.grid.crs)
    groups = _groups(frame[counted])

    enough = groups[groups["places"] >= FEWEST_PLACES]
    sources = dict(
        zip(zip(enough["land_use"], enough["zone"], strict=True), enough.index, strict=True)
    )
    pairs = zip(strata["land_use"], strata["zone"], strict=True)
    source = pd.Series(
        [sources.get((use, zone), sources.get((use, ""), -1)) for use, zone in pairs], strata.index
    )
    drained = strata["land_use"] != LandUse.FOREST.value
    is_measured = (source >= 0) & drained & strata["depth_is_usual"]
    depth_cm = source.map(groups["mean_cm"]).astype(float).clip(0, MAX_DRAINAGE_DEPTH_CM)
    by_stratum = strata[["land_use"]].assign(
        depth_cm=depth_cm.where(is_measured, strata["drainage_depth_cm"]),
        error_cm=source.map(groups["error_cm"]).astype(float).where(is_measured),
        is_measured=is_measured,
    )
    areas_ha = strata["area_ha"][is_measured].groupby(source).sum()
    groups["area_ha"] = areas_ha.reindex(groups.index, fill_value=0.0)
    frame["fate"] = _fates(frame, groups)
    kept = strata[(source >= 0) & drained & ~is_measured]
    notices += [*_depth_notices(groups, kept), *_well_notices(frame)]
    return MeasuredDepths(
        by_stratum, frame.drop(columns=["stratum", "is_mapped"]), groups, (*wells.notices, *notices)
    )


def with_measured_depths(strata: Strata, measured: MeasuredDepths) -> Strata:
    """``strata`` are the map's. One whose depth or land use was edited since stays as it is."""
    frame = strata.frame
    found = measured.by_stratum[measured.by_stratum["is_measured"]].reindex(frame.index)
    taken = frame["depth_is_usual"] & (found["land_use"].astype(object) == frame["land_use"])
    changed = frame.assign(
        drainage_depth_cm=frame["drainage_depth_cm"].mask(taken, found["depth_cm"]),
        depth_error_cm=frame["depth_error_cm"].mask(taken, found["error_cm"]),
        depth_is_usual=frame["depth_is_usual"] & ~taken,
    )
    return replace(strata, frame=changed)


def _groups(wells: pd.DataFrame) -> pd.DataFrame:
    """Each land use over the whole map, and within each zone."""
    both = pd.concat([wells.assign(zone=""), wells[wells["zone"] != ""]])
    places = both.groupby(["land_use", "zone", "place"])["depth_cm"].agg(["size", "mean"])
    groups = places.groupby(["land_use", "zone"]).agg(
        wells=("size", "sum"),
        places=("mean", "size"),
        mean_cm=("mean", "mean"),
        error_cm=("mean", "sem"),
    )
    return groups.reset_index()


def _fates(wells: pd.DataFrame, groups: pd.DataFrame) -> list[str]:
    def among(some: pd.DataFrame) -> "pd.Series[bool]":
        keys = set(zip(some["land_use"], some["zone"], strict=True))
        pairs = zip(wells["land_use"], wells["zone"], strict=True)
        return pd.Series([(use, zone) in keys or (use, "") in keys for use, zone in pairs])

    first_that_holds = {
        Fate.NO_READINGS: wells["depth_cm"].isna(),
        Fate.NO_PLACE: wells["x"].isna(),
        Fate.OFF_MAP: ~wells["is_mapped"],
        Fate.NOT_SIMULATED: wells["stratum"] < 0,
        Fate.INTACT_FOREST: wells["land_use"] == LandUse.FOREST.value,
        Fate.USED: among(groups[groups["area_ha"] > 0]),
        Fate.DEPTH_GIVEN: among(groups[groups["places"] >= FEWEST_PLACES]),
    }
    fates = [fate.value for fate in first_that_holds]
    return list(np.select(list(first_that_holds.values()), fates, Fate.TOO_FEW.value).tolist())


def _depth_notices(groups: pd.DataFrame, kept: pd.DataFrame) -> Iterator[str]:
    """``kept`` are the strata that wells would have set, had the user given no depth."""

    def each(some: pd.DataFrame) -> str:
        wording = _("{name}: {depth} ± {error} cm, from {places} places")
        return "; ".join(
            wording.format(
                name=LandUse(use).label + (f" ({zone})" if zone else ""),
                depth=number(mean_cm, 1),
                error=number(error_cm, 1),
                places=number(places),
            )
            for use, zone, _wells, places, mean_cm, error_cm in some[_GROUP_COLUMNS].to_numpy()
        )

    def uses(some: pd.DataFrame) -> str:
        return ", ".join(LandUse(use).label.lower() for use in some["land_use"].unique())

    used, whole = groups[groups["area_ha"] > 0], groups[groups["zone"] == ""]
    in_forest = whole["land_use"] == LandUse.FOREST.value
    if used.empty:
        yield _("The wells set no drainage depth.")
    else:
        yield _(
            "Wells set the drainage depth of {area} ha. Wells within {distance} m count as one "
            "place, and ± is the standard error. {depths}."
        ).format(area=number(used["area_ha"].sum()), distance=ONE_PLACE_M, depths=each(used))
        yield _("Wells beside canals or canal blocks may not stand for the land between them.")
    if len(flooded := used[used["mean_cm"] < 0]):
        wording = _("The mean water level is above the ground, so the depth is 0, for: {uses}.")
        yield wording.format(uses=uses(flooded))
    if len(deep := used[used["mean_cm"] > MAX_DRAINAGE_DEPTH_CM]):
        wording = _("The mean depth is over {most} cm, and counts as that, for: {uses}.")
        yield wording.format(most=MAX_DRAINAGE_DEPTH_CM, uses=uses(deep))
    if len(few := whole[(whole["places"] < FEWEST_PLACES) & ~in_forest]):
        wording = _("Wells at fewer than {fewest} places set no depth, for: {uses}.")
        yield wording.format(fewest=FEWEST_PLACES, uses=uses(few))
    if len(kept):
        wording = _("The depth that you gave is kept on {area} ha. The wells say: {depths}.")
        theirs = whole[whole["land_use"].isin(kept["land_use"])]
        yield wording.format(area=number(kept["area_ha"].sum()), depths=each(theirs))
    if in_forest.any():
        yield _(
            "Wells under intact forest average {depth} cm, but do not make it drained: its water "
            "table falls and rises by nature. If canals drain it, map it as drained forest."
        ).format(depth=number(whole["mean_cm"][in_forest].iloc[0], 1))


def _well_notices(wells: pd.DataFrame) -> Iterator[str]:
    for fate, wording in (
        (Fate.NO_PLACE, _("Wells with no place ({count}): {wells}.")),
        (Fate.NO_READINGS, _("Wells with no readings ({count}): {wells}.")),
        (Fate.OFF_MAP, _("Wells off the map ({count}): {wells}.")),
        (Fate.NOT_SIMULATED, _("Wells on land that is not simulated ({count}): {wells}.")),
    ):
        yield from worded(wording, wells=wells["id"][wells["fate"] == fate.value])
