"""What the user set for the strata of a map follows them when the maps are read anew."""

from dataclasses import replace

import pytest

from peatsim.plans.settings import Settings
from peatsim.scenario import LandUse
from peatsim.ui.landscape.maps.state import MapState, dome_draft
from tests.plans.small_study import FILES
from tests.reading.geodata.made import geotiff


def thickness(*metres):
    return geotiff([list(metres)], "peat_thickness_m.tif", cell=1000)


def depths_cm(state):
    """By zone and land use."""
    assert state.read_wanted() is None and not state.is_waiting
    frame = state.strata.frame.assign(zone=state.land.stratum_zones)
    return frame.groupby(["zone", "land_use"])["drainage_depth_cm"].agg(set).to_dict()


@pytest.fixture
def edited():
    """Nipah's oil palm is drained to 95 cm as a zone, and Ramin's shrub to 33 cm in its cell."""
    state = MapState(dome_draft(), Settings())
    state.receive("cover", {"cover.tif": FILES["cover.tif"]})
    state.receive("peat", thickness(*[4.2] * 7))
    state.receive("zones", {"zones.gpkg": FILES["zones.gpkg"]})
    assert state.read_wanted() is None
    state.set_depth("Nipah", LandUse.OIL_PALM, 95)
    shrub = state.draft.sheet["land_use"].tolist().index("shrub")
    state.draft.take({"edited_rows": {shrub: {"drainage_depth_cm": "33"}}})
    return state


def test_both_kinds_of_edit_outlast_another_field(edited):
    edited.correct(lambda options: replace(options, drained_years_ago=7))
    found = depths_cm(edited)
    assert (found["Nipah", "oil_palm"], found["Ramin", "shrub"]) == ({95}, {33})
    assert found["Ramin", "oil_palm"] == {60} and not edited.draft.lost_edits
    assert 7 in edited.strata.frame["drained_years_ago"].tolist()


def test_a_zones_depth_reaches_new_strata_and_a_cell_that_cannot_follow_is_told(edited):
    edited.receive("peat", thickness(1.2, 8.4, *[1.2] * 5))
    found = depths_cm(edited)
    assert found["Nipah", "oil_palm"] == {95} and found["Ramin", "shrub"] != {33}
    assert edited.draft.lost_edits
    edited.show(edited.previous)
    assert depths_cm(edited)["Ramin", "shrub"] == {33}
