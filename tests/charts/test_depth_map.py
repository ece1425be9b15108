"""The map of measured depths: three wells in a row of 1 km cells, all under oil palm."""

import numpy as np

from peatsim.charts.maps import Atlas, map_picture
from peatsim.charts.maps.depth_shading import well_dots
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.map_reading import read_maps
from peatsim.land.measured_depths import measured_depths, with_measured_depths
from peatsim.land.wells import read_wells
from peatsim.plans.measures import Plan
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from tests.plans.small_study import FILES


def test_the_map_shows_the_wells_and_the_land_whose_depth_they_set():
    files = {key: {f"{key}.tif": FILES[f"{key}.tif"]} for key in ("cover", "peat")}
    land = read_maps(files, MapOptions(units={"peat": "m"}, cell_size_m=1000))
    wells = read_wells(("wells.csv", FILES["wells.csv"]), {"places.csv": FILES["places.csv"]})
    measured, settings = measured_depths(wells, land), Settings()
    simulation = Simulation(with_measured_depths(land.strata, measured), settings, land)
    study = Study(simulation, (Plan(),), settings)
    picture = map_picture(Atlas(land, ""), study, "depth", wells=measured)

    areas_ha = {name: np.round(ha[0], -1) for name, ha in picture.table.items() if "(ha)" in name}
    assert areas_ha == {
        "Measured by wells (ha)": 300,
        "Usual for its land use (ha)": 100,
        "Undrained (ha)": 200,
    }
    (dots,) = picture.data["dots"]
    assert dots["isSolid"] and dots["places"] == [[0.5, 0.5], [0.5, 1.5], [0.5, 2.5]]
    (coarse,) = well_dots(measured, {"corner": [0, 1], "stride": 2})
    assert coarse["places"][2] == [0.25, 0.75]
